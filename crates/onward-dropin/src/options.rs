//! What a user can tell a check about the tokens.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Range;

use onward::{Hints, HintsError, TerminalId, Token};

use crate::machine::Machine;
use crate::message::{Label, Wording};

type Function<'a, Argument, Result> = Box<dyn Fn(&Argument) -> Result + Send + Sync + 'a>;

/// The function of [`Options::resume`]. As a plain `dyn Fn`, its result would have to name `'a`, and
/// options could then not be used where a shorter lifetime is wanted.
pub(crate) trait Resume<L, T, E>: Send + Sync {
    fn at(&self, offset: usize) -> Box<dyn Iterator<Item = Result<(L, T, L), E>> + '_>;
}

impl<'a, L, T, E, F: Fn(usize) -> I + Send + Sync, I> Resume<L, T, E> for (F, PhantomData<&'a ()>)
where
    I: IntoIterator<Item = Result<(L, T, L), E>, IntoIter: 'a>,
{
    fn at(&self, offset: usize) -> Box<dyn Iterator<Item = Result<(L, T, L), E>> + '_> {
        Box::new(self.0(offset).into_iter())
    }
}

/// Options for the methods whose names end in `_with`. `FooParser::options()` makes them. `L`, `T` and
/// `E` are the grammar's location, token and error types.
///
/// Terminals go by their names in the grammar, without the quotes: `;` for `";"`, `ID` for `ID`,
/// and `r"[0-9]+"` for that regex.
///
/// ```
/// # use onward_dropin::example::NestedParser;
/// let options = NestedParser::options().name("x", "a variable");
/// let errors = NestedParser::new().check_with("()", &options).unwrap_err();
/// assert_eq!(errors[0].message(), "expected `(` or a variable, found `)`");
/// ```
///
/// # Panics
///
/// A method that takes a terminal panics at once if the grammar has none of that name.
#[must_use]
pub struct Options<'a, L, T, E> {
    machine: &'static Machine,
    pub(crate) wording: Wording,
    readings: Vec<Reading<'a, T>>,
    pub(crate) offsets: Option<Function<'a, L, usize>>,
    pub(crate) error_spans: Option<Function<'a, E, Option<Range<usize>>>>,
    pub(crate) error_messages: Option<Function<'a, E, String>>,
    pub(crate) resume: Option<Box<dyn Resume<L, T, E> + 'a>>,
    pub(crate) text: &'a str,
    pub(crate) forgets: bool,
    pub(crate) makers: Vec<(TerminalId, Function<'a, (), T>)>,
    pub(crate) placeholders: Vec<(TerminalId, &'static str)>,
}

struct Reading<'a, T> {
    terminal: TerminalId,
    other: TerminalId,
    condition: Function<'a, T, bool>,
}

impl<'a, L, T, E> Options<'a, L, T, E> {
    pub(crate) fn new(machine: &'static Machine) -> Self {
        let (wording, readings, offsets, error_spans, makers, placeholders) = Default::default();
        let (text, forgets) = ("", false);
        Self {
            machine,
            wording,
            readings,
            offsets,
            error_spans,
            error_messages: None,
            resume: None,
            text,
            forgets,
            makers,
            placeholders,
        }
    }

    /// Makes messages call `terminal` by `display_name`, such as "a number".
    #[track_caller]
    pub fn name(self, terminal: &str, display_name: &str) -> Self {
        self.label(terminal, Label::Name(onward::text::escape_controls(display_name).into()))
    }

    /// Says that `terminal` is always written `text`, so that messages show that and fixes can
    /// insert it. Quoted terminals seldom need this.
    #[track_caller]
    pub fn spelling(self, terminal: &str, text: &str) -> Self {
        self.label(terminal, Label::Spelling(text.to_owned()))
    }

    #[track_caller]
    fn label(mut self, terminal: &str, label: Label) -> Self {
        self.wording.labels.insert(self.machine.definition.terminal(terminal), label);
        self
    }

    /// Sets the text of a [hints file](onward::Hints), which shapes rendered advice.
    ///
    /// # Errors
    ///
    /// If the hints do not fit the grammar. Finding that out builds the parser's tables.
    pub fn hints(mut self, text: &str) -> Result<Self, HintsError> {
        Hints::parse(text, self.machine.tables())?;
        text.clone_into(&mut self.wording.hints);
        Ok(self)
    }

    /// Lets each token of `terminal` also be read as `other`: a name that may be a type, or a
    /// keyword that may be a name. A check follows every reading that the grammar allows.
    ///
    /// # Panics
    ///
    /// If `terminal` has six other readings already.
    #[track_caller]
    pub fn reading(self, terminal: &str, other: &str) -> Self {
        self.reading_if(terminal, other, |_| true)
    }

    /// Like [`reading`](Self::reading), for only those tokens that meet `condition`.
    #[track_caller]
    pub fn reading_if(
        mut self,
        terminal: &str,
        other: &str,
        condition: impl Fn(&T) -> bool + Send + Sync + 'a,
    ) -> Self {
        let (terminal, other) =
            (self.machine.definition.terminal(terminal), self.machine.definition.terminal(other));
        let given = self.readings.iter().filter(|reading| reading.terminal == terminal).count();
        assert!(given + 1 < Token::MAX_READINGS, "a token has at most 7 readings");
        self.readings.push(Reading { terminal, other, condition: Box::new(condition) });
        self
    }

    /// Says which byte offset a location stands for. Without it, a location that converts to
    /// `usize` is taken for one, and any other is shown by `Debug`, with no source line.
    pub fn offsets(mut self, offset: impl Fn(&L) -> usize + Send + Sync + 'a) -> Self {
        self.offsets = Some(Box::new(offset));
        self
    }

    /// Says which bytes an error of the lexer, or of a `=>?` action, is about.
    pub fn error_spans(
        mut self,
        span: impl Fn(&E) -> Option<Range<usize>> + Send + Sync + 'a,
    ) -> Self {
        self.error_spans = Some(Box::new(span));
        self
    }

    /// Gives the message for an error of the lexer or of a `=>?` action, in place of its `Display`.
    pub fn error_messages(mut self, message: impl Fn(&E) -> String + Send + Sync + 'a) -> Self {
        self.error_messages = Some(Box::new(message));
        self
    }

    /// Lets advice run the lexer on any text, such as `|text| FooParser::new().scan(Lexer::new(text))`.
    /// Keywords and marks then get their spellings from it, and [`Errors::render`](crate::Errors::render)
    /// gives all the help that a [`language`](crate::language) does.
    ///
    /// `scan` must not make options that have this one.
    #[cfg(feature = "render")]
    pub fn lexer(mut self, scan: fn(&str) -> crate::Scan) -> Self {
        use std::sync::PoisonError;

        let (scanner, machine) = (crate::message::Scanner(scan), self.machine);
        let probed = || machine.probed.lock().unwrap_or_else(PoisonError::into_inner);
        let known = probed().clone().filter(|it| it.0 == scanner);
        let probe =
            || onward_check::spellings_from_lexer(machine.tables(), &crate::scan::lexer(scan));
        let spellings = known.map_or_else(probe, |it| it.1);
        *probed() = Some((scanner, spellings.clone()));
        self.wording.learn(spellings);
        self.wording.lexer = Some(scanner);
        self
    }

    /// Says how to start an `extern` lexer at a byte of the [text](Self::text), with locations in the
    /// whole text. `parse_recovering_with` then takes its tokens from here. It starts the lexer again
    /// after each error, and after a line whose string is not closed, so that the tree has what follows.
    pub fn resume<I>(mut self, lex: impl Fn(usize) -> I + Send + Sync + 'a) -> Self
    where
        I: IntoIterator<Item = Result<(L, T, L), E>, IntoIter: 'a>,
    {
        self.resume = Some(Box::new((lex, PhantomData::<&'a ()>)));
        self
    }

    /// Forgets all that was read at each error. By default the stacks of every edit near it are
    /// [kept](onward::Keeper), which finds the errors that it would hide.
    pub fn forget(mut self) -> Self {
        self.forgets = true;
        self
    }

    /// Gives the text that an `extern` lexer reads. Its line breaks and indentation make for better
    /// repairs in `parse_recovering_with`, and help to tell one mistake from two.
    pub fn text(mut self, text: &'a str) -> Self {
        self.text = text;
        self
    }

    /// Says how `parse_recovering_with` makes a token of `terminal`, to insert it. Without this, a
    /// name is copied from the input, and a number, a string or the like is never inserted.
    #[track_caller]
    pub fn token(mut self, terminal: &str, make: impl Fn() -> T + Send + Sync + 'a) -> Self {
        self.makers.push((self.machine.definition.terminal(terminal), Box::new(move |()| make())));
        self
    }

    /// Says which text `parse_recovering_with` inserts for `terminal` of the built-in lexer. A text
    /// that the lexer does not take for one such token is ignored.
    #[track_caller]
    pub fn placeholder(mut self, terminal: &str, text: &'static str) -> Self {
        self.placeholders.push((self.machine.definition.terminal(terminal), text));
        self
    }

    pub(crate) fn has_readings(&self) -> bool {
        !self.readings.is_empty()
    }

    /// The engine's view of `token`, which the parser takes for `terminal`.
    pub(crate) fn read(&self, token: &T, terminal: TerminalId, span: Range<usize>) -> Token {
        let others =
            self.readings.iter().filter(|r| r.terminal == terminal && (r.condition)(token));
        others.fold(Token::new(terminal, span), |token, reading| token.or(reading.other))
    }
}

impl<L, T, E> fmt::Debug for Options<'_, L, T, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options").field("wording", &self.wording).finish_non_exhaustive()
    }
}
