//! Seeded inputs: sentences, edited sentences and noise.

use onward::{Sentences, StackSet, Tables, TerminalId, Token};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use crate::grammars::{RANDOM, SHIPPED, Subject};

/// Makes inputs for one grammar.
#[derive(Debug)]
pub struct Inputs<'t> {
    tables: &'t Tables,
    sentences: Sentences<'t>,
    /// The source of all choices.
    pub rng: StdRng,
}

/// Calls `test` `rounds` times for each random grammar, and as often for each shipped one.
pub fn for_all_grammars(rounds: usize, mut test: impl FnMut(&Subject, &mut Inputs<'_>)) {
    for (subject, seed) in RANDOM.iter().chain(&*SHIPPED).zip(0..) {
        let mut inputs = Inputs::new(&subject.tables, seed);
        (0..rounds).for_each(|_| test(subject, &mut inputs));
    }
}

impl<'t> Inputs<'t> {
    /// The same seed gives the same inputs.
    pub fn new(tables: &'t Tables, seed: u64) -> Self {
        Self { tables, sentences: Sentences::new(tables), rng: StdRng::seed_from_u64(seed) }
    }

    fn terminal(&mut self) -> TerminalId {
        TerminalId::new(self.rng.random_range(1..self.tables.terminals().len()))
    }

    /// A sentence of the productions, of at most `size` tokens if there is one.
    pub fn sentence(&mut self, size: usize) -> Vec<Token> {
        let terminals = self.sentences.generate(size, |n| self.rng.random_range(0..n));
        numbered(
            terminals.unwrap_or_default().into_iter().map(|terminal| Token::new(terminal, 0..0)),
        )
    }

    /// `tokens` after `count` deletions, insertions or replacements. A new token may be invalid.
    pub fn edited(&mut self, tokens: &[Token], count: usize) -> Vec<Token> {
        let mut tokens = tokens.to_vec();
        for _ in 0..count {
            let at = self.rng.random_range(0..=tokens.len());
            let new = if self.rng.random_bool(0.1) {
                Token::invalid(0..0)
            } else {
                Token::new(self.terminal(), 0..0)
            };
            match self.rng.random_range(0..3) {
                0 if at < tokens.len() => _ = tokens.remove(at),
                1 if at < tokens.len() => tokens[at] = new,
                _ => tokens.insert(at, new),
            }
        }
        numbered(tokens)
    }

    /// A sentence with up to four edits. In half of them some tokens have a second reading.
    pub fn mixed(&mut self, size: usize) -> Vec<Token> {
        let (sentence, edits) = (self.sentence(size), self.rng.random_range(0..=4));
        let mut tokens = self.edited(&sentence, edits);
        if self.rng.random_bool(0.5) {
            for token in &mut tokens {
                if self.rng.random_bool(0.2) {
                    *token = token.or(self.terminal());
                }
            }
        }
        tokens
    }

    /// An invalid token, then up to `len` that keep some stack alive. A share of them has a second
    /// reading.
    pub fn walk(&mut self, len: usize, ambiguous: f64) -> Vec<Token> {
        let (mut stacks, mut tokens) = (StackSet::new(self.tables), vec![Token::invalid(0..0)]);
        stacks.forget();
        for _ in 0..len {
            let mut options = stacks.expected();
            options.retain(|&terminal| terminal != TerminalId::END);
            if options.is_empty() {
                break;
            }
            let mut token = Token::new(options[self.rng.random_range(0..options.len())], 0..0);
            if self.rng.random_bool(ambiguous) {
                token = token.or(self.terminal());
            }
            assert!(stacks.shift(&token));
            tokens.push(token);
        }
        numbered(tokens)
    }
}

/// Gives each token its number as its span.
pub fn numbered(tokens: impl IntoIterator<Item = Token>) -> Vec<Token> {
    tokens.into_iter().enumerate().map(|(index, token)| token.at(index..index + 1)).collect()
}
