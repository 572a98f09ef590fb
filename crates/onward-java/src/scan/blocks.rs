//! Scanning 64 bytes at a time with AVX2, where the processor has it.
//!
//! Vector instructions sort the bytes into classes, a bit for each. The bits tell where words and
//! symbols of one byte start and end, so those take no branch. A lexeme of any other kind is a
//! *stop*, and goes the portable way.

use std::arch::x86_64::*;
use std::hint::select_unpredictable;

use super::{LONE, Lexeme, Scanner, kinds_of, word};
use crate::kind::Kind;

/// A block, and room to read 16 bytes from any place in it.
type Window = [u8; 64 + 16];

/// A set of ASCII bytes: for each low half of a byte, a bit for each high half.
type Set = [u8; 16];

const WORD: Set = set(b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_0123456789");
const DIGITS: Set = set(b"0123456789");
const BLANKS: Set = set(b" \t\r\n");
/// Each is a lexeme by itself, unless another or a digit follows.
const OPERATORS: &[u8] = b".=<>!+*&|:%^";

static KINDS: [Kind; 256] = kinds_of(OPERATORS, super::SEPARATORS);

const fn set(mut bytes: &[u8]) -> Set {
    let mut set = [0; 16];
    while let [byte, rest @ ..] = bytes {
        set[*byte as usize % 16] |= 1 << (*byte / 16);
        bytes = rest;
    }
    set
}

impl Scanner<'_> {
    /// Scans up to `end` or near the end of the text, if the processor can.
    #[allow(unsafe_code, reason = "docs/speed.md has the gain")]
    pub(super) fn advance_by_blocks(&mut self, end: usize) {
        if is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("popcnt")
        {
            // SAFETY: `blocks` is safe code that needs just the features which were found.
            unsafe { self.blocks(end) }
        }
    }

    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    fn blocks(&mut self, end: usize) {
        let (bytes, mut at) = (self.bytes(), self.read);
        while let Some(window) = bytes[at..].first_chunk().filter(|_| at < end) {
            at += self.block(window, at);
        }
        self.read = at;
    }

    /// Scans most of the block at `at`, and any lexeme that reaches beyond. Returns how many bytes.
    #[inline]
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    fn block(&mut self, window: &Window, at: usize) -> usize {
        let [words, digits, blanks, separators, operators] =
            classes(window, const { [WORD, DIGITS, BLANKS, set(LONE), set(OPERATORS)] });
        let others = !(words | blanks | separators | operators);
        let hard = others | operators & (operators | digits) >> 1 | 1 << 63;
        let mut done = 0;
        while done < 63 {
            let ahead = u64::MAX << done;
            let words = words & ahead;
            let word_starts = words & !(words << 1);
            let stop = (hard & ahead | digits & word_starts).trailing_zeros();
            let starts = (word_starts | separators | operators) & ahead & ((1 << stop) - 1);
            // A word that touches the stop may go on through it, as with `$`.
            let touches = (words << 1 & (words | others)) >> stop & 1 == 1;
            let end = select_unpredictable(touches, (starts | 1).ilog2(), stop) as usize;
            self.add_plain(window, at, starts & ((1 << end) - 1), words);
            if stop == 63 && end > 0 {
                return end;
            }
            done = self.step(at + end) - at;
        }
        done
    }

    /// Adds the word or the symbol of one byte at each of the `starts`.
    #[inline(always)]
    fn add_plain(&mut self, window: &Window, at: usize, mut starts: u64, words: u64) {
        self.lexemes.extend((0..starts.count_ones()).map(|_| {
            let start = starts.trailing_zeros() as usize % 64;
            starts &= starts.wrapping_sub(1);
            let len = (words >> start).trailing_ones() as usize;
            // A symbol passes for an empty identifier, and its own kind sorts after that.
            let as_word = word::kind(window[start..].as_chunks().0[0], len);
            let kind = as_word.max(KINDS[usize::from(window[start])]);
            Lexeme { kind, start: (at + start) as u32, end: (at + start + len.max(1)) as u32 }
        }));
    }
}

/// For each set, which bytes of the block are in it.
#[inline]
#[target_feature(enable = "avx2")]
fn classes<const N: usize>(window: &Window, sets: [Set; N]) -> [u64; N] {
    let (quarters, mut masks) = (window.as_chunks().0, [0; N]);
    let bits = u128::to_le_bytes(0x8040_2010_0804_0201);
    for half in 0..2 {
        let bytes = vector(quarters[2 * half], quarters[2 * half + 1]);
        let high = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
        let bit = _mm256_shuffle_epi8(vector(bits, bits), high);
        for (mask, set) in masks.iter_mut().zip(sets) {
            let found = _mm256_and_si256(_mm256_shuffle_epi8(vector(set, set), bytes), bit);
            let absent = _mm256_movemask_epi8(_mm256_cmpeq_epi8(found, _mm256_setzero_si256()));
            *mask |= u64::from(!absent as u32) << (32 * half);
        }
    }
    masks
}

#[inline]
#[target_feature(enable = "avx2")]
fn vector(low: [u8; 16], high: [u8; 16]) -> __m256i {
    let (low, high) = (i128::from_le_bytes(low), i128::from_le_bytes(high));
    _mm256_setr_epi64x(low as i64, (low >> 64) as i64, high as i64, (high >> 64) as i64)
}

#[cfg(test)]
mod tests {
    use rand::prelude::*;

    use super::*;

    #[test]
    fn blocks_give_the_lexemes_of_the_portable_way() {
        let (long, mut rng) = ("x".repeat(70), StdRng::seed_from_u64(1));
        let mut pieces: Vec<_> =
            "a if int non sealed _ $ 1 0x é \u{1} \\ / // /* */ \" ' -".split(' ').collect();
        pieces.extend(crate::kind::SYMBOLS.iter().map(|symbol| symbol.1));
        pieces.extend(
            [&long, "synchronized", "a", "b", " ", " ", " ", "\t", "\n", "\n", "\r\n"].repeat(4),
        );
        for _ in 0..4000 {
            let text: String = (0..100).map(|_| *pieces.choose(&mut rng).unwrap()).collect();
            let mut portable = Scanner::new(&text);
            portable.advance_by_lexemes(text.len());
            assert_eq!(crate::scan::scan(&text).lexemes, portable.lexemes, "{text}");
        }
    }
}
