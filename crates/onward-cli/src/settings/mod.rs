//! `onward.toml`, and which one holds for a file. docs/settings.md describes the format.

mod reader;

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use anyhow::Context;
use onward_command::parts::{self, FilePatterns, Here, Patterns};
use onward_languages::{BuiltIn, GrammarFile};

use crate::watched::Watched;

pub(crate) const FILE_NAME: &str = "onward.toml";

/// What one file says.
pub(crate) struct Settings {
    exclude: Patterns,
    pub(crate) ignore: Vec<String>,
    pub(crate) release: Option<u8>,
    pub(crate) probable: Option<bool>,
    pub(crate) languages: Vec<LanguageTable>,
}

/// One `[[language]]`.
pub(crate) struct LanguageTable {
    pub(crate) files: FilePatterns,
    /// Where it stands, as in `onward.toml:3:1`.
    pub(crate) place: String,
    /// The files that it names, each with its place.
    paths: Vec<(PathBuf, String)>,
    /// Whether a file has been given its language.
    pub(crate) is_used: AtomicBool,
    /// That of the built-in language, or the grammar's file name without its extension.
    name: String,
    pub(crate) origin: Origin,
    pub(crate) release: Option<u8>,
}

/// What a language is made of.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    /// With any hints file in place of its own.
    BuiltIn(BuiltIn, Option<PathBuf>),
    Grammar(GrammarFile),
}

impl Origin {
    /// The files on which the language depends, whether they exist or not.
    pub(crate) fn sources(&self) -> Vec<PathBuf> {
        match self {
            Self::BuiltIn(_, hints) => Vec::from_iter(hints.clone()),
            Self::Grammar(file) => file.sources(),
        }
    }
}

impl LanguageTable {
    /// The message for the first file that it names and that does not exist.
    pub(crate) fn missing_file(&self) -> Option<String> {
        let (path, place) = self.paths.iter().find(|it| !it.0.exists())?;
        Some(format!("{place}: {}: there is no such file", path.display()))
    }
}

impl Settings {
    pub(crate) fn folder(&self) -> &Path {
        &self.exclude.root
    }

    /// `path` is absolute, here and below.
    pub(crate) fn excludes(&self, path: &Path, is_folder: bool) -> bool {
        self.exclude.covers(path, is_folder)
    }

    /// The last table that takes the file.
    pub(crate) fn language_of(&self, path: &Path) -> Option<&LanguageTable> {
        self.languages.iter().rfind(|table| table.files.takes(path))
    }

    pub(crate) fn language_named(&self, name: &str) -> Option<&LanguageTable> {
        self.languages.iter().rfind(|table| table.name.eq_ignore_ascii_case(name))
    }
}

/// Finds the settings for paths, and reads each file once.
pub(crate) struct Finder {
    pub(crate) here: Here,
    /// The file of `--config`.
    given: Option<PathBuf>,
    /// By the file's path. There is an entry for each place where one was sought.
    pub(crate) files: Watched<PathBuf, Option<Arc<Settings>>>,
}

impl Finder {
    pub(crate) fn new(given: Option<PathBuf>) -> Self {
        Self { here: Here::default(), given, files: Watched::new() }
    }

    /// The nearest settings above an absolute path.
    pub(crate) fn above(&self, path: &Path) -> anyhow::Result<Option<Arc<Settings>>> {
        if let Some(given) = &self.given {
            return self.read(&self.here.absolute(given), true);
        }
        let mut files =
            path.ancestors().skip(1).map(|folder| self.read(&folder.join(FILE_NAME), false));
        files.find_map(Result::transpose).transpose()
    }

    /// Whether other settings exclude the folder that these are in, so that a walk from further up
    /// would never come to them.
    pub(crate) fn shuts_out(&self, nearest: &Settings) -> bool {
        let outer = |inner: &Path| self.above(inner).ok()?.filter(|_| self.given.is_none());
        let mut all =
            std::iter::successors(outer(&nearest.exclude.root), |it| outer(&it.exclude.root));
        all.any(|it| it.excludes(&nearest.exclude.root, true))
    }

    fn read(&self, path: &Path, must_exist: bool) -> anyhow::Result<Option<Arc<Settings>>> {
        let make = |_: &mut _| {
            if !must_exist && !path.is_file() {
                return Ok(None);
            }
            let shown = path.strip_prefix(&self.here.0).unwrap_or(path);
            let source = parts::read(shown, None).with_context(|| shown.display().to_string())?;
            Ok(Some(Arc::new(reader::read(&source, shown, path.parent().unwrap_or(path))?)))
        };
        Ok(Option::clone(&*self.files.get(path, || vec![path.into()], make)?))
    }
}
