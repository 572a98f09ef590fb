//! Which of the errors that only kept stacks show are worth showing.
//!
//! The [`Keeper`] proves that the input needs another edit, but not that its author made another
//! mistake: `while true {` needs two edits, and the second shows wherever the last wrong explanation
//! of the first gives out. So such a *hidden* error is shown only if advice finds it likely that
//! each mistake before it was one edit. Otherwise all is forgotten there, as `Parser` does.
//!
//! A proof allows one more report, but it may come late. Take the lines `open()`, `read()` and
//! `parse()`, none with its `;`. An edit that nobody meant lets the parser read `parse`, so the second
//! proof comes at the `(` after it. The likely repair of the first line stops at `parse` itself, with
//! the one stack that was meant. So in a run of slips, the repairs say where each report is shown.

use alloc::vec::Vec;

use super::{Advice, Adviser, Basis, Question, Repair, TIED, Verdict};
use crate::{Keeper, SyntaxError};

/// A hidden error this few tokens after the one before is near it.
const NEAR: usize = 10;
/// The least chance that the mistake before was one edit, for a near error and for a far one. A near
/// one takes less, since it lowers that chance itself and is not shown on a line far from all mistakes.
const FOR_NEAR: f32 = 0.1;
const FOR_FAR: f32 = 0.8;
/// How many errors back the mistake behind a far error is looked for.
const MAX_BRIDGES: usize = 4;
/// Slips that are at most this many tokens apart are a run.
const RUN: usize = 48;

/// What the caller of [`Adviser::uncover`] knows about the errors.
pub trait Policy {
    /// Whether an error lies in text that is not code, after which all is forgotten.
    fn is_set_aside(&self, error: &SyntaxError) -> bool;
    /// The question about `error`, which has these errors after it.
    fn question<'q>(&'q self, error: &'q SyntaxError, later: &'q [SyntaxError]) -> Question<'q>;
}

/// An error, with its advice if that has been needed to judge the next.
pub type Uncovered = (SyntaxError, Option<Advice>);

impl Adviser<'_> {
    /// The errors to show, given the `plain` ones that a `Parser` found. None is hidden behind
    /// those after the first `limit`.
    #[doc(hidden)]
    pub fn uncover(
        &mut self,
        keeper: Keeper<'_, '_>,
        plain: &[SyntaxError],
        policy: &dyn Policy,
        limit: usize,
    ) -> Vec<Uncovered> {
        let keeper = keeper.knowing(plain);
        let (all, trusting, mended, unchecked) = Default::default();
        let mut walk =
            Walk { adviser: self, keeper, plain, policy, trusting, all, mended, unchecked };
        // What was written at a hidden error must not be learnt as a habit of the file.
        walk.trusting = walk.trust_all(limit);
        walk.adviser.errors = Some(walk.trusting.iter().map(SyntaxError::index).collect());
        walk.adviser.trials.learn_from(&mut walk.keeper);
        let (mut next, mut room) = (walk.trusting.first().cloned(), limit);
        while let Some(error) = next {
            let is_plain = walk.is_plain(&error, &mut room);
            next = if is_plain { walk.forget_at(error) } else { walk.keep_at(error) };
        }
        walk.all
    }
}

struct Walk<'w, 'a> {
    adviser: &'w mut Adviser<'a>,
    keeper: Keeper<'w, 'w>,
    plain: &'w [SyntaxError],
    policy: &'w dyn Policy,
    /// The errors if the kept stacks are always trusted. Mostly they are, and this saves the work.
    trusting: Vec<SyntaxError>,
    /// The errors so far.
    all: Vec<Uncovered>,
    /// Where the parser stops after the likely repair of the last of them, if that is close by.
    mended: Option<SyntaxError>,
    /// From this one on, their stacks were kept without asking whether each was one edit.
    unchecked: usize,
}

fn index(error: Option<&SyntaxError>) -> usize {
    error.map_or(usize::MAX, SyntaxError::index)
}

impl<'w> Walk<'w, '_> {
    /// The plain errors from the token `index` on.
    fn plain_from(&self, index: usize) -> &'w [SyntaxError] {
        &self.plain[self.plain.partition_point(|it| it.index < index)..]
    }

    /// The error after `error` if all is forgotten there.
    fn next_plain(&mut self, error: &SyntaxError) -> Option<SyntaxError> {
        match self.plain_from(error.index) {
            [same, later @ ..] if same.index == error.index => later.first().cloned(),
            _ => self.keeper.after_forgetting(error),
        }
    }

    /// Whether nothing is to be kept at `error`. Keeping takes one place of the `room` that is left.
    fn is_plain(&self, error: &SyntaxError, room: &mut usize) -> bool {
        let is_plain = *room == 0 || self.policy.is_set_aside(error);
        *room -= usize::from(!is_plain);
        is_plain
    }

    fn trust_all(&mut self, mut room: usize) -> Vec<SyntaxError> {
        let first = self.keeper.first();
        let next = |error: &SyntaxError| match self.is_plain(error, &mut room) {
            true => self.next_plain(error),
            false => self.keeper.after(error),
        };
        core::iter::successors(first, next).collect()
    }

    /// The error after `error` if the stacks of all edits near it are kept.
    fn next_kept(&mut self, error: &SyntaxError) -> Option<SyntaxError> {
        match &self.trusting[self.trusting.partition_point(|it| it.index < error.index)..] {
            [same, later @ ..] if same == error => later.first().cloned(),
            _ => self.keeper.after(error),
        }
    }

    /// Notes `error`, and gives the next, with nothing kept.
    fn forget_at(&mut self, error: SyntaxError) -> Option<SyntaxError> {
        let next = self.next_plain(&error);
        self.all.push((error, None));
        (self.unchecked, self.mended) = (self.all.len(), None);
        next
    }

    /// Notes `error`, and gives the next, with as much kept as can be trusted.
    fn keep_at(&mut self, mut error: SyntaxError) -> Option<SyntaxError> {
        let mended = self.mended.take().filter(|it| it.index <= error.index);
        let plain = self.next_plain(&error);
        let is_hidden = |kept: &Option<_>| index(kept.as_ref()) < index(plain.as_ref());
        let mut kept = self.next_kept(&error);
        if is_hidden(&kept) && !self.were_single_edits() {
            let before = self.all.last().and_then(|it| it.1.clone());
            if let Some(Advice { verdict, .. }) =
                before.filter(|it| it.verdict.answered > error.index)
            {
                // This error is a part of the mistake before.
                let next = self.confirmed(&verdict, kept);
                let plain = self.forget_at(error);
                return next.or(plain);
            }
            // The stack that was meant may not be among those that led here.
            let same = self.plain_from(error.index).first().filter(|it| it.index == error.index);
            error = same.cloned().unwrap_or(error);
            kept = self.next_kept(&error);
        }
        let was_hidden = index(self.plain_from(error.index).first()) != error.index;
        if !is_hidden(&kept) && !was_hidden && mended.is_none() {
            if plain.as_ref().is_some_and(|it| self.policy.is_set_aside(it)) {
                return self.forget_at(error);
            }
            if !plain.as_ref().is_some_and(|next| self.may_show_late(&error, next)) {
                self.all.push((error, None));
                return kept;
            }
        }
        let later = self.plain_from(index(plain.as_ref()));
        let hidden = kept.as_ref().filter(|_| is_hidden(&kept)).map(SyntaxError::index);
        let (shown, advice) = self.follow(mended, &error, later, hidden).unwrap_or_else(|| {
            let advice = self.advise(&error, later, hidden);
            (error.clone(), advice)
        });
        let (answered, trusted) =
            (advice.verdict.answered, self.trusted(&error, &advice.verdict, kept));
        self.all.push((shown, Some(advice)));
        let mut next = trusted.or(plain);
        while let Some(error) = next.take_if(|it| it.index < answered) {
            next = self.next_plain(&error);
            self.all.push((error, None));
        }
        self.unchecked = self.all.len();
        next
    }

    /// Whether `next` may be the late sign of a mistake that the repair of `error` would stop at.
    ///
    /// Take two lines `private static int a;` in a method. One `}` mends both, so the second is not
    /// proved to be wrong, but its `static` makes the statement after it fail.
    fn may_show_late(&mut self, error: &SyntaxError, next: &SyntaxError) -> bool {
        let start = self.adviser.stretch(next).start;
        (error.index + TIED + 1..error.index + 3 * NEAR).contains(&start)
    }

    /// The error to show for `proof`, if the likely repairs lead to it from the one at `mended`.
    /// That is the first whose repair gets past the proof. Those before it are not shown, since
    /// there is no proof of so many mistakes.
    fn follow(
        &mut self,
        mut mended: Option<SyntaxError>,
        proof: &SyntaxError,
        later: &[SyntaxError],
        hidden: Option<usize>,
    ) -> Option<(SyntaxError, Advice)> {
        while let Some(error) = mended {
            let advice = self.advise(&error, later, hidden);
            let Verdict { reach, .. } = advice.verdict;
            if error.index == proof.index
                || advice.verdict.trusted().is_some() && reach > proof.index
            {
                return Some((error, advice));
            }
            mended = self.mended.take();
        }
        None
    }

    /// Whether each unchecked mistake is likely to have been one edit.
    fn were_single_edits(&mut self) -> bool {
        let first = core::mem::replace(&mut self.unchecked, self.all.len());
        (first..self.all.len()).rev().all(|number| {
            let error = &self.all[number].0;
            let question = self.policy.question(error, self.plain_from(error.index + 1));
            let advice = self.adviser.answer(question);
            self.all[number].1.insert(advice).verdict.single >= FOR_FAR
        })
    }

    /// The error to show next, if the stacks that were kept at `error` can be trusted.
    fn trusted(
        &mut self,
        error: &SyntaxError,
        verdict: &Verdict,
        kept: Option<SyntaxError>,
    ) -> Option<SyntaxError> {
        let is_near = index(kept.as_ref()) <= error.index + NEAR;
        let least = if is_near { FOR_NEAR } else { FOR_FAR };
        // A likely repair that gets well past the hidden error has several tokens, and explains it.
        let is_explained = verdict.trusted().is_some()
            && verdict.reach
                > index(kept.as_ref()).saturating_add(
                    if kept.as_ref().is_some_and(SyntaxError::is_at_end) { 0 } else { NEAR },
                );
        let is_single = verdict.answered == 0 && verdict.single >= least && !is_explained;
        if is_single { kept } else { self.confirmed(verdict, kept) }
    }

    /// A likely repair of several tokens accounts for the errors that it gets past. If it then stops
    /// at one, from `kept` on, that is another mistake.
    fn confirmed(
        &mut self,
        verdict: &Verdict,
        mut kept: Option<SyntaxError>,
    ) -> Option<SyntaxError> {
        let repair = verdict.trusted().filter(|it| it.kind.basis != Basis::Prose)?;
        for _ in 0..repair.touched().count() {
            kept = kept.and_then(|it| {
                if it.index < verdict.reach { self.next_kept(&it) } else { Some(it) }
            });
        }
        kept.filter(|it| it.index == verdict.reach)
    }

    /// The advice on `error`, which may have a `hidden` one after it. This also sets `mended`.
    ///
    /// If `error` was itself hidden, its mistake may lie before the errors that hid it, as a lost
    /// `}` does. So their best repairs serve as bridges, and their fragments become part of its own.
    fn advise(
        &mut self,
        error: &SyntaxError,
        later: &[SyntaxError],
        hidden: Option<usize>,
    ) -> Advice {
        let question = Question { hidden, ..self.policy.question(error, later) };
        let may_guess = error.fragment.tokens.len() > NEAR;
        let (mut whole, mut bridges) = (error.clone(), Vec::new());
        for (earlier, advice) in self.all.iter().rev().take(MAX_BRIDGES) {
            let verdict = advice.as_ref().map(|it| &it.verdict);
            let guess = verdict.and_then(|it| it.repairs.first()).filter(|_| may_guess);
            let repair = verdict.and_then(Verdict::trusted).or(guess);
            let is_before = |it: &&Repair| {
                bridges.first().is_none_or(|next: &Repair| it.tokens().end <= next.tokens().start)
            };
            let repair = repair.filter(is_before);
            let Some(repair) = repair.filter(|_| whole.fragment.kept.is_some()) else { break };
            bridges.insert(0, repair.clone());
            whole.fragment.clone_from(&earlier.fragment);
            whole.fragment.tokens.end = error.index;
        }
        let bridged = Question { error: &whole, bridges: &bridges, ..question };
        let is_sound = !bridges.is_empty() && self.adviser.stops_at_error(bridged);
        let advice = self.adviser.answer(if is_sound { bridged } else { question });
        let Verdict { reach, .. } = advice.verdict;
        let is_run = reach <= (error.index + RUN).min(self.adviser.tokens.len());
        let repair = advice.verdict.trusted().filter(|it| is_run && it.kind.basis != Basis::Prose);
        self.mended = repair.and_then(|it| self.adviser.error_after(error, it));
        self.mended.take_if(|it| it.index != reach);
        advice
    }
}
