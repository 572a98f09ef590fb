//! Which language each file is in: by the flags, or else by the settings, or else by its name.

use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result, anyhow, bail, ensure};
use onward_check::{Diagnostic, Language};
use onward_command::parts::{self, Choice, HIDDEN, Occasion, Problem};
use onward_languages::{BuiltIn, JSON_COMMENTS, with_hints_file};

use crate::args::LanguageArgs;
use crate::problems;
use crate::settings::{self, Finder, LanguageTable, Origin, Settings};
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

    /// The `[[language]]` for the file at an absolute path. `called` is
    /// what an editor calls its language.
    fn table<'s>(
        path: &Path,
        settings: Option<&'s Settings>,
        called: &str,
    ) -> Option<&'s LanguageTable> {
        let settings = settings?;
        let by_name =
            || settings.language_named(called).filter(|_| BuiltIn::for_path(path).is_none());
        settings.language_of(path).or_else(by_name)
    }

    /// The recipe for that file, which these settings and this `table` of them hold for.
    fn recipe(
        &self,
        path: &Path,
        settings: Option<&Settings>,
        table: Option<&LanguageTable>,
        called: &str,
    ) -> Option<Recipe> {
        let by_name = BuiltIn::for_path(path);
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
        // Only built-in languages have releases and checks, and no grammar is to be loaded twice for their sake.
        let is_java = matches!(origin, Origin::BuiltIn(BuiltIn::Java, _));
        let release =
            self.release.or(release).or(settings.and_then(|it| it.release)).filter(|_| is_java);
        let ignore = settings.filter(|_| matches!(origin, Origin::BuiltIn(..)));
        let ignore = ignore.map_or_else(Vec::new, |it| it.ignore.clone());
        Recipe { origin, release, ignore }
    }

    fn load(&self, recipe: &Recipe) -> Result<Arc<Language>> {
        self.loaded.get(
            recipe,
            || recipe.origin.sources(),
            |warnings| match &recipe.origin {
                Origin::BuiltIn(name, hints) => {
                    let language =
                        recipe.release.map_or_else(|| name.language(), onward_java::language_of);
                    let language = language.ignoring(&recipe.ignore);
                    Ok(hints
                        .iter()
                        .try_fold(language, |language, hints| with_hints_file(language, hints))?)
                }
                Origin::Grammar(file) => {
                    let file = file.clone().error_rules(self.error_rules).cache(self.cache.clone());
                    Ok(file.language_and_warnings(warnings)?)
                }
            },
        )
    }

    /// The language of one named file.
    pub(crate) fn of(&self, path: &Path) -> Result<Arc<Language>> {
        let absolute = self.settings.here.absolute(path);
        let settings = self.settings.above(&absolute)?;
        let table = Self::table(&absolute, settings.as_deref(), "");
        let recipe = self.recipe(&absolute, settings.as_deref(), table, "");
        self.load(&recipe.with_context(|| unknown(path))?)
    }

    /// Loads the languages that a file is a part of, so that its author sees what is wrong with it.
    fn load_those_of(&self, path: &Path, settings: Option<&Settings>) {
        let own = settings.iter().flat_map(|it| &it.languages).filter(|_| self.given.is_none());
        for origin in own.map(|it| &it.origin).chain(&self.given) {
            if origin.sources().iter().any(|it| self.settings.here.absolute(it) == path) {
                // A failure is among the problems.
                let _ = self.load(&self.recipe_for(origin.clone(), settings, None));
            }
        }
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
            Occasion::Found | Occasion::Hidden => (self.wants(path), ""),
            Occasion::Opened(called) | Occasion::Offered(called) => {
                self.load_those_of(path, self.settings.above(path).ok().flatten().as_deref());
                (path.extension().is_none() || self.wants(path), called)
            }
        };
        if !is_wanted {
            return Ok(Choice::Skip("it is not in the language of the flags"));
        }
        let folder = self.folder_of(path);
        let settings = folder.settings.as_ref().map_err(|error| anyhow!("{error:#}"))?.as_deref();
        let table = Self::table(path, settings, called);
        if occasion == Occasion::Hidden && !table.is_some_and(|it| it.files.takes_hidden(path)) {
            return Ok(Choice::Skip(HIDDEN));
        }
        if folder.is_shut_out || settings.is_some_and(|it| it.excludes(path, false)) {
            return Ok(Choice::Skip("onward.toml excludes it"));
        }
        let recipe = self.recipe(path, settings, table, called);
        let table = table.filter(|_| self.given.is_none());
        table.inspect(|it| it.is_used.store(true, Ordering::Relaxed));
        match recipe {
            Some(recipe) => {
                let language = self.load(&recipe).map_err(|error| {
                    table.and_then(LanguageTable::missing_file).map_or(error, |it| anyhow!(it))
                })?;
                Ok(Choice::Check { language, probable: settings.and_then(|it| it.probable) })
            }
            None if occasion == Occasion::Named => bail!(unknown(shown)),
            None => Ok(Choice::Skip("its name tells no language")),
        }
    }

    fn excludes_folder(&self, path: &Path) -> bool {
        matches!(self.settings.above(path), Ok(Some(settings)) if settings.excludes(path, true))
    }

    fn names_hidden(&self, path: &Path) -> bool {
        let settings = self.settings.above(path).ok().flatten();
        settings.is_some_and(|it| it.languages.iter().any(|it| it.files.names_hidden(path)))
    }

    fn add_remedies(&self, path: &Path, diagnostics: &mut [Diagnostic]) {
        let Some(it) = diagnostics.iter_mut().find(|it| it.code() == JSON_COMMENTS) else { return };
        let settings = self.settings.above(path).ok().flatten();
        let folder = settings.as_deref().map_or(&*self.settings.here.0, Settings::folder);
        let name = path.strip_prefix(folder).ok().map(|it| Path::new("/").join(it));
        let name = name.unwrap_or_else(|| path.file_name().unwrap_or_default().into());
        let name = name.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
        let escaped = |c: char| "*?[]{}!#\\".contains(c).then_some('\\').into_iter().chain([c]);
        let pattern = String::from_iter(name.chars().flat_map(escaped));
        let for_this = match self.given {
            Some(_) => String::new(),
            None => format!(
                ", or for this file alone the lines `[[language]]`, `files = [{pattern:?}]` and `lang = \"jsonc\"`"
            ),
        };
        let message = format!(
            "{}: if its reader takes them, put `ignore = [\"{JSON_COMMENTS}\"]` in onward.toml{for_this}",
            it.message()
        );
        *it =
            Diagnostic::new(JSON_COMMENTS, message, it.span()).with_tokens(it.found(), Vec::new());
    }

    fn warnings(&self, walked: &[PathBuf]) -> Vec<String> {
        let loaded = self.loaded.in_use().into_iter().map(|it| it.1);
        let mut loaded = Vec::from_iter(loaded.map(|it| (it.sources, it.warnings)));
        loaded.sort_unstable();
        let mut warnings = Vec::new();
        let all = self.settings.files.in_use().into_iter().filter(|_| self.given.is_none());
        for settings in all.filter_map(|it| Option::clone(&*it.0?)) {
            let is_walked = walked.iter().any(|it| settings.folder().starts_with(it));
            for table in settings.languages.iter().filter(|it| !it.is_used.load(Ordering::Relaxed))
            {
                warnings.extend(table.missing_file());
                warnings.extend(
                    is_walked
                        .then(|| format!("{}: this `[[language]]` takes no file", table.place)),
                );
            }
        }
        warnings.sort_unstable();
        warnings.into_iter().chain(loaded.into_iter().flat_map(|it| it.1)).collect()
    }

    fn refresh(&self) -> bool {
        self.folder.lock().unwrap_or_else(PoisonError::into_inner).take();
        let has_changed = self.settings.files.refresh() | self.loaded.refresh();
        if has_changed {
            self.settings.files.forget_uses();
            self.loaded.forget_uses();
        }
        has_changed
    }

    fn problems(&self) -> Vec<Problem> {
        let (here, mut all) = (&self.settings.here, Vec::new());
        for (settings, mut remarks) in self.settings.files.in_use() {
            if let Some(Some(settings)) = settings.as_deref().filter(|_| remarks.error.is_none()) {
                let missing = Vec::from_iter(
                    settings.languages.iter().filter_map(LanguageTable::missing_file),
                );
                remarks.error = (!missing.is_empty()).then(|| missing.join("\n"));
            }
            all.extend(problems::of(&remarks, here));
        }
        // A file that the settings name in vain is marked there.
        let own = self.loaded.in_use().into_iter().flat_map(|it| problems::of(&it.1, here));
        all.extend(own.filter(|it| self.given.is_some() || it.path.exists()));
        all
    }
}

fn unknown(path: &Path) -> String {
    format!("{}: the name does not tell the language: add --lang or --grammar", path.display())
}
