//! Which kinds of token each name or literal has had beside it.

use hashbrown::HashMap;
use smallvec::SmallVec;

use crate::TerminalId;
use crate::math::ln;

/// Words that agree in so many bytes count as one.
const SIGNIFICANT: usize = 32;

/// How often something came before a word, and how often after it.
type Counts = [u16; 2];

#[derive(Debug)]
pub(super) struct Words(HashMap<u64, Neighbours>);

#[derive(Debug, Default)]
struct Neighbours {
    all: Counts,
    by_kind: SmallVec<[(TerminalId, Counts); 4]>,
}

impl Words {
    /// For the words among so many tokens.
    pub(super) fn new(tokens: usize) -> Self {
        Self(HashMap::with_capacity((tokens / 6).min(200)))
    }

    /// Changes the counts for the kinds before and after `word`.
    pub(super) fn count(&mut self, word: &str, kinds: [Option<TerminalId>; 2], change: i16) {
        let Neighbours { all, by_kind } = self.0.entry(word_hash(word)).or_default();
        for (side, kind) in kinds.into_iter().enumerate() {
            let Some(kind) = kind else { continue };
            let at = by_kind.iter().position(|it| it.0 == kind).unwrap_or_else(|| {
                by_kind.push((kind, [0; 2]));
                by_kind.len() - 1
            });
            for counts in [&mut *all, &mut by_kind[at].1] {
                counts[side] = counts[side].saturating_add_signed(change);
            }
        }
    }

    /// Above 0 if `word` has had this kind on this side, and below 0 if it has always had others.
    pub(super) fn familiarity(&self, word: &str, side: usize, kind: TerminalId) -> f32 {
        let Some(Neighbours { all, by_kind }) = self.0.get(&word_hash(word)) else { return 0.0 };
        let count = by_kind.iter().find(|it| it.0 == kind).map_or(0, |it| it.1[side]);
        ln((2.0 * f32::from(count) + 0.3) / (f32::from(all[side]) + 1.0) / 0.3)
    }

    pub(super) fn knows(&self, word: &str) -> bool {
        self.0.get(&word_hash(word)).is_some_and(|it| it.all != [0; 2])
    }
}

/// A hash that is the same on every machine. It takes eight bytes at a time.
pub(super) fn word_hash(word: &str) -> u64 {
    let mix = |hash: u64, part: u64| {
        let product = u128::from(hash ^ part) * 0x9E37_79B9_7F4A_7C15;
        (product >> 64) as u64 ^ product as u64
    };
    let bytes = &word.as_bytes()[..word.len().min(SIGNIFICANT)];
    let (mut hash, mut rest) = (mix(1, bytes.len() as u64 + 2), bytes);
    while let Some((chunk, more)) = rest.split_first_chunk() {
        (hash, rest) = (mix(hash, u64::from_le_bytes(*chunk)), more);
    }
    // Parts that overlap cover the rest with no loop.
    let half = |it: &[u8; 4]| u64::from(u32::from_le_bytes(*it));
    let last = match (rest.first_chunk(), rest.last_chunk()) {
        (Some(first), Some(last)) => half(first) << 32 | half(last),
        _ if rest.is_empty() => 0,
        _ => half(&[rest[0], rest[rest.len() / 2], rest[rest.len() - 1], 0]),
    };
    mix(hash, last)
}

#[cfg(test)]
mod tests {
    use alloc::string::String;
    use alloc::vec::Vec;

    use super::*;

    #[test]
    fn every_byte_of_a_word_counts() {
        let word =
            |len, odd| (0..len).map(|at| if at == odd { 'b' } else { 'a' }).collect::<String>();
        let words = (0..=SIGNIFICANT).flat_map(|len| (0..=len).map(move |odd| word(len, odd)));
        let mut hashes: Vec<_> = words.map(|it| word_hash(&it)).collect();
        hashes.sort_unstable();
        assert!(hashes.windows(2).all(|pair| pair[0] != pair[1]));
    }
}
