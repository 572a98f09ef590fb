//! Words for a grammar's symbols, where it has no hints. Not a stable interface.
//!
//! A rule's name is shorthand for its author: `TupTyp`, `exp7`, `Lines`. It is used only if each
//! part of it is a word that manuals use, or a usual abbreviation of one.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::text::quoted;

/// Words that can end a name, since they take "a" or "this".
const NOUNS: &str = "alias annotation argument array assignment attribute block body branch call case class \
    clause command condition constant constructor declaration definition dictionary directive element entry \
    enum expression field function header import index initializer interface item key kind label lambda list \
    literal loop macro map member message method modifier module name number object operand operator option \
    package pair parameter path pattern procedure predicate property query range record reference rule section \
    selector service signature slot statement string struct table tag target term tuple type value variable variant";
/// Words that can come before those.
const MODIFIERS: &str = "assert binary break compound conditional else export for if let local match \
    primary qualified repeat return select switch try unary where while";
/// The nouns that people also put after another noun, as in "method call".
const HEADS: &str = "alias body call clause declaration definition header initializer literal member name \
    parameter pattern reference signature statement type value variant";
/// What grammars call an expression at some level of precedence.
const LEVELS: [&str; 2] = ["term", "operand"];
const ABBREVIATIONS: [(&str, &str); 24] = [
    ("arg", "argument"),
    ("args", "argument list"),
    ("arguments", "argument list"),
    ("assign", "assignment"),
    ("attr", "attribute"),
    ("cond", "condition"),
    ("decl", "declaration"),
    ("def", "definition"),
    ("exp", "expression"),
    ("expr", "expression"),
    ("fn", "function"),
    ("func", "function"),
    ("id", "name"),
    ("ident", "name"),
    ("identifier", "name"),
    ("op", "operator"),
    ("param", "parameter"),
    ("parameters", "parameter list"),
    ("params", "parameter list"),
    ("stat", "statement"),
    ("stmt", "statement"),
    ("ty", "type"),
    ("val", "value"),
    ("var", "variable"),
];

/// `MethodCall` and `method_call` give "method call", and `IfStmt` "`if` statement".
pub(crate) fn plain_words(name: &str) -> Option<String> {
    let parts = words_of(name);
    let has = |words: &str, word: &str| words.split(' ').any(|known| known == word);
    let word = |(index, part): (usize, &String)| match ABBREVIATIONS.iter().find(|it| it.0 == part)
    {
        Some(&(_, long)) => Some(long.into()),
        None if has(NOUNS, part) => Some(part.clone()),
        None if index + 1 == parts.len() || !has(MODIFIERS, part) => None,
        None if part.len() <= 5 && part != "local" && part != "unary" => Some(quoted(part)),
        None => Some(part.clone()),
    };
    let words = parts.iter().enumerate().map(word).collect::<Option<Vec<String>>>()?;
    let said = match &words[..] {
        [only] if LEVELS.contains(&only.as_str()) => "expression".into(),
        [only] => only.clone(),
        // The levels of precedence are the grammar's own business.
        [first, .., last] if last == "expression" && !first.starts_with('`') => last.clone(),
        [first, last] if last == "list" => {
            has("argument parameter", first).then(|| words.join(" "))?
        }
        [first, last] if has(HEADS, last) || !has(NOUNS, first) => words.join(" "),
        [first, _, last] if has(HEADS, last) && !has(NOUNS, first) => words.join(" "),
        _ => return None,
    };
    Some(said)
}

pub(crate) fn with_article(words: String) -> String {
    let is_vowel = words.trim_start_matches('`').starts_with(['a', 'e', 'i', 'o']);
    String::from(if is_vowel { "an " } else { "a " }) + &words
}

/// The words of a name in a grammar, in lower case: two for `MethodCall` and for `METHOD_CALL`.
pub fn words_of(name: &str) -> Vec<String> {
    let (mut words, mut previous) = (String::new(), ' ');
    for c in name.chars() {
        words.extend((c.is_uppercase() && previous.is_lowercase()).then_some(' '));
        words.extend(if matches!(c, '_' | '-') { ' ' } else { c }.to_lowercase());
        previous = c;
    }
    words.split_whitespace().map(String::from).collect()
}

/// Words for a class of tokens, from its name in the grammar and a text that it matches. A name that
/// is words already is kept.
pub fn class_words(name: &str, sample: Option<&str>) -> Option<String> {
    if name.starts_with("a ") || name.starts_with("an ") {
        return Some(name.into());
    }
    let regex = name.strip_prefix("r#\"").or(name.strip_prefix("r\""));
    let by_name = |word: &String| match word.as_str() {
        "id" | "ident" | "identifier" | "name" => Some("a name"),
        "decimal" | "float" | "int" | "integer" | "num" | "number" | "numeral" | "real" => {
            Some("a number")
        }
        "str" | "string" => Some("a string"),
        "char" | "character" => Some("a character"),
        "eol" | "newline" => Some("a line break"),
        "indent" => Some("an indented block"),
        "dedent" => Some("the end of the block"),
        _ => None,
    };
    let by_regex = |regex: &str| match regex
        .trim_start_matches(['(', '?', ':', '-', '\\', '[', '_'])
        .chars()
        .next()?
    {
        'd' | '0'..='9' => Some("a number"),
        '"' | '\'' => Some("a string"),
        'w' | 'p' | 'a' | 'A' => Some("a name"),
        _ => None,
    };
    let by_sample =
        |sample: &str| match sample.trim_start_matches(['-', '+', '.']).chars().next()? {
            c if c.is_ascii_digit() => Some("a number"),
            '"' | '\'' => Some("a string"),
            '\n' | '\r' => Some("a line break"),
            // A few fixed words, such as `true|false`, are no name.
            c if (c.is_alphabetic() || c == '_')
                && (sample.len() == 1 || sample.eq_ignore_ascii_case("name")) =>
            {
                Some("a name")
            }
            _ => None,
        };
    let words = match regex {
        Some(regex) => sample.map_or_else(|| by_regex(regex), by_sample),
        None => words_of(name).iter().rev().find_map(by_name).or_else(|| by_sample(sample?)),
    };
    words.map(String::from).or_else(|| Some(format!("a token such as {}", quoted(sample?))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_class_is_called_by_what_it_matches() {
        for (name, sample, words) in [
            (r#"r"[0-9]+""#, None, Some("a number")),
            (r#"r"[a-z_]+""#, Some("name"), Some("a name")),
            ("SHORT_STR", None, Some("a string")),
            ("TK_7", Some("'x'"), Some("a string")),
            ("a colour", None, Some("a colour")),
            (r#"r"@[a-z]+""#, Some("@a"), Some("a token such as `@a`")),
            ("NULLS_P", None, None),
        ] {
            assert_eq!(super::class_words(name, sample).as_deref(), words, "{name}");
        }
    }

    #[test]
    fn only_names_that_read_as_words_are_used() {
        let said = |name| plain_words(name).map(with_article);
        assert_eq!(said("method_call").as_deref(), Some("a method call"));
        assert_eq!(said("Expr").as_deref(), Some("an expression"));
        assert_eq!(said("IfStmt").as_deref(), Some("an `if` statement"));
        for name in ["TermExpr", "UnaryExpression", "primary_expr", "Term"] {
            assert_eq!(said(name).as_deref(), Some("an expression"), "{name}");
        }
        assert_eq!(said("ArgList").as_deref(), Some("an argument list"));
        for name in [
            "HeaderList",
            "stmt_list",
            "TableItem",
            "a_expr",
            "Lines",
            "TupTyp",
            "exp7",
            "List<Expr>",
            "Stmt+",
            "S",
            "If",
            "$accept",
        ] {
            assert_eq!(said(name), None, "{name}");
        }
    }
}
