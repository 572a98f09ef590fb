//! The loop that all local methods share: parse, report, let the method act, and go on.

use std::ops::Range;

use onward::advice::{Guide, Piece, Repair};
use onward::{SyntaxError, Tables, TerminalId, Token};
use smallvec::smallvec;

use crate::stacks::{Forks, Stack, Stacks};
use crate::{Recovery, Refusal, Remedy};

/// How many states from the top of a stack a method looks at, except at the end of input.
pub(crate) const DEPTH: usize = 256;
/// How many stacks a method is given. Inserted tokens with several readings would let them pile up.
const FORKS_AT_ERROR: usize = 8;
/// A run may pop or list this many states, and [`WORK_PER_TOKEN`] more for each token.
const BASE_WORK: u64 = 50_000_000;
const WORK_PER_TOKEN: u64 = 1000;

/// A parser that stands before one token of its input.
pub(crate) struct Driver<'a> {
    pub(crate) tables: &'a Tables,
    pub(crate) guide: &'a Guide,
    pub(crate) tokens: &'a [Token],
    pub(crate) stacks: Stacks<'a>,
    /// The number of the next token.
    pub(crate) position: usize,
    pub(crate) forks: Forks,
    /// The stacks before each token that has been read since the last error.
    history: Vec<Forks>,
}

/// A method's answer to an error. Unless it skips the offending token, the stacks admit that.
pub(crate) struct Step {
    pub(crate) remedy: Remedy,
    /// The number of the token to go on with, and the stacks. `None` ends the run.
    pub(crate) resume: Option<(usize, Forks)>,
}

impl Step {
    pub(crate) const STOP: Self = Self { remedy: Remedy::Stopped, resume: None };

    /// `forks` are the stacks after the last token that `repair` puts in.
    pub(crate) fn repair(repair: Repair, forks: Forks) -> Self {
        Self { resume: Some((repair.tokens().end, forks)), remedy: Remedy::Repaired(repair) }
    }
}

impl<'a> Driver<'a> {
    pub(crate) fn new(tables: &'a Tables, guide: &'a Guide, tokens: &'a [Token]) -> Self {
        let (stacks, forks) = (Stacks::new(tables), smallvec![Stack::START]);
        Self { tables, guide, tokens, stacks, position: 0, forks, history: Vec::new() }
    }

    /// Parses the input, and calls `recover` at each error.
    pub(crate) fn run(
        &mut self,
        mut recover: impl FnMut(&mut Self) -> Step,
    ) -> Result<Vec<Recovery>, Refusal> {
        let budget = BASE_WORK + WORK_PER_TOKEN * self.tokens.len() as u64;
        let mut recoveries = Vec::new();
        while !self.parse() {
            if self.stacks.work > budget {
                return Err(Refusal::TooMuchWork);
            }
            let error = self.error();
            self.forks.truncate(FORKS_AT_ERROR);
            let Step { remedy, resume } = recover(self);
            recoveries.push(Recovery { error, remedy });
            let Some(resume) = resume else { break };
            (self.position, self.forks) = resume;
        }
        Ok(recoveries)
    }

    /// Reads up to the next error. Returns whether the input was accepted instead.
    pub(crate) fn parse(&mut self) -> bool {
        self.history.clear();
        while let Some(token) = self.tokens.get(self.position) {
            let Some(next) = self.stacks.read(&self.forks, token) else { return false };
            self.history.push(std::mem::replace(&mut self.forks, next));
            self.position += 1;
        }
        self.stacks.admit(&self.forks, &[TerminalId::END])
    }

    /// The next token as an error.
    pub(crate) fn error(&mut self) -> SyntaxError {
        let tables = self.tables;
        let is_expected = |&terminal: &TerminalId| {
            self.stacks.admit(&self.forks, &[terminal])
                && tables.terminal_name(terminal) != Tables::ERROR_TOKEN
        };
        let expected = tables.terminals().filter(is_expected).collect();
        SyntaxError::new(self.tokens, self.position, expected)
    }

    /// The stacks before the token with this number, if no error lies between it and the next.
    pub(crate) fn forks_before(&self, index: usize) -> Option<Forks> {
        let back = self.position.checked_sub(index)?;
        let entry = self.history.len().checked_sub(back)?;
        Some(self.history.get(entry).unwrap_or(&self.forks).clone())
    }

    /// The readings of the token with this number. The end of input counts as a token.
    pub(crate) fn readings(&self, index: usize) -> &'a [TerminalId] {
        self.tokens.get(index).map_or(&[TerminalId::END], Token::readings)
    }

    /// Where a method that skips may go on: at the token `from`, at the start of each later
    /// lexeme, and at the end of input.
    pub(crate) fn places(&self, from: usize) -> impl Iterator<Item = usize> + use<'a> {
        let tokens = self.tokens;
        let is_piece = |index: usize| tokens.get(index).is_some_and(Token::is_continuation);
        (from..=tokens.len()).filter(move |&index| index == from || !is_piece(index))
    }

    /// The terminals that an input can hold, cheapest first.
    pub(crate) fn insertable(&self) -> Vec<TerminalId> {
        let is_real = |&terminal: &TerminalId| {
            !self.tables.terminal_seeds(terminal).is_empty()
                && self.tables.terminal_name(terminal) != Tables::ERROR_TOKEN
        };
        let mut terminals: Vec<_> = self.tables.terminals().skip(1).filter(is_real).collect();
        terminals.sort_by_key(|&terminal| self.guide.hints().cost(terminal));
        terminals
    }

    /// An inserted terminal has all the readings of its spelling, as it would if it were typed.
    pub(crate) fn new_token(&self, terminal: TerminalId) -> Token {
        let token = self.guide.token(terminal);
        if token.readings().contains(&terminal) { token } else { Token::new(terminal, 0..0) }
    }

    /// The stacks after an insertion, unless the tables refuse it.
    pub(crate) fn insert(&mut self, forks: &[Stack], terminals: &[TerminalId]) -> Option<Forks> {
        let tokens: Vec<_> = terminals.iter().map(|&terminal| self.new_token(terminal)).collect();
        self.stacks.read_all(forks, tokens)
    }

    /// What the tokens of `range`, which holds all the edits of `repair`, become.
    pub(crate) fn repaired(&self, repair: &Repair, range: Range<usize>) -> Vec<Token> {
        let mut end = self.tokens[..range.start].last().map_or(0, |token| token.span().end);
        let token = |piece| {
            let token = match piece {
                Piece::Copy(index) => self.tokens[index],
                Piece::New(terminal) => self.new_token(terminal).at(end..end),
            };
            end = token.span().end;
            token
        };
        repair.apply(range).map(token).collect()
    }
}
