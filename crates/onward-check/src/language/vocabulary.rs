//! How a grammar's tokens are spelt and named, apart from how text is scanned.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt;
use std::sync::OnceLock;

use onward::advice::Guide;
use onward::text::END;
use onward::{Hints, HintsError, Symbol, Tables, TerminalId};

/// All that diagnostics need to know of a grammar: its tables and its hints. A caller with tokens of
/// its own keeps one for each grammar, and asks it to [`explain`](Self::explain) each run.
///
/// What only advice needs is prepared at the first error, and then kept.
pub struct Vocabulary {
    name: String,
    tables: Cow<'static, Tables>,
    /// The text of the hints, unless they were given as a value. It is read when first needed.
    hints_text: Cow<'static, str>,
    /// More hints, which only advice reads.
    statistics: &'static str,
    hints: OnceLock<Hints>,
    guide: OnceLock<Guide>,
    /// For each terminal, the number of the first that has the same [label](Self::label).
    namesakes: OnceLock<Vec<usize>>,
}

impl Vocabulary {
    /// A vocabulary with no hints. `name` completes "this text is not …".
    pub fn new(name: impl Into<String>, tables: Cow<'static, Tables>) -> Self {
        let (hints, guide, namesakes) = Default::default();
        Self {
            name: name.into(),
            tables,
            hints_text: "".into(),
            statistics: "",
            hints,
            guide,
            namesakes,
        }
    }

    /// Sets the hints, which must have been made for these tables.
    #[must_use]
    pub fn with_hints(self, hints: Hints) -> Self {
        Self { hints: hints.into(), ..Self::new(self.name, self.tables) }
    }

    /// Sets hints by their text. Any statistics stay.
    pub(crate) fn with_hints_text(self, text: String) -> Result<Self, HintsError> {
        let (hints, statistics) = (Hints::parse(&text, &self.tables)?, self.statistics);
        Ok(Self { hints_text: text.into(), statistics, ..self.with_hints(hints) })
    }

    pub(crate) fn with_built_in_hints(self, hints: &'static str, statistics: &'static str) -> Self {
        Self { hints_text: hints.into(), statistics, ..Self::new(self.name, self.tables) }
    }

    /// The tables.
    pub fn tables(&self) -> &Tables {
        &self.tables
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The hints, without any built-in statistics.
    pub(crate) fn hints(&self) -> &Hints {
        self.hints.get_or_init(|| self.parse(&self.hints_text))
    }

    #[doc(hidden)]
    pub fn guide(&self) -> &Guide {
        let hints = || match self.statistics {
            "" => self.hints().clone(),
            statistics => self.parse(&format!("{}\n{statistics}", self.hints_text)),
        };
        self.guide.get_or_init(|| Guide::new(&self.tables, hints()))
    }

    fn parse(&self, built_in: &str) -> Hints {
        Hints::parse(built_in, &self.tables).unwrap_or_else(|error| {
            panic!("the built-in hints for {} are wrong: {error}", self.name)
        })
    }

    /// The words for a terminal that are given and not derived.
    pub(crate) fn given_words(&self, terminal: TerminalId) -> Option<&str> {
        let hinted = self.hints().name(Symbol::Terminal(terminal));
        hinted.or((terminal == TerminalId::END).then_some(END))
    }

    /// A terminal for programs, which rely on it: its spelling, given words, or its name in the grammar.
    pub(crate) fn label(&self, terminal: TerminalId) -> &str {
        let given = self.tables.spelling(terminal).or_else(|| self.given_words(terminal));
        given.unwrap_or_else(|| self.tables.terminal_name(terminal))
    }

    /// The labels of `terminals`, each once.
    pub(crate) fn labels(&self, terminals: &[TerminalId]) -> Vec<String> {
        let namesakes = self.namesakes.get_or_init(|| {
            let mut firsts = HashMap::new();
            self.tables
                .terminals()
                .map(|it| *firsts.entry(self.label(it)).or_insert(it.index()))
                .collect()
        });
        let (mut labels, mut seen) =
            (Vec::with_capacity(terminals.len()), vec![false; namesakes.len()]);
        let is_new = |it: &&TerminalId| !std::mem::replace(&mut seen[namesakes[it.index()]], true);
        labels.extend(terminals.iter().filter(is_new).map(|&it| self.label(it).to_owned()));
        labels
    }

    /// A terminal's spelling, or the placeholder that the hints give.
    pub(crate) fn text_of(&self, terminal: TerminalId) -> Option<&str> {
        self.tables.spelling(terminal).or_else(|| self.hints().placeholder(terminal))
    }
}

impl fmt::Debug for Vocabulary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Vocabulary")
            .field("name", &self.name)
            .field("tables", &self.tables)
            .finish_non_exhaustive()
    }
}
