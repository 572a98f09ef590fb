//! Whole LR stacks, which the classical methods pop, copy and compare.
//!
//! The engine's stack set serves for none of that. Here each distinct stack is stored once, as a
//! state on top of another stack, so a copy is a number and equal stacks are equal numbers.

use hashbrown::HashMap;
use onward::{Action, ProductionId, StateId, Symbol, Tables, TerminalId, Token};
use smallvec::SmallVec;

/// The most stacks that tokens with several readings keep alive.
const MAX_FORKS: usize = 256;
/// How often a grammar that names the end of input in its rules may shift it, as in the engine.
const MAX_END_SHIFTS: usize = 16;

/// A stack in [`Stacks`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Stack(u32);

impl Stack {
    /// The start state alone.
    pub(crate) const START: Self = Self(0);
}

/// The stacks that the readings so far have left. Mostly there is one.
pub(crate) type Forks = SmallVec<[Stack; 4]>;

pub(crate) struct Stacks<'t> {
    tables: &'t Tables,
    /// The top state of each stack, and the rest of it.
    nodes: Vec<(StateId, Stack)>,
    known: HashMap<(StateId, Stack), Stack>,
    /// The states popped or listed so far.
    pub(crate) work: u64,
}

impl<'t> Stacks<'t> {
    pub(crate) fn new(tables: &'t Tables) -> Self {
        Self { tables, nodes: vec![(StateId::START, Stack::START)], known: HashMap::new(), work: 0 }
    }

    pub(crate) fn top(&self, stack: Stack) -> StateId {
        self.nodes[stack.0 as usize].0
    }

    /// The stack itself, and what is left after each pop, down to the start state.
    pub(crate) fn unwinding(&self, stack: Stack) -> impl Iterator<Item = Stack> {
        let pop = |&stack: &Stack| (stack != Stack::START).then(|| self.nodes[stack.0 as usize].1);
        std::iter::successors(Some(stack), pop)
    }

    /// The top `count` states, or all that there are, from the lowest.
    pub(crate) fn states(&mut self, stack: Stack, count: usize) -> Vec<StateId> {
        let mut states: Vec<_> = self.unwinding(stack).take(count).map(|s| self.top(s)).collect();
        self.work += states.len() as u64;
        states.reverse();
        states
    }

    fn push(&mut self, below: Stack, state: StateId) -> Stack {
        *self.known.entry((state, below)).or_insert_with(|| {
            self.nodes.push((state, below));
            Stack(self.nodes.len() as u32 - 1)
        })
    }

    /// The stack with `symbol` on top, if its top state has such an edge.
    pub(crate) fn push_symbol(&mut self, stack: Stack, symbol: Symbol) -> Option<Stack> {
        let target = match symbol {
            Symbol::Nonterminal(nonterminal) => self.tables.goto(self.top(stack), nonterminal)?,
            Symbol::Terminal(terminal) => match self.tables.action(self.top(stack), terminal) {
                Action::Shift(target) => target,
                _ => return None,
            },
        };
        Some(self.push(stack, target))
    }

    /// One reduction.
    pub(crate) fn reduce(&mut self, stack: Stack, production: ProductionId) -> Option<Stack> {
        let length = self.tables.rhs(production).len();
        self.work += length as u64;
        let below = self.unwinding(stack).nth(length)?;
        self.push_symbol(below, Symbol::Nonterminal(self.tables.lhs(production)))
    }

    /// One reduction, if `terminal` calls for one.
    pub(crate) fn reduce_on(&mut self, stack: Stack, terminal: TerminalId) -> Option<Stack> {
        match self.tables.action(self.top(stack), terminal) {
            Action::Reduce(production) => self.reduce(stack, production),
            _ => None,
        }
    }

    /// Makes the reductions that `terminal` calls for, and stores none of the stacks on the way.
    /// Returns the action after them, and the stack as a stored part with more states on top.
    fn settle(
        &mut self,
        mut base: Stack,
        terminal: TerminalId,
    ) -> (Action, Stack, SmallVec<[StateId; 8]>) {
        let (tables, mut above) = (self.tables, SmallVec::<[StateId; 8]>::new());
        let mut top = self.top(base);
        loop {
            let action = tables.action(top, terminal);
            let Action::Reduce(production) = action else { return (action, base, above) };
            for _ in tables.rhs(production) {
                if above.pop().is_none() {
                    base = self.nodes[base.0 as usize].1;
                    self.work += 1;
                }
            }
            let below = above.last().copied().unwrap_or_else(|| self.top(base));
            let Some(target) = tables.goto(below, tables.lhs(production)) else {
                return (Action::Error, base, above);
            };
            above.push(target);
            top = target;
        }
    }

    /// The stack after `terminal`, if that can come next.
    pub(crate) fn shift(&mut self, stack: Stack, terminal: TerminalId) -> Option<Stack> {
        let (Action::Shift(target), base, above) = self.settle(stack, terminal) else {
            return None;
        };
        Some(above.into_iter().chain([target]).fold(base, |below, state| self.push(below, state)))
    }

    /// Whether `terminal` can come next. For the end of input: whether the stack is accepted.
    pub(crate) fn allows(&mut self, mut stack: Stack, terminal: TerminalId) -> bool {
        for _ in 0..=MAX_END_SHIFTS {
            match self.settle(stack, terminal).0 {
                Action::Shift(_) if terminal == TerminalId::END => {
                    stack = self.shift(stack, terminal).unwrap_or(stack);
                }
                action => return action != Action::Error,
            }
        }
        false
    }

    /// Whether some stack allows one of `readings`.
    pub(crate) fn admit(&mut self, forks: &[Stack], readings: &[TerminalId]) -> bool {
        forks.iter().any(|&stack| readings.iter().any(|&reading| self.allows(stack, reading)))
    }

    /// The stacks after `token`, unless it fits none.
    pub(crate) fn read(&mut self, forks: &[Stack], token: &Token) -> Option<Forks> {
        let mut next = Forks::new();
        for &stack in forks {
            next.extend(token.readings().iter().filter_map(|&reading| self.shift(stack, reading)));
        }
        if next.len() > 1 {
            next.sort_unstable();
            next.dedup();
            next.truncate(MAX_FORKS);
        }
        (!next.is_empty()).then_some(next)
    }

    /// The stacks after all of `tokens`, unless one of them fits none.
    pub(crate) fn read_all(
        &mut self,
        forks: &[Stack],
        tokens: impl IntoIterator<Item = Token>,
    ) -> Option<Forks> {
        tokens.into_iter().try_fold(forks.into(), |forks: Forks, token| self.read(&forks, &token))
    }
}
