//! Diagnostics with source lines, context and fixes, from the tokens that a check recorded.

mod stand_in;

use std::ops::Range;

use onward::{Hints, TerminalId, Token};
use onward_check::{Checker, Diagnostic, Format, Language, Source};

use self::stand_in::StandIn;
use crate::Errors;
use crate::errors::Input;
use crate::message::{Label, printable};

impl<P> Errors<P> {
    /// The errors as rustc would show them, with source lines, context and fixes, and no colour.
    /// `text` is what was checked, and `path` is what to call it.
    ///
    /// An error that has no [`span`](crate::Error::span) gets no source line.
    pub fn render(&self, path: &str, text: &str) -> String {
        let source = Source::new(text);
        let unplaced = self.iter().filter(|error| error.span().is_none());
        let plain = unplaced.map(|error| format!("error: {error}\n --> {}\n\n", printable(path)));
        let placed = Format::Full.render(path, &source, &self.placed(text, &source), false);
        plain.chain([placed]).collect()
    }

    /// What [`render`](Self::render) shows, for an editor or for another [`Format`].
    ///
    /// Spans are offsets into `Source::new(text)`, and are `0..0` for errors that have none. A run
    /// of errors in text that is not in the language at all becomes one diagnostic.
    pub fn diagnostics(&self, text: &str) -> Vec<Diagnostic> {
        let unplaced = self.iter().filter(|error| error.span().is_none());
        let plain = unplaced.map(|error| Diagnostic::new("syntax", error.to_string(), 0..0));
        plain.chain(self.placed(text, &Source::new(text))).collect()
    }

    /// The diagnostics for those errors that have a span.
    fn placed(&self, text: &str, source: &Source) -> Vec<Diagnostic> {
        let fit = |span| fit(span, source.text(), text.len() - source.text().len());
        let tokens = self.input.tokens.as_deref().unwrap_or_default();
        let tokens =
            in_order(tokens.iter().map(|token| token.at(fit(token.span()))), source.text());

        let (mut diagnostics, mut causes) = (Vec::new(), Vec::new());
        for error in self {
            let Some(span) = error.span() else { continue };
            match error.index.filter(|_| self.input.tokens.is_some()) {
                Some(index) => {
                    causes.extend(tokens.get(index).map(|t| (t.span(), error.message.clone())))
                }
                None => diagnostics.push(Diagnostic::new("syntax", &error.message, fit(span))),
            }
        }
        if self.input.tokens.is_some() {
            let language = self.input.language(source.text(), &tokens, causes);
            let report = onward::check(language.tables(), tokens.iter().copied());
            let mut errors = report.errors();
            if !self.complete && errors.last().is_some_and(|error| error.is_at_end()) {
                errors = &errors[..errors.len() - 1];
            }
            diagnostics.extend(Checker::new(&language).explain(source, tokens, errors));
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span().start);
        diagnostics
    }
}

impl Input {
    fn language(
        &self,
        text: &str,
        tokens: &[Token],
        causes: Vec<(Range<usize>, String)>,
    ) -> Language {
        let (definition, labels) = (&self.machine.definition, &self.wording.labels);
        let mut hints = self.wording.hints.clone();
        let tables = if labels.is_empty() {
            self.machine.tables().clone()
        } else {
            let terminals = definition.terminals().zip((1..).map(TerminalId::new));
            definition.tables(terminals.map(|((name, spelling), id)| match labels.get(&id) {
                None => (name, spelling),
                Some(Label::Spelling(text)) => (name, Some(text.as_str())),
                // A hints file has no way to write such a name.
                Some(Label::Name(words)) if name.contains(['\n', '\r']) => (words.as_str(), None),
                Some(Label::Name(words)) => {
                    hints += &format!("\nname {} {}", hint_word(name), hint_word(words));
                    (name, None)
                }
            }))
        };
        let usable = Hints::parse(&hints, &tables).is_ok();
        let lexer = StandIn::new(&tables, text, tokens, causes);
        let language = Language::new("valid input", tables, lexer);
        if usable {
            language.with_hints(hints).expect("they have just been parsed")
        } else {
            language
        }
    }
}

fn hint_word(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""))
}

/// A lexer's span as one of `text`, which lacks the first `bom` bytes of what the lexer saw.
/// Whatever the span, the result can slice `text`.
fn fit(span: Range<usize>, text: &str, bom: usize) -> Range<usize> {
    let [start, end] = [span.start, span.end].map(|offset| {
        let offset = offset.saturating_sub(bom).min(text.len());
        (0..=offset).rfind(|&offset| text.is_char_boundary(offset)).unwrap_or(0)
    });
    start..end.max(start)
}

/// Makes each token start after the one before, which tokens that stand for indentation may not.
/// An invalid token that is a whole gap loses the blanks around it.
fn in_order(tokens: impl Iterator<Item = Token>, text: &str) -> Vec<Token> {
    let mut done = 0;
    let tokens = tokens.map(|token| {
        let (mut start, mut end) = (token.span().start.max(done), token.span().end.max(done));
        if token.is_invalid() && !text[start..end].trim().is_empty() {
            start = end - text[start..end].trim_start().len();
            end = start + text[start..end].trim_end().len();
        }
        done = end;
        token.at(start..end)
    });
    tokens.collect()
}
