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

/// What speaks for and against a line's being prose.
pub(in crate::advice) struct ProseSigns {
    /// It starts as a comment in another language does, or as a fence, a diff header or a link.
    pub(in crate::advice) is_marked: bool,
    /// How many words follow another with just a space between.
    pub(in crate::advice) words_in_a_row: usize,
    /// It ends or starts as statements and blocks do.
    pub(in crate::advice) is_shaped_as_code: bool,
    /// How many brackets and operators it has.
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
    let last = role(line.end - 1);
    ProseSigns {
        is_marked: is_markup(text)
            || COMMENT_MARKERS.iter().any(|marker| text.starts_with(marker) && text.contains(' '))
                && !last.is_punctuation(),
        words_in_a_row: (line.start + 1..line.end).filter(follows_word).count(),
        is_shaped_as_code: last.is_punctuation() || role(line.start) == Role::Keyword,
        marks: line.clone().filter(is_mark).count(),
    }
}

impl ProseSigns {
    fn may_be_prose(&self) -> bool {
        self.is_marked
            || self.words_in_a_row > self.marks / 2 + usize::from(self.is_shaped_as_code)
            || !self.is_shaped_as_code && self.marks <= 1
    }
}

impl Bench<'_, '_> {
    /// Drops the error's line, or one just above it, and the lines below while they are in the way.
    pub(in crate::advice) fn dropped_lines(&mut self, out: &mut Vec<Repair>) {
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

    fn dropped_from(&mut self, mut lines: Range<usize>) -> Option<Repair> {
        let page = self.page;
        let dropped = |lines| Repair {
            confidence: Confidence::Likely,
            ..Repair::new(lines, &[], Reason::NotCode)
        };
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
