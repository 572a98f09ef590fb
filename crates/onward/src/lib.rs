//! Every syntax error in one run, with no cascades, from the tables of any LR parser.
//!
//! The driver runs ordinary LR tables. At an error it reports, forgets the stack, and goes on with
//! the set of all partial stacks that could apply. When that set runs empty, that is the next
//! error. So the input falls into maximal valid fragments, and **there are never more reports than
//! the fewest token edits that would make the input valid.**
//!
//! - [`TablesBuilder`] takes any generator's tables and gives checked [`Tables`].
//! - [`check`] takes a whole token stream, and [`Parser`] one [`Token`] at a time.
//! - [`StackSet`] is the engine under both.
//! - [`Forest`] gives a fragment's trees, and [`advice`] explains an error.
//!
//! # Invariants
//!
//! - This crate knows no files, no generator and no language, and needs only `alloc`.
//! - Tables are checked once, when built. No token stream makes the driver panic or loop.
//! - Time and memory are linear in the input, unless tokens with several readings make it
//!   ambiguous: they are then polynomial, as in a GLR parser. Nothing recurses on its depth.
//! - Advice never changes which errors are found.
//! - No result depends on a clock or on hash order.

#![no_std]

extern crate alloc;

pub mod advice;
#[doc(hidden)]
pub mod conventions;
#[doc(hidden)]
pub mod example;
mod forest;
mod hints;
mod ids;
mod keeper;
mod math;
#[doc(hidden)]
pub mod naming;
mod parser;
mod report;
mod sentences;
mod shortest;
mod stacks;
mod substrings;
mod tables;
#[doc(hidden)]
pub mod text;
mod token;
#[doc(hidden)]
pub mod wire;

pub use crate::forest::{Forest, Tree};
#[doc(hidden)]
pub use crate::hints::Example;
#[doc(hidden)]
pub use crate::hints::LexerHint;
pub use crate::hints::{Hints, HintsError};
pub use crate::ids::{Action, Item, NonterminalId, ProductionId, StateId, Symbol, TerminalId};
pub use crate::keeper::Keeper;
pub use crate::parser::{Parser, Restart, Status, check};
pub use crate::report::{Fragment, Report, SyntaxError};
pub use crate::sentences::Sentences;
pub use crate::stacks::StackSet;
pub use crate::tables::{TableError, Tables, TablesBuilder};
pub use crate::token::Token;
