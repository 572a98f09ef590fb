//! From the engine's errors to diagnostics.

use std::cell::OnceCell;
use std::ops::Range;

use onward::advice::{Advice, Adviser, Piece, Reason};
use onward::{Symbol, SyntaxError, Token};
use onward_report::{Diagnostic, Fix, Note, Source};

use crate::fixes::Fixer;
use crate::spans::overlaps;
use crate::words::one_of;
use crate::{Finding, Language};

/// A message lists at most this many things that were expected.
const MAX_LISTED: usize = 4;
/// A diagnostic names at most this many constructs around it.
const MAX_CONTEXT: usize = 8;

/// A file's text and tokens. The tokens are stored only if something asks for them.
pub(crate) struct Input<'a> {
    pub(crate) language: &'a Language,
    pub(crate) source: &'a Source,
    pub(crate) tokens: OnceCell<Vec<Token>>,
}

impl Input<'_> {
    pub(crate) fn tokens(&self) -> &[Token] {
        self.tokens.get_or_init(|| self.language.lexer().tokens(self.source.text()))
    }

    pub(crate) fn adviser(&self) -> Adviser<'_> {
        Adviser::new(
            self.language.tables(),
            self.language.guide(),
            self.tokens(),
            self.source.text(),
        )
    }

    /// The text that some tokens cover. The end of input counts as a token.
    pub(crate) fn span(&self, tokens: Range<usize>, error: &SyntaxError) -> Range<usize> {
        self.tokens().get(tokens.start).unwrap_or(error.found()).span().start..error.span().end
    }

    /// A diagnostic with what was found and expected at `error`.
    pub(crate) fn diagnostic(&self, error: &SyntaxError, mut finding: Finding) -> Diagnostic {
        if overlaps(self.source.invalid_spans(), &error.span()) {
            finding.message += &format!(
                " (this is not valid {}: the file may need its encoding named)",
                self.source.encoding()
            );
        }
        let lexeme = self.source.text().get(error.span());
        let expected = self.language.labels(error.expected());
        Diagnostic::new(finding.code, finding.message, finding.span)
            .with_tokens(self.language.found(error.found(), lexeme).0, expected)
    }

    /// The diagnostic for an error, from the engine's report alone.
    pub(crate) fn plain(&self, error: &SyntaxError) -> Diagnostic {
        let expected: Vec<Symbol> =
            error.expected().iter().copied().map(Symbol::Terminal).collect();
        let finding = self
            .lexical(error)
            .unwrap_or_else(|| self.syntactic(error, &self.language.phrases(&expected)));
        self.diagnostic(error, finding)
    }

    /// The diagnostic for an error, with all advice.
    pub(crate) fn advised(
        &self,
        error: &SyntaxError,
        next: Option<&SyntaxError>,
        adviser: &mut Adviser<'_>,
    ) -> Diagnostic {
        let advice = adviser.advise(error, next);
        let fixer = Fixer { language: self.language, source: self.source, tokens: self.tokens() };
        let mut fixes: Vec<Fix> =
            advice.repairs().iter().filter_map(|repair| fixer.fix(repair)).collect();
        let diagnostic = if let Some(mut finding) = self.lexical(error) {
            let is_misspelt =
                advice.repairs().first().is_some_and(|best| *best.reason() == Reason::Misspelling);
            if finding.fixes.is_empty() && !is_misspelt {
                finding.fixes.extend(fixer.respelling(error.span()));
            }
            finding.fixes.retain(|fix| self.mends(fix, error, adviser));
            if !finding.fixes.is_empty() {
                fixes = std::mem::take(&mut finding.fixes);
            }
            self.diagnostic(error, finding)
        } else {
            let expected = self.language.phrases(advice.expected());
            let mut finding = self.syntactic(error, &expected);
            if let Some(message) = self.message_from_repair(error, &advice, expected.len()) {
                finding.message = message;
            }
            self.diagnostic(error, finding)
        };
        diagnostic
            .with_stretch(self.span(advice.stretch(), error))
            .with_context(self.context(&advice))
            .with_fixes(fixes)
    }

    /// The cause, if the offending token is a lexical error.
    pub(crate) fn lexical(&self, error: &SyntaxError) -> Option<Finding> {
        let Some(kind) = error.found().kind() else {
            return Some(self.language.lexer().explain(self.source.text(), error.found()));
        };
        self.language
            .hints()
            .invalid(kind)
            .map(|message| Finding::new("invalid-token", message, error.span()))
    }

    pub(crate) fn syntactic(&self, error: &SyntaxError, expected: &[String]) -> Finding {
        let found = self.found(error);
        let message = match expected.len() {
            1..=MAX_LISTED => format!("expected {}, found {found}", one_of(expected)),
            _ => format!("unexpected {found}"),
        };
        Finding::new(
            if error.is_at_end() { "unexpected-end" } else { "syntax" },
            message,
            error.span(),
        )
    }

    pub(crate) fn found(&self, error: &SyntaxError) -> String {
        self.language.found(error.found(), self.source.text().get(error.span())).1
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
        let spelling = |terminal| self.language.tables().spelling(terminal);
        let is_keyword = is_word(error.found().kind().and_then(spelling));
        let is_name =
            |terminal| spelling(terminal).is_none() && is_word(self.language.text_of(terminal));
        match (repair.reason(), edit.pieces()) {
            (Reason::Pattern(_), _) => None,
            (_, [Piece::New(name)])
                if edit.tokens() == (error.index()..error.index() + 1)
                    && is_keyword
                    && is_name(*name) =>
            {
                Some(format!(
                    "expected {}, found the keyword {}",
                    self.language.phrase(*name),
                    self.found(error)
                ))
            }
            (_, [Piece::New(first), ..])
                if choices > MAX_LISTED && edit.tokens().start == error.index() =>
            {
                Some(format!(
                    "expected {}, found {}",
                    self.language.phrase(*first),
                    self.found(error)
                ))
            }
            _ => None,
        }
    }

    fn context(&self, advice: &Advice) -> Vec<Note> {
        let notes = advice.context().iter().filter_map(|construct| {
            let words = self.language.guide().inside(construct.nonterminal())?;
            let opener = construct.opener().and_then(|index| self.tokens().get(index));
            Some(Note::new(format!("in {words}"), opener.map(Token::span)))
        });
        let mut notes: Vec<Note> = notes.take(MAX_CONTEXT).collect();
        notes.dedup();
        notes
    }

    /// Whether a lexer's fix for an invalid token stays within that token and gets the parser past it.
    fn mends(&self, fix: &Fix, error: &SyntaxError, adviser: &mut Adviser<'_>) -> bool {
        let (text, token) = (self.source.text(), error.span());
        let [edit] = fix.edits() else { return false };
        let around =
            text.get(token.start..edit.span().start).zip(text.get(edit.span().end..token.end));
        around.is_some_and(|(before, after)| {
            adviser.gets_past(
                error,
                &self.language.lexer().tokens(&[before, edit.text(), after].concat()),
            )
        })
    }
}
