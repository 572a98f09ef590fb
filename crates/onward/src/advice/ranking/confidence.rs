//! How far the best repair can be trusted.
//!
//! Its share of the odds is not enough: counts know nothing of meaning, and are overconfident where
//! two places for a bracket both parse. `onward-compare slips` shows how often each level is right.

use crate::advice::bench::Bench;
use crate::advice::page::Gap;
use crate::advice::repair::{Confidence, Piece, Reason, Repair, Side};
use crate::advice::roles::Role;

/// The least share of the odds for a likely repair.
const LIKELY: f32 = 0.6;

/// What a sure repair needs: its own least share, and the share from which a rival is plausible.
struct Bar {
    own: f32,
    rival: f32,
}

/// For a separator or terminator at the end of a line, which is half of all slips and has next to
/// never another meaning.
const LINE_END: Bar = Bar { own: 0.85, rival: 0.07 };
/// For a pair within a line, where a rival puts a bracket elsewhere.
const BRACKET: Bar = Bar { own: 0.97, rival: 0.001 };
const OTHER: Bar = Bar { own: 0.96, rival: 0.02 };

impl Bench<'_, '_> {
    /// Each repair comes with its share of the odds.
    pub(super) fn confidence<'r>(
        &self,
        (repair, share): (&Repair, f32),
        mut rivals: impl Iterator<Item = (&'r Repair, f32)>,
    ) -> Confidence {
        let moves_bracket = |repair: &Repair| self.page.changes_pair(repair, Role::Closer);
        let bar = match repair {
            _ if self.is_at_line_end(repair) => LINE_END,
            _ if moves_bracket(repair) => BRACKET,
            _ => OTHER,
        };
        let is_plausible = |(rival, share): (&Repair, f32)| {
            share >= if moves_bracket(rival) { bar.rival } else { bar.rival.max(OTHER.rival) }
        };
        let earned = if share < LIKELY || self.invents(repair) || self.halves_operator(repair) {
            Confidence::Guess
        } else if share < bar.own || rivals.any(is_plausible) || !self.is_harmless(repair) {
            Confidence::Likely
        } else {
            Confidence::Sure
        };
        earned.min(repair.confidence)
    }

    fn is_at_line_end(&self, repair: &Repair) -> bool {
        let is_delimiter =
            |piece| matches!(self.page.role(piece), Role::Separator | Role::Terminator);
        let (edit, mut touched) = (&repair.edits[0], repair.touched());
        touched.next().is_some_and(is_delimiter)
            && touched.next().is_none()
            && edit.side == Side::After
            && self.page.starts_line(edit.tokens.end)
    }

    /// Whether a repair needs a name or a value that only the author knows.
    fn invents(&self, repair: &Repair) -> bool {
        let is_placeholder = |piece: &Piece| matches!(*piece, Piece::New(new) if self.tables.spelling(new).is_none());
        repair
            .edits
            .iter()
            .any(|edit| edit.text.is_none() && edit.pieces.iter().any(is_placeholder))
    }

    /// Whether a repair drops one of two like operators that touch. Those are more often another
    /// language's operator than a slip of the finger: `**`, `//`.
    fn halves_operator(&self, repair: &Repair) -> bool {
        let (page, at) = (self.page, repair.tokens().start);
        let is_twin = |later: usize| {
            page.gap(later) == Gap::Tight
                && page.lexeme(later) == page.lexeme(later.wrapping_sub(1))
        };
        repair.reason == Reason::SingleEdit
            && repair.growth() < 0
            && page.role(Piece::Copy(at)) == Role::Operator
            && page.lexeme(at) != "."
            && (is_twin(at) || is_twin(at + 1))
    }

    /// Whether a repair only says what was evidently meant. It adds and drops no name, value or
    /// operator, since a program that then compiles could compute something else.
    fn is_harmless(&self, repair: &Repair) -> bool {
        let (page, edit) = (self.page, &repair.edits[0]);
        let is_punctuation = |piece| page.role(piece).is_punctuation();
        let is_forced = |piece| {
            edit.tokens == (self.error.index..self.error.index)
                && self
                    .error
                    .expected
                    .iter()
                    .all(|&it| self.guide.hints.kind(it) == page.kind(piece))
        };
        match (&repair.reason, &edit.pieces[..]) {
            (Reason::Misspelling | Reason::Rewrite(_), _) => true,
            (Reason::Pattern(_), _) => repair.pattern_cost <= Some(1),
            (Reason::Lookalike | Reason::WordBreak | Reason::NotCode | Reason::Pair, _) => false,
            // With more than one closer missing at the end, more than closers may be.
            (_, [_, _, ..] | [_])
                if edit.tokens.end == page.tokens.len()
                    && edit.pieces.len() + edit.tokens.len() > 1 =>
            {
                false
            }
            (_, &[new]) if edit.tokens.is_empty() => {
                // A keyword that ends a block's head, as `then` does, says nothing new either.
                let ends_head = page.role(new) == Role::Keyword
                    && edit.side == Side::After
                    && page.gap(edit.tokens.start) == Gap::In;
                is_punctuation(new)
                    || is_forced(new)
                    || ends_head && self.guide.hints.cost(page.kind(new)) == 1
            }
            (_, []) if page.role(Piece::Copy(edit.tokens.start)) == Role::Invalid => {
                let written = page.text(edit.tokens());
                written.chars().count() == 1
                    && !written.contains(|c: char| {
                        c.is_alphanumeric() || "\"'!&|^~%*/+-<>=$#@?".contains(c)
                    })
            }
            // A separator too many within a line may as well be an element too few.
            (_, [])
                if page.role(Piece::Copy(edit.tokens.start)) == Role::Separator
                    && !page.starts_line(edit.tokens.end) =>
            {
                page.role(Piece::Copy(edit.tokens.end)) == Role::BlockCloser
            }
            _ => repair.touched().all(is_punctuation),
        }
    }
}
