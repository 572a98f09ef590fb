//! Explaining an error that the engine has found: where the mistake lies, what it is inside, and
//! repairs that have been tried.
//!
//! Nothing here changes which errors are found, and nothing is computed until it is asked for. All
//! searches have budgets in steps, so the work for one error is bounded, apart from reading its
//! fragment again. The advice on an input depends on no other.
//!
//! What is known of the grammar is in the [`Guide`], and what is learnt from the input in `page`
//! and `habits`. For each error, `search` gathers `candidates` and hands them to `ranking`.

mod bench;
mod blocks;
mod candidates;
mod context;
mod correctable;
mod draft;
mod earley;
mod guide;
mod habits;
mod insertions;
mod names;
mod page;
mod patterns;
mod ranking;
mod repair;
mod roles;
mod search;
mod spellings;
mod suffix;
mod trials;

use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;

use self::bench::Bench;
pub use self::context::Construct;
pub use self::guide::Guide;
use self::habits::Habits;
use self::page::Page;
use self::ranking::Verdict;
#[doc(hidden)]
pub use self::ranking::{Recorded, features::Weighted, features::features};
pub use self::repair::{Confidence, Piece, Reason, Repair, Side, TokenEdit};
pub use self::suffix::ViableSuffix;
use self::trials::Trials;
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
    /// All the errors of the input, if the caller has told them.
    errors: Option<&'a [SyntaxError]>,
    trials: Trials<'a>,
    page: Option<Page<'a>>,
    habits: Option<Habits>,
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
    answers: usize,
    knows_line: bool,
    arrives: bool,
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

    /// The expected tokens in short, the likeliest first. A nonterminal stands for all that it can
    /// start with.
    pub fn expected(&self) -> &[Symbol] {
        &self.expected
    }

    /// Up to three repairs, best first. With each, the parser gets past the error.
    pub fn repairs(&self) -> &[Repair] {
        &self.repairs
    }

    /// How many of the errors after this one the repairs answer too.
    #[doc(hidden)]
    pub fn answers(&self) -> usize {
        self.answers
    }

    /// Whether the mistake is likely to be on the line of the first repair, whatever it is.
    #[doc(hidden)]
    pub fn knows_line(&self) -> bool {
        self.knows_line
    }

    /// Whether no repair takes the parser on to the next error, so that another mistake lies between.
    #[doc(hidden)]
    pub fn hides_another(&self) -> bool {
        !self.arrives
    }
}

/// What the checker asks for: the advice on the first of some errors, which may cover more of them.
#[doc(hidden)]
#[derive(Debug)]
pub struct Question<'q> {
    /// The error, and all after it.
    pub errors: &'q [SyntaxError],
    /// Whether a repair may answer several.
    pub may_join: bool,
    /// The lexer's proposals.
    pub rewrites: Vec<Repair>,
}

impl<'a> Adviser<'a> {
    /// How many states of a stack the context and the insertions look at.
    const DEPTH: usize = 96;

    /// An adviser for `tokens`, the whole input. `text` is what their spans point into, for
    /// spellings and indentation. It may be empty.
    pub fn new(tables: &'a Tables, guide: &'a Guide, tokens: &'a [Token], text: &'a str) -> Self {
        let (errors, page, habits, stretches) = Default::default();
        let trials = Trials::new(tables, tokens);
        Self { tables, guide, tokens, text, errors, trials, page, habits, stretches }
    }

    /// Tells all the errors of the input. Advice learns from the tokens between them, and would
    /// otherwise have to find them again.
    #[must_use]
    pub fn with_errors(mut self, errors: &'a [SyntaxError]) -> Self {
        self.errors = Some(errors);
        self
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
        let errors: Vec<_> = [error].into_iter().chain(next).cloned().collect();
        self.answer(Question { errors: &errors, may_join: false, rewrites: Vec::new() })
    }

    #[doc(hidden)]
    pub fn answer(&mut self, question: Question<'_>) -> Advice {
        let error = &question.errors[0];
        let (stretch, Verdict { repairs, answers, arrives, knows_line, .. }) =
            (self.stretch(error), self.search(question, false));
        self.trials.go_to(error.index);
        let stacks = self.trials.stacks.agreed(Self::DEPTH);
        let context = context::constructs(self.tables, self.guide, &stacks);
        let mut expected = context::summary(self.tables, self.guide, &stacks, &error.expected);
        let puts_in = |repair: &Repair, symbol: Symbol| {
            let edit = &repair.edits[0];
            edit.tokens.start == error.index
                && matches!(edit.pieces[..], [Piece::New(first), ..] if self.guide.starts_with(symbol, first))
        };
        expected
            .sort_by_key(|&symbol| repairs.iter().take_while(|it| !puts_in(it, symbol)).count());
        Advice { stretch, context, expected, repairs, answers, knows_line, arrives }
    }

    /// Every candidate with its features, for fitting their weights.
    #[doc(hidden)]
    pub fn record(&mut self, question: Question<'_>) -> Vec<Recorded> {
        self.search(question, true).recorded
    }

    fn search(&mut self, question: Question<'_>, records: bool) -> Verdict {
        let (Question { errors, may_join, rewrites }, text) = (question, self.text);
        let stretch = self.stretch(&errors[0]);
        let mut habits = self.habits.take().unwrap_or_else(|| self.learn());
        let search = search::Search { stretch, text, rewrites, records };
        let verdict = Bench { may_join, ..self.bench(&errors[0], &errors[1..]) }.search(
            search,
            &mut habits,
            Self::DEPTH,
        );
        self.habits = Some(habits);
        verdict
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
        self.bench(error, &[]).is_slip(goal)
    }

    /// Whether this input has a space between tokens such as these, if it has any like them.
    #[doc(hidden)]
    pub fn stand_apart(&self, left: Piece, right: Piece) -> Option<bool> {
        let page = self.page.as_ref()?;
        let apart = self.habits.as_ref()?.apart(page.kind(left), page.kind(right))?;
        (!(0.25..0.75).contains(&apart)).then_some(apart > 0.5)
    }

    fn learn(&mut self) -> Habits {
        let indices =
            |errors: &[SyntaxError]| errors.iter().map(SyntaxError::index).collect::<Vec<_>>();
        let errors = self.errors.map_or_else(
            || indices(crate::check(self.tables, self.tokens.iter().copied()).errors()),
            indices,
        );
        let Self { tables, guide, tokens, text, page, .. } = self;
        let page = page.get_or_insert_with(|| Page::new(tables, guide, tokens, text));
        Habits::learn(page, &errors)
    }

    fn bench<'b>(&'b mut self, error: &'b SyntaxError, later: &'b [SyntaxError]) -> Bench<'b, 'a> {
        let Self { tables, guide, tokens, text, trials, page, .. } = self;
        let page = page.get_or_insert_with(|| Page::new(tables, guide, tokens, text));
        trials.enter(&error.fragment);
        Bench { tables, guide, page, trials, error, later, may_join: false }
    }
}
