//! A set of terminals, with a bit for each.

use alloc::vec::Vec;

use smallvec::{SmallVec, smallvec};

use crate::{TerminalId, Token};

#[derive(Clone, Debug)]
pub(crate) struct TerminalSet(pub(super) SmallVec<[u64; 4]>);

impl TerminalSet {
    /// An empty set for tables with so many terminals.
    pub(crate) fn new(terminals: usize) -> Self {
        Self(smallvec![0; terminals.div_ceil(64)])
    }

    /// A terminal that the tables lack is left out, or takes a spare bit.
    pub(crate) fn insert(&mut self, terminal: TerminalId) {
        if let Some(word) = self.0.get_mut(terminal.index() / 64) {
            *word |= 1 << (terminal.index() % 64);
        }
    }

    #[inline]
    pub(crate) fn contains(&self, terminal: TerminalId) -> bool {
        self.0.get(terminal.index() / 64).is_some_and(|it| it >> (terminal.index() % 64) & 1 == 1)
    }

    /// Whether it has one of the token's readings.
    #[inline]
    pub(crate) fn admits(&self, token: &Token) -> bool {
        token.readings().iter().any(|&it| self.contains(it))
    }

    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    pub(crate) fn to_vec(&self) -> Vec<TerminalId> {
        let mut all = Vec::with_capacity(self.0.iter().map(|it| it.count_ones() as usize).sum());
        self.iter().for_each(|it| all.push(it));
        all
    }

    /// The members, in order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = TerminalId> {
        self.0.iter().enumerate().flat_map(|(number, &word)| {
            let mut rest = word;
            core::iter::from_fn(move || {
                let lowest = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
                rest &= rest - 1;
                Some(TerminalId::new(64 * number + lowest))
            })
        })
    }
}

impl Extend<TerminalId> for TerminalSet {
    fn extend<I: IntoIterator<Item = TerminalId>>(&mut self, terminals: I) {
        terminals.into_iter().for_each(|it| self.insert(it));
    }
}
