//! `onward check` on files on disk, from start to exit.

use std::fs;
use std::path::Path;
use std::time::Duration;

use anyhow::Result;
use tempfile::TempDir;

use super::process::{Program, Usage};
use super::rounds::{Rounds, megabytes};
use crate::jdk::JavaFile;
use crate::targets::Targets;

/// The files in a temporary folder, and the program that checks them.
pub(super) struct Tree<'a> {
    onward: &'a Program,
    files: &'a [JavaFile],
    root: TempDir,
}

impl<'a> Tree<'a> {
    pub(super) fn write(onward: &'a Program, files: &'a [JavaFile]) -> Result<Self> {
        let root = tempfile::tempdir()?;
        for file in files {
            let path = root.path().join(&file.name);
            fs::create_dir_all(path.parent().unwrap_or(root.path()))?;
            fs::write(path, &file.text)?;
        }
        Ok(Self { onward, files, root })
    }

    pub(super) fn path(&self) -> &Path {
        self.root.path()
    }

    /// For one run on one thread.
    pub(super) fn cpu_time(&self) -> Result<Duration> {
        Ok(self.check("1")?.cpu)
    }

    /// What CPU time cannot show: the gain from a second thread, and the wait for one small file.
    pub(super) fn by_the_clock(&self, rounds: u32, targets: &mut Targets) -> Result<()> {
        let (mut one, mut two, mut memory) = (Rounds::default(), Rounds::default(), 0.0_f64);
        // In turns, so that a slow spell of the machine hits both.
        for round in 0..2 * rounds {
            for (threads, times) in [("1", &mut one), ("2", &mut two)] {
                let usage = self.check(threads)?;
                times.add(round, usage.clock);
                memory = memory.max(usage.megabytes);
            }
        }
        let (one, two) = (one.best(), two.best());
        for (threads, seconds) in [("one thread", one), ("two threads", two)] {
            let rate = megabytes(self.files) / seconds;
            println!("onward check, {threads}, best by the clock: {seconds:.3} s, {rate:.0} MB/s");
        }
        targets.at_least("two threads, times as fast as one", one / two, 1.7);
        targets.at_most("peak memory in MB", memory, 64.0);

        let small = self.files.iter().filter(|file| file.text.lines().count() == 200);
        if let Some(file) = small.max_by_key(|file| file.text.len()) {
            let seconds = self.onward.median_seconds(&self.root.path().join(&file.name))?;
            targets.at_most("one file of 200 lines, start to exit in ms", seconds * 1e3, 5.0);
        }
        Ok(())
    }

    fn check(&self, threads: &str) -> Result<Usage> {
        self.onward.measure(self.root.path(), &["--threads", threads])
    }
}
