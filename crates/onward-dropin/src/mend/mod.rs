//! Makes a sentence of any tokens, for the actions to run on.
//!
//! Advice goes first, since it knows what people get wrong. What it cannot repair is left to
//! `salvage`, which always gets on.
//!
//! # Invariants
//!
//! - The input's tokens keep their order, and none stands twice.
//! - Only terminals that can be made are put in.
//! - The work is linear: there are at most [`ROUNDS`] passes.

mod lists;
mod salvage;
mod stack;

use onward::advice::{Adviser, Guide, Piece, Repair};
use onward::text::in_order;
use onward::{SyntaxError, Tables, TerminalId, Token};

use self::salvage::Salvager;

const ROUNDS: usize = 16;
/// Up to this many errors are repaired one in a round, so that each is seen with the whole stack.
const ONE_BY_ONE: usize = 6;
/// Advice is asked about no more errors than this. An input with more is no program with slips.
const MAX_ADVISED: usize = 2_000;

/// A token of the sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    /// The input's token with this number.
    Real(usize),
    New(TerminalId),
}

/// A token as the engine reads it, and where it comes from.
type Entry = (Token, Slot);

/// A sentence that differs little from `input`, unless all need a terminal that cannot be made.
pub(crate) fn sentence(
    tables: &Tables,
    guide: &Guide,
    input: &[Token],
    text: &str,
    can_make: &dyn Fn(TerminalId) -> bool,
) -> Option<Vec<Slot>> {
    let salvager = Salvager::new(tables, guide, can_make);
    let mut entries: Vec<Entry> =
        in_order(input, text).into_iter().zip((0..).map(Slot::Real)).collect();
    let mut budget = MAX_ADVISED;
    for _ in 0..ROUNDS {
        let tokens: Vec<_> = entries.iter().map(|entry| entry.0).collect();
        let errors = onward::check(tables, tokens.iter().copied()).into_errors();
        let count = if errors.len() <= ONE_BY_ONE { errors.len().min(1) } else { errors.len() };
        let count = count.min(budget);
        if count == 0 {
            break;
        }
        budget -= count;
        let adviser = Adviser::new(tables, guide, &tokens, text).with_errors(&errors);
        let repairs = best_repairs(adviser, &errors, count, can_make);
        entries = if repairs.is_empty() {
            salvager.mend(&entries, 1)?
        } else {
            apply(&entries, &repairs)
        };
    }
    let entries = salvager.mend(&entries, usize::MAX)?;
    Some(entries.into_iter().map(|entry| entry.1).collect())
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
