//! The repair-pattern model (Yun, Choe and Han, 1993).

use onward::advice::Repair;

use super::insertion;
use crate::driver::{Driver, Step};

pub(crate) fn recover(driver: &mut Driver<'_>, text: &str) -> Step {
    let matches = driver.guide.pattern_repairs(driver.tables, driver.tokens, text, driver.position);
    let applied = matches.into_iter().find_map(|repair| attempt(driver, repair));
    applied.unwrap_or_else(|| insertion::recover(driver))
}

/// A match applies if it leaves earlier repairs alone, and the parser then gets past both the
/// offending token and the token after the rewrite.
fn attempt(driver: &mut Driver<'_>, repair: Repair) -> Option<Step> {
    let (edited, error) = (repair.tokens(), driver.position);
    let before = driver.forks_before(edited.start)?;
    let after = driver.stacks.read_all(&before, driver.repaired(&repair, edited.clone()))?;
    let last = edited.end.max(error);
    let ahead = driver.stacks.read_all(&after, driver.tokens[edited.end..last].iter().copied())?;
    driver.stacks.admit(&ahead, driver.readings(last)).then(|| {
        // Going on from `last` keeps a later rewrite from reaching back before this error.
        Step { resume: Some((last, ahead)), ..Step::repair(repair, after) }
    })
}
