//! Tokens: a place in the input, and the terminals that it may be read as.

use core::fmt;
use core::ops::Range;

use crate::TerminalId;

/// A token of the input.
///
/// Most tokens have one *reading*. One with several is followed in each way that the tables allow,
/// and one with none is a lexical error.
///
/// ```
/// use onward::{TerminalId, Token};
///
/// let (name, keyword) = (TerminalId::new(1), TerminalId::new(2));
/// let record = Token::new(name, 0..6).or(keyword);
/// assert_eq!(record.readings(), [name, keyword]);
/// assert!(Token::invalid(7..8).is_invalid());
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Token {
    start: usize,
    end: usize,
    /// Slots past `count` hold `END`, so that the derived equality is right.
    readings: [TerminalId; Self::MAX_READINGS],
    count: u8,
    continuation: bool,
}

impl Token {
    /// The most readings that one token can have.
    pub const MAX_READINGS: usize = 7;

    /// A token with one reading. The engine only hands `span` back, so it can be in any unit.
    #[inline]
    pub const fn new(terminal: TerminalId, span: Range<usize>) -> Self {
        Self::invalid(span).or(terminal)
    }

    /// A lexical error: a token that fits nowhere.
    #[inline]
    pub const fn invalid(span: Range<usize>) -> Self {
        let readings = [TerminalId::END; Self::MAX_READINGS];
        Self { start: span.start, end: span.end, readings, count: 0, continuation: false }
    }

    /// Adds a reading.
    ///
    /// # Panics
    ///
    /// If the token has [`Token::MAX_READINGS`] already.
    #[inline]
    #[must_use]
    pub const fn or(mut self, terminal: TerminalId) -> Self {
        assert!((self.count as usize) < Self::MAX_READINGS, "a token has at most 7 readings");
        self.readings[self.count as usize] = terminal;
        self.count += 1;
        self
    }

    /// Marks this as a later segment of the lexeme before it, such as the second `>` of `>>`.
    /// A restart skips such segments, so that one wrong lexeme gives one report.
    #[inline]
    #[must_use]
    pub const fn continuation(mut self) -> Self {
        self.continuation = true;
        self
    }

    /// The same token in another place.
    #[inline]
    #[must_use]
    pub const fn at(mut self, span: Range<usize>) -> Self {
        (self.start, self.end) = (span.start, span.end);
        self
    }

    /// Where the token lies.
    #[inline]
    pub const fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The terminals that the token may be read as.
    #[inline]
    pub fn readings(&self) -> &[TerminalId] {
        &self.readings[..usize::from(self.count)]
    }

    /// The first reading, which stands for the token's kind. A lexical error has none.
    #[inline]
    pub fn kind(&self) -> Option<TerminalId> {
        self.readings().first().copied()
    }

    /// Whether this is a lexical error.
    #[inline]
    pub const fn is_invalid(&self) -> bool {
        self.count == 0
    }

    /// Whether this is a later segment of the lexeme before it.
    #[inline]
    pub const fn is_continuation(&self) -> bool {
        self.continuation
    }

    /// The reading of a token that has exactly one.
    #[inline]
    pub(crate) fn sole_reading(&self) -> Option<TerminalId> {
        (self.count == 1).then_some(self.readings[0])
    }
}

impl fmt::Debug for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let glue = if self.continuation { "+" } else { "" };
        write!(f, "{glue}{:?}@{:?}", self.readings(), self.span())
    }
}
