//! The classical ways to go on after a syntax error, on the same tables and tokens as Onward's own.
//!
//! Each [`Method`] guesses what was meant, so none keeps the engine's promise. They are here to be
//! compared with it, and for callers who need a whole sentence back.
//!
//! ```
//! # let tables = onward::example::nested();
//! # let tokens = onward::example::tokens(&tables, "(()");
//! use onward::Hints;
//! use onward::advice::Guide;
//! use onward_recovery::Method;
//!
//! // S → "(" S ")" | "x", and the tokens of "(()"
//! let guide = Guide::new(&tables, Hints::new(&tables));
//! let run = Method::Insertion.run(&tables, &guide, &tokens, "")?;
//! assert_eq!(run.recoveries().len(), 2);
//!
//! let name = |token: &onward::Token| tables.terminal_name(token.readings()[0]);
//! assert_eq!(run.repaired().unwrap().iter().map(name).collect::<String>(), "((x))");
//! # Ok::<(), onward_recovery::Refusal>(())
//! ```
//!
//! # Invariants
//!
//! - Every method ends on every input: a recovery reads or drops at least one token, and a run
//!   past its budget of work is a [`Refusal`].
//! - Up to the first error, each local method reads the input exactly as the engine does.
//! - Every insertion and rewrite is tried on the tables before it is made.
//! - The S and E tables, viable suffixes and pattern matching are those of [`onward::advice`].
//!
//! This crate knows no files, no generator and no language.

mod diagnostics;
mod driver;
mod least_error;
mod method;
mod methods;
mod run;
mod stacks;

pub use crate::method::{Method, Refusal};
pub use crate::run::{Recovery, Remedy, Run};
