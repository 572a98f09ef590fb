//! lalrpop's state machine, moved one step at a time.

use std::any::Any;
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};

use crate::definition::Definition;
use crate::mend::drive::{Actions, Failure};

/// `ParserDefinition::reduce`. `M` is the machine, `I` its type for states and `S` that for values.
type Reduce<M, I, S, L, R> =
    fn(&mut M, I, Option<&L>, &mut Vec<I>, &mut Vec<(L, S, L)>) -> Option<R>;

/// A generated parser's actions, with the stacks that they work on.
pub trait Steps<L, T, V, P> {
    fn top(&self) -> usize;
    fn shift(&mut self, state: i32, column: usize, token: (L, T, L));
    fn reduce(&mut self, production: i32, next: Option<&L>) -> Option<Result<V, P>>;
    fn truncate(&mut self, height: usize);
}

/// Takes the state machine and two methods of its `ParserDefinition`.
pub fn steps<M, I: Copy + Default + TryFrom<i32> + Into<i32>, S, L, T, V, P>(
    machine: M,
    to_symbol: fn(&M, usize, T) -> S,
    reduce: Reduce<M, I, S, L, Result<V, P>>,
) -> impl Steps<L, T, V, P> {
    Stacks { machine, to_symbol, reduce, states: vec![I::default()], symbols: Vec::new() }
}

struct Stacks<M, I, S, L, T, R> {
    machine: M,
    to_symbol: fn(&M, usize, T) -> S,
    reduce: Reduce<M, I, S, L, R>,
    states: Vec<I>,
    symbols: Vec<(L, S, L)>,
}

impl<M, I: Copy + Default + TryFrom<i32> + Into<i32>, S, L, T, V, P> Steps<L, T, V, P>
    for Stacks<M, I, S, L, T, Result<V, P>>
{
    fn top(&self) -> usize {
        self.states.last().map_or(0, |&state| state.into() as usize)
    }

    fn shift(&mut self, state: i32, column: usize, (start, token, end): (L, T, L)) {
        self.states.push(I::try_from(state).unwrap_or_default());
        self.symbols.push((start, (self.to_symbol)(&self.machine, column, token), end));
    }

    fn reduce(&mut self, production: i32, next: Option<&L>) -> Option<Result<V, P>> {
        let production = I::try_from(production).unwrap_or_default();
        (self.reduce)(&mut self.machine, production, next, &mut self.states, &mut self.symbols)
    }

    fn truncate(&mut self, height: usize) {
        self.states.truncate(height);
        self.symbols.truncate(height - 1);
    }
}

/// One run of the actions over a sentence.
pub(super) struct Performance<'a, L, T, V, P> {
    pub(super) definition: &'a Definition<'a>,
    pub(super) steps: &'a mut dyn Steps<L, T, V, P>,
    /// Each with its column.
    pub(super) tokens: &'a [(usize, (L, T, L))],
    /// The token that an action's error points at.
    pub(super) place_of: &'a dyn Fn(&P) -> Option<usize>,
    /// Whether the sentence differs from the input, so that a panic may be the fault of a repair.
    pub(super) is_mended: bool,
    pub(super) last_failure: Option<Result<P, Box<dyn Any + Send>>>,
    /// Those that are the author's, each with its tokens.
    pub(super) failures: Vec<(P, Range<usize>)>,
    pub(super) value: Option<V>,
}

impl<L: Clone, T: Clone, V, P> Actions for Performance<'_, L, T, V, P> {
    fn shift(&mut self, place: usize) {
        let (column, token) = self.tokens[place].clone();
        self.steps.shift((self.definition.action)(self.steps.top(), column) - 1, column, token);
    }

    fn reduce(&mut self, next: usize) -> Result<(), Failure> {
        let (next, top) = (self.tokens.get(next), self.steps.top());
        let code = match next {
            Some(&(column, _)) => (self.definition.action)(top, column),
            None => (self.definition.end_action)(top),
        };
        let mut reduce = || self.steps.reduce(!code, next.map(|(_, token)| &token.0));
        let result = if self.is_mended {
            panic::catch_unwind(AssertUnwindSafe(reduce))
        } else {
            Ok(reduce())
        };
        match result.map(Option::transpose) {
            Ok(Ok(value)) => {
                self.value = value;
                Ok(())
            }
            Ok(Err(error)) => {
                let place = (self.place_of)(&error);
                self.last_failure = Some(Ok(error));
                Err(Failure { place })
            }
            Err(payload) => {
                self.last_failure = Some(Err(payload));
                Err(Failure::default())
            }
        }
    }

    fn truncate(&mut self, height: usize) {
        self.steps.truncate(height);
    }

    fn report(&mut self, tokens: Range<usize>) {
        match self.last_failure.take() {
            Some(Ok(error)) => self.failures.push((error, tokens)),
            Some(Err(payload)) => panic::resume_unwind(payload),
            None => {}
        }
    }
}
