//! Whole lines that are no code: prose, sample output, a link, a fence, a diff header.

use alloc::vec::Vec;
use core::ops::Range;

use crate::advice::bench::Bench;
use crate::advice::page::{Gap, Page};
use crate::advice::repair::{Confidence, Piece, Reason, Repair};
use crate::advice::roles::Role;
use crate::text::{COMMENT_MARKERS, is_markup};

/// The most lines that one repair drops.
const MAX_LINES: usize = 64;
/// How many lines above the error's may start the run. Two words can pass for a declaration.
const LINES_ABOVE: usize = 2;

/// How many tokens before the offending one a comment may start.
const TOKENS_BACK: usize = 6;

/// What speaks for and against a line's being prose.
pub(in crate::advice) struct ProseSigns {
    /// It starts as a comment in another language does, or as a fence, a diff header or a link.
    pub(in crate::advice) is_marked: bool,
    /// It starts with a few words and a colon, as sample output does.
    pub(in crate::advice) is_heading: bool,
    /// How many words follow another with just a space between.
    pub(in crate::advice) words_in_a_row: usize,
    /// It ends or starts as statements and blocks do.
    pub(in crate::advice) is_shaped_as_code: bool,
    /// How many brackets, operators and strings it has.
    pub(in crate::advice) marks: usize,
}

pub(in crate::advice) fn prose_signs(page: &Page<'_>, line: Range<usize>) -> ProseSigns {
    let (text, role) = (page.text(line.clone()), |index| page.role(Piece::Copy(index)));
    let is_word = |index| page.lexeme(index).starts_with(char::is_alphanumeric);
    let follows_word = |&index: &usize| {
        page.gap(index) == Gap::Space
            && is_word(index - 1)
            && is_word(index)
            && (role(index - 1) != Role::Keyword || index > line.start + 3)
    };
    let is_mark =
        |&index: &usize| !is_word(index) && ![",", ".", ":", "-"].contains(&page.lexeme(index));
    // A word that the grammar does not spell.
    let is_free = |index| is_word(index) && !page.is_spelt(index);
    let is_link = |index| {
        ["http://", "https://", "www."].iter().any(|it| page.text_from(index).starts_with(it))
    };
    let last = role(line.end - 1);
    ProseSigns {
        is_marked: is_markup(text)
            || line.clone().any(is_link)
            || starts_comment(page, line.clone()),
        is_heading: text.starts_with(char::is_uppercase)
            && line
                .clone()
                .find(|&index| !is_word(index))
                .is_some_and(|index| page.lexeme(index) == ":"),
        words_in_a_row: (line.start + 1..line.end).filter(follows_word).count(),
        is_shaped_as_code: last.is_punctuation()
            || role(line.start) == Role::Keyword
            || !line.clone().any(is_free),
        marks: line.clone().filter(is_mark).count(),
    }
}

/// Whether `tokens`, which end their line, start as a comment in some language does.
fn starts_comment(page: &Page<'_>, tokens: Range<usize>) -> bool {
    let (text, ends_as_code) =
        (page.text(tokens.clone()), page.role(Piece::Copy(tokens.end - 1)).is_punctuation());
    COMMENT_MARKERS.iter().enumerate().any(|(rank, marker)| {
        let Some(rest) = text.strip_prefix(marker) else { return false };
        let words = rest.split(' ').filter(|word| word.starts_with(char::is_alphabetic)).count();
        let is_operator = rank >= 3;
        if is_operator {
            rest.starts_with(' ') && words >= 2 && !ends_as_code
        } else {
            words >= 1 && text.contains(' ')
        }
    })
}

impl ProseSigns {
    fn may_be_prose(&self) -> bool {
        self.is_marked
            || self.is_heading
            || self.words_in_a_row > self.marks / 2 + usize::from(self.is_shaped_as_code)
            || !self.is_shaped_as_code && self.marks <= 1
    }
}

impl Bench<'_, '_> {
    /// Drops the error's line, or one just above it, and the lines below while they are in the way.
    pub(in crate::advice) fn dropped_lines(&mut self, out: &mut Vec<Repair>) {
        if let Some(comment) = self.trailing_comment() {
            return out.push(dropped(comment));
        }
        let mut next = self.error.index + 1;
        for above in 0..=LINES_ABOVE {
            let Some(line) = next.checked_sub(1).and_then(|last| self.page.line(last)) else {
                return;
            };
            next = line.start;
            if line.start < self.places().start {
                return;
            }
            if line.end <= self.page.tokens.len()
                && prose_signs(self.page, line.clone()).may_be_prose()
            {
                out.extend(self.dropped_from(line));
            } else if above > 0 {
                return;
            }
        }
    }

    /// A comment in another language's manner, after code on the error's line.
    fn trailing_comment(&self) -> Option<Range<usize>> {
        let line =
            self.page.line(self.error.index).filter(|line| line.end <= self.page.tokens.len())?;
        let starts = self
            .places()
            .rev()
            .take(TOKENS_BACK)
            .filter(|&start| start > line.start && self.page.gap(start) == Gap::Space);
        let mut comments = starts.map(|start| start..line.end);
        comments
            .find(|tokens| starts_comment(self.page, tokens.clone()))
            .filter(|_| !starts_comment(self.page, line))
    }

    fn dropped_from(&mut self, mut lines: Range<usize>) -> Option<Repair> {
        let page = self.page;
        for _ in 0..MAX_LINES {
            let Some(next) = page.line(lines.end).filter(|line| line.end <= page.tokens.len())
            else {
                break;
            };
            // What is left of a line may pass, and then clash with the first tokens of the next.
            let clear = (next.end + 2).min(page.tokens.len() + 1);
            if !prose_signs(page, next.clone()).may_be_prose()
                || self.reach(&dropped(lines.clone()), clear) >= clear
            {
                break;
            }
            lines.end = next.end;
        }
        // A text that is all prose is not mended by an empty one.
        (lines.len() < page.tokens.len()).then(|| dropped(lines))
    }
}

fn dropped(tokens: Range<usize>) -> Repair {
    Repair { confidence: Confidence::Likely, ..Repair::new(tokens, &[], Reason::NotCode) }
}
