//! The first step: from tokens to errors.

use std::ops::Range;

use onward::{Parser, Restart, SyntaxError};

use super::document::Document;
use super::{conflicts, templates};
use crate::lexing::{Finding, Lexer};
use crate::recovered::Recovered;

/// All that is wrong with a document, as the engine and the lexer see it.
#[derive(Default)]
pub(crate) struct Detected {
    pub(crate) errors: Vec<SyntaxError>,
    /// What the lexer's checks beside the grammar found.
    pub(crate) findings: Vec<Finding>,
    /// Merge conflicts, in order. Each is one invalid token, and so one of the errors.
    pub(crate) conflicts: Vec<Range<usize>>,
    /// The tags of a template, likewise.
    pub(crate) tags: Vec<Range<usize>>,
    /// Whether the file is no text at all. Nothing else is then known.
    pub(crate) is_binary: bool,
    /// What another recovery method met. These are reported in place of the errors.
    pub(crate) recovered: Option<Recovery>,
}

pub(crate) struct Recovery {
    pub(crate) method: String,
    pub(crate) errors: Vec<Recovered>,
}

/// Scans and parses the document in one pass. It stores the tokens only if it `expects_errors`, which
/// then spares a second scan, or finds merge conflicts.
pub(crate) fn scan(
    document: &mut Document<'_>,
    lexer: &dyn Lexer,
    restart: Restart,
    expects_errors: bool,
) -> Detected {
    let (tables, source) = (document.tables(), document.source);
    let mut parser = Parser::new(tables).restart(restart);
    // Odd characters are allowed in comments and strings, so only an error shows a file binary.
    let mut is_binary = None;
    let mut stored = expects_errors.then(|| Vec::with_capacity(source.text().len() / 8));
    let mut findings = lexer.scan(source.text(), &mut |batch| {
        if is_binary != Some(true) {
            parser.feed(batch);
            stored.iter_mut().for_each(|tokens| tokens.extend_from_slice(batch));
            is_binary =
                is_binary.or_else(|| parser.errors().first().map(|_| source.looks_binary()));
        }
    });
    if is_binary == Some(true) {
        return Detected { is_binary: true, ..Detected::default() };
    }
    stored.into_iter().for_each(|tokens| document.set_tokens(tokens));
    let mut errors = parser.finish().into_errors();
    let conflicts = conflicts::among(source.text(), &errors);
    let may_be_template = !errors.is_empty() && conflicts.is_empty();
    let tags = if may_be_template { templates::tags(document, lexer, &errors) } else { Vec::new() };
    let not_code = if tags.is_empty() { &conflicts } else { &tags };
    let other_tokens = match (&errors[..], &not_code[..]) {
        ([], _) => None,
        (_, []) => lexer.reconsider(source.text(), &errors).map(|(tokens, new)| {
            findings = new;
            tokens
        }),
        _ => Some(conflicts::tokens_around(lexer, source.text(), not_code)),
    };
    findings.retain(|finding| document.language().is_none_or(|it| !it.ignores(finding.code)));
    if let Some(tokens) = other_tokens {
        document.set_tokens(tokens);
        let mut parser = Parser::new(tables).restart(restart);
        parser.feed(document.tokens());
        errors = parser.finish().into_errors();
    }
    document.take_causes(&mut findings);
    Detected { errors, findings, conflicts, tags, ..Detected::default() }
}
