//! Which language each file is in: by the flags, or else by the settings, or else by its name.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result, anyhow, bail, ensure};
use onward_check::Language;
use onward_command::parts::{self, Choice, Occasion};
use onward_languages::{BuiltIn, with_hints_file};

use crate::args::LanguageArgs;
use crate::settings::{self, Finder, Origin, Settings};
use crate::watched::Watched;

/// With `--grammar`, a folder's files with these extensions are not in the language.
const OWN_EXTENSIONS: [&str; 9] =
    ["lalrpop", "hints", "y", "yy", "ypp", "l", "ll", "lex", "onward"];

/// All that a language is loaded from.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Recipe {
    origin: Origin,
    release: Option<u8>,
    ignore: Vec<String>,
}

/// Loads each language once, when a file first needs it.
pub(crate) struct Languages {
    given: Option<Origin>,
    release: Option<u8>,
    /// Whether a user's grammar keeps its rules with `!` or `error`.
    error_rules: bool,
    cache: Option<PathBuf>,
    settings: Finder,
    /// That of the last file. Neighbours in a list of files mostly share their folder.
    folder: Mutex<Option<Arc<Folder>>>,
    loaded: Watched<Recipe, Language>,
    warnings: Mutex<Vec<String>>,
}

/// What holds for all files in a folder.
struct Folder {
    path: PathBuf,
    settings: anyhow::Result<Option<Arc<Settings>>>,
    is_shut_out: bool,
}

impl Folder {
    fn of(file: &Path, finder: &Finder) -> Self {
        let settings = finder.above(file);
        let is_shut_out = matches!(&settings, Ok(Some(it)) if finder.shuts_out(it));
        Self { path: file.parent().unwrap_or(file).into(), settings, is_shut_out }
    }
}

impl Languages {
    pub(crate) fn new(args: &LanguageArgs, error_rules: bool) -> Result<Self> {
        let built_in = args.lang.map(|name| Origin::BuiltIn(name, args.hints.clone()));
        let given = args.grammar_file().map(Origin::Grammar).or(built_in);
        ensure!(
            given.is_some() || args.hints.is_none(),
            "--hints needs --grammar or --lang, to tell what the hints are for"
        );
        let (settings, loaded) = (Finder::new(args.config.clone()), Watched::new());
        Ok(Self {
            given,
            release: args.release,
            error_rules,
            cache: args.cache(),
            settings,
            folder: Mutex::default(),
            loaded,
            warnings: Mutex::default(),
        })
    }

    /// Trouble with the language of the flags, or with `--config`, stops all before any output.
    pub(crate) fn for_files(self, args: &LanguageArgs) -> Result<Arc<dyn parts::Languages>> {
        self.given()?;
        if let Some(config) = &args.config {
            self.settings.above(config)?;
        }
        Ok(Arc::new(self))
    }

    /// The language that the flags name, if any.
    pub(crate) fn given(&self) -> Result<Option<Arc<Language>>> {
        self.given.clone().map(|origin| self.load(&self.recipe_for(origin, None, None))).transpose()
    }

    /// Whether a file that was found in a folder is to be checked, if it has a language.
    fn wants(&self, path: &Path) -> bool {
        let has_extension = |any: &[&str]| {
            path.extension().is_some_and(|own| any.iter().any(|it| own.eq_ignore_ascii_case(it)))
        };
        match &self.given {
            None => true,
            Some(Origin::BuiltIn(BuiltIn::Json, _)) => has_extension(&["json"]),
            Some(Origin::BuiltIn(BuiltIn::Jsonc, _)) => has_extension(&["json", "jsonc"]),
            Some(Origin::BuiltIn(name, _)) => BuiltIn::for_path(path) == Some(*name),
            // A grammar names no extension, so all files are, but for Onward's own.
            Some(Origin::Grammar(_)) => {
                !has_extension(&OWN_EXTENSIONS) && !path.ends_with(settings::FILE_NAME)
            }
        }
    }

    /// The recipe for the file at an absolute path, which these settings hold for. `called` is what
    /// an editor calls its language.
    fn recipe(&self, path: &Path, settings: Option<&Settings>, called: &str) -> Option<Recipe> {
        let by_name = BuiltIn::for_path(path);
        let table = settings.and_then(|it| {
            it.language_of(path).or_else(|| it.language_named(called).filter(|_| by_name.is_none()))
        });
        let built_in = match (by_name, BuiltIn::for_name(called)) {
            (None, called)
            | (Some(BuiltIn::Json), called @ Some(BuiltIn::Jsonc | BuiltIn::Jsonl)) => called,
            _ => by_name,
        };
        let origin = self.given.as_ref().or(table.map(|it| &it.origin)).cloned();
        let origin = origin.or(built_in.map(|name| Origin::BuiltIn(name, None)))?;
        Some(self.recipe_for(origin, settings, table.and_then(|it| it.release)))
    }

    fn recipe_for(
        &self,
        origin: Origin,
        settings: Option<&Settings>,
        release: Option<u8>,
    ) -> Recipe {
        // Only Java has releases and checks, and no grammar is to be loaded twice for their sake.
        let is_java = matches!(origin, Origin::BuiltIn(BuiltIn::Java, _));
        let release =
            self.release.or(release).or(settings.and_then(|it| it.release)).filter(|_| is_java);
        let ignore = settings.filter(|_| is_java).map_or_else(Vec::new, |it| it.ignore.clone());
        Recipe { origin, release, ignore }
    }

    fn load(&self, recipe: &Recipe) -> Result<Arc<Language>> {
        let sources = || match &recipe.origin {
            Origin::BuiltIn(_, hints) => Vec::from_iter(hints.clone()),
            Origin::Grammar(file) => file.sources(),
        };
        self.loaded.get(recipe, sources, || match &recipe.origin {
            Origin::BuiltIn(name, hints) => {
                let language =
                    recipe.release.map_or_else(|| name.language(), onward_java::language_of);
                let language = language.ignoring(&recipe.ignore);
                Ok(hints
                    .iter()
                    .try_fold(language, |language, hints| with_hints_file(language, hints))?)
            }
            Origin::Grammar(file) => {
                let warnings = &mut self.warnings.lock().unwrap_or_else(PoisonError::into_inner);
                let file = file.clone().error_rules(self.error_rules).cache(self.cache.clone());
                Ok(file.language_and_warnings(warnings)?)
            }
        })
    }

    /// The language of one named file.
    pub(crate) fn of(&self, path: &Path) -> Result<Arc<Language>> {
        let absolute = self.settings.here.absolute(path);
        let recipe = self.recipe(&absolute, self.settings.above(&absolute)?.as_deref(), "");
        self.load(&recipe.with_context(|| unknown(path))?)
    }

    fn folder_of(&self, file: &Path) -> Arc<Folder> {
        let last = &mut *self.folder.lock().unwrap_or_else(PoisonError::into_inner);
        last.take_if(|folder| file.parent() != Some(&folder.path));
        Arc::clone(last.get_or_insert_with(|| Arc::new(Folder::of(file, &self.settings))))
    }
}

impl parts::Languages for Languages {
    fn choose(&self, path: &Path, shown: &Path, occasion: Occasion<'_>) -> Result<Choice> {
        let (is_wanted, called) = match occasion {
            Occasion::Named => (true, ""),
            Occasion::Found => (self.wants(path), ""),
            Occasion::Opened(called) => (path.extension().is_none() || self.wants(path), called),
        };
        if !is_wanted {
            return Ok(Choice::Skip("it is not in the language of the flags"));
        }
        let folder = self.folder_of(path);
        let settings = folder.settings.as_ref().map_err(|error| anyhow!("{error:#}"))?.as_deref();
        if folder.is_shut_out || settings.is_some_and(|it| it.excludes(path, false)) {
            return Ok(Choice::Skip("onward.toml excludes it"));
        }
        match self.recipe(path, settings, called) {
            Some(recipe) => {
                let probable = settings.and_then(|it| it.probable);
                Ok(Choice::Check { language: self.load(&recipe)?, probable })
            }
            None if occasion == Occasion::Named => bail!(unknown(shown)),
            None => Ok(Choice::Skip("its name tells no language")),
        }
    }

    fn excludes_folder(&self, path: &Path) -> bool {
        matches!(self.settings.above(path), Ok(Some(settings)) if settings.excludes(path, true))
    }

    fn take_warnings(&self) -> Vec<String> {
        std::mem::take(&mut self.warnings.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn refresh(&self) -> bool {
        self.folder.lock().unwrap_or_else(PoisonError::into_inner).take();
        self.settings.files.refresh() | self.loaded.refresh()
    }

    fn take_failures(&self) -> Vec<String> {
        [self.settings.files.take_failures(), self.loaded.take_failures()].concat()
    }
}

fn unknown(path: &Path) -> String {
    format!("{}: the name does not tell the language: add --lang or --grammar", path.display())
}
