//! The way onto the road for a caller that has its own tokens, and has run the engine on them.

use std::ops::Range;

use onward::{SyntaxError, Token};
use onward_report::{Diagnostic, Source};

use crate::road::detect::Detected;
use crate::road::document::Document;
use crate::road::{self, Wanted};
use crate::vocabulary::Vocabulary;

impl Vocabulary {
    /// Diagnostics for the `errors` that the engine found in `tokens`. No lexer is needed.
    ///
    /// The tokens' spans are offsets into the source's text. Those that overlap, lie out of order or
    /// do not fit the text are moved so that they do. `cause` gives the message for an invalid
    /// token, by its number.
    ///
    /// ```
    /// # let tables = onward::example::nested();
    /// # let tokens = onward::example::tokens(&tables, "(?)");
    /// use std::borrow::Cow;
    ///
    /// use onward_check::{Source, Vocabulary};
    ///
    /// // S → "(" S ")" | "x", and the tokens of "(?)" from any lexer
    /// let vocabulary = Vocabulary::new("a term", Cow::Owned(tables));
    /// let report = onward::check(vocabulary.tables(), tokens.iter().copied());
    /// let cause = |_| Some("no questions, please".to_owned());
    /// let diagnostics = vocabulary.explain(&Source::new("(?)"), &tokens, report.errors(), &cause);
    /// assert_eq!((diagnostics[0].message(), diagnostics[0].span()), ("no questions, please", 1..2));
    /// ```
    pub fn explain(
        &self,
        source: &Source,
        tokens: &[Token],
        errors: &[SyntaxError],
        cause: &dyn Fn(usize) -> Option<String>,
    ) -> Vec<Diagnostic> {
        let tokens = in_order(tokens, source.text());
        let errors = errors.iter().filter_map(|error| error.placed_in(&tokens)).collect();
        let document = Document::without_lexer(self, source, tokens, cause);
        road::diagnostics(road::travel(
            &document,
            &Detected { errors, ..Detected::default() },
            Wanted::ALL,
        ))
    }
}

/// Makes each token a slice of `text` that starts after the one before, which tokens that stand for
/// indentation may not. An invalid token that is a whole gap loses the blanks around it.
fn in_order(tokens: &[Token], text: &str) -> Vec<Token> {
    let boundary = |offset: usize| {
        (0..=offset.min(text.len())).rfind(|&offset| text.is_char_boundary(offset)).unwrap_or(0)
    };
    let mut done = 0;
    let place = |token: &Token| {
        let start = boundary(token.span().start).max(done);
        let span = start..boundary(token.span().end).max(start);
        let span = if token.is_invalid() { trimmed(span, text) } else { span };
        done = span.end;
        token.at(span)
    };
    tokens.iter().map(place).collect()
}

fn trimmed(span: Range<usize>, text: &str) -> Range<usize> {
    let lexeme = &text[span.clone()];
    let start = span.end - lexeme.trim_start().len();
    if lexeme.trim().is_empty() { span } else { start..start + lexeme.trim().len() }
}
