//! A quick test that rules out most repair patterns, before any is matched.
//!
//! An error's stretch fits no valid input, so a repair must change it. The pattern
//! `"if" Expression "{" => "if" "(" Expression ")" "{"` changes the text only after an `if` and before
//! a `{`. So it is of no use unless one of those two is in the stretch, or just before it.

use alloc::vec::Vec;
use core::ops::Range;

use super::Insertions;
use crate::hints::{Output, Part, RepairPattern};
use crate::tables::TerminalSet;
use crate::{Symbol, Tables, TerminalId};

#[derive(Clone, Debug)]
pub(super) struct Trigger {
    /// Each edit of the pattern takes out one of these, or puts something in beside one. `None` if
    /// that could be any.
    pub(super) terminals: Option<TerminalSet>,
    /// How many parts of the pattern lie before the end of its last edit.
    pub(super) edited: usize,
}

impl Trigger {
    pub(super) fn new(tables: &Tables, insertions: &Insertions, entry: &RepairPattern) -> Self {
        let (parts, edits) = (&entry.pattern.parts, edits(entry));
        // The terminals that a part can hold, unless it may match nothing.
        let held = |part: &Part| match part {
            Part::Token(terminals, _) => Some(terminals.clone()),
            Part::Phrase(goals) => {
                let goals = goals.iter().map(|&it| Symbol::Nonterminal(it));
                let is_held =
                    |&it: &TerminalId| goals.clone().any(|goal| insertions.may_hold(goal, it));
                let is_solid = goals.clone().all(|goal| insertions.cost(&[goal]) != Some(0));
                is_solid.then(|| tables.terminals().filter(is_held).collect())
            }
        };
        let mut set = TerminalSet::new(tables.terminals().len());
        let known = edits.iter().try_for_each(|edit| {
            if edit.is_empty() {
                let beside = &parts[edit.start.saturating_sub(1)..parts.len().min(edit.start + 1)];
                set.extend(beside.iter().filter_map(held).min_by_key(Vec::len)?);
            }
            parts[edit.clone()].iter().try_for_each(|part| held(part).map(|it| set.extend(it)))
        });
        Self { terminals: known.map(|()| set), edited: edits.last().map_or(0, |it| it.end) }
    }
}

/// For each edit of a pattern, the parts that it takes out.
fn edits(RepairPattern { pattern, replacement, .. }: &RepairPattern) -> Vec<Range<usize>> {
    let (mut edits, mut from, mut inserts) = (Vec::new(), 0, false);
    for &output in replacement.iter().chain([&Output::Keep(pattern.parts.len())]) {
        match output {
            Output::New(_) | Output::Copy(_) => inserts = true,
            Output::Keep(part) => {
                edits.extend((from < part || inserts).then_some(from..part));
                (from, inserts) = (part + 1, false);
            }
        }
    }
    edits
}

#[cfg(test)]
mod tests {
    use alloc::format;

    use super::*;
    use crate::Hints;

    #[test]
    fn a_pattern_is_triggered_by_what_its_edits_touch() {
        let tables = crate::example::nested();
        for (pattern, names, edited) in [
            (r#""(" S "x" => "(" S ")""#, &["x"][..], 3),
            (r#""(" S "x" => "(" S ")" "x""#, &["x"], 2),
            (r#""(" "x" ")" => "x""#, &["(", ")"], 3),
            (r#"S "x" => "x""#, &["(", ")", "x"], 1),
        ] {
            let hints = Hints::parse(&format!("{pattern} (1) \"mend it\""), &tables).unwrap();
            let trigger =
                Trigger::new(&tables, &Insertions::new(&tables, &hints), &hints.patterns[0]);
            let found: Vec<_> =
                trigger.terminals.unwrap().iter().map(|it| tables.terminal_name(it)).collect();
            assert_eq!((&found[..], trigger.edited), (names, edited), "{pattern}");
        }
    }
}
