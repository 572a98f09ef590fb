//! What a run finds: errors, and the valid fragments between them.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use crate::stacks::Kept;
use crate::{TerminalId, Token};

/// A token that cannot follow the fragment before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub(crate) index: usize,
    pub(crate) found: Token,
    pub(crate) expected: Vec<TerminalId>,
    pub(crate) fragment: Fragment,
}

impl SyntaxError {
    /// An error that a driver of your own met at `tokens[index]`, or at the end of input if there
    /// is no such token. Its fragment is empty.
    pub fn new(tokens: &[Token], index: usize, expected: Vec<TerminalId>) -> Self {
        let index = index.min(tokens.len());
        let end = tokens[..index].last().map_or(0, |token| token.span().end);
        let found = tokens.get(index).copied().unwrap_or(Token::new(TerminalId::END, end..end));
        let fragment = Fragment { span: end..end, ..Fragment::at(index, index == 0, None) };
        Self { index, found, expected, fragment }
    }

    /// The same error, with its spans taken from `tokens`: those that it was found in, moved to
    /// other places. `None` if they are too few.
    pub fn placed_in(&self, tokens: &[Token]) -> Option<Self> {
        self.clone().placed(tokens)
    }

    /// As [`placed_in`](Self::placed_in), with no copy.
    pub(crate) fn placed(self, tokens: &[Token]) -> Option<Self> {
        let end = tokens.get(..self.index)?.last().map_or(0, |token| token.span().end);
        let found = Self::new(tokens, self.index, Vec::new()).found;
        let segments =
            tokens.iter().skip(self.index + 1).take_while(|token| token.is_continuation());
        let found = found.at(found.span().start..segments.last().unwrap_or(&found).span().end);
        let start = tokens[self.fragment.tokens()].first().map_or(end, |token| token.span().start);
        let fragment = Fragment { span: start..end, ..self.fragment };
        Some(Self { found, fragment, ..self })
    }

    /// The offending token's number in the input. For the end of input, the number of tokens.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The offending token. The end of input reads as [`TerminalId::END`].
    pub fn found(&self) -> &Token {
        &self.found
    }

    /// Where the offending token lies, with any skipped segments of its lexeme. The end of input is an empty span after the last token.
    pub fn span(&self) -> Range<usize> {
        self.found.span()
    }

    /// Whether the input ended too early.
    pub fn is_at_end(&self) -> bool {
        self.found.kind() == Some(TerminalId::END)
    }

    /// Exactly the terminals that could have come instead, in order.
    pub fn expected(&self) -> &[TerminalId] {
        &self.expected
    }

    /// The fragment that the error ends. It may be empty.
    pub fn fragment(&self) -> &Fragment {
        &self.fragment
    }
}

/// A run of tokens that occurs in some sentence, and could not go on by one more. For a
/// [`Keeper`](crate::Keeper), it could not do so after any of the edits that were kept before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fragment {
    pub(crate) tokens: Range<usize>,
    pub(crate) span: Range<usize>,
    pub(crate) anchored: bool,
    /// The stacks that it starts with, if a [`Keeper`](crate::Keeper) has kept any.
    pub(crate) kept: Option<Box<Kept>>,
    /// A token near the end of a long fragment, and the stacks before it. What goes on from there need
    /// not read all again.
    pub(crate) waypoint: Option<Box<(usize, Kept)>>,
}

impl Fragment {
    /// An empty fragment before the token `start`, with no span yet.
    pub(crate) fn at(start: usize, anchored: bool, kept: Option<Box<Kept>>) -> Self {
        Self { tokens: start..start, span: 0..0, anchored, kept, waypoint: None }
    }

    /// The numbers of its tokens.
    pub fn tokens(&self) -> Range<usize> {
        self.tokens.clone()
    }

    /// From the start of its first token to the end of its last.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// Whether it precedes the first error, and so is known to start a sentence.
    pub fn is_anchored(&self) -> bool {
        self.anchored
    }
}

/// The result of a whole run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    pub(crate) errors: Vec<SyntaxError>,
    /// The fragment that reaches the end of input without an error.
    pub(crate) last: Option<Fragment>,
    pub(crate) stack_counts: Vec<usize>,
}

impl Report {
    /// Whether the input is a sentence.
    pub fn is_valid(&self) -> bool {
        self.errors.is_empty()
    }

    /// The errors, in order.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.errors
    }

    /// The errors, to keep.
    pub fn into_errors(self) -> Vec<SyntaxError> {
        self.errors
    }

    /// The maximal valid fragments that are not empty, in order.
    pub fn fragments(&self) -> impl Iterator<Item = &Fragment> {
        let all = self.errors.iter().map(SyntaxError::fragment).chain(&self.last);
        all.filter(|fragment| !fragment.tokens.is_empty())
    }

    /// The number of stacks after each token, if [asked for](crate::Parser::count_stacks).
    /// It is 0 for a token that belongs to no fragment.
    pub fn stack_counts(&self) -> &[usize] {
        &self.stack_counts
    }
}
