//! yacc's method: pop to a state that shifts `error`, shift it, and discard tokens until one fits.

use onward::{Symbol, Tables, TerminalId};

use crate::driver::{Driver, Step};
use crate::stacks::Forks;
use crate::{Refusal, Remedy};

/// No further error is reported until this many tokens have been shifted.
const QUIET_SHIFTS: usize = 3;

pub(crate) fn terminal(tables: &Tables) -> Result<TerminalId, Refusal> {
    let is_used = |&error: &TerminalId| !tables.terminal_seeds(error).is_empty();
    tables.terminal(Tables::ERROR_TOKEN).filter(is_used).ok_or(Refusal::NoErrorRules)
}

/// Runs through yacc's whole quiet period, so the errors in it are part of this one.
pub(crate) fn recover(driver: &mut Driver<'_>, error: TerminalId) -> Step {
    let (mut place, mut skipped) = (driver.position, driver.position..driver.position);
    let Some((mut popped, mut forks)) = shift_error(driver, driver.forks.clone(), place, error)
    else {
        return Step::STOP;
    };
    let mut shifted = 0;
    while shifted < QUIET_SHIFTS {
        let token = driver.tokens.get(place);
        if let Some(next) = token.and_then(|token| driver.stacks.read(&forks, token)) {
            (forks, place, shifted) = (next, place + 1, shifted + 1);
            continue;
        }
        if token.is_none() && driver.stacks.admit(&forks, &[TerminalId::END]) {
            break;
        }
        let offending = place;
        if shifted == 0 {
            let Some(next) = driver.places(place).nth(1) else { return Step::STOP };
            place = next;
        }
        let Some((more, next)) = shift_error(driver, forks, offending, error) else {
            return Step::STOP;
        };
        // An `error` that has only been shifted again does not count as popped.
        popped += more.saturating_sub(usize::from(shifted == 0));
        (forks, shifted, skipped.end) = (next, 0, place);
    }
    let remedy =
        Remedy::Resynchronised { popped, supposed: Some(Symbol::Terminal(error)), skipped };
    Step { remedy, resume: Some((place, forks)) }
}

/// The stacks with `error` shifted, and the fewest states that one of them lost.
fn shift_error(
    driver: &mut Driver<'_>,
    forks: Forks,
    offending: usize,
    error: TerminalId,
) -> Option<(usize, Forks)> {
    // yacc has made the offending token's default reductions by now; lalrpop makes those of `!`.
    let lookaheads = [driver.readings(offending).first().copied().unwrap_or(error), error];
    let stacks = &mut driver.stacks;
    let recover = |mut stack| {
        for lookahead in lookaheads {
            while let Some(reduced) = stacks.reduce_on(stack, lookahead) {
                stack = reduced;
            }
        }
        let mut popped = 0;
        loop {
            if let Some(shifted) = stacks.push_symbol(stack, Symbol::Terminal(error)) {
                return Some((popped, shifted));
            }
            (stack, popped) = (stacks.unwinding(stack).nth(1)?, popped + 1);
        }
    };
    let (popped, mut forks): (Vec<usize>, Forks) = forks.into_iter().filter_map(recover).unzip();
    forks.sort_unstable();
    forks.dedup();
    Some((popped.into_iter().min()?, forks))
}
