//! The one table model that every generator fills.

mod actions;
mod alphabet;
mod automaton;
mod builder;
mod embedded;
mod error;
mod grammar;
mod loops;
mod model;
mod packed;
mod portable;
mod steps;
mod terminal_set;

pub use self::builder::TablesBuilder;
pub use self::error::TableError;
pub use self::model::Tables;
pub(crate) use self::packed::Lists;
pub(crate) use self::steps::{Row, Step, StepsView};
pub(crate) use self::terminal_set::TerminalSet;
