//! Reports that bison wrote for the grammars in `data/`. `.ci/yacc.sh` keeps them current.

use onward::Token;
use onward_check::Lexer;
use onward_yacc::Grammar;

const TRAPS: &str = include_str!("../data/traps.xml");
const TRAPS_SOURCE: &str = include_str!("../data/traps.y");
const STARTS: &str = include_str!("../data/starts.xml");
const NONE: [usize; 0] = [];

fn traps() -> Grammar {
    Grammar::from_bison_xml(TRAPS, None).unwrap()
}

/// The numbers of the offending tokens among these, which are given by name.
fn errors(grammar: &Grammar, names: &str) -> Vec<usize> {
    let token = |name| Token::new(grammar.terminal(name).expect(name), 0..0);
    let report = onward::check(&grammar.tables().unwrap(), names.split_whitespace().map(token));
    report.errors().iter().map(|error| error.index()).collect()
}

fn refusal(xml: &str) -> String {
    Grammar::from_bison_xml(xml, None).and_then(|g| g.tables()).unwrap_err().to_string()
}

#[test]
fn nonassoc_overrides_the_default_reduction() {
    assert_eq!(errors(&traps(), "ID < ID + ID ;"), NONE);
    assert_eq!(errors(&traps(), "ID < ID <= ID ;"), [3]);
}

#[test]
fn mid_rule_actions_and_disabled_reductions() {
    assert_eq!(errors(&traps(), "if ID if ID ID ; else ID ; else ID ;"), NONE);
    assert_eq!(errors(&traps(), "if ID ID ; else else ID ;"), [5]);
}

#[test]
fn a_rule_may_name_the_end_of_input() {
    assert_eq!(errors(&traps(), "ID ; STOP"), NONE);
    assert_eq!(errors(&traps(), "STOP ID ;"), [1]);
}

#[test]
fn error_rules_and_useless_rules_are_left_out() {
    let (grammar, tables) = (traps(), traps().tables().unwrap());
    assert_eq!(grammar.terminal("error"), None);
    assert_eq!(grammar.terminal("end of file"), None);
    assert_eq!(errors(&grammar, "; ID ;"), [0]);
    // Only an error rule and a useless rule have these.
    for name in ["!", "UNUSED"] {
        assert_eq!(tables.terminal_seeds(grammar.terminal(name).unwrap()), []);
    }
    assert_eq!(tables.alternatives(tables.nonterminal("useless").unwrap()), []);
}

#[test]
fn tokens_go_by_any_of_their_names() {
    let grammar = traps().with_bison_source(TRAPS_SOURCE).unwrap();
    let groups: [&[&str]; 6] = [
        &["LE", "<=", "\"<=\""],
        &["IF", "if"],
        &["'\\n'", "\\n", "\n"],
        &["plus", "+", "'+'"],
        &["ODD", "a \"b\" & <é>"],
        // A declared name wins over a character that reads the same.
        &["x"],
    ];
    let mut seen = vec![grammar.terminal("'x'").unwrap()];
    for names in groups {
        let terminal = grammar.terminal(names[0]).expect(names[0]);
        assert!(names.iter().all(|name| grammar.terminal(name) == Some(terminal)), "{names:?}");
        assert!(!seen.contains(&terminal), "{names:?}");
        seen.push(terminal);
    }
}

#[test]
fn a_lexer_finds_aliased_tokens_by_their_text() {
    let (tables, lexer) = traps().with_lexer("%%\n\\<= \"LE\"\n").unwrap();
    assert_eq!(lexer.tokens("<="), [Token::new(tables.terminal("<=").unwrap(), 0..2)]);
}

#[test]
fn other_aliased_tokens_need_the_source() {
    let lexer = "%%\n[0-9]+ \"NUM\"\n";
    let message = traps().with_lexer(lexer).unwrap_err().to_string();
    assert!(message.starts_with("line 2: the lexer names tokens that the grammar lacks: `NUM`"));
    assert!(message.ends_with("`traps.y` has the names"), "{message}");
    let grammar = traps().with_bison_source(TRAPS_SOURCE).unwrap();
    let (tables, _) = grammar.with_lexer(lexer).unwrap();
    assert_eq!(tables.terminal_name(grammar.terminal("NUM").unwrap()), "number");
}

#[test]
fn several_start_symbols() {
    let start = |name| Grammar::from_bison_xml(STARTS, name);
    assert_eq!(errors(&start(None).unwrap(), "a a"), NONE);
    assert_eq!(errors(&start(Some("one")).unwrap(), "a a"), [1]);
    assert_eq!(start(None).unwrap().terminal("YY_PARSE_one"), None);
    assert_eq!(
        start(Some("two")).unwrap_err().to_string(),
        "`two` is not a start symbol of the report, which has `many`, `one`"
    );
}

#[test]
fn glr_grammars_are_refused_only_if_they_have_conflicts() {
    assert!(traps().with_bison_source("%glr-parser").unwrap_err().to_string().contains("GLR"));
    assert!(
        Grammar::from_bison_xml(STARTS, None).unwrap().with_bison_source("%glr-parser").is_ok()
    );
}

#[test]
fn a_byte_order_mark_and_crlf_change_nothing() {
    let saved = format!("\u{feff}{}", TRAPS.replace('\n', "\r\n"));
    let tables = Grammar::from_bison_xml(&saved, None).unwrap().tables().unwrap();
    assert_eq!(tables.to_embedded(), traps().tables().unwrap().to_embedded());
}

#[test]
fn every_truncation_is_refused() {
    for len in (0..STARTS.trim_end().len()).step_by(7) {
        let message = refusal(&STARTS[..len]);
        assert!(message.contains("cut short") || message.contains("no elements"), "{message}");
    }
}

#[test]
fn foreign_and_damaged_files_are_refused() {
    assert!(refusal("<svg></svg>").ends_with("its root element is <svg>"));
    assert!(refusal(TRAPS_SOURCE).contains("not XML"));
    let damaged = |from, to| refusal(&STARTS.replacen(from, to, 1));
    assert!(damaged("<state number=\"2\"", "<state number=\"9\"").contains("where 2 should"));
    assert!(damaged("state=\"3\"", "state=\"x\"").contains("is not a number"));
    assert!(damaged("state=\"3\"", "state=\"99\"").contains("state 99"));
    assert!(damaged("symbol=\"many\"", "symbol=\"few\"").contains("`few` is not declared"));
}
