//! Why tables were refused.

use alloc::string::String;
use core::fmt;

/// Tables that are inconsistent, too large or damaged. The message names the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableError(pub(super) String);

impl fmt::Display for TableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl core::error::Error for TableError {}

/// Returns a [`TableError`] with the formatted message unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err($crate::tables::error::TableError(alloc::format!($($message)+)));
        }
    };
}
pub(super) use ensure;
