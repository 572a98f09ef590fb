//! What the checker needs from a language's lexer.

#[cfg(feature = "regex")]
pub mod dense;
pub(crate) mod function;
pub(crate) mod guess;
pub(crate) mod probing;
#[cfg(feature = "regex")]
pub(crate) mod regex;

use std::ops::Range;

use onward::text::not_a_token;
use onward::{SyntaxError, TerminalId, Token};
use onward_report::{Edit, Fix};

/// Cuts text into tokens, whose spans are byte offsets into it.
///
/// For the promise to hold, a token's readings must depend on its own text alone.
pub trait Lexer: Send + Sync {
    /// Hands the tokens of `text` to `emit`, in order, in batches of a few hundred. Text that is no
    /// token becomes a [`Token::invalid`], and scanning goes on.
    ///
    /// Returns what any checks beside the grammar found. A finding with the code `invalid-token` and
    /// the span of an invalid token names its cause, in place of [`explain`](Self::explain).
    fn scan(&self, text: &str, emit: &mut dyn FnMut(&[Token])) -> Vec<Finding>;

    /// Names the cause of an invalid token that [`scan`](Self::scan) gave.
    fn explain(&self, text: &str, token: &Token) -> Finding {
        let lexeme = text.get(token.span()).unwrap_or_default();
        Finding::new(Finding::INVALID_TOKEN, not_a_token(lexeme), token.span())
    }

    /// Other tokens and findings for a text with these errors, if it makes more sense read another
    /// way, as code for an older version of its language does. A finding must say so.
    #[doc(hidden)]
    fn reconsider(
        &self,
        _text: &str,
        _errors: &[SyntaxError],
    ) -> Option<(Vec<Token>, Vec<Finding>)> {
        None
    }

    /// Whether it is known that no text is a token of `terminal`.
    #[doc(hidden)]
    fn lacks(&self, _terminal: TerminalId) -> bool {
        false
    }

    /// The lexemes that [`scan`](Self::scan) cuts into [several tokens](Token::continuation), such as
    /// Java's `>>`. A text that lacks one of these is then known to need only one edit.
    fn segmented(&self) -> Vec<Vec<Token>> {
        Vec::new()
    }

    /// Texts that are tokens, to serve as placeholders in fixes where the hints give none.
    fn samples(&self) -> Vec<String> {
        Vec::new()
    }

    /// All the tokens of `text`.
    fn tokens(&self, text: &str) -> Vec<Token> {
        let mut tokens = Vec::with_capacity(text.len() / 8);
        self.scan(text, &mut |batch| tokens.extend_from_slice(batch));
        tokens
    }

    /// The terminal of `text`, if all of it is one token. Tokens of no width do not count.
    #[doc(hidden)]
    fn sole_kind(&self, text: &str) -> Option<TerminalId> {
        let mut tokens = self.tokens(text);
        tokens.retain(|token| token.is_invalid() || !token.span().is_empty());
        match tokens[..] {
            [only] if only.span().len() == text.len() => only.kind(),
            _ => None,
        }
    }
}

/// A mistake that a lexer can name: a lexical error, or the result of a check beside the grammar.
///
/// ```
/// use onward_check::Finding;
///
/// let finding = Finding::new("odd-space", "this is a tab", 4..5).with_fix("use a space", 4..5, " ");
/// assert_eq!(finding.fixes()[0].edits()[0].text(), " ");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub(crate) code: &'static str,
    pub(crate) message: String,
    pub(crate) span: Range<usize>,
    pub(crate) evidence: Range<usize>,
    pub(crate) fixes: Vec<Fix>,
}

impl Finding {
    pub(crate) const INVALID_TOKEN: &'static str = "invalid-token";

    /// A finding that rests on its span alone.
    pub fn new(code: &'static str, message: impl Into<String>, span: Range<usize>) -> Self {
        Self { code, message: message.into(), evidence: span.clone(), span, fixes: Vec::new() }
    }

    /// Sets all the text that the finding rests on. It is dropped if that overlaps the stretch of a
    /// syntax error, since the same mistake may then have caused both.
    #[must_use]
    pub fn with_evidence(mut self, evidence: Range<usize>) -> Self {
        self.evidence = evidence;
        self
    }

    /// Adds a fix, after any better ones. For an invalid token it is offered only if the parser
    /// gets past the token with it.
    #[must_use]
    pub fn with_fix(
        mut self,
        message: impl Into<String>,
        span: Range<usize>,
        text: impl Into<String>,
    ) -> Self {
        self.fixes.push(Fix::new(message, vec![Edit::new(span, text)]));
        self
    }

    /// Marks the fixes so far as likely rather than sure, so that they are shown but not applied unasked.
    #[must_use]
    pub fn unsure(mut self) -> Self {
        self.fixes = self.fixes.into_iter().map(Fix::manual).collect();
        self
    }

    /// The kind of mistake.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// One line for people.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Where the mistake shows.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The fixes, best first.
    pub fn fixes(&self) -> &[Fix] {
        &self.fixes
    }
}
