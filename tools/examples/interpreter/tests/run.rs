//! Runs the example.

use std::process::{Command, Output};

fn run(lines: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_onward-example-interpreter")).args(lines).output().unwrap()
}

#[test]
fn a_valid_program_runs() {
    assert_eq!(run(&["let a = 1 + 2;", "print a * a;"]).stdout, b"9\n");
}

#[test]
fn two_syntax_errors_and_an_undefined_variable_show_in_one_run() {
    let output = run(&["let a = 1 +;", "let b = (a * 2;", "print b + c;"]);
    let shown = String::from_utf8(output.stderr).unwrap();
    let lines = |start| shown.lines().filter_map(move |line| line.strip_prefix(start));
    let codes: Vec<_> = lines("error[").filter_map(|rest| rest.split(']').next()).collect();
    assert_eq!(codes, ["syntax", "syntax", "undefined"], "{shown}");
    let places: Vec<_> = lines(" --> input:").map(|place| &place[..1]).collect();
    assert_eq!(places, ["1", "2", "3"], "{shown}");
    assert!(shown.contains("`c` is not defined") && output.stdout.is_empty(), "{shown}");
}
