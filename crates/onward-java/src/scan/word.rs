//! Identifiers and keywords (JLS §3.8, §3.9).

use unicode_general_category::{GeneralCategory, get_general_category};

use super::{ONES, Scanner, TOPS};
use crate::kind::{CONTEXTUAL, KEYWORDS, Kind, RESTRICTED, UNUSED};

impl Scanner<'_> {
    /// The fast way for a short ASCII word. It leaves all else to [`Self::any_word`].
    #[inline]
    pub(super) fn word(&mut self, start: usize) -> usize {
        let Some(window) = self.bytes()[start..].first_chunk::<64>() else {
            return self.any_word(start);
        };
        let (chunks, _) = window.as_chunks();
        let mut len = 0;
        for &chunk in &chunks[..7] {
            let others = not_alphanumeric(u64::from_le_bytes(chunk));
            len += others.trailing_zeros() as usize / 8;
            if others != 0 {
                break;
            }
        }
        if !ENDS_WORD[usize::from(window[len])] {
            return self.any_word(start);
        }
        self.add(kind(window.as_chunks().0[0], len), start, len)
    }

    /// Any word at all: long, last in the file, `non-sealed`, or with letters beyond ASCII.
    #[inline(never)]
    pub(super) fn any_word(&mut self, start: usize) -> usize {
        let rest = &self.text[start..];
        if rest.strip_prefix("non-sealed").is_some_and(|after| !after.starts_with(is_part)) {
            let hyphen = self.add(Kind::NonSealed, start, 3);
            let sealed = self.add(Kind::HyphenSegment, hyphen, 1);
            return self.add(Kind::SealedSegment, sealed, 6);
        }
        let word = &rest[..rest.find(|c| !is_part(c)).unwrap_or(rest.len())];
        let letters = word.chars().filter(|&c| !is_ignorable(c));
        let mut head = [0; 16];
        for (slot, letter) in head.iter_mut().zip(letters) {
            *slot = u8::try_from(letter).unwrap_or(u8::MAX);
        }
        self.add(WORDS.kind(u128::from_le_bytes(head)), start, word.len())
    }
}

/// The kind of the ASCII word of `len` bytes, at most 64, that `head` starts with, or is the start of.
#[inline(always)]
pub(super) fn kind(head: [u8; 16], len: usize) -> Kind {
    WORDS.kind(u128::from_le_bytes(head) & PREFIXES[len])
}

/// Sets the top bit of each byte that is not an ASCII letter, digit or `_`.
#[inline]
fn not_alphanumeric(bytes: u64) -> u64 {
    // With the top bits clear, no sum carries into the next byte.
    let within = |low_bits: u64, first: u8, last: u8| {
        (low_bits + ONES * u64::from(0x80 - first)) & !(low_bits + ONES * u64::from(0x7f - last))
    };
    let low_bits = bytes & !TOPS;
    let letters = within(low_bits | (ONES * 0x20), b'a', b'z');
    (!(letters | within(low_bits, b'0', b'9') | within(low_bits, b'_', b'_')) | bytes) & TOPS
}

/// The bytes before which a word has surely ended. A `-` may be that of `non-sealed`.
static ENDS_WORD: [bool; 256] = {
    let mut ends = [false; 256];
    let mut byte = 0_u8;
    while byte < 128 {
        let parts = byte.is_ascii_whitespace() || byte.is_ascii_punctuation();
        ends[byte as usize] = parts && !matches!(byte, b'$' | b'_' | b'-');
        byte += 1;
    }
    ends
};

/// Masks that keep the first 0 to 64 bytes.
static PREFIXES: [u128; 65] = {
    let mut masks = [u128::MAX; 65];
    let mut len = 0;
    while len < 16 {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};

static WORDS: WordTable = WordTable::new();

/// A perfect hash of the words that are not plain identifiers. A word is its bytes as a number.
struct WordTable {
    multiplier: u64,
    /// The word in each slot.
    words: [u128; SLOTS],
    /// The kind of each of those, and after them that of any other word for each slot. A look-up
    /// then takes no branch, which could not be predicted.
    kinds: [Kind; 2 * SLOTS],
}

const SLOTS: usize = 512;

impl WordTable {
    #[inline]
    fn kind(&self, word: u128) -> Kind {
        let slot = self.slot(word);
        self.kinds[slot + SLOTS * usize::from(self.words[slot] != word)]
    }

    const fn slot(&self, word: u128) -> usize {
        ((word as u64).wrapping_mul(self.multiplier) >> 55) as usize
    }

    /// Tries multipliers until no two words share a slot.
    const fn new() -> Self {
        const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
        let mut multiplier = GOLDEN;
        loop {
            let mut table =
                Self { multiplier, words: [0; SLOTS], kinds: [Kind::Identifier; 2 * SLOTS] };
            if table.add(KEYWORDS)
                && table.add(CONTEXTUAL)
                && table.add(RESTRICTED)
                && table.add(UNUSED)
            {
                return table;
            }
            multiplier = multiplier.wrapping_mul(GOLDEN);
        }
    }

    const fn add(&mut self, mut group: &[(Kind, &str)]) -> bool {
        while let [(kind, text), rest @ ..] = group {
            let mut padded = [0; 16];
            padded.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
            let word = u128::from_le_bytes(padded);
            let slot = self.slot(word);
            if self.words[slot] != 0 {
                return false;
            }
            (self.kinds[slot], self.words[slot]) = (*kind, word);
            group = rest;
        }
        true
    }
}

/// `Character.isJavaIdentifierStart`.
pub(super) fn is_start(c: char) -> bool {
    use GeneralCategory::*;
    let category = get_general_category(c);
    matches!(category, UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter)
        || matches!(category, OtherLetter | LetterNumber | CurrencySymbol | ConnectorPunctuation)
}

/// `Character.isJavaIdentifierPart`.
fn is_part(c: char) -> bool {
    use GeneralCategory::{DecimalNumber, NonspacingMark, SpacingMark};
    c.is_ascii_alphanumeric()
        || is_start(c)
        || is_ignorable(c)
        || matches!(get_general_category(c), DecimalNumber | NonspacingMark | SpacingMark)
}

/// `Character.isIdentifierIgnorable`: it may stand inside a name, and is no part of it.
pub(crate) fn is_ignorable(c: char) -> bool {
    matches!(c, '\0'..='\x08' | '\x0e'..='\x1b' | '\x7f'..='\u{9f}')
        || !c.is_ascii() && get_general_category(c) == GeneralCategory::Format
}
