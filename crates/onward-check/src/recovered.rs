//! What a recovery method other than the engine's hands in.

use onward::SyntaxError;
use onward::advice::Repair;

/// An error that another recovery method met, and what it did to go on.
#[derive(Clone, Debug)]
pub struct Recovered {
    pub(crate) error: SyntaxError,
    pub(crate) account: String,
    pub(crate) repair: Option<Repair>,
}

impl Recovered {
    /// `account` says what was done, such as "skipped 3 tokens". A repair becomes the fix, and is
    /// told in its own words if its tokens can be spelled.
    pub fn new(error: SyntaxError, account: impl Into<String>, repair: Option<Repair>) -> Self {
        Self { error, account: account.into(), repair }
    }
}
