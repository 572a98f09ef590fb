//! How often each kind of token follows others, for telling likely repairs from odd ones.

use hashbrown::HashMap;

use crate::TerminalId;
use crate::math::ln;

/// The probability of a kind of which nothing is known.
const UNKNOWN: f32 = 0.01;

/// The counts as the hints give them.
#[derive(Default)]
pub(super) struct Counts {
    /// By a context and the kind after it.
    runs: HashMap<u64, f32>,
    /// For each context, the sum of its counts and how many kinds were seen after it.
    contexts: HashMap<u64, (f32, f32)>,
}

impl Counts {
    pub(super) fn add(&mut self, context: &[TerminalId], next: TerminalId, count: u32) {
        for key in keys(context) {
            let seen = self.runs.entry(extended(key, next)).or_default();
            let (sum, kinds) = self.contexts.entry(key).or_default();
            *kinds += f32::from(*seen == 0.0);
            *sum += count as f32;
            *seen += count as f32;
        }
    }

    /// The probability of a run that has been seen. All its shorter forms have then been seen too.
    fn probability(&self, run: u64) -> f32 {
        let (context, next) = (run >> 16, run & 0xFFFF);
        let shorter =
            if context == 0 { UNKNOWN } else { self.probability(context & !0xFFFF | next) };
        let (sum, kinds) = self.contexts[&context];
        (self.runs[&run] + kinds * shorter) / (sum + kinds)
    }
}

/// An n-gram model with Witten-Bell smoothing. It is stored in back-off form, so that a run which has
/// been seen takes one look-up.
#[derive(Clone, Debug, Default)]
pub(crate) struct Statistics {
    /// For each run that has been seen, the log of the probability of its last kind.
    runs: HashMap<u64, f32>,
    /// For each context, the log of the share that it leaves to the context which is one shorter.
    backoffs: HashMap<u64, f32>,
}

impl Statistics {
    /// The most tokens that a count looks back on.
    pub(crate) const CONTEXT: usize = 3;

    pub(super) fn new(counts: &Counts) -> Self {
        let backoff = |(&key, &(sum, kinds)): (&u64, &(f32, f32))| (key, ln(kinds / (sum + kinds)));
        Self {
            runs: counts.runs.keys().map(|&run| (run, ln(counts.probability(run)))).collect(),
            backoffs: counts.contexts.iter().map(backoff).collect(),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    /// The log of the probability of `kinds`, given the first [`Self::CONTEXT`] of them.
    pub(crate) fn log_probability(&self, kinds: &[TerminalId]) -> f32 {
        let of_last = |run: &[TerminalId]| {
            let mut context = run[..Self::CONTEXT].iter().rfold(0, |key, &it| extended(key, it));
            let mut sum = 0.0;
            for _ in 0..=Self::CONTEXT {
                if let Some(known) = self.runs.get(&extended(context, run[Self::CONTEXT])) {
                    return sum + known;
                }
                sum += self.backoffs.get(&context).unwrap_or(&0.0);
                context >>= 16;
            }
            sum + ln(UNKNOWN)
        };
        kinds.windows(Self::CONTEXT + 1).map(of_last).sum()
    }
}

/// A key for each suffix of `context`, shortest first. The oldest kind has the lowest bits.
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unseen_run_falls_back_on_shorter_contexts() {
        let [a, b, c] = [1, 2, 3].map(TerminalId::new);
        let mut counts = Counts::default();
        counts.add(&[a, a, b], c, 3);
        counts.add(&[b], a, 1);
        let statistics = Statistics::new(&counts);
        let after_b = (3.0 + 2.0 * (3.0 + 2.0 * UNKNOWN) / 6.0) / 6.0;
        let cases = [
            ([a, a, b, c], (3.0 + (3.0 + after_b) / 4.0) / 4.0),
            ([c, c, b, c], after_b),
            ([a, a, b, b], UNKNOWN / 3.0 / 3.0 / 4.0 / 4.0),
        ];
        for (run, probability) in cases {
            assert!((statistics.log_probability(&run) - ln(probability)).abs() < 1e-5, "{run:?}");
        }
    }
}
