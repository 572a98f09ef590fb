//! A parser and its lexer as a whole language.

use std::fmt;

use onward::Token;
#[cfg(feature = "render")]
use onward_check::{FnLexer, Language, Tokens};

use crate::machine::Machine;
use crate::message::Wording;

/// What a parser's `scan` and `scan_with` give: the kinds and places of a text's tokens.
///
/// A function from any text to its `Scan` makes a [`language`](crate::language).
#[cfg_attr(not(feature = "render"), expect(dead_code))]
pub struct Scan {
    machine: &'static Machine,
    wording: Wording,
    /// An invalid one may have a message.
    pub(crate) tokens: Vec<(Token, Option<String>)>,
}

impl Scan {
    pub(crate) fn new(machine: &'static Machine, wording: Wording) -> Self {
        Self { machine, wording, tokens: Vec::new() }
    }
}

impl fmt::Debug for Scan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(&self.tokens).finish()
    }
}

/// A parser with its lexer as a language, which the crate `onward-command` can check, fix and serve.
/// `name` completes "this text is not …".
///
/// `scan` must work on any text, since advice asks it about the texts that fixes would make. Keywords
/// and marks get their spellings from it, and names and hints come from the options that it uses.
///
/// ```
/// # use onward_dropin::example::NestedParser;
/// use onward_check::{Checker, Source};
///
/// // With an `extern` lexer: `NestedParser::new().scan(Lexer::new(text))`
/// let language = onward_dropin::language("a term", |text| NestedParser::new().scan(text));
/// assert_eq!(Checker::new(&language).check(&Source::new("(?x)(")).len(), 2);
/// ```
#[cfg(feature = "render")]
pub fn language(name: &str, scan: impl Fn(&str) -> Scan + Send + Sync + 'static) -> Language {
    let Scan { machine, mut wording, .. } = scan("");
    let lexer = lexer(scan);
    wording.learn(onward_check::spellings_from_lexer(machine.tables(), &lexer));
    let (tables, hints) = wording.apply(machine.tables());
    Language::from_vocabulary(
        onward_check::Vocabulary::new(name, tables).with_hints(hints),
        Box::new(lexer),
    )
}

#[cfg(feature = "render")]
pub(crate) fn lexer(
    scan: impl Fn(&str) -> Scan + Send + Sync,
) -> FnLexer<impl Fn(&str) -> Tokens + Send + Sync> {
    FnLexer(move |text: &str| {
        let mut tokens = Tokens::new();
        for (token, message) in scan(text).tokens {
            match message {
                Some(message) => tokens.push_invalid(token.span(), message),
                None => tokens.push(token),
            }
        }
        tokens
    })
}
