//! The stacks of every single edit near an error, and a small copy of them to start again from.
//!
//! [`Keeper`](crate::Keeper) says why these are the right stacks to keep.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;

use hashbrown::HashMap;

use super::StackSet;
use super::graph::{Graph, Kind, Link, Links, NO_POSITION, Node};
use super::step::{Goal, Top};
use crate::tables::Row;
use crate::{StateId, TerminalId, Token};

/// A set that needs more nodes than this is forgotten.
const MAX_NODES: usize = 1_000;
/// What lies more states down a stack than this is forgotten, which only adds stacks.
const MAX_DEPTH: usize = 200;
/// With more tops than this, asking whether an edit leaves a stack takes as long as making the edit.
const FEW_TOPS: usize = 3;
/// Most sets need no more nodes than this.
const ROOM: usize = 100;
/// In place of a state, for a node that is a union.
const UNION: StateId = StateId(u16::MAX);

/// A set of stacks, apart from any graph. Each error holds one, so it is packed tightly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Kept {
    /// Each top state, and the node below it. Nodes count from 1, and 0 is the forgotten part.
    tops: Box<[(StateId, u16)]>,
    nodes: Box<[Packed]>,
}

/// The state, the link and the extra field of a [`Node`].
type Packed = (StateId, u16, u32);

/// Copies sets of stacks out of a graph. Many edits lead to the same stacks, and those become one.
struct Packer {
    nodes: Vec<Packed>,
    numbers: HashMap<Packed, u16>,
    /// The copy of each set that is one node of the graph, and of each other set by its members.
    copied_nodes: HashMap<Link, u16>,
    copied_sets: HashMap<Links, u16>,
}

impl Packer {
    fn new() -> Self {
        Self {
            nodes: Vec::with_capacity(ROOM),
            numbers: HashMap::with_capacity(ROOM),
            copied_nodes: HashMap::with_capacity(ROOM),
            copied_sets: HashMap::new(),
        }
    }

    /// The number of a copy of the union of `sets`, which lie under `depth` states. Its members
    /// have distinct top states. `None` if there is no room.
    fn union(&mut self, graph: &mut Graph, mut sets: Links, depth: usize) -> Option<u16> {
        let mut members = Links::new();
        graph.members(&mut sets, &mut members);
        // The forgotten part stands for any stack, so others beside it add nothing.
        if members.contains(&Link::BOTTOM) || depth == MAX_DEPTH {
            return Some(0);
        }
        if let [only] = members[..] {
            return self.set(graph, only, depth);
        }
        members.sort_unstable_by_key(|&member| (graph.node(member).state, member));
        if let Some(&number) = self.copied_sets.get(&members) {
            return Some(number);
        }
        let (nodes, mut all) = (Vec::from_iter(members.iter().map(|&it| graph.node(it))), None);
        for same in nodes.chunk_by(|a, b| a.state == b.state) {
            let below = match same {
                [only] => self.set(graph, only.link, depth + 1)?,
                _ => self.union(graph, same.iter().map(|it| it.link).collect(), depth + 1)?,
            };
            let is_placed = same.iter().all(|it| it.extra == same[0].extra);
            let one = self.node((
                same[0].state,
                below,
                if is_placed { same[0].extra } else { NO_POSITION },
            ))?;
            all = all.map_or(Some(one), |all| self.node((UNION, all, one.into())));
            all?;
        }
        self.copied_sets.insert(members, all?);
        all
    }

    /// As [`union`](Self::union), for just one set.
    fn set(&mut self, graph: &mut Graph, set: Link, depth: usize) -> Option<u16> {
        if set == Link::BOTTOM || depth == MAX_DEPTH {
            return Some(0);
        }
        if let Some(&number) = self.copied_nodes.get(&set) {
            return Some(number);
        }
        let number = match graph.node(set) {
            Node { kind: Kind::Push, state, link, extra, .. } => {
                let below = self.set(graph, link, depth + 1)?;
                self.node((state, below, extra))?
            }
            _ => self.union(graph, Links::from_slice(&[set]), depth)?,
        };
        self.copied_nodes.insert(set, number);
        Some(number)
    }

    fn node(&mut self, node: Packed) -> Option<u16> {
        let number = *self.numbers.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            self.nodes.len() as u16
        });
        let copies = self.copied_nodes.len() + self.copied_sets.len();
        (self.nodes.len() <= MAX_NODES && copies <= 8 * MAX_NODES).then_some(number)
    }
}

impl StackSet<'_> {
    /// The stacks after `tokens`, if one lexeme among them is deleted, replaced by any other, or has
    /// any other put before it. With `forgets`, there are also those of the unedited `tokens` in
    /// any context. `segmented` has the lexemes that are more than one token.
    ///
    /// The last `ahead` of the tokens are not read or edited. Stacks that cannot take them may be left out.
    ///
    /// Gives `None` once the work passes `budget`. Afterwards the set must be started over.
    pub(crate) fn after_one_edit(
        &mut self,
        tokens: &[Token],
        ahead: usize,
        forgets: bool,
        segmented: &[Vec<Token>],
        budget: u64,
    ) -> Option<Kept> {
        let limit = self.work() + budget;
        // All edits build on the same nodes, as the readings of one token do.
        self.graph.forked = true;
        let (mut unedited, mut edited) = (mem::take(&mut self.tops), Vec::new());
        let (lexemes, mut rest) = (&tokens[..tokens.len() - ahead], tokens);
        for (number, lexeme) in lexemes.chunk_by(|_, next| next.is_continuation()).enumerate() {
            let followers = [rest, &rest[lexeme.len()..]];
            let with_any = self.read_any(&unedited, followers, segmented, limit)?;
            rest = followers[1];
            // An insertion still has this lexeme to read. A replacement and a deletion are past it.
            edited.extend_from_slice(&with_any);
            edited = self.read_lexeme(edited, lexeme, forgets && number == 0);
            edited.extend(with_any.iter().chain(&unedited));
            unedited = self.read_lexeme(unedited, lexeme, false);
            self.position += lexeme.len();
        }
        self.stepper.shifted.entries.clear();
        edited.into_iter().for_each(|top| self.stepper.shift(&mut self.graph, top));
        self.tops.clone_from(&self.stepper.shifted.entries);
        self.packed()
    }

    /// An exact copy of the stacks as they stand, unless they need many nodes. The set is not changed.
    pub(crate) fn copied(&self) -> Option<Kept> {
        let mut roots: Vec<_> = self.tops.iter().map(|top| top.below).collect();
        let graph = self.graph.compacted(roots.iter_mut());
        let pack = |it: &Node| {
            (if it.kind == Kind::Push { it.state } else { UNION }, it.link.0 as u16, it.extra)
        };
        let top = |(top, root): (&Top, Link)| (self.tables.steps().top(top.row), root.0 as u16);
        (graph.len <= MAX_NODES).then(|| Kept {
            tops: self.tops.iter().zip(roots).map(top).collect(),
            nodes: graph.nodes[1..graph.len].iter().map(pack).collect(),
        })
    }

    /// A small copy of the stacks as they stand, unless they are too many. Afterwards the set must be
    /// started over.
    pub(crate) fn packed(&mut self) -> Option<Kept> {
        let (steps, mut packer) = (self.tables.steps(), Packer::new());
        let top = |it: &Top| Some((steps.top(it.row), packer.set(&mut self.graph, it.below, 0)?));
        let tops = self.tops.iter().map(top).collect::<Option<_>>()?;
        Some(Kept { tops, nodes: packer.nodes.into() })
    }

    /// The stacks that `tops` leave after any one lexeme. Lexemes after which neither list of `followers`
    /// can come are spared, and so are all twins but the first.
    fn read_any(
        &mut self,
        tops: &[Top],
        followers: [&[Token]; 2],
        segmented: &[Vec<Token>],
        limit: u64,
    ) -> Option<Vec<Top>> {
        let (tables, steps, position) = (self.tables, self.tables.steps(), self.position as u32);
        let alphabet = &tables.alphabet;
        self.stepper.shifted.entries.clear();
        let possible = alphabet.with_action(tops.iter().map(|top| steps.top(top.row)));
        for terminal in
            possible.iter().filter(|&it| it != TerminalId::END && alphabet.twin(it) == it)
        {
            let new = [Token::new(terminal, 0..0)];
            let may_come = |next: &&[Token]| {
                let Some(first) = next.first() else { return true };
                let takes_first = |&state: &StateId| {
                    first.readings().iter().any(|&it| alphabet.has_action(state, it))
                };
                let mut probe = || self.prober.reach((tables, &self.graph, tops), [&new, next]);
                tables.terminal_seeds(terminal).iter().any(takes_first)
                    && (tops.len() > FEW_TOPS || probe().is_none_or(|read| read > next.len()))
            };
            if followers.iter().any(may_come) {
                self.stepper.step(&mut self.graph, tops, terminal, position, Goal::AllShifts);
            }
            (self.work() <= limit).then_some(())?;
        }
        let mut all = self.stepper.shifted.entries.clone();
        for lexeme in segmented.iter().filter(|it| it.first().is_none_or(|it| possible.admits(it)))
        {
            all.extend(self.read_lexeme(tops.to_vec(), lexeme, false));
        }
        Some(all)
    }

    /// The stacks that `tops` leave after `lexeme`, and with `seeds` those of any context too.
    fn read_lexeme(&mut self, mut tops: Vec<Top>, lexeme: &[Token], mut seeds: bool) -> Vec<Top> {
        for (token, position) in lexeme.iter().zip(self.position as u32..) {
            self.stepper.shifted.entries.clear();
            for &terminal in token.readings() {
                self.stepper.step(&mut self.graph, &tops, terminal, position, Goal::AllShifts);
                if seeds {
                    self.stepper.seed(&mut self.graph, terminal);
                }
            }
            mem::swap(&mut tops, &mut self.stepper.shifted.entries);
            seeds = false;
        }
        tops
    }

    /// Gives the next token this number, after an edit has put in more tokens than it took out, or fewer.
    pub(crate) fn renumber(&mut self, position: usize) {
        self.position = position;
    }

    /// Starts a fragment at the token with this number, with the stacks of `kept`.
    pub(crate) fn start_from(&mut self, position: usize, kept: &Kept) {
        self.start_over(position, false);
        self.take_up(position, kept);
    }

    /// The same, but any snapshots stay valid.
    pub(crate) fn take_up(&mut self, position: usize, kept: &Kept) {
        self.forget();
        self.position = position;
        let offset = self.graph.len as u32 - 1;
        let link = |number: u32| if number == 0 { Link::BOTTOM } else { Link(number + offset) };
        for &(state, below, extra) in &kept.nodes {
            let (kind, extra) =
                if state == UNION { (Kind::Union, link(extra).0) } else { (Kind::Push, extra) };
            self.graph.add(Node { kind, state, link: link(below.into()), extra, count: 0 });
        }
        // Several stacks may share one of these nodes.
        (self.graph.pinned, self.graph.forked) = (self.graph.len, true);
        self.seal();
        let top =
            |&(state, below): &(_, u16)| Top { row: Row::plain(state), below: link(below.into()) };
        self.tops.extend(kept.tops.iter().map(top));
        if self.tops.len() == 1 {
            self.rebuild_tail();
        }
    }
}
