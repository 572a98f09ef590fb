//! A language: a vocabulary, and a lexer that finds its tokens in text.

mod comments;
pub mod image;
pub(crate) mod vocabulary;

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::sync::{LazyLock, OnceLock};

use onward::advice::Guide;
use onward::conventions::PLACEHOLDERS;
use onward::{Hints, HintsError, Tables, TerminalId, Token};
use onward_report::Diagnostic;

use crate::language::comments::CommentedDialect;
use crate::language::vocabulary::Vocabulary;
use crate::lexing::function::FnLexer;
use crate::lexing::{Finding, Lexer, probing};
use crate::tokens::list::Tokens;

type Checks = Box<dyn Fn(&str) -> Vec<Diagnostic> + Send + Sync>;

/// All that is needed to check text in one language.
///
/// What only diagnostics need is prepared at the first of them, so valid input never pays for it.
///
/// ```
/// # let language = onward_check::example::nested();
/// use onward_check::{Checker, Source};
///
/// // S → "(" S ")" | "x"
/// let language = language.with_hints(r#"inside S "this term""#)?;
/// let diagnostics = Checker::new(&language).check(&Source::new("(x x)"));
/// assert_eq!(diagnostics[0].context()[0].message(), "in this term");
/// # Ok::<(), onward::HintsError>(())
/// ```
pub struct Language {
    vocabulary: Vocabulary,
    lexer: Box<dyn Lexer>,
    unicode_only: bool,
    ignored: Vec<String>,
    checks: Option<Checks>,
    commented: Option<CommentedDialect>,
    samples: OnceLock<HashMap<TerminalId, String>>,
}

impl Language {
    /// A language with no hints.
    pub fn new(name: impl Into<String>, tables: Tables, lexer: impl Lexer + 'static) -> Self {
        Self::from_vocabulary(Vocabulary::new(name, Cow::Owned(tables)), Box::new(lexer))
    }

    /// A language whose lexer is a function from any text to its tokens.
    ///
    /// The function also gets parts of a text, and texts that a fix would make, so it should print
    /// nothing. If it stops at an error, it is called again for the text after that. Terminals that
    /// have no spelling in the tables get one if the function shows it: `struct` for `struct_keyword`.
    ///
    /// ```
    /// # let tables = onward::example::nested();
    /// use onward::Token;
    /// use onward_check::{Checker, Language, Source, Tokens};
    ///
    /// // S → "(" S ")" | "x"
    /// let kinds = ["(", ")", "x"].map(|name| tables.terminal(name).unwrap());
    /// let language = Language::from_fn("a term", tables, move |text| {
    ///     let mut tokens = Tokens::new();
    ///     for (at, c) in text.char_indices().filter(|(_, c)| !c.is_whitespace()) {
    ///         match "()x".find(c) {
    ///             Some(index) => tokens.push(Token::new(kinds[index], at..at + 1)),
    ///             None => tokens.push_invalid(at..at + c.len_utf8(), "no such mark"),
    ///         }
    ///     }
    ///     tokens
    /// });
    /// assert_eq!(Checker::new(&language).check(&Source::new("(x?)"))[0].message(), "no such mark");
    /// ```
    pub fn from_fn(
        name: impl Into<String>,
        mut tables: Tables,
        lex: impl Fn(&str) -> Tokens + Send + Sync + 'static,
    ) -> Self {
        let lexer = FnLexer(lex);
        for (terminal, spelling) in probing::spellings(&tables, &lexer) {
            tables.set_spelling(terminal, Some(&spelling));
        }
        Self::new(name, tables, lexer)
    }

    #[doc(hidden)]
    pub fn from_vocabulary(vocabulary: Vocabulary, lexer: Box<dyn Lexer>) -> Self {
        let (ignored, checks, commented, samples) = Default::default();
        Self { vocabulary, lexer, unicode_only: false, ignored, checks, commented, samples }
    }

    /// Adds diagnostics of the owner's own, such as undefined names, to those of each check.
    ///
    /// `checks` gets every text that is in the language, also one with syntax errors. Its spans are
    /// byte offsets in that text. Its fixes are shown and offered, but never applied unasked.
    #[must_use]
    pub fn with_checks(
        self,
        checks: impl Fn(&str) -> Vec<Diagnostic> + Send + Sync + 'static,
    ) -> Self {
        Self { checks: Some(Box::new(checks)), ..self }
    }

    /// Sets the text of the hints file, in place of any earlier one.
    ///
    /// # Errors
    ///
    /// If the text is not valid for these tables.
    pub fn with_hints(self, text: impl Into<String>) -> Result<Self, HintsError> {
        Ok(Self { vocabulary: self.vocabulary.with_hints_text(text.into())?, ..self })
    }

    /// Sets hints that ship with the program, to be read when first needed. `statistics` are more
    /// hints, which only advice reads.
    ///
    /// # Panics
    ///
    /// At that first use, if they are not valid for these tables. Have a test call
    /// [`guide`](Self::guide).
    #[must_use]
    pub fn with_built_in_hints(self, hints: &'static str, statistics: &'static str) -> Self {
        Self { vocabulary: self.vocabulary.with_built_in_hints(hints, statistics), ..self }
    }

    /// Makes it an error for a file to be in anything but UTF-8, or UTF-16 with a byte-order mark,
    /// unless its encoding was named.
    #[must_use]
    pub fn unicode_only(mut self) -> Self {
        self.unicode_only = true;
        self
    }

    /// Has a text with tokens of the terminal `comment` checked as `dialect`, which skips them. They get
    /// one diagnostic with this `code`.
    #[doc(hidden)]
    #[must_use]
    pub fn with_commented_dialect(
        mut self,
        comment: &str,
        code: &'static str,
        dialect: fn() -> Language,
    ) -> Self {
        let language = Box::new(LazyLock::new(dialect));
        self.commented = self.tables().terminal(comment).map(|comment| CommentedDialect {
            comment,
            code,
            language,
        });
        self
    }

    /// Turns off the checks beside the grammar that have these codes.
    #[must_use]
    pub fn ignoring(mut self, codes: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.ignored.extend(codes.into_iter().map(Into::into));
        self
    }

    /// The name.
    pub fn name(&self) -> &str {
        self.vocabulary.name()
    }

    /// The tables.
    pub fn tables(&self) -> &Tables {
        self.vocabulary.tables()
    }

    /// The lexer.
    pub fn lexer(&self) -> &dyn Lexer {
        &*self.lexer
    }

    /// The hints, with the tables for advice.
    pub fn guide(&self) -> &Guide {
        self.vocabulary.guide()
    }

    /// The hints, without the statistics.
    pub fn hints(&self) -> &Hints {
        self.vocabulary.hints()
    }

    /// Text for a terminal: its spelling, or else a placeholder of its kind.
    pub fn text_of(&self, terminal: TerminalId) -> Option<&str> {
        let sample = || self.samples().get(&terminal).map(String::as_str);
        self.vocabulary.text_of(terminal).or_else(sample)
    }

    #[doc(hidden)]
    pub fn vocabulary(&self) -> &Vocabulary {
        &self.vocabulary
    }

    fn samples(&self) -> &HashMap<TerminalId, String> {
        self.samples.get_or_init(|| {
            let mut samples = HashMap::new();
            for text in PLACEHOLDERS.map(String::from).into_iter().chain(self.lexer.samples()) {
                if let Some(kind) = self.lexer.sole_kind(&text) {
                    samples.entry(kind).or_insert(text);
                }
            }
            samples
        })
    }

    /// What the owner's checks say of `text`, whose syntax has got these diagnostics.
    pub(crate) fn own_diagnostics(&self, text: &str, syntax: &[Diagnostic]) -> Vec<Diagnostic> {
        let is_foreign = |it: &Diagnostic| matches!(it.code(), "binary-file" | "wrong-language");
        let checks = self.checks.as_ref().filter(|_| !syntax.iter().any(is_foreign));
        let fitted = |it: Diagnostic| it.map_spans(|span| onward::text::within(span, text));
        checks.into_iter().flat_map(|checks| checks(text)).map(fitted).collect()
    }

    /// The dialect that a broken text is in, if it has comments, and the finding for those.
    pub(crate) fn dialect_for<'t>(
        &self,
        text: &str,
        tokens: impl FnOnce() -> &'t [Token],
    ) -> Option<(&Language, Finding)> {
        let dialect = self.commented.as_ref().filter(|_| text.contains('/'))?;
        let finding = dialect.finding(self, text, tokens())?;
        Some((&dialect.language, finding))
    }

    pub(crate) fn ignores(&self, code: &str) -> bool {
        self.ignored.iter().any(|ignored| ignored == code)
    }

    pub(crate) fn is_unicode_only(&self) -> bool {
        self.unicode_only
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Language").field("vocabulary", &self.vocabulary).finish_non_exhaustive()
    }
}
