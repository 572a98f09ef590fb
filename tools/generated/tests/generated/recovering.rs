//! A value from broken input.

use std::cell::Cell;

use onward_dropin::Parsed;
use onward_generated::fixtures::brackets::NestParser;
use onward_generated::fixtures::echo::BlockParser;
use onward_generated::fixtures::statements::{StatementsParser, ValueParser};
use onward_generated::fixtures::{Key, Lexeme, Seen};

type Error<'t> = lalrpop_util::ParseError<usize, Lexeme<'t>, &'static str>;

/// One token for each character, and an error for `?`.
fn lex(text: &str) -> impl Iterator<Item = Result<(usize, Lexeme<'_>, usize), &'static str>> {
    text.char_indices().filter(|&(_, c)| c != ' ').map(move |(at, c)| {
        let lexeme = match c {
            '?' => return Err("no questions"),
            '{' | '}' => Lexeme::Brace { opens: c == '{' },
            'I' => Lexeme::Key(Key::If),
            'D' => Lexeme::Shared(&Key::Do),
            'a'..='z' => Lexeme::Name(&text[at..=at]),
            '0'..='9' => Lexeme::Number(c as u8 - b'0'),
            _ => Lexeme::Mark(c),
        };
        Ok((at, lexeme, at + 1))
    })
}

fn recover(text: &str) -> Parsed<Seen<'_>, usize, Error<'_>> {
    BlockParser::new().parse_recovering(&Cell::new(0), || lex(text))
}

fn shown(parsed: &Parsed<Seen<'_>, usize, Error<'_>>) -> String {
    parsed.value().unwrap().iter().map(|token| token.1.to_string()).collect()
}

#[test]
fn a_token_is_made_from_its_pattern_and_has_no_width() {
    let parsed = recover("D;f(1)  g(2);{");
    assert_eq!(shown(&parsed), "D;f(1);g(2);{}");
    let invented: Vec<_> =
        parsed.invented().iter().map(|it| (it.terminal(), *it.location())).collect();
    assert_eq!(invented, [(";", 6), ("}", 14)]);
    assert_eq!(parsed.value().unwrap()[6], (6, Lexeme::Mark(';'), 6));
    assert!(parsed.is_changed(2..6) && !parsed.is_changed(8..12));
}

#[test]
fn a_literal_is_inserted_only_if_an_option_gives_it() {
    assert_eq!(shown(&recover("f(7); g();")), "f(7);");

    let parsed = recover("D; g(); D;");
    assert_eq!(shown(&parsed).replace("{}", ""), "D;D;");
    assert!(parsed.is_changed(3..7));

    let options = BlockParser::options().token("NUMBER", || Lexeme::Number(3));
    let parsed =
        BlockParser::new().parse_recovering_with(&Cell::new(0), || lex("f(7); g();"), &options);
    assert_eq!(shown(&parsed), "f(7);g(3);");
}

#[test]
fn a_statement_that_is_beyond_repair_is_dropped() {
    let parsed = recover("{ a(1); b(2,,, ? % I I ,,, 2 2 2 2 ) ) ) ( ( ; c(3); } d(4);");
    let shown = shown(&parsed);
    assert!(shown.starts_with("{a(1);") && shown.ends_with("c(3);}d(4);"), "{shown}");
}

#[test]
fn an_unknown_token_is_shown_by_its_text() {
    let parsed = recover("f(1%);");
    assert_eq!(parsed.errors().unwrap()[0].message(), "expected `)` or `,`, found `%`");
    assert_eq!((parsed.dropped().len(), &parsed.dropped()[0]), (1, &(3..4)));
}

#[test]
fn any_input_gives_a_sentence_of_its_own_tokens_and_runs_each_action_once() {
    let mut seed = 1u32;
    let mut below = |bound: usize| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 16) as usize % bound
    };
    let (parser, alphabet) = (BlockParser::new(), "(),;{}IDab12?%");
    for round in 0..400 {
        let mut text = "a(1,2);{I1b(2);{D;}}I2{}".repeat(1 + round % 3);
        for _ in 0..[0, 1, 2, 5, 60][round % 5] {
            let (at, new) = (below(text.len()), below(alphabet.len()));
            text.replace_range(at..at + below(2), &alphabet[new..new + below(2)]);
        }
        let (count, again) = (Cell::new(0), Cell::new(0));
        let parsed = parser.parse_recovering(&count, || lex(&text));
        let seen = parsed.value().unwrap_or_else(|| panic!("no value for {text}"));
        assert_eq!(parser.parse(&again, seen.clone()).as_ref(), Ok(seen), "{text}");
        assert_eq!(count, again, "{text}");

        let checked = parser.check(&again, lex(&text)).err().map(|errors| errors.to_string());
        assert_eq!(parsed.errors().map(ToString::to_string), checked, "{text}");
        if checked.is_none() {
            assert_eq!(parser.parse(&again, lex(&text)).as_ref(), Ok(seen), "{text}");
        }

        let is_kept = |at: &usize| !parsed.dropped().iter().any(|span| span.contains(at));
        let kept: Seen<'_> = lex(&text).flatten().filter(|token| is_kept(&token.0)).collect();
        let (new, real): (Seen<'_>, Seen<'_>) = seen.iter().partition(|token| token.0 == token.2);
        assert_eq!((real, new.len()), (kept, parsed.invented().len()), "{text}");
        assert!(seen.windows(2).all(|pair| pair[0].2 <= pair[1].0), "{text}");
    }
}

#[test]
fn a_great_many_errors_and_a_deep_stack_end_with_a_value() {
    for text in ["a(1) ".repeat(3_000), "{".repeat(2_000), ") ? 1".repeat(3_000)] {
        assert!(recover(&text).value().is_some());
    }
    assert_eq!(NestParser::new().parse_recovering(|| "(((x".chars()).value(), Some(&3));
    let stuck = NestParser::new().parse_recovering(|| std::iter::repeat(Err("stuck")));
    assert_eq!((stuck.value(), stuck.errors().unwrap().is_complete()), (Some(&0), false));
}

#[test]
fn error_rules_see_no_error_and_placeholders_pass_the_lexer() {
    let mut log = Vec::new();
    let text = "let a = ; { 1 } let = 2; let c = [1, $ 2];";
    let (value, errors) = StatementsParser::new().parse_recovering(&mut log, text).into_parts();
    assert!(value.is_some() && errors.is_some());
    assert!(log.len() >= 3 && log.iter().all(|&entry| entry == "let"), "{log:?}");
}

#[test]
fn a_failed_action_leaves_no_value_only_outside_all_lists() {
    for (text, value, count) in
        [("300", None, 1), ("[300]", Some(()), 1), ("[300, 1 2]", Some(()), 2)]
    {
        let parsed = ValueParser::new().parse_recovering(&mut Vec::new(), text);
        let errors = parsed.errors().unwrap();
        assert_eq!((parsed.value(), errors.len()), (value.as_ref(), count), "{text}");
        assert_eq!(errors[0].message(), "too large");
    }
}
