//! The language server.

use std::path::Path;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use super::client::{Client, framed, uri};
use super::process::run_with_input;
use crate::SUBJECT;

fn own_uri() -> String {
    uri(&Path::new("/nowhere").join(SUBJECT.file))
}

fn position(text: &str, offset: usize, encoding: &str) -> Value {
    let before = text[..offset].replace("\r\n", "\n").replace('\r', "\n");
    let line = before.rsplit('\n').next().unwrap();
    let character = if encoding == "utf-8" { line.len() } else { line.encode_utf16().count() };
    json!({ "line": before.matches('\n').count(), "character": character })
}

#[test]
fn random_edits_leave_the_diagnostics_of_a_check_of_the_final_text() {
    let (mut rng, empty) = (StdRng::seed_from_u64(7), tempfile::tempdir().unwrap());
    for encoding in ["utf-16", "utf-8"].repeat(4) {
        let capabilities = json!({ "general": { "positionEncodings": [encoding] } });
        let mut client = Client::start(
            empty.path(),
            "lsp --debounce 0",
            json!({ "capabilities": capabilities }),
        );
        let mut text = SUBJECT.texts("😀é").0.replace('\n', "\r\n");
        client.open(&own_uri(), "", &text);
        for version in 1..=8 {
            let mut change = || {
                let is_place = |&at: &usize| {
                    text.is_char_boundary(at)
                        && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
                };
                let start = (rng.random_range(0..text.len())..).find(is_place).unwrap();
                let end =
                    (text.len().min(start + rng.random_range(0..4))..).find(is_place).unwrap();
                let new = ["", "", ";", "\r\n", "/*😀*/", "é", ")"][rng.random_range(0..7)];
                let range = json!({ "start": position(&text, start, encoding), "end": position(&text, end, encoding) });
                text.replace_range(start..end, new);
                json!({ "range": range, "text": new })
            };
            let (document, changes) =
                (json!({ "uri": own_uri(), "version": version }), [change(), change()]);
            client.tell(
                "textDocument/didChange",
                json!({ "textDocument": document, "contentChanges": changes }),
            );
        }
        let published = client.until(|message| message["params"]["version"] == 8);
        let published = published["params"]["diagnostics"].as_array().unwrap().iter();
        let published: Vec<_> = published
            .map(|it| json!([it["message"], it["range"]["start"], it["severity"] == 1]))
            .collect();
        let start =
            |it: &Value| position(&text, it["place"]["start"].as_u64().unwrap() as usize, encoding);
        let args = format!("check --format json --stdin-filename {} -", SUBJECT.file);
        let checked = run_with_input(empty.path(), &args, text.as_bytes()).json();
        let checked: Vec<_> = checked
            .iter()
            .map(|it| json!([it["message"], start(it), it["severity"] == "error"]))
            .collect();
        assert!(!checked.is_empty());
        assert_eq!(published, checked, "{text}");
    }
}

#[test]
fn a_burst_of_edits_is_published_once() {
    let mut client = Client::start(Path::new("."), "lsp --debounce 1000", json!({}));
    client.open("untitled:a", "json", "[]");
    for version in 1..=50 {
        let document = json!({ "uri": "untitled:a", "version": version });
        client.tell(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "text": "[" }] }),
        );
    }
    assert_eq!(client.next("textDocument/publishDiagnostics")["version"], 50);
}

#[test]
fn no_malformed_message_ends_the_server() {
    let mut client = Client::start(Path::new("."), "lsp --stdio", json!({}));
    for bytes in [
        &framed("{oops"),
        &framed("[1]"),
        "Content-Length: many\r\n\r\n{}",
        "Content-Length: 99999999999999\r\n\r\n",
        "noise\n",
    ] {
        client.raw(bytes);
    }
    client.tell("textDocument/didOpen", json!(3));
    client.tell("no/such", json!({}));
    assert_eq!(client.ask("no/such", json!({}))["error"]["code"], -32601);
    assert_eq!(client.ask("textDocument/completion", json!({}))["error"]["code"], -32602);
    assert_eq!(client.open("untitled:a", "json", "[").len(), 1);
    // Half of a surrogate pair, and then a whole one.
    let ((_, wrong), (right, _)) = (SUBJECT.texts("HALF😀"), SUBJECT.texts("?😀"));
    let document = json!({ "uri": own_uri(), "languageId": "", "version": 0, "text": wrong });
    let document = document.to_string().replace("HALF", "\\ud83d").replace('😀', "\\ud83d\\ude00");
    client.raw(&framed(&format!(
        r#"{{"method":"textDocument/didOpen","params":{{"textDocument":{document}}}}}"#
    )));
    assert_eq!(
        client.diagnostics()[0]["range"]["start"],
        position(&right, right.find(';').unwrap(), "utf-16")
    );
    client.ask("shutdown", Value::Null);
    client.tell("exit", Value::Null);
    assert!(client.server.wait().unwrap().success());
}

#[test]
fn a_quick_fix_and_fix_all_mend_the_text() {
    let mut client = Client::start(Path::new("."), "lsp", json!({}));
    let (right, wrong) = SUBJECT.texts("😀");
    let range = client.open(&own_uri(), "", &wrong)[0]["range"].take();
    let at = position(&right, right.find(';').unwrap(), "utf-16");
    for kind in ["quickfix", "source.fixAll"] {
        let context = json!({ "diagnostics": [], "only": [kind] });
        let params =
            json!({ "textDocument": { "uri": own_uri() }, "range": range, "context": context });
        let action = client.ask("textDocument/codeAction", params)["result"][0].take();
        let edit = &action["edit"]["changes"][own_uri()][0];
        assert_eq!(edit["range"]["start"]["line"], at["line"], "{action}");
        assert!(edit["newText"].as_str().unwrap().trim_end().ends_with(';'), "{action}");
    }
}
