//! The language server, spoken to as an editor would.

use std::fs;
use std::path::Path;

use serde_json::json;

use crate::folder;
use crate::shared::client::{Client, uri};

#[test]
fn fixes_and_completions_are_offered() {
    let mut client = Client::start(Path::new("."), "lsp", json!({}));
    let text = "class A {\n  int a = 1\n  int b = 2;\n  int c = 3\n  void f() { do { } wh\n    // wh\n  }\n}\n";
    let document = json!({ "uri": "file:///no where/[a]/A.java" });
    client.open(document["uri"].as_str().unwrap(), "", text);
    let at = |line, character| json!({ "line": line, "character": character });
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
    assert!(all["newText"].as_str().unwrap().starts_with("  int a = 1;\n"), "{all}");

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
fn a_changed_grammar_is_reloaded_and_a_broken_one_is_a_message() {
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
    assert!(client.next("window/showMessage")["message"].as_str().unwrap().contains("Undefined"));
    assert_eq!(client.diagnostics().len(), 1);
    save("x.lalrpop", &grammar(r#""a"+"#));
    assert!(client.diagnostics().is_empty());
    save("onward.toml", "[[language]]\nfiles = ['*.x']\nlang = 'pascal'");
    assert!(!client.diagnostics().is_empty());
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
