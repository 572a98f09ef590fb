//! The host's lexer, as the package's Python code runs it.

use std::cell::RefCell;

use onward::text::in_order;
use onward::{TerminalId, Token};
use onward_check::{Finding, Lexer};
use pyo3::prelude::*;

use crate::offsets::Offsets;

/// A token's start, end and terminals. With no terminal it is invalid.
type Lexeme = (usize, usize, Vec<usize>);
/// A code, a message, a start and an end, and perhaps the words and the text of a fix for those characters.
type Remark = (String, String, usize, usize, Option<(String, String)>);
/// What `Host.scan` gives.
pub(crate) type Scan = (Vec<Lexeme>, Vec<Remark>, Vec<usize>);
type Scanned = (String, Vec<Token>, Vec<Finding>);

thread_local! {
    /// The whole text that this thread is checking, with its tokens and findings.
    static CURRENT: RefCell<Option<Scanned>> = const { RefCell::new(None) };
    /// The first exception from the host's lexer since the last call of [`failure`].
    static FAILURE: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// `scan` reads a whole text. `fragment` reads the short ones that advice asks about, which have no context.
pub(crate) struct HostLexer {
    pub(crate) scan: Py<PyAny>,
    pub(crate) fragment: Py<PyAny>,
    pub(crate) terminals: usize,
}

/// Makes `scan` the result for `text` on this thread, and gives its tokens.
pub(crate) fn prepare(
    text: &str,
    (lexemes, remarks, joined): Scan,
    terminals: usize,
) -> Vec<Token> {
    let offsets = Offsets::new(text);
    let finding = |(code, message, start, end, fix): Remark| {
        let code = if code == "indentation" { "indentation" } else { "invalid-token" };
        let span = offsets.byte(start)..offsets.byte(end);
        let finding = Finding::new(code, message, span.clone());
        // The tokens are those of the mended indentation, so no syntax error comes of the same mistake.
        let finding = if code == "indentation" {
            finding.with_evidence(usize::MAX..usize::MAX)
        } else {
            finding
        };
        fix.into_iter()
            .fold(finding, |it, (words, text)| it.with_fix(words, span.clone(), text).unsure())
    };
    let (mut tokens, findings) =
        (tokens(text, &offsets, lexemes, terminals), remarks.into_iter().map(finding).collect());
    for index in joined {
        tokens.get_mut(index).into_iter().for_each(|it| *it = it.continuation());
    }
    CURRENT.set(Some((text.into(), tokens.clone(), findings)));
    tokens
}

fn tokens(text: &str, offsets: &Offsets, lexemes: Vec<Lexeme>, terminals: usize) -> Vec<Token> {
    let token = |(start, end, readings): Lexeme| {
        let known =
            readings.into_iter().filter(|it| (1..terminals).contains(it)).take(Token::MAX_READINGS);
        known
            .map(TerminalId::new)
            .fold(Token::invalid(offsets.byte(start)..offsets.byte(end)), Token::or)
    };
    in_order(&Vec::from_iter(lexemes.into_iter().map(token)), text)
}

pub(crate) fn failure() -> PyResult<()> {
    FAILURE.take().map_or(Ok(()), Err)
}

fn current(text: &str) -> Option<(Vec<Token>, Vec<Finding>)> {
    CURRENT.with_borrow(|it| {
        it.as_ref().filter(|it| it.0 == text).map(|it| (it.1.clone(), it.2.clone()))
    })
}

impl Lexer for HostLexer {
    fn scan(&self, text: &str, emit: &mut dyn FnMut(&[Token])) -> Vec<Finding> {
        let (tokens, findings) = current(text).unwrap_or_else(|| {
            match Python::try_attach(|py| self.scan.call1(py, (text,))?.extract::<Scan>(py)) {
                Some(Ok(scan)) => {
                    prepare(text, scan, self.terminals);
                    current(text).unwrap_or_default()
                }
                // A server has no caller to raise it to, so it is also shown as an error of the text.
                Some(Err(error)) => {
                    let finding = Finding::new(
                        "invalid-token",
                        format!("the lexer has failed: {error}"),
                        0..text.len(),
                    );
                    FAILURE.with_borrow_mut(|first| _ = first.get_or_insert(error));
                    (vec![Token::invalid(0..text.len())], vec![finding])
                }
                None => Default::default(),
            }
        });
        emit(&tokens);
        findings
    }

    fn tokens(&self, text: &str) -> Vec<Token> {
        current(text).map(|it| it.0).unwrap_or_else(|| {
            let lexemes =
                Python::try_attach(|py| self.fragment.call1(py, (text,)).ok()?.extract(py).ok());
            // A lexer may well fail on a text that a fix has made up.
            let lexemes = lexemes.flatten().unwrap_or_else(|| vec![(0, usize::MAX, Vec::new())]);
            tokens(text, &Offsets::new(text), lexemes, self.terminals)
        })
    }
}
