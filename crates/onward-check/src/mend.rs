//! Applying fixes, and keeping those that lead to fewer mistakes.

use onward_report::Source;

use crate::checker::Checker;

/// The most fixes that one call tries.
const MAX_ATTEMPTS: usize = 1000;
/// Each try reads the source again. Tries stop when they add up to this many bytes.
const MAX_BYTES: usize = 500_000_000;
/// How many fixes in a row may leave no fewer mistakes.
const MAX_TENTATIVE: usize = 8;

/// A source after its automatic fixes.
#[derive(Clone, Debug)]
pub struct Mended {
    source: Source,
    fixed: usize,
    remaining: usize,
}

impl Mended {
    /// The new source, in the old one's encoding.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// How many fixes were applied.
    pub fn fixed(&self) -> usize {
        self.fixed
    }

    /// How many mistakes are left.
    pub fn remaining(&self) -> usize {
        self.remaining
    }
}

impl Checker<'_> {
    /// Applies the best fix for each mistake, if it is
    /// [automatic](onward_report::Fix::is_automatic) and leaves fewer mistakes, alone or with the
    /// few after it. A lesser fix is never taken in its place.
    ///
    /// Fixes go in one at a time from the top, so that each is chosen with all before it mended.
    /// One call tries at most 1,000, and fewer in a file of over 500 kB.
    pub fn mend(&self, source: Source) -> Mended {
        let count = |source: &Source| self.advice(false).max_errors(usize::MAX).check(source).len();
        let attempts = (MAX_BYTES / (source.text().len() + 1)).clamp(1, MAX_ATTEMPTS);
        let mut best = Mended { remaining: count(&source), source, fixed: 0 };
        // A fix may uncover a mistake that its own had hidden. It is kept if mending that pays off.
        let mut tentative: Option<Mended> = None;
        let mut checker = self.advice(true).max_errors(1);
        for _ in 0..attempts {
            if checker.wanted.skipped >= best.remaining {
                break;
            }
            let from = tentative.as_ref().unwrap_or(&best);
            let diagnostics = checker.check(&from.source);
            let fix = diagnostics.first().and_then(|diagnostic| diagnostic.fixes().first());
            let source = fix
                .filter(|fix| fix.is_automatic())
                .and_then(|fix| from.source.edited(fix.edits()));
            let next = source.map(|source| Mended {
                remaining: count(&source),
                source,
                fixed: from.fixed + 1,
            });
            tentative = None;
            match next {
                Some(next) if next.remaining < best.remaining => best = next,
                Some(next) if next.fixed - best.fixed < MAX_TENTATIVE => tentative = Some(next),
                _ => checker.wanted.skipped += 1,
            }
        }
        best
    }
}
