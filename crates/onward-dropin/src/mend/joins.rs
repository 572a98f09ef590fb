//! Keeps a repair from making one statement of two lines.
//!
//! ```text
//! say(a,
//! wave(b);
//! ```
//!
//! One `)` before the `;` mends this, but `wave(b)` is then an argument, and the tree has lost a
//! statement that had no mistake. Its indentation shows what was meant, so the first line is dropped.

use std::slice;

use onward::advice::Repair;

use super::stack::Stack;
use super::{Entry, Mender, PROOF, apply, kinds, nesting};

/// `entries` without the unfinished element, if `repair` would make it swallow a line. `error` is the
/// first offending token, which `repair` mends.
pub(super) fn without_joined_line(
    mender: &Mender<'_>,
    entries: &[Entry],
    error: usize,
    repair: &Repair,
) -> Option<Vec<Entry>> {
    let (mended, edited) = (apply(entries, slice::from_ref(repair)), repair.tokens());
    let starts_line = |&at: &usize| indentation(mender.text, entries, at).is_some();
    let own_line = (0..=error).rfind(starts_line);
    // A repair that only adds to its line leaves that as open as its author did.
    let next_line = Some(edited.end).filter(|it| !edited.is_empty() && starts_line(it));
    [own_line, next_line].into_iter().flatten().find_map(|line| {
        let is_after_repair = line >= edited.end;
        (is_after_repair || line <= edited.start).then_some(())?;
        let in_mended = if is_after_repair { line + mended.len() - entries.len() } else { line };
        let stack = Stack::after(mender.tables, kinds(&mended).take(in_mended + 1))?;

        let column = indentation(mender.text, entries, line);
        let start = |height: usize| stack.ends[height - 1];
        let starts_element = mender.lists().heights(&stack).next().map(start) == Some(in_mended);
        let stops_in_line = || {
            let mut trial = stack.trial(stack.states.len());
            !trial.read_all(kinds(&mended).skip(in_mended + 1).take(2 * PROOF))
        };
        let is_unfinished = |&height: &usize| {
            let is_open = || nesting(mender.tables, &mended[start(height)..in_mended]) > 0;
            start(height) < in_mended
                && indentation(mender.text, &mended, start(height)) == column
                && (is_open() || !starts_element && (line <= error || stops_in_line()))
        };
        let height = mender.lists().heights(&stack).find(is_unfinished)?;
        let proof = kinds(&entries[line..]).take(PROOF.max((error + 2).saturating_sub(line)));
        let is_element = stack.trial(height).read_all(proof);
        is_element.then(|| [&mended[..start(height)], &entries[line..]].concat())
    })
}

/// `entries` without the element that an unclosed string at `error` has cut short, if the next line
/// starts another. The string has taken the rest of its line along, so a repair would borrow from the next.
pub(super) fn without_open_string(
    mender: &Mender<'_>,
    entries: &[Entry],
    error: usize,
) -> Option<Vec<Entry>> {
    let token = entries.get(error)?.0;
    let text = mender.text.get(token.span()).filter(|_| token.is_invalid())?;
    let quote = text.chars().next().filter(|it| ['"', '\''].contains(it))?;
    let (read, rest) = (&entries[..error], &entries[error + 1..]);
    indentation(mender.text, rest, 0).filter(|_| !text[1..].ends_with(quote))?;
    let stack = Stack::after(mender.tables, kinds(read).take(read.len()))?;
    let start = |height: usize| stack.ends[height - 1];
    let is_cut_short = |&height: &usize| {
        indentation(mender.text, entries, start(height)) == indentation(mender.text, rest, 0)
            && stack.trial(height).read_all(kinds(rest).take(PROOF))
    };
    let height = mender.lists().heights(&stack).find(is_cut_short)?;
    Some([&read[..start(height)], rest].concat())
}

/// The blanks before the token with this number, if it is the first on its line.
pub(super) fn indentation<'t>(text: &'t str, entries: &[Entry], index: usize) -> Option<&'t str> {
    let span = entries.get(index).map(|it| it.0.span()).filter(|it| !it.is_empty())?;
    let before = &text[..span.start];
    let rest = before.trim_end_matches([' ', '\t']);
    (rest.is_empty() || rest.ends_with(['\n', '\r'])).then(|| &before[rest.len()..])
}
