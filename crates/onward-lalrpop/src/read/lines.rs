//! A cursor over generated Rust.
//!
//! lalrpop writes one construct a line and shields its modules from rustfmt. Reading lines rather
//! than Rust tokens keeps an unoptimised build script quick on tens of megabytes.

use std::fmt::Display;
use std::str::FromStr;

use crate::Error;

/// Yields lines without their indentation and line ends.
#[derive(Clone)]
pub(crate) struct Lines<'a> {
    /// The file, up to where this cursor must stop.
    text: &'a str,
    /// Where the line that was last yielded starts.
    current: usize,
    /// Where the next line starts.
    next: usize,
}

impl<'a> Iterator for Lines<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let rest = &self.text[self.next..];
        if rest.is_empty() {
            return None;
        }
        let length = rest.find('\n').map_or(rest.len(), |end| end + 1);
        self.current = self.next;
        self.next += length;
        Some(rest[..length].trim_ascii())
    }
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let next = text.len() - text.trim_start_matches('\u{feff}').len();
        Self { text, current: 0, next }
    }

    /// The offset in the file of the line that was last yielded.
    pub(crate) fn offset(&self) -> usize {
        self.current
    }

    /// This cursor, made to stop at `offset`.
    pub(crate) fn until(mut self, offset: usize) -> Self {
        self.text = &self.text[..offset];
        self
    }

    /// The next line, which must exist.
    pub(crate) fn line(&mut self) -> Result<&'a str, Error> {
        self.next().ok_or_else(|| self.unexpected("more lines"))
    }

    /// Moves past the next line that starts with `head`, and returns the rest of that line.
    pub(crate) fn seek(&mut self, head: &str) -> Result<&'a str, Error> {
        let rest = self.find_map(|line| line.strip_prefix(head));
        rest.ok_or_else(|| self.unexpected(format_args!("`{head}`")))
    }

    /// The next line that is not blank, without a trailing comment. Only for lines without strings.
    pub(crate) fn code(&mut self) -> Result<&'a str, Error> {
        loop {
            let line = self.line()?;
            let code = line.find('/').map_or(line, |comment| &line[..comment]);
            if !code.is_empty() {
                return Ok(code.trim_ascii_end());
            }
        }
    }

    /// Moves past the next line of code, which must be `expected`.
    pub(crate) fn expect(&mut self, expected: &str) -> Result<(), Error> {
        if self.code()? == expected {
            Ok(())
        } else {
            Err(self.unexpected(format_args!("`{expected}`")))
        }
    }

    /// Reads a number from a piece of the current line.
    pub(crate) fn number<N: FromStr>(&self, text: &str) -> Result<N, Error> {
        let number = text.trim_ascii().parse();
        number.map_err(|_| self.unexpected("a number"))
    }

    /// The error for a current line that is not what lalrpop writes here.
    pub(crate) fn unexpected(&self, expected: impl Display) -> Error {
        let line = self.text[..self.current].matches('\n').count() + 1;
        Error::malformed(format_args!("expected {expected} at line {line}"))
    }
}

/// What stands between `head` and `tail`, if `text` starts and ends with them.
pub(crate) fn between<'a>(text: &'a str, head: &str, tail: &str) -> Option<&'a str> {
    text.strip_prefix(head)?.strip_suffix(tail)
}

/// The value of a string literal as `Debug` writes it.
pub(crate) fn unquote(literal: &str) -> Option<String> {
    let mut characters = between(literal, "\"", "\"")?.chars();
    let mut value = String::new();
    while let Some(character) = characters.next() {
        value.push(match character {
            '"' => return None,
            '\\' => match characters.next()? {
                '0' => '\0',
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'u' => {
                    let (digits, rest) = characters.as_str().strip_prefix('{')?.split_once('}')?;
                    characters = rest.chars();
                    char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
                }
                escaped @ ('\\' | '"' | '\'') => escaped,
                _ => return None,
            },
            plain => plain,
        });
    }
    Some(value)
}

#[cfg(test)]
mod tests {
    use super::unquote;

    #[test]
    fn unquote_undoes_debug() {
        for text in ["", "a\"b\\c'", "\0\n\r\t", "\u{b}é\u{10ffff}\u{301}"] {
            assert_eq!(unquote(&format!("{text:?}")).as_deref(), Some(text));
        }
    }

    #[test]
    fn unquote_refuses_anything_else() {
        for text in ["a", "\"", r#""a" "b""#, r#""\""#, r#""\u{d800}""#] {
            assert_eq!(unquote(text), None, "{text}");
        }
    }
}
