//! What diagnostics call tokens and sets of tokens. No raw name from a grammar gets into a message.

use onward::naming::class_words;
use onward::text::{END, quoted};
use onward::{Symbol, SyntaxError, TerminalId};

use super::document::Document;

/// A message lists at most this many things that were expected.
const MAX_LISTED: usize = 6;

impl Document<'_> {
    /// What completes "this text is not …". Most projects' grammar files are named for what they are.
    pub(super) fn language_name(&self) -> &str {
        let name = self.vocabulary.name();
        let is_generic = ["gram", "grammar", "parse", "parser", "y"]
            .iter()
            .any(|it| name.eq_ignore_ascii_case(it));
        if is_generic { "in the language" } else { name }
    }

    /// Words for a terminal with no spelling: from the hints, or else by what it matches.
    fn words(&self, terminal: TerminalId) -> Option<String> {
        let derived = || class_words(self.tables().terminal_name(terminal), self.text_of(terminal));
        self.vocabulary.given_words(terminal).map(String::from).or_else(derived)
    }

    /// A terminal in a sentence, if there are words for it: `` `;` `` or "a name".
    pub(super) fn phrase(&self, terminal: TerminalId) -> Option<String> {
        match self.tables().spelling(terminal) {
            Some("\n" | "\r\n") => Some("a line break".into()),
            Some(spelling) => Some(quoted(spelling)),
            None => self.words(terminal),
        }
    }

    /// Phrases that cover all of `symbols`, or none if they would be too many. Terminals that the
    /// hints give one name, such as "an operator", go by it when there are several.
    pub(super) fn short_list(&self, symbols: &[Symbol]) -> Vec<String> {
        let name = |symbol| self.vocabulary.hints().name(symbol);
        let is_shared =
            |own: &&str| symbols.iter().filter(|&&other| name(other) == Some(own)).nth(2).is_some();
        let phrase = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => {
                name(symbol).filter(is_shared).map(String::from).or_else(|| self.phrase(terminal))
            }
            Symbol::Nonterminal(nonterminal) => {
                self.vocabulary.guide().name(nonterminal).map(String::from)
            }
        };
        let mut phrases = Vec::new();
        for phrase in symbols.iter().map(phrase) {
            match phrase {
                Some(phrase) if phrases.contains(&phrase) => {}
                Some(phrase) if phrases.len() < MAX_LISTED => phrases.push(phrase),
                _ => return Vec::new(),
            }
        }
        phrases.sort_by_key(|phrase| phrase == END);
        phrases
    }

    /// The text of the offending token, unless it has none.
    pub(super) fn lexeme(&self, error: &SyntaxError) -> Option<&str> {
        self.text().get(error.span()).filter(|lexeme| !lexeme.is_empty())
    }

    /// The offending token in a sentence.
    pub(super) fn found(&self, error: &SyntaxError) -> String {
        match (self.lexeme(error), error.found().kind()) {
            (Some(lexeme), _) if lexeme.starts_with(['\n', '\r']) => "end of line".into(),
            (Some(lexeme), _) => quoted(lexeme),
            (None, Some(kind)) => self.phrase(kind).unwrap_or_else(|| {
                // A grammar may have a token of its own for the end.
                let is_last = error.index() + 1 >= self.tokens().len();
                if is_last { END.into() } else { quoted(self.tables().terminal_name(kind)) }
            }),
            (None, None) => "an invalid token".into(),
        }
    }
}
