//! The last step: from what is known of a mistake to what a person is told.

use onward::advice::{Advice, Piece, Reason};
use onward::text::{mismatch, quoted, shortened};
use onward::{Symbol, SyntaxError, Token};
use onward_report::{Diagnostic, Note};

use super::advise::Advised;
use super::document::Document;
use super::group::Mistake;
use crate::lexer::Finding;
use crate::spans::overlaps;

/// A message lists at most this many things that were expected.
const MAX_LISTED: usize = 4;
/// A diagnostic names at most this many constructs around it.
const MAX_CONTEXT: usize = 8;
/// The `found` field is cut after this many characters.
const MAX_FOUND: usize = 200;

pub(super) fn diagnostic(document: &Document<'_>, advised: Advised<'_>) -> Diagnostic {
    let Advised { mistake, cause, advice, fixes, account } = advised;
    let words = Words { document };
    let diagnostic = match mistake {
        Mistake::Slip { error, .. } => match advice {
            None => words.at(error, cause.unwrap_or_else(|| words.plain(error))),
            Some((advice, stretch)) => words
                .at(error, cause.unwrap_or_else(|| words.advised(error, &advice)))
                .with_stretch(stretch)
                .with_context(words.context(&advice)),
        },
        Mistake::Flood { errors, span } => {
            let (name, count) = (document.vocabulary.name(), errors.len());
            let message = format!("this text is not {name}: {count} errors in a row");
            words.at(&errors[0], Finding::new("not-code", message, span))
        }
        Mistake::Conflict(error) => {
            let message = "unresolved merge conflict: keep one side and delete the marker lines";
            words.at(error, Finding::new("merge-conflict", message, error.span()))
        }
        Mistake::Finding(Finding { code, message, span, .. }) => {
            let found = shortened(document.text().get(span.clone()).unwrap_or_default(), MAX_FOUND);
            Diagnostic::new(code, message, span).with_tokens(found, Vec::new())
        }
        Mistake::Recovered { method, recovered } => {
            let mut finding = cause.unwrap_or_else(|| words.blamed(&recovered.error));
            finding.message += &format!(" ({method}: {})", account.unwrap_or_default());
            words.at(&recovered.error, finding)
        }
    };
    diagnostic.with_fixes(fixes)
}

struct Words<'a> {
    document: &'a Document<'a>,
}

impl Words<'_> {
    /// A diagnostic that says `finding`, with what was found and expected at `error`.
    fn at(&self, error: &SyntaxError, mut finding: Finding) -> Diagnostic {
        let Document { source, vocabulary, .. } = self.document;
        if overlaps(source.invalid_spans(), &error.span()) {
            finding.message += &format!(
                " (this is not valid {}: the file may need its encoding named)",
                source.encoding()
            );
        }
        let found = match (self.lexeme(error), error.found().kind()) {
            (Some(lexeme), _) => shortened(lexeme, MAX_FOUND),
            (None, kind) => kind.map_or("", |kind| vocabulary.label(kind)).to_owned(),
        };
        Diagnostic::new(finding.code, finding.message, finding.span)
            .with_tokens(found, vocabulary.labels(error.expected()))
    }

    fn lexeme(&self, error: &SyntaxError) -> Option<&str> {
        self.document.text().get(error.span()).filter(|lexeme| !lexeme.is_empty())
    }

    /// The offending token in a sentence.
    fn found(&self, error: &SyntaxError) -> String {
        match (self.lexeme(error), error.found().kind()) {
            (Some(lexeme), _) => quoted(lexeme),
            (None, Some(kind)) => self.document.vocabulary.phrase(kind),
            (None, None) => "an invalid token".into(),
        }
    }

    /// From the engine's error alone.
    fn plain(&self, error: &SyntaxError) -> Finding {
        let expected: Vec<_> = error.expected().iter().copied().map(Symbol::Terminal).collect();
        self.syntactic(error, &self.document.vocabulary.phrases(&expected))
    }

    /// A method that looks ahead may blame a token that fits where it stands.
    fn blamed(&self, error: &SyntaxError) -> Finding {
        if !error.found().readings().iter().any(|reading| error.expected().contains(reading)) {
            return self.plain(error);
        }
        let message = format!("{} leads to an error further on", self.found(error));
        Finding::new("syntax", message, error.span())
    }

    fn advised(&self, error: &SyntaxError, advice: &Advice) -> Finding {
        let expected = self.document.vocabulary.phrases(advice.expected());
        let mut finding = self.syntactic(error, &expected);
        if let Some(message) = self.message_from_repair(error, advice, expected.len()) {
            finding.message = message;
        }
        finding
    }

    fn syntactic(&self, error: &SyntaxError, expected: &[String]) -> Finding {
        let listed = if expected.len() > MAX_LISTED { &[] } else { expected };
        let code = if error.is_at_end() { "unexpected-end" } else { "syntax" };
        Finding::new(code, mismatch(listed, &self.found(error)), error.span())
    }

    /// Where much could have come, the best repair tells which one thing is likely to be missing.
    fn message_from_repair(
        &self,
        error: &SyntaxError,
        advice: &Advice,
        choices: usize,
    ) -> Option<String> {
        let repair = advice.repairs().first()?;
        let edit = &repair.edits()[0];
        let is_word =
            |text: Option<&str>| text.is_some_and(|text| text.starts_with(char::is_alphabetic));
        let spelling = |terminal| self.document.tables().spelling(terminal);
        let is_keyword = is_word(error.found().kind().and_then(spelling));
        let is_name =
            |terminal| spelling(terminal).is_none() && is_word(self.document.text_of(terminal));
        let (expected, found) = match (repair.reason(), edit.pieces()) {
            (Reason::Pattern(_), _) => return None,
            (_, [Piece::New(name)])
                if edit.tokens() == (error.index()..error.index() + 1)
                    && is_keyword
                    && is_name(*name) =>
            {
                (*name, format!("the keyword {}", self.found(error)))
            }
            (_, [Piece::New(first), ..])
                if choices > MAX_LISTED && edit.tokens().start == error.index() =>
            {
                (*first, self.found(error))
            }
            _ => return None,
        };
        Some(mismatch(&[self.document.vocabulary.phrase(expected)], &found))
    }

    fn context(&self, advice: &Advice) -> Vec<Note> {
        let notes = advice.context().iter().filter_map(|construct| {
            let words = self.document.vocabulary.guide().inside(construct.nonterminal())?;
            let opener = construct.opener().and_then(|index| self.document.tokens().get(index));
            Some(Note::new(format!("in {words}"), opener.map(Token::span)))
        });
        let mut notes: Vec<Note> = notes.take(MAX_CONTEXT).collect();
        notes.dedup();
        notes
    }
}
