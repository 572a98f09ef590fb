//! Java's lexer, grammar and checks.

mod cases;
mod properties;
