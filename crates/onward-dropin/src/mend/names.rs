//! Which tokens may be invented, and which name an invented one is a copy of.
//!
//! An action may trust its lexer: it may cut the quotes off a string by its location, refuse a
//! keyword that its rule admits, or refuse a name that stands twice.

use std::collections::{HashMap, HashSet};

use onward::naming::class_words;
use onward::{StateId, TerminalId, Token};

use super::stack::Stack;
use super::{Entry, Mender, PROOF, Slot, kinds};

/// No mark is longer, in bytes.
const MAX_MARK: usize = 3;

/// What a terminal's tokens are like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    /// A keyword, a mark or a token of layout, whose text does not matter.
    Fixed,
    Name,
    /// A number, a string or the like.
    Literal,
    /// The input has none, or only long ones that are all alike.
    Unknown,
}

/// The class of each terminal, by its name and by its tokens in `input`.
pub(crate) fn classes(Mender { tables, text, .. }: &Mender<'_>, input: &[Token]) -> Vec<Class> {
    let mut seen = vec![Vec::new(); tables.terminals().len()];
    for token in input {
        token.kind().into_iter().for_each(|kind| seen[kind.index()].push(token.span()));
    }
    let class = |terminal: TerminalId| {
        let spans = &seen[terminal.index()];
        let lexemes = || spans.iter().filter_map(|span| text.get(span.clone()));
        let varies = spans.iter().any(|it| it.len() != spans[0].len())
            || lexemes().zip(lexemes().skip(1)).any(|(a, b)| a != b);
        let is_word = |it: &str| it.starts_with(char::is_alphabetic) && !it.contains(' ');
        match class_words(tables.terminal_name(terminal), None).as_deref() {
            _ if tables.spelling(terminal).is_some() => Class::Fixed,
            Some("a name") => Class::Name,
            Some("a number" | "a string" | "a character") => Class::Literal,
            Some(_) => Class::Fixed,
            None if varies && lexemes().next().is_some_and(is_word) => Class::Name,
            None if varies => Class::Literal,
            None if spans.first().is_some_and(|it| it.len() <= MAX_MARK) => Class::Fixed,
            None => Class::Unknown,
        }
    };
    tables.terminals().map(class).collect()
}

/// Puts a `name` in place of each invented keyword that stands where a name would do as well.
pub(crate) fn prefer(
    &Mender { tables, .. }: &Mender<'_>,
    sentence: &mut [Entry],
    name: TerminalId,
) {
    let mut stack = Stack::new(tables);
    let is_keyword = |it| tables.spelling(it).is_some_and(|it| it.starts_with(char::is_alphabetic));
    for index in 0..sentence.len() {
        let after = |terminal| {
            let mut trial = stack.trial(stack.states.len());
            let rest = kinds(&sentence[index + 1..]).take(PROOF);
            trial.read_all([Some(terminal)].into_iter().chain(rest)).then_some(trial)
        };
        let is_alike = |keyword| after(keyword).zip(after(name)).is_some_and(|(a, b)| a.equals(&b));
        if matches!(sentence[index].1, Slot::New(it) if is_keyword(it) && is_alike(it)) {
            sentence[index] = (Token::new(name, sentence[index].0.span()), Slot::New(name));
        }
        sentence[index].0.kind().map(|kind| stack.read(kind));
    }
}

/// For each invented token of a terminal that `is_copied`, by its place in the sentence, the input's
/// token to copy. That is one whose text never stands in a place of the same kind, so that a field gets
/// no name that another field has. It is `None` if there is no such token.
pub(crate) fn originals(
    &Mender { tables, text, .. }: &Mender<'_>,
    sentence: &[Entry],
    is_copied: impl Fn(TerminalId) -> bool,
) -> HashMap<usize, Option<usize>> {
    // The kind of place is the state that the token leads to.
    let (mut stack, mut real, mut invented) = (Stack::new(tables), Vec::new(), Vec::new());
    for (place, &(token, slot)) in sentence.iter().enumerate() {
        let Some(kind) = token.kind().filter(|&kind| stack.read(kind)) else { break };
        match slot {
            _ if !is_copied(kind) => {}
            Slot::Real(index) => real.push((kind, stack.top(), &text[token.span()], index)),
            Slot::New(_) => invented.push((kind, stack.top(), place)),
        }
    }
    let mut taken: HashSet<(StateId, &str)> = real.iter().map(|it| (it.1, it.2)).collect();
    let mut unseen = HashMap::new();
    let original = |(kind, state, place)| {
        let found = unseen.entry(state).or_insert_with(|| real.iter()).find(|it| {
            it.0 == kind && it.1 != state && (it.2.is_empty() || taken.insert((state, it.2)))
        });
        (place, found.map(|it| it.3))
    };
    invented.into_iter().map(original).collect()
}
