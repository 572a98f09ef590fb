//! Enough of C and C++ to tell what a flex action does to the scanner.
//!
//! `words` expands the file's macros, and `syntax` parses what they leave. `program` finds the few
//! statements that bear on tokens and start states, and `run` follows those for one lexeme. No code is
//! compiled, and nothing outside the scanner is touched: any other call just gives an unknown value.

pub(super) mod program;
pub(super) mod run;
pub(super) mod syntax;
pub(super) mod words;
