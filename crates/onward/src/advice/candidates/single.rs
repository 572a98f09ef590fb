//! Edits of one token, and of a few in one place.

use alloc::vec::Vec;

use crate::advice::bench::Bench;
use crate::advice::repair::{Piece, Reason, Repair};
use crate::advice::roles::Role;
use crate::stacks::Agreed;
use crate::{Symbol, TerminalId};

/// The longest start of the cheapest completion that is tried as an insertion.
const MAX_COMPLETION: usize = 8;
/// The same at the end of input, where all that is open may need closing.
const MAX_LAST_COMPLETION: usize = 32;
/// How many stacks, of those with different tops, insertions are worked out for.
const MAX_STACKS: usize = 4;

impl Bench<'_, '_> {
    /// The edits of one token at `index` after which the parser takes the next token too. Only
    /// kinds for which `wanted` holds are put in.
    pub(in crate::advice) fn single_edits(
        &mut self,
        index: usize,
        wanted: impl Fn(Role) -> bool,
        out: &mut Vec<Repair>,
    ) {
        if self.is_inside_lexeme(index) {
            // Only `>>` for `>` and the like: the lexeme loses its end.
            return out.push(Repair::new(index..index + 1, &[], Reason::SingleEdit));
        }
        let lexeme = self.lexeme(index);
        out.extend(lexeme.clone().map(|tokens| Repair::new(tokens, &[], Reason::SingleEdit)));
        // Where a name or value fits, a keyword that only stands in for one is no other repair.
        let mut fits_operand = [false; 2];
        self.trials.go_to(index);
        let mut is_moved = false;
        let guide = self.guide;
        // What an insertion and a replacement take out, and the readings of the token after that.
        let ways = [Some(index..index), lexeme]
            .map(|tokens| tokens.map(|tokens| (self.readings(tokens.end), tokens)));
        for &(kind, ref new) in &guide.by_class_first {
            if !wanted(self.page.role_of(kind)) {
                continue;
            }
            for ((follower, tokens), fits_operand) in ways.iter().flatten().zip(&mut fits_operand) {
                if !guide.may_follow(kind, follower)
                    || *fits_operand && guide.roles.may_stand_in(kind)
                {
                    continue;
                }
                if core::mem::take(&mut is_moved) {
                    self.trials.go_to(index);
                }
                if !self.trials.stacks.may_shift(new) || !self.trials.stacks.shift(new) {
                    break;
                }
                is_moved = true;
                if self.trials.run(tokens.end, tokens.end + 1) > tokens.end {
                    *fits_operand |= self.tables.spelling(kind).is_none();
                    out.push(Repair::new(tokens.clone(), &[kind], Reason::SingleEdit));
                }
            }
        }
    }

    /// Two tokens at `index` too many, or two marks too few, such as `()` and `);`.
    pub(in crate::advice) fn double_edits(&mut self, index: usize, out: &mut Vec<Repair>) {
        let both = self.lexeme(index).and_then(|first| Some(index..self.lexeme(first.end)?.end));
        out.extend(both.map(|tokens| Repair::new(tokens, &[], Reason::Insertion)));
        if self.is_inside_lexeme(index) {
            return;
        }
        let (guide, page) = (self.guide, self.page);
        let kinds = guide.vocabulary.iter().map(|token| (guide.kind(token), token));
        let marks: Vec<_> = kinds.filter(|it| page.role_of(it.0).is_punctuation()).collect();
        let seconds: Vec<_> =
            marks.iter().filter(|it| guide.may_follow(it.0, self.readings(index))).collect();
        self.trials.go_to(index);
        for &(first, token) in &marks {
            if self.trials.stacks.may_shift(token) && self.trials.stacks.shift(token) {
                for &&(second, _) in seconds.iter().filter(|it| self.trials.stacks.may_shift(it.1))
                {
                    out.push(Repair::new(index..index, &[first, second], Reason::Insertion));
                }
                self.trials.go_to(index);
            }
        }
    }

    /// The cheapest insertion before the offending token, and each start of the cheapest completion:
    /// `foo(a` may need `);` although `,` is enough to let the next name in.
    pub(in crate::advice) fn insertions(&self, stacks: &[Agreed], out: &mut Vec<Repair>) {
        let error = self.error.index;
        if self.is_inside_lexeme(error) {
            return;
        }
        for stack in stacks.iter().take(MAX_STACKS) {
            let suffixes = self.guide.suffixes(self.tables, &stack.states);
            let goals = self.readings(error).iter();
            let mut strings: Vec<_> = goals.filter_map(|&goal| suffixes.insertion(goal)).collect();
            let completion = self.completion(stack);
            strings.extend(
                (2..=completion.len().min(MAX_COMPLETION)).map(|len| completion[..len].to_vec()),
            );
            for string in strings.iter_mut().filter(|string| string.len() > 1) {
                string.iter_mut().for_each(|terminal| *terminal = self.guide.hints.kind(*terminal));
                let repair = Repair::new(error..error, string, Reason::Insertion);
                if !out.contains(&repair) {
                    out.push(repair);
                }
            }
        }
    }

    /// For a text that is cut short: `repair`, which reaches to its end, and then closers for all
    /// that is still open.
    pub(in crate::advice) fn closed_off(&mut self, repair: &Repair) -> Option<Repair> {
        (repair.tokens().end == self.page.tokens.len() && self.apply(repair)).then_some(())?;
        let stacks = self.trials.stacks.agreed(2 * MAX_LAST_COMPLETION);
        let closers = self.completion(stacks.first()?);
        let closes = |&it: &TerminalId| {
            matches!(self.page.role(Piece::New(it)), Role::Closer | Role::BlockCloser)
        };
        if !(1..=MAX_LAST_COMPLETION).contains(&closers.len()) || !closers.iter().all(closes) {
            return None;
        }
        let mut repair = repair.clone();
        let last = repair.edits.last_mut()?;
        last.pieces.extend(closers.iter().copied().map(Piece::New));
        if let Some(text) = &mut last.text {
            text.extend(closers.iter().filter_map(|&closer| self.tables.spelling(closer)));
        }
        Some(repair)
    }

    fn completion(&self, stack: &Agreed) -> Vec<TerminalId> {
        let suffixes = self.guide.suffixes(self.tables, &stack.states);
        let path = suffixes.completion().unwrap_or_default();
        let symbols: Vec<Symbol> =
            path.into_iter().flat_map(|way| suffixes.rest(way)).copied().collect();
        self.guide.cheapest_derivation(&symbols).unwrap_or_default()
    }
}
