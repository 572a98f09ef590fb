//! The files in a folder, and why others are passed over.

mod git;

use std::collections::BTreeSet;
use std::fs::{self, DirEntry};
use std::path::{Path, PathBuf};

use self::git::Rules;
use crate::args::FileArgs;
use crate::languages::{HIDDEN, Languages};
use crate::patterns::{Here, Patterns};

/// A file that a walk has come to.
pub(crate) struct File {
    pub(crate) path: PathBuf,
    pub(crate) is_link: bool,
    /// Whether it is hidden or in a hidden folder, and so is wanted only if the settings name it.
    pub(crate) is_hidden: bool,
}

/// Walks folders. Links to files count, and links to folders are not followed.
pub(crate) struct Walk<'a> {
    args: &'a FileArgs,
    excluded: &'a Patterns,
    languages: &'a dyn Languages,
    here: Here,
    /// The files and whole folders that were passed over, with the reason.
    pub(crate) skipped: Vec<(PathBuf, String)>,
    pub(crate) troubles: Vec<anyhow::Error>,
    pub(crate) warnings: BTreeSet<String>,
}

/// A folder that waits to be read.
struct Folder {
    shown: PathBuf,
    /// Its path with no link in it, as git knows it.
    real: PathBuf,
    rules: Rules,
    is_hidden: bool,
    /// Why it is ignored, if it is entered only for the files that git tracks.
    ignored: Option<String>,
}

impl<'a> Walk<'a> {
    pub(crate) fn new(
        args: &'a FileArgs,
        excluded: &'a Patterns,
        languages: &'a dyn Languages,
    ) -> Self {
        let (here, skipped, troubles, warnings) = Default::default();
        Self { args, excluded, languages, here, skipped, troubles, warnings }
    }

    /// The files under `root`, in no order. That folder itself has been asked for, so it is read even if
    /// it is hidden or ignored.
    pub(crate) fn files(&mut self, root: &Path) -> Vec<File> {
        let real = fs::canonicalize(root).unwrap_or_else(|_| self.here.absolute(root));
        let rules = if self.args.no_ignore { Rules::default() } else { Rules::above(&real) };
        let shown = if root == Path::new(".") { PathBuf::new() } else { root.into() };
        let top = shown.clone();
        let mut waiting = vec![Folder { shown, real, rules, is_hidden: false, ignored: None }];
        let mut files = Vec::new();
        while let Some(mut folder) = waiting.pop() {
            let path = Path::new(".").join(&folder.shown);
            let entries = match fs::read_dir(path).and_then(Iterator::collect) {
                Ok::<Vec<DirEntry>, _>(entries) => entries,
                Err(error) => {
                    let name = folder.shown.display().to_string();
                    self.troubles.push(anyhow::Error::from(error).context(name));
                    continue;
                }
            };
            let entries = Vec::from_iter(entries.iter().map(|it| (it.file_name(), it.file_type())));
            let has = |name: &str| entries.iter().any(|it| it.0 == name);
            if !self.args.no_ignore {
                folder.rules = folder.rules.inside(&folder.real, has(".git"), has(".gitignore"));
                folder.ignored = folder.ignored.filter(|_| !has(".git"));
            }
            for (name, kind) in entries.into_iter().filter(|it| it.0 != ".git") {
                let (shown, Ok(kind)) = (folder.shown.join(&name), kind) else { continue };
                let is_hidden = !self.args.hidden && name.as_encoded_bytes().starts_with(b".");
                let real = || folder.real.join(&name);
                let ignored = folder.ignored.clone().or_else(|| {
                    let rules = Some(&folder.rules).filter(|it| !it.is_empty())?;
                    Some(self.why_ignored(rules.ignoring(&real(), kind.is_dir())?))
                });
                let reason = self.why_left_out(&shown, &top, kind, is_hidden).map(String::from);
                let reason =
                    reason.or_else(|| ignored.clone().filter(|_| !self.tracks(&folder, &real())));
                let is_hidden = is_hidden || folder.is_hidden;
                match reason {
                    Some(reason) if kind.is_dir() => self.skipped.push((shown.join(""), reason)),
                    Some(reason) => self.skipped.push((shown, reason)),
                    None if kind.is_dir() => {
                        let rules = folder.rules.clone();
                        waiting.push(Folder { shown, real: real(), rules, is_hidden, ignored });
                    }
                    None => files.push(File { path: shown, is_link: kind.is_symlink(), is_hidden }),
                }
            }
        }
        files
    }

    /// Any reason but git's to pass over an entry, in a walk from `top`.
    fn why_left_out(
        &self,
        path: &Path,
        top: &Path,
        kind: fs::FileType,
        is_hidden: bool,
    ) -> Option<&'static str> {
        // A pattern with a slash may be meant from here, or from the folder that was named.
        let by_flag = || {
            [Path::new("."), top]
                .map(|it| path.strip_prefix(it).unwrap_or(path))
                .iter()
                .any(|it| self.excluded.matches(it, kind.is_dir()))
        };
        // A broken link counts as a file, so that it is reported.
        let target = kind.is_symlink().then(|| fs::metadata(path).ok()).flatten();
        if !self.args.exclude.is_empty() && by_flag() {
            Some("--exclude matches it")
        } else if kind.is_dir() && self.languages.excludes_folder(&self.here.absolute(path)) {
            Some("onward.toml excludes it")
        } else if is_hidden && !self.languages.names_hidden(&self.here.absolute(path)) {
            Some(HIDDEN)
        } else if target.as_ref().is_some_and(fs::Metadata::is_dir) {
            Some("it is a link to a folder")
        } else if target
            .map_or(!kind.is_file() && !kind.is_dir() && !kind.is_symlink(), |it| !it.is_file())
        {
            Some("it is no regular file")
        } else {
            None
        }
    }

    fn why_ignored(&self, (pattern, file): (&str, &Path)) -> String {
        let file = file.strip_prefix(&self.here.0).unwrap_or(file);
        format!("`{pattern}` in {} ignores it; --no-ignore takes it", file.display())
    }

    fn tracks(&mut self, folder: &Folder, path: &Path) -> bool {
        folder.rules.tracks(path).map_err(|cause| self.warnings.insert(cause)).unwrap_or(false)
    }
}
