//! What grouping and advice both ask about a document's errors.

use std::ops::Range;

use onward::SyntaxError;
use onward::advice::{Advice, Adviser, Question};

use super::document::Document;
use super::rewrites;
use crate::spans::is_one_line;

/// One repair may answer errors that are at most this many tokens apart, or more within a line.
/// Telling that takes advice even where none is wanted, so the numbers are small.
const JOINABLE: usize = 10;
const JOINABLE_IN_LINE: usize = 48;

pub(super) struct Inquiry<'a> {
    pub(super) document: &'a Document<'a>,
    pub(super) errors: &'a [SyntaxError],
    /// Made at the first question, since it needs the tokens stored.
    adviser: Option<Adviser<'a>>,
}

impl<'a> Inquiry<'a> {
    pub(super) fn new(document: &'a Document<'a>, errors: &'a [SyntaxError]) -> Self {
        Self { document, errors, adviser: None }
    }

    pub(super) fn adviser(&mut self) -> &mut Adviser<'a> {
        let Self { document, errors, .. } = *self;
        self.adviser.get_or_insert_with(|| {
            let guide = document.vocabulary.guide();
            Adviser::new(document.tables(), guide, document.tokens(), document.text())
                .with_errors(errors)
        })
    }

    /// The text of an error's stretch.
    pub(super) fn stretch(&mut self, error: &SyntaxError) -> Range<usize> {
        let first = self.adviser().stretch(error).start;
        self.document.tokens().get(first).unwrap_or(error.found()).span().start..error.span().end
    }

    /// Whether one repair might answer the error with this number and the next.
    pub(super) fn may_join(&self, number: usize) -> bool {
        let [error, next, ..] = &self.errors[number..] else { return false };
        let between = error.span().start..next.fragment().span().end;
        let gap = next.index() - error.index();
        gap <= JOINABLE || gap <= JOINABLE_IN_LINE && is_one_line(self.document.text(), between)
    }

    pub(super) fn question(&self, number: usize) -> Question<'a> {
        let errors = &self.errors[number..];
        let cause = self.document.lexical_error(errors[0].index(), errors[0].found());
        let rewrites = rewrites::proposals(self.document, &errors[0], cause.as_ref());
        Question { errors, may_join: self.may_join(number), rewrites }
    }

    /// The advice on the error with this number.
    pub(super) fn advice(&mut self, number: usize) -> Advice {
        let question = self.question(number);
        self.adviser().answer(question)
    }
}
