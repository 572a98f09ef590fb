//! A list with at most one entry for each state, which is searched and emptied in constant time.
//!
//! This is the sparse set of Briggs and Torczon, "An Efficient Representation for Sparse Sets"
//! (1993). The entries lie in an ordinary list, and an array gives the index of each state's entry.
//! That array is never cleared. An index in it counts only if the entry there is for that state, so
//! the list can be emptied, popped or swapped for another with no further work.

use alloc::vec;
use alloc::vec::Vec;

use crate::StateId;

#[derive(Clone, Debug)]
pub(super) struct SparseSet<T> {
    pub(super) entries: Vec<T>,
    indices: Vec<u16>,
}

impl<T> SparseSet<T> {
    pub(super) fn new(states: usize) -> Self {
        Self { entries: Vec::with_capacity(64), indices: vec![0; states] }
    }

    /// Adds `new`, unless there is an entry for its state: `merge` then folds `new` into that one.
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        new: T,
        state_of: impl Fn(&T) -> StateId,
        merge: impl FnOnce(&mut T, T),
    ) {
        let state = state_of(&new);
        let index = &mut self.indices[state.index()];
        match self.entries.get_mut(usize::from(*index)) {
            Some(old) if state_of(old) == state => merge(old, new),
            _ => {
                *index = self.entries.len() as u16;
                self.entries.push(new);
            }
        }
    }
}
