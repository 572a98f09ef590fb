//! Diagnostics with source lines, context and fixes, from the tokens that a check recorded.

use std::ops::Range;

use onward::text::{escape_controls, within};
use onward_check::{Checker, Diagnostic, Format, Note, Source, Tokens};

use crate::errors::{Error, Errors, Record};
use crate::vocabularies::Prepared;

const CUT_SHORT: &str = "the lexer got stuck here, so the rest of the input was not checked";

impl<P> Errors<P> {
    /// The errors as rustc would show them, with source lines, context and fixes, and no colour.
    /// `text` is what was checked, and `path` is what to call it.
    ///
    /// An error that has no [`span`](crate::Error::span) gets no source line.
    ///
    /// ```
    /// # use onward_dropin::example::NestedParser;
    /// let text = "(x\n))";
    /// let shown = NestedParser::new().check(text).unwrap_err().render("term.txt", text);
    /// assert!(shown.contains(" --> term.txt:2:2"));
    /// ```
    pub fn render(&self, path: &str, text: &str) -> String {
        let source = Source::new(text);
        let unplaced = self.iter().filter(|error| error.span().is_none());
        let plain =
            unplaced.map(|error| format!("error: {error}\n --> {}\n\n", escape_controls(path)));
        let placed = Format::Full.render(path, &source, &self.placed(text, &source), false);
        let cut_short = self.is_cut_short().then(|| format!("note: {CUT_SHORT}\n"));
        plain.chain([placed]).chain(cut_short).collect()
    }

    /// What [`render`](Self::render) shows, for an editor or for another [`Format`].
    ///
    /// Spans are offsets into `Source::new(text)`, and are `0..0` for errors that have none. A run
    /// of errors in text that is not in the language at all becomes one diagnostic.
    pub fn diagnostics(&self, text: &str) -> Vec<Diagnostic> {
        let unplaced = self.iter().filter(|error| error.span().is_none());
        let plain = unplaced.map(|error| Diagnostic::new(error.code(), error.to_string(), 0..0));
        let mut all: Vec<_> = plain.chain(self.placed(text, &Source::new(text))).collect();
        if let Some(last) = all.last_mut().filter(|_| self.is_cut_short()) {
            *last =
                last.clone().with_labels([last.labels(), &[Note::new(CUT_SHORT, None)]].concat());
        }
        all
    }

    /// The [diagnostics](Self::diagnostics) for the failures of `=>?` actions alone. A
    /// [`language`](crate::language) finds the syntax errors itself, and can add these.
    pub fn action_diagnostics(&self, text: &str) -> Vec<Diagnostic> {
        let own = self.iter().filter(|error| error.is_from_action());
        own.map(|error| error.plain(text)).collect()
    }

    /// A lexer that can be run again has been taken past the place where it got stuck.
    fn is_cut_short(&self) -> bool {
        !self.complete && self.record.wording.lexer.is_none()
    }

    /// The diagnostics for those errors that have a span.
    fn placed(&self, text: &str, source: &Source) -> Vec<Diagnostic> {
        let is_apart = |error: &&Error<P>| {
            error.span().is_some() && (error.is_from_action() || self.record.tokens.is_none())
        };
        let mut all: Vec<_> = self.iter().filter(is_apart).map(|error| error.plain(text)).collect();
        if self.iter().any(|error| !error.is_from_action()) {
            all.extend(self.advised(text, source).unwrap_or_default());
        }
        all.sort_by_key(|diagnostic| diagnostic.span().start);
        all
    }

    /// The diagnostics for the syntax errors, if the tokens have offsets.
    fn advised(&self, text: &str, source: &Source) -> Option<Vec<Diagnostic>> {
        let Record { machine, wording, tokens, errors, uncovers } = &*self.record;
        let tokens: Vec<_> =
            tokens.as_ref()?.iter().map(|it| it.at(fit(it.span(), text))).collect();
        let wording = wording.with_learnt(machine.tables(), &tokens, source.text());
        let prepared = machine.vocabularies.get(machine.tables(), &wording);
        if let Prepared::Language(language) = &*prepared {
            let all = Checker::new(language).forget(!uncovers && self.complete).check(source);
            // The lexer may have failed at a byte-order mark, which a source lacks.
            if !all.is_empty() {
                return Some(all);
            }
        }
        let cause = |index| {
            let at = self.binary_search_by_key(&Some(index), |error| error.index).ok()?;
            (!self[at].is_vague).then(|| self[at].message.clone())
        };
        if !uncovers {
            return Some(prepared.vocabulary().explain(source, &tokens, errors, &cause));
        }
        let mut all = Tokens::new();
        for (index, token) in tokens.into_iter().enumerate() {
            match token.is_invalid().then(|| cause(index)).flatten() {
                Some(message) => all.push_invalid(token.span(), message),
                None => all.push(token),
            }
        }
        Some(prepared.vocabulary().check(source, all))
    }
}

impl<P> Error<P> {
    fn code(&self) -> &'static str {
        if self.is_from_action() { "action" } else { "syntax" }
    }

    /// A diagnostic with no advice.
    fn plain(&self, text: &str) -> Diagnostic {
        Diagnostic::new(self.code(), &self.message, fit(self.span().unwrap_or_default(), text))
    }
}

/// [`Errors::diagnostics`], with spans that are offsets into `text` even if it has a byte-order mark.
/// Each comes with its place, if it has one.
#[cfg(any(feature = "codespan-reporting", feature = "miette"))]
pub(crate) fn in_text<P>(
    errors: &Errors<P>,
    text: &str,
) -> impl Iterator<Item = (Diagnostic, Option<Range<usize>>)> + use<P> {
    let bom = text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len();
    let moved = move |it: Diagnostic| it.map_spans(|span| span.start + bom..span.end + bom);
    // Those come first.
    let unplaced = errors.iter().filter(|error| error.span().is_none()).count();
    errors.diagnostics(text).into_iter().map(moved).enumerate().map(move |(number, it)| {
        let place = (number >= unplaced).then(|| it.place());
        (it, place)
    })
}

/// A lexer's span in `text` as one in its source, which lacks a byte-order mark.
fn fit(span: Range<usize>, text: &str) -> Range<usize> {
    let rest = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let bom = text.len() - rest.len();
    within(span.start.saturating_sub(bom)..span.end.saturating_sub(bom), rest)
}
