//! The rules that remove a candidate, withhold it, or limit its confidence, whatever its score.
//!
//! A share of the odds is not enough to trust a repair, since counts know nothing of meaning. All
//! that overrides them stands in [`RULES`], and `onward-compare why` names the rules that hold.

use super::choice::Outcome;
use super::kinds::{not_code, single_edit, unfinished};
use super::{
    Basis, Candidate, Confidence, Layout, NEAR, Nesting, Piece, Repair, Role, Side, Site, Trials,
    harm,
};

/// A reason to distrust a repair.
#[derive(Debug)]
pub struct Rule {
    /// As `why` prints it.
    pub name: &'static str,
    /// What happens to a repair for which it holds.
    pub effect: Effect,
    holds: fn(&mut Case<'_, '_>) -> bool,
}

/// What a rule does to a repair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// It is no candidate, and is not scored.
    Remove,
    /// It is never offered. It keeps its share of the odds, so that no worse repair gains by that.
    Withhold,
    /// It gets no more than this confidence.
    AtMost(Confidence),
}

const GUESS: Effect = Effect::AtMost(Confidence::Guess);
const LIKELY: Effect = Effect::AtMost(Confidence::Likely);

const fn rule(effect: Effect, name: &'static str, holds: fn(&mut Case<'_, '_>) -> bool) -> Rule {
    Rule { name, effect, holds }
}

/// The strongest effects come first. The numbers are those of the safety rules in docs/advice.md.
static RULES: &[Rule] = &[
    rule(Effect::Remove, "stops at once", stops_at_once),
    rule(Effect::Remove, "the indentation proposes the same", has_twin_from_indentation),
    rule(Effect::Remove, "closes a bracket one line late", closes_after_line_break),
    rule(Effect::Remove, "takes an empty line for a mistake", replaces_empty_line),
    rule(Effect::Remove, "ends a block too soon", ends_block_too_soon),
    rule(Effect::Remove, "takes lines that lack their `;` for prose (4)", only_lacks_terminators),
    rule(Effect::Remove, "empties a block that may as well end last", empties_block_needlessly),
    rule(Effect::Withhold, "only explains the mistake", |it| {
        it.repair().kind.basis == Basis::Construct
    }),
    rule(Effect::Withhold, "cannot be written", |it| it.ask(harm::cannot_be_written)),
    rule(Effect::Withhold, "removes a comment (1)", |it| it.ask(harm::removes_comment)),
    rule(Effect::Withhold, "adds an empty statement as a body (2)", adds_empty_statement),
    rule(Effect::Withhold, "may be code with one slip (4)", may_be_code),
    rule(GUESS, "has under 60% of the odds", |it| it.share < LIKELY_SHARE),
    rule(GUESS, "its kind is a guess here", |it| it.ceiling() == Confidence::Guess),
    rule(GUESS, "gets no further than its own end", |it| {
        it.it.reach == it.repair().tokens().end && !it.it.arrives
    }),
    rule(GUESS, "the hints name another mistake", is_overruled_by_hints),
    rule(GUESS, "takes from a line that may be unfinished", takes_from_unfinished_line),
    rule(GUESS, "invents a name or value", |it| it.ask(harm::invents)),
    rule(GUESS, "swallows the next line", |it| {
        harm::swallows_next_line(&it.site, it.trials, &it.it.repair)
    }),
    rule(GUESS, "drops a name with a stray character", drops_name_with_stray),
    rule(GUESS, "halves an operator", |it| it.ask(harm::halves_operator)),
    rule(GUESS, "drops a literal (3)", |it| it.ask(harm::drops_literal)),
    rule(GUESS, "drops a control keyword (3)", |it| it.ask(harm::drops_control)),
    rule(LIKELY, "its kind is not sure here", |it| it.ceiling() == Confidence::Likely),
    rule(LIKELY, "has too few of the odds to be sure", has_too_few_odds),
    rule(LIKELY, "has a plausible rival", has_plausible_rival),
    rule(LIKELY, "an earlier bracket may be at fault", has_earlier_twin),
    rule(LIKELY, "changes a name, value or operator (2)", |it| it.ask(harm::changes_meaning)),
    rule(LIKELY, "puts a `;` where others have a body (2)", |it| it.ask(harm::stands_for_body)),
    rule(LIKELY, "leaves a body empty (2)", |it| it.end_of_empty_body().is_some()),
];

/// The share of the odds that a likely fix needs, and a headline that names a mistake.
pub(super) const LIKELY_SHARE: f32 = 0.6;
/// A candidate that stops fewer than this many tokens past the error stops at once.
pub(super) const AT_ONCE: usize = 4;

/// A line may be unfinished if that has this share of the odds.
const MAY_BE_UNFINISHED: f32 = 0.05;

/// A candidate, with all that a rule may look at.
pub(super) struct Case<'c, 'a> {
    site: Site<'c>,
    trials: &'c mut Trials<'a>,
    it: &'c Candidate,
    /// Its share of the odds, and all the outcomes. Rules that remove come before these are known.
    share: f32,
    outcomes: &'c [Outcome<'c>],
    /// All that passed the first trial.
    tried: &'c [Candidate],
    /// What two rules ask, once the first has done so.
    empty_body: Option<Option<Piece>>,
}

impl<'c, 'a> Case<'c, 'a> {
    pub(super) fn new(
        site: Site<'c>,
        trials: &'c mut Trials<'a>,
        (it, share): Outcome<'c>,
        outcomes: &'c [Outcome<'c>],
        tried: &'c [Candidate],
    ) -> Self {
        Self { site, trials, it, share, outcomes, tried, empty_body: None }
    }

    /// The first rule that removes it.
    pub(super) fn removal(&mut self) -> Option<&'static Rule> {
        RULES.iter().find(|rule| rule.effect == Effect::Remove && (rule.holds)(self))
    }

    /// `None` if it is withheld.
    pub(super) fn confidence(&mut self) -> Option<Confidence> {
        let first = RULES.iter().find(|rule| rule.effect != Effect::Remove && (rule.holds)(self));
        match first.map(|rule| rule.effect) {
            Some(Effect::AtMost(confidence)) => Some(confidence),
            Some(Effect::Remove | Effect::Withhold) => None,
            None => Some(Confidence::Sure),
        }
    }

    /// All the rules that hold for a candidate that was scored.
    pub(super) fn rules(&mut self) -> alloc::vec::Vec<&'static Rule> {
        RULES.iter().filter(|rule| rule.effect != Effect::Remove && (rule.holds)(self)).collect()
    }

    fn repair(&self) -> &'c Repair {
        &self.it.repair
    }

    fn ask(&self, question: fn(&Site<'_>, &Repair) -> bool) -> bool {
        question(&self.site, self.repair())
    }

    fn ceiling(&self) -> Confidence {
        (self.repair().kind.ceiling)(&self.site, self.repair())
    }

    fn end_of_empty_body(&mut self) -> Option<Piece> {
        let Self { site, trials, it, empty_body, .. } = self;
        *empty_body.get_or_insert_with(|| harm::end_of_empty_body(site, trials, &it.repair))
    }

    /// The least share of the odds for a sure repair, and the share from which a rival is plausible.
    fn bars(&self) -> (f32, f32) {
        let (layout, edit) = (self.site.layout, &self.repair().edits[0]);
        let role = self.repair().only_piece().map(|piece| layout.role(piece));
        let is_at_line_end = matches!(role, Some(Role::Separator | Role::Terminator))
            && matches!(edit.side, Side::Usual | Side::After)
            && layout.starts_line(edit.tokens.end);
        if is_at_line_end {
            // A `;` or `,` there is half of all slips, and hardly ever has another meaning.
            (0.85, 0.07)
        } else if self.site.guide.hints.statistics.is_empty() {
            // This one file is then all the evidence that there is.
            (0.97, 0.01)
        } else {
            (0.95, 0.02)
        }
    }
}

/// Only the parser suggested it, and the parser stops right after it, while it runs on after others.
fn stops_at_once(&mut Case { site, it, tried, .. }: &mut Case<'_, '_>) -> bool {
    it.repair.kind.basis == Basis::Parser
        && !it.runs_on
        && it.reach < site.error.index + AT_ONCE
        && tried.iter().any(|other| other.runs_on && !other.repair.kind.basis.sets_text_aside())
}

/// The same edit would count twice, and the other also knows which opener it closes.
fn has_twin_from_indentation(&mut Case { it, tried, .. }: &mut Case<'_, '_>) -> bool {
    let is_twin =
        |other: &Repair| other.kind.basis == Basis::Layout && other.edits == it.repair.edits;
    it.repair.kind.basis == Basis::Parser && tried.iter().any(|other| is_twin(&other.repair))
}

/// Where a line break is a token, a closer may fit on both sides of it. It belongs before the break,
/// unless it is one that closes blocks, and so mostly has a line of its own.
fn closes_after_line_break(&mut Case { site, it, tried, .. }: &mut Case<'_, '_>) -> bool {
    let (layout, at, piece) = (site.layout, it.repair.tokens().start, it.repair.added().next());
    let is_inserted_at =
        |other: &Repair, at: usize| other.tokens() == (at..at) && other.added().next() == piece;
    let is_twin =
        |other: &Candidate| is_inserted_at(&other.repair, at - 1) && other.reach >= it.reach;
    piece.is_some_and(|it| layout.role(it) == Role::Closer)
        && is_inserted_at(&it.repair, at)
        && layout.is_line_break(at.wrapping_sub(1))
        && tried.iter().any(is_twin)
}

/// Where a line break is a token, an empty line is one. Nobody types that in place of another token.
fn replaces_empty_line(&mut Case { site, it, .. }: &mut Case<'_, '_>) -> bool {
    let (layout, edit) = (site.layout, &it.repair.edits[0]);
    !edit.tokens.is_empty()
        && !edit.pieces.is_empty()
        && layout.starts_line(edit.tokens.start)
        && layout.is_line_break(edit.tokens.start)
}

/// It adds a block's closer to something else that is missing, as in `; }`, though the indented
/// lines go on. The closer then belongs to another mistake, further down.
fn ends_block_too_soon(case: &mut Case<'_, '_>) -> bool {
    let (layout, [edit]) = (case.site.layout, &case.repair().edits[..]) else { return false };
    let at = edit.tokens.start;
    let closer = edit.pieces.last().map(|&it| layout.kind(it));
    let opens = |piece| layout.nesting(piece) == closer.map(Nesting::Opens);
    let is_inside = |above: core::ops::Range<usize>| {
        (1..=layout.indent(at)).contains(&layout.indent(above.start))
            && !above.map(Piece::Copy).chain(edit.pieces.iter().copied()).any(opens)
    };
    edit.tokens.is_empty()
        && matches!(edit.pieces[..], [_, .., last] if layout.role(last) == Role::BlockCloser)
        && at < layout.tokens.len()
        && layout.starts_line(at)
        && at.checked_sub(1).and_then(|last| layout.line(last)).is_some_and(is_inside)
}

/// It closes a block right after its opener, although the input ends with just that closer missing.
/// A block whose lines are not indented is much more common than an empty one with the slip in it.
fn empties_block_needlessly(&mut Case { site, it, tried, .. }: &mut Case<'_, '_>) -> bool {
    let (layout, at, end) = (site.layout, it.repair.tokens().start, site.layout.tokens.len());
    let Some(closer @ Piece::New(_)) =
        it.repair.only_piece().filter(|_| site.error.index == end && at < end)
    else {
        return false;
    };
    let ends_last = |other: &Candidate| {
        other.repair.tokens().start == end && other.repair.only_piece() == Some(closer)
    };
    layout.nesting(at.wrapping_sub(1)) == Some(Nesting::Opens(layout.kind(closer)))
        && layout.starts_line(at)
        && layout.indent(at) == 0
        && tried.iter().any(ends_last)
}

/// It takes several lines for prose, although a `;` after the first takes the parser on to the end of
/// the second. Pascal's `a: integer` looks like a heading.
fn only_lacks_terminators(&mut Case { site, it, tried, .. }: &mut Case<'_, '_>) -> bool {
    let (layout, error) = (site.layout, site.error.index);
    let ends_line = |other: &Candidate| {
        other.repair.inserts_terminator(layout, error)
            && other.runs_on
            && layout.line(error).is_some_and(|line| line.start == error && other.reach >= line.end)
    };
    it.repair.kind.basis == Basis::Prose
        && site.later.first().is_some_and(|next| next.index <= it.repair.tokens().end)
        && !not_code::is_unlike_code(layout, it.repair.tokens())
        && tried.iter().any(ends_line)
}

/// It deletes a name along with an invalid character, although an operator in the character's place
/// would do, as in `a $ 1`. No one operator has the odds, but together they are the likelier story.
fn drops_name_with_stray(&mut Case { site, it, tried, .. }: &mut Case<'_, '_>) -> bool {
    let layout = site.layout;
    let is_operator_for = |at: usize, other: &Candidate| {
        other.runs_on
            && other.repair.tokens() == (at..at + 1)
            && other.repair.added().any(|new| layout.role(new) == Role::Operator)
    };
    let may_be_operator = |at: usize| {
        layout.role(at) == Role::Invalid && tried.iter().any(|other| is_operator_for(at, other))
    };
    it.repair.kind.basis == Basis::Parser
        && it.repair.dropped().any(|at| layout.role(at) == Role::Operand)
        && it.repair.dropped().any(may_be_operator)
}

/// A `mistake` of the hints says more than a repair that only parses.
fn is_overruled_by_hints(&mut Case { site, it, .. }: &mut Case<'_, '_>) -> bool {
    site.is_described
        && !matches!(it.repair.kind.basis, Basis::Spelling | Basis::Lexer | Basis::Hints)
}

/// Nobody wants to be told to delete what they have just typed.
fn takes_from_unfinished_line(&mut Case { site, it, outcomes, .. }: &mut Case<'_, '_>) -> bool {
    let is_taken_from = |&(other, share): &Outcome<'_>| {
        let line = || site.layout.line(unfinished::cursor(&other.repair) - 1).unwrap_or_default();
        *other.repair.kind == unfinished::KIND
            && it.repair.dropped().any(|at| line().contains(&at))
            && (share >= MAY_BE_UNFINISHED && !unfinished::shares_line(site.layout, &other.repair)
                || other.arrives
                    && unfinished::is_left_over(site.layout, &other.repair, &it.repair))
    };
    outcomes.iter().any(is_taken_from)
}

/// `while (running);` compiles, and loops for ever.
fn adds_empty_statement(case: &mut Case<'_, '_>) -> bool {
    let layout = case.site.layout;
    let is_new_end = |it| matches!(it, Piece::New(_)) && layout.role(it) != Role::BlockCloser;
    let may_end = |it| layout.role(it).is_punctuation() || layout.nesting(it).is_some();
    case.repair().splices.is_empty()
        && case.repair().added().any(|it| is_new_end(it) && may_end(it))
        && case.end_of_empty_body().is_some_and(is_new_end)
}

/// It takes a line for prose, although the parser also runs on after an edit of one token in it.
fn may_be_code(&mut Case { site, it, tried, .. }: &mut Case<'_, '_>) -> bool {
    let (layout, tokens) = (site.layout, it.repair.tokens());
    let is_slip = |other: &Repair| {
        *other.kind == unfinished::KIND
            && tokens.contains(&(unfinished::cursor(other) - 1))
            && not_code::has_shape_of_code(layout, tokens.clone())
            || other.is_single(layout)
                && other.tokens() != tokens
                && (not_code::has_shape_of_code(layout, tokens.clone())
                    || !single_edit::replaces_word_by_spelling(layout, other))
    };
    it.repair.kind.basis == Basis::Prose
        && it.answers == 0
        && !not_code::is_unlike_code(layout, tokens.clone())
        && tried.iter().any(|other| other.runs_on && is_slip(&other.repair))
}

/// Where two places for a bracket both parse, the scores are overconfident, so far less will do.
fn has_plausible_rival(case: &mut Case<'_, '_>) -> bool {
    let (layout, own, usual) = (case.site.layout, case.repair(), case.bars().1);
    // Which bracket within a line a repair adds or drops, if that is all that it does.
    let bracket = |repair: &Repair| {
        let only = repair.only_piece().filter(|_| layout.changes_pair(repair, Role::Closer))?;
        Some((layout.kind(only), repair.growth()))
    };
    let bar = |rival: &Repair| match (bracket(own), bracket(rival)) {
        (Some(own), Some(other)) if own == other => 0.0002,
        (Some(_), Some(_)) => 0.004,
        _ => usual,
    };
    let mut rivals = case.outcomes.iter().map(|(it, share)| (&it.repair, *share));
    rivals.any(|(rival, share)| {
        share >= bar(rival)
            && !layout.have_same_result(own, rival)
            && !is_no_rival(layout, own, rival)
    })
}

fn has_too_few_odds(case: &mut Case<'_, '_>) -> bool {
    let others = case
        .outcomes
        .iter()
        .filter(|it| is_no_rival(case.site.layout, case.repair(), &it.0.repair));
    case.share < case.bars().0 * (1.0 - others.map(|it| it.1).sum::<f32>())
}

/// Whether `other` casts no doubt on `own`, which puts in a closer. Either it only adds an empty
/// statement after that, or it supposes that a name or a value was typed in place of the closer. Such a
/// repair has odds because random edits do that, and people do not.
fn is_no_rival(layout: &Layout<'_>, own: &Repair, other: &Repair) -> bool {
    let (Some(closer @ Piece::New(_)), [edit]) = (own.only_piece(), &other.edits[..]) else {
        return false;
    };
    let is_same = |piece: Piece| layout.kind(piece) == layout.kind(closer);
    match (layout.role(closer), &edit.pieces[..]) {
        (Role::BlockCloser, &[first, second]) => {
            is_same(first) && layout.role(second) == Role::Terminator && edit.tokens == own.tokens()
        }
        (Role::Closer | Role::BlockCloser, &[only]) => {
            is_same(only)
                && *other.kind == single_edit::KIND
                && edit.tokens.len() == 1
                && layout.role(edit.tokens.start) == Role::Operand
        }
        _ => false,
    }
}

/// It adds or drops a closer, and another within its line might as well be the one at fault, as in
/// `f(a), b)`. Which of them it is changes what the line computes.
fn has_earlier_twin(case: &mut Case<'_, '_>) -> bool {
    let (layout, repair) = (case.site.layout, case.repair());
    let Some(own) = repair.touched().next().filter(|&it| layout.role(it) == Role::Closer) else {
        return false;
    };
    let is_twin = |index: usize| {
        layout.kind(index) == layout.kind(own)
            && match layout.role(index + 1) {
                Role::Separator => true,
                Role::Closer => false,
                _ => repair.growth() < 0 && layout.role(index.wrapping_sub(1)) != Role::Opener,
            }
    };
    let before = (0..repair.tokens().start.saturating_sub(1)).rev().take(NEAR);
    before.take_while(|&index| !layout.starts_line(index + 1)).any(is_twin)
}
