//! Asking how many of a few tokens the stacks would take, with no change to them.
//!
//! Most trials of an edit fail within a token or two. The general step would make nodes for all
//! stacks, and the set would then have to be restored. A probe follows one stack at a time, depth
//! first, on a few states of its own that lie on the graph. It ends as soon as one has read all.

use alloc::vec;
use alloc::vec::Vec;

use super::graph::{Graph, Kind, Link};
use super::step::Top;
use crate::tables::{Row, Step, StepsView};
use crate::{NonterminalId, StateId, Tables, TerminalId, Token};

/// The most tokens in one probe.
pub(crate) const MAX_PROBED: usize = 32;
/// How many states a branch can push.
const ROOM: usize = 14;
/// A probe merges no stacks, so after this many branches and pops into the graph the general step is the
/// quicker way.
const BUDGET: usize = 1_000;
/// What a union counts for among those. Stacks that share one would each go through it again.
const UNION_COST: usize = 16;

/// One stack: some states of its own, on a set of the graph.
#[derive(Clone, Copy, Debug)]
struct Branch {
    row: Row,
    below: Link,
    own: [StateId; ROOM],
    len: u16,
    /// The number of the token that it is reading, and the reading that it follows.
    at: u16,
    reading: TerminalId,
}

/// The working memory of probes.
#[derive(Clone, Debug, Default)]
pub(super) struct Prober {
    /// The branches that are yet to be followed.
    pending: Vec<Branch>,
    /// For each nonterminal and token, a bit for each reading with which it has been seeded.
    seeded: Vec<[u8; MAX_PROBED]>,
    /// The nonterminals that have such a bit.
    touched: Vec<NonterminalId>,
}

struct Probe<'p> {
    memory: &'p mut Prober,
    tables: &'p Tables,
    steps: StepsView<'p>,
    graph: &'p Graph,
    /// The tokens are those of the first list, and then those of the second.
    tokens: [&'p [Token]; 2],
    budget: usize,
}

impl Prober {
    /// How many of `tokens` the stacks of `tops` take. `None` if a probe cannot tell.
    pub(super) fn reach(
        &mut self,
        (tables, graph, tops): (&Tables, &Graph, &[Top]),
        tokens: [&[Token]; 2],
    ) -> Option<usize> {
        let count = tokens[0].len() + tokens[1].len();
        if count == 0 || count > MAX_PROBED {
            return (count == 0).then_some(0);
        }
        self.pending.clear();
        while let Some(nonterminal) = self.touched.pop() {
            self.seeded[nonterminal.index()] = [0; MAX_PROBED];
        }
        let steps = tables.steps();
        Probe { memory: self, tables, steps, graph, tokens, budget: BUDGET }.run(tops, count)
    }
}

impl<'p> Probe<'p> {
    #[inline(always)]
    fn token(&self, at: usize) -> &'p Token {
        let [first, second] = self.tokens;
        first.get(at).unwrap_or_else(|| &second[at - first.len()])
    }

    fn run(&mut self, tops: &[Top], count: usize) -> Option<usize> {
        let start = |row, below, at| Branch {
            row,
            below,
            own: [StateId::START; ROOM],
            len: 0,
            at,
            reading: TerminalId::END,
        };
        let mut best = 0;
        for top in tops {
            best = best.max(self.explore(start(top.row, top.below, 0), count)?);
            if best == count {
                break;
            }
        }
        if tops.is_empty() {
            let (tables, readings) = (self.tables, self.token(0).readings());
            for &state in readings.iter().flat_map(|&it| tables.terminal_seeds(it)) {
                if best.max(1) == count {
                    return Some(count);
                }
                best = best.max(self.explore(start(Row::plain(state), Link::BOTTOM, 1), count)?);
            }
        }
        Some(best)
    }

    /// How far `branch` gets, or any that comes of it. It has yet to choose a reading.
    #[inline(always)]
    fn explore(&mut self, mut branch: Branch, count: usize) -> Option<usize> {
        let mut best = branch.at.into();
        if !self.choose_reading(&mut branch)? {
            return Some(best);
        }
        loop {
            best = best.max(self.follow(&mut branch, count)?);
            match self.memory.pending.pop() {
                Some(next) if best < count => branch = next,
                _ => return Some(best),
            }
        }
    }

    /// Gives `branch` the first reading of its token, and each other a branch. `false` if there is none.
    #[inline(always)]
    fn choose_reading(&mut self, branch: &mut Branch) -> Option<bool> {
        let Some((&first, others)) = self.token(branch.at.into()).readings().split_first() else {
            return Some(false);
        };
        branch.reading = first;
        others
            .iter()
            .try_for_each(|&reading| self.fork(branch, branch.row, branch.below, reading))?;
        Some(true)
    }

    /// Adds a branch that is like `from` but for these three, unless it would end at once.
    #[inline(always)]
    fn fork(&mut self, from: &Branch, row: Row, below: Link, reading: TerminalId) -> Option<()> {
        if self.steps.column(reading).has_step(row) {
            self.budget = self.budget.checked_sub(1)?;
            self.memory.pending.push(Branch { row, below, reading, ..*from });
        }
        Some(())
    }

    /// Runs `branch` until it has read `count` tokens, fails or splits. Returns how many it has read.
    #[inline(always)]
    fn follow(&mut self, branch: &mut Branch, count: usize) -> Option<usize> {
        loop {
            match self.steps.step(branch.row, branch.reading) {
                step @ (Step::Shift { under, top } | Step::Empty { under, top }) => {
                    *branch.own.get_mut(usize::from(branch.len))? = under;
                    (branch.row, branch.len) = (top, branch.len + 1);
                    if matches!(step, Step::Shift { .. }) {
                        branch.at += 1;
                        if usize::from(branch.at) == count || !self.choose_reading(branch)? {
                            break;
                        }
                    }
                }
                Step::Reduce { more, lhs } if more < branch.len => {
                    branch.len -= more;
                    branch.row = self.steps.goto(branch.own[usize::from(branch.len) - 1], lhs);
                }
                Step::Reduce { more, lhs } => {
                    self.budget = self.budget.checked_sub(1)?;
                    let (set, more) = self.graph.pop_pushes(branch.below, more - branch.len);
                    (branch.below, branch.len) = (set, 0);
                    if self.graph.node(set).kind != Kind::Push {
                        self.split(branch, set, more, lhs)?;
                        break;
                    }
                    branch.row = self.steps.goto(self.graph.node(set).state, lhs);
                }
                Step::Error => break,
                Step::Accept => return None,
            }
        }
        Some(branch.at.into())
    }

    /// Adds a branch for each stack of `set`, once `more` states are popped and `lhs` is pushed.
    fn split(&mut self, from: &Branch, set: Link, more: u16, lhs: NonterminalId) -> Option<()> {
        let (set, more) = self.graph.pop_pushes(set, more);
        let node = self.graph.node(set);
        match node.kind {
            Kind::Push => self.fork(from, self.steps.goto(node.state, lhs), set, from.reading),
            Kind::Union | Kind::Members => {
                self.budget = self.budget.checked_sub(UNION_COST)?;
                self.split(from, node.link, more, lhs)?;
                self.split(from, Link(node.extra), more, lhs)
            }
            Kind::Bottom => self.reseed(from, lhs),
        }
    }

    /// A reduction has emptied a stack. What comes of that depends only on `lhs`, the token and its
    /// reading, so it is done once.
    fn reseed(&mut self, from: &Branch, lhs: NonterminalId) -> Option<()> {
        let readings = self.token(from.at.into()).readings();
        let reading = readings.iter().position(|&it| it == from.reading)?;
        let Prober { seeded, touched, .. } = self.memory;
        if seeded.is_empty() {
            *seeded = vec![[0; MAX_PROBED]; self.tables.nonterminals().len()];
        }
        let bits = &mut seeded[lhs.index()][usize::from(from.at)];
        if *bits >> reading & 1 == 0 {
            *bits |= 1 << reading;
            touched.push(lhs);
            let seeds = self.tables.nonterminal_seeds(lhs);
            for state in self.tables.alphabet.among(seeds, from.reading) {
                self.fork(from, Row::plain(state), Link::BOTTOM, from.reading)?;
            }
        }
        Some(())
    }
}
