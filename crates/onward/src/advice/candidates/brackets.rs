//! Edits of pairs: where the indentation suspects one half, and of both halves together.

use alloc::vec;
use alloc::vec::Vec;

use crate::TerminalId;
use crate::advice::bench::Bench;
use crate::advice::blocks::Suspect;
use crate::advice::repair::{Piece, Reason, Repair, Side, TokenEdit};
use crate::advice::roles::{Nesting, Role};

/// How many tokens may lie between the halves of a pair that is inserted or dropped.
const MAX_ENCLOSED: usize = 80;

impl Bench<'_, '_> {
    /// The edits that would bear out a suspicion about a pair.
    pub(in crate::advice) fn suspect_edits(&mut self, suspect: Suspect, out: &mut Vec<Repair>) {
        match suspect {
            Suspect::Unclosed { before, closer, opener, aligned_with } => {
                self.half_edits(before, closer, Reason::Unclosed { opener, aligned_with }, out);
            }
            Suspect::Unopened { before, closer } => {
                let pairs = self.guide.roles.pairs.iter().filter(|pair| pair.1 == closer);
                pairs.for_each(|pair| self.half_edits(before, pair.0, Reason::SingleEdit, out));
            }
            Suspect::Stray(index) => self.single_edits(index, |_| true, out),
            Suspect::TwoWords(index) => self.lookalikes(index, out),
        }
    }

    fn half_edits(&self, before: usize, half: TerminalId, reason: Reason, out: &mut Vec<Repair>) {
        out.push(Repair::new(before..before, &[half], reason));
        // The line before may end in a separator that comes after the bracket, as in `{ 1, 2 },`.
        let earlier = before.checked_sub(1).and_then(|index| self.lexeme(index));
        out.extend(
            earlier
                .clone()
                .map(|last| Repair::new(last.start..last.start, &[half], Reason::SingleEdit)),
        );
        let lexemes = [earlier, self.lexeme(before)].into_iter().flatten();
        out.extend(lexemes.map(|tokens| Repair::new(tokens, &[half], Reason::SingleEdit)));
        // Or that separator may have gone with the bracket's line.
        let followers = self.guide.vocabulary.iter().map(|token| self.guide.kind(token));
        let followers = followers.filter(|&kind| {
            self.page.role_of(half) == Role::BlockCloser
                && matches!(
                    self.page.role_of(kind),
                    Role::Separator | Role::Terminator | Role::Closer
                )
        });
        out.extend(
            followers.map(|kind| Repair::new(before..before, &[half, kind], Reason::Insertion)),
        );
    }

    /// An opener before the token `index`, with its closer where the parser then stops, or where the
    /// line or the indentation ends.
    pub(in crate::advice) fn wraps(&mut self, index: usize, out: &mut Vec<Repair>) {
        let page = self.page;
        let limit = (index + MAX_ENCLOSED).min(page.tokens.len());
        for &(opener, closer) in &self.guide.roles.pairs {
            let is_block = page.role_of(closer) == Role::BlockCloser;
            if page.role_of(opener) == Role::Keyword && !page.starts_line(index)
                || self.is_inside_lexeme(index)
            {
                continue;
            }
            let reach =
                self.reach(&Repair::new(index..index, &[opener], Reason::Pair), limit).min(limit);
            let head = index.saturating_sub(usize::from(is_block));
            let is_outside =
                |&i: &usize| page.starts_line(i) && page.indent(i) <= page.indent(head);
            let by_layout = (index + 1..=reach).find(is_outside);
            let mut ends =
                [by_layout, by_layout.map(|end| end - 1), Some(reach), reach.checked_sub(1)];
            ends.sort_unstable();
            for end in ends.chunk_by(|a, b| a == b).filter_map(|same| same[0]) {
                if end > index && end >= self.error.index && !self.is_inside_lexeme(end) {
                    let half = |at: usize, half, side| TokenEdit {
                        side,
                        ..TokenEdit::new(at..at, vec![Piece::New(half)])
                    };
                    let hangs = is_block && page.starts_line(index);
                    let (first, second) = match hangs {
                        true if page.starts_line(end) => {
                            (Side::After, Side::OwnLine { aligned_with: head })
                        }
                        true => (Side::After, Side::After),
                        false => (Side::Before, Side::After),
                    };
                    out.push(Repair::of(
                        vec![half(index, opener, first), half(end, closer, second)],
                        Reason::Pair,
                    ));
                }
            }
        }
    }

    /// The first of the indented lines just above the offending token's, which may lack braces.
    pub(in crate::advice) fn start_of_body(&self) -> Option<usize> {
        let (page, error) = (self.page, self.error.index);
        let above = self.places().rev().skip(1).take(MAX_ENCLOSED).filter(|&i| page.starts_line(i));
        above
            .take_while(|&i| page.indent(i) > page.indent(error))
            .last()
            .filter(|_| page.starts_line(error))
    }

    /// The opener or closer at `index`, dropped together with its partner.
    pub(in crate::advice) fn unwraps(&self, index: usize, out: &mut Vec<Repair>) {
        let nesting = |index| self.page.nesting(Piece::Copy(index));
        let partner = |own: Nesting, other: Nesting, around: &mut dyn Iterator<Item = usize>| {
            let mut depth = 0;
            around.take(MAX_ENCLOSED).find(|&i| {
                depth += i32::from(nesting(i) == Some(own)) - i32::from(nesting(i) == Some(other));
                depth == 0
            })
        };
        let halves = match nesting(index) {
            Some(own @ Nesting::Opens(closer)) => {
                partner(own, Nesting::Closes(closer), &mut (index..self.page.tokens.len()))
                    .map(|last| [index, last])
            }
            Some(own @ Nesting::Closes(closer)) if index == self.error.index => {
                partner(own, Nesting::Opens(closer), &mut self.places().rev())
                    .map(|first| [first, index])
            }
            _ => None,
        };
        // An empty pair is two tokens in one place, and is tried as such.
        if let Some(halves) = halves.filter(|[first, last]| first + 1 < *last) {
            let repair = Repair::of(
                halves.map(|at| TokenEdit::new(at..at + 1, Vec::new())).into(),
                Reason::Pair,
            );
            if !out.contains(&repair) {
                out.push(repair);
            }
        }
    }
}
