//! The lexer's own tokens, kept so that a mended sequence of them can be parsed.

use onward::{TerminalId, Token};

use crate::mend::Slot;
use crate::parsed::{Changes, Invented};

/// Tokens as a parser takes them.
pub type Sentence<L, T> = std::vec::IntoIter<(L, T, L)>;

/// An entry for each token that the engine read.
pub struct Tape<L, T> {
    /// Each with the one reading that lalrpop gives it.
    pub(super) tokens: Vec<Token>,
    /// An error of the lexer has no token, and reaches from the token before it to the one after.
    entries: Vec<(L, Option<T>, L)>,
}

impl<L, T> Default for Tape<L, T> {
    fn default() -> Self {
        Self { tokens: Vec::new(), entries: Vec::new() }
    }
}

impl<L: Clone + Default, T: Clone> Tape<L, T> {
    pub(super) fn push_token(&mut self, read: Token, (start, token, end): (L, T, L)) {
        for (_, _, gap_end) in self.entries.iter_mut().rev().take_while(|it| it.1.is_none()) {
            *gap_end = start.clone();
        }
        self.tokens.push(read.kind().map_or(read, |kind| Token::new(kind, read.span())));
        self.entries.push((start, Some(token), end));
    }

    pub(super) fn push_error(&mut self, read: Token, location: L) {
        self.tokens.push(read);
        self.entries.push((location.clone(), None, location));
    }

    /// Gives the lexer's errors their exact extents, where locations are byte offsets.
    pub(super) fn locate_errors(&mut self, spans: &[Token], location: fn(usize) -> L) {
        for ((entry, token), read) in self.entries.iter_mut().zip(&mut self.tokens).zip(spans) {
            if entry.1.is_none() {
                (entry.0, entry.2) = (location(read.span().start), location(read.span().end));
                *token = *read;
            }
        }
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.tokens.truncate(len);
        self.entries.truncate(len);
    }

    /// For each of `count` terminals, its first token.
    pub(super) fn firsts(&self, count: usize) -> Vec<Option<&T>> {
        let mut firsts = vec![None; count];
        for (read, (_, token, _)) in self.tokens.iter().zip(&self.entries).rev() {
            if let Some(kind) = read.kind() {
                firsts[kind.index()] = token.as_ref();
            }
        }
        firsts
    }

    /// The tokens of `sentence`, and how they differ from these. A new token stands where the first
    /// that it replaces began, or else where the one before it ends.
    pub(super) fn replay(
        &self,
        sentence: &[Slot],
        mut make: impl FnMut(TerminalId) -> Option<(&'static str, T)>,
    ) -> Option<(Sentence<L, T>, Changes<L>)> {
        let (mut tokens, mut changes, mut done) = (Vec::new(), Changes::default(), 0);
        for group in sentence.split_inclusive(|slot| matches!(slot, Slot::Real(_))).chain([&[][..]])
        {
            let (new, next) = match group {
                [new @ .., Slot::Real(index)] => (new, *index),
                new => (new, self.entries.len()),
            };
            let dropped = self.entries.get(done..next).unwrap_or_default();
            if let (Some(first), Some(last)) = (dropped.first(), dropped.last()) {
                changes.dropped.push(first.0.clone()..last.2.clone());
            }
            let location = (dropped.first().map(|entry| &entry.0))
                .or_else(|| Some(&self.entries.get(done.checked_sub(1)?)?.2))
                .or_else(|| Some(&self.entries.first()?.0));
            for slot in new {
                let Slot::New(terminal) = *slot else { continue };
                let ((terminal, token), location) =
                    (make(terminal)?, location.cloned().unwrap_or_default());
                tokens.push((location.clone(), token, location.clone()));
                changes.invented.push(Invented { terminal, location });
            }
            if let Some((start, token, end)) = self.entries.get(next) {
                tokens.push((start.clone(), token.clone()?, end.clone()));
            }
            done = (next + 1).min(self.entries.len());
        }
        Some((tokens.into_iter(), changes))
    }
}
