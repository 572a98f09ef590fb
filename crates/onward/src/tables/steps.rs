//! The tables as the driver runs them, with chains of unit reductions jumped.
//!
//! A checker runs no actions, so it need not visit each level of `Primary → Unary → … → Expr`.
//! Where such a chain ends depends on the top state, the state below it and the token. So the
//! driver's top of stack is a [`Row`]: a top state together with as much as matters of the state
//! below. One look-up on (row, token) gives the first step that is no unit reduction. Shifts and
//! gotos know both states, so they yield rows.
//!
//! Row `n` is the *plain* row of state `n`. It assumes nothing about the state below and jumps
//! nothing. It serves for seeds, for merged stacks, and for all edges past the size budget.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use super::actions::{ActionTable, Run};
use super::automaton::Automaton;
use super::grammar::Grammar;
use super::packed::{Lists, Packed, half, halves, word, words};
use crate::{Action, NonterminalId, StateId, TerminalId};

/// No jumps are worked out for tables with more (edge, terminal) pairs than this.
const MAX_JUMP_WORK: usize = 1 << 25;
/// Jump rows take no more cells than this.
const MAX_JUMP_CELLS: usize = 1 << 21;
/// A row must fit a field of a [`Step`].
const MAX_ROWS: usize = 1 << 15;
/// How far back from the end a goto column looks for a place.
const OVERLAP_REACH: usize = 1 << 13;
/// So many cells fill a line of the cache. A parse reads down a few columns, and advice tries all terminals
/// on one row. In bands of this width, both touch few lines.
const BAND: usize = 16;
const NO_GOTO: u16 = u16::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Row(u16);

impl Row {
    pub(crate) fn plain(state: StateId) -> Self {
        Self(state.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    Error,
    Accept,
    /// Unit reductions turn the top state into `under`; the token is shifted on top of that.
    Shift {
        under: StateId,
        top: Row,
    },
    /// As `Shift`, but what is pushed is an empty nonterminal, and the token stays.
    Empty {
        under: StateId,
        top: Row,
    },
    /// Pop the top state and `more` others, then take the goto.
    Reduce {
        more: u16,
        lhs: NonterminalId,
    },
}

impl Step {
    /// Two bits of kind, then two fields of 15 bits.
    fn encode(self) -> u32 {
        let (kind, low, high) = match self {
            Self::Error => (0, 0, 0),
            Self::Accept => (0, 1, 0),
            Self::Shift { under, top } => (1, under.0, top.0),
            Self::Reduce { more, lhs } => (2, more, lhs.0),
            Self::Empty { under, top } => (3, under.0, top.0),
        };
        kind | u32::from(low) << 2 | u32::from(high) << 17
    }

    #[inline(always)]
    fn decode(cell: u32) -> Self {
        let (low, high) = ((cell >> 2 & 0x7FFF) as u16, (cell >> 17) as u16);
        // Bit tests, not a match: they predict better than a jump table.
        if cell & 3 == 1 {
            Self::Shift { under: StateId(low), top: Row(high) }
        } else if cell & 2 == 0 {
            if cell == 0 { Self::Error } else { Self::Accept }
        } else if cell & 1 == 0 {
            Self::Reduce { more: low, lhs: NonterminalId(high) }
        } else {
            Self::Empty { under: StateId(low), top: Row(high) }
        }
    }
}

#[derive(Clone)]
pub(crate) struct Steps {
    /// For each row, its top state.
    pub(super) tops: Packed<2>,
    /// In bands of [`BAND`] terminals, each band row by row.
    pub(super) cells: Packed<4>,
    /// The goto columns are sparse, and overlap: that of a nonterminal starts at its base.
    pub(super) goto_bases: Packed<4>,
    pub(super) gotos: Packed<2>,
}

/// [`Steps`] as plain slices, which the driver's loop can keep in registers.
#[derive(Clone, Copy)]
pub(crate) struct StepsView<'t> {
    tops: &'t [[u8; 2]],
    cells: &'t [[u8; 4]],
    goto_bases: &'t [[u8; 4]],
    gotos: &'t [[u8; 2]],
}

/// The steps on one terminal.
#[derive(Clone, Copy)]
pub(crate) struct Column<'t> {
    cells: &'t [[u8; 4]],
    start: usize,
}

impl Column<'_> {
    #[inline(always)]
    fn cell(self, row: Row) -> u32 {
        self.cells
            .get(self.start + usize::from(row.0) * BAND)
            .map_or(0, |&cell| u32::from_le_bytes(cell))
    }

    #[inline(always)]
    pub(crate) fn step(self, row: Row) -> Step {
        Step::decode(self.cell(row))
    }

    /// Whether the step is no error.
    #[inline(always)]
    pub(crate) fn has_step(self, row: Row) -> bool {
        self.cell(row) != 0
    }
}

impl<'t> StepsView<'t> {
    /// That of a terminal which the tables lack has only errors.
    #[inline(always)]
    pub(crate) fn column(&self, terminal: TerminalId) -> Column<'t> {
        Column { cells: self.cells, start: column_start(terminal.index(), self.tops.len()) }
    }

    /// The next step. A terminal that the tables lack is an error.
    #[inline(always)]
    pub(crate) fn step(&self, row: Row, terminal: TerminalId) -> Step {
        self.column(terminal).step(row)
    }

    /// The goto, which must exist.
    #[inline(always)]
    pub(crate) fn goto(&self, state: StateId, lhs: NonterminalId) -> Row {
        Row(half(self.gotos, word(self.goto_bases, lhs.index()) as usize + state.index()))
    }

    /// What lies in the goto's slot: nothing, its target, or that of a goto on another nonterminal.
    pub(super) fn goto_slot(&self, state: StateId, lhs: NonterminalId) -> Option<StateId> {
        let slot = self.gotos.get(word(self.goto_bases, lhs.index()) as usize + state.index())?;
        let row = u16::from_le_bytes(*slot);
        (row != NO_GOTO).then(|| self.top(Row(row)))
    }

    #[inline]
    pub(crate) fn top(&self, row: Row) -> StateId {
        StateId(half(self.tops, usize::from(row.0)))
    }
}

impl Steps {
    pub(crate) fn view(&self) -> StepsView<'_> {
        let Self { tops, cells, goto_bases, gotos } = self;
        StepsView { tops, cells, goto_bases, gotos }
    }

    /// Without `jumping` there are only plain rows, which take a fraction of the time to make.
    pub(super) fn compile(
        grammar: &Grammar,
        actions: &ActionTable,
        automaton: &Automaton,
        jumping: bool,
    ) -> Self {
        let jumps =
            if jumping { Jumps::find(grammar, actions, automaton) } else { Jumps::default() };
        let states = actions.state_count();
        let plain_step = |state, action| match action {
            Action::Error => Step::Error,
            Action::Accept => Step::Accept,
            Action::Shift(target) => Step::Shift { under: state, top: jumps.row(state, target) },
            Action::Reduce(production) => match grammar.shape(production) {
                (lhs, 0) => {
                    let target = automaton.gotos.get(state, lhs);
                    Step::Empty { under: state, top: jumps.row(state, target) }
                }
                (lhs, len) => Step::Reduce { more: len as u16 - 1, lhs },
            },
        };
        let rows = states + jumps.rows.len();
        let columns: Vec<_> = (0..actions.columns).map(|it| column_start(it, rows)).collect();
        let mut cells = vec![[0; 4]; rows * actions.columns.next_multiple_of(BAND)];
        let (slots, starts) = (&mut cells[..], &columns[..]);
        for state in (0..states).map(StateId::new) {
            for Run { first, len, action } in actions.runs(state) {
                let step = plain_step(state, action).encode().to_le_bytes();
                // A plain loop, for the unoptimised builds of the drop-in's users.
                let (mut terminal, row) = (first, state.index() * BAND);
                while terminal < first + len {
                    slots[starts[terminal] + row] = step;
                    terminal += 1;
                }
            }
        }
        for (row, (_, ends)) in (states..).zip(&jumps.rows) {
            for (start, end) in starts.iter().zip(ends) {
                slots[start + row * BAND] = slots[start + end.index() * BAND];
            }
        }
        let gotos =
            automaton.edges(|to| automaton.nonterminal(to).is_some()).filter_map(|(from, to)| {
                Some((automaton.nonterminal(to.index())?.index(), (from, jumps.row(from, to))))
            });
        let gotos = Lists::grouped(grammar.nonterminals.len(), gotos);
        let (goto_bases, gotos) = overlap(&gotos, if jumping { OVERLAP_REACH } else { 0 });
        Self {
            tops: halves((0..states as u16).chain(jumps.rows.iter().map(|(top, _)| top.0))),
            cells: cells.into(),
            goto_bases: words(goto_bases),
            gotos: halves(gotos),
        }
    }
}

/// The index of a terminal's cell in the first of so many `rows`.
#[inline(always)]
fn column_start(terminal: usize, rows: usize) -> usize {
    terminal / BAND * BAND * rows + terminal % BAND
}

/// The rows beyond the plain ones.
#[derive(Default)]
struct Jumps {
    /// A top state, and for each terminal the state in which its unit reductions end.
    rows: Vec<(StateId, Vec<StateId>)>,
    by_edge: HashMap<(StateId, StateId), Row>,
}

impl Jumps {
    fn find(grammar: &Grammar, actions: &ActionTable, automaton: &Automaton) -> Self {
        let (states, columns) = (actions.state_count(), actions.columns);
        let mut jumps = Self::default();
        let unit_lhs = |action| match action {
            Action::Reduce(production) => Some(grammar.shape(production)).filter(|s| s.1 == 1),
            _ => None,
        };
        let unit =
            |state, terminal| Some(unit_lhs(actions.get(state, TerminalId::new(terminal)))?.0);
        let has_unit = |state| actions.runs(state).any(|run| unit_lhs(run.action).is_some());
        let jumping: Vec<bool> = (0..states).map(StateId::new).map(has_unit).collect();
        if automaton.edges(|to| jumping[to]).count() * columns > MAX_JUMP_WORK {
            return jumps;
        }
        let room = (MAX_ROWS - states).min(MAX_JUMP_CELLS / columns);
        // By their top states, so that the cells which a text uses most share lines of the cache.
        let edges = automaton.edges(|to| jumping[to]).map(|(below, top)| (top.index(), below));
        let predecessors = Lists::grouped(states, edges);
        for (top, belows) in (0..).map(StateId::new).zip(predecessors.iter()) {
            let mut known: HashMap<Vec<StateId>, Row> = HashMap::new();
            for &below in belows {
                let end_of_chain = |terminal: usize| {
                    let mut state = top;
                    while let Some(lhs) = unit(state, terminal) {
                        state = automaton.gotos.get(below, lhs);
                    }
                    state
                };
                let row = match known.entry((0..columns).map(end_of_chain).collect()) {
                    Entry::Occupied(entry) => *entry.get(),
                    Entry::Vacant(_) if jumps.rows.len() == room => continue,
                    Entry::Vacant(entry) => {
                        let row = Row((states + jumps.rows.len()) as u16);
                        jumps.rows.push((top, entry.key().clone()));
                        *entry.insert(row)
                    }
                };
                jumps.by_edge.insert((below, top), row);
            }
        }
        jumps
    }

    fn row(&self, below: StateId, top: StateId) -> Row {
        if self.rows.is_empty() {
            return Row::plain(top);
        }
        self.by_edge.get(&(below, top)).copied().unwrap_or(Row::plain(top))
    }
}

/// Lays sparse columns over each other, each at the first base where it fits. A column looks for a
/// place among the last `reach` slots.
fn overlap(columns: &Lists<(StateId, Row)>, reach: usize) -> (Vec<u32>, Vec<u16>) {
    let mut slots: Vec<u16> = Vec::new();
    let mut bases = Vec::new();
    for column in columns.iter() {
        let states = || column.iter().map(|(state, _)| state.index());
        let free = |slot: usize| slots.get(slot).is_none_or(|&row| row == NO_GOTO);
        let mut base = slots.len().saturating_sub(reach + states().min().unwrap_or(0));
        while !states().all(|state| free(base + state)) {
            base += 1;
        }
        let end = base + states().max().map_or(0, |last| last + 1);
        slots.extend([NO_GOTO].repeat(end.saturating_sub(slots.len())));
        for &(state, row) in column {
            slots[base + state.index()] = row.0;
        }
        bases.push(base as u32);
    }
    (bases, slots)
}
