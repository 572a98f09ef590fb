//! Runs the grammar's actions on a sentence, and drops each element of a list in which one fails.
//!
//! The parser's own stack of values moves in step with a stack here. So dropping an element only pops
//! both, and the actions before it have no need to run again. They do run again if the failed action has
//! used up values from outside the element, as one that checks a whole list has.

use std::cell::OnceCell;
use std::ops::Range;

use onward::{Action, ProductionId, TerminalId};

use super::stack::Stack;
use super::{Entry, Mender, PROOF, Slot};

/// All in all, at most this many times the sentence's tokens are read again.
const REREADS: usize = 15;
/// A run of up to this many dropped tokens is a repair, and may change what stands beside it.
const SMALL: usize = 2;

/// The generated parser, one step at a time. Tokens go by their places in the sentence.
pub(crate) trait Actions {
    fn shift(&mut self, place: usize);
    /// Reduces before the token at `next`, or at the end of input.
    fn reduce(&mut self, next: usize) -> Result<(), Failure>;
    /// Keeps this many states.
    fn truncate(&mut self, height: usize);
    /// Says that the last failure, in these tokens, is no fault of a repair.
    fn report(&mut self, tokens: Range<usize>);
}

/// An action has refused its input.
#[derive(Default)]
pub(crate) struct Failure {
    /// The token that its error points at, if that is known.
    pub(crate) place: Option<usize>,
}

pub(crate) struct Driver<'a> {
    mender: &'a Mender<'a>,
    sentence: &'a [Entry],
    actions: &'a mut dyn Actions,
    stack: Stack<'a>,
    next: usize,
    /// For each token of the sentence, whether it has been dropped.
    dropped: Vec<bool>,
    /// Actions on the tokens before this place have all passed once.
    passed: usize,
    budget: usize,
    elements: OnceCell<Vec<Range<usize>>>,
}

impl<'a> Driver<'a> {
    pub(crate) fn new(
        mender: &'a Mender<'a>,
        sentence: &'a [Entry],
        actions: &'a mut dyn Actions,
    ) -> Self {
        let (stack, dropped) = (Stack::new(mender.tables), vec![false; sentence.len()]);
        let (budget, elements) = (REREADS * sentence.len(), OnceCell::new());
        Self { mender, sentence, actions, stack, next: 0, dropped, passed: 0, budget, elements }
    }

    /// Runs to the end, and tells which tokens were dropped. It gives `None` if a failure lies in no
    /// element that can be dropped. The element around an `unwanted` token is dropped if it can be.
    pub(crate) fn run(mut self, unwanted: impl Fn(usize) -> bool) -> Option<Vec<bool>> {
        loop {
            self.next += self.dropped[self.next..].iter().take_while(|&&it| it).count();
            let (place, height) = (self.next, self.stack.states.len());
            match self.stack.action(self.terminal(place)) {
                Action::Shift(_)
                    if unwanted(place) && self.drop_around(place..place + 1, height) => {}
                Action::Shift(state) => {
                    self.actions.shift(place);
                    self.next += 1;
                    self.stack.push(state, self.next);
                }
                Action::Reduce(rule) => match self.actions.reduce(place) {
                    Ok(()) => self.stack.reduce(rule),
                    Err(failure) => self.get_past(rule, &failure).then_some(())?,
                },
                Action::Accept => return self.actions.reduce(place).ok().map(|()| self.dropped),
                // What was dropped has turned out to be needed.
                Action::Error => self.drop_around(place..place, height).then_some(())?,
            }
        }
    }

    fn terminal(&self, place: usize) -> TerminalId {
        self.sentence.get(place).and_then(|it| it.0.kind()).unwrap_or(TerminalId::END)
    }

    /// Reports the failure of the action for `rule` if it is the author's, and drops an element.
    fn get_past(&mut self, rule: ProductionId, failure: &Failure) -> bool {
        let base = self.stack.states.len() - self.mender.tables.rhs(rule).len();
        let whole = self.stack.ends[base - 1]..self.stack.ends[self.stack.ends.len() - 1];
        let own = self.mender.lists().element(&self.stack, rule).unwrap_or(whole);
        let own = own.clone().find(|&it| !self.dropped[it]).unwrap_or(own.end)..own.end;
        let repair = self.repair_in(own.clone());
        let is_sound = repair.is_none() && !self.is_half_typed(own.end.wrapping_sub(1));
        if is_sound && own.end > self.passed && !self.dropped[own.clone()].contains(&true) {
            self.actions.report(own.clone());
        }
        self.passed = self.passed.max(own.end.saturating_sub(1));
        let named = failure.place.filter(|it| own.contains(it)).map(|it| it..it + 1);
        [repair, Some(own), named].into_iter().flatten().any(|it| self.drop_around(it, base))
    }

    /// Whether the text breaks off in this token or just after it, and is not complete there.
    fn is_half_typed(&self, place: usize) -> bool {
        let rest = self.sentence.get(place..).unwrap_or_default();
        matches!(rest, [last, (_, Slot::New(_)), ..] if last.0.span().end == self.mender.text.len())
    }

    /// The first change that mending has made in `tokens` or at their ends.
    fn repair_in(&self, tokens: Range<usize>) -> Option<Range<usize>> {
        let index = |place: usize| match self.sentence.get(place) {
            Some(&(_, Slot::Real(index))) => Some(index),
            _ => None,
        };
        let lost_before = |place: usize| match place {
            0 => index(0),
            _ => Some(index(place)? - index(place - 1)? - 1),
        };
        (tokens.start..=tokens.end).find_map(|place| {
            let is_inside = tokens.start < place && place < tokens.end;
            let change = match lost_before(place) {
                _ if place < tokens.end && index(place).is_none() => place..place + 1,
                Some(1..) if is_inside => place - 1..place + 1,
                Some(1..=SMALL) => tokens.clone(),
                _ => return None,
            };
            (!self.dropped[change.clone()].contains(&true)).then_some(change)
        })
    }

    /// Drops the smallest element around `tokens` that the parser can do without. The values above the
    /// height `base` are gone.
    fn drop_around(&mut self, tokens: Range<usize>, base: usize) -> bool {
        let lists = self.mender.lists();
        let elements = self.elements.get_or_init(|| lists.elements(self.sentence));
        let later = &elements[elements.partition_point(|it| it.end < tokens.end)..];
        let is_separator = |place| lists.is_separator(self.terminal(place));
        let with_separators = |it: &Range<usize>| {
            let after = is_separator(it.end).then(|| it.start..it.end + 1);
            let before = it.start.checked_sub(1).filter(|&it| is_separator(it));
            [Some(it.clone()), after, before.map(|start| start..it.end)].into_iter().flatten()
        };
        let mut around =
            later.iter().filter(|it| it.start <= tokens.start).flat_map(with_separators);
        let found = around.find_map(|element| Some((self.way_without(&element, base)?, element)));
        let Some(((height, reread), element)) = found else { return false };
        self.dropped[element].fill(true);
        (self.budget, self.next) = (self.budget - reread, self.stack.ends[height - 1]);
        self.stack.truncate(height);
        self.actions.truncate(height);
        true
    }

    /// The height from which the parser gets past the place of `element`, and how many tokens it reads again.
    fn way_without(&self, element: &Range<usize>, base: usize) -> Option<(usize, usize)> {
        let ends = &self.stack.ends[..base];
        let from = ends[ends.partition_point(|&end| end <= element.start) - 1];
        let height = ends.partition_point(|&end| end < from) + 1;
        let is_kept = |&place: &usize| self.dropped.get(place) != Some(&true);
        let reread = (from..element.start).chain(element.end..self.next).filter(is_kept).count();
        (reread <= self.budget && element.clone().any(|it| is_kept(&it))).then_some(())?;
        let after = (element.end..=self.sentence.len()).filter(is_kept).take(PROOF);
        let places = (from..element.start).filter(is_kept).chain(after);
        let goes_on = self.stack.trial(height).read_all(places.map(|it| Some(self.terminal(it))));
        goes_on.then_some((height, reread))
    }
}
