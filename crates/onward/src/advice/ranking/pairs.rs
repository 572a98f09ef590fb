//! The evidence on repairs that change pairs, which lies further off: indentation, and calls.

use alloc::vec::Vec;
use core::ops::Range;

use super::features::Cue;
use super::verdict::Candidate;
use crate::advice::bench::Bench;
use crate::advice::blocks::disagreements;
use crate::advice::habits::Habits;
use crate::advice::habits::calls::calls;
use crate::advice::repair::{Piece, Repair, have_same_tokens};
use crate::advice::roles::Role;

/// How many tokens on each side of the error are compared, for blocks and for pairs within lines.
const BLOCK_REACH: usize = 20_000;
const INLINE_REACH: usize = 64;
/// How many repairs have their indentation compared, and the tokens visited for all of them.
const MAX_COMPARED: usize = 32;
const BUDGET: usize = 600_000;

impl Bench<'_, '_> {
    /// `candidates` come best first.
    pub(super) fn weigh_pairs(&self, candidates: &mut [Candidate], habits: &Habits) {
        let (page, error) = (self.page, self.error.index);
        let end = self.later.first().map_or(page.tokens.len(), |next| next.index);
        let around =
            |reach| error.saturating_sub(reach).max(self.places().start)..(error + reach).min(end);
        self.weigh_indentation(candidates, around(BLOCK_REACH), |it| {
            page.changes_pair(it, Role::BlockCloser)
        });
        self.weigh_indentation(candidates, around(INLINE_REACH), |it| {
            page.changes_pair(it, Role::Closer) && !page.changes_pair(it, Role::BlockCloser)
        });
        // The calls on later lines are evidence, and so must not be among those in doubt.
        let near = around(INLINE_REACH);
        let line_end = (error + 1..near.end).find(|&it| page.starts_line(it));
        self.weigh_calls(candidates, near.start..line_end.unwrap_or(near.end), habits);
        if !self.error.fragment.anchored {
            self.weigh_forgotten(candidates);
        }
    }

    /// After an earlier error the parser has forgotten what is open. The tokens still tell.
    fn weigh_forgotten(&self, candidates: &mut [Candidate]) {
        let (page, enclosing) = (self.page, self.page.enclosing(self.error.index));
        let is_among_statements =
            enclosing.is_some_and(|it| self.guide.roles.role(it) == Role::BlockCloser);
        for Candidate { repair, evidence, .. } in candidates {
            let [edit] = &repair.edits[..] else { continue };
            if let Some(&first) = edit.pieces.first().filter(|_| edit.tokens.is_empty()) {
                let is_separator = matches!(page.role(first), Role::Separator | Role::Link);
                evidence.note(
                    Cue::ClosesNothing,
                    page.role(first) == Role::Closer
                        && enclosing.is_some_and(|it| it != page.kind(first)),
                );
                evidence.note(
                    Cue::SeparatesNothing,
                    is_separator && is_among_statements && page.starts_line(edit.tokens.end),
                );
            }
        }
    }

    fn weigh_indentation(
        &self,
        candidates: &mut [Candidate],
        range: Range<usize>,
        is_affected: impl Fn(&Repair) -> bool,
    ) {
        let budget = MAX_COMPARED.min(BUDGET / (range.len() + 1));
        // For each candidate that is compared, its index and the disagreements that it leaves.
        let (mut compared, mut walks): (Vec<(usize, usize)>, usize) = (Vec::new(), 0);
        for (index, Candidate { repair, .. }) in candidates.iter().enumerate() {
            if is_affected(repair) && holds(&range, repair) {
                let twin = compared
                    .iter()
                    .find(|it| have_same_tokens(&candidates[it.0].repair.edits, &repair.edits));
                let walk = || {
                    walks += 1;
                    (walks <= budget)
                        .then(|| disagreements(self.page, range.clone(), &repair.edits))
                };
                let after = twin.map(|it| it.1).or_else(walk);
                compared.extend(after.map(|after| (index, after)));
            }
        }
        let Some(least) = compared.iter().map(|it| it.1).min() else { return };
        let before = disagreements(self.page, range, &[]);
        let size = |count: usize| crate::math::log2(1.0 + count.min(7) as f32);
        for (index, after) in compared {
            let evidence = &mut candidates[index].evidence;
            evidence.add(Cue::BetterIndented, size(before.saturating_sub(after)));
            evidence.add(Cue::WorseIndented, size(after.saturating_sub(before)));
            evidence.add(Cue::NotBestIndented, size(after - least));
        }
    }

    fn weigh_calls(&self, candidates: &mut [Candidate], range: Range<usize>, habits: &Habits) {
        let page = self.page;
        let written = calls(page, range.clone().map(Piece::Copy));
        let agreement = |calls: &[_]| habits.calls.agreement(calls, &written);
        let before = agreement(&written);
        for Candidate { repair, evidence, .. } in candidates {
            let changes_call =
                |piece| matches!(page.role(piece), Role::Opener | Role::Closer | Role::Separator);
            if holds(&range, repair) && repair.touched().any(changes_call) {
                let after = agreement(&calls(page, repair.apply(range.clone())));
                evidence.add(Cue::Arguments, (after - before).clamp(-3.0, 3.0));
            }
        }
    }
}

fn holds(range: &Range<usize>, repair: &Repair) -> bool {
    range.start <= repair.tokens().start && repair.tokens().end <= range.end
}
