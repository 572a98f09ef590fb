//! The one road from tokens to diagnostics.
//!
//! ```text
//! Document ──detect──▶ Detected ──group──▶ Mistake ──advise──▶ Advised ──word──▶ Diagnostic
//! ```
//!
//! Each step reads what the one before hands on, and none knows a later one.

mod advise;
mod analysis;
mod conflicts;
pub(crate) mod detect;
mod dialects;
pub(crate) mod document;
mod fixes;
mod floods;
mod formatting;
mod group;
mod names;
mod slips;
mod survey;
mod templates;
mod word;

use onward::advice::{Question, Recorded};
use onward::{Restart, SyntaxError};
use onward_report::{Diagnostic, Fix};

use self::analysis::Analysis;
use self::detect::Detected;
use self::document::Document;
use self::group::Mistake;
use self::survey::Survey;
use crate::language::Language;

/// Which of the mistakes get a diagnostic, and how much it says.
#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    /// Whether they have context and fixes.
    pub advice: bool,
    /// The most that there are.
    pub max_errors: usize,
    /// Whether to look for the errors that an earlier one hides. That takes [`Restart::After`].
    pub hidden: bool,
    /// Where a fragment starts after an error.
    pub restart: Restart,
}

impl Wanted {
    /// Every mistake, with advice.
    pub const ALL: Self =
        Self { advice: true, max_errors: usize::MAX, hidden: true, restart: Restart::After };
}

/// A diagnostic, and whether no other repair takes the parser further than its first fix. If one does,
/// an error after that fix only shows that the fix is wrong.
#[derive(Clone)]
pub(crate) struct Reported {
    pub(crate) diagnostic: Diagnostic,
    pub(crate) goes_furthest: bool,
}

/// The steps after detection.
pub(crate) fn diagnose(
    document: &Document<'_>,
    detected: &Detected,
    wanted: Wanted,
) -> Vec<Reported> {
    // A flood is known to have ended only at the mistake after it. Slips at misread characters are
    // dropped in the end, and so must not count.
    let is_misread = document.language().is_some_and(Language::is_unicode_only)
        && !document.source.invalid_spans().is_empty();
    let limit = if is_misread { usize::MAX } else { wanted.max_errors.saturating_add(1) };
    let errors;
    let mut analysis = Analysis::new(document, &detected.errors);
    let mut survey = Survey::new(document, &detected.conflicts);
    if detected.recovered.is_none() && !detected.errors.is_empty() {
        survey.look_at(&mut analysis, &detected.tags);
        if wanted.hidden && wanted.restart == Restart::After && survey.foreign.is_none() {
            errors = survey.uncover(&mut analysis, limit);
            analysis = analysis.with_errors(&errors);
        }
    }
    let mistakes = group::mistakes(&mut analysis, detected, survey, limit);
    // With several signs of a dialect, any other error may be that dialect's too, so no fix is sure.
    let signs = mistakes.iter().filter(|it| matches!(it, Mistake::Dialect { .. })).count();
    let report = |mistake| {
        let mut advised = advise::advised(&mut analysis, mistake, wanted.advice);
        for it in advised.suggestions.iter_mut().filter(|_| signs > 1) {
            it.fix = it.fix.clone().manual();
        }
        let diagnostic = word::diagnostic(document, &advised, wanted.advice);
        Reported {
            diagnostic,
            goes_furthest: advised.advice.is_some_and(|it| it.0.verdict().goes_furthest),
        }
    };
    mistakes.into_iter().take(wanted.max_errors).map(report).collect()
}

pub(crate) fn diagnostics(reported: Vec<Reported>) -> Vec<Diagnostic> {
    reported.into_iter().map(|reported| reported.diagnostic).collect()
}

/// All candidates for each of the first `count` errors, each with its fix if it can be written.
pub(crate) fn record(
    document: &Document<'_>,
    detected: &Detected,
    count: usize,
) -> Vec<Vec<(Option<Fix>, Recorded)>> {
    let mut analysis = Analysis::new(document, &detected.errors);
    let of_error = |number| {
        let (question, adviser) = (analysis.question(number), analysis.adviser());
        let next = question.later.first().map_or(usize::MAX, SyntaxError::index);
        let hidden = survey::keeper(document).after(question.error).map(|it| it.index());
        let question = Question { hidden: hidden.filter(|&it| it < next), ..question };
        let recorded = adviser.record(question).into_iter();
        let fix =
            |it: &Recorded| Some(fixes::suggestion(document, adviser, it.repair.as_ref()?)?.fix);
        recorded.map(|it| (fix(&it), it)).collect()
    };
    (0..count.min(detected.errors.len())).map(of_error).collect()
}
