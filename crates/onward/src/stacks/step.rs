//! Takes a set of stacks through one token.
//!
//! This is `performAction` from "An Algorithm for Performing Error Detection When Parsing Computer
//! Programs". That procedure copies each stack, where here the stacks share their nodes.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::graph::{Graph, Kind, Link, Links, Node};
use super::sparse::SparseSet;
use crate::tables::{Row, Step};
use crate::{NonterminalId, StateId, Tables, TerminalId};

/// A reduction that pops into fewer unions than this merges none of their members.
const FEW_UNIONS: u32 = 24;

/// All stacks with one top state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Top {
    pub(super) row: Row,
    pub(super) below: Link,
}

/// The stacks that are about to push on the state `under`. They get one node between them.
#[derive(Clone, Copy, Debug)]
struct Push {
    under: StateId,
    below: Link,
    top: Row,
    is_shift: bool,
}

/// How much of a step the caller needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    AllShifts,
    AnyShift,
}

/// The working memory of a step, kept between tokens so that none allocates.
#[derive(Clone, Debug)]
pub(super) struct Stepper<'t> {
    tables: &'t Tables,
    /// The tops after the shift, with distinct states.
    pub(super) shifted: SparseSet<Top>,
    /// What is being read, and the tops that have yet to take their step on it.
    terminal: TerminalId,
    pending: Vec<Top>,
    pushes: SparseSet<Push>,
    /// The gotos taken for this reading, since stacks that share a node would each take them again.
    /// A node's first is noted by its index, with the round in the high bits, and any others in the set.
    first_gotos: Vec<u64>,
    other_gotos: HashSet<(Link, NonterminalId)>,
    /// For each nonterminal, the last round in which it was seeded.
    seeded: Vec<u64>,
    round: u64,
    /// Table look-ups so far.
    pub(super) work: u64,
}

impl<'t> Stepper<'t> {
    pub(super) fn new(tables: &'t Tables) -> Self {
        Self {
            tables,
            shifted: SparseSet::new(tables.states().len()),
            terminal: TerminalId::END,
            pending: Vec::with_capacity(64),
            pushes: SparseSet::new(tables.states().len()),
            first_gotos: Vec::new(),
            other_gotos: HashSet::new(),
            seeded: vec![0; tables.nonterminals().len()],
            round: 0,
            work: 0,
        }
    }

    /// Adds a stack for each state that a shift of `terminal` can enter.
    pub(super) fn seed(&mut self, graph: &mut Graph, terminal: TerminalId) {
        for &state in self.tables.terminal_seeds(terminal) {
            self.work += 1;
            self.shift(graph, Top { row: Row::plain(state), below: Link::BOTTOM });
        }
    }

    /// Reduces `tops` until they shift `terminal` or die. Returns whether the goal was met early,
    /// or a stack accepted.
    pub(super) fn step(
        &mut self,
        graph: &mut Graph,
        tops: &[Top],
        terminal: TerminalId,
        position: u32,
        goal: Goal,
    ) -> bool {
        let column = self.tables.steps().column(terminal);
        self.begin_round();
        self.terminal = terminal;
        tops.iter().for_each(|&top| self.pending.push(top));
        while !self.pending.is_empty() {
            while let Some(Top { row, below }) = self.pending.pop() {
                self.work += 1;
                match column.step(row) {
                    Step::Error => {}
                    Step::Accept => return true,
                    Step::Shift { .. } if goal == Goal::AnyShift => return true,
                    Step::Shift { under, top } => {
                        self.gather(graph, Push { under, below, top, is_shift: true })
                    }
                    Step::Empty { under, top } => {
                        self.gather(graph, Push { under, below, top, is_shift: false })
                    }
                    Step::Reduce { more, lhs } => self.reduce(graph, below, more, lhs),
                }
            }
            while let Some(Push { under, below, top, is_shift }) = self.pushes.entries.pop() {
                let top = Top { row: top, below: graph.add(Node::push(under, below, position)) };
                if is_shift { self.shift(graph, top) } else { self.pending.push(top) }
            }
        }
        false
    }

    #[inline(always)]
    fn gather(&mut self, graph: &mut Graph, push: Push) {
        self.pushes.add(
            push,
            |it| it.under,
            |old, new| old.below = graph.union(old.below, new.below),
        );
    }

    fn begin_round(&mut self) {
        self.round += 1;
        self.pending.clear();
        self.pushes.entries.clear();
        // Clearing costs the capacity, which one deep reduction must not raise for good.
        if self.other_gotos.len() > 256 {
            self.other_gotos = HashSet::new();
        }
        self.other_gotos.clear();
    }

    fn reduce(&mut self, graph: &mut Graph, set: Link, more: u16, lhs: NonterminalId) {
        let (set, more) = graph.pop_pushes(set, more);
        match graph.node(set).kind {
            Kind::Bottom => self.reseed(lhs),
            Kind::Push => self.goto(graph, set, lhs),
            Kind::Union | Kind::Members => self.reduce_through_union(graph, set, more, lhs),
        }
    }

    fn reduce_through_union(
        &mut self,
        graph: &mut Graph,
        set: Link,
        more: u16,
        lhs: NonterminalId,
    ) {
        if self.reduce_each(graph, set, more, lhs, &mut { FEW_UNIONS }) {
            return;
        }
        let (mut sets, mut members) = (Links::from_slice(&[set]), Links::new());
        for left_to_pop in (0..=more).rev() {
            graph.members(&mut sets, &mut members);
            self.work += members.len() as u64;
            for member in members.drain(..) {
                let node = graph.node(member);
                if node.kind == Kind::Bottom {
                    self.reseed(lhs);
                } else if left_to_pop == 0 {
                    self.goto(graph, member, lhs);
                } else {
                    sets.push(node.link);
                }
            }
        }
    }

    /// Reduces the stacks one by one, which is quickest if they are few. It gives up once it has
    /// passed so many `unions`, and then does no harm, since no goto is taken twice.
    fn reduce_each(
        &mut self,
        graph: &Graph,
        set: Link,
        more: u16,
        lhs: NonterminalId,
        unions: &mut u32,
    ) -> bool {
        let (set, more) = graph.pop_pushes(set, more);
        let node = graph.node(set);
        self.work += 1;
        match node.kind {
            Kind::Bottom => self.reseed(lhs),
            Kind::Push => self.goto(graph, set, lhs),
            Kind::Union | Kind::Members => {
                *unions = unions.saturating_sub(1);
                return *unions > 0
                    && self.reduce_each(graph, node.link, more, lhs, unions)
                    && self.reduce_each(graph, Link(node.extra), more, lhs, unions);
            }
        }
        true
    }

    #[inline]
    fn goto(&mut self, graph: &Graph, below: Link, lhs: NonterminalId) {
        if self.first_gotos.len() <= below.index() {
            self.first_gotos.resize(graph.nodes.len(), 0);
        }
        let (first, this) =
            (&mut self.first_gotos[below.index()], self.round << 16 | u64::from(lhs.0));
        let is_new = if *first >> 16 == self.round {
            *first != this && self.other_gotos.insert((below, lhs))
        } else {
            *first = this;
            true
        };
        if is_new {
            let row = self.tables.steps().goto(graph.node(below).state, lhs);
            self.pending.push(Top { row, below });
        }
    }

    /// A reduction emptied a stack. Seeding at most once a round ends cycles of reductions.
    fn reseed(&mut self, lhs: NonterminalId) {
        if core::mem::replace(&mut self.seeded[lhs.index()], self.round) != self.round {
            let seeds = self.tables.nonterminal_seeds(lhs);
            self.work += seeds.len() as u64;
            for state in self.tables.alphabet.among(seeds, self.terminal) {
                self.pending.push(Top { row: Row::plain(state), below: Link::BOTTOM });
            }
        }
    }

    #[inline(always)]
    pub(super) fn shift(&mut self, graph: &mut Graph, top: Top) {
        let steps = self.tables.steps();
        let merge = |old: &mut Top, new: Top| {
            old.below = graph.union(old.below, new.below);
            if old.row != new.row {
                old.row = Row::plain(steps.top(new.row));
            }
        };
        self.shifted.add(top, |it| steps.top(it.row), merge);
    }
}
