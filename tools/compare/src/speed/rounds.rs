//! The times of one piece of work, round by round.

use std::time::Duration;

use crate::jdk::JavaFile;

#[derive(Default)]
pub(super) struct Rounds(Vec<Duration>);

impl Rounds {
    /// Adds to the time of a round. They count from 0.
    pub(super) fn add(&mut self, round: u32, time: Duration) {
        let round = round as usize;
        self.0.resize(self.0.len().max(round + 1), Duration::ZERO);
        self.0[round] += time;
    }

    /// In seconds.
    pub(super) fn median(&self) -> f64 {
        self.sorted()[self.0.len() / 2]
    }

    /// In seconds.
    pub(super) fn best(&self) -> f64 {
        self.sorted()[0]
    }

    /// Prints the median, its rate over `files`, and the fastest and slowest round.
    pub(super) fn print(&self, what: &str, files: &[JavaFile]) {
        let (median, best, worst) = (self.median(), self.best(), self.sorted()[self.0.len() - 1]);
        let rate = megabytes(files) / median;
        println!("{what}: {median:.3} s, {rate:.1} MB/s (rounds of {best:.3} to {worst:.3} s)");
    }

    fn sorted(&self) -> Vec<f64> {
        let mut seconds: Vec<_> = self.0.iter().map(Duration::as_secs_f64).collect();
        seconds.sort_by(f64::total_cmp);
        seconds
    }
}

pub(super) fn megabytes(files: &[JavaFile]) -> f64 {
    files.iter().map(|file| file.text.len()).sum::<usize>() as f64 / 1e6
}
