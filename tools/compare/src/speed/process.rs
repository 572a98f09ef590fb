//! Time and memory of a program: `onward`, an earlier build of it, or a peer.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};

use super::rounds::Rounds;

pub(super) struct Program(PathBuf);

pub(super) struct Usage {
    pub(super) is_clean: bool,
    pub(super) clock: Duration,
    /// User and system time, in hundredths of a second.
    pub(super) cpu: Duration,
    /// The peak of resident memory.
    pub(super) megabytes: f64,
}

impl Program {
    pub(super) fn at(path: &Path) -> Result<Self> {
        ensure!(path.is_file(), "there is no {}: run `cargo build --release`", path.display());
        Ok(Self(path.into()))
    }

    /// One run of `onward check`, under GNU time.
    pub(super) fn measure(&self, input: &Path, flags: &[&str]) -> Result<Usage> {
        self.run("check", input, flags)
    }

    /// The same for any subcommand.
    pub(super) fn run(&self, subcommand: &str, input: &Path, flags: &[&str]) -> Result<Usage> {
        let mut command = Command::new("time");
        command.args(["-f", "%U %S %M"]).arg(&self.0).arg(subcommand).args(flags).arg(input);
        let started = Instant::now();
        let output = command.stdout(Stdio::null()).output().context("cannot run GNU time")?;
        let clock = started.elapsed();

        let printed = String::from_utf8_lossy(&output.stderr);
        ensure!(matches!(output.status.code(), Some(0 | 1)), "onward failed: {printed}");
        let figures = printed.lines().last().unwrap_or_default().split(' ').map(str::parse);
        let Ok(&[user, system, kibibytes]) = figures.collect::<Result<Vec<f64>, _>>().as_deref()
        else {
            bail!("cannot read what GNU time printed: {printed}");
        };
        let cpu = Duration::from_secs_f64(user + system);
        Ok(Usage {
            is_clean: output.status.success(),
            clock,
            cpu,
            megabytes: kibibytes * 1024.0 / 1e6,
        })
    }

    /// The median time of many runs on one valid file.
    pub(super) fn median_seconds(&self, input: &Path) -> Result<f64> {
        let (mut command, mut times) = (Command::new(&self.0), Rounds::default());
        command.arg("check").arg(input).stderr(Stdio::null());
        for round in 0..201 {
            let started = Instant::now();
            ensure!(command.status()?.success(), "onward rejects {}", input.display());
            times.add(round, started.elapsed());
        }
        Ok(times.median())
    }
}
