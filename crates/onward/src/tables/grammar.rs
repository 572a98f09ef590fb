//! The names and productions behind the tables.

use alloc::string::String;
use alloc::vec::Vec;

use super::automaton::Automaton;
use super::packed::Lists;
use crate::{NonterminalId, ProductionId, Symbol};

#[derive(Clone, Debug)]
pub(super) struct Terminal {
    pub(super) name: String,
    pub(super) spelling: Option<String>,
}

#[derive(Clone)]
pub(super) struct Grammar {
    pub(super) terminals: Vec<Terminal>,
    /// The last is `$accept`.
    pub(super) nonterminals: Vec<String>,
    pub(super) lhs: Vec<NonterminalId>,
    pub(super) rhs: Lists<Symbol>,
    /// For each nonterminal, those of its productions that a parse can use.
    pub(super) alternatives: Lists<ProductionId>,
}

impl Grammar {
    pub(super) fn new(
        terminals: Vec<Terminal>,
        mut nonterminals: Vec<String>,
        automaton: &Automaton,
    ) -> Self {
        nonterminals.push("$accept".into());
        let productions = &automaton.productions;
        let used = productions.iter().enumerate().filter(|(_, (_, rhs))| rhs.is_some());
        let used = used.map(|(index, (lhs, _))| (lhs.index(), ProductionId::new(index)));
        Self {
            alternatives: Lists::grouped(nonterminals.len(), used),
            lhs: productions.iter().map(|&(lhs, _)| lhs).collect(),
            rhs: productions.iter().map(|(_, rhs)| rhs.iter().flatten().copied()).collect(),
            terminals,
            nonterminals,
        }
    }

    /// A production's left side, and the length of its right side.
    #[inline]
    pub(super) fn shape(&self, production: ProductionId) -> (NonterminalId, usize) {
        (self.lhs[production.index()], self.rhs.get(production.index()).len())
    }
}
