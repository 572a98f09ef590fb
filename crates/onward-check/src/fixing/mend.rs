//! Applying fixes.

use onward_report::{Confidence, Fix, Source};

use crate::checker::Checker;
use crate::fixing::{applicable, edits_of};

/// A fix may uncover a mistake that its own had hidden, which takes another round.
const MAX_ROUNDS: usize = 32;
/// How many rounds in a row may leave no fewer mistakes.
const MAX_TENTATIVE: usize = 8;

/// A source after its automatic fixes.
#[derive(Clone, Debug)]
pub struct Mended {
    source: Source,
    fixed: usize,
    remaining: usize,
    likely: usize,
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

    /// How many of those have a likely fix that was held back.
    pub fn likely(&self) -> usize {
        self.likely
    }
}

impl Checker<'_> {
    /// Applies the sure fixes: see [`mend_with`](Self::mend_with).
    ///
    /// ```
    /// # let language = onward_check::example::nested();
    /// use onward_check::{Checker, Source};
    ///
    /// // S → "(" S ")" | "x"
    /// let mended = Checker::new(&language).mend(Source::new("(x)"));
    /// assert_eq!((mended.source().text(), mended.fixed(), mended.remaining()), ("(x)", 0, 0));
    /// ```
    pub fn mend(&self, source: Source) -> Mended {
        self.mend_with(source, Confidence::Sure)
    }

    /// Applies the first fix for each mistake, if it has at least this confidence and is no guess.
    /// Nothing is changed in a file in another language, nor in or next to a flood or a conflict.
    ///
    /// All fixes of a round go in together, and the file is then checked again. The rounds are few,
    /// so the time is linear. The result is that of the round which left the fewest mistakes.
    pub fn mend_with(&self, source: Source, least: Confidence) -> Mended {
        let checker = self.advice(true).max_errors(usize::MAX).probable(false);
        let (mut source, mut fixed, mut tentative) = (source, 0, 0);
        let (mut best, mut last): (Option<Mended>, _) = (None, Vec::new());
        for round in 0..=MAX_ROUNDS {
            let diagnostics = checker.check_syntax(&source);
            let fixes = applicable(&source, &diagnostics, |it| {
                it.help().filter(|fix| fix.confidence() >= least)
            });
            let edited = (round < MAX_ROUNDS && !fixes.is_empty())
                .then(|| source.edited(&edits_of(&fixes)))
                .flatten();
            tentative += 1;
            if best.as_ref().is_none_or(|best| diagnostics.len() < best.remaining) {
                let is_held_back = |fix: &&Fix| fix.confidence() < least;
                let likely =
                    applicable(&source, &diagnostics, |it| it.help().filter(is_held_back)).len();
                (best, tentative) =
                    (Some(Mended { source, fixed, remaining: diagnostics.len(), likely }), 0);
                last.clone_from(&diagnostics);
            }
            let Some(edited) = edited.filter(|_| tentative < MAX_TENTATIVE) else { break };
            (source, fixed) = (edited, fixed + fixes.len());
        }
        let mut best = best.expect("the first round is the best so far");
        best.remaining += self.language().own_diagnostics(best.source.text(), &last).len();
        best
    }
}
