//! Onward for the yacc family: tables from grmtools and bison, and tokens from lrlex and flex.
//!
//! Read a [`Grammar`], then ask it for [`tables`](Grammar::tables) to run your own tokens on, or
//! give it a lrlex file and get a whole [`language`](Grammar::language).
//!
//! ```
//! # #[cfg(all(feature = "grmtools", feature = "lrlex"))] {
//! use onward_check::{Checker, Source};
//! use onward_yacc::Grammar;
//!
//! let grammar = Grammar::from_grmtools("%%\nSum: Sum '+' 'INT' | 'INT';", None).unwrap();
//! let language = grammar.language("sums", "%%\n[0-9]+ 'INT'\n\\+ '+'\n\\s+ ;").unwrap();
//! let source = Source::new("1 + + 2 + 3 4");
//! assert_eq!(Checker::new(&language).check(&source).len(), 2);
//! # }
//! ```
//!
//! The features `grmtools`, `bison`, `flex` and `lrlex` are independent, and all on by default.
//!
//! # Invariants
//!
//! - The tables are the generator's own, with conflicts resolved as it resolved them, so the first
//!   error is where its parser finds it. Error rules are left out unless asked for, and no action
//!   runs.
//! - Up to the first lexical error, the tokens are exactly those of lrlex or of flex.
//! - Input that cannot be read gives an [`Error`], never other tables.
//! - This crate opens no file and renders nothing.

// With only some of the features, parts of the shared model go unused.
#![cfg_attr(
    not(all(feature = "bison", feature = "flex", feature = "grmtools", feature = "lrlex")),
    allow(unused)
)]

#[cfg(feature = "bison")]
mod bison;
mod error;
#[cfg(feature = "flex")]
mod flex;
mod grammar;
#[cfg(feature = "grmtools")]
mod grmtools;
#[cfg(feature = "lrlex")]
mod lex;
mod literals;

#[cfg(feature = "bison")]
#[doc(hidden)]
pub use crate::bison::Skeleton;
pub use crate::error::Error;
#[cfg(feature = "flex")]
pub use crate::flex::{Flex, FlexLexer};
pub use crate::grammar::Grammar;
#[cfg(feature = "lrlex")]
pub use crate::lex::LrlexLexer;
#[cfg(feature = "lrlex")]
#[doc(hidden)]
pub use crate::lex::is_flex_file;
