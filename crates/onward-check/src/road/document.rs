//! One text with its tokens, from a lexer or from the caller.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::ops::Range;

use onward::advice::{Confidence, Host};
use onward::text::not_a_token;
use onward::{Symbol, SyntaxError, Tables, TerminalId, Token};
use onward_report::{Fix, Source};

use crate::language::Language;
use crate::language::vocabulary::Vocabulary;
use crate::lexing::guess::Guess;
use crate::lexing::{Finding, Lexer};
use crate::tokens::list::Tokens;

/// A caller's token longer than this serves as no placeholder.
const MAX_SAMPLE: usize = 32;

/// What every step of the road may look at.
pub(crate) struct Document<'a> {
    pub(crate) vocabulary: &'a Vocabulary,
    pub(crate) source: &'a Source,
    /// A lexer's tokens are stored only if something asks for them.
    tokens: OnceCell<Vec<Token>>,
    /// What the lexer has said about invalid tokens, by their spans.
    causes: HashMap<Range<usize>, Finding>,
    origin: Origin<'a>,
}

/// Where the tokens come from.
enum Origin<'a> {
    Language(&'a Language),
    /// A lexer that cannot be called again.
    Recording {
        /// The shortest lexeme seen of each terminal.
        samples: OnceCell<HashMap<TerminalId, Token>>,
        guess: OnceCell<Guess>,
    },
}

impl<'a> Document<'a> {
    pub(crate) fn in_language(language: &'a Language, source: &'a Source) -> Self {
        let (vocabulary, origin) = (language.vocabulary(), Origin::Language(language));
        Self { vocabulary, source, tokens: OnceCell::new(), causes: HashMap::new(), origin }
    }

    pub(crate) fn recorded(vocabulary: &'a Vocabulary, source: &'a Source, tokens: Tokens) -> Self {
        let origin = Origin::Recording { samples: OnceCell::new(), guess: OnceCell::new() };
        let tokens = tokens.placed_in(source.text());
        let causes = tokens.causes().into_iter().map(|it| (it.span(), it)).collect();
        Self { vocabulary, source, tokens: tokens.all.into(), causes, origin }
    }

    /// Takes those of a lexer's findings that explain its invalid tokens.
    pub(crate) fn take_causes(&mut self, findings: &mut Vec<Finding>) {
        let (causes, others): (Vec<_>, _) =
            findings.drain(..).partition(|it| it.code == Finding::INVALID_TOKEN);
        *findings = others;
        for cause in causes {
            let tokens = self.tokens();
            let from = tokens.partition_point(|it| it.span().start < cause.span.start);
            let mut here =
                tokens[from..].iter().take_while(|it| it.span().start == cause.span.start);
            match here.any(|it| it.is_invalid() && it.span() == cause.span) {
                true => _ = self.causes.insert(cause.span(), cause),
                false => findings.push(cause),
            }
        }
    }

    /// Sets the tokens, in place of those that the lexer would give.
    pub(crate) fn set_tokens(&mut self, tokens: Vec<Token>) {
        self.tokens = tokens.into();
    }

    pub(crate) fn text(&self) -> &'a str {
        self.source.text()
    }

    pub(crate) fn tables(&self) -> &'a Tables {
        self.vocabulary.tables()
    }

    pub(crate) fn language(&self) -> Option<&'a Language> {
        match self.origin {
            Origin::Language(language) => Some(language),
            Origin::Recording { .. } => None,
        }
    }

    pub(crate) fn lexer(&self) -> Option<&'a dyn Lexer> {
        self.language().map(Language::lexer)
    }

    pub(crate) fn tokens(&self) -> &[Token] {
        let scan = || self.lexer().map(|lexer| lexer.tokens(self.text())).unwrap_or_default();
        self.tokens.get_or_init(scan)
    }

    /// The text of some tokens, or where they would stand.
    pub(crate) fn span(&self, tokens: Range<usize>) -> Range<usize> {
        let all = self.tokens();
        let start = all.get(tokens.start).map_or(self.text().len(), |token| token.span().start);
        start..all[..tokens.end].last().map_or(0, |token| token.span().end).max(start)
    }

    /// What is wrong with `token`, if it is a lexical error.
    pub(crate) fn lexical_error(&self, token: &Token) -> Option<Finding> {
        let message = match (token.kind(), self.causes.get(&token.span()), self.lexer()) {
            (Some(kind), ..) => self.vocabulary.hints().invalid(kind)?.to_owned(),
            (None, Some(cause), _) => return Some(cause.clone()),
            _ if self.text()[token.span()].trim().is_empty() && self.lexer().is_none() => {
                "invalid token".into()
            }
            (None, None, Some(lexer)) => return Some(lexer.explain(self.text(), token)),
            (None, None, None) => not_a_token(&self.text()[token.span()]),
        };
        Some(Finding::new(Finding::INVALID_TOKEN, message, token.span()))
    }

    /// Whether the hints name the slip that a token is, such as a comment in JSON. A bare word could
    /// be anything.
    pub(crate) fn is_named(&self, token: &Token) -> bool {
        let is_word =
            self.text().get(token.span()).is_some_and(|it| it.starts_with(char::is_alphanumeric));
        !token.is_invalid() && self.vocabulary.guide().is_malformed(token) && !is_word
    }

    /// Text for a terminal: its spelling, or else a placeholder of its kind.
    pub(crate) fn text_of(&self, terminal: TerminalId) -> Option<&'a str> {
        match &self.origin {
            Origin::Language(language) => language.text_of(terminal),
            Origin::Recording { samples, .. } => self.vocabulary.text_of(terminal).or_else(|| {
                Some(&self.text()[samples.get_or_init(|| self.samples()).get(&terminal)?.span()])
            }),
        }
    }

    fn samples(&self) -> HashMap<TerminalId, Token> {
        let mut samples = HashMap::new();
        for &token in self.tokens().iter().filter(|it| (1..MAX_SAMPLE).contains(&it.span().len())) {
            if let Some(kind) = token.kind() {
                let shortest = samples.entry(kind).or_insert(token);
                *shortest = std::cmp::min_by_key(*shortest, token, |it| it.span().len());
            }
        }
        samples
    }

    /// Whether `a` and `b` would run together into one token.
    pub(crate) fn needs_space(&self, a: &str, b: &str) -> bool {
        if a.is_empty() || b.is_empty() {
            return false;
        }
        let joined = [a, b].concat();
        if let Some(lexer) = self.lexer() {
            let cuts = |token: &Token| token.span().start == a.len() && !token.is_invalid();
            return !lexer.tokens(&joined).iter().any(cuts);
        }
        let in_word = |c: char| c.is_alphanumeric() || c == '_';
        let mut spellings = self.tables().terminals().filter_map(|t| self.tables().spelling(t));
        a.ends_with(in_word) && b.starts_with(in_word)
            || spellings.any(|spelling| spelling.len() > a.len() && joined.starts_with(spelling))
    }
}

impl Host for Document<'_> {
    fn lex(&self, text: &str) -> Option<Vec<Token>> {
        let mut tokens = self.lexer()?.tokens(text);
        // A lexer may mark the start and the end of its input, but this text is only a part of one.
        let is_mark = |it: &Token| [0..0, text.len()..text.len()].contains(&it.span());
        tokens.retain(|token| token.is_invalid() || !is_mark(token));
        Some(tokens)
    }

    fn guess_tokens(&self, text: &str) -> Option<Vec<Token>> {
        let Origin::Recording { guess, .. } = &self.origin else { return None };
        guess.get_or_init(|| Guess::new(self.tables(), self.tokens(), self.text())).lex(text)
    }

    fn can_write(&self, terminal: TerminalId) -> bool {
        self.text_of(terminal).is_some() && !self.lexer().is_some_and(|it| it.lacks(terminal))
    }

    fn lexer_fixes(&self, error: &SyntaxError) -> Vec<(Range<usize>, String, String, Confidence)> {
        let cause = self.lexical_error(error.found());
        let fix = |it: &Fix| {
            let [edit] = it.edits() else { return None };
            Some((edit.span(), edit.text().into(), it.message().into(), it.confidence()))
        };
        cause.iter().flat_map(|cause| &cause.fixes).filter_map(fix).collect()
    }

    fn phrases(&self, symbols: &[Symbol]) -> Vec<String> {
        self.short_list(symbols)
    }

    fn line(&self, offset: usize) -> usize {
        self.source.position(offset).line
    }
}
