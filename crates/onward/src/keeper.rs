//! Finding the errors that an earlier one would hide, by keeping what it leaves possible.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem::take;

use hashbrown::HashMap;

use crate::stacks::Kept;
use crate::substrings::{PROBES, Substrings};
use crate::{Fragment, Report, StackSet, SyntaxError, Tables, Token};

/// How many tokens before an offending one have their edits kept.
const WINDOW: usize = 12;
/// How many tokens after it a stack must take to be kept, if no other error is near.
const AHEAD: usize = 4;
/// The work for those edits, at one error.
const EDITS_BUDGET: u64 = 300_000;
/// The work for reading on with the kept stacks: so much at the start, and so much for each token.
const READING_BUDGET: u64 = 100_000;
const BUDGET_PER_TOKEN: u64 = 100;
/// A long fragment gets a waypoint at least this many tokens before the error that is known to end it.
const WAYPOINT: usize = 64;
/// How many tokens are read between two looks at that budget.
pub(crate) const BATCH: usize = 32;

/// Finds more errors than [`Parser`](crate::Parser), and still never more than the input needs edits.
///
/// After an error `Parser` forgets all that it has read, so it misses a bracket that was left open
/// before, and a slip within the next few tokens. This keeps the stacks of *every* single edit in
/// the twelve tokens up to the error. For an edit further back, it adds the stacks that those tokens
/// leave in any context. Whichever edit was meant, its stack is then in the set, so when the set
/// runs empty the input needs one more edit. Nothing is guessed.
///
/// The first error is the same as `Parser`'s. Each later one comes no later than its counterpart
/// there. Where keeping the stacks takes too much work, they are forgotten after all, so the time is
/// linear.
///
/// ```
/// # let tables = onward::example::nested();
/// # let tokens = onward::example::tokens(&tables, "((xx)");
/// // S → "(" S ")" | "x", and the tokens of "((xx)"
/// let places = |report: onward::Report| Vec::from_iter(report.errors().iter().map(|it| it.index()));
/// assert_eq!(places(onward::check(&tables, tokens.iter().copied())), [3]);
/// // A `)` in place of the second `x` mends this one, so nothing more is reported.
/// assert_eq!(places(onward::Keeper::new(&tables, &tokens).check()), [3]);
///
/// # let tokens = onward::example::tokens(&tables, "(((xx)");
/// // No one edit mends "(((xx)", which only the kept stacks show.
/// assert_eq!(places(onward::check(&tables, tokens.iter().copied())), [4]);
/// assert_eq!(places(onward::Keeper::new(&tables, &tokens).check()), [4, 6]);
/// ```
#[derive(Clone, Debug)]
pub struct Keeper<'t, 'a> {
    stacks: StackSet<'t>,
    tokens: &'a [Token],
    /// The errors that a `Parser` has found, if they are known. They only save work.
    known: &'a [SyntaxError],
    /// What the runs so far have shown, for advice.
    outcomes: Outcomes,
    segmented: Vec<Vec<Token>>,
    substrings: Substrings,
    /// The number of stacks after each token, if that is asked for.
    counts: Option<Vec<usize>>,
}

/// For a token and the fingerprint of some stacks before it, the first token that they refuse. That is one past
/// the end of input if they accept.
pub(crate) type Outcomes = HashMap<(usize, u64), usize>;

/// The error that ends a fragment, or the last fragment if none does.
type Ending = Result<SyntaxError, Fragment>;

impl<'t, 'a> Keeper<'t, 'a> {
    /// A search in `tokens`, which are the whole input.
    pub fn new(tables: &'t Tables, tokens: &'a [Token]) -> Self {
        let (known, outcomes, segmented, substrings, counts) = Default::default();
        Self {
            stacks: StackSet::new(tables),
            tokens,
            known,
            outcomes,
            segmented,
            substrings,
            counts,
        }
    }

    /// Tells of a lexeme that is [several tokens](Token::continuation), as Java's `>>` is, so that
    /// putting it in counts as one edit. Taking one out always does.
    #[must_use]
    pub fn segmented(mut self, lexeme: Vec<Token>) -> Self {
        self.segmented.push(lexeme);
        self
    }

    /// Asks for [`Report::stack_counts`], which costs time.
    #[must_use]
    pub fn count_stacks(mut self) -> Self {
        self.counts = Some(alloc::vec![0; self.tokens.len()]);
        self
    }

    /// Tells of the errors that a `Parser` has found in the same tokens.
    pub(crate) fn knowing(self, known: &'a [SyntaxError]) -> Self {
        Self { known, ..self }
    }

    /// Gives up what has been found out so far, for advice to use.
    pub(crate) fn take_findings(&mut self) -> (Substrings, Outcomes) {
        (take(&mut self.substrings), take(&mut self.outcomes))
    }

    /// For the stress tool: the empty fragment after the token `offending`, which ends `fragment`,
    /// and the stacks that it starts with.
    #[doc(hidden)]
    pub fn resume(mut self, fragment: &Fragment, offending: usize) -> (Fragment, StackSet<'t>) {
        let kept = self.edits_near(fragment, offending, 0).map(Box::new);
        let next = Fragment::at(self.end_of_lexeme(offending), false, kept);
        self.stacks.start(&next);
        (next, self.stacks)
    }

    /// All the errors.
    pub fn check(mut self) -> Report {
        let (mut errors, mut ending) = (Vec::new(), self.read_freely(Fragment::at(0, true, None)));
        let last = loop {
            match ending {
                Ok(error) if error.is_at_end() => {
                    errors.push(error);
                    break None;
                }
                Ok(error) => {
                    ending = self.read_after(&error);
                    errors.push(error);
                }
                Err(last) => break Some(last),
            }
        };
        Report { errors, last, stack_counts: self.counts.unwrap_or_default() }
    }

    /// The next error, if the stacks of all edits near `error` are kept. That may be any error of
    /// these tokens, from here or from a `Parser` that restarts after the offending token.
    #[doc(hidden)]
    pub fn after(&mut self, error: &SyntaxError) -> Option<SyntaxError> {
        (!error.is_at_end()).then(|| self.read_after(error).ok())?
    }

    /// The first of the known errors, with a waypoint if it lies far on.
    pub(crate) fn first(&mut self) -> Option<SyntaxError> {
        let known = self.known.first()?;
        let again =
            (known.index >= 2 * WAYPOINT).then(|| self.read_freely(Fragment::at(0, true, None)));
        again
            .and_then(Result::ok)
            .filter(|it| it.index == known.index)
            .or_else(|| Some(known.clone()))
    }

    /// The next error, if all up to `error` is forgotten.
    pub(crate) fn after_forgetting(&mut self, error: &SyntaxError) -> Option<SyntaxError> {
        let next = Fragment::at(self.end_of_lexeme(error.index), false, None);
        (!error.is_at_end()).then(|| self.read_freely(next).ok())?
    }

    fn read_after(&mut self, error: &SyntaxError) -> Ending {
        let start = self.end_of_lexeme(error.index);
        let read_kept = |this: &mut Self, ahead| {
            let kept = this.edits_near(&error.fragment, error.index, ahead)?;
            this.read(Fragment::at(start, false, Some(Box::new(kept))), READING_BUDGET)
        };
        // Most of the stacks fail on the next few tokens, and only an edit of those could make use of them.
        // So they are left out, unless the next error proves to be that near.
        let clear = start + AHEAD + WINDOW;
        let may_be_far =
            clear < self.tokens.len().min(self.known_error_from(start)) && self.counts.is_none();
        let is_far = |it: &Ending| it.as_ref().map_or(true, |next| next.index > clear);
        let ending = may_be_far.then(|| read_kept(self, AHEAD)).flatten().filter(is_far);
        let ending = ending.or_else(|| read_kept(self, 0));
        ending.unwrap_or_else(|| self.read_freely(Fragment::at(start, false, None)))
    }

    /// The first known error from the token `start` on. A fragment that starts there ends no later.
    fn known_error_from(&self, start: usize) -> usize {
        let later = &self.known[self.known.partition_point(|it| it.index < start)..];
        later.first().map_or(usize::MAX, SyntaxError::index)
    }

    /// The number of the first token after the lexeme that holds the token `index`.
    fn end_of_lexeme(&self, index: usize) -> usize {
        let rest = self.tokens.iter().skip(index + 1);
        index + 1 + rest.take_while(|token| token.is_continuation()).count()
    }

    /// The stacks after the `offending` lexeme that ends `fragment`. `None` if nothing is known.
    /// Those that fail on the next `ahead` tokens may be left out.
    fn edits_near(&mut self, fragment: &Fragment, offending: usize, ahead: usize) -> Option<Kept> {
        // Where nothing is known, an edit of the first lexeme is as good as any context for the next.
        let is_blank = !fragment.anchored && fragment.kept.is_none();
        let first = fragment.tokens.start + usize::from(is_blank);
        let mut window = first.max(offending.saturating_sub(WINDOW))..=offending;
        let start = window.find(|&it| it == 0 || !self.tokens[it].is_continuation())?;
        let end = self.end_of_lexeme(offending);
        // If the last few tokens fit in no context, no edit before them leaves a stack.
        let hopeless = PROBES
            .into_iter()
            .filter_map(|length| end.checked_sub(length).filter(|&it| it >= start))
            .find(|&it| {
                !self.tokens[it].is_continuation()
                    && !self.substrings.fit(&mut self.stacks, &self.tokens[it..end])
            });
        let (start, forgets) = hopeless.map_or((start, start > 0), |it| (it, false));
        let waypoint = fragment.waypoint.as_deref().filter(|it| it.0 <= start);
        match waypoint {
            Some((place, stacks)) => self.stacks.start_from(*place, stacks),
            None => self.stacks.start(fragment),
        }
        let from = waypoint.map_or(fragment.tokens.start, |it| it.0);
        self.stacks.shift_all(&self.tokens[from..start]);
        let tokens = &self.tokens[start..end + ahead];
        self.stacks.after_one_edit(tokens, ahead, forgets, &self.segmented, EDITS_BUDGET)
    }

    fn read_freely(&mut self, fragment: Fragment) -> Ending {
        self.read(fragment, u64::MAX).expect("no input takes all the work that can be counted")
    }

    /// Reads `fragment`, which is still empty, to its end. `None` if that takes too much work.
    fn read(&mut self, mut fragment: Fragment, budget: u64) -> Option<Ending> {
        self.stacks.start(&fragment);
        let mut limit = self.stacks.work().saturating_add(budget);
        let size = if self.counts.is_some() { 1 } else { BATCH };
        let mut passed = None;
        let waypoint = self.known_error_from(fragment.tokens.start).saturating_sub(WAYPOINT);
        for batch in self.tokens[fragment.tokens.start..].chunks(size) {
            let place = fragment.tokens.end;
            if fragment.tokens.len() == BATCH && fragment.kept.is_some() && !self.known.is_empty() {
                passed = self.stacks.fingerprint().map(|stacks| (place, stacks));
            }
            if fragment.tokens.len() >= WAYPOINT && (place..place + size).contains(&waypoint) {
                fragment.waypoint = self.stacks.copied().map(|it| Box::new((place, it)));
            }
            let shifted = self.stacks.shift_all(batch);
            if let Some(counts) = &mut self.counts {
                counts[fragment.tokens.end] = if shifted == 1 { self.stacks.count() } else { 0 };
            }
            fragment.tokens.end += shifted;
            limit = limit.saturating_add(BUDGET_PER_TOKEN * shifted as u64);
            (self.stacks.work() <= limit).then_some(())?;
            if shifted < batch.len() {
                break;
            }
        }
        let is_whole = fragment.tokens.end == self.tokens.len() && self.stacks.is_complete();
        self.outcomes.extend(passed.map(|it| (it, fragment.tokens.end + usize::from(is_whole))));
        let expected = if is_whole { Vec::new() } else { self.stacks.expected() };
        let error = SyntaxError::new(self.tokens, fragment.tokens.end, expected);
        let error = SyntaxError { fragment, ..error }.placed(self.tokens)?;
        Some(if is_whole { Err(error.fragment) } else { Ok(error) })
    }
}
