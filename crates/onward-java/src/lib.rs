//! Java SE 25 for Onward: the lexer, the tables, and the checks that javac's parser makes beside
//! its grammar.
//!
//! # Invariants
//!
//! - A token's readings depend on its own text only, never on the parser or on its neighbours.
//! - One lexical mistake is one invalid token, and scanning takes linear time whatever the text.
//! - A check reports only what is wrong whichever way the file's other mistakes are mended.
//! - Nothing that javac 25 compiles without preview features is reported.
//!
//! This crate never knows about files, encodings or how diagnostics are shown.

mod checks;
mod escapes;
mod fault;
mod kind;
mod lexer;
mod scan;

use onward::Tables;
use onward_check::Language;

/// The Java language, with tables that were made when this crate was built.
///
/// ```
/// let java = onward_java::language();
/// assert!(java.tables().terminal("instanceof").is_some());
/// ```
pub fn language() -> Language {
    Language::new("Java", tables(), lexer::JavaLexer)
        .with_built_in_hints(onward_grammars::JAVA_HINTS, onward_grammars::JAVA_STATISTICS)
}

fn tables() -> Tables {
    static IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/tables.bin"));
    Tables::from_image(IMAGE).expect("the build script wrote the image with this version of onward")
}
