//! A published crate gets a command and a language server, as its owner would add them.

use std::fs;
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::json;

use super::scratch::{self, Package};

const MAX_LINES: usize = 20;
const BROKEN: &str = "type A = record { a : nat };\ntype B = recrod { b : nat };\ntype C = nat;\n";

pub(super) fn run() -> Result<()> {
    let (source, package) =
        (scratch::published("candid_parser", "0.4.1")?, Package::new("candid-server"));
    let head = scratch::output(
        Command::new("git").args(["rev-parse", "HEAD"]).current_dir(scratch::root()),
    )?;
    let git = format!("git = \"file://{}\", rev = \"{}\"", scratch::root().display(), head.trim());
    let dependencies = format!(
        "onward-dropin = {{ {git} }}\nonward-command = {{ {git} }}\n[build-dependencies]\n\
         onward-lalrpop = {{ {git}, default-features = false }}\n"
    );
    for path in scratch::files(&source)?.iter().filter(|path| *path != Path::new("Cargo.lock")) {
        let Ok(text) = fs::read_to_string(source.join(path)) else { continue };
        let text = match path.to_str() {
            Some("Cargo.toml") => {
                text.replace("autobins = false", "")
                    + "[workspace]\n[dependencies]\n"
                    + &dependencies
            }
            Some("build.rs") => {
                text.replace(".unwrap();", ".unwrap();\nonward_lalrpop::extend_out_dir().unwrap();")
            }
            _ => text,
        };
        package.write(path, text)?;
    }
    let main = include_str!("../../dropin/candid_parser/server.txt");
    package.write("src/bin/didl.rs", main)?;
    let lines = main.lines().count() + dependencies.lines().count() + 1;
    println!("{lines} lines are added");
    ensure!(lines <= MAX_LINES, "that is more than {MAX_LINES}");
    let tree = package.cargo(["tree", "--edges", "normal", "--package", "onward-command"])?;
    let heavy =
        ["lalrpop", "lrtable", "cfgrammar", "onward-java"].into_iter().find(|it| tree.contains(it));
    ensure!(heavy.is_none(), "onward-command depends on {heavy:?}");

    package.cargo(["build", "--bin", "didl"])?;
    let mut server = Command::new(package.target.join("debug/didl"));
    let mut server = server.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let document =
        json!({ "uri": "file:///a.did", "languageId": "", "version": 1, "text": BROKEN });
    let range =
        json!({ "start": { "line": 1, "character": 0 }, "end": { "line": 1, "character": 0 } });
    let asked =
        json!({ "textDocument": document, "range": range, "context": { "diagnostics": [] } });
    let mut input = server.stdin.take().context("the server has no input")?;
    for message in [
        json!({ "id": 1, "method": "initialize", "params": {} }),
        json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        json!({ "id": 2, "method": "textDocument/codeAction", "params": asked }),
    ] {
        write!(input, "Content-Length: {}\r\n\r\n{message}", message.to_string().len())?;
    }
    drop(input);
    let mut answers = String::new();
    server.stdout.take().context("the server has no output")?.read_to_string(&mut answers)?;
    server.wait()?;
    ensure!(answers.contains(r#""newText":"record""#), "the server offers no fix:\n{answers}");
    println!("Its server mends `recrod`");
    Ok(())
}
