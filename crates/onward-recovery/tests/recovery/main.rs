//! The classical recovery methods.

mod methods;
mod properties;
