//! Rules that lrlex takes without a word, and reads otherwise than flex would.

use std::collections::{HashSet, VecDeque};

use regex_automata::hybrid::dfa::DFA;
use regex_automata::util::{start, syntax};
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{Dot, Hir, HirKind, Repetition};

use super::file::LexFile;
use super::pattern::{DeadEnds, Pattern};

/// How many states of a rule's automaton are searched for a match that lrlex cuts short.
const MAX_STATES: usize = 200;

/// What is wrong with a rule if it was written with flex in mind, and the mend.
pub(super) fn of(regex: &str, file: &LexFile) -> Option<String> {
    let hir = syntax::parse_with(regex, &file.flags).ok()?;
    let eats_lines = |hir: &Hir| {
        repeats(hir, &|it| it.greedy && it.max.is_none() && *it.sub == Hir::dot(Dot::AnyChar))
    };
    let in_flex = syntax::parse_with(regex, &file.flags.dot_matches_new_line(false)).ok()?;
    if !file.sets_dot && eats_lines(&hir) && !eats_lines(&in_flex) {
        return Some(format!(
            "`{regex}` runs on over line breaks, since `.` matches one in lrlex, unlike in flex: write `[^\\n]` for `.`"
        ));
    }
    if let Some(text) = quoted_text(regex) {
        return Some(format!(
            "`{regex}` matches its quotes too, since they are plain characters in lrlex, unlike in flex: write `{}` for `\"{text}\"`",
            regex_syntax::escape(text)
        ));
    }
    // A lazy repetition shows that the first match is what was meant.
    let is_suspect = regex.contains('|') && !repeats(&hir, &|it| !it.greedy);
    let (whole, len) = is_suspect.then(|| cut_short(regex, &file.flags))??;
    Some(format!(
        "`{regex}` takes only `{}` of `{whole}`, since in lrlex the first alternative that matches wins, and in flex the longest: put the longer one first",
        &whole[..len]
    ))
}

fn repeats(hir: &Hir, test: &dyn Fn(&Repetition) -> bool) -> bool {
    matches!(hir.kind(), HirKind::Repetition(it) if test(it))
        || hir.kind().subs().iter().any(|it| repeats(it, test))
}

/// The text in flex's quotes at the start of a rule. A rule for a string has more than plain text there.
fn quoted_text(regex: &str) -> Option<&str> {
    let (text, _) = regex.strip_prefix('"')?.split_once('"')?;
    let is_pattern = text.contains(['[', '\\', '(', '{'])
        || text.contains(".*")
        || text.contains(".+")
        || text == "|";
    (!text.is_empty() && !is_pattern).then_some(text)
}

/// A short text that the rule matches as a whole, and how much less of it lrlex takes.
fn cut_short(regex: &str, flags: &syntax::Config) -> Option<(String, usize)> {
    let config = DFA::config().match_kind(MatchKind::All).minimum_cache_clear_count(Some(0));
    let dfa = DFA::builder().configure(config).syntax(*flags).build(regex).ok()?;
    let (mut cache, pattern) = (dfa.create_cache(), Pattern::new(regex, flags).ok()?);
    let first = dfa.start_state(&mut cache, &start::Config::new().anchored(Anchored::Yes)).ok()?;
    let (mut seen, mut pending) =
        (HashSet::from([first]), VecDeque::from([(first, String::new())]));
    while let Some((state, text)) = pending.pop_front().filter(|_| seen.len() < MAX_STATES) {
        let len = pattern.match_end(&text, 0, &mut DeadEnds::default());
        if (1..text.len()).contains(&len) && dfa.next_eoi_state(&mut cache, state).ok()?.is_match()
        {
            return Some((text, len));
        }
        for byte in (b'1'..=b'~').chain(b' '..=b'0') {
            let next = dfa.next_state(&mut cache, state, byte).ok()?;
            if !next.is_dead() && seen.insert(next) {
                pending.push_back((next, format!("{text}{}", char::from(byte))));
            }
        }
    }
    None
}
