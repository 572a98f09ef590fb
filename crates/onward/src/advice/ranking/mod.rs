//! Choosing among repairs.
//!
//! Each candidate gets a score, the weighted sum of its [features], which stands for the log of its
//! odds. `onward-compare fit` sets the weights. The candidates go through four rounds, each dearer
//! and with fewer in it than the last: a short trial, the evidence from nearby, the evidence of the
//! indentation, and a trial up to the next error.

mod evidence;
pub(super) mod features;
mod verdict;
mod weights;

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use self::evidence::Witness;
use self::features::{Cue, Evidence};
use self::verdict::Candidate;
pub use self::verdict::Recorded;
pub(super) use self::verdict::Verdict;
use super::bench::Bench;
use super::blocks::disagreements;
use super::habits::calls::calls;
use super::habits::{CONTEXT, Habits};
use super::repair::{Piece, Reason, Repair, Side, have_same_tokens};
use super::roles::Role;

/// Every candidate runs this many tokens past the error. Only the likeliest run further.
const FIRST_LAP: usize = 12;
/// A candidate that stops sooner than this falls at once.
const AT_ONCE: usize = 4;
/// One that starts further back than this stops short of the error in its first lap.
const FAR_BACK: usize = 64;
/// A candidate this far behind the best that has arrived, in nats, is not followed up.
const HOPELESS: f32 = 9.0;
/// Work for the long runs of one error, in tokens.
const BUDGET: u64 = 200_000;
/// How many tokens on each side of the error have their indentation compared, for blocks and for
/// pairs within lines.
const BLOCK_REACH: usize = 20_000;
const INLINE_REACH: usize = 64;
/// How many candidates have blocks compared, and the tokens visited for all of them.
const MAX_BLOCK_CANDIDATES: usize = 40;
const BLOCK_BUDGET: usize = 600_000;
/// How many tokens back a line to line up with is looked for.
const ALIGNMENT_REACH: usize = 2_000;

impl Bench<'_, '_> {
    /// The first lap: those of `repairs` that get past the error, each with how far it got.
    pub(super) fn qualify(&mut self, repairs: Vec<Repair>) -> Vec<(Repair, usize)> {
        let mut qualified: Vec<(Repair, usize)> = Vec::new();
        for repair in repairs {
            if self.places().contains(&repair.tokens().start) {
                let reach = self.reach(&repair, self.lap_end(&repair));
                if reach >= self.lap_end(&repair) || self.gets_past(&repair, reach) {
                    qualified.push((repair, reach));
                }
            }
        }
        qualified
    }

    pub(super) fn lap_end(&self, repair: &Repair) -> usize {
        match repair.tokens().end {
            end if end + FAR_BACK < self.error.index => end + FIRST_LAP,
            end => (end.max(self.error.index) + FIRST_LAP)
                .min(self.horizon(repair))
                .max(end.max(self.error.index) + 1),
        }
    }

    /// Whether the parser took the offending token, or its stand-in, and one token after the repair.
    /// That one may be spared if it is the next error.
    fn gets_past(&self, repair: &Repair, reach: usize) -> bool {
        let end = repair.tokens().end;
        reach > self.error.index
            && (reach > end
                || reach == end
                    && self.is_error(reach)
                    && matches!(
                        repair.reason,
                        Reason::Pattern(_) | Reason::Rewrite(_) | Reason::NotCode
                    ))
    }

    fn is_error(&self, index: usize) -> bool {
        self.later.binary_search_by_key(&index, |error| error.index).is_ok()
    }

    /// The other rounds. With `records`, no candidate is spared any of them.
    pub(super) fn rank(
        &mut self,
        qualified: &[(Repair, usize)],
        habits: &mut Habits,
        records: bool,
    ) -> Verdict {
        let blank = Evidence { score: 0.0, terms: records.then(Vec::new) };
        let mut candidates = self.entrants(qualified, &blank);
        let judged = judged_tokens(&candidates, self.error.index);
        judged.iter().for_each(|tokens| habits.count(self.page, tokens.clone(), -1));
        let witness = Witness { tables: self.tables, guide: self.guide, page: self.page, habits };
        for Candidate { repair, evidence, .. } in &mut candidates {
            witness.testify(repair, self.error.index, evidence);
        }
        let mut unknown = blank;
        unknown.note(Cue::Unknown, true);
        unknown.add(Cue::UnknownOddness, witness.oddness(self.error.index));
        judged.into_iter().for_each(|tokens| habits.count(self.page, tokens, 1));

        let by_score = |a: &Candidate, b: &Candidate| b.evidence.score.total_cmp(&a.evidence.score);
        candidates.sort_by(by_score);
        self.weigh_pairs(&mut candidates, habits);
        candidates.sort_by(by_score);
        self.run_on(&mut candidates, if records { 2.0 * HOPELESS } else { HOPELESS });
        self.weigh_reach(&mut candidates);
        unknown.note(Cue::UnknownAllShort, !candidates.iter().any(|it| it.arrives));
        candidates.sort_by(by_score);
        self.verdict(candidates, unknown)
    }

    /// A candidate for each way to place each repair. Where some complete the first lap, those that
    /// fall at once and that nothing but the parser suggested are left out.
    fn entrants(&self, qualified: &[(Repair, usize)], blank: &Evidence) -> Vec<Candidate> {
        let is_running = |(repair, reach): &(Repair, usize)| {
            *reach >= self.lap_end(repair) && repair.reason != Reason::NotCode
        };
        let floor = if qualified.iter().any(is_running) { self.error.index + AT_ONCE } else { 0 };
        let mut candidates: Vec<Candidate> = Vec::new();
        for entry @ (repair, reach) in qualified {
            let is_plain = matches!(repair.reason, Reason::SingleEdit | Reason::Insertion);
            let is_twin = |(other, _): &(Repair, usize)| {
                other.reason != repair.reason
                    && matches!(other.reason, Reason::Unclosed { .. })
                    && other.edits == repair.edits
            };
            if is_plain && (*reach < floor && !is_running(entry) || qualified.iter().any(is_twin)) {
                continue;
            }
            for side in self.sides(repair) {
                let mut repair = repair.clone();
                repair.edits[0].side = side;
                if !candidates.iter().any(|other| other.repair == repair) {
                    candidates.push(Candidate {
                        repair,
                        reach: *reach,
                        arrives: false,
                        answers: 0,
                        evidence: blank.clone(),
                    });
                }
            }
        }
        candidates
    }

    /// Where a missing token may have stood. At a line break that is an open question.
    fn sides(&self, repair: &Repair) -> Vec<Side> {
        let (page, edit) = (self.page, &repair.edits[0]);
        let at = edit.tokens.start;
        if repair.reason == Reason::Pair || !edit.tokens.is_empty() {
            return vec![edit.side];
        }
        let role = page.role(edit.pieces[0]);
        if !page.starts_line(at) {
            let trails = role.is_punctuation() && !matches!(role, Role::Opener | Role::BlockOpener);
            return vec![if trails { Side::After } else { Side::Before }];
        }
        let Some(last) = at.checked_sub(1) else { return vec![Side::Before] };
        let is_head = |&index: &usize| page.indent(index) < page.indent(last);
        let aligned_with = match (&repair.reason, role) {
            (Reason::Unclosed { aligned_with, .. }, Role::BlockCloser) => Some(*aligned_with),
            (_, Role::BlockCloser) => (0..last).rev().take(ALIGNMENT_REACH).find(is_head),
            (_, Role::BlockOpener) => Some(last),
            _ => None,
        };
        let before = (at < page.tokens.len()).then_some(Side::Before);
        [Some(Side::After), before, aligned_with.map(|aligned_with| Side::OwnLine { aligned_with })]
            .into_iter()
            .flatten()
            .collect()
    }

    /// Weighs the candidates that change pairs by how well the indentation and the calls then fit.
    fn weigh_pairs(&self, candidates: &mut [Candidate], habits: &Habits) {
        let (page, error) = (self.page, self.error.index);
        let end = self.later.first().map_or(page.tokens.len(), |next| next.index);
        let around =
            |reach| error.saturating_sub(reach).max(self.places().start)..(error + reach).min(end);
        let (wide, narrow) = (around(BLOCK_REACH), around(INLINE_REACH));
        let mut budget = MAX_BLOCK_CANDIDATES.min(BLOCK_BUDGET / (wide.len() + 1));
        let mut known: Vec<(Range<usize>, &[_], usize)> = Vec::new();
        let written_calls = calls(page, narrow.clone().map(Piece::Copy));
        let repairs: Vec<Repair> = candidates.iter().map(|it| it.repair.clone()).collect();
        for (repair, Candidate { evidence, .. }) in repairs.iter().zip(candidates) {
            let holds = |range: &Range<usize>| {
                range.start <= repair.tokens().start && repair.tokens().end <= range.end
            };
            let is_inline = page.changes_pair(repair, Role::Closer);
            let changes_calls =
                is_inline || repair.touched().any(|it| page.role(it) == Role::Separator);
            if changes_calls && holds(&narrow) {
                let agreement = |calls| habits.calls.agreement(calls, &written_calls);
                let repaired = calls(page, repair.apply(narrow.clone()));
                evidence.add(
                    Cue::Arguments,
                    (agreement(&repaired) - agreement(&written_calls)).clamp(-3.0, 3.0),
                );
            }
            let range = match page.changes_pair(repair, Role::BlockCloser) {
                true if budget > 0 && holds(&wide) => &wide,
                _ if is_inline && holds(&narrow) => &narrow,
                _ => continue,
            };
            let mut count = |edits| {
                let is_same = |other: &[_]| have_same_tokens(other, edits);
                let found = known.iter().find(|it| it.0 == *range && is_same(it.1)).map(|it| it.2);
                found.unwrap_or_else(|| {
                    budget = budget.saturating_sub(usize::from(range.len() > narrow.len()));
                    known.push((range.clone(), edits, disagreements(page, range.clone(), edits)));
                    known[known.len() - 1].2
                })
            };
            let (before, after) = (count(&[]), count(&repair.edits));
            let cue = if after < before { Cue::BetterIndented } else { Cue::WorseIndented };
            evidence.add(cue, libm::log2f(1.0 + before.abs_diff(after).min(7) as f32));
        }
    }

    /// Runs the candidates on to the next error, best first, and drops those that are not worth it.
    fn run_on(&mut self, candidates: &mut Vec<Candidate>, margin: f32) {
        let budget = self.trials.stacks.work() + BUDGET;
        let mut best_arrived = f32::NEG_INFINITY;
        candidates.retain_mut(|Candidate { repair, reach, arrives, evidence, .. }| {
            let horizon = self.horizon(repair);
            // A repair of several errors is still to be credited with those.
            let is_narrow = self.later.first().is_none_or(|next| next.index == horizon);
            if is_narrow && evidence.score < best_arrived - margin {
                return false;
            }
            if *reach >= self.lap_end(repair) && *reach < horizon {
                if self.trials.stacks.work() > budget {
                    return false;
                }
                self.apply(repair);
                *reach = self.trials.run_far(repair.tokens().end, self.error.index, horizon);
            }
            *arrives = *reach >= horizon || self.is_error(*reach);
            if *arrives && self.gets_past(repair, *reach) {
                best_arrived = best_arrived.max(evidence.score);
            }
            self.gets_past(repair, *reach)
        });
    }

    fn weigh_reach(&self, candidates: &mut [Candidate]) {
        let next = self.later.first().map_or(usize::MAX, |next| next.index);
        let furthest = candidates.iter().map(|it| it.reach.min(next)).max().unwrap_or(0);
        for Candidate { repair, reach, arrives, answers, evidence } in candidates {
            let at_once = *reach < self.error.index.max(repair.tokens().end) + AT_ONCE;
            evidence.note(Cue::FallsShort, !*arrives);
            evidence.note(Cue::FallsAtOnce, !*arrives && at_once);
            evidence.note(Cue::FallsBehind, *reach < furthest);
            *answers = self.later.partition_point(|error| error.index < *reach);
            evidence.add(Cue::Answers, (*answers).min(3) as f32);
        }
    }
}

/// The tokens whose counts some candidate would change, and those at the error, in order.
fn judged_tokens(candidates: &[Candidate], error: usize) -> Vec<Range<usize>> {
    let edits = candidates
        .iter()
        .filter(|it| it.repair.reason != Reason::NotCode)
        .flat_map(|it| &it.repair.edits);
    let edited =
        edits.map(|edit| edit.tokens()).chain(core::iter::once(error.saturating_sub(1)..error));
    let mut all: Vec<_> = edited.map(|tokens| tokens.start..tokens.end + CONTEXT).collect();
    all.sort_unstable_by_key(|tokens| tokens.start);
    all.dedup_by(|next, kept| {
        let overlaps = next.start <= kept.end;
        kept.end = if overlaps { kept.end.max(next.end) } else { kept.end };
        overlaps
    });
    all
}
