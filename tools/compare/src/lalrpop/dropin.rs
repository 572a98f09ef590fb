//! The drop-in, built into copies of published crates with their own lexers and their own lalrpop.
//!
//! A subject's folder in tools/compare/dropin holds the lines for its call site, a program that
//! prints the crate's errors for a file, and a file whose mistakes are marked.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::scratch::{self, Package};

struct Subject {
    name: &'static str,
    version: &'static str,
    /// The file that calls `parse`, and the start of the line that the new lines go before.
    call_site: (&'static str, &'static str),
    /// The line of build.rs that the new line goes after.
    build_line: &'static str,
    /// Whether the new lines render the errors, rather than use the crate's own diagnostics.
    renders: bool,
    /// Manifest lines without which the crate no longer builds, drop-in or not.
    pins: &'static str,
}

const SUBJECTS: [Subject; 2] = [
    Subject {
        name: "solang-parser",
        version: "0.3.5",
        call_site: ("src/lib.rs", "    let mut diagnostics ="),
        build_line: "        .unwrap();\n",
        renders: false,
        pins: "",
    },
    Subject {
        name: "starlark_syntax",
        version: "0.13.0",
        call_site: ("src/syntax/module.rs", "            Err(p) =>"),
        build_line: "    lalrpop();\n",
        renders: true,
        pins: "[dev-dependencies.allocative]\nversion = \"=0.3.4\"\n",
    },
];

const BUILD_LINE: &str = "    onward_lalrpop::extend_out_dir().unwrap();\n";

pub(super) fn run(time: bool) -> Result<()> {
    for subject in SUBJECTS {
        println!("## {} {}\n", subject.name, subject.version);
        let (plain, _) = subject.copy(false)?;
        let (changed, additions) = subject.copy(true)?;
        for (file, lines) in additions {
            println!("Added to {file}:\n{lines}");
        }

        let input = subject.own_file("three-mistakes.txt");
        let text = fs::read_to_string(&input)?;
        let marked = text.lines().zip(1..).filter(|(line, _)| line.ends_with(" mistake"));
        let marked: Vec<usize> = marked.map(|(_, number)| number).collect();
        let (before, after) = (places(&plain, &input)?, places(&changed, &input)?);
        println!("Errors before, as (line, column): {before:?}\nErrors after: {after:?}\n");
        ensure!(marked.len() == 3, "the file must mark three mistakes");
        ensure!(after.iter().map(|place| place.0).eq(marked), "the errors miss the marked lines");
        ensure!(before.first() == after.first(), "the first error is not where `parse` puts it");

        if time {
            let (before, after) =
                (build_times(plain, subject.name)?, build_times(changed, subject.name)?);
            for (what, before, after) in
                [("From cold", before.0, after.0), ("The crate alone", before.1, after.1)]
            {
                let added = 100.0 * (after / before - 1.0);
                println!(
                    "{what}: {before:.1} s of CPU before, {after:.1} s after ({added:+.0}%)\n"
                );
            }
        }
    }
    Ok(())
}

impl Subject {
    fn own_file(&self, name: &str) -> PathBuf {
        scratch::root().join("tools/compare/dropin").join(self.name).join(name)
    }

    /// A copy of the crate with the program that prints errors, and with the drop-in if `changed`.
    /// Also gives the lines that the drop-in adds to each file.
    fn copy(&self, changed: bool) -> Result<(Package, Vec<(&'static str, String)>)> {
        let source = scratch::published(self.name, self.version)?;
        let package =
            Package::new(&format!("{}-{}", self.name, if changed { "changed" } else { "plain" }));
        let call = fs::read_to_string(self.own_file("call-site.txt"))?;
        let table = |kind: &str, name: &str, default_features| {
            format!("[{kind}]\n{}", scratch::dependency(name, default_features))
        };
        let dependencies = table("build-dependencies", "onward-lalrpop", false)
            + &table("dependencies", "onward-dropin", self.renders);
        let mut additions = Vec::new();
        if changed {
            additions = vec![
                ("Cargo.toml", dependencies),
                ("build.rs", BUILD_LINE.to_owned()),
                (self.call_site.0, call),
            ];
        }

        for path in scratch::files(&source)? {
            let mut content = fs::read(source.join(&path))?;
            if let Some((file, lines)) = additions.iter().find(|(file, _)| path == Path::new(file))
            {
                let mut text = String::from_utf8(content)?;
                text.insert_str(self.insertion_point(file, &text)?, lines);
                content = text.into_bytes();
            }
            if path == Path::new("Cargo.toml") {
                content
                    .extend(b"\n[workspace]\n[[bin]]\nname = \"errors\"\npath = \"errors.rs\"\n");
                content.extend(self.pins.as_bytes());
            }
            if path != Path::new("Cargo.lock") {
                package.write(path, content)?;
            }
        }
        package.write("errors.rs", fs::read(self.own_file("errors.txt"))?)?;
        Ok((package, additions))
    }

    fn insertion_point(&self, file: &str, text: &str) -> Result<usize> {
        let point = match file {
            "Cargo.toml" => Some(text.len()),
            "build.rs" => text.find(self.build_line).map(|at| at + self.build_line.len()),
            _ => text.find(self.call_site.1),
        };
        point.with_context(|| format!("{file} of {} is not as expected", self.name))
    }
}

/// The line and column of each error that the package reports, as `--> input:LINE:COLUMN`.
fn places(package: &Package, input: &Path) -> Result<Vec<(usize, usize)>> {
    let output = package.cargo(["run", "--bin", "errors", "--", &input.to_string_lossy()])?;
    let places = output.lines().filter_map(|line| line.split_once("--> input:")?.1.split_once(':'));
    places.map(|(line, column)| Ok((line.parse()?, column.parse()?))).collect()
}

/// The CPU seconds for a debug build of the library with its dependencies, and then without them.
fn build_times(package: Package, name: &str) -> Result<(f64, f64)> {
    let package = Package { target: scratch::cached("cold"), ..package };
    let time = |clean: &[&str]| {
        package.cargo(clean.iter().copied())?;
        package.build_time("--lib")
    };
    Ok((time(&["clean"])?, time(&["clean", "--package", name])?))
}
