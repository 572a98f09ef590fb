//! Text in, diagnostics out: the engine, a lexer and advice put together.
//!
//! ```
//! # let tables = onward::example::nested();
//! use onward_check::{Checker, Language, RegexLexer};
//! use onward_report::Source;
//!
//! // S → "(" S ")" | "x"
//! let rules = [(r"\(", "("), (r"\)", ")"), ("x", "x")].map(|(re, name)| (re, tables.terminal(name)));
//! let language = Language::new("nested", tables, RegexLexer::new(rules)?);
//! let diagnostics = Checker::new(&language).check(&Source::new("((x)"));
//! assert_eq!(diagnostics[0].message(), "expected `)`, found end of input");
//! # Ok::<(), onward_check::RegexError>(())
//! ```
//!
//! # Invariants
//!
//! - This crate knows no files, no generator and no particular language.
//! - Valid text is lexed once, in batches, and its tokens are never stored.
//! - Advice changes the words of a diagnostic, never which there are or where.

mod checker;
mod conflicts;
mod explain;
mod fixes;
mod floods;
mod language;
mod lexer;
mod mend;
mod names;
mod recovered;
mod regex_lexer;
mod spans;
mod words;

pub use onward_report::{Diagnostic, Format, Source};

pub use crate::checker::Checker;
pub use crate::language::Language;
pub use crate::lexer::{Finding, Lexer};
pub use crate::mend::Mended;
pub use crate::recovered::Recovered;
pub use crate::regex_lexer::{RegexError, RegexLexer};
