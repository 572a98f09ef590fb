//! One token missing, too many, or in place of another. Other kinds that know no more than which
//! tokens they change are weighed in the same way.

use super::prelude::*;
use crate::advice::scoring::{ROLES, shortness};
use crate::advice::spellings::{are_alike, have_same_characters, is_word};
use crate::conventions::ARITHMETIC;
use crate::tables::TerminalSet;

pub(crate) static KIND: Kind = Kind {
    name: "single edit",
    reason: || Reason::SingleEdit,
    propose: |search| {
        search.site.backwards().take(NARROW + 1).for_each(|it| propose_at(search, it, |_| true));
    },
    cues: CUES,
    ceiling,
    ..Kind::PLAIN
};

// A given token is easily left out. A given stray or wrong token is one of many that could have
// been typed, so repairs that delete or replace start behind.
cues! {
    /// A token of each role was left out. The first six roles are punctuation.
    MISSING = fitted [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, -2.0, -2.0, -2.0, -2.0, -2.0, -2.0];
    /// A token of each role is one too many.
    EXTRA = fitted [-4.0; ROLES];
    /// One token stands for another: the role of what was written, and of what was meant.
    WRITTEN = fitted [-4.0; ROLES];
    MEANT = fitted [-4.0; ROLES];
    /// For each token after the first that is put in, and that is dropped.
    FURTHER_MISSING = fitted [-1.0];
    FURTHER_EXTRA = fitted [-1.0];
    /// An opener and its closer are put in or dropped side by side.
    EMPTY_PAIR = fitted [2.0];
    /// For each unit of cost that the hints give above the default.
    COST = fitted [-0.5];
    /// What is dropped stands twice in a row.
    DOUBLED = fitted [2.0];
    /// It is an opener within a line, and those often stand twice on purpose.
    DOUBLED_OPENER = fitted [-1.5];
    /// It is a dot. Generated slips lose the name between two dots more often than people do.
    DOUBLED_DOT = fixed [1.5];
    /// It is a separator, and no room was left for an element beside it.
    NO_ROOM = fitted [2.0];
    /// It is a separator, and the next line starts with a closer, or there is none.
    TRAILING = fitted [1.0];
    /// What is dropped has a line to itself.
    ALONE_ON_LINE = fitted [0.0];
    /// It is a name that is used nowhere else.
    UNKNOWN_NAME = fixed [2.0];
    /// Something is put before a name, and not after it, if that starts with a small letter or is all
    /// capitals. Most people start only the names of types with one capital.
    CASE_OF_NAME = fixed [1.0];
    /// The written token looks like the meant one.
    ALIKE = fitted [4.0];
    /// The two are made of the same characters, as `=` and `==` are.
    SAME_CHARACTERS = fitted [2.0];
}

/// How many tokens before the offending one are tried with every edit.
pub(crate) const NARROW: usize = 7;
/// The same if no repair then gets to the next error.
pub(crate) const WIDE: usize = 20;

pub(crate) fn propose_wide(search: &mut Search<'_, '_>) {
    let places = search.site.backwards().take(WIDE + 1).skip(NARROW + 1);
    places.for_each(|place| propose_at(search, place, |_| true));
}

/// Proposes the edits of brackets within a line that lie too far back for the narrow search.
pub(crate) fn propose_far_brackets(search: &mut Search<'_, '_>) {
    for place in search.site.backwards().take(NEAR).skip(NARROW + 1) {
        propose_at(search, place, |role| matches!(role, Role::Opener | Role::Closer));
    }
    search.found.retain(|repair| search.site.layout.changes_pair(repair, Role::Closer));
}

/// Proposes the edits at `index` that may get past the error. Only tokens whose role is `wanted` are
/// put in. Most of those fail, so each has its first trial before a repair is made of it.
pub(crate) fn propose_at(search: &mut Search<'_, '_>, index: usize, wanted: impl Fn(Role) -> bool) {
    let Search { site, trials, found, .. } = search;
    let Site { layout, guide, tables, .. } = *site;
    if layout.is_inside_lexeme(index) {
        // Only `>>` for `>` and the like: the lexeme loses its end.
        return found.push(KIND.repair(index..index + 1, &[]));
    }
    let lexeme = layout.segments(index);
    found.extend(lexeme.clone().map(|tokens| KIND.repair(tokens, &[])));
    trials.go_to(index);
    let possible = trials.stacks.possible();
    // What an insertion and a replacement take out, the readings of the token after that, and the goal.
    let way = |it: Range<usize>| {
        (it.clone(), layout.readings(it.end), site.first_trial_end_at(KIND.basis, it.end))
    };
    let ways = [Some(way(index..index)), lexeme.map(way)];
    // Where a name or value fits, a keyword that only stands in for one is no other repair.
    let mut fits_operand = [false; 2];
    // Where a terminal has failed, its twins would too.
    let mut failed = [(); 2].map(|()| TerminalSet::new(tables.terminals().len()));
    let is_tried = |it: &&(_, _)| possible.admits(&it.1) && wanted(layout.role_of(it.0));
    for &(kind, new) in guide.by_class_first.iter().filter(is_tried) {
        for (way, (tokens, next, goal)) in ways.iter().flatten().enumerate() {
            let fits_operand = &mut fits_operand[way];
            if !guide.may_follow(kind, next) || *fits_operand && guide.roles.may_stand_in(kind) {
                continue;
            }
            let twin = new.sole_reading().map(|it| tables.alphabet.twin(it));
            if twin.is_some_and(|it| failed[way].contains(it)) {
                continue;
            }
            let reach = trials.reach_with(tokens.clone(), &[new], *goal);
            *fits_operand |= reach > tokens.end && tables.spelling(kind).is_none();
            if reach > tokens.end && (reach >= *goal || reach > site.error.index) {
                found.push(KIND.repair(tokens.clone(), &[kind]));
            } else {
                failed[way].extend(twin);
            }
        }
    }
}

/// Whether it puts a mark or a keyword in place of a word. That is poor evidence of a slip, since
/// any sentence parses once every second or third word is made a separator.
pub(crate) fn replaces_word_by_spelling(layout: &Layout<'_>, repair: &Repair) -> bool {
    let edit = &repair.edits[0];
    *repair.kind == KIND
        && edit.tokens.len() == 1
        && layout.is_word_or_literal(edit.tokens.start)
        && matches!(edit.pieces[..], [new] if layout.is_spelt(new))
}

pub(super) fn weigh(scorer: &Scorer<'_>, repair: &Repair, evidence: &mut Evidence) {
    let (Site { layout, guide, .. }, edit) = (scorer.site, &repair.edits[0]);
    let (ref tokens @ Range { start, end }, new) = (edit.tokens(), &edit.pieces[..]);
    let (old, (written, meant)) = (Piece::Copy(tokens.start), layout.written_and_meant(edit));
    let mut by_role = |cue, piece: Piece| evidence.add_at(cue, layout.role(piece) as usize, 1.0);
    let is_pair = |a: Piece, b: Piece| layout.nesting(a) == Some(Nesting::Opens(layout.kind(b)));
    if new.is_empty() {
        let lexemes = tokens.clone().skip(1).filter(|&at| !layout.is_inside_lexeme(at));
        lexemes.clone().chain([start]).for_each(|at| by_role(EXTRA, Piece::Copy(at)));
        evidence.add(FURTHER_EXTRA, lexemes.count() as f32);
        evidence.note(EMPTY_PAIR, tokens.len() == 2 && is_pair(old, Piece::Copy(tokens.start + 1)));
        let is_twin = |at: usize| layout.text(at..at + tokens.len()) == written;
        let is_doubled = is_twin(end) || start.checked_sub(tokens.len()).is_some_and(is_twin);
        if is_doubled && !written.is_empty() {
            evidence.note(DOUBLED, true);
            evidence.note(DOUBLED_DOT, written == ".");
            evidence.note(DOUBLED_OPENER, layout.role(old) == Role::Opener);
        }
        evidence.note(NO_ROOM, tokens.len() == 1 && leaves_no_room(layout, start));
        let is_last = matches!(layout.role(end), Role::Closer | Role::BlockCloser | Role::Edge)
            && layout.starts_line(end);
        evidence
            .note(TRAILING, tokens.len() == 1 && layout.role(old) == Role::Separator && is_last);
        evidence.note(ALONE_ON_LINE, layout.starts_line(start) && layout.starts_line(end));
        let is_name = layout.role(old) == Role::Operand && written.starts_with(char::is_alphabetic);
        if is_name && !scorer.habits.knows(written) {
            evidence.add(UNKNOWN_NAME, 1.0 - shortness(layout));
        }
        return;
    }
    if tokens.is_empty() {
        new.iter().for_each(|&piece| by_role(MISSING, piece));
        evidence.note(EMPTY_PAIR, matches!(*new, [a, b] if is_pair(a, b)));
        if matches!(*new, [only] if layout.role(only) == Role::Operand) {
            evidence.add(
                CASE_OF_NAME,
                looks_like_type(layout, start.wrapping_sub(1)) - looks_like_type(layout, start),
            );
        }
    } else {
        by_role(WRITTEN, old);
        by_role(MEANT, new[0]);
        evidence.note(ALIKE, are_alike(written, meant));
        evidence.note(SAME_CHARACTERS, have_same_characters(written, meant));
    }
    evidence.add(FURTHER_MISSING, new.len() as f32 - 1.0);
    for &piece in new {
        let default = if layout.is_spelt(piece) { 1.0 } else { 2.0 };
        evidence.add(COST, guide.hints.cost(layout.kind(piece)).min(16) as f32 - default);
    }
}

/// Whether a token is a separator beside which no space was left for an element: the last of `f(a,)`,
/// and either of `f(a,, b)`, but not that of `f(a, )`.
pub(super) fn leaves_no_room(layout: &Layout<'_>, index: usize) -> bool {
    let is_second = |at: usize| {
        layout.is_tight(at)
            && layout.kind(at) == layout.kind(at - 1)
            && layout.gap(at + 1) == Gap::Space
    };
    let ends_list = layout.is_tight(index + 1) && layout.role(index + 1) == Role::Closer;
    layout.role(index) == Role::Separator && (ends_list || is_second(index) || is_second(index + 1))
}

/// 1 for a name such as `Shape`, -1 for any other name, and 0 for any other token.
fn looks_like_type(layout: &Layout<'_>, index: usize) -> f32 {
    match layout.lexeme(index) {
        name if layout.is_spelt(index) || !is_word(name) => 0.0,
        name if name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase) => 1.0,
        _ => -1.0,
    }
}

/// Sure only for a repair that says nothing new, as one of punctuation does.
pub(super) fn ceiling(site: &Site<'_>, repair: &Repair) -> Confidence {
    let Site { layout, guide, error, .. } = *site;
    let TokenEdit { tokens, pieces, side, .. } = &repair.edits[0];
    let (at, written) = (tokens.start, layout.text(tokens.clone()));
    let is_mark = written.chars().count() == 1
        && !written.contains(|c: char| c.is_alphanumeric() || c == '"' || c == '\'');
    // A mark after the end of a statement, and last on its line, belongs to nothing.
    let ends = [Role::Terminator, Role::BlockOpener, Role::BlockCloser];
    let is_last = layout.starts_line(at + 1) && !layout.starts_line(at);
    let is_left_over = is_mark && is_last && ends.contains(&layout.role(at.wrapping_sub(1)));
    let says_nothing_new = match pieces[..] {
        // With more than one closer missing at the end, more than closers may be missing.
        [_, ..] if tokens.end == layout.tokens.len() && pieces.len() + tokens.len() > 1 => false,
        [new] if tokens.is_empty() => {
            let is_forced = at == error.index
                && error.expected.iter().all(|&it| guide.hints.kind(it) == layout.kind(new));
            // Such as `then`, at the end of a line that has an indented block below it.
            let ends_head = layout.role(new) == Role::Keyword
                && (*side, layout.gap(at)) == (Side::After, Gap::In)
                && guide.hints.cost(layout.kind(new)) == 1;
            layout.role(new).is_punctuation() || is_forced || ends_head
        }
        [] if is_left_over => true,
        // An empty pair says something, as the `[]` of a type does.
        [] if tokens.len() == 2
            && layout.role(at) == Role::Opener
            && layout.role(at + 1) == Role::Closer =>
        {
            false
        }
        // The end of one line and the start of the next are two slips, if they are any.
        [] if tokens.clone().skip(1).any(|it| layout.starts_line(it)) => false,
        // A stray character, unless it is a quote or another language's operator.
        [] if layout.role(at) == Role::Invalid => is_mark && !written.contains(ARITHMETIC),
        // A separator too many within a line may as well be an element too few.
        [] if layout.role(at) == Role::Separator && !layout.starts_line(tokens.end) => {
            layout.role(tokens.end) == Role::BlockCloser
                || tokens.len() == 1 && leaves_no_room(layout, at)
        }
        _ => repair.touched().all(|piece| layout.role(piece).is_punctuation()),
    };
    if says_nothing_new { Confidence::Sure } else { Confidence::Likely }
}
