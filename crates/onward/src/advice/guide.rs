//! What advice knows of a grammar, worked out once.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::roles::Roles;
use super::spellings::Spellings;
use super::suffix::{Suffixes, ViableSuffix};
use super::triggers::Trigger;
use super::{Insertions, Nesting, Repair, Role, correctable, patterns::Matcher};
use crate::naming::{plain_words, with_article};
use crate::tables::{Lists, TerminalSet};
use crate::{Hints, NonterminalId, StateId, Symbol, Tables, TerminalId, Token};

/// A grammar's hints, with the tables of cheapest insertions that follow from their costs.
///
/// Each method that takes tables must be given those that the guide was made for.
///
/// ```
/// # let tables = onward::example::nested();
/// use onward::advice::Guide;
/// use onward::{Hints, StateId};
///
/// // S → "(" S ")" | "x"
/// let guide = Guide::new(&tables, Hints::new(&tables));
/// let [open, close, x] = ["(", ")", "x"].map(|name| tables.terminal(name).unwrap());
/// assert_eq!(guide.cheapest_insertion(&tables, &[StateId::START], close), Some(vec![open, x]));
/// assert!(!guide.is_insert_correctable(&tables)); // nothing lets a second `x` in
/// ```
#[derive(Clone, Debug)]
pub struct Guide {
    pub(super) hints: Hints,
    pub(super) insertions: Insertions,
    /// One token for each kind that a fix may insert, with all the readings of its spelling.
    pub(super) vocabulary: Vec<Token>,
    /// The same with their kinds, those that have no spelling first.
    pub(super) by_class_first: Vec<(TerminalId, Token)>,
    /// For each terminal, the token that a fix inserts for it.
    tokens: Vec<Token>,
    /// For each terminal, its kind, and whether it ends a statement or is a part of a pair.
    shapes: Vec<(TerminalId, bool)>,
    pub(super) roles: Roles,
    pub(super) spellings: Spellings,
    /// For each repair pattern of the hints.
    pub(super) triggers: Vec<Trigger>,
    /// For each nonterminal with a name, the terminals that it can start with.
    pub(super) firsts: Lists<TerminalId>,
    /// For each kind of token, which terminals have an action in some state that its shift enters.
    neighbours: Vec<TerminalSet>,
    names: Vec<Option<String>>,
    insides: Vec<Option<String>>,
    /// Whether the hints say which nonterminals are context.
    has_insides: bool,
}

impl Guide {
    /// Builds the tables for advice. For a grammar of Java's size that takes a few milliseconds.
    pub fn new(tables: &Tables, hints: Hints) -> Self {
        let mut vocabulary: Vec<Token> = Vec::new();
        let insertable =
            |&t: &TerminalId| hints.cost(t) < Hints::NEVER && !tables.terminal_seeds(t).is_empty();
        let mut terminals: Vec<_> = tables.terminals().skip(1).filter(insertable).collect();
        terminals.sort_by_key(|&terminal| hints.kind(terminal));
        for readings in terminals.chunk_by(|&a, &b| hints.kind(a) == hints.kind(b)) {
            let readings = readings.iter().take(Token::MAX_READINGS);
            vocabulary
                .push(readings.fold(Token::invalid(0..0), |token, &reading| token.or(reading)));
        }
        // Without hints, the grammar's own names are the best there is.
        let texts = |hint: &dyn Fn(NonterminalId) -> Option<String>,
                     fallback: fn(String) -> String| {
            let hinted: Vec<_> = tables.nonterminals().map(hint).collect();
            if hinted.iter().any(Option::is_some) {
                return hinted;
            }
            tables
                .nonterminals()
                .map(|n| plain_words(tables.nonterminal_name(n)).map(fallback))
                .collect()
        };
        let names = texts(&|n| hints.name(Symbol::Nonterminal(n)).map(String::from), with_article);
        let insides =
            texts(&|n| hints.inside(n).map(String::from), |name| String::from("this ") + &name);
        let insertions = Insertions::new(tables, &hints);
        let first = |nonterminal: NonterminalId| {
            let (symbol, insertions) = (Symbol::Nonterminal(nonterminal), &insertions);
            let count = if names[nonterminal.index()].is_some() { usize::MAX } else { 0 };
            tables.terminals().take(count).filter(move |&t| insertions.starts_with(symbol, t))
        };
        let token = |terminal| {
            let kind = |token: &Token| token.kind().map(|first| hints.kind(first));
            let found = vocabulary.binary_search_by_key(&Some(hints.kind(terminal)), kind);
            found.map_or(Token::new(terminal, 0..0), |index| vocabulary[index])
        };
        let kinds = vocabulary.iter().filter_map(Token::kind).map(|first| hints.kind(first));
        let mut by_class_first: Vec<_> = kinds.clone().zip(vocabulary.iter().copied()).collect();
        by_class_first.sort_by_key(|(_, token)| {
            token.kind().and_then(|kind| tables.spelling(kind)).is_some()
        });
        let roles = Roles::new(tables, &hints, &insertions);
        let shape =
            |kind| (kind, roles.nesting(kind).is_some() || roles.role(kind) == Role::Terminator);
        Self {
            has_insides: tables.nonterminals().any(|it| hints.inside(it).is_some()),
            tokens: tables.terminals().map(token).collect(),
            spellings: Spellings::new(tables, kinds),
            firsts: tables.nonterminals().map(first).collect(),
            shapes: tables.terminals().map(|it| hints.kind(it)).map(shape).collect(),
            roles,
            triggers: hints
                .patterns
                .iter()
                .map(|it| Trigger::new(tables, &insertions, it))
                .collect(),
            insertions,
            by_class_first,
            neighbours: neighbours(tables, &hints),
            hints,
            vocabulary,
            names,
            insides,
        }
    }

    /// The hints.
    pub fn hints(&self) -> &Hints {
        &self.hints
    }

    /// What messages call a nonterminal, such as "an expression". With no hints, it has a name only if
    /// its own reads as words.
    pub fn name(&self, nonterminal: NonterminalId) -> Option<&str> {
        self.names[nonterminal.index()].as_deref()
    }

    /// What follows "in" for an error inside a nonterminal.
    pub fn inside(&self, nonterminal: NonterminalId) -> Option<&str> {
        self.insides[nonterminal.index()].as_deref()
    }

    /// What tells constructs apart, for a nonterminal that is one. With no hints, all are but the
    /// generator's helpers, whether there are words for them or not.
    pub(super) fn construct<'s>(
        &'s self,
        tables: &'s Tables,
        nonterminal: NonterminalId,
    ) -> Option<&'s str> {
        let name = tables.nonterminal_name(nonterminal);
        let is_own = || {
            name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '-')
        };
        self.inside(nonterminal).or_else(|| (!self.has_insides && is_own()).then_some(name))
    }

    /// The cheapest string that `symbols` derive: the S table. `None` if there is none, or one of
    /// them needs more than 256 tokens.
    pub fn cheapest_derivation(&self, symbols: &[Symbol]) -> Option<Vec<TerminalId>> {
        self.insertions.spell_out(symbols)
    }

    /// Whether `symbol` derives a string that starts with `terminal`.
    pub fn starts_with(&self, symbol: Symbol, terminal: TerminalId) -> bool {
        self.insertions.starts_with(symbol, terminal)
    }

    /// The cheapest insertion after which `terminal` can follow `stack`, given from its bottom.
    ///
    /// It follows the productions, so tables with resolved conflicts may refuse it.
    pub fn cheapest_insertion(
        &self,
        tables: &Tables,
        stack: &[StateId],
        terminal: TerminalId,
    ) -> Option<Vec<TerminalId>> {
        self.suffixes(tables, stack).insertion(terminal)
    }

    /// The cheapest viable suffix of `stack`, given from its bottom. For the top part of a stack,
    /// it is as much of the suffix as that part tells.
    pub fn viable_suffix(&self, tables: &Tables, stack: &[StateId]) -> Option<ViableSuffix> {
        self.suffixes(tables, stack).viable_suffix()
    }

    /// Whether every error can be corrected by insertions alone. Terminals that no rule uses do
    /// not count.
    pub fn is_insert_correctable(&self, tables: &Tables) -> bool {
        let mut used = tables.terminals().filter(|&t| !tables.terminal_seeds(t).is_empty());
        !used.any(|terminal| correctable::can_be_ruled_out(tables, &self.insertions, terminal))
    }

    /// The matches of the repair patterns around the offending token `tokens[error]`, in the order
    /// in which Yun, Choe and Han (1993) choose: leftmost, then shortest, then cheapest.
    ///
    /// The caller checks which of them parse. `text` is what the tokens' spans point into, or empty.
    pub fn pattern_repairs(
        &self,
        tables: &Tables,
        tokens: &[Token],
        text: &str,
        error: usize,
    ) -> Vec<Repair> {
        Matcher::new(tables, self, tokens, text, error).repairs(0, None)
    }

    /// A token for `terminal`, with every reading that its spelling has.
    pub fn token(&self, terminal: TerminalId) -> Token {
        self.tokens.get(terminal.index()).copied().unwrap_or(Token::new(terminal, 0..0))
    }

    /// What has been read from the productions, a line for each fact: "Pair: if end", "Separator: ,".
    #[doc(hidden)]
    pub fn describe_roles(&self, tables: &Tables) -> Vec<String> {
        let text = |terminal| tables.spelling(terminal).unwrap_or(tables.terminal_name(terminal));
        let pairs = self.roles.pairs.iter().map(|&(a, b)| format!("Pair: {} {}", text(a), text(b)));
        let roles = tables.terminals().map(|terminal| match self.roles.nesting(terminal) {
            Some(Nesting::Divides(_)) => format!("Divider: {}", text(terminal)),
            _ => format!("{:?}: {}", self.roles.role(terminal), text(terminal)),
        });
        pairs.chain(roles).collect()
    }

    /// A quick test that spares most trials: whether a token with one of the readings `second` may
    /// follow one of the kind `first`.
    pub(super) fn may_follow(&self, first: TerminalId, second: &[TerminalId]) -> bool {
        second.iter().any(|&reading| self.neighbours[first.index()].contains(reading))
    }

    /// What a token counts as in advice. A lexical error is of no kind that the tables have.
    pub(super) fn kind(&self, token: &Token) -> TerminalId {
        token.kind().map_or(TerminalId::new(Tables::MAX_COUNT), |first| self.hints.kind(first))
    }

    /// Its [kind](Self::kind), and whether it ends a statement or is a part of a pair.
    #[inline]
    pub(super) fn kind_and_shape(&self, token: &Token) -> (TerminalId, bool) {
        let known = token.kind().and_then(|first| self.shapes.get(first.index()));
        known.copied().unwrap_or_else(|| (self.kind(token), false))
    }

    /// Whether a token is a lexical error, or of a terminal that the hints say stands for one.
    #[doc(hidden)]
    pub fn is_malformed(&self, token: &Token) -> bool {
        self.hints.is_malformed(token)
    }

    /// The cheapest tokens that finish all that is open on `stack`.
    pub(super) fn completion(&self, tables: &Tables, stack: &[StateId]) -> Vec<TerminalId> {
        let suffixes = self.suffixes(tables, stack);
        suffixes.spell_out(&suffixes.completion().unwrap_or_default())
    }

    pub(super) fn suffixes<'a>(&'a self, tables: &'a Tables, stack: &'a [StateId]) -> Suffixes<'a> {
        Suffixes { tables, insertions: &self.insertions, stack }
    }
}

fn neighbours(tables: &Tables, hints: &Hints) -> Vec<TerminalSet> {
    let seeds = tables
        .terminals()
        .flat_map(|t| tables.terminal_seeds(t).iter().map(move |&s| (hints.kind(t).index(), s)));
    let followers = |states: &[StateId]| tables.alphabet.with_action(states.iter().copied());
    Lists::grouped(tables.terminals().len(), seeds).iter().map(followers).collect()
}
