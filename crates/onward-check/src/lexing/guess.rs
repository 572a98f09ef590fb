//! A stand-in for a lexer that cannot run again, made of the tokens that it gave for one text.
//!
//! An unclosed string has swallowed the rest of its line. To close it, advice must cut that rest into
//! tokens. Mostly it is a few marks such as `);`, whose spellings the tables know.

use std::collections::HashMap;

use onward::conventions::QUOTES;
use onward::naming::class_words;
use onward::text::invalid_len;
use onward::{Tables, TerminalId, Token};

/// No mark or name that is worth knowing is longer.
const MAX_LEXEME: usize = 40;

pub(crate) struct Guess {
    /// A token for each known text. All strings go by their opening quote.
    known: HashMap<String, Token>,
}

impl Guess {
    pub(crate) fn new(tables: &Tables, tokens: &[Token], text: &str) -> Self {
        let is_string = |&it: &TerminalId| {
            tables.spelling(it).is_none()
                && class_words(tables.terminal_name(it), None).is_some_and(|it| it == "a string")
        };
        let string = tables.terminals().find(is_string).map(|it| ("\"", it));
        let spelt = tables.terminals().filter_map(|it| Some((tables.spelling(it)?, it)));
        let mut known: HashMap<_, _> = string
            .into_iter()
            .chain(spelt)
            .map(|(text, it)| (text.to_owned(), Token::new(it, 0..0)))
            .collect();
        for token in tokens.iter().filter(|it| !it.is_invalid()) {
            let lexeme = &text[token.span()];
            let key = if lexeme.starts_with(QUOTES) { &lexeme[..1] } else { lexeme };
            known.extend((key.len() <= MAX_LEXEME).then(|| (key.to_owned(), *token)));
        }
        Self { known }
    }

    /// The tokens of `text`, if it has only closed strings and known lexemes.
    pub(crate) fn lex(&self, text: &str) -> Option<Vec<Token>> {
        let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
        while let Some(first) = rest.chars().next() {
            let in_word = |c: char| c.is_alphanumeric() || c == '_';
            let (key, len) = if QUOTES.contains(&first) {
                let len = invalid_len(rest);
                (len > 1 && rest[..len].ends_with(first)).then_some((1, len))?
            } else if in_word(first) {
                let len = rest.find(|c| !in_word(c)).unwrap_or(rest.len());
                (len, len)
            } else {
                let is_known =
                    |&len: &usize| rest.get(..len).is_some_and(|it| self.known.contains_key(it));
                (1..=MAX_LEXEME).rfind(is_known).map(|len| (len, len))?
            };
            let start = text.len() - rest.len();
            tokens.push(self.known.get(&rest[..key])?.at(start..start + len));
            rest = rest[len..].trim_start();
        }
        Some(tokens)
    }
}
