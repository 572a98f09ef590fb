//! A mistake that the grammar's author has described with a repair pattern in the hints.

use super::prelude::*;
use crate::advice::{patterns::Matcher, placing};

pub(crate) static KIND: Kind = Kind {
    name: "pattern",
    basis: Basis::Hints,
    propose,
    place,
    cues: CUES,
    weigh,
    ceiling: |_, it| if it.pattern_cost <= Some(1) { Confidence::Sure } else { Confidence::Likely },
    help,
    ..Kind::PLAIN
};

// Hints are written for mistakes that no generator makes, so these cannot be fitted.
cues! {
    /// The pattern has a cost of 1, or a higher one.
    PATTERN = fixed [5.0];
    COSTLY_PATTERN = fixed [2.0];
    /// The same for a pattern that only inserts or drops one token, and is weighed as that too.
    PLAIN_PATTERN = fixed [4.0];
    COSTLY_PLAIN_PATTERN = fixed [2.0];
    /// For each unit of its cost above 2.
    PATTERN_COST = fixed [-1.5];
    /// For each symbol that it matches beyond two, since a longer pattern knows more.
    PATTERN_LENGTH = fixed [1.0];
}

/// A match may start this many tokens before the error, or in its stretch, wherever it ends.
const WINDOW: usize = 16;

fn propose(Search { site, found, .. }: &mut Search<'_, '_>) {
    let (Site { tables, guide, layout, .. }, error) = (*site, site.error.index);
    let near = site.stretch_start.min(error.saturating_sub(WINDOW));
    let matcher = Matcher::new(tables, guide, layout.tokens, layout.source, error);
    found.extend(matcher.repairs(near, Some(site.stretch_start)));
}

/// For a pattern whose message only tells what is wrong.
fn help(repair: &Repair, words: &Words<'_>) -> String {
    let only_moves = repair.dropped().next().is_none() && repair.added().next().is_none();
    match &repair.edits[..] {
        [from, to] if only_moves && from.pieces.is_empty() && to.tokens.start > 0 => {
            format!("move {} after {}", words.old, (words.locate)(to.tokens.start - 1))
        }
        [to, _] if only_moves => {
            format!("move {} before {}", words.old, (words.locate)(to.tokens.start))
        }
        _ => (Kind::PLAIN.help)(repair, words),
    }
}

/// Braces round a statement start on its line, and a whole clause joins what it follows.
fn place(layout: &Layout<'_>, repair: &Repair, error: usize) -> Vec<Side> {
    let (at, pieces) = (repair.tokens().start, &repair.edits[0].pieces);
    let is_between_lines = at > 0 && layout.starts_line(at);
    match [pieces[0], pieces[pieces.len() - 1]].map(|piece| layout.role(piece)) {
        [Role::BlockOpener, _] if is_between_lines && layout.role(at - 1) == Role::Terminator => {
            vec![Side::Before]
        }
        [Role::Keyword, Role::BlockCloser] if is_between_lines => vec![Side::After],
        _ => placing::usual(layout, repair, error),
    }
}

fn weigh(scorer: &Scorer<'_>, repair: &Repair, evidence: &mut Evidence) {
    let cost = repair.pattern_cost.unwrap_or(1).min(16);
    let is_plain = repair.only_piece().is_some();
    let cues =
        if is_plain { [PLAIN_PATTERN, COSTLY_PLAIN_PATTERN] } else { [PATTERN, COSTLY_PATTERN] };
    evidence.note(cues[usize::from(cost > 1)], true);
    evidence.add(PATTERN_COST, cost.saturating_sub(2) as f32);
    evidence.add(PATTERN_LENGTH, repair.pattern_length.clamp(2, 4) as f32 - 2.0);
    if is_plain {
        super::single_edit::weigh(scorer, repair, evidence);
    }
}
