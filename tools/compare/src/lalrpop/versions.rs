//! Old versions of lalrpop, really built.

use std::fs;
use std::path::Path;

use anyhow::{Result, anyhow, ensure};

use super::scratch::{self, Package};

/// The last of each series, and 0.20.0, after which the built-in lexer was rewritten.
const VERSIONS: [&str; 5] = ["0.19.12", "0.20.0", "0.20.2", "0.21.0", "0.22.2"];

/// The series that this workspace builds with.
pub(super) const CURRENT: &str = "0.23";

/// The files of tools/generated that make up the drop-in's tests.
const TESTS: [&str; 14] = [
    "grammars/brackets.lalrpop",
    "grammars/declarations.lalrpop",
    "grammars/echo.lalrpop",
    "grammars/offsets.lalrpop",
    "grammars/statements.lalrpop",
    "grammars/toy.lalrpop",
    "grammars/validating.lalrpop",
    "src/fixtures.rs",
    "src/fixtures/toy_lexer.rs",
    "src/parsers.rs",
    "tests/generated/actions.rs",
    "tests/generated/built_in_lexer.rs",
    "tests/generated/extern_lexer.rs",
    "tests/generated/recovering.rs",
];

const BUILD_SCRIPT: &str = r#"fn main() {
    let mut lalrpop = lalrpop::Configuration::new();
    lalrpop.set_in_dir("grammars").set_features(vec!["on".to_owned()]).process().unwrap();
    onward_lalrpop::extend_out_dir().unwrap();
}"#;

const GENERATOR: &str = r#"fn main() {
    let grammar = std::env::args().nth(1).unwrap();
    lalrpop::Configuration::new().force_build(true).process_file(grammar).unwrap();
}"#;

/// A manifest with `version` of lalrpop in the table called `table`.
fn manifest(name: &str, version: &str, table: &str) -> String {
    format!(
        "[workspace]\n[package]\nname = \"{name}-{}\"\nedition = \"2021\"\n\
         [{table}]\nlalrpop = {{ version = \"={version}\", features = [\"lexer\"] }}\n",
        version.replace('.', "_")
    )
}

/// Has `version` of lalrpop write the .rs file beside `grammar`.
pub(super) fn generate(version: &str, grammar: &Path) -> Result<()> {
    if version == CURRENT {
        // That one is built already, and optimised.
        let done =
            lalrpop::Configuration::new().log_quiet().force_build(true).process_file(grammar);
        return done.map_err(|error| anyhow!("lalrpop refused {}: {error}", grammar.display()));
    }
    let package = Package::new(&format!("generator-{version}"));
    package.write("Cargo.toml", manifest("generator", version, "dependencies"))?;
    package.write("src/main.rs", GENERATOR)?;
    package.cargo(["run", "--", &grammar.to_string_lossy()]).map(drop)
}

pub(super) fn run() -> Result<()> {
    for version in VERSIONS {
        let package = test_package(version)?;
        let output = package.cargo(["test", "--tests"])?;
        let passed = output.lines().filter(|line| line.ends_with("... ok")).count();
        ensure!(passed > 0, "no test ran with lalrpop {version}:\n{output}");
        println!("lalrpop {version}: {passed} tests passed");
    }
    Ok(())
}

fn test_package(version: &str) -> Result<Package> {
    let package = Package::new(&format!("tests-{version}"));
    let is_oldest = version.starts_with("0.19.");
    let unicode = if is_oldest { "regex" } else { "unicode" };
    let manifest = [
        manifest("tests", version, "build-dependencies"),
        scratch::dependency("onward-lalrpop", false),
        "[lib]\nname = \"onward_generated\"\n[dependencies]\n".to_owned(),
        format!(
            "lalrpop-util = {{ version = \"={version}\", features = [\"lexer\", {unicode:?}] }}\n"
        ),
        "regex = \"1\"\n".to_owned(),
        scratch::dependency("onward-dropin", false),
    ];
    package.write("Cargo.toml", manifest.concat())?;
    package.write("build.rs", BUILD_SCRIPT)?;
    package.write("src/lib.rs", "#[macro_use]\nmod parsers;\npub mod fixtures;\n")?;
    for path in TESTS {
        let mut text = fs::read_to_string(scratch::root().join("tools/generated").join(path))?;
        if is_oldest {
            text = text.replace("UnrecognizedEof", "UnrecognizedEOF");
        } else {
            // The code of 0.20 to 0.22 copies locations.
            text = text
                .replace("derive(Clone, Debug, Default)", "derive(Clone, Copy, Debug, Default)");
        }
        // Older versions allow no `#[cfg]` on an alternative.
        if version < "0.22" {
            text = text.replace(r#"#[cfg(feature = "on")]"#, "");
            text = text.replace(r#"#[cfg(feature = "off")]"#, "//");
        }
        package.write(path.replace("generated/", ""), text)?;
    }
    Ok(package)
}
