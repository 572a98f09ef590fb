//! From a repair of the tokens to a fix: its edits of the text, its words, and its place.

use std::ops::Range;

use onward::advice::{Adviser, Basis, Piece, Repair, TokenEdit, Words};
use onward::text::quoted;
use onward_report::{Edit, Fix};

use super::document::Document;
use super::formatting::Formatter;

/// A fix, with what the wording of its diagnostic needs to know of it.
pub(super) struct Suggestion {
    pub(super) fix: Fix,
    pub(super) repair: Repair,
    /// What a person must look at: the tokens that go, or where new ones come.
    pub(super) place: Range<usize>,
    /// What its edits put in, each as in a sentence.
    pub(super) new: Vec<String>,
}

/// The fix for `repair`, unless it would change nothing or needs a token that has no known text.
pub(super) fn suggestion<'a>(
    document: &'a Document<'a>,
    adviser: &Adviser<'a>,
    repair: &Repair,
) -> Option<Suggestion> {
    let (formatter, text) = (Formatter::new(document, adviser), document.text());
    let edits: Vec<Edit> = match repair.splices() {
        [] => repair.edits().iter().map(|edit| formatter.edit(edit)).collect::<Option<_>>()?,
        splices => splices.iter().map(|(span, new)| Edit::new(span.clone(), new)).collect(),
    };
    let (tokens, first) = (repair.edits()[0].tokens(), edits[0].span());
    let place = match document.span(tokens.clone()) {
        // Within a string, the first character that changes is of more use than the whole.
        whole if repair.kind().1 == Basis::Lexer => {
            let changed = text[first.start..whole.end.max(first.start)].chars().next();
            first.start..first.start + changed.map_or(0, char::len_utf8)
        }
        _ if tokens.is_empty() => first,
        whole => whole,
    };

    let phrase = |edit: &TokenEdit| match (edit.pieces(), edit.text()) {
        (&[Piece::New(terminal)], None) => document.phrase(terminal),
        _ => None,
    };
    let inserting = repair.edits().iter().filter(|it| !it.pieces().is_empty());
    let spelt = |new: String| match (new.strip_suffix('\n'), new.strip_prefix('\n')) {
        (Some(first), _) => format!("{} and a line break", quoted(first)),
        (_, Some(second)) => format!("a line break and {}", quoted(second)),
        _ => quoted(&new),
    };
    let new = inserting.map(|it| phrase(it).or_else(|| formatter.spell(it).map(spelt)));
    let new: Vec<_> = new.collect::<Option<_>>()?;
    let deleting = repair.edits().iter().map(TokenEdit::tokens).filter(|it| !it.is_empty());
    let shown = |old: &str| match old.trim_matches(['\n', '\r']) {
        "" if !old.is_empty() => "the line break".to_owned(),
        _ => quoted(old),
    };
    let old: Vec<_> = deleting.map(|tokens| shown(&text[document.span(tokens)])).collect();
    let locate = |index: usize| {
        let span = document.span(index..index + 1);
        let line = document.source.position(span.start).line;
        format!("the {} on line {line}", quoted(&text[span]))
    };
    let help =
        repair.help(&Words { old: &old.join(" and "), new: &new.join(" and "), locate: &locate });

    let is_identity = edits.iter().all(|edit| text[edit.span()] == *edit.text());
    let is_ordered = edits.is_sorted_by(|a, b| a.span().end <= b.span().start);
    let fix = Fix::new(help, edits).with_confidence(repair.confidence());
    (is_ordered && !is_identity).then(|| Suggestion { fix, repair: repair.clone(), place, new })
}
