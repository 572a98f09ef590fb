//! Which candidates are tried where, for one error.

use alloc::vec::Vec;
use core::ops::Range;

use super::bench::Bench;
use super::blocks::{self, Suspect};
use super::habits::Habits;
use super::patterns;
use super::ranking::Verdict;
use super::repair::{Confidence, Piece, Reason, Repair};
use super::roles::Role;

/// How many tokens before the offending one are tried with every single-token edit.
const WINDOW: usize = 20;
/// The same at first. The others are tried only if no repair gets to the next error.
const NEAR_WINDOW: usize = 7;
/// How many tokens up to the offending one are tried with edits of two.
const DOUBLE_WINDOW: usize = 3;
/// How many may be misspelt, or be the place of a bracket within a line.
const FAR_WINDOW: usize = 64;
/// A pattern may start this many tokens before the error, or in its stretch, wherever it ends.
const PATTERN_WINDOW: usize = 16;
/// How many suspicions about blocks are followed up, nearest first.
const SUSPECTS: usize = 24;

pub(super) struct Search<'s> {
    pub(super) stretch: Range<usize>,
    pub(super) text: &'s str,
    pub(super) rewrites: Vec<Repair>,
    pub(super) records: bool,
}

impl Bench<'_, '_> {
    /// `depth` is how many states of a stack the insertions look at.
    pub(super) fn search(
        &mut self,
        search: Search<'_>,
        habits: &mut Habits,
        depth: usize,
    ) -> Verdict {
        let Search { stretch, text, rewrites: mut repairs, records } = search;
        let (error, page) = (self.error.index, self.page);
        let last = |count| stretch.clone().rev().take(count);
        let suspects = self.suspects(&stretch);
        self.prepare(&suspects, last(FAR_WINDOW).rev());

        let near = stretch.start.min(error.saturating_sub(PATTERN_WINDOW));
        repairs.extend(patterns::repairs(self.tables, self.guide, page.tokens, text, error, near));
        suspects.into_iter().for_each(|suspect| self.suspect_edits(suspect, &mut repairs));
        last(NEAR_WINDOW + 1).for_each(|place| self.single_edits(place, |_| true, &mut repairs));
        for place in
            self.places().rev().take(FAR_WINDOW).take_while(|place| place + 2 >= stretch.start)
        {
            self.lookalikes(place, &mut repairs);
            if error - place <= WINDOW {
                self.word_breaks(place, |word| habits.knows(word), &mut repairs);
            }
        }
        for place in self.places().rev().take(DOUBLE_WINDOW) {
            self.double_edits(place, &mut repairs);
            self.unwraps(place, &mut repairs);
        }
        for place in last(DOUBLE_WINDOW).chain(self.start_of_body()) {
            self.wraps(place, &mut repairs);
        }
        self.dropped_lines(&mut repairs);
        self.trials.go_to(error);
        let stacks = self.trials.stacks.agreed(depth);
        self.insertions(&stacks, &mut repairs);
        self.close_off(&mut repairs);

        let qualify = |bench: &mut Self, mut repairs: Vec<Repair>| {
            repairs.retain(|it| (stretch.start..=bench.horizon(it)).contains(&it.tokens().end));
            bench.qualify(repairs)
        };
        let mut qualified = qualify(self, repairs);
        // Putting a word in quotes always works, and so yields to a repair that knows the word.
        if qualified.iter().any(|(it, _)| {
            matches!(it.reason, Reason::Misspelling | Reason::Pattern(_))
                && it.tokens() == (error..error + 1)
        }) {
            qualified.retain(|(it, _)| {
                !matches!(it.reason, Reason::Rewrite(_)) || it.confidence == Confidence::Sure
            });
        }
        // If a bracket near the error helps, one further back in the same statement may do so too.
        if qualified.iter().any(|(it, reach)| {
            it.reason == Reason::SingleEdit
                && *reach >= self.lap_end(it)
                && page.changes_pair(it, Role::Closer)
        }) {
            let mut brackets = Vec::new();
            for place in last(FAR_WINDOW).skip(NEAR_WINDOW + 1) {
                self.single_edits(
                    place,
                    |role| matches!(role, Role::Opener | Role::Closer),
                    &mut brackets,
                );
            }
            brackets.retain(|repair| page.changes_pair(repair, Role::Closer));
            qualified.extend(qualify(self, brackets));
        }
        let verdict = self.rank(&qualified, habits, records);
        if verdict.arrives || stretch.len() <= NEAR_WINDOW + 1 {
            return verdict;
        }
        let mut further = Vec::new();
        last(WINDOW + 1)
            .skip(NEAR_WINDOW + 1)
            .for_each(|place| self.single_edits(place, |_| true, &mut further));
        qualified.extend(qualify(self, further));
        self.rank(&qualified, habits, records)
    }

    /// The suspects that lie in the stretch, nearest first.
    fn suspects(&self, stretch: &Range<usize>) -> Vec<Suspect> {
        let mut all = blocks::suspects(self.page, self.error.fragment.tokens());
        all.retain(|suspect| {
            (stretch.start.saturating_sub(1).max(self.places().start)..stretch.end)
                .contains(&suspect.place())
        });
        all.into_iter().rev().take(SUSPECTS).collect()
    }

    /// Reads the error's fragment once, with a snapshot wherever trials are likely to start.
    fn prepare(&mut self, suspects: &[Suspect], near: impl Iterator<Item = usize>) {
        let (start, error) = (self.places().start, self.error.index);
        let far = suspects.iter().map(|suspect| suspect.place().saturating_sub(1));
        let mut places: Vec<_> = far
            .chain([error.saturating_sub(2 * FAR_WINDOW)])
            .chain(near.filter(|place| place + WINDOW >= error || place % 8 == 0))
            .collect();
        places.sort_unstable();
        places.into_iter().for_each(|place| self.trials.go_to(place.max(start)));
    }

    /// Adds the repairs for a text that is cut short: after its last token, or the separator before.
    fn close_off(&mut self, repairs: &mut Vec<Repair>) {
        let len = self.page.tokens.len();
        let mut ends: Vec<_> =
            repairs.iter().filter(|it| matches!(it.reason, Reason::Rewrite(_))).cloned().collect();
        if self.error.index == len {
            ends.push(Repair::new(len..len, &[], Reason::Insertion));
            if self.places().len() > 1 && self.page.role(Piece::Copy(len - 1)) == Role::Separator {
                ends.push(Repair::new(len - 1..len, &[], Reason::Insertion));
            }
        }
        ends.retain(|repair| self.places().contains(&repair.tokens().start));
        let closed = ends.iter().filter_map(|repair| self.closed_off(repair));
        repairs.extend(closed.filter(|repair| repair.touched().count() > 1));
    }

    /// See [`Adviser::is_slip`](super::Adviser::is_slip).
    pub(super) fn is_slip(&mut self, goal: usize) -> bool {
        let (start, index, tables) = (self.places().start, self.error.index, self.tables);
        let window = start.max(index.saturating_sub(2))..=index;
        let is_word = |terminal| {
            tables.spelling(terminal).is_none_or(|text| text.starts_with(char::is_alphabetic))
        };
        // Two words are a declaration by luck. A lone `}` is code.
        let is_telling =
            |line: &Range<usize>| line.len() > 2 || !self.error.found.kind().is_some_and(is_word);
        let mut repairs = Vec::new();
        if let Some(line) =
            self.page.line(index).filter(|line| line.start >= start && is_telling(line))
        {
            self.single_edits(line.start, |_| true, &mut repairs);
            repairs.retain(|repair| repair.tokens().is_empty());
            if repairs.drain(..).any(|repair| self.reach(&repair, line.end) >= line.end) {
                return true;
            }
        }
        window.clone().for_each(|place| self.trials.go_to(place));
        window.rev().any(|place| {
            self.single_edits(place, |_| true, &mut repairs);
            self.lookalikes(place, &mut repairs);
            // Any words at all parse once every second or third is made a separator.
            repairs.retain(|Repair { edits, reason, .. }| {
                match (&self.page.tokens[edits[0].tokens()], edits[0].pieces()) {
                    ([old], &[Piece::New(new)]) if *reason == Reason::SingleEdit => {
                        tables.spelling(new).is_none() || !old.kind().is_some_and(is_word)
                    }
                    _ => true,
                }
            });
            repairs.drain(..).any(|repair| self.reach(&repair, goal) >= goal.max(index + 1))
        })
    }
}
