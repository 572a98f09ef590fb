//! Words worth repeating: the two sides of a recursion.
//!
//! With `A ⇒ α A β`, repeating `α` makes a stack climb, and repeating `β` empties stacks and so
//! seeds new ones. A word that does both makes the set grow, so it is found among these.

use std::collections::VecDeque;

use onward::{NonterminalId, ProductionId, Symbol, Tables, TerminalId};
use rand::prelude::*;

/// Longer words are not written out.
const MAX_WORD: usize = 256;

pub(crate) type Word = Vec<TerminalId>;

/// A nonterminal on the right of a production.
#[derive(Clone, Copy)]
struct Use {
    production: ProductionId,
    index: usize,
    used: NonterminalId,
}

pub(crate) struct Cycles<'t> {
    tables: &'t Tables,
    /// For each nonterminal, a shortest word that it derives, if there is one of `MAX_WORD`.
    shortest: Vec<Option<Word>>,
    /// For each nonterminal, the uses in its productions.
    uses: Vec<Vec<Use>>,
}

impl<'t> Cycles<'t> {
    pub(crate) fn new(tables: &'t Tables) -> Self {
        let uses_in = |&production: &ProductionId| {
            tables.rhs(production).iter().enumerate().filter_map(move |(index, symbol)| {
                let &Symbol::Nonterminal(used) = symbol else { return None };
                Some(Use { production, index, used })
            })
        };
        let uses = tables.nonterminals().map(|n| tables.alternatives(n).iter().flat_map(uses_in));
        let uses: Vec<Vec<Use>> = uses.map(Iterator::collect).collect();
        let mut users = vec![Vec::new(); uses.len()];
        uses.iter().flatten().for_each(|u| users[u.used.index()].push(u.production));

        let mut this = Self { tables, shortest: vec![None; uses.len()], uses };
        let mut pending: VecDeque<_> = tables.productions().collect();
        while let Some(production) = pending.pop_front() {
            let (lhs, word) = (tables.lhs(production).index(), this.spell(tables.rhs(production)));
            let best = this.shortest[lhs].as_ref().map_or(usize::MAX, Vec::len);
            if word.as_ref().is_some_and(|word| word.len() < best) {
                this.shortest[lhs] = word;
                pending.extend(&users[lhs]);
            }
        }
        this
    }

    /// For each use of a nonterminal, the sides of a shortest recursion through it.
    pub(crate) fn shortest(&self) -> impl Iterator<Item = Word> {
        let cycles = self.uses.iter().flatten().filter_map(|&first| self.close(vec![first]));
        cycles.flat_map(|cycle| self.sides(&cycle)).filter_map(|side| self.spell(&side))
    }

    /// One side of a recursion that starts with a few random steps, with a few random expansions.
    pub(crate) fn random(&self, rng: &mut impl Rng) -> Option<Word> {
        let mut path = vec![*self.uses.choose(rng)?.choose(rng)?];
        for _ in 0..rng.random_range(0..4) {
            path.extend(self.uses[path[path.len() - 1].used.index()].choose(rng));
        }
        let [left, right] = self.sides(&self.close(path)?);
        let mut side =
            if right.is_empty() || (!left.is_empty() && rng.random()) { left } else { right };
        for _ in 0..rng.random_range(0..12) {
            let index = rng.random_range(0..side.len().max(1));
            if let Symbol::Nonterminal(nonterminal) = *side.get(index)? {
                let production = *self.tables.alternatives(nonterminal).choose(rng)?;
                side.splice(index..=index, self.tables.rhs(production).iter().copied());
            }
        }
        self.spell(&side).filter(|word| !word.is_empty())
    }

    /// Extends a path of uses, by as few as possible, back to the nonterminal that it starts in.
    fn close(&self, mut path: Vec<Use>) -> Option<Vec<Use>> {
        let (from, to) = (path.last()?.used, self.tables.lhs(path[0].production));
        let mut reached_by: Vec<Option<Use>> = vec![None; self.uses.len()];
        let mut pending = VecDeque::from([from]);
        while from != to && reached_by[to.index()].is_none() {
            for &next in &self.uses[pending.pop_front()?.index()] {
                if reached_by[next.used.index()].is_none() {
                    reached_by[next.used.index()] = Some(next);
                    pending.push_back(next.used);
                }
            }
        }
        let (given, mut at) = (path.len(), to);
        while at != from {
            let step = reached_by[at.index()]?;
            path.push(step);
            at = self.tables.lhs(step.production);
        }
        path[given..].reverse();
        Some(path)
    }

    /// `α` and `β`.
    fn sides(&self, cycle: &[Use]) -> [Vec<Symbol>; 2] {
        let left = cycle.iter().flat_map(|u| &self.tables.rhs(u.production)[..u.index]);
        let right = cycle.iter().rev().flat_map(|u| &self.tables.rhs(u.production)[u.index + 1..]);
        [left.copied().collect(), right.copied().collect()]
    }

    fn spell(&self, symbols: &[Symbol]) -> Option<Word> {
        let mut word = Word::new();
        for &symbol in symbols {
            match symbol {
                Symbol::Terminal(TerminalId::END) => return None,
                Symbol::Terminal(terminal) => word.push(terminal),
                Symbol::Nonterminal(inner) => word.extend(self.shortest[inner.index()].as_ref()?),
            }
        }
        (word.len() <= MAX_WORD).then_some(word)
    }
}
