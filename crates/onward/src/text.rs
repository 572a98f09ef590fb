//! The few rules about text that every front end must agree on. They lie here because the drop-in
//! may be built with this crate alone. Not a stable interface.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::Token;
use crate::conventions::QUOTES;

/// What messages call [`TerminalId::END`](crate::TerminalId::END).
pub const END: &str = "end of input";
/// Quoted text is cut after this many characters.
const MAX_QUOTED: usize = 40;

/// The first line of `text`, cut to `limit` characters.
pub fn shortened(text: &str, limit: usize) -> String {
    let line = text.chars().take_while(|c| !matches!(c, '\n' | '\r')).take(limit);
    let mut short: String = line.collect();
    if short.is_empty() {
        short.extend(text.chars().take(1));
    }
    if short.len() < text.len() {
        short.push('…');
    }
    short
}

/// Source text in backquotes, or in double ones if it has backquotes of its own.
pub fn quoted(text: &str) -> String {
    let text = shortened(text, MAX_QUOTED);
    if text.contains('`') { format!("\"{text}\"") } else { format!("`{text}`") }
}

/// Whether a terminal may act on `c`, or reorder or break a line because of it.
pub fn is_control(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}')
        || matches!(c, '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
}

/// `text` with control characters spelled out, safe to print on one line of a terminal.
pub fn escape_controls(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return text.into();
    }
    let mut out = String::new();
    for c in text.chars() {
        if is_control(c) {
            out.extend(c.escape_default());
        } else {
            out.push(c);
        }
    }
    out.into()
}

/// The message for a syntax error. With nothing `expected`, it says only what was found.
pub fn mismatch(expected: &[String], found: &str) -> String {
    match expected {
        [] => format!("unexpected {}", without_article(found)),
        _ => format!("expected {}, found {found}", one_of(expected)),
    }
}

/// "end of the block" for "the end of the block", to follow a word such as "unexpected".
pub fn without_article(words: &str) -> &str {
    ["a ", "an ", "the "].iter().find_map(|it| words.strip_prefix(it)).unwrap_or(words)
}

/// "a, b or c".
pub fn one_of(choices: &[String]) -> String {
    match choices {
        [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
        _ => choices.concat(),
    }
}

/// The message for an invalid token of which nothing more is known.
pub fn not_a_token(lexeme: &str) -> String {
    // Such a space comes with text from a web page, and looks like any other.
    match lexeme.chars().next().filter(|it| !it.is_ascii() && lexeme.trim().is_empty()) {
        Some(space) => format!("this is not an ordinary space, but U+{:04X}", u32::from(space)),
        None => format!("{} is not a valid token", quoted(lexeme)),
    }
}

/// How much of `rest`, at whose start no token matches, is one invalid token: a quotation, to the
/// end of its line at most, or a fence, a word, or one character. What is left of a bad string would
/// otherwise give errors of its own.
pub fn invalid_len(rest: &str) -> usize {
    let mut chars = rest.char_indices();
    let Some((_, first)) = chars.next() else { return 0 };
    if !QUOTES.contains(&first) {
        let word = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
        return word.max(first.len_utf8());
    }
    if rest.starts_with("```") {
        return rest.find(|c: char| c != '`' && !c.is_alphanumeric()).unwrap_or(rest.len());
    }
    // A backquote with no partner is mostly a key that was hit by accident.
    let unclosed = |len| if first == '`' { 1 } else { len };
    while let Some((offset, c)) = chars.next() {
        match c {
            '\n' | '\r' => return unclosed(offset),
            '\\' if rest[offset + 1..].starts_with([first, '\\']) => _ = chars.next(),
            _ if c == first => return offset + 1,
            _ => {}
        }
    }
    unclosed(rest.len())
}

/// Whether a line has a `"` that lacks its partner.
pub fn has_odd_quote(line: &str) -> bool {
    let escaped = line.split("\\\\").map(|part| part.matches("\\\"").count()).sum::<usize>();
    (line.matches('"').count() - escaped) % 2 == 1
}

/// A token that may hold a string which should have ended with its line.
#[derive(Clone, Debug)]
pub struct RunOn {
    /// The token up to the end of that line.
    pub span: Range<usize>,
    /// Whether the line on which the token ends has no quote to spare. A string that is meant to span
    /// lines leaves one there.
    pub is_sure: bool,
}

/// What of `span` lies up to its first line with an odd quote, if it goes on past that line.
pub fn run_on(text: &str, span: Range<usize>) -> Option<RunOn> {
    let line_at = |at: usize| {
        let start = text[..at].rfind(['\n', '\r']).map_or(0, |it| it + 1);
        text[start..].split(['\n', '\r']).next().unwrap_or_default()
    };
    let mut ends = text[span.clone()].match_indices(['\n', '\r']).map(|it| span.start + it.0);
    let end = ends.find(|&end| has_odd_quote(line_at(end)))?;
    let is_sure = !has_odd_quote(line_at(span.end));
    Some(RunOn { span: span.start..span.start + text[span.start..end].trim_end().len(), is_sure })
}

/// The nearest span that can slice `text`.
pub fn within(span: Range<usize>, text: &str) -> Range<usize> {
    let [start, end] = [span.start, span.end].map(|offset| {
        (0..=offset.min(text.len())).rfind(|&offset| text.is_char_boundary(offset)).unwrap_or(0)
    });
    start..end.max(start)
}

/// Makes each token a slice of `text` that starts after the one before, which tokens that stand for
/// indentation may not. An invalid token that is a whole gap loses the blanks around it.
pub fn in_order(tokens: &[Token], text: &str) -> Vec<Token> {
    let mut done = 0;
    let place = |token: &Token| {
        let span = within(token.span().start.max(done)..token.span().end, text);
        let span = if token.is_invalid() { trimmed(span, text) } else { span };
        done = span.end;
        token.at(span)
    };
    tokens.iter().map(place).collect()
}

fn trimmed(span: Range<usize>, text: &str) -> Range<usize> {
    let lexeme = &text[span.clone()];
    let start = span.end - lexeme.trim_start().len();
    if lexeme.trim().is_empty() { span } else { start..start + lexeme.trim().len() }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_extent_of_an_invalid_token() {
        let extent = |text: &'static str| &text[..super::invalid_len(text)];
        assert_eq!(["", "#$", "Éa1+", "→x"].map(extent), ["", "#", "Éa1", "→"]);
        assert_eq!([r#""a\"b" c"#, r"'\\' c", "'a\nb'"].map(extent), [r#""a\"b""#, r"'\\'", "'a"]);
        assert_eq!(["```json\n", "`a\nb`"].map(extent), ["```json", "`"]);
    }
}
