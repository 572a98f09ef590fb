//! Which runs of tokens a nonterminal derives. An LR parser cannot say, for it needs the token after
//! the run, and in a repair pattern that one is often the mistake.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::Guide;
use crate::{Item, NonterminalId, Symbol, Tables, Token};

/// An item, and the number of the token at which its production began.
type Entry = (Item, usize);

/// The lengths of the prefixes of `tokens` that one of `goals` derives, in increasing order.
/// Stops early, with those found so far, when `budget` runs out.
pub(super) fn derived_prefixes(
    tables: &Tables,
    guide: &Guide,
    goals: &[NonterminalId],
    tokens: &[Token],
    budget: &mut usize,
) -> Vec<usize> {
    let next_symbol = |item: Item| tables.rhs(item.production).get(item.dot()).copied();
    let advanced = |(item, origin): Entry| (Item { dot: item.dot + 1, ..item }, origin);
    let predictions = |nonterminal, origin| {
        let productions = tables.alternatives(nonterminal).iter();
        productions.map(move |&production| (Item { production, dot: 0 }, origin))
    };
    let mut lengths = Vec::new();
    // For each position, the entries that wait there for a nonterminal.
    let mut waiting: Vec<Vec<(NonterminalId, Entry)>> = Vec::new();
    let mut pending: Vec<Entry> = goals.iter().flat_map(|&goal| predictions(goal, 0)).collect();
    let (mut seen, mut predicted) = (HashSet::with_capacity(200), HashSet::with_capacity(100));
    let mut scanned = Vec::new();
    for position in 0..=tokens.len() {
        let readings = tokens.get(position).map_or(&[][..], Token::readings);
        seen.clear();
        predicted.clear();
        waiting.push(vec![]);
        while let Some(entry @ (item, origin)) = pending.pop().filter(|_| *budget > 0) {
            *budget -= 1;
            if !seen.insert(entry) {
                continue;
            }
            match next_symbol(item) {
                Some(Symbol::Terminal(t)) => {
                    scanned.extend(readings.contains(&t).then(|| advanced(entry)))
                }
                Some(symbol @ Symbol::Nonterminal(next)) => {
                    if readings.iter().any(|&reading| guide.starts_with(symbol, reading)) {
                        waiting[position].push((next, entry));
                        if predicted.insert(next) {
                            pending.extend(predictions(next, position));
                        }
                    }
                    if guide.insertions.cost(&[symbol]) == Some(0) {
                        pending.push(advanced(entry));
                    }
                }
                None => {
                    let lhs = tables.lhs(item.production);
                    if origin == 0 && goals.contains(&lhs) && lengths.last() != Some(&position) {
                        lengths.push(position);
                    }
                    let parents = waiting[origin].iter().filter(|(wanted, _)| *wanted == lhs);
                    pending.extend(parents.map(|&(_, parent)| advanced(parent)));
                }
            }
        }
        if scanned.is_empty() {
            break;
        }
        pending.clear();
        pending.append(&mut scanned);
    }
    lengths
}
