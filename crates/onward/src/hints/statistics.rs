//! How often each kind of token follows others, for telling likely repairs from odd ones.

use hashbrown::HashMap;

use crate::TerminalId;

/// An n-gram model with Witten-Bell smoothing.
#[derive(Clone, Debug, Default)]
pub(crate) struct Statistics {
    counts: HashMap<u64, f32>,
    /// For each context, the sum of its counts and how many kinds were seen after it.
    contexts: HashMap<u64, (f32, f32)>,
}

impl Statistics {
    /// The most tokens that a count looks back on.
    pub(crate) const CONTEXT: usize = 3;

    pub(crate) fn is_empty(&self) -> bool {
        self.counts.is_empty()
    }

    pub(super) fn add(&mut self, context: &[TerminalId], next: TerminalId, count: u32) {
        for key in keys(context) {
            let seen = self.counts.entry(extended(key, next)).or_default();
            let (sum, kinds) = self.contexts.entry(key).or_default();
            *kinds += f32::from(*seen == 0.0);
            *sum += count as f32;
            *seen += count as f32;
        }
    }

    /// The log of the probability of `kinds`, given the first [`Self::CONTEXT`] of them.
    pub(crate) fn log_probability(&self, kinds: &[TerminalId]) -> f32 {
        let of_last = |gram: &[TerminalId]| {
            let (context, next) = (&gram[..Self::CONTEXT], gram[Self::CONTEXT]);
            // Nothing is known of a context, or of what follows it, unless it is of the shorter one.
            let (mut probability, mut count) = (0.01, 1.0);
            for (key, &(sum, kinds)) in
                keys(context).map_while(|key| Some((key, self.contexts.get(&key)?)))
            {
                if count > 0.0 {
                    count = self.counts.get(&extended(key, next)).copied().unwrap_or_default();
                }
                probability = (count + kinds * probability) / (sum + kinds);
            }
            probability
        };
        kinds.windows(Self::CONTEXT + 1).map(|gram| crate::math::ln(of_last(gram))).sum()
    }
}

/// A key for each suffix of `context`, shortest first.
fn keys(context: &[TerminalId]) -> impl Iterator<Item = u64> {
    let longer = context.iter().rev().scan(0, |key, &kind| {
        *key = extended(*key, kind);
        Some(*key)
    });
    core::iter::once(0).chain(longer)
}

fn extended(key: u64, kind: TerminalId) -> u64 {
    key << 16 | u64::from(kind.0.wrapping_add(1))
}
