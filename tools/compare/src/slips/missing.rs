//! Slips that leave tokens out.

use rand::RngExt;

use super::Rng;
use super::dialect::Family;
use super::draft::{Class, Draft, Edit, Lexeme, is_closer, is_opener, is_separator};

/// Leaves out one lexeme, as likely as its weight.
fn one<W: Into<u32>>(
    draft: &Draft<'_>,
    rng: &mut Rng,
    weight: impl Fn(&Lexeme<'_>) -> W,
) -> Option<Vec<Edit>> {
    Some(vec![draft.omit(draft.pick(rng, weight)?.span.clone())])
}

/// The weight of a place that is `possible`, and perhaps `likely`.
fn weight(possible: bool, likely: bool) -> u32 {
    u32::from(possible) * if likely { 4 } else { 1 }
}

/// Nobody overlooks a `,` or `;` that is left to start a line.
fn is_conspicuous(closer: &Lexeme<'_>) -> bool {
    closer.starts_line && is_separator(closer.next)
}

pub(super) fn separator(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    let ends_line = rng.random_bool(if draft.dialect.family == Family::Data { 0.95 } else { 0.85 });
    one(draft, rng, |it| is_separator(it.text) && it.ends_line == ends_line)
}

/// Often the file's last, which a selection did not reach.
pub(super) fn block_closer(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    let is_last = rng.random_bool(0.15);
    one(draft, rng, |it| {
        it.text == draft.dialect.block_closer
            && !is_conspicuous(it)
            && (!is_last || it.next.is_empty())
    })
}

/// People lose count where closers pile up, and see an empty pair as one thing.
pub(super) fn bracket(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    one(draft, rng, |it| {
        let is_piled = (is_closer(it.previous) && !it.starts_line) || it.previous == "end";
        weight(draft.dialect.brackets.contains(&it.text) && !is_conspicuous(it), is_piled)
            * weight(true, !is_opener(it.previous))
    })
}

pub(super) fn opener(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    one(draft, rng, |it| weight(is_opener(it.text), it.ends_line))
}

pub(super) fn value(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    one(draft, rng, |it| weight(it.is_value(), it.previous != "." && it.next != "."))
}

pub(super) fn keyword(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    one(draft, rng, |it| {
        let is_keyword = it.class == Class::Keyword && it.text != draft.dialect.block_closer;
        weight(is_keyword, draft.dialect.forgotten.contains(&it.text))
    })
}

pub(super) fn two(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    let first = match rng.random_range(0..100) {
        0..40 => draft.pick(rng, |it| it.text == "(" && it.next == ")"),
        40..70 => draft.pick(rng, |it| starts_tail(draft, it)),
        _ => draft.pick(rng, |it| !it.ends_line),
    };
    Some(vec![draft.omit(draft.pair(first?)?)])
}

/// Whether it and the next lexeme close their line, as `);`, `},` and `end)` do.
pub(super) fn starts_tail(draft: &Draft<'_>, lexeme: &Lexeme<'_>) -> bool {
    (is_closer(lexeme.text) || lexeme.text == draft.dialect.block_closer)
        && (is_closer(lexeme.next) || is_separator(lexeme.next))
        && !lexeme.ends_line
        && draft.lexemes[lexeme.index + 1].ends_line
}
