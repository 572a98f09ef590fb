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

use hashbrown::{HashMap, HashSet};

use super::actions::ActionTable;
use super::error::{TableError, ensure};
use super::packed::Lists;
use crate::{Action, Item, NonterminalId, ProductionId, StateId, Symbol, TerminalId};

/// More items than any generator's automaton has. Bounds the work on hostile tables.
const MAX_KERNEL_ITEMS: usize = 1 << 22;

/// The gotos as they were given.
pub(super) type Gotos = HashMap<(Option<StateId>, NonterminalId), StateId>;

pub(super) struct Automaton {
    /// For each state, the symbol on the edges into it. The start and unreachable states have none.
    pub(super) symbols: Vec<Option<Symbol>>,
    /// For each state, the states with an edge to it.
    pub(super) predecessors: Vec<Vec<StateId>>,
    pub(super) gotos: HashMap<(StateId, NonterminalId), StateId>,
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
    gotos: HashMap<(StateId, NonterminalId), StateId>,
    kernels: Vec<Vec<Item>>,
    seen: HashSet<(StateId, Item)>,
    /// For each item, the symbol before its dot.
    before_dot: HashMap<Item, Symbol>,
    reduced: Vec<bool>,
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
            gotos: HashMap::new(),
            kernels: vec![Vec::new(); states],
            seen: HashSet::new(),
            before_dot: HashMap::new(),
            reduced: vec![false; productions.len()],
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
            actions.clear_row(StateId::new(state));
        }
        Ok(automaton)
    }

    /// Every edge, as (from, to), in a fixed order.
    pub(super) fn edges(&self) -> impl Iterator<Item = (StateId, StateId)> {
        let states = self.predecessors.iter().enumerate();
        states.flat_map(|(to, froms)| froms.iter().map(move |&from| (from, StateId::new(to))))
    }
}

impl Explorer<'_> {
    fn enter(&mut self, state: StateId) -> Result<(), TableError> {
        let mut previous = None;
        for (terminal, action) in self.actions.row(state) {
            match action {
                Action::Shift(target) => {
                    self.add_edge(state, Symbol::Terminal(terminal), target)?
                }
                Action::Reduce(production) if previous != Some(production) => {
                    previous = Some(production);
                    self.reduced[production.index()] = true;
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
        let items = self.kernels[to.index()].iter();
        self.tasks.extend(items.map(|&item| Task::Item(from, Item { dot: item.dot - 1, ..item })));
        Ok(())
    }

    fn add_item(&mut self, state: StateId, item: Item) -> Result<(), TableError> {
        let number = item.production.index();
        let lhs = self.productions[number].0;
        if item.dot == 0 {
            return self.add_goto(state, lhs);
        }
        if !self.seen.insert((state, item)) {
            return Ok(());
        }
        ensure!(self.seen.len() <= MAX_KERNEL_ITEMS, "the automaton has too many items");
        let name = &self.names[lhs.index()];
        let Some(symbol) = self.symbols[state.index()] else {
            let problem = alloc::format!("production {number}, for {name}, pops the start state");
            return Err(TableError(problem));
        };
        let old = self.before_dot.insert(item, symbol);
        ensure!(
            old.is_none_or(|old| old == symbol),
            "production {number}, for {name}, is reduced from different symbols in different states"
        );
        self.kernels[state.index()].push(item);
        let earlier = Item { dot: item.dot - 1, ..item };
        let predecessors = self.predecessors[state.index()].iter();
        self.tasks.extend(predecessors.map(|&from| Task::Item(from, earlier)));
        Ok(())
    }

    fn add_goto(&mut self, state: StateId, lhs: NonterminalId) -> Result<(), TableError> {
        if self.gotos.contains_key(&(state, lhs)) {
            return Ok(());
        }
        let given = |state| self.given_gotos.get(&(state, lhs)).copied();
        let Some(target) = given(Some(state)).or_else(|| given(None)) else {
            let (state, name) = (state.index(), &self.names[lhs.index()]);
            return Err(TableError(alloc::format!("state {state} needs a goto on {name}")));
        };
        self.gotos.insert((state, lhs), target);
        self.add_edge(state, Symbol::Nonterminal(lhs), target)
    }

    fn finish(mut self) -> Result<Automaton, TableError> {
        let mut productions = Vec::new();
        for (index, &(lhs, len)) in self.productions.iter().enumerate() {
            let production = ProductionId::new(index);
            let symbol = |dot| self.before_dot[&Item { production, dot }];
            let rhs = self.reduced[index].then(|| (1..=len as u16).map(symbol).collect());
            productions.push((lhs, rhs));
        }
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
        self.kernels.iter_mut().for_each(|kernel| kernel.sort_unstable());
        self.predecessors.iter_mut().for_each(|states| states.sort_unstable());
        let Self { symbols, predecessors, gotos, kernels, .. } = self;
        let kernels = kernels.into_iter().collect();
        Ok(Automaton { symbols, predecessors, gotos, kernels, productions })
    }
}
