//! Onward and its peers on the same files, by CPU time.
//!
//! In a round they take turns on one slice of the files after another. A slow spell of the machine
//! then hits all alike, though one needs many times as long as another.

use std::ops::Range;
use std::time::Duration;

use anyhow::{Result, ensure};
use cpu_time::ThreadTime;
use onward_check::{Checker, Language, Source};

use super::rounds::{Rounds, megabytes};
use super::whole_process::Tree;
use crate::jdk::{JavaFile, Jdk};
use crate::targets::Targets;
use crate::{javac, treesitter};

const FILES_PER_TURN: usize = 500;
/// Passes over all the files that javac gets before the first round, for the JVM to compile it.
const WARM_UP: u32 = 3;

pub(super) fn alone(files: &[JavaFile], rounds: u32, targets: &mut Targets) -> Result<()> {
    let mut ours = Ours::new(files);
    for round in 0..rounds {
        slices(files).try_for_each(|slice| ours.take_turn(round, slice))?;
    }
    ours.report(targets);
    Ok(())
}

pub(super) fn beside_peers(
    jdk: &Jdk,
    files: &[JavaFile],
    tree: &Tree<'_>,
    rounds: u32,
    targets: &mut Targets,
) -> Result<()> {
    let (mut ours, mut peers) = (Ours::new(files), Peers::warm(jdk, files)?);
    let mut process = Rounds::default();
    for round in 0..rounds {
        for slice in slices(files) {
            ours.take_turn(round, slice.clone())?;
            peers.take_turn(round, slice)?;
        }
        process.add(round, tree.cpu_time()?);
    }
    ours.report(targets);
    peers.report();
    process.print("onward check, one thread", files);

    let [ours, process, tree_sitter, javac] =
        [&ours.on_valid, &process, &peers.tree_sitter, &peers.javac].map(Rounds::median);
    targets.at_least("in memory, times as fast as tree-sitter", tree_sitter / ours, 15.0);
    targets.at_least("in memory, times as fast as javac", javac / ours, 4.0);
    // tree-sitter is not charged for starting, walking or reading.
    targets.at_least("whole process, times as fast as tree-sitter", tree_sitter / process, 30.0);
    Ok(())
}

/// Onward in memory: on the files, on each with an error in its first line, and its lexer alone.
struct Ours<'a> {
    java: Language,
    files: &'a [JavaFile],
    valid: Vec<Source>,
    broken: Vec<Source>,
    on_valid: Rounds,
    on_broken: Rounds,
    lexing: Rounds,
}

impl<'a> Ours<'a> {
    fn new(files: &'a [JavaFile]) -> Self {
        let after = |prefix: &str| {
            files.iter().map(|file| Source::new([prefix, &file.text].concat())).collect()
        };
        Self {
            java: onward_java::language(),
            files,
            valid: after(""),
            broken: after(") "),
            on_valid: Rounds::default(),
            on_broken: Rounds::default(),
            lexing: Rounds::default(),
        }
    }

    fn take_turn(&mut self, round: u32, slice: Range<usize>) -> Result<()> {
        let checker = Checker::new(&self.java).advice(false);
        let check = |sources: &[Source], errors| {
            ensure!(sources.iter().all(|source| checker.check(source).len() == errors));
            Ok(())
        };
        self.on_valid.add(round, cpu_time(|| check(&self.valid[slice.clone()], 0))?);
        self.on_broken.add(round, cpu_time(|| check(&self.broken[slice.clone()], 1))?);
        let lexing = cpu_time(|| {
            for file in &self.files[slice] {
                self.java.lexer().scan(&file.text, &mut |_| {});
            }
            Ok(())
        });
        self.lexing.add(round, lexing?);
        Ok(())
    }

    fn report(&self, targets: &mut Targets) {
        let count = |file: &JavaFile| self.java.lexer().tokens(&file.text).len();
        let tokens: usize = self.files.iter().map(count).sum();
        let (files, size) = (self.files.len(), megabytes(self.files));
        println!("{files} files, {size:.0} MB, {tokens} tokens; CPU time in the median round");
        self.on_valid.print("Onward, in memory", self.files);

        let [valid, broken, lexing] =
            [&self.on_valid, &self.on_broken, &self.lexing].map(Rounds::median);
        let [lexer, driver] = [lexing, valid - lexing].map(|seconds| seconds * 1e9 / tokens as f64);
        println!(
            "    a token: {lexer:.1} ns in the lexer and its checks, {driver:.1} ns in the driver"
        );
        targets.at_most("an error in the first line, against valid files", broken / valid, 1.3);
    }
}

struct Peers<'a> {
    files: &'a [JavaFile],
    parser: tree_sitter::Parser,
    jvm: javac::Session,
    tree_sitter: Rounds,
    /// The parsing thread alone, which is the figure that favours javac.
    javac: Rounds,
    whole_jvm: Rounds,
}

impl<'a> Peers<'a> {
    fn warm(jdk: &Jdk, files: &'a [JavaFile]) -> Result<Self> {
        let texts: Vec<&str> = files.iter().map(|file| &*file.text).collect();
        let mut jvm = javac::Session::start(jdk, &texts)?;
        for _ in 0..WARM_UP {
            jvm.parse(0..files.len())?;
        }
        Ok(Self {
            files,
            parser: treesitter::parser()?,
            jvm,
            tree_sitter: Rounds::default(),
            javac: Rounds::default(),
            whole_jvm: Rounds::default(),
        })
    }

    fn take_turn(&mut self, round: u32, slice: Range<usize>) -> Result<()> {
        let javac = self.jvm.parse(slice.clone())?;
        self.javac.add(round, javac.parsing_thread);
        self.whole_jvm.add(round, javac.whole_jvm);
        let parse = |file: &JavaFile| treesitter::parse(&mut self.parser, &file.text).map(drop);
        self.tree_sitter.add(round, cpu_time(|| self.files[slice].iter().try_for_each(parse))?);
        Ok(())
    }

    fn report(&self) {
        self.tree_sitter.print("tree-sitter-java, in memory", self.files);
        self.javac.print("warm javac, in memory", self.files);
        self.whole_jvm.print("    with the JVM's collector and compilers", self.files);
    }
}

fn slices(files: &[JavaFile]) -> impl Iterator<Item = Range<usize>> {
    let starts = (0..files.len()).step_by(FILES_PER_TURN);
    starts.map(|start| start..files.len().min(start + FILES_PER_TURN))
}

fn cpu_time(work: impl FnOnce() -> Result<()>) -> Result<Duration> {
    let started = ThreadTime::try_now()?;
    work()?;
    Ok(started.try_elapsed()?)
}
