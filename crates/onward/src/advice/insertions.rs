//! The S and E tables of insertion-only correction (Fischer, Milton and Quiring, 1980).

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use hashbrown::HashMap;

use crate::shortest::Shortest;
use crate::tables::Lists;
use crate::{Hints, NonterminalId, Symbol, Tables, TerminalId};

/// A grammar can force exponentially long insertions. Those longer than this are left out.
const MAX_LENGTH: usize = 256;

/// A string of terminals in the pool, with its cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct Insertion {
    pub(super) cost: u32,
    id: u32,
}

const EMPTY: Insertion = Insertion { cost: 0, id: 0 };

#[derive(Clone, Debug)]
pub(super) struct Insertions {
    /// Most entries are equal, so each distinct string is stored once.
    pool: Lists<TerminalId>,
    /// S: the cheapest string that each terminal, then each nonterminal, derives.
    derivations: Vec<Option<Insertion>>,
    /// E: by terminal `a` and nonterminal `A`, the cheapest `y` such that `A` derives `y a …`.
    lead_ins: Vec<Option<Insertion>>,
    terminals: usize,
    nonterminals: usize,
}

impl Insertions {
    pub(super) fn new(tables: &Tables, hints: &Hints) -> Self {
        let (terminals, nonterminals) = (tables.terminals().len(), tables.nonterminals().len());
        let lead_ins = vec![None; terminals * nonterminals];
        let pool = [[]].into_iter().collect();
        let mut this = Self { pool, derivations: Vec::new(), lead_ins, terminals, nonterminals };
        let mut ids = HashMap::from([(Vec::new(), 0)]);
        this.fill_derivations(tables, hints, &mut ids);
        this.fill_lead_ins(tables, &mut ids);
        this
    }

    fn fill_derivations(&mut self, tables: &Tables, hints: &Hints, ids: &mut Ids) {
        for terminal in tables.terminals() {
            let string = Vec::from_iter(Some(terminal).filter(|&t| t != TerminalId::END));
            let insertion = self.intern(string, hints.cost(terminal), ids);
            self.derivations.push(insertion);
        }
        self.derivations.resize(self.terminals + self.nonterminals, None);
        for (production, cost) in Shortest::new(tables, |terminal| hints.cost(terminal)).in_order()
        {
            let string = self.spell_out(tables.rhs(production));
            let slot = self.slot(Symbol::Nonterminal(tables.lhs(production)));
            self.derivations[slot] = string.and_then(|string| self.intern(string, cost, ids));
        }
    }

    /// For each terminal, a shortest-path search from it up through the rules that hold it.
    fn fill_lead_ins(&mut self, tables: &Tables, ids: &mut Ids) {
        let mut uses = Vec::new();
        for production in tables.productions() {
            let rhs = tables.rhs(production);
            for dot in 0..rhs.len().min(MAX_LENGTH) {
                let Some(before) = self.cost(&rhs[..dot]) else { break };
                uses.push((self.slot(rhs[dot]), (before, production, dot)));
            }
        }
        let uses = Lists::grouped(self.derivations.len(), uses);
        for terminal in tables.terminals() {
            let mut least = vec![u32::MAX; self.nonterminals];
            let mut offer = |slot, cost: u32, queue: &mut BinaryHeap<_>| {
                for &(before, production, dot) in uses.get(slot) {
                    let (cost, least) =
                        (cost.saturating_add(before), &mut least[tables.lhs(production).index()]);
                    if cost < *least {
                        *least = cost;
                        queue.push(Reverse((cost, production, dot)));
                    }
                }
            };
            let mut queue = BinaryHeap::new();
            offer(terminal.index(), 0, &mut queue);
            while let Some(Reverse((cost, production, dot))) = queue.pop() {
                let (lhs, rhs) = (tables.lhs(production), tables.rhs(production));
                let cell = self.cell(lhs, terminal);
                if self.lead_ins[cell].is_some() {
                    continue;
                }
                self.lead_ins[cell] = if dot == 0 {
                    self.lead_in(rhs[0], terminal)
                } else {
                    let string = self.spell_out_lead_in(&rhs[..=dot], terminal);
                    string.and_then(|string| self.intern(string, cost, ids))
                };
                if self.lead_ins[cell].is_some() {
                    offer(self.slot(Symbol::Nonterminal(lhs)), cost, &mut queue);
                }
            }
        }
    }

    fn intern(&mut self, string: Vec<TerminalId>, cost: u32, ids: &mut Ids) -> Option<Insertion> {
        if string.len() > MAX_LENGTH {
            return None;
        }
        let id = *ids.entry(string).or_insert_with_key(|string| {
            self.pool.push(string.iter().copied());
            self.pool.len() as u32 - 1
        });
        Some(Insertion { cost, id })
    }

    fn slot(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(nonterminal) => self.terminals + nonterminal.index(),
        }
    }

    fn cell(&self, nonterminal: NonterminalId, terminal: TerminalId) -> usize {
        terminal.index() * self.nonterminals + nonterminal.index()
    }

    /// The entry of the E table.
    pub(super) fn lead_in(&self, symbol: Symbol, goal: TerminalId) -> Option<Insertion> {
        match symbol {
            Symbol::Terminal(terminal) => (terminal == goal).then_some(EMPTY),
            Symbol::Nonterminal(nonterminal) => *self.lead_ins.get(self.cell(nonterminal, goal))?,
        }
    }

    /// Whether `symbol` derives a string that starts with `terminal`.
    pub(super) fn starts_with(&self, symbol: Symbol, terminal: TerminalId) -> bool {
        self.lead_in(symbol, terminal).is_some_and(|insertion| insertion.id == EMPTY.id)
    }

    /// Whether `symbol` derives a string that has `terminal` in it, and not very far in.
    pub(super) fn may_hold(&self, symbol: Symbol, terminal: TerminalId) -> bool {
        self.lead_in(symbol, terminal).is_some()
    }

    /// The cost of the cheapest string that `symbols` derive.
    pub(super) fn cost(&self, symbols: &[Symbol]) -> Option<u32> {
        let add =
            |sum: u32, &symbol| Some(sum.saturating_add(self.derivations[self.slot(symbol)]?.cost));
        symbols.iter().try_fold(0, add)
    }

    /// The cheapest string that `symbols` derive.
    pub(super) fn spell_out(&self, symbols: &[Symbol]) -> Option<Vec<TerminalId>> {
        let mut string = Vec::new();
        for &symbol in symbols {
            string.extend(self.pool.get(self.derivations[self.slot(symbol)]?.id as usize));
        }
        Some(string)
    }

    /// The cheapest string that gets through `symbols` up to a `goal` in the last of them.
    pub(super) fn spell_out_lead_in(
        &self,
        symbols: &[Symbol],
        goal: TerminalId,
    ) -> Option<Vec<TerminalId>> {
        let (&last, before) = symbols.split_last()?;
        let mut string = self.spell_out(before)?;
        string.extend(self.pool.get(self.lead_in(last, goal)?.id as usize));
        Some(string)
    }

    /// The least cost of reaching `goal` within `symbols`, and the index of the one that holds it.
    pub(super) fn best_lead_in(
        &self,
        symbols: &[Symbol],
        goal: TerminalId,
    ) -> Option<(u32, usize)> {
        let (mut before, mut best) = (0u32, None);
        for (index, &symbol) in symbols.iter().enumerate() {
            let here = self.lead_in(symbol, goal).map(|e| (before.saturating_add(e.cost), index));
            best = best.into_iter().chain(here).min();
            let Some(cost) = self.cost(&[symbol]) else { break };
            before = before.saturating_add(cost);
        }
        best
    }
}

type Ids = HashMap<Vec<TerminalId>, u32>;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_insertions_are_stored_once() {
        let tables = crate::example::nested();
        let insertions = Insertions::new(&tables, &Hints::new(&tables));
        let entries = insertions.derivations.iter().chain(&insertions.lead_ins).flatten().count();
        // The empty string, `(`, `)`, `x` and `( x`.
        assert_eq!((entries, insertions.pool.len()), (13, 5));
    }
}
