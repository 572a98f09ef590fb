//! Sets of stacks that share their structure.
//!
//! A [`Link`] names a set of stacks. Joining two sets costs one node. Only when a reduction pops
//! into a union, and finds it large or a top state in it twice, is it *resolved* into members with
//! distinct top states, by joining what lies below equal ones. Each such join uses up two nodes to
//! make one, which is why the work stays linear (the argument of Bates and Lavie, 1994). A resolved
//! union means the same set as before, so it is rewritten in place and everything that links to it
//! benefits.
//!
//! The argument fails once a token has been shifted in two readings, for then two stacks share the
//! nodes that a join should use up, and joins can multiply. From then on unions are only read, as
//! in the graph-structured stack of a GLR parser.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};

use smallvec::SmallVec;

use crate::StateId;

/// A set of stacks: an index into the [`Graph`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Link(pub(super) u32);

impl Link {
    /// The forgotten part of a partial stack.
    pub(crate) const BOTTOM: Self = Self(0);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Bottom,
    /// `state` on top of each stack of `link`.
    Push,
    /// The stacks of `link` and of `extra`.
    Union,
    /// A resolved union: a list with the head `link` and the tail `extra`, highest top state first.
    Members,
}

/// A flat record rather than an enum, so that the single-stack loop reads states with no test.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) kind: Kind,
    pub(super) state: StateId,
    pub(super) link: Link,
    /// A second link, or for `Push` the number of the token at which the next symbol starts.
    pub(super) extra: u32,
    /// The number of stacks, once [`Graph::count`] has been asked; until then 0.
    pub(super) count: u32,
}

/// The most members of a union that is read without being resolved.
const MAX_SPREAD: usize = 48;

/// The position of a node that stands for stacks which differ in it.
pub(super) const NO_POSITION: u32 = u32::MAX;

impl Node {
    /// Its state sorts after every real one.
    const BOTTOM: Self = Self::pair(Kind::Bottom, Link::BOTTOM, Link::BOTTOM);

    #[inline(always)]
    pub(super) fn push(state: StateId, below: Link, position: u32) -> Self {
        Self { kind: Kind::Push, state, link: below, extra: position, count: 0 }
    }

    /// Makes a push that of another state, on the same node.
    #[inline(always)]
    pub(super) fn overwrite(&mut self, state: StateId, position: usize) {
        (self.state, self.extra, self.count) = (state, position as u32, 0);
    }

    const fn pair(kind: Kind, first: Link, second: Link) -> Self {
        Self { kind, state: StateId(u16::MAX), link: first, extra: second.0, count: 0 }
    }

    fn second(&self) -> Link {
        Link(self.extra)
    }

    fn is_pair(&self) -> bool {
        matches!(self.kind, Kind::Union | Kind::Members)
    }
}

pub(super) type Links = SmallVec<[Link; 16]>;

/// `extend` is several times slower.
fn push_both(links: &mut Links, first: Link, second: Link) {
    links.push(first);
    links.push(second);
}

#[derive(Clone, Debug)]
pub(super) struct Graph {
    /// Only `..len` is in use. The rest is room that the single-stack loop writes into.
    pub(super) nodes: Vec<Node>,
    pub(super) len: usize,
    /// A node links to older ones, except when resolved in place. Nodes below this index may be
    /// the target of such a link, or belong to a snapshot, so they cannot be dropped.
    pub(super) pinned: usize,
    /// Nodes below this index belong to snapshots. 0 if there are none.
    pub(super) saved: usize,
    /// How the saved unions looked before they were resolved.
    rewritten: Vec<(Link, Node)>,
    /// Whether some token has been shifted in two readings.
    pub(super) forked: bool,
    /// How many more unions may be resolved after a fork, for those who count or list stacks.
    pub(super) credit: usize,
    /// For each node, the last call of [`Graph::members`] that visited it.
    visited: Vec<u64>,
    visit: u64,
}

impl Graph {
    /// The credit at the start of a fragment, and what each general step adds to it.
    pub(super) const CREDIT: usize = 4096;
    pub(super) const CREDIT_PER_STEP: usize = 64;

    pub(super) fn new() -> Self {
        Self {
            nodes: vec![Node::BOTTOM; 64],
            len: 1,
            pinned: 1,
            saved: 0,
            rewritten: Vec::new(),
            forked: false,
            credit: Self::CREDIT,
            visited: Vec::new(),
            visit: 0,
        }
    }

    #[inline]
    pub(super) fn node(&self, link: Link) -> Node {
        self.nodes[link.index()]
    }

    /// Pops up to `count` states while `set` has just one on top. Gives what is left of both.
    #[inline]
    pub(super) fn pop_pushes(&self, mut set: Link, mut count: u16) -> (Link, u16) {
        while count > 0 && self.node(set).kind == Kind::Push {
            (set, count) = (self.node(set).link, count - 1);
        }
        (set, count)
    }

    #[cold]
    pub(super) fn grow(&mut self) {
        self.nodes.resize(self.nodes.len() + (self.nodes.len() / 2).max(192), Node::BOTTOM);
    }

    #[inline]
    pub(super) fn add(&mut self, node: Node) -> Link {
        if self.len == self.nodes.len() {
            self.grow();
        }
        self.nodes[self.len] = node;
        self.len += 1;
        Link(self.len as u32 - 1)
    }

    pub(super) fn union(&mut self, a: Link, b: Link) -> Link {
        if a == b { a } else { self.add(Node::pair(Kind::Union, a, b)) }
    }

    /// Takes all of `sets`, and appends their members, each once: `Push` nodes, and the bottom.
    pub(super) fn members(&mut self, sets: &mut Links, out: &mut Links) {
        self.visit += 1;
        while let Some(set) = sets.pop() {
            if self.visited.len() <= set.index() {
                self.visited.resize(self.nodes.len(), 0);
            }
            if core::mem::replace(&mut self.visited[set.index()], self.visit) == self.visit {
                continue;
            }
            if !self.forked && self.node(set).kind == Kind::Union {
                if self.spread(set, sets) {
                    continue;
                }
                self.resolve(set);
            }
            let node = self.node(set);
            match node.kind {
                Kind::Union => push_both(sets, node.second(), node.link),
                Kind::Members => push_both(sets, node.link, node.second()),
                Kind::Push | Kind::Bottom => out.push(set),
            }
        }
    }

    /// Appends the members of a small union as resolving it would order them, if it would join none.
    /// Most unions are such, and this makes no nodes.
    fn spread(&self, union: Link, out: &mut Links) -> bool {
        let (mut members, mut done, mut len) = ([(StateId::START, union); MAX_SPREAD], 0, 1);
        while let Some(&(_, link)) = members[..len].get(done) {
            let node = self.node(link);
            if !node.is_pair() {
                members[done].0 = node.state;
                done += 1;
            } else if len < MAX_SPREAD {
                (members[done].1, members[len].1) = (node.link, node.second());
                len += 1;
            } else {
                return false;
            }
        }
        let members = &mut members[..len];
        members.sort_unstable_by_key(|&(state, _)| Reverse(state));
        let are_distinct = members.windows(2).all(|pair| pair[0].0 != pair[1].0);
        if are_distinct {
            out.extend(members.iter().map(|&(_, link)| link));
        }
        are_distinct
    }

    /// Appends the members of a set, joined so that their states are distinct and in order, as far
    /// as the credit allows.
    pub(super) fn distinct_members(&mut self, set: Link, out: &mut Links) {
        if self.node(set).kind == Kind::Union {
            self.resolve(set);
        }
        self.members(&mut Links::from_slice(&[set]), out);
    }

    /// The head of a resolved set, and its tail if it has one.
    fn split(&self, set: Link) -> (Link, Option<Link>) {
        match self.node(set) {
            list @ Node { kind: Kind::Members, .. } => (list.link, Some(list.second())),
            _ => (set, None),
        }
    }

    /// Resolves a union, unless the credit runs out first.
    fn resolve(&mut self, root: Link) {
        let (mut pending, old_len) = (Links::from_slice(&[root]), self.len);
        while let Some(&set) = pending.last().filter(|_| !self.forked || self.credit > 0) {
            let node = self.node(set);
            let parts = [node.link, node.second()];
            if let Some(&part) = parts.iter().find(|&&part| self.node(part).kind == Kind::Union) {
                pending.push(part);
                continue;
            }
            pending.pop();
            self.credit -= usize::from(self.forked);
            let resolved = self.merge(node.link, node.second());
            if set.index() < self.saved {
                self.rewritten.push((set, node));
            }
            self.nodes[set.index()] = self.node(resolved);
        }
        // Only the nodes made here can be newer than a union that links to them.
        if old_len < self.len {
            self.pinned = self.len;
        }
    }

    /// Merges two resolved sets. What is left of one when the other runs out is shared, not copied.
    fn merge(&mut self, a: Link, b: Link) -> Link {
        let (mut left, mut right, mut heads) = (Some(a), Some(b), Links::new());
        while let (Some(a), Some(b)) = (left, right) {
            let ((a, after_a), (b, after_b)) = (self.split(a), self.split(b));
            let head;
            (head, left, right) = match self.node(a).state.cmp(&self.node(b).state) {
                Ordering::Greater => (a, after_a, right),
                Ordering::Less => (b, left, after_b),
                Ordering::Equal => (self.join(a, b), after_a, after_b),
            };
            heads.push(head);
        }
        let rest = left.or(right).or_else(|| heads.pop()).unwrap_or(Link::BOTTOM);
        heads.iter().rfold(rest, |tail, &head| self.add(Node::pair(Kind::Members, head, tail)))
    }

    /// One member for two with the same top state.
    fn join(&mut self, a: Link, b: Link) -> Link {
        let (first, second) = (self.node(a), self.node(b));
        if first.link == second.link && first.extra == second.extra {
            return a;
        }
        let below = self.union(first.link, second.link);
        let position = if first.extra == second.extra { first.extra } else { NO_POSITION };
        self.add(Node::push(first.state, below, position))
    }

    /// The number of different stacks in a set. Saturates, also when the credit runs out.
    pub(super) fn count(&mut self, root: Link) -> u32 {
        let mut pending = Links::from_slice(&[root]);
        while let Some(&set) = pending.last() {
            if self.node(set).count == 0 && self.node(set).kind == Kind::Union {
                self.resolve(set);
            }
            let node = self.node(set);
            if node.kind == Kind::Union {
                return u32::MAX;
            }
            let parts = [node.link, node.second()];
            let parts = &parts[..if node.is_pair() { 2 } else { 1 }];
            let count = |&part: &Link| self.node(part).count;
            if node.kind == Kind::Bottom {
                self.nodes[set.index()].count = 1;
            } else if node.count == 0 {
                if let Some(&part) = parts.iter().find(|part| count(part) == 0) {
                    pending.push(part);
                    continue;
                }
                self.nodes[set.index()].count =
                    parts.iter().map(count).fold(0, u32::saturating_add);
            }
            pending.pop();
        }
        self.node(root).count
    }

    /// Keeps all present nodes, as they are, through any later [`Graph::reset`].
    pub(super) fn save(&mut self) {
        (self.saved, self.pinned) = (self.len, self.len);
        self.rewritten.clear();
    }

    /// Drops all nodes that are not saved.
    pub(super) fn reset(&mut self) {
        while let Some((link, node)) = self.rewritten.pop() {
            self.nodes[link.index()] = node;
        }
        self.len = self.saved.max(1);
        self.pinned = self.len;
    }

    /// A graph of just the nodes that `roots` reach. The roots are changed to point into it.
    pub(super) fn compacted<'a>(&self, roots: impl Iterator<Item = &'a mut Link>) -> Self {
        let mut new = Self { forked: self.forked, credit: self.credit, ..Self::new() };
        let mut moved = vec![Link::BOTTOM; self.len];
        let mut forward = |new: &mut Self, old: Link| {
            if old != Link::BOTTOM && moved[old.index()] == Link::BOTTOM {
                moved[old.index()] = new.add(self.node(old));
            }
            moved[old.index()]
        };
        for root in roots {
            *root = forward(&mut new, *root);
        }
        let mut scanned = 1;
        while scanned < new.len {
            let mut node = new.nodes[scanned];
            node.link = forward(&mut new, node.link);
            if node.is_pair() {
                node.extra = forward(&mut new, node.second()).0;
            }
            new.nodes[scanned] = node;
            scanned += 1;
        }
        new.pinned = new.len;
        new
    }
}
