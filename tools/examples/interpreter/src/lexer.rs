//! An ordinary logos lexer.

// The generated parser is `pub`, so what it takes must be.
#![allow(unreachable_pub)]

use std::ops::Range;

use logos::Logos;

#[derive(Clone, Debug, Logos)]
#[logos(skip r"\s+")]
#[logos(skip(r"#[^\r\n]*", allow_greedy = true))]
pub enum Token<'a> {
    #[token("let")]
    Let,
    #[token("print")]
    Print,
    #[regex("[-+*/=;()]", |lexer| lexer.slice().chars().next())]
    Mark(char),
    #[regex("[a-z_][a-z0-9_]*")]
    Name(&'a str),
    #[regex(r"[0-9]+(\.[0-9]+)?", |lexer| lexer.slice().parse().ok())]
    Number(f64),
    #[regex(r#""[^"\r\n]*""#, |lexer| lexer.slice().trim_matches('"'))]
    Text(&'a str),
}

/// Text that is no token.
pub struct Invalid(pub Range<usize>);

pub fn tokens(text: &str) -> impl Iterator<Item = Result<(usize, Token<'_>, usize), Invalid>> {
    Token::lexer(text).spanned().map(|(token, span)| match token {
        Ok(token) => Ok((span.start, token, span.end)),
        Err(()) => Err(Invalid(span)),
    })
}
