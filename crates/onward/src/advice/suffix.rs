//! What must still follow an LR stack: its viable suffixes.
//!
//! Take a kernel item of the top state and suppose the rest of it read. Reducing uncovers a lower
//! state, whose goto has kernel items of its own, and so on down to the root. These choices form a
//! small graph, and the rests along each path spell a viable suffix. The graph does the job of the
//! skeleton automaton in the viable-suffix paper (see References in the README), but needs no extra
//! table and no marks on the stack, and it also covers the states that have more than one suffix.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use hashbrown::hash_map::Entry;
use hashbrown::{HashMap, HashSet};
use smallvec::SmallVec;

use super::Insertions;
use crate::{Item, StateId, Symbol, Tables, TerminalId};

/// Room for the places of most searches.
const PLACES: usize = 40;

/// A state on top of the lowest `height` states of the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) height: usize,
    state: StateId,
}

impl Place {
    /// One number, which is quicker to hash than the two.
    fn key(self) -> u64 {
        (self.height as u64) << 16 | u64::from(self.state.0)
    }
}

/// A kernel item of a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Way {
    pub(super) from: Place,
    pub(super) item: Item,
}

impl Way {
    /// How many states the reduction leaves. 0 if it empties a partial stack, or is the root.
    pub(super) fn base(self) -> usize {
        if self.item.dot == 0 { 0 } else { (self.from.height + 1).saturating_sub(self.item.dot()) }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Suffixes<'a> {
    pub(super) tables: &'a Tables,
    pub(super) insertions: &'a Insertions,
    /// From the bottom. It may be partial.
    pub(super) stack: &'a [StateId],
}

impl<'a> Suffixes<'a> {
    pub(super) fn top(&self) -> Option<Place> {
        Some(Place { state: *self.stack.last()?, height: self.stack.len() - 1 })
    }

    fn ways(&self, from: Place) -> impl Iterator<Item = Way> {
        self.tables.kernel(from.state).iter().map(move |&item| Way { from, item })
    }

    pub(super) fn rest(&self, way: Way) -> &'a [Symbol] {
        &self.tables.rhs(way.item.production)[way.item.dot()..]
    }

    /// Where the reduction leads, unless it runs off the stack.
    pub(super) fn next(&self, way: Way) -> Option<Place> {
        let below = *self.stack.get(way.base().checked_sub(1)?)?;
        let state = self.tables.goto(below, self.tables.lhs(way.item.production))?;
        Some(Place { height: way.base(), state })
    }

    /// Whether a token with one of these readings may follow once the way is completed.
    pub(super) fn may_go_on(&self, way: Way, readings: &[TerminalId]) -> bool {
        let takes = |place: Place| {
            readings.iter().any(|&it| self.tables.alphabet.has_action(place.state, it))
        };
        self.next(way).is_some_and(takes)
    }

    /// Every way that can be reached by completing only those for which `passes` holds.
    pub(super) fn reachable(&self, passes: impl Fn(Way) -> bool) -> Vec<Way> {
        let mut pending = SmallVec::<[_; 16]>::from_iter(self.top());
        let (mut seen, mut all) = (HashSet::with_capacity(PLACES), Vec::with_capacity(PLACES));
        while let Some(place) = pending.pop() {
            for way in self.ways(place) {
                all.push(way);
                pending
                    .extend(self.next(way).filter(|&next| passes(way) && seen.insert(next.key())));
            }
        }
        all
    }

    /// The cheapest path, from the top down, to a way for which `goal` gives a last cost.
    fn cheapest_path(&self, goal: impl Fn(Way) -> Option<u32>) -> Option<Vec<Way>> {
        // An entry with no place is a goal, and sorts before places of the same cost.
        let mut queue = BinaryHeap::with_capacity(16);
        queue.push(Reverse((0u32, Some(self.top()?), None)));
        // The ways by which places were first reached, and for each place the index of its own.
        let mut ways: Vec<Option<Way>> = Vec::with_capacity(PLACES);
        let mut reached: HashMap<u64, usize> = HashMap::with_capacity(PLACES);
        // The cost of the cheapest goal so far. Nothing dearer needs a place in the queue.
        let mut bound = u32::MAX;
        loop {
            let Reverse((cost, place, by)) = queue.pop()?;
            let Some(place) = place else {
                let mut path: Vec<Way> = Vec::with_capacity(ways.len());
                path.push(by?);
                while let Some(way) = ways[reached[&path[path.len() - 1].from.key()]] {
                    path.push(way);
                }
                path.reverse();
                return Some(path);
            };
            let Entry::Vacant(entry) = reached.entry(place.key()) else { continue };
            entry.insert(ways.len());
            ways.push(by);
            for way in self.ways(place) {
                let total = |more: Option<u32>| Some(cost.saturating_add(more?));
                if let Some(total) = total(goal(way)).filter(|&it| it <= bound) {
                    bound = total;
                    queue.push(Reverse((total, None, Some(way))));
                }
                let onward = total(self.insertions.cost(self.rest(way)));
                let Some(onward) = onward.filter(|&it| it <= bound) else { continue };
                if let Some(next) = self.next(way).filter(|it| !reached.contains_key(&it.key())) {
                    queue.push(Reverse((onward, Some(next), Some(way))));
                }
            }
        }
    }

    /// The cheapest path to the root, or off the bottom of a partial stack.
    pub(super) fn completion(&self) -> Option<Vec<Way>> {
        let is_last = |way: Way| way.base() == 0 || Some(way.item.production) == self.tables.root();
        self.cheapest_path(|way| self.insertions.cost(self.rest(way)).filter(|_| is_last(way)))
    }

    /// The cheapest terminals that take the parser along `path`.
    pub(super) fn spell_out(&self, path: &[Way]) -> Vec<TerminalId> {
        let symbols: Vec<_> = path.iter().flat_map(|&way| self.rest(way)).copied().collect();
        self.insertions.spell_out(&symbols).unwrap_or_default()
    }

    /// The cheapest terminals after which `goal` can come.
    pub(super) fn insertion(&self, goal: TerminalId) -> Option<Vec<TerminalId>> {
        let lead_in = |way| self.insertions.best_lead_in(self.rest(way), goal);
        let path = self.cheapest_path(|way| Some(lead_in(way)?.0))?;
        let (&last, before) = path.split_last()?;
        let mut symbols: Vec<Symbol> =
            before.iter().flat_map(|&way| self.rest(way)).copied().collect();
        symbols.extend(&self.rest(last)[..=lead_in(last)?.1]);
        self.insertions.spell_out_lead_in(&symbols, goal)
    }

    pub(super) fn viable_suffix(&self) -> Option<ViableSuffix> {
        let path = self.completion()?;
        // Below the top, the symbol before the dot is the one that is still being read.
        let item = |(index, way): (usize, &Way)| Item {
            dot: way.item.dot - u16::from(index > 0),
            ..way.item
        };
        let items: Vec<Item> = path.iter().enumerate().map(item).rev().collect();
        let symbols = path.iter().flat_map(|&way| self.rest(way)).copied().collect();
        let unique = path.iter().all(|way| self.ways(way.from).count() == 1);
        Some(ViableSuffix { items, symbols, unique })
    }
}

/// The items that a stack is inside, and the symbols that must still follow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ViableSuffix {
    items: Vec<Item>,
    symbols: Vec<Symbol>,
    unique: bool,
}

impl ViableSuffix {
    /// The items, outermost first. Each lies within the symbol after the dot of the one before.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The symbols, the next one first. For a whole stack they end with [`TerminalId::END`].
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// Whether the stack has no other viable suffix. If it has, this is the cheapest.
    pub fn is_unique(&self) -> bool {
        self.unique
    }
}
