//! Runs the example.

use std::process::Command;

/// What the example prints for a script: its values, and then its errors.
fn shown(script: &str) -> String {
    let output =
        Command::new(env!("CARGO_BIN_EXE_onward-example-lalrpop-logos")).arg(script).output();
    output.map(|o| String::from_utf8([o.stdout, o.stderr].concat()).unwrap()).unwrap()
}

#[test]
fn a_valid_script_runs() {
    assert_eq!(shown("let x = 1 + 2; print x + (x);"), "6\n");
}

#[test]
fn errors_of_actions_lexer_and_syntax_come_together() {
    let shown = shown("print y;\nlet = 1;\nprint 2 ? 3;\nprint (4");
    let expected = [
        ("no such variable", "input:1:7"),
        ("expected a name, found `=`", "input:2:5"),
        ("this is no token", "input:3:9"),
        ("found end of input", "input:4:9"),
    ];
    assert_eq!(shown.matches("error[").count(), expected.len(), "{shown}");
    for (message, place) in expected {
        assert!(shown.contains(&format!("{message}\n --> {place}\n")), "{shown}");
    }
}
