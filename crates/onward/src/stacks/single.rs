//! The plain LR loop, for as long as all stacks have one top.
//!
//! The newest nodes of the graph, from `floor` on, then form the *tail*: each links to the one
//! before it and nothing else links to them, so they serve as an array. The loop gives up on any
//! token that it cannot take alone: a fork, or a reduction that reaches below the tail.
//! It leaves the stack as it was before that token, for the general step to start from.

use alloc::vec::Vec;

use super::StackSet;
use super::graph::{Kind, Link, Node};
use super::step::Top;
use crate::tables::{Row, Step, StepsView};
use crate::{TerminalId, Token};

/// How many older nodes a new tail takes over, so that the next few reductions stay inside it.
const TAKEN_OVER: usize = 4;

impl StackSet<'_> {
    /// Shifts as many of `tokens` as the plain loop can, and returns how many, and whether it
    /// has seen that no stack takes the next.
    #[inline(never)]
    pub(super) fn run_single(&mut self, tokens: &[Token]) -> (usize, bool) {
        let (steps, floor, first) = (self.tables.steps(), self.floor, self.position as u32);
        let (Top { mut row, below }, mut len) = (self.tops[0], self.graph.len);
        let nodes = self.graph.nodes.as_mut_slice();
        // Only the tail's first node does not link to the one before. That is put right afterwards.
        let base = if len > floor { nodes[floor].link } else { below };
        let push = |under, at: usize, position| Node::push(under, Link(at as u32 - 1), position);
        // Pops only move `len`, so they need no undoing. Only an empty reduction overwrites a node
        // before the token is known to fit.
        let overwritten = &mut self.overwritten;
        overwritten.clear();

        let (mut shifted, mut is_refused) = (0, false);
        'tokens: while let Some(token) = tokens.get(shifted) {
            let reading = token.sole_reading().or_else(|| only_viable(&steps, row, token));
            let Some(terminal) = reading else { break };
            let (column, position) = (steps.column(terminal), first.wrapping_add(shifted as u32));
            let (mut next_row, mut next_len) = (row, len);
            loop {
                match column.step(next_row) {
                    Step::Shift { under, top } => {
                        let Some(slot) = nodes.get_mut(next_len) else { break 'tokens };
                        *slot = push(under, next_len, position);
                        (row, len) = (top, next_len + 1);
                        break;
                    }
                    Step::Reduce { more, lhs } if next_len > floor + usize::from(more) => {
                        next_len -= usize::from(more);
                        next_row = steps.goto(nodes[next_len - 1].state, lhs);
                    }
                    Step::Empty { under, top } => {
                        let Some(slot) = nodes.get_mut(next_len) else { break 'tokens };
                        if next_len < len {
                            remember(overwritten, (position, next_len, *slot));
                        }
                        *slot = push(under, next_len, position);
                        (next_row, next_len) = (top, next_len + 1);
                    }
                    Step::Error => {
                        is_refused = true;
                        break 'tokens;
                    }
                    Step::Reduce { .. } | Step::Accept => break 'tokens,
                }
            }
            shifted += 1;
        }

        let next = first.wrapping_add(shifted as u32);
        for &(_, index, node) in overwritten.iter().rev().filter(|entry| entry.0 == next) {
            nodes[index] = node;
        }
        if len > floor {
            nodes[floor].link = base;
            self.tops[0] = Top { row, below: Link(len as u32 - 1) };
        }
        (self.graph.len, self.frozen) = (len, len);
        self.position += shifted;
        self.stepper.work += shifted as u64;
        (shifted, is_refused)
    }

    /// After general steps have left one top: turns the nodes under it back into a tail, and drops
    /// the dead forks if nothing can link to them.
    pub(super) fn rebuild_tail(&mut self) {
        let graph = &mut self.graph;
        let chain = &mut self.chain;
        let mut base = self.tops[0].below;
        while base.index() >= self.frozen && graph.node(base).kind == Kind::Push {
            chain.push(graph.node(base));
            base = graph.node(base).link;
        }
        let can_drop = graph.pinned <= self.floor && base.index() < self.frozen;
        if can_drop && base.index() >= self.floor {
            graph.len = base.index() + 1;
        } else {
            while chain.len() < TAKEN_OVER && graph.node(base).kind == Kind::Push {
                chain.push(graph.node(base));
                base = graph.node(base).link;
            }
            if can_drop {
                graph.len = self.floor;
            }
            self.floor = graph.len;
        }
        while let Some(node) = chain.pop() {
            base = graph.add(Node { link: base, ..node });
        }
        self.tops[0].below = base;
        self.frozen = graph.len;
    }
}

/// Notes a node that the token at a position overwrites, in place of those for earlier tokens.
#[inline(never)]
fn remember(overwritten: &mut Vec<(u32, usize, Node)>, entry: (u32, usize, Node)) {
    if overwritten.last().is_some_and(|last| last.0 != entry.0) {
        overwritten.clear();
    }
    overwritten.push(entry);
}

/// The reading of `token` that has an entry in `row`, if just one has.
#[inline]
fn only_viable(steps: &StepsView<'_>, row: Row, token: &Token) -> Option<TerminalId> {
    let (mut viable, mut count) = (TerminalId::END, 0);
    for &reading in token.readings() {
        let fits = steps.step(row, reading) != Step::Error;
        viable = if fits { reading } else { viable };
        count += usize::from(fits);
    }
    (count == 1).then_some(viable)
}
