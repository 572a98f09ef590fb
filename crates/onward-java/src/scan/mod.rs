//! Splits text into lexemes (JLS §3.4 to §3.12). Unicode escapes are already translated.

#[cfg(target_arch = "x86_64")]
mod blocks;
mod number;
mod quoted;
mod stray;
mod word;

use std::ops::Range;

use memchr::{memchr_iter, memchr2};
use onward::Token;

pub(crate) use self::number::Number;
pub(crate) use self::word::is_ignorable;
use crate::fault::Fault;
use crate::kind::{Kind, SYMBOLS};

/// The lowest and the highest bit of each byte, for testing eight bytes at once.
const ONES: u64 = u64::from_le_bytes([1; 8]);
const TOPS: u64 = ONES << 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Lexeme {
    pub(crate) kind: Kind,
    start: u32,
    end: u32,
}

impl Lexeme {
    #[inline]
    pub(crate) fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub(crate) fn token(&self) -> Token {
        self.kind.token().at(self.span())
    }
}

/// The lexemes so far. Each method that scans takes a start, adds lexemes and returns their end.
pub(crate) struct Scanner<'a> {
    text: &'a str,
    /// How much of the text has been read.
    read: usize,
    pub(crate) lexemes: Vec<Lexeme>,
    /// How many of them have been handed on, so that no fault can take them back.
    pub(crate) settled: usize,
    /// What is wrong with the last invalid lexeme, and the part of it that shows this.
    pub(crate) last_fault: Option<(Fault, Range<usize>)>,
    /// The last text block whose closing quotes could as well have opened one.
    doubtful_block: Option<usize>,
}

/// Scans all of `text`, which must be under 4 GiB.
pub(crate) fn scan(text: &str) -> Scanner<'_> {
    let mut scanner = Scanner::new(text);
    scanner.advance(text.len());
    scanner
}

/// The bytes that are a lexeme by themselves, whatever follows.
const LONE: &[u8] = b"(){}[];,@~?";

static SEPARATORS: [Kind; 256] = kinds_of(LONE, [Kind::Invalid; 256]);

/// Adds to `kinds`, for each of `bytes`, the kind of the symbol that it spells alone.
const fn kinds_of(mut bytes: &[u8], mut kinds: [Kind; 256]) -> [Kind; 256] {
    while let [byte, rest @ ..] = bytes {
        let mut index = 0;
        while !matches!(SYMBOLS[index].1.as_bytes(), [only] if *only == *byte) {
            index += 1;
        }
        kinds[*byte as usize] = SYMBOLS[index].0;
        bytes = rest;
    }
    kinds
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self {
            text,
            read: 0,
            lexemes: Vec::new(),
            settled: 0,
            last_fault: None,
            doubtful_block: None,
        }
    }

    /// Scans at least `len` more bytes, or all that is left. Returns whether that was all.
    pub(crate) fn advance(&mut self, len: usize) -> bool {
        let end = self.text.len().min(self.read.saturating_add(len));
        self.lexemes.reserve((end - self.read) / 6);
        #[cfg(target_arch = "x86_64")]
        self.advance_by_blocks(end);
        self.advance_by_lexemes(end);
        self.read == self.text.len()
    }

    /// Settles all lexemes but the last `margin`, and gives those that were not settled before.
    pub(crate) fn settle(&mut self, margin: usize) -> &mut [Lexeme] {
        let end = self.lexemes.len().saturating_sub(margin).max(self.settled);
        &mut self.lexemes[std::mem::replace(&mut self.settled, end)..end]
    }

    /// The portable way.
    fn advance_by_lexemes(&mut self, end: usize) {
        let mut at = self.read;
        while at < end {
            at = self.step(at);
        }
        self.read = at;
    }

    /// Scans one lexeme, comment or run of blanks.
    #[inline(always)]
    fn step(&mut self, at: usize) -> usize {
        let (bytes, byte) = (self.bytes(), self.bytes()[at]);
        // A few tests in order of frequency are predicted better than a jump table.
        let separator = SEPARATORS[usize::from(byte)];
        let end = if byte.is_ascii_alphabetic() {
            self.word(at)
        } else if separator != Kind::Invalid {
            self.add(separator, at, 1)
        } else if byte == b'\n' {
            skip_spaces(bytes, at + 1)
        } else {
            self.other(at)
        };
        // Half of all lexemes have one space after them. This takes it without a branch.
        end + usize::from(bytes.get(end) == Some(&b' '))
    }

    #[inline]
    fn bytes(&self) -> &'a [u8] {
        self.text.as_bytes()
    }

    #[inline]
    fn add(&mut self, kind: Kind, start: usize, len: usize) -> usize {
        self.lexemes.push(Lexeme { kind, start: start as u32, end: (start + len) as u32 });
        start + len
    }

    #[cold]
    fn add_fault(&mut self, fault: Fault, span: Range<usize>) -> usize {
        self.add_fault_in(fault, span.clone(), span)
    }

    /// Adds an invalid lexeme that takes the place of any that `whole` covers, unless they are settled.
    #[cold]
    fn add_fault_in(&mut self, fault: Fault, part: Range<usize>, whole: Range<usize>) -> usize {
        let covered = self.lexemes.partition_point(|it| it.span().start < whole.start);
        let start = if covered < self.settled {
            self.lexemes[self.settled - 1].span().end
        } else {
            whole.start
        };
        self.lexemes.truncate(covered.max(self.settled));
        self.last_fault = Some((fault, part));
        self.add(Kind::Invalid, start, whole.end - start)
    }

    #[inline]
    fn other(&mut self, at: usize) -> usize {
        use Kind::*;
        let (kind, len) = match self.bytes()[at..] {
            [b'.', b'0'..=b'9', ..] | [b'0'..=b'9', ..] => return self.number(at),
            [b' ' | b'\t' | b'\r' | b'\x0c', ..] => return skip_spaces(self.bytes(), at + 1),
            [b'_' | b'$', ..] => return self.any_word(at),
            [b'"', ..] => return self.string(at),
            [b'\'', ..] => return self.character(at),
            [b'/', b'/', ..] => return line_end(self.bytes(), at),
            [b'/', b'*', ..] => return self.block_comment(at),
            [b'.', b'.', b'.', ..] => (Ellipsis, 3),
            [b'.', ..] => (Dot, 1),
            [b':', b':', ..] => (ColonColon, 2),
            [b':', ..] => (Colon, 1),
            [b'=', b'=', ..] => (Equal, 2),
            [b'=', ..] => (Assign, 1),
            [b'!', b'=', ..] => (NotEqual, 2),
            [b'!', ..] => (Bang, 1),
            [b'+', b'+', ..] => (PlusPlus, 2),
            [b'+', b'=', ..] => (PlusAssign, 2),
            [b'+', ..] => (Plus, 1),
            [b'-', b'-', ..] => (MinusMinus, 2),
            [b'-', b'=', ..] => (MinusAssign, 2),
            [b'-', b'>', ..] => (Arrow, 2),
            [b'-', ..] => (Minus, 1),
            [b'*', b'=', ..] => (StarAssign, 2),
            [b'*', ..] => (Star, 1),
            [b'/', b'=', ..] => (SlashAssign, 2),
            [b'/', ..] => (Slash, 1),
            [b'%', b'=', ..] => (PercentAssign, 2),
            [b'%', ..] => (Percent, 1),
            [b'^', b'=', ..] => (CaretAssign, 2),
            [b'^', ..] => (Caret, 1),
            [b'&', b'&', ..] => (AndAnd, 2),
            [b'&', b'=', ..] => (AndAssign, 2),
            [b'&', ..] => (And, 1),
            [b'|', b'|', ..] => (OrOr, 2),
            [b'|', b'=', ..] => (OrAssign, 2),
            [b'|', ..] => (Or, 1),
            [b'<', b'<', b'=', ..] => (ShiftLeftAssign, 3),
            [b'<', b'<', ..] => (ShiftLeft, 2),
            [b'<', b'=', ..] => (LessEqual, 2),
            [b'<', ..] => (Less, 1),
            [b'>', b'>', b'>', b'=', ..] => (UnsignedShiftRightAssign, 4),
            [b'>', b'>', b'>', ..] => return self.right_shift(UnsignedShiftRight, at, 3),
            [b'>', b'>', b'=', ..] => (ShiftRightAssign, 3),
            [b'>', b'>', ..] => return self.right_shift(ShiftRight, at, 2),
            [b'>', b'=', ..] => (GreaterEqual, 2),
            [b'>', ..] => (Greater, 1),
            // Ctrl-Z ends the file (§3.5).
            [b'\x1a', ..] => return self.text.len(),
            _ => return self.unusual(at),
        };
        self.add(kind, at, len)
    }

    /// In segments, since each `>` may close a list of type arguments.
    fn right_shift(&mut self, kind: Kind, start: usize, len: usize) -> usize {
        (1..len).fold(self.add(kind, start, 1), |at, _| self.add(Kind::GreaterSegment, at, 1))
    }

    fn block_comment(&mut self, start: usize) -> usize {
        // A comment has far fewer slashes than stars.
        let body = &self.bytes()[start + 2..];
        match memchr_iter(b'/', body).find(|&slash| slash > 0 && body[slash - 1] == b'*') {
            Some(slash) => start + 2 + slash + 1,
            None => {
                let whole = start..self.text.len();
                self.add_fault_in(Fault::UnclosedComment, start..start + 2, whole)
            }
        }
    }
}

/// Where the line that holds `at` ends, before its terminator.
pub(crate) fn line_end(bytes: &[u8], at: usize) -> usize {
    memchr2(b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |len| at + len)
}

#[inline]
fn skip_spaces(bytes: &[u8], mut at: usize) -> usize {
    while let Some(&chunk) = bytes[at..].first_chunk() {
        let others = u128::from_le_bytes(chunk) ^ u128::from_le_bytes([b' '; 16]);
        if others != 0 {
            return at + others.trailing_zeros() as usize / 8;
        }
        at += 16;
    }
    at
}
