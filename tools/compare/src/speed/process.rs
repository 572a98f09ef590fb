//! Time and memory of the `onward` program.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use super::best_of;

pub(super) struct Onward(PathBuf);

pub(super) struct Usage {
    pub(super) seconds: f64,
    pub(super) megabytes: f64,
}

impl Onward {
    pub(super) fn at(path: &Path) -> Result<Self> {
        ensure!(path.is_file(), "there is no {}: run `cargo build --release`", path.display());
        Ok(Self(path.into()))
    }

    /// The best time of `onward check`, and its peak resident memory as GNU time reports it.
    pub(super) fn measure(&self, input: &Path, flags: &[&str], rounds: u32) -> Result<Usage> {
        let mut megabytes = 0.0;
        let seconds = best_of(rounds, || {
            let mut command = Command::new("time");
            command.args(["-f", "%M"]).arg(&self.0).arg("check").args(flags).arg(input);
            let output = command.stdout(Stdio::null()).output().context("cannot run GNU time")?;
            let printed = String::from_utf8_lossy(&output.stderr);
            ensure!(matches!(output.status.code(), Some(0 | 1)), "onward failed: {printed}");
            megabytes = printed.lines().last().unwrap_or_default().parse::<f64>()? * 1024.0 / 1e6;
            Ok(())
        })?;
        Ok(Usage { seconds, megabytes })
    }

    /// The median time of many runs on one valid file.
    pub(super) fn median_seconds(&self, input: &Path) -> Result<f64> {
        let run = || {
            ensure!(
                Command::new(&self.0)
                    .arg("check")
                    .arg(input)
                    .stderr(Stdio::null())
                    .status()?
                    .success()
            );
            Ok(())
        };
        let mut times = (0..201).map(|_| best_of(1, run)).collect::<Result<Vec<_>>>()?;
        times.sort_by(f64::total_cmp);
        Ok(times[times.len() / 2])
    }
}
