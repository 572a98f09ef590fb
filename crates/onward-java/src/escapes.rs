//! Unicode escapes (JLS §3.3), which Java translates before it looks for tokens.
//!
//! A text without `\u` costs one search and is not copied.

use std::borrow::Cow;
use std::ops::Range;

use memchr::memchr_iter;

/// A text with its escapes translated, and the way back to the original's offsets.
pub(crate) struct Translation<'a> {
    text: Cow<'a, str>,
    /// For each escape, the offset just after it: here, and in the original.
    marks: Vec<(usize, usize)>,
    broken: Vec<Range<usize>>,
}

impl<'a> Translation<'a> {
    pub(crate) fn new(original: &'a str) -> Self {
        let bytes = original.as_bytes();
        let (mut text, mut marks, mut broken) = (String::new(), Vec::new(), Vec::new());
        // How much of the original is in `text`, and whether that ends in an unpaired backslash.
        let (mut copied, mut unpaired) = (0, false);
        let mut from = 0;
        while let Some(start) = next_escape(bytes, from) {
            from = start + 2;
            let since = &bytes[copied..start];
            let run = since.iter().rev().take_while(|&&byte| byte == b'\\').count();
            let is_second = (run % 2 == 1) != (unpaired && run == since.len());
            if is_second && run > 0 {
                continue;
            }
            let Some((character, end)) = character(bytes, start) else {
                let start = text.len() + (start - copied);
                broken.push(start..start + 2);
                continue;
            };
            if copied == 0 {
                text.reserve(original.len());
            }
            if copied < start {
                text.push_str(&original[copied..start]);
            }
            text.push(character);
            marks.push((text.len(), end));
            (copied, from, unpaired) = (end, end, character == '\\' && !is_second);
        }
        let text = if copied == 0 { original.into() } else { (text + &original[copied..]).into() };
        Self { text, marks, broken }
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn is_changed(&self) -> bool {
        !self.marks.is_empty()
    }

    /// Each `\u` in [`text`](Self::text) that lacks its four digits.
    pub(crate) fn broken_escapes(&self) -> &[Range<usize>] {
        &self.broken
    }

    /// Where a span of [`text`](Self::text) lies in the original.
    pub(crate) fn original(&self, span: Range<usize>) -> Range<usize> {
        let map = |at| {
            let passed = &self.marks[..self.marks.partition_point(|mark| mark.0 <= at)];
            at + passed.last().map_or(0, |(here, there)| there - here)
        };
        map(span.start)..map(span.end)
    }

    /// [`original`](Self::original) without the search, for spans that come in order.
    pub(crate) fn originals(&self) -> impl FnMut(Range<usize>) -> Range<usize> {
        let (mut ahead, mut gained) = (&self.marks[..], 0);
        let mut map = move |at| {
            while let Some((&(here, there), rest)) = ahead.split_first().filter(|it| it.0.0 <= at) {
                (ahead, gained) = (rest, there - here);
            }
            at + gained
        };
        move |span| map(span.start)..map(span.end)
    }
}

/// The next `\u`. They come in runs, within which a search would cost more than it saves.
fn next_escape(bytes: &[u8], from: usize) -> Option<usize> {
    let is_escape = |&at: &usize| bytes[at..].starts_with(b"\\u");
    let search = || memchr_iter(b'\\', &bytes[from..]).map(|at| from + at).find(is_escape);
    Some(from).filter(is_escape).or_else(search)
}

/// The character that the escape at `start` stands for, and its end. A surrogate pair is one
/// character. A lone surrogate becomes U+FFFD, which is just as legal in just the same places.
fn character(bytes: &[u8], start: usize) -> Option<(char, usize)> {
    let (first, end) = code_unit(bytes, start)?;
    if let Some(character) = char::from_u32(first.into()) {
        return Some((character, end));
    }
    let pair = code_unit(bytes, end)
        .and_then(|(second, end)| Some((char::decode_utf16([first, second]).next()?.ok()?, end)));
    pair.or(Some((char::REPLACEMENT_CHARACTER, end)))
}

#[inline(always)]
fn code_unit(bytes: &[u8], start: usize) -> Option<(u16, usize)> {
    let rest = bytes[start..].strip_prefix(b"\\u")?;
    let digits = start + 2 + rest.iter().take_while(|&&byte| byte == b'u').count();
    let add = |value: u32, &digit: &u8| value << 4 | DIGITS[usize::from(digit)];
    let value = bytes[digits..].first_chunk::<4>()?.iter().fold(0, add);
    Some((value.try_into().ok()?, digits + 4))
}

/// The value of each hexadecimal digit, with no branch to mispredict. Other bytes overflow a code unit.
static DIGITS: [u32; 256] = {
    let (mut values, mut byte) = ([1 << 16; 256], 0_u8);
    while byte < 128 {
        if let Some(value) = (byte as char).to_digit(16) {
            values[byte as usize] = value;
        }
        byte += 1;
    }
    values
};
