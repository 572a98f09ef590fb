//! What a method did with one input.

use std::ops::Range;

use onward::advice::Repair;
use onward::{Symbol, SyntaxError, Token};

use crate::driver::Driver;

/// The result of a whole run.
#[derive(Clone, Debug)]
pub struct Run {
    recoveries: Vec<Recovery>,
    repaired: Option<Vec<Token>>,
}

/// One report: an error, and the way past it.
#[derive(Clone, Debug)]
pub struct Recovery {
    pub(crate) error: SyntaxError,
    pub(crate) remedy: Remedy,
}

/// What a method did about an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// It changed the tokens.
    Repaired(Repair),
    /// It changed the stack.
    #[non_exhaustive]
    Resynchronised {
        /// How many states it took off.
        popped: usize,
        /// The symbol that it then pushed without having read it.
        supposed: Option<Symbol>,
        /// The numbers of the tokens that it did not check.
        skipped: Range<usize>,
    },
    /// It found no way on, and left the rest of the input unchecked.
    Stopped,
}

impl Run {
    pub(crate) fn new(recoveries: Vec<Recovery>, driver: &Driver<'_>) -> Self {
        Self { repaired: apply(&recoveries, driver), recoveries }
    }

    /// The reports, in order. There are none exactly if the input is a sentence.
    pub fn recoveries(&self) -> &[Recovery] {
        &self.recoveries
    }

    /// The tokens with all repairs made: a sentence. Inserted tokens have empty spans.
    ///
    /// `None` if some error got no repair. A method that [corrects](crate::Method::corrects) leaves
    /// one only where resolved conflicts have led the parser into a dead end.
    pub fn repaired(&self) -> Option<&[Token]> {
        self.repaired.as_deref()
    }
}

impl Recovery {
    /// Where the method reports the error, and what could have come there.
    pub fn error(&self) -> &SyntaxError {
        &self.error
    }

    /// What it did.
    pub fn remedy(&self) -> &Remedy {
        &self.remedy
    }
}

fn apply(recoveries: &[Recovery], driver: &Driver<'_>) -> Option<Vec<Token>> {
    let (mut repaired, mut done) = (Vec::new(), 0);
    for recovery in recoveries {
        let Remedy::Repaired(repair) = &recovery.remedy else { return None };
        repaired.extend(driver.repaired(repair, done..repair.tokens().end));
        done = repair.tokens().end;
    }
    repaired.extend_from_slice(&driver.tokens[done..]);
    Some(repaired)
}
