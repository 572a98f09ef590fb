//! What a grammar's author can add to the tables: names, costs, patterns and statistics.

mod dialect;
mod example;
mod lexer;
mod pattern;
mod statistics;
mod symbols;
mod text;
mod words;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use hashbrown::HashMap;

use self::dialect::Dialect;
pub use self::example::Example;
pub use self::lexer::LexerHint;
pub(crate) use self::pattern::{Description, Output, Part, Pattern, RepairPattern};
use self::statistics::Counts;
pub(crate) use self::statistics::Statistics;
use self::symbols::Symbols;
pub use self::words::HintsError;
use self::words::Word;
use crate::conventions::{BRACKETS, VALUE_WORDS};
use crate::{NonterminalId, Symbol, SyntaxError, Tables, TerminalId, Token};

/// The highest cost that a hints file can give, apart from `never`.
const MAX_COST: u32 = 1000;

/// Display names, costs and repair patterns for one grammar. They shape advice, never detection.
///
/// ```
/// # let tables = onward::example::nested();
/// use onward::Hints;
///
/// let hints = Hints::parse(r#"
/// name S "a term"
/// inside S "these parentheses"
/// "(" ")" => "x" (1) "write `x` for nothing"
/// "#, &tables)?;
/// assert_eq!(hints.inside(tables.nonterminal("S").unwrap()), Some("these parentheses"));
///
/// let error = Hints::parse("\nname T \"a type\"", &tables).unwrap_err();
/// assert_eq!(error.to_string(), "2:6: the grammar has no symbol `T`");
/// # Ok::<(), onward::HintsError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Hints {
    texts: HashMap<(Topic, Symbol), String>,
    costs: Vec<u32>,
    /// For each terminal, the first with the same spelling.
    kinds: Vec<TerminalId>,
    /// Opening and closing brackets, as kinds.
    pub(crate) pairs: Vec<(TerminalId, TerminalId)>,
    /// Panic mode's synchronising tokens, as kinds.
    sync: Vec<TerminalId>,
    /// What starts a comment, and what ends it unless the line does.
    comment: Option<(String, Option<String>)>,
    dialects: Vec<Dialect>,
    pub(crate) patterns: Vec<RepairPattern>,
    pub(crate) descriptions: Vec<Description>,
    examples: Vec<Example>,
    pub(crate) statistics: Statistics,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Topic {
    Name,
    Inside,
    Placeholder,
    Invalid,
    Misplaced,
}

impl Hints {
    /// The cost of a terminal that no fix should insert.
    pub(crate) const NEVER: u32 = 1 << 20;

    /// What the tables alone tell.
    pub fn new(tables: &Tables) -> Self {
        let mut first = HashMap::new();
        let kind = |t| tables.spelling(t).map_or(t, |spelling| *first.entry(spelling).or_insert(t));
        let kinds = tables.terminals().map(kind).collect();
        let cost = |terminal| match tables.spelling(terminal) {
            _ if terminal == TerminalId::END => 0,
            // A placeholder marks a missing value, where `true` or `null` would hide it.
            Some(word) if VALUE_WORDS.iter().any(|value| value.eq_ignore_ascii_case(word)) => 3,
            Some(_) => 1,
            None => 2,
        };
        let pair = |(open, close)| Some((*first.get(open)?, *first.get(close)?));
        Self {
            texts: HashMap::new(),
            costs: tables.terminals().map(cost).collect(),
            kinds,
            pairs: BRACKETS.into_iter().filter_map(pair).collect(),
            sync: Vec::new(),
            comment: None,
            dialects: Vec::new(),
            patterns: Vec::new(),
            descriptions: Vec::new(),
            examples: Vec::new(),
            statistics: Statistics::default(),
        }
    }

    /// Reads a hints file. `docs/advice.md` describes the format.
    ///
    /// # Errors
    ///
    /// At the first entry that is malformed or names something that the grammar lacks.
    pub fn parse(text: &str, tables: &Tables) -> Result<Self, HintsError> {
        Self::parse_respelt(text, tables, tables)
    }

    /// Reads hints that were written for `original`, for a copy of those tables in which some
    /// terminals have been given other spellings. It fails only if `parse` fails with `original`.
    #[doc(hidden)]
    pub fn parse_respelt(
        text: &str,
        original: &Tables,
        respelt: &Tables,
    ) -> Result<Self, HintsError> {
        let (mut hints, symbols) = (Self::new(respelt), Symbols::new(original, respelt));
        let mut counts = Counts::default();
        words::entries(text, |words| hints.add(words, &symbols, &mut counts))?;
        Ok(Self { statistics: Statistics::new(&counts), ..hints })
    }

    fn add(
        &mut self,
        words: &[Word<'_>],
        symbols: &Symbols<'_>,
        counts: &mut Counts,
    ) -> Result<(), HintsError> {
        if Example::is_meant(words) {
            self.examples.push(Example::parse(words)?);
            return Ok(());
        }
        if let Some(arrow) = words.iter().position(|word| word.is("=>")) {
            self.patterns.push(RepairPattern::parse(words, arrow, symbols)?);
            return Ok(());
        }
        let (keyword, rest) = (&words[0], &words[1..]);
        let usage = |form| keyword.error(format!("write `{} {form}`", keyword.text));
        let topic = match (&*keyword.text, rest) {
            ("name", _) => Topic::Name,
            ("inside", _) => Topic::Inside,
            ("placeholder", _) => Topic::Placeholder,
            ("invalid", _) => Topic::Invalid,
            ("misplaced", _) => Topic::Misplaced,
            ("mistake" | "otherwise", _) => {
                self.descriptions.push(Description::parse(keyword, rest, symbols)?);
                return Ok(());
            }
            ("cost", [terminals @ .., cost]) if !terminals.is_empty() => {
                return self.add_cost(terminals, cost, symbols);
            }
            ("cost", _) => return Err(usage("TERMINAL… NUMBER")),
            ("pair", [open, close]) => {
                let pair =
                    (self.kind(symbols.terminal(open)?), self.kind(symbols.terminal(close)?));
                self.pairs.push(pair);
                return Ok(());
            }
            ("pair", _) => return Err(usage("OPENING CLOSING")),
            ("sync", []) => return Err(usage("TERMINAL…")),
            ("sync", terminals) => {
                for word in terminals {
                    self.sync.push(self.kind(symbols.terminal(word)?));
                }
                return Ok(());
            }
            ("comment", [open, close @ ..])
                if close.len() <= 1 && rest.iter().all(|it| it.quoted) =>
            {
                self.comment =
                    Some((open.text.to_string(), close.first().map(|it| it.text.to_string())));
                return Ok(());
            }
            ("comment", _) => return Err(usage("\"START\"` or `comment \"START\" \"END\"")),
            ("dialect", [name, signs @ ..]) if name.quoted && !signs.is_empty() => {
                self.dialects.push(Dialect::parse(name, signs, symbols)?);
                return Ok(());
            }
            ("dialect", _) => return Err(usage("\"name\" TERMINAL…")),
            ("action" | "define" | "rule", _) => return LexerHint::parse(keyword, rest).map(drop),
            ("after", _) => return self.add_counts(keyword, rest, symbols, counts),
            _ => {
                return Err(keyword.error(
                    "expected `name`, `inside`, `placeholder`, `invalid`, `cost`, `pair`, `after`, \
                     `sync`, `comment`, `dialect`, `misplaced`, `mistake`, `otherwise`, `example`, `action`, \
                     `define`, `rule`, \
                     or a pattern with `=>`",
                ));
            }
        };
        match rest {
            [names @ .., text] if !names.is_empty() && text.quoted => {
                names.iter().try_for_each(|name| self.add_text(topic, name, &text.text, symbols))
            }
            _ => Err(usage("SYMBOL… \"text\"")),
        }
    }

    fn add_text(
        &mut self,
        topic: Topic,
        name: &Word<'_>,
        text: &str,
        symbols: &Symbols<'_>,
    ) -> Result<(), HintsError> {
        for &symbol in symbols.all(name)? {
            let wanted = match (topic, symbol) {
                (Topic::Inside | Topic::Misplaced, Symbol::Terminal(_)) => "nonterminal",
                (Topic::Placeholder | Topic::Invalid, Symbol::Nonterminal(_)) => "terminal",
                _ => {
                    self.texts.insert((topic, symbol), text.into());
                    continue;
                }
            };
            return Err(name.error(format!("`{}` is not a {wanted}", name.text)));
        }
        Ok(())
    }

    fn add_cost(
        &mut self,
        terminals: &[Word<'_>],
        cost: &Word<'_>,
        symbols: &Symbols<'_>,
    ) -> Result<(), HintsError> {
        let value = match cost.text.parse() {
            Ok(value @ 1..=MAX_COST) => value,
            _ if cost.is("never") => Self::NEVER,
            _ => return Err(cost.error(format!("a cost is from 1 to {MAX_COST}, or `never`"))),
        };
        for word in terminals {
            let kind = self.kind(symbols.terminal(word)?);
            let costs = self.costs.iter_mut().zip(&self.kinds).filter(|(_, other)| **other == kind);
            costs.for_each(|(cost, _)| *cost = value);
        }
        Ok(())
    }

    /// `after A B C : D 12 E 3`
    fn add_counts(
        &self,
        keyword: &Word<'_>,
        words: &[Word<'_>],
        symbols: &Symbols<'_>,
        counts: &mut Counts,
    ) -> Result<(), HintsError> {
        let colon = words.iter().position(|word| word.is(":"));
        let Some(colon) = colon.filter(|&n| n <= Statistics::CONTEXT && (words.len() - n) % 2 == 1)
        else {
            return Err(keyword
                .error("write `after`, up to three terminals, `:`, and terminals with counts"));
        };
        let kind = |word| symbols.terminal(word).map(|terminal| self.kinds[terminal.index()]);
        let context = words[..colon].iter().map(kind).collect::<Result<Vec<_>, _>>()?;
        for pair in words[colon + 1..].chunks_exact(2) {
            let (next, count) = (&pair[0], &pair[1]);
            let value = count.text.parse().ok().filter(|&value| value > 0);
            let value = value.ok_or_else(|| count.error("a count is a whole number above 0"))?;
            counts.add(&context, kind(next)?, value);
        }
        Ok(())
    }

    /// Sets what messages call a symbol, as a `name` entry does.
    #[must_use]
    pub fn with_name(mut self, symbol: Symbol, name: impl Into<String>) -> Self {
        self.texts.insert((Topic::Name, symbol), name.into());
        self
    }

    /// Keeps a terminal out of all insertions that can do without it.
    #[doc(hidden)]
    pub fn forbid(&mut self, terminal: TerminalId) {
        self.costs[terminal.index()] = Self::NEVER;
    }

    fn text(&self, topic: Topic, symbol: Symbol) -> Option<&str> {
        self.texts.get(&(topic, symbol)).map(String::as_str)
    }

    /// What messages call a symbol, such as "an expression".
    pub fn name(&self, symbol: Symbol) -> Option<&str> {
        self.text(Topic::Name, symbol)
    }

    /// What follows "in" for an error inside a nonterminal, such as "the arguments of this call".
    pub fn inside(&self, nonterminal: NonterminalId) -> Option<&str> {
        self.text(Topic::Inside, Symbol::Nonterminal(nonterminal))
    }

    /// The message for a whole nonterminal that stands where it cannot.
    pub(crate) fn misplaced(&self, nonterminal: NonterminalId) -> Option<&str> {
        self.text(Topic::Misplaced, Symbol::Nonterminal(nonterminal))
    }

    /// The `example` entries.
    #[doc(hidden)]
    pub fn examples(&self) -> &[Example] {
        &self.examples
    }

    /// The text that a fix inserts for a terminal with no fixed spelling.
    pub fn placeholder(&self, terminal: TerminalId) -> Option<&str> {
        self.text(Topic::Placeholder, Symbol::Terminal(terminal))
    }

    /// The message for a terminal that stands for a lexical error.
    pub fn invalid(&self, terminal: TerminalId) -> Option<&str> {
        self.text(Topic::Invalid, Symbol::Terminal(terminal))
    }

    /// Whether a token is a lexical error, or of a terminal that stands for one.
    #[doc(hidden)]
    pub fn is_malformed(&self, token: &Token) -> bool {
        token.kind().is_none_or(|kind| self.invalid(kind).is_some())
    }

    /// The cost of inserting a terminal. Unless set, it is 1 with a fixed spelling, 2 without, and 3
    /// for values such as `true` and `null`.
    pub fn cost(&self, terminal: TerminalId) -> u32 {
        self.costs[terminal.index()]
    }

    /// What starts a comment, and what ends it unless the end of its line does.
    pub fn comment(&self) -> Option<(&str, Option<&str>)> {
        self.comment.as_ref().map(|(open, close)| (open.as_str(), close.as_deref()))
    }

    /// The name of a dialect whose signs lie at `error`. `first` is the input's first error, and
    /// `is_name` tells the words that the input uses as names. `tokens` is called only if needed.
    #[doc(hidden)]
    pub fn dialect<'t>(
        &self,
        [first, error]: [&SyntaxError; 2],
        text: &str,
        tokens: impl Fn() -> &'t [Token],
        is_name: impl Fn(&Token) -> bool,
    ) -> Option<&str> {
        let shows = |it: &&Dialect| it.shows_at([first, error], text, &tokens, &is_name);
        self.dialects.iter().find(shows).map(|it| it.name.as_str())
    }

    /// Whether a `sync` entry names this terminal, as one for panic mode to skip to.
    pub fn is_sync(&self, terminal: TerminalId) -> bool {
        self.sync.contains(&self.kind(terminal))
    }

    /// The first terminal with the same spelling, which stands for them all in advice.
    pub(crate) fn kind(&self, terminal: TerminalId) -> TerminalId {
        self.kinds.get(terminal.index()).copied().unwrap_or(terminal)
    }
}
