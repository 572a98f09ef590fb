//! One error, with all that is known around it. Nothing here changes while advice is worked out.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::{Basis, Confidence, Guide, Layout, Repair, Role, Trials};
use crate::{Symbol, SyntaxError, Tables, TerminalId, Token};

/// Every candidate runs this many tokens past the error. Only the likeliest run further.
const FIRST_TRIAL: usize = 12;
/// How many tokens before the error count as near it.
pub(super) const NEAR: usize = 64;

/// What advice asks of a front end that turns its repairs into edits of the text.
pub trait Host {
    /// The tokens of any text, or `None` if the lexer cannot be run again.
    fn lex(&self, text: &str) -> Option<Vec<Token>>;
    /// Where it cannot: the tokens of a text that is made of known lexemes and of strings.
    fn guess_tokens(&self, text: &str) -> Option<Vec<Token>>;
    /// Whether some text is known that is a token of this terminal.
    fn can_write(&self, terminal: TerminalId) -> bool;
    /// The lexer's own fixes for an offending token that is malformed. Each has the span to
    /// replace, the new text, a message, and the most confidence that it can have.
    fn lexer_fixes(&self, error: &SyntaxError) -> Vec<(Range<usize>, String, String, Confidence)>;
    /// Words for each of `symbols`, such as "`;`" and "a name". There are none if they would be many.
    fn phrases(&self, symbols: &[Symbol]) -> Vec<String>;
    /// The number of the line that has the byte `offset`.
    fn line(&self, offset: usize) -> usize;
}

#[derive(Clone, Copy)]
pub(super) struct Site<'s> {
    pub(super) tables: &'s Tables,
    pub(super) guide: &'s Guide,
    pub(super) layout: &'s Layout<'s>,
    pub(super) host: Option<&'s dyn Host>,
    pub(super) error: &'s SyntaxError,
    /// The errors after it.
    pub(super) later: &'s [SyntaxError],
    /// Whether a repair may answer those too.
    pub(super) may_join: bool,
    /// The offending token of an error that only kept stacks show, and that comes before those.
    pub(super) hidden: Option<usize>,
    /// The first token of the error's stretch.
    pub(super) stretch_start: usize,
    /// Whether a `mistake` of the hints matches.
    pub(super) is_described: bool,
}

impl Site<'_> {
    /// The places where a repair can start: the error's fragment, and the offending token.
    pub(super) fn places(&self) -> Range<usize> {
        self.error.fragment.tokens.start..self.error.index + 1
    }

    /// The places of the stretch, from the offending token backwards.
    pub(super) fn backwards(&self) -> impl Iterator<Item = usize> + use<> {
        (self.stretch_start..=self.error.index).rev()
    }

    pub(super) fn is_later_error(&self, index: usize) -> bool {
        self.later.binary_search_by_key(&index, |error| error.index).is_ok()
    }

    /// Whether a statement or a member could start at the token `index`: all before it is finished,
    /// so that its block or the input could also end there.
    pub(super) fn is_between_elements(&self, trials: &mut Trials<'_>, index: usize) -> bool {
        let layout = self.layout;
        let follows_end = matches!(
            layout.role(index.wrapping_sub(1)),
            Role::Terminator | Role::BlockOpener | Role::BlockCloser
        );
        if !self.places().contains(&index) || !follows_end && !layout.starts_line(index) {
            return false;
        }
        trials.go_to(index);
        index == 0 || self.could_end_block(trials)
    }

    /// Whether a block or the input could end where the parser stands.
    pub(super) fn could_end_block(&self, trials: &mut Trials<'_>) -> bool {
        let mut closers = self.guide.roles.pairs.iter().map(|pair| pair.1);
        closers.any(|it| self.layout.role_of(it) == Role::BlockCloser && trials.stacks.allows(it))
            || trials.stacks.is_complete()
    }

    /// The token that `repair` cannot get past: that of the first later error whose fragment it
    /// leaves alone. With none, it is one past the end of input.
    pub(super) fn horizon(&self, repair: &Repair) -> usize {
        self.horizon_at(repair.kind.basis, repair.tokens().end)
    }

    fn horizon_at(&self, basis: Basis, end: usize) -> usize {
        let may_join = self.may_join || basis == Basis::Construct;
        let is_touched = |it: &SyntaxError| may_join && it.fragment.tokens.start < end;
        let touches = self.later.first().is_some_and(is_touched);
        let touched = if touches { self.later.partition_point(is_touched) } else { 0 };
        self.later.get(touched).map_or(self.layout.tokens.len() + 1, |error| error.index)
    }

    /// The token at which the first, short trial of `repair` stops. For a repair far back, that is
    /// before the error.
    pub(super) fn first_trial_end(&self, repair: &Repair) -> usize {
        self.first_trial_end_at(repair.kind.basis, repair.tokens().end)
    }

    /// The same for a repair that is not yet made, and is to end before the token `end`.
    pub(super) fn first_trial_end_at(&self, basis: Basis, end: usize) -> usize {
        if end + NEAR < self.error.index {
            return end + FIRST_TRIAL;
        }
        let from = end.max(self.error.index);
        (from + FIRST_TRIAL).min(self.horizon_at(basis, end)).max(from + 1)
    }
}
