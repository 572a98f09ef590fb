//! Small pieces of English.

/// Quoted text is cut after this many characters.
const MAX_QUOTED: usize = 40;

/// The first line of `text`, cut to length.
pub(crate) fn shortened(text: &str, limit: usize) -> String {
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
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, MAX_QUOTED))
}

/// "a", "a or b", "a, b or c".
pub(crate) fn one_of(items: &[String]) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => items.concat(),
    }
}
