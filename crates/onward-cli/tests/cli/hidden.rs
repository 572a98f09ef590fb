//! The errors that an earlier one would hide.

use std::fs;

use serde_json::Value;

use crate::{folder, pipe, run};

fn method(body: &str) -> String {
    let body: String = body.lines().map(|line| format!("        {line}\n")).collect();
    format!("class A {{\n    void run(int a) {{\n{body}    }}\n}}\n")
}

fn check(text: &str, flags: &str) -> Vec<Value> {
    pipe(&format!("check --lang java --format json{flags}"), text).json()
}

fn lines(text: &str, flags: &str) -> Vec<u64> {
    check(text, flags).iter().map(|it| it["place"]["line"].as_u64().unwrap()).collect()
}

#[test]
fn a_lost_brace_is_shown_where_it_belongs_after_another_error_or_before_it() {
    let after = method("a = 1\nif (a > 0) {\n    run(a);\nrun(2);");
    assert_eq!((lines(&after, ""), lines(&after, " --forget")), (vec![3, 5], vec![3]));
    let before = method("if (a > 0) {\n    run(a);\nrun(2);\na = 1\nrun(3);\nrun(4);\nrun(5);");
    assert_eq!(lines(&before, ""), [6, 4]);
    assert_eq!(check(&before, " --no-advice").len(), 2);
}

#[test]
fn a_mistake_of_several_edits_is_one_diagnostic() {
    for body in [
        "while true {\n    a--;\n}",
        "run(\"one);\nrun(2);",
        "run(a\nrun(2);",
        "add up all the marks\nrun(2);",
        "if (a > 0\n    run(1);\n}\nrun(2);",
    ] {
        let text = method(body);
        assert_eq!([lines(&text, "").len(), lines(&text, " --no-advice").len()], [1, 1], "{body}");
    }
}

#[test]
fn a_lost_line_with_a_closer_and_a_comma_is_one_diagnostic() {
    let all = pipe(
        "check --lang json --format json",
        "{\n  \"a\": 1,\n  \"d\": [\n    1\n  \"e\": 2\n}\n",
    )
    .json();
    assert_eq!(Vec::from_iter(all.iter().map(|it| &it["fixes"][0]["message"])), ["insert `],`"]);
}

#[test]
fn a_mistake_of_several_edits_hides_no_later_one() {
    let text =
        method(&format!("while true {{\n    a--;\n}}\n{}", "System.out.println(a)\n".repeat(4)));
    assert_eq!(lines(&text, ""), [3, 6, 7, 8, 9]);
    assert!(lines(&text, " --forget").len() < 5);
}

#[test]
fn the_same_slip_has_the_same_expected_tokens_and_context_each_time() {
    let all = check(&method("a = 1\nint b = 2;\nrun(b);\na = 1\nint c = 2;"), "");
    assert_eq!(all.len(), 2);
    assert_eq!(
        (&all[0]["expected"], &all[0]["context"]),
        (&all[1]["expected"], &all[1]["context"])
    );
}

#[test]
fn thousands_of_calls_with_no_semicolon_are_all_mended() {
    let calls = |end: &str| {
        method(&(0..3000).map(|n| format!("System.out.println({n}){end}\n")).collect::<String>())
    };
    let folder = folder(&[("A.java", calls(""))]);
    assert_eq!(run(&folder, "fix --write").code, 0);
    assert!(fs::read_to_string(folder.path().join("A.java")).unwrap() == calls(";"));
}

/// The line and the help of each diagnostic.
fn helps(text: &str) -> Vec<(u64, String)> {
    let help = |it: &Value| {
        let fix = &it["fixes"][0];
        assert_ne!(fix["confidence"], "guess", "{it}");
        (it["place"]["line"].as_u64().unwrap(), fix["message"].as_str().unwrap().to_owned())
    };
    check(text, "").iter().map(help).collect()
}

#[test]
fn a_proof_that_comes_late_is_shown_where_the_likely_repairs_stop() {
    let names = ["open", "read", "parse", "check", "write", "flush", "close", "log", "exit"];
    let text = method(&names.map(|name| format!("{name}()\n")).concat());
    assert_eq!(helps(&text), [3, 4, 5, 7, 8, 9].map(|line| (line, "insert `;`".to_owned())));
    let folder = folder(&[("A.java", text.clone())]);
    assert_eq!(run(&folder, "fix --write --unsafe-fixes").code, 0);
    let mended = fs::read_to_string(folder.path().join("A.java")).unwrap();
    assert_eq!(mended, text.replace("()\n", "();\n"));
}

#[test]
fn a_long_run_of_one_slip_keeps_its_context_to_the_end() {
    let lines = "System.out.println(a)\n".repeat(100);
    let all = helps(&format!("class A {{\nvoid run() {{\n{lines}}}\n}}\n"));
    assert!(all.len() >= 80 && all.iter().all(|it| it.1 == "insert `;`"), "{all:?}");
}

#[test]
fn a_wrong_repair_does_not_move_the_next_error() {
    assert_eq!(lines(&method("run(a;\nint b = 2;\nint = 3;"), ""), [3, 5]);
}

#[test]
fn a_slip_that_repeats_gets_its_known_fix_but_only_where_that_mends_the_line() {
    let method = |line: &str| format!("  int f(int a) {{\n    {line}\n    return sum;\n  }}\n");
    let text = |last| {
        format!("class A {{\n{}{}}}\n", method("int sum = add(a, a)").repeat(8), method(last))
    };
    let fixes = |last| crate::pipe("check --format json --lang java", text(last)).field("fixes");
    let all = fixes("int sum = add(a, a)");
    assert!(
        all.len() == 9
            && all.iter().all(|it| it[0]["edits"][0]["text"] == ";" && it[0]["automatic"] == true)
    );
    // The tokens around this error are the same, but `;` is not enough.
    assert_eq!(fixes("int sum = add(add(a, a)")[8][0]["edits"][0]["text"], ");");
}
