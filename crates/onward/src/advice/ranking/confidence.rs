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
const OTHER: Bar = Bar { own: 0.95, rival: 0.02 };
/// With no statistics, one file is all the evidence there is.
const ALONE: Bar = Bar { own: 0.97, rival: 0.01 };
/// The same bracket in another place is plausible from this share on, and its partner from this.
const OTHER_PLACE: f32 = 0.0002;
const PARTNER: f32 = 0.004;

impl Bench<'_, '_> {
    /// Each repair comes with its share of the odds.
    pub(super) fn confidence<'r>(
        &self,
        (repair, share): (&Repair, f32),
        mut rivals: impl Iterator<Item = (&'r Repair, f32)>,
    ) -> Confidence {
        let bar = match self.guide.hints.statistics.is_empty() {
            _ if self.is_at_line_end(repair) => LINE_END,
            true => ALONE,
            false => OTHER,
        };
        // Which bracket within a line a repair adds or drops, if that is all that it does.
        let bracket = |repair: &Repair| {
            let only = repair.touched().next().filter(|_| repair.touched().count() == 1)?;
            self.page
                .changes_pair(repair, Role::Closer)
                .then(|| (self.page.kind(only), repair.growth()))
        };
        let is_plausible = |(rival, share): (&Repair, f32)| match (bracket(repair), bracket(rival))
        {
            (Some(own), Some(other)) if own == other => share >= OTHER_PLACE,
            (Some(_), Some(_)) => share >= PARTNER,
            _ => share >= bar.rival,
        };
        let is_rash =
            self.invents(repair) || self.halves_operator(repair) || self.loses_text(repair);
        let earned = if share < LIKELY || is_rash {
            Confidence::Guess
        } else if share < bar.own
            || rivals.any(is_plausible)
            || !self.is_harmless(repair)
            || self.has_earlier_twin(repair)
        {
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
            && matches!(edit.side, Side::Usual | Side::After)
            && self.page.starts_line(edit.tokens.end)
    }

    /// Whether a repair adds or drops a closer, and another within its line might as well be the one
    /// at fault, as in `f(a), b)`. Which of them it is changes what the line computes.
    fn has_earlier_twin(&self, repair: &Repair) -> bool {
        let (page, at) = (self.page, repair.tokens().start);
        let Some(own) = repair.touched().next().filter(|&it| page.role(it) == Role::Closer) else {
            return false;
        };
        let role = |index: usize| page.role(Piece::Copy(index));
        let is_twin = |index: usize| {
            page.kind(Piece::Copy(index)) == page.kind(own)
                && match role(index + 1) {
                    Role::Separator => true,
                    Role::Closer => false,
                    _ => repair.growth() < 0 && role(index.wrapping_sub(1)) != Role::Opener,
                }
        };
        let before = (0..at.saturating_sub(1)).rev().take(super::FAR_BACK);
        before.take_while(|&index| !page.starts_line(index + 1)).any(is_twin)
    }

    /// Whether a repair needs a name or a value that only the author knows.
    fn invents(&self, repair: &Repair) -> bool {
        let is_placeholder = |piece: &Piece| matches!(*piece, Piece::New(new) if self.tables.spelling(new).is_none());
        repair
            .edits
            .iter()
            .any(|edit| edit.text.is_none() && edit.pieces.iter().any(is_placeholder))
    }

    /// Whether a repair drops a string, sound or malformed, that is not there twice. Nobody types one
    /// by accident, so more likely something beside it is missing.
    fn loses_text(&self, repair: &Repair) -> bool {
        let (page, tokens) = (self.page, repair.tokens());
        let is_only_string = |at: usize| {
            let mut near = at.saturating_sub(2)..(at + 3).min(page.tokens.len());
            let role = page.role(Piece::Copy(at));
            (role == Role::Operand || role == Role::Invalid && page.lexeme(at).len() > 2)
                && page.lexeme(at).starts_with(['"', '\''])
                && !near.any(|other| other != at && page.lexeme(other) == page.lexeme(at))
        };
        matches!(repair.reason, Reason::SingleEdit | Reason::Insertion)
            && repair.edits[0].pieces.is_empty()
            && tokens.into_iter().any(is_only_string)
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
            // A mark after the end of a statement, and last on its line, belongs to nothing.
            (_, []) if edit.tokens.len() == 1 && self.is_left_over(edit.tokens.start) => true,
            (_, []) if page.role(Piece::Copy(edit.tokens.start)) == Role::Invalid => {
                let written = page.text(edit.tokens());
                written.chars().count() == 1
                    && !written
                        .contains(|c: char| c.is_alphanumeric() || "\"'!&|^~%*/+-<>=".contains(c))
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

    fn is_left_over(&self, index: usize) -> bool {
        let (page, before) = (self.page, Piece::Copy(index.wrapping_sub(1)));
        matches!(page.role(before), Role::Terminator | Role::BlockOpener | Role::BlockCloser)
            && !page.starts_line(index)
            && page.starts_line(index + 1)
            && matches!(page.lexeme(index).as_bytes(), [mark] if mark.is_ascii_punctuation() && !b"\"'".contains(mark))
    }
}
