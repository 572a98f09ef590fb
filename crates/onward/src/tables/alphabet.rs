//! What spares most of the work when every terminal is tried in one place.
//!
//! The driver's table is large, so asking it about each terminal of each top is slow.
//! Here one short row of bits says which terminals a state has an action for.
//!
//! Many terminals are also *twins*, which the tables cannot tell apart. With `Op → "*" | "/" | "%"`
//! and no other use of the last two, whatever follows a `/` can follow a `%`. So one trial serves both.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::TerminalSet;
use super::actions::{ActionTable, Run, encode};
use super::grammar::Grammar;
use super::packed::{Packed, half, halves};
use crate::{Action, StateId, TerminalId};

/// No twins are looked for in tables with more cells than this.
const MAX_CELLS: usize = 1 << 22;

#[derive(Clone)]
pub(crate) struct Alphabet {
    /// For each state, a bit for each terminal, in whole words.
    pub(super) actions: Packed<8>,
    /// For each terminal, the first of its twins. That may be itself.
    pub(super) twins: Packed<2>,
}

impl Alphabet {
    pub(super) fn new(grammar: &Grammar, table: &ActionTable, finds_twins: bool) -> Self {
        let (states, width) = (table.state_count(), table.columns.div_ceil(64));
        let mut actions = alloc::vec![[0; 8]; states * width];
        for (state, row) in actions.chunks_mut(width).enumerate() {
            let row = row.as_flattened_mut();
            for Run { first, len, .. } in table.runs(StateId::new(state)) {
                (first..first + len).for_each(|it| row[it / 8] |= 1 << (it % 8));
            }
        }
        let twins = match finds_twins && table.cells.len() <= MAX_CELLS {
            true => twins(grammar, table),
            false => halves(0..table.columns as u16),
        };
        Self { actions: actions.into(), twins }
    }

    #[inline]
    fn row(&self, state: StateId) -> &[[u8; 8]] {
        let width = self.twins.len().div_ceil(64);
        &self.actions[state.index() * width..][..width]
    }

    #[inline]
    pub(crate) fn has_action(&self, state: StateId, terminal: TerminalId) -> bool {
        let byte = self.row(state).as_flattened().get(terminal.index() / 8);
        byte.is_some_and(|it| it >> (terminal.index() % 8) & 1 == 1)
    }

    /// Those of `states` that have an action for `terminal`, which the tables must have.
    #[inline]
    pub(crate) fn among(
        &self,
        states: &[StateId],
        terminal: TerminalId,
    ) -> impl Iterator<Item = StateId> {
        let (width, bit) = (8 * self.twins.len().div_ceil(64), 1 << (terminal.index() % 8));
        let column = &self.actions.as_flattened()[terminal.index() / 8..];
        states.iter().copied().filter(move |it| column[it.index() * width] & bit != 0)
    }

    /// The terminals for which one of `states` has an action.
    pub(crate) fn with_action(&self, states: impl Iterator<Item = StateId>) -> TerminalSet {
        let mut set = TerminalSet::new(self.twins.len());
        let words = &mut set.0[..];
        for state in states {
            for (word, &more) in words.iter_mut().zip(self.row(state)) {
                *word |= u64::from_le_bytes(more);
            }
        }
        set
    }

    /// The first terminal that can stand for `terminal` in any input.
    #[inline]
    pub(crate) fn twin(&self, terminal: TerminalId) -> TerminalId {
        TerminalId(half(&self.twins, terminal.index()))
    }
}

/// Two terminals are twins if their columns are equal, once states that do the same count as one.
fn twins(grammar: &Grammar, table: &ActionTable) -> Packed<2> {
    let states = (0..table.state_count()).map(StateId::new);
    // A state that only pops itself is known by what it reduces to, and before which terminals.
    let mut known = HashMap::new();
    let first_alike = |state| {
        let unit = |Run { first, len, action }| match action {
            Action::Reduce(it) if grammar.shape(it).1 == 1 => {
                Some((first, len, grammar.shape(it).0))
            }
            _ => None,
        };
        let row: Option<Vec<_>> = table.runs(state).map(unit).collect();
        row.map_or(state, |row| *known.entry(row).or_insert(state))
    };
    let alike: Vec<StateId> = states.clone().map(first_alike).collect();
    let cell = |state, terminal| match table.get(state, TerminalId(terminal)) {
        Action::Shift(target) => encode(Action::Shift(alike[target.index()])),
        other => encode(other),
    };
    let mut columns = HashMap::new();
    let first_twin = |terminal| {
        let column: Vec<_> = states.clone().map(|state| cell(state, terminal)).collect();
        *columns.entry(column).or_insert(terminal)
    };
    // The end of input is no token, and so has no twin.
    halves([0].into_iter().chain((1..table.columns as u16).map(first_twin)))
}
