//! Grammars that use lalrpop's features in awkward ways, for the drop-in's tests.

parsers! {
    /// An `extern` lexer without locations.
    pub brackets;
    /// An `extern` lexer of [`Word`]s.
    pub declarations;
    /// An `extern` lexer of [`Lexeme`]s, whose actions hand them back.
    pub echo;
    /// An `extern` lexer with `u32` offsets.
    pub offsets;
    /// The built-in lexer, and most features of rules.
    pub statements;
    /// Actions that fail.
    pub toy;
    /// Actions that check whole lists, and keywords with names that are not their spellings.
    pub validating;
}

pub mod toy_lexer;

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

/// Tokens with their locations.
pub type Seen<'t> = Vec<(usize, Lexeme<'t>, usize)>;

/// A token whose patterns take many forms.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Lexeme<'t> {
    Mark(char),
    Brace {
        opens: bool,
    },
    Key(Key),
    /// Its pattern matches through the reference, and is no expression.
    Shared(&'t Key),
    Name(&'t str),
    Number(u8),
}

/// A keyword.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum Key {
    If,
    Do,
}

impl std::fmt::Display for Lexeme<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Mark(mark) => write!(f, "{mark}"),
            Self::Brace { opens } => f.write_str(if *opens { "{" } else { "}" }),
            Self::Key(_) => f.write_str("I"),
            Self::Shared(_) => f.write_str("D"),
            Self::Name(name) => f.write_str(name),
            Self::Number(number) => write!(f, "{number}"),
        }
    }
}
