//! Every syntax error from an existing lalrpop parser, with no change to its grammar, lexer or AST.
//!
//! In build.rs, `onward_lalrpop::process_root()` takes the place of `lalrpop::process_root()`. Each
//! generated `FooParser` then has these methods, whose types this crate holds:
//!
//! | Method | Takes | Gives |
//! |---|---|---|
//! | `parse_all` | what `parse` takes, but for an `extern` lexer a closure that makes the tokens | what `parse` gives, or [`Errors`] |
//! | `check` | what `parse` takes | `()` or [`Errors`], and runs no action |
//! | `parse_recovering` | what `parse_all` takes | the errors, and the value all the same: [`Parsed`] |
//! | `scan` | what `parse` takes | the tokens as a [`Scan`], to make a whole language of the parser |
//! | `parse_all_with`, `check_with`, `parse_recovering_with`, `scan_with` | the same, and then [`&Options`](Options) | the same |
//! | `FooParser::options` | | the default [`Options`] |
//! | `FooParser::tables` | | the [`Tables`], for use with the `onward` crate |
//!
//! ```
//! # use onward_dropin::example::NestedParser;
//! // pub Nested: () = { "(" Nested ")", "x" };
//! let text = "(()))x)";
//! let errors = NestedParser::new().check(text).unwrap_err();
//! assert_eq!(errors.len(), 2);
//! # #[cfg(feature = "render")]
//! eprint!("{}", errors.render("input.txt", text));
//! ```
//!
//! # Invariants
//!
//! - On valid input `parse_all` is one call of `parse`. The tables are built at the first check.
//! - `parse_recovering` never shows the failure of an action on tokens that it has changed.
//! - No lexer error ends a check, and a lexer that repeats one for ever cannot hang it.
//! - This crate never knows `lalrpop-util`, so it suits every version of that. The added code hands
//!   it functions that make and inspect a `ParseError`.

mod definition;
mod errors;
#[doc(hidden)]
pub mod example;
#[cfg(feature = "codespan-reporting")]
mod for_codespan;
#[cfg(feature = "miette")]
mod for_miette;
#[doc(hidden)]
pub mod glue;
mod machine;
mod mend;
mod message;
mod options;
mod parsed;
#[cfg(feature = "render")]
mod render;
mod scan;
mod vocabularies;

pub use onward::{HintsError, Tables};
#[cfg(feature = "render")]
pub use onward_check::{
    Confidence, Diagnostic, Edit, Fix, Format, Language, Note, Position, Severity, Source,
};

pub use crate::errors::{Error, Errors};
pub use crate::options::Options;
pub use crate::parsed::{Invented, Parsed};
pub use crate::scan::Scan;
#[cfg(feature = "render")]
pub use crate::scan::language;
