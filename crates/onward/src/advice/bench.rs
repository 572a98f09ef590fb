//! One error on the bench: all that finding and judging its repairs works with.

use core::ops::Range;

use super::guide::Guide;
use super::page::Page;
use super::repair::{Piece, Repair};
use super::trials::Trials;
use crate::{SyntaxError, Tables, TerminalId};

pub(super) struct Bench<'b, 'a> {
    pub(super) tables: &'a Tables,
    pub(super) guide: &'a Guide,
    pub(super) page: &'b Page<'a>,
    /// They have entered the error's fragment.
    pub(super) trials: &'b mut Trials<'a>,
    pub(super) error: &'b SyntaxError,
    /// The errors after it.
    pub(super) later: &'b [SyntaxError],
    /// Whether a repair may answer those too.
    pub(super) may_join: bool,
}

impl<'a> Bench<'_, 'a> {
    /// The places where a repair can start: the error's fragment, and the offending token.
    pub(super) fn places(&self) -> Range<usize> {
        self.error.fragment.tokens.start..self.error.index + 1
    }

    /// The token at `index` and the later segments of its lexeme.
    pub(super) fn lexeme(&self, index: usize) -> Option<Range<usize>> {
        let tokens = self.page.tokens;
        tokens.get(index).filter(|token| !token.is_continuation())?;
        let segments = tokens[index + 1..].iter().take_while(|token| token.is_continuation());
        Some(index..index + 1 + segments.count())
    }

    pub(super) fn is_inside_lexeme(&self, index: usize) -> bool {
        self.page.tokens.get(index).is_some_and(|token| token.is_continuation())
    }

    /// The readings of a token, or of the end of input.
    pub(super) fn readings(&self, index: usize) -> &'a [TerminalId] {
        self.page.tokens.get(index).map_or(&[TerminalId::END], |token| token.readings())
    }

    /// Puts the parser just after `repair`, if it takes it.
    pub(super) fn apply(&mut self, repair: &Repair) -> bool {
        self.trials.go_to(repair.tokens().start);
        let lexed = &repair.edits[0].lexed;
        self.trials.stacks.shift_all(lexed) == lexed.len()
            && repair.apply(repair.tokens()).skip(lexed.len()).all(|piece| match piece {
                Piece::New(terminal) => self.trials.stacks.shift(&self.guide.token(terminal)),
                Piece::Copy(index) => self.trials.stacks.shift(&self.page.tokens[index]),
            })
    }

    /// The number of the first token refused after `repair`, or at least `limit`.
    pub(super) fn reach(&mut self, repair: &Repair, limit: usize) -> usize {
        let end = repair.tokens().end;
        if self.apply(repair) { self.trials.run(end, limit.max(end + 1)) } else { 0 }
    }

    /// As [`reach`](Self::reach), sharing the work with other runs to the same `limit`.
    pub(super) fn reach_sharing(&mut self, repair: &Repair, limit: usize) -> usize {
        let end = repair.tokens().end;
        if self.apply(repair) {
            self.trials.run_far(end, self.error.index, limit.max(end + 1))
        } else {
            0
        }
    }

    /// The token that `repair` cannot get past: that of the first later error whose fragment it
    /// leaves alone. With none, it is one past the end of input.
    pub(super) fn horizon(&self, repair: &Repair) -> usize {
        let is_touched =
            |it: &SyntaxError| self.may_join && it.fragment.tokens.start < repair.tokens().end;
        let touched = self.later.partition_point(is_touched);
        self.later.get(touched).map_or(self.page.tokens.len() + 1, |error| error.index)
    }
}
