//! Which runs of tokens a nonterminal derives. An LR parser cannot say, for it needs the token after
//! the run, and in a repair pattern that one is often the mistake.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::Guide;
use crate::{Item, NonterminalId, Symbol, Tables, TerminalId, Token};

/// An item, and the number of the [`Call`] that it serves.
type Entry = (Item, u32);

/// In place of the number of a call or of a waiting entry.
const NONE: u32 = u32::MAX;

/// A nonterminal that is wanted from some token on.
#[derive(Clone, Copy)]
struct Call {
    /// The last of the entries that wait for it.
    waiting: u32,
    /// The last position at which it has been completed, or else that of its start.
    done_at: usize,
}

/// The lengths of the prefixes of `tokens` that one of `goals` derives, in increasing order.
/// Stops early, with those found so far, when `budget` runs out.
pub(super) fn derived_prefixes(
    tables: &Tables,
    guide: &Guide,
    goals: &[NonterminalId],
    tokens: &[Token],
    budget: &mut usize,
) -> Vec<usize> {
    let mut chart = Chart {
        tables,
        guide,
        readings: tokens.first().map_or(&[], Token::readings),
        pending: Vec::with_capacity(64),
        calls: Vec::with_capacity(128),
        first_call: 0,
        latest_calls: vec![NONE; tables.nonterminals().len()],
        waiting: Vec::with_capacity(256),
    };
    goals.iter().for_each(|&goal| _ = chart.call(goal, 0));
    let goal_calls = chart.calls.len() as u32;
    let is_empty = goals.iter().any(|&it| chart.vanishes(Symbol::Nonterminal(it)));
    let mut lengths = Vec::from_iter(is_empty.then_some(0));
    let (mut scanned, mut seen) = (Vec::with_capacity(64), HashSet::new());
    for position in 0..=tokens.len() {
        while let Some(entry @ (item, call)) = chart.pending.pop().filter(|_| *budget > 0) {
            *budget -= 1;
            // A production's first symbol has one start, and is completed once, so it brings no repeats.
            if item.dot > 1 && !seen.insert(entry) {
                continue;
            }
            match tables.rhs(item.production).get(item.dot()) {
                Some(Symbol::Terminal(next)) => {
                    scanned.extend(chart.readings.contains(next).then(|| advanced(entry)))
                }
                Some(&Symbol::Nonterminal(next)) => chart.wait(entry, next, position),
                None => {
                    chart.complete(call, position);
                    if call < goal_calls && lengths.last() != Some(&position) {
                        lengths.push(position);
                    }
                }
            }
        }
        if scanned.is_empty() {
            break;
        }
        seen.clear();
        chart.pending.clear();
        core::mem::swap(&mut chart.pending, &mut scanned);
        chart.readings = tokens.get(position + 1).map_or(&[], Token::readings);
        chart.first_call = chart.calls.len() as u32;
    }
    lengths
}

struct Chart<'a> {
    tables: &'a Tables,
    guide: &'a Guide,
    /// Those of the token at hand.
    readings: &'a [TerminalId],
    pending: Vec<Entry>,
    calls: Vec<Call>,
    /// The number of the first call that starts at the token at hand.
    first_call: u32,
    /// For each nonterminal, the number of its last call.
    latest_calls: Vec<u32>,
    /// Each entry that waits, with the one that waits for the same call and came before it.
    waiting: Vec<(Entry, u32)>,
}

impl Chart<'_> {
    fn vanishes(&self, symbol: Symbol) -> bool {
        self.guide.insertions.cost(&[symbol]) == Some(0)
    }

    fn may_start(&self, symbol: Symbol) -> bool {
        self.readings.iter().any(|&it| self.guide.starts_with(symbol, it))
    }

    /// The number of the call for `nonterminal` at the token at hand.
    fn call(&mut self, nonterminal: NonterminalId, position: usize) -> u32 {
        let (known, new) = (self.latest_calls[nonterminal.index()], self.calls.len() as u32);
        if (self.first_call..new).contains(&known) {
            return known;
        }
        self.latest_calls[nonterminal.index()] = new;
        self.calls.push(Call { waiting: NONE, done_at: position });
        // Most productions cannot start with the token at hand, and never become entries.
        for &production in self.tables.alternatives(nonterminal) {
            let fits = match self.tables.rhs(production).first() {
                Some(Symbol::Terminal(first)) => self.readings.contains(first),
                first => first.is_some_and(|&it| self.may_start(it) || self.vanishes(it)),
            };
            if fits {
                self.pending.push((Item { production, dot: 0 }, new));
            }
        }
        new
    }

    fn wait(&mut self, entry: Entry, next: NonterminalId, position: usize) {
        if self.may_start(Symbol::Nonterminal(next)) {
            let call = self.call(next, position) as usize;
            let earlier =
                core::mem::replace(&mut self.calls[call].waiting, self.waiting.len() as u32);
            self.waiting.push((entry, earlier));
        }
        if self.vanishes(Symbol::Nonterminal(next)) {
            self.pending.push(advanced(entry));
        }
    }

    /// A call that ends where it starts is passed over, since [`wait`](Self::wait) has seen to that.
    fn complete(&mut self, call: u32, position: usize) {
        let Call { waiting, done_at } = &mut self.calls[call as usize];
        let mut next =
            if core::mem::replace(done_at, position) < position { *waiting } else { NONE };
        while let Some(&(entry, earlier)) = self.waiting.get(next as usize) {
            self.pending.push(advanced(entry));
            next = earlier;
        }
    }
}

fn advanced((item, call): Entry) -> Entry {
    (Item { dot: item.dot + 1, ..item }, call)
}
