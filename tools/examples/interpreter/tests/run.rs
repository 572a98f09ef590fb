//! Runs the example, also through the tests that the `onward` command must pass.

#[path = "../../../../crates/onward-cli/tests/cli/shared/mod.rs"]
mod shared;

use std::path::Path;

use serde_json::json;

use self::shared::Subject;
use self::shared::client::Client;
use self::shared::process::{folder, run};

const SUBJECT: Subject = Subject {
    program: env!("CARGO_BIN_EXE_onward-example-interpreter"),
    file: "sums.calc",
    head: "",
    statement: "print \"TEXT\";\n",
    tail: "",
};

const BROKEN: &str = "let a = 1 +;\nlet b = (2 * 3;\nprint b + c;\n";

#[test]
fn a_valid_program_runs() {
    let folder = folder(&[("a.calc", "let a = 1 + 2; # three\nprint a * a;")]);
    assert_eq!(run(&folder, "run a.calc").stdout, "9\n");
}

#[test]
fn two_syntax_errors_and_an_undefined_variable_show_in_one_run() {
    let output = run(folder(&[("a.calc", BROKEN)]), "check --format json");
    assert_eq!(output.field("code"), ["syntax", "syntax", "undefined"]);
    assert_eq!(output.stderr, "3 errors in 1 file.\n");
    assert_eq!(output.field("line"), [1, 2, 3]);
    assert_eq!(output.field("message")[2], "`c` is not defined");
}

#[test]
fn an_editor_gets_them_too() {
    let all = Client::start(Path::new("."), "lsp", json!({})).open("untitled:a", "", BROKEN);
    assert_eq!(Vec::from_iter(all.iter().map(|it| &it["code"])), ["syntax", "syntax", "undefined"]);
}

#[test]
fn the_lexer_closes_strings_and_spells_keywords() {
    let folder = folder(&[("a.calc", "print \"one more;\nlet a = 1;\nlet b = 2;\npritn a;\n")]);
    assert_eq!(run(&folder, "fix --write --unsafe-fixes").code, 0);
    assert_eq!(run(&folder, "run a.calc").stdout, "one more\n1\n");
}
