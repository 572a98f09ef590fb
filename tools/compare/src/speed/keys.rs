//! The server's lag after a run of keys in a large document, beside that after one edit.

use std::io::BufReader;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use crate::targets::Targets;

const KEYS: usize = 15;
const ROUNDS: usize = 5;
const URI: &str = "untitled:large";
const RECORD: &str = "  {\"name\": \"text\", \"sizes\": [1, 22, 333], \"open\": true},\n";

pub(super) fn run(onward: &Path, targets: &mut Targets) -> Result<()> {
    for megabytes in [5, 22] {
        // Typing in a string keeps the document valid, and before a key breaks it.
        for (place, column) in [("in a string", 12), ("before a key", 3)] {
            let lines = (megabytes << 20) / RECORD.len();
            let [one, at_once, typed] = lags(onward, lines, column)?;
            println!(
                "{megabytes} MB of JSON, {place}: one edit lags {one:.0} ms, and {KEYS} keys {at_once:.0} or {typed:.0} ms"
            );
            targets.at_most("    keys all at once, against one edit", at_once / one, 2.0);
            targets.at_most("    keys 80 ms apart, against one edit", typed / one, 2.0);
        }
    }
    Ok(())
}

/// The median milliseconds from the last key to its diagnostics: for one key, for all at once, and for typed ones.
/// As in VS Code, each key asks for completions and code actions, and cancels what the key before asked for.
fn lags(onward: &Path, lines: usize, column: usize) -> Result<[f64; 3]> {
    let mut server =
        Command::new(onward).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut input, output) = server.stdin.take().zip(server.stdout.take()).context("no pipes")?;
    let (sender, answers) = mpsc::channel();
    thread::spawn(move || {
        let mut output = BufReader::new(output);
        std::iter::from_fn(|| Message::read(&mut output).ok()?)
            .try_for_each(|it| sender.send(json!(it)).ok())
    });
    let published =
        |version| answers.iter().find(|it| it["params"]["version"] == version).context("no answer");
    let mut send = |id: Option<i32>, method: &str, params: Value| match id {
        Some(id) => Message::from(Request::new(id.into(), method.into(), params)).write(&mut input),
        None => Message::from(Notification::new(method.into(), params)).write(&mut input),
    };
    send(Some(0), "initialize", json!({}))?;
    let text = format!("[\n{}  0\n]\n", RECORD.repeat(lines));
    let document = json!({ "uri": URI, "languageId": "json", "version": 0, "text": text });
    send(None, "textDocument/didOpen", json!({ "textDocument": document }))?;
    published(0)?;

    let (mut version, mut times) = (0, [const { Vec::new() }; 3]);
    let at = json!({ "line": lines / 2, "character": column });
    let range = json!({ "start": at, "end": at });
    for _ in 0..ROUNDS {
        for (times, (keys, gap)) in times.iter_mut().zip([(1, 0), (KEYS, 0), (KEYS, 80)]) {
            for _ in 0..keys {
                thread::sleep(Duration::from_millis(gap));
                for id in [2 * version, 2 * version + 1] {
                    send(None, "$/cancelRequest", json!({ "id": id }))?;
                }
                version += 1;
                let (document, change) = (
                    json!({ "uri": URI, "version": version }),
                    json!({ "range": range, "text": "t" }),
                );
                send(
                    None,
                    "textDocument/didChange",
                    json!({ "textDocument": document, "contentChanges": [change] }),
                )?;
                send(
                    Some(2 * version),
                    "textDocument/completion",
                    json!({ "textDocument": document, "position": at }),
                )?;
                let context = json!({ "diagnostics": [], "triggerKind": 2 });
                let params =
                    json!({ "textDocument": document, "range": range, "context": context });
                send(Some(2 * version + 1), "textDocument/codeAction", params)?;
            }
            let started = Instant::now();
            published(version)?;
            times.push(started.elapsed().as_secs_f64() * 1e3);
        }
    }
    drop(input);
    server.wait()?;
    Ok(times.map(|mut it| *it.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1))
}
