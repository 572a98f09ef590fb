//! The one road from tokens to diagnostics.
//!
//! ```text
//! Document ──detect──▶ Detected ──group──▶ Mistake ──advise──▶ Advised ──word──▶ Diagnostic
//! ```
//!
//! A front end that has run the engine itself joins after the first step. Each step reads what the
//! one before hands on, and none knows a later one.

mod advise;
mod conflicts;
pub(crate) mod detect;
pub(crate) mod document;
mod fixes;
mod floods;
mod group;
mod inquiry;
mod word;

use onward_report::Diagnostic;

use self::detect::Detected;
use self::document::Document;
use self::inquiry::Inquiry;

/// Which of the mistakes get a diagnostic, and how much it says.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wanted {
    pub(crate) advice: bool,
    /// How many mistakes at the start get none.
    pub(crate) skipped: usize,
    pub(crate) max_errors: usize,
}

impl Wanted {
    pub(crate) const ALL: Self = Self { advice: true, skipped: 0, max_errors: usize::MAX };
}

/// The steps after detection.
pub(crate) fn travel(
    document: &Document<'_>,
    detected: &Detected,
    wanted: Wanted,
) -> Vec<Diagnostic> {
    let mut inquiry = Inquiry::new(document, &detected.errors);
    let mistakes = group::mistakes(&mut inquiry, detected);
    (mistakes.into_iter().skip(wanted.skipped).take(wanted.max_errors))
        .map(|mistake| advise::advised(&mut inquiry, mistake, wanted.advice))
        .map(|advised| word::diagnostic(document, advised))
        .collect()
}
