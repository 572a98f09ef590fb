//! Signs that the tokens do not tell the truth about their text. Advice on such tokens would be wrong.

use onward::text::quoted;
use onward::{Tables, Token};
use onward_report::Diagnostic;

/// The complaint about a lexer whose offsets have fallen out of step, as they do after `input()`.
///
/// The token for `;` may stand for a line break now and then. It takes most marks from some place on.
pub(super) fn wrong_offsets(tables: &Tables, tokens: &[Token], text: &str) -> Option<Diagnostic> {
    let marks = tokens.iter().filter(|it| it.span().len() == 1).filter_map(|token| {
        let spelling = tables.spelling(token.kind()?).filter(|it| it.len() == 1)?;
        let lexeme = &text[token.span()];
        (!lexeme.contains(['\n', '\r'])).then_some((
            token,
            spelling,
            !lexeme.eq_ignore_ascii_case(spelling),
        ))
    });
    let later: Vec<_> = marks.skip_while(|it| !it.2).collect();
    let wrong = later.iter().filter(|it| it.2).count();
    let (token, spelling, _) = later.first().filter(|_| wrong > 1 && 2 * wrong > later.len())?;
    let message = format!(
        "there is a syntax error, but its place is not known: the lexer's offsets are wrong, and put a {} here",
        quoted(spelling)
    );
    Some(Diagnostic::new("wrong-offsets", message, token.span()))
}

/// The complaint about a lexer that has stopped early. `end` is where it says that it has.
///
/// If it does not say, the text after its last token may be a comment. But none starts with a NUL, or with
/// a byte that a lexer returns as a negative number.
pub(super) fn unread_text(tokens: &[Token], end: Option<usize>, text: &str) -> Option<Diagnostic> {
    let done = tokens.last().map_or(0, |last| last.span().end);
    let end = end.filter(|&end| end >= done);
    let rest = text[end.unwrap_or(done)..].trim_ascii_start();
    let first = rest.chars().next().filter(|&it| end.is_some() || it == '\0' || !it.is_ascii())?;
    let start = text.len() - rest.len();
    let message = "the lexer ends the input here, so the rest of the text was never read";
    Some(Diagnostic::new("unread-text", message, start..start + first.len_utf8()))
}
