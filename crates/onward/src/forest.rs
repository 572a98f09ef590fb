//! The subtrees of a fragment on which all surviving stacks agree.
//!
//! The driver merges stacks whose top states are equal, and so forgets which trees they held. On
//! request a fragment is therefore parsed again, on a classical graph-structured stack that builds
//! a shared, packed forest. A subtree is in every surviving parse exactly if each of its children
//! is, and has no other live use.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;

use crate::{Action, Fragment, ProductionId, StateId, Symbol, Tables, TerminalId, Token};

/// The trees that a fragment has in every surviving parse, from left to right.
///
/// A construct that began before the fragment is no tree, though its parts may be. A token whose
/// reading is still open is in none.
///
/// ```
/// # let tables = onward::example::nested();
/// use onward::Forest;
///
/// // S → "(" S ")" | "x"
/// # let tokens = onward::example::tokens(&tables, ")(x))");
/// let report = onward::check(&tables, tokens.iter().copied()); // of ")(x))"
/// let forest = Forest::new(&tables, &tokens, report.fragments().next().unwrap());
/// let roots: Vec<_> = forest.roots().map(|tree| (tables.symbol_name(tree.symbol()), tree.tokens())).collect();
/// assert_eq!(roots, [("S", 1..4), (")", 4..5)]);
/// ```
#[derive(Clone, Debug)]
pub struct Forest {
    nodes: Vec<Node>,
    roots: Vec<usize>,
}

/// A tree of a [`Forest`].
#[derive(Clone, Copy, Debug)]
pub struct Tree<'f> {
    forest: &'f Forest,
    node: &'f Node,
}

#[derive(Clone, Debug)]
struct Node {
    symbol: Symbol,
    tokens: Range<usize>,
    /// Whether it began in the fragment.
    is_whole: bool,
    /// A token has none.
    derivations: Vec<(ProductionId, Vec<usize>)>,
}

impl Forest {
    /// The forest of a fragment of `tokens`, which is the whole input.
    ///
    /// Work is limited to a fixed amount for each token. If readings make the fragment so ambiguous
    /// that this is too little, the forest has no trees.
    pub fn new(tables: &Tables, tokens: &[Token], fragment: &Fragment) -> Self {
        let mut parse = Parse::new(tables, fragment);
        for token in &tokens[fragment.tokens()] {
            parse.read(token.readings());
        }
        let accepting = if fragment.tokens.end == tokens.len() {
            parse.reduce(TerminalId::END)
        } else {
            Vec::new()
        };
        let accepts = |&vertex: &usize| {
            tables.action(parse.vertices[vertex].state, TerminalId::END) == Action::Accept
        };
        let mut survivors: Vec<usize> = accepting.into_iter().filter(accepts).collect();
        if survivors.is_empty() {
            survivors.clone_from(&parse.tops);
        }
        let roots = if parse.budget > 0 { parse.agreed_roots(survivors) } else { Vec::new() };
        Self { nodes: parse.nodes, roots }
    }

    /// The trees that are part of no larger one.
    pub fn roots(&self) -> impl DoubleEndedIterator<Item = Tree<'_>> {
        self.trees(&self.roots)
    }

    fn trees<'f>(&'f self, ids: &'f [usize]) -> impl DoubleEndedIterator<Item = Tree<'f>> {
        ids.iter().map(|&id| Tree { forest: self, node: &self.nodes[id] })
    }
}

impl<'f> Tree<'f> {
    /// The symbol at its root.
    pub fn symbol(&self) -> Symbol {
        self.node.symbol
    }

    /// The numbers of its tokens.
    pub fn tokens(&self) -> Range<usize> {
        self.node.tokens.clone()
    }

    /// The production at its root. A token has none.
    pub fn production(&self) -> Option<ProductionId> {
        Some(self.node.derivations.first()?.0)
    }

    /// A tree for each symbol of that production.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = Tree<'f>> + use<'f> {
        self.forest.trees(self.node.derivations.first().map_or(&[], |derivation| &derivation.1))
    }
}

/// The vertex for the forgotten part of a stack.
const BOTTOM: usize = 0;
/// Edges followed, and derivations compared.
const WORK_PER_TOKEN: usize = 4096;

struct Vertex {
    state: StateId,
    position: usize,
    /// The vertex below, and the node between the two.
    edges: Vec<(usize, usize)>,
}

struct Parse<'t> {
    tables: &'t Tables,
    vertices: Vec<Vertex>,
    nodes: Vec<Node>,
    /// The nodes that end at the present position, by symbol, start and wholeness.
    recent: HashMap<(Symbol, usize, bool), usize>,
    tops: Vec<usize>,
    position: usize,
    budget: usize,
}

impl<'t> Parse<'t> {
    fn new(tables: &'t Tables, fragment: &Fragment) -> Self {
        let position = fragment.tokens.start;
        let root = || Vertex { state: StateId::START, position, edges: Vec::new() };
        let budget = (fragment.tokens.len() + 16).saturating_mul(WORK_PER_TOKEN);
        let tops = if fragment.anchored { vec![1] } else { vec![BOTTOM] };
        Self {
            tables,
            vertices: vec![root(), root()],
            nodes: Vec::new(),
            recent: HashMap::new(),
            tops,
            position,
            budget,
        }
    }

    fn read(&mut self, readings: &[TerminalId]) {
        let mut shifts: BTreeMap<StateId, Vec<(usize, TerminalId)>> = BTreeMap::new();
        for &terminal in readings {
            for vertex in self.reduce(terminal) {
                let targets = match self.tables.action(self.vertices[vertex].state, terminal) {
                    _ if vertex == BOTTOM => self.tables.terminal_seeds(terminal),
                    Action::Shift(target) => &[target],
                    _ => &[],
                };
                targets
                    .iter()
                    .for_each(|&target| shifts.entry(target).or_default().push((vertex, terminal)));
            }
        }
        self.position += 1;
        self.recent.clear();
        self.tops.clear();
        for (state, sources) in shifts {
            let edge = |(below, terminal)| {
                (below, self.node(Symbol::Terminal(terminal), self.position - 1, true))
            };
            let edges = sources.into_iter().map(edge).collect();
            self.tops.push(self.vertices.len());
            self.vertices.push(Vertex { state, position: self.position, edges });
        }
    }

    /// Makes all reductions on `terminal`. Returns the vertices that call for none.
    fn reduce(&mut self, terminal: TerminalId) -> Vec<usize> {
        let tables = self.tables;
        let (mut pending, mut settled, mut made) = (self.tops.clone(), Vec::new(), BTreeSet::new());
        while let Some(vertex) = pending.pop().filter(|_| self.budget > 0) {
            let action = tables.action(self.vertices[vertex].state, terminal);
            let (Action::Reduce(production), false) = (action, vertex == BOTTOM) else {
                settled.push(vertex);
                continue;
            };
            let (lhs, len) = (tables.lhs(production), tables.rhs(production).len());
            for (below, children) in self.paths(vertex, len) {
                let is_whole = children.len() == len
                    && children.iter().all(|&child| self.nodes[child].is_whole);
                let node =
                    self.node(Symbol::Nonterminal(lhs), self.vertices[below].position, is_whole);
                let derivation = (production, children);
                self.budget = self.budget.saturating_sub(1 + self.nodes[node].derivations.len());
                if self.budget == 0 {
                    break;
                }
                if !self.nodes[node].derivations.contains(&derivation) {
                    self.nodes[node].derivations.push(derivation);
                }
                let goto = tables.goto(self.vertices[below].state, lhs);
                let targets =
                    if below == BOTTOM { tables.nonterminal_seeds(lhs) } else { goto.as_slice() };
                for &state in targets.iter().filter(|&&state| made.insert((state, below, node))) {
                    pending.push(self.vertices.len());
                    self.vertices.push(Vertex {
                        state,
                        position: self.position,
                        edges: vec![(below, node)],
                    });
                }
            }
        }
        settled
    }

    /// Each way to pop `len` nodes, or all that there are: the vertex uncovered, and the nodes.
    fn paths(&mut self, top: usize, len: usize) -> BTreeSet<(usize, Vec<usize>)> {
        let mut paths = BTreeSet::from([(top, Vec::new())]);
        for _ in 0..len {
            for (vertex, popped) in core::mem::take(&mut paths) {
                let edges = self.vertices[vertex].edges.iter();
                self.budget = self.budget.saturating_sub(edges.len());
                if self.budget == 0 {
                    return BTreeSet::new();
                }
                paths.extend(edges.map(|&(below, node)| (below, [&[node], &popped[..]].concat())));
                if vertex == BOTTOM {
                    paths.insert((vertex, popped));
                }
            }
        }
        paths
    }

    fn node(&mut self, symbol: Symbol, start: usize, is_whole: bool) -> usize {
        *self.recent.entry((symbol, start, is_whole)).or_insert_with(|| {
            self.nodes.push(Node {
                symbol,
                tokens: start..self.position,
                is_whole,
                derivations: Vec::new(),
            });
            self.nodes.len() - 1
        })
    }

    /// For each node, how many live places hold it. Lying on the stacks counts as one.
    fn uses(&self, mut vertices: Vec<usize>) -> Vec<u32> {
        let (mut uses, mut seen) = (vec![0; self.nodes.len()], vec![false; self.vertices.len()]);
        let mut live = Vec::new();
        while let Some(vertex) = vertices.pop() {
            if !core::mem::replace(&mut seen[vertex], true) {
                for &(below, node) in &self.vertices[vertex].edges {
                    vertices.push(below);
                    live.extend((core::mem::replace(&mut uses[node], 1) == 0).then_some(node));
                }
            }
        }
        while let Some(node) = live.pop() {
            for &child in self.nodes[node].derivations.iter().flat_map(|derivation| &derivation.1) {
                uses[child] += 1;
                live.extend((uses[child] == 1).then_some(child));
            }
        }
        uses
    }

    fn agreed_roots(&self, survivors: Vec<usize>) -> Vec<usize> {
        let uses = self.uses(survivors);
        let live = || self.nodes.iter().enumerate().filter(|&(id, _)| uses[id] > 0);
        let mut readings: HashMap<usize, usize> = HashMap::new();
        for (_, token) in live().filter(|(_, node)| node.derivations.is_empty()) {
            *readings.entry(token.tokens.start).or_default() += 1;
        }
        // A node's first derivation is older than the node, so children are decided before parents.
        let (mut agreed, mut is_root) = (vec![false; uses.len()], vec![false; uses.len()]);
        for (id, node) in live() {
            agreed[id] = match &node.derivations[..] {
                [] => readings[&node.tokens.start] == 1,
                [(_, children)] if node.is_whole => children.iter().all(|&child| {
                    agreed[child] && (uses[child] == 1 || self.nodes[child].tokens.is_empty())
                }),
                _ => false,
            };
            if agreed[id] {
                is_root[id] = !node.tokens.is_empty();
                node.derivations
                    .iter()
                    .flat_map(|derivation| &derivation.1)
                    .for_each(|&child| is_root[child] = false);
            }
        }
        let mut roots: Vec<usize> = (0..uses.len()).filter(|&id| is_root[id]).collect();
        roots.sort_by_key(|&id| self.nodes[id].tokens.start);
        roots
    }
}
