//! What a bison `.y` file declares and its report does not keep.
//!
//! Bison has accepted the file already, so this only has to step over its parts correctly.

use crate::grammar::SourceFacts;
use crate::literals::{code_len, piece_len, unquote};

#[derive(Debug, Default, PartialEq)]
pub(super) struct Declarations {
    /// Each alias, unquoted, with the name of its token.
    pub(super) aliases: Vec<(String, String)>,
    pub(super) is_glr: bool,
    pub(super) facts: SourceFacts,
}

impl Declarations {
    pub(super) fn scan(source: &str) -> Self {
        let mut found = Self::default();
        let (mut directive, mut name, mut sections) = ("", None, 0);
        let mut rest = source;
        while let Some(word) = next_word(&mut rest) {
            match word.as_bytes() {
                b"api.token.prefix" => {
                    let value = next_part(&mut rest).unwrap_or_default();
                    found.facts.token_prefix = value.trim_matches(['{', '}', '"', ' ']).into();
                }
                b"0" if directive == "%token" => {
                    found.facts.end_names.extend(name.map(String::from))
                }
                // What follows the rules is C.
                b"%%" if sections == 1 => break,
                b"%%" => (directive, sections) = ("", 1),
                b";" => directive = "",
                b"%glr-parser" => found.is_glr = true,
                [b'%', ..] => (directive, name) = (word, None),
                [b'"', ..] if directive == "%skeleton" => found.is_glr |= word.contains("glr"),
                [b'"', ..] if matches!(directive, "%token" | "%term") => {
                    if let (Some((_, alias)), Some(name)) = (unquote(word), name.take()) {
                        found.aliases.push((alias, String::from(name)));
                    }
                }
                [b'\'', ..] => name = None,
                // `_("alias")` marks an alias for translation.
                b"_" if rest.starts_with('(') => {}
                [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.', ..] => name = Some(word),
                _ => {}
            }
        }
        found.facts.set_variables = assigned(source);
        found
    }
}

/// The variables that a file's code may set: those before `=`, `++` or the like, and those after `++` or `&`.
fn assigned(source: &str) -> Vec<String> {
    let is_part = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let is_set = |word: &&str| {
        let start = word.as_ptr().addr() - source.as_ptr().addr();
        let (before, after) = (&source[..start], source[start + word.len()..].trim_start());
        let after_operator = after.strip_prefix(['+', '-', '|', '&', '^']).unwrap_or(after);
        after_operator.starts_with('=') && !after.starts_with("==")
            || ["++", "--"].iter().any(|it| after.starts_with(it) || before.ends_with(it))
            || before.ends_with('&') && !before.ends_with("&&")
    };
    let words = source.split(|c| !is_part(c)).filter(|it| !it.is_empty()).filter(is_set);
    words.collect::<std::collections::BTreeSet<_>>().into_iter().map(String::from).collect()
}

/// Takes the next directive, name, number, literal or sign. Skips comments, code and type tags.
fn next_word<'a>(rest: &mut &'a str) -> Option<&'a str> {
    std::iter::from_fn(|| next_part(rest))
        .find(|part| !is_code(part) && !is_comment(part) && !part.starts_with('<'))
}

pub(super) fn is_code(part: &str) -> bool {
    ["{", "%{", "%?{"].iter().any(|start| part.starts_with(start))
}

pub(super) fn is_comment(part: &str) -> bool {
    ["/*", "//", "#"].iter().any(|start| part.starts_with(start))
}

/// Takes the next word, comment, block of code or type tag.
pub(super) fn next_part<'a>(rest: &mut &'a str) -> Option<&'a str> {
    let text = rest.trim_start();
    let in_word = |c: char| c.is_ascii_alphanumeric() || "_.-".contains(c);
    let word_end =
        |from: usize| text[from..].find(|c| !in_word(c)).map_or(text.len(), |end| from + end);
    let len = match text.as_bytes() {
        [] => return None,
        [b'%', b'{', ..] => code_len(text, 2, "%}"),
        [b'%', b'?', b'{', ..] => code_len(text, 3, "}"),
        [b'{', ..] => code_len(text, 1, "}"),
        [b'<', ..] => {
            let mut depth = 0;
            let closes = |&(at, c): &(usize, char)| {
                depth += i32::from(c == '<') - i32::from(c == '>' && !text[..at].ends_with('-'));
                depth == 0 || c == '\n'
            };
            text.char_indices().find(closes).map_or(text.len(), |it| it.0 + 1)
        }
        [b'[', ..] => text.find([']', '\n']).map_or(text.len(), |end| end + 1),
        [b'#', ..] => text.find('\n').unwrap_or(text.len()),
        [b'%', b'%', ..] => 2,
        [b'%', ..] => word_end(1),
        _ if text.starts_with(in_word) => word_end(0),
        _ => piece_len(text),
    };
    *rest = &text[len..];
    Some(&text[..len])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_aliases_only_in_token_declarations() {
        let source = r#"
            %{ char *s = "%}"; /* %token A "a" */ if (x) { %}
            %code { %token B "b" { '}' } }
            // %token C "c"
            %token <std::pair<int, int>> NUM 300 "number" PLAIN
                   IF _("if") '+' "plus" dotted.name-1 "\"q\""
            %left PLAIN "number"
            %%
            s: PLAIN "if" { "}" } ;
            %token LATE "late";
            t: NUM "plus";
            %%
            %token D "d"
        "#;
        let aliases =
            [("number", "NUM"), ("if", "IF"), ("\"q\"", "dotted.name-1"), ("late", "LATE")];
        let aliases = aliases.map(|(alias, name)| (alias.to_owned(), name.to_owned())).to_vec();
        assert_eq!(Declarations::scan(source).aliases, aliases);
    }
}
