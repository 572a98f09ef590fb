//! Finding the repairs for one error: every kind proposes its own, and the parser tries them.
//!
//! The candidates go through four rounds, each dearer and with fewer in it than the last: a short
//! trial, the evidence from nearby, the evidence of the indentation, and a trial up to the next error.

use alloc::vec::Vec;

use super::blocks::{self, Mismatch};
use super::choice::{self};
use super::kinds::{self, single_edit};
use super::placing;
use super::repeats::Known;
use super::rules::Case;
use super::scoring::{self};
use super::{
    Basis, Candidate, Evidence, Habits, NEAR, Recorded, Repair, Role, Side, Site, Trials, Verdict,
};

/// Most errors get no more proposals than this.
const ROOM: usize = 64;
/// How many mismatches of brackets and indentation are followed up, nearest first.
const MAX_MISMATCHES: usize = 24;
/// A candidate whose score is this far below that of one which has arrived is not tried further.
const HOPELESS: f32 = 7.5;
/// Work for the long trials of one error, in tokens.
const BUDGET: u64 = 200_000;

/// What a kind of fix has at hand while it proposes repairs.
pub(super) struct Search<'s, 'a> {
    pub(super) site: Site<'s>,
    /// The parser, for kinds that ask it what fits.
    pub(super) trials: &'s mut Trials<'a>,
    habits: Option<&'s Habits>,
    /// The places in the stretch where brackets and indentation disagree, nearest first.
    pub(super) mismatches: Vec<Mismatch>,
    /// The repairs proposed so far. They need not work, since each is tried afterwards.
    pub(super) found: Vec<Repair>,
}

impl<'s, 'a> Search<'s, 'a> {
    pub(super) fn new(site: Site<'s>, trials: &'s mut Trials<'a>) -> Self {
        Self { site, trials, habits: None, mismatches: Vec::new(), found: Vec::new() }
    }

    /// Whether the file uses this name or literal somewhere else.
    pub(super) fn is_known(&self, word: &str) -> bool {
        self.habits.is_some_and(|habits| habits.knows(word))
    }

    /// Finds the mismatches. Then it reads the error's fragment once, and takes a snapshot of the
    /// parser wherever trials are likely to start.
    fn prepare(&mut self) {
        let (site, error) = (self.site, self.site.error.index);
        let first = site.stretch_start.saturating_sub(1).max(site.places().start);
        let all = blocks::mismatches(site.layout, site.error.fragment.tokens()).into_iter().rev();
        self.mismatches =
            all.filter(|it| (first..=error).contains(&it.place())).take(MAX_MISMATCHES).collect();
        let far = self.mismatches.iter().map(|it| it.place().saturating_sub(1));
        let is_useful = |place: &usize| place + single_edit::WIDE >= error || place % 8 == 0;
        let near = site.backwards().take(NEAR).filter(is_useful);
        let mut places: Vec<_> = far.chain(near).collect();
        places.sort_unstable();
        places.into_iter().for_each(|place| self.trials.go_to(place.max(site.places().start)));
    }

    /// The first trial. It empties `found`, and gives those repairs that get past the error.
    fn try_found(&mut self) -> impl Iterator<Item = Candidate> {
        let (site, trials) = (self.site, &mut *self.trials);
        self.found.drain(..).filter_map(move |repair| {
            let (tokens, goal) = (repair.tokens(), site.first_trial_end(&repair));
            let is_in_reach = site.places().contains(&tokens.start)
                && !trials.is_bridged(&tokens)
                && (site.stretch_start..=site.horizon(&repair)).contains(&tokens.end);
            let reach = is_in_reach.then(|| trials.reach(&repair, goal))?;
            let (runs_on, evidence) = (reach >= goal, Evidence::new(false));
            let candidate =
                Candidate { repair, reach, runs_on, arrives: false, answers: 0, evidence };
            (runs_on || gets_past(&site, &candidate)).then_some(candidate)
        })
    }
}

/// The repairs for the error of `site`. An `account` is filled with how they came about.
pub(super) fn run(
    site: Site<'_>,
    trials: &mut Trials<'_>,
    habits: &mut Habits,
    mut account: Option<&mut Vec<Recorded>>,
) -> Verdict {
    let found = Vec::with_capacity(ROOM);
    let mut search = Search { habits: Some(habits), found, ..Search::new(site, trials) };
    search.prepare();
    kinds::ALL.iter().for_each(|kind| (kind.propose)(&mut search));
    let mut tried = Vec::with_capacity(search.found.len());
    tried.extend(search.try_found());
    // If a bracket near the error helps, one further back in the same statement may do so too.
    let is_bracket =
        |it: &Repair| *it.kind == single_edit::KIND && site.layout.changes_pair(it, Role::Closer);
    if tried.iter().any(|it| it.runs_on && is_bracket(&it.repair)) {
        single_edit::propose_far_brackets(&mut search);
        tried.extend(search.try_found());
    }
    let verdict = rank(site, trials, habits, &tried, account.as_deref_mut());
    if verdict.arrives || site.error.index - site.stretch_start <= single_edit::NARROW {
        return verdict;
    }
    let mut search = Search::new(site, trials);
    single_edit::propose_wide(&mut search);
    tried.extend(search.try_found());
    account.iter_mut().for_each(|it| it.clear());
    rank(site, trials, habits, &tried, account)
}

/// The verdict if the repair that has been chosen in this setting before gets to the next error here too.
pub(super) fn repeat(site: Site<'_>, trials: &mut Trials<'_>, known: &Known) -> Option<Verdict> {
    let repair = known.repair_at(site.error.index)?;
    let (most, mut search) = (repair.confidence, Search::new(site, trials));
    search.found.push(repair);
    let mut tried: Vec<_> = search.try_found().collect();
    try_to_next_error(&site, trials, &mut tried, HOPELESS);
    tried.first_mut().filter(|it| it.arrives && it.answers == 0)?.evidence.score = HOPELESS;
    let mut verdict =
        choice::choose(site, trials, tried.clone(), &tried, Evidence::new(false), None);
    verdict.help()?;
    verdict.repairs[0].confidence = verdict.repairs[0].confidence.min(most);
    Some(Verdict { single: known.single, ..verdict })
}

/// The rounds after the first trial.
fn rank(
    site: Site<'_>,
    trials: &mut Trials<'_>,
    habits: &mut Habits,
    tried: &[Candidate],
    mut account: Option<&mut Vec<Recorded>>,
) -> Verdict {
    let (blank, mut candidates) =
        (Evidence::new(account.is_some()), Vec::<Candidate>::with_capacity(tried.len() * 3 / 2));
    for it in tried {
        if let Some(rule) = Case::new(site, trials, (it, 0.0), &[], tried).removal() {
            if let Some(account) = &mut account {
                let (repair, rules) = (Some(it.repair.clone()), [rule].into());
                account.push(Recorded { repair, rules, ..Recorded::default() });
            }
            continue;
        }
        let edit = &it.repair.edits[0];
        let is_placed = !edit.tokens.is_empty() || edit.side != Side::Usual;
        let place = if is_placed { placing::as_given } else { it.repair.kind.place };
        for side in place(site.layout, &it.repair, site.error.index) {
            let mut placed = Candidate { evidence: blank.clone(), ..it.clone() };
            placed.repair.edits[0].side = side;
            if candidates.iter().all(|other| other.repair != placed.repair) {
                candidates.push(placed);
            }
        }
    }
    let sort = |all: &mut Vec<Candidate>| {
        all.sort_by(|a, b| b.evidence.score.total_cmp(&a.evidence.score));
    };
    scoring::weigh_nearby(site, habits, &mut candidates);
    sort(&mut candidates);
    scoring::pairs::weigh(&site, habits, &mut candidates);
    sort(&mut candidates);
    let margin = HOPELESS * if account.is_some() { 2.0 } else { 1.0 };
    try_to_next_error(&site, trials, &mut candidates, margin);
    scoring::reach::weigh(&site, &mut candidates);
    sort(&mut candidates);
    let none = scoring::weigh_none_of_them(&site, &candidates, blank);
    choice::choose(site, trials, candidates, tried, none, account)
}

/// Runs the candidates on, best first, and drops those that are `margin` behind one that arrived.
fn try_to_next_error(
    site: &Site<'_>,
    trials: &mut Trials<'_>,
    candidates: &mut Vec<Candidate>,
    margin: f32,
) {
    let (budget, mut best_arrived) = (trials.stacks.work() + BUDGET, f32::NEG_INFINITY);
    candidates.retain_mut(|it| {
        let horizon = site.horizon(&it.repair);
        let has_further_to_go = it.runs_on && it.reach < horizon;
        if is_hopeless(site, it, best_arrived - margin)
            || has_further_to_go && trials.stacks.work() > budget
        {
            return false;
        }
        if has_further_to_go {
            it.reach = trials.reach_far(&it.repair, horizon);
        }
        it.arrives =
            it.reach >= horizon || site.is_later_error(it.reach) || Some(it.reach) == site.hidden;
        it.answers = site.later.partition_point(|error| error.index < it.reach);
        if it.arrives && gets_past(site, it) {
            best_arrived = best_arrived.max(it.evidence.score);
        }
        gets_past(site, it)
    });
}

/// Whether its score is under `least`, and is not still to be raised for later errors that it answers.
fn is_hopeless(site: &Site<'_>, it: &Candidate, least: f32) -> bool {
    it.evidence.score < least
        && site.later.first().is_none_or(|next| next.index == site.horizon(&it.repair))
}

/// Whether the parser took the offending token, or what replaced it, and one token after the repair.
/// A repair with strong evidence of its own may stop at that token, if it is the next error. So may
/// one that makes sound tokens of a line with several errors.
fn gets_past(site: &Site<'_>, &Candidate { ref repair, reach, .. }: &Candidate) -> bool {
    let end = repair.tokens().end;
    let joins_errors =
        || site.later.first().is_some_and(|next| next.index < end) && site.layout.starts_line(end);
    let may_stop = || {
        repair.kind.basis >= Basis::Prose && site.is_later_error(reach)
            || repair.kind.basis == Basis::Lexer && joins_errors()
    };
    reach > site.error.index && (reach > end || reach == end && may_stop())
}
