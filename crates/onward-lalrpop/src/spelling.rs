//! What each terminal is called, and whether it has one fixed spelling.
//!
//! Quotes do not settle it: grammars write `"identifier"` as readily as `"if"`. Spellings reach
//! only messages and fixes, so a wrong guess changes no verdict.

use std::collections::BTreeSet;

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::read::{LexerRule, Written};

/// A regex that matches more texts than this is a class of tokens.
const MAX_SPELLINGS: usize = 8;

/// Words that name a class of tokens far more often than a keyword.
const CLASS_WORDS: [&str; 12] = [
    "comment",
    "dedent",
    "eof",
    "eol",
    "id",
    "ident",
    "identifier",
    "indent",
    "literal",
    "newline",
    "num",
    "whitespace",
];

#[derive(Clone, Debug)]
pub(crate) struct Terminal {
    pub(crate) name: String,
    pub(crate) spelling: Option<String>,
    pub(crate) in_parse_error: String,
}

/// The terminal of each column. `patterns` are the Rust patterns that match their tokens.
pub(crate) fn terminals(
    written: &[Written],
    patterns: &[&str],
    lexer: Option<&[LexerRule]>,
) -> Vec<Terminal> {
    let spellings = match lexer {
        Some(rules) => from_lexer(written, rules),
        None => from_patterns(written, patterns),
    };
    let terminals = names(written).into_iter().zip(spellings).zip(written);
    let terminals = terminals.map(|((name, spelling), written)| Terminal {
        name,
        spelling,
        in_parse_error: written.in_parse_error(),
    });
    terminals.collect()
}

/// Quoted names lose their quotes, unless that would confuse `"ID"` with `ID`.
fn names(written: &[Written]) -> Vec<String> {
    let plain = |terminal: &Written| match terminal {
        Written::Quoted(name) | Written::Bare(name) => name.clone(),
        Written::Regex(regex) if regex.contains('"') => format!("r#\"{regex}\"#"),
        Written::Regex(regex) => format!("r\"{regex}\""),
    };
    let unquoted = written.iter().filter(|t| !matches!(t, Written::Quoted(_)));
    let mut taken: BTreeSet<String> = unquoted.map(plain).collect();
    let names = written.iter().map(|terminal| {
        let mut name = plain(terminal);
        while matches!(terminal, Written::Quoted(_)) && !taken.insert(name.clone()) {
            name = format!("{name:?}");
        }
        name
    });
    names.collect()
}

/// The built-in lexer says what each terminal matches.
fn from_lexer(written: &[Written], rules: &[LexerRule]) -> Vec<Option<String>> {
    let mut spellings = vec![None; written.len()];
    for rule in rules {
        if let Some(column) = rule.column {
            spellings[column] = from_regex(&written[column], &rule.regex);
        }
    }
    spellings
}

/// Without its `unicode` feature, lalrpop writes classes of bytes.
pub(crate) fn parse_regex(regex: &str) -> Option<Hir> {
    regex_syntax::ParserBuilder::new().utf8(false).build().parse(regex).ok()
}

fn from_regex(terminal: &Written, regex: &str) -> Option<String> {
    let mut ignores_case = false;
    let texts = texts(&parse_regex(regex)?, &mut ignores_case)?;
    let matches = |name: &String| {
        texts.contains(name) || ignores_case && texts.contains(&name.to_lowercase())
    };
    match terminal {
        Written::Quoted(name) if matches(name) => return Some(name.clone()),
        _ => {}
    }
    let [only] = <[String; 1]>::try_from(texts).ok()?;
    (!only.is_empty()).then_some(only)
}

/// The few texts that `regex` matches, in lower case where it ignores case. The regex parser
/// bounds the depth of this recursion.
fn texts(regex: &Hir, ignores_case: &mut bool) -> Option<Vec<String>> {
    let found = match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => vec![String::new()],
        HirKind::Literal(literal) => vec![String::from_utf8(literal.0.to_vec()).ok()?],
        HirKind::Capture(group) => texts(&group.sub, ignores_case)?,
        HirKind::Repetition(_) => return None,
        HirKind::Class(class) => class_texts(class, ignores_case)?,
        HirKind::Alternation(choices) => {
            let choices = choices.iter().map(|choice| texts(choice, ignores_case));
            choices.collect::<Option<Vec<_>>>()?.concat()
        }
        HirKind::Concat(parts) => parts.iter().try_fold(vec![String::new()], |heads, part| {
            let tails = texts(part, ignores_case)?;
            let join = |head| tails.iter().map(move |tail| format!("{head}{tail}"));
            let joined: Vec<_> = heads.into_iter().flat_map(join).collect();
            (joined.len() <= MAX_SPELLINGS).then_some(joined)
        })?,
    };
    (found.len() <= MAX_SPELLINGS).then_some(found)
}

fn class_texts(class: &Class, ignores_case: &mut bool) -> Option<Vec<String>> {
    let class = match class {
        Class::Unicode(class) => class.clone(),
        Class::Bytes(class) => class.to_unicode_class()?,
    };
    let members = class.iter().flat_map(|range| range.start()..=range.end());
    let members: Vec<_> = members.take(MAX_SPELLINGS + 1).map(String::from).collect();
    // Through upper case first, since `(?i)s` also matches the long s.
    let fold = |member: &String| member.to_uppercase().to_lowercase();
    let folded: BTreeSet<_> = members.iter().map(fold).collect();
    if members.len() > 1 && folded.len() == 1 {
        *ignores_case = true;
        return Some(folded.into_iter().collect());
    }
    Some(members)
}

/// An `extern` lexer is unknown, so this guesses: a quoted name is its own spelling unless it
/// reads like a description, or is a word whose token carries a value.
fn from_patterns(written: &[Written], patterns: &[&str]) -> Vec<Option<String>> {
    let quoted = written.iter().zip(patterns).map(|(terminal, pattern)| {
        let Written::Quoted(name) = terminal else {
            return None;
        };
        Some((name, carries_value(pattern)))
    });
    // Where most punctuation carries a value too, such as a span, values say nothing.
    let punctuation = quoted.clone().flatten().filter(|(name, _)| !is_word(name));
    let (with, without): (Vec<_>, Vec<_>) = punctuation.partition(|&(_, value)| value);
    let values_tell = with.len() <= without.len();

    let spellings = quoted.map(|terminal| {
        let (name, value) = terminal?;
        let class = is_word(name) && (value && values_tell || is_description(name));
        (!class && !name.is_empty()).then(|| name.clone())
    });
    spellings.collect()
}

fn carries_value(pattern: &str) -> bool {
    let mut words = pattern.split([' ', ',', '(', ')', '{', '}']);
    words.any(|word| word == "_" || word == "..")
}

fn is_word(name: &str) -> bool {
    let inner = |c: char| c.is_alphanumeric() || matches!(c, '_' | '-' | ' ' | '<' | '>');
    name.contains(char::is_alphabetic) && name.chars().all(inner)
}

fn is_description(name: &str) -> bool {
    let last_word = name.rsplit(['_', '-', ' ']).next().unwrap_or(name);
    name.starts_with('<') && name.ends_with('>')
        || CLASS_WORDS.contains(&last_word.to_lowercase().as_str())
}
