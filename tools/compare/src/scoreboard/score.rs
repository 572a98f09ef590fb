//! One row of a table.

use std::time::Duration;

use super::case::{Answer, Case};

/// Sums over the files that a contestant did not refuse.
#[derive(Default)]
pub(super) struct Score {
    pub(super) files: usize,
    pub(super) refused: usize,
    pub(super) edits: usize,
    pub(super) found: usize,
    pub(super) located: usize,
    /// Edits on a line that a report shows.
    pub(super) shown: usize,
    /// Files with more reports than edits.
    pub(super) flooded: usize,
    pub(super) most_reports: usize,
    /// Files that the first fixes restore.
    pub(super) restored: Option<usize>,
    pub(super) time: Duration,
    pub(super) worst_time: Duration,
}

impl Score {
    /// An answer of `None` is a refusal.
    pub(super) fn new(cases: &[Case<'_>], answers: impl Iterator<Item = Option<Answer>>) -> Self {
        let mut score = Self::default();
        for (case, answer) in cases.iter().zip(answers) {
            match answer {
                Some(answer) => score.add(case, &answer),
                None => score.refused += 1,
            }
        }
        score
    }

    fn add(&mut self, case: &Case<'_>, Answer { reports, restores, time }: &Answer) {
        let edits = case.mutant.edits.len();
        self.files += 1;
        self.edits += edits;
        self.found += case.found(reports);
        self.located += case.located(reports);
        self.shown += case.shown(reports);
        self.flooded += usize::from(reports.len() > edits);
        self.most_reports = self.most_reports.max(reports.len());
        self.restored = restores.map(|it| self.restored.unwrap_or(0) + usize::from(it));
        self.time += *time;
        self.worst_time = self.worst_time.max(*time);
    }
}

pub(super) fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole.max(1) as f64
}
