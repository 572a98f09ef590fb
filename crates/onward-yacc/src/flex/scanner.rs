//! Cuts text into the tokens that flex's scanner would return.

use std::ops::Range;
use std::sync::OnceLock;

use onward::conventions::QUOTES;
use onward::text::{invalid_len, within};
use onward::{SyntaxError, TerminalId, Token};
use onward_check::{Finding, Lexer};
use regex_syntax::hir::{Hir, Look};

use super::actions::Actions;
use super::c::run::{Effect, Gives, Memory, Place};
use super::matcher::{Matcher, Search};
use super::pattern::Pattern;

/// After this many actions that take no text, the scanner is taken to be in a loop.
const MAX_IDLE: usize = 1_000;
const BATCH: usize = 512;

/// The lexer of a flex file.
#[derive(Debug)]
pub struct FlexLexer {
    pub(super) actions: Actions,
    /// By rule. The rules for the end of input have none.
    pub(super) patterns: Vec<Option<(Pattern, OnceLock<Matcher>)>>,
    pub(super) states: Vec<State>,
    pub(super) has_no_default: bool,
    /// Whether any pattern names a carriage return.
    pub(super) knows_returns: bool,
    pub(super) samples: Vec<String>,
    pub(super) lacking: Vec<TerminalId>,
}

#[derive(Debug, Default)]
pub(super) struct State {
    /// The numbers of the rules that are active in it.
    pub(super) rules: Vec<usize>,
    pub(super) at_end: Option<usize>,
    pub(super) matcher: OnceLock<Matcher>,
}

/// Text that rules have taken in a start state of their own, with no token yet: a string or a comment.
struct Open {
    start: usize,
    /// The start state before it, and the height of the stack.
    from: (usize, usize),
    fault: Option<String>,
}

struct Scan<'a> {
    lexer: &'a FlexLexer,
    text: &'a str,
    searches: Vec<Option<Search<'a>>>,
    memory: Memory,
    at: usize,
    /// Where `yytext` starts, which `yymore` keeps in place.
    start: usize,
    open: Option<Open>,
    /// Whether a string that is open at the end of the text ends with its first line instead.
    ends_strings: bool,
    /// Strings from here on are known to stay open to the end of the text.
    unclosed_from: usize,
    /// Each with the message for an invalid one, which may be empty.
    tokens: Vec<(Token, String)>,
}

impl FlexLexer {
    fn read(&self, text: &str, ends_strings: bool) -> (Vec<Token>, Vec<Finding>) {
        // A lexer that knows only line feeds gets those, whatever ends the lines of the file.
        let has_pairs = text.contains("\r\n");
        let is_foreign = !self.knows_returns
            && text.contains('\r')
            && text.match_indices('\n').all(|(at, _)| text[..at].ends_with('\r'));
        let plain = is_foreign
            .then(|| if has_pairs { text.replace("\r\n", "\n") } else { text.replace('\r', "\n") });
        let ends: Vec<_> = plain
            .iter()
            .filter(|_| has_pairs)
            .flat_map(|it| it.match_indices('\n'))
            .map(|it| it.0)
            .collect();
        let offset = |at: usize| at + ends.partition_point(|&end| end < at);

        let mut scan = Scan {
            lexer: self,
            text: plain.as_deref().unwrap_or(text),
            searches: self.states.iter().map(|_| None).collect(),
            memory: self.actions.memory.clone(),
            at: 0,
            start: 0,
            open: None,
            ends_strings,
            unclosed_from: usize::MAX,
            tokens: Vec::new(),
        };
        scan.all();
        let (mut tokens, mut causes) = (Vec::with_capacity(scan.tokens.len()), Vec::new());
        for (token, message) in scan.tokens {
            let span = offset(token.span().start)..offset(token.span().end);
            causes.extend(
                (!message.is_empty()).then(|| Finding::new("invalid-token", message, span.clone())),
            );
            tokens.push(token.at(span));
        }
        (tokens, causes)
    }
}

impl<'a> Scan<'a> {
    fn all(&mut self) {
        let mut idle = 0;
        loop {
            let (before, state) = (self.at, self.memory.state);
            let goes_on = match self.next_match() {
                _ if idle > MAX_IDLE => self.unmatched(true),
                Some((rule, end)) => self.perform(rule, end),
                None if self.at < self.text.len() => self.unmatched(self.lexer.has_no_default),
                None => {
                    self.lexer.states[state].at_end.is_some_and(|rule| self.perform(rule, before))
                }
            };
            idle = if self.at > before { 0 } else { idle + 1 };
            if !(goes_on && (before < self.text.len() || idle <= MAX_IDLE)
                || self.ends_strings && self.end_string())
            {
                return;
            }
        }
    }

    /// The rule that matches next, and where its text ends without any trailing context.
    fn next_match(&mut self) -> Option<(usize, usize)> {
        let (lexer, text, at) = (self.lexer, self.text.as_bytes(), self.at);
        let state = &lexer.states[self.memory.state];
        let whole = |&rule: &usize| {
            let Pattern { head, tail, starts_line } = lexer.patterns[rule].as_ref()?.0.clone();
            Some(Hir::concat(
                starts_line
                    .then(|| Hir::look(Look::StartLF))
                    .into_iter()
                    .chain([head])
                    .chain(tail)
                    .collect(),
            ))
        };
        let matcher = || {
            state
                .matcher
                .get_or_init(|| Matcher::new(&Vec::from_iter(state.rules.iter().filter_map(whole))))
        };
        let search = self.searches[self.memory.state].get_or_insert_with(|| matcher().search());
        // The default rule takes one character, and so wins over an empty match.
        let (number, end) = search.longest(text, at).filter(|it| it.1 > at)?;
        let (Pattern { head, tail, .. }, own) = lexer.patterns[state.rules[number]].as_ref()?;
        let fixed = |it: &Hir| {
            it.properties().minimum_len().filter(|&len| Some(len) == it.properties().maximum_len())
        };
        let end = match tail.as_ref().map(fixed) {
            None => end,
            Some(Some(len)) => end - len,
            Some(None) => {
                own.get_or_init(|| Matcher::new(std::slice::from_ref(head)))
                    .search()
                    .longest(&text[..end], at)?
                    .1
            }
        };
        Some((state.rules[number], end))
    }

    fn unmatched(&mut self, is_error: bool) -> bool {
        let gives = if is_error { Gives::Invalid(String::new()) } else { Gives::Nothing };
        self.carry_out(&Effect { gives, ..Effect::default() }, self.text.len().min(self.at + 1))
    }

    /// Runs a rule's action on the text up to `end`, and tells whether the scanner goes on.
    fn perform(&mut self, rule: usize, end: usize) -> bool {
        let place = Place {
            memory: &self.memory,
            text: &self.text.as_bytes()[self.start..],
            len: end - self.start,
        };
        let effect = self.lexer.actions.effect(rule, place);
        let is_at_end = self.at == self.text.len();
        // At the end, an action that changes nothing would do the same for ever.
        let changes = is_at_end
            && (effect.state.is_some_and(|it| it != self.memory.state)
                || effect.stack.0 > 0
                || effect
                    .variables
                    .iter()
                    .any(|(name, it)| self.memory.variables.get(name) != Some(it)));
        let before = self.at;
        self.carry_out(&effect, end.saturating_add_signed(effect.extra))
            && (!is_at_end || changes || self.at < before)
    }

    fn carry_out(&mut self, effect: &Effect, end: usize) -> bool {
        let (from, start) = ((self.memory.state, self.memory.stack.len()), self.start);
        self.memory.apply(effect);
        let (has_left, lexeme) =
            (self.memory.state != from.0, &self.text.as_bytes()[start..end.max(start)]);
        self.at = end.max(start);
        self.start = if effect.joins_next { start } else { self.at };
        match &effect.gives {
            Gives::End => return false,
            Gives::Nothing => {
                if self.open.is_none() && has_left && !lexeme.trim_ascii().is_empty() {
                    self.open = Some(Open { start, from, fault: None });
                    if start >= self.unclosed_from {
                        self.end_string();
                    }
                } else if let Some(open) =
                    self.open.take_if(|it| it.from == (self.memory.state, self.memory.stack.len()))
                {
                    open.fault.into_iter().for_each(|message| {
                        self.push(Token::invalid(open.start..self.at), message)
                    });
                }
            }
            Gives::Token(token) => {
                match self.open.take().filter(|_| has_left && !lexeme.trim_ascii().is_empty()) {
                    Some(Open { start, fault: Some(message), .. }) => {
                        self.push(Token::invalid(start..self.at), message)
                    }
                    open => self
                        .push(token.at(open.map_or(start, |it| it.start)..self.at), String::new()),
                }
            }
            Gives::Invalid(message) => {
                let ends_line = lexeme.is_empty() || lexeme.ends_with(b"\n");
                match &mut self.open {
                    Some(open)
                        if self
                            .text
                            .as_bytes()
                            .get(open.start)
                            .is_some_and(|&it| QUOTES.contains(&it.into())) =>
                    {
                        open.fault.get_or_insert_with(|| message.clone());
                        if ends_line || has_left {
                            self.end_string();
                        }
                    }
                    _ => {
                        let start = self
                            .open
                            .take()
                            .filter(|_| lexeme.is_empty())
                            .map_or(start, |it| it.start);
                        self.invalid(start, message.clone());
                    }
                }
            }
        }
        true
    }

    /// If a string is open, takes it for an invalid token that ends with its line, and goes on there.
    fn end_string(&mut self) -> bool {
        let is_string =
            |it: &mut Open| self.text.get(it.start..).is_some_and(|it| it.starts_with(QUOTES));
        let Some(Open { start, from, fault }) = self.open.take_if(is_string) else { return false };
        if self.at == self.text.len() {
            self.unclosed_from = self.unclosed_from.min(start);
        }
        self.memory.state = from.0;
        self.memory.stack.truncate(from.1);
        self.invalid(start, fault.unwrap_or_default());
        true
    }

    /// Adds the invalid text from `start` on. One that starts a quotation takes the rest of it along.
    fn invalid(&mut self, start: usize, message: String) {
        let start = within(start..start, self.text).start;
        if self.text[start..].starts_with(QUOTES) {
            self.at = start + invalid_len(&self.text[start..]);
        }
        self.at = (self.at..).find(|&it| self.text.is_char_boundary(it)).unwrap_or(self.at);
        self.start = self.at;
        // A word that a catch-all rule takes letter by letter is one mistake.
        let touches = |last: &mut (Token, String)| {
            last.0.is_invalid() && last.0.span().end == start && last.1 == message
        };
        let start = self.tokens.pop_if(touches).map_or(start, |last| last.0.span().start);
        self.push(Token::invalid(start..self.at), message);
    }

    /// A token of bytes may end within a character. The character then goes to the next.
    fn push(&mut self, token: Token, message: String) {
        let span: Range<usize> = within(token.span(), self.text);
        self.tokens.push((token.at(span), message));
    }
}

impl Lexer for FlexLexer {
    fn scan(&self, text: &str, emit: &mut dyn FnMut(&[Token])) -> Vec<Finding> {
        let (tokens, causes) = self.read(text, false);
        tokens.chunks(BATCH).for_each(emit);
        causes
    }

    /// Without a rule for it, the scanner just ends in an unclosed string, and the parser finds that too early.
    fn reconsider(&self, text: &str, errors: &[SyntaxError]) -> Option<(Vec<Token>, Vec<Finding>)> {
        (self.states.len() > 1 && errors.last()?.is_at_end()).then(|| self.read(text, true))
    }

    fn lacks(&self, terminal: TerminalId) -> bool {
        self.lacking.contains(&terminal)
    }

    fn samples(&self) -> Vec<String> {
        self.samples.clone()
    }
}
