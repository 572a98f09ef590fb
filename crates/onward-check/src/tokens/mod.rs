//! The way onto the road for the tokens of a lexer that cannot run again.

mod catalogue;
pub(crate) mod learning;
pub(crate) mod list;
mod pieces;
mod recording;
pub mod stream;
mod trouble;

use onward::{Parser, SyntaxError, Token};
use onward_report::{Diagnostic, Source};

use self::list::Tokens;
use crate::language::vocabulary::Vocabulary;
use crate::road::detect::Detected;
use crate::road::document::Document;
use crate::road::{self, Wanted};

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
        let invalid = (0..tokens.len()).filter(|&index| tokens[index].is_invalid());
        let messages = invalid.filter_map(|index| Some((index, cause(index)?))).collect();
        let document = Document::recorded(self, source, Tokens { all: tokens.into(), messages });
        let errors = errors.iter().filter_map(|it| it.placed_in(document.tokens())).collect();
        diagnose(&document, errors, Wanted { hidden: false, ..Wanted::ALL })
    }

    /// The mistakes in a source of which only the tokens are known, in order.
    ///
    /// Advice cannot ask the lexer about other texts, so it knows fewer fixes than with a
    /// [`Language`](crate::Language::from_fn).
    pub fn check(&self, source: &Source, tokens: Tokens) -> Vec<Diagnostic> {
        self.check_as(Wanted::ALL, source, tokens)
    }

    #[doc(hidden)]
    pub fn check_as(&self, wanted: Wanted, source: &Source, tokens: Tokens) -> Vec<Diagnostic> {
        let document = Document::recorded(self, source, tokens);
        let mut parser = Parser::new(self.tables()).restart(wanted.restart);
        parser.feed(document.tokens());
        diagnose(&document, parser.finish().into_errors(), wanted)
    }
}

fn diagnose(document: &Document<'_>, errors: Vec<SyntaxError>, wanted: Wanted) -> Vec<Diagnostic> {
    let detected = Detected { errors, ..Detected::default() };
    road::diagnostics(road::diagnose(document, &detected, wanted))
}
