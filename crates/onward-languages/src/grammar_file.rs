//! A user's grammar, read from its files with no Rust compiled.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use onward::{Hints, NonterminalId, Symbol, Tables, TerminalId};
use onward_check::image::{Image, StoredLexer, TokenNames};
use onward_check::{Language, RegexLexer};
use onward_yacc::LrlexLexer;

use crate::reading::{LoadError, read, read_bytes};

/// A grammar by path. Its extension tells what it is.
///
/// | Extension | Is | Lexer |
/// |---|---|---|
/// | `.lalrpop` | a lalrpop grammar | built in |
/// | `.rs` | what lalrpop generated | built in |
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
}

enum Imported {
    Lalrpop(onward_lalrpop::Grammar),
    Yacc(onward_yacc::Grammar),
    Image(Image),
}

impl GrammarFile {
    /// The grammar at `path`. Nothing is read yet.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), start: None, lexer: None, hints: None, error_rules: false }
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

    /// The tables alone, which need no lexer.
    pub fn tables(&self) -> Result<Tables, LoadError> {
        match self.import(&mut Vec::new())? {
            Imported::Lalrpop(grammar) => self.lalrpop_tables(&grammar),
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
                return Err(self.error("this grammar has an `extern` lexer, which is Rust code: use the build.rs drop-in, or --tokens"));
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
        let (mut image, lrlex) =
            match (self.import(warnings)?, self.lexer.as_deref().map(read).transpose()?) {
                (
                    Imported::Lalrpop(_)
                    | Imported::Image(Image { lexer: StoredLexer::Rules(_), .. }),
                    Some(_),
                ) => {
                    return Err(self.error("a lalrpop grammar takes no lexer file"));
                }
                (Imported::Lalrpop(grammar), None) => {
                    let tables = self.lalrpop_tables(&grammar)?;
                    let tokens =
                        tables.terminals().skip(1).map(|it| lalrpop_names(&tables, it)).collect();
                    let lexer = grammar.lexer_rules().map_or(StoredLexer::None, StoredLexer::Rules);
                    (Image { name, tables, tokens, hints: String::new(), lexer }, None)
                }
                (Imported::Yacc(grammar), lexer) => {
                    self.with_lexer(&grammar, lexer, (name, String::new()))?
                }
                (Imported::Image(image), given) => match (given, &image.lexer) {
                    (None, StoredLexer::None | StoredLexer::Rules(_)) => (image, None),
                    (given, stored) => {
                        let stored = if let StoredLexer::Lrlex(text) = stored {
                            Some(text.clone())
                        } else {
                            None
                        };
                        let grammar = onward_yacc::Grammar::from_image(image.tables, image.tokens);
                        self.with_lexer(&grammar, given.or(stored), (image.name, image.hints))?
                    }
                },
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
            Some("lalrpop") => {
                let grammars = onward_lalrpop::generate_in_child(&read(&self.path)?, &self.path);
                self.choose_start(grammars.map_err(|error| LoadError(error.to_string()))?)
            }
            Some("rs") => self
                .choose_start(onward_lalrpop::read(&read(&self.path)?).map_err(|e| self.error(e))?),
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

    fn lalrpop_tables(&self, grammar: &onward_lalrpop::Grammar) -> Result<Tables, LoadError> {
        let tables =
            if self.error_rules { grammar.tables_with_error_rules() } else { grammar.tables() };
        tables.map_err(|error| self.error(error))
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

    fn choose_start(
        &self,
        mut grammars: Vec<onward_lalrpop::Grammar>,
    ) -> Result<Imported, LoadError> {
        if self.start.is_none() && grammars.len() > 1 {
            let levels: Vec<_> = grammars.iter().flat_map(precedence_levels).collect();
            grammars.retain(|grammar| !levels.iter().any(|level| level == grammar.start()));
        }
        let names =
            grammars.iter().map(onward_lalrpop::Grammar::start).collect::<Vec<_>>().join(", ");
        grammars.retain(|grammar| self.start.as_ref().is_none_or(|start| start == grammar.start()));
        match (grammars.pop(), &self.start) {
            (Some(grammar), _) if grammars.is_empty() => Ok(Imported::Lalrpop(grammar)),
            (None, Some(start)) => {
                Err(self.error(format!("there is no `pub` symbol {start}; there are: {names}")))
            }
            _ => Err(self.error(format!("choose a start symbol with --start: {names}"))),
        }
    }

    fn error(&self, cause: impl Display) -> LoadError {
        LoadError::new(&self.path, cause)
    }
}

fn lalrpop_names(tables: &Tables, terminal: TerminalId) -> TokenNames {
    let name = tables.terminal_name(terminal);
    let synonyms =
        tables.spelling(terminal).map(String::from).into_iter().chain([format!("{name:?}")]);
    TokenNames { name: Some(name.into()), synonyms: synonyms.collect(), ..TokenNames::default() }
}

/// lalrpop makes `E0`, `E1` and so on of a symbol `E` with precedence levels, and they are as `pub`
/// as that is. Each level has a rule that only names the one below.
fn precedence_levels(grammar: &onward_lalrpop::Grammar) -> Vec<String> {
    let (Ok(tables), start) = (grammar.tables(), grammar.start()) else { return Vec::new() };
    let is_level =
        |name: &str| name.strip_prefix(start).is_some_and(|it| it.parse::<u32>().is_ok());
    let below = |&level: &NonterminalId| {
        tables.alternatives(level).iter().find_map(|&rule| match *tables.rhs(rule) {
            [Symbol::Nonterminal(it)] if is_level(tables.nonterminal_name(it)) => Some(it),
            _ => None,
        })
    };
    let levels = std::iter::successors(tables.nonterminal(start), below).skip(1);
    levels.map(|level| tables.nonterminal_name(level).to_owned()).collect()
}

/// `language` with the hints in the file at `path`, in place of its own.
pub fn with_hints_file(language: Language, path: &Path) -> Result<Language, LoadError> {
    language
        .with_hints(read(path)?)
        .map_err(|error| LoadError(format!("{}:{error}", path.display())))
}
