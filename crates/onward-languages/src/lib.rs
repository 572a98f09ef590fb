//! Where languages come from: those [built in](BuiltIn), and users' [grammar files](GrammarFile).
//!
//! ```
//! use onward_check::{Checker, Source};
//! use onward_languages::BuiltIn;
//!
//! let json = BuiltIn::Json.language();
//! let diagnostics = Checker::new(&json).check(&Source::new(r#"{"a" 1, "b": [2 3]}"#));
//! let messages: Vec<_> = diagnostics.iter().map(|diagnostic| diagnostic.message()).collect();
//! assert_eq!(messages, ["expected `:`, found `1`", "expected `,` or `]`, found `3`"]);
//! ```
//!
//! This crate is the only one that knows every generator and every language. It never knows a
//! command line.

mod bison;
mod built_in;
mod cache;
mod grammar_file;
mod lalrpop;
mod lexer_file;
mod reading;

/// Call this first in `main`, so that lalrpop's messages come back in a [`LoadError`] and are not
/// printed.
pub use onward_lalrpop::child_main;
#[doc(hidden)]
pub use onward_lalrpop::child_main_with;

pub use crate::built_in::BuiltIn;
#[doc(hidden)]
pub use crate::built_in::JSON_COMMENTS;
pub use crate::grammar_file::{GrammarFile, with_hints_file};
pub use crate::reading::LoadError;
