//! A language: tables, a lexer and hints.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::sync::OnceLock;

use onward::advice::Guide;
use onward::{Hints, HintsError, Tables, TerminalId};

use crate::Lexer;

/// Texts that are tried as placeholders before the lexer's own samples.
const USUAL_PLACEHOLDERS: [&str; 7] = ["name", "Name", "NAME", "0", "0.0", "\"\"", "'x'"];

/// All that is needed to check text in one language.
///
/// What only diagnostics need is prepared at the first of them, so valid input never pays for it.
pub struct Language {
    name: String,
    tables: Tables,
    lexer: Box<dyn Lexer>,
    unicode_only: bool,
    hints_text: Cow<'static, str>,
    statistics: &'static str,
    hints: OnceLock<Hints>,
    guide: OnceLock<Guide>,
    samples: OnceLock<HashMap<TerminalId, String>>,
}

impl Language {
    /// A language with no hints.
    pub fn new(name: impl Into<String>, tables: Tables, lexer: impl Lexer + 'static) -> Self {
        Self {
            name: name.into(),
            tables,
            lexer: Box::new(lexer),
            unicode_only: false,
            hints_text: "".into(),
            statistics: "",
            hints: OnceLock::new(),
            guide: OnceLock::new(),
            samples: OnceLock::new(),
        }
    }

    /// Sets the text of the hints file, in place of any earlier one.
    ///
    /// # Errors
    ///
    /// If the text is not valid for these tables.
    pub fn with_hints(mut self, text: impl Into<String>) -> Result<Self, HintsError> {
        let text = text.into();
        self.hints = Hints::parse(&text, &self.tables)?.into();
        (self.hints_text, self.guide) = (text.into(), OnceLock::new());
        Ok(self)
    }

    /// Sets hints that ship with the program, to be read when first needed. `statistics` are more
    /// hints, which only advice reads.
    ///
    /// # Panics
    ///
    /// At that first use, if they are not valid for these tables. Have a test call
    /// [`guide`](Self::guide).
    #[must_use]
    pub fn with_built_in_hints(mut self, hints: &'static str, statistics: &'static str) -> Self {
        (self.hints_text, self.statistics) = (hints.into(), statistics);
        (self.hints, self.guide) = (OnceLock::new(), OnceLock::new());
        self
    }

    /// Makes it an error for a file to be in anything but UTF-8, or UTF-16 with a byte-order mark,
    /// unless its encoding was named.
    #[must_use]
    pub fn unicode_only(mut self) -> Self {
        self.unicode_only = true;
        self
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The tables.
    pub fn tables(&self) -> &Tables {
        &self.tables
    }

    /// The lexer.
    pub fn lexer(&self) -> &dyn Lexer {
        &*self.lexer
    }

    /// The hints, with the tables for advice.
    pub fn guide(&self) -> &Guide {
        let text = || format!("{}\n{}", self.hints_text, self.statistics);
        self.guide.get_or_init(|| Guide::new(&self.tables, self.parse(&text())))
    }

    /// The hints, without the statistics.
    pub fn hints(&self) -> &Hints {
        self.hints.get_or_init(|| self.parse(&self.hints_text))
    }

    fn parse(&self, text: &str) -> Hints {
        let hints = Hints::parse(text, &self.tables);
        hints.unwrap_or_else(|error| {
            panic!("the built-in hints for {} are wrong: {error}", self.name)
        })
    }

    /// Text for a terminal: its spelling, or else a placeholder of its kind.
    pub fn text_of(&self, terminal: TerminalId) -> Option<&str> {
        let sample = || self.samples().get(&terminal).map(String::as_str);
        self.tables
            .spelling(terminal)
            .or_else(|| self.hints().placeholder(terminal))
            .or_else(sample)
    }

    fn samples(&self) -> &HashMap<TerminalId, String> {
        self.samples.get_or_init(|| {
            let mut samples = HashMap::new();
            for text in USUAL_PLACEHOLDERS.map(String::from).into_iter().chain(self.lexer.samples())
            {
                if let [token] = self.lexer.tokens(&text)[..]
                    && token.span().len() == text.len()
                    && let Some(kind) = token.kind()
                {
                    samples.entry(kind).or_insert(text);
                }
            }
            samples
        })
    }

    pub(crate) fn is_unicode_only(&self) -> bool {
        self.unicode_only
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Language")
            .field("name", &self.name)
            .field("tables", &self.tables)
            .finish_non_exhaustive()
    }
}
