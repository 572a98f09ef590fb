//! Folding a run of errors into one, where the text is not in the language at all.
//!
//! Prose, HTML or another language makes the engine report every few tokens. So do ten lines that
//! each lack their `;`, and those are ten mistakes. What tells them apart is that one edit mends a
//! slip and takes the parser to the next error, while no single edit helps in prose.

use std::ops::Range;

use onward::SyntaxError;
use onward::advice::Adviser;

/// Errors at most this many tokens apart are in one run.
const NEAR: usize = 16;
/// Errors this close need no test, once a run is known to be a flood.
const CROWDED: usize = 6;
/// A flood has at least this many errors,
const MIN_ERRORS: usize = 3;
/// and of those at least this many, and at least a quarter, are no slips.
const MIN_HOPELESS: usize = 2;
/// This many of them among the latest errors make a run a known flood.
const SURE: usize = 8;

/// Whether any errors are close enough together to be worth a look.
pub(crate) fn is_possible(errors: &[SyntaxError]) -> bool {
    runs(errors).any(|run| run.len() >= MIN_ERRORS)
}

/// The floods, as ranges of `errors`.
pub(crate) fn find(
    errors: &[SyntaxError],
    adviser: &mut Adviser<'_>,
    text: &str,
) -> Vec<Range<usize>> {
    let mut floods = Vec::new();
    let mut start = 0;
    for run in runs(errors) {
        if run.len() >= MIN_ERRORS {
            let slips = slips(run, adviser);
            floods.extend(
                flood_in(run, &slips, text).map(|flood| start + flood.start..start + flood.end),
            );
        }
        start += run.len();
    }
    floods
}

fn runs(errors: &[SyntaxError]) -> impl Iterator<Item = &[SyntaxError]> {
    errors.chunk_by(|a, b| b.index() - a.index() <= NEAR)
}

/// For each error of a run, whether it is a slip. The last has no next error to judge it by.
fn slips(run: &[SyntaxError], adviser: &mut Adviser<'_>) -> Vec<bool> {
    let mut evidence = 0usize;
    let mut is_slip = |pair: &[SyntaxError]| {
        let is_drowned = evidence >= SURE && pair[1].index() - pair[0].index() <= CROWDED;
        let is_slip = !is_drowned && adviser.is_slip(&pair[0], pair[1].index());
        evidence = if is_slip { evidence.saturating_sub(1) } else { (evidence + 1).min(2 * SURE) };
        is_slip
    };
    run.windows(2).map(&mut is_slip).chain([true]).collect()
}

fn flood_in(run: &[SyntaxError], slips: &[bool], text: &str) -> Option<Range<usize>> {
    // The flood takes in the slips at its edges, up to a clear break: they are likely to be luck.
    let is_break = |next: &usize| {
        let (a, b) = (&run[next - 1], &run[*next]);
        b.index() - a.index() > CROWDED && text[a.span().end..b.span().start].contains(['\n', '\r'])
    };
    let first = slips.iter().position(|slip| !slip)?;
    let last = slips.iter().rposition(|slip| !slip)? + 1;
    let start = (1..=first).rev().find(is_break).unwrap_or(0);
    let end = (last + 1..run.len()).find(is_break).unwrap_or(run.len());
    let hopeless = slips.iter().filter(|slip| !**slip).count();
    (end - start >= MIN_ERRORS && hopeless >= MIN_HOPELESS && 4 * hopeless >= end - start)
        .then_some(start..end)
}
