//! The grammars and hints of Onward's built-in languages, as text.
//!
//! This folder is a crate so that the files travel with `cargo package` and `cargo install`.
