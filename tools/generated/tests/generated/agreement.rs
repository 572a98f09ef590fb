//! Onward's verdict and first error are those of the parser that lalrpop generates.

use std::fmt::Debug;

use lalrpop_util::ParseError;
use onward::{Sentences, Tables, TerminalId, Token};
use onward_dropin::Errors;
use onward_generated::{Kind, RANDOM, json, pascal, pascal_tokens};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

fn imported(grammar: &str) -> Tables {
    onward_lalrpop::generate(grammar).unwrap()[0].tables().unwrap()
}

/// Sentences, each after up to three edits that bring in tokens of `alphabet`.
fn inputs(tables: &Tables, alphabet: &[TerminalId], count: usize) -> Vec<Vec<TerminalId>> {
    let (sentences, mut rng) = (Sentences::new(tables), StdRng::seed_from_u64(2));
    let input = |index: usize| {
        let mut input = sentences.generate(index % 90, |n| rng.random_range(0..n)).unwrap();
        for _ in 0..index % 4 {
            let start = rng.random_range(0..=input.len());
            let end = input.len().min(start + rng.random_range(0..2));
            let token = alphabet[rng.random_range(0..alphabet.len())];
            input.splice(start..end, rng.random_bool(0.6).then_some(token));
        }
        input
    };
    (0..count).map(input).collect()
}

/// The index of the first offending token.
fn first_error(tables: &Tables, input: &[TerminalId]) -> Option<usize> {
    let report = onward::check(tables, input.iter().map(|&terminal| Token::new(terminal, 0..0)));
    report.errors().first().map(|error| error.index())
}

/// The same by lalrpop, whose tokens start at `starts`.
fn index_of<T: Debug>(error: &ParseError<usize, T, &str>, starts: &[usize]) -> usize {
    match error {
        ParseError::UnrecognizedToken { token, .. } => starts.binary_search(&token.0).unwrap(),
        ParseError::UnrecognizedEof { .. } => starts.len(),
        _ => panic!("not a syntax error: {error:?}"),
    }
}

/// Compares the engine and the drop-in with `parsed`. Returns whether the input is valid.
fn assert_agreement<T: Debug + PartialEq>(
    tables: &Tables,
    (input, starts): (&[TerminalId], &[usize]),
    parsed: Result<(), ParseError<usize, T, &str>>,
    checked: Result<(), Errors<ParseError<usize, T, &str>>>,
) -> bool {
    let parsed = parsed.err();
    assert_eq!(
        first_error(tables, input),
        parsed.as_ref().map(|e| index_of(e, starts)),
        "{input:?}"
    );
    let checked = checked.err().map(|errors| errors.into_parse_errors().remove(0));
    match (&parsed, &checked) {
        // lalrpop lists what fits after any reductions that it made before it saw the error.
        (
            Some(ParseError::UnrecognizedToken { token, expected: some }),
            Some(ParseError::UnrecognizedToken { token: same, expected: all }),
        ) => {
            assert!(token == same && some.iter().all(|t| all.contains(t)), "{parsed:?} {checked:?}")
        }
        (
            Some(ParseError::UnrecognizedEof { location, expected: some }),
            Some(ParseError::UnrecognizedEof { location: same, expected: all }),
        ) => assert!(
            location == same && some.iter().all(|t| all.contains(t)),
            "{parsed:?} {checked:?}"
        ),
        _ => assert_eq!(parsed, checked),
    }
    parsed.is_none()
}

fn assert_both_verdicts(verdicts: impl Iterator<Item = bool>) {
    let (valid, broken): (Vec<_>, Vec<_>) = verdicts.partition(|&valid| valid);
    assert!(valid.len() > 100 && broken.len() > 100, "{} and {}", valid.len(), broken.len());
}

/// Every input of up to five tokens.
fn short_inputs(alphabet: &[TerminalId]) -> Vec<Vec<TerminalId>> {
    let mut inputs = vec![Vec::new()];
    let mut next = 0;
    while inputs[next].len() < 5 {
        let longer: Vec<_> = alphabet.iter().map(|&t| [&inputs[next][..], &[t]].concat()).collect();
        inputs.extend(longer);
        next += 1;
    }
    inputs
}

#[test]
fn random_grammars() {
    for grammar in RANDOM {
        println!("{}", grammar.text);
        let tables = imported(grammar.text);
        assert!(tables.to_portable() == (grammar.tables)().to_portable());
        let alphabet: Vec<_> = tables.terminals().skip(1).collect();
        let inputs = [short_inputs(&alphabet), inputs(&tables, &alphabet, 1_000)].concat();
        assert_both_verdicts(inputs.iter().map(|input| {
            let starts: Vec<_> = (0..input.len()).collect();
            assert_agreement(
                &tables,
                (input, &starts),
                (grammar.parse)(input),
                (grammar.check)(input),
            )
        }));
    }
}

#[test]
fn pascal_tokens() {
    let (tables, parser) = (imported(onward_grammars::PASCAL), pascal_tokens::ProgramParser::new());
    let alphabet: Vec<_> = tables.terminals().skip(1).collect();
    assert_both_verdicts(inputs(&tables, &alphabet, 10_000).iter().map(|input| {
        let tokens = || Kind::stream(input.iter().copied());
        let starts: Vec<_> = (0..input.len()).collect();
        assert_agreement(&tables, (input, &starts), parser.parse(tokens()), parser.check(tokens()))
    }));
}

/// Inputs with their text, and where each token starts in it. `samples` spell the token classes.
fn texts(tables: &Tables, samples: &[(&str, &str)]) -> Vec<(Vec<TerminalId>, String, Vec<usize>)> {
    let spell = |terminal| {
        let sample = samples.iter().find(|sample| sample.0 == tables.terminal_name(terminal));
        tables.spelling(terminal).or(sample.map(|sample| sample.1))
    };
    let alphabet: Vec<_> = tables.terminals().filter(|&t| spell(t).is_some()).collect();
    let with_text = |input: Vec<TerminalId>| {
        let (mut text, mut starts) = (String::new(), Vec::new());
        for &terminal in &input {
            starts.push(text.len());
            text.extend([spell(terminal).unwrap(), " "]);
        }
        (input, text, starts)
    };
    inputs(tables, &alphabet, 2_000).into_iter().map(with_text).collect()
}

#[test]
fn json_text() {
    let (tables, parser) = (imported(onward_grammars::JSON), json::TextParser::new());
    assert!(tables.to_portable() == json::TextParser::tables().to_portable());
    let texts = texts(&tables, &[("STRING", "\"é\""), ("NUMBER", "-1.5")]);
    assert_both_verdicts(texts.iter().map(|(input, text, starts)| {
        assert_agreement(&tables, (input, starts), parser.parse(text), parser.check(text))
    }));
}

#[test]
fn pascal_text() {
    let (tables, parser) = (imported(onward_grammars::PASCAL), pascal::ProgramParser::new());
    assert!(tables.to_portable() == pascal::ProgramParser::tables().to_portable());
    let samples = [("IDENTIFIER", "x"), ("INTEGER", "1"), ("REAL", "1e5"), ("STRING", "'s'")];
    assert_both_verdicts(texts(&tables, &samples).iter().map(|(input, text, starts)| {
        assert_agreement(&tables, (input, starts), parser.parse(text), parser.check(text))
    }));
}

#[test]
fn the_parsers_of_random_grammars_accept_what_is_made_of_any_input() {
    for random in RANDOM {
        let tables = (random.tables)();
        let alphabet: Vec<_> = tables.terminals().skip(1).collect();
        for input in inputs(tables, &alphabet, 60) {
            let parsed = (random.recover)(&input);
            assert!(parsed.value().is_some(), "{input:?} in\n{}", random.text);
            assert_eq!(parsed.errors().is_none(), (random.parse)(&input).is_ok(), "{input:?}");
        }
    }
}
