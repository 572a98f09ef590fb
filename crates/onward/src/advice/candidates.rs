//! Repairs worth a trial.

use alloc::vec::Vec;
use core::ops::Range;

use super::layout::Suspect;
use super::{Adviser, Reason, Repair};
use crate::stacks::Agreed;
use crate::{Symbol, TerminalId, Token};

/// The longest start of the cheapest completion that is tried as an insertion.
const MAX_COMPLETION: usize = 8;
/// How many stacks, of those with different tops, insertions are worked out for.
const MAX_STACKS: usize = 4;

impl Adviser<'_> {
    /// The token at `index` and the later segments of its lexeme.
    fn lexeme(&self, index: usize) -> Option<Range<usize>> {
        self.tokens.get(index).filter(|token| !token.is_continuation())?;
        let segments = self.tokens[index + 1..].iter().take_while(|token| token.is_continuation());
        Some(index..index + 1 + segments.count())
    }

    /// The readings of a token, or of the end of input.
    fn readings(&self, index: usize) -> &[TerminalId] {
        self.tokens.get(index).map_or(&[TerminalId::END], |token| token.readings())
    }

    fn is_inside_lexeme(&self, index: usize) -> bool {
        self.tokens.get(index).is_some_and(|token| token.is_continuation())
    }

    /// The edits of one token at `index` after which the parser takes the next token too.
    pub(super) fn single_edits(&mut self, index: usize, out: &mut Vec<Repair>) {
        if self.is_inside_lexeme(index) {
            // Only `>>` for `>` and the like: the lexeme loses its end.
            return out.push(Repair::new(index..index + 1, &[], Reason::SingleEdit));
        }
        let lexeme = self.lexeme(index);
        out.extend(lexeme.clone().map(|tokens| Repair::new(tokens, &[], Reason::SingleEdit)));
        for new in &self.guide.vocabulary {
            let kind = self.guide.kind(new);
            for tokens in [Some(index..index), lexeme.clone()].into_iter().flatten() {
                if !self.guide.may_follow(kind, self.readings(tokens.end)) {
                    continue;
                }
                self.trials.go_to(index);
                if !self.trials.stacks.shift(new) {
                    break;
                }
                if self.trials.run(tokens.end, tokens.end + 1) > tokens.end {
                    out.push(Repair::new(tokens, &[kind], Reason::SingleEdit));
                }
            }
        }
    }

    /// The keywords that the token at `index` may be a misspelling of.
    pub(super) fn misspellings(&self, index: usize, out: &mut Vec<Repair>) {
        let is_name =
            |token: &&Token| token.kind().is_some_and(|kind| self.tables.spelling(kind).is_none());
        let Some(word) =
            self.tokens.get(index).filter(is_name).and_then(|name| self.text.get(name.span()))
        else {
            return;
        };
        for kind in self.guide.vocabulary.iter().map(|token| self.guide.kind(token)) {
            if self
                .tables
                .spelling(kind)
                .is_some_and(|keyword| is_near(word.as_bytes(), keyword.as_bytes()))
            {
                out.push(Repair::new(index..index + 1, &[kind], Reason::Misspelling));
            }
        }
    }

    /// The cheapest insertion before the offending token, and each start of the cheapest completion:
    /// `foo(a` may need `);` although `,` is enough to let the next name in.
    pub(super) fn insertions(&self, error: usize, stacks: &[Agreed], out: &mut Vec<Repair>) {
        if self.is_inside_lexeme(error) {
            return;
        }
        let goals = self.readings(error);
        for stack in stacks.iter().take(MAX_STACKS) {
            let suffixes = self.guide.suffixes(self.tables, &stack.states);
            let mut strings: Vec<Vec<TerminalId>> =
                goals.iter().filter_map(|&goal| suffixes.insertion(goal)).collect();
            let path = suffixes.completion().unwrap_or_default();
            let symbols: Vec<Symbol> =
                path.into_iter().flat_map(|way| suffixes.rest(way)).copied().collect();
            let completion = self.guide.cheapest_derivation(&symbols).unwrap_or_default();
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

    /// The edits that would bear out a suspicion about a bracket.
    pub(super) fn bracket_edits(&self, suspect: Suspect, out: &mut Vec<Repair>) {
        let (before, bracket, reason) = match suspect {
            Suspect::Unclosed { before, closer, opener, aligned_with } => {
                (before, closer, Reason::Unclosed { opener, aligned_with })
            }
            Suspect::Unopened { before, opener } => (before, opener, Reason::SingleEdit),
            Suspect::Stray(index) => {
                out.push(Repair::new(index..index + 1, &[], Reason::SingleEdit));
                let kinds = self.guide.vocabulary.iter().map(|token| self.guide.kind(token));
                let kinds =
                    kinds.filter(|&kind| self.guide.may_follow(kind, self.readings(index + 1)));
                return out.extend(
                    kinds.map(|kind| Repair::new(index..index + 1, &[kind], Reason::SingleEdit)),
                );
            }
        };
        out.push(Repair::new(before..before, &[bracket], reason));
        // The line before may end in a separator that comes after the bracket, as in `{ 1, 2 },`.
        let earlier = before.checked_sub(1).and_then(|index| self.lexeme(index));
        out.extend(
            earlier.map(|last| Repair::new(last.start..last.start, &[bracket], Reason::SingleEdit)),
        );
        let neighbours = [before.checked_sub(1), Some(before)].into_iter().flatten();
        let lexemes = neighbours.filter_map(|index| self.lexeme(index));
        out.extend(lexemes.map(|tokens| Repair::new(tokens, &[bracket], Reason::SingleEdit)));
    }
}

/// Whether `word` is `keyword` but for case and one slip of the keyboard, or two in a long word.
fn is_near(word: &[u8], keyword: &[u8]) -> bool {
    let slips = match keyword.len().max(word.len()) {
        0..=2 => usize::from(word.len() == 2 && keyword == [word[1], word[0]]),
        3..=7 => 1,
        _ => 2,
    };
    word.len().abs_diff(keyword.len()) <= slips
        && keyword.iter().all(u8::is_ascii_alphabetic)
        && within(word, keyword, slips)
}

fn within(a: &[u8], b: &[u8], slips: usize) -> bool {
    let same = a.iter().zip(b).take_while(|(x, y)| x.eq_ignore_ascii_case(y)).count();
    let (a, b) = (&a[same..], &b[same..]);
    if a.is_empty() || b.is_empty() || slips == 0 {
        return a.len() + b.len() <= slips;
    }
    let swapped = a.len() > 1 && b.len() > 1 && [a[1], a[0]].eq_ignore_ascii_case(&b[..2]);
    let skips = [(1, 0), (0, 1), (1, 1), (2, 2)];
    skips[..3 + usize::from(swapped)].iter().any(|&(i, j)| within(&a[i..], &b[j..], slips - 1))
}

#[cfg(test)]
mod tests {
    #[test]
    fn misspellings() {
        let near = |word: &str, keyword: &str| super::is_near(word.as_bytes(), keyword.as_bytes());
        assert!(near("Public", "public") && near("pubilc", "public") && near("retun", "return"));
        assert!(near("implemnt", "implements") && near("fi", "if") && near("IF", "if"));
        assert!(
            !near("i", "if") && !near("it", "if") && !near("count", "const") && !near("x", "+")
        );
    }
}
