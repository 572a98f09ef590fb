//! What an error is inside, and what was expected there, in the grammar's own terms.

use alloc::vec;
use alloc::vec::Vec;

use super::Guide;
use super::suffix::{Suffixes, Way};
use super::trials::Unfinished;
use crate::stacks::Agreed;
use crate::{NonterminalId, Symbol, Tables, TerminalId};

/// A nonterminal is worth its name if it stands for at least this many kinds of token.
const WORTH_A_NAME: usize = 3;

/// An unfinished construct around an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Construct {
    pub(super) nonterminal: NonterminalId,
    pub(super) opener: Option<usize>,
}

impl Construct {
    /// What it is. [`Guide::inside`] may have words for it.
    pub fn nonterminal(&self) -> NonterminalId {
        self.nonterminal
    }

    /// The number of its first token, unless that was forgotten at an earlier error.
    pub fn opener(&self) -> Option<usize> {
        self.opener
    }
}

/// The constructs that every stack is inside, whichever way it goes on. Innermost first.
pub(super) fn constructs(tables: &Tables, guide: &Guide, stacks: &[Unfinished]) -> Vec<Construct> {
    let mut each = stacks.iter().map(|stack| constructs_of(tables, guide, stack));
    let mut common = each.next().unwrap_or_default();
    let key =
        |construct: &Construct| (guide.construct(tables, construct.nonterminal), construct.opener);
    for others in each {
        common.retain(|construct| others.iter().any(|other| key(other) == key(construct)));
    }
    common
}

fn constructs_of(tables: &Tables, guide: &Guide, unfinished: &Unfinished) -> Vec<Construct> {
    let Unfinished { stack, completion } = unfinished;
    let suffixes = guide.suffixes(tables, &stack.states);
    let top = suffixes.top();
    // The stack entries that a way's construct has read. Each path covers each entry once.
    let covered = |way: Way| way.base()..way.from.height + usize::from(Some(way.from) == top);
    let lhs = |way: Way| tables.lhs(way.item.production);
    let key = |way: Way| (guide.construct(tables, lhs(way)), way.base());
    let ways = suffixes.reachable(|_| true);
    let is_certain = |&way: &Way| {
        let entries = covered(way);
        let mut rivals = ways.iter().filter(|&&other| covered(other).contains(&entries.start));
        !entries.is_empty()
            && guide.construct(tables, lhs(way)).is_some()
            && rivals.all(|&other| key(other) == key(way))
    };
    let is_finished = |way: &Way| guide.insertions.cost(suffixes.rest(*way)) == Some(0);
    let construct = |way: Way| {
        let opener = way.base().checked_sub(1).and_then(|below| stack.next_tokens[below]);
        Construct { nonterminal: lhs(way), opener }
    };
    completion.iter().copied().skip_while(is_finished).filter(is_certain).map(construct).collect()
}

/// `expected`, with named nonterminals in place of the tokens that they start with, and one
/// terminal for each spelling.
pub(super) fn summary<'s>(
    tables: &Tables,
    guide: &Guide,
    stacks: impl IntoIterator<Item = &'s Agreed>,
    expected: &[TerminalId],
) -> Vec<Symbol> {
    let mut candidates = Vec::new();
    for stack in stacks {
        predictions(guide.suffixes(tables, &stack.states), &mut candidates);
    }
    let mut firsts: Vec<(Symbol, Vec<TerminalId>)> = Vec::new();
    for nonterminal in left_corners(tables, guide, candidates) {
        let first = guide.firsts.get(nonterminal.index());
        if !first.is_empty() && first.iter().all(|it| expected.binary_search(it).is_ok()) {
            let kinds = first.iter().map(|&t| guide.hints.kind(t)).collect();
            firsts.push((Symbol::Nonterminal(nonterminal), kinds));
        }
    }
    let mut left: Vec<TerminalId> =
        expected.iter().map(|&terminal| guide.hints.kind(terminal)).collect();
    left.sort_unstable();
    left.dedup();
    let mut summary = Vec::new();
    loop {
        let gain = |first: &[TerminalId]| left.iter().filter(|kind| first.contains(kind)).count();
        // Of equals the first is taken, and that is the outermost.
        let best = firsts.iter().rev().max_by_key(|(_, first)| gain(first));
        let Some((symbol, first)) = best.filter(|(_, first)| gain(first) >= WORTH_A_NAME) else {
            break;
        };
        summary.push(*symbol);
        left.retain(|kind| !first.contains(kind));
    }
    summary.extend(left.into_iter().map(Symbol::Terminal));
    summary
}

/// Adds the nonterminals that can come next after the stack. Those that can follow its forgotten
/// part are not known, so then any may.
fn predictions(suffixes: Suffixes<'_>, out: &mut Vec<NonterminalId>) {
    let vanishes = |symbols: &[Symbol]| suffixes.insertions.cost(symbols) == Some(0);
    let may_end = |way| vanishes(suffixes.rest(way));
    for way in suffixes.reachable(may_end) {
        out.extend(leading(suffixes.rest(way), vanishes));
        if way.base() == 0 && may_end(way) {
            out.extend(suffixes.tables.nonterminals());
        }
    }
}

/// The nonterminals of `symbols` before which nothing need come.
fn leading(
    symbols: &[Symbol],
    vanishes: impl Fn(&[Symbol]) -> bool,
) -> impl Iterator<Item = NonterminalId> {
    let count =
        symbols.iter().position(|&symbol| !vanishes(&[symbol])).map_or(symbols.len(), |i| i + 1);
    symbols[..count].iter().filter_map(|symbol| match symbol {
        Symbol::Nonterminal(nonterminal) => Some(*nonterminal),
        Symbol::Terminal(_) => None,
    })
}

/// The given nonterminals and all that one of them can start with, breadth first, each once.
fn left_corners(tables: &Tables, guide: &Guide, mut all: Vec<NonterminalId>) -> Vec<NonterminalId> {
    let mut seen = vec![false; tables.nonterminals().len()];
    let mut is_new =
        |nonterminal: &NonterminalId| !core::mem::replace(&mut seen[nonterminal.index()], true);
    all.retain(&mut is_new);
    let mut done = 0;
    while let Some(&nonterminal) = all.get(done) {
        for &production in tables.alternatives(nonterminal) {
            let corners = leading(tables.rhs(production), |symbols| {
                guide.insertions.cost(symbols) == Some(0)
            });
            all.extend(corners.filter(&mut is_new));
        }
        done += 1;
    }
    all
}
