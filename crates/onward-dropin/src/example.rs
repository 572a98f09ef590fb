//! The parser that the documentation's examples run on, glued by hand as the build script would.

use crate::errors::Errors;
use crate::glue::{self, Cause, Definition, Glue, Machine, Sentence, Tape};
use crate::options::Options;
use crate::parsed::Parsed;

/// `S → "(" S ")" | "x"`, in lalrpop's numbering.
static MACHINE: Machine = Machine::new(Definition {
    terminals: &[
        ("(", Some("("), r#""(""#),
        (")", Some(")"), r#"")""#),
        ("x", Some("x"), r#""x""#),
    ],
    repeated: &[],
    productions: &[Some(("S", 0, 3)), Some(("S", 0, 1)), None],
    gotos: &[(0, 1, &[(2, 4)])],
    states: 6,
    action: &|state, column| {
        [[3, 0, 4], [0, 0, 0], [3, 0, 4], [0, -2, 0], [0, 6, 0], [0, -1, 0]][state][column]
    },
    end_action: &|state| [0, -3, 0, -2, 0, -1][state],
});

/// Each character is a token, and a `ParseError` is just an offset.
#[derive(Debug, Default)]
pub struct NestedParser;

impl NestedParser {
    pub fn new() -> Self {
        Self
    }

    pub fn options<'a>() -> Options<'a, usize, char, ()> {
        glue::options(&MACHINE)
    }

    pub fn check(&self, text: &str) -> Result<(), Errors<usize>> {
        self.check_with(text, &Self::options())
    }

    pub fn check_with(
        &self,
        text: &str,
        options: &Options<'_, usize, char, ()>,
    ) -> Result<(), Errors<usize>> {
        GLUE.read_text(text, lex, |at| at, options, None)
    }

    pub fn scan(&self, text: &str) -> crate::Scan {
        GLUE.scan(lex(text), &Self::options())
    }

    /// The value is how deep the `x` lies.
    pub fn parse_recovering(&self, text: &str) -> Parsed<usize, usize, usize> {
        let (mut tape, options) = (Tape::default(), Self::options());
        match GLUE.read_text(text, lex, |at| at, &options, Some(&mut tape)) {
            Ok(()) => GLUE.unchanged(Ok(text.matches('(').count()), &options),
            Err(errors) => {
                let (make, depth) =
                    (|column| "()x".chars().nth(column), |all: Sentence<_, _>| Ok(all.len() / 2));
                GLUE.recover(errors, (tape, text), &make, depth, &options)
            }
        }
    }
}

static GLUE: Glue<usize, char, (), usize> = Glue {
    machine: &MACHINE,
    column: |&token| "()x".find(token),
    offset: |&location| Some(location),
    describe: |()| None,
    unexpected_token: |(start, ..), _| start,
    unexpected_end: |location, _| location,
    inspect: |location| Cause::At(location, location),
};

fn lex(text: &str) -> impl Iterator<Item = Result<(usize, char, usize), usize>> {
    let token = |(at, c)| if "()x".contains(c) { Ok((at, c, at + 1)) } else { Err(at) };
    text.char_indices().filter(|(_, c)| !c.is_whitespace()).map(token)
}
