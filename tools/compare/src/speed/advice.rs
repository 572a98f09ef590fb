//! What advice and fixing cost.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use cpu_time::ThreadTime;

use super::process::Program;
use super::rounds::Rounds;
use super::whole_process;
use crate::jdk::Jdk;
use crate::mutants::{self, Shape};
use crate::targets::Targets;
use crate::treesitter;

const MUTANTS: usize = 1500;

/// A line that lacks its `;`.
const CALL: &str = "        add(mark, 1)\n";
/// A method that lacks a `;`.
const SLIP: &str =
    "    int twice(int mark) {\n        int sum = add(mark, mark)\n        return sum;\n    }\n";

/// The CPU time of the whole process on broken files: beside tree-sitter's parse in memory, beside the same
/// with no advice, and beside an `earlier` build.
pub(super) fn on_broken_files(
    earlier: Option<&Program>,
    onward: &Program,
    rounds: u32,
    targets: &mut Targets,
) -> Result<()> {
    let (jdk, folder) = (Jdk::find()?, tempfile::tempdir()?);
    let (files, mut parser) = (jdk.sources()?, treesitter::parser()?);
    let flags = ["--no-advice", "--threads", "1", "--format", "concise"];
    let every_line = folder.path().join("Lines.java");
    fs::write(
        &every_line,
        format!("class A {{\n    void f() {{\n{}    }}\n}}\n", CALL.repeat(3 * MUTANTS)),
    )?;
    for (name, shape, goal) in [
        ("three edits far apart", Shape::ThreeApart, 3.0),
        ("three close edits", Shape::ThreeClose, 1.5),
    ] {
        let (path, mutants) =
            (folder.path().join(name), mutants::generate(&jdk, &files, shape, MUTANTS, 1)?);
        fs::create_dir(&path)?;
        for (number, mutant) in mutants.iter().enumerate() {
            fs::write(path.join(format!("{number}.java")), &mutant.text)?;
        }
        let [mut ours, mut plain, mut peer, mut lines] = <[Rounds; 4]>::default();
        for round in 0..rounds {
            ours.add(round, onward.measure(&path, &flags[1..])?.cpu);
            plain.add(round, onward.measure(&path, &flags)?.cpu);
            lines.add(round, onward.measure(&every_line, &flags[1..])?.cpu);
            let started = ThreadTime::now();
            mutants.iter().try_for_each(|it| treesitter::parse(&mut parser, &it.text).map(drop))?;
            peer.add(round, started.elapsed());
        }
        let [ours, plain, peer, lines] = [ours, plain, peer, lines].map(|it| it.median());
        println!(
            "{name}: {ours:.2} s, {plain:.2} s with no advice, and {peer:.2} s for tree-sitter"
        );
        targets.at_least("    times as fast as tree-sitter", peer / ours, goal);
        targets.at_most("    no advice, time against advice", plain / ours, 0.33);
        if shape == Shape::ThreeApart {
            targets.at_most(
                "    as many errors, one on every line, time against these",
                lines / ours,
                2.0,
            );
        }
    }
    let Some(earlier) = earlier else { return Ok(()) };
    let valid = whole_process::Tree::write(onward, &files)?;
    let many = write_slips(folder.path(), 100_000)?;
    for (name, path, rounds, goal) in [
        ("the JDK's valid sources", valid.path(), 2 * rounds, 0.85),
        ("100,000 errors", &many, rounds.min(3), 0.33),
    ] {
        let mut times = <[Rounds; 2]>::default();
        for round in 0..rounds {
            for (program, times) in [earlier, onward].into_iter().zip(&mut times) {
                times.add(round, program.measure(path, &flags[1..])?.cpu);
            }
        }
        let [before, now] = times.map(|it| it.median());
        println!("{name}: {now:.2} s, and {before:.2} s for the earlier build");
        targets.at_most("    time against the earlier build", now / before, goal);
    }
    Ok(())
}

/// Ten times the slips must take at most twelve times as long to fix.
pub(super) fn fixing(onward: &Program, rounds: u32, targets: &mut Targets) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let paths = [write_slips(folder.path(), 1_000)?, write_slips(folder.path(), 10_000)?];
    let mut times = [Rounds::default(), Rounds::default()];
    for round in 0..rounds {
        for (path, times) in paths.iter().zip(&mut times) {
            times.add(round, onward.run("fix", path, &[])?.cpu);
        }
    }
    let [few, many] = times.map(|times| times.median());
    println!("fixing 1,000 slips in one file: {few:.2} s; 10,000: {many:.2} s");
    targets.at_most("    fixing, time against a tenth", many / few, 12.0);
    Ok(())
}

fn write_slips(folder: &Path, count: usize) -> Result<PathBuf> {
    let path = folder.join(format!("A{count}.java"));
    fs::write(&path, format!("class A {{\n{}}}\n", SLIP.repeat(count)))?;
    Ok(path)
}
