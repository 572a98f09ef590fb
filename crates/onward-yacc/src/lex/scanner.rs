//! Runs the rules of a lrlex file over a text, and goes on where lrlex would stop.

use std::cell::Cell;
use std::sync::Arc;

use onward::text::{invalid_len, quoted};
use onward::{TerminalId, Token};
use onward_check::dense::{Automaton, Dense, Move, Stop};
use onward_check::{Finding, Lexer, RegexLexer};
use regex_automata::util::pool::Pool;
use regex_automata::util::primitives::StateID;
use regex_automata::util::syntax;

use super::file::{LexFile, Switch};
use super::pattern::{DeadEnds, Pattern};
use crate::Error;

const INITIAL: usize = 0;

/// The lexer of a lrlex file, from [`Grammar::with_lexer`](crate::Grammar::with_lexer).
///
/// As in lrlex, the longest match wins, and then the first rule. Text that no rule matches becomes
/// one invalid token, and scanning goes on after it in the same start state.
#[derive(Debug)]
pub struct LrlexLexer {
    rules: Arc<[Rule]>,
    /// For each thread, a table for each start state that it has met.
    tables: Pool<Vec<Option<Dense<Rules>>>>,
    /// For each start state, whether it is exclusive.
    exclusive: Vec<bool>,
    /// For each byte, the rules that can start with it, in order.
    by_first_byte: Vec<Vec<usize>>,
    /// Never scans. It explains errors and makes up sample tokens, as for any other grammar.
    wording: RegexLexer,
    /// The grammar's own token for the end of input.
    pub(super) last: Option<TerminalId>,
    /// The spellings of the tokens that no rule gives.
    pub(super) gaps: Vec<String>,
    pub(super) warnings: Vec<Error>,
}

#[derive(Debug)]
struct Rule {
    pattern: Pattern,
    terminal: Option<TerminalId>,
    start_states: Vec<usize>,
    switch: Option<Switch>,
}

/// The rules side by side. Where they stand is the number and the state of each that can go on.
#[derive(Debug)]
struct Rules(Arc<[Rule]>);

impl Automaton for Rules {
    type State = Vec<(usize, StateID)>;

    fn step(&mut self, state: &Self::State, byte: u8) -> Move<Self::State> {
        let (mut going_on, mut winner) = (Vec::new(), None);
        for &(index, state) in state {
            let rule = &self.0[index];
            let Some((matches, next)) = rule.pattern.step(state, byte) else { return Move::Unsure };
            winner = winner.or(matches.then_some(rule));
            going_on.extend(next.map(|next| (index, next)));
        }
        match winner {
            _ if !going_on.is_empty() => Move::Within(going_on),
            Some(Rule { terminal, switch: None, .. }) => Move::After(*terminal),
            _ => Move::Unsure,
        }
    }
}

impl LrlexLexer {
    pub(super) fn new(
        text: &str,
        file: &LexFile,
        terminals: &[Option<TerminalId>],
    ) -> Result<Self, Error> {
        let mut rules = Vec::new();
        for (rule, &terminal) in file.rules.iter().zip(terminals) {
            let pattern = Pattern::new(&rule.regex, &file.flags).map_err(|cause| {
                Error::new(format!("invalid regular expression: {cause}")).at(text, rule.offset)
            })?;
            let (start_states, switch) = (rule.start_states.clone(), rule.switch);
            rules.push(Rule { pattern, terminal, start_states, switch });
        }
        let starting_with =
            |byte| (0..rules.len()).filter(|&i| rules[i].pattern.may_start_with(byte)).collect();
        let by_first_byte = (0..=u8::MAX).map(starting_with).collect();
        // Printing a pattern writes the file's flags into it. A `RegexLexer` cannot take `\b`.
        let with_flags = |regex| {
            let hir = syntax::parse_with(regex, &file.flags).ok()?;
            (!hir.properties().look_set().contains_word_unicode()).then(|| hir.to_string())
        };
        let plain = file.rules.iter().zip(terminals).filter(|(_, terminal)| terminal.is_some());
        let plain =
            plain.filter_map(|(rule, &terminal)| Some((with_flags(&rule.regex)?, terminal)));
        let wording = RegexLexer::new(plain).map_err(|error| Error::new(error.to_string()))?;
        let (last, gaps, warnings) = Default::default();
        Ok(Self {
            rules: rules.into(),
            tables: Pool::new(Vec::new),
            exclusive: file.exclusive.clone(),
            by_first_byte,
            wording,
            last,
            gaps,
            warnings,
        })
    }

    /// What is likely to be wrong with the file: rules that flex would read another way, and tokens
    /// that have no rule.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }

    /// The rules that are active in `state` and can start with `byte`, with their numbers.
    fn candidates(&self, state: usize, byte: u8) -> impl Iterator<Item = (usize, &Rule)> {
        let rules = self.by_first_byte[usize::from(byte)].iter().map(|&i| (i, &self.rules[i]));
        rules.filter(move |(_, rule)| self.is_active(rule, state))
    }

    fn is_active(&self, rule: &Rule, state: usize) -> bool {
        match &rule.start_states[..] {
            [] => !self.exclusive[state],
            states => states.contains(&state),
        }
    }

    fn table(&self, state: usize) -> Dense<Rules> {
        let active = self.rules.iter().enumerate().filter(|(_, rule)| self.is_active(rule, state));
        let start = active.map(|(index, rule)| (index, rule.pattern.start())).collect();
        Dense::new(Rules(Arc::clone(&self.rules)), start)
    }

    /// The rule that wins at `start`, and where its match ends.
    fn longest_match(
        &self,
        text: &str,
        start: usize,
        state: usize,
        dead_ends: &mut [DeadEnds],
    ) -> Option<(&Rule, usize)> {
        let (mut winner, mut longest) = (None, start);
        for (index, rule) in self.candidates(state, text.as_bytes()[start]) {
            let end = rule.pattern.match_end(text, start, &mut dead_ends[index]);
            if end > longest {
                (winner, longest) = (Some(rule), end);
            }
        }
        Some((winner?, longest))
    }

    /// How much to give up where no rule matches: an invalid token as any lexer has it, or what some
    /// rule could still have completed on this line, if that is more.
    fn invalid_len(&self, rest: &str, state: usize) -> usize {
        let candidates = self.candidates(state, rest.as_bytes()[0]);
        candidates
            .map(|(_, rule)| rule.pattern.viable_len(rest))
            .fold(invalid_len(rest), usize::max)
    }
}

impl Lexer for LrlexLexer {
    fn scan(&self, text: &str, emit: &mut dyn FnMut(&[Token])) -> Vec<Finding> {
        let mut dead_ends = vec![DeadEnds::default(); self.rules.len()];
        // An empty stack stands for `INITIAL`.
        let mut states = Vec::new();
        let mut tables = self.tables.get();
        tables.resize_with(self.exclusive.len(), || None);
        let last_end = Cell::new(text.len());
        let mut emit = |tokens: &[Token]| {
            tokens.last().inspect(|token| last_end.set(token.span().end));
            emit(tokens);
        };
        let (mut at, mut read, mut invalid_since) = (0, 0, None);
        while at < text.len() {
            let state = states.last().copied().unwrap_or(INITIAL);
            if at >= read && invalid_since.is_none() {
                let table = tables[state].get_or_insert_with(|| self.table(state));
                Stop { token: at, read } = table.scan(text, at, &mut emit);
            }
            let Some((rule, end)) = self.longest_match(text, at, state, &mut dead_ends) else {
                invalid_since.get_or_insert(at);
                at += self.invalid_len(&text[at..], state);
                continue;
            };
            emit(invalid_since.take().map(|start| Token::invalid(start..at)).as_slice());
            emit(rule.terminal.map(|terminal| Token::new(terminal, at..end)).as_slice());
            match rule.switch {
                Some(Switch::Replace(state)) => {
                    states.clear();
                    states.push(state);
                }
                Some(Switch::Push(state)) => states.push(state),
                Some(Switch::Pop) => drop(states.pop()),
                None => {}
            }
            at = end;
        }
        emit(invalid_since.map(|start| Token::invalid(start..at)).as_slice());
        emit(
            self.last
                .map(|terminal| Token::new(terminal, last_end.get()..last_end.get()))
                .as_slice(),
        );
        Vec::new()
    }

    fn explain(&self, text: &str, token: &Token) -> Finding {
        match self.gaps.iter().find(|gap| text.get(token.span()) == Some(gap)) {
            Some(gap) => {
                let message = format!(
                    "{} is a token of the grammar, but no rule of the lexer gives it",
                    quoted(gap)
                );
                Finding::new("invalid-token", message, token.span())
            }
            None => self.wording.explain(text, token),
        }
    }

    fn lacks(&self, terminal: TerminalId) -> bool {
        self.last == Some(terminal) || self.rules.iter().all(|rule| rule.terminal != Some(terminal))
    }

    fn samples(&self) -> Vec<String> {
        self.wording.samples()
    }
}
