//! Looking at a stack set: counts, the stacks themselves, and what they agree on.

use alloc::vec::Vec;

use smallvec::SmallVec;

use super::StackSet;
use super::graph::{Kind, Link, Links, NO_POSITION, Node};
use crate::StateId;
use crate::tables::TerminalSet;

/// Most stacks have no more states than this.
const ROOM: usize = 32;

/// The top part that some stacks have in common, from its bottom.
#[derive(Clone, Debug)]
pub(crate) struct Agreed {
    pub(crate) states: Vec<StateId>,
    /// For each state, the number of the token at which the symbol above it starts, if the stacks
    /// agree on that too.
    pub(crate) next_tokens: Vec<Option<usize>>,
}

impl StackSet<'_> {
    /// The number of different stacks, as the core paper counts them, although they are stored shared.
    /// Right after [`forget`](Self::forget) it is 0. Saturates at `u32::MAX`.
    ///
    /// If readings make the input highly ambiguous, telling the stacks apart would take exponential
    /// time. The count then saturates early, and [`list`](Self::list) may repeat a stack.
    pub fn count(&mut self) -> usize {
        let mark = self.graph.len;
        let counts = self.tops.iter().map(|top| self.graph.count(top.below));
        let count = counts.fold(0, u32::saturating_add);
        self.drop_nodes_from(mark);
        count as usize
    }

    /// Up to `limit` of the stacks, each from its bottom to its top, in a fixed order. Of a deeper
    /// stack, only the top `depth` states are given.
    pub fn list(&mut self, limit: usize, depth: usize) -> Vec<Vec<StateId>> {
        let (mark, steps) = (self.graph.len, self.tables.steps());
        let mut pending: Vec<_> =
            self.tops.iter().map(|t| (steps.top(t.row), t.below, 0)).collect();
        pending.sort_unstable_by(|a, b| b.cmp(a));
        let (mut path, mut stacks, mut members) = (Vec::new(), Vec::new(), Links::new());
        while let Some((state, below, above)) = pending.pop().filter(|_| stacks.len() < limit) {
            path.truncate(above);
            path.push(state);
            self.graph.distinct_members(
                if path.len() < depth { below } else { Link::BOTTOM },
                &mut members,
            );
            for node in members.drain(..).rev().map(|member| self.graph.node(member)) {
                match node.kind {
                    Kind::Bottom => stacks.push(path.iter().rev().copied().collect()),
                    _ => pending.push((node.state, node.link, above + 1)),
                }
            }
        }
        self.drop_nodes_from(mark);
        stacks
    }

    /// The number of nodes that the stacks share. Takes time in proportion to it.
    pub fn nodes(&self) -> usize {
        let mut roots: Vec<Link> = self.tops.iter().map(|top| top.below).collect();
        self.tops.len() + self.graph.compacted(roots.iter_mut()).len - 1
    }

    /// The work done so far: one for each token on the single-stack loop, and one for each table
    /// look-up or popped node outside it. Looking ahead, from a fork or for [`allows`](Self::allows), is
    /// bounded, and not counted.
    pub fn work(&self) -> u64 {
        self.stepper.work
    }

    /// A hash of the stacks' states, unless they are very many. Sets with the same hash take the same
    /// tokens, but for one chance in 2⁶⁴.
    pub(crate) fn fingerprint(&self) -> Option<u64> {
        const MAX_NODES: usize = 256;
        let mix = |above: u64, state: StateId| {
            let product =
                (above ^ u64::from(state.0)).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            product ^ product >> 29
        };
        let steps = self.tables.steps();
        let mut tops = self.tops.iter().map(|top| (mix(0, steps.top(top.row)), top.below));
        let (mut next, mut others, mut sum) = (tops.next(), SmallVec::<[_; 16]>::new(), 0u64);
        for _ in 0..MAX_NODES {
            let Some((above, link)) = next else { return Some(sum) };
            let node = self.graph.node(link);
            next = match node.kind {
                Kind::Push => Some((mix(above, node.state), node.link)),
                Kind::Union | Kind::Members => {
                    others.push((above, Link(node.extra)));
                    Some((above, node.link))
                }
                Kind::Bottom => {
                    sum = sum.wrapping_add(above);
                    others.pop().or_else(|| tops.next())
                }
            };
        }
        None
    }

    /// A quick test that spares most attempts to shift: no other terminal can come next.
    pub(crate) fn possible(&self) -> TerminalSet {
        let (tables, steps) = (self.tables, self.tables.steps());
        let mut set = tables.alphabet.with_action(self.tops.iter().map(|top| steps.top(top.row)));
        if self.tops.is_empty() {
            set.extend(tables.terminals());
        }
        set
    }

    /// For each top state, up to `limit` of the states that all its stacks share.
    pub(crate) fn agreed(&mut self, limit: usize) -> Vec<Agreed> {
        let (mark, steps) = (self.graph.len, self.tables.steps());
        let mut members = Links::new();
        let mut all = Vec::new();
        for top in &self.tops {
            let (mut states, mut next_tokens) =
                (Vec::with_capacity(ROOM), Vec::with_capacity(ROOM));
            states.push(steps.top(top.row));
            next_tokens.push(Some(self.position));
            let mut sets = Links::from_slice(&[top.below]);
            while states.len() < limit {
                // Mostly there is just one stack.
                if let [only] = &mut sets[..] {
                    let Node { kind, state, link, extra, .. } = self.graph.node(*only);
                    if kind == Kind::Push {
                        states.push(state);
                        next_tokens.push((extra != NO_POSITION).then_some(extra as usize));
                        *only = link;
                        continue;
                    }
                }
                members.clear();
                self.graph.members(&mut sets, &mut members);
                let nodes = || members.iter().map(|&member| self.graph.node(member));
                let first = self.graph.node(members[0]);
                if nodes().any(|node| node.kind == Kind::Bottom || node.state != first.state) {
                    break;
                }
                let is_placed =
                    first.extra != NO_POSITION && nodes().all(|node| node.extra == first.extra);
                states.push(first.state);
                next_tokens.push(is_placed.then_some(first.extra as usize));
                sets.extend(nodes().map(|node| node.link));
            }
            states.reverse();
            next_tokens.reverse();
            all.push(Agreed { states, next_tokens });
        }
        self.drop_nodes_from(mark);
        all
    }
}
