//! Broken files as examples to learn from: each error's candidates, and which of them are right.

use anyhow::Result;
use onward::TerminalId;
use onward_check::{Language, Source, fitting};

use super::regression::{Choice, Example};
use crate::jdk::JavaFile;
use crate::mutants::{self, Shape};
use crate::slips::{self, Set, Subject};

/// For each 100 ordinary slips: larger mistakes, files with two slips, and random edits. The last
/// stand for all the slips that the generator does not think of.
const LARGER: usize = 15;
const SEVERAL: usize = 15;
const RANDOM: usize = 35;
/// No two texts here are further apart than this, in tokens inserted and deleted.
const MAX_DISTANCE: usize = 200;

/// The examples from `count` ordinary slips, and the others that go with so many.
pub(super) fn examples(subject: &Subject, count: usize, seed: u64) -> Result<Vec<Example>> {
    let (language, set, share) = (&subject.language, Set::Fitting, |percent| count * percent / 100);
    let mut examples = Vec::new();
    for slip in slips::generate(subject, set, count, seed) {
        examples.extend(of_text(language, &slip.text, &slip.meant, false));
    }
    let several = slips::several(subject, set, share(SEVERAL), seed, 2);
    for slip in slips::larger(subject, set, share(LARGER), seed).into_iter().chain(several) {
        let has_more = slip.kind.starts_with("several") || slip.kind.contains("fence");
        examples.extend(of_text(language, &slip.text, &slip.meant, has_more));
    }
    let copy = |file: &slips::File| JavaFile { name: file.name.clone(), text: file.text.clone() };
    let files: Vec<_> = subject.files(set).map(copy).collect();
    let is_broken =
        |text: &&str| !onward::check(language.tables(), language.lexer().tokens(text)).is_valid();
    let are_broken = |texts: &[&str]| Ok(texts.iter().map(is_broken).collect());
    for mutant in
        mutants::generate_in(language, are_broken, &files, Shape::One, share(RANDOM), seed)?
    {
        examples.extend(of_text(language, &mutant.text, &mutant.original.text, false));
    }
    Ok(examples)
}

/// A candidate is right if it gives the meant tokens or, where a text `has_more` than one mistake,
/// lies on a shortest way to them.
fn of_text(language: &Language, text: &str, meant: &str, has_more: bool) -> Vec<Example> {
    let kinds =
        |text: &str| language.lexer().tokens(text).iter().map(|it| it.kind()).collect::<Vec<_>>();
    let (source, written, meant) = (Source::new(text), kinds(text), kinds(meant));
    let whole = distance(&written, &meant);
    let is_right = |fixed: Source| {
        let fixed = kinds(fixed.text());
        fixed == meant || has_more && distance(&written, &fixed) + distance(&fixed, &meant) == whole
    };
    let example = |entries: Vec<fitting::Entry>| {
        let judge = |fix: &onward_report::Fix| source.edited(fix.edits()).is_some_and(is_right);
        let verdicts: Vec<_> = entries.iter().map(|(fix, _)| fix.as_ref().map(judge)).collect();
        let is_none_right = !verdicts.contains(&Some(true));
        let choices = entries.into_iter().zip(verdicts);
        Example(
            choices
                .map(|((_, features), it)| Choice::new(features, it.unwrap_or(is_none_right)))
                .collect(),
        )
    };
    fitting::candidates(language, &source, if has_more { 2 } else { 1 })
        .into_iter()
        .map(example)
        .collect()
}

/// The fewest insertions and deletions that turn `a` into `b` (Myers, 1986).
fn distance(a: &[Option<TerminalId>], b: &[Option<TerminalId>]) -> usize {
    // For each diagonal, how far along `a` the best path on it has got.
    let mut furthest = vec![0; 2 * MAX_DISTANCE + 3];
    for edits in 0..MAX_DISTANCE {
        for step in 0..=edits {
            let diagonal = MAX_DISTANCE + 1 + 2 * step - edits;
            let goes_down =
                step == 0 || step < edits && furthest[diagonal - 1] < furthest[diagonal + 1];
            let mut x = if goes_down { furthest[diagonal + 1] } else { furthest[diagonal - 1] + 1 };
            let y = |x: usize| x + edits - 2 * step;
            while a.get(x).is_some_and(|kind| b.get(y(x)) == Some(kind)) {
                x += 1;
            }
            if x >= a.len() && y(x) >= b.len() {
                return edits;
            }
            furthest[diagonal] = x;
        }
    }
    MAX_DISTANCE
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn distances() {
        let kinds = |text: &str| {
            text.bytes().map(|it| Some(TerminalId::new(it.into()))).collect::<Vec<_>>()
        };
        for (a, b, edits) in [
            ("", "", 0),
            ("abc", "abc", 0),
            ("abc", "", 3),
            ("ab", "axb", 1),
            ("abcabba", "cbabac", 5),
        ] {
            assert_eq!(distance(&kinds(a), &kinds(b)), edits, "{a} {b}");
        }
    }
}
