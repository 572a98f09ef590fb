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
//! assert_eq!(diagnostics[0].message(), "a `(` is not closed with `)`");
//! # Ok::<(), onward_check::RegexError>(())
//! ```
//!
//! A [`Language`] is a [`Vocabulary`] with a [`Lexer`]. Any [function](Language::from_fn) from text
//! to [`Tokens`] is a lexer, and a caller who has only the tokens of one text needs only the vocabulary.
//! Either way the errors go through the same four steps: detect, group, advise, word.
//!
//! | Folder | Job |
//! |---|---|
//! | `language` | What is known of a grammar, and the image that stores it |
//! | `lexing` | The interface of a lexer, and lexers made of regular expressions or of a function |
//! | `tokens` | The way in for a lexer that cannot run again |
//! | `road` | The four steps from tokens to diagnostics |
//! | `fixing` | Applying fixes, and finding the errors that show only then |
//!
//! # Invariants
//!
//! - This crate knows no files, no generator and no particular language.
//! - Valid text is lexed once, in batches, and this crate stores none of its tokens, unless it is
//!   to look for probable errors. A lexer may.
//!   Text with errors is lexed again, and its tokens are stored, if advice or grouping needs them.
//! - Turning advice off changes a diagnostic's words and its place, never which there are or their spans.

mod checker;
#[cfg(feature = "regex")]
#[doc(hidden)]
pub mod example;
#[doc(hidden)]
pub mod fitting;
mod fixing;
mod language;
mod lexing;
mod recovered;
mod road;
mod spans;
mod tokens;

pub use onward_report::{
    Confidence, Diagnostic, Edit, Fix, Format, Note, Position, Severity, Source,
};

pub use crate::checker::Checker;
pub use crate::fixing::mend::Mended;
pub use crate::language::Language;
pub use crate::language::vocabulary::Vocabulary;
#[cfg(feature = "regex")]
#[doc(hidden)]
pub use crate::lexing::dense;
#[cfg(feature = "regex")]
pub use crate::lexing::regex::{RegexError, RegexLexer};
pub use crate::lexing::{Finding, Lexer};
pub use crate::recovered::Recovered;
pub use crate::tokens::list::Tokens;
#[doc(hidden)]
pub use crate::{language::image, tokens::stream};
#[doc(hidden)]
pub use crate::{
    lexing::function::FnLexer, lexing::probing::spellings as spellings_from_lexer, road::Wanted,
    tokens::learning::spellings as spellings_from_input,
};
