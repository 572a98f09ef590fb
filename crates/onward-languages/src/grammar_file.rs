//! A user's grammar, read from its files with no Rust compiled.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use onward::{Hints, Tables};
use onward_check::image::{Image, StoredLexer};
use onward_check::{Language, RegexLexer};
use onward_yacc::LrlexLexer;

use crate::cache::Entry;
use crate::lalrpop::Parser;
use crate::reading::{LoadError, read, read_bytes};

const OLD_LALRPOP: &str = "\nThis is lalrpop 0.23. If an older one takes the grammar, name the .rs file that it generates instead, or call `onward_lalrpop::extend_out_dir` in build.rs.";

/// A grammar by path. Its extension tells what it is.
///
/// | Extension | Is | Lexer |
/// |---|---|---|
/// | `.lalrpop` | a lalrpop grammar | built in, or a lrlex file for an `extern` block |
/// | `.rs` | what lalrpop generated | the same |
/// | `.y` | a grmtools grammar | a lrlex file |
/// | `.xml` | the report of `bison --xml` | a lrlex file |
/// | any other | an image from `onward tables` | its own, or a lrlex file |
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GrammarFile {
    path: PathBuf,
    start: Option<String>,
    lexer: Option<PathBuf>,
    hints: Option<PathBuf>,
    error_rules: bool,
    cache: Option<PathBuf>,
}

enum Imported {
    Lalrpop(Parser),
    Yacc(onward_yacc::Grammar),
    Image(Image),
}

impl GrammarFile {
    /// The grammar at `path`. Nothing is read yet.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            start: None,
            lexer: None,
            hints: None,
            error_rules: false,
            cache: None,
        }
    }

    /// Chooses the start symbol, which is needed if the grammar has several.
    #[must_use]
    pub fn start(mut self, symbol: Option<String>) -> Self {
        self.start = symbol;
        self
    }

    /// Names the lrlex file.
    #[must_use]
    pub fn lexer(mut self, path: Option<PathBuf>) -> Self {
        self.lexer = path;
        self
    }

    /// Names the hints file. By default it is the grammar's path with the extension `.hints`, if
    /// there is such a file.
    #[must_use]
    pub fn hints(mut self, path: Option<PathBuf>) -> Self {
        self.hints = path;
        self
    }

    /// Sets whether the tables keep the rules with `!` or `error`. Only yacc's method of recovery
    /// has a use for them.
    #[must_use]
    pub fn error_rules(mut self, keep: bool) -> Self {
        self.error_rules = keep;
        self
    }

    /// Names a folder in which to keep the tables of lalrpop grammars, and look for them.
    #[doc(hidden)]
    #[must_use]
    pub fn cache(mut self, folder: Option<PathBuf>) -> Self {
        self.cache = folder;
        self
    }

    /// The tables alone, which need no lexer.
    pub fn tables(&self) -> Result<Tables, LoadError> {
        match self.import(&mut Vec::new())? {
            Imported::Lalrpop(parser) => Ok(parser.tables),
            Imported::Yacc(grammar) => grammar.tables().map_err(|error| self.error(error)),
            Imported::Image(image) => Ok(image.tables),
        }
    }

    /// The tables, the lexer and the hints.
    pub fn language(&self) -> Result<Language, LoadError> {
        self.language_and_warnings(&mut Vec::new())
    }

    /// As [`language`](Self::language), and adds to `warnings` what is likely to be wrong in the files.
    pub fn language_and_warnings(&self, warnings: &mut Vec<String>) -> Result<Language, LoadError> {
        let (Image { name, tables, hints, lexer, .. }, lrlex) = self.assemble(warnings)?;
        let language = match (lrlex, lexer) {
            (Some(lexer), _) => Language::new(name, tables, lexer),
            (None, StoredLexer::Rules(rules)) => Language::new(
                name,
                tables,
                RegexLexer::new(rules).map_err(|error| self.error(error))?,
            ),
            (None, _) if self.has_extension(&["lalrpop", "rs"]) => {
                return Err(self.error("this grammar has an `extern` lexer, which is Rust code: add --lexer FILE.l with the same tokens, or use the build.rs drop-in, or --tokens"));
            }
            (None, _) => return Err(self.error(
                "this grammar needs a lrlex file or its tokens: add --lexer FILE.l, or --tokens",
            )),
        };
        language.with_hints(hints).map_err(|error| self.error(error))
    }

    /// All that `onward tables` stores. It needs no lexer.
    #[doc(hidden)]
    pub fn image(&self, warnings: &mut Vec<String>) -> Result<Image, LoadError> {
        Ok(self.assemble(warnings)?.0)
    }

    /// The files on which the result depends, whether they exist or not.
    #[doc(hidden)]
    pub fn sources(&self) -> Vec<PathBuf> {
        let bison = self
            .has_extension(&["xml"])
            .then(|| ["y", "yy"].map(|it| self.path.with_extension(it)));
        let own = [self.path.clone(), self.hints_path()];
        own.into_iter().chain(self.lexer.clone()).chain(bison.into_iter().flatten()).collect()
    }

    fn hints_path(&self) -> PathBuf {
        self.hints.clone().unwrap_or_else(|| self.path.with_extension("hints"))
    }

    fn has_extension(&self, any: &[&str]) -> bool {
        self.path.extension().is_some_and(|own| any.iter().any(|it| own == *it))
    }

    /// The image, and the lexer that was built on the way if it is one of lrlex.
    fn assemble(
        &self,
        warnings: &mut Vec<String>,
    ) -> Result<(Image, Option<LrlexLexer>), LoadError> {
        let name = self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let given = self.lexer.as_deref().map(read).transpose()?;
        let (mut image, lrlex) = match self.import(warnings)? {
            Imported::Yacc(grammar) => self.with_lexer(&grammar, given, (name, String::new()))?,
            Imported::Lalrpop(parser) => self.image_with_lexer(parser.into_image(name), given)?,
            Imported::Image(image) => self.image_with_lexer(image, given)?,
        };
        if let Some((path, lexer)) = self.lexer.as_ref().zip(lrlex.as_ref()) {
            warnings.extend(lexer.warnings().iter().map(|it| format!("{}: {it}", path.display())));
        }
        let path = self.hints_path();
        if self.hints.is_some() || path.is_file() {
            image.hints = read(&path)?;
            Hints::parse(&image.hints, &image.tables)
                .map_err(|error| LoadError(format!("{}:{error}", path.display())))?;
        }
        Ok((image, lrlex))
    }

    /// `image` with the lexer file that is `given`, or else with its own lexer.
    fn image_with_lexer(
        &self,
        image: Image,
        given: Option<String>,
    ) -> Result<(Image, Option<LrlexLexer>), LoadError> {
        let text = match (given, &image.lexer) {
            (Some(_), StoredLexer::Rules(_)) => {
                return Err(self.error(
                    "a lalrpop grammar takes no lexer file unless it has an `extern` block",
                ));
            }
            (Some(text), _) => text,
            (None, StoredLexer::Lrlex(text)) => text.clone(),
            (None, _) => return Ok((image, None)),
        };
        let grammar = onward_yacc::Grammar::from_image(image.tables, image.tokens);
        self.with_lexer(&grammar, Some(text), (image.name, image.hints))
    }

    fn with_lexer(
        &self,
        grammar: &onward_yacc::Grammar,
        text: Option<String>,
        (name, hints): (String, String),
    ) -> Result<(Image, Option<LrlexLexer>), LoadError> {
        let (tables, lrlex) = match &text {
            Some(text) => (grammar.with_lexer(text).map(|(tables, lexer)| (tables, Some(lexer))))
                .map_err(|error| {
                LoadError::new(self.lexer.as_ref().unwrap_or(&self.path), error)
            })?,
            None => (grammar.tables().map_err(|error| self.error(error))?, None),
        };
        let (tokens, lexer) =
            (grammar.token_names(), text.map_or(StoredLexer::None, StoredLexer::Lrlex));
        Ok((Image { name, tables, tokens, hints, lexer }, lrlex))
    }

    fn import(&self, warnings: &mut Vec<String>) -> Result<Imported, LoadError> {
        let start = self.start.as_deref();
        match self.path.extension().and_then(|extension| extension.to_str()) {
            Some("lalrpop" | "rs") => self.import_lalrpop().map(Imported::Lalrpop),
            Some("y" | "yy") => {
                let grammar = onward_yacc::Grammar::from_grmtools(&read(&self.path)?, start);
                grammar.map(Imported::Yacc).map_err(|error| self.error(error))
            }
            Some("xml") => self.import_bison(warnings).map(Imported::Yacc),
            _ => self.import_image().map(Imported::Image),
        }
    }

    fn import_image(&self) -> Result<Image, LoadError> {
        let bytes = read_bytes(&self.path)?;
        if !Image::is_marked(&bytes) {
            return Err(self.error(
                "this is no table image from `onward tables`, and a grammar's name ends in .lalrpop, .rs (from lalrpop), .y (grmtools) or .xml (bison --xml)",
            ));
        }
        if self.start.is_some() || self.error_rules {
            return Err(
                self.error("an image has one start symbol and no error rules: use its grammar")
            );
        }
        Image::from_bytes(&bytes).map_err(|cause| self.error(cause))
    }

    fn import_lalrpop(&self) -> Result<Parser, LoadError> {
        let (text, start, is_generated) =
            (read(&self.path)?, self.start.as_deref(), self.has_extension(&["rs"]));
        let choices = format!(
            "{:?}",
            (start, self.error_rules, is_generated, std::env::var_os("LALRPOP_LANE_TABLE"))
        );
        let entry = self.cache.as_ref().and_then(|folder| Entry::new(folder, &[&choices, &text]));
        if let Some(parser) = entry.as_ref().and_then(Entry::load) {
            return Ok(parser);
        }
        let grammars = match is_generated {
            true => onward_lalrpop::read(&text).map_err(|error| self.error(error))?,
            false => onward_lalrpop::generate_in_child(&text, &self.path).map_err(|error| {
                let remedy = if error.kind() == onward_lalrpop::ErrorKind::Grammar {
                    OLD_LALRPOP
                } else {
                    ""
                };
                LoadError(format!("{error}{remedy}"))
            })?,
        };
        let parser =
            Parser::choose(grammars, start, self.error_rules).map_err(|cause| self.error(cause))?;
        entry.inspect(|entry| entry.store(&parser));
        Ok(parser)
    }

    /// The report lacks the names of tokens that have aliases, and does not tell a GLR grammar. The
    /// `.y` file does. Bison wrote its path as seen from where it ran, which was mostly here or there.
    fn import_bison(&self, warnings: &mut Vec<String>) -> Result<onward_yacc::Grammar, LoadError> {
        let grammar =
            onward_yacc::Grammar::from_bison_xml(&read(&self.path)?, self.start.as_deref());
        let grammar = grammar.map_err(|error| self.error(error))?;
        let grammar = if self.error_rules { grammar.with_error_rules() } else { grammar };
        let written = PathBuf::from(grammar.bison_source_file().unwrap_or_default());
        let beside = self.path.with_file_name(written.file_name().unwrap_or_default());
        let paths = [self.path.with_file_name(&written), beside, written.clone()];
        if let Some(path) = paths.iter().find(|path| path.is_file()) {
            return grammar
                .with_bison_source(&read(path)?)
                .map_err(|error| LoadError::new(path, error));
        }
        if grammar.has_bison_conflicts() {
            warnings.push(format!(
                "{}: the grammar has conflicts, and {} is not found to tell whether it is for a GLR parser; if it is, valid input may be rejected",
                self.path.display(),
                written.display()
            ));
        }
        Ok(grammar)
    }

    fn error(&self, cause: impl Display) -> LoadError {
        LoadError::new(&self.path, cause)
    }
}

/// `language` with the hints in the file at `path`, in place of its own.
pub fn with_hints_file(language: Language, path: &Path) -> Result<Language, LoadError> {
    language
        .with_hints(read(path)?)
        .map_err(|error| LoadError(format!("{}:{error}", path.display())))
}
