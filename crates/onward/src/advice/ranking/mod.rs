//! Choosing among repairs.
//!
//! Each candidate gets a score, the weighted sum of its [features], which stands for the log of its
//! odds. `onward-compare fit` sets the weights. The candidates go through four rounds, each dearer
//! and with fewer in it than the last: a short trial, the evidence from nearby, the evidence of the
//! indentation, and a trial up to the next error.

mod confidence;
mod evidence;
pub(super) mod features;
mod pairs;
mod verdict;
mod weights;

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;

use self::evidence::Witness;
use self::features::{Cue, Evidence};
use self::verdict::Candidate;
pub use self::verdict::Recorded;
pub(super) use self::verdict::Verdict;
use super::bench::Bench;
use super::habits::{CONTEXT, Habits};
use super::page::Gap;
use super::repair::{Piece, Reason, Repair, Side};
use super::roles::Role;

/// Every candidate runs this many tokens past the error. Only the likeliest run further.
const FIRST_LAP: usize = 12;
/// A candidate that stops sooner than this falls at once.
const AT_ONCE: usize = 4;
/// One that starts further back than this stops short of the error in its first lap.
const FAR_BACK: usize = 64;
/// A candidate this far behind the best that has arrived, in nats, is not followed up.
const HOPELESS: f32 = 7.5;
/// Work for the long runs of one error, in tokens.
const BUDGET: u64 = 200_000;
/// How many tokens back a line to line up with is looked for.
const ALIGNMENT_REACH: usize = 2_000;

impl Bench<'_, '_> {
    /// The first lap: those of `repairs` that get past the error, each with how far it got.
    pub(super) fn qualify(&mut self, repairs: Vec<Repair>) -> Vec<(Repair, usize)> {
        let mut qualified: Vec<(Repair, usize)> = Vec::new();
        for repair in repairs {
            if self.places().contains(&repair.tokens().start) {
                let reach = self.reach_sharing(&repair, self.lap_end(&repair));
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
        let Self { tables, guide, page, .. } = *self;
        let mut witness = Witness { tables, guide, page, habits, written: HashMap::new() };
        for Candidate { repair, evidence, .. } in &mut candidates {
            witness.testify(repair, self.error.index, evidence);
        }
        let mut unknown = blank;
        unknown.note(Cue::Unknown, true);
        unknown.add(Cue::UnknownInShortFile, witness.shortness());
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
            if self.ends_block_too_soon(repair) {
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

    /// Whether `repair` adds a closer to something else that is missing, though the indented lines go
    /// on. The closer then belongs to another mistake, further down.
    fn ends_block_too_soon(&self, repair: &Repair) -> bool {
        let (page, [edit]) = (self.page, &repair.edits[..]) else { return false };
        let at = edit.tokens.start;
        let opens = |piece| page.role(piece) == Role::BlockOpener;
        let is_inside = |above: Range<usize>| {
            (1..=page.indent(at)).contains(&page.indent(above.start))
                && !above.map(Piece::Copy).chain(edit.pieces.iter().copied()).any(opens)
        };
        edit.tokens.is_empty()
            && matches!(edit.pieces[..], [_, .., last] if page.role(last) == Role::BlockCloser)
            && at < page.tokens.len()
            && page.starts_line(at)
            && at.checked_sub(1).and_then(|last| page.line(last)).is_some_and(is_inside)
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
            // A block's closer may have had a line to itself and the separator after it.
            let is_followed = role == Role::BlockCloser
                && page.starts_line(at + 1)
                && page.role(Piece::Copy(at)).is_punctuation();
            let own_line = is_followed
                .then(|| self.head_above(at))
                .flatten()
                .map(|aligned_with| Side::OwnLine { aligned_with });
            return [if trails { Side::After } else { Side::Before }]
                .into_iter()
                .chain(own_line)
                .collect();
        }
        let Some(last) = at.checked_sub(1) else { return vec![Side::Before] };
        if matches!(repair.reason, Reason::Pattern(_)) {
            // Braces round a statement start on its line, and a whole clause joins what it follows.
            if role == Role::BlockOpener && page.role(Piece::Copy(last)) == Role::Terminator {
                return vec![Side::Before];
            }
            if edit
                .pieces
                .last()
                .is_some_and(|&end| role == Role::Keyword && page.role(end) == Role::BlockCloser)
            {
                return vec![Side::After];
            }
        }
        let aligned_with = match (&repair.reason, role) {
            (Reason::Unclosed { aligned_with, .. }, Role::BlockCloser) => Some(*aligned_with),
            (_, Role::BlockCloser) => self.head_above(last),
            (_, Role::BlockOpener) => Some(last),
            _ => None,
        };
        let own_line = aligned_with.map(|aligned_with| Side::OwnLine { aligned_with });
        // A block of indented lines ends below them, and shares that line only with what cannot
        // stand without its closer, as `else` cannot.
        let ends_lines = role == Role::BlockCloser
            && aligned_with.is_some_and(|head| page.indent(head) < page.indent(last));
        let is_hanging = ends_lines && matches!(repair.reason, Reason::Unclosed { .. });
        let may_lead =
            at < page.tokens.len() && (role != Role::BlockCloser || at == self.error.index);
        [(!is_hanging).then_some(Side::After), may_lead.then_some(Side::Before), own_line]
            .into_iter()
            .flatten()
            .collect()
    }

    /// A token of the nearest line above that of `index` which is indented less.
    fn head_above(&self, index: usize) -> Option<usize> {
        let is_head = |&above: &usize| self.page.indent(above) < self.page.indent(index);
        (0..index).rev().take(ALIGNMENT_REACH).find(is_head)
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
                *reach = self.reach_sharing(repair, horizon);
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
        let (page, error) = (self.page, self.error.index);
        let seam =
            |index: usize| (page.kind(Piece::Copy(index.wrapping_sub(1))), page.starts_line(index));
        let only =
            |repair: &Repair| repair.touched().next().filter(|_| repair.touched().count() == 1);
        let parts = |it: &&Candidate| {
            let is_new_delimiter = |piece| {
                matches!(
                    (piece, page.role(piece)),
                    (Piece::New(_), Role::Separator | Role::Terminator)
                )
            };
            it.arrives && only(&it.repair).is_some_and(is_new_delimiter)
        };
        let is_parted = candidates.iter().any(|it| parts(&it));
        let is_ended =
            candidates.iter().filter(parts).any(|it| page.starts_line(it.repair.tokens().end));
        let furthest = candidates.iter().map(|it| it.reach.min(next)).max().unwrap_or(0);
        for Candidate { repair, reach, arrives, answers, evidence } in candidates {
            let at_once = *reach < self.error.index.max(repair.tokens().end) + AT_ONCE;
            let drops_operand = only(repair)
                .is_some_and(|it| matches!((it, page.role(it)), (Piece::Copy(_), Role::Operand)));
            evidence.note(Cue::OperandFits, is_parted && drops_operand);
            let adds_operator = only(repair)
                .is_some_and(|it| matches!((it, page.role(it)), (Piece::New(_), Role::Operator)));
            let is_continued = page.gap(repair.tokens().end) == Gap::In;
            evidence
                .note(Cue::RunsOn, is_ended && (drops_operand || adds_operator && !is_continued));
            evidence.note(Cue::FallsShort, !*arrives);
            evidence.note(Cue::FallsAtOnce, !*arrives && at_once);
            let is_later = !*arrives
                && (repair.tokens().end.max(error) + 1..=*reach)
                    .take(FAR_BACK)
                    .any(|it| page.starts_line(it));
            evidence.note(Cue::FallsLater, is_later && !at_once);
            evidence.note(Cue::FallsAlike, is_later && seam(*reach) == seam(error));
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
