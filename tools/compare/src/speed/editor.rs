//! The time from an edit to its diagnostics, and the server's memory over many edits.

use std::fs;
use std::io::BufReader;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::jdk::Jdk;
use crate::targets::Targets;

const LINES: usize = 10_000;
const EDITS: usize = 10_000;
const URI: &str = "untitled:large";

pub(super) fn run(onward: &Path, targets: &mut Targets) -> Result<()> {
    let sources = Jdk::find()?.sources()?;
    let is_statement =
        |line: &str| line.trim_start().starts_with("return ") && line.ends_with(");");
    // Many long files are only tables.
    let code = sources
        .iter()
        .filter(|file| file.text.lines().filter(|it| is_statement(it)).count() >= 100);
    let file = code.min_by_key(|file| file.text.lines().count().abs_diff(LINES));
    let file = file.context("the JDK has no sources")?;
    let mut lines: Vec<_> = file.text.lines().collect();
    let statements: Vec<_> = (0..lines.len()).filter(|&at| is_statement(lines[at])).collect();
    for at in [1, 2, 3].map(|quarter| statements[quarter * statements.len() / 4]) {
        lines[at] = lines[at].trim_end_matches(';');
    }

    let mut command = Command::new(onward);
    let mut server = command
        .args(["lsp", "--debounce", "0"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let (mut input, output) = server.stdin.take().zip(server.stdout.take()).context("no pipes")?;
    let mut output = BufReader::new(output);
    let mut exchange = |message: Message| -> Result<Value> {
        message.write(&mut input)?;
        Ok(json!(Message::read(&mut output)?.context("the server has ended")?))
    };
    exchange(Request::new(1.into(), "initialize".into(), json!({})).into())?;
    let document =
        json!({ "uri": URI, "languageId": "java", "version": 0, "text": lines.join("\n") });
    exchange(
        Notification::new("textDocument/didOpen".into(), json!({ "textDocument": document }))
            .into(),
    )?;

    let (mut times, mut memory) = (Vec::new(), Vec::new());
    for edit in 0..EDITS {
        // A space is typed into a statement, and taken out again.
        let line = statements[edit / 2 * 7 % statements.len()];
        let column = lines[line].len() - lines[line].trim_start().len() + "return".len();
        let at = |column| json!({ "line": line, "character": column });
        let range = json!({ "start": at(column), "end": at(column + edit % 2) });
        let changes = [json!({ "range": range, "text": " ".repeat(1 - edit % 2) })];
        let params = json!({ "textDocument": { "uri": URI, "version": edit + 1 }, "contentChanges": changes });
        let started = Instant::now();
        let answer = exchange(Notification::new("textDocument/didChange".into(), params).into())?;
        times.push(started.elapsed().as_secs_f64() * 1e3);
        ensure!(answer["params"]["diagnostics"].as_array().map(Vec::len) == Some(3), "{answer}");
        if (edit + 1) % (EDITS / 10) == 0 {
            let status = fs::read_to_string(format!("/proc/{}/status", server.id()))?;
            memory.extend(
                status
                    .lines()
                    .find_map(|line| Some(line.strip_prefix("VmRSS:")?.trim().to_owned())),
            );
        }
    }
    drop(input);
    server.wait()?;

    times.sort_by(f64::total_cmp);
    let (median, most) = (times[EDITS / 2], times[EDITS * 99 / 100]);
    println!("{}, {} lines, {} bytes, with three errors", file.name, lines.len(), file.text.len());
    println!("From an edit to its diagnostics: median {median:.1} ms, 99% within {most:.1} ms");
    println!("Resident memory after each tenth of {EDITS} edits: {}", memory.join(", "));
    targets.at_most("    99% of edits, in ms", most, 20.0);
    Ok(())
}
