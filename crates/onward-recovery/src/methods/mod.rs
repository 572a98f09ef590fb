//! The local methods. Each is a function from the parser at an error to its next step.

pub(crate) mod continuation;
pub(crate) mod error_token;
pub(crate) mod insertion;
pub(crate) mod panic;
pub(crate) mod patterns;
pub(crate) mod viable_suffix;
