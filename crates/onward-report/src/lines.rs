//! Lines and columns, computed only when a diagnostic needs them.

use std::ops::Range;

/// A place in a file. Both numbers count from 1, and columns count characters.
///
/// ```
/// let position = onward_report::Source::new("a\r\né = 1").position(6);
/// assert_eq!((position.line, position.column), (2, 3));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Position {
    /// The line. LF, CRLF and CR each end one.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// Line ends and characters are counted ahead for blocks of this size, and within one when asked.
/// A count then fits a byte, so that the compiler takes many bytes at once.
const BLOCK: usize = 224;

#[derive(Clone, Debug)]
pub(crate) struct Lines {
    /// For each block and for the end of the text, the line ends and the characters before it.
    before_block: Vec<(usize, usize)>,
}

impl Lines {
    pub(crate) fn new(text: &str) -> Self {
        let counts = (0..text.len()).step_by(BLOCK).scan((0, 0), |sums, start| {
            let (ends, chars) = count(text.as_bytes(), start..text.len().min(start + BLOCK));
            *sums = (sums.0 + ends, sums.1 + chars);
            Some(*sums)
        });
        Self { before_block: [(0, 0)].into_iter().chain(counts).collect() }
    }

    pub(crate) fn position(&self, text: &str, offset: usize) -> Position {
        let before = |offset: usize| {
            let (ends, chars) = self.before_block[offset / BLOCK];
            let within = count(text.as_bytes(), offset - offset % BLOCK..offset);
            (ends + within.0, chars + within.1)
        };
        let (ends, chars) = before(offset.min(text.len()));
        Position { line: ends + 1, column: chars - before(self.start(text, ends)).1 + 1 }
    }

    /// A line without its end.
    pub(crate) fn span(&self, text: &str, line: usize) -> Range<usize> {
        let (start, end) = (self.start(text, line.saturating_sub(1)), self.start(text, line));
        start..start + text[start..end].trim_end_matches(['\n', '\r']).len()
    }

    /// The offset after this many line ends, or the end of the text if it has fewer.
    fn start(&self, text: &str, ends: usize) -> usize {
        let later = self.before_block.partition_point(|before| before.0 < ends);
        let Some(block) = later.checked_sub(1) else { return 0 };
        let from = text.len().min(block * BLOCK);
        let rest = &text.as_bytes()[from..];
        let mut all =
            memchr::memchr2_iter(b'\n', b'\r', rest).filter(|&at| !rest[at..].starts_with(b"\r\n"));
        all.nth(ends - self.before_block[block].0 - 1).map_or(text.len(), |at| from + at + 1)
    }
}

/// The line ends and the characters in part of a block. CRLF ends its line at the LF.
fn count(bytes: &[u8], part: Range<usize>) -> (usize, usize) {
    let tally = |(feeds, returns, chars): (u8, u8, u8), &byte: &u8| {
        (
            feeds + u8::from(byte == b'\n'),
            returns + u8::from(byte == b'\r'),
            chars + u8::from(byte & 0xC0 != 0x80),
        )
    };
    let (feeds, returns, chars) = bytes[part.clone()].iter().fold((0, 0, 0), tally);
    let is_lone = |&at: &usize| bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
    let lone_returns = if returns == 0 { 0 } else { part.filter(is_lone).count() };
    (usize::from(feeds) + lone_returns, chars.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn line_ends_count_once_wherever_a_block_ends() {
        for (padding, end) in
            (BLOCK - 3..=BLOCK).flat_map(|it| ["\n", "\r\n", "\r"].map(|end| (it, end)))
        {
            let text =
                ["a".repeat(padding), "é".repeat(BLOCK), String::new(), "b".into()].join(end);
            let (lines, second) = (Lines::new(&text), padding + end.len());
            assert_eq!(lines.span(&text, 2), second..second + 2 * BLOCK);
            assert_eq!(
                lines.position(&text, second + 2 * BLOCK),
                Position { line: 2, column: BLOCK + 1 }
            );
            assert_eq!(lines.position(&text, text.len()), Position { line: 4, column: 2 });
            assert_eq!([3, 4, 5].map(|line| &text[lines.span(&text, line)]), ["", "b", ""]);
        }
    }
}
