//! The third step: what lies behind each mistake, and how to mend it.

use std::ops::Range;

use onward::SyntaxError;
use onward::advice::{Advice, Reason};
use onward_report::Fix;

use super::fixes::Fixer;
use super::group::Mistake;
use super::inquiry::Inquiry;
use crate::lexer::Finding;

/// A mistake with all that is known of it.
pub(super) struct Advised<'a> {
    pub(super) mistake: Mistake<'a>,
    /// What is wrong with the offending token, if it is a lexical error.
    pub(super) cause: Option<Finding>,
    /// The advice on a slip and the text of its stretch, if advice is wanted.
    pub(super) advice: Option<(Advice, Range<usize>)>,
    /// Best first.
    pub(super) fixes: Vec<Fix>,
    /// What another recovery method did to go on.
    pub(super) account: Option<String>,
}

pub(super) fn advised<'a>(
    inquiry: &mut Inquiry<'a>,
    mistake: Mistake<'a>,
    is_wanted: bool,
) -> Advised<'a> {
    let document = inquiry.document;
    let cause_of = |error: &SyntaxError| document.lexical_error(error.index(), error.found());
    let (mut cause, mut advice, mut fixes, mut account) = (None, None, Vec::new(), None);
    match &mistake {
        Mistake::Slip { error, next } => {
            cause = cause_of(error);
            if is_wanted {
                let given = inquiry.adviser().advise(error, *next);
                fixes = slip_fixes(inquiry, error, &given, cause.as_ref());
                advice = Some((given, inquiry.stretch(error)));
            }
        }
        Mistake::Finding(finding) => fixes.clone_from(&finding.fixes),
        Mistake::Recovered { recovered, .. } => {
            cause = cause_of(&recovered.error);
            fixes.extend(recovered.repair.as_ref().and_then(|it| Fixer::new(document).fix(it)));
            account = Some(fixes.first().map_or(&*recovered.account, Fix::message).to_owned());
        }
        Mistake::Flood { .. } | Mistake::Conflict(_) => {}
    }
    fixes.retain(|_| is_wanted);
    Advised { mistake, cause, advice, fixes, account }
}

/// The lexer's own fixes for a lexical error, if any works, and otherwise the repairs.
fn slip_fixes(
    inquiry: &mut Inquiry<'_>,
    error: &SyntaxError,
    advice: &Advice,
    cause: Option<&Finding>,
) -> Vec<Fix> {
    let fixer = Fixer::new(inquiry.document);
    if let Some(cause) = cause {
        let mut own = cause.fixes.clone();
        let best = advice.repairs().first();
        if own.is_empty() && best.is_none_or(|best| *best.reason() != Reason::Misspelling) {
            own.extend(fixer.respelling(error.span()));
        }
        own.retain(|fix| mends(inquiry, fix, error));
        if !own.is_empty() {
            return own;
        }
    }
    advice.repairs().iter().filter_map(|repair| fixer.fix(repair)).collect()
}

/// Whether a fix for an invalid token stays within that token and gets the parser past it.
fn mends(inquiry: &mut Inquiry<'_>, fix: &Fix, error: &SyntaxError) -> bool {
    let (text, token) = (inquiry.document.text(), error.span());
    let ([edit], Some(lexer)) = (fix.edits(), inquiry.document.lexer()) else { return false };
    let around = text.get(token.start..edit.span().start).zip(text.get(edit.span().end..token.end));
    around.is_some_and(|(before, after)| {
        inquiry.adviser().gets_past(error, &lexer.tokens(&[before, edit.text(), after].concat()))
    })
}
