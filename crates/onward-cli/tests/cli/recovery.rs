//! `onward check --recovery`

use crate::pipe;

const METHODS: &str =
    "panic insertion continuation least-error patterns viable-suffix viable-suffix-reduce";
const BISON: &str =
    "--grammar tools/examples/bison/src/rules.xml --lexer tools/examples/bison/src/rules.l";

#[test]
fn every_method_has_the_fields_and_exit_codes_of_the_default() {
    let check = |method: &str, text: &str| {
        pipe(&format!("check --lang json --format json --recovery {method}"), text)
    };
    let fields =
        |json: &serde_json::Value| Vec::from_iter(json.as_object().unwrap().keys().cloned());
    let default = pipe("check --lang json --format json", "[1 2]");
    assert_eq!(check("suffix", "[1 2]").stdout, default.stdout);
    for method in METHODS.split(' ') {
        let output = check(method, "[1 2]");
        assert_eq!((output.code, check(method, "[1, 2]").code), (1, 0), "{method}");
        assert_eq!(fields(&output.json()[0]), fields(&default.json()[0]));
        assert!(output.stdout.contains(&format!("({method}: ")), "{}", output.stdout);
    }
}

#[test]
fn runs_of_errors_are_not_folded_but_can_be_capped() {
    let text = format!("[{}]", "1 ".repeat(41));
    let args = "check --lang json --format json --recovery insertion";
    assert_eq!(pipe(args, &text).json().len(), 40);
    assert_eq!(pipe(&format!("{args} --max-errors 3"), &text).json().len(), 3);
}

#[test]
fn error_token_uses_bisons_error_rules() {
    let args = format!("check {BISON} --format json --recovery error-token");
    let output = pipe(&args, "when when 1 1;\nwhen a then b;\nwhen a > then b;\n");
    assert_eq!(output.field("found"), ["when", "then"]);
    assert!(output.stdout.contains("shifted the error token, skipped 3 tokens to 1:14"));
}

#[test]
fn a_method_that_cannot_apply_is_trouble() {
    for (args, input, cause) in [
        ("--lang json --recovery error-token", "1".into(), "`!` or `error` rules"),
        ("--recovery error-token --stdin-filename a.json", "1".into(), "needs a --grammar"),
        ("--lang json --recovery least-error", "1 ".repeat(20_001), "at most 20000 tokens"),
        ("--lang json --recovery panic --restart at", "1".into(), "--recovery suffix"),
        ("--lang json --recovery guess", "1".into(), "viable-suffix"),
    ] {
        let output = pipe(&format!("check {args}"), input);
        assert_eq!((output.code, output.stdout.as_str()), (2, ""), "{args}");
        assert!(output.stderr.contains(cause), "{}", output.stderr);
    }
}
