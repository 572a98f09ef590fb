//! What `onward-compare fit` needs to see. Not a stable interface.

use onward::Restart;
use onward_report::Source;

use crate::language::Language;
pub use crate::road::Entry;
use crate::road::document::Document;
use crate::road::{self, detect};

/// All candidates for each of the first `count` errors of `source`.
pub fn candidates(language: &Language, source: &Source, count: usize) -> Vec<Vec<Entry>> {
    let mut document = Document::in_language(language, source);
    let detected = detect::scan(&mut document, language.lexer(), Restart::default(), false);
    road::record(&document, &detected, count)
}
