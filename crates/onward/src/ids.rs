//! A newtype for each kind of index into the tables.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u16);

        impl $name {
            /// The id with this index. An index past the limits gives an id that no tables accept.
            pub const fn new(index: usize) -> Self {
                Self(if index < u16::MAX as usize { index as u16 } else { u16::MAX })
            }

            /// The index, counted from 0.
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A state of the LR automaton. State 0 is the start state.
    StateId
}
id! {
    /// A terminal of the grammar.
    TerminalId
}
id! {
    /// A nonterminal of the grammar.
    NonterminalId
}
id! {
    /// A production of the grammar.
    ProductionId
}

impl StateId {
    /// The state in which a parse begins.
    pub const START: Self = Self(0);
}

impl TerminalId {
    /// The end of the input. Every grammar has it.
    pub const END: Self = Self(0);
}

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(TerminalId),
    /// A nonterminal.
    Nonterminal(NonterminalId),
}

/// An LR(0) item: a production, and how many of its symbols have been read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub(crate) production: ProductionId,
    pub(crate) dot: u16,
}

impl Item {
    /// The production.
    pub fn production(self) -> ProductionId {
        self.production
    }

    /// How many symbols of the right-hand side lie before the dot.
    pub fn dot(self) -> usize {
        usize::from(self.dot)
    }
}

/// An entry of the action table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// The token cannot come next.
    Error,
    /// Consume the token and push this state.
    Shift(StateId),
    /// Reduce by this production.
    Reduce(ProductionId),
    /// The input is a sentence. Only for [`TerminalId::END`], in the state after the start symbol.
    Accept,
}
