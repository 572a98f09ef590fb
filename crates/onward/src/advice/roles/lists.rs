//! Lists, the marks that end or part their elements, and the rules for names and values.

use alloc::vec;
use alloc::vec::Vec;

use super::rules::Rules;
use crate::conventions::ARITHMETIC;
use crate::{NonterminalId, ProductionId, Symbol, TerminalId};

/// The element of a production `L → L X` or `L → X L`.
fn repeated(rules: &Rules<'_>, production: ProductionId) -> Option<NonterminalId> {
    let list = rules.tables.lhs(production);
    match *rules.tables.rhs(production) {
        [Symbol::Nonterminal(a), Symbol::Nonterminal(b)] if a == list => Some(b),
        [Symbol::Nonterminal(a), Symbol::Nonterminal(b)] if b == list => Some(a),
        _ => None,
    }
}

/// Whether a list has its elements written out, as in `L → a ";" | L a ";"`. Lark makes that of `(a ";")*`.
/// The tail of `a ("," a)*` has the same form, but its elements start with a mark. So has the start of
/// `(a ",")* a`, but one more element follows that.
fn has_inline_elements(rules: &Rules<'_>, list: NonterminalId) -> bool {
    let all = || rules.tables.alternatives(list).iter().map(|&it| rules.tables.rhs(it));
    let is_followed_by = |first: Symbol| {
        rules.uses_of(list).iter().any(|&(production, at)| {
            rules.tables.lhs(production) != list
                && rules.tables.rhs(production).get(at + 1) == Some(&first)
        })
    };
    all().any(|rhs| match *rhs {
        [Symbol::Nonterminal(own), first, .., Symbol::Terminal(_)] if own == list => {
            !matches!(first, Symbol::Terminal(it) if rules.tables.spelling(it).is_some() && !rules.is_word(it))
                && all().any(|other| other == &rhs[1..]) && !is_followed_by(first)
        }
        _ => false,
    })
}

/// Whether a nonterminal is a list with nothing between its elements, or only renames one.
pub(super) fn is_sequence(rules: &Rules<'_>, nonterminal: NonterminalId) -> bool {
    let alternatives = |of| rules.tables.alternatives(of).iter().copied();
    // A chain such as `a.b(c).d` repeats too, but starts with something other than its element.
    let is_list = |of| {
        let mut elements = alternatives(of).filter_map(|production| repeated(rules, production));
        has_inline_elements(rules, of)
            || elements.any(|element| {
                let mut all = alternatives(of).map(|production| rules.tables.rhs(production));
                all.any(|rhs| rhs.is_empty() || rhs == [Symbol::Nonterminal(element)])
            })
    };
    let renames_list =
        |it| matches!(*rules.tables.rhs(it), [Symbol::Nonterminal(of)] if is_list(of));
    is_list(nonterminal) || alternatives(nonterminal).any(renames_list)
}

/// For each nonterminal, whether it is repeated by one of the rules that count, or is one of the
/// forms of one that is.
pub(super) fn elements(rules: &Rules<'_>, counts: impl Fn(NonterminalId) -> bool) -> Vec<bool> {
    let element = |it| repeated(rules, it).filter(|_| counts(rules.tables.lhs(it)));
    let first = rules.tables.productions().filter_map(element);
    closure(rules, first.collect(), |element, more| {
        for &production in rules.tables.alternatives(element) {
            if let [Symbol::Nonterminal(form)] = *rules.tables.rhs(production) {
                more.push(form);
            }
        }
    })
}

/// For each nonterminal, whether a lone name or literal can be one.
pub(super) fn operands(rules: &Rules<'_>) -> Vec<bool> {
    let tables = rules.tables;
    let is_class = |&it: &ProductionId| match *tables.rhs(it) {
        [Symbol::Terminal(only)] => tables.spelling(only).is_none(),
        _ => false,
    };
    let first = tables.productions().filter(is_class).map(|production| tables.lhs(production));
    closure(rules, first.collect(), |operand, more| {
        let units = rules.uses_of(operand).iter().filter(|site| tables.rhs(site.0).len() == 1);
        more.extend(units.map(|site| tables.lhs(site.0)));
    })
}

/// Whether a terminal stands before an operand and makes a larger one with it, as `and` and `not` do.
/// It may do so through a rule of its own.
pub(super) fn is_operator(rules: &Rules<'_>, kind: TerminalId, operands: &[bool]) -> bool {
    let tables = rules.tables;
    let joins = |&(production, at): &(ProductionId, usize)| {
        let is_last = matches!(tables.rhs(production)[at + 1..], [Symbol::Nonterminal(_)]);
        is_last && operands[tables.lhs(production).index()]
    };
    let through_rule = |&(production, _): &(ProductionId, usize)| {
        tables.rhs(production).len() == 1 && rules.uses_of(tables.lhs(production)).iter().any(joins)
    };
    rules.uses(kind).iter().all(|site| joins(site) || through_rule(site))
}

fn closure(
    rules: &Rules<'_>,
    mut pending: Vec<NonterminalId>,
    step: impl Fn(NonterminalId, &mut Vec<NonterminalId>),
) -> Vec<bool> {
    let mut reached = vec![false; rules.tables.nonterminals().len()];
    while let Some(nonterminal) = pending.pop() {
        if !core::mem::replace(&mut reached[nonterminal.index()], true) {
            step(nonterminal, &mut pending);
        }
    }
    reached
}

fn is_plain_mark(rules: &Rules<'_>, kind: TerminalId) -> bool {
    !rules.is_word(kind) && rules.tables.spelling(kind).is_some_and(|it| !it.contains(ARITHMETIC))
}

/// Whether a mark ends an element of a list, and seldom does anything else.
pub(super) fn is_terminator(rules: &Rules<'_>, kind: TerminalId, elements: &[bool]) -> bool {
    let uses = rules.uses(kind);
    let mut last =
        uses.iter().filter(|&&(production, at)| at + 1 == rules.tables.rhs(production).len());
    is_plain_mark(rules, kind)
        && 3 * last.clone().count() >= uses.len()
        && last.any(|&(production, _)| {
            let lhs = rules.tables.lhs(production);
            elements[lhs.index()] || has_inline_elements(rules, lhs)
        })
}

/// Whether a mark stands between the elements of a list, itself or through a rule of its own.
pub(super) fn is_separator(rules: &Rules<'_>, kind: TerminalId) -> bool {
    let tables = rules.tables;
    let parts_elements = |&(production, at): &(ProductionId, usize)| {
        let (list, rhs) = (Symbol::Nonterminal(tables.lhs(production)), tables.rhs(production));
        let last = rhs.len() - 1;
        last >= 2
            && (rhs[0] == list && (at == 1 || at == last) || rhs[last] == list && at + 1 == last)
    };
    let through_rule = |&(production, _): &(ProductionId, usize)| {
        tables.rhs(production).len() == 1
            && rules.uses_of(tables.lhs(production)).iter().any(parts_elements)
    };
    is_link(rules, kind)
        && rules.uses(kind).iter().any(|site| parts_elements(site) || through_rule(site))
}

/// Whether a mark computes nothing. A dot does: it chooses a member.
pub(super) fn is_link(rules: &Rules<'_>, kind: TerminalId) -> bool {
    is_plain_mark(rules, kind)
        && rules.tables.spelling(kind).is_some_and(|text| !text.contains('.'))
}
