//! Stands in for the user's lexer, which cannot be called again.
//!
//! Advice asks a lexer only whether two texts need a space between them, for a sample of each
//! kind of token, and for the cause of an invalid one. The tokens already seen answer that.

use std::collections::BTreeMap;
use std::ops::Range;

use onward::{Tables, TerminalId, Token};
use onward_check::{Finding, Lexer};

/// Longer tokens are not remembered.
const MAX_LEXEME: usize = 32;

pub(super) struct StandIn {
    /// The spellings, and the shortest lexeme seen of each other terminal.
    known: BTreeMap<String, TerminalId>,
    /// Offending tokens with their messages, in order.
    causes: Vec<(Range<usize>, String)>,
}

impl StandIn {
    pub(super) fn new(
        tables: &Tables,
        text: &str,
        tokens: &[Token],
        causes: Vec<(Range<usize>, String)>,
    ) -> Self {
        let mut lexemes: Vec<_> = tables.terminals().map(|t| tables.spelling(t)).collect();
        for token in tokens {
            let lexeme = &text[token.span()];
            if let Some(kind) = token.kind().filter(|&kind| tables.spelling(kind).is_none())
                && (1..lexemes[kind.index()].map_or(MAX_LEXEME, str::len)).contains(&lexeme.len())
            {
                lexemes[kind.index()] = Some(lexeme);
            }
        }
        let known = lexemes.into_iter().zip(tables.terminals());
        let known = known.filter_map(|(lexeme, terminal)| Some((lexeme?.to_owned(), terminal)));
        Self { known: known.collect(), causes }
    }
}

impl Lexer for StandIn {
    /// Takes the longest of a known lexeme, a word and a character. The last two have no known
    /// kind, and read as the end of input.
    fn scan(&self, text: &str, emit: &mut dyn FnMut(&[Token])) -> Vec<Finding> {
        let mut rest = text.trim_start();
        while let Some(first) = rest.chars().next() {
            let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
            let least = word.max(first.len_utf8());
            let known = |length| Some((length, *self.known.get(rest.get(..length)?)?));
            let longest = (least..=MAX_LEXEME).rev().find_map(known);
            let (length, terminal) = longest.unwrap_or((least, TerminalId::END));
            let start = text.len() - rest.len();
            emit(&[Token::new(terminal, start..start + length)]);
            rest = rest[length..].trim_start();
        }
        Vec::new()
    }

    fn explain(&self, _: &str, token: &Token) -> Finding {
        let key = |span: &Range<usize>| (span.start, span.end);
        let cause = self.causes.binary_search_by_key(&key(&token.span()), |cause| key(&cause.0));
        let message = cause.map_or("invalid token", |index| &self.causes[index].1);
        Finding::new("invalid-token", message, token.span())
    }

    fn samples(&self) -> Vec<String> {
        self.known.keys().cloned().collect()
    }
}
