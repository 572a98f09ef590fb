use onward_report::{Diagnostic, Fix, Format, Note, Writer};
use serde_json::{Value, json};

use crate::formats::{TEXT, comma, document, parse};

fn run(path: &str, text: &str, all: &[Diagnostic]) -> Value {
    parse(&document(Format::Sarif, &[path], text, all))["runs"][0].take()
}

/// The value at a JSON pointer in each item of an array.
fn each(array: &Value, pointer: &str) -> Vec<Value> {
    array.as_array().unwrap().iter().map(|item| item.pointer(pointer).unwrap().clone()).collect()
}

#[test]
fn each_code_that_occurs_has_one_rule() {
    let all =
        ["syntax", "own", "wrong-language", "syntax"].map(|code| Diagnostic::new(code, "", 0..1));
    let rules = &run("a", TEXT, &all)["tool"]["driver"]["rules"];
    assert_eq!(each(rules, "/id"), ["own", "syntax", "wrong-language"]);
    let titles = ["Syntax error", "Unexpected token", "File in another language"];
    assert_eq!(each(rules, "/shortDescription/text"), titles);
    for pointer in ["/fullDescription/text", "/help/text"] {
        assert!(each(rules, pointer).iter().all(|text| text != ""));
    }
}

#[test]
fn fingerprints_survive_moves_and_tell_equal_lines_apart() {
    let fingerprints = |path, text: &str| {
        let all: Vec<_> = text
            .match_indices('@')
            .map(|(at, _)| Diagnostic::new("syntax", "", at..at + 1))
            .collect();
        each(&run(path, text, &all)["results"], "/partialFingerprints/onwardLineHash~1v1")
    };
    let before = fingerprints("a", "x @\nx @\ny @\n");
    assert!(before[0] != before[1] && before[1] != before[2] && before[0] != before[2]);
    assert_eq!(fingerprints("./a", "new\r\n\tx @\r\n\r\n  x  @\r\ny@"), before);
    assert_eq!(fingerprints("a", "y @")[0], before[2]);
    assert_ne!(fingerprints("b", "y @")[0], before[2]);
}

#[test]
fn trouble_makes_the_run_unsuccessful() {
    assert_eq!(run("a", TEXT, &[comma()])["invocations"][0]["executionSuccessful"], true);
    let mut out = Vec::new();
    let mut writer = Writer::new(Format::Sarif, &mut out).unwrap();
    writer.trouble("\"a\": not found");
    writer.finish().unwrap();
    let expected = json!([{
        "executionSuccessful": false,
        "toolExecutionNotifications": [{ "level": "error", "message": { "text": "\"a\": not found" } }],
    }]);
    assert_eq!(parse(str::from_utf8(&out).unwrap())["runs"][0]["invocations"], expected);
}

#[test]
fn uris_are_normalised() {
    for (path, uri) in [
        ("./a", "a"),
        (".//a//./b", "a/b"),
        ("a/../../../b", "../../b"),
        ("/../a//b", "file:///a/b"),
        ("./ab:é #%", "ab%3A%C3%A9%20%23%25"),
    ] {
        let results = &run(path, TEXT, &[comma()])["results"];
        assert_eq!(each(results, "/locations/0/physicalLocation/artifactLocation/uri"), [uri]);
        assert_eq!(each(results, "/fixes/0/artifactChanges/0/artifactLocation/uri"), [uri]);
    }
}

#[test]
fn labels_come_before_context_and_nothing_comes_twice() {
    let related =
        |one| each(&run("a", TEXT, &[one])["results"][0]["relatedLocations"], "/message/text");
    assert_eq!(related(comma()), ["unexpected", "in this array"]);
    let label = Note::new("in this array", Some(0..1));
    assert_eq!(related(comma().with_labels(vec![label])), ["in this array"]);
}

#[test]
fn help_with_no_edits_goes_into_the_message() {
    let all = [comma().with_fixes(vec![Fix::new("join them", Vec::new()).manual()])];
    let result = &run("a", TEXT, &all)["results"][0];
    assert_eq!(result["message"]["text"], "missing `,` (help: perhaps join them)");
    assert_eq!(result["fixes"], json!([]));
}
