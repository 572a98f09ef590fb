//! A plain LR stack that knows where each of its symbols began, and on which tokens can be tried.

use onward::{Action, StateId, Tables, TerminalId};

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

    fn top(&self) -> StateId {
        self.above.last().copied().unwrap_or(self.stack.states[self.height - 1])
    }
}
