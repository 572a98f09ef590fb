//! The third step: what lies behind each mistake, and how to mend it.

use std::ops::Range;

use onward::SyntaxError;
use onward::advice::{Advice, Question, Repair};
use onward_report::Fix;

use super::analysis::Analysis;
use super::fixes::{Suggestion, suggestion};
use super::group::Mistake;
use crate::lexing::Finding;

/// A mistake with all that is known of it.
pub(super) struct Advised<'a> {
    pub(super) mistake: Mistake<'a>,
    /// What is wrong with its first offending token, if that is a lexical error.
    pub(super) cause: Option<Finding>,
    /// The advice on a slip and the text of its stretch, if advice is wanted.
    pub(super) advice: Option<(Advice, Range<usize>)>,
    /// Best first.
    pub(super) suggestions: Vec<Suggestion>,
}

impl Advised<'_> {
    pub(super) fn fixes(&self) -> Vec<Fix> {
        match &self.mistake {
            Mistake::Finding(finding) => finding.fixes.clone(),
            _ => self.suggestions.iter().map(|suggestion| suggestion.fix.clone()).collect(),
        }
    }
}

pub(super) fn advised<'a>(
    analysis: &mut Analysis<'a>,
    mut mistake: Mistake<'a>,
    is_wanted: bool,
) -> Advised<'a> {
    let document = analysis.document;
    let cause_of = |error: &SyntaxError| document.lexical_error(error.found());
    let (cause, advice, suggestions) = match &mut mistake {
        Mistake::Slip { number, error, advice } if is_wanted => {
            let advice = advice.take().map_or_else(|| analysis.advice(*number), |advice| *advice);
            let suggestions = suggestions(analysis, advice.repairs());
            let first = document.tokens().get(advice.stretch().start).unwrap_or(error.found());
            (cause_of(error), Some((advice, first.span().start..error.span().end)), suggestions)
        }
        Mistake::Slip { error, .. } | Mistake::Foreign { error, .. } => {
            (cause_of(error), None, Vec::new())
        }
        Mistake::Flood { errors, repair, .. } => {
            (cause_of(&errors[0]), None, suggestions(analysis, repair.as_slice()))
        }
        Mistake::Recovered { recovered, .. } => {
            let question =
                Question { host: Some(document), ..Question::new(&recovered.error, &[]) };
            let repair =
                recovered.repair.clone().filter(|it| analysis.adviser().can_offer(question, it));
            (cause_of(&recovered.error), None, suggestions(analysis, repair.as_slice()))
        }
        Mistake::Dialect { .. } | Mistake::Conflict(_) | Mistake::Finding(_) => {
            (None, None, Vec::new())
        }
    };
    Advised { mistake, cause, advice, suggestions }
}

fn suggestions(analysis: &mut Analysis<'_>, repairs: &[Repair]) -> Vec<Suggestion> {
    let document = analysis.document;
    repairs.iter().filter_map(|repair| suggestion(document, analysis.adviser(), repair)).collect()
}
