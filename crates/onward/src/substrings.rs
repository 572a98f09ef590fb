//! Whether a run of tokens occurs in any sentence.

use alloc::vec::Vec;

use hashbrown::HashMap;

use crate::{StackSet, Token};

/// The lengths of the runs that are tried first, in a search for the shortest that does not fit.
pub(crate) const PROBES: [usize; 6] = [1, 2, 3, 4, 6, 9];
/// The answers for longer runs are not kept, since those seldom come again.
const LONGEST: usize = 12;
/// Nor are more than this many.
const MAX_KEPT: usize = 4096;

/// Keeps its answers. With no context the parser has the most stacks, and a file's slips are often alike.
#[derive(Clone, Debug, Default)]
pub(crate) struct Substrings {
    known: HashMap<Vec<Token>, bool>,
    key: Vec<Token>,
}

impl Substrings {
    /// Whether `tokens` fit in some context. Afterwards the `stacks` must be started over.
    pub(crate) fn fit(&mut self, stacks: &mut StackSet<'_>, tokens: &[Token]) -> bool {
        let mut ask = || {
            stacks.start_over(0, false);
            stacks.probe(tokens).unwrap_or_else(|| stacks.shift_all(tokens)) == tokens.len()
        };
        if !(2..=LONGEST).contains(&tokens.len()) {
            return ask();
        }
        self.key.clear();
        self.key.extend(tokens.iter().map(|it| it.at(0..0)));
        self.known.get(&self.key).copied().unwrap_or_else(|| {
            let fits = ask();
            if self.known.len() < MAX_KEPT {
                self.known.insert(self.key.clone(), fits);
            }
            fits
        })
    }
}
