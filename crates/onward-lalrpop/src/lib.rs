//! Onward's tables from lalrpop grammars.
//!
//! lalrpop exposes no tables, so the Rust that it generates is the source. [`read()`] takes the
//! output of lalrpop 0.19 to 0.23, and `generate` runs lalrpop first.
//!
//! In a build script, [`extend_out_dir`] gives each generated `FooParser` the methods `parse_all`
//! and `check`, which report every syntax error. The `onward-dropin` crate describes them.
//!
//! # Invariants
//!
//! - The tables are lalrpop's own, less the `!` rules. This crate builds no LR automaton.
//! - Output that is cut short or has an unknown shape is an [`Error`], never wrong tables.
//! - Extending a file only adds to it: `parse` stays as lalrpop wrote it.
//! - Reading takes time linear in the file and runs none of the grammar's code.
//!
//! This crate never knows how errors are found or rendered.

#[cfg(feature = "generate")]
mod child;
mod error;
mod extend;
#[cfg(feature = "generate")]
mod generate;
mod grammar;
mod read;
mod spelling;

#[cfg(feature = "generate")]
pub use child::{child_main, child_main_with, generate_in_child};
pub use error::{Error, ErrorKind};
pub use extend::{extend, extend_file, extend_out_dir};
#[cfg(feature = "generate")]
pub use extend::{process_root, process_src};
#[cfg(feature = "generate")]
pub use generate::generate;
pub use grammar::{Grammar, read};
