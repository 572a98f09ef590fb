//! How much of the tree `parse_recovering` brings back, in copies of published crates.
//!
//! Each copy gains a module, made of `trees.txt` in tools/compare/dropin and that in its own folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::fetch;
use super::scratch::{self, Package};

/// The npm package that the Solidity files come from.
const CONTRACTS: &str = "@openzeppelin/contracts@5.0.2";

pub(super) fn run() -> Result<()> {
    println!(
        "| Parser | Files | Slips | A tree comes back | Items with no slip are equal |\n|---|--:|--:|--:|--:|"
    );
    let solang = copy("solang-parser", "0.3.5", |package, path, text| {
        Ok(match path {
            "src/solidity.lalrpop" => {
                package.write("src/plain.lalrpop", without_error_rules(&text))?;
                text
            }
            "Cargo.toml" => {
                text + "[build-dependencies.onward-lalrpop]\n" + &location("onward-lalrpop")
            }
            "build.rs" => {
                text.replace(".unwrap();", ".unwrap(); onward_lalrpop::extend_out_dir().unwrap();")
            }
            _ => text,
        })
    })?;
    measure(&solang, &contracts()?)?;

    let cedar = copy("cedar-policy-core", "4.15.0", |_, path, text| {
        Ok(match path {
            "Cargo.toml" => {
                text + "[build-dependencies.onward-lalrpop]\n" + &location("onward-lalrpop")
            }
            "build.rs" => text.replace(
                "generate_parsers();",
                "generate_parsers(); onward_lalrpop::extend_out_dir().unwrap();",
            ),
            _ => text,
        })
    })?;
    let formatter = scratch::published("cedar-policy-formatter", "4.15.0")?;
    measure(&cedar, &[files_in(&cedar.folder, "cedar")?, files_in(&formatter, "cedar")?].concat())?;

    let lalrpop = copy("lalrpop", "0.23.2", |_, path, text| {
        Ok(match path {
            "src/parser/lrgrammar.rs" => onward_lalrpop::extend(&text)?,
            "src/parser/mod.rs" => text.replace("mod lrgrammar;", "pub mod lrgrammar;"),
            _ => text,
        })
    })?;
    measure(&lalrpop, &fetch::grammar_files()?)
}

fn location(name: &str) -> String {
    format!("path = {:?}\ndefault-features = false\n", scratch::root().join("crates").join(name))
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
                    [[bin]]\nname = \"trees\"\npath = \"trees.rs\"\n[dependencies.onward-dropin]\n";
                text + rest + &location("onward-dropin")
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

fn measure(package: &Package, files: &[PathBuf]) -> Result<()> {
    let files = files.iter().filter_map(|path| path.to_str());
    print!("{}", package.cargo(["run", "--bin", "trees", "--"].into_iter().chain(files))?);
    Ok(())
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

fn contracts() -> Result<Vec<PathBuf>> {
    let folder = scratch::cached("contracts");
    if !folder.join("package").exists() {
        fs::create_dir_all(&folder)?;
        let archive = scratch::output(
            Command::new("npm").args(["pack", "--silent", CONTRACTS]).current_dir(&folder),
        )?;
        scratch::output(Command::new("tar").args(["-xzf", archive.trim()]).current_dir(&folder))?;
    }
    files_in(&folder, "sol")
}

fn files_in(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    let files = scratch::files(folder)?.into_iter().map(|path| folder.join(path));
    Ok(files.filter(|path| path.extension().is_some_and(|it| it == extension)).collect())
}
