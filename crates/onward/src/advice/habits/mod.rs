//! What a file's valid fragments teach about its language and its author.
//!
//! Line breaks are symbols among the kinds of token, one each for indented further, the same, one
//! step less and much less. So the counts know that `;` ends a line and that `end` stands dedented
//! on its own, and no code has to. Nothing is kept from one file to the next.

pub(super) mod calls;
mod runs;
mod words;

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use self::calls::Calls;
pub(super) use self::runs::CONTEXT;
use self::runs::{History, Runs};
use self::words::Words;
use super::slots::Slot;
use super::{Gap, Layout, Piece, Role};
use crate::TerminalId;
use crate::math::ln;
use hashbrown::HashMap;

/// Tokens further than this from every error teach little more, and are not read.
const REACH: usize = 400;
/// Nor are more than this many, so that a count fits 16 bits.
const MAX_TOKENS: usize = 50_000;
/// A shorter fragment between two errors is likely to be no code at all.
const MIN_FRAGMENT: usize = 3;

/// In a file of this many tokens, the counts and the priors weigh the same.
const DOUBT: f32 = 25.0;
/// The prior of each kind of line break.
const LINE_BREAK: f32 = 0.04;

#[derive(Debug)]
pub(super) struct Habits {
    /// For each token up to the last that is read, whether it is counted.
    is_counted: Vec<bool>,
    runs: Runs,
    /// The weight of the priors beside the counts.
    doubt: f32,
    /// For two kinds on one line, how often they stood tight and how often apart.
    spacing: HashMap<(TerminalId, TerminalId), [u32; 2]>,
    /// The same for each kind and whatever came after it, and before it.
    spacing_by_kind: Vec<[[u32; 2]; 2]>,
    words: Words,
    pub(super) calls: Calls,
}

impl Habits {
    /// Learns from all but the tokens at `errors`, which are in order, and just after them.
    pub(super) fn learn(layout: &Layout<'_>, errors: &[usize]) -> Self {
        let errors = &with_repeats(layout, errors)[..];
        let fragments = runs_to_learn(layout.tokens.len() + 1, errors);
        let len: usize = fragments.iter().map(Range::len).sum();
        // Each error may hide a token that the counts lack: a file can have lost every one of its `;`.
        let unknown = DOUBT + errors.len().min(len) as f32;
        let mut habits = Self {
            is_counted: vec![false; fragments.last().map_or(0, |last| last.end)],
            runs: Runs::new(len),
            doubt: unknown / (unknown + len as f32),
            spacing: HashMap::with_capacity(len.min(200)),
            spacing_by_kind: vec![[[0; 2]; 2]; layout.kinds()],
            words: Words::new(len),
            calls: Calls::default(),
        };
        for fragment in fragments {
            habits.is_counted[fragment.clone()].fill(true);
            habits.calls.learn(layout, fragment.clone().map(Piece::Copy));
            habits.count_neighbours(layout, fragment.clone(), 1);
            let mut history = History::NONE;
            for index in fragment {
                symbols(layout, written(layout, index))
                    .for_each(|it| habits.runs.tally(&mut history, it));
            }
        }
        habits.runs.settle();
        habits
    }

    /// Changes what `tokens` add to the counts. Those around a mistake are taken out while it is
    /// judged, or what was written would be its own evidence.
    pub(super) fn count(&mut self, layout: &Layout<'_>, tokens: Range<usize>, change: i16) {
        let mut history = History::NONE;
        for index in tokens.start.saturating_sub(CONTEXT)..tokens.end.min(self.is_counted.len()) {
            if !self.is_counted[index] {
                history = History::NONE;
                continue;
            }
            let change = if index >= tokens.start { change.into() } else { 0 };
            for symbol in symbols(layout, written(layout, index)) {
                self.runs.count(&mut history, symbol, change);
            }
        }
        self.count_neighbours(layout, tokens, change);
    }

    /// The same for what each of `tokens` adds together with the token before it.
    fn count_neighbours(&mut self, layout: &Layout<'_>, tokens: Range<usize>, change: i16) {
        let add = |count: &mut u32| *count = count.saturating_add_signed(change.into());
        let is_counted = |at: usize| tokens.contains(&at) && self.is_counted.get(at) == Some(&true);
        for index in tokens.start.saturating_sub(1)..tokens.end {
            let (gap, before) = (layout.gap(index), layout.kind(index.wrapping_sub(1)));
            if is_counted(index) && matches!(gap, Gap::Tight | Gap::Space) {
                let (apart, own) = (usize::from(gap == Gap::Space), layout.kind(index));
                add(&mut self.spacing.entry((before, own)).or_default()[apart]);
                for (side, kind) in [before, own].into_iter().enumerate() {
                    let counts = self.spacing_by_kind.get_mut(kind.index());
                    counts.into_iter().for_each(|it| add(&mut it[side][apart]));
                }
            }
            if layout.role(index) == Role::Operand {
                let after = is_counted(index + 1).then_some(layout.kind(index + 1));
                self.words.count(
                    layout.lexeme(index),
                    [is_counted(index).then_some(before), after],
                    change,
                );
            }
        }
    }

    /// The log of the probability of `slots`, given the first `known` of them.
    pub(super) fn usualness(&self, layout: &Layout<'_>, slots: &[Slot], known: usize) -> f32 {
        let (mut history, mut sum) = (History::NONE, 0.0);
        for &slot in &slots[..known] {
            symbols(layout, slot).for_each(|it| self.runs.pass(&mut history, it));
        }
        for &slot in &slots[known..] {
            let predict = |symbol: u16| {
                let is_token = symbol == layout.kind(slot.piece).0;
                let prior = if is_token { layout.prior(slot.piece) } else { LINE_BREAK };
                self.doubt * prior
                    + (1.0 - self.doubt) * self.runs.predict(&mut history, symbol, prior)
            };
            let probability: f32 = symbols(layout, slot).map(predict).product();
            sum += ln(probability.max(f32::MIN_POSITIVE));
        }
        sum
    }

    /// The share of cases in which tokens of these kinds stand apart, if there are any like them.
    pub(super) fn apart(&self, left: TerminalId, right: TerminalId) -> Option<f32> {
        let counts = |key| self.spacing.get(&key).map_or([0.0; 2], |it| it.map(|n| n as f32));
        let smoothed =
            |[tight, apart]: [f32; 2], prior: f32| (apart + prior) / (tight + apart + 1.0);
        let own = |kind: TerminalId, side: usize| {
            self.spacing_by_kind.get(kind.index()).map_or([0.0; 2], |it| it[side].map(|n| n as f32))
        };
        let (before, after) = (own(left, 0), own(right, 1));
        // Each side's habit is evidence of its own.
        let (a, b) = (smoothed(before, 0.5), smoothed(after, 0.5));
        let prior = a * b / (a * b + (1.0 - a) * (1.0 - b));
        (before != [0.0; 2] && after != [0.0; 2]).then(|| smoothed(counts((left, right)), prior))
    }

    /// Above 0 if the names or literals among these two have had such a neighbour elsewhere, and
    /// below 0 if they have always had others.
    pub(super) fn familiarity(&self, layout: &Layout<'_>, left: Piece, right: Piece) -> f32 {
        let of = |own, side, other: Piece| match own {
            Piece::Copy(index) if layout.role(own) == Role::Operand => {
                self.words.familiarity(layout.lexeme(index), side, layout.kind(other))
            }
            _ => 0.0,
        };
        of(right, 0, left) + of(left, 1, right)
    }

    /// Whether a name or literal is used anywhere that is counted.
    pub(super) fn knows(&self, word: &str) -> bool {
        self.words.knows(word)
    }
}

/// `errors`, and each line start that has the same two tokens around it as several of them do. One
/// edit may explain two such lines, as a cast does for `f(a)` twice with no `;`. The second is then no
/// error, but it is no habit either.
fn with_repeats(layout: &Layout<'_>, errors: &[usize]) -> Vec<usize> {
    let is_inner_start =
        |&at: &usize| (1..layout.tokens.len()).contains(&at) && layout.starts_line(at);
    let setting = |at: usize| (layout.lexeme(at - 1), layout.lexeme(at));
    let mut counts: HashMap<_, usize> = HashMap::new();
    for at in errors.iter().copied().filter(is_inner_start) {
        *counts.entry(setting(at)).or_default() += 1;
    }
    counts.retain(|_, count| *count > 1);
    let mut all = errors.to_vec();
    if !counts.is_empty() {
        let starts = (0..layout.tokens.len()).filter(is_inner_start);
        all.extend(starts.filter(|&at| counts.contains_key(&setting(at))));
        all.sort_unstable();
        all.dedup();
    }
    all
}

/// The runs of tokens to learn from, out of `len`: those near `errors`, but not at one or just after.
fn runs_to_learn(len: usize, errors: &[usize]) -> Vec<Range<usize>> {
    let (mut runs, mut room) = (Vec::new(), MAX_TOKENS);
    let starts = [0].into_iter().chain(errors.iter().map(|error| error + 2));
    for (number, (start, end)) in starts.zip(errors.iter().copied().chain([len])).enumerate() {
        // What one side of the only error lacks, the other may make up for.
        let reach = |other_side: usize| 2 * REACH - other_side.min(REACH);
        let after_error = if number == 0 { start } else { end.min(start + reach(start)) };
        let before_error = if number == errors.len() {
            end
        } else {
            end.saturating_sub(reach(len - end)).max(start)
        };
        let parts = if before_error <= after_error {
            [start..end, end..end]
        } else {
            [start..after_error, before_error..end]
        };
        for part in parts.into_iter().filter(|part| part.len() >= MIN_FRAGMENT) {
            room = room.saturating_sub(part.len());
            runs.extend((room > 0).then_some(part));
        }
    }
    runs
}

/// The line break before a token, if there is one, and its kind.
fn symbols(layout: &Layout<'_>, Slot { gap, piece }: Slot) -> impl Iterator<Item = u16> {
    gap.is_break().then_some(u16::MAX - gap as u16).into_iter().chain([layout.kind(piece).0])
}

fn written(layout: &Layout<'_>, index: usize) -> Slot {
    Slot { gap: layout.gap(index), piece: Piece::Copy(index) }
}
