//! Checked tables, and all that can be asked of them.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::actions::ActionTable;
use super::alphabet::Alphabet;
use super::grammar::Grammar;
use super::packed::Lists;
use super::steps::{Steps, StepsView};
use crate::{Action, Item, NonterminalId, ProductionId, StateId, Symbol, TerminalId};

/// Checked LR tables, with their grammar and seed sets. [`TablesBuilder`](crate::TablesBuilder) makes them.
///
/// The builder adds one nonterminal, `$accept`, and its production `$accept → S $end`.
///
/// # Limits
///
/// At most [`MAX_COUNT`](Self::MAX_COUNT) each of states, terminals, nonterminals and productions,
/// and at most [`MAX_CELLS`](Self::MAX_CELLS) cells: states × (terminals + nonterminals).
///
/// # Panics
///
/// Methods that take an id may panic if it belongs to other tables.
#[derive(Clone)]
pub struct Tables {
    pub(super) grammar: Grammar,
    pub(super) actions: ActionTable,
    pub(super) symbols: Vec<Option<Symbol>>,
    pub(super) kernels: Lists<Item>,
    terminal_seeds: Lists<StateId>,
    nonterminal_seeds: Lists<StateId>,
    pub(super) steps: Steps,
    pub(crate) alphabet: Alphabet,
}

impl Tables {
    /// The most states, terminals, nonterminals or productions.
    pub const MAX_COUNT: usize = 32_000;
    /// The most cells in the action and goto tables together.
    pub const MAX_CELLS: usize = 64_000_000;
    /// The name of yacc's `error` and lalrpop's `!`, in tables that keep their error rules.
    pub const ERROR_TOKEN: &str = "$error";

    pub(super) fn assemble(
        grammar: Grammar,
        actions: ActionTable,
        symbols: Vec<Option<Symbol>>,
        kernels: Lists<Item>,
        steps: Steps,
        alphabet: Alphabet,
    ) -> Self {
        let (mut by_terminal, mut by_nonterminal) = (Vec::new(), Vec::new());
        for (state, symbol) in (0..).map(StateId::new).zip(&symbols) {
            match symbol {
                Some(Symbol::Terminal(id)) => by_terminal.push((id.index(), state)),
                Some(Symbol::Nonterminal(id)) => by_nonterminal.push((id.index(), state)),
                None => {}
            }
        }
        let terminal_seeds = Lists::grouped(grammar.terminals.len(), by_terminal);
        let nonterminal_seeds = Lists::grouped(grammar.nonterminals.len(), by_nonterminal);
        Self {
            grammar,
            actions,
            symbols,
            kernels,
            terminal_seeds,
            nonterminal_seeds,
            steps,
            alphabet,
        }
    }

    /// All states, unreachable ones included. Those have no entries.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.symbols.len()).map(StateId::new)
    }

    /// All terminals, [`TerminalId::END`] first.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = TerminalId> + Clone + use<> {
        (0..self.grammar.terminals.len()).map(TerminalId::new)
    }

    /// All nonterminals, `$accept` last.
    pub fn nonterminals(&self) -> impl ExactSizeIterator<Item = NonterminalId> + Clone + use<> {
        (0..self.grammar.nonterminals.len()).map(NonterminalId::new)
    }

    /// The terminal with this name.
    pub fn terminal(&self, name: &str) -> Option<TerminalId> {
        self.terminals().find(|&terminal| self.terminal_name(terminal) == name)
    }

    /// The nonterminal with this name.
    pub fn nonterminal(&self, name: &str) -> Option<NonterminalId> {
        self.nonterminals().find(|&nonterminal| self.nonterminal_name(nonterminal) == name)
    }

    /// A terminal's name in the grammar.
    pub fn terminal_name(&self, terminal: TerminalId) -> &str {
        &self.grammar.terminals[terminal.index()].name
    }

    /// How a terminal is written, if there is just one way.
    pub fn spelling(&self, terminal: TerminalId) -> Option<&str> {
        self.grammar.terminals[terminal.index()].spelling.as_deref()
    }

    /// As [`spelling`](Self::spelling), for a kind that may be that of a lexical error.
    pub(crate) fn spelling_of(&self, kind: TerminalId) -> Option<&str> {
        self.grammar.terminals.get(kind.index())?.spelling.as_deref()
    }

    /// Sets how a terminal is written, or that it stands for a class of tokens. That changes
    /// messages and fixes, and no verdict.
    pub fn set_spelling(&mut self, terminal: TerminalId, spelling: Option<&str>) {
        self.grammar.terminals[terminal.index()].spelling = spelling.map(String::from);
    }

    /// A nonterminal's name in the grammar.
    pub fn nonterminal_name(&self, nonterminal: NonterminalId) -> &str {
        &self.grammar.nonterminals[nonterminal.index()]
    }

    /// A symbol's name in the grammar.
    pub fn symbol_name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => self.terminal_name(terminal),
            Symbol::Nonterminal(nonterminal) => self.nonterminal_name(nonterminal),
        }
    }

    /// The production `$accept → S $end`, unless the grammar has no sentence.
    pub fn root(&self) -> Option<ProductionId> {
        self.grammar.alternatives.get(self.grammar.nonterminals.len() - 1).first().copied()
    }

    /// Those productions of a nonterminal that a parse can use.
    pub fn alternatives(&self, nonterminal: NonterminalId) -> &[ProductionId] {
        self.grammar.alternatives.get(nonterminal.index())
    }

    /// All productions that a parse can use, grouped by left side.
    pub fn productions(&self) -> impl Iterator<Item = ProductionId> + Clone {
        self.grammar.alternatives.values.iter().copied()
    }

    /// A production's left side.
    #[inline]
    pub fn lhs(&self, production: ProductionId) -> NonterminalId {
        self.grammar.lhs[production.index()]
    }

    /// A production's right side. That of a production which no parse can use is empty.
    #[inline]
    pub fn rhs(&self, production: ProductionId) -> &[Symbol] {
        self.grammar.rhs.get(production.index())
    }

    /// An entry of the action table.
    #[inline]
    pub fn action(&self, state: StateId, terminal: TerminalId) -> Action {
        self.actions.get(state, terminal)
    }

    /// An entry of the goto table.
    #[inline]
    pub fn goto(&self, state: StateId, nonterminal: NonterminalId) -> Option<StateId> {
        let target = self.steps().goto_slot(state, nonterminal)?;
        (self.symbol(target) == Some(Symbol::Nonterminal(nonterminal))).then_some(target)
    }

    /// The symbol on which a state is entered. The start state and unreachable states have none.
    #[inline]
    pub fn symbol(&self, state: StateId) -> Option<Symbol> {
        self.symbols[state.index()]
    }

    /// A state's kernel items, in order.
    #[inline]
    pub fn kernel(&self, state: StateId) -> &[Item] {
        self.kernels.get(state.index())
    }

    /// The states that a shift of `terminal` can enter.
    #[inline]
    pub fn terminal_seeds(&self, terminal: TerminalId) -> &[StateId] {
        if terminal.index() < self.terminal_seeds.len() {
            self.terminal_seeds.get(terminal.index())
        } else {
            &[]
        }
    }

    /// The states that a goto on `nonterminal` can enter.
    #[inline]
    pub fn nonterminal_seeds(&self, nonterminal: NonterminalId) -> &[StateId] {
        self.nonterminal_seeds.get(nonterminal.index())
    }

    /// An item as text: `A → a . A`.
    pub fn item_text(&self, item: Item) -> String {
        let mut words = Vec::from([self.nonterminal_name(self.lhs(item.production)), "→"]);
        words.extend(self.rhs(item.production).iter().map(|&symbol| self.symbol_name(symbol)));
        words.insert(2 + item.dot(), ".");
        words.join(" ")
    }

    #[inline]
    pub(crate) fn steps(&self) -> StepsView<'_> {
        self.steps.view()
    }
}

impl fmt::Debug for Tables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tables")
            .field("states", &self.states().len())
            .field("terminals", &self.terminals().len())
            .field("nonterminals", &self.nonterminals().len())
            .field("rows", &self.steps.tops.len())
            .finish_non_exhaustive()
    }
}
