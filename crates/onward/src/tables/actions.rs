//! The plain action table, two bytes a cell.

use super::packed::{Packed, half};
use crate::{Action, ProductionId, StateId, TerminalId};

const ERROR: u16 = 0xFFFF;
const ACCEPT: u16 = 0xFFFE;
const REDUCE: u16 = 0x8000;

#[derive(Clone)]
pub(super) struct ActionTable {
    pub(super) columns: usize,
    pub(super) cells: Packed<2>,
}

/// Neighbouring cells of a row that hold the same action, which is no error.
pub(super) struct Run {
    pub(super) first: usize,
    pub(super) len: usize,
    pub(super) action: Action,
}

impl ActionTable {
    /// A table of errors.
    pub(super) fn new(states: usize, columns: usize) -> Self {
        Self { columns, cells: [ERROR.to_le_bytes()].repeat(states * columns).into() }
    }

    pub(super) fn state_count(&self) -> usize {
        self.cells.len() / self.columns
    }

    #[inline]
    pub(super) fn get(&self, state: StateId, terminal: TerminalId) -> Action {
        if terminal.index() >= self.columns {
            return Action::Error;
        }
        decode(half(&self.cells, state.index() * self.columns + terminal.index()))
    }

    pub(super) fn set(&mut self, state: StateId, column: usize, action: Action) {
        self.cells.to_mut()[state.index() * self.columns + column] = encode(action).to_le_bytes();
    }

    pub(super) fn fill(&mut self, state: StateId, run: Run) {
        let start = state.index() * self.columns + run.first;
        self.cells.to_mut()[start..start + run.len].fill(encode(run.action).to_le_bytes());
    }

    pub(super) fn copy_row(&mut self, from: usize, to: usize) {
        let columns = self.columns;
        self.cells.to_mut().copy_within(from * columns..(from + 1) * columns, to * columns);
    }

    pub(super) fn fill_row(&mut self, state: StateId, action: Action) {
        self.fill(state, Run { first: 0, len: self.columns, action });
    }

    /// The entries of a row. Every pass over the table goes through here, also in the unoptimised
    /// builds of the drop-in's users, hence the plain loops.
    pub(super) fn runs(&self, state: StateId) -> impl Iterator<Item = Run> {
        let (mut rest, mut column) =
            (&self.cells[state.index() * self.columns..][..self.columns], 0);
        core::iter::from_fn(move || {
            loop {
                let (&[low, high], first) = (rest.first()?, column);
                while let [[a, b], more @ ..] = rest {
                    if *a != low || *b != high {
                        break;
                    }
                    (rest, column) = (more, column + 1);
                }
                let cell = u16::from_le_bytes([low, high]);
                if cell != ERROR {
                    return Some(Run { first, len: column - first, action: decode(cell) });
                }
            }
        })
    }
}

pub(super) fn encode(action: Action) -> u16 {
    match action {
        Action::Error => ERROR,
        Action::Accept => ACCEPT,
        Action::Shift(state) => state.0,
        Action::Reduce(production) => REDUCE | production.0,
    }
}

#[inline(always)]
pub(super) fn decode(cell: u16) -> Action {
    match cell {
        ERROR => Action::Error,
        ACCEPT => Action::Accept,
        _ if cell < REDUCE => Action::Shift(StateId(cell)),
        _ => Action::Reduce(ProductionId(cell - REDUCE)),
    }
}
