//! Explaining an error that the engine has found: where the mistake lies, what it is inside, and
//! repairs that have been tried.
//!
//! Nothing here changes which errors are found, and nothing is computed until it is asked for. All
//! searches have budgets in steps, so the work for one error is bounded, apart from reading its
//! fragment again.

mod candidates;
mod context;
mod correctable;
mod earley;
mod guide;
mod insertions;
mod layout;
mod patterns;
mod ranking;
mod repair;
mod suffix;
mod trials;

use alloc::vec::Vec;
use core::cell::OnceCell;
use core::ops::Range;

use hashbrown::HashMap;

pub use self::context::Construct;
pub use self::guide::Guide;
use self::layout::Layout;
pub use self::repair::{Piece, Reason, Repair, TokenEdit};
pub use self::suffix::ViableSuffix;
use self::trials::Trials;
use crate::stacks::Agreed;
use crate::{Symbol, SyntaxError, Tables, Token};

/// Gives advice on the errors of one input.
///
/// ```
/// # let tables = onward::example::nested();
/// use onward::Hints;
/// use onward::advice::{Adviser, Guide, Piece};
///
/// // S → "(" S ")" | "x"
/// let text = "(())";
/// # let tokens = onward::example::tokens(&tables, text);
/// let report = onward::check(&tables, tokens.iter().copied());
/// let guide = Guide::new(&tables, Hints::new(&tables));
/// let advice = Adviser::new(&tables, &guide, &tokens, text).advise(&report.errors()[0], None);
///
/// assert_eq!(advice.stretch(), 1..3);
/// assert_eq!(advice.context()[0].opener(), Some(1));
/// let x = tables.terminal("x").unwrap();
/// assert_eq!(advice.repairs()[0].edits()[0].pieces(), [Piece::New(x)]);
/// ```
#[derive(Debug)]
pub struct Adviser<'a> {
    tables: &'a Tables,
    guide: &'a Guide,
    tokens: &'a [Token],
    text: &'a str,
    trials: Trials<'a>,
    layout: OnceCell<Layout>,
    /// Where the stretch starts, for each fragment that has been asked about.
    stretches: HashMap<Range<usize>, usize>,
}

/// All the advice on one error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Advice {
    stretch: Range<usize>,
    context: Vec<Construct>,
    expected: Vec<Symbol>,
    repairs: Vec<Repair>,
}

impl Advice {
    /// See [`Adviser::stretch`].
    pub fn stretch(&self) -> Range<usize> {
        self.stretch.clone()
    }

    /// The unfinished constructs that all surviving stacks are inside, innermost first.
    pub fn context(&self) -> &[Construct] {
        &self.context
    }

    /// The expected tokens in short: a nonterminal stands for all that it can start with.
    pub fn expected(&self) -> &[Symbol] {
        &self.expected
    }

    /// Up to three repairs, best first. With each, the parser gets past the error.
    pub fn repairs(&self) -> &[Repair] {
        &self.repairs
    }
}

impl<'a> Adviser<'a> {
    /// How many tokens before the offending one are tried with every single-token edit.
    const WINDOW: usize = 20;
    /// The same at first. The others are tried only if no repair gets as far as any could.
    const NEAR_WINDOW: usize = 7;
    /// How many tokens up to the offending one may be misspelt keywords.
    const MISSPELLING_WINDOW: usize = 64;
    /// How many suspicions about brackets are followed up, nearest first.
    const SUSPECTS: usize = 48;
    /// How many states of a stack the context and the insertions look at.
    const DEPTH: usize = 96;

    /// An adviser for `tokens`, the whole input. `text` is what their spans point into, for
    /// spellings and indentation. It may be empty.
    pub fn new(tables: &'a Tables, guide: &'a Guide, tokens: &'a [Token], text: &'a str) -> Self {
        Self {
            tables,
            guide,
            tokens,
            text,
            trials: Trials::new(tables, tokens),
            layout: OnceCell::new(),
            stretches: HashMap::new(),
        }
    }

    /// The shortest run of tokens that ends with the offending one and fits no valid input. The
    /// mistake lies in it. The end of input counts as a token. A run of many thousand tokens may be
    /// given too long.
    pub fn stretch(&mut self, error: &SyntaxError) -> Range<usize> {
        let start = self.stretches.entry(error.fragment.tokens());
        *start.or_insert_with(|| self.trials.stretch_start(&error.fragment))..error.index + 1
    }

    /// The advice on `error`. `next` is the error after it, where trials can stop.
    pub fn advise(&mut self, error: &SyntaxError, next: Option<&SyntaxError>) -> Advice {
        let (stretch, fragment, index) =
            (self.stretch(error), error.fragment.tokens(), error.index);
        let mut repairs = self.guide.pattern_repairs(self.tables, self.tokens, self.text, index);
        for suspect in
            self.layout().suspects(fragment.clone()).into_iter().rev().take(Self::SUSPECTS)
        {
            self.bracket_edits(suspect, &mut repairs);
        }
        let words = stretch.clone().rev().take(Self::MISSPELLING_WINDOW);
        words.for_each(|place| self.misspellings(place, &mut repairs));
        repairs.retain(|repair| {
            let tokens = repair.tokens();
            (fragment.start..=index).contains(&tokens.start) && tokens.end >= stretch.start
        });
        let mut starts: Vec<usize> = repairs.iter().map(|repair| repair.tokens().start).collect();
        let window = stretch.start.max(index.saturating_sub(Self::WINDOW))..=index;
        starts.extend(window.clone());
        let stacks = self.stacks_at(error, starts);

        let mut places = window.rev();
        places
            .by_ref()
            .take(Self::NEAR_WINDOW + 1)
            .for_each(|place| self.single_edits(place, &mut repairs));
        self.insertions(index, &stacks, &mut repairs);
        // No repair of this error gets past the next, whose stretch it does not touch.
        let limit = next.map_or(self.tokens.len() + 1, |next| next.index);
        let (mut repairs, reach) = self.rank(repairs, fragment.clone(), limit);
        if reach < limit && places.clone().next().is_some() {
            places.for_each(|place| self.single_edits(place, &mut repairs));
            repairs = self.rank(repairs, fragment, limit).0;
        }
        Advice {
            stretch,
            context: context::constructs(self.tables, self.guide, &stacks),
            expected: context::summary(self.tables, self.guide, &stacks, &error.expected),
            repairs,
        }
    }

    /// Whether the parser gets past `error` with `replacement` in place of the offending token.
    pub fn gets_past(&mut self, error: &SyntaxError, replacement: &[Token]) -> bool {
        self.trials.enter(&error.fragment);
        self.trials.go_to(error.index);
        let next = self.tokens.len().min(error.index + 1);
        self.trials.stacks.shift_all(replacement) == replacement.len()
            && self.trials.run(next, next + 1) > next
    }

    /// Whether one edit at the offending token, or just before it, lets the parser read on up to
    /// the token `goal`, or an insertion before the token's line lets it read that whole line. That
    /// is so for a slip, and seldom for text in another language.
    pub fn is_slip(&mut self, error: &SyntaxError, goal: usize) -> bool {
        let (start, index) = (error.fragment.tokens.start, error.index);
        let window = start.max(index.saturating_sub(2))..=index;
        let tables = self.tables;
        let is_word = |terminal| {
            tables.spelling(terminal).is_none_or(|text| text.starts_with(char::is_alphabetic))
        };
        // Two words are a declaration by luck. A lone `}` is code.
        let is_telling =
            |line: &Range<usize>| line.len() > 2 || !error.found.kind().is_some_and(is_word);
        let line =
            self.layout().short_line(index).filter(|line| line.start >= start && is_telling(line));
        self.trials.enter(&error.fragment);
        let mut repairs = Vec::new();
        if let Some(line) = line {
            self.single_edits(line.start, &mut repairs);
            repairs.retain(|repair| repair.tokens().is_empty());
            if repairs.drain(..).any(|repair| self.reach(&repair, line.end) >= line.end) {
                return true;
            }
        }
        window.clone().for_each(|place| self.trials.go_to(place));
        window.rev().any(|place| {
            self.single_edits(place, &mut repairs);
            // Any words at all parse once every second or third is made a separator.
            repairs.retain(|Repair { edits, .. }| {
                match (&self.tokens[edits[0].tokens()], edits[0].pieces()) {
                    ([old], &[Piece::New(new)]) => {
                        tables.spelling(new).is_none() || !old.kind().is_some_and(is_word)
                    }
                    _ => true,
                }
            });
            self.misspellings(place, &mut repairs);
            repairs.drain(..).any(|repair| self.reach(&repair, goal) >= goal.max(index + 1))
        })
    }

    /// Reads the error's fragment once, with a snapshot at each of `places`, and returns what the
    /// stacks at its end agree on.
    fn stacks_at(&mut self, error: &SyntaxError, mut places: Vec<usize>) -> Vec<Agreed> {
        places.sort_unstable();
        places.dedup();
        self.trials.enter(&error.fragment);
        places.into_iter().chain([error.index]).for_each(|place| self.trials.go_to(place));
        self.trials.stacks.agreed(Self::DEPTH)
    }

    fn layout(&self) -> &Layout {
        self.layout.get_or_init(|| Layout::new(self.tables, self.guide, self.tokens, self.text))
    }
}
