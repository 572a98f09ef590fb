//! What grouping and advice both ask about a document's errors, each worked out once.

use std::ops::Range;

use onward::SyntaxError;
use onward::advice::Adviser;

use super::document::Document;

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
        let document = self.document;
        self.adviser.get_or_insert_with(|| {
            let guide = document.vocabulary.guide();
            Adviser::new(document.tables(), guide, document.tokens(), document.text())
        })
    }

    /// The text of an error's stretch.
    pub(super) fn stretch(&mut self, error: &SyntaxError) -> Range<usize> {
        let first = self.adviser().stretch(error).start;
        self.document.tokens().get(first).unwrap_or(error.found()).span().start..error.span().end
    }
}
