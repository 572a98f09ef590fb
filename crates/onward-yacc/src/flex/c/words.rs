//! The words of C code, after the preprocessor.

use std::collections::HashMap;

use crate::literals::{piece_len, unquote};

/// Macros may make this many words of one block of code, and may nest this deep.
const MAX_WORDS: usize = 200_000;
const MAX_DEPTH: usize = 64;
/// Longer ones first.
const MARKS: &str = "<<= >>= ... :: -> ++ -- << >> <= >= == != && || += -= *= /= %= &= |= ^= ## \
    + - * / % & | ^ ~ ! < > = ? : ; , . ( ) [ ] { } #";

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Word {
    Name(String),
    Number(i64),
    Text(String),
    Mark(&'static str),
    Other,
}

#[derive(Clone, Debug)]
struct Macro {
    parameters: Option<Vec<String>>,
    body: Vec<Word>,
    /// One from the hints wins over the file's own.
    is_fixed: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Preprocessor {
    macros: HashMap<String, Macro>,
}

impl Preprocessor {
    /// Takes what follows `#define`.
    pub(crate) fn define(&mut self, definition: &str, is_fixed: bool) {
        let mut all = words(definition).into_iter();
        let Some(Word::Name(name)) = all.next() else { return };
        let parameters =
            definition.trim_start().get(name.len()..).is_some_and(|it| it.starts_with('(')).then(
                || {
                    let list = all.by_ref().take_while(|it| *it != Word::Mark(")"));
                    let name = |word| match word {
                        Word::Name(name) => Some(name),
                        Word::Mark("...") => Some("__VA_ARGS__".into()),
                        _ => None,
                    };
                    list.filter_map(name).collect()
                },
            );
        if !self.macros.get(&name).is_some_and(|old| old.is_fixed) {
            self.macros.insert(name, Macro { parameters, body: all.collect(), is_fixed });
        }
    }

    /// The words of a block of code. A name that the file does not define counts as undefined in `#if`.
    /// Gives `None` if its macros are past the limits.
    pub(crate) fn read(&mut self, code: &str) -> Option<Vec<Word>> {
        let (mut out, mut pending) = (Vec::new(), Vec::new());
        // For each open `#if`, whether this branch counts, and whether one has.
        let mut branches: Vec<(bool, bool)> = Vec::new();
        for line in without_comments(&code.replace("\\\n", "")).lines() {
            let is_on = branches.iter().all(|it| it.0);
            let Some(directive) = line.trim_start().strip_prefix('#').map(str::trim_start) else {
                pending.extend(is_on.then(|| words(line)).into_iter().flatten());
                continue;
            };
            let len = directive.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(directive.len());
            match directive.split_at(len) {
                ("define", rest) if is_on => self.define(rest, false),
                ("undef", name) if is_on => {
                    self.expand(&std::mem::take(&mut pending), &mut Vec::new(), &mut out)?;
                    self.macros.retain(|key, it| it.is_fixed || key != name.trim());
                }
                (kind @ ("if" | "ifdef" | "ifndef"), rest) => {
                    let holds = self.holds(rest, kind != "if") != (kind == "ifndef");
                    branches.push((holds, holds));
                }
                (kind @ ("elif" | "else"), rest) => {
                    let holds = kind == "else" || self.holds(rest, false);
                    branches
                        .last_mut()
                        .into_iter()
                        .for_each(|it| *it = (holds && !it.1, holds || it.1));
                }
                ("endif", _) => _ = branches.pop(),
                _ => {}
            }
        }
        self.expand(&pending, &mut Vec::new(), &mut out)?;
        Some(out)
    }

    /// The value of a condition made of `||`, `&&`, `!`, `defined`, names and numbers.
    fn holds(&self, condition: &str, asks_defined: bool) -> bool {
        let atom = |text: &str| {
            let all = words(text);
            let asks_defined = asks_defined || all.contains(&Word::Name("defined".into()));
            let value = all.iter().any(|word| match word {
                Word::Name(name) => self
                    .macros
                    .get(name)
                    .is_some_and(|it| asks_defined || it.body != [Word::Number(0)]),
                Word::Number(number) => {
                    *number != 0 && all.len() <= 3 && !text.contains(['<', '>', '='])
                }
                _ => false,
            });
            value != all.contains(&Word::Mark("!"))
        };
        condition.split("||").any(|all| all.split("&&").all(atom))
    }

    /// `active` has the macros that are being expanded, which do not expand again.
    fn expand<'a>(
        &'a self,
        mut rest: &[Word],
        active: &mut Vec<&'a str>,
        out: &mut Vec<Word>,
    ) -> Option<()> {
        (active.len() < MAX_DEPTH).then_some(())?;
        while let [word, after @ ..] = rest {
            rest = after;
            let known =
                if let Word::Name(name) = word { self.macros.get_key_value(name) } else { None };
            let known = known.filter(|(name, it)| {
                !active.contains(&name.as_str())
                    && (it.parameters.is_none() || rest.first() == Some(&Word::Mark("(")))
            });
            let Some((name, Macro { parameters, body, .. })) = known else {
                out.push(word.clone());
                continue;
            };
            let body = match parameters {
                Some(parameters) => substituted(body, parameters, &arguments(&mut rest))?,
                None => body.clone(),
            };
            // An empty expansion counts too, so that the limit bounds the work.
            out.extend(body.is_empty().then_some(Word::Mark("")));
            active.push(name);
            self.expand(&body, active, out)?;
            active.pop();
            (out.len() <= MAX_WORDS).then_some(())?;
        }
        if active.is_empty() {
            out.retain(|word| *word != Word::Mark(""));
        }
        Some(())
    }
}

/// Takes a list in parentheses off `rest`.
pub(super) fn arguments<'w>(rest: &mut &'w [Word]) -> Vec<&'w [Word]> {
    let len = group_len(rest);
    let (mut inner, mut all) = (rest.get(1..len - 1).unwrap_or_default(), Vec::new());
    *rest = &rest[len..];
    while !inner.is_empty() {
        let len = len_before(inner, ",");
        all.push(&inner[..len]);
        inner = inner.get(len + 1..).unwrap_or_default();
    }
    all
}

/// The length of the first word, or of all up to its partner if it opens a bracket.
pub(super) fn group_len(all: &[Word]) -> usize {
    let mut depth = 0;
    let closes = |word: &Word| {
        depth += i32::from(matches!(word, Word::Mark("(" | "[" | "{")));
        depth -= i32::from(matches!(word, Word::Mark(")" | "]" | "}")));
        depth <= 0
    };
    all.iter().position(closes).map_or(all.len(), |at| at + 1)
}

/// How many words come before the first `mark` outside all brackets.
pub(super) fn len_before(all: &[Word], mark: &str) -> usize {
    let mut len = 0;
    while all.get(len).is_some_and(|word| !matches!(word, Word::Mark(it) if *it == mark)) {
        len += group_len(&all[len..]);
    }
    len
}

fn substituted(body: &[Word], parameters: &[String], arguments: &[&[Word]]) -> Option<Vec<Word>> {
    let mut out = Vec::new();
    for word in body {
        let position =
            parameters.iter().position(|it| matches!(word, Word::Name(name) if name == it));
        let mut new = position.map_or(std::slice::from_ref(word), |at| {
            arguments.get(at).copied().unwrap_or_default()
        });
        match (&mut out[..], new) {
            ([.., last @ Word::Mark("#")], _) => (*last, new) = (Word::Other, &[]),
            ([.., Word::Name(left), Word::Mark("##")], [Word::Name(right), rest @ ..]) => {
                left.push_str(right);
                out.pop();
                new = rest;
            }
            ([.., Word::Name(left), Word::Mark("##")], [Word::Number(right), rest @ ..]) => {
                *left += &right.to_string();
                out.pop();
                new = rest;
            }
            _ => {}
        }
        out.extend_from_slice(new);
        (out.len() <= MAX_WORDS).then_some(())?;
    }
    Some(out)
}

fn without_comments(mut code: &str) -> String {
    let mut out = String::with_capacity(code.len());
    while !code.is_empty() {
        let piece;
        (piece, code) = code.split_at(piece_len(code));
        out += if piece.starts_with("/*") || piece.starts_with("//") { " " } else { piece };
    }
    out
}

fn words(mut line: &str) -> Vec<Word> {
    let mut all = Vec::new();
    loop {
        line = line.trim_start();
        let Some(first) = line.chars().next() else { return all };
        let name = &line
            [..line.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(line.len())];
        let (word, len) = match first {
            '0'..='9' => (number(name).map_or(Word::Other, Word::Number), name.len()),
            _ if !name.is_empty() => (Word::Name(name.into()), name.len()),
            '"' | '\'' => {
                let len = piece_len(line);
                let word = unquote(&line[..len]).map(|(_, text)| match first {
                    '"' => Word::Text(text),
                    _ => Word::Number(text.chars().next().map_or(0, |c| u32::from(c).into())),
                });
                (word.unwrap_or(Word::Other), len)
            }
            _ => match MARKS.split(' ').find(|mark| line.starts_with(mark)) {
                Some(mark) => (Word::Mark(mark), mark.len()),
                None => (Word::Other, first.len_utf8()),
            },
        };
        all.push(word);
        line = &line[len..];
    }
}

fn number(text: &str) -> Option<i64> {
    let digits = text.trim_end_matches(['u', 'U', 'l', 'L']);
    match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
        Some(hex) => i64::from_str_radix(hex, 16).ok(),
        None => i64::from_str_radix(digits, if digits.starts_with('0') { 8 } else { 10 }).ok(),
    }
}
