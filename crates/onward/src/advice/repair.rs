//! Repairs, as edits of the token sequence.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::TerminalId;

/// A change to the tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub(super) edits: Vec<TokenEdit>,
    pub(super) reason: Reason,
    pub(super) pattern_cost: Option<u32>,
}

/// Tokens to put in place of others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokenEdit {
    pub(super) tokens: Range<usize>,
    pub(super) pieces: Vec<Piece>,
}

/// A token that a repair puts in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// A new token.
    New(TerminalId),
    /// A copy of the input's token with this number.
    Copy(usize),
}

/// Why a repair was tried.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// It inserts, deletes or replaces one token.
    SingleEdit,
    /// It replaces a word by a keyword that is spelled almost the same.
    Misspelling,
    /// It inserts the tokens that the stack calls for, perhaps in place of others.
    Insertion,
    /// A repair pattern with this message matched.
    Pattern(String),
    /// It closes a block where the indentation says that the block ends.
    #[non_exhaustive]
    Unclosed {
        /// The number of the opening token.
        opener: usize,
        /// The number of a token on the line that the closing one should line up with.
        aligned_with: usize,
    },
}

impl Repair {
    /// A repair that puts new tokens in place of `tokens`.
    pub(super) fn new(tokens: Range<usize>, new: &[TerminalId], reason: Reason) -> Self {
        let pieces = new.iter().copied().map(Piece::New).collect();
        Self { edits: vec![TokenEdit { tokens, pieces }], reason, pattern_cost: None }
    }

    /// A repair that puts new tokens in place of `tokens`, for a recovery method of your own.
    pub fn replacing(tokens: Range<usize>, new: &[TerminalId]) -> Self {
        let is_single = tokens.len() <= 1 && new.len() <= 1;
        Self::new(tokens, new, if is_single { Reason::SingleEdit } else { Reason::Insertion })
    }

    /// The edits: at least one, in order, and apart from each other.
    pub fn edits(&self) -> &[TokenEdit] {
        &self.edits
    }

    /// Why it was tried.
    pub fn reason(&self) -> &Reason {
        &self.reason
    }

    /// The cost of the pattern that it comes from, if it comes from one.
    pub fn pattern_cost(&self) -> Option<u32> {
        self.pattern_cost
    }

    /// From the first token that it touches to the last.
    pub fn tokens(&self) -> Range<usize> {
        self.edits[0].tokens.start..self.edits[self.edits.len() - 1].tokens.end
    }

    /// What the tokens of `range`, which holds all the edits, become.
    pub fn apply(&self, range: Range<usize>) -> impl Iterator<Item = Piece> {
        let kept_from =
            [range.start].into_iter().chain(self.edits.iter().map(|edit| edit.tokens.end));
        let edited = self.edits.iter().zip(kept_from).flat_map(|(edit, from)| {
            (from..edit.tokens.start).map(Piece::Copy).chain(edit.pieces.iter().copied())
        });
        edited.chain((self.tokens().end..range.end).map(Piece::Copy))
    }
}

impl TokenEdit {
    /// The numbers of the tokens that go. If there are none, the pieces come before its start.
    pub fn tokens(&self) -> Range<usize> {
        self.tokens.clone()
    }

    /// What comes instead.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }
}
