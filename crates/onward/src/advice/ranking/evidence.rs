//! What speaks for a repair: how easily its slip is made, and how usual its result is.

use core::ops::Range;

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::features::{Cue, Evidence, Feature};
use crate::advice::candidates::prose_signs;
use crate::advice::draft::{self, Slot};
use crate::advice::guide::Guide;
use crate::advice::habits::{CONTEXT, Habits};
use crate::advice::page::{Gap, Page};
use crate::advice::repair::{Confidence, Piece, Reason, Repair, TokenEdit};
use crate::advice::roles::{Nesting, Role};
use crate::advice::spellings::are_alike;
use crate::hints::Statistics;
use crate::math::ln;
use crate::{Tables, TerminalId};

/// A file of this many tokens counts as half short.
const SHORT_FILE: f32 = 100.0;
/// No count is trusted beyond odds of e to this power.
const MAX_RATIO: f32 = 20.0;
/// What a token costs by any counts, about. A pattern is not charged for those that it adds.
const NATS_PER_TOKEN: f32 = 2.0;

/// A repair that adds more tokens has freed them from a comment, and counts say nothing of it.
const MAX_GROWTH: isize = 32;

pub(super) struct Witness<'b, 'a> {
    pub(super) tables: &'a Tables,
    pub(super) guide: &'a Guide,
    pub(super) page: &'b Page<'a>,
    pub(super) habits: &'b Habits,
    /// How usual the tokens around each edit are as written, in the file and elsewhere.
    pub(super) written: HashMap<Range<usize>, [f32; 2]>,
}

impl Witness<'_, '_> {
    /// All that can be told from near the repair.
    pub(super) fn testify(&mut self, repair: &Repair, error: usize, evidence: &mut Evidence) {
        self.slip(repair, evidence);
        let distance = ln(1.0 + error.abs_diff(repair.tokens().start) as f32);
        let is_block = self.page.changes_pair(repair, Role::BlockCloser);
        match repair.reason {
            Reason::NotCode => return,
            _ if repair.growth() > MAX_GROWTH => return,
            Reason::Pattern(_) | Reason::Rewrite(_) => {}
            _ => evidence.add(if is_block { Cue::BlockDistance } else { Cue::Distance }, distance),
        }
        self.result(repair, evidence);
    }

    /// Near 1 for a file that has next to nothing to teach, and near 0 for a long one.
    pub(super) fn shortness(&self) -> f32 {
        SHORT_FILE / (SHORT_FILE + self.page.tokens.len() as f32)
    }

    /// How surprising the tokens at an error are as written.
    pub(super) fn oddness(&self, error: usize) -> f32 {
        let range = error.saturating_sub(CONTEXT + 1)..(error + 2).min(self.page.tokens.len() + 1);
        let known = error.saturating_sub(1) - range.start;
        (-self.habits.usualness(self.page, &draft::slots(self.page, range, &[]), known))
            .min(MAX_RATIO)
    }

    /// How easily the author could have written this for what the repair gives.
    fn slip(&self, repair: &Repair, evidence: &mut Evidence) {
        let (page, edit) = (self.page, &repair.edits[0]);
        let written = page.text(edit.tokens());
        match &repair.reason {
            Reason::Pattern(_) => self.pattern(repair, evidence),
            Reason::Rewrite(_) if repair.confidence == Confidence::Sure => {
                evidence.note(Cue::Rewrite, true)
            }
            Reason::Rewrite(_) => evidence.note(Cue::DoubtfulRewrite, true),
            Reason::Lookalike => {
                let meant = self.tables.spelling_of(page.kind(edit.pieces[0])).unwrap_or_default();
                let cue = match written {
                    _ if !self.guide.spellings.synonyms(written).is_empty() => Cue::Synonym,
                    _ if written.contains(' ') => Cue::TwoWords,
                    _ => Cue::Lookalike,
                };
                evidence.note(cue, true);
                evidence.note(Cue::TurnedRound, have_same_characters(written, meant));
            }
            Reason::Misspelling => {
                let meant = self.tables.spelling_of(page.kind(edit.pieces[0])).unwrap_or_default();
                evidence.note(Cue::Misspelling, true);
                evidence.note(Cue::OtherCase, written.eq_ignore_ascii_case(meant));
                evidence.note(Cue::WordInUse, self.habits.knows(written));
            }
            Reason::WordBreak => self.word_break(edit, evidence),
            Reason::Pair if edit.pieces.is_empty() => evidence.note(Cue::Unwrapped, true),
            Reason::Pair if page.changes_pair(repair, Role::BlockCloser) => {
                evidence.note(Cue::WrappedLines, true)
            }
            Reason::Pair => evidence.note(Cue::Wrapped, true),
            Reason::NotCode => self.lines(edit.tokens(), evidence),
            Reason::SingleEdit | Reason::Insertion | Reason::Unclosed { .. } => {
                self.plain_edit(edit, evidence)
            }
        }
    }

    fn pattern(&self, repair: &Repair, evidence: &mut Evidence) {
        let cost = repair.pattern_cost.unwrap_or(1).min(16);
        let is_plain =
            matches!(&repair.edits[..], [edit] if edit.tokens.len() + edit.pieces.len() == 1);
        let cues = if is_plain {
            [Cue::PlainPattern, Cue::CostlyPlainPattern]
        } else {
            [Cue::Pattern, Cue::CostlyPattern]
        };
        evidence.note(cues[usize::from(cost > 1)], true);
        evidence.add(Cue::PatternCost, cost.saturating_sub(2) as f32);
        evidence.add(Cue::PatternLength, repair.pattern_length.clamp(2, 4) as f32 - 2.0);
        if is_plain {
            self.plain_edit(&repair.edits[0], evidence);
        }
    }

    fn plain_edit(&self, edit: &TokenEdit, evidence: &mut Evidence) {
        let (page, tokens, new) = (self.page, edit.tokens(), &edit.pieces[..]);
        let old = Piece::Copy(tokens.start);
        let closes = |piece: &Piece| matches!(page.nesting(*piece), Some(Nesting::Closes(_)));
        let is_empty_pair = |a, b| matches!(page.nesting(a), Some(Nesting::Opens(closer)) if closer == page.kind(b));
        let extra_cost = |&piece: &Piece| {
            let default = if self.tables.spelling_of(page.kind(piece)).is_some() { 1 } else { 2 };
            self.guide.hints.cost(page.kind(piece)).min(16) as f32 - default as f32
        };
        evidence.add(Cue::Cost, new.iter().map(extra_cost).sum());
        match new {
            [_, ..]
                if tokens.end == page.tokens.len()
                    && new.iter().all(closes)
                    && new.len() + tokens.len() > 1
                    && (tokens.is_empty() || page.role(old) == Role::Separator) =>
            {
                evidence.note(Cue::CutShort, true);
            }
            [] => {
                let lexemes = tokens
                    .clone()
                    .filter(|&i| i == tokens.start || !page.tokens[i].is_continuation());
                lexemes.clone().for_each(|index| {
                    evidence.note(Feature::Extra(page.role(Piece::Copy(index))), true)
                });
                evidence.add(Cue::FurtherExtra, lexemes.count() as f32 - 1.0);
                evidence.note(
                    Cue::EmptyPair,
                    tokens.len() == 2 && is_empty_pair(old, Piece::Copy(tokens.start + 1)),
                );
                let (len, written) = (tokens.len(), page.text(tokens.clone()));
                let twins = [tokens.start.checked_sub(len), Some(tokens.end)].into_iter().flatten();
                let is_doubled = !written.is_empty()
                    && twins.map(|at| page.text(at..at + len)).any(|twin| twin == written);
                evidence.note(Cue::Doubled, is_doubled);
                evidence.note(Cue::DoubledOpener, is_doubled && page.role(old) == Role::Opener);
                let is_alone = page.starts_line(tokens.start) && page.starts_line(tokens.end);
                evidence.note(Cue::AloneOnLine, is_alone);
                evidence.note(Cue::OperandAlone, is_alone && page.role(old) == Role::Operand);
                let is_name =
                    page.role(old) == Role::Operand && written.starts_with(char::is_alphabetic);
                if is_name && !self.habits.knows(written) {
                    evidence.add(Cue::UnknownName, 1.0 - self.shortness());
                }
            }
            _ if tokens.is_empty() => {
                new.iter()
                    .for_each(|&piece| evidence.note(Feature::Missing(page.role(piece)), true));
                evidence.add(Cue::FurtherMissing, new.len() as f32 - 1.0);
                evidence.note(Cue::EmptyPair, matches!(*new, [a, b] if is_empty_pair(a, b)));
            }
            [meant, rest @ ..] => {
                evidence.note(Feature::Written(page.role(old)), true);
                evidence.note(Feature::Meant(page.role(*meant)), true);
                evidence.add(Cue::FurtherMissing, rest.len() as f32);
                evidence.note(Cue::SameRole, page.role(old) == page.role(*meant));
                let spelling = self.tables.spelling_of(page.kind(*meant));
                let (written, meant) = (page.text(tokens), spelling.unwrap_or_default());
                evidence.note(Cue::Alike, are_alike(written, meant));
                evidence.note(Cue::SameCharacters, have_same_characters(written, meant));
            }
        }
    }

    fn word_break(&self, edit: &TokenEdit, evidence: &mut Evidence) {
        let cue = match edit.tokens.len() {
            1 => Cue::Split,
            2 => Cue::Joined,
            _ => Cue::Hyphen,
        };
        evidence.note(cue, true);
        let words = edit.text().unwrap_or_default().split(' ').zip(&edit.pieces);
        let mut names =
            words.filter(|&(_, &piece)| self.tables.spelling_of(self.page.kind(piece)).is_none());
        evidence.note(Cue::KnownWords, names.all(|(name, _)| self.habits.knows(name)));
        evidence.note(
            Cue::WordInUse,
            edit.tokens().any(|index| self.habits.knows(self.page.lexeme(index))),
        );
    }

    /// The signs of prose, as the mean over the lines.
    fn lines(&self, tokens: Range<usize>, evidence: &mut Evidence) {
        let starts: SmallVec<[usize; 8]> = (tokens.start..=tokens.end)
            .filter(|&i| i == tokens.start || self.page.starts_line(i))
            .collect();
        let share = 1.0 / (starts.len() - 1) as f32;
        evidence.note(Cue::NotCode, true);
        for signs in starts.windows(2).map(|line| prose_signs(self.page, line[0]..line[1])) {
            evidence.add(Cue::MarkedLine, share * f32::from(signs.is_marked));
            evidence.add(Cue::WordsInARow, share * signs.words_in_a_row.min(5) as f32);
            if !signs.is_marked {
                evidence.add(Cue::Heading, share * f32::from(signs.is_heading));
                evidence.add(Cue::LoneWord, share * f32::from(signs.words_in_a_row == 0));
                evidence.add(Cue::ShapedAsCode, share * f32::from(signs.is_shaped_as_code));
                evidence.add(Cue::MarksInLine, share * signs.marks.min(5) as f32);
            }
        }
    }

    /// How much more usual the tokens and their layout are after the repair than before.
    fn result(&mut self, repair: &Repair, evidence: &mut Evidence) {
        let (page, tokens) = (self.page, repair.tokens());
        let range =
            tokens.start.saturating_sub(CONTEXT)..(tokens.end + CONTEXT).min(page.tokens.len() + 1);
        let (known, trailing) = (tokens.start - range.start, range.end - tokens.end);
        let after = draft::slots(page, range.clone(), &repair.edits);
        let before = draft::slots(page, range, &[]);
        let (habits, statistics) = (self.habits, &self.guide.hints.statistics);
        let usualness = |slots| {
            [habits.usualness(page, slots, known), usualness_by(statistics, page, slots, known)]
        };
        let old = *self.written.entry(tokens.clone()).or_insert_with(|| usualness(&before));
        let new = usualness(&after);
        let (in_file, elsewhere) = (new[0] - old[0], new[1] - old[1]);
        for (slots, sign) in [(&after, 1.0), (&before, -1.0)] {
            let mut left = Piece::Copy(tokens.start.wrapping_sub(1));
            for &slot in &slots[known..=slots.len() - trailing] {
                // The words of a string that was misread as code say nothing by their layout.
                let is_misread = matches!(repair.reason, Reason::Rewrite(_))
                    && [left, slot.piece].iter().all(|&piece| page.role(piece) == Role::Invalid);
                if !is_misread {
                    self.seam(left, slot, sign, evidence);
                }
                left = slot.piece;
            }
        }
        let is_given = matches!(repair.reason, Reason::Pattern(_) | Reason::Rewrite(_));
        let ratio = |sum: f32| match is_given {
            true => (sum + NATS_PER_TOKEN * (repair.growth() - 1).max(0) as f32)
                .clamp(-MAX_RATIO / 4.0, MAX_RATIO),
            false => sum.clamp(-MAX_RATIO, MAX_RATIO),
        };
        evidence.add(Cue::UsualInFile, ratio(in_file));
        if !statistics.is_empty() {
            evidence.add(Cue::UsualBesideStatistics, ratio(in_file));
            evidence.add(Cue::ShortBesideStatistics, ratio(in_file) * self.shortness());
            evidence.add(Cue::UsualElsewhere, ratio(elsewhere));
        }
        evidence.add(Cue::UsualInShortFile, ratio(in_file) * self.shortness());
        let tininess = (2.0 * self.shortness() - 1.0).max(0.0);
        evidence.add(Cue::GrowthInTinyFile, repair.growth().signum() as f32 * tininess * tininess);
    }

    /// The evidence of two neighbours and the gap between them.
    fn seam(
        &self,
        left: Piece,
        Slot { gap, piece: right }: Slot,
        sign: f32,
        evidence: &mut Evidence,
    ) {
        let page = self.page;
        // Where a mark clings to its neighbour, that says nothing of the neighbour.
        let clings_left = gap == Gap::Tight
            && matches!(page.role(right), Role::Separator | Role::Terminator | Role::Closer);
        let clings_right = gap == Gap::Tight && page.role(left) == Role::Opener;
        if gap != Gap::Unknown {
            evidence.add(Feature::Before(page.role(left), gap), sign * f32::from(!clings_left));
            evidence.add(Feature::After(page.role(right), gap), sign * f32::from(!clings_right));
        }
        evidence.add(Cue::Neighbours, sign * self.habits.familiarity(page, left, right));
        if matches!(gap, Gap::Tight | Gap::Space) {
            let apart = self.habits.apart(page.kind(left), page.kind(right)).unwrap_or(0.5);
            // Nobody keeps a habit in more than 49 cases of 50.
            let chance = if gap == Gap::Space { apart } else { 1.0 - apart }.max(0.02);
            evidence.add(Cue::Spacing, sign * ln(chance));
        }
    }
}

/// As [`Habits::usualness`], by the statistics of the hints.
fn usualness_by(statistics: &Statistics, page: &Page<'_>, slots: &[Slot], known: usize) -> f32 {
    if statistics.is_empty() {
        return 0.0;
    }
    let padding = core::iter::repeat_n(TerminalId::END, Statistics::CONTEXT.saturating_sub(known));
    let slots = slots.iter().skip(known.saturating_sub(Statistics::CONTEXT));
    let kinds: SmallVec<[_; 16]> = padding.chain(slots.map(|slot| page.kind(slot.piece))).collect();
    statistics.log_probability(&kinds)
}

fn have_same_characters(a: &str, b: &str) -> bool {
    let is_within = |a: &str, b: &str| a.chars().all(|c| b.contains(c) && !c.is_alphanumeric());
    !a.is_empty() && is_within(a, b) && is_within(b, a)
}
