//! Grammars of each yacc kind, and what grmtools would refuse.

use cfgrammar::yacc::{YaccGrammar, YaccKind};
use onward::Token;
use onward_yacc::Grammar;

fn errors(grammar: &Grammar, names: &str) -> Vec<usize> {
    let token = |name| Token::new(grammar.terminal(name).expect(name), 0..0);
    let report = onward::check(&grammar.tables().unwrap(), names.split_whitespace().map(token));
    report.errors().iter().map(|error| error.index()).collect()
}

fn read(text: &str) -> Grammar {
    Grammar::from_grmtools(text, None).unwrap()
}

fn refusal(text: &str) -> String {
    Grammar::from_grmtools(text, None).unwrap_err().to_string()
}

const AMBIGUOUS: &str = "%%\nS: E ';' | P;\nE: E '+' E | 'x';\nP: 'y';";
const NONE: [usize; 0] = [];

#[test]
fn the_yacc_kind_is_worked_out() {
    for text in [
        "%%\nL: L 'x' ';' | ;",
        "%token x\n%actiontype u8\n%%\nL: L x ';' { 0 } | { 1 };\n%%\nfn f() {}",
        "%%\nL -> Result<u8, ()>: L 'x' ';' { $1 } | { Ok(0) };",
        "%grmtools{yacckind: Grmtools}\n%%\nL -> (): L 'x' ';' { } | { };",
        "%grmtools{yacckind: Original(NoAction)}\n%%\nL: L 'x' ';' | %empty;",
        "%grmtools{recoverer: RecoveryKind::None}\n%%\nL: L 'x' ';' | ;",
        "%implicit_tokens ws\n%%\nL: L 'x' ';' | ;",
        "\u{feff}%%\r\nL: L 'x' ';' // one more\r\n | ;\r\n",
    ] {
        assert_eq!(errors(&read(text), "x ; x x ; ; x ;"), [3, 5], "{text}");
    }
}

#[test]
fn an_error_comes_from_the_kind_that_fits_best() {
    let typed = "%%\nA -> (): B { };\n\nB -> (): C { };";
    assert_eq!(
        refusal(typed),
        "line 4: grmtools cannot read the grammar: Unknown reference to rule 'C'"
    );
    assert!(refusal("%%\nA: B;\nB: C;").starts_with("line 3: "));
    assert!(refusal("%{\nint x;\n%}\n%%\na: ;").ends_with("that `bison --xml` writes"));
    assert!(refusal("").contains("ends prematurely"));
}

#[test]
fn conflicts_must_be_expected() {
    assert_eq!(
        refusal(AMBIGUOUS),
        "line 3: the grammar has 1 shift/reduce and 0 reduce/reduce conflicts; \
         to accept them as yacc resolves them, declare `%expect 1`"
    );
    assert!(refusal(&format!("%expect 2\n{AMBIGUOUS}")).ends_with("`%expect 1`"));
    assert_eq!(errors(&read(&format!("%expect 1\n{AMBIGUOUS}")), "x + x + x ;"), NONE);
    assert_eq!(errors(&read(&format!("%nonassoc '+'\n{AMBIGUOUS}")), "x + x + x ;"), [3]);
}

#[test]
fn a_state_table_may_have_any_conflicts_and_index_type() {
    let yacc = YaccGrammar::<u8>::new_with_storaget(YaccKind::Eco, AMBIGUOUS).unwrap();
    let (_, table) = lrtable::from_yacc(&yacc, lrtable::Minimiser::Pager).unwrap();
    assert_eq!(errors(&Grammar::from_state_table(&yacc, &table), "x + x + + x ;"), [4]);
}

#[test]
fn another_start_rule() {
    let text = format!("%expect 1\n{AMBIGUOUS}");
    assert_eq!(errors(&Grammar::from_grmtools(&text, Some("E")).unwrap(), "x + x ;"), [3]);
    assert_eq!(
        Grammar::from_grmtools(&text, Some("F")).unwrap_err().to_string(),
        "the grammar has no rule `F`; it has `S`, `E`, `P`"
    );
}

#[test]
fn epp_names_are_shown() {
    let grammar = read("%epp INT 'a number'\n%%\nS: 'INT' '<=';");
    let tables = grammar.tables().unwrap();
    assert_eq!(tables.terminal_name(grammar.terminal("INT").unwrap()), "a number");
    assert_eq!(tables.spelling(grammar.terminal("<=").unwrap()), Some("<="));
}

#[test]
fn grammars_with_no_sentence_or_only_the_empty_one() {
    assert_eq!(errors(&read("%%\nS: 'x' S;"), "x x"), [2]);
    assert_eq!(errors(&read("%%\nS: ;"), ""), NONE);
}
