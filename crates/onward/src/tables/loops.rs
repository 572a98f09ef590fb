//! Refuses tables that would reduce for ever without reading a token.
//!
//! Only tables with resolved conflicts can. In an endless run of reductions some state is never
//! popped again, and the goto that the run takes from it is on a nonterminal that derives either
//! nothing or itself. Grammars have few of those, so we try each with each token.

use alloc::vec;
use alloc::vec::Vec;

use super::actions::{ActionTable, Run};
use super::automaton::Automaton;
use super::error::{TableError, ensure};
use super::grammar::Grammar;
use crate::{Action, Symbol, TerminalId};

/// A run of reductions this long, on top of one state, counts as endless.
const MAX_REDUCTIONS: usize = 100_000;

pub(super) fn check(
    grammar: &Grammar,
    actions: &ActionTable,
    automaton: &Automaton,
) -> Result<(), TableError> {
    let suspect = suspects(grammar);
    let mut stack = Vec::new();
    let is_suspect = |state| automaton.nonterminal(state).is_some_and(|it| suspect[it.index()]);
    for (from, to) in automaton.edges(is_suspect) {
        // A longer reduction pops `from`, which ends the run that is tried here.
        let stays = |run: &Run| matches!(run.action, Action::Reduce(it) if grammar.shape(it).1 < 2);
        let columns = actions.runs(to).filter(stays).flat_map(|run| run.first..run.first + run.len);
        for terminal in columns.map(TerminalId::new) {
            stack.clear();
            stack.extend([from, to]);
            let mut reductions = 0;
            while let Action::Reduce(production) = actions.get(stack[stack.len() - 1], terminal) {
                let (lhs, len) = grammar.shape(production);
                if len >= stack.len() {
                    break;
                }
                stack.truncate(stack.len() - len);
                stack.push(automaton.gotos.get(stack[stack.len() - 1], lhs));
                reductions += 1;
                ensure!(
                    reductions < MAX_REDUCTIONS,
                    "in state {}, on {}, the tables reduce to {} for ever",
                    to.index(),
                    grammar.terminals[terminal.index()].name,
                    grammar.nonterminals[lhs.index()]
                );
            }
        }
    }
    Ok(())
}

/// For each nonterminal, whether it is nullable or may derive itself.
fn suspects(grammar: &Grammar) -> Vec<bool> {
    let count = grammar.nonterminals.len();
    let rules = |lhs| grammar.alternatives.get(lhs).iter().map(|p| grammar.rhs.get(p.index()));
    let marked = |marks: &[bool], symbol: &Symbol| match symbol {
        Symbol::Nonterminal(nonterminal) => marks[nonterminal.index()],
        Symbol::Terminal(_) => false,
    };
    let nullable = least_fixed_point(count, |nullable, lhs| {
        rules(lhs).any(|rhs| rhs.iter().all(|symbol| marked(nullable, symbol)))
    });
    // A rule with one symbol that cannot vanish can derive just that symbol.
    let acyclic = least_fixed_point(count, |acyclic, lhs| {
        rules(lhs).all(|rhs| {
            let mut solid = rhs.iter().filter(|symbol| !marked(&nullable, symbol));
            match (solid.next(), solid.next()) {
                (Some(Symbol::Nonterminal(only)), None) => acyclic[only.index()],
                _ => true,
            }
        })
    });
    (0..count).map(|index| nullable[index] || !acyclic[index]).collect()
}

fn least_fixed_point(count: usize, holds: impl Fn(&[bool], usize) -> bool) -> Vec<bool> {
    let mut marks = vec![false; count];
    loop {
        let mut changed = false;
        // Sweeping both ways settles long chains at once, whichever way they are numbered.
        for index in (0..count).chain((0..count).rev()) {
            if !marks[index] && holds(&marks, index) {
                (marks[index], changed) = (true, true);
            }
        }
        if !changed {
            return marks;
        }
    }
}
