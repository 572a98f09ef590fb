//! What diagnostics call tokens and sets of tokens.

use onward::{Symbol, TerminalId, Token};

use crate::Language;
use crate::words::{quoted, shortened};

const END: &str = "end of input";
/// The `found` field is cut after this many characters.
pub(crate) const MAX_FOUND: usize = 200;

impl Language {
    /// A terminal as people write it, or its name.
    pub(crate) fn label(&self, terminal: TerminalId) -> &str {
        let tables = self.tables();
        let name = || self.hints().name(Symbol::Terminal(terminal));
        let own = if terminal == TerminalId::END { END } else { tables.terminal_name(terminal) };
        tables.spelling(terminal).or_else(name).unwrap_or(own)
    }

    /// The labels of `terminals`, each once.
    pub(crate) fn labels(&self, terminals: &[TerminalId]) -> Vec<String> {
        distinct(terminals.iter().map(|&terminal| self.label(terminal)))
    }

    /// A terminal in a sentence: `` `;` `` or "a name".
    pub(crate) fn phrase(&self, terminal: TerminalId) -> String {
        match self.tables().spelling(terminal) {
            Some(spelling) => quoted(spelling),
            None => self.label(terminal).into(),
        }
    }

    /// The phrases for `symbols`, each once. Terminals that the hints give one name, such as
    /// "an operator", go by it when there are several.
    pub(crate) fn phrases(&self, symbols: &[Symbol]) -> Vec<String> {
        let name = |symbol| self.hints().name(symbol);
        let is_shared =
            |own: &&str| symbols.iter().filter(|&&other| name(other) == Some(own)).count() > 2;
        let phrases: Vec<String> = (symbols.iter())
            .map(|&symbol| match symbol {
                Symbol::Terminal(terminal) => name(symbol)
                    .filter(is_shared)
                    .map_or_else(|| self.phrase(terminal), String::from),
                Symbol::Nonterminal(nonterminal) => {
                    self.guide().name(nonterminal).unwrap_or_default().into()
                }
            })
            .collect();
        let mut phrases = distinct(phrases.iter().map(String::as_str));
        phrases.sort_by_key(|phrase| phrase == END);
        phrases
    }

    /// The offending text: as it stands, and in a sentence.
    pub(crate) fn found(&self, token: &Token, lexeme: Option<&str>) -> (String, String) {
        match (token.kind(), lexeme.filter(|lexeme| !lexeme.is_empty())) {
            (_, Some(lexeme)) => (shortened(lexeme, MAX_FOUND), quoted(lexeme)),
            (Some(kind), None) => (self.label(kind).into(), self.phrase(kind)),
            (None, None) => (String::new(), "an invalid token".into()),
        }
    }
}

fn distinct<'a>(texts: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut seen = std::collections::HashSet::new();
    texts.filter(|text| seen.insert(*text)).map(String::from).collect()
}
