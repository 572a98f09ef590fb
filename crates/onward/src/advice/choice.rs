//! From scores to the repairs that are offered.

use alloc::vec::Vec;
use core::ops::Range;

use super::diagnosis::{self, Diagnosis};
use super::rules::{Case, Rule};
use super::scoring::Term;
use super::{Basis, Confidence, Evidence, Repair, Role, Side, Site, Trials};
use crate::math::exp;

/// The most repairs that are offered.
const OFFERED: usize = 3;
/// The least share of the odds with which repairs make several errors one mistake, and with which
/// the line of the first repair is shown although that is only a guess.
const MAJORITY: f32 = 0.5;

#[derive(Clone)]
pub(super) struct Candidate {
    pub(super) repair: Repair,
    /// The number of the first token that the parser refuses, as far as it has been run.
    pub(super) reach: usize,
    /// Whether the parser got to the end of the first trial.
    pub(super) runs_on: bool,
    /// Whether it got to one of the later errors, or to the end of input.
    pub(super) arrives: bool,
    /// How many later errors it has then passed.
    pub(super) answers: usize,
    pub(super) evidence: Evidence,
}

/// A candidate with the account of its score, for fitting the weights and for explaining a ranking.
#[derive(Clone, Debug, Default)]
pub struct Recorded {
    /// The candidate. `None` stands for the chance that no candidate is right.
    pub repair: Option<Repair>,
    /// What its score is the sum of. `None` if a rule removed it before scoring.
    pub terms: Option<Vec<Term>>,
    /// The share of the odds that it has together with those that leave the same tokens.
    pub share: f32,
    /// The rules that hold for it.
    pub rules: Vec<&'static Rule>,
}

/// What comes of the search for one error.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Verdict {
    /// Best first.
    pub repairs: Vec<Repair>,
    /// The repair with the most of the odds, if a rule keeps it from being offered.
    pub withheld: Option<Repair>,
    /// The mistake by name, if that is known.
    pub diagnosis: Option<Diagnosis>,
    /// The repairs also answer the later errors before the token with this number. It is 0 for none.
    pub answered: usize,
    /// The token at which the parser stops after the best repair.
    pub reach: usize,
    /// The chance that the mistake is one token missing, too many, or in place of another.
    pub single: f32,
    /// Whether any candidate gets to the next error.
    pub arrives: bool,
    /// Whether no candidate takes the parser further than the best does.
    pub goes_furthest: bool,
    /// Whether the mistake is likely to be on the line of the first repair, whatever it is.
    pub knows_line: bool,
}

impl Verdict {
    /// The fix that people will be shown.
    pub(super) fn help(&self) -> Option<&Repair> {
        self.repairs.first().filter(|it| it.confidence >= Confidence::Likely)
    }

    /// The repair that is likely to be what the mistake amounts to, whether it is offered or not.
    pub(super) fn trusted(&self) -> Option<&Repair> {
        let explains = |it: &&Repair| it.kind.basis == Basis::Construct && self.diagnosis.is_some();
        self.help().or(self.withheld.as_ref().filter(explains))
    }
}

// The chance is a ratio of positive numbers, and so equals itself.
impl Eq for Verdict {}

/// All candidates that leave the same tokens. One stands for them, and has their share of the odds.
pub(super) type Outcome<'c> = (&'c Candidate, f32);

/// `candidates` come best first, and `none` is the evidence that none of them is right.
pub(super) fn choose(
    site: Site<'_>,
    trials: &mut Trials<'_>,
    candidates: Vec<Candidate>,
    tried: &[Candidate],
    none: Evidence,
    account: Option<&mut Vec<Recorded>>,
) -> Verdict {
    let top = candidates.first().map_or(0.0, |best| best.evidence.score).max(none.score);
    let odds = |evidence: &Evidence| exp(evidence.score - top);
    let total = candidates.iter().map(|it| odds(&it.evidence)).sum::<f32>() + odds(&none);
    let mut outcomes: Vec<Outcome<'_>> = Vec::with_capacity(candidates.len());
    let explains = |it: &Candidate| it.repair.kind.basis == Basis::Construct;
    let is_same = |a: &Candidate, b: &Candidate| {
        explains(a) == explains(b) && site.layout.have_same_result(&a.repair, &b.repair)
    };
    // Of those, the one that can say the most about the mistake is shown, or one that takes whole lines.
    let takes_lines = |Range { start, end }| {
        start < end && site.layout.starts_line(start) && site.layout.starts_line(end)
    };
    let basis =
        |it: &Candidate| (it.repair.kind.basis.max(Basis::Layout), takes_lines(it.repair.tokens()));
    let mut balances = Vec::with_capacity(candidates.len());
    for it in &candidates {
        let (share, balance) = (odds(&it.evidence) / total, site.layout.balance(&it.repair));
        let mut alike = outcomes.iter_mut().zip(&balances).filter(|other| *other.1 == balance);
        match alike.find(|(outcome, _)| is_same(outcome.0, it)) {
            Some(((shown, sum), _)) => {
                (*shown, *sum) = (if basis(it) > basis(shown) { it } else { *shown }, *sum + share)
            }
            None => {
                outcomes.push((it, share));
                balances.push(balance);
            }
        }
    }
    outcomes.sort_by(|a, b| b.1.total_cmp(&a.1));

    let agreeing =
        |answers: usize| outcomes.iter().filter(move |it| it.0.answers == answers).map(|it| it.1);
    let answers = outcomes
        .first()
        .map(|best| best.0.answers)
        .filter(|&it| agreeing(it).sum::<f32>() >= MAJORITY)
        .unwrap_or(0);
    let arrives = candidates.iter().any(|it| it.arrives);
    let reach = outcomes.first().map_or(0, |best| best.0.reach);
    let singles = candidates.iter().filter(|it| it.repair.is_single(site.layout));
    let single = singles.map(|it| odds(&it.evidence)).sum::<f32>() / total;
    let goes_furthest =
        candidates.iter().all(|it| it.reach <= reach || it.repair.kind.basis.sets_text_aside());
    let answered = if answers > 0 { reach } else { 0 };
    let mut verdict =
        Verdict { answered, reach, single, arrives, goes_furthest, ..Verdict::default() };
    for (rank, &(it, share)) in outcomes.iter().enumerate().filter(|it| it.1.0.answers == answers) {
        let mut case = Case::new(site, trials, (it, share), &outcomes, tried);
        let repair = |confidence| Repair { confidence, ..it.repair.clone() };
        match case.confidence() {
            Some(confidence) => verdict.repairs.push(repair(confidence)),
            None if rank == 0 => verdict.withheld = Some(repair(Confidence::Guess)),
            None => {}
        }
        if verdict.repairs.len() == OFFERED {
            break;
        }
    }
    verdict.knows_line = verdict.repairs.first().is_some_and(|first| {
        let (line, known) = (line_of(&site, first), 1.0 - odds(&none) / total);
        let there = outcomes.iter().filter(|it| line_of(&site, &it.0.repair) == line);
        // A statement in the wrong place is often mended by a brace before it, which says little.
        let only_makes_room = first.growth() > 0
            && site.layout.changes_pair(first, Role::BlockCloser)
            && !site.layout.starts_line(site.error.index);
        there.map(|it| it.1).sum::<f32>() >= MAJORITY * known && !only_makes_room
    });
    diagnosis::add(site, trials, &outcomes, &mut verdict);
    if site.is_described
        || verdict.answered > 0
        || verdict
            .trusted()
            .is_some_and(|it| it.kind.basis == Basis::Construct && !it.is_single(site.layout))
    {
        verdict.single = 0.0;
    }
    if let Some(account) = account {
        for it in &candidates {
            let share = outcomes.iter().find(|own| is_same(own.0, it)).map_or(0.0, |own| own.1);
            let rules = Case::new(site, trials, (it, share), &outcomes, tried).rules();
            let (repair, terms) = (Some(it.repair.clone()), it.evidence.terms.clone());
            account.push(Recorded { repair, terms, share, rules });
        }
        let share = odds(&none) / total;
        account.push(Recorded { terms: none.terms, share, ..Recorded::default() });
    }
    verdict
}

/// The first token on the line that a repair starts on.
fn line_of(site: &Site<'_>, repair: &Repair) -> usize {
    let edit = &repair.edits[0];
    let trails = edit.tokens.is_empty() && edit.side != Side::Before;
    let anchor = edit.tokens.start.saturating_sub(usize::from(trails));
    site.layout.line(anchor).map_or(anchor, |line| line.start)
}
