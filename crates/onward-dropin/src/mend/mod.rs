//! Makes a sentence of any tokens, for the actions to run on.
//!
//! Advice goes first, since it knows what people get wrong. What it cannot repair is left to
//! `salvage`, which always gets on. Then `drive` runs the actions, and drops what they refuse.
//!
//! # Invariants
//!
//! - The input's tokens keep their order, and none stands twice.
//! - Only terminals that can be made are put in.
//! - The work is linear: there are at most [`ROUNDS`] passes.

pub(crate) mod drive;
mod joins;
mod lists;
pub(crate) mod names;
mod salvage;
mod stack;

use std::cell::OnceCell;

use onward::advice::{Adviser, Guide, Piece, Repair};
use onward::conventions::BRACKETS;
use onward::{SyntaxError, Tables, TerminalId, Token};

use self::lists::Lists;
use self::salvage::Salvager;

/// A way on counts only if the parser then reads this many tokens, or all that are left.
const PROOF: usize = 4;
const ROUNDS: usize = 16;
/// Up to this many errors are repaired one in a round, so that each is seen with the whole stack.
const ONE_BY_ONE: usize = 6;
/// Advice is asked about no more errors than this. An input with more is no program with slips.
const MAX_ADVISED: usize = 2_000;

/// A token of the sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// The input's token with this number.
    Real(usize),
    /// A token that the input does not have.
    New(TerminalId),
}

/// A token as the engine reads it, and where it comes from.
pub(crate) type Entry = (Token, Slot);

/// What all steps of mending one input know.
pub(crate) struct Mender<'a> {
    tables: &'a Tables,
    /// What the tokens' spans point into. It may be empty.
    text: &'a str,
    lists: OnceCell<Lists<'a>>,
}

impl<'a> Mender<'a> {
    pub(crate) fn new(tables: &'a Tables, text: &'a str) -> Self {
        Self { tables, text, lists: OnceCell::new() }
    }

    fn lists(&self) -> &Lists<'a> {
        self.lists.get_or_init(|| Lists::new(self.tables))
    }
}

/// A sentence for the `tokens` of `text`, for a front end that runs its parser's actions itself.
pub fn slots(
    tables: &Tables,
    guide: &Guide,
    tokens: &[Token],
    text: &str,
    can_make: &dyn Fn(TerminalId) -> bool,
) -> Option<Vec<Slot>> {
    let (mender, entries) =
        (Mender::new(tables, text), tokens.iter().copied().zip((0..).map(Slot::Real)).collect());
    let mut sentence = sentence(&mender, guide, entries, can_make)?;
    let mut classes = tables.terminals().zip(names::classes(&mender, tokens));
    if let Some((name, _)) =
        classes.find(|&(it, class)| class == names::Class::Name && can_make(it))
    {
        names::prefer(&mender, &mut sentence, name);
    }
    Some(sentence.into_iter().map(|entry| entry.1).collect())
}

/// A sentence that differs little from `entries`, unless all need a terminal that cannot be made.
pub(crate) fn sentence<'a>(
    mender: &'a Mender<'a>,
    guide: &'a Guide,
    mut entries: Vec<Entry>,
    can_make: &'a dyn Fn(TerminalId) -> bool,
) -> Option<Vec<Entry>> {
    let (Mender { tables, text, .. }, mut budget) = (mender, MAX_ADVISED);
    let salvager = Salvager::new(mender, guide, can_make);
    for _ in 0..ROUNDS {
        let tokens: Vec<_> = entries.iter().map(|entry| entry.0).collect();
        let errors = onward::check(tables, tokens.iter().copied()).into_errors();
        let count = if errors.len() <= ONE_BY_ONE { errors.len().min(1) } else { errors.len() };
        let count = count.min(budget);
        if count == 0 {
            break;
        }
        budget -= count;
        if let Some(rest) = joins::without_open_string(mender, &entries, errors[0].index()) {
            entries = rest;
            continue;
        }
        let adviser = Adviser::new(tables, guide, &tokens, text).with_errors(&errors);
        let repairs = best_repairs(adviser, &errors, count, can_make);
        entries = match repairs.first() {
            None => salvager.mend(&entries, 1)?,
            Some(first) => joins::without_joined_line(mender, &entries, errors[0].index(), first)
                .unwrap_or_else(|| apply(&entries, &repairs)),
        };
    }
    salvager.mend(&entries, usize::MAX)
}

/// The best repair that can be carried out for each of the first `count` errors, apart and in order.
fn best_repairs(
    mut adviser: Adviser<'_>,
    errors: &[SyntaxError],
    count: usize,
    can_make: &dyn Fn(TerminalId) -> bool,
) -> Vec<Repair> {
    let mut chosen: Vec<Repair> = Vec::new();
    for (number, error) in errors.iter().enumerate().take(count) {
        let done = chosen.last().map_or(0, |last| last.tokens().end + 1);
        if error.index() >= done {
            let advice = adviser.advise(error, errors.get(number + 1));
            let fits = |it: &&Repair| it.tokens().start >= done && is_feasible(it, can_make);
            chosen.extend(advice.repairs().iter().find(fits).cloned());
        }
    }
    chosen
}

/// A moved token would give the actions locations that run backwards.
fn is_feasible(repair: &Repair, can_make: &dyn Fn(TerminalId) -> bool) -> bool {
    let mut unread = repair.tokens();
    repair.apply(repair.tokens()).all(|piece| match piece {
        Piece::New(terminal) => can_make(terminal),
        Piece::Copy(index) => unread.any(|next| next == index),
    })
}

fn apply(entries: &[Entry], repairs: &[Repair]) -> Vec<Entry> {
    let (mut mended, mut done) = (Vec::with_capacity(entries.len()), 0);
    for repair in repairs {
        let end = repair.tokens().end;
        for piece in repair.apply(done..end) {
            mended.push(match piece {
                Piece::Copy(index) => entries[index],
                Piece::New(terminal) => invent(terminal, mended.last()),
            });
        }
        done = end;
    }
    mended.extend(&entries[done..]);
    mended
}

fn invent(terminal: TerminalId, after: Option<&Entry>) -> Entry {
    let offset = after.map_or(0, |entry| entry.0.span().end);
    (Token::new(terminal, offset..offset), Slot::New(terminal))
}

/// The terminals of `entries`, and then the end of input.
fn kinds(entries: &[Entry]) -> impl Iterator<Item = Option<TerminalId>> {
    entries.iter().map(|entry| entry.0.kind()).chain([Some(TerminalId::END)])
}

/// How many more brackets some tokens open than they close.
fn nesting(tables: &Tables, entries: &[Entry]) -> isize {
    let spellings = entries.iter().filter_map(|entry| tables.spelling(entry.0.kind()?));
    let step = |text| {
        let steps = BRACKETS.iter().map(|it| isize::from(it.0 == text) - isize::from(it.1 == text));
        steps.sum::<isize>()
    };
    spellings.map(step).sum()
}
