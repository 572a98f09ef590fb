//! A tree every time, whatever the actions refuse.

use std::cell::Cell;

use onward_dropin::{Options, Parsed};
use onward_generated::fixtures::toy::FileParser;
use onward_generated::fixtures::toy_lexer::{Fault, Tok, lex};
use onward_generated::fixtures::validating::NamesParser;

type Tree<'t> = Parsed<Vec<String>, usize, lalrpop_util::ParseError<usize, Tok<'t>, Fault>>;

fn options(text: &str) -> Options<'_, usize, Tok<'_>, Fault> {
    FileParser::options().text(text).error_spans(|fault: &Fault| fault.1.clone())
}

fn recover(text: &str) -> Tree<'_> {
    FileParser::new().parse_recovering_with(|| lex(text), &options(text))
}

/// The items, and whether each error is an action's.
fn outcome(text: &str) -> (String, Vec<bool>) {
    let parsed = recover(text);
    let errors = parsed.errors().into_iter().flatten().map(|error| error.is_from_action());
    (parsed.value().unwrap().join("; "), errors.collect())
}

#[test]
fn an_unclosed_string_joins_no_lines() {
    let (items, errors) = outcome("say(\"hi);\nwave(a);\nbow(b);\n");
    assert!(items.ends_with("wave(a); bow(b)") && !items.contains("(wave"), "{items}");
    assert!(!errors.contains(&true));
}

#[test]
fn an_unfinished_line_is_dropped_but_one_that_goes_on_is_mended() {
    assert_eq!(outcome("say(a,\nwave(b);\nbow(b);\n"), ("wave(b); bow(b)".into(), vec![false]));
    assert_eq!(outcome("say(a,\n    b;\nbow(b);\n").0, "say(a, b); bow(b)");
    assert_eq!(outcome("say(a)\nwave(b);\n").0, "say(a); wave(b)");
}

#[test]
fn a_name_is_invented_before_a_keyword() {
    let text = "wave(a);\nsay(a,";
    let (items, errors) = outcome(text);
    assert!(items.starts_with("wave(a)") && errors == [false], "{items}");
    assert!(recover(text).invented().iter().all(|it| it.terminal() != "stop"));
}

#[test]
fn a_real_failure_costs_only_its_element_and_later_ones_are_reported_too() {
    let text = "box a { p: t; }\nbox b { p: t; p: t; }\nsay(a;\nwave(stop, b);\nbow(stop);\n";
    let items = r#"box a ["p"]; say(a); wave(b); bow()"#;
    assert_eq!(outcome(text), (items.into(), vec![true, true, true, false]));
    let parsed = recover(text);
    let first = &parsed.errors().unwrap()[0];
    assert_eq!((first.message(), first.span()), ("slot p twice", Some(16..37)));
    assert_eq!(parsed.dropped()[0], 16..37);
    assert_eq!(
        outcome("say(stop); say(a, stop); wave(b);").0,
        "say(); wave(b)".replace("; w", "; say(a); w")
    );
}

#[test]
fn all_that_a_stuck_lexer_has_lost_counts_as_dropped() {
    let text = "say(a) & b;\nwave(a);\nbow(b);\n";
    let parsed = recover(text);
    assert_eq!((parsed.dropped().len(), &parsed.dropped()[0]), (1, &(7..28)));
    assert!(parsed.is_changed(12..20) && !parsed.is_changed(0..3));
    assert!(FileParser::new().parse_recovering(|| lex(text)).is_changed(12..20));
}

#[test]
fn a_lexer_that_can_resume_loses_nothing() {
    let text = "say(a) & b;\nwave(a);\nbow(b);\n";
    let resume = |base: usize| {
        lex(&text[base..]).map(move |item| match item {
            Ok((start, token, end)) => Ok((base + start, token, base + end)),
            Err(Fault(cause, span)) => {
                Err(Fault(cause, span.map(|it| base + it.start..base + it.end)))
            }
        })
    };
    let parsed =
        FileParser::new().parse_recovering_with(|| lex(text), &options(text).resume(resume));
    assert!(parsed.value().unwrap().join("; ").ends_with("wave(a); bow(b)"));
    assert!(parsed.errors().unwrap().is_complete() && !parsed.is_changed(13..20));
}

#[test]
fn no_literal_is_copied_and_no_name_where_it_collides() {
    let text = "paint #fff;\npaint ;\n";
    assert_eq!(outcome(text), ("paint, 3 digits".into(), vec![false]));
    assert!(recover(text).invented().is_empty());
    let (items, errors) = outcome("box p { p: t; : t; }\n");
    assert!(items.starts_with(r#"box p ["p""#) && errors == [false], "{items}");
    assert_eq!(outcome("box p { p: p; : p; }\n").0, r#"box p ["p"]"#);
}

#[test]
fn a_failure_or_a_panic_on_an_invented_token_is_never_shown() {
    for (text, items) in [("box b { p: t; : t; }", r#"box b ["p"]"#), ("paint ;\nsay();", "say()")]
    {
        let options =
            options(text).token("name", || Tok::Name("p")).token("colour", || Tok::Colour("#f"));
        let parsed = FileParser::new().parse_recovering_with(|| lex(text), &options);
        assert_eq!(parsed.value().unwrap().join("; "), items);
        assert_eq!((parsed.errors().unwrap().len(), parsed.invented().len()), (1, 0));
    }
}

#[test]
fn an_action_that_checks_a_whole_list_costs_one_element_and_bounded_work() {
    let names = |text: &str| {
        let (runs, options) =
            (Cell::new(0), NamesParser::options().error_spans(|it: &Fault| it.1.clone()));
        let parsed = NamesParser::new().parse_recovering_with(&runs, || lex(text), &options);
        (
            parsed.value().map(|it| it.join(" ")),
            parsed.errors().map_or(0, |it| it.len()),
            runs.get(),
        )
    };
    assert_eq!(names("paint a; paint b;"), (Some("a b".into()), 0, 2));
    assert_eq!(names("paint a; paint a; paint b; paint b; paint c;"), (Some("a b c".into()), 2, 8));
    assert_eq!(names("paint a; paint end;"), (Some("a".into()), 1, 3));
    let unique: String = (0..200).map(|n| format!("paint a{n};")).collect();
    assert!(names(&unique.repeat(2)).2 <= 16 * 400);
}

#[test]
fn every_prefix_and_every_lost_character_leaves_a_tree_and_no_action_error() {
    let text =
        "box a {\n  p: t;\n  q: [(t, { r: \"s\"; })];\n}\nsay(\"hi\", a);\npaint #fff;\nwave();\n";
    for at in 0..text.len() {
        for broken in [text[..at].to_owned(), [&text[..at], &text[at + 1..]].concat()] {
            assert!(!outcome(&broken).1.contains(&true), "{broken}");
        }
    }
}

#[test]
fn an_option_gives_the_message_of_an_error() {
    let options = FileParser::options().error_messages(|fault: &Fault| fault.0.to_uppercase());
    let errors = FileParser::new().check_with(lex("say(\"a"), &options).unwrap_err();
    assert_eq!(errors[0].message(), "STRING IS NOT CLOSED");
}

#[test]
fn an_unclosed_string_that_cannot_be_made_costs_only_its_line() {
    assert_eq!(outcome("box a {\n  p: \"t;\n  q: t;\n}\nwave(b);\n").0, r#"box a ["q"]; wave(b)"#);
    // The next line starts no element here, so the call is kept.
    assert!(outcome("say(a, \"hi\n);\nwave(b);\n").0.starts_with("say(a"));
}

#[test]
fn an_action_is_not_believed_about_a_token_that_is_still_being_typed() {
    assert_eq!(outcome("say(a, stopw").1, [false]);
    assert_eq!(outcome("say(a, stopw\n").1, [true, false]);
}
