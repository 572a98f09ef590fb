//! Words for a grammar's nonterminals, where it has no hints.
//!
//! A rule's name is shorthand for its author: `TupTyp`, `exp7`, `Lines`. It is used only if each
//! part of it is a word that manuals use, or a usual abbreviation of one.

use alloc::string::String;
use alloc::vec::Vec;

/// Words that can end a name, since they take "a" or "this".
const NOUNS: &str = "alias annotation argument array assignment attribute block body branch call case class \
    clause command condition constant constructor declaration definition dictionary directive element entry \
    enum expression field function header import index initializer interface item key label lambda list \
    literal loop macro map member message method module name number object operand operator option \
    package pair parameter path pattern procedure property query range record reference rule section selector \
    service signature statement string struct table term tuple type value variable variant";
/// Words that can come before those.
const MODIFIERS: &str = "assert binary break compound conditional else export for if let local match \
    primary qualified repeat return select switch try unary where while";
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
pub(super) fn plain_words(name: &str) -> Option<String> {
    let parts = crate::text::words_of(name);
    let has = |words: &str, word: &str| words.split(' ').any(|known| known == word);
    let word = |(index, part): (usize, &String)| match ABBREVIATIONS.iter().find(|it| it.0 == part)
    {
        Some(&(_, long)) => Some(long.into()),
        None if has(NOUNS, part) => Some(part.clone()),
        None if index + 1 == parts.len() || !has(MODIFIERS, part) => None,
        None if part.len() <= 5 && part != "local" && part != "unary" => {
            Some(crate::text::quoted(part))
        }
        None => Some(part.clone()),
    };
    let words = parts.iter().enumerate().map(word).collect::<Option<Vec<String>>>()?;
    (1..=3).contains(&words.len()).then(|| words.join(" "))
}

pub(super) fn with_article(words: String) -> String {
    let is_vowel = words.trim_start_matches('`').starts_with(['a', 'e', 'i', 'o']);
    String::from(if is_vowel { "an " } else { "a " }) + &words
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_names_that_read_as_words_are_used() {
        let said = |name| plain_words(name).map(with_article);
        assert_eq!(said("method_call").as_deref(), Some("a method call"));
        assert_eq!(said("Expr").as_deref(), Some("an expression"));
        assert_eq!(said("IfStmt").as_deref(), Some("an `if` statement"));
        for name in
            ["a_expr", "Lines", "TupTyp", "exp7", "List<Expr>", "Stmt+", "S", "If", "$accept"]
        {
            assert_eq!(said(name), None, "{name}");
        }
    }
}
