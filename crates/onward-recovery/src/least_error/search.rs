//! A* over the parser's configurations.
//!
//! The engine supplies the lower bound: its errors' stretches are disjoint and each needs an edit,
//! so the input from some token on needs at least as many edits as stretches start there or later.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hashbrown::HashMap;
use onward::TerminalId;
use onward::advice::Adviser;

use super::Edit;
use crate::driver::Driver;
use crate::stacks::Stack;

/// One step can pop a whole stack, so pops have a budget too.
const POPS_PER_STEP: u64 = 32;

/// A stack before some token, and how the search got there.
#[derive(Clone, Copy)]
struct Node {
    stack: Stack,
    position: usize,
    edits: usize,
    parent: usize,
    edit: Option<Edit>,
}

/// A node's edits are many, so they are queued as one task, until nothing cheaper is left.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Task {
    Edit,
    Read,
}

struct Search {
    /// For each position, and one past the end, the edits that the rest needs at least.
    bounds: Vec<usize>,
    nodes: Vec<Node>,
    least: HashMap<(Stack, usize), usize>,
    /// The lowest estimate first. Among equals the furthest, so edits are made as late as can be.
    queue: BinaryHeap<(Reverse<usize>, usize, Task, Reverse<usize>)>,
    steps: usize,
}

/// The edits in order, unless the steps run out.
pub(super) fn fewest_edits(driver: &mut Driver<'_>, steps: usize) -> Option<Vec<Edit>> {
    let (end, insertable) = (driver.tokens.len(), driver.insertable());
    let mut search = Search::new(lower_bounds(driver));
    let work = driver.stacks.work + POPS_PER_STEP * steps as u64;
    while search.steps < steps && driver.stacks.work < work {
        let (_, _, task, Reverse(parent)) = search.queue.pop()?;
        let Node { stack, position, edits, .. } = search.nodes[parent];
        if search.least[&(stack, position)] < edits {
            continue;
        }
        let mut add = |stack, position, edit: Option<Edit>| {
            let edits = edits + usize::from(edit.is_some());
            search.add(Node { stack, position, edits, parent, edit });
        };
        if task == Task::Read {
            if position == end && driver.stacks.allows(stack, TerminalId::END) {
                return Some(search.path(parent));
            }
            let token = driver.tokens.get(position);
            let next = token.and_then(|token| driver.stacks.read(&[stack], token));
            next.into_iter().flatten().for_each(|next| add(next, position + 1, None));
            continue;
        }
        if position < end {
            add(stack, position + 1, Some(Edit::Delete(position)));
        }
        for &new in &insertable {
            let Some(next) = driver.stacks.shift(stack, new) else { continue };
            add(next, position, Some(Edit::InsertBefore(position, new)));
            if position < end {
                add(next, position + 1, Some(Edit::Replace(position, new)));
            }
        }
    }
    None
}

fn lower_bounds(driver: &Driver<'_>) -> Vec<usize> {
    let report = onward::check(driver.tables, driver.tokens.iter().copied());
    let mut adviser = Adviser::new(driver.tables, driver.guide, driver.tokens, "");
    let mut bounds = vec![0; driver.tokens.len() + 2];
    // A stretch from the first token may be wrong only as a start, which an insertion can mend.
    let starts = report.errors().iter().map(|error| adviser.stretch(error).start);
    starts.filter(|&start| start > 0).for_each(|start| bounds[start] += 1);
    for position in (0..=driver.tokens.len()).rev() {
        bounds[position] += bounds[position + 1];
    }
    bounds
}

impl Search {
    fn new(bounds: Vec<usize>) -> Self {
        let (nodes, least, queue) = Default::default();
        let mut search = Self { bounds, nodes, least, queue, steps: 0 };
        search.add(Node { stack: Stack::START, position: 0, edits: 0, parent: 0, edit: None });
        search
    }

    fn add(&mut self, node: Node) {
        let Node { stack, position, edits, .. } = node;
        self.steps += 1;
        let least = self.least.entry((stack, position)).or_insert(usize::MAX);
        if edits < *least {
            *least = edits;
            let id = Reverse(self.nodes.len());
            let after_edit = edits + 1 + self.bounds[position + 1];
            self.queue.push((Reverse(edits + self.bounds[position]), position, Task::Read, id));
            self.queue.push((Reverse(after_edit), position, Task::Edit, id));
            self.nodes.push(node);
        }
    }

    fn path(&self, last: usize) -> Vec<Edit> {
        let back = std::iter::successors(Some(last), |&id| (id > 0).then(|| self.nodes[id].parent));
        let mut edits: Vec<_> = back.filter_map(|id| self.nodes[id].edit).collect();
        edits.reverse();
        edits
    }
}
