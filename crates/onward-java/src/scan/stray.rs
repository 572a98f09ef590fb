//! Characters that start no ASCII lexeme: names in other scripts, and what Java has no use for.

use super::{Scanner, word};
use crate::fault::{Fault, is_odd_space};

/// How far, in characters, a bad literal's closing quote is looked for.
const REACH: usize = 500;

impl Scanner<'_> {
    #[cold]
    pub(super) fn unusual(&mut self, start: usize) -> usize {
        let rest = &self.text[start..];
        let run = |belongs: fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        let (fault, len) = match rest.chars().next() {
            Some(first) if word::is_start(first) => return self.any_word(start),
            Some(first) if is_odd_space(first) => {
                let spaces = &rest[..run(|c| is_odd_space(c) || c == ' ')];
                (Fault::OddSpace, spaces.trim_end_matches(' ').len())
            }
            Some('“' | '”' | '„' | '«') => {
                (Fault::CurlyQuotes, quoted(rest, &['”', '“', '»', '"']))
            }
            Some('‘' | '’' | '‚') => (Fault::CurlyQuotes, quoted(rest, &['’', '‘', '\''])),
            // What digits it has are no number.
            _ if rest.starts_with("\\u") => {
                let digits = rest[2..].bytes().take_while(u8::is_ascii_alphanumeric).count();
                let (part, whole) = (start..start + 2, start..start + 2 + digits);
                return self.add_fault_in(Fault::UnicodeEscape, part, whole);
            }
            _ => (Fault::Stray, run(is_stray)),
        };
        self.add_fault(fault, start..start + len)
    }
}

/// The length up to and with the closing quote, or of the opening one if there is none.
fn quoted(rest: &str, closers: &[char]) -> usize {
    let mut characters = nearby(rest).char_indices();
    let opening = characters.next();
    let last = characters.find(|(_, c)| closers.contains(c)).or(opening);
    last.map_or(rest.len(), |(at, c)| at + c.len_utf8())
}

/// The start of `rest`, up to the end of its line or [`REACH`].
pub(super) fn nearby(rest: &str) -> &str {
    let mut characters = rest.char_indices().enumerate();
    let stop = characters.find(|&(count, (_, c))| count == REACH || matches!(c, '\n' | '\r'));
    stop.map_or(rest, |(_, (at, _))| &rest[..at])
}

fn is_stray(c: char) -> bool {
    match c {
        '#' | '`' | '\\' => true,
        _ if c.is_ascii() => c.is_ascii_control() && !c.is_ascii_whitespace(),
        _ => !word::is_start(c),
    }
}
