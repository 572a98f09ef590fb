//! The whole check of one file.

use std::cell::OnceCell;
use std::ops::Range;

use onward::{Parser, Restart, SyntaxError};
use onward_report::{Diagnostic, Source};

use crate::explain::Input;
use crate::names::MAX_FOUND;
use crate::spans::overlaps;
use crate::words::shortened;
use crate::{Finding, Language, conflicts, floods};

/// Checks sources in one language.
#[derive(Clone, Copy, Debug)]
pub struct Checker<'l> {
    pub(crate) language: &'l Language,
    restart: Restart,
    pub(crate) advice: bool,
    pub(crate) max_errors: usize,
    /// How many mistakes at the start get no diagnostic.
    pub(crate) skipped: usize,
}

/// What becomes one diagnostic.
enum Mistake {
    /// The engine's error with this number.
    Error(usize),
    /// Several of them.
    Flood(Range<usize>),
    Conflict(usize),
    Finding(Finding),
}

impl<'l> Checker<'l> {
    /// A checker that reports every mistake, with advice.
    pub fn new(language: &'l Language) -> Self {
        Self {
            language,
            restart: Restart::default(),
            advice: true,
            max_errors: usize::MAX,
            skipped: 0,
        }
    }

    /// Sets where fragments start after an error.
    #[must_use]
    pub fn restart(mut self, restart: Restart) -> Self {
        self.restart = restart;
        self
    }

    /// Turns advice on or off. The same mistakes are reported either way.
    #[must_use]
    pub fn advice(mut self, advice: bool) -> Self {
        self.advice = advice;
        self
    }

    /// Reports only the first `count` mistakes of a source.
    #[must_use]
    pub fn max_errors(mut self, count: usize) -> Self {
        self.max_errors = count;
        self
    }

    /// The mistakes in `source`, in order.
    pub fn check(&self, source: &Source) -> Vec<Diagnostic> {
        let (language, text) = (self.language, source.text());
        let mut parser = self.parser();
        // Odd characters are allowed in comments and strings, so only an error shows a file binary.
        let mut binary = None;
        let mut findings = language.lexer().scan(text, &mut |batch| {
            if binary != Some(true) {
                parser.feed(batch);
                binary = binary.or_else(|| parser.errors().first().map(|_| source.looks_binary()));
            }
        });
        if binary == Some(true) {
            return vec![Diagnostic::new("binary-file", "this is a binary file, not text", 0..0)];
        }
        let mut report = parser.finish();
        let input = Input { language, source, tokens: OnceCell::new() };
        let mut conflicts = if report.is_valid() { Vec::new() } else { conflicts::find(text) };
        // Markers in a comment or a string give no error, and are no conflict.
        conflicts.retain(|conflict| {
            let first = report.errors().partition_point(|error| error.span().end <= conflict.start);
            report.errors().get(first).is_some_and(|error| error.span().start < conflict.end)
        });
        if !conflicts.is_empty() {
            let mut parser = self.parser();
            parser.feed(
                input
                    .tokens
                    .get_or_init(|| conflicts::tokens_around(language.lexer(), text, &conflicts)),
            );
            report = parser.finish();
        }
        drop_consequences(&mut findings, report.errors(), &input);
        self.diagnose(&input, report.errors(), &conflicts, findings)
    }

    /// Diagnostics for the errors of a run that the caller made, over `tokens` from any lexer.
    ///
    /// The tokens' spans must be offsets into the source's text.
    pub fn explain(
        &self,
        source: &Source,
        tokens: Vec<onward::Token>,
        errors: &[SyntaxError],
    ) -> Vec<Diagnostic> {
        let input = Input { language: self.language, source, tokens: tokens.into() };
        self.diagnose(&input, errors, &[], Vec::new())
    }

    fn parser(&self) -> Parser<'l> {
        Parser::new(self.language.tables()).restart(self.restart)
    }

    pub(crate) fn diagnose(
        &self,
        input: &Input<'_>,
        errors: &[SyntaxError],
        conflicts: &[Range<usize>],
        findings: Vec<Finding>,
    ) -> Vec<Diagnostic> {
        let (source, text) = (input.source, input.source.text());
        let is_conflict = |error: &SyntaxError| {
            conflicts.binary_search_by_key(&error.span().start, |c| c.start).is_ok()
        };
        let mut mistakes = Vec::new();
        let mut adviser = None;
        let mut next = 0;
        for run in errors.split_inclusive(is_conflict) {
            let plain = &run[..run.len() - usize::from(run.last().is_some_and(is_conflict))];
            let start = next;
            if floods::is_possible(plain) {
                for flood in
                    floods::find(plain, adviser.get_or_insert_with(|| input.adviser()), text)
                {
                    mistakes.extend((next..start + flood.start).map(Mistake::Error));
                    mistakes.push(Mistake::Flood(start + flood.start..start + flood.end));
                    next = start + flood.end;
                }
            }
            mistakes.extend((next..start + plain.len()).map(Mistake::Error));
            mistakes.extend(
                (plain.len() < run.len()).then_some(Mistake::Conflict(start + plain.len())),
            );
            next = start + run.len();
        }
        if self.language.is_unicode_only() {
            // A token that holds a misread character is wrong for that reason alone.
            let is_misread = |error: &SyntaxError| overlaps(source.invalid_spans(), &error.span());
            mistakes.retain(
                |mistake| !matches!(mistake, Mistake::Error(index) if is_misread(&errors[*index])),
            );
            mistakes.extend(encoding_finding(source).map(Mistake::Finding));
        }
        mistakes.extend(findings.into_iter().map(Mistake::Finding));
        mistakes.sort_by_key(|mistake| match mistake {
            Mistake::Error(index)
            | Mistake::Conflict(index)
            | Mistake::Flood(Range { start: index, .. }) => errors[*index].span().start,
            Mistake::Finding(finding) => finding.span.start,
        });

        let diagnostic = |mistake| match mistake {
            Mistake::Error(index) if self.advice => input.advised(
                &errors[index],
                errors.get(index + 1),
                adviser.get_or_insert_with(|| input.adviser()),
            ),
            Mistake::Error(index) => input.plain(&errors[index]),
            Mistake::Flood(run) => {
                let (first, last) = (&errors[run.start], &errors[run.end - 1]);
                let start = input
                    .span(adviser.get_or_insert_with(|| input.adviser()).stretch(first), first)
                    .start;
                // Its start on the first error's line; lines before that are likely to be sound.
                let line = source.line_span(source.position(first.span().start).line);
                let start =
                    start.max(line.end - text[line].trim_start().len()).min(first.span().start);
                let message = format!(
                    "this text is not {}: {} errors in a row",
                    self.language.name(),
                    run.len()
                );
                let end = if floods::starts_line(last, text) {
                    last.fragment().span().end
                } else {
                    last.span().end
                };
                input.diagnostic(first, Finding::new("not-code", message, start..end))
            }
            Mistake::Conflict(index) => {
                let message =
                    "unresolved merge conflict: keep one side and delete the marker lines";
                input.diagnostic(
                    &errors[index],
                    Finding::new("merge-conflict", message, errors[index].span()),
                )
            }
            Mistake::Finding(Finding { code, message, span, fixes, .. }) => {
                let found = shortened(text.get(span.clone()).unwrap_or_default(), MAX_FOUND);
                let fixes = if self.advice { fixes } else { Vec::new() };
                Diagnostic::new(code, message, span)
                    .with_tokens(found, Vec::new())
                    .with_fixes(fixes)
            }
        };
        mistakes.into_iter().skip(self.skipped).take(self.max_errors).map(diagnostic).collect()
    }
}

/// Drops the findings that a syntax error may have caused. The mistake behind an error lies in its
/// stretch, so a finding whose evidence is clear of all stretches has a cause of its own.
pub(crate) fn drop_consequences(
    findings: &mut Vec<Finding>,
    errors: &[SyntaxError],
    input: &Input<'_>,
) {
    if findings.is_empty() || errors.is_empty() {
        return;
    }
    let mut adviser = input.adviser();
    let stretches: Vec<_> =
        errors.iter().map(|error| input.span(adviser.stretch(error), error)).collect();
    findings.retain(|finding| !overlaps(&stretches, &finding.evidence));
}

/// One finding for a file that is not in a Unicode encoding which it marks, at the first sign of it.
fn encoding_finding(source: &Source) -> Option<Finding> {
    let encoding = source.encoding();
    let (message, span) = match source.invalid_spans() {
        [first, ..] => (
            format!(
                "these bytes are not valid {encoding}: save the file as UTF-8, or name its encoding"
            ),
            first.clone(),
        ),
        [] if source.is_guessed() => {
            (format!("this file is in {encoding} with no byte-order mark: save it as UTF-8"), 0..0)
        }
        [] => return None,
    };
    Some(Finding::new("invalid-encoding", message, span))
}
