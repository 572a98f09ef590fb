//! Applying fixes, as long as each leaves fewer mistakes.

use onward_report::{Diagnostic, Edit, Fix, Source};

use crate::Checker;

/// The most fixes that one call applies.
const MAX_FIXES: usize = 1000;
/// How often one call checks the source again.
const MAX_CHECKS: usize = 64;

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
    /// Applies the best fix for each mistake, if it is [automatic](Fix::is_automatic) and leaves
    /// fewer mistakes. A lesser fix is never taken in its place. One call applies at most 1,000.
    pub fn mend(&self, source: Source) -> Mended {
        let count = |source: &Source| self.advice(false).max_errors(usize::MAX).check(source).len();
        let mut mended = Mended { remaining: count(&source), source, fixed: 0 };
        let mut checks = 0..MAX_CHECKS;
        while mended.remaining > 0 && mended.fixed < MAX_FIXES {
            let diagnostics =
                self.advice(true).max_errors(MAX_FIXES - mended.fixed).check(&mended.source);
            let best = diagnostics.iter().map(Diagnostic::fixes).filter_map(<[Fix]>::first);
            let fixes: Vec<&Fix> = best.filter(|fix| fix.is_automatic()).collect();
            // All at once is the common case. Failing that, halves, quarters and so on.
            let sizes = std::iter::successors(Some(fixes.len().max(1)), |&n| {
                (n > 1).then(|| n.div_ceil(2))
            });
            let batches = sizes.flat_map(|size| fixes.chunks(size));
            let better = batches.zip(&mut checks).find_map(|(batch, _)| {
                let mut edits: Vec<Edit> =
                    batch.iter().flat_map(|fix| fix.edits()).cloned().collect();
                edits.sort_by_key(|edit| (edit.span().start, edit.span().end));
                let source = mended.source.edited(&edits)?;
                let remaining = count(&source);
                let fixed = mended.fixed + batch.len();
                (remaining + batch.len() <= mended.remaining).then_some(Mended {
                    source,
                    fixed,
                    remaining,
                })
            });
            let Some(better) = better else { break };
            mended = better;
        }
        mended
    }
}
