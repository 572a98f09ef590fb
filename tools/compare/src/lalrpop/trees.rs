//! How much of the tree `parse_recovering` brings back, in copies of published crates.
//!
//! Each copy gains a module, made of `trees.txt` in tools/compare/dropin and that in its own folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};

use super::fetch;
use super::scratch::{self, Package};

/// The npm package that the Solidity files come from.
const CONTRACTS: &str = "@openzeppelin/contracts@5.0.2";
/// Those that the Candid files come from.
const INTERFACES: [&str; 3] =
    ["@dfinity/nns@4.0.2", "@dfinity/ledger-icp@4.1.0", "@dfinity/ckbtc@4.0.4"];

/// Measures the crates whose names contain `only`.
pub(super) fn run(only: &str) -> Result<()> {
    println!(
        "| Parser | Files | Mistake | A tree | Untouched items equal | False errors of actions |"
    );
    println!("|---|--:|---|--:|--:|--:|");
    let mut rows = String::new();
    for name in ["solang-parser", "cedar-policy-core", "candid_parser", "lalrpop"] {
        if name.contains(only) {
            let (package, files) = subject(name)?;
            let files = files.iter().filter_map(|path| path.to_str());
            package.cargo(["build", "--bin", "trees"])?;
            // It tells of each failure on standard error.
            let output = Command::new(package.target.join("debug/trees"))
                .args(files)
                .stderr(Stdio::inherit())
                .output()?;
            ensure!(output.status.success(), "the measurement of {name} has failed");
            let own = String::from_utf8(output.stdout)?;
            print!("{own}");
            rows += &own;
        }
    }
    ensure!(!rows.contains("MISSES"), "a row misses its target");
    Ok(())
}

/// The copy of a crate, and real files in its language.
fn subject(name: &str) -> Result<(Package, Vec<PathBuf>)> {
    let with_drop_in = |path: &str, text: String, last_call: &str| match path {
        "Cargo.toml" => {
            text + "[build-dependencies.onward-lalrpop]\n"
                + &location("onward-lalrpop")
                + "default-features = false\n"
        }
        "build.rs" => text
            .replace(last_call, &format!("{last_call} onward_lalrpop::extend_out_dir().unwrap();")),
        _ => text,
    };
    Ok(match name {
        "solang-parser" => {
            let package = copy(name, "0.3.5", |package, path, text| {
                if path == "src/solidity.lalrpop" {
                    package.write("src/plain.lalrpop", without_error_rules(&text))?;
                }
                Ok(with_drop_in(path, text, ".unwrap();"))
            })?;
            (package, from_npm(CONTRACTS, "sol")?)
        }
        "cedar-policy-core" => {
            let package = copy(name, "4.15.0", |_, path, text| {
                Ok(with_drop_in(path, text, "generate_parsers();"))
            })?;
            let formatter = scratch::published("cedar-policy-formatter", "4.15.0")?;
            let files = [files_in(&package.folder, "cedar")?, files_in(&formatter, "cedar")?];
            (package, files.concat())
        }
        "candid_parser" => {
            let package =
                copy(name, "0.4.1", |_, path, text| Ok(with_drop_in(path, text, ".unwrap();")))?;
            let files: Result<Vec<_>> = INTERFACES.iter().map(|it| from_npm(it, "did")).collect();
            (package, files?.concat())
        }
        _ => {
            let package = copy(name, "0.23.2", |_, path, text| {
                Ok(match path {
                    "src/parser/lrgrammar.rs" => onward_lalrpop::extend(&text)?,
                    "src/parser/mod.rs" => text.replace("mod lrgrammar;", "pub mod lrgrammar;"),
                    _ => text,
                })
            })?;
            (package, fetch::grammar_files()?)
        }
    })
}

fn location(name: &str) -> String {
    format!("path = {:?}\n", scratch::root().join("crates").join(name))
}

fn copy(
    name: &str,
    version: &str,
    edit: impl Fn(&Package, &str, String) -> Result<String>,
) -> Result<Package> {
    let (source, package) =
        (scratch::published(name, version)?, Package::new(&format!("{name}-trees")));
    for path in scratch::files(&source)?.iter().filter(|path| *path != Path::new("Cargo.lock")) {
        let (Ok(text), Some(path)) = (fs::read_to_string(source.join(path)), path.to_str()) else {
            continue;
        };
        let text = edit(&package, path, text)?;
        let text = match path {
            "Cargo.toml" => {
                // The crate takes long to optimise, and most of the time is spent in the engine.
                let rest = "[workspace]\n[profile.dev.package.onward]\nopt-level = 2\n\
 [profile.dev.package.onward-check]\nopt-level = 1\n[profile.dev]\nopt-level = 1\n\
                    [[bin]]\nname = \"trees\"\npath = \"trees.rs\"\n[dependencies.onward-dropin]\n";
                text + rest
                    + &location("onward-dropin")
                    + "[dependencies.onward-check]\n"
                    + &location("onward-check")
                    + "default-features = false\n"
            }
            "src/lib.rs" => text + "#[allow(warnings, missing_docs)] pub mod trees;\n",
            _ => text,
        };
        package.write(path, text)?;
    }
    let part =
        |path: &str| fs::read_to_string(scratch::root().join("tools/compare/dropin").join(path));
    package.write("src/trees.rs", part("trees.txt")? + &part(&format!("{name}/trees.txt"))?)?;
    package
        .write("trees.rs", format!("fn main() {{ {}::trees::main() }}", name.replace('-', "_")))?;
    Ok(package)
}

/// In this grammar each such rule ends with a brace that is indented once.
fn without_error_rules(grammar: &str) -> String {
    let mut is_inside = false;
    let is_kept = |line: &&str| {
        let is_dropped = is_inside || line.contains(":!>") || line.starts_with("    ! =>");
        is_inside = is_dropped && !line.starts_with("    }");
        !is_dropped
    };
    grammar.split_inclusive('\n').filter(is_kept).collect()
}

fn from_npm(package: &str, extension: &str) -> Result<Vec<PathBuf>> {
    let folder = scratch::cached(&format!("npm/{package}"));
    if !folder.join("package").exists() {
        fs::create_dir_all(&folder)?;
        let archive = scratch::output(
            Command::new("npm").args(["pack", "--silent", package]).current_dir(&folder),
        )?;
        scratch::output(Command::new("tar").args(["-xzf", archive.trim()]).current_dir(&folder))?;
    }
    files_in(&folder, extension)
}

fn files_in(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let files = scratch::files(folder)?.into_iter().map(|path| folder.join(path));
    Ok(files.filter(|path| path.extension().is_some_and(|it| it == extension)).collect())
}
