//! Matching repair patterns against the tokens around an error, after Yun, Choe and Han, "Syntactic
//! error repair using repair patterns" (1993). There a match is applied, and here it only competes.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::triggers::Trigger;
use super::{Guide, Piece, Reason, Repair, TokenEdit, earley, kinds};
use crate::conventions::split_advice;
use crate::hints::{Description, Output, Part, Pattern, RepairPattern};
use crate::tables::TerminalSet;
use crate::{NonterminalId, Symbol, Tables, Token};

/// How many tokens before the error a match may start, if the pattern starts with a terminal.
const BACK_TO_TOKEN: usize = 200;
/// The same if it starts with a nonterminal, which can start almost anywhere.
pub(super) const BACK_TO_PHRASE: usize = 32;
/// How many tokens past the error a match may end.
const AHEAD: usize = 64;
/// Earley items and matching steps for one error.
const BUDGET: usize = 60_000;

type Places = SmallVec<[usize; 8]>;

fn furthest_back(pattern: &Pattern) -> usize {
    match pattern.parts.iter().position(|part| matches!(part, Part::Phrase(_))) {
        None => pattern.parts.len(),
        Some(0) => BACK_TO_PHRASE,
        Some(_) => BACK_TO_TOKEN,
    }
}

pub(super) struct Matcher<'a> {
    tables: &'a Tables,
    guide: &'a Guide,
    tokens: &'a [Token],
    text: &'a str,
    /// The number of the offending token.
    error: usize,
    phrases: BTreeMap<(usize, &'a [NonterminalId]), Vec<usize>>,
    budget: usize,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(
        tables: &'a Tables,
        guide: &'a Guide,
        tokens: &'a [Token],
        text: &'a str,
        error: usize,
    ) -> Self {
        let tokens = &tokens[..tokens.len().min(error + AHEAD)];
        Self { tables, guide, tokens, text, error, phrases: BTreeMap::new(), budget: BUDGET }
    }

    /// The repairs of all matches. One that starts before the token `near` must end in terminals at
    /// the error. Given the first token of the `stretch`, it may leave out those that do not change that.
    pub(super) fn repairs(mut self, near: usize, stretch: Option<usize>) -> Vec<Repair> {
        let present = stretch.map(|start| {
            let mut set = TerminalSet::new(self.tables.terminals().len());
            let first = start.max(self.error.saturating_sub(BACK_TO_TOKEN)).saturating_sub(1);
            let tokens = &self.tokens[first..self.tokens.len().min(self.error + 1)];
            set.extend(tokens.iter().flat_map(Token::readings).copied());
            set
        });
        let reach = |(entry, trigger): (&'a RepairPattern, &'a Trigger)| {
            let sets = trigger.terminals.as_ref().zip(present.as_ref());
            sets.is_none_or(|(needed, present)| needed.overlaps(present)).then_some(())?;
            Some((entry, trigger.edited, self.reach_back(&entry.pattern, near)?))
        };
        let entries = self.guide.hints.patterns.iter().zip(&self.guide.triggers);
        let entries: Vec<_> = entries.filter_map(reach).collect();
        let furthest = entries.iter().map(|&(.., back)| back).max().unwrap_or(0);
        let mut found = Vec::new();
        // Nearest first, so that the far starts are the ones that go when the budget does.
        for distance in 0..=self.error.min(furthest) {
            for &(entry, edited, _) in entries.iter().filter(|&&(.., back)| distance <= back) {
                let (start, least) = (self.error - distance, (edited, stretch.unwrap_or(0)));
                let Some(bounds) = self.longest(&entry.pattern, start, least) else { continue };
                // The error must lie in the match, or be the token after it.
                let end = bounds[bounds.len() - 1];
                if end >= self.error {
                    found.extend(
                        rewrite(entry, &bounds).map(|repair| ((start, end, entry.cost), repair)),
                    );
                }
            }
        }
        found.sort_by_key(|(order, _)| *order);
        found.into_iter().map(|(_, repair)| repair).collect()
    }

    /// The longest match of a description that starts where it may, and holds the offending token.
    /// No symbol stands for an invalid token or the end of input, so a match may end before those.
    pub(super) fn find(
        &mut self,
        Description { pattern, .. }: &'a Description,
        mut may_start: impl FnMut(usize) -> bool,
    ) -> Option<Range<usize>> {
        let (error, back) = (self.error, self.reach_back(pattern, 0)?.min(BACK_TO_PHRASE));
        let least = error + usize::from(self.tokens.get(error).is_some_and(|it| !it.is_invalid()));
        (error.saturating_sub(back)..=error).find_map(|start| {
            (self.may_start(&pattern.parts[0], start) && may_start(start)).then_some(())?;
            Some(start..self.longest(pattern, start, (0, 0))?.pop().filter(|&end| end >= least)?)
        })
    }

    /// How far before the error a match may start. `None` if a quick test rules one out: each run of
    /// terminals in the pattern must occur, in order, and the last must reach the error.
    fn reach_back(&self, pattern: &Pattern, near: usize) -> Option<usize> {
        let (error, offending) = (self.error, pattern.offending.map(|it| &pattern.parts[it]));
        if offending.is_some_and(|it| !self.may_hold(it, error)) {
            return None;
        }
        let is_phrase = |part: &Part| matches!(part, Part::Phrase(_));
        let is_at = |run: &[Part], start: usize| {
            run.iter().zip(start..).all(|(part, at)| self.is_token(part, at))
        };
        let last = pattern.parts.rsplit(is_phrase).next()?;
        let earliest = error.saturating_sub(last.len());
        let ends_at_error = !last.is_empty() && (earliest..=error).any(|start| is_at(last, start));
        if last.len() == pattern.parts.len() {
            return ends_at_error.then_some(last.len());
        }
        let back = furthest_back(pattern).min(if ends_at_error { error } else { error - near });
        let (mut from, mut runs) = (error - back, pattern.parts.split(is_phrase).peekable());
        while let Some(run) = runs.next() {
            let is_first = from == error - back && !run.is_empty() && !is_phrase(&pattern.parts[0]);
            let starts = if runs.peek().is_none() { from.max(earliest) } else { from }
                ..=if is_first { error } else { self.tokens.len() };
            from = starts.into_iter().find(|&start| is_at(run, start))? + run.len();
        }
        Some(back)
    }

    #[inline]
    fn is_token(&self, part: &Part, index: usize) -> bool {
        let (Part::Token(terminals, text), Some(token)) = (part, self.tokens.get(index)) else {
            return false;
        };
        terminals.iter().any(|wanted| token.readings().iter().any(|it| it == wanted))
            && text
                .as_ref()
                .is_none_or(|it| it.matches(self.text.get(token.span()).unwrap_or_default()))
    }

    /// A quick test of whether the token `index` can lie in what `part` matches.
    fn may_hold(&self, part: &Part, index: usize) -> bool {
        let Part::Phrase(goals) = part else { return self.is_token(part, index) };
        let readings = self.tokens.get(index).map_or(&[][..], Token::readings);
        let holds = |goal| readings.iter().any(|&it| self.guide.insertions.may_hold(goal, it));
        goals.iter().map(|&it| Symbol::Nonterminal(it)).any(holds)
    }

    /// A quick test of the first token of a match.
    fn may_start(&self, part: &Part, index: usize) -> bool {
        let Part::Phrase(goals) = part else { return self.is_token(part, index) };
        let readings = self.tokens.get(index).map_or(&[][..], Token::readings);
        goals.iter().map(|&it| Symbol::Nonterminal(it)).any(|goal| {
            readings.iter().any(|&it| self.guide.starts_with(goal, it))
                || self.guide.insertions.cost(&[goal]) == Some(0)
        })
    }

    fn touches_previous(&self, index: usize) -> bool {
        let pair = self.tokens.get(index.wrapping_sub(1)).zip(self.tokens.get(index));
        pair.is_some_and(|(left, right)| left.span().end == right.span().start)
    }

    /// Where each part starts in the longest match at `start`, and where the last ends. The part
    /// with the number `part` may not start before the token `earliest`.
    fn longest(
        &mut self,
        pattern: &'a Pattern,
        start: usize,
        (part, earliest): (usize, usize),
    ) -> Option<Places> {
        if !self.may_start(&pattern.parts[0], start) {
            return None;
        }
        // One way to each end is enough: the method asks for unambiguous patterns.
        let mut matches: SmallVec<[Places; 2]> = smallvec![smallvec![start]];
        for (number, own) in pattern.parts.iter().enumerate() {
            for bounds in core::mem::take(&mut matches) {
                let from = bounds[number];
                self.budget = self.budget.checked_sub(1)?;
                if number == part && from < earliest
                    || pattern.touching.contains(&number) && !self.touches_previous(from)
                {
                    continue;
                }
                for end in self.lengths(own, from).into_iter().map(|length| from + length) {
                    if pattern.offending != Some(number) || (from..end).contains(&self.error) {
                        let longer = bounds.iter().copied().chain([end]).collect();
                        match matches.binary_search_by_key(&end, |it| it[number + 1]) {
                            Ok(same) => matches[same] = longer,
                            Err(next) => matches.insert(next, longer),
                        }
                    }
                }
            }
            matches.first()?;
        }
        matches.pop()
    }

    fn lengths(&mut self, part: &'a Part, from: usize) -> Places {
        let (Part::Phrase(goals), true) = (part, self.may_start(part, from)) else {
            return Places::from_iter(self.is_token(part, from).then_some(1));
        };
        let derive = || {
            earley::derived_prefixes(
                self.tables,
                self.guide,
                goals,
                &self.tokens[from..],
                &mut self.budget,
            )
        };
        Places::from_slice(self.phrases.entry((from, goals)).or_insert_with(derive))
    }
}

/// The edits that turn a match into the replacement, unless the two are the same.
fn rewrite(entry: &RepairPattern, bounds: &[usize]) -> Option<Repair> {
    let RepairPattern { pattern, replacement, cost, message } = entry;
    let (mut edits, mut pieces, mut from) = (Vec::new(), Vec::new(), bounds[0]);
    for &output in replacement.iter().chain([&Output::Keep(pattern.parts.len())]) {
        match output {
            Output::New(terminal) => pieces.push(Piece::New(terminal)),
            Output::Copy(part) => pieces.extend((bounds[part]..bounds[part + 1]).map(Piece::Copy)),
            // A part that matched nothing would leave two edits touching.
            Output::Keep(part) if bounds.get(part + 1) == Some(&bounds[part]) => {}
            Output::Keep(part) => {
                if from < bounds[part] || !pieces.is_empty() {
                    edits.push(TokenEdit::new(from..bounds[part], core::mem::take(&mut pieces)));
                }
                from = bounds.get(part + 1).copied().unwrap_or(from);
            }
        }
    }
    (!edits.is_empty()).then(|| Repair {
        reason: Reason::Pattern(message.clone()),
        message: split_advice(message).1.map(Into::into),
        pattern_cost: Some(*cost),
        pattern_length: pattern.parts.len(),
        ..Repair::new(&kinds::pattern::KIND, edits)
    })
}
