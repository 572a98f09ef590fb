//! Naming the mistake: "missing a type before `title`" in place of "unexpected `)`".
//!
//! Many repairs say the same thing about the text. A name, a number and a string in one place all say
//! that an expression is missing there. Each file here adds up the odds of the repairs that say its
//! kind of thing, and speaks if the sum is what a likely fix needs.

mod described;
mod misplaced;
mod missing;
mod no_partner;
mod nothing_between;
mod quotes;
mod unbalanced;
mod unfinished;

/// What the file of a kind of mistake needs.
mod prelude {
    pub(super) use alloc::format;
    pub(super) use alloc::string::String;
    pub(super) use alloc::vec::Vec;
    pub(super) use core::ops::Range;

    pub(super) use super::{Diagnosis, Facts};
    pub(super) use crate::advice::rules::LIKELY_SHARE;
    pub(super) use crate::advice::{Basis, DEPTH, Nesting, Piece, Repair, Role, Site};
    pub(super) use crate::{Symbol, TerminalId};
}

pub(super) use self::described::is_described;
use self::prelude::*;
use super::choice::Outcome;
use super::{Host, Trials, Verdict};
use crate::text::quoted;

/// The first that speaks is heard.
const KINDS: [fn(&mut Facts<'_, '_>) -> Option<Diagnosis>; 11] = [
    described::by_repair,
    described::by_mistake,
    quotes::diagnose,
    no_partner::diagnose,
    misplaced::diagnose,
    unfinished::diagnose,
    misplaced::lone_literal,
    nothing_between::diagnose,
    unbalanced::diagnose,
    missing::diagnose,
    described::otherwise,
];

/// A mistake by name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnosis {
    /// As in JSON.
    pub kind: &'static str,
    /// The headline.
    pub message: String,
    /// The text to point at, unless there is a fix to point at.
    pub place: Option<Range<usize>>,
    /// Words about another part of the text.
    pub label: Option<(String, Range<usize>)>,
}

impl Diagnosis {
    fn new(kind: &'static str, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), place: None, label: None }
    }

    fn at(self, place: Range<usize>) -> Self {
        Self { place: Some(place), ..self }
    }
}

/// What is known once the repairs are ranked.
struct Facts<'f, 'a> {
    site: Site<'f>,
    host: &'f dyn Host,
    trials: &'f mut Trials<'a>,
    /// Best first.
    outcomes: &'f [Outcome<'f>],
    /// The fix that people will be shown.
    help: Option<&'f Repair>,
    /// The later errors before this token are a part of the mistake.
    answered: usize,
}

/// Gives `verdict` its diagnosis, if there is one.
pub(super) fn add(
    site: Site<'_>,
    trials: &mut Trials<'_>,
    outcomes: &[Outcome<'_>],
    verdict: &mut Verdict,
) {
    let Some(host) = site.host else { return };
    let help = verdict.help();
    let mut facts = Facts { site, host, trials, outcomes, help, answered: verdict.answered };
    let diagnosis = KINDS.iter().find_map(|diagnose| diagnose(&mut facts));
    (verdict.diagnosis, verdict.answered) = (diagnosis, facts.answered);
}

impl<'f> Facts<'f, '_> {
    /// Whether neither a fix nor the lexer has said what is wrong.
    fn is_unexplained(&self) -> bool {
        self.help.is_none() && !self.site.layout.is_malformed(self.site.error.index)
    }

    /// The repairs with their shares of the odds, best first.
    fn repairs(&self) -> impl Iterator<Item = (&'f Repair, f32)> + use<'f> {
        self.outcomes.iter().map(|&(it, share)| (&it.repair, share))
    }

    /// The share of the odds that all repairs of some sort have together.
    fn share(&self, is_counted: impl Fn(&Repair) -> bool) -> f32 {
        self.repairs().filter(|it| is_counted(it.0)).map(|it| it.1).sum()
    }

    /// The token with this number, in quotes.
    fn quoted(&self, index: usize) -> String {
        let layout = self.site.layout;
        let start = (0..=index).rev().find(|&at| !layout.is_inside_lexeme(at)).unwrap_or(index);
        let text = layout.text(layout.segments(start).unwrap_or_default());
        // A line break, or the start or end of an indented block, has no text to show.
        let kind =
            layout.tokens.get(index).and_then(|it| it.kind()).filter(|_| text.trim().is_empty());
        kind.and_then(|it| self.phrase(it)).unwrap_or_else(|| quoted(text))
    }

    /// Words for a terminal, such as "`;`" or "a name".
    fn phrase(&self, terminal: TerminalId) -> Option<String> {
        self.host.phrases(&[Symbol::Terminal(terminal)]).pop()
    }
}

/// The place of a repair that only puts in tokens, all in one place.
fn insertion_at(repair: &Repair) -> Option<usize> {
    matches!(&repair.edits[..], [only] if only.tokens.is_empty()).then_some(repair.tokens().start)
}
