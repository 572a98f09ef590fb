//! The steps from text to tokens and findings: translate escapes, scan, check.

use onward::Token;
use onward_check::{Finding, Lexer};

use crate::escapes::Translation;
use crate::fault::Fault;
use crate::scan::{self, Lexeme};
use crate::{checks, tables};

const BATCH: usize = 256;

pub(crate) struct JavaLexer;

impl Lexer for JavaLexer {
    fn scan(&self, text: &str, emit: &mut dyn FnMut(&[Token])) -> Vec<Finding> {
        if u32::try_from(text.len()).is_err() {
            return vec![Finding::new("file-too-large", "a Java file must be under 4 GiB", 0..0)];
        }
        let source = Translation::new(text);
        let lexemes = scan::scan(source.text()).lexemes;

        let mut batch = Vec::with_capacity(BATCH);
        let mut originals = source.originals();
        for lexemes in lexemes.chunks(BATCH) {
            batch.clear();
            if source.is_changed() {
                batch.extend(lexemes.iter().map(|it| it.kind.token().at(originals(it.span()))));
            } else {
                batch.extend(lexemes.iter().map(Lexeme::token));
            }
            emit(&batch);
        }

        let parses = || onward::check(&tables(), lexemes.iter().map(Lexeme::token)).is_valid();
        let mut findings = checks::run(&source, &lexemes, parses);
        // Inside a lexeme, a broken escape has made an invalid token.
        let in_comments = source.broken_escapes().iter().filter(|escape| {
            let next = lexemes.partition_point(|lexeme| lexeme.span().end <= escape.start);
            lexemes.get(next).is_none_or(|lexeme| lexeme.span().start > escape.start)
        });
        let mut line_end = 0;
        for escape in in_comments.map(|escape| source.original(escape.clone())) {
            // One path can hold several.
            if escape.start >= line_end {
                line_end = scan::line_end(text.as_bytes(), escape.start);
                findings.push(Fault::UnicodeEscape.explain(text, escape));
            }
        }
        findings
    }

    fn explain(&self, text: &str, token: &Token) -> Finding {
        let whole = token.span();
        let source = Translation::new(text.get(whole.clone()).unwrap_or_default());
        // Only `const` and `goto` are scanned without fault and yet have no reading.
        let found = scan::scan(source.text()).last_fault;
        let (fault, part) = found.unwrap_or((Fault::UnusedKeyword, 0..source.text().len()));
        let part = source.original(part);
        fault.explain(text, whole.start + part.start..whole.start + part.end)
    }
}
