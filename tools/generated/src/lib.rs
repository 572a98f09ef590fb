//! Parsers that lalrpop really generated and rustc compiled, each with the drop-in added.
//!
//! They are the oracle for Onward's verdicts and first errors, and the peer in its benchmarks.
//!
//! ```
//! use onward_generated::{Kind, pascal, pascal_tokens};
//!
//! assert!(pascal::ProgramParser::new().parse("program p; begin end.").is_ok());
//!
//! let tables = pascal::ProgramParser::tables();
//! let names = ["program", "IDENTIFIER", ";", "begin", "end", "."];
//! let tokens = Kind::stream(names.map(|name| tables.terminal(name).unwrap()));
//! assert!(pascal_tokens::ProgramParser::new().parse(tokens).is_ok());
//! ```

#[macro_use]
mod parsers;
pub mod fixtures;

use onward::{Tables, TerminalId};
use onward_dropin::{Errors, Parsed};

parsers! {
    /// The shipped JSON grammar, with the built-in lexer.
    pub json;
    /// The shipped Pascal grammar, with the built-in lexer.
    pub pascal;
    /// The same rules, with their empty actions, on a [stream](Kind::stream) of tokens.
    pub pascal_tokens;
}

macro_rules! kinds {
    ($($variant:ident),*) => {
        /// A token of [`pascal_tokens`] or of a [`Random`] grammar. `Tn` is the terminal with id n
        /// in the tables of [`pascal`], or of that grammar.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[allow(missing_docs)]
        pub enum Kind { $($variant),* }

        const KINDS: &[Kind] = &[$(Kind::$variant),*];
    };
}
include!(concat!(env!("OUT_DIR"), "/kind.rs"));

impl Kind {
    /// Terminals as a generated parser takes them. The token at index i spans `i..i + 1`.
    pub fn stream(
        terminals: impl IntoIterator<Item = TerminalId>,
    ) -> impl Iterator<Item = (usize, Self, usize)> {
        terminals.into_iter().enumerate().map(|(at, id)| (at, KINDS[id.index() - 1], at + 1))
    }
}

/// The error of a parser that takes [`Kind`]s.
pub type ParseError = lalrpop_util::ParseError<usize, Kind, &'static str>;

/// A small random grammar, and its parser.
#[derive(Debug)]
pub struct Random {
    /// The `.lalrpop` file.
    pub text: &'static str,
    /// lalrpop's parser.
    pub parse: fn(&[TerminalId]) -> Result<(), ParseError>,
    /// The drop-in's check.
    pub check: fn(&[TerminalId]) -> Result<(), Errors<ParseError>>,
    /// The drop-in's repair, and lalrpop's parser on that.
    pub recover: fn(&[TerminalId]) -> Parsed<(), usize, ParseError>,
    /// The drop-in's tables.
    pub tables: fn() -> &'static Tables,
}

macro_rules! random {
    ($($name:ident),*) => {
        parsers! { $($name;)* }

        /// Seeded grammars without conflicts. Some have useless rules.
        pub const RANDOM: &[Random] = &[$(Random {
            text: include_str!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".lalrpop")),
            parse: |input| $name::N0Parser::new().parse(Kind::stream(input.iter().copied())),
            check: |input| $name::N0Parser::new().check(Kind::stream(input.iter().copied())),
            recover: |input| $name::N0Parser::new().parse_recovering(|| Kind::stream(input.iter().copied())),
            tables: $name::N0Parser::tables,
        }),*];
    };
}
include!(concat!(env!("OUT_DIR"), "/random.rs"));
