//! The plain action table, two bytes a cell.

use super::packed::{Packed, half, halves};
use crate::{Action, ProductionId, StateId, TerminalId};

const ERROR: u16 = 0xFFFF;
const ACCEPT: u16 = 0xFFFE;
const REDUCE: u16 = 0x8000;

#[derive(Clone)]
pub(super) struct ActionTable {
    pub(super) columns: usize,
    pub(super) cells: Packed<2>,
}

impl ActionTable {
    pub(super) fn new(columns: usize, cells: impl Iterator<Item = Action>) -> Self {
        let cells = halves(cells.map(|action| match action {
            Action::Error => ERROR,
            Action::Accept => ACCEPT,
            Action::Shift(state) => state.0,
            Action::Reduce(production) => REDUCE | production.0,
        }));
        Self { columns, cells }
    }

    pub(super) fn state_count(&self) -> usize {
        self.cells.len() / self.columns
    }

    #[inline]
    pub(super) fn get(&self, state: StateId, terminal: TerminalId) -> Action {
        if terminal.index() >= self.columns {
            return Action::Error;
        }
        match half(&self.cells, state.index() * self.columns + terminal.index()) {
            ERROR => Action::Error,
            ACCEPT => Action::Accept,
            cell if cell < REDUCE => Action::Shift(StateId(cell)),
            cell => Action::Reduce(ProductionId(cell - REDUCE)),
        }
    }

    pub(super) fn row(&self, state: StateId) -> impl Iterator<Item = (TerminalId, Action)> {
        (0..self.columns).map(TerminalId::new).map(move |t| (t, self.get(state, t)))
    }

    pub(super) fn clear_row(&mut self, state: StateId) {
        let row = state.index() * self.columns;
        self.cells.to_mut()[row..row + self.columns].fill(ERROR.to_le_bytes());
    }
}
