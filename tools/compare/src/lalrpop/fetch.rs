//! The generated parsers of published crates.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::{scratch, versions};

/// Each crate, its version, and the version of lalrpop that it builds with.
const CRATES: [(&str, &str, &str); 7] = [
    ("solang-parser", "0.3.5", "0.20.2"),
    ("rustpython-parser", "0.4.0", "0.20.2"),
    ("cedar-policy-core", "4.15.0", "0.22.2"),
    ("starlark_syntax", "0.13.0", "0.19.12"),
    ("vrl", "0.40.0", versions::CURRENT),
    ("nickel-lang-parser", "0.4.0", versions::CURRENT),
    ("lalrpop", "0.23.2", versions::CURRENT),
];

/// A .rs file in the cache for each grammar in those crates: the one that the crate ships, if it
/// does, or else what its version of lalrpop generates.
pub(super) fn generated_files() -> Result<Vec<PathBuf>> {
    let mut generated = Vec::new();
    for (name, version, lalrpop) in CRATES {
        let source = scratch::published(name, version)?;
        for grammar in grammars_in(&source)? {
            let copy = scratch::cached(&format!("generated/{name}-{version}")).join(&grammar);
            let (rust, shipped) =
                (copy.with_extension("rs"), source.join(&grammar).with_extension("rs"));
            if !rust.exists() {
                fs::create_dir_all(copy.parent().unwrap_or(&copy))?;
                let text = fs::read_to_string(&shipped).unwrap_or_default();
                if text.starts_with("// auto-generated") {
                    fs::write(&rust, text)?;
                } else {
                    eprintln!("generating {name} {}", grammar.display());
                    fs::copy(source.join(&grammar), &copy)?;
                    versions::generate(lalrpop, &copy)?;
                }
            }
            generated.push(rust);
        }
    }
    Ok(generated)
}

/// The grammars of those crates, where cargo has unpacked them.
pub(super) fn grammar_files() -> Result<Vec<PathBuf>> {
    let mut all = Vec::new();
    for (name, version, _) in CRATES {
        let source = scratch::published(name, version)?;
        all.extend(grammars_in(&source)?.iter().map(|path| source.join(path)));
    }
    Ok(all)
}

fn grammars_in(source: &Path) -> Result<Vec<PathBuf>> {
    let mut grammars = scratch::files(source)?;
    grammars.retain(|path| path.extension().is_some_and(|extension| extension == "lalrpop"));
    ensure!(!grammars.is_empty(), "{} has no grammar", source.display());
    Ok(grammars)
}
