//! Least-error correction: the fewest insertions, deletions and replacements that give a sentence.
//!
//! Two exact algorithms share the work. The [`search`] is quick on long inputs whose mistakes lie
//! apart, and exponential in those that lie together. The [`chart`] is cubic whatever the input.

mod chart;
mod search;

use onward::TerminalId;
use onward::advice::Repair;
use smallvec::smallvec;

use crate::driver::Driver;
use crate::stacks::Stack;
use crate::{Recovery, Refusal, Remedy};

/// The longest broken input that is tried.
pub(crate) const MAX_TOKENS: usize = 20_000;
/// How many configurations the search may queue.
pub(crate) const MAX_STEPS: usize = 500_000;
/// How many it may before a short input goes to the chart.
const QUICK_STEPS: usize = 10_000;
/// The longest input for which a chart is filled.
pub(crate) const MAX_CHART_TOKENS: usize = 100;

/// One edit at the token with this number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Edit {
    InsertBefore(usize, TerminalId),
    Delete(usize),
    Replace(usize, TerminalId),
}

impl Edit {
    fn repair(self) -> Repair {
        match self {
            Self::InsertBefore(index, new) => Repair::replacing(index..index, &[new]),
            Self::Delete(index) => Repair::replacing(index..index + 1, &[]),
            Self::Replace(index, new) => Repair::replacing(index..index + 1, &[new]),
        }
    }
}

/// One report for each edit.
pub(crate) fn correct(driver: &mut Driver<'_>) -> Result<Vec<Recovery>, Refusal> {
    let tokens = driver.tokens.len();
    if driver.parse() {
        return Ok(Vec::new());
    }
    if tokens > MAX_TOKENS {
        return Err(Refusal::TooLong { tokens });
    }
    let searched = |driver: &mut Driver<'_>, steps| {
        search::fewest_edits(driver, steps).and_then(|edits| replay(driver, &edits))
    };
    // The chart follows the productions, so tables with resolved conflicts may refuse its answer.
    let charted = |driver: &mut Driver<'_>| {
        replay(driver, &chart::fewest_edits(driver.tables, driver.tokens)?)
    };
    let is_short = tokens <= MAX_CHART_TOKENS;
    let quick = is_short.then(|| searched(driver, QUICK_STEPS).or_else(|| charted(driver)));
    quick.flatten().or_else(|| searched(driver, MAX_STEPS)).ok_or(Refusal::TooManyEdits)
}

/// Parses the input with the edits made, to learn what was expected at each.
fn replay(driver: &mut Driver<'_>, edits: &[Edit]) -> Option<Vec<Recovery>> {
    (driver.position, driver.forks) = (0, smallvec![Stack::START]);
    let mut recoveries = Vec::new();
    for repair in edits.iter().map(|edit| edit.repair()) {
        let edited = repair.tokens();
        let kept = driver.tokens[driver.position..edited.start].iter().copied();
        (driver.position, driver.forks) =
            (edited.start, driver.stacks.read_all(&driver.forks, kept)?);
        let (error, new) = (driver.error(), driver.repaired(&repair, edited.clone()));
        (driver.position, driver.forks) = (edited.end, driver.stacks.read_all(&driver.forks, new)?);
        recoveries.push(Recovery { error, remedy: Remedy::Repaired(repair) });
    }
    driver.parse().then_some(recoveries)
}

#[cfg(test)]
mod tests {
    use onward::Hints;
    use onward::advice::Guide;
    use onward_properties::inputs::for_all_grammars;

    use super::*;

    #[test]
    fn the_chart_and_the_search_agree() {
        let mut compared = 0;
        for_all_grammars(4, |subject, inputs| {
            let (tables, tokens) = (&subject.tables, inputs.mixed(12));
            let guide = Guide::new(tables, Hints::new(tables));
            let mut driver = Driver::new(tables, &guide, &tokens);
            if subject.rules.is_none() {
                return;
            }
            let charted = chart::fewest_edits(tables, &tokens).unwrap();
            assert!(replay(&mut driver, &charted).is_some(), "{}{tokens:?}", subject.text);
            if let Some(searched) = search::fewest_edits(&mut driver, QUICK_STEPS) {
                assert_eq!(searched.len(), charted.len(), "{}{tokens:?}", subject.text);
                compared += 1;
            }
        });
        assert!(compared > 600, "{compared}");
    }
}
