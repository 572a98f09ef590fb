//! Users' grammars: JSON beside serde_json, a lrlex lexer beside an earlier build, and start-up.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use serde_json::json;

use super::process::Program;
use super::rounds::Rounds;
use crate::targets::Targets;

const JSON_BYTES: usize = 80_000_000;
const WORDS: [&str; 8] =
    ["alpha", "north", "river", "stone", "market", "garden", "window", "silver"];

const LUA: &str = r#"-- Adds up the marks above a limit.
local function total(marks, limit)
  local sum, names = 0, { first = "none", [2] = 0.5 }
  for index, mark in ipairs(marks) do
    if mark.value > limit and not mark.hidden then
      sum = sum + mark.value * 2
      names[#names + 1] = string.format("%s: %d", mark.name, index)
    end
  end
  return sum, names
end

"#;

/// The peer: reads a file and validates it, building nothing.
pub(crate) fn validate_json(path: &Path) -> Result<()> {
    serde_json::from_slice::<serde::de::IgnoredAny>(&fs::read(path)?)?;
    Ok(())
}

pub(super) fn json(onward: &Program, rounds: u32, targets: &mut Targets) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let (path, peer) =
        (folder.path().join("records.json"), Program::at(&std::env::current_exe()?)?);
    fs::write(&path, records())?;
    let (mut ours, mut theirs) = (Rounds::default(), Rounds::default());
    for round in 0..2 * rounds {
        ours.add(round, onward.measure(&path, &[])?.cpu);
        theirs.add(round, peer.run("validate-json", &path, &[])?.cpu);
    }
    let (ours, theirs) = (ours.median(), theirs.median());
    println!("80 MB of JSON: {ours:.2} s, and {theirs:.2} s for serde_json");
    targets.at_most("    JSON, time against serde_json", ours / theirs, 2.5);
    Ok(())
}

fn records() -> String {
    let (mut text, mut rng) = (String::from("["), Xoshiro256PlusPlus::seed_from_u64(1));
    let mut record = |id: usize| {
        let [first, last, street] = [(); 3].map(|()| WORDS.choose(&mut rng).unwrap_or(&""));
        json!({
            "id": id,
            "name": format!("{first} {last}"),
            "email": format!("{first}.{last}{id}@example.com"),
            "active": rng.random::<bool>(),
            "score": f64::from(rng.random_range(0..10_000)) / 100.0,
            "tags": WORDS[..rng.random_range(0..4)],
            "address": { "street": format!("{} {street} road", rng.random_range(1..999)), "floor": null },
        })
    };
    while text.len() < JSON_BYTES {
        text += &format!("\n{},", record(text.len() / 200));
    }
    format!("{text}\n{}\n]", record(0))
}

/// Throughput is that on 60 MB, less the time for an empty file.
pub(super) fn lrlex(
    earlier: &Program,
    onward: &Program,
    rounds: u32,
    targets: &mut Targets,
) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let (path, empty) = (folder.path().join("large.lua"), folder.path().join("empty.lua"));
    fs::write(&path, LUA.repeat(60_000_000 / LUA.len()))?;
    fs::write(&empty, "")?;
    let [grammar, lexer] =
        ["y", "l"].map(|it| format!("{}/grammars/lua.{it}", env!("CARGO_MANIFEST_DIR")));
    let flags = ["--grammar", &grammar, "--lexer", &lexer];
    let mut times = [Rounds::default(), Rounds::default()];
    for round in 0..rounds {
        for (program, times) in [earlier, onward].into_iter().zip(&mut times) {
            let (large, start) =
                (program.measure(&path, &flags)?, program.measure(&empty, &flags)?);
            ensure!(large.is_clean, "the Lua sample is rejected");
            times.add(round, large.cpu.saturating_sub(start.cpu));
        }
    }
    let [before, now] = times.map(|times| 60.0 / times.median());
    println!("Lua with a lrlex file: {now:.0} MB/s, and {before:.0} MB/s for the earlier build");
    targets.at_least("    lrlex, times as fast as the earlier build", now / before, 4.0);
    Ok(())
}

/// By the clock, on an empty file.
pub(super) fn start_up(program: &Path, grammar: &Path, targets: &mut Targets) -> Result<()> {
    let (folder, mut times) = (tempfile::tempdir()?, Rounds::default());
    let path = folder.path().join("empty");
    fs::write(&path, "")?;
    let mut command = Command::new(program);
    command
        .env("XDG_CACHE_HOME", folder.path())
        .args(["check", "--no-advice", "--grammar"])
        .args([grammar, &path]);
    let mut run = || {
        let (started, output) = (Instant::now(), command.output()?);
        ensure!(output.status.code() != Some(2), "{}", String::from_utf8_lossy(&output.stderr));
        Ok(started.elapsed())
    };
    println!("{}: the first run takes {:.2} s", grammar.display(), run()?.as_secs_f64());
    (0..51).try_for_each(|round| run().map(|time| times.add(round, time)))?;
    targets.at_most("    a later run, in ms", 1e3 * times.median(), 20.0);
    Ok(())
}
