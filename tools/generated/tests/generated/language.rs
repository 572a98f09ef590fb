//! A parser with an `extern` lexer gets the help that a built-in language does.

use std::cell::Cell;

use onward_check::Checker;
use onward_dropin::{Confidence, Diagnostic, Language, Source};
use onward_generated::fixtures::toy::FileParser;
use onward_generated::fixtures::toy_lexer::{Fault, lex};
use onward_generated::fixtures::validating::NamesParser;

fn toy() -> Language {
    onward_dropin::language("toy", |text| {
        let options = FileParser::options().error_spans(|fault: &Fault| fault.1.clone());
        FileParser::new().scan_with(lex(text), &options)
    })
}

/// What `parse_recovering` shows, and what a language does with and without the errors' spans.
fn all_ways(text: &str) -> [Vec<Diagnostic>; 3] {
    let options = FileParser::options().text(text).error_spans(|fault: &Fault| fault.1.clone());
    let parsed = FileParser::new().parse_recovering_with(|| lex(text), &options);
    let plain = onward_dropin::language("toy", |text| FileParser::new().scan(lex(text)));
    let check = |language| Checker::new(&language).check(&Source::new(text));
    [parsed.errors().unwrap().diagnostics(text), check(toy()), check(plain)]
}

fn helped(text: &str, all: &[Diagnostic]) -> String {
    let [only] = all else { panic!("{all:#?}") };
    Source::new(text).edited(only.help().unwrap().edits()).unwrap().text().into()
}

#[test]
fn help_closes_a_string() {
    let text = "say(\"hi);\nwave(a);\nbow(b);\n";
    for all in all_ways(text) {
        assert_eq!(helped(text, &all), text.replace("hi", "hi\""));
        assert_eq!(all[0].message(), "string is not closed");
    }
}

#[test]
fn no_string_is_closed_by_a_guess_before_text_that_is_not_known() {
    let [recorded, ..] = all_ways("say(\"hi); % unknown\nwave(a);\n");
    assert!(recorded[0].help().is_none_or(|it| it.message() != "close the string"));
}

#[test]
fn mistakes_are_named() {
    for (text, kind, start) in [
        ("box a { p: ; }\n", "missing", "missing a kind"),
        ("wave(a);\nbox\n", "unfinished", "this item is unfinished"),
    ] {
        for all in all_ways(text) {
            assert!(all[0].message().starts_with(start) && all[0].help().is_none(), "{all:#?}");
            assert_eq!((all.len(), all[0].kind()), (1, Some(kind)));
        }
    }
}

#[test]
fn an_action_s_error_has_a_code_of_its_own() {
    let [all, ..] = all_ways("box a { p: t; }\nbox b { p: t; p: t; }\nsay(a;\nwave(b);\n");
    let said: Vec<_> = all.iter().map(|it| (it.code(), it.span().start)).collect();
    assert_eq!(said, [("action", 16), ("syntax", 43)]);
}

#[test]
fn a_stuck_lexer_is_started_again() {
    let text = "say(a) &;\nwave(a)\nbow(b);\n";
    let [_, located, plain] = all_ways(text);
    assert_eq!([located.len(), plain.len(), plain[0].span().start], [2, 2, 7]);
    let mended = Checker::new(&toy()).mend_with(Source::new(text), Confidence::Likely);
    assert_eq!(mended.remaining(), 0);
}

#[test]
fn spellings_are_learnt_from_the_lexer_or_else_from_the_input() {
    let scan = |text: &str| NamesParser::new().scan(&Cell::new(0), lex(text));
    let language = onward_dropin::language("names", scan);
    let spelling = |name| language.tables().spelling(language.tables().terminal(name).unwrap());
    let spellings = ["paint_keyword", "KW_STOP", "SEMI", "NAME"].map(spelling);
    assert_eq!(spellings, [Some("paint"), Some("stop"), Some(";"), None]);

    for (text, options) in [
        ("piant a;\nstop;\n", NamesParser::options().lexer(scan)),
        ("paint b;\npiant a;\n", NamesParser::options()),
    ] {
        let errors = NamesParser::new().check_with(&Cell::new(0), lex(text), &options).unwrap_err();
        assert_eq!(helped(text, &errors.diagnostics(text)), text.replace("piant", "paint"));
    }
}

#[test]
fn the_owner_s_diagnostics_are_sorted_in_and_hold_back_no_fix() {
    let language = toy().with_checks(|text| {
        let own = |(at, _)| Diagnostic::new("rude", "no bowing", at..at + 1_000);
        text.match_indices("bow").map(own).collect()
    });
    let source = Source::new("bow(a);\nsay(a);\nsay(b)\nsay(c);\nbow(b);\n");
    let all = Checker::new(&language).check(&source);
    assert_eq!(Vec::from_iter(all.iter().map(Diagnostic::code)), ["rude", "syntax", "rude"]);
    assert_eq!(all[0].span(), 0..source.text().len());
    let mended = Checker::new(&language).mend_with(source, Confidence::Likely);
    assert_eq!((mended.fixed(), mended.remaining()), (1, 2));
}
