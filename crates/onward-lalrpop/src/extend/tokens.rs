//! What the added code needs to make the tokens that a repair puts in.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::Grammar;
use crate::spelling::parse_regex;

/// A sample longer than this is no placeholder.
const MAX_SAMPLE: usize = 200;

/// For an `extern` lexer: an arm of a `match` for each column whose pattern leaves nothing open.
/// `fit` is the function that each part of the pattern goes through.
pub(super) fn arms(grammar: &Grammar, fit: &str) -> String {
    let patterns = grammar.patterns.iter().enumerate();
    let arm =
        |(column, pattern): (_, &String)| Some(format!("{column} => {}, ", value(pattern, fit)?));
    patterns.filter_map(arm).collect()
}

/// The one value that `pattern` matches, as an expression.
fn value(pattern: &str, fit: &str) -> Option<String> {
    let (mut code, mut rest) = (String::new(), pattern);
    loop {
        let (word, after) = rest.split_at(word_len(rest)?);
        let mark = after.chars().next();
        match (word.trim(), mark) {
            (field, Some(':')) => code += &format!("{field}: "),
            (path, Some(opener @ ('(' | '{'))) => code += &format!("{fit}({path}{opener}"),
            (leaf, _) => {
                if leaf == ".."
                    || leaf.starts_with(|c: char| c == '_' || c.is_lowercase())
                        && !leaf.contains("::")
                        && !["true", "false"].contains(&leaf)
                {
                    return None;
                }
                if !leaf.is_empty() {
                    code += &format!("{fit}({leaf})?");
                }
                match mark {
                    Some(',') => code += ", ",
                    Some(closer) => code += &format!("{closer})?"),
                    None => return Some(code),
                }
            }
        }
        rest = &after[1..];
    }
}

/// Up to the next bracket, comma or lone colon that is not in a literal.
fn word_len(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    loop {
        at += match bytes[at..] {
            [b':', b':', ..] => 2,
            [] | [b'(' | b')' | b'{' | b'}' | b',' | b':', ..] => return Some(at),
            [quote @ (b'"' | b'\''), ..] => {
                let mut len = 1;
                while *bytes.get(at + len)? != quote {
                    len += if bytes[at + len] == b'\\' { 2 } else { 1 };
                }
                len + 1
            }
            _ => 1,
        };
    }
}

/// For the built-in lexer: for each column, texts that its regex matches. A keyword may win over the
/// shortest, so there are longer ones too.
pub(super) fn samples(grammar: &Grammar) -> Vec<Vec<String>> {
    let mut samples = vec![Vec::new(); grammar.terminals.len()];
    for rule in grammar.lexer.iter().flatten() {
        let column = rule.column.filter(|&column| grammar.terminals[column].spelling.is_none());
        if let Some((column, regex)) = column.zip(parse_regex(&rule.regex)) {
            samples[column] = [0, 1, 3].iter().filter_map(|&more| sample(&regex, more)).collect();
            samples[column].dedup();
        }
    }
    samples
}

/// A match in which each repetition runs `more` times beyond its minimum, if it may.
fn sample(regex: &Hir, more: u32) -> Option<String> {
    let text = match regex.kind() {
        HirKind::Empty | HirKind::Look(_) => String::new(),
        HirKind::Literal(literal) => String::from_utf8(literal.0.to_vec()).ok()?,
        HirKind::Capture(group) => sample(&group.sub, more)?,
        HirKind::Concat(parts) => parts.iter().map(|it| sample(it, more)).collect::<Option<_>>()?,
        HirKind::Alternation(choices) => choices.iter().find_map(|it| sample(it, more))?,
        HirKind::Repetition(it) => {
            let count = it.min.saturating_add(more).min(it.max.unwrap_or(u32::MAX));
            sample(&it.sub, more)?.repeat((count as usize).min(MAX_SAMPLE + 1))
        }
        HirKind::Class(class) => {
            let ranges: Vec<_> = match class {
                Class::Unicode(it) => it.iter().map(|it| it.start()..=it.end()).collect(),
                Class::Bytes(it) => {
                    it.iter().map(|it| it.start().into()..=it.end().into()).collect()
                }
            };
            let readable = ('a'..='z').chain('1'..='9').chain('!'..='~');
            let mut choices = readable.chain(ranges.first().map(|range| *range.start()));
            choices.find(|c| ranges.iter().any(|range| range.contains(c)))?.into()
        }
    };
    (text.len() <= MAX_SAMPLE).then_some(text)
}

#[cfg(test)]
mod tests {
    use super::value;

    #[test]
    fn a_pattern_with_one_value_becomes_that_value() {
        for (pattern, code) in [
            ("Tok::If", "f(Tok::If)?"),
            ("'('", "f('(')?"),
            (r"tok::Mark('\'', true)", r"f(tok::Mark(f('\'')?, f(true)?))?"),
            (r#"T { kind: K::Word(":,\"") }"#, r#"f(T{kind: f(K::Word(f(":,\"")?))?})?"#),
            ("(A, 1)", "f((f(A)?, f(1)?))?"),
        ] {
            assert_eq!(value(pattern, "f").as_deref(), Some(code));
        }
    }

    #[test]
    fn a_pattern_that_leaves_something_open_has_none() {
        for pattern in ["Tok::Name(_)", "T { kind: K::If, .. }", "Tok::Name(name)", "_", "'x"] {
            assert_eq!(value(pattern, "f"), None, "{pattern}");
        }
    }
}
