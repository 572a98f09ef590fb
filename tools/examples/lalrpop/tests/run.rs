//! Runs the example.

use std::process::{Command, Output};

fn run(lines: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_onward-example-lalrpop")).args(lines).output().unwrap()
}

#[test]
fn valid_input_is_computed() {
    assert_eq!(run(&["1 + 2 * 3; (1 + 2) / 4;"]).stdout, b"7\n0.75\n");
}

#[test]
fn three_mistakes_give_three_errors() {
    let output = run(&["1 + * 2;", "(3;", "4 $ 5;"]);
    let shown = String::from_utf8(output.stderr).unwrap();
    let places: Vec<_> = shown.lines().filter_map(|line| line.strip_prefix(" --> ")).collect();
    assert_eq!(places, ["input:1:5", "input:2:3", "input:3:3"], "{shown}");
    assert!(shown.contains("insert `)`") && !output.status.success(), "{shown}");
}
