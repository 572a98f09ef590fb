//! The set of partial stacks.
//!
//! # Watermarks
//!
//! The graph is an array of nodes that grows and shrinks at its end. Six indices divide it:
//!
//! ```text
//! saved ≤ pinned ≤ len ≤ nodes.len()       1 ≤ pinned
//! saved ≤ floor ≤ frozen ≤ len             SLACK ≤ compact_at
//! ```
//!
//! | Mark | Says |
//! |---|---|
//! | `len` | Nodes from here on are free. Every top links below it. |
//! | `saved` | Nodes below belong to snapshots, and outlive a reset. 0 if there are none. |
//! | `pinned` | A union resolved in place may link forwards to a node below, so those cannot be dropped. |
//! | `floor` | The tail starts here. Up to `frozen`, each later node is a push on the one before. |
//! | `frozen` | Where the tail ended when there last was one top. Later nodes are the general step's. |
//! | `compact_at` | Past this `len`, dead nodes are collected, unless there are snapshots. |
//!
//! While there is one top, the tail reaches to `len`, and if it is not empty the top lies on its
//! last node. No node of it is then pinned, since the plain loop overwrites them.

mod graph;
mod inspect;
mod kept;
mod lookahead;
mod probe;
mod single;
mod sparse;
mod step;

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use self::graph::{Graph, Link, Node};
pub(crate) use self::inspect::Agreed;
pub(crate) use self::kept::Kept;
pub(crate) use self::probe::MAX_PROBED;
use self::probe::Prober;
use self::single::Overwritten;
use self::step::{Goal, Stepper, Top};
use crate::tables::{Row, TerminalSet};
use crate::{Action, Fragment, StateId, Tables, TerminalId, Token};

/// The graph is compacted when it has doubled and grown by this many nodes.
const SLACK: usize = 1 << 12;
/// How often a grammar that names the end of input in its rules may shift it.
const MAX_END_SHIFTS: usize = 16;

/// All the stacks that the tokens so far could have left: the engine, with no policy.
///
/// A token that fits no stack is refused and changes nothing. What to do then is up to the caller;
/// [`Parser`](crate::Parser) reports it and calls [`forget`](Self::forget).
///
/// ```
/// # let tables = onward::example::nested();
/// use onward::{StackSet, Token};
///
/// // S → "(" S ")" | "x"
/// let close = Token::new(tables.terminal(")").unwrap(), 0..1);
/// let mut stacks = StackSet::new(&tables);
/// assert!(!stacks.shift(&close)); // no sentence starts so
/// stacks.forget();
/// assert!(stacks.shift(&close)); // but many end so
/// assert!(stacks.is_complete());
/// ```
#[derive(Clone, Debug)]
pub struct StackSet<'t> {
    tables: &'t Tables,
    graph: Graph,
    /// Distinct in their states. None at all means that nothing is known: anything may follow.
    tops: Vec<Top>,
    /// Where the tail starts, and where it ended when the single-stack loop last ran.
    floor: usize,
    frozen: usize,
    compact_at: usize,
    /// The number of the next token.
    position: usize,
    stepper: Stepper<'t>,
    prober: Prober,
    /// Working memory of the single-stack loop.
    overwritten: Vec<Overwritten>,
    chain: Vec<Node>,
}

/// An earlier state of a [`StackSet`], to try tokens from.
#[derive(Clone, Debug)]
pub(crate) struct Snapshot {
    tops: Vec<Top>,
    position: usize,
    forked: bool,
}

impl<'t> StackSet<'t> {
    /// The one stack at the start of the input.
    pub fn new(tables: &'t Tables) -> Self {
        Self {
            tables,
            graph: Graph::new(),
            tops: vec![Top { row: Row::plain(StateId::START), below: Link::BOTTOM }],
            floor: 1,
            frozen: 1,
            compact_at: SLACK,
            position: 0,
            stepper: Stepper::new(tables),
            prober: Prober::default(),
            overwritten: Vec::new(),
            chain: Vec::new(),
        }
    }

    /// Forgets all that was read. The next token may be in the middle of any construct.
    pub fn forget(&mut self) {
        self.graph.reset();
        (self.graph.forked, self.graph.credit) = (false, Graph::CREDIT);
        self.tops.clear();
        self.seal();
    }

    /// Reads a token, if any stack can. Returns whether one could.
    pub fn shift(&mut self, token: &Token) -> bool {
        self.shift_all(core::slice::from_ref(token)) == 1
    }

    /// Reads tokens up to the first that no stack can, and returns how many it read.
    pub fn shift_all(&mut self, tokens: &[Token]) -> usize {
        let mut done = 0;
        loop {
            self.assert_watermarks();
            if self.tops.len() == 1 {
                let (shifted, is_refused) = self.run_single(&tokens[done..]);
                done += shifted;
                if is_refused {
                    return done;
                }
            }
            if !tokens.get(done).is_some_and(|token| self.shift_general(token)) {
                return done;
            }
            done += 1;
        }
    }

    fn shift_general(&mut self, token: &Token) -> bool {
        if self.graph.len > self.compact_at && self.graph.saved == 0 {
            self.graph = self.graph.compacted(self.tops.iter_mut().map(|top| &mut top.below));
            self.compact_at = 2 * self.graph.len + SLACK;
            self.seal();
        }
        let (mark, position) = (self.graph.len, self.position as u32);
        self.stepper.shifted.entries.clear();
        for &terminal in token.readings() {
            let earlier = self.stepper.shifted.entries.len();
            if self.tops.is_empty() {
                self.stepper.seed(&mut self.graph, terminal);
            } else {
                self.stepper.step(&mut self.graph, &self.tops, terminal, position, Goal::AllShifts);
            }
            // Each state is entered on one terminal, so a new reading adds new tops.
            self.graph.forked |= 0 < earlier && earlier < self.stepper.shifted.entries.len();
        }
        if self.stepper.shifted.entries.is_empty() {
            self.drop_nodes_from(mark);
            return false;
        }
        mem::swap(&mut self.tops, &mut self.stepper.shifted.entries);
        self.position += 1;
        self.graph.credit += Graph::CREDIT_PER_STEP;
        if self.tops.len() == 1 {
            self.rebuild_tail();
        }
        true
    }

    /// Whether some stack can read `terminal` next, after whatever reductions it calls for.
    pub fn allows(&mut self, terminal: TerminalId) -> bool {
        if terminal == TerminalId::END {
            return self.is_complete();
        }
        if let Some(read) = self.probe(&[Token::new(terminal, 0..0)]) {
            return read == 1;
        }
        let mark = self.graph.len;
        let allowed = self.stepper.step(&mut self.graph, &self.tops, terminal, 0, Goal::AnyShift);
        self.drop_nodes_from(mark);
        allowed
    }

    /// What [`shift_all`](Self::shift_all) would return, if that is quick to tell. Nothing is read.
    #[doc(hidden)]
    pub fn probe(&mut self, tokens: &[Token]) -> Option<usize> {
        self.prober.reach((self.tables, &self.graph, &self.tops), [&[], tokens])
    }

    /// The same for the stacks of a snapshot, and for two lists of tokens as one.
    pub(crate) fn probe_from(
        &mut self,
        snapshot: &Snapshot,
        tokens: [&[Token]; 2],
    ) -> Option<usize> {
        self.prober.reach((self.tables, &self.graph, &snapshot.tops), tokens)
    }

    /// Exactly the terminals that can come next, in order, [`TerminalId::END`] among them.
    pub fn expected(&mut self) -> Vec<TerminalId> {
        let (tables, steps) = (self.tables, self.tables.steps());
        let mut allowed = TerminalSet::new(tables.terminals().len());
        for terminal in self.possible().iter() {
            let twin = tables.alphabet.twin(terminal);
            let shifts = |top: &Top| {
                terminal != TerminalId::END
                    && matches!(tables.action(steps.top(top.row), terminal), Action::Shift(_))
            };
            let is_allowed = match twin < terminal {
                true => allowed.contains(twin),
                false => self.tops.first().is_some_and(shifts) || self.allows(terminal),
            };
            allowed.extend(is_allowed.then_some(terminal));
        }
        allowed.to_vec()
    }

    /// Whether the input may end here.
    pub fn is_complete(&mut self) -> bool {
        let mark = self.graph.len;
        let mut accepted = self.tops.is_empty();
        let mut after_end = Vec::new();
        for round in 0..=MAX_END_SHIFTS {
            let tops = if round == 0 { &self.tops } else { &after_end };
            if accepted || tops.is_empty() {
                break;
            }
            self.stepper.shifted.entries.clear();
            accepted =
                self.stepper.step(&mut self.graph, tops, TerminalId::END, 0, Goal::AllShifts);
            after_end.clone_from(&self.stepper.shifted.entries);
        }
        self.drop_nodes_from(mark);
        accepted
    }

    /// The relations that the module's documentation states.
    #[inline]
    fn assert_watermarks(&self) {
        let Graph { saved, pinned, len, .. } = self.graph;
        debug_assert!(saved.max(1) <= pinned && pinned <= len && len <= self.graph.nodes.len());
        debug_assert!(saved <= self.floor && self.floor <= self.frozen && self.frozen <= len);
        debug_assert!(SLACK <= self.compact_at);
        debug_assert!(self.tops.iter().all(|top| top.below.index() < len));
        if let [top] = self.tops[..] {
            debug_assert!(self.frozen == len && pinned <= self.floor);
            debug_assert!(self.floor == len || top.below.index() == len - 1);
        }
    }

    /// Makes the tail empty, so that no present node is treated as part of an array.
    fn seal(&mut self) {
        (self.floor, self.frozen) = (self.graph.len, self.graph.len);
    }

    /// Drops the nodes of a step that came to nothing.
    fn drop_nodes_from(&mut self, mark: usize) {
        if self.graph.pinned <= mark {
            self.graph.len = mark;
        } else {
            self.seal();
        }
    }

    /// Saves the present state. It stays valid, with all earlier ones, until the next
    /// [`start_over`](Self::start_over). Until then no node is reclaimed but by a restore.
    pub(crate) fn snapshot(&mut self) -> Snapshot {
        self.graph.save();
        self.seal();
        Snapshot { tops: self.tops.clone(), position: self.position, forked: self.graph.forked }
    }

    pub(crate) fn restore(&mut self, snapshot: &Snapshot) {
        self.forget();
        self.tops.extend_from_slice(&snapshot.tops);
        (self.position, self.graph.forked) = (snapshot.position, snapshot.forked);
        if self.tops.len() == 1 {
            self.rebuild_tail();
        }
    }

    /// Drops all snapshots, and takes up the stacks that `fragment` starts with.
    pub(crate) fn start(&mut self, fragment: &Fragment) {
        match &fragment.kept {
            Some(kept) => self.start_from(fragment.tokens.start, kept),
            None => self.start_over(fragment.tokens.start, fragment.anchored),
        }
    }

    /// Drops all snapshots and starts a fragment at the token with this number. Only the fragment
    /// at the start of the input is `anchored`.
    pub(crate) fn start_over(&mut self, position: usize, anchored: bool) {
        self.graph.reset();
        self.graph.saved = 0;
        self.forget();
        self.position = position;
        if anchored {
            self.tops.push(Top { row: Row::plain(StateId::START), below: Link::BOTTOM });
        }
    }
}
