//! What each method does and says on small inputs, and its limits.

use onward_check::{Checker, Language, RegexLexer, Source};
use onward_languages::BuiltIn;
use onward_recovery::{Method, Refusal};

const STATEMENTS: &str = r#"
grammar;
pub Program: () = Statement* => ();
Statement: () = { "x" "=" Value ";" => (), ! ";" => () };
Value: () = { "1" => (), "(" Value ")" => () };
"#;

fn lalrpop(text: &str) -> Language {
    let grammar = &onward_lalrpop::generate(text).unwrap()[0];
    let lexer = RegexLexer::new(grammar.lexer_rules().unwrap()).unwrap();
    Language::new("test", grammar.tables_with_error_rules().unwrap(), lexer)
}

/// For each diagnostic, its column and what the method did.
fn accounts(method: Method, language: &Language, text: &str) -> Vec<String> {
    let diagnostics = method.check(&Checker::new(language), &Source::new(text)).unwrap();
    let account = |diagnostic: &onward_check::Diagnostic| {
        let (_, account) = diagnostic.message().split_once(&format!("({method}: ")).unwrap();
        format!("{}: {}", diagnostic.span().start + 1, account.strip_suffix(')').unwrap())
    };
    diagnostics.iter().map(account).collect()
}

/// The text with every fix applied.
fn fixed(method: Method, language: &Language, text: &str) -> String {
    let diagnostics = method.check(&Checker::new(language), &Source::new(text)).unwrap();
    let mut text = text.to_owned();
    for edit in diagnostics.iter().flat_map(|diagnostic| diagnostic.fixes()[0].edits()).rev() {
        text.replace_range(edit.span(), edit.text());
    }
    text
}

#[test]
fn panic_skips_to_the_tokens_that_the_hints_name() {
    let (json, text) = (BuiltIn::Json.language(), "[1 2 3, 4 5]");
    assert_eq!(
        accounts(Method::Panic, &json, text),
        ["4: skipped 2 tokens to 1:7", "11: skipped 1 token to 1:12"]
    );
    let json = json.with_hints(r#"sync "]""#).unwrap();
    assert_eq!(accounts(Method::Panic, &json, text), ["4: skipped 5 tokens to 1:12"]);
}

#[test]
fn error_token_is_silent_until_three_tokens_are_shifted() {
    let language = lalrpop(STATEMENTS);
    let places = |text| {
        let accounts = accounts(Method::ErrorToken, &language, text);
        accounts.iter().map(|it| it.split(':').next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(
        accounts(Method::ErrorToken, &language, "x=(1 1);x=1;"),
        ["6: popped 4 states, shifted the error token, skipped 2 tokens to 1:8"]
    );
    assert_eq!(places("x==;x=;"), ["3", "7"]);
    assert_eq!(places("x==;x;x=1;"), ["3"]);
    assert_eq!(accounts(Method::ErrorToken, &language, "x=1;x 1"), ["7: stopped here"]);
}

#[test]
fn the_error_token_is_never_expected() {
    let language = lalrpop(STATEMENTS);
    let diagnostics = Method::ErrorToken.check(&Checker::new(&language), &Source::new("1;"));
    assert_eq!(diagnostics.unwrap()[0].expected(), ["end of input", "x"]);
}

#[test]
fn error_token_refuses_a_grammar_without_error_rules_even_on_valid_text() {
    let result =
        Method::ErrorToken.check(&Checker::new(&BuiltIn::Json.language()), &Source::new("1"));
    assert_eq!(result, Err(Refusal::NoErrorRules));
}

#[test]
fn insertion_deletes_only_what_nothing_admits() {
    let json = BuiltIn::Json.language();
    assert_eq!(fixed(Method::Insertion, &json, "[1 2 # ]]"), "[1, 2 ]");
}

#[test]
fn continuation_skips_to_an_anchor_where_insertion_invents() {
    let json = BuiltIn::Json.language();
    assert_eq!(fixed(Method::Continuation, &json, r#"{"a": [1 : 2}"#), r#"{"a": [1 ]}"#);
    assert!(fixed(Method::Insertion, &json, r#"{"a": [1 : 2}"#).contains(": 2"));
}

#[test]
fn least_error_edits_before_the_error_shows() {
    let json = BuiltIn::Json.language();
    assert_eq!(
        accounts(Method::LeastError, &json, r#"["a": 1, "b": 2}"#),
        ["1: replace `[` with `{`"]
    );
}

#[test]
fn least_error_has_limits() {
    let json = BuiltIn::Json.language();
    let edits = |text: String| {
        Method::LeastError.check(&Checker::new(&json), &Source::new(text)).map(|all| all.len())
    };
    assert_eq!(edits(format!("[{}1]", "1,".repeat(20_000))), Ok(0));
    assert_eq!(edits(format!("[{}]", "1,".repeat(9_999))), Ok(1));
    assert!(matches!(edits(format!("[{}]", "1,".repeat(10_000))), Err(Refusal::TooLong { .. })));
    // Half of the brackets become closing ones.
    assert_eq!(edits("[".repeat(100)), Ok(50));
    assert_eq!(edits("[".repeat(102)), Err(Refusal::TooManyEdits));
}

#[test]
fn patterns_rewrite_and_fall_back_on_insertion() {
    let pascal = BuiltIn::Pascal.language();
    assert_eq!(
        fixed(Method::Patterns, &pascal, "program p; begin if 1 <= i <= 7 then f end."),
        "program p; begin if (1 <= i) and (i <= 7) then f end."
    );
    assert_eq!(
        fixed(Method::Patterns, &pascal, "program p; begin if a then f; else g(1 end."),
        "program p; begin if a then f else g(1) end."
    );
}

#[test]
fn viable_suffix_has_two_ways() {
    let language = lalrpop(onward_grammars::VIABLE_SUFFIX);
    for method in [Method::ViableSuffix, Method::ViableSuffixReduce] {
        assert_eq!(accounts(method, &language, "aacbb"), ["3: supposed A, skipped 1 token to 1:4"]);
    }
}

#[test]
fn every_method_follows_javas_readings_and_passes_invalid_tokens() {
    let java = BuiltIn::Java.language();
    let text = "class A { void f() { int a = 1 #; record = (a, b) -> (L<L<T>>) a >> b; } }";
    for &method in Method::ALL.iter().filter(|&&method| method != Method::ErrorToken) {
        let diagnostics = method.check(&Checker::new(&java), &Source::new(text)).unwrap();
        let found: Vec<_> = diagnostics.iter().map(|diagnostic| diagnostic.found()).collect();
        // To know two symbols of the suffix, that way pops out of the block, whose `}` is then extra.
        let cascade = (method == Method::ViableSuffixReduce).then_some("}");
        assert_eq!(found, Vec::from_iter(["#"].into_iter().chain(cascade)), "{method}");
    }
}

#[test]
fn local_methods_end_on_deep_nesting_with_many_errors() {
    let json = BuiltIn::Json.language();
    let text = "[".repeat(100_000) + &"1 : ".repeat(300);
    let tokens = json.lexer().tokens(&text);
    let is_local = |method: &&Method| !matches!(method, Method::LeastError | Method::ErrorToken);
    for method in Method::ALL.iter().filter(is_local) {
        let run = method.run(json.tables(), json.guide(), &tokens, &text).unwrap();
        let is_sentence = |tokens: &[_]| onward::check(json.tables(), tokens.to_vec()).is_valid();
        assert_eq!(run.repaired().is_some_and(is_sentence), method.corrects(), "{method}");
    }
}
