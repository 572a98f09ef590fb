//! The way in for any generator's tables.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::actions::ActionTable;
use super::alphabet::Alphabet;
use super::automaton::{Automaton, Gotos};
use super::error::{TableError, ensure};
use super::grammar::{Grammar, Terminal};
use super::loops;
use super::model::Tables;
use super::steps::Steps;
use crate::{Action, NonterminalId, ProductionId, StateId, TerminalId};

/// Collects plain action and goto tables, and checks them.
///
/// State 0 is the start state. A missing action is an error entry, but each state needs at least
/// one entry, if only [`Action::Error`]. [`build`](Self::build) keeps only what a parse can reach,
/// so gotos may be compressed with defaults, and error rules vanish if their terminal is left out.
///
/// ```
/// use onward::{Action, StateId, TablesBuilder, TerminalId};
///
/// // S → "(" S ")" | "x"
/// let mut b = TablesBuilder::new();
/// let [open, close, x] = ["(", ")", "x"].map(|text| b.literal(text, text));
/// let s = b.nonterminal("S");
/// let (nested, plain) = (b.production(s, 3), b.production(s, 1));
/// let q = [0, 1, 2, 3, 4, 5].map(StateId::new);
/// for (from, after_s) in [(q[0], q[1]), (q[2], q[4])] {
///     b.action(from, open, Action::Shift(q[2]));
///     b.action(from, x, Action::Shift(q[3]));
///     b.goto(from, s, after_s);
/// }
/// b.action(q[1], TerminalId::END, Action::Accept);
/// b.default_reduction(q[3], plain);
/// b.action(q[4], close, Action::Shift(q[5]));
/// b.default_reduction(q[5], nested);
///
/// let tables = b.build()?;
/// assert_eq!(tables.nonterminal_seeds(s), [q[1], q[4]]);
/// # Ok::<(), onward::TableError>(())
/// ```
#[derive(Clone, Debug)]
pub struct TablesBuilder {
    terminals: Vec<Terminal>,
    nonterminals: Vec<String>,
    productions: Vec<(NonterminalId, usize)>,
    actions: Vec<(StateId, TerminalId, Action)>,
    default_reductions: Vec<(StateId, ProductionId)>,
    /// A goto with no source state is its nonterminal's default.
    gotos: Vec<(Option<StateId>, NonterminalId, StateId)>,
}

impl Default for TablesBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl TablesBuilder {
    /// Empty tables, with [`TerminalId::END`] as the only terminal.
    pub fn new() -> Self {
        Self {
            terminals: vec![Terminal { name: "$end".into(), spelling: None }],
            nonterminals: Vec::new(),
            productions: Vec::new(),
            actions: Vec::new(),
            default_reductions: Vec::new(),
            gotos: Vec::new(),
        }
    }

    /// Adds a terminal that stands for a class of tokens, such as names. Ids count up from 1.
    pub fn terminal(&mut self, name: impl Into<String>) -> TerminalId {
        self.terminals.push(Terminal { name: name.into(), spelling: None });
        TerminalId::new(self.terminals.len() - 1)
    }

    /// Adds a terminal with one fixed spelling. Messages show it so, and fixes can insert it.
    pub fn literal(&mut self, name: impl Into<String>, spelling: impl Into<String>) -> TerminalId {
        self.terminals.push(Terminal { name: name.into(), spelling: Some(spelling.into()) });
        TerminalId::new(self.terminals.len() - 1)
    }

    /// Adds a nonterminal. Ids count up from 0.
    pub fn nonterminal(&mut self, name: impl Into<String>) -> NonterminalId {
        self.nonterminals.push(name.into());
        NonterminalId::new(self.nonterminals.len() - 1)
    }

    /// Adds a production with `len` symbols on its right. The automaton tells which they are.
    pub fn production(&mut self, lhs: NonterminalId, len: usize) -> ProductionId {
        self.productions.push((lhs, len));
        ProductionId::new(self.productions.len() - 1)
    }

    /// Sets an entry of the action table. [`TerminalId::END`] may be shifted, for grammars that
    /// name it in their rules.
    pub fn action(&mut self, state: StateId, terminal: TerminalId, action: Action) {
        self.actions.push((state, terminal, action));
    }

    /// Sets the reduction for each terminal that has no entry in `state`: yacc's `$default`.
    pub fn default_reduction(&mut self, state: StateId, production: ProductionId) {
        self.default_reductions.push((state, production));
    }

    /// Sets an entry of the goto table.
    pub fn goto(&mut self, state: StateId, nonterminal: NonterminalId, target: StateId) {
        self.gotos.push((Some(state), nonterminal, target));
    }

    /// Sets the goto for each state that has no entry for `nonterminal`.
    pub fn default_goto(&mut self, nonterminal: NonterminalId, target: StateId) {
        self.gotos.push((None, nonterminal, target));
    }

    /// Checks the tables and derives the rest: right-hand sides, items, seed sets and the steps
    /// that the driver runs.
    ///
    /// # Errors
    ///
    /// If the tables are past the [limits](Tables#limits), refer to something that does not exist,
    /// give two entries for one cell, are no LR automaton, or would reduce for ever.
    pub fn build(self) -> Result<Tables, TableError> {
        self.build_with(true)
    }

    /// As [`build`](Self::build), in a fraction of the time, for tables that check little input.
    /// They jump no unit reductions, and give the same results.
    #[doc(hidden)]
    pub fn build_quickly(self) -> Result<Tables, TableError> {
        self.build_with(false)
    }

    fn build_with(self, jumping: bool) -> Result<Tables, TableError> {
        let states = self.state_count();
        self.check_sizes(states)?;
        let actions = self.action_table(states)?;
        self.build_on(actions, jumping)
    }

    /// The sizes have been checked, and so has each action.
    pub(super) fn build_on(
        self,
        mut actions: ActionTable,
        jumping: bool,
    ) -> Result<Tables, TableError> {
        let states = actions.state_count();
        let gotos = self.goto_table(states)?;
        let automaton =
            Automaton::explore(&mut actions, &gotos, &self.productions, &self.nonterminals)?;
        let grammar = Grammar::new(self.terminals, self.nonterminals, &automaton);
        loops::check(&grammar, &actions, &automaton)?;
        let steps = Steps::compile(&grammar, &actions, &automaton, jumping);
        let alphabet = Alphabet::new(&grammar, &actions, jumping);
        Ok(Tables::assemble(
            grammar,
            actions,
            automaton.symbols,
            automaton.kernels,
            steps,
            alphabet,
        ))
    }

    fn state_count(&self) -> usize {
        let with_actions = self.actions.iter().map(|entry| entry.0);
        let with_defaults = self.default_reductions.iter().map(|entry| entry.0);
        let with_gotos = self.gotos.iter().filter_map(|entry| entry.0);
        with_actions.chain(with_defaults).chain(with_gotos).max().map_or(0, |last| last.index() + 1)
    }

    pub(super) fn check_sizes(&self, states: usize) -> Result<(), TableError> {
        const MAX: usize = Tables::MAX_COUNT;
        ensure!(states > 0, "the tables have no states");
        for (count, what) in [
            (states, "states"),
            (self.terminals.len(), "terminals"),
            (self.nonterminals.len(), "nonterminals"),
            (self.productions.len(), "productions"),
        ] {
            ensure!(count <= MAX, "the tables have more than {MAX} {what}, which is the limit");
        }
        let cells = states * (self.terminals.len() + self.nonterminals.len());
        let limit = Tables::MAX_CELLS;
        ensure!(cells <= limit, "the tables have {cells} cells; the limit is {limit}");
        for (index, &(lhs, len)) in self.productions.iter().enumerate() {
            let known = lhs.index() < self.nonterminals.len();
            ensure!(known, "production {index} is for an unknown nonterminal");
            ensure!(len <= MAX, "production {index} has {len} symbols; the limit is {MAX}");
        }
        Ok(())
    }

    fn action_table(&self, states: usize) -> Result<ActionTable, TableError> {
        let columns = self.terminals.len();
        let mut table = ActionTable::new(states, columns);
        let mut defaults = vec![Action::Error; states];
        for &(state, production) in &self.default_reductions {
            let (from, action) = (state.index(), Action::Reduce(production));
            self.check_action(from, TerminalId::END, action, states)?;
            let old = core::mem::replace(&mut defaults[from], action);
            ensure!(old == Action::Error || old == action, "state {from} has two default actions");
            table.fill_row(state, action);
        }
        let mut given = vec![false; states * columns];
        for &(state, terminal, action) in &self.actions {
            let from = state.index();
            ensure!(
                terminal.index() < columns,
                "state {from} has an action on an unknown terminal"
            );
            let name = &self.terminals[terminal.index()].name;
            self.check_action(from, terminal, action, states)?;
            let again = core::mem::replace(&mut given[from * columns + terminal.index()], true);
            ensure!(
                !again || table.get(state, terminal) == action,
                "state {from} has two actions on {name}"
            );
            table.set(state, terminal.index(), action);
        }
        Ok(table)
    }

    pub(super) fn check_action(
        &self,
        from: usize,
        terminal: TerminalId,
        action: Action,
        states: usize,
    ) -> Result<(), TableError> {
        match action {
            Action::Shift(target) => check_target(target, states)?,
            Action::Reduce(production) => ensure!(
                production.index() < self.productions.len(),
                "state {from} reduces by an unknown production"
            ),
            Action::Accept => ensure!(
                terminal == TerminalId::END,
                "state {from} accepts on {}, which is not the end of input",
                self.terminals[terminal.index()].name
            ),
            Action::Error => {}
        }
        Ok(())
    }

    fn goto_table(&self, states: usize) -> Result<Gotos, TableError> {
        let mut gotos = Gotos::with_capacity(self.gotos.len());
        for &(state, nonterminal, target) in &self.gotos {
            let known = nonterminal.index() < self.nonterminals.len();
            ensure!(known, "there is a goto on an unknown nonterminal");
            check_target(target, states)?;
            let old = gotos.insert((state, nonterminal), target);
            let name = &self.nonterminals[nonterminal.index()];
            ensure!(old.is_none_or(|old| old == target), "a state has two gotos on {name}");
        }
        Ok(gotos)
    }
}

fn check_target(target: StateId, states: usize) -> Result<(), TableError> {
    let target = target.index();
    ensure!(target < states, "state {target} is entered but has no entry, not even an error");
    Ok(())
}
