//! Gets past an error for which advice has no repair. It drops the smallest enclosing element of a
//! list, or completes the construct by the cheapest insertion, whichever changes less.

use std::cell::OnceCell;

use onward::TerminalId;
use onward::advice::Guide;

use super::stack::Stack;
use super::{Entry, Mender, PROOF, invent, kinds, nesting};

/// How many tokens after an error are tried as the place to go on from.
const WINDOW: usize = 512;
/// How many of the enclosing lists are tried.
const LISTS: usize = 12;
/// How many states an insertion looks at.
const DEPTH: usize = 96;
/// An insertion is tried before each of this many tokens.
const INSERTIONS: usize = 4;
/// What it costs, in tokens, to drop a bracket without its partner, which will be an error later.
const UNPAIRED: usize = 32;

pub(super) struct Salvager<'a> {
    guide: &'a Guide,
    can_make: &'a dyn Fn(TerminalId) -> bool,
    /// A guide whose insertions avoid what cannot be made. It is seldom needed.
    frugal: OnceCell<Guide>,
    mender: &'a Mender<'a>,
}

/// Keep `height` states, put in `new`, and go on after `skip` tokens.
struct Way {
    cost: usize,
    height: usize,
    new: Vec<TerminalId>,
    skip: usize,
}

impl<'a> Salvager<'a> {
    pub(super) fn new(
        mender: &'a Mender<'a>,
        guide: &'a Guide,
        can_make: &'a dyn Fn(TerminalId) -> bool,
    ) -> Self {
        Self { guide, can_make, frugal: OnceCell::new(), mender }
    }

    /// `entries` with their first `count` errors mended.
    pub(super) fn mend(&self, mut entries: &[Entry], mut count: usize) -> Option<Vec<Entry>> {
        let (mut stack, mut read) =
            (Stack::new(self.mender.tables), Vec::with_capacity(entries.len()));
        while count > 0 {
            let way = match entries {
                [first, rest @ ..] if first.0.kind().is_some_and(|kind| stack.read(kind)) => {
                    read.push(*first);
                    entries = rest;
                    continue;
                }
                [] if stack.read(TerminalId::END) => break,
                [] => self.completion(&stack)?,
                _ => self.way_on(&stack, &read, entries),
            };
            stack.truncate(way.height);
            read.truncate(stack.ends[way.height - 1]);
            for terminal in way.new {
                stack.read(terminal).then(|| read.push(invent(terminal, read.last())))?;
            }
            (entries, count) = (&entries[way.skip..], count - 1);
        }
        read.extend(entries);
        Some(read)
    }

    fn way_on(&self, stack: &Stack<'_>, read: &[Entry], rest: &[Entry]) -> Way {
        let (top, window) = (stack.states.len(), rest.len().min(WINDOW));
        let mut best = Way { cost: usize::MAX, height: top, new: Vec::new(), skip: window };
        let popped = |height: usize| &read[stack.ends[height - 1]..];
        let heights = [top].into_iter().chain(self.mender.lists().heights(stack).take(LISTS));
        let heights = heights.take_while(|&height| popped(height).len() < WINDOW);
        let heights: Vec<_> =
            heights.map(|height| (height, nesting(self.mender.tables, popped(height)))).collect();
        let mut skipped_nesting = 0;
        for skip in 0..=window {
            if skip >= best.cost {
                break;
            }
            let mut offer = |height, opened: isize, new: Vec<TerminalId>| {
                let unpaired = (opened + skipped_nesting).unsigned_abs();
                let cost = popped(height).len() + new.len() + skip + UNPAIRED * unpaired;
                if cost < best.cost && goes_on(stack, height, &new, &rest[skip..]) {
                    best = Way { cost, height, new, skip };
                }
            };
            heights.iter().for_each(|&(height, opened)| offer(height, opened, Vec::new()));
            if skip < INSERTIONS {
                let next = rest.get(skip).and_then(|entry| entry.0.kind());
                let states = &stack.states[top.saturating_sub(DEPTH)..];
                let insertion = |next| {
                    self.made_of(|it| it.cheapest_insertion(self.mender.tables, states, next))
                };
                next.and_then(insertion).into_iter().for_each(|new| offer(top, 0, new));
            }
            skipped_nesting +=
                nesting(self.mender.tables, rest.get(skip..=skip).unwrap_or_default());
        }
        best
    }

    /// Ends the input, if need be without the last elements of the innermost lists.
    fn completion(&self, stack: &Stack<'_>) -> Option<Way> {
        let heights =
            [stack.states.len()].into_iter().chain(self.mender.lists().heights(stack).take(LISTS));
        heights.chain([1]).find_map(|height| {
            let new = self.made_of(|guide| {
                guide.cheapest_derivation(
                    guide.viable_suffix(self.mender.tables, &stack.states[..height])?.symbols(),
                )
            })?;
            goes_on(stack, height, &new, &[]).then_some(Way {
                cost: new.len(),
                height,
                new,
                skip: 0,
            })
        })
    }

    /// What `find` gives, such that all of it can be made.
    fn made_of(&self, find: impl Fn(&Guide) -> Option<Vec<TerminalId>>) -> Option<Vec<TerminalId>> {
        let can_make =
            |all: &Vec<TerminalId>| all.iter().all(|&terminal| (self.can_make)(terminal));
        let frugal = || {
            let mut hints = self.guide.hints().clone();
            let terminals = self.mender.tables.terminals().skip(1);
            terminals.filter(|&it| !(self.can_make)(it)).for_each(|it| hints.forbid(it));
            Guide::new(self.mender.tables, hints)
        };
        Some(find(self.guide)?)
            .filter(can_make)
            .or_else(|| find(self.frugal.get_or_init(frugal)).filter(can_make))
    }
}

fn goes_on(stack: &Stack<'_>, height: usize, new: &[TerminalId], rest: &[Entry]) -> bool {
    stack.trial(height).read_all(new.iter().copied().map(Some).chain(kinds(rest).take(PROOF)))
}
