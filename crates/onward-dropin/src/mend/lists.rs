//! Which of a grammar's rules make lists. An element of a list can be dropped, and the rest stays.

use std::ops::Range;

use onward::{Action, NonterminalId, ProductionId, StateId, Symbol, Tables, TerminalId};

use super::Entry;
use super::stack::Stack;

/// How many states of a stack are searched for lists.
const DEPTH: usize = 96;

pub(super) struct Lists<'t> {
    tables: &'t Tables,
    /// By nonterminal.
    is_list: Vec<bool>,
    /// All that stands in a rule of a list.
    members: Vec<Symbol>,
    /// For each state, whether an element of a list may come next, or a separator and then one.
    is_boundary: Vec<bool>,
}

impl<'t> Lists<'t> {
    pub(super) fn new(tables: &'t Tables) -> Self {
        let is_list: Vec<_> = tables.nonterminals().map(|it| is_list(tables, it)).collect();
        let lists: Vec<_> = tables.nonterminals().filter(|it| is_list[it.index()]).collect();
        let is_boundary = |state| {
            let is_after = |list| tables.symbol(state) == Some(Symbol::Nonterminal(list));
            let is_before = |list| tables.goto(state, list).is_some();
            state == StateId::START || lists.iter().any(|&list| is_after(list) || is_before(list))
        };
        let rules = lists.iter().flat_map(|&list| tables.alternatives(list));
        let members = rules.flat_map(|&rule| tables.rhs(rule)).copied().collect();
        Self { tables, is_list, members, is_boundary: tables.states().map(is_boundary).collect() }
    }

    /// The heights at which the stack stood before an element of a list, innermost first.
    pub(super) fn heights(&self, stack: &Stack<'_>) -> impl Iterator<Item = usize> {
        let heights = (1..stack.states.len()).rev().take(DEPTH);
        heights.filter(|&height| self.is_boundary[stack.states[height - 1].index()])
    }

    pub(super) fn is_separator(&self, terminal: TerminalId) -> bool {
        let symbol = Symbol::Terminal(terminal);
        may_separate(self.tables, symbol) && self.members.contains(&symbol)
    }

    /// The tokens that `rule` adds to its list, if it is a list's. `stack` is about to be reduced by it.
    pub(super) fn element(&self, stack: &Stack<'_>, rule: ProductionId) -> Option<Range<usize>> {
        let (list, rhs) = (self.tables.lhs(rule), self.tables.rhs(rule));
        let ends = &stack.ends[stack.ends.len() - rhs.len() - 1..];
        let is_own = |it: Option<&Symbol>| usize::from(it == Some(&Symbol::Nonterminal(list)));
        let (first, last) = (is_own(rhs.first()), rhs.len() - is_own(rhs.last()));
        self.is_list[list.index()].then(|| ends[first]..ends[last])
    }

    /// The elements of all lists in a sentence, in the order of their ends, and inner ones first.
    pub(super) fn elements(&self, sentence: &[Entry]) -> Vec<Range<usize>> {
        let (mut stack, mut all, mut next) = (Stack::new(self.tables), Vec::new(), 0);
        loop {
            let terminal = sentence.get(next).and_then(|it| it.0.kind());
            match stack.action(terminal.unwrap_or(TerminalId::END)) {
                Action::Shift(state) => {
                    next += 1;
                    stack.push(state, next);
                }
                Action::Reduce(rule) => {
                    all.extend(self.element(&stack, rule));
                    all.extend(self.last_elements(&stack, rule));
                    stack.reduce(rule);
                }
                Action::Accept | Action::Error => break,
            }
        }
        all.retain(|it| !it.is_empty());
        all.sort_unstable_by_key(|it| (it.end, it.len()));
        all.dedup();
        all
    }

    /// In `(Argument ",")* Argument`, the last element belongs to the rule around the list.
    fn last_elements(
        &self,
        stack: &Stack<'_>,
        rule: ProductionId,
    ) -> impl Iterator<Item = Range<usize>> {
        let rhs = self.tables.rhs(rule);
        let is_element = |&(symbol, below): &(&Symbol, usize)| {
            matches!(symbol, Symbol::Nonterminal(it) if !self.is_list[it.index()])
                && self.is_boundary[stack.states[below].index()]
                && self.members.contains(symbol)
        };
        let children = rhs.iter().zip(stack.states.len() - rhs.len() - 1..);
        children.filter(is_element).map(|(_, below)| stack.ends[below]..stack.ends[below + 1])
    }
}

fn may_separate(tables: &Tables, symbol: Symbol) -> bool {
    match symbol {
        Symbol::Terminal(mark) => matches!(tables.spelling(mark), None | Some("," | ";" | "\n")),
        Symbol::Nonterminal(_) => false,
    }
}

/// Whether one rule adds to the nonterminal, at either end, what another rule makes it of. `a + b`
/// would count if any mark could be the separator.
fn is_list(tables: &Tables, list: NonterminalId) -> bool {
    let rules = || tables.alternatives(list).iter().map(|&it| tables.rhs(it));
    let is_rule = |rhs: &[Symbol]| rules().any(|it| it == rhs);
    let own = [Symbol::Nonterminal(list)];
    let mut added = rules().filter_map(|rhs| rhs.strip_prefix(&own).or(rhs.strip_suffix(&own)));
    added.any(|added| match added {
        _ if is_rule(&[]) || is_rule(added) => true,
        [mark, element @ ..] | [element @ .., mark] if may_separate(tables, *mark) => {
            is_rule(element)
        }
        _ => false,
    })
}
