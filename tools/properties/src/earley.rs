//! An Earley recogniser for prefixes and substrings. It knows the productions and no tables.

use std::collections::BTreeSet;

use onward::{NonterminalId, Symbol, TerminalId, Token};

/// A grammar with no useless symbol. The first rule is `$accept → S $end`.
pub type Rules = Vec<(NonterminalId, Vec<Symbol>)>;

/// A rule, a dot, and the position at which the rule began.
type Item = (usize, usize, usize);

/// The item sets for the tokens so far.
#[derive(Clone, Debug)]
pub struct Chart<'g> {
    rules: &'g Rules,
    sets: Vec<BTreeSet<Item>>,
}

impl<'g> Chart<'g> {
    /// A chart for the start of a sentence or, if not `anchored`, for anywhere in one. Then every
    /// item holds at position 0, which stands for all that went before.
    pub fn new(rules: &'g Rules, anchored: bool) -> Self {
        let all = rules
            .iter()
            .enumerate()
            .flat_map(|(rule, (_, rhs))| (0..=rhs.len()).map(move |dot| (rule, dot, 0)));
        let mut chart = Self { rules, sets: Vec::new() };
        chart.close(all.take(if anchored { 1 } else { usize::MAX }).collect());
        chart
    }

    /// The chart after `tokens`, unless they fit no sentence.
    pub fn after(rules: &'g Rules, anchored: bool, tokens: &[Token]) -> Option<Self> {
        let mut chart = Self::new(rules, anchored);
        tokens.iter().all(|token| chart.read(token.readings())).then_some(chart)
    }

    /// Reads a token, if it fits.
    pub fn read(&mut self, readings: &[TerminalId]) -> bool {
        let last = self.sets.len() - 1;
        let scanned: Vec<Item> =
            readings.iter().flat_map(|&t| self.advanced(last, Symbol::Terminal(t))).collect();
        let fits = !scanned.is_empty();
        if fits {
            self.close(scanned);
        }
        fits
    }

    /// The terminals that can come next, in order.
    pub fn expected(&self) -> Vec<TerminalId> {
        let next = |&(rule, dot, _): &Item| match self.rules[rule].1.get(dot) {
            Some(&Symbol::Terminal(terminal)) => Some(terminal),
            _ => None,
        };
        self.sets[self.sets.len() - 1]
            .iter()
            .filter_map(next)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    fn advanced(&self, position: usize, symbol: Symbol) -> Vec<Item> {
        let waiting = self.sets[position]
            .iter()
            .filter(|&&(rule, dot, _)| self.rules[rule].1.get(dot) == Some(&symbol));
        waiting.map(|&(rule, dot, origin)| (rule, dot + 1, origin)).collect()
    }

    fn close(&mut self, mut pending: Vec<Item>) {
        let position = self.sets.len();
        self.sets.push(BTreeSet::new());
        let (mut predicted, mut empty) = (BTreeSet::new(), BTreeSet::new());
        while let Some(item @ (rule, dot, origin)) = pending.pop() {
            if !self.sets[position].insert(item) {
                continue;
            }
            let (lhs, rhs) = &self.rules[rule];
            match rhs.get(dot) {
                Some(Symbol::Terminal(_)) => {}
                Some(Symbol::Nonterminal(next)) => {
                    if predicted.insert(*next) {
                        let rules =
                            self.rules.iter().enumerate().filter(|(_, (lhs, _))| lhs == next);
                        pending.extend(rules.map(|(rule, _)| (rule, 0, position)));
                    }
                    pending.extend(empty.contains(next).then_some((rule, dot + 1, origin)));
                }
                None => {
                    empty.extend((origin == position).then_some(*lhs));
                    pending.extend(self.advanced(origin, Symbol::Nonterminal(*lhs)));
                }
            }
        }
    }
}
