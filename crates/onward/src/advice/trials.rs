//! Trying tokens on the parser without committing to them.

use alloc::vec::Vec;

use hashbrown::HashMap;
use smallvec::SmallVec;

use crate::stacks::Snapshot;
use crate::{Fragment, StackSet, Tables, Token};

/// Work for finding one error's stretch.
const STRETCH_BUDGET: u64 = 100_000;

/// The first checkpoint of a long run lies this many tokens past the error, and each later one
/// three times as far.
const FIRST_CHECKPOINT: usize = 2;

/// A token, the stacks before it, and where the run is to stop.
type Checkpoint = (usize, u64, usize);

/// The parser as it stood at chosen tokens of one fragment.
#[derive(Debug)]
pub(super) struct Trials<'a> {
    pub(super) stacks: StackSet<'a>,
    tokens: &'a [Token],
    /// In the order of their tokens.
    snapshots: Vec<(usize, Snapshot)>,
    /// How far each long run in this fragment got, by the checkpoints that it passed.
    reaches: HashMap<Checkpoint, usize>,
}

impl<'a> Trials<'a> {
    pub(super) fn new(tables: &'a Tables, tokens: &'a [Token]) -> Self {
        Self {
            stacks: StackSet::new(tables),
            tokens,
            snapshots: Vec::new(),
            reaches: HashMap::new(),
        }
    }

    /// Forgets all snapshots, and takes one at the start of `fragment`.
    pub(super) fn enter(&mut self, fragment: &Fragment) {
        self.stacks.start_over(fragment.tokens.start, fragment.anchored);
        self.snapshots.clear();
        self.reaches.clear();
        self.snapshots.push((fragment.tokens.start, self.stacks.snapshot()));
    }

    /// Puts the parser before the token with this number, which is in the fragment or ends it.
    /// Going to new places in increasing order reads each token once.
    pub(super) fn go_to(&mut self, index: usize) {
        let earlier = self.snapshots.partition_point(|(place, _)| *place <= index);
        let Some(&(from, ref snapshot)) = self.snapshots[..earlier].last() else { return };
        self.stacks.restore(snapshot);
        if from < index {
            self.stacks.shift_all(&self.tokens[from..index]);
            self.snapshots.insert(earlier, (index, self.stacks.snapshot()));
        }
    }

    /// Reads on from the token `from`. Returns the number of the first that is refused, or `limit`.
    /// The end of input counts as a token.
    pub(super) fn run(&mut self, from: usize, limit: usize) -> usize {
        let end = self.tokens.len();
        let reached = from + self.stacks.shift_all(&self.tokens[from..limit.clamp(from, end)]);
        reached + usize::from(reached == end && limit > end && self.stacks.is_complete())
    }

    /// As [`run`](Self::run), after a repair of the token `error`. Most repairs leave the same
    /// stacks a little further on, so a run that meets an earlier one takes its result.
    pub(super) fn run_far(&mut self, mut from: usize, error: usize, limit: usize) -> usize {
        let (mut passed, mut distance) = (SmallVec::<[_; 4]>::new(), FIRST_CHECKPOINT);
        let reach = loop {
            let stop = error + distance;
            distance *= 3;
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
            if let Some(&reach) = checkpoint.and_then(|it| self.reaches.get(&it)) {
                break reach;
            }
            passed.extend(checkpoint);
        };
        self.reaches.extend(passed.into_iter().map(|checkpoint| (checkpoint, reach)));
        reach
    }

    /// The latest start from which the tokens through the end of `fragment` and one more fit no
    /// sentence. If the budget runs out, an earlier start, of which that holds too.
    pub(super) fn stretch_start(&mut self, fragment: &Fragment) -> usize {
        let error = fragment.tokens.end;
        let budget = self.stacks.work() + STRETCH_BUDGET;
        // Lengths, without the offending token: all below `fits` do fit, and `fails` does not.
        let (mut fits, mut fails) = (0, fragment.tokens.len());
        while fits < fails && self.stacks.work() < budget {
            let length = (fits * 2).min((fits + fails) / 2);
            self.stacks.start_over(error - length, false);
            if self.run(error - length, error + 1) > error {
                fits = length + 1;
            } else {
                fails = length;
            }
        }
        error - fails
    }
}
