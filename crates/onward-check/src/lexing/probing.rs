//! Spellings for terminals, found by asking the lexer.
//!
//! The grammar says only that there is a token `struct_keyword`. If the lexer takes `struct` for it,
//! and no made-up word, then that is how it is written.

use std::collections::BTreeMap;

use onward::naming::words_of;
use onward::{Tables, TerminalId};

use super::Lexer;

/// A terminal that takes one of these is a class of tokens.
const MADE_UP: [&str; 6] = ["zq", "Zq", "ZQ", "zq_x", "zq-x", "ZQ_X"];
const MARKS: &str = "!#$%&()*+,-./:;<=>?@[\\]^_{|}~";
/// The longest mark that is tried, such as `>>>=`.
const MAX_MARK: usize = 4;
/// Names with more words are not searched.
const MAX_WORDS: usize = 6;

/// The terminals that `lexer` shows to have a spelling, unless it takes the one in the tables.
pub fn spellings(tables: &Tables, lexer: &dyn Lexer) -> Vec<(TerminalId, String)> {
    let kind = |text: &str| lexer.sole_kind(text);
    let classes: Vec<_> = MADE_UP.into_iter().filter_map(kind).collect();
    let is_open = |&it: &TerminalId| {
        !classes.contains(&it) && tables.spelling(it).is_none_or(|text| kind(text) != Some(it))
    };
    let (mut found, mut marks) = (Vec::new(), None);
    for terminal in tables.terminals().skip(1).filter(is_open) {
        let words = words_in(tables.terminal_name(terminal));
        let word = words.into_iter().find(|word| kind(word) == Some(terminal));
        let mark = || match &marks.get_or_insert_with(|| all_marks(lexer)).get(&terminal)?[..] {
            [only] => Some(only.clone()),
            _ => None,
        };
        found.extend(word.or_else(mark).map(|spelling| (terminal, spelling)));
    }
    found
}

/// The ways to write any run of the words in a name, the longest first.
fn words_in(name: &str) -> Vec<String> {
    let parts = words_of(name);
    let mut all = Vec::new();
    for run in (1..=parts.len().min(MAX_WORDS)).rev().flat_map(|len| parts.windows(len)) {
        let capital = |word: &String| {
            let len = word.chars().next().map_or(0, char::len_utf8);
            word[..len].to_uppercase() + &word[len..]
        };
        let capitals: Vec<_> = run.iter().map(capital).collect();
        all.extend(["", "_", "-"].map(|joint| run.join(joint)));
        all.extend([run[0].clone() + &capitals[1..].concat(), capitals.concat()]);
        all.extend(["", "_"].map(|joint| run.join(joint).to_uppercase()));
    }
    all.dedup();
    all
}

/// The runs of marks that are one token each, by terminal. A run is made longer only if it is a token
/// itself, is one mark, or is one mark twice as in `...`.
fn all_marks(lexer: &dyn Lexer) -> BTreeMap<TerminalId, Vec<String>> {
    let (mut found, mut stems) = (BTreeMap::<_, Vec<_>>::new(), vec![String::new()]);
    while let Some(stem) = stems.pop() {
        for mark in MARKS.chars() {
            let text = format!("{stem}{mark}");
            let kind = lexer.sole_kind(&text);
            kind.into_iter().for_each(|it| found.entry(it).or_default().push(text.clone()));
            let is_stem = kind.is_some() || stem.is_empty() || stem == mark.to_string();
            stems.extend(
                (is_stem && text.len() < MAX_MARK && kind.is_none_or(|it| found[&it].len() == 1))
                    .then_some(text),
            );
        }
    }
    found
}
