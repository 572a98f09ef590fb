//! The lexemes that the checks can still see, so that a large file's need not all be stored.
//!
//! A check looks only a little way from the lexeme that it starts at, or from a *mark*: an open
//! bracket, the start of a member, or the evidence of a suspicion. So of the lexemes that have been
//! passed, only the pages around marks are kept.

use std::collections::BTreeMap;

use crate::scan::Lexeme;

/// No check looks further than this from where it starts.
const PAGE: usize = 2048;
/// How many lexemes there are to be on each side of the one that is checked.
pub(crate) const MARGIN: usize = 2 * PAGE;

/// What is left of the lexemes before the window.
pub(super) struct Passed {
    /// How many there were.
    pub(super) count: usize,
    pages: BTreeMap<usize, Box<[Lexeme]>>,
}

impl Passed {
    pub(super) const NONE: Self = Self { count: 0, pages: BTreeMap::new() };

    #[cold]
    pub(super) fn get(&self, at: usize) -> Option<Lexeme> {
        Some(self.pages.get(&(at / PAGE))?[at % PAGE])
    }

    /// Whether a mark is too early to keep any page of the window.
    pub(super) fn is_behind(&self, mark: usize) -> bool {
        mark + MARGIN < self.count
    }

    /// Takes the start off `window`, but for a margin before the lexeme `next`. Returns how much.
    pub(super) fn take_from(
        &mut self,
        window: &mut Vec<Lexeme>,
        next: usize,
        marks: &[usize],
    ) -> usize {
        let pages = self.count / PAGE..next.saturating_sub(MARGIN) / PAGE;
        let near = marks.iter().flat_map(|mark| (mark / PAGE).saturating_sub(1)..=mark / PAGE + 1);
        for page in near.filter(|page| pages.contains(page)) {
            self.pages
                .entry(page)
                .or_insert_with(|| window[page * PAGE - self.count..][..PAGE].into());
        }
        let taken = window.drain(..pages.len() * PAGE).len();
        self.count += taken;
        taken
    }
}
