//! Lists what some crates offer, from rustdoc's JSON, or holds them to such a list.

mod facts;
mod spelling;

use std::collections::BTreeSet;
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};

fn main() -> Result<()> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["list", crates @ ..] => {
            facts_of(crates)?.iter().for_each(|fact| println!("{fact}"));
            Ok(())
        }
        ["check", list, crates @ ..] => check(&fs::read_to_string(list)?, &facts_of(crates)?),
        _ => bail!("usage: onward-api list CRATE.json... | check LIST CRATE.json..."),
    }
}

fn facts_of(crates: &[&str]) -> Result<BTreeSet<String>> {
    let mut all = BTreeSet::new();
    for path in crates {
        all.extend(facts::read(path).with_context(|| format!("cannot read {path}"))?);
    }
    Ok(all)
}

fn check(released: &str, today: &BTreeSet<String>) -> Result<()> {
    let lost: Vec<_> = released.lines().filter(|fact| !facts::holds(fact, today)).collect();
    lost.iter().for_each(|fact| println!("no longer true: {fact}"));
    println!("API: {} passed, {} failed", released.lines().count() - lost.len(), lost.len());
    ensure!(lost.is_empty(), "the public API breaks that of the release");
    Ok(())
}
