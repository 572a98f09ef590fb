//! What is written, and that a file's text cannot break out of it.

use serde_json::Value;

use crate::{command, folder, pipe, repository, run};

const FORMATS: [&str; 6] = ["full", "concise", "json", "github", "sarif", "checkstyle"];

#[test]
fn each_format() {
    let folder =
        folder(&[("a b.json", "{\"a\": [1,\n  2\n  3]}"), ("b.json", "[]"), ("c.json", "[1,")]);
    for format in FORMATS {
        insta::assert_snapshot!(
            format,
            run(&folder, &format!("check --format {format}"))
                .stdout
                .replace(env!("CARGO_PKG_VERSION"), "VERSION")
        );
    }
}

#[test]
fn documents_are_whole_when_there_are_no_errors() {
    let sarif: Value =
        serde_json::from_str(&pipe("check --lang json --format sarif", "[]").stdout).unwrap();
    assert_eq!(sarif["runs"][0]["results"], Value::Array(Vec::new()));
    assert!(
        pipe("check --lang json --format checkstyle", "[]")
            .stdout
            .ends_with("\">\n</checkstyle>\n")
    );
}

#[test]
fn control_characters_never_come_out_raw() {
    let input = "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 \u{1B}[2J, \"\u{9B}\u{202E}\u{7F}\" \"<&\u{9B}%0A\"]\u{7}";
    let name = "--lang json --stdin-filename a\u{1B}\n::error,<b>.json";
    let commands = FORMATS.map(|format| format!("check --format {format} {name}"));
    for args in commands.into_iter().chain([format!("fragments --trace --forest {name}")]) {
        let output = pipe(&args, input);
        assert_eq!(output.code, 1);
        let is_raw = |c: char| c.is_control() && c != '\n' || c == '\u{202E}';
        assert!(!output.stdout.contains(is_raw), "{args}: {}", output.stdout);
    }
    let github = pipe(&format!("check --format github {name}"), input).stdout;
    assert!(
        github
            .lines()
            .all(|line| line.starts_with(r"::error file=a\u{1b}\n%3A%3Aerror%2C<b>.json,"))
    );
    assert!(github.contains("%250A"));
    assert!(
        pipe(&format!("check --format checkstyle {name}"), input)
            .stdout
            .contains("&quot;&lt;&amp;")
    );
}

#[test]
fn a_long_line_is_shown_as_a_window() {
    let half = "\"é\", ".repeat(50_000);
    let output = pipe("check --lang json", format!("[{half}1 2, {half}3]"));
    insta::assert_snapshot!(output.stdout);
}

#[test]
fn colour_follows_the_flag_and_no_color() {
    let has_colour = |args, variables: &[(&str, &str)]| {
        let args = format!("check corpus/json/broken{args}");
        let output = command(&repository(), &args)
            .env_remove("NO_COLOR")
            .envs(variables.iter().copied())
            .output();
        output.unwrap().stdout.contains(&0x1B)
    };
    assert!(!has_colour("", &[]) && has_colour(" --color always", &[("NO_COLOR", "1")]));
    assert!(has_colour("", &[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour("", &[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn fragments_with_stacks_and_trees() {
    insta::assert_snapshot!(
        "trace",
        pipe("fragments --trace --grammar grammars/papers/abc.lalrpop", "c b b b c").stdout
    );
    insta::assert_snapshot!(
        "forest",
        pipe("fragments --forest --lang json", "{\"a\" 1, \"b\": [2]} 3").stdout
    );
}

#[test]
fn completions_name_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(
            run(repository(), &format!("completions {shell}")).stdout.contains("stdin-filename")
        );
    }
}
