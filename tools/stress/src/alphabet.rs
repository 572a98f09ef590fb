//! The terminals that an input can hold: their names, and which can follow which.

use std::collections::HashMap;

use onward::{StackSet, Tables, TerminalId, Token};

/// Stands in a witness for a lexical error, where no terminal can cause an error.
pub(crate) const INVALID: &str = "$invalid";

pub(crate) struct Alphabet {
    /// All terminals but the end of input.
    pub(crate) all: Vec<TerminalId>,
    /// Those that some state shifts.
    pub(crate) used: Vec<TerminalId>,
    followers: Vec<Vec<TerminalId>>,
    names: Vec<String>,
}

pub(crate) fn token(terminal: TerminalId) -> Token {
    Token::new(terminal, 0..0)
}

impl Alphabet {
    pub(crate) fn new(tables: &Tables) -> Self {
        let all: Vec<_> = tables.terminals().skip(1).collect();
        let is_used = |&terminal: &TerminalId| !tables.terminal_seeds(terminal).is_empty();
        let used: Vec<_> = all.iter().copied().filter(is_used).collect();
        let mut stacks = StackSet::new(tables);
        let followers = tables.terminals().map(|first| {
            stacks.forget();
            let candidates = if stacks.shift(&token(first)) { &used[..] } else { &[] };
            candidates.iter().copied().filter(|&next| stacks.allows(next)).collect()
        });
        let followers = followers.collect();
        // Display names can repeat, and a witness must read back as the same terminals.
        let mut seen = HashMap::new();
        let names = tables.terminals().map(|terminal| {
            let name = tables.spelling(terminal).unwrap_or(tables.terminal_name(terminal));
            match *seen.entry(name).and_modify(|count| *count += 1).or_insert(1) {
                1 => name.to_owned(),
                count => format!("{name}#{count}"),
            }
        });
        Self { names: names.collect(), all, used, followers }
    }

    /// The terminals that can follow `terminal` somewhere.
    pub(crate) fn followers(&self, terminal: TerminalId) -> &[TerminalId] {
        &self.followers[terminal.index()]
    }

    /// A terminal's spelling, or else its name. No two are the same.
    pub(crate) fn name(&self, terminal: TerminalId) -> &str {
        &self.names[terminal.index()]
    }

    pub(crate) fn names(&self, tokens: &[Token]) -> Vec<String> {
        let name = |token: &Token| token.kind().map_or(INVALID, |kind| self.name(kind));
        tokens.iter().map(|token| name(token).to_owned()).collect()
    }

    /// The inverse of [`names`](Self::names).
    pub(crate) fn token_named(&self, name: &str) -> Option<Token> {
        let terminal = self.all.iter().copied().find(|&terminal| self.name(terminal) == name);
        terminal.map(token).or((name == INVALID).then_some(Token::invalid(0..0)))
    }
}
