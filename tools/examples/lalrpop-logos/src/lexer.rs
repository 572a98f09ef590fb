//! An ordinary logos lexer.

use std::fmt;
use std::ops::Range;

use logos::Logos;

#[derive(Clone, Debug, Logos)]
#[logos(skip r"\s+")]
pub(crate) enum Token<'input> {
    #[token("let")]
    Let,
    #[token("print")]
    Print,
    #[token("=")]
    Equals,
    #[token("+")]
    Plus,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(";")]
    Semicolon,
    #[regex("[a-z]+")]
    Name(&'input str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Integer(i64),
}

/// An error of the lexer or of an action.
pub(crate) struct Fault {
    pub(crate) message: &'static str,
    pub(crate) span: Range<usize>,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message)
    }
}

pub(crate) fn tokens(text: &str) -> impl Iterator<Item = Result<(usize, Token<'_>, usize), Fault>> {
    Token::lexer(text).spanned().map(|(token, span)| match token {
        Ok(token) => Ok((span.start, token, span.end)),
        Err(()) => Err(Fault { message: "this is no token", span }),
    })
}
