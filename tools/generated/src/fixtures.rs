//! Grammars that use lalrpop's features in awkward ways, for the drop-in's tests.

parsers! {
    /// An `extern` lexer without locations.
    pub brackets;
    /// An `extern` lexer of [`Word`]s.
    pub declarations;
    /// An `extern` lexer with `u32` offsets.
    pub offsets;
    /// The built-in lexer, and most features of rules.
    pub statements;
}

/// A location that is neither `Copy`, nor comparable, nor an offset.
#[derive(Clone, Debug, Default)]
pub struct Place(pub usize);

/// An error without any trait.
pub struct Opaque;

/// A token that borrows from the text.
#[derive(Clone, Debug)]
pub enum Word<'t> {
    /// The grammar knows only `;`, `*` and `=`.
    Mark(char),
    /// A name, which may be that of a type.
    Name(&'t str),
    /// A type.
    Type,
}
