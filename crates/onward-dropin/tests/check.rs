//! The run-time half on its own. `tools/generated` tests it under parsers that lalrpop made.

use onward_dropin::example::NestedParser;

#[test]
fn valid_input_passes_and_each_mistake_is_one_error() {
    assert!(NestedParser::new().check("( (x) )").is_ok());
    let errors = NestedParser::new().check("(( ))\n\"a \\\" b\" x x").unwrap_err();
    let spans: Vec<_> = errors.iter().filter_map(|error| error.span()).collect();
    assert_eq!(spans, [3..4, 6..14, 17..18]);
    assert_eq!(errors.into_parse_errors(), [3, 6, 17]);
}

#[test]
fn messages_hold_no_control_characters() {
    let errors = NestedParser::new().check("\u{1b}").unwrap_err();
    assert_eq!(errors.to_string(), r"byte 0: `\u{1b}` is not a valid token");
}

#[cfg(feature = "render")]
#[test]
fn diagnostics_follow_the_options_of_their_own_check() {
    let message = |options| {
        let errors = NestedParser::new().check_with("()", &options).unwrap_err();
        errors.diagnostics("()")[0].expected().join(" ")
    };
    let options = NestedParser::options;
    assert_eq!(message(options()), "( x");
    assert_eq!(message(options().name("x", "a \"name\"")), "( a \"name\"");
    assert_eq!(message(options().spelling("(", "[")), "[ x");
    assert_eq!(message(options()), "( x");
}

#[cfg(feature = "render")]
#[test]
fn a_lexer_error_keeps_its_message_in_a_diagnostic() {
    let errors = NestedParser::new().check("(é)").unwrap_err();
    let diagnostics = errors.diagnostics("(é)");
    assert_eq!((diagnostics[0].code(), diagnostics[0].span()), ("invalid-token", 1..3));
    assert_eq!(diagnostics[0].message(), "`é` is not a valid token");
}
