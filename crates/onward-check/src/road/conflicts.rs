//! Merge conflicts that were never resolved.

use std::ops::Range;

use onward::{SyntaxError, Token};

use crate::lexing::Lexer;
use crate::spans::overlaps;

/// The conflicts that hold one of `errors`. Markers in a comment or a string give none.
pub(super) fn among(text: &str, errors: &[SyntaxError]) -> Vec<Range<usize>> {
    let mut conflicts = if errors.is_empty() { Vec::new() } else { find(text) };
    conflicts.retain(|conflict| {
        let first = errors.partition_point(|error| error.span().end <= conflict.start);
        errors.get(first).is_some_and(|error| error.span().start < conflict.end)
    });
    conflicts
}

/// Each conflict, from its `<<<<<<<` line through its `>>>>>>>` line. A marker that has lost its
/// partners is a conflict of one line.
fn find(text: &str) -> Vec<Range<usize>> {
    let mut markers = Vec::new();
    for marker in ["<<<<<<<", "=======", ">>>>>>>"] {
        for start in memchr::memmem::find_iter(text.as_bytes(), marker) {
            let rest = &text[start + marker.len()..];
            if (start == 0 || text[..start].ends_with(['\n', '\r']))
                && !rest.starts_with(|c: char| !c.is_whitespace())
            {
                let end = text.len() - rest.len() + rest.find(['\n', '\r']).unwrap_or(rest.len());
                markers.push((start..end, marker));
            }
        }
    }
    markers.sort_by_key(|(line, _)| line.start);
    let mut conflicts: Vec<Range<usize>> = Vec::new();
    let mut is_open = false;
    for (line, marker) in markers {
        match conflicts.last_mut() {
            Some(conflict) if is_open && marker != "<<<<<<<" => conflict.end = line.end,
            _ => conflicts.push(line),
        }
        is_open = marker != ">>>>>>>";
    }
    conflicts
}

/// The tokens of `text`, with one invalid token for each conflict, or for each tag of a template.
pub(super) fn tokens_around(
    lexer: &dyn Lexer,
    text: &str,
    conflicts: &[Range<usize>],
) -> Vec<Token> {
    let (mut blanked, mut done) = (String::with_capacity(text.len()), 0);
    for conflict in conflicts {
        blanked.push_str(&text[done..conflict.start]);
        blanked.extend(conflict.clone().map(|_| ' '));
        done = conflict.end;
    }
    blanked.push_str(&text[done..]);
    let mut tokens = lexer.tokens(&blanked);
    // A lexer need not skip blanks.
    tokens.retain(|token| !overlaps(conflicts, &token.span()));
    tokens.extend(conflicts.iter().cloned().map(Token::invalid));
    tokens.sort_by_key(|token| token.span().start);
    tokens
}
