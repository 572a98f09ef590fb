//! What people get wrong in each language, by spelling.

/// The family of real slips whose shares a language takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Family {
    Braces,
    Script,
    Data,
}

pub(super) struct Dialect {
    pub(super) family: Family,
    pub(super) block_closer: &'static str,
    /// The other closers.
    pub(super) brackets: &'static [&'static str],
    /// Keywords that are forgotten more often than the rest.
    pub(super) forgotten: &'static [&'static str],
    /// Keywords that are left over, or typed from habit, near a line's start.
    pub(super) leading: &'static [&'static str],
    /// The same at a line's end.
    pub(super) trailing: &'static [&'static str],
    /// What was meant, what was typed, and how often.
    pub(super) lookalikes: &'static [(&'static str, &'static str, u32)],
    /// Keywords that take a condition in parentheses.
    pub(super) conditions: &'static [&'static str],
    pub(super) line_comment: Option<&'static str>,
    /// What ends a comment of several lines.
    pub(super) comment_closer: Option<&'static str>,
    /// The comment markers of other languages.
    pub(super) foreign_comments: &'static [&'static str],
    /// The language's name after a Markdown fence, and its files' extension.
    pub(super) tag: &'static str,
}

#[rustfmt::skip]
pub(super) const JAVA: Dialect = Dialect {
    family: Family::Braces,
    block_closer: "}",
    brackets: &[")", "]"],
    forgotten: &["class", "new", "return", "void"],
    leading: &["class", "else", "final", "int", "new", "public", "return", "static", "void"],
    trailing: &[],
    lookalikes: &[
        (";", ",", 5), (";", ":", 5), (";", ".", 1), (",", ";", 4), (",", ".", 4), (".", ",", 4),
        (":", ";", 3), ("=", "==", 3), ("==", "=", 2), ("=", "-", 1), ("=", ":", 1),
        (")", "}", 2), (")", "]", 1), ("}", ")", 2), ("}", "]", 1), ("]", ")", 1), ("{", "(", 1),
        ("(", "{", 1), ("{", "}", 1), ("}", "{", 1), ("(", "[", 1), ("->", "=>", 1),
        (">=", "=>", 1), ("<=", "=<", 1), ("!=", "=!", 1), ("&&", "and", 1), ("||", "or", 1),
    ],
    conditions: &["if", "switch", "while"],
    line_comment: Some("//"),
    comment_closer: Some("*/"),
    foreign_comments: &["#", "#", "--", "/", "\\\\"],
    tag: "java",
};

#[rustfmt::skip]
pub(super) const PROTO: Dialect = Dialect {
    forgotten: &["message", "option", "returns", "rpc"],
    leading: &["enum", "message", "option", "optional", "repeated", "required"],
    lookalikes: &[
        (";", ",", 8), (";", ":", 4), (";", ".", 1), (",", ";", 2), (",", ".", 1), (".", ",", 2),
        ("=", ":", 4), ("=", "==", 2), ("=", "-", 2), (")", "}", 1), ("}", ")", 2), ("}", "]", 1),
        ("]", ")", 1), ("{", "(", 1), ("{", "}", 1), ("}", "{", 1), ("returns", "return", 3),
    ],
    conditions: &["returns"],
    tag: "proto",
    ..JAVA
};

#[rustfmt::skip]
pub(super) const LUA: Dialect = Dialect {
    family: Family::Script,
    block_closer: "end",
    brackets: &[")", "]", "}"],
    forgotten: &["do", "then"],
    leading: &["else", "function", "if", "local", "local", "return"],
    trailing: &["do", "then"],
    lookalikes: &[
        ("==", "=", 10), ("=", "==", 4), ("~=", "!=", 6), ("elseif", "else if", 4),
        ("elseif", "elif", 1), ("then", "do", 3), ("do", "then", 3), (",", ".", 4), (".", ",", 4),
        (",", ";", 2), (":", ";", 1), ("=", ":", 3), ("=", "-", 1), ("..", ".", 2), (")", "}", 2),
        (")", "]", 1), ("}", ")", 2), ("]", ")", 1), ("end", "}", 2), ("and", "&&", 1),
        ("or", "||", 1), ("not", "!", 1), (">=", "=>", 1), ("<=", "=<", 1),
    ],
    conditions: &[],
    line_comment: Some("--"),
    comment_closer: Some("]]"),
    foreign_comments: &["//", "//", "#", "-"],
    tag: "lua",
};

#[rustfmt::skip]
pub(super) const JSON: Dialect = Dialect {
    family: Family::Data,
    block_closer: "}",
    brackets: &["]"],
    forgotten: &[],
    leading: &[],
    trailing: &[],
    lookalikes: &[
        (",", ".", 5), (",", ";", 4), (",", ":", 1), (":", "=", 3), (":", ";", 2), (":", ",", 2),
        ("}", "]", 2), ("]", "}", 2), ("}", ")", 1), ("{", "[", 1), ("[", "{", 1),
        ("true", "True", 2), ("false", "False", 2), ("null", "None", 1),
    ],
    conditions: &[],
    line_comment: None,
    comment_closer: None,
    foreign_comments: &["//", "//", "#"],
    tag: "json",
};
