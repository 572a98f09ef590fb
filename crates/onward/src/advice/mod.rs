//! Explaining an error that the engine has found: where the mistake lies, what it is inside, and
//! repairs that have been tried.
//!
//! Nothing here changes which errors are found, and nothing is computed until it is asked for. All
//! searches have budgets in steps, so the work for one error is bounded, apart from reading its
//! fragment again. The advice on an input depends on no other.
//!
//! What is known of the grammar is in the [`Guide`], and what is learnt from the input in `layout`
//! and `habits`. For each error, `search` gathers candidates from all `kinds` of fix and tries them on
//! the parser. Then `scoring` weighs them, `rules` hold back the harmful ones, and `choice` picks. Last,
//! `diagnosis` names the mistake if the odds agree on what it is.

mod blocks;
mod choice;
mod context;
mod correctable;
mod diagnosis;
mod earley;
mod guide;
mod habits;
mod harm;
mod insertions;
mod kinds;
mod layout;
mod patterns;
mod placing;
mod repair;
mod repeats;
mod roles;
mod rules;
mod scoring;
mod search;
mod site;
mod slip;
mod slots;
mod spellings;
mod suffix;
mod trials;
mod triggers;
mod uncover;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;

pub use self::context::Construct;
#[doc(hidden)]
pub use self::diagnosis::Diagnosis;
pub use self::guide::Guide;
pub use self::repair::{Confidence, Piece, Reason, Repair, Side, TokenEdit};
pub use self::suffix::ViableSuffix;
#[doc(hidden)]
pub use self::uncover::{Policy, Uncovered};
use self::{choice::Candidate, habits::Habits, insertions::Insertions, scoring::Evidence};
#[doc(hidden)]
pub use self::{choice::Recorded, choice::Verdict, kinds::Basis, kinds::Words, site::Host};
use self::{layout::Gap, layout::Layout, roles::Nesting, roles::Role};
use self::{repeats::Repeats, search::Search, site::NEAR, site::Site, trials::Trials};
#[doc(hidden)]
pub use self::{rules::Effect, rules::Rule, scoring::Cue, scoring::Term, scoring::all_cues};
use crate::{Fragment, Symbol, SyntaxError, Tables, Token};

/// How many states of a stack the context and the insertions look at.
const DEPTH: usize = 96;

/// How many tokens after an offending one a short repair may reach.
const TIED: usize = 3;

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
    /// The offending tokens of all the errors, if they are known.
    errors: Option<Vec<usize>>,
    trials: Trials<'a>,
    layout: Option<Layout<'a>>,
    habits: Option<Habits>,
    repeats: Repeats,
    /// Where the stretch starts, for each fragment that has been asked about.
    stretches: HashMap<Range<usize>, usize>,
}

/// All the advice on one error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Advice {
    stretch: Range<usize>,
    context: Vec<Construct>,
    expected: Vec<Symbol>,
    verdict: Verdict,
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
        &self.verdict.repairs
    }

    #[doc(hidden)]
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }
}

/// What the checker asks for: the advice on an error, which may cover later ones too.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Question<'q> {
    pub error: &'q SyntaxError,
    /// The errors after it that show even if all is forgotten.
    pub later: &'q [SyntaxError],
    /// The offending token of an error before those, which only kept stacks show.
    pub hidden: Option<usize>,
    /// The repairs of earlier errors that lie within the error's fragment.
    pub bridges: &'q [Repair],
    /// Whether a repair may answer several.
    pub may_join: bool,
    /// The front end, if the repairs are to become edits of the text.
    pub host: Option<&'q dyn Host>,
}

impl<'q> Question<'q> {
    /// The plainest question about `error`.
    pub fn new(error: &'q SyntaxError, later: &'q [SyntaxError]) -> Self {
        Self { error, later, hidden: None, bridges: &[], may_join: false, host: None }
    }
}

impl<'a> Adviser<'a> {
    /// An adviser for `tokens`, the whole input. `text` is what their spans point into, for
    /// spellings and indentation. It may be empty.
    pub fn new(tables: &'a Tables, guide: &'a Guide, tokens: &'a [Token], text: &'a str) -> Self {
        let (errors, layout, habits, repeats, stretches) = Default::default();
        let trials = Trials::new(tables, guide, tokens);
        Self { tables, guide, tokens, text, errors, trials, layout, habits, repeats, stretches }
    }

    /// Tells all the errors of the input. Advice learns from the tokens between them, and would
    /// otherwise have to find them again.
    #[must_use]
    pub fn with_errors(mut self, errors: &'a [SyntaxError]) -> Self {
        self.errors = Some(errors.iter().map(SyntaxError::index).collect());
        self
    }

    /// The shortest run of tokens that ends with the offending one and fits no valid input. The
    /// mistake lies in it. The end of input counts as a token. A run of many thousand tokens may be
    /// given too long.
    pub fn stretch(&mut self, error: &SyntaxError) -> Range<usize> {
        self.stretch_of(Question::new(error, &[]))
    }

    fn stretch_of(&mut self, Question { error, bridges, .. }: Question<'_>) -> Range<usize> {
        let start = self.stretches.entry(error.fragment.tokens());
        *start.or_insert_with(|| self.trials.stretch_start(&error.fragment, bridges))
            ..error.index + 1
    }

    /// The advice on `error`. `next` is the error after it, where trials can stop.
    pub fn advise(&mut self, error: &SyntaxError, next: Option<&SyntaxError>) -> Advice {
        self.answer(Question::new(error, next.map_or(&[], core::slice::from_ref)))
    }

    #[doc(hidden)]
    pub fn answer(&mut self, question: Question<'_>) -> Advice {
        let error = question.error;
        let verdict = self.search(question, None);
        let stacks = self.trials.at_error();
        let context = context::constructs(self.tables, self.guide, stacks);
        let mut expected = context::summary(
            self.tables,
            self.guide,
            stacks.iter().map(|it| &it.stack),
            &error.expected,
        );
        let puts_in = |repair: &Repair, symbol: Symbol| {
            let edit = &repair.edits[0];
            edit.tokens.start == error.index
                && matches!(edit.pieces[..], [Piece::New(first), ..] if self.guide.starts_with(symbol, first))
        };
        let rank =
            |&it: &Symbol| verdict.repairs.iter().take_while(|own| !puts_in(own, it)).count();
        expected.sort_by_key(rank);
        Advice { stretch: self.stretch_of(question), context, expected, verdict }
    }

    /// Every candidate, with the account of its score.
    #[doc(hidden)]
    pub fn record(&mut self, question: Question<'_>) -> Vec<Recorded> {
        let mut account = Vec::new();
        self.search(question, Some(&mut account));
        account
    }

    fn search(&mut self, question: Question<'_>, account: Option<&mut Vec<Recorded>>) -> Verdict {
        let may_join = question.may_join || self.is_tied_to_next(question);
        let question = Question { may_join, ..question };
        let stretch_start = self.stretch_of(question).start;
        let mut habits = self.habits.take().unwrap_or_else(|| self.learn());
        let mut repeats = core::mem::take(&mut self.repeats);
        let (site, trials) = self.enter(question);
        let site = Site { stretch_start, ..site };
        let site = Site { is_described: diagnosis::is_described(site, trials), ..site };
        let known = repeats.recall(&site).filter(|_| account.is_none());
        let verdict = known.and_then(|it| search::repeat(site, trials, it)).unwrap_or_else(|| {
            let verdict = search::run(site, trials, &mut habits, account);
            repeats.note(&site, &verdict);
            verdict
        });
        (self.habits, self.repeats) = (Some(habits), repeats);
        verdict
    }

    /// Whether the parser, with the bridges of `question`, stops at its error and not elsewhere.
    fn stops_at_error(&mut self, question: Question<'_>) -> bool {
        let (Site { error, .. }, trials) = self.enter(question);
        let start = error.fragment.waypoint.as_ref().map_or(error.fragment.tokens.start, |it| it.0);
        let start = question.bridges.first().map_or(start, |it| it.tokens().start.min(start));
        trials.go_to(start);
        trials.run(start, error.index + 1) == error.index
    }

    /// The error that the parser meets once `repair` has mended `error`, on which advice has just
    /// been given. Its fragment starts with the stacks that the repair leaves.
    fn error_after(&mut self, error: &SyntaxError, repair: &Repair) -> Option<SyntaxError> {
        let (end, count) = (repair.tokens().end, self.tokens.len());
        let start =
            (end.max(error.index + 1)..count).find(|&it| !self.tokens[it].is_continuation());
        let start = start.unwrap_or(count);
        self.trials.apply(repair).then(|| self.trials.stacks.renumber(end))?;
        (self.trials.run(end, start) == start).then_some(())?;
        let stacks = &mut self.trials.stacks;
        let mut fragment = Fragment::at(start, false, Some(Box::new(stacks.packed()?)));
        stacks.start(&fragment);
        fragment.tokens.end += stacks.shift_all(&self.tokens[start..]);
        let error = SyntaxError::new(self.tokens, fragment.tokens.end, stacks.expected());
        SyntaxError { fragment, ..error }.placed(self.tokens)
    }

    /// Whether a repair from another recovery method can become an edit that loses no comment.
    #[doc(hidden)]
    pub fn can_offer(&mut self, question: Question<'_>, repair: &Repair) -> bool {
        let (site, _) = self.enter(question);
        !harm::cannot_be_written(&site, repair) && !harm::removes_comment(&site, repair)
    }

    /// Whether the parser gets past `error` with `replacement` in place of the offending token.
    pub fn gets_past(&mut self, error: &SyntaxError, replacement: &[Token]) -> bool {
        self.trials.enter(&error.fragment, &[]);
        self.trials.go_to(error.index);
        let next = self.tokens.len().min(error.index + 1);
        self.trials.stacks.shift_all(replacement) == replacement.len()
            && self.trials.run(next, next + 1) > next
    }

    /// Whether one edit at the offending token, or just before it, lets the parser read on up to
    /// the token `goal`, or an insertion before the token's line lets it read that whole line. That
    /// is so for a slip, and seldom for text in another language.
    pub fn is_slip(&mut self, error: &SyntaxError, goal: usize) -> bool {
        let (site, trials) = self.enter(Question::new(error, &[]));
        slip::is_slip(Search::new(site, trials), goal)
    }

    /// Whether one repair may answer the error of `question` and the next, so that it takes advice
    /// to tell how many mistakes they are. They may be far apart: see `is_tied_to_next`, and a whole
    /// construct that is out of place.
    #[doc(hidden)]
    pub fn may_cause_next(&mut self, question: Question<'_>) -> bool {
        if question.may_join || question.later.is_empty() || self.is_tied_to_next(question) {
            return !question.later.is_empty();
        }
        let stretch_start = self.stretch_of(question).start;
        let (site, trials) = self.enter(question);
        kinds::misplaced::find(&Site { stretch_start, ..site }, trials).is_some()
    }

    /// Whether the next error depends on the tokens right after this one. In a method, `private static
    /// int a;` fails at `private`, and `static` then makes the statements below it look like members.
    fn is_tied_to_next(&mut self, Question { error, later, host, .. }: Question<'_>) -> bool {
        host.is_some()
            && later.first().is_some_and(|next| self.stretch(next).start <= error.index + TIED)
    }

    /// The symbols that the parser has read last at `error`, as far back as a pattern reaches.
    #[doc(hidden)]
    pub fn symbols_before(&mut self, error: &SyntaxError) -> Vec<Symbol> {
        self.trials.enter(&error.fragment, &[]);
        self.trials.go_to(error.index);
        let Some(stack) = self.trials.stacks.agreed(DEPTH).into_iter().next() else {
            return Vec::new();
        };
        let is_near = |start: &Option<usize>| {
            start.is_some_and(|it| it + patterns::BACK_TO_PHRASE >= error.index)
        };
        let entries = stack.states.iter().skip(1).zip(stack.next_tokens);
        entries
            .skip_while(|it| !is_near(&it.1))
            .filter_map(|it| self.tables.symbol(*it.0))
            .collect()
    }

    /// Whether this input has a space between tokens such as these, if it has any like them.
    #[doc(hidden)]
    pub fn stand_apart(&self, left: Piece, right: Piece) -> Option<bool> {
        let layout = self.layout.as_ref()?;
        let apart = self.habits.as_ref()?.apart(layout.kind(left), layout.kind(right))?;
        (!(0.25..0.75).contains(&apart)).then_some(apart > 0.5)
    }

    fn learn(&mut self) -> Habits {
        let errors = self.errors.take().unwrap_or_else(|| {
            let report = crate::check(self.tables, self.tokens.iter().copied());
            report.errors().iter().map(SyntaxError::index).collect()
        });
        let Self { tables, guide, tokens, text, layout, .. } = self;
        Habits::learn(
            layout.get_or_insert_with(|| Layout::new(tables, guide, tokens, text)),
            &errors,
        )
    }

    /// The site of the error of `question`, and the parser for its fragment.
    fn enter<'s>(&'s mut self, question: Question<'s>) -> (Site<'s>, &'s mut Trials<'a>) {
        let Self { tables, guide, tokens, text, trials, layout, .. } = self;
        let layout = layout.get_or_insert_with(|| Layout::new(tables, guide, tokens, text));
        let Question { error, later, hidden, bridges, may_join, host } = question;
        let stretch_start = error.fragment.tokens.start;
        trials.enter(&error.fragment, bridges);
        (
            Site {
                tables,
                guide,
                layout,
                host,
                error,
                later,
                may_join,
                hidden,
                stretch_start,
                is_described: false,
            },
            trials,
        )
    }
}
