//! Insertion-only correction (Fischer, Milton and Quiring, 1980).

use std::collections::VecDeque;

use hashbrown::HashSet;
use onward::TerminalId;
use onward::advice::Repair;

use crate::driver::{DEPTH, Driver, Step};
use crate::stacks::Forks;

/// How many stacks are tried when the tables refuse what the productions propose.
const MAX_DETOURS: usize = 500;

pub(crate) fn recover(driver: &mut Driver<'_>) -> Step {
    let place = driver.position;
    if let Some((terminals, forks)) = cheapest(driver, place) {
        return Step::repair(Repair::replacing(place..place, &terminals), forks);
    }
    match driver.places(place).nth(1) {
        Some(next) => Step::repair(Repair::replacing(place..next, &[]), driver.forks.clone()),
        None => Step::STOP,
    }
}

/// The cheapest insertion that admits the token with this number, and the stacks after it.
pub(super) fn cheapest(driver: &mut Driver<'_>, place: usize) -> Option<(Vec<TerminalId>, Forks)> {
    let (tables, guide, readings) = (driver.tables, driver.guide, driver.readings(place));
    let (forks, depth) =
        (driver.forks.clone(), if place < driver.tokens.len() { DEPTH } else { usize::MAX });
    let mut proposals = Vec::new();
    for &stack in &forks {
        let states = driver.stacks.states(stack, depth);
        proposals
            .extend(readings.iter().filter_map(|&t| guide.cheapest_insertion(tables, &states, t)));
    }
    if proposals.is_empty() {
        return None;
    }
    proposals.sort_by_cached_key(|terminals| cost(driver, terminals));
    let admitted = proposals.into_iter().find_map(|terminals| {
        let after = driver.insert(&forks, &terminals)?;
        driver.stacks.admit(&after, readings).then_some((terminals, after))
    });
    admitted.or_else(|| detour(driver, readings))
}

pub(super) fn cost(driver: &Driver<'_>, terminals: &[TerminalId]) -> u64 {
    terminals.iter().map(|&terminal| u64::from(driver.guide.hints().cost(terminal))).sum()
}

/// The S and E tables know only the productions. Where resolved conflicts rule their answer out,
/// this looks for a shortest insertion on the parser itself.
fn detour(driver: &mut Driver<'_>, readings: &[TerminalId]) -> Option<(Vec<TerminalId>, Forks)> {
    let insertable = driver.insertable();
    let mut queue = VecDeque::from([(Vec::new(), driver.forks.clone())]);
    let mut seen = HashSet::new();
    for _ in 0..MAX_DETOURS {
        let (terminals, forks) = queue.pop_front()?;
        for &terminal in &insertable {
            let Some(after) = driver.insert(&forks, &[terminal]) else { continue };
            let longer = [&terminals[..], &[terminal]].concat();
            if driver.stacks.admit(&after, readings) {
                return Some((longer, after));
            }
            if queue.len() < MAX_DETOURS && seen.insert(after.clone()) {
                queue.push_back((longer, after));
            }
        }
    }
    None
}
