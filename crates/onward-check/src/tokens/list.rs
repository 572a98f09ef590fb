//! What an owner's lexer hands over.

use std::collections::BTreeMap;
use std::ops::Range;

use onward::Token;
use onward::text::in_order;

use crate::lexing::Finding;

/// The tokens of one text, in order, with what their lexer says about the invalid ones.
///
/// A lexer that can read any text makes a [`Language`](crate::Language::from_fn). The tokens of one
/// that cannot run again go to [`Vocabulary::check`](crate::Vocabulary::check).
///
/// Spans are byte offsets. Those that overlap, lie out of order or do not fit the text are moved so
/// that they do.
#[derive(Clone, Debug, Default)]
pub struct Tokens {
    pub(crate) all: Vec<Token>,
    /// By the token's number.
    pub(crate) messages: BTreeMap<usize, String>,
}

impl Tokens {
    /// No tokens yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a token, which may be [invalid](Token::invalid).
    pub fn push(&mut self, token: Token) {
        self.all.push(token);
    }

    /// Adds text that is no token. `message` becomes the headline of its diagnostic.
    pub fn push_invalid(&mut self, span: Range<usize>, message: impl Into<String>) {
        self.messages.insert(self.all.len(), message.into());
        self.all.push(Token::invalid(span));
    }

    /// The same tokens, each a slice of `text` that starts after the one before.
    pub(crate) fn placed_in(mut self, text: &str) -> Self {
        self.all = in_order(&self.all, text);
        self
    }

    /// A finding for each message.
    pub(crate) fn causes(&self) -> Vec<Finding> {
        let cause = |(&index, message): (&usize, &String)| {
            Finding::new(Finding::INVALID_TOKEN, message, self.all[index].span())
        };
        self.messages.iter().map(cause).collect()
    }
}

impl FromIterator<Token> for Tokens {
    fn from_iter<I: IntoIterator<Item = Token>>(tokens: I) -> Self {
        Self { all: tokens.into_iter().collect(), messages: BTreeMap::new() }
    }
}
