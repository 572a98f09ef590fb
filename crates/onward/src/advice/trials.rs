//! Trying tokens on the parser without committing to them.

use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::{Guide, Piece, Repair};
use crate::stacks::Snapshot;
use crate::substrings::Substrings;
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
    substrings: Substrings,
}

impl<'a> Trials<'a> {
    pub(super) fn new(tables: &'a Tables, guide: &'a Guide, tokens: &'a [Token]) -> Self {
        let (error, bridges, snapshots, reaches, substrings) = Default::default();
        Self {
            stacks: StackSet::new(tables),
            guide,
            tokens,
            error,
            bridges,
            snapshots,
            reaches,
            substrings,
        }
    }

    /// Forgets all snapshots, and takes one at the start of `fragment`.
    pub(super) fn enter(&mut self, fragment: &Fragment, bridges: &[Repair]) {
        self.stacks.start(fragment);
        self.bridges = bridges.to_vec();
        self.error = fragment.tokens.end;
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
            self.read(from, index);
            self.snapshots.insert(earlier, (index, self.stacks.snapshot()));
        }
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

    pub(super) fn shift(&mut self, piece: Piece) -> bool {
        match piece {
            Piece::New(terminal) => self.stacks.shift(&self.guide.token(terminal)),
            Piece::Copy(index) => self.stacks.shift(&self.tokens[index]),
        }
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

    /// The number of the first token refused after `repair`, or at least `limit`.
    pub(super) fn reach(&mut self, repair: &Repair, limit: usize) -> usize {
        let end = repair.tokens().end;
        if self.apply(repair) { self.run(end, limit.max(end + 1)) } else { 0 }
    }

    /// As [`reach`](Self::reach). Most repairs leave the same stacks a little further on, so a run
    /// that meets an earlier one to the same `limit` takes its result.
    pub(super) fn reach_sharing(&mut self, repair: &Repair, limit: usize) -> usize {
        if !self.apply(repair) {
            return 0;
        }
        let (mut from, limit) = (repair.tokens().end, limit.max(repair.tokens().end + 1));
        let (mut passed, mut distance) = (SmallVec::<[_; 4]>::new(), FIRST_CHECKPOINT);
        let reach = loop {
            let stop = self.error + distance;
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
    /// sentence. If the budget runs out, or they fail only on kept stacks, it is an earlier one.
    pub(super) fn stretch_start(&mut self, fragment: &Fragment, bridges: &[Repair]) -> usize {
        self.bridges = bridges.to_vec();
        let error = fragment.tokens.end;
        let budget = self.stacks.work() + STRETCH_BUDGET;
        // Lengths, without the offending token: all below `fits` do fit, and `fails` does not.
        let (mut fits, mut fails) = (0, fragment.tokens.len());
        while fits < fails && self.stacks.work() < budget {
            let length = (fits * 2).min((fits + fails) / 2);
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
