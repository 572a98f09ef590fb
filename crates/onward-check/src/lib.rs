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
//! A [`Language`] is a [`Vocabulary`] with a [`Lexer`]. A caller with tokens of its own needs only
//! the vocabulary. Either way the errors travel the same four steps, in `src/road`: detect, group,
//! advise, word.
//!
//! # Invariants
//!
//! - This crate knows no files, no generator and no particular language.
//! - Valid text is lexed once, in batches, and this crate stores none of its tokens, unless it is
//!   to look for probable errors. A lexer may.
//!   Text with errors is lexed again, and its tokens are stored, if advice or grouping needs them.
//! - Advice changes a diagnostic's words and its place, never which there are or their spans.

mod applying;
mod checker;
#[cfg(feature = "regex")]
#[doc(hidden)]
pub mod dense;
#[cfg(feature = "regex")]
#[doc(hidden)]
pub mod example;
#[doc(hidden)]
pub mod fitting;
#[doc(hidden)]
pub mod image;
mod language;
mod learning;
mod lexer;
mod mend;
mod own_tokens;
mod probable;
mod recovered;
#[cfg(feature = "regex")]
mod regex_lexer;
mod road;
mod spans;
#[doc(hidden)]
pub mod stream;
mod vocabulary;

pub use onward_report::{
    Confidence, Diagnostic, Edit, Fix, Format, Note, Position, Severity, Source,
};

pub use crate::checker::Checker;
pub use crate::language::Language;
pub use crate::lexer::{Finding, Lexer};
pub use crate::mend::Mended;
pub use crate::recovered::Recovered;
#[cfg(feature = "regex")]
pub use crate::regex_lexer::{RegexError, RegexLexer};
pub use crate::vocabulary::Vocabulary;
