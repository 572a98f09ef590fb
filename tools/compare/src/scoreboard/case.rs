//! One broken file, and how an answer to it is judged.

use std::ops::Range;
use std::time::Duration;

use onward::{Forest, Symbol, TerminalId, Token};
use onward_check::Language;
use onward_report::{Diagnostic, Source};

use crate::mutants::Mutant;

/// A report may start this many tokens before its edit.
const EARLY: usize = 10;
/// It may lie up to the next edit, or this many tokens on if that is further.
const LATE: usize = 20;
/// A report within this many lines locates its edit.
const NEAR_LINES: usize = 2;

pub(super) struct Case<'a> {
    pub(super) mutant: &'a Mutant<'a>,
    pub(super) source: Source,
    pub(super) tokens: Vec<Token>,
    original: Vec<Token>,
}

/// What a contestant says of a case.
pub(super) struct Answer {
    /// The bytes that each report points at.
    pub(super) reports: Vec<Range<usize>>,
    /// Whether the first fixes restore the original. `None` from one that offers none.
    pub(super) restores: Option<bool>,
    pub(super) time: Duration,
}

impl<'a> Case<'a> {
    pub(super) fn new(language: &Language, mutant: &'a Mutant<'a>) -> Self {
        let [tokens, original] =
            [&mutant.text, &mutant.original.text].map(|text| language.lexer().tokens(text));
        Self { mutant, source: Source::new(mutant.text.as_str()), tokens, original }
    }

    /// Where the token with this number lies. The end of input follows the last token.
    pub(super) fn span(&self, index: usize) -> Range<usize> {
        let end = self.tokens.last().map_or(0, |token| token.span().end);
        self.tokens.get(index).map_or(end..end, Token::span)
    }

    /// How many edits have a report of their own that overlaps the text around and after them.
    pub(super) fn found(&self, reports: &[Range<usize>]) -> usize {
        let index = |start| self.tokens.partition_point(|token| token.span().start < start);
        let places: Vec<_> = self.mutant.edits.iter().map(|edit| index(edit.place.start)).collect();
        let early = |place: usize| place.saturating_sub(EARLY);
        let window = |(number, &place): (usize, &usize)| {
            let start = if number == 0 { 0 } else { self.span(early(place)).start };
            let end = places.get(number + 1).map(|&next| early(next).max(place + LATE));
            start..end.map_or(usize::MAX, |end| self.span(end).start + 1)
        };
        matched(places.iter().enumerate().map(window), reports.to_vec())
    }

    /// How many edits have a report of their own that starts within two lines.
    pub(super) fn located(&self, reports: &[Range<usize>]) -> usize {
        let line = |offset| self.source.position(offset).line;
        let lines = self.mutant.edits.iter().map(|edit| line(edit.place.start));
        let windows = lines.map(|line| line.saturating_sub(NEAR_LINES)..line + NEAR_LINES + 1);
        matched(windows, reports.iter().map(|it| line(it.start)..line(it.start)).collect())
    }

    /// How many edits lie on a line on which some report starts. A deleted token leaves blanks, so
    /// its edit is on the line where it stood.
    pub(super) fn shown(&self, reports: &[Range<usize>]) -> usize {
        let line = |offset| self.source.position(offset).line;
        let lines: Vec<_> = reports.iter().map(|report| line(report.start)).collect();
        self.mutant.edits.iter().filter(|edit| lines.contains(&line(edit.place.start))).count()
    }

    /// Whether each diagnostic has a fix, and the first ones together give a text with tokens of
    /// the original's kinds. Fixes that overlap give no text.
    pub(super) fn is_fixed_by(&self, diagnostics: &[Diagnostic], language: &Language) -> bool {
        let fixes: Option<Vec<_>> = diagnostics.iter().map(|it| it.fixes().first()).collect();
        let Some(fixes) = fixes else { return false };
        let mut edits: Vec<_> = fixes.iter().flat_map(|fix| fix.edits()).cloned().collect();
        edits.sort_by_key(|edit| (edit.span().start, edit.span().end));
        let fixed = self.source.edited(&edits);
        fixed.is_some_and(|fixed| self.is_original(&language.lexer().tokens(fixed.text())))
    }

    /// Whether `edits`, in order, give tokens of the original's kinds.
    pub(super) fn is_restored_by(&self, edits: Vec<(Range<usize>, Vec<Token>)>) -> bool {
        let (mut repaired, mut done) = (Vec::new(), 0);
        for (old, new) in edits {
            let Some(kept) = self.tokens.get(done..old.start) else { return false };
            repaired.extend(kept.iter().copied().chain(new));
            done = old.end;
        }
        repaired.extend(&self.tokens[done..]);
        self.is_original(&repaired)
    }

    pub(super) fn is_original(&self, tokens: &[Token]) -> bool {
        let is_alike =
            |(a, b): (&Token, &Token)| a.readings().iter().any(|it| b.readings().contains(it));
        tokens.len() == self.original.len() && tokens.iter().zip(&self.original).all(is_alike)
    }

    /// One reading for each token: that which it had in the unedited file, or else its first.
    pub(super) fn settled(&self, language: &Language) -> Vec<Option<TerminalId>> {
        let readings = settle(language, &self.original);
        let reading = |token: &Token| {
            let start = token.span().start;
            let last_edit = self.mutant.edits.iter().rfind(|edit| edit.place.start <= start);
            let was = match last_edit {
                Some(edit) => edit.removed.end + start.checked_sub(edit.place.end + 1)?,
                None => start,
            };
            let index = self.original.binary_search_by_key(&was, |it| it.span().start).ok()?;
            readings[index].filter(|reading| token.readings().contains(reading))
        };
        self.tokens.iter().map(|token| reading(token).or(token.kind())).collect()
    }
}

/// The reading that each token of a valid file has in its parse.
pub(super) fn settle(language: &Language, tokens: &[Token]) -> Vec<Option<TerminalId>> {
    let mut readings: Vec<_> = tokens.iter().map(Token::kind).collect();
    if tokens.iter().all(|token| token.readings().len() == 1) {
        return readings;
    }
    for fragment in onward::check(language.tables(), tokens.iter().copied()).fragments() {
        let forest = Forest::new(language.tables(), tokens, fragment);
        let mut pending: Vec<_> = forest.roots().collect();
        while let Some(tree) = pending.pop() {
            match tree.symbol() {
                Symbol::Terminal(terminal) => readings[tree.tokens().start] = Some(terminal),
                Symbol::Nonterminal(_) => pending.extend(tree.children()),
            }
        }
    }
    readings
}

/// Gives each window, in order, the first free report that overlaps it, and counts the pairs.
fn matched(windows: impl Iterator<Item = Range<usize>>, mut reports: Vec<Range<usize>>) -> usize {
    reports.sort_by_key(|report| (report.end, report.start));
    let take = |window: &Range<usize>| {
        let overlaps =
            |it: &Range<usize>| it.start < window.end && window.start < it.end.max(it.start + 1);
        reports.iter().position(overlaps).map(|index| reports.remove(index)).is_some()
    };
    windows.filter(take).count()
}

#[cfg(test)]
mod tests {
    use super::matched;

    #[test]
    fn a_report_counts_for_one_edit_only() {
        let windows = || [0..10, 5..20, 30..40].into_iter();
        assert_eq!(matched(windows(), vec![0..100, 50..51]), 1);
        assert_eq!(matched(windows(), vec![7..7, 6..7]), 2);
        assert_eq!(matched(windows(), vec![1..2, 2..3, 3..4]), 1);
        assert_eq!(matched(windows(), vec![0..100, 1..2, 39..39]), 3);
    }
}
