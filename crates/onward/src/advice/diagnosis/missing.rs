//! A construct is missing: a type, an expression, a body.

use super::insertion_at;
use super::prelude::*;
use crate::Item;
use crate::advice::Side;
use crate::advice::roles::is_body;
use crate::advice::suffix::Way;
use crate::text::{mismatch, one_of};

/// A repair with a smaller share of the odds is not looked at.
const MIN_SHARE: f32 = 0.01;
/// One with this share deserves a word.
const RIVAL_SHARE: f32 = 0.15;
/// The most things that a message says may be missing.
const MAX_CHOICES: usize = 2;
const BODY: &str = "a body";

/// Words for what is missing, the token that it goes before, and its share of the odds.
type Gap = (String, usize, f32);

pub(super) fn diagnose(facts: &mut Facts<'_, '_>) -> Option<Diagnosis> {
    facts.is_unexplained().then_some(())?;
    let mut gaps: Vec<Gap> = Vec::new();
    for (repair, share) in facts.repairs().take_while(|it| it.1 >= MIN_SHARE) {
        let Some((at, words)) =
            insertion_at(repair).and_then(|at| Some((at, words_for(facts, repair)?)))
        else {
            continue;
        };
        match gaps.iter_mut().find(|it| (&it.0, it.1) == (&words, at)) {
            Some(same) => same.2 += share,
            None => gaps.push((words, at, share)),
        }
    }
    gaps.sort_by(|a, b| b.2.total_cmp(&a.2));
    let layout = facts.site.layout;
    // A mark beside the likeliest gap may be one too many instead, as in `[1, 2, ]`.
    let first = gaps.first()?.1;
    // Two like operators that touch are another language's operator, such as `**`.
    if layout.role(first) == Role::Operator && layout.is_twin(first) {
        return None;
    }
    let marks = [first.wrapping_sub(1), first]
        .into_iter()
        .filter(|&it| it < layout.tokens.len() && !layout.is_word_or_literal(it));
    let deletions = marks.map(|at| {
        (at, facts.share(|it| it.only_piece() == Some(Piece::Copy(at)) && it.growth() < 0))
    });
    let extra = deletions.filter(|it| it.1 >= RIVAL_SHARE).max_by(|a, b| a.1.total_cmp(&b.1));
    let is_enough = |&count: &usize| {
        gaps.iter().take(count).map(|it| it.2).sum::<f32>() + extra.map_or(0.0, |it| it.1)
            >= LIKELY_SHARE
    };
    let count = (1..=MAX_CHOICES - usize::from(extra.is_some()))
        .find(is_enough)
        .filter(|_| gaps[0].2 >= RIVAL_SHARE)?;
    gaps.truncate(count);
    gaps.sort_by_key(|it| it.1);

    let at = gaps[0].1;
    let words = one_of(&Vec::from_iter(gaps.iter().map(|it| it.0.clone())));
    let follows_end = matches!(
        layout.role(at.wrapping_sub(1)),
        Role::Terminator | Role::BlockOpener | Role::BlockCloser | Role::Edge
    );
    // Between two lines, the odds tell which of them lacks it: `: i32 size` has lost its own start.
    let starts_own_line = layout.starts_line(at) && {
        let on = |side| facts.share(|it| insertion_at(it) == Some(at) && it.edits[0].side == side);
        layout.is_line_break(at.wrapping_sub(1)) || on(Side::Before) > on(Side::After)
    };
    let is_before = at < layout.tokens.len()
        && (follows_end
            || starts_own_line
            || layout.role(at) == Role::Operand && !layout.starts_line(at));
    let gap = if layout.starts_line(at) { layout.end_before(at) } else { layout.span(at..at + 1) };
    let (message, place) = match &gaps[..] {
        _ if layout.tokens.is_empty() => return None,
        [(before, ..), (after, next, _)] if *next == at + 1 && before != after => (
            format!("missing {before} before {}, or {after} after it", facts.quoted(at)),
            layout.span(at..at + 1),
        ),
        [_, (_, other, _)] if *other != at => return None,
        _ if words == BODY => {
            (format!("missing body after {}", head(facts, at)), layout.end_before(at))
        }
        _ if is_before => {
            (format!("missing {words} before {}", facts.quoted(at)), layout.span(at..at + 1))
        }
        _ => (format!("missing {words} after {}", facts.quoted(at - 1)), gap),
    };
    // Where only one or two tokens fit, to name those says the most.
    let fitting: Vec<_> =
        facts.site.error.expected.iter().map(|&it| Symbol::Terminal(it)).collect();
    let fitting =
        if fitting.len() <= MAX_CHOICES { facts.host.phrases(&fitting) } else { Vec::new() };
    if !fitting.is_empty() && at == facts.site.error.index && !layout.starts_line(at) {
        return Some(Diagnosis::new("missing", mismatch(&fitting, &facts.quoted(at))).at(place));
    }
    let rival = extra
        .filter(|it| !layout.lexeme(it.0).trim().is_empty())
        .map(|it| format!(", or else the {} is one too many", facts.quoted(it.0)));
    Some(Diagnosis::new("missing", message + &rival.unwrap_or_default()).at(place))
}

/// The name of the largest construct that is made of just the tokens which `repair` puts in. So a
/// name is "a type" before another name, and "an expression" after `&&`.
fn words_for(facts: &mut Facts<'_, '_>, repair: &Repair) -> Option<String> {
    let (Site { tables, guide, layout, .. }, edit) = (facts.site, &repair.edits[0]);
    facts.trials.apply(repair).then_some(())?;
    for stack in facts.trials.stacks.agreed(DEPTH) {
        let suffixes = guide.suffixes(tables, &stack.states);
        let start = stack.next_tokens.last()?.and_then(|end| end.checked_sub(edit.pieces.len()));
        let is_whole = |way: Way| {
            guide.insertions.cost(suffixes.rest(way)) == Some(0)
                && way.base().checked_sub(1).is_some_and(|below| stack.next_tokens[below] == start)
                && suffixes.may_go_on(way, layout.readings(edit.tokens.end))
        };
        let ways = suffixes.reachable(is_whole);
        // A rule that goes on from the token itself, as a constructor's does from its name, has no name for it.
        let goes_on = |way: &Way| {
            Some(way.from) == suffixes.top()
                && suffixes
                    .rest(*way)
                    .first()
                    .is_some_and(|&it| guide.starts_with(it, layout.kind(edit.tokens.end)))
        };
        if ways.iter().any(goes_on) {
            break;
        }
        let has_read_body = |it: &Way| {
            it.item.dot > 1
                && is_body(tables, &guide.insertions, Item { dot: it.item.dot - 1, ..it.item })
        };
        if layout.role(edit.pieces[0]).is_punctuation() && ways.iter().any(has_read_body) {
            return Some(BODY.into());
        }
        let mut wholes = ways.iter().rev().filter(|&&way| is_whole(way));
        let name = wholes.find_map(|way| guide.name(tables.lhs(way.item.production)));
        if let Some(name) = name.filter(|_| !layout.role(edit.pieces[0]).is_punctuation()) {
            return Some(name.into());
        }
    }
    facts.phrase(layout.kind(edit.pieces[0]))
}

/// The keyword whose body would start at the token `at`.
fn head(facts: &Facts<'_, '_>, at: usize) -> String {
    let layout = facts.site.layout;
    let steers = |&it: &usize| facts.site.guide.roles.steers(layout.kind(it));
    let line = layout.line(at - 1).unwrap_or_default();
    (line.start..at)
        .rfind(steers)
        .map_or_else(|| facts.quoted(at - 1), |it| format!("this {}", facts.quoted(it)))
}
