//! Panic mode: skip to a synchronising token, and bring the stack into a state that takes it.

use hashbrown::HashSet;
use onward::{Hints, Symbol, Tables, TerminalId};
use smallvec::smallvec;

use crate::Remedy;
use crate::driver::{DEPTH, Driver, Step};
use crate::stacks::Stack;

/// What ends a statement, in a language that has the first of these.
const STATEMENT_ENDS: &[&str] = &[";", "}", "end"];
/// What ends an item in other languages.
const ITEM_ENDS: &[&str] = &[",", "\n", ")", "]", "}", "end"];

/// For each terminal, whether it synchronises. The hints decide, or else the spellings. In a
/// grammar with none of the usual ones, all terminals do.
pub(crate) fn synchronising(tables: &Tables, hints: &Hints) -> Vec<bool> {
    let spelled = |texts: &[&str]| -> Vec<bool> {
        let is_listed = |t| tables.spelling(t).is_some_and(|text| texts.contains(&text));
        tables.terminals().map(is_listed).collect()
    };
    let hinted = tables.terminals().map(|terminal| hints.is_sync(terminal)).collect();
    let has_statements = spelled(&STATEMENT_ENDS[..1]).contains(&true);
    let usual = spelled(if has_statements { STATEMENT_ENDS } else { ITEM_ENDS });
    let chosen = [hinted, usual].into_iter().find(|set| set.contains(&true));
    chosen.unwrap_or_else(|| vec![true; tables.terminals().len()])
}

pub(crate) fn recover(driver: &mut Driver<'_>, sync: &[bool]) -> Step {
    let mut tried = HashSet::new();
    let end = driver.tokens.len();
    for place in driver.places(driver.position).take_while(|&place| place < end) {
        let readings = driver.readings(place);
        let synchronises = |reading: &TerminalId| sync.get(reading.index()) == Some(&true);
        if !readings.iter().any(synchronises) || !tried.insert(readings) {
            continue;
        }
        let forks = driver.forks.clone();
        let adapted = forks.into_iter().filter_map(|stack| adapt(driver, stack, readings));
        if let Some((popped, supposed, stack)) = adapted.min() {
            let skipped = driver.position..place;
            let remedy = Remedy::Resynchronised { popped, supposed, skipped };
            return Step { remedy, resume: Some((place, smallvec![stack])) };
        }
    }
    Step::STOP
}

/// Pops as few states as possible, so that the token fits either at once or after one nonterminal,
/// which stands for the damaged phrase.
fn adapt(
    driver: &mut Driver<'_>,
    stack: Stack,
    readings: &[TerminalId],
) -> Option<(usize, Option<Symbol>, Stack)> {
    let (tables, stacks) = (driver.tables, &mut driver.stacks);
    let bases: Vec<_> = stacks.unwinding(stack).take(DEPTH).collect();
    bases.into_iter().enumerate().find_map(|(popped, base)| {
        if stacks.admit(&[base], readings) {
            return Some((popped, None, base));
        }
        tables.nonterminals().map(Symbol::Nonterminal).find_map(|phrase| {
            let stack = stacks.push_symbol(base, phrase)?;
            stacks.admit(&[stack], readings).then_some((popped, Some(phrase), stack))
        })
    })
}
