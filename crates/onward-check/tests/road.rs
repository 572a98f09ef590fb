//! Each way onto the road, and each kind of mistake that comes off it.

use std::borrow::Cow;
use std::convert::Infallible;

use onward::{SyntaxError, Token};
use onward_check::example::nested;
use onward_check::{Checker, Diagnostic, Finding, Language, Lexer, Recovered, Source, Vocabulary};

fn codes(diagnostics: &[Diagnostic]) -> Vec<&str> {
    diagnostics.iter().map(Diagnostic::code).collect()
}

fn check(text: &str) -> Vec<Diagnostic> {
    Checker::new(&nested()).check(&Source::new(text))
}

#[test]
fn each_kind_of_mistake_has_its_code() {
    assert!(check("((x))").is_empty());
    assert_eq!(codes(&check("(x x)")), ["syntax"]);
    assert_eq!(codes(&check("(x")), ["unexpected-end"]);
    assert_eq!(codes(&check("(?)")), ["invalid-token"]);
    assert_eq!(codes(&check("(\n<<<<<<< a\nx\n=======\n(x)\n>>>>>>> b\n)")), ["merge-conflict"]);
    assert_eq!(codes(&check("(\u{1}\u{2}\u{3}\u{0})")), ["binary-file"]);
    assert_eq!(codes(&check("(((\nwhat is all this talk about\nx)))")), ["not-code"]);
}

#[test]
fn a_caller_with_its_own_tokens_gets_the_same_diagnostics() {
    let (language, source) =
        (nested(), Source::new("((x x)\n)))))))))))))))))) ((((((((((((((((((()"));
    let tokens = language.lexer().tokens(source.text());
    let report = onward::check(language.tables(), tokens.iter().copied());
    let expected = Checker::new(&language).check(&source);
    let plain = Checker::new(&language).forget(true).check(&source);
    assert_eq!((plain.len(), expected.len()), (3, 5));

    let vocabulary = Vocabulary::new(language.name(), Cow::Owned(language.tables().clone()));
    let own = vocabulary.check(&source, tokens.iter().copied().collect());
    let said = |all: &[Diagnostic]| {
        all.iter().map(|it| (it.span(), it.message().to_owned())).collect::<Vec<_>>()
    };
    assert_eq!(said(&own), said(&expected));
    assert_eq!(Checker::new(&language).explain(&source, tokens, report.errors()), plain);
}

#[test]
fn a_callers_spans_need_not_fit_the_text() {
    let vocabulary = Vocabulary::new("a term", Cow::Owned(onward::example::nested()));
    let close = vocabulary.tables().terminal(")").unwrap();
    let tokens = [Token::new(close, 1..900), Token::invalid(0..1)];
    let report = onward::check(vocabulary.tables(), tokens);
    let diagnostics = vocabulary.explain(&Source::new("é)"), &tokens, report.errors(), &|_| None);
    assert_eq!(diagnostics[0].span(), 0..3);
}

#[test]
fn another_method_is_named_in_its_messages() {
    let language = nested();
    let recover = |tokens: &[Token]| {
        let error = SyntaxError::new(tokens, 2, Vec::from_iter(language.tables().terminal(")")));
        Ok::<_, Infallible>(vec![Recovered::new(error, "skipped 1 token", None)])
    };
    let Ok(told) = Checker::new(&language).check_with(&Source::new("(x x)"), "panic", recover);
    assert_eq!(told[0].message(), "expected `)`, found `x` (panic: skipped 1 token)");
}

/// Finds fault with every `x`.
struct Fussy(Language);

impl Lexer for Fussy {
    fn scan(&self, text: &str, emit: &mut dyn FnMut(&[Token])) -> Vec<Finding> {
        self.0.lexer().scan(text, emit);
        text.match_indices('x').map(|(at, _)| Finding::new("fussy", "an x", at..at + 1)).collect()
    }
}

#[test]
fn a_finding_within_the_stretch_of_an_error_is_dropped() {
    let language = Language::new("a term", onward::example::nested(), Fussy(nested()));
    let check = |text| Checker::new(&language).check(&Source::new(text));
    assert_eq!(codes(&check("(x)")), ["fussy"]);
    assert_eq!(codes(&check("(x x)")), ["syntax"]);
    assert_eq!(codes(&check(") ((x))")), ["syntax", "fussy"]);
}

#[test]
fn a_rule_may_match_bytes_but_a_token_never_ends_inside_a_character() {
    use onward_check::{Lexer, RegexLexer};

    // As lalrpop writes `"[^"]*"` and `.` without its `unicode` feature.
    let rules = [r#"(?:"(?-u:[\x00-!\#-\xFF])*")"#, r"(?-u:[\x00-\x09\x0B-\xFF])"];
    let lexer =
        RegexLexer::new(rules.map(|rule| (rule, Some(onward::TerminalId::new(1))))).unwrap();
    let tokens: Vec<_> =
        lexer.tokens("\"é\";é").iter().map(|it| (it.span(), it.is_invalid())).collect();
    assert_eq!(tokens, [(0..4, false), (4..5, false), (5..7, true)]);
}
