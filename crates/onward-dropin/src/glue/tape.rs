//! The lexer's own tokens, kept so that a mended sequence of them can be parsed.

use onward::{TerminalId, Token};

use crate::errors::Errors;
use crate::mend::{Entry, Slot};
use crate::parsed::{Changes, Invented};

/// Tokens as a parser takes them.
pub type Sentence<L, T> = std::vec::IntoIter<(L, T, L)>;

type Triples<L, T> = Vec<(L, T, L)>;

/// An entry for each token that the engine read.
pub struct Tape<L, T> {
    /// Each with the one reading that lalrpop gives it.
    pub(super) tokens: Vec<Token>,
    /// An error of the lexer has no token, and reaches from the token before it to the one after.
    entries: Vec<(L, Option<T>, L)>,
    /// Whether the lexer has given up, and if so where the text ends, if that is known.
    lost: Option<Option<L>>,
}

impl<L, T> Default for Tape<L, T> {
    fn default() -> Self {
        Self { tokens: Vec::new(), entries: Vec::new(), lost: None }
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

    /// Gives the lexer's errors their exact extents, where byte offsets have a `location`.
    pub(super) fn locate_errors<P>(
        &mut self,
        errors: &Errors<P>,
        location: impl Fn(usize) -> Option<L>,
    ) {
        let spans = errors.record.tokens.iter().flatten();
        for ((entry, token), read) in self.entries.iter_mut().zip(&mut self.tokens).zip(spans) {
            if entry.1.is_none() {
                let ends = location(read.span().start).zip(location(read.span().end));
                ends.into_iter().for_each(|ends| (entry.0, entry.2) = ends);
                *token = *read;
            }
        }
    }

    /// A lexer that is stuck, or that ends with an error, has lost the text from there to its `end`.
    pub(super) fn note_loss<P>(&mut self, errors: &Errors<P>, end: Option<L>) {
        let ends_with_error = self.entries.last().is_some_and(|last| last.1.is_none());
        self.lost = (ends_with_error || !errors.is_complete()).then_some(end);
    }

    pub(super) fn token(&self, index: usize) -> Option<&T> {
        self.entries[index].1.as_ref()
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
    /// that it replaces began, or else where the one before it ends. `make` gets its place.
    pub(super) fn replay(
        &self,
        sentence: &[Entry],
        mut make: impl FnMut(usize, TerminalId) -> Option<(&'static str, T)>,
    ) -> Option<(Triples<L, T>, Changes<L>)> {
        let (mut tokens, mut changes, mut done) = (Vec::new(), Changes::default(), 0);
        for group in sentence.split_inclusive(|entry| real(entry).is_some()) {
            let next = group.last().and_then(real).unwrap_or(self.entries.len());
            let location = (self.entries[done..next].first().map(|entry| &entry.0))
                .or_else(|| Some(&self.entries.get(done.checked_sub(1)?)?.2))
                .or_else(|| Some(&self.entries.first()?.0));
            for &(_, slot) in group {
                tokens.push(match slot {
                    Slot::Real(index) => {
                        let (start, token, end) = self.entries[index].clone();
                        (start, token?, end)
                    }
                    Slot::New(terminal) => {
                        let (terminal, token) = make(tokens.len(), terminal)?;
                        let location = location.cloned().unwrap_or_default();
                        changes.invented.push(Invented { terminal, location: location.clone() });
                        (location.clone(), token, location)
                    }
                });
            }
            done = next + 1;
        }
        self.note_dropped(&mut changes, sentence.iter().filter_map(real));
        Some((tokens, changes))
    }

    /// Brings `changes` up to date after the tokens of `sentence` that `are_dropped` have gone too.
    pub(super) fn drop_more(
        &self,
        changes: &mut Changes<L>,
        sentence: &[Entry],
        are_dropped: &[bool],
    ) {
        let all = || sentence.iter().map(real).zip(are_dropped);
        let mut stays = all().filter(|it| it.0.is_none()).map(|it| !it.1);
        changes.invented.retain(|_| stays.next() == Some(true));
        self.note_dropped(changes, all().filter(|it| !it.1).filter_map(|it| it.0));
    }

    /// Notes the runs between the `kept` tokens, and what the lexer has lost.
    fn note_dropped(&self, changes: &mut Changes<L>, kept: impl Iterator<Item = usize>) {
        let (mut done, mut drops_last) = (0, false);
        changes.dropped.clear();
        for next in kept.chain([self.entries.len()]) {
            let run = &self.entries[done..next];
            changes
                .dropped
                .extend(run.first().zip(run.last()).map(|(a, b)| a.0.clone()..b.2.clone()));
            (done, drops_last) = (next + 1, !run.is_empty());
        }
        if let Some(end) = &self.lost {
            let last = self.entries.last().map(|it| it.2.clone()).unwrap_or_default();
            let start = changes.dropped.pop_if(|_| drops_last).map_or(last.clone(), |it| it.start);
            changes.dropped.push(start..end.clone().unwrap_or(last));
            changes.is_rest_lost = true;
        }
    }
}

/// The number of the input's token that an entry is, unless it is invented.
fn real(entry: &Entry) -> Option<usize> {
    match entry.1 {
        Slot::Real(index) => Some(index),
        Slot::New(_) => None,
    }
}
