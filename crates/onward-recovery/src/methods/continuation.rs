//! Backtrack-free correction by continuations (Röhrich, 1980).
//!
//! A continuation is a way to finish the input. Its anchors are the tokens that fit after some
//! prefix of it. The input is skipped up to the first anchor, and the shortest such prefix inserted.

use hashbrown::HashSet;
use onward::TerminalId;
use onward::advice::Repair;

use super::insertion;
use crate::driver::{DEPTH, Driver, Step};

pub(crate) fn recover(driver: &mut Driver<'_>) -> Step {
    let (start, continuation) = (driver.position, continuation(driver));
    let mut along = vec![driver.forks.clone()];
    for &terminal in &continuation {
        let Some(next) = driver.insert(&along[along.len() - 1], &[terminal]) else { break };
        along.push(next);
    }
    let mut tried = HashSet::new();
    for place in driver.places(start) {
        let readings = driver.readings(place);
        if tried.insert(readings)
            && let Some(length) = along.iter().position(|at| driver.stacks.admit(at, readings))
        {
            let repair = Repair::replacing(start..place, &continuation[..length]);
            return Step::repair(repair, along.swap_remove(length));
        }
    }
    // The stack is deeper than the part that was looked at, or the tables refuse the continuation.
    let end = driver.tokens.len();
    insertion::cheapest(driver, end).map_or(Step::STOP, |(terminals, forks)| {
        Step::repair(Repair::replacing(start..end, &terminals), forks)
    })
}

/// The cheapest way to finish the top part of one of the stacks.
fn continuation(driver: &mut Driver<'_>) -> Vec<TerminalId> {
    let (tables, guide) = (driver.tables, driver.guide);
    let mut ways = Vec::new();
    for &stack in &driver.forks {
        let suffix = guide.viable_suffix(tables, &driver.stacks.states(stack, DEPTH));
        ways.extend(suffix.and_then(|suffix| guide.cheapest_derivation(suffix.symbols())));
    }
    ways.into_iter().min_by_key(|terminals| insertion::cost(driver, terminals)).unwrap_or_default()
}
