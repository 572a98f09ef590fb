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
mod dialects;
pub(crate) mod document;
mod fixes;
mod floods;
mod group;
mod inquiry;
mod names;
mod rewrites;
mod slips;
mod typing;
mod word;

use onward::advice::Recorded;
use onward_report::{Diagnostic, Fix};

use self::detect::Detected;
use self::document::Document;
use self::fixes::Fixer;
use self::inquiry::Inquiry;

/// Which of the mistakes get a diagnostic, and how much it says.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wanted {
    pub(crate) advice: bool,
    pub(crate) max_errors: usize,
}

impl Wanted {
    pub(crate) const ALL: Self = Self { advice: true, max_errors: usize::MAX };
}

/// A diagnostic, and whether another mistake is known to hide behind its own.
#[derive(Clone)]
pub(crate) struct Told {
    pub(crate) diagnostic: Diagnostic,
    pub(crate) hides_another: bool,
}

/// The steps after detection.
pub(crate) fn travel(document: &Document<'_>, detected: &Detected, wanted: Wanted) -> Vec<Told> {
    let mut inquiry = Inquiry::new(document, &detected.errors);
    // A flood is known to have ended only at the mistake after it.
    let mistakes = group::mistakes(&mut inquiry, detected, wanted.max_errors.saturating_add(1));
    (mistakes.into_iter().take(wanted.max_errors))
        .map(|mistake| advise::advised(&mut inquiry, mistake, wanted.advice))
        .map(|advised| Told {
            diagnostic: word::diagnostic(document, &advised, wanted.advice),
            hides_another: advised.advice.is_some_and(|(advice, _)| advice.hides_another()),
        })
        .collect()
}

pub(crate) fn diagnostics(told: Vec<Told>) -> Vec<Diagnostic> {
    told.into_iter().map(|told| told.diagnostic).collect()
}

/// A candidate's fix and its features. With no fix, it is the chance that no candidate is right.
pub type Entry = (Option<Fix>, Vec<(usize, f32)>);

/// All candidates for each of the first `count` errors.
pub(crate) fn record(
    document: &Document<'_>,
    detected: &Detected,
    count: usize,
) -> Vec<Vec<Entry>> {
    let mut inquiry = Inquiry::new(document, &detected.errors);
    let of_error = |number| {
        let question = inquiry.question(number);
        let recorded = inquiry.adviser().record(question);
        let fixer = Fixer::new(document, inquiry.adviser());
        let entry = |Recorded { repair, features }| match repair {
            Some(repair) => Some((Some(fixer.remedy(&repair)?.fix), features)),
            None => Some((None, features)),
        };
        recorded.into_iter().filter_map(entry).collect()
    };
    (0..count.min(detected.errors.len())).map(of_error).collect()
}
