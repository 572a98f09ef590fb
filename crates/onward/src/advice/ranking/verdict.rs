//! From scores to the repairs that are offered, and how far the first can be trusted.

use alloc::vec::Vec;

use libm::expf;

use super::features::Evidence;
use crate::advice::bench::Bench;
use crate::advice::page::Gap;
use crate::advice::repair::{Confidence, Piece, Reason, Repair, Side};
use crate::advice::roles::Role;

/// The most repairs that are offered.
const OFFERED: usize = 3;
/// The least share of the odds for a likely repair, and for a sure one. `onward-compare slips` shows
/// how often each is then right.
const LIKELY: f32 = 0.7;
const SURE: f32 = 0.96;
/// A rival with another meaning is plausible from this share on.
const PLAUSIBLE: f32 = 0.02;
/// The same where it puts the same bracket elsewhere in a line, of which counts know least.
const PLAUSIBLE_PLACE: f32 = 0.002;
/// The least share of the odds for the line of the first repair to be named without it.
const LIKELY_LINE: f32 = 0.5;

pub(super) struct Candidate {
    pub(super) repair: Repair,
    /// The number of the first token that the parser refuses, as far as it has been run.
    pub(super) reach: usize,
    /// Whether that is one of the engine's errors, or there is none.
    pub(super) arrives: bool,
    /// How many later errors the parser has then passed.
    pub(super) answers: usize,
    pub(super) evidence: Evidence,
}

/// A candidate with its features, for fitting. That with no repair is the chance that none is right.
#[derive(Clone, Debug, PartialEq)]
pub struct Recorded {
    pub repair: Option<Repair>,
    pub features: Vec<(usize, f32)>,
}

#[derive(Default)]
pub(in crate::advice) struct Verdict {
    /// Best first.
    pub(in crate::advice) repairs: Vec<Repair>,
    /// How many later errors they answer too.
    pub(in crate::advice) answers: usize,
    /// Whether any candidate gets to the next error, or to the end.
    pub(in crate::advice) arrives: bool,
    /// Whether the mistake is likely to be on the line of the first.
    pub(in crate::advice) knows_line: bool,
    pub(in crate::advice) recorded: Vec<Recorded>,
}

/// The candidates that leave the same kinds of token, by the one that speaks for them.
struct Outcome<'c> {
    speaker: &'c Candidate,
    share: f32,
}

impl Bench<'_, '_> {
    /// `candidates` come best first.
    pub(super) fn verdict(&self, candidates: Vec<Candidate>, unknown: Evidence) -> Verdict {
        let top = candidates.first().map_or(0.0, |best| best.evidence.score).max(unknown.score);
        let odds = |evidence: &Evidence| expf(evidence.score - top);
        let total = candidates.iter().map(|it| odds(&it.evidence)).sum::<f32>() + odds(&unknown);
        let share = |candidate: &Candidate| odds(&candidate.evidence) / total;

        let mut outcomes: Vec<Outcome<'_>> = Vec::new();
        for candidate in &candidates {
            match outcomes
                .iter_mut()
                .find(|it| self.page.have_same_result(&it.speaker.repair, &candidate.repair))
            {
                Some(outcome) => {
                    outcome.share += share(candidate);
                    if eloquence(&candidate.repair) > eloquence(&outcome.speaker.repair) {
                        outcome.speaker = candidate;
                    }
                }
                None => outcomes.push(Outcome { speaker: candidate, share: share(candidate) }),
            }
        }
        outcomes.sort_by(|a, b| b.share.total_cmp(&a.share));
        // Errors become one mistake only on good evidence.
        let joins = outcomes
            .first()
            .is_some_and(|best| best.speaker.answers > 0 && best.share >= LIKELY_LINE);
        let answers = if joins { outcomes[0].speaker.answers } else { 0 };
        let offered = outcomes.iter().enumerate().filter(|(_, it)| it.speaker.answers == answers);
        let repairs: Vec<Repair> = (offered.take(OFFERED))
            .map(|(rank, outcome)| Repair {
                confidence: if rank == 0 {
                    self.confidence(outcome, &outcomes[1..])
                } else {
                    Confidence::Guess
                },
                ..outcome.speaker.repair.clone()
            })
            .collect();
        let knows_line = repairs.first().is_some_and(|first| {
            let line = self.line_of(first);
            let there = outcomes.iter().filter(|it| self.line_of(&it.speaker.repair) == line);
            there.map(|it| it.share).sum::<f32>() >= LIKELY_LINE * (1.0 - odds(&unknown) / total)
        });
        let arrives = candidates.iter().any(|candidate| candidate.arrives);
        let all = candidates
            .into_iter()
            .map(|it| (Some(it.repair), it.evidence))
            .chain([(None, unknown)]);
        let recorded = all
            .filter_map(|(repair, evidence)| Some(Recorded { repair, features: evidence.terms? }))
            .collect();
        Verdict { repairs, answers, arrives, knows_line, recorded }
    }

    fn confidence(&self, best: &Outcome<'_>, rivals: &[Outcome<'_>]) -> Confidence {
        let repair = &best.speaker.repair;
        let is_plausible = |rival: &Outcome<'_>| {
            let moves_bracket = self.page.changes_pair(repair, Role::Closer)
                && self.page.changes_pair(&rival.speaker.repair, Role::Closer);
            rival.share >= if moves_bracket { PLAUSIBLE_PLACE } else { PLAUSIBLE }
        };
        let earned = if best.share < LIKELY || self.invents(repair) {
            Confidence::Guess
        } else if best.share < SURE || rivals.iter().any(is_plausible) || !self.is_harmless(repair)
        {
            Confidence::Likely
        } else {
            Confidence::Sure
        };
        earned.min(repair.confidence)
    }

    /// Whether a repair needs a name or a value that only the author knows.
    fn invents(&self, repair: &Repair) -> bool {
        let is_placeholder = |piece: &Piece| matches!(*piece, Piece::New(new) if self.tables.spelling(new).is_none());
        repair
            .edits
            .iter()
            .any(|edit| edit.text.is_none() && edit.pieces.iter().any(is_placeholder))
    }

    /// Whether a repair only says what was evidently meant. It adds and drops no name, value or
    /// operator, since a program that then compiles could compute something else.
    fn is_harmless(&self, repair: &Repair) -> bool {
        let (page, edit) = (self.page, &repair.edits[0]);
        let is_punctuation = |piece| page.role(piece).is_punctuation();
        let is_forced = |piece| {
            edit.tokens == (self.error.index..self.error.index)
                && self
                    .error
                    .expected
                    .iter()
                    .all(|&it| self.guide.hints.kind(it) == page.kind(piece))
        };
        match (&repair.reason, &edit.pieces[..]) {
            (Reason::Misspelling | Reason::Rewrite(_), _) => true,
            (Reason::Pattern(_), _) => repair.pattern_cost <= Some(1),
            (Reason::Lookalike | Reason::WordBreak | Reason::NotCode | Reason::Pair, _) => false,
            // With more than one closer missing at the end, more than closers may be.
            (_, [_, _, ..] | [_])
                if edit.tokens.end == page.tokens.len()
                    && edit.pieces.len() + edit.tokens.len() > 1 =>
            {
                false
            }
            (_, &[new]) if edit.tokens.is_empty() => {
                // A keyword that ends a block's head, as `then` does, says nothing new either.
                let ends_head = page.role(new) == Role::Keyword
                    && edit.side == Side::After
                    && page.gap(edit.tokens.start) == Gap::In;
                is_punctuation(new)
                    || is_forced(new)
                    || ends_head && self.guide.hints.cost(page.kind(new)) == 1
            }
            (_, []) if page.role(Piece::Copy(edit.tokens.start)) == Role::Invalid => {
                let written = page.text(edit.tokens());
                written.chars().count() == 1
                    && !written.contains(|c: char| {
                        c.is_alphanumeric() || "\"'!&|^~%*/+-<>=$#@?".contains(c)
                    })
            }
            _ => repair.touched().all(is_punctuation),
        }
    }

    /// The first token on the line that a repair starts on.
    fn line_of(&self, repair: &Repair) -> usize {
        let edit = &repair.edits[0];
        let trails = edit.tokens.is_empty() && edit.side != Side::Before;
        let anchor = edit.tokens.start.saturating_sub(usize::from(trails));
        self.page.line(anchor).map_or(anchor, |line| line.start)
    }
}

/// Of repairs with one result, that with the most to say for itself is shown.
fn eloquence(repair: &Repair) -> u8 {
    match repair.reason {
        Reason::Pattern(_) => 4,
        Reason::Rewrite(_) => 3,
        Reason::Misspelling | Reason::NotCode => 2,
        _ => 0,
    }
}
