//! The edit distance from each span of the input to each symbol and each prefix of a production,
//! shortest spans first: CYK with costs, in the manner of Aho and Peterson (1972).

use std::ops::Range;

use onward::{Symbol, Tables, TerminalId, Token};

use super::Edit;

/// The cost of what cannot be derived, or only by absurdly many insertions.
const NEVER: u16 = u16::MAX;

/// A production's first symbols: those of the prefix `shorter`, and then the symbol `last`.
/// Symbols and prefixes are the columns of the chart. Column 0 is the empty prefix.
struct Prefix {
    column: usize,
    shorter: usize,
    last: usize,
}

struct Chart<'a> {
    tokens: &'a [Token],
    /// Terminals are the columns from 1, then come nonterminals, then prefixes.
    first_nonterminal: usize,
    first_prefix: usize,
    width: usize,
    prefixes: Vec<Prefix>,
    /// For each production, the columns of its left side and of its whole right side.
    rules: Vec<(usize, usize)>,
    /// A row for each span.
    costs: Vec<u16>,
    /// For a prefix, where its last symbol starts. For a nonterminal, its rule.
    choices: Vec<u16>,
}

/// The edits in order, unless the grammar has no sentence within reach.
pub(super) fn fewest_edits(tables: &Tables, tokens: &[Token]) -> Option<Vec<Edit>> {
    let mut chart = Chart::new(tables, tokens);
    for length in 0..=tokens.len() {
        (0..=tokens.len() - length).for_each(|start| chart.fill(start..start + length));
    }
    let root = chart.first_nonterminal + tables.lhs(tables.root()?).index();
    (chart.costs[chart.row(&(0..tokens.len())) + root] < NEVER).then(|| chart.edits(root))
}

impl<'a> Chart<'a> {
    fn new(tables: &Tables, tokens: &'a [Token]) -> Self {
        let first_nonterminal = 1 + tables.terminals().len();
        let first_prefix = first_nonterminal + tables.nonterminals().len();
        let column = |symbol| match symbol {
            Symbol::Terminal(terminal) => 1 + terminal.index(),
            Symbol::Nonterminal(nonterminal) => first_nonterminal + nonterminal.index(),
        };
        let (mut prefixes, mut rules) = (Vec::new(), Vec::new());
        for production in tables.productions() {
            let whole = tables.rhs(production).iter().fold(0, |shorter, &symbol| {
                let own = first_prefix + prefixes.len();
                prefixes.push(Prefix { column: own, shorter, last: column(symbol) });
                own
            });
            rules.push((column(Symbol::Nonterminal(tables.lhs(production))), whole));
        }
        let width = first_prefix + prefixes.len();
        let cells = width * (tokens.len() + 1) * (tokens.len() + 2) / 2;
        let (costs, choices) = (vec![NEVER; cells], vec![0; cells]);
        Self { tokens, first_nonterminal, first_prefix, width, prefixes, rules, costs, choices }
    }

    fn row(&self, span: &Range<usize>) -> usize {
        (span.end * (span.end + 1) / 2 + span.start) * self.width
    }

    fn fill(&mut self, span: Range<usize>) {
        let (row, length) = (self.row(&span), span.len() as u16);
        self.costs[row] = length;
        self.costs[row + 1..row + self.first_nonterminal].fill(length.max(1));
        for reading in self.tokens[span.clone()].iter().flat_map(Token::readings) {
            if 1 + reading.index() < self.first_nonterminal {
                self.costs[row + 1 + reading.index()] = length - 1;
            }
        }
        self.costs[row + 1] = if span.end == self.tokens.len() { length } else { NEVER };
        for split in span.start + 1..span.end {
            self.join(&span, split);
        }
        // With an empty part, a cost rests on others of the same span. Only strict gains are
        // taken, so the choices form no cycle.
        while self.join(&span, span.start) | self.join(&span, span.end) | self.complete(row) {}
    }

    /// Tries each prefix with its last symbol from `split` on. Returns whether any gained.
    fn join(&mut self, span: &Range<usize>, split: usize) -> bool {
        let (left, right) = (self.row(&(span.start..split)), self.row(&(split..span.end)));
        let (row, mut gained) = (self.row(span), false);
        for &Prefix { column, shorter, last } in &self.prefixes {
            let cost = self.costs[left + shorter].saturating_add(self.costs[right + last]);
            if cost < self.costs[row + column] {
                (self.costs[row + column], self.choices[row + column]) = (cost, split as u16);
                gained = true;
            }
        }
        gained
    }

    /// Tries each rule for its left side. Returns whether any gained.
    fn complete(&mut self, row: usize) -> bool {
        let mut gained = false;
        for (rule, &(lhs, rhs)) in (0..).zip(&self.rules) {
            if self.costs[row + rhs] < self.costs[row + lhs] {
                (self.costs[row + lhs], self.choices[row + lhs]) = (self.costs[row + rhs], rule);
                gained = true;
            }
        }
        gained
    }

    /// Follows the choices from `root` over the whole input, from left to right.
    fn edits(&self, root: usize) -> Vec<Edit> {
        let (mut edits, mut pending) = (Vec::new(), vec![(root, 0..self.tokens.len())]);
        while let Some((column, span)) = pending.pop() {
            let cell = self.row(&span) + column;
            let choice = usize::from(self.choices[cell]);
            if self.costs[cell] == 0 {
                continue;
            }
            if column >= self.first_prefix {
                let Prefix { shorter, last, .. } = self.prefixes[column - self.first_prefix];
                pending.extend([(last, choice..span.end), (shorter, span.start..choice)]);
            } else if column >= self.first_nonterminal {
                pending.push((self.rules[choice].1, span));
            } else if column > 1 {
                self.edit_to_terminal(span, TerminalId::new(column - 1), &mut edits);
            } else {
                edits.extend(span.map(Edit::Delete));
            }
        }
        edits
    }

    fn edit_to_terminal(&self, span: Range<usize>, goal: TerminalId, edits: &mut Vec<Edit>) {
        let kept = span.clone().find(|&index| self.tokens[index].readings().contains(&goal));
        match kept {
            None if span.is_empty() => edits.push(Edit::InsertBefore(span.start, goal)),
            None => edits.push(Edit::Replace(span.start, goal)),
            Some(_) => {}
        }
        edits.extend(span.clone().filter(|&i| i != kept.unwrap_or(span.start)).map(Edit::Delete));
    }
}
