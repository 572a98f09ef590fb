//! A lexer's tokens by kind and place alone, which no longer borrow from their text.

use std::fmt::Debug;

use onward::Token;

use super::parser::Glue;
use crate::definition::terminal_of;
use crate::options::Options;
use crate::scan::Scan;

/// After this many tokens in one place, a lexer is taken to be stuck.
const MAX_IN_PLACE: usize = 1_000;

impl<L: Clone + Debug + Default, T: Clone, E, P> Glue<L, T, E, P> {
    /// Reads `tokens` until they end or an error does not move on.
    ///
    /// # Panics
    ///
    /// If locations are no byte offsets and the options do not convert them.
    pub fn scan(
        &self,
        tokens: impl Iterator<Item = Result<(L, T, L), P>>,
        options: &Options<'_, L, T, E>,
    ) -> Scan {
        let mut scan = Scan::new(self.machine, options.wording.clone());
        let span = |start: &L, end: &L| {
            let span = self.span(start, end, options);
            span.expect(
                "these locations are no byte offsets: give `Options::offsets` to `scan_with`",
            )
        };
        span(&L::default(), &L::default());
        let (mut done, mut in_place) = (0, 0);
        for item in tokens {
            let (token, message) = match item {
                Ok((start, token, end)) => match (self.column)(&token).map(terminal_of) {
                    Some(terminal) => (options.read(&token, terminal, span(&start, &end)), None),
                    None => (Token::invalid(span(&start, &end)), None),
                },
                Err(error) => {
                    let (message, span) = self.explain(&error, options);
                    (Token::invalid(span.unwrap_or(done..done)), message)
                }
            };
            in_place = if token.span().end > done { 0 } else { in_place + 1 };
            let is_repeat = in_place > 0 && scan.tokens.last().is_some_and(|last| last.0 == token);
            if is_repeat && token.is_invalid() || in_place == MAX_IN_PLACE {
                break;
            }
            done = done.max(token.span().end);
            scan.tokens.push((token, message));
            // The text of such an error is found when the lexer is started again.
            if token.is_invalid() && token.span().is_empty() {
                break;
            }
        }
        scan
    }
}
