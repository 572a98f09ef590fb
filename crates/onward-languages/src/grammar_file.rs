//! A user's grammar, read from its files with no Rust compiled.

use std::borrow::Cow;
use std::fmt::Display;
use std::path::{Path, PathBuf};

use onward::{Hints, Tables};
use onward_check::image::{Image, StoredLexer};
use onward_check::{Language, Lexer, RegexLexer, Vocabulary};
use onward_yacc::Grammar;

use crate::cache::Entry;
use crate::lexer_file::{Joined, join};
use crate::reading::{LoadError, read, read_bytes};
use crate::{bison, lalrpop};

const OLD_LALRPOP: &str = "\nThis is lalrpop 0.23. If an older one takes the grammar, name the .rs file that it generates instead, or call `onward_lalrpop::extend_out_dir` in build.rs.";

/// A grammar by path. Its extension tells what it is.
///
/// | Extension | Is | Lexer |
/// |---|---|---|
/// | `.lalrpop` | a lalrpop grammar | built in, or a lexer file for an `extern` block |
/// | `.rs` | what lalrpop generated | the same |
/// | `.y`, `.yy`, `.ypp` | a grmtools grammar, or one for the installed bison | a flex or lrlex file |
/// | `.xml` | the report of `bison --xml` | the same |
/// | any other | an image from `onward tables` | its own, or a lexer file |
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GrammarFile {
    path: PathBuf,
    start: Option<String>,
    lexer: Option<PathBuf>,
    hints: Option<PathBuf>,
    error_rules: bool,
    cache: Option<PathBuf>,
}

const YACC: [&str; 5] = ["y", "yy", "ypp", "yxx", "y++"];

enum Imported {
    Yacc(Grammar),
    Image(Image),
}

/// What the tables are wanted for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Use {
    Check,
    /// A program's own lexer gives the tokens, perhaps by bison's numbers.
    Tokens,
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

    /// Names the flex or lrlex file.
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

    /// Names a folder in which to keep the tables that a generator has made, and look for them.
    #[doc(hidden)]
    #[must_use]
    pub fn cache(mut self, folder: Option<PathBuf>) -> Self {
        self.cache = folder;
        self
    }

    /// The tables alone, which need no lexer.
    pub fn tables(&self) -> Result<Tables, LoadError> {
        let alone = Self { lexer: None, ..self.clone() };
        Ok(alone.joined(Use::Check, "")?.0.image.tables)
    }

    /// The tables, the lexer and the hints.
    pub fn language(&self) -> Result<Language, LoadError> {
        self.language_and_warnings(&mut Vec::new())
    }

    /// As [`language`](Self::language), and adds to `warnings` what is likely to be wrong in the files.
    pub fn language_and_warnings(&self, warnings: &mut Vec<String>) -> Result<Language, LoadError> {
        let Joined { image, lexer, unreadable, .. } = self.assemble(Use::Check, warnings)?;
        let lexer: Box<dyn Lexer> = match (lexer, image.lexer) {
            (Some(lexer), _) => lexer,
            (None, StoredLexer::Rules(rules)) => Box::new(RegexLexer::new(rules).map_err(|error| self.error(error))?),
            _ if !unreadable.is_empty() => {
                return Err(LoadError(Vec::from_iter(unreadable.iter().map(|it| self.in_lexer(it))).join("\n")));
            }
            (None, _) if self.has_extension(&["lalrpop", "rs"]) => {
                return Err(self.error("this grammar has an `extern` lexer, which is Rust code: add --lexer FILE.l with the same tokens, or use the build.rs drop-in, or --tokens"));
            }
            (None, _) => return Err(self.error("this grammar needs a flex or lrlex file, or its tokens: add --lexer FILE.l, or --tokens")),
        };
        let language =
            Language::from_vocabulary(Vocabulary::new(image.name, Cow::Owned(image.tables)), lexer);
        language.with_hints(image.hints).map_err(|error| self.error(error))
    }

    /// All that `onward tables` stores. It needs no lexer.
    #[doc(hidden)]
    pub fn image(&self, warnings: &mut Vec<String>) -> Result<Image, LoadError> {
        let Joined { mut image, unreadable, .. } = self.assemble(Use::Tokens, warnings)?;
        if let Some(first) = unreadable.first() {
            warnings.push(format!(
                "only the lexer's spellings are stored, since {}",
                self.in_lexer(first)
            ));
            image.lexer = StoredLexer::None;
        }
        Ok(image)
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
        self.path.extension().is_some_and(|own| any.iter().any(|it| own.eq_ignore_ascii_case(it)))
    }

    fn in_lexer(&self, cause: impl Display) -> String {
        format!("{}: {cause}", self.lexer.as_ref().unwrap_or(&self.path).display())
    }

    /// The image with its name and hints, and any lexer that a lexer file gives.
    fn assemble(&self, purpose: Use, warnings: &mut Vec<String>) -> Result<Joined, LoadError> {
        let path = self.hints_path();
        let hints = (self.hints.is_some() || path.is_file()).then(|| read(&path)).transpose()?;
        let (mut joined, more) = self.joined(purpose, hints.as_deref().unwrap_or_default())?;
        warnings.extend(more);
        warnings.extend(
            joined.warnings.iter().filter(|_| self.lexer.is_some()).map(|it| self.in_lexer(it)),
        );
        if joined.image.name.is_empty() {
            joined.image.name =
                self.path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        }
        if let Some(hints) = hints {
            Hints::parse(&hints, &joined.image.tables)
                .map_err(|error| LoadError(format!("{}:{error}", path.display())))?;
            joined.image.hints = hints;
        }
        Ok(joined)
    }

    /// The grammar with its lexer, from the cache if that has them, and warnings about the grammar.
    fn joined(&self, purpose: Use, hints: &str) -> Result<(Joined, Vec<String>), LoadError> {
        let lexer = self.lexer.as_deref().map(read).transpose()?;
        let is_generated = self.has_extension(&["lalrpop", "rs"]) || self.has_extension(&YACC);
        let source = is_generated.then(|| read(&self.path)).transpose()?;
        let entry = self.cache.as_ref().zip(source.as_ref()).and_then(|(folder, source)| {
            let choices = (
                &self.start,
                self.error_rules,
                self.path.extension(),
                purpose,
                std::env::var_os("LALRPOP_LANE_TABLE"),
            );
            // Of the hints only those on the lexer bear on the tables, by its spellings.
            let choices = format!("{:?}", (choices, onward::LexerHint::all(hints)));
            Entry::new(folder, &[&choices, source, lexer.as_deref().unwrap_or_default()])
        });
        if let Some(image) = entry.as_ref().and_then(Entry::load) {
            return Ok((self.with_lexer(Imported::Image(image), None, hints)?, Vec::new()));
        }
        let mut warnings = Vec::new();
        let imported = match &source {
            Some(source) if self.has_extension(&YACC) => {
                let prefers_bison =
                    lexer.as_deref().map_or(purpose == Use::Tokens, onward_yacc::is_flex_file);
                Imported::Yacc(self.import_yacc(source, prefers_bison)?)
            }
            Some(source) => Imported::Image(self.import_lalrpop(source)?),
            None if self.has_extension(&["xml"]) => {
                Imported::Yacc(self.import_report(&mut warnings)?)
            }
            None => Imported::Image(self.import_image()?),
        };
        let joined = self.with_lexer(imported, lexer, hints)?;
        entry.inspect(|entry| entry.store(&joined.image));
        Ok((joined, warnings))
    }

    /// The grammar with the lexer file that is `given`, or else with its own lexer.
    fn with_lexer(
        &self,
        imported: Imported,
        given: Option<String>,
        hints: &str,
    ) -> Result<Joined, LoadError> {
        let alone =
            |image| Joined { image, lexer: None, unreadable: Vec::new(), warnings: Vec::new() };
        let (grammar, text, name, own_hints) = match (imported, given) {
            (Imported::Yacc(grammar), Some(text)) => (grammar, text, String::new(), String::new()),
            (Imported::Yacc(grammar), None) => {
                let (tables, tokens) =
                    (grammar.tables().map_err(|error| self.error(error))?, grammar.token_names());
                return Ok(alone(Image {
                    name: String::new(),
                    tables,
                    tokens,
                    hints: String::new(),
                    lexer: StoredLexer::None,
                }));
            }
            (Imported::Image(Image { lexer: StoredLexer::Rules(_), .. }), Some(_)) => {
                return Err(self.error(
                    "a lalrpop grammar takes no lexer file unless it has an `extern` block",
                ));
            }
            (
                Imported::Image(
                    image @ Image { lexer: StoredLexer::None | StoredLexer::Rules(_), .. },
                ),
                None,
            ) => return Ok(alone(image)),
            (Imported::Image(Image { name, tables, tokens, hints, lexer }), given) => {
                let (stored, facts) = match lexer {
                    StoredLexer::Flex(text, facts) => (text, facts),
                    StoredLexer::Lrlex(text) => (text, Default::default()),
                    _ => Default::default(),
                };
                (
                    Grammar::from_image(tables, tokens).with_source_facts(facts),
                    given.unwrap_or(stored),
                    name,
                    hints,
                )
            }
        };
        let hints = if hints.is_empty() { &own_hints } else { hints };
        let mut joined =
            join(&grammar, &text, hints).map_err(|error| LoadError(self.in_lexer(error)))?;
        (joined.image.name, joined.image.hints) = (name, own_hints);
        Ok(joined)
    }

    /// A plain `.y` file suits both generators. grmtools then reads it, unless bison's token numbers may be needed.
    fn import_yacc(&self, source: &str, prefers_bison: bool) -> Result<Grammar, LoadError> {
        let grmtools = || {
            Grammar::from_grmtools(source, self.start.as_deref()).map_err(|error| self.error(error))
        };
        let bison = || {
            let grammar = bison::grammar(&self.path, source, self.start.as_deref())?;
            Ok(if self.error_rules { grammar.with_error_rules() } else { grammar })
        };
        if bison::is_for_grmtools(source) {
            return grmtools();
        }
        let is_for_bison = bison::is_for_bison(source);
        match prefers_bison {
            // With conflicts the two generators may differ, and a file that grmtools takes keeps its meaning.
            true => match bison() {
                Ok(grammar) if self.lexer.is_none() && grammar.has_bison_conflicts() => {
                    grmtools().or(Ok(grammar))
                }
                Err(error) => grmtools()
                    .map_err(|own| if is_for_bison || self.lexer.is_some() { error } else { own }),
                grammar => grammar,
            },
            false => grmtools()
                .or_else(|own| bison().map_err(|error| if is_for_bison { error } else { own })),
        }
    }

    fn import_image(&self) -> Result<Image, LoadError> {
        let bytes = read_bytes(&self.path)?;
        if !Image::is_marked(&bytes) {
            return Err(self.error(
                "this is no table image from `onward tables`, and a grammar's name ends in .lalrpop, .rs (from lalrpop), .y (bison or grmtools) or .xml (bison --xml)",
            ));
        }
        if self.start.is_some() || self.error_rules {
            return Err(
                self.error("an image has one start symbol and no error rules: use its grammar")
            );
        }
        Image::from_bytes(&bytes).map_err(|cause| self.error(cause))
    }

    fn import_lalrpop(&self, text: &str) -> Result<Image, LoadError> {
        let grammars = match self.has_extension(&["rs"]) {
            true => onward_lalrpop::read(text).map_err(|error| self.error(error))?,
            false => onward_lalrpop::generate_in_child(text, &self.path).map_err(|error| {
                let remedy = if error.kind() == onward_lalrpop::ErrorKind::Grammar {
                    OLD_LALRPOP
                } else {
                    ""
                };
                LoadError(format!("{error}{remedy}"))
            })?,
        };
        lalrpop::image(grammars, self.start.as_deref(), self.error_rules)
            .map_err(|cause| self.error(cause))
    }

    /// The report lacks the names of tokens that have aliases, and does not tell a GLR grammar. The
    /// `.y` file does. Bison wrote its path as seen from where it ran, which was mostly here or there.
    fn import_report(&self, warnings: &mut Vec<String>) -> Result<Grammar, LoadError> {
        let grammar = Grammar::from_bison_xml(&read(&self.path)?, self.start.as_deref());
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
