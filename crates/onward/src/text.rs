//! The few rules about text that every front end must agree on. They lie here because the drop-in
//! may be built with this crate alone. Not a stable interface.

use alloc::format;
use alloc::string::String;

/// What messages call [`TerminalId::END`](crate::TerminalId::END).
pub const END: &str = "end of input";
/// The characters that start and end a quotation.
pub const QUOTES: [char; 3] = ['"', '\'', '`'];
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

/// Source text in backquotes.
pub fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, MAX_QUOTED))
}

/// The message for a syntax error. With nothing `expected`, it says only what was found.
pub fn mismatch(expected: &[String], found: &str) -> String {
    match expected {
        [] => format!("unexpected {found}"),
        [only] => format!("expected {only}, found {found}"),
        [most @ .., last] => format!("expected {} or {last}, found {found}", most.join(", ")),
    }
}

/// The message for an invalid token of which nothing more is known.
pub fn not_a_token(lexeme: &str) -> String {
    format!("{} is not a valid token", quoted(lexeme))
}

/// How much of `rest`, at whose start no token matches, is one invalid token: a quotation, to the
/// end of its line at most, or a word, or one character. What is left of a bad string would
/// otherwise give errors of its own.
pub fn invalid_len(rest: &str) -> usize {
    let mut chars = rest.char_indices();
    let Some((_, first)) = chars.next() else { return 0 };
    if !QUOTES.contains(&first) {
        let word = rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len());
        return word.max(first.len_utf8());
    }
    while let Some((offset, c)) = chars.next() {
        match c {
            '\n' | '\r' => return offset,
            '\\' if rest[offset + 1..].starts_with([first, '\\']) => _ = chars.next(),
            _ if c == first => return offset + 1,
            _ => {}
        }
    }
    rest.len()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_extent_of_an_invalid_token() {
        let extent = |text: &'static str| &text[..super::invalid_len(text)];
        assert_eq!(["", "#$", "Éa1+", "→x"].map(extent), ["", "#", "Éa1", "→"]);
        assert_eq!([r#""a\"b" c"#, r"'\\' c", "`a\nb`"].map(extent), [r#""a\"b""#, r"'\\'", "`a"]);
    }
}
