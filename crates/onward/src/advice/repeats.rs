//! The same slip, many times in one file.
//!
//! Someone who comes from Python leaves out every `;`. Once full searches have chosen the same mark in the
//! same setting a few times, later errors in that setting try just that. If the parser does not then get
//! to the next error, the full search runs after all.

use hashbrown::HashMap;

use super::{Gap, Piece, Reason, Repair, Side, Site, Verdict};
use crate::TerminalId;

/// How many full searches must agree.
const AGREEING: usize = 4;
/// The setting of an error is made of so many tokens on each side.
const REACH: usize = 4;

/// The kinds and gaps of the tokens around an error, and how close the next error is.
type Setting = ([(TerminalId, Gap); 2 * REACH + 1], usize, bool);

#[derive(Debug, Default)]
pub(super) struct Repeats(HashMap<Setting, Option<Known>>);

/// What the full searches in one setting have found. A setting in which they differ has none.
#[derive(Debug)]
pub(super) struct Known {
    /// The repair, for an error at the token [`REACH`]. It has the least confidence that it has had.
    repair: Repair,
    /// The least that [`Verdict::single`] has been.
    pub(super) single: f32,
    times: usize,
}

impl Known {
    pub(super) fn repair_at(&self, error: usize) -> Option<Repair> {
        moved(&self.repair, REACH, error)
    }
}

impl Repeats {
    pub(super) fn recall(&self, site: &Site<'_>) -> Option<&Known> {
        self.0.get(&setting(site)?)?.as_ref().filter(|it| it.times >= AGREEING)
    }

    pub(super) fn note(&mut self, site: &Site<'_>, verdict: &Verdict) {
        let Some(setting) = setting(site) else { return };
        let is_mark =
            |it: &&Repair| it.only_piece().is_some_and(|it| site.layout.role(it).is_punctuation());
        let help = verdict.help().filter(is_mark).filter(|_| verdict.answered == 0);
        let new = help.and_then(|it| moved(it, site.error.index, REACH));
        let first = || new.clone().map(|repair| Known { repair, single: 1.0, times: 0 });
        let known = self.0.entry(setting).or_insert_with(first);
        match known.as_mut().zip(new).filter(|(old, new)| old.repair.edits == new.edits) {
            Some((old, new)) => {
                old.repair.confidence = old.repair.confidence.min(new.confidence);
                (old.single, old.times) = (old.single.min(verdict.single), old.times + 1);
            }
            None => *known = None,
        }
    }
}

fn setting(site: &Site<'_>) -> Option<Setting> {
    let (layout, error) = (site.layout, site.error.index);
    let first = error.checked_sub(REACH).filter(|_| !site.is_described)?;
    let tokens = core::array::from_fn(|it| (layout.kind(first + it), layout.gap(first + it)));
    let next = site.hidden.or(site.later.first().map(|it| it.index));
    Some((
        tokens,
        next.map_or(usize::MAX, |it| it.saturating_sub(error)).min(2 * REACH),
        site.hidden.is_some(),
    ))
}

/// The repair for an error at `from`, as one for an error at `to`. `None` if it rests on more than the setting.
fn moved(repair: &Repair, from: usize, to: usize) -> Option<Repair> {
    let [edit] = &repair.edits[..] else { return None };
    let is_local = repair.splices.is_empty()
        && edit.lexed.is_empty()
        && edit.tokens.start.abs_diff(from) < REACH
        && edit.pieces.iter().all(|it| matches!(it, Piece::New(_)))
        && !matches!(edit.side, Side::OwnLine { .. })
        && !matches!(repair.reason, Reason::Unclosed { .. });
    let mut moved = is_local.then(|| repair.clone())?;
    moved.edits[0].tokens = edit.tokens.start + to - from..edit.tokens.end + to - from;
    Some(moved)
}
