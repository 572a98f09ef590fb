//! The drop-in on text.

use lalrpop_util::ParseError;
use lalrpop_util::lexer::Token;
use onward_generated::fixtures::statements::{StatementsParser, ValueParser};

fn check(text: &str) -> String {
    let checked = StatementsParser::new().check(&mut Vec::new(), text);
    checked.err().map(|errors| errors.to_string()).unwrap_or_default()
}

#[test]
fn each_mistake_gives_one_error() {
    assert_eq!(check("let a = [1, b]; type t;"), "");
    assert_eq!(
        check("let = 1; let b = [1 2]; type t"),
        "byte 4: expected name, found `=`\n\
         byte 20: expected `,` or `]`, found number\n\
         byte 30: expected `;`, found end of input"
    );
}

#[test]
fn an_error_that_an_earlier_one_hides_is_found_unless_all_is_forgotten() {
    let (parser, text) = (StatementsParser::new(), "let a = [[[1 2];");
    assert_eq!(
        check(text),
        "byte 13: expected `,` or `]`, found number\nbyte 15: expected `,` or `]`, found `;`"
    );
    let forgetting =
        parser.check_with(&mut Vec::new(), text, &StatementsParser::options().forget());
    assert_eq!(forgetting.unwrap_err().len(), 1);
}

#[test]
fn each_pub_symbol_has_its_own_check() {
    let parser = ValueParser::new();
    assert!(parser.check(&mut Vec::new(), "[1, [],]").is_ok());
    assert_eq!(parser.check(&mut Vec::new(), "[,1] ;").unwrap_err().len(), 2);
}

#[test]
fn errors_convert_to_what_parse_gives() {
    let (parser, text) = (StatementsParser::new(), "type t 1; type # ; type");
    let errors = parser.check(&mut Vec::new(), text).unwrap_err().into_parse_errors();
    assert_eq!(errors[0], parser.parse(&mut Vec::new(), &text[..9]).unwrap_err());
    assert_eq!(errors[1], ParseError::InvalidToken { location: 15 });
    let expected = vec!["\"name\"".to_owned()];
    assert_eq!(errors[2..], [ParseError::UnrecognizedEof { location: 23, expected }]);
}

#[test]
fn a_check_runs_no_action() {
    let (parser, mut log) = (StatementsParser::new(), Vec::new());
    parser.check(&mut log, "let a = 999;").unwrap();
    assert!(log.is_empty());
    parser.parse_all(&mut log, "let a = 1;").unwrap();
    assert_eq!(log, ["let"]);
}

#[test]
fn a_failed_action_is_kept() {
    let parse_all = |text| StatementsParser::new().parse_all(&mut Vec::new(), text).unwrap_err();
    assert_eq!(parse_all("let a = 999;").to_string(), "too large");
    let both = parse_all("let a = 999; type;");
    assert_eq!(both.to_string(), "too large\nbyte 17: expected name, found `;`");
}

#[test]
fn error_rules_are_ignored() {
    let mut log = Vec::new();
    StatementsParser::new().parse(&mut log, "{ 1 }").unwrap();
    assert_eq!(log, ["recovered"]);
    assert_eq!(check("{ 1 }").lines().next(), Some("byte 2: unexpected number"));
}

#[test]
fn cfg_decides_which_rules_exist() {
    assert_eq!(check("+;"), "");
    assert_eq!(check("-;").lines().count(), 1);
}

#[test]
fn checking_goes_on_after_invalid_text() {
    assert_eq!(
        check("let a = #$\u{1b}; let b = \"no end;\nlet c = Éa1; type;"),
        "byte 8: `#` is not a valid token\n\
         byte 21: `\"no end;` is not a valid token\n\
         byte 38: `Éa1` is not a valid token\n\
         byte 48: expected name, found `;`"
    );
    assert_eq!(check("\u{1b}"), "byte 0: `\\u{1b}` is not a valid token");
    let long = "→".repeat(5_000) + " type;";
    assert_eq!(check(&long).lines().count(), 2);
}

#[test]
fn options_give_names_and_readings() {
    let (parser, text) = (StatementsParser::new(), "let type = 1; let typo 2;");
    assert_eq!(parser.check(&mut Vec::new(), text).unwrap_err().len(), 2);
    let options = StatementsParser::options().name("number", "a number").reading_if(
        "type",
        "name",
        |token: &Token<'_>| token.1 == "type",
    );
    let errors = parser.check_with(&mut Vec::new(), text, &options).unwrap_err();
    assert_eq!(errors.to_string(), "byte 23: expected `=`, found a number");
}

#[test]
#[should_panic = "the grammar has no terminal \"nmae\""]
fn a_wrong_terminal_is_refused_before_any_input() {
    let _ = StatementsParser::options::<usize, (), ()>().name("nmae", "a name");
}
