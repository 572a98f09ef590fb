//! Finds the part of the given tables that a parse can reach, and proves it an LR automaton.
//!
//! Shifts lead forwards from the start state. Each reduction puts its completed item in its state,
//! and items flow backwards along the edges, the dot moving left. Where the dot reaches the start
//! of the rule, the state needs a goto, which is a new edge. At the fixed point we have the real
//! edges, each state's kernel, and each production's right-hand side. It follows that no reduction
//! on a real stack pops the start state or misses a goto, so the driver never checks for either.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::actions::{ActionTable, Run};
use super::error::{TableError, ensure};
use super::packed::Lists;
use crate::{Action, Item, NonterminalId, ProductionId, StateId, Symbol, TerminalId};

/// More items than any generator's automaton has. Bounds the work on hostile tables.
const MAX_KERNEL_ITEMS: usize = 1 << 22;

/// The gotos as they were given.
pub(super) type Gotos = HashMap<(Option<StateId>, NonterminalId), StateId>;

/// The gotos that a parse can take. No edge leads to the start state, so that stands for none.
pub(super) struct GotoTable {
    states: usize,
    targets: Vec<u16>,
}

impl GotoTable {
    #[inline(always)]
    pub(super) fn get(&self, state: StateId, lhs: NonterminalId) -> StateId {
        StateId(self.targets[lhs.0 as usize * self.states + state.0 as usize])
    }
}

pub(super) struct Automaton {
    /// For each state, the symbol on the edges into it. The start and unreachable states have none.
    pub(super) symbols: Vec<Option<Symbol>>,
    /// For each state, the states with an edge to it.
    pub(super) predecessors: Vec<Vec<StateId>>,
    pub(super) gotos: GotoTable,
    pub(super) kernels: Lists<Item>,
    /// Left and right sides. One that is never reduced has no right side. The last is the root,
    /// `$accept → S $end`, whose nonterminal follows those given.
    pub(super) productions: Vec<(NonterminalId, Option<Vec<Symbol>>)>,
}

enum Task {
    Enter(StateId),
    Item(StateId, Item),
}

struct Explorer<'a> {
    actions: &'a ActionTable,
    given_gotos: &'a Gotos,
    productions: &'a [(NonterminalId, usize)],
    names: &'a [String],
    symbols: Vec<Option<Symbol>>,
    predecessors: Vec<Vec<StateId>>,
    gotos: GotoTable,
    /// Each is in order.
    kernels: Vec<Vec<Item>>,
    items: usize,
    /// For each production that is reduced, its right side as far as it is known, from the end.
    reversed: Vec<Option<Vec<Symbol>>>,
    accepting: Vec<StateId>,
    tasks: Vec<Task>,
}

impl Automaton {
    /// Explores the tables, and blanks the rows of unreachable states.
    pub(super) fn explore(
        actions: &mut ActionTable,
        gotos: &Gotos,
        productions: &[(NonterminalId, usize)],
        names: &[String],
    ) -> Result<Self, TableError> {
        let states = actions.state_count();
        let mut explorer = Explorer {
            actions,
            given_gotos: gotos,
            productions,
            names,
            symbols: vec![None; states],
            predecessors: vec![Vec::new(); states],
            gotos: GotoTable { states, targets: vec![0; states * names.len()] },
            kernels: vec![Vec::new(); states],
            items: 0,
            reversed: vec![None; productions.len()],
            accepting: Vec::new(),
            tasks: vec![Task::Enter(StateId::START)],
        };
        while let Some(task) = explorer.tasks.pop() {
            match task {
                Task::Enter(state) => explorer.enter(state)?,
                Task::Item(state, item) => explorer.add_item(state, item)?,
            }
        }
        let automaton = explorer.finish()?;
        for state in (1..states).filter(|&state| automaton.symbols[state].is_none()) {
            actions.fill_row(StateId::new(state), Action::Error);
        }
        Ok(automaton)
    }

    /// Every edge into a state for which `wanted` holds, as (from, to), in a fixed order.
    pub(super) fn edges(
        &self,
        wanted: impl Fn(usize) -> bool,
    ) -> impl Iterator<Item = (StateId, StateId)> {
        let states = self.predecessors.iter().enumerate().filter(move |&(to, _)| wanted(to));
        states.flat_map(|(to, froms)| froms.iter().map(move |&from| (from, StateId::new(to))))
    }

    /// The nonterminal on which a state is entered, if it is one.
    pub(super) fn nonterminal(&self, state: usize) -> Option<NonterminalId> {
        match self.symbols[state]? {
            Symbol::Nonterminal(nonterminal) => Some(nonterminal),
            Symbol::Terminal(_) => None,
        }
    }
}

impl Explorer<'_> {
    fn enter(&mut self, state: StateId) -> Result<(), TableError> {
        let mut previous = None;
        for Run { first, len, action } in self.actions.runs(state) {
            match action {
                Action::Shift(target) => {
                    ensure!(len == 1, "state {} is entered on two symbols", target.index());
                    self.add_edge(state, Symbol::Terminal(TerminalId(first as u16)), target)?
                }
                Action::Reduce(production) if previous != Some(production) => {
                    previous = Some(production);
                    self.reversed[production.index()].get_or_insert_default();
                    let dot = self.productions[production.index()].1 as u16;
                    self.tasks.push(Task::Item(state, Item { production, dot }));
                }
                Action::Accept => self.accepting.push(state),
                Action::Reduce(_) | Action::Error => {}
            }
        }
        Ok(())
    }

    fn add_edge(&mut self, from: StateId, symbol: Symbol, to: StateId) -> Result<(), TableError> {
        ensure!(to != StateId::START, "state {} leads back to the start state", from.index());
        match self.symbols[to.index()].replace(symbol) {
            None => self.tasks.push(Task::Enter(to)),
            Some(old) => ensure!(old == symbol, "state {} is entered on two symbols", to.index()),
        }
        self.predecessors[to.index()].push(from);
        for index in 0..self.kernels[to.index()].len() {
            self.pass_back(from, self.kernels[to.index()][index]);
        }
        Ok(())
    }

    /// Hands `item` on to a predecessor of its state, unless that has the goto that it asks for.
    #[inline(always)]
    fn pass_back(&mut self, state: StateId, item: Item) {
        let lhs = self.productions[item.production.0 as usize].0;
        if item.dot > 1 || self.gotos.get(state, lhs).0 == 0 {
            self.tasks.push(Task::Item(state, Item { dot: item.dot - 1, ..item }));
        }
    }

    fn add_item(&mut self, state: StateId, item: Item) -> Result<(), TableError> {
        let number = item.production.index();
        let (lhs, len) = self.productions[number];
        if item.dot == 0 {
            return self.add_goto(state, lhs);
        }
        let Err(place) = self.kernels[state.index()].binary_search(&item) else { return Ok(()) };
        self.items += 1;
        ensure!(self.items <= MAX_KERNEL_ITEMS, "the automaton has too many items");
        let name = &self.names[lhs.index()];
        let Some(symbol) = self.symbols[state.index()] else {
            let problem = alloc::format!("production {number}, for {name}, pops the start state");
            return Err(TableError(problem));
        };
        let reversed = self.reversed[number].get_or_insert_default();
        if reversed.len() == len - item.dot() {
            reversed.push(symbol);
        }
        ensure!(
            reversed[len - item.dot()] == symbol,
            "production {number}, for {name}, is reduced from different symbols in different states"
        );
        self.kernels[state.index()].insert(place, item);
        for index in 0..self.predecessors[state.index()].len() {
            self.pass_back(self.predecessors[state.index()][index], item);
        }
        Ok(())
    }

    fn add_goto(&mut self, state: StateId, lhs: NonterminalId) -> Result<(), TableError> {
        if self.gotos.get(state, lhs) != StateId::START {
            return Ok(());
        }
        let given = |state| self.given_gotos.get(&(state, lhs)).copied();
        let Some(target) = given(Some(state)).or_else(|| given(None)) else {
            let (state, name) = (state.index(), &self.names[lhs.index()]);
            return Err(TableError(alloc::format!("state {state} needs a goto on {name}")));
        };
        self.gotos.targets[lhs.index() * self.gotos.states + state.index()] = target.0;
        self.add_edge(state, Symbol::Nonterminal(lhs), target)
    }

    fn finish(mut self) -> Result<Automaton, TableError> {
        self.reversed.iter_mut().flatten().for_each(|rhs| rhs.reverse());
        let mut productions: Vec<_> =
            self.productions.iter().map(|&(lhs, _)| lhs).zip(self.reversed).collect();
        let production = ProductionId::new(productions.len());
        let mut root = None;
        for &state in &self.accepting {
            let start = self.symbols[state.index()].filter(|s| matches!(s, Symbol::Nonterminal(_)));
            let after_start = self.predecessors[state.index()] == [StateId::START];
            ensure!(
                start.is_some() && after_start && root.is_none(),
                "state {} accepts, but is not the one state after the start symbol",
                state.index()
            );
            root = start.map(|start| vec![start, Symbol::Terminal(TerminalId::END)]);
            self.kernels[0].push(Item { production, dot: 0 });
            self.kernels[state.index()].push(Item { production, dot: 1 });
        }
        productions.push((NonterminalId::new(self.names.len()), root));
        let Self { symbols, predecessors, gotos, kernels, .. } = self;
        let kernels = kernels.into_iter().collect();
        Ok(Automaton { symbols, predecessors, gotos, kernels, productions })
    }
}
