//! Proves that repeating a word makes the stack set grow without bound.
//!
//! A stack is *born* as a seed of some symbol at some place in the word. From there its life is
//! fixed: it dies, or it is emptied and so causes another birth, or it lives for ever at a bounded
//! height, or it *climbs* for ever. Births and their causes make a finite graph. The set grows
//! exactly if a birth that recurs for ever gives a stack that climbs: its copies were born at
//! different times, so they have different heights. A long but finite rise never passes for growth.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use onward::{NonterminalId, StateId, Tables, TerminalId};

use super::plain::{Fate, Stack, advance};

/// A stack whose life is still undecided after this many tokens proves nothing.
const MAX_LIFE: usize = 1 << 16;

/// A nonterminal is seeded, with the token at this place in the word to come.
type Birth = (NonterminalId, usize);

enum Life {
    /// It dies, stays low, or is undecided.
    Harmless,
    Climbs,
    Causes {
        birth: Birth,
        later: bool,
    },
}

#[derive(Default)]
struct Node {
    climbs: bool,
    /// The births that this one causes, and whether a token is read in between.
    causes: Vec<(usize, bool)>,
}

/// Whether the set grows without bound when `word` is repeated after an error.
pub(crate) fn grows(tables: &Tables, word: &[TerminalId]) -> bool {
    let Some(&first) = word.first() else { return false };
    let mut seedings = vec![(tables.terminal_seeds(first), 1 % word.len())];
    let mut numbers: HashMap<Birth, usize> = HashMap::new();
    let mut nodes: Vec<Node> = Vec::new();
    while let Some(&(seeds, place)) = seedings.get(nodes.len()) {
        let mut node = Node::default();
        for &seed in seeds {
            match life(tables, word, seed, place) {
                Life::Harmless => {}
                Life::Climbs => node.climbs = true,
                Life::Causes { birth, later } => {
                    let number = *numbers.entry(birth).or_insert_with(|| {
                        seedings.push((tables.nonterminal_seeds(birth.0), birth.1));
                        seedings.len() - 1
                    });
                    node.causes.push((number, later));
                }
            }
        }
        nodes.push(node);
    }
    nodes.iter().any(|node| node.climbs)
        && recurring(&nodes).iter().zip(&nodes).any(|(&recurs, node)| recurs && node.climbs)
}

fn life(tables: &Tables, word: &[TerminalId], seed: StateId, born_at: usize) -> Life {
    let mut stack = vec![seed];
    // After each token we note the place and the states from the highest untouched one up. Until
    // that state is popped, all that happens follows from the note. So if a note comes again by
    // then, it comes again for ever, each time as much higher.
    let mut heights: HashMap<(usize, Stack), usize> = HashMap::new();
    let mut notes: Vec<(usize, (usize, Stack))> = Vec::new();
    for age in 0..MAX_LIFE {
        let place = (born_at + age) % word.len();
        let kept = match advance(tables, &mut stack, word[place]) {
            Fate::Dead => break,
            Fate::Emptied { lhs, .. } => {
                return Life::Causes { birth: (lhs, place), later: age > 0 };
            }
            Fate::Shifted { kept } => kept,
        };
        // Most lives are over within two rounds, and need no notes.
        if age < 2 * word.len() {
            continue;
        }
        while let Some((_, note)) = notes.pop_if(|(height, _)| *height > kept) {
            heights.remove(&note);
        }
        match heights.entry((place, stack[kept - 1..].to_vec())) {
            Entry::Occupied(earlier) if *earlier.get() < kept => return Life::Climbs,
            Entry::Occupied(_) => break,
            Entry::Vacant(new) => {
                notes.push((kept, new.key().clone()));
                new.insert(kept);
            }
        }
    }
    Life::Harmless
}

/// Which births happen again after any number of tokens. A cycle that reads no token does not count.
fn recurring(nodes: &[Node]) -> Vec<bool> {
    let mut marks = vec![true; nodes.len()];
    loop {
        let marked = nodes.iter().zip(&marks).filter(|(_, marked)| **marked);
        let later = marked.flat_map(|(node, _)| &node.causes).filter(|cause| cause.1);
        let mut pending: Vec<usize> = later.map(|cause| cause.0).collect();
        let mut next = vec![false; nodes.len()];
        while let Some(number) = pending.pop() {
            if !std::mem::replace(&mut next[number], true) {
                pending.extend(nodes[number].causes.iter().map(|cause| cause.0));
            }
        }
        if next == marks {
            return marks;
        }
        marks = next;
    }
}
