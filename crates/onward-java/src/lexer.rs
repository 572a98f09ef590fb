//! The steps from text to tokens and findings: translate escapes, scan, check.

use std::ops::Range;

use onward::{SyntaxError, Token};
use onward_check::{Finding, Lexer};

use crate::escapes::Translation;
use crate::fault::{Fault, early_escape};
use crate::kind::{Kind, RESTRICTED};
use crate::release::{self, Names};
use crate::scan::{self, Lexeme, Scanner};
use crate::{checks, tables};

const BATCH: usize = 256;
/// The bytes that are scanned before their lexemes are handed on and checked.
const STRETCH: usize = 1 << 20;
/// A word that causes an error is sought this many bytes before it.
const NEAR: usize = 80;

pub(crate) struct JavaLexer {
    release: u8,
    names: Names,
}

impl JavaLexer {
    pub(crate) fn new(release: u8) -> Self {
        Self { release, names: Names::of(release) }
    }

    fn scan_with(&self, names: &Names, text: &str, emit: &mut dyn FnMut(&[Token])) -> Vec<Finding> {
        if u32::try_from(text.len()).is_err() {
            return vec![Finding::new("file-too-large", "a Java file must be under 4 GiB", 0..0)];
        }
        let source = Translation::new(text);
        let mut scanner = Scanner::new(source.text());
        let mut is_last = scan_header(&mut scanner);
        let stray =
            release::drop_stray_semicolons((text, &source), &mut scanner.lexemes, self.release);
        let mut pass = checks::Pass::new(&source, names.0.contains(&Kind::Yield));
        let mut hand_on = batches(&source, names, emit);
        let (mut escapes, mut in_comments) = (source.broken_escapes(), Vec::new());
        loop {
            let new = scanner.settle(if is_last { 0 } else { checks::MARGIN });
            hand_on(new);
            in_comments.extend(take_between(&mut escapes, new));
            names.make_plain(new);
            if is_last {
                break;
            }
            pass = pass.advance(&mut scanner.lexemes, &mut scanner.settled);
            is_last = scanner.advance(STRETCH);
        }

        let parses = || {
            let lexemes = self.lexemes(text, &source);
            onward::check(&tables(), lexemes.iter().map(|it| names.token(it))).is_valid()
        };
        let mut findings = pass.finish(&scanner.lexemes, parses);
        findings.extend(stray);
        let in_comments = in_comments.into_iter().chain(escapes);
        findings.extend(broken_escapes(text, in_comments.map(|it| source.original(it.clone()))));
        findings
    }

    /// All at once, for the few cases that need them so.
    fn lexemes(&self, text: &str, source: &Translation<'_>) -> Vec<Lexeme> {
        let mut lexemes = scan::scan(source.text()).lexemes;
        release::drop_stray_semicolons((text, source), &mut lexemes, self.release);
        lexemes
    }
}

/// Scans at least to the first `{`. Returns whether that was all.
fn scan_header(scanner: &mut Scanner<'_>) -> bool {
    loop {
        let (known, is_last) = (scanner.lexemes.len(), scanner.advance(STRETCH));
        if is_last || scanner.lexemes.iter().skip(known).any(|it| it.kind == Kind::LeftBrace) {
            return is_last;
        }
    }
}

/// What makes tokens of lexemes, which must come in order, and hands them to `emit`.
fn batches(
    source: &Translation<'_>,
    names: &Names,
    emit: &mut dyn FnMut(&[Token]),
) -> impl FnMut(&[Lexeme]) {
    let (mut batch, mut originals) = (Vec::with_capacity(BATCH), source.originals());
    move |lexemes| {
        for lexemes in lexemes.chunks(BATCH) {
            batch.clear();
            add_tokens(&mut batch, lexemes, names, source, &mut originals);
            emit(&batch);
        }
    }
}

/// Fills the empty list `tokens`. `originals` comes from the `source`.
#[inline]
fn add_tokens(
    tokens: &mut Vec<Token>,
    lexemes: &[Lexeme],
    names: &Names,
    source: &Translation<'_>,
    originals: &mut impl FnMut(Range<usize>) -> Range<usize>,
) {
    if names.0.is_empty() {
        tokens.extend(lexemes.iter().map(Lexeme::token));
    } else {
        tokens.extend(lexemes.iter().map(|it| names.token(it)));
    }
    if source.is_changed() {
        tokens.iter_mut().for_each(|it| *it = it.at(originals(it.span())));
    }
}

/// Takes the broken escapes up to the end of `lexemes`, and gives those in comments. Inside a lexeme,
/// one has made an invalid token.
fn take_between<'e>(
    escapes: &mut &'e [Range<usize>],
    lexemes: &[Lexeme],
) -> impl Iterator<Item = &'e Range<usize>> {
    let reached = lexemes.last().map_or(0, |last| last.span().end);
    let taken;
    (taken, *escapes) = escapes.split_at(escapes.partition_point(|it| it.start < reached));
    taken.iter().filter(|escape| {
        let next = lexemes.partition_point(|lexeme| lexeme.span().end <= escape.start);
        lexemes[next].span().start > escape.start
    })
}

/// A finding for the first on each line, since one path can hold several.
fn broken_escapes(
    text: &str,
    escapes: impl Iterator<Item = Range<usize>>,
) -> impl Iterator<Item = Finding> {
    let mut line_end = 0;
    escapes.filter_map(move |escape| {
        (escape.start >= line_end).then(|| {
            line_end = scan::line_end(text.as_bytes(), escape.start);
            Fault::UnicodeEscape.explain(text, escape)
        })
    })
}

impl Lexer for JavaLexer {
    fn scan(&self, text: &str, emit: &mut dyn FnMut(&[Token])) -> Vec<Finding> {
        self.scan_with(&self.names, text, emit)
    }

    /// A text that `scan` would take in one stretch needs no checks for this.
    fn tokens(&self, text: &str) -> Vec<Token> {
        let mut tokens = Vec::new();
        if text.len() > STRETCH {
            self.scan(text, &mut |batch| tokens.extend_from_slice(batch));
            return tokens;
        }
        let source = Translation::new(text);
        let lexemes = self.lexemes(text, &source);
        add_tokens(&mut tokens, &lexemes, &self.names, &source, &mut source.originals());
        tokens
    }

    fn segmented(&self) -> Vec<Vec<Token>> {
        [">>", ">>>", "non-sealed"].map(|text| self.tokens(text)).into()
    }

    /// Old code may call a type `record`, say. It is then read as such, with one finding for all.
    fn reconsider(&self, text: &str, errors: &[SyntaxError]) -> Option<(Vec<Token>, Vec<Finding>)> {
        let is_near = |word: &str| {
            let before =
                |error: &SyntaxError| error.span().start.saturating_sub(NEAR)..error.span().end;
            errors.iter().any(|it| {
                memchr::memmem::find(&text.as_bytes()[before(it)], word.as_bytes()).is_some()
            })
        };
        let mut words = RESTRICTED
            .iter()
            .filter(|it| !self.names.0.contains(&it.0) && is_near(it.1))
            .peekable();
        words.peek()?;
        let source = Translation::new(text);
        let lexemes = self.lexemes(text, &source);
        let (tables, mut names, mut findings) = (tables(), self.names.clone(), Vec::new());
        let offenders = |names: &Names| -> Vec<usize> {
            let report = onward::check(&tables, lexemes.iter().map(|it| names.token(it)));
            report.errors().iter().map(SyntaxError::index).collect()
        };
        let mut strict = offenders(&names);
        for &(word, spelling) in words {
            let wider = Names([&names.0[..], &[word]].concat());
            let lenient = offenders(&wider);
            let mut gone = strict.iter().filter(|index| lenient.binary_search(index).is_err());
            if let Some(at) = gone
                .find_map(|&index| use_as_type(&lexemes, word, index))
                .filter(|_| lenient.len() < strict.len())
            {
                let message =
                    format!("`{spelling}` cannot be the name of a type {}", release::remark(word));
                findings.push(Finding::new("syntax", message, source.original(lexemes[at].span())));
                (names, strict) = (wider, lenient);
            }
        }
        if findings.is_empty() {
            return None;
        }
        let mut tokens = Vec::new();
        findings.extend(self.scan_with(&names, text, &mut |batch| tokens.extend_from_slice(batch)));
        Some((tokens, findings))
    }

    fn explain(&self, text: &str, token: &Token) -> Finding {
        let whole = token.span();
        if let Some(finding) = early_escape(text, whole.start) {
            return finding;
        }
        let source = Translation::new(text.get(whole.clone()).unwrap_or_default());
        // Only `const` and `goto` are scanned without fault and yet have no reading.
        let found = scan::scan(source.text()).last_fault;
        let (fault, part) = found.unwrap_or((Fault::UnusedKeyword, 0..source.text().len()));
        let part = source.original(part);
        let part = whole.start + part.start..whole.start + part.end;
        // The backslashes of a path such as "C:\users\new" are mended together, which advice does.
        let lexeme = text.get(whole).unwrap_or_default();
        let has_more = lexeme.matches('\\').nth(1).is_some() && !lexeme.contains(['\n', '\r']);
        let finding = fault.explain(text, part);
        if has_more && matches!(fault, Fault::Escape | Fault::UnicodeEscape) {
            return Finding::new(finding.code(), finding.message(), finding.span());
        }
        finding
    }
}

/// The `word` that stands at the offending lexeme or shortly before. `record Point(…);` is far more
/// often a record that lacks its body than a method that returns a `record`.
fn use_as_type(lexemes: &[Lexeme], word: Kind, offending: usize) -> Option<usize> {
    let kind = |at: usize| lexemes.get(at).map(|lexeme| lexeme.kind);
    let is_header = |at| {
        word == Kind::Record
            && matches!(kind(at + 2), Some(Kind::LeftParen | Kind::Less))
            && kind(at + 1).is_some_and(Kind::is_name)
    };
    (offending.saturating_sub(2)..=offending).rfind(|&at| kind(at) == Some(word) && !is_header(at))
}
