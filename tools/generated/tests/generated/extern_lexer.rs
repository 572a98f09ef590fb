//! The drop-in on the user's own tokens.

use std::iter;

use lalrpop_util::ParseError;
use onward_generated::fixtures::brackets::NestParser;
use onward_generated::fixtures::declarations::DeclarationsParser;
use onward_generated::fixtures::offsets::PairsParser;
use onward_generated::fixtures::{Opaque, Place, Word};

/// One word for each character: `T` is a type, a letter a name, and `?` an error.
fn words(text: &str) -> impl Iterator<Item = Result<(Place, Word<'_>, Place), Opaque>> {
    text.char_indices().filter(|&(_, c)| c != ' ').map(|(at, c)| {
        let word = match c {
            '?' => return Err(Opaque),
            'T' => Word::Type,
            'a'..='z' => Word::Name(&text[at..=at]),
            _ => Word::Mark(c),
        };
        Ok((Place(at), word, Place(at + 1)))
    })
}

type Letter = Result<(u32, char, u32), Option<char>>;

/// One token for each character, and an error for each capital.
fn letters(text: &str) -> impl Iterator<Item = Letter> + use<'_> {
    let letter =
        |(c, at): (char, u32)| if c.is_uppercase() { Err(Some(c)) } else { Ok((at, c, at + 1)) };
    text.chars().zip(0..).map(letter)
}

#[test]
fn any_location_and_error_type_will_do() {
    let parser = DeclarationsParser::new();
    let parse_all = |text| parser.parse_all::<u8, _, _, _>("stored", || words(text));
    assert_eq!(parse_all("T*a; a=b;").unwrap(), "stored");
    assert_eq!(
        parse_all("T ? a; a=b=; T%a; a=").unwrap_err().to_string(),
        "Place(1): invalid token\n\
         Place(10): expected `;`, found `=`\n\
         Place(14): expected `*` or a name, found an unknown token\n\
         Place(20): expected a name, found end of input"
    );
}

#[test]
fn locations_can_be_mapped_to_offsets() {
    let options = DeclarationsParser::options().offsets(|place: &Place| place.0);
    let checked = DeclarationsParser::new().check_with::<u8, _, _>("", words("T ?? a;;"), &options);
    let spans: Vec<_> = checked.unwrap_err().iter().map(|error| error.span()).collect();
    assert_eq!(spans, [Some(1..5), Some(7..8)]);
}

#[test]
fn a_name_may_be_a_type() {
    let count = |text, options| {
        let checked = DeclarationsParser::new().check_with::<u8, _, _>("", words(text), &options);
        checked.map_or_else(|errors| errors.len(), |()| 0)
    };
    let options = DeclarationsParser::options;
    assert_eq!(count("t*a; t=b; u v;", options()), 2);
    assert_eq!(count("t*a; t=b; u v;", options().reading("NAME", "TYPE")), 0);
    let is_t = |word: &Word<'_>| matches!(word, Word::Name("t"));
    assert_eq!(count("t*a; t=b; u v;", options().reading_if("NAME", "TYPE", is_t)), 1);
}

#[test]
fn tokens_need_no_locations() {
    let parser = NestParser::new();
    assert_eq!(parser.parse_all(|| "((x))".chars()).unwrap(), 2);
    assert_eq!(
        parser.check("(()))x)".chars()).unwrap_err().to_string(),
        "expected `(` or `x`, found `)`\nexpected `)` or end of input, found `x`"
    );
}

#[test]
fn a_lexer_error_is_reported_once() {
    let errors = PairsParser::new().parse_all(|| letters("aXYZbabQ$")).unwrap_err();
    assert_eq!(errors.to_string(), "byte 1: invalid token\nbyte 7: invalid token");
    assert!(errors.is_complete());
    assert_eq!(errors.into_parse_errors()[0], ParseError::User { error: Some('X') });
}

#[test]
fn located_lexer_errors_that_lie_apart_are_two() {
    let span = |error: &Option<char>| Some(if *error == Some('X') { 1..2 } else { 3..4 });
    let options = PairsParser::options().error_spans(span);
    let tokens = [Ok((0, 'a', 1)), Err(Some('X')), Err(Some('X')), Err(Some('Y')), Ok((4, '$', 5))];
    assert_eq!(PairsParser::new().check_with(tokens, &options).unwrap_err().len(), 2);
}

#[test]
fn a_stuck_lexer_cannot_hang_a_check() {
    let endless: [&[Letter]; 4] =
        [&[Err(None)], &[Ok((3, '%', 3))], &[Ok((3, '$', 3))], &[Err(None), Ok((3, 'a', 3))]];
    for tail in endless {
        let tokens = letters("bab").chain(tail.iter().copied().cycle());
        let errors = PairsParser::new().check(tokens).unwrap_err();
        assert_eq!((errors.len(), errors.is_complete()), (2, false), "{errors}");
    }
    let unlocated = NestParser::new().check(iter::repeat(Err("stuck"))).unwrap_err();
    assert_eq!(unlocated.to_string(), "stuck");
}

#[test]
fn errors_in_different_places_have_no_limit() {
    let errors = PairsParser::new().check(letters(&"abX".repeat(5_000))).unwrap_err();
    assert_eq!((errors.len(), errors.is_complete()), (5_000, true));
}
