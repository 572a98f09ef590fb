//! A grammar's spellings, and what people type in their place.

use alloc::string::String;
use alloc::vec::Vec;

use hashbrown::HashMap;

use crate::conventions::{CONFUSABLE, SYNONYMS};
use crate::{Tables, TerminalId};

/// The spellings of the kinds that a fix may insert.
#[derive(Clone, Debug, Default)]
pub(super) struct Spellings {
    /// The keywords, each with its [`letters`].
    words: Vec<(TerminalId, String, u32)>,
    pub(super) marks: Vec<(TerminalId, String)>,
    kinds: HashMap<String, TerminalId>,
    /// By what other languages write.
    synonyms: HashMap<&'static str, Vec<TerminalId>>,
}

impl Spellings {
    pub(super) fn new(tables: &Tables, kinds: impl Iterator<Item = TerminalId>) -> Self {
        let mut this = Self::default();
        for (kind, text) in kinds.filter_map(|kind| Some((kind, tables.spelling(kind)?))) {
            match is_word(text) {
                true => this.words.push((kind, text.into(), letters(text))),
                false => this.marks.push((kind, text.into())),
            }
            this.kinds.insert(text.into(), kind);
        }
        for group in SYNONYMS {
            // Of two marks in one group, a language that has both means something else by the later:
            // `/=` divides wherever there is `!=`.
            let own = group.iter().filter_map(|&text| Some((text, this.kind(text)?)));
            let (words, marks): (Vec<_>, Vec<_>) = own.partition(|it| is_word(it.0));
            for (text, kind) in words.into_iter().chain(marks.into_iter().take(1)) {
                for &other in group.iter().filter(|&&other| other != text) {
                    this.synonyms.entry(other).or_default().push(kind);
                }
            }
        }
        this
    }

    pub(super) fn kind(&self, text: &str) -> Option<TerminalId> {
        self.kinds.get(text).copied()
    }

    /// The keywords that `word` may be a misspelling of.
    pub(super) fn resembling(&self, word: &str) -> impl Iterator<Item = TerminalId> {
        // Each of two slips brings in at most one letter, and loses at most one.
        let own = letters(word);
        let is_near =
            move |other: u32| (own & !other).count_ones().max((other & !own).count_ones()) <= 2;
        self.words
            .iter()
            .filter(move |it| is_near(it.2) && is_misspelling(word, &it.1))
            .map(|it| it.0)
    }

    /// The longer keywords that start with `word`.
    pub(super) fn starting_with(&self, word: &str) -> impl Iterator<Item = TerminalId> {
        self.words
            .iter()
            .filter(move |it| it.1.len() > word.len() && it.1.starts_with(word))
            .map(|it| it.0)
    }

    /// The kinds for which another language writes `text`.
    pub(super) fn synonyms(&self, text: &str) -> &[TerminalId] {
        self.synonyms.get(text).map_or(&[], Vec::as_slice)
    }
}

/// A bit for each letter in `word`, whatever its case. Other bytes share those bits.
fn letters(word: &str) -> u32 {
    word.bytes().fold(0, |bits, byte| bits | 1 << (byte % 32))
}

pub(super) fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

/// Whether one mark is easily typed for the other.
pub(super) fn are_alike(written: &str, meant: &str) -> bool {
    match (written.as_bytes(), meant.as_bytes()) {
        _ if is_word(written) || is_word(meant) => false,
        ([_], [_]) => {
            CONFUSABLE.iter().any(|group| group.contains(written) && group.contains(meant))
        }
        (a, b) => {
            a.len().abs_diff(b.len()) <= 1
                && a.iter().any(|byte| b.contains(byte))
                && within(a, b, 1)
        }
    }
}

/// Whether two marks differ only in the order or the number of their characters.
pub(super) fn have_same_characters(a: &str, b: &str) -> bool {
    let is_within = |a: &str, b: &str| a.chars().all(|c| b.contains(c) && !c.is_alphanumeric());
    !a.is_empty() && is_within(a, b) && is_within(b, a)
}

/// Whether `word` is `keyword` but for case and one slip of the keyboard, or two in a long word.
fn is_misspelling(word: &str, keyword: &str) -> bool {
    let (word, keyword) = (word.as_bytes(), keyword.as_bytes());
    let slips = match keyword.len().max(word.len()) {
        0..=2 => usize::from(word.len() == 2 && keyword == [word[1], word[0]]),
        3..=7 => 1,
        _ => 2,
    };
    word.len().abs_diff(keyword.len()) <= slips
        && keyword.iter().all(u8::is_ascii_alphabetic)
        && within(word, keyword, slips)
}

fn within(a: &[u8], b: &[u8], slips: usize) -> bool {
    let same = a.iter().zip(b).take_while(|(x, y)| x.eq_ignore_ascii_case(y)).count();
    let (a, b) = (&a[same..], &b[same..]);
    if a.is_empty() || b.is_empty() || slips == 0 {
        return a.len() + b.len() <= slips;
    }
    let swapped = a.len() > 1 && b.len() > 1 && [a[1], a[0]].eq_ignore_ascii_case(&b[..2]);
    let skips = [(1, 0), (0, 1), (1, 1), (2, 2)];
    skips[..3 + usize::from(swapped)].iter().any(|&(i, j)| within(&a[i..], &b[j..], slips - 1))
}

#[cfg(test)]
mod tests {
    use super::{are_alike, is_misspelling as near};

    #[test]
    fn misspellings() {
        assert!(near("Public", "public") && near("pubilc", "public") && near("retun", "return"));
        assert!(near("implemnt", "implements") && near("fi", "if") && near("IF", "if"));
        assert!(!near("i", "if") && !near("it", "if"));
        assert!(!near("count", "const") && !near("x", "+"));
    }

    #[test]
    fn lookalikes() {
        let alike =
            [("=>", "->"), ("=>", ">="), ("=", "=="), ("===", "=="), (",", ";"), ("]", ")")];
        let unlike = [("+", "*"), ("&&", "||"), ("(", ")"), ("if", "in")];
        assert_eq!(alike.map(|(written, meant)| are_alike(written, meant)), [true; 6]);
        assert_eq!(unlike.map(|(written, meant)| are_alike(written, meant)), [false; 4]);
    }
}
