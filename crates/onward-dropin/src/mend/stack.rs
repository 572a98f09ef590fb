//! A plain LR stack that knows where each of its symbols began, and on which tokens can be tried.

use onward::{Action, ProductionId, StateId, Tables, TerminalId};

pub(super) struct Stack<'t> {
    tables: &'t Tables,
    pub(super) states: Vec<StateId>,
    /// For each state, how many tokens had been read when it was entered.
    pub(super) ends: Vec<usize>,
}

/// The lowest `height` states of a stack, with others on top of them.
pub(super) struct Trial<'s, 't> {
    stack: &'s Stack<'t>,
    height: usize,
    above: Vec<StateId>,
}

impl<'t> Stack<'t> {
    pub(super) fn new(tables: &'t Tables) -> Self {
        Self { tables, states: vec![StateId::START], ends: vec![0] }
    }

    /// The stack after `terminals`, if it takes them all. `None` among them is an invalid token.
    pub(super) fn after(
        tables: &'t Tables,
        mut terminals: impl Iterator<Item = Option<TerminalId>>,
    ) -> Option<Self> {
        let mut stack = Self::new(tables);
        terminals.all(|it| it.is_some_and(|it| stack.read(it))).then_some(stack)
    }

    /// Reads a terminal, or stays as it is if that cannot come next.
    pub(super) fn read(&mut self, terminal: TerminalId) -> bool {
        let (mut trial, count) = (self.trial(self.states.len()), self.ends[self.ends.len() - 1]);
        if !trial.read(terminal) {
            return false;
        }
        let Trial { height, above, .. } = trial;
        self.truncate(height);
        self.states.extend(above);
        self.ends.resize(self.states.len() - 1, count);
        self.ends.push(count + 1);
        true
    }

    pub(super) fn top(&self) -> StateId {
        self.states[self.states.len() - 1]
    }

    pub(super) fn action(&self, terminal: TerminalId) -> Action {
        self.tables.action(self.top(), terminal)
    }

    pub(super) fn push(&mut self, state: StateId, end: usize) {
        self.states.push(state);
        self.ends.push(end);
    }

    pub(super) fn reduce(&mut self, rule: ProductionId) {
        let end = self.ends[self.ends.len() - 1];
        self.truncate(self.states.len() - self.tables.rhs(rule).len());
        let state = self.tables.goto(self.top(), self.tables.lhs(rule));
        self.push(state.expect("checked tables have a goto after each reduction"), end);
    }

    pub(super) fn truncate(&mut self, height: usize) {
        self.states.truncate(height);
        self.ends.truncate(height);
    }

    pub(super) fn trial(&self, height: usize) -> Trial<'_, 't> {
        Trial { stack: self, height, above: Vec::new() }
    }
}

impl Trial<'_, '_> {
    /// Shifts a terminal, or accepts at the end of input. After a refusal the trial is spoilt.
    pub(super) fn read(&mut self, terminal: TerminalId) -> bool {
        let tables = self.stack.tables;
        loop {
            match tables.action(self.top(), terminal) {
                Action::Error => return false,
                Action::Accept => return true,
                Action::Shift(state) => {
                    self.above.push(state);
                    return true;
                }
                Action::Reduce(production) => {
                    let len = tables.rhs(production).len();
                    self.height -= len.saturating_sub(self.above.len());
                    self.above.truncate(self.above.len().saturating_sub(len));
                    self.above.extend(tables.goto(self.top(), tables.lhs(production)));
                }
            }
        }
    }

    /// Reads all of `terminals`. `None` stands for an invalid token.
    pub(super) fn read_all(
        &mut self,
        terminals: impl IntoIterator<Item = Option<TerminalId>>,
    ) -> bool {
        terminals.into_iter().all(|terminal| terminal.is_some_and(|terminal| self.read(terminal)))
    }

    /// Whether this and another trial on the same stack have come to the same states.
    pub(super) fn equals(&self, other: &Self) -> bool {
        (self.height, &self.above) == (other.height, &other.above)
    }

    fn top(&self) -> StateId {
        self.above.last().copied().unwrap_or(self.stack.states[self.height - 1])
    }
}
