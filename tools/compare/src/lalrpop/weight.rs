//! What the drop-in, with its default features, costs a crate that has only lalrpop.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::scratch::{self, Package};

const ROUNDS: usize = 2;

/// The crates and features that the drop-in may add to a program. Each only adds items.
const HARMLESS: &str = "annotate-snippets annotate-snippets/default annotate-snippets/std anstyle anstyle/std \
    bytemuck foldhash hashbrown hashbrown/default-hasher hashbrown/inline-more memchr memchr/alloc \
    memchr/default memchr/std smallvec unicode-width unicode-width/cjk unicode-width/default";

const PLAIN_MAIN: &str = r#"lalrpop_util::lalrpop_mod!(pascal);
fn main() {
    let (parser, text) = (pascal::ProgramParser::new(), "program p; begin a := 1 b := 2 end.");
    let started = std::time::Instant::now();
    let errors = parser.parse(text).unwrap_err();
    let (checked, shown) = (started.elapsed(), errors.to_string());
    println!("{} {}", checked.as_secs_f64(), started.elapsed().as_secs_f64());
    eprintln!("{shown}");
}"#;

/// A program with a Pascal parser, and with the drop-in from the checkout at `onward`, if any.
fn host(name: &str, onward: Option<&Path>, runtime: &str) -> Result<Package> {
    let package = Package::new(&format!("host-{name}"));
    let on = |name: &str| {
        onward.map_or_else(String::new, |root| {
            format!("{name} = {{ path = {:?} }}\n", root.join("crates").join(name))
        })
    };
    let (dropin, generator) = (on("onward-dropin"), on("onward-lalrpop"));
    package.write(
        "Cargo.toml",
        format!(
            "[workspace]\n[package]\nname = \"host\"\nedition = \"2021\"\n[profile.dev]\nstrip = true\n\
             [dependencies]\nlalrpop-util = {runtime}\n{dropin}[build-dependencies]\nlalrpop = \"0.23\"\n{generator}"
        ),
    )?;
    let (generator, main) = match onward {
        Some(_) => (
            "onward_lalrpop",
            PLAIN_MAIN
                .replace(".parse(", ".parse_all(")
                .replace("to_string()", "render(\"p\", text)"),
        ),
        None => ("lalrpop", PLAIN_MAIN.to_owned()),
    };
    package.write("build.rs", format!("fn main() {{ {generator}::process_root().unwrap(); }}"))?;
    package.write("src/main.rs", main)?;
    package.write(
        "src/pascal.lalrpop",
        fs::read(scratch::root().join("grammars/pascal/pascal.lalrpop"))?,
    )?;
    Ok(package)
}

const RUNTIME: &str = r#"{ version = "0.23", features = ["lexer", "unicode"] }"#;

/// The crates that are reached by edges of these kinds, with their features.
fn crates(package: &Package, edges: &str) -> Result<BTreeMap<String, BTreeSet<String>>> {
    let tree = package.cargo([
        "tree",
        "--edges",
        edges,
        "--prefix",
        "none",
        "--no-dedupe",
        "--format",
        "{p}|{f}",
    ])?;
    let mut all: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (name, features) in tree.lines().filter_map(|line| line.split_once('|')) {
        let name = name.split(' ').next().unwrap_or(name).to_owned();
        all.entry(name).or_default().extend(features.split_terminator(',').map(String::from));
    }
    Ok(all)
}

pub(super) fn run(earlier: Option<&Path>) -> Result<()> {
    let earlier = earlier.map(fs::canonicalize).transpose()?;
    let mut hosts = vec![("plain", None), ("today", Some(scratch::root()))];
    hosts.extend(earlier.as_deref().map(|root| ("earlier", Some(root))));
    println!(
        "| Host | Crates | Cold debug build, CPU | Stripped binary | First error | … rendered |"
    );
    for (name, onward) in hosts.iter().cycle().take(ROUNDS * hosts.len()) {
        let package = Package { target: scratch::cached("cold"), ..host(name, *onward, RUNTIME)? };
        package.cargo(["clean"])?;
        let seconds = package.build_time("--bins")?;
        let program = package.target.join("debug/host");
        let times = scratch::output(&mut Command::new(&program))?;
        let times = times
            .split_whitespace()
            .map(|time| Ok(format!("{:.0} ms", 1e3 * time.parse::<f64>()?)));
        println!(
            "| {name} | {} | {seconds:.1} s | {:.2} MB | {} |",
            crates(&package, "normal,build")?.len(),
            fs::metadata(&program)?.len() as f64 / 1e6,
            times.collect::<Result<Vec<_>>>()?.join(" | "),
        );
    }
    Ok(())
}

/// Cargo joins the features that a host and its dependencies ask of one crate, and a feature such
/// as `serde_json/preserve_order` changes what the host's own code does. So what the drop-in brings
/// into a program is held to a list.
pub(super) fn guest() -> Result<()> {
    let package = host("today", Some(scratch::root()), RUNTIME)?;
    let (before, after) =
        (crates(&host("plain", None, RUNTIME)?, "normal")?, crates(&package, "normal")?);
    let mut added = Vec::new();
    for (name, features) in after.iter().filter(|(name, _)| !name.starts_with("onward")) {
        let known = before.get(name);
        added.extend(known.is_none().then(|| name.clone()));
        added.extend(
            features
                .iter()
                .filter(|it| known.is_none_or(|known| !known.contains(*it)))
                .map(|it| format!("{name}/{it}")),
        );
    }
    println!("Added to a host's program: {}", added.join(" "));
    added.retain(|it| !HARMLESS.split_whitespace().any(|known| known == it));
    ensure!(added.is_empty(), "these are not known to leave a host as it was: {added:?}");

    let old = host("old", Some(scratch::root()), r#"{ version = "0.19", features = ["lexer"] }"#)?;
    let refusal = old.cargo(["check"]).err().map(|error| error.to_string()).unwrap_or_default();
    ensure!(refusal.contains("this crate has lalrpop-util 0.19"), "an old runtime gave: {refusal}");
    println!("lalrpop-util 0.19 is refused by name");
    Ok(())
}
