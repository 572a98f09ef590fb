//! The readers of grammars and lexers.

#[cfg(all(feature = "bison", feature = "lrlex"))]
mod bison;
#[cfg(all(feature = "bison", feature = "flex", feature = "grmtools"))]
mod flex;
#[cfg(feature = "grmtools")]
mod grmtools;
#[cfg(all(feature = "grmtools", feature = "lrlex"))]
mod lex;
