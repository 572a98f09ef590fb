//! One rule's regular expression, matched as lrlex matches it but in linear time over a whole text.
//!
//! A match may read far past its end before it knows that it is the longest: think of an unclosed
//! comment. Doing so at each token would be quadratic. So we remember, at regular checkpoints, the
//! automaton states from which no match followed, and give up on meeting one again (Reps, 1998).

use std::collections::HashSet;

use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::nfa::thompson::{self, WhichCaptures};
use regex_automata::util::primitives::StateID;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, Input};
use regex_syntax::hir::{Class, Hir, HirKind};

/// The bytes between checkpoints, and so the most that a match reads in vain a second time.
const CHECKPOINT: usize = 32;
/// A rule whose automaton would take more bytes than this is simulated instead.
const MAX_DFA_SIZE: usize = 8 << 20;

#[derive(Debug)]
pub(super) struct Pattern {
    /// The automaton and its start state.
    dfa: Option<(dense::DFA<Vec<u32>>, StateID)>,
    /// For what a DFA cannot do: a huge pattern, or `\b` next to a letter that is not ASCII.
    simulation: PikeVM,
}

/// What one pattern has learnt about one text.
#[derive(Clone, Default)]
pub(super) struct DeadEnds {
    known: HashSet<(usize, StateID)>,
    /// The checkpoints that the present match has passed since it last could have ended.
    trail: Vec<(usize, StateID)>,
}

impl Pattern {
    pub(super) fn new(regex: &str, flags: &syntax::Config) -> Result<Self, String> {
        let hir = syntax::parse_with(regex, flags).map_err(|error| error.to_string())?;
        let nfa = thompson::Compiler::new()
            .configure(thompson::Config::new().which_captures(WhichCaptures::Implicit))
            .build_from_hir(&hir)
            .map_err(|error| error.to_string())?;
        let config = dense::Config::new()
            .start_kind(StartKind::Anchored)
            .unicode_word_boundary(true)
            .accelerate(false)
            .dfa_size_limit(Some(MAX_DFA_SIZE))
            .determinize_size_limit(Some(MAX_DFA_SIZE));
        let dfa = dense::Builder::new().configure(config).build_from_nfa(&nfa).ok();
        // lrlex matches against the rest of the text, so a rule sees nothing before its token.
        let start = start::Config::new().anchored(Anchored::Yes);
        let dfa = dfa.and_then(|dfa| dfa.start_state(&start).ok().map(|state| (dfa, state)));
        let simulation = PikeVM::new_from_nfa(nfa).map_err(|error| error.to_string())?;
        Ok(Self { dfa, simulation })
    }

    /// False if no match that is not empty starts with `byte`.
    pub(super) fn may_start_with(&self, byte: u8) -> bool {
        let is_dead =
            |(dfa, start): &(dense::DFA<_>, _)| dfa.is_dead_state(dfa.next_state(*start, byte));
        !self.dfa.as_ref().is_some_and(is_dead)
    }

    /// The state for the first [`step`](Self::step).
    pub(super) fn start(&self) -> StateID {
        self.dfa.as_ref().map_or(StateID::ZERO, |dfa| dfa.1)
    }

    /// Whether a match ends before `byte`, and the state after it if a longer one still can. There
    /// is no answer where only the simulation would know.
    pub(super) fn step(&self, state: StateID, byte: u8) -> Option<(bool, Option<StateID>)> {
        let (dfa, _) = self.dfa.as_ref()?;
        let next = Some(dfa.next_state(state, byte)).filter(|&next| !dfa.is_quit_state(next))?;
        let after = (0..=u8::MAX).map(|byte| dfa.next_state(next, byte));
        let goes_on = !dfa.is_dead_state(next)
            && after.chain([dfa.next_eoi_state(next)]).any(|after| !dfa.is_dead_state(after));
        Some((dfa.is_match_state(next), goes_on.then_some(next)))
    }

    /// Where the match at `start` ends. That is `start` itself if there is none.
    pub(super) fn match_end(&self, text: &str, start: usize, dead_ends: &mut DeadEnds) -> usize {
        self.run_dfa(text, start, dead_ends).unwrap_or_else(|| {
            let input = Input::new(&text[start..]).anchored(Anchored::Yes);
            let found = self.simulation.find(&mut self.simulation.create_cache(), input);
            start + found.map_or(0, |found| found.end())
        })
    }

    /// How many bytes at the start of `text`, within its first line, could begin a match.
    pub(super) fn viable_len(&self, text: &str) -> usize {
        let Some((dfa, start)) = &self.dfa else { return 0 };
        let mut state = *start;
        let viable = text.bytes().take_while(|&byte| {
            state = dfa.next_state(state, byte);
            !matches!(byte, b'\n' | b'\r') && !dfa.is_dead_state(state) && !dfa.is_quit_state(state)
        });
        let len = viable.count();
        (0..=len).rfind(|&len| text.is_char_boundary(len)).unwrap_or(0)
    }

    fn run_dfa(&self, text: &str, start: usize, dead_ends: &mut DeadEnds) -> Option<usize> {
        let (dfa, mut state) = self.dfa.as_ref().map(|(dfa, state)| (dfa, *state))?;
        let DeadEnds { known, trail } = dead_ends;
        trail.clear();
        let mut end = start;
        'search: {
            for (at, &byte) in (start..).zip(&text.as_bytes()[start..]) {
                state = dfa.next_state(state, byte);
                // A DFA reports a match one byte late.
                if dfa.is_match_state(state) {
                    end = at;
                    trail.clear();
                } else if dfa.is_dead_state(state) {
                    break 'search;
                } else if dfa.is_quit_state(state) {
                    return None;
                }
                if at % CHECKPOINT == 0 && at - end >= CHECKPOINT {
                    if known.contains(&(at, state)) {
                        break 'search;
                    }
                    trail.push((at, state));
                }
            }
            if dfa.is_match_state(dfa.next_eoi_state(state)) {
                return Some(text.len());
            }
        }
        if !trail.is_empty() {
            known.extend(trail.drain(..));
        }
        Some(end)
    }
}

/// The one text that `regex` matches, if there is just one apart from the case of its letters.
pub(super) fn sole_text(regex: &str, flags: &syntax::Config) -> Option<String> {
    fn spell(hir: &Hir, text: &mut String) -> Option<()> {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => text.push_str(str::from_utf8(&literal.0).ok()?),
            HirKind::Capture(group) => spell(&group.sub, text)?,
            HirKind::Concat(parts) => parts.iter().try_for_each(|part| spell(part, text))?,
            HirKind::Class(Class::Unicode(class)) => {
                let letters = class.iter().flat_map(|range| range.start()..=range.end());
                let mut folded = letters.flat_map(char::to_uppercase).flat_map(char::to_lowercase);
                let first = folded.next()?;
                text.push(folded.all(|other| other == first).then_some(first)?);
            }
            _ => return None,
        }
        Some(())
    }
    let mut text = String::new();
    // The parser limits how deep a pattern nests.
    spell(&syntax::parse_with(regex, &flags.case_insensitive(false)).ok()?, &mut text)?;
    Some(text).filter(|text| !text.is_empty())
}
