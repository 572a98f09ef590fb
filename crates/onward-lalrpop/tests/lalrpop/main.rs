//! Reading and extending what lalrpop generates.

#[cfg(feature = "generate")]
mod damaged;
#[cfg(feature = "generate")]
mod extend;
#[cfg(feature = "generate")]
mod import;
