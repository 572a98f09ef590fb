//! A user's grammar, read from its files with no Rust compiled.

use std::fmt::{self, Display};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use onward::{NonterminalId, Symbol, Tables};
use onward_check::{Language, RegexLexer};
use onward_report::Source;

/// The largest grammar, report, lexer or hints file that is read.
const MAX_BYTES: u64 = 256 << 20;

/// Why a grammar could not be loaded. The message names the file and the cause.
#[derive(Clone, Debug)]
pub struct LoadError(String);

impl LoadError {
    fn new(path: &Path, cause: impl Display) -> Self {
        Self(format!("{}: {cause}", path.display()))
    }
}

impl Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for LoadError {}

/// A grammar by path. Its extension tells what it is.
///
/// | Extension | Is | Lexer |
/// |---|---|---|
/// | `.lalrpop` | a lalrpop grammar | built in |
/// | `.rs` | what lalrpop generated | built in |
/// | `.y` | a grmtools grammar | a lrlex file |
/// | `.xml` | the report of `bison --xml` | a lrlex file |
#[derive(Clone, Debug)]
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
        match self.import()? {
            Imported::Lalrpop(grammar) => self.lalrpop_tables(&grammar),
            Imported::Yacc(grammar) => grammar.tables().map_err(|error| self.error(error)),
        }
    }

    /// The tables, the lexer and the hints.
    pub fn language(&self) -> Result<Language, LoadError> {
        let name = self.path.file_stem().unwrap_or_default().to_string_lossy();
        let language = match (self.import()?, &self.lexer) {
            (Imported::Lalrpop(grammar), None) => {
                let rules = grammar.lexer_rules().ok_or_else(|| {
                    self.error("this grammar has an `extern` lexer, which is Rust code: use the build.rs drop-in")
                })?;
                let tables = self.lalrpop_tables(&grammar)?;
                Language::new(
                    name,
                    tables,
                    RegexLexer::new(rules).map_err(|error| self.error(error))?,
                )
            }
            (Imported::Yacc(grammar), Some(lexer)) => grammar
                .language(&name, &read(lexer)?)
                .map_err(|error| LoadError::new(lexer, error))?,
            (Imported::Lalrpop(_), Some(_)) => {
                return Err(self.error("a lalrpop grammar takes no lexer file"));
            }
            (Imported::Yacc(_), None) => {
                return Err(self.error("this grammar needs a lrlex file: add --lexer FILE.l"));
            }
        };
        let beside = Some(self.path.with_extension("hints")).filter(|path| path.is_file());
        match self.hints.as_ref().or(beside.as_ref()) {
            Some(path) => with_hints_file(language, path),
            None => Ok(language),
        }
    }

    fn import(&self) -> Result<Imported, LoadError> {
        let start = self.start.as_deref();
        match self.path.extension().and_then(|extension| extension.to_str()) {
            Some("lalrpop") => {
                let grammars = onward_lalrpop::generate_in_child(&read(&self.path)?, &self.path);
                self.choose_start(grammars.map_err(|error| LoadError(error.to_string()))?)
            }
            Some("rs") => self.choose_start(onward_lalrpop::read(&read(&self.path)?).map_err(|e| self.error(e))?),
            Some("y" | "yy") => {
                let grammar = onward_yacc::Grammar::from_grmtools(&read(&self.path)?, start);
                grammar.map(Imported::Yacc).map_err(|error| self.error(error))
            }
            Some("xml") => self.import_bison().map(Imported::Yacc),
            _ => Err(self.error("a grammar's name ends in .lalrpop, .rs (from lalrpop), .y (grmtools) or .xml (bison --xml)")),
        }
    }

    fn lalrpop_tables(&self, grammar: &onward_lalrpop::Grammar) -> Result<Tables, LoadError> {
        let tables =
            if self.error_rules { grammar.tables_with_error_rules() } else { grammar.tables() };
        tables.map_err(|error| self.error(error))
    }

    /// The report lacks the names of tokens that have aliases. The `.y` file has them, if it lies
    /// beside the report.
    fn import_bison(&self) -> Result<onward_yacc::Grammar, LoadError> {
        let grammar =
            onward_yacc::Grammar::from_bison_xml(&read(&self.path)?, self.start.as_deref());
        let grammar = grammar.map_err(|error| self.error(error))?;
        let grammar = if self.error_rules { grammar.with_error_rules() } else { grammar };
        let name = grammar.bison_source_file().and_then(|path| Path::new(path).file_name());
        match name.map(|name| self.path.with_file_name(name)).filter(|path| path.is_file()) {
            Some(path) => grammar
                .with_bison_source(&read(&path)?)
                .map_err(|error| LoadError::new(&path, error)),
            None => Ok(grammar),
        }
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

/// A file's text with LF line ends, however it was saved.
fn read(path: &Path) -> Result<String, LoadError> {
    let too_large = || {
        LoadError::new(
            path,
            format!("this file is larger than {} MiB, which is the limit", MAX_BYTES >> 20),
        )
    };
    let file = File::open(path).map_err(|error| LoadError::new(path, error))?;
    if file.metadata().is_ok_and(|metadata| metadata.len() > MAX_BYTES) {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    file.take(MAX_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| LoadError::new(path, error))?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(too_large());
    }
    Ok(Source::decode(bytes, None).text().replace("\r\n", "\n").replace('\r', "\n"))
}
