//! The language server, spoken to as an editor would.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::folder;
use crate::shared::client::{Client, framed, uri};

const SLIP: &str = "class A {\n  int a = 1\n  int b = 2;\n}\n";

fn at(line: usize, character: usize) -> Value {
    json!({ "line": line, "character": character })
}

/// The parameters that ask for the code actions on the broken line of [`SLIP`].
fn actions_in(uri: &str, context: Value) -> Value {
    json!({ "textDocument": { "uri": uri }, "range": { "start": at(1, 0), "end": at(1, 0) }, "context": context })
}

/// What is offered at the `|` of a text.
fn completions(client: &mut Client, language: &str, text: &str) -> Vec<String> {
    let before = text.split('|').next().unwrap();
    let position = at(before.matches('\n').count(), before.rsplit('\n').next().unwrap().len());
    client.open("untitled:a", language, &text.replace('|', ""));
    let params = json!({ "textDocument": { "uri": "untitled:a" }, "position": position });
    let items = client.ask("textDocument/completion", params)["result"].take();
    items.as_array().unwrap().iter().map(|it| it["label"].as_str().unwrap().into()).collect()
}

#[test]
fn fixes_and_completions_are_offered() {
    let mut client = Client::start(Path::new("."), "lsp", json!({}));
    let text = "class A {\n  int a = 1\n  int b = 2;\n  int c = 3\n  void f() { do { } wh\n    // wh\n  }\n}\n";
    let document = json!({ "uri": "file:///no where/[a]/A.java" });
    client.open(document["uri"].as_str().unwrap(), "", text);
    let mut actions = |only| {
        let range = json!({ "start": at(1, 0), "end": at(1, 0) });
        let params = json!({ "textDocument": document, "range": range, "context": { "diagnostics": [], "only": [only] } });
        let action = client.ask("textDocument/codeAction", params)["result"][0].take();
        (
            action["isPreferred"] == true,
            action["edit"]["changes"].as_object().unwrap().values().next().unwrap()[0].clone(),
        )
    };
    assert_eq!(
        actions("quickfix"),
        (true, json!({ "range": { "start": at(1, 11), "end": at(1, 11) }, "newText": ";" }))
    );
    let all = actions("source.fixAll").1;
    assert_eq!(
        all,
        json!({ "range": { "start": at(1, 0), "end": at(1, 11) }, "newText": "  int a = 1;" })
    );

    let mut complete = |position| {
        let items = client.ask(
            "textDocument/completion",
            json!({ "textDocument": document, "position": position }),
        );
        items["result"].as_array().unwrap().iter().map(|it| it["label"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(complete(at(4, 22)), ["while"]);
    assert_eq!(complete(at(4, 20)), ["while"]);
    assert_eq!(complete(at(4, 5)), ["void"]);
    assert!(complete(at(5, 9)).is_empty());
}

#[test]
fn a_changed_grammar_is_reloaded_and_a_broken_one_gets_a_diagnostic() {
    let grammar = |rule| format!("grammar; pub S: () = {rule} => ();");
    let settings = "[[language]]\nfiles = ['*.x']\ngrammar = 'x.lalrpop'";
    let (first, second) = (
        folder(&[("a", "")]),
        folder(&[("onward.toml", settings), ("x.lalrpop", &grammar(r#""a""#))]),
    );
    let folders = [&first, &second].map(|it| json!({ "uri": uri(it.path()), "name": "" }));
    let mut client = Client::start(first.path(), "lsp", json!({ "workspaceFolders": folders }));
    assert_eq!(client.open("untitled:1", "x", "a a").len(), 1);
    client.tell("textDocument/didClose", json!({ "textDocument": { "uri": "untitled:1" } }));
    assert!(client.diagnostics().is_empty());
    assert_eq!(client.open(&uri(&second.path().join("a.x")), "", "a a").len(), 1);

    // In one step, so that the server never reads half a file.
    let save = |name: &str, text: &str| {
        fs::write(second.path().join("draft"), text).unwrap();
        fs::rename(second.path().join("draft"), second.path().join(name)).unwrap();
    };
    save("x.lalrpop", &grammar("Undefined"));
    let problem = |client: &mut Client, name: &str| {
        let own = uri(&second.path().join(name));
        let message = client.until(|it| {
            assert_ne!(it["method"], "window/showMessage");
            it["params"]["uri"] == own
        });
        message["params"]["diagnostics"][0].clone()
    };
    assert!(problem(&mut client, "a.x").is_object(), "the last good grammar stays in use");
    let found = problem(&mut client, "x.lalrpop");
    assert!(found["message"].as_str().unwrap().starts_with("no definition found for `Undefined`"));
    assert_eq!(found["range"], json!({ "start": at(0, 21), "end": at(0, 30) }));
    save("x.lalrpop", &grammar(r#""a"+"#));
    assert!(problem(&mut client, "a.x").is_null() && problem(&mut client, "x.lalrpop").is_null());

    save("x.hints", "\nname Nothing \"a\"");
    assert_eq!(problem(&mut client, "x.hints")["range"]["start"], at(1, 5));
    save("onward.toml", "\nexlude = []");
    assert_eq!(problem(&mut client, "onward.toml")["range"]["start"], at(1, 0));
    save("onward.toml", "[[language]]\nfiles = ['*.x']\ngrammar = 'no.y'");
    assert_eq!(problem(&mut client, "onward.toml")["range"]["start"], at(2, 10));
    assert!(problem(&mut client, "x.hints").is_null(), "those hints are no longer used");
    save("onward.toml", "[[language]]\nfiles = ['*.x']\nlang = 'pascal'");
    assert!(
        problem(&mut client, "a.x").is_object() && problem(&mut client, "onward.toml").is_null()
    );
}

#[test]
fn a_lexer_gets_its_diagnostics_with_no_document_of_the_language_open() {
    let settings = "[[language]]\nfiles = ['*.x']\ngrammar = 'g.y'\nlexer = 'g.l'";
    let folder =
        folder(&[("onward.toml", settings), ("g.y", "%%\nS: '1';"), ("g.l", "%%\n\n(1 '1'")]);
    let mut client = Client::start(folder.path(), "lsp", json!({}));
    client.open(&uri(&folder.path().join("g.l")), "", "");
    assert_eq!(client.diagnostics()[0]["range"], json!({ "start": at(2, 0), "end": at(2, 6) }));
}

#[test]
fn probable_errors_are_warnings_that_must_be_asked_for() {
    let text = crate::trust::ONLY_PROBABLE;
    for (args, options, severities) in [
        ("lsp", json!({}), &[1][..]),
        ("lsp --probable", json!({}), &[1, 2]),
        ("lsp", json!({ "probable": true }), &[1, 2]),
        ("lsp --no-probable", json!({ "probable": true }), &[1]),
        ("lsp --probable", json!({ "probable": false }), &[1]),
    ] {
        let found = Client::start(
            Path::new("."),
            args,
            json!({ "initializationOptions": options }),
        )
        .open("untitled:a", "java", text);
        assert_eq!(found.iter().map(|it| it["severity"].clone()).collect::<Vec<_>>(), severities);
    }
}

#[test]
fn names_complete_where_a_name_fits_also_far_into_a_long_document() {
    let mut client = Client::start(Path::new("."), "lsp", json!({}));
    for filler in [String::new(), "  int field;\n".repeat(30_000)] {
        let mut offered = |line: &str| {
            completions(
                &mut client,
                "java",
                &format!(
                    "class A {{\n{filler}  void f(int count) {{\n{line}\n  }}\n  int cost;\n}}"
                ),
            )
        };
        assert_eq!(offered("co|"), ["cost", "count", "continue"]);
        assert_eq!(offered("f(cou|"), ["count"]);
        for line in ["do { } co|", "f(\"co|\");", "f(\"co|", "// co|", "f(1|2);"] {
            assert!(offered(line).is_empty(), "{line}");
        }
    }
}

#[test]
fn nothing_completes_in_a_comment_of_a_json_file() {
    let mut client = Client::start(Path::new("."), "lsp", json!({}));
    assert!(completions(&mut client, "json", "{ // x |\n}").is_empty());
    assert_eq!(completions(&mut client, "json", "[tr|]"), ["true"]);
}

#[test]
fn keywords_and_names_with_marks_in_them_complete() {
    let grammar = r#"grammar; pub S: () = Item* => ();
        Item: () = { "@use" r"\$[a-z]+" ";" => (), "end-if" ";" => (), r"[a-z]+" "-" ";" => () };"#;
    let folder = folder(&[("g.lalrpop", grammar)]);
    let mut client = Client::start(folder.path(), "lsp --grammar g.lalrpop", json!({}));
    for (text, word) in [
        ("@|", "@use"),
        ("@us|", "@use"),
        ("end-i|", "end-if"),
        ("@use $width; @use $w|", "$width"),
    ] {
        assert_eq!(completions(&mut client, "", text), [word], "{text}");
    }
}

#[test]
fn a_request_that_is_cancelled_or_outdated_is_dropped_and_completion_waits_for_no_check() {
    // No check is due while this test runs.
    let mut client = Client::start(Path::new("."), "lsp --debounce 60000", json!({}));
    let document = json!({ "uri": "untitled:a", "languageId": "java", "version": 0, "text": SLIP });
    client.tell("textDocument/didOpen", json!({ "textDocument": document }));
    for id in [7, 8] {
        let params = actions_in("untitled:a", json!({}));
        client.raw(&framed(
            &json!({ "id": id, "method": "textDocument/codeAction", "params": params }).to_string(),
        ));
    }
    client.tell("$/cancelRequest", json!({ "id": 7 }));
    assert_eq!(client.until(|it| it["id"] == 7)["error"]["code"], -32800);
    let params = json!({ "textDocument": document, "position": at(1, 4) });
    assert_eq!(client.ask("textDocument/completion", params)["result"][0]["label"], "int");
    client.tell(
        "textDocument/didChange",
        json!({ "textDocument": document, "contentChanges": [{ "text": "" }] }),
    );
    assert_eq!(client.until(|it| it["id"] == 8)["error"]["code"], -32801);
}

#[test]
fn related_information_is_at_other_places_and_in_the_client_s_spelling() {
    let (mut client, own) =
        (Client::start(Path::new("."), "lsp", json!({})), "file:///no where/%c3%A9[%]/A.java");
    let found = client.open(own, "", "class A {\n  void f() {\n    g(\"a);\n  }\n}\n");
    assert!(found[0]["relatedInformation"].is_null(), "{found:?}");
    let related = client.open(own, "", SLIP)[0]["relatedInformation"].take();
    let location = json!({ "uri": own, "range": { "start": at(2, 2), "end": at(2, 5) } });
    assert_eq!(related, json!([{ "location": location, "message": "unexpected `int`" }]));
    let odd = json!({ "diagnostics": [{ "range": null, "code": 1.5, "severity": "high" }] });
    let actions = client.ask("textDocument/codeAction", actions_in(own, odd));
    assert!(actions["result"][0]["edit"]["changes"][own].is_array(), "{actions}");
}

#[test]
fn a_version_from_git_takes_its_folder_s_settings() {
    let folder =
        folder(&[("sub/onward.toml", "[[language]]\nfiles = ['deep/*.x']\nlang = 'json'")]);
    let mut client = Client::start(folder.path(), "lsp", json!({ "rootUri": uri(folder.path()) }));
    let version = format!("git:{}/sub/deep/a.x?%7B%22ref%22%3A%22~%22%7D", folder.path().display());
    assert_eq!(client.open(&version, "", "[1 2]").len(), 1);
}

#[test]
fn fixes_come_in_the_form_that_the_client_takes() {
    let first_fix = |capabilities| {
        let mut client =
            Client::start(Path::new("."), "lsp", json!({ "capabilities": capabilities }));
        client.open("untitled:a", "java", SLIP);
        (
            client.ask("textDocument/codeAction", actions_in("untitled:a", json!({})))["result"][0]
                .clone(),
            client,
        )
    };
    let literal =
        first_fix(json!({ "textDocument": { "codeAction": { "codeActionLiteralSupport": {} } } }))
            .0;
    assert!(literal["edit"].is_object() && literal["isPreferred"].is_null());
    assert!(first_fix(json!({ "textDocument": { "codeAction": {} } })).0.is_null());
    let (command, mut client) = first_fix(json!({ "workspace": { "applyEdit": true } }));
    client.raw(&framed(
        &json!({ "id": 2, "method": "workspace/executeCommand", "params": command }).to_string(),
    ));
    assert_eq!(client.next("workspace/applyEdit")["edit"], literal["edit"]);
}

#[test]
fn settings_are_asked_of_a_client_that_can_tell_them() {
    let capabilities = json!({ "workspace": { "configuration": true } });
    let mut client = Client::start(Path::new("."), "lsp", json!({ "capabilities": capabilities }));
    assert_eq!(client.open("untitled:a", "java", crate::trust::ONLY_PROBABLE).len(), 1);
    for (notice, settings, count) in [
        ("initialized", json!({ "probable": true }), 2),
        ("workspace/didChangeConfiguration", Value::Null, 1),
    ] {
        client.tell(notice, json!({}));
        let id = client.until(|it| it["method"] == "workspace/configuration")["id"].take();
        client.raw(&framed(&json!({ "id": id, "result": [settings] }).to_string()));
        assert_eq!(client.diagnostics().len(), count);
    }
}

#[cfg(unix)]
#[test]
fn the_server_ends_with_the_client_s_process() {
    let editor = Client::start(Path::new("."), "lsp", json!({}));
    let args = format!("lsp --clientProcessId={}", editor.server.id());
    let mut client = Client::start(Path::new("."), &args, json!({}));
    assert_eq!(client.open("untitled:a", "json", "[").len(), 1);
    // `wait` would close the server's input, which also ends it.
    let _input = client.server.stdin.take();
    drop(editor);
    assert_eq!(client.server.wait().unwrap().code(), Some(1));
}

#[test]
fn a_request_that_waits_for_a_check_is_answered_at_the_end_of_input() {
    let mut client = Client::start(Path::new("."), "lsp --debounce 60000", json!({}));
    let document = json!({ "uri": "untitled:a", "languageId": "java", "version": 0, "text": SLIP });
    client.tell("textDocument/didOpen", json!({ "textDocument": document }));
    let params = actions_in("untitled:a", json!({}));
    client.raw(&framed(
        &json!({ "id": 7, "method": "textDocument/codeAction", "params": params }).to_string(),
    ));
    drop(client.server.stdin.take());
    assert_eq!(client.until(|it| it["id"] == 7)["result"][0]["title"], "insert `;`");
}
