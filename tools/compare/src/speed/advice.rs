//! What advice and fixing cost.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::process::Program;
use super::rounds::Rounds;
use crate::jdk::Jdk;
use crate::mutants::{self, Shape};
use crate::targets::Targets;

const MUTANTS: usize = 1500;

/// A method that lacks a `;`.
const SLIP: &str =
    "    int twice(int mark) {\n        int sum = add(mark, mark)\n        return sum;\n    }\n";

/// The CPU time that advice adds for each error, against that of an `earlier` build.
pub(super) fn against(
    earlier: &Program,
    onward: &Program,
    rounds: u32,
    targets: &mut Targets,
) -> Result<()> {
    let (jdk, folder) = (Jdk::find()?, tempfile::tempdir()?);
    let files = jdk.sources()?;
    let mut workloads = Vec::new();
    for (name, shape, errors) in
        [("one edit a file", Shape::One, 1), ("three edits a file", Shape::ThreeApart, 3)]
    {
        let path = folder.path().join(name);
        fs::create_dir(&path)?;
        for (number, mutant) in
            mutants::generate(&jdk, &files, shape, MUTANTS, 1)?.iter().enumerate()
        {
            fs::write(path.join(format!("{number}.java")), &mutant.text)?;
        }
        workloads.push((name, path, errors * MUTANTS));
    }
    workloads.push(("5,000 slips in one file", write_slips(folder.path(), 5_000)?, 5_000));

    many_errors(earlier, onward, &write_slips(folder.path(), 100_000)?, targets)?;

    for (name, path, errors) in workloads {
        let mut times = [Rounds::default(), Rounds::default()];
        for round in 0..rounds {
            let flags = ["--no-advice", "--threads", "1", "--format", "concise"];
            // One baseline for both, so that work which moves out of advice still counts.
            let plain = earlier.measure(&path, &flags)?.cpu;
            for (program, times) in [earlier, onward].into_iter().zip(&mut times) {
                times.add(round, program.measure(&path, &flags[1..])?.cpu.saturating_sub(plain));
            }
        }
        let [before, now] = times.map(|times| 1e3 * times.median() / errors as f64);
        println!("{name}: advice takes {now:.2} ms for each error, and took {before:.2} ms");
        targets.at_most(&format!("    {name}, time against the earlier build"), now / before, 1.0);
    }
    Ok(())
}

/// One run each, since it is a long one.
fn many_errors(
    earlier: &Program,
    onward: &Program,
    path: &Path,
    targets: &mut Targets,
) -> Result<()> {
    let seconds =
        |it: &Program| anyhow::Ok(it.measure(path, &["--format", "concise"])?.cpu.as_secs_f64());
    let (before, now) = (seconds(earlier)?, seconds(onward)?);
    println!("100,000 errors take {now:.1} s, and took {before:.1} s");
    targets.at_most("    100,000 errors, time against the earlier build", now / before, 0.33);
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
