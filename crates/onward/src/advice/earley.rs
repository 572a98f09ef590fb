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
    let readings_at = |position| tokens.get(position).map_or(&[][..], Token::readings);
    let vanishes = |symbol| guide.insertions.cost(&[symbol]) == Some(0);
    let may_start =
        |symbol, readings: &[_]| readings.iter().any(|&it| guide.starts_with(symbol, it));
    // Most productions cannot start with the token at hand, and never become entries.
    let predictions = |nonterminal, origin| {
        let fits = move |item: &Item| match next_symbol(*item) {
            Some(Symbol::Terminal(first)) => readings_at(origin).contains(&first),
            first => first.is_none_or(|it| may_start(it, readings_at(origin)) || vanishes(it)),
        };
        let items =
            tables.alternatives(nonterminal).iter().map(|&production| Item { production, dot: 0 });
        items.filter(fits).map(move |item| (item, origin))
    };
    let mut pending: Vec<Entry> = goals.iter().flat_map(|&goal| predictions(goal, 0)).collect();
    let (mut lengths, mut scanned) = (Vec::new(), Vec::new());
    if pending.is_empty() {
        return lengths;
    }
    // The entries that wait for a nonterminal, and for each position the index of its first.
    let (mut waiting, mut starts) = (Vec::<(NonterminalId, Entry)>::with_capacity(64), Vec::new());
    let mut seen = HashSet::with_capacity(56);
    // For each nonterminal, the position after that at which it was last predicted.
    let mut predicted = vec![0u32; tables.nonterminals().len()];
    goals.iter().for_each(|goal| predicted[goal.index()] = 1);
    for position in 0..=tokens.len() {
        let readings = readings_at(position);
        seen.clear();
        starts.push(waiting.len());
        while let Some(entry @ (item, origin)) = pending.pop().filter(|_| *budget > 0) {
            *budget -= 1;
            if item.dot > 0 && !seen.insert(entry) {
                continue;
            }
            match next_symbol(item) {
                Some(Symbol::Terminal(t)) => {
                    scanned.extend(readings.contains(&t).then(|| advanced(entry)))
                }
                Some(symbol @ Symbol::Nonterminal(next)) => {
                    if may_start(symbol, readings) {
                        waiting.push((next, entry));
                        let stamp = position as u32 + 1;
                        if core::mem::replace(&mut predicted[next.index()], stamp) != stamp {
                            pending.extend(predictions(next, position));
                        }
                    }
                    if vanishes(symbol) {
                        pending.push(advanced(entry));
                    }
                }
                None => {
                    let lhs = tables.lhs(item.production);
                    if origin == 0 && goals.contains(&lhs) && lengths.last() != Some(&position) {
                        lengths.push(position);
                    }
                    let end = starts.get(origin + 1).copied().unwrap_or(waiting.len());
                    let parents =
                        waiting[starts[origin]..end].iter().filter(|(wanted, _)| *wanted == lhs);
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
