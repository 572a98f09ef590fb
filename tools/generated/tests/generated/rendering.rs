//! The drop-in's diagnostics, with their advice.

use onward_dropin::Diagnostic;
use onward_generated::fixtures::brackets::NestParser;
use onward_generated::fixtures::offsets::PairsParser;
use onward_generated::fixtures::statements::StatementsParser;
use onward_generated::pascal::ProgramParser;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

/// `text` after the first fix of each diagnostic.
fn fixed(text: &str, diagnostics: &[Diagnostic]) -> String {
    let mut text = text.to_owned();
    for edit in diagnostics.iter().flat_map(|diagnostic| diagnostic.fixes()[0].edits()).rev() {
        text.replace_range(edit.span(), edit.text());
    }
    text
}

#[test]
fn fixes_mend_the_text() {
    let parser = ProgramParser::new();
    let text = "program p;\nvar x: integer\nbegin\n  if x > 1 write(x);\n  x := (x + 1\nend.\n";
    let diagnostics = parser.parse_all(text).unwrap_err().diagnostics(text);
    assert_eq!(diagnostics.len(), 3);
    assert!(!diagnostics[2].context().is_empty());
    let fixed = fixed(text, &diagnostics);
    assert!(parser.parse(&fixed).is_ok() && fixed.contains("x > 1 then write"), "{fixed}");
}

#[test]
fn names_spellings_and_hints_reach_the_diagnostics() {
    let text = "let a 1; let b = [1; type 2;";
    let options = StatementsParser::options().name("name", "a \"name\"").spelling("=", ":=");
    let options = options.hints("inside Value \"this list\"").unwrap();
    let errors = StatementsParser::new().check_with(&mut Vec::new(), text, &options).unwrap_err();
    let diagnostics = errors.diagnostics(text);
    assert_eq!(diagnostics[0].message(), "missing `:=` between `a` and `1`");
    assert_eq!(diagnostics[1].context()[0].message(), "in this list");
    assert_eq!(diagnostics[2].message(), "expected a \"name\", found `2`");
    assert!(options.hints("inside Nothing \"this\"").is_err());
}

#[test]
fn errors_without_offsets_are_plain_lines() {
    let errors = NestParser::new().check("(x".chars()).unwrap_err();
    let shown = errors.render("in\u{1b}put", "(x");
    assert_eq!(shown, "error: expected `)`, found end of input\n --> in\\u{1b}put\n\n");
    assert_eq!(errors.diagnostics("(x").len(), 1);
}

#[test]
fn a_lexer_error_is_shown_between_its_neighbours() {
    let text = "\u{feff}a  ?? b$";
    let tokens = [Ok((3, 'a', 4)), Err(Some('?')), Ok((9, 'b', 10)), Ok((10, '$', 11))];
    let shown = PairsParser::new().check(tokens).unwrap_err().render("input", text);
    assert!(
        shown.starts_with("error[invalid-token]: `??` is not a valid token\n --> input:1:4\n"),
        "{shown}"
    );
}

#[test]
fn a_stuck_lexer_gives_no_error_at_the_end() {
    let tokens = [Ok((0, 'a', 1))].into_iter().chain(std::iter::repeat(Err(None)));
    let errors = PairsParser::new().check(tokens).unwrap_err();
    assert_eq!(errors.diagnostics("a?b$").len(), 1);
    assert!(errors.render("input", "a?b$").ends_with("the rest of the input was not checked\n"));
}

#[test]
fn an_unknown_token_is_shown_by_its_text() {
    let errors =
        PairsParser::new().check([(0, 'a', 1), (1, '%', 2), (2, 'b', 3), (3, '$', 4)]).unwrap_err();
    assert_eq!(errors.diagnostics("a%b$")[0].message(), "`%` is not a valid token");
}

#[test]
fn no_fix_drops_a_token_that_has_no_text() {
    let errors = PairsParser::new().check([(0, 'a', 1), (1, 'a', 1), (1, '$', 2)]).unwrap_err();
    let fixes = errors.diagnostics("a$").remove(0).fixes().to_vec();
    assert!(fixes.iter().all(|fix| !fix.message().contains("``")), "{fixes:?}");
}

#[test]
fn any_spans_can_be_rendered() {
    let mut rng = StdRng::seed_from_u64(3);
    for _ in 0..2_000 {
        let text = ["", "é→ a\r\nb $", "\u{feff}ab ab\n\n$"][rng.random_range(0..3)];
        let token = |_| {
            let [start, end] = [(); 2].map(|()| rng.random_range(0..20));
            let token = ['a', 'b', '$', '%', '?'][rng.random_range(0..5)];
            if token == '?' { Err(None) } else { Ok((start, token, end)) }
        };
        let tokens: Vec<_> = (0..8).map(token).collect();
        if let Err(errors) = PairsParser::new().check(tokens) {
            assert!(errors.render("input", text).starts_with("error"));
        }
    }
}
