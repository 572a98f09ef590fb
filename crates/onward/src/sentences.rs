//! Random sentences from a grammar, for tests and stress runs.

use alloc::vec;
use alloc::vec::Vec;

use crate::shortest::Shortest;
use crate::{ProductionId, Symbol, Tables, TerminalId};

/// A grammar can make its shortest sentence exponentially long. Longer ones are not written out.
const MAX_SHORTEST: u32 = 1 << 20;

/// Derives sentences from the productions behind some tables.
///
/// If the generator resolved conflicts, the tables may reject a sentence of the productions.
///
/// ```
/// # let tables = onward::example::nested();
/// use onward::{Sentences, Token};
///
/// let mut counter = 0;
/// let choose = |n: usize| { counter += 1; counter % n }; // or: rng.random_range(0..n)
/// let sentence = Sentences::new(&tables).generate(20, choose).unwrap();
/// let tokens = sentence.iter().map(|&terminal| Token::new(terminal, 0..0));
/// assert!(onward::check(&tables, tokens).is_valid());
/// ```
#[derive(Clone, Debug)]
pub struct Sentences<'t> {
    tables: &'t Tables,
    shortest: Shortest,
}

impl<'t> Sentences<'t> {
    /// Prepares to derive sentences.
    pub fn new(tables: &'t Tables) -> Self {
        Self { tables, shortest: Shortest::new(tables, |t| u32::from(t != TerminalId::END)) }
    }

    /// A sentence of at most `size` tokens, or a shortest one if there is none so short.
    /// `choose(n)` must return a number below `n`.
    ///
    /// Returns `None` if the grammar has no sentence of under a million tokens.
    pub fn generate(
        &self,
        size: usize,
        mut choose: impl FnMut(usize) -> usize,
    ) -> Option<Vec<TerminalId>> {
        let start = self.tables.rhs(self.tables.root()?)[0];
        let least = self.shortest.cost(start).filter(|&cost| cost < MAX_SHORTEST)?;
        let mut sentence = Vec::new();
        // Each symbol owns a share of the spare tokens, and hands on what it does not use.
        let mut pending = vec![(start, size.saturating_sub(least as usize))];
        let mut unused = 0;
        // Cycles of rules that add no token would otherwise never have to stop.
        let mut free_choices = size.saturating_mul(64);
        while let Some((symbol, share)) = pending.pop() {
            unused += share;
            let nonterminal = match symbol {
                Symbol::Nonterminal(nonterminal) => nonterminal,
                Symbol::Terminal(TerminalId::END) => continue,
                Symbol::Terminal(terminal) => {
                    sentence.push(terminal);
                    continue;
                }
            };
            let least = self.shortest.cost(symbol)?;
            let extra = |p| Some((self.shortest.cost_of_all(self.tables.rhs(p))? - least) as usize);
            let fits = |p: &&ProductionId| extra(**p).is_some_and(|extra| extra <= unused);
            let mut options = self.tables.alternatives(nonterminal).iter().filter(fits);
            let production = if free_choices > 0 {
                free_choices -= 1;
                let count = options.clone().count();
                *options.nth(choose(count))?
            } else {
                self.shortest.production(nonterminal)?
            };
            let mut spare = core::mem::take(&mut unused) - extra(production)?;
            let rhs = self.tables.rhs(production);
            let mut takers = rhs.iter().filter(|s| matches!(s, Symbol::Nonterminal(_))).count();
            for &symbol in rhs.iter().rev() {
                let mut share = 0;
                if let Symbol::Nonterminal(_) = symbol {
                    share = if takers == 1 { spare } else { choose(2 * spare / takers + 1) };
                    takers -= 1;
                }
                spare -= share;
                pending.push((symbol, share));
            }
            unused = spare;
        }
        Some(sentence)
    }
}
