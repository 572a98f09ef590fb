//! `check`, `fix` and a language server for a language of your own.
//!
//! ```no_run
//! # fn my_language() -> onward_check::Language { onward_check::example::nested() }
//! fn main() -> std::process::ExitCode {
//!     onward_command::Command::new("calc", my_language()).extensions(["calc"]).main()
//! }
//! ```
//!
//! That program takes `calc check --format sarif src/`, `calc fix --write` and `calc lsp`, with the
//! flags, formats and exit codes of the `onward` command, which is built on this crate. The language
//! comes from `onward_dropin::language` for a lalrpop parser, and from [`Language::from_fn`] for any other.
//!
//! This crate knows no parser generator, no particular language, and nothing of LR parsing.

// Most of what is `pub` here is reached only through `parts`, and clap would show its comments as help.
#![allow(missing_docs)]

mod args;
mod check;
mod command;
mod console;
mod diff;
mod files;
mod fix;
mod languages;
mod lsp;
mod patterns;
mod reading;
mod run;
mod walk;

pub use onward_check::{Diagnostic, Language};

pub use crate::command::Command;

/// What the `onward` command builds on. Not a stable interface.
#[doc(hidden)]
pub mod parts {
    pub use crate::args::*;
    pub use crate::check::run as check;
    pub use crate::console::{Console, Outcome, counted, quietly, say};
    pub use crate::files::Target;
    pub use crate::fix::run as fix;
    pub use crate::languages::{Choice, HIDDEN, Languages, Occasion, Problem};
    pub use crate::lsp::run as lsp;
    pub use crate::patterns::{FilePatterns, Here, Patterns};
    pub use crate::reading::read;
}
