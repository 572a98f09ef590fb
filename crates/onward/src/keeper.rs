//! Finding the errors that an earlier one would hide, by keeping what it leaves possible.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::stacks::Kept;
use crate::substrings::Substrings;
use crate::{Fragment, Report, StackSet, SyntaxError, Tables, Token};

/// How many tokens before an offending one have their edits kept.
const WINDOW: usize = 12;
/// The work for those edits, at one error.
const EDITS_BUDGET: u64 = 300_000;
/// The work for reading on with the kept stacks: so much at the start, and so much for each token.
const READING_BUDGET: u64 = 100_000;
const BUDGET_PER_TOKEN: u64 = 100;
/// How many tokens are read between two looks at that budget.
const BATCH: usize = 32;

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
    segmented: Vec<Vec<Token>>,
    substrings: Substrings,
    /// The number of stacks after each token, if that is asked for.
    counts: Option<Vec<usize>>,
}

/// The error that ends a fragment, or the last fragment if none does.
type Ending = Result<SyntaxError, Fragment>;

impl<'t, 'a> Keeper<'t, 'a> {
    /// A search in `tokens`, which are the whole input.
    pub fn new(tables: &'t Tables, tokens: &'a [Token]) -> Self {
        let (segmented, substrings, counts) = Default::default();
        Self { stacks: StackSet::new(tables), tokens, segmented, substrings, counts }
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

    /// For the stress tool: the empty fragment after the token `offending`, which ends `fragment`,
    /// and the stacks that it starts with.
    #[doc(hidden)]
    pub fn resume(mut self, fragment: &Fragment, offending: usize) -> (Fragment, StackSet<'t>) {
        let kept = self.edits_near(fragment, offending).map(Box::new);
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

    /// The next error, if all up to `error` is forgotten.
    pub(crate) fn after_forgetting(&mut self, error: &SyntaxError) -> Option<SyntaxError> {
        let next = Fragment::at(self.end_of_lexeme(error.index), false, None);
        (!error.is_at_end()).then(|| self.read_freely(next).ok())?
    }

    fn read_after(&mut self, error: &SyntaxError) -> Ending {
        let start = self.end_of_lexeme(error.index);
        let kept = self
            .edits_near(&error.fragment, error.index)
            .map(|kept| Fragment::at(start, false, Some(Box::new(kept))));
        let ending = kept.and_then(|fragment| self.read(fragment, READING_BUDGET));
        ending.unwrap_or_else(|| self.read_freely(Fragment::at(start, false, None)))
    }

    /// The number of the first token after the lexeme that holds the token `index`.
    fn end_of_lexeme(&self, index: usize) -> usize {
        let rest = self.tokens.iter().skip(index + 1);
        index + 1 + rest.take_while(|token| token.is_continuation()).count()
    }

    /// The stacks after the `offending` lexeme that ends `fragment`. `None` if nothing is known.
    fn edits_near(&mut self, fragment: &Fragment, offending: usize) -> Option<Kept> {
        // Where nothing is known, an edit of the first lexeme is as good as any context for the next.
        let is_blank = !fragment.anchored && fragment.kept.is_none();
        let first = fragment.tokens.start + usize::from(is_blank);
        let mut window = first.max(offending.saturating_sub(WINDOW))..=offending;
        let start = window.find(|&it| it == 0 || !self.tokens[it].is_continuation())?;
        let end = self.end_of_lexeme(offending);
        // If the last few tokens fit in no context, no edit before them leaves a stack.
        let hopeless = [1, 2, 3, 4, 6, 9]
            .into_iter()
            .filter_map(|length| end.checked_sub(length).filter(|&it| it >= start))
            .find(|&it| {
                !self.tokens[it].is_continuation()
                    && !self.substrings.fit(&mut self.stacks, &self.tokens[it..end])
            });
        let (start, forgets) = hopeless.map_or((start, start > 0), |it| (it, false));
        self.stacks.start(fragment);
        self.stacks.shift_all(&self.tokens[fragment.tokens.start..start]);
        self.stacks.after_one_edit(&self.tokens[start..end], forgets, &self.segmented, EDITS_BUDGET)
    }

    fn read_freely(&mut self, fragment: Fragment) -> Ending {
        self.read(fragment, u64::MAX).expect("no input takes all the work that can be counted")
    }

    /// Reads `fragment`, which is still empty, to its end. `None` if that takes too much work.
    fn read(&mut self, mut fragment: Fragment, budget: u64) -> Option<Ending> {
        self.stacks.start(&fragment);
        let mut limit = self.stacks.work().saturating_add(budget);
        let size = if self.counts.is_some() { 1 } else { BATCH };
        for batch in self.tokens[fragment.tokens.start..].chunks(size) {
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
        let expected = if is_whole { Vec::new() } else { self.stacks.expected() };
        let error = SyntaxError::new(self.tokens, fragment.tokens.end, expected);
        let error = SyntaxError { fragment, ..error }.placed_in(self.tokens)?;
        Some(if is_whole { Err(error.fragment) } else { Ok(error) })
    }
}
