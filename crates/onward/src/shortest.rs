//! The cheapest string that each nonterminal derives: the S table, before it is spelled out.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use crate::tables::Lists;
use crate::{NonterminalId, ProductionId, Symbol, Tables, TerminalId};

/// For each nonterminal with a sentence, its least cost and the production to take.
#[derive(Clone, Debug)]
pub(crate) struct Shortest {
    best: Vec<Option<(u32, ProductionId)>>,
    costs: Vec<u32>,
    /// The chosen productions and their costs, each after those that it uses.
    order: Vec<(ProductionId, u32)>,
}

impl Shortest {
    /// Knuth's generalisation of Dijkstra's algorithm. Each chosen production uses only
    /// nonterminals that were settled before its own, so expanding them ends.
    pub(crate) fn new(tables: &Tables, cost: impl Fn(TerminalId) -> u32) -> Self {
        let count = tables.nonterminals().len();
        let mut this = Self {
            best: vec![None; count],
            costs: tables.terminals().map(cost).collect(),
            order: Vec::new(),
        };
        let uses = tables.productions().flat_map(|production| {
            tables.rhs(production).iter().filter_map(move |symbol| match symbol {
                Symbol::Nonterminal(used) => Some((used.index(), production)),
                Symbol::Terminal(_) => None,
            })
        });
        let uses = Lists::grouped(count, uses);
        let ready = |this: &Self, p| Some(Reverse((this.cost_of_all(tables.rhs(p))?, p)));
        let mut queue: BinaryHeap<_> =
            tables.productions().filter_map(|p| ready(&this, p)).collect();
        while let Some(Reverse((cost, production))) = queue.pop() {
            let lhs = tables.lhs(production).index();
            if this.best[lhs].is_none() {
                this.best[lhs] = Some((cost, production));
                this.order.push((production, cost));
                queue.extend(uses.get(lhs).iter().filter_map(|&user| ready(&this, user)));
            }
        }
        this
    }

    pub(crate) fn in_order(self) -> Vec<(ProductionId, u32)> {
        self.order
    }

    pub(crate) fn cost(&self, symbol: Symbol) -> Option<u32> {
        match symbol {
            Symbol::Terminal(terminal) => Some(self.costs[terminal.index()]),
            Symbol::Nonterminal(nonterminal) => Some(self.best[nonterminal.index()]?.0),
        }
    }

    pub(crate) fn cost_of_all(&self, symbols: &[Symbol]) -> Option<u32> {
        symbols.iter().try_fold(0u32, |sum, &symbol| Some(sum.saturating_add(self.cost(symbol)?)))
    }

    pub(crate) fn production(&self, nonterminal: NonterminalId) -> Option<ProductionId> {
        Some(self.best[nonterminal.index()]?.1)
    }
}
