//! Counts of short runs of symbols, with Witten-Bell smoothing.

use alloc::vec::Vec;

use hashbrown::HashMap;

/// The most symbols that a count looks back on.
pub(crate) const CONTEXT: usize = 4;

/// A trie of the runs.
#[derive(Debug)]
pub(super) struct Runs {
    /// The first is the empty run.
    nodes: Vec<Node>,
    /// By a node's index in the high half, and a symbol.
    children: HashMap<u64, u32>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Node {
    count: u32,
    /// How often any symbol followed, and how many different ones did.
    followed: u32,
    followers: u32,
    /// The same run without its first symbol. These links spare a look-up for each shorter run.
    shorter: u32,
    /// The same run without its last symbol.
    parent: u32,
    len: u32,
}

/// The node of the longest known run that ends here.
#[derive(Clone, Copy, Debug)]
pub(super) struct History(u32);

impl History {
    pub(super) const NONE: Self = Self(0);
}

impl Runs {
    /// For about `length` symbols.
    pub(super) fn new(length: usize) -> Self {
        let room = (2 * length).min(3500);
        let mut nodes = Vec::with_capacity(room);
        nodes.push(Node::default());
        Self { nodes, children: HashMap::with_capacity(room) }
    }

    /// The longest run that the next symbol looks back on.
    fn context(&self, History(run): History) -> u32 {
        let Node { shorter, len, .. } = self.nodes[run as usize];
        if len as usize > CONTEXT { shorter } else { run }
    }

    #[inline]
    fn child(&mut self, context: u32, symbol: u16) -> u32 {
        let known = self.children.get(&key(context, symbol)).copied();
        known.unwrap_or_else(|| self.add_child(context, symbol))
    }

    fn add_child(&mut self, context: u32, symbol: u16) -> u32 {
        let Node { shorter, len, .. } = self.nodes[context as usize];
        let shorter = if context == 0 { 0 } else { self.child(shorter, symbol) };
        let child = self.nodes.len() as u32;
        self.nodes.push(Node { shorter, parent: context, len: len + 1, ..Node::default() });
        self.children.insert(key(context, symbol), child);
        child
    }

    /// Moves on by `symbol`, and counts only the longest run that it ends. That is quicker than
    /// [`count`](Self::count), but nothing else may be done until [`settle`](Self::settle) is called.
    #[inline]
    pub(super) fn tally(&mut self, history: &mut History, symbol: u16) {
        *history = History(self.child(self.context(*history), symbol));
        self.nodes[history.0 as usize].count += 1;
    }

    /// Hands each tally on to the shorter runs. Those were made earlier, so one pass is enough.
    pub(super) fn settle(&mut self) {
        for run in (1..self.nodes.len()).rev() {
            let Node { count, shorter, parent, .. } = self.nodes[run];
            self.nodes[shorter as usize].count += count;
            self.nodes[parent as usize].followed += count;
            self.nodes[parent as usize].followers += 1;
        }
        self.nodes[0].count = 0;
    }

    /// Moves on by `symbol`, and changes the count of each run that it ends by `change`.
    pub(super) fn count(&mut self, history: &mut History, symbol: u16, change: i32) {
        let mut context = self.context(*history);
        let mut run = self.child(context, symbol);
        *history = History(run);
        while run != 0 && change != 0 {
            let node = &mut self.nodes[run as usize];
            let (old, new) = (node.count, node.count.saturating_add_signed(change));
            (node.count, run) = (new, node.shorter);
            let parent = &mut self.nodes[context as usize];
            parent.followed = parent.followed + new - old;
            parent.followers = parent.followers + u32::from(new > 0) - u32::from(old > 0);
            context = parent.shorter;
        }
    }

    /// Moves on by `symbol`.
    pub(super) fn pass(&self, history: &mut History, symbol: u16) {
        let mut context = self.context(*history);
        *history = loop {
            match self.children.get(&key(context, symbol)) {
                Some(&run) => break History(run),
                None if context == 0 => break History::NONE,
                None => context = self.nodes[context as usize].shorter,
            }
        };
    }

    /// Moves on by `symbol`, and returns how likely it was. `prior` is that when nothing is known.
    pub(super) fn predict(&self, history: &mut History, symbol: u16, prior: f32) -> f32 {
        // Each context from the longest down, with how often `symbol` has followed it.
        let (mut contexts, mut context) =
            ([(Node::default(), 0); CONTEXT + 1], self.context(*history));
        let (len, mut run) = (self.nodes[context as usize].len as usize + 1, 0);
        *history = History::NONE;
        for entry in &mut contexts[..len] {
            if run == 0 {
                run = self.children.get(&key(context, symbol)).copied().unwrap_or(0);
                *history = History(run);
            }
            let (parent, own) = (self.nodes[context as usize], self.nodes[run as usize]);
            (*entry, context, run) = ((parent, own.count), parent.shorter, own.shorter);
        }
        let known = contexts[..len].iter().rev().filter(|it| it.0.followed > 0);
        known.fold(prior, |probability, &(Node { followed, followers, .. }, count)| {
            (count as f32 + followers as f32 * probability) / (followed + followers) as f32
        })
    }
}

fn key(node: u32, symbol: u16) -> u64 {
    u64::from(node) << 32 | u64::from(symbol)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn probabilities_add_up_and_counts_can_be_taken_back() {
        let mut runs = Runs::new(0);
        let count = |runs: &mut Runs, symbols: &[u16], change| {
            let mut history = History::NONE;
            symbols.iter().for_each(|&symbol| runs.count(&mut history, symbol, change));
        };
        let after_0_1 = |runs: &Runs| {
            [0, 1, 2, 3].map(|next| {
                let mut history = History::NONE;
                [0, 1, next].map(|symbol| runs.predict(&mut history, symbol, 0.25))[2]
            })
        };
        count(&mut runs, &[0, 1, 2, 0, 1, 2, 1, 3], 1);
        let known = after_0_1(&runs);
        assert!((known.iter().sum::<f32>() - 1.0).abs() < 1e-6 && known[2] > 0.75);
        count(&mut runs, &[0, 1, 3], 1);
        assert!(after_0_1(&runs)[3] > known[3]);
        count(&mut runs, &[0, 1, 3], -1);
        assert_eq!(after_0_1(&runs), known);

        let (mut tallied, mut history) = (Runs::new(0), History::NONE);
        [0, 1, 2, 0, 1, 2, 1, 3].into_iter().for_each(|it| tallied.tally(&mut history, it));
        tallied.settle();
        assert_eq!(after_0_1(&tallied), known);
    }
}
