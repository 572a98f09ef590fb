//! The evidence on repairs that change brackets, which lies further off: indentation, and calls.

use alloc::vec::Vec;
use core::cell::LazyCell;
use core::ops::Range;

use super::cues;
use crate::advice::blocks::Disagreements;
use crate::advice::habits::calls::calls;
use crate::advice::repair::have_same_tokens;
use crate::advice::{Candidate, Habits, Layout, NEAR, Piece, Repair, Role, Site};

cues! {
    /// It leaves fewer disagreements between brackets and indentation than there were.
    BETTER_INDENTED = fitted [2.0];
    /// It leaves more of them than some rival does. Half-typed files, whose last closers are missing
    /// whatever the indentation says, would make a fitted weight too weak.
    NOT_BEST_INDENTED = fixed [-2.0];
    /// Whether calls get as many arguments as they have elsewhere.
    ARGUMENTS = fixed [0.8];
    /// After an earlier error any closer fits. This one has no opener in sight.
    CLOSES_NOTHING = fixed [-5.5];
    /// So does any separator. This one ends a line among statements.
    SEPARATES_NOTHING = fixed [-4.0];
}

/// How many tokens on each side of the error are compared for the brackets of blocks.
const BLOCK_REACH: usize = 20_000;
/// How many repairs have their indentation compared, and the tokens visited for all of them.
const MAX_COMPARED: usize = 32;
const BUDGET: usize = 600_000;

/// `all` come best first. Those that will not get to the next error must still be among them: where two
/// blocks are unclosed, each mends one, and that shows up the repair which closes both at the end.
pub(crate) fn weigh(site: &Site<'_>, habits: &Habits, all: &mut [Candidate]) {
    let (layout, error) = (site.layout, site.error.index);
    let end = site.later.first().map_or(layout.tokens.len(), |next| next.index);
    let around = |by| error.saturating_sub(by).max(site.places().start)..(error + by).min(end);
    let is_block = |it: &Repair| layout.changes_pair(it, Role::BlockCloser);
    weigh_indentation(layout, all, around(BLOCK_REACH), is_block);
    let is_inline = |it: &Repair| layout.changes_pair(it, Role::Closer) && !is_block(it);
    weigh_indentation(layout, all, around(NEAR), is_inline);
    // The calls on later lines are evidence, and so must not be among those in doubt.
    let near = around(NEAR);
    let line_end = (error + 1..near.end).find(|&it| layout.starts_line(it));
    weigh_calls(layout, habits, all, near.start..line_end.unwrap_or(near.end));
    if !site.error.fragment.anchored {
        weigh_forgotten(site, all);
    }
}

/// After an earlier error the parser has forgotten what is open. The tokens still tell.
fn weigh_forgotten(&Site { layout, guide, error, .. }: &Site<'_>, all: &mut [Candidate]) {
    let enclosing = layout.enclosing(error.index);
    // Far down a long block its opener is out of sight. Then it counts that a terminator fits.
    let is_among_statements = match enclosing {
        Some(closer) => guide.roles.role(closer) == Role::BlockCloser,
        None => all.iter().any(|it| it.repair.inserts_terminator(layout, error.index)),
    };
    for Candidate { repair, evidence, .. } in all {
        let [edit] = &repair.edits[..] else { continue };
        if let Some(&first) = edit.pieces.first().filter(|_| edit.tokens.is_empty()) {
            // The closers that follow need openers too, so `f(a)` has none to spare before its `)`.
            let has_opener = || {
                let past =
                    (edit.tokens.start..).take(NEAR).find(|&it| layout.role(it) != Role::Closer);
                let spare = past.and_then(|past| layout.enclosing(past));
                enclosing.is_none_or(|it| it == layout.kind(first))
                    && spare.is_some_and(|it| layout.role_of(it) == Role::Closer)
            };
            let is_unopened = layout.role(first) == Role::Closer && !has_opener();
            evidence.note(CLOSES_NOTHING, is_unopened);
            let ends_statement = is_among_statements && layout.starts_line(edit.tokens.end);
            let is_separator = matches!(layout.role(first), Role::Separator | Role::Link);
            evidence.note(SEPARATES_NOTHING, is_separator && ends_statement);
        }
    }
}

fn weigh_indentation(
    layout: &Layout<'_>,
    all: &mut [Candidate],
    range: Range<usize>,
    is_affected: impl Fn(&Repair) -> bool,
) {
    let affected =
        all.iter().map(|it| &it.repair).filter(|it| is_affected(it) && holds(&range, it));
    let Some(first_edited) = affected.map(|it| it.tokens().start).min() else { return };
    let disagreements = Disagreements::new(layout, range.clone(), first_edited);
    let mut walks = 0..MAX_COMPARED.min(BUDGET / (range.len() + 1));
    // For each candidate that is compared, its index and the disagreements that it leaves.
    let mut compared: Vec<(usize, usize)> = Vec::new();
    for (index, Candidate { repair, .. }) in all.iter().enumerate() {
        if is_affected(repair) && holds(&range, repair) {
            let twin = compared.iter().find(|it| have_same_tokens(&all[it.0].repair, repair));
            let walk = || walks.next().map(|_| disagreements.after(&repair.edits));
            compared.extend(twin.map(|it| it.1).or_else(walk).map(|after| (index, after)));
        }
    }
    let Some(least) = compared.iter().map(|it| it.1).min() else { return };
    let before = disagreements.before;
    let size = |count: usize| crate::math::log2(1.0 + count.min(7) as f32);
    for (index, after) in compared {
        all[index].evidence.add(BETTER_INDENTED, size(before.saturating_sub(after)));
        all[index].evidence.add(NOT_BEST_INDENTED, size(after - least));
    }
}

fn weigh_calls(layout: &Layout<'_>, habits: &Habits, all: &mut [Candidate], range: Range<usize>) {
    let written = LazyCell::new(|| calls(layout, range.clone().map(Piece::Copy)));
    let agreement = |calls: &[_]| habits.calls.agreement(calls, &written);
    let before = LazyCell::new(|| agreement(&written));
    let changes_call =
        |it| matches!(layout.role(it), Role::Opener | Role::Closer | Role::Separator);
    for Candidate { repair, evidence, .. } in all {
        if holds(&range, repair) && repair.touched().any(changes_call) {
            let after = agreement(&calls(layout, repair.apply(range.clone())));
            evidence.add(ARGUMENTS, (after - *before).clamp(-3.0, 3.0));
        }
    }
}

fn holds(range: &Range<usize>, repair: &Repair) -> bool {
    range.start <= repair.tokens().start && repair.tokens().end <= range.end
}
