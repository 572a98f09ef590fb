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

/// Characters are counted ahead for blocks of this size, so a column on a long line is quick.
const BLOCK: usize = 512;

#[derive(Clone, Debug)]
pub(crate) struct Lines {
    starts: Vec<usize>,
    chars_before_block: Vec<usize>,
}

impl Lines {
    pub(crate) fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes);
        let starts = ends.filter(|&end| !bytes[end..].starts_with(b"\r\n")).map(|end| end + 1);
        let counts = bytes.chunks(BLOCK).scan(0, |sum, block| {
            *sum += count_chars(block);
            Some(*sum)
        });
        Self {
            starts: [0].into_iter().chain(starts).collect(),
            chars_before_block: [0].into_iter().chain(counts).collect(),
        }
    }

    pub(crate) fn position(&self, text: &str, offset: usize) -> Position {
        let offset = offset.min(text.len());
        let chars_before = |offset: usize| {
            let block = offset / BLOCK;
            self.chars_before_block[block] + count_chars(&text.as_bytes()[block * BLOCK..offset])
        };
        let line = self.starts.partition_point(|&start| start <= offset);
        Position { line, column: chars_before(offset) - chars_before(self.starts[line - 1]) + 1 }
    }

    /// A line without its end.
    pub(crate) fn span(&self, text: &str, line: usize) -> Range<usize> {
        let start = self.starts.get(line.saturating_sub(1)).copied().unwrap_or(text.len());
        let end = self.starts.get(line).copied().unwrap_or(text.len());
        start..start + text[start..end].trim_end_matches(['\n', '\r']).len()
    }
}

fn count_chars(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count()
}
