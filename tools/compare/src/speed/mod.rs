//! Speed and memory, as ratios from one run. Use a release build and a quiet machine.

mod growth;
mod process;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use onward_check::{Checker, Language, Source};

use self::process::Onward;
use crate::jdk::{JavaFile, Jdk};
use crate::targets::Targets;
use crate::{javac, treesitter};

/// Onward's times are the best of this many rounds, and so are javac's. tree-sitter runs once.
const ROUNDS: u32 = 5;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The `onward` program
    #[arg(long, default_value = "target/release/onward")]
    onward: PathBuf,
    /// Measure only this part
    #[arg(long)]
    only: Option<Part>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Part {
    /// The JDK's sources in memory, without the peers
    Alone,
    /// The JDK's sources, in memory and as a whole process, beside the peers
    Peers,
    /// Ten times the input, for each of some hard kinds
    Growth,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let wants = |part| arguments.only.is_none_or(|only| only == part);
    let (jdk, java) = (Jdk::find()?, onward_java::language());
    let mut targets = Targets::default();
    if wants(Part::Alone) || wants(Part::Peers) {
        let files = jdk.sources()?;
        let valid = in_memory(&java, &files, &mut targets)?;
        if wants(Part::Peers) {
            beside_peers(&jdk, &files, valid, &Onward::at(&arguments.onward)?, &mut targets)?;
        }
    }
    if wants(Part::Growth) {
        growth::run(&Onward::at(&arguments.onward)?, &mut targets)?;
    }
    targets.finish()
}

fn best_of(rounds: u32, mut work: impl FnMut() -> Result<()>) -> Result<f64> {
    let mut best = Duration::MAX;
    for _ in 0..rounds {
        let started = Instant::now();
        work()?;
        best = best.min(started.elapsed());
    }
    Ok(best.as_secs_f64())
}

fn print_rate(what: &str, files: &[JavaFile], seconds: f64) {
    let bytes: usize = files.iter().map(|file| file.text.len()).sum();
    println!("{what}: {seconds:.3} s, {:.0} MB/s", bytes as f64 / 1e6 / seconds);
}

/// Returns the time for the valid files.
fn in_memory(java: &Language, files: &[JavaFile], targets: &mut Targets) -> Result<f64> {
    let time = |prefix: &str, errors: usize| {
        let sources: Vec<_> =
            files.iter().map(|file| Source::new([prefix, &file.text].concat())).collect();
        let checker = Checker::new(java).advice(false);
        best_of(ROUNDS, || {
            ensure!(sources.iter().all(|source| checker.check(source).len() == errors));
            Ok(())
        })
    };
    let (valid, broken) = (time("", 0)?, time(") ", 1)?);
    let mut tokens = 0;
    let lexing = best_of(ROUNDS, || {
        tokens = 0;
        files
            .iter()
            .for_each(|file| _ = java.lexer().scan(&file.text, &mut |batch| tokens += batch.len()));
        Ok(())
    })?;
    print_rate("Onward, in memory", files, valid);
    let [lexer, driver] = [lexing, valid - lexing].map(|seconds| seconds * 1e9 / tokens as f64);
    println!(
        "    {tokens} tokens, each {lexer:.1} ns in the lexer and its checks, {driver:.1} ns in the driver"
    );
    targets.at_most("an error in the first line, against valid files", broken / valid, 2.0);
    Ok(valid)
}

fn beside_peers(
    jdk: &Jdk,
    files: &[JavaFile],
    ours: f64,
    onward: &Onward,
    targets: &mut Targets,
) -> Result<()> {
    let texts: Vec<&str> = files.iter().map(|file| &*file.text).collect();
    let mut parser = treesitter::parser()?;
    let tree_sitter = best_of(1, || {
        texts.iter().try_for_each(|text| treesitter::parse(&mut parser, text).map(drop))
    })?;
    print_rate("tree-sitter-java, in memory", files, tree_sitter);
    let javac = javac::warm_time(jdk, &texts, ROUNDS)?.as_secs_f64();
    print_rate("warm javac, in memory", files, javac);
    targets.at_least("in memory, times as fast as tree-sitter", tree_sitter / ours, 15.0);
    targets.at_least("in memory, times as fast as javac", javac / ours, 4.0);

    let tree = tempfile::tempdir()?;
    for file in files {
        let path = tree.path().join(&file.name);
        std::fs::create_dir_all(path.parent().unwrap_or(tree.path()))?;
        std::fs::write(path, &file.text)?;
    }
    // In turns, so that a slow spell of the machine hits both.
    let on = |threads| onward.measure(tree.path(), &["--threads", threads], 1);
    let (mut one, mut two) = (on("1")?, on("2")?);
    for _ in 1..2 * ROUNDS {
        one.seconds = one.seconds.min(on("1")?.seconds);
        two.seconds = two.seconds.min(on("2")?.seconds);
    }
    print_rate("onward check, one thread", files, one.seconds);
    print_rate("onward check, two threads", files, two.seconds);
    // tree-sitter is not charged for starting, walking or reading.
    targets.at_least(
        "whole process, times as fast as tree-sitter",
        tree_sitter / one.seconds,
        10.0,
    );
    targets.at_least("two threads, times as fast as one", one.seconds / two.seconds, 1.7);
    targets.at_most("peak memory in MB", one.megabytes.max(two.megabytes), 64.0);

    let small = files
        .iter()
        .filter(|file| file.text.lines().count() == 200)
        .max_by_key(|file| file.text.len());
    if let Some(file) = small {
        let start_to_exit = onward.median_seconds(&tree.path().join(&file.name))?;
        targets.at_most("one file of 200 lines, start to exit in ms", start_to_exit * 1e3, 5.0);
    }
    Ok(())
}
