//! Choosing among repairs: by how far the parser gets, then by likelihood.
//!
//! Likelihood follows the noisy channel: how usual the repaired tokens are, times how easily they
//! turn into what was written. A given token is easily left out. A given stray or wrong token is one
//! of many that could have been typed, so repairs that delete or replace start behind.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Adviser, Piece, Reason, Repair};
use crate::TerminalId;
use crate::hints::Statistics;

/// The most repairs that are offered.
const OFFERED: usize = 3;
/// Every candidate runs this many tokens past the error. Only the likeliest run further.
const FIRST_LAP: usize = 12;
/// Work for the long runs of one error, in tokens.
const BUDGET: u64 = 200_000;
/// How many tokens on each side of the error have their indentation compared.
const LAYOUT_REACH: usize = 20_000;
/// Tokens visited in all those comparisons.
const LAYOUT_BUDGET: usize = 600_000;

const STRAY_TOKEN: f64 = 0.03;
const DOUBLED_TOKEN: f64 = 0.3;
const WRONG_TOKEN: f64 = 0.01;
const MISSPELLING: f64 = 30.0;
/// For each missing token after the first.
const FURTHER_TOKEN: f64 = 0.02;
/// For each unit of cost, when there are no statistics.
const UNIT_COST: f64 = 0.3;
/// For putting a `;` within a line, or taking one from its end.
const ODD_LINE_END: f64 = 0.1;
/// For a `;` at the end of a line: the commonest slip of all, and one that statistics cannot see.
const MISSING_AT_LINE_END: f64 = 200.0;
/// For each disagreement of brackets and indentation.
const DISAGREEMENT: f64 = 0.01;

struct Candidate {
    repair: Repair,
    /// The number of the first token that the parser refuses, as far as it has been run.
    reach: usize,
    likelihood: f64,
}

impl Adviser<'_> {
    /// The best of `repairs` for the error that ends `fragment`, and how far they get. Patterns among
    /// them come in the order of preference. Trials stop at the token `limit`.
    pub(super) fn rank(
        &mut self,
        repairs: Vec<Repair>,
        fragment: Range<usize>,
        limit: usize,
    ) -> (Vec<Repair>, usize) {
        let error = fragment.end;
        // A short run weeds out most. One that starts far back stops short of the error for now.
        let lap_end = |repair: &Repair| match repair.tokens().end {
            end if end + Self::WINDOW < error => end + FIRST_LAP,
            end => (end.max(error) + FIRST_LAP).min(limit),
        };
        let mut candidates = Vec::new();
        for repair in repairs {
            let reach = self.reach(&repair, lap_end(&repair));
            if reach >= lap_end(&repair) || gets_past(&repair, reach, error) {
                candidates.push(Candidate {
                    reach,
                    likelihood: self.likelihood(&repair, error),
                    repair,
                });
            }
        }
        let by_likelihood = |a: &Candidate, b: &Candidate| b.likelihood.total_cmp(&a.likelihood);
        candidates.sort_by(by_likelihood);
        let near =
            error.saturating_sub(LAYOUT_REACH).max(fragment.start)..limit.min(error + LAYOUT_REACH);
        let running =
            candidates.iter_mut().filter(|candidate| candidate.reach >= lap_end(&candidate.repair));
        self.weigh_layout(running, near);
        candidates.sort_by(by_likelihood);

        let (budget, mut arrived) = (self.trials.stacks.work() + BUDGET, 0);
        for candidate in
            candidates.iter_mut().filter(|candidate| candidate.reach >= lap_end(&candidate.repair))
        {
            if arrived > OFFERED || self.trials.stacks.work() > budget {
                break;
            }
            candidate.reach = self.reach(&candidate.repair, limit);
            arrived += usize::from(candidate.reach >= limit);
        }
        candidates.retain(|candidate| gets_past(&candidate.repair, candidate.reach, error));
        let furthest = candidates.iter().map(|candidate| candidate.reach.min(limit)).max();
        let mut offered: Vec<Repair> = Vec::new();
        for Candidate { repair, .. } in
            candidates.into_iter().filter(|c| Some(c.reach.min(limit)) == furthest)
        {
            if offered.len() < OFFERED
                && !offered.iter().any(|other| self.have_same_result(other, &repair))
            {
                offered.push(repair);
            }
        }
        (offered, furthest.unwrap_or(0))
    }

    /// The number of the first token refused after `repair`, or at least `limit`.
    pub(super) fn reach(&mut self, repair: &Repair, limit: usize) -> usize {
        let tokens = repair.tokens();
        self.trials.go_to(tokens.start);
        for piece in repair.apply(tokens.clone()) {
            let token = match piece {
                Piece::New(terminal) => self.guide.token(terminal),
                Piece::Copy(index) => self.tokens[index],
            };
            if !self.trials.stacks.shift(&token) {
                return 0;
            }
        }
        self.trials.run(tokens.end, limit.max(tokens.end + 1))
    }

    fn kind(&self, piece: Piece) -> TerminalId {
        match piece {
            Piece::New(terminal) => self.guide.hints.kind(terminal),
            Piece::Copy(index) => {
                self.tokens.get(index).map_or(TerminalId::END, |token| self.guide.kind(token))
            }
        }
    }

    fn have_same_result(&self, a: &Repair, b: &Repair) -> bool {
        let range = a.tokens().start.min(b.tokens().start)..a.tokens().end.max(b.tokens().end);
        a.apply(range.clone())
            .map(|piece| self.kind(piece))
            .eq(b.apply(range).map(|piece| self.kind(piece)))
    }

    fn likelihood(&self, repair: &Repair, error: usize) -> f64 {
        let edit = &repair.edits[0];
        let (tokens, new) = (edit.tokens(), &edit.pieces[..]);

        let channel = match (&repair.reason, tokens.is_empty(), new) {
            (Reason::Pattern(_), ..) => return f64::INFINITY,
            (Reason::Misspelling, ..) => MISSPELLING,
            (_, true, _) => new[1..].iter().map(|_| FURTHER_TOKEN).product(),
            (_, false, []) if self.is_doubled(tokens.start) => DOUBLED_TOKEN,
            (_, false, []) => STRAY_TOKEN,
            (_, false, _) => WRONG_TOKEN,
        };
        let ends_statement = new.last().is_some_and(|&last| self.layout().ends_statement(last));
        let line_end = match (ends_statement, self.layout().starts_line(tokens.end)) {
            (true, false) => ODD_LINE_END,
            (true, true) if !self.layout().changes_brackets(repair) => MISSING_AT_LINE_END,
            (false, true)
                if !tokens.is_empty()
                    && self.layout().ends_statement(Piece::Copy(tokens.end - 1)) =>
            {
                ODD_LINE_END
            }
            _ => 1.0,
        };
        // Of equals, one that knows which block it closes comes first, and then the nearest.
        let knows_block = matches!(repair.reason, Reason::Unclosed { .. });
        let tie_break = if knows_block { 1.002 } else { 1.0 }
            + 1e-3 / (1 + error.abs_diff(tokens.start)) as f64;
        channel * line_end * tie_break * self.usualness(repair)
    }

    /// Whether a token with a fixed spelling stands beside its twin.
    fn is_doubled(&self, index: usize) -> bool {
        let kind = |index| self.kind(Piece::Copy(index));
        self.tokens[index].kind().is_some_and(|own| self.tables.spelling(own).is_some())
            && [index.wrapping_sub(1), index + 1].map(kind).contains(&kind(index))
    }

    /// How much more usual the tokens are after a repair with one edit than before.
    fn usualness(&self, repair: &Repair) -> f64 {
        let hints = &self.guide.hints;
        if hints.statistics.is_empty() {
            let cost: u32 = repair.edits[0]
                .pieces
                .iter()
                .map(|&piece| hints.cost(self.kind(piece)).min(64))
                .sum();
            return (0..cost.min(256)).map(|_| UNIT_COST).product();
        }
        let tokens = repair.tokens();
        let before = (1..=Statistics::CONTEXT)
            .rev()
            .map(|back| Piece::Copy(tokens.start.wrapping_sub(back)));
        let after =
            (tokens.end..tokens.end + Statistics::CONTEXT).take_while(|&i| i <= self.tokens.len());
        let probability = |middle: &mut dyn Iterator<Item = Piece>| {
            let pieces = before.clone().chain(middle).chain(after.clone().map(Piece::Copy));
            hints.statistics.probability(&pieces.map(|piece| self.kind(piece)).collect::<Vec<_>>())
        };
        probability(&mut repair.apply(tokens.clone()))
            / probability(&mut tokens.clone().map(Piece::Copy))
    }

    /// Weighs the candidates that change brackets by how well the indentation in `range` then fits.
    fn weigh_layout<'c>(
        &self,
        candidates: impl Iterator<Item = &'c mut Candidate>,
        range: Range<usize>,
    ) {
        let (layout, range) = (self.layout(), range.start..range.end.min(self.tokens.len()));
        let affected = candidates.filter(|candidate| {
            let tokens = candidate.repair.tokens();
            range.start <= tokens.start
                && tokens.end <= range.end
                && layout.changes_brackets(&candidate.repair)
        });
        let mut before = None;
        for candidate in affected.take(LAYOUT_BUDGET / (range.len() + 1)) {
            let before = *before.get_or_insert_with(|| layout.disagreements(range.clone(), None));
            let after = layout.disagreements(range.clone(), Some(&candidate.repair));
            let weight: f64 = (0..after.abs_diff(before).min(64)).map(|_| DISAGREEMENT).product();
            candidate.likelihood *= if after < before { 1.0 / weight } else { weight };
        }
    }
}

/// Whether the parser took the offending token, or its stand-in, and one token after the repair.
pub(super) fn gets_past(repair: &Repair, reach: usize, error: usize) -> bool {
    reach > error.max(repair.tokens().end)
}
