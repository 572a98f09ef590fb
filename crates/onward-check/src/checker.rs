//! The ways onto the road for a text in a language.

use onward::{Restart, SyntaxError, Token};
use onward_report::{Diagnostic, Source};

use crate::fixing::probable::look_further;
use crate::language::Language;
use crate::recovered::Recovered;
use crate::road::detect::{self, Detected, Recovery};
use crate::road::document::Document;
use crate::road::{self, Reported, Wanted};

/// A longer text is seldom one that is being typed.
const MAX_EDITED: usize = 4 << 20;

/// Checks sources in one language.
///
/// ```
/// # let language = onward_check::example::nested();
/// use onward_check::{Checker, Source};
///
/// // S → "(" S ")" | "x"
/// let source = Source::new("(()))x)");
/// let starts = |checker: Checker<'_>| {
///     checker.check(&source).iter().map(|it| it.span().start).collect::<Vec<_>>()
/// };
/// assert_eq!(starts(Checker::new(&language)), [2, 5]);
/// assert_eq!(starts(Checker::new(&language).advice(false)), [2, 5]);
/// assert_eq!(starts(Checker::new(&language).max_errors(1)), [2]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Checker<'l> {
    language: &'l Language,
    wanted: Wanted,
    probable: bool,
}

impl<'l> Checker<'l> {
    /// A checker that reports every mistake, with advice.
    pub fn new(language: &'l Language) -> Self {
        Self { language, wanted: Wanted::ALL, probable: false }
    }

    /// Sets whether all that was read is forgotten at each error. By default the stacks of every
    /// edit near it are [kept](onward::Keeper), which finds the errors that it would hide.
    #[must_use]
    pub fn forget(mut self, forget: bool) -> Self {
        self.wanted.hidden = !forget;
        self
    }

    /// Sets where fragments start after an error. [`Restart::At`] always [forgets](Self::forget).
    #[must_use]
    pub fn restart(mut self, restart: Restart) -> Self {
        self.wanted.restart = restart;
        self
    }

    /// Turns advice on or off. The same mistakes are reported either way, so it still runs on errors
    /// that lie close together, to tell whether they are one mistake.
    #[must_use]
    pub fn advice(mut self, advice: bool) -> Self {
        self.wanted.advice = advice;
        self
    }

    /// Reports only the first `count` mistakes of a source.
    #[must_use]
    pub fn max_errors(mut self, count: usize) -> Self {
        self.wanted.max_errors = count;
        self
    }

    /// Sets whether [`check`](Self::check) looks further. It then applies the sure and likely fixes in
    /// memory, and adds what comes to light as [probable](onward_report::Severity::Probable) errors.
    /// The others stay as they are.
    #[must_use]
    pub fn probable(mut self, probable: bool) -> Self {
        self.probable = probable;
        self
    }

    /// The language that is checked.
    pub fn language(&self) -> &'l Language {
        self.language
    }

    /// The mistakes in `source`, in order.
    pub fn check(&self, source: &Source) -> Vec<Diagnostic> {
        let mut all = self.check_syntax(source);
        let own = self.language.own_diagnostics(source.text(), &all);
        if !own.is_empty() {
            all.extend(own);
            all.sort_by_key(|diagnostic| diagnostic.span().start);
            all.truncate(self.wanted.max_errors);
        }
        all
    }

    pub(crate) fn check_syntax(&self, source: &Source) -> Vec<Diagnostic> {
        // Those who look further are mostly editors, whose texts are mostly broken.
        let reported =
            self.report(source, self.wanted, self.probable && source.text().len() < MAX_EDITED);
        if !self.probable || reported.is_empty() {
            return road::diagnostics(reported);
        }
        let all = Wanted { advice: true, max_errors: usize::MAX, ..self.wanted };
        let is_whole = self.wanted.advice && reported.len() < self.wanted.max_errors;
        let whole = if is_whole { reported.clone() } else { self.report(source, all, true) };
        let mut warnings = look_further(source, whole, |edited| self.report(edited, all, false));
        warnings.truncate(self.wanted.max_errors - reported.len());
        let mut all = road::diagnostics(reported);
        all.extend(warnings);
        all.sort_by_key(|diagnostic| diagnostic.span().start);
        all
    }

    fn report(&self, source: &Source, wanted: Wanted, expects_errors: bool) -> Vec<Reported> {
        let mut document = Document::in_language(self.language, source);
        let detected =
            detect::scan(&mut document, self.language.lexer(), wanted.restart, expects_errors);
        let is_broken = !detected.errors.is_empty();
        let dialect =
            is_broken.then(|| self.language.dialect_for(source.text(), || document.tokens()));
        let Some((dialect, comments)) = dialect.flatten() else {
            return road::diagnose(&document, &detected, wanted);
        };
        let mut all = Self { language: dialect, ..*self }.report(source, wanted, false);
        let is_foreign = all.iter().any(|it| it.diagnostic.code() == "wrong-language");
        if !is_foreign && !self.language.ignores(comments.code) {
            let at = all.partition_point(|it| it.diagnostic.span().start < comments.span.start);
            let detected = Detected { findings: vec![comments], ..Detected::default() };
            let own = road::diagnose(&document, &detected, Wanted::ALL).into_iter();
            all.splice(at..at, own.filter(|it| it.diagnostic.code() != "invalid-encoding"));
            all.truncate(wanted.max_errors);
        }
        all
    }

    /// Diagnostics for the errors of a run that the caller made, over `tokens` from any lexer.
    /// [`Vocabulary::explain`](crate::Vocabulary::explain) does so with no language.
    ///
    /// The tokens' spans must be offsets into the source's text.
    pub fn explain(
        &self,
        source: &Source,
        tokens: Vec<Token>,
        errors: &[SyntaxError],
    ) -> Vec<Diagnostic> {
        let mut document = Document::in_language(self.language, source);
        document.set_tokens(tokens);
        let detected = Detected { errors: errors.to_vec(), ..Detected::default() };
        let wanted = Wanted { hidden: false, ..self.wanted };
        road::diagnostics(road::diagnose(&document, &detected, wanted))
    }

    /// As [`check`](Self::check), but the syntax errors are those that `recover` finds in the
    /// source's tokens, each with a diagnostic of its own. `method` names it in the messages.
    ///
    /// # Errors
    ///
    /// Those of `recover`, which is called only for text that has a syntax error.
    pub fn check_with<E>(
        &self,
        source: &Source,
        method: &str,
        recover: impl FnOnce(&[Token]) -> Result<Vec<Recovered>, E>,
    ) -> Result<Vec<Diagnostic>, E> {
        let mut document = Document::in_language(self.language, source);
        let mut detected =
            detect::scan(&mut document, self.language.lexer(), self.wanted.restart, false);
        if !detected.errors.is_empty() {
            let errors = recover(document.tokens())?;
            detected.recovered = Some(Recovery { method: method.into(), errors });
        }
        Ok(road::diagnostics(road::diagnose(&document, &detected, self.wanted)))
    }
}
