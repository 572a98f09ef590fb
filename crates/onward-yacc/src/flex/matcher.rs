//! Finding the rule with the longest match, and the first of several such rules.

use std::collections::HashSet;
use std::fmt;

use regex_automata::hybrid::LazyStateID;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::pool::Pool;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::Hir;

/// A search notes its state at each offset that is a multiple of this.
const STRIDE: usize = 64;

/// Some patterns, as an automaton whose states are made as texts need them.
pub(super) struct Matcher {
    automaton: DFA,
    caches: Pool<Cache, Box<dyn Fn() -> Cache + Send + Sync>>,
}

/// The places in one text from which a matcher has run on in vain. Without them, each of many unclosed
/// comments would be read to the end of the text (T. Reps, "Maximal-Munch Tokenization in Linear Time", 1998).
#[derive(Default)]
pub(super) struct DeadEnds {
    places: HashSet<(usize, LazyStateID)>,
    /// The states' numbers hold only until the cache is next cleared.
    clearings: usize,
}

/// A matcher at work on one text.
pub(super) struct Search<'m> {
    automaton: &'m DFA,
    cache: regex_automata::util::pool::PoolGuard<'m, Cache, Box<dyn Fn() -> Cache + Send + Sync>>,
    dead_ends: DeadEnds,
}

impl Matcher {
    pub(super) fn new(patterns: &[Hir]) -> Self {
        let config = thompson::Config::new()
            .utf8(false)
            .which_captures(WhichCaptures::None)
            .nfa_size_limit(None);
        let nfa = thompson::Compiler::new().configure(config).build_many_from_hir(patterns);
        let config = DFA::config()
            .match_kind(MatchKind::All)
            .cache_capacity(8 << 20)
            .skip_cache_capacity_check(true);
        let automaton =
            nfa.ok().and_then(|nfa| DFA::builder().configure(config).build_from_nfa(nfa).ok());
        let automaton = automaton.expect("the patterns are of bytes, and their size has a limit");
        let copy = automaton.clone();
        Self { automaton, caches: Pool::new(Box::new(move || copy.create_cache())) }
    }

    pub(super) fn search(&self) -> Search<'_> {
        Search {
            automaton: &self.automaton,
            cache: self.caches.get(),
            dead_ends: DeadEnds::default(),
        }
    }
}

impl Search<'_> {
    /// The number of the pattern that matches at `start`, and where the match ends.
    pub(super) fn longest(&mut self, text: &[u8], start: usize) -> Option<(usize, usize)> {
        let (automaton, cache) = (self.automaton, &mut *self.cache);
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let (mut state, mut found, mut passed) =
            (automaton.start_state_forward(cache, &input).ok()?, None, Vec::new());
        for at in start..=text.len() {
            // The automaton tells of a match one byte late.
            state = match text.get(at) {
                Some(&byte) => automaton.next_state(cache, state, byte).ok()?,
                None => automaton.next_eoi_state(cache, state).ok()?,
            };
            if state.is_match() {
                let all = (0..automaton.match_len(cache, state))
                    .map(|it| automaton.match_pattern(cache, state, it));
                found = all.min().map(|first| (first.as_usize(), at));
                passed.clear();
            } else if state.is_dead() {
                break;
            } else if at % STRIDE == 0 {
                if self.dead_ends.clearings != cache.clear_count() {
                    self.dead_ends =
                        DeadEnds { clearings: cache.clear_count(), ..DeadEnds::default() };
                    passed.clear();
                }
                if self.dead_ends.places.contains(&(at, state)) {
                    break;
                }
                passed.push((at, state));
            }
        }
        self.dead_ends.places.extend(passed);
        found
    }
}

impl fmt::Debug for Matcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher").finish_non_exhaustive()
    }
}
