//! Where the elements of lists begin.

use onward::{NonterminalId, StateId, Symbol, Tables};

/// For each state, whether an element of a list may come next, or a separator and then one.
pub(super) fn boundaries(tables: &Tables) -> Vec<bool> {
    let lists: Vec<_> = tables.nonterminals().filter(|&it| is_list(tables, it)).collect();
    let is_boundary = |state| {
        let is_after = |list| tables.symbol(state) == Some(Symbol::Nonterminal(list));
        let is_before = |list| tables.goto(state, list).is_some();
        state == StateId::START || lists.iter().any(|&list| is_after(list) || is_before(list))
    };
    tables.states().map(is_boundary).collect()
}

/// Whether one rule adds to the nonterminal, at either end, what another rule makes it of. `a + b`
/// would count if any mark could be the separator.
fn is_list(tables: &Tables, list: NonterminalId) -> bool {
    let rules = || tables.alternatives(list).iter().map(|&it| tables.rhs(it));
    let is_rule = |rhs: &[Symbol]| rules().any(|it| it == rhs);
    let is_separator = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(mark) => matches!(tables.spelling(mark), None | Some("," | ";" | "\n")),
        Symbol::Nonterminal(_) => false,
    };
    let own = [Symbol::Nonterminal(list)];
    let mut added = rules().filter_map(|rhs| rhs.strip_prefix(&own).or(rhs.strip_suffix(&own)));
    added.any(|added| match added {
        _ if is_rule(&[]) || is_rule(added) => true,
        [mark, element @ ..] | [element @ .., mark] if is_separator(mark) => is_rule(element),
        _ => false,
    })
}
