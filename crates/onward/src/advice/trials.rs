//! Trying tokens on the parser without committing to them.

use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::suffix::Way;
use super::{DEPTH, Guide, NEAR, Piece, Repair};
use crate::keeper::{BATCH, Keeper, Outcomes};
use crate::stacks::{Agreed, MAX_PROBED, Snapshot};
use crate::substrings::{PROBES, Substrings};
use crate::{Fragment, StackSet, Tables, Token};

/// Work for finding one error's stretch.
const STRETCH_BUDGET: u64 = 100_000;

/// How many tokens past the error the first checkpoints of a long run lie. Each later one lies three times
/// as far. The last of these is where a [`Keeper`] notes its stacks.
const CHECKPOINTS: [usize; 3] = [2, 8, BATCH + 1];

/// A long run to a place leaves a snapshot this many tokens before it too.
const LOOK_BACK: usize = NEAR;

/// A token, the stacks before it, and where the run is to stop.
type Checkpoint = (usize, u64, usize);

/// What the stacks with one top agree on, and the cheapest way to finish all that is open there.
#[derive(Debug)]
pub(super) struct Unfinished {
    pub(super) stack: Agreed,
    pub(super) completion: Vec<Way>,
}

/// The parser as it stood at chosen tokens of one fragment.
#[derive(Debug)]
pub(super) struct Trials<'a> {
    pub(super) stacks: StackSet<'a>,
    tables: &'a Tables,
    guide: &'a Guide,
    tokens: &'a [Token],
    /// The token after the fragment.
    error: usize,
    /// The repairs of earlier errors within the fragment, in order. Every trial makes them too.
    bridges: Vec<Repair>,
    /// In the order of their tokens.
    snapshots: Vec<(usize, Snapshot)>,
    /// How far each long run in this fragment got, by the checkpoints that it passed.
    reaches: HashMap<Checkpoint, usize>,
    /// The stacks before the offending token, once they have been asked for.
    at_error: Option<Vec<Unfinished>>,
    substrings: Substrings,
    outcomes: Outcomes,
}

impl<'a> Trials<'a> {
    pub(super) fn new(tables: &'a Tables, guide: &'a Guide, tokens: &'a [Token]) -> Self {
        let (error, bridges, snapshots, reaches, at_error, substrings, outcomes) =
            Default::default();
        Self {
            stacks: StackSet::new(tables),
            tables,
            guide,
            tokens,
            error,
            bridges,
            snapshots,
            reaches,
            at_error,
            substrings,
            outcomes,
        }
    }

    /// Takes what `keeper` has found out on its way through the same tokens, which saves doing it again.
    pub(super) fn learn_from(&mut self, keeper: &mut Keeper<'_, '_>) {
        (self.substrings, self.outcomes) = keeper.take_findings();
    }

    /// Forgets all snapshots, and takes new ones at the start of `fragment` and at its waypoint.
    pub(super) fn enter(&mut self, fragment: &Fragment, bridges: &[Repair]) {
        self.stacks.start(fragment);
        self.bridges = bridges.to_vec();
        self.error = fragment.tokens.end;
        self.snapshots.clear();
        self.reaches.clear();
        self.at_error = None;
        self.snapshots.push((fragment.tokens.start, self.stacks.snapshot()));
        let is_unbridged =
            |it: &&(usize, _)| bridges.first().is_none_or(|first| it.0 <= first.tokens().start);
        if let Some((place, stacks)) = fragment.waypoint.as_deref().filter(is_unbridged) {
            self.stacks.take_up(*place, stacks);
            self.snapshots.push((*place, self.stacks.snapshot()));
        }
    }

    /// Puts the parser before the token with this number, which is in the fragment or ends it.
    /// Going to new places in increasing order reads each token once.
    pub(super) fn go_to(&mut self, index: usize) {
        let earlier = self.snapshots.partition_point(|(place, _)| *place <= index);
        let Some(&(from, ref snapshot)) = self.snapshots[..earlier].last() else { return };
        self.stacks.restore(snapshot);
        if from < index {
            // The next place is often a little before this one, and should not cost a long run again.
            let stop = index.saturating_sub(LOOK_BACK);
            if from + LOOK_BACK < stop && self.bridges.is_empty() {
                self.read(from, stop);
                self.snapshots.insert(earlier, (stop, self.stacks.snapshot()));
                return self.go_to(index);
            }
            self.read(from, index);
            self.snapshots.insert(earlier, (index, self.stacks.snapshot()));
        }
    }

    /// The stacks before the offending token. This may move the parser.
    pub(super) fn at_error(&mut self) -> &[Unfinished] {
        let (tables, guide) = (self.tables, self.guide);
        let unfinished = |stack: Agreed| {
            let completion = guide.suffixes(tables, &stack.states).completion().unwrap_or_default();
            Unfinished { stack, completion }
        };
        let all = self.at_error.take().unwrap_or_else(|| {
            self.go_to(self.error);
            self.stacks.agreed(DEPTH).into_iter().map(unfinished).collect()
        });
        self.at_error.insert(all)
    }

    /// Whether an edit of `tokens` would run into a bridge.
    pub(super) fn is_bridged(&self, tokens: &Range<usize>) -> bool {
        let clashes = |it: Range<usize>| {
            it.start == tokens.start || it.start < tokens.end && tokens.start < it.end
        };
        self.bridges.iter().map(Repair::tokens).any(clashes)
    }

    /// Reads the tokens `from..to` and the bridges among them, and tells where it stopped.
    fn read(&mut self, mut from: usize, to: usize) -> usize {
        for number in 0..self.bridges.len() {
            let tokens = self.bridges[number].tokens();
            if from <= tokens.start && tokens.start < to {
                from += self.stacks.shift_all(&self.tokens[from..tokens.start]);
                if from < tokens.start || !self.shift_repair(&self.bridges[number].clone()) {
                    return from;
                }
                from = tokens.end;
                self.stacks.renumber(from);
            }
        }
        from + self.stacks.shift_all(&self.tokens[from..to.max(from)])
    }

    /// Reads on from the token `from`. Returns the number of the first that is refused, or `limit`.
    /// The end of input counts as a token.
    pub(super) fn run(&mut self, from: usize, limit: usize) -> usize {
        let end = self.tokens.len();
        let reached = self.read(from, limit.clamp(from, end));
        reached + usize::from(reached == end && limit > end && self.stacks.is_complete())
    }

    fn token(&self, piece: Piece) -> Token {
        match piece {
            Piece::New(terminal) => self.guide.token(terminal),
            Piece::Copy(index) => self.tokens[index],
        }
    }

    pub(super) fn shift(&mut self, piece: Piece) -> bool {
        self.stacks.shift(&self.token(piece))
    }

    /// Puts the parser just after `repair`, if it takes it.
    pub(super) fn apply(&mut self, repair: &Repair) -> bool {
        self.go_to(repair.tokens().start);
        self.shift_repair(repair)
    }

    fn shift_repair(&mut self, repair: &Repair) -> bool {
        let lexed = &repair.edits[0].lexed;
        self.stacks.shift_all(lexed) == lexed.len()
            && repair.apply(repair.tokens()).skip(lexed.len()).all(|piece| self.shift(piece))
    }

    /// The number of the first token refused after `repair`, or at least `limit`. It is 0 if the repair
    /// itself is refused. Afterwards the parser may stand anywhere.
    pub(super) fn reach(&mut self, repair: &Repair, limit: usize) -> usize {
        let (lexed, mut new) = (&repair.edits[0].lexed, SmallVec::<[Token; 8]>::new());
        for (number, piece) in repair.apply(repair.tokens()).take(MAX_PROBED + 1).enumerate() {
            new.push(lexed.get(number).copied().unwrap_or_else(|| self.token(piece)));
        }
        self.probe(repair.tokens(), &new, limit).unwrap_or_else(|| self.reach_far(repair, limit))
    }

    /// The same for a repair that puts `new` in place of `tokens`.
    pub(super) fn reach_with(
        &mut self,
        tokens: Range<usize>,
        new: &[Token],
        limit: usize,
    ) -> usize {
        self.probe(tokens.clone(), new, limit).unwrap_or_else(|| {
            self.go_to(tokens.start);
            let is_taken = self.stacks.shift_all(new) == new.len();
            if is_taken { self.run_sharing(tokens.end, limit) } else { 0 }
        })
    }

    /// As [`reach`](Self::reach), for a repair that is likely to get far.
    pub(super) fn reach_far(&mut self, repair: &Repair, limit: usize) -> usize {
        if self.apply(repair) { self.run_sharing(repair.tokens().end, limit) } else { 0 }
    }

    /// The same if a probe can tell, as it can for most repairs that fail.
    fn probe(&mut self, tokens: Range<usize>, new: &[Token], limit: usize) -> Option<usize> {
        let limit = limit.max(tokens.end + 1);
        let bridges =
            self.bridges.iter().map(|it| it.tokens().start).filter(|&it| it >= tokens.end);
        let most = tokens.end + MAX_PROBED.checked_sub(new.len())?;
        let stop = bridges.fold(limit.min(most).min(self.tokens.len()), usize::min);
        let find = |it: &Self| it.snapshots.binary_search_by_key(&tokens.start, |it| it.0).ok();
        let number = find(self).or_else(|| {
            self.go_to(tokens.start);
            find(self)
        })?;
        let rest = self.tokens.get(tokens.end..stop)?;
        let read = self.stacks.probe_from(&self.snapshots[number].1, [new, rest])?;
        let Some(reach) = read.checked_sub(new.len()).map(|it| tokens.end + it) else {
            return Some(0);
        };
        (reach < stop || reach == limit).then_some(reach)
    }

    /// As [`run`](Self::run), for at least one token. Most repairs leave the same stacks a little further
    /// on, so a run that meets an earlier one to the same `limit` takes its result.
    fn run_sharing(&mut self, mut from: usize, limit: usize) -> usize {
        let limit = limit.max(from + 1);
        let (mut passed, mut distance) = (SmallVec::<[_; 4]>::new(), 0);
        let reach = loop {
            distance = CHECKPOINTS.into_iter().find(|&it| it > distance).unwrap_or(3 * distance);
            let stop = self.error + distance;
            if stop >= limit.min(self.tokens.len()) {
                break self.run(from, limit);
            } else if stop < from {
                continue;
            }
            from = self.run(from, stop);
            if from < stop {
                break from;
            }
            let checkpoint = self.stacks.fingerprint().map(|stacks| (stop, stacks, limit));
            let known = |it: Checkpoint| self.reaches.get(&it).or(self.outcomes.get(&(it.0, it.1)));
            if let Some(&reach) = checkpoint.and_then(known) {
                break reach.min(limit);
            }
            passed.extend(checkpoint);
        };
        self.reaches.extend(passed.into_iter().map(|checkpoint| (checkpoint, reach)));
        reach
    }

    /// The latest start from which the tokens through the end of `fragment` and one more fit no
    /// sentence. If the budget runs out, or they fail only on kept stacks, it is an earlier one.
    pub(super) fn stretch_start(&mut self, fragment: &Fragment, bridges: &[Repair]) -> usize {
        self.bridges = bridges.to_vec();
        let error = fragment.tokens.end;
        let budget = self.stacks.work() + STRETCH_BUDGET;
        // Lengths, without the offending token: all below `fits` do fit, and `fails` does not.
        let (mut fits, mut fails) = (0, fragment.tokens.len());
        while fits < fails && self.stacks.work() < budget {
            // The first lengths are those that the `Keeper` has asked about.
            let usual = PROBES.iter().map(|it| it - 1).find(|&it| it >= fits);
            let length = usual.unwrap_or(fits * 2).min((fits + fails) / 2);
            let is_unbridged = bridges.last().is_none_or(|it| it.tokens().start < error - length);
            let fit = match self.tokens.get(error - length..=error).filter(|_| is_unbridged) {
                Some(tokens) => self.substrings.fit(&mut self.stacks, tokens),
                None => {
                    self.stacks.start_over(error - length, false);
                    self.run(error - length, error + 1) > error
                }
            };
            if fit {
                fits = length + 1;
            } else {
                fails = length;
            }
        }
        error - fails
    }
}
