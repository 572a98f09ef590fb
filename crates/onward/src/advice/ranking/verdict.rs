//! From scores to the repairs that are offered.

use alloc::vec::Vec;

use super::features::Evidence;
use crate::advice::bench::Bench;
use crate::advice::repair::{Confidence, Reason, Repair, Side};
use crate::advice::roles::Role;
use crate::math::exp;

/// The most repairs that are offered.
const OFFERED: usize = 3;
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
    /// The candidate.
    pub repair: Option<Repair>,
    /// Indices with values. An index may come several times.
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
        let odds = |evidence: &Evidence| exp(evidence.score - top);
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
                    self.confidence(
                        (&outcome.speaker.repair, outcome.share),
                        outcomes[1..].iter().map(|it| (&it.speaker.repair, it.share)),
                    )
                } else {
                    Confidence::Guess
                },
                ..outcome.speaker.repair.clone()
            })
            .collect();
        let knows_line = repairs.first().is_some_and(|first| {
            let (line, known) = (self.line_of(first), 1.0 - odds(&unknown) / total);
            let there = outcomes.iter().filter(|it| self.line_of(&it.speaker.repair) == line);
            // A statement in the wrong place is often mended by a brace before it, which says little.
            let only_makes_room = first.growth() > 0
                && self.page.changes_pair(first, Role::BlockCloser)
                && !self.page.starts_line(self.error.index);
            there.map(|it| it.share).sum::<f32>() >= LIKELY_LINE * known && !only_makes_room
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
