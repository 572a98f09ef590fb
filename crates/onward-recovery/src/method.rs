//! The methods by name, and why one may not apply.

use std::fmt;

use onward::advice::Guide;
use onward::{Tables, Token};

use crate::driver::Driver;
use crate::methods::{continuation, error_token, insertion, panic, patterns, viable_suffix};
use crate::{Run, least_error};

/// A way to go on after a syntax error. `docs/recovery.md` describes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Skips to a synchronising token, and unwinds the stack until that fits.
    Panic,
    /// yacc's method, for tables that have [`Tables::ERROR_TOKEN`].
    ErrorToken,
    /// Makes the cheapest insertion that admits the offending token, or else deletes it.
    Insertion,
    /// Röhrich's correction: skips to a token that fits somewhere along the cheapest way to finish
    /// the input, and inserts the way there.
    Continuation,
    /// Makes the fewest insertions, deletions and replacements that give a sentence.
    LeastError,
    /// Applies the first repair pattern that parses, or else acts as [`Method::Insertion`].
    Patterns,
    /// Supposes the next symbol of the viable suffix read, and skips to what can follow it.
    ViableSuffix,
    /// Supposes the same, and skips to a phrase that reduces to the symbol after it.
    ViableSuffixReduce,
}

/// Why a method gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The tables never shift [`Tables::ERROR_TOKEN`].
    #[error("error-token recovery needs a grammar with `!` or `error` rules, and this has none")]
    NoErrorRules,
    /// The input is past the length that [`Method::LeastError`] takes.
    #[error(
        "least-error recovery takes at most {} tokens, and this input has {tokens}",
        least_error::MAX_TOKENS
    )]
    #[non_exhaustive]
    TooLong {
        /// The length of the input.
        tokens: usize,
    },
    /// The search of [`Method::LeastError`] ran out of steps.
    #[error(
        "least-error recovery reached its limit of {} steps; it suits inputs of up to {} tokens, \
         and longer ones whose mistakes lie apart",
        least_error::MAX_STEPS,
        least_error::MAX_CHART_TOKENS
    )]
    TooManyEdits,
    /// A local method went over very deep stacks too often.
    #[error("this recovery method reached its limit of work: too many errors, nested too deeply")]
    TooMuchWork,
}

impl Method {
    /// All of them.
    pub const ALL: &[Self] = &[
        Self::Panic,
        Self::ErrorToken,
        Self::Insertion,
        Self::Continuation,
        Self::LeastError,
        Self::Patterns,
        Self::ViableSuffix,
        Self::ViableSuffixReduce,
    ];

    /// Its name on a command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Panic => "panic",
            Self::ErrorToken => "error-token",
            Self::Insertion => "insertion",
            Self::Continuation => "continuation",
            Self::LeastError => "least-error",
            Self::Patterns => "patterns",
            Self::ViableSuffix => "viable-suffix",
            Self::ViableSuffixReduce => "viable-suffix-reduce",
        }
    }

    /// The method with this name.
    pub fn for_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|method| method.name() == name)
    }

    /// Whether it turns the input into a sentence. The others only change the parser's state.
    pub fn corrects(self) -> bool {
        matches!(self, Self::Insertion | Self::Continuation | Self::LeastError | Self::Patterns)
    }

    /// Checks that the method can run on these tables.
    ///
    /// # Errors
    ///
    /// If it needs error rules that they lack.
    pub fn applies_to(self, tables: &Tables) -> Result<(), Refusal> {
        match self {
            Self::ErrorToken => error_token::terminal(tables).map(drop),
            _ => Ok(()),
        }
    }

    /// Parses a whole input. `text` is what the tokens' spans point into, or empty; only patterns
    /// that name a spelling read it.
    ///
    /// # Errors
    ///
    /// If the method does not [apply](Self::applies_to), or the input is past its limit.
    pub fn run(
        self,
        tables: &Tables,
        guide: &Guide,
        tokens: &[Token],
        text: &str,
    ) -> Result<Run, Refusal> {
        let mut driver = Driver::new(tables, guide, tokens);
        let recoveries = match self {
            Self::Panic => {
                let sync = panic::synchronising(tables, guide.hints());
                driver.run(|driver| panic::recover(driver, &sync))
            }
            Self::ErrorToken => {
                let error = error_token::terminal(tables)?;
                driver.run(|driver| error_token::recover(driver, error))
            }
            Self::Insertion => driver.run(insertion::recover),
            Self::Continuation => driver.run(continuation::recover),
            Self::LeastError => least_error::correct(&mut driver),
            Self::Patterns => driver.run(|driver| patterns::recover(driver, text)),
            Self::ViableSuffix => driver.run(viable_suffix::skip_to_first),
            Self::ViableSuffixReduce => driver.run(viable_suffix::skip_to_phrase),
        }?;
        Ok(Run::new(recoveries, &driver))
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
