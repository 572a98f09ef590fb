//! The promise: a sentence with k token edits gives at most k reports.

use onward::{TerminalId, Token};
use rand::prelude::*;

use crate::alphabet::token;
use crate::shrink::shrink;

/// A place in an edited sentence: what the sentence has there, and what the input has.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Slot {
    original: Option<Token>,
    edited: Option<Token>,
}

/// A sentence with edits, aligned so that shrinking keeps the two in step.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Case(Vec<Slot>);

impl Case {
    /// Makes up to `count` insertions, deletions and replacements. Some lie close together.
    pub(super) fn new(
        sentence: &[Token],
        count: usize,
        terminals: &[TerminalId],
        rng: &mut impl Rng,
    ) -> Self {
        let slot = |&token: &Token| Slot { original: Some(token), edited: Some(token) };
        let mut slots: Vec<_> = sentence.iter().map(slot).collect();
        let mut at = rng.random_range(0..=slots.len());
        for _ in 0..count {
            // A lexical error is an edit too, and the only one if there are no terminals.
            let new = terminals.choose(rng).filter(|_| !rng.random_ratio(1, 32));
            let new = Some(new.copied().map_or(Token::invalid(0..0), token));
            match (rng.random_range(0..3), slots.get_mut(at)) {
                (0, Some(slot)) => slot.edited = None,
                (1, Some(slot)) => slot.edited = new,
                _ => slots.insert(at, Slot { original: None, edited: new }),
            }
            let reach = if rng.random_ratio(1, 4) { 3 } else { slots.len() };
            at = (at + rng.random_range(0..=reach)) % (slots.len() + 1);
        }
        Self(slots)
    }

    pub(crate) fn original(&self) -> Vec<Token> {
        self.0.iter().filter_map(|slot| slot.original).collect()
    }

    pub(crate) fn edited(&self) -> Vec<Token> {
        self.0.iter().filter_map(|slot| slot.edited).collect()
    }

    pub(crate) fn edits(&self) -> usize {
        self.0.iter().filter(|slot| slot.original != slot.edited).count()
    }

    /// A small case that breaks the promise, if this one does. `reports` runs the engine.
    pub(super) fn broken(&self, reports: impl Fn(Vec<Token>) -> usize) -> Option<Self> {
        let breaks =
            |case: &Self| reports(case.edited()) > case.edits() && reports(case.original()) == 0;
        breaks(self).then(|| Self(shrink(self.0.clone(), |slots| breaks(&Self(slots.to_vec())))))
    }
}

#[cfg(test)]
mod tests {
    use onward::{Parser, Restart};

    use super::*;

    /// Restarting at the offending token does break the promise, so it can stand in for a fault.
    #[test]
    fn a_broken_promise_is_caught_and_shrunk() {
        let tables = &onward::example::nested();
        let reports = |restart| {
            move |tokens| {
                let mut parser = Parser::new(tables).restart(restart);
                parser.extend(tokens);
                parser.finish().errors().len()
            }
        };
        let sentence = onward::example::tokens(tables, "((((((x))))))");
        let terminals: Vec<_> = tables.terminals().skip(1).collect();
        let rng = &mut SmallRng::seed_from_u64(1);
        let cases: Vec<_> = (0..200).map(|_| Case::new(&sentence, 1, &terminals, rng)).collect();
        assert!(cases.iter().all(|case| case.broken(reports(Restart::After)).is_none()));
        let shrunk = cases.iter().filter_map(|case| case.broken(reports(Restart::At)));
        assert!(shrunk.map(|case| case.original().len()).min().unwrap() <= 3);
    }
}
