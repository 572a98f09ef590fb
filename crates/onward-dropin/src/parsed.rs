//! What `parse_recovering` gives.

use std::fmt;
use std::ops::Range;

use crate::errors::Errors;

/// The value that the grammar's actions built, with every error and with what was changed to get
/// past them. `L` is the grammar's location type, and `P` the parser's own `ParseError`.
///
/// ```
/// # use onward_dropin::example::NestedParser;
/// // pub Nested: usize = { "(" <Nested> ")" => <> + 1, "x" => 0 };
/// let parsed = NestedParser::new().parse_recovering("((x?)");
/// assert_eq!(parsed.value(), Some(&2));
/// assert_eq!(parsed.errors().unwrap().len(), 1);
/// assert_eq!(parsed.dropped(), [3..4]);
/// assert_eq!(parsed.invented()[0].terminal(), ")");
/// assert!(parsed.is_changed(2..5) && !parsed.is_changed(0..1));
/// ```
#[derive(Clone)]
#[must_use = "it may hold errors"]
pub struct Parsed<V, L, P> {
    pub(crate) value: Option<V>,
    pub(crate) errors: Option<Errors<P>>,
    pub(crate) changes: Changes<L>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Changes<L> {
    pub(crate) invented: Vec<Invented<L>>,
    pub(crate) dropped: Vec<Range<L>>,
    /// Whether the last of those runs on to the end of the text, wherever that is.
    pub(crate) is_rest_lost: bool,
}

/// A token that the actions saw and the input lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Invented<L> {
    pub(crate) terminal: &'static str,
    pub(crate) location: L,
}

impl<V, L, P> Parsed<V, L, P> {
    /// What the actions built. There is none if a `=>?` action failed outside any element of a list
    /// that could be dropped, or if every sentence needs a token that cannot be made.
    pub fn value(&self) -> Option<&V> {
        self.value.as_ref()
    }

    /// The errors that `check` finds, after any failures of actions. For valid input there are none.
    pub fn errors(&self) -> Option<&Errors<P>> {
        self.errors.as_ref()
    }

    /// The value and the errors. At least one of them is there.
    pub fn into_parts(self) -> (Option<V>, Option<Errors<P>>) {
        (self.value, self.errors)
    }

    /// The tokens that were put in, in order.
    pub fn invented(&self) -> &[Invented<L>] {
        &self.changes.invented
    }

    /// The runs of tokens, and of the lexer's errors, that the value lacks, in order. If the lexer
    /// gave up, the last run reaches to the end of the [text](crate::Options::text).
    pub fn dropped(&self) -> &[Range<L>] {
        &self.changes.dropped
    }

    /// Whether something was invented in `span` or at one of its ends, or was dropped from it. What a
    /// later pass finds wrong there may be the repair's fault.
    pub fn is_changed(&self, span: Range<L>) -> bool
    where
        L: PartialOrd,
    {
        let Changes { invented, dropped, is_rest_lost } = &self.changes;
        if *is_rest_lost && dropped.last().is_some_and(|it| it.start < span.end) {
            return true;
        }
        let invented = invented.get(invented.partition_point(|it| it.location < span.start));
        let dropped = dropped.get(dropped.partition_point(|it| it.end <= span.start));
        invented.is_some_and(|it| it.location <= span.end)
            || dropped.is_some_and(|it| it.start < span.end)
    }
}

impl<L> Invented<L> {
    /// Its terminal's name, as [`Options`](crate::Options) take it.
    pub fn terminal(&self) -> &'static str {
        self.terminal
    }

    /// Where it starts and ends.
    pub fn location(&self) -> &L {
        &self.location
    }
}

impl<V: fmt::Debug, L: fmt::Debug, P> fmt::Debug for Parsed<V, L, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_struct("Parsed").field("value", &self.value).field("errors", &self.errors))
            .field("invented", &self.invented())
            .field("dropped", &self.dropped())
            .finish()
    }
}
