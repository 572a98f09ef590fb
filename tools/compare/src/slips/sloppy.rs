//! Indentation as a hurried author leaves it.

use rand::RngExt;

use super::Rng;
use super::draft::{self, Draft, Edit};

/// The text with some lines off by a space or two, or else with tabs and spaces mixed.
pub(super) fn indent(draft: &Draft<'_>, rng: &mut Rng) -> String {
    let (mixes_tabs, share) = (rng.random_bool(0.4), rng.random_range(0.1..0.4));
    let mut edits = Vec::new();
    for lexeme in draft.lexemes.iter().filter(|it| it.starts_line) {
        let (start, tidy) =
            (draft.line(lexeme.span.start).start, draft.indentation(lexeme.span.start));
        if start + tidy.len() != lexeme.span.start || !rng.random_bool(share) {
            continue;
        }
        let off = " ".repeat(rng.random_range(1..=2));
        let sloppy = match tidy.strip_suffix(&off) {
            _ if mixes_tabs && tidy.contains('\t') => tidy.replace('\t', "    "),
            _ if mixes_tabs => tidy.replace("    ", "\t"),
            Some(shorter) if rng.random_bool(0.5) => shorter.to_owned(),
            _ => format!("{tidy}{off}"),
        };
        edits.push(Edit::new(start..lexeme.span.start, sloppy));
    }
    draft::apply(draft.text, &edits).0
}
