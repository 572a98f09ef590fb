//! Spellings for the tokens of a lexer that Onward cannot read.
//!
//! Bison knows only that `NULLS_P` is a token. Advice needs to know that it is written `nulls`, and
//! that `IDENT` is written in no one way. The input shows both, and aliases tell of some more.

use onward::naming::{class_words, words_of};
use onward::{Tables, TerminalId, Token};

use crate::language::image::TokenNames;

/// The spellings that this input shows, where the tables have none or another word. `names` are those
/// of the terminals from 1 on. With none, the names in the tables serve.
pub fn spellings(
    tables: &Tables,
    names: &[TokenNames],
    tokens: &[Token],
    text: &str,
) -> Vec<(TerminalId, String)> {
    let mut seen = vec![Seen::Never; tables.terminals().len()];
    for token in tokens {
        // A name that may be a keyword says nothing of how the keyword is written.
        if let [terminal] = token.readings() {
            seen[terminal.index()].note(text.get(token.span()).unwrap_or_default());
        }
    }
    let learnt = |(terminal, seen): (TerminalId, Seen<'_>)| {
        let own =
            TokenNames { name: Some(tables.terminal_name(terminal).into()), ..Default::default() };
        let new = spelling(names.get(terminal.index() - 1).unwrap_or(&own), seen)?;
        // A quoted name such as "struct_keyword" has been taken for its own spelling.
        let is_part =
            |old: &str| matches!(seen, Seen::As(_)) && words_of(old).len() > words_of(new).len();
        tables.spelling(terminal).is_none_or(is_part).then(|| (terminal, new.to_owned()))
    };
    tables.terminals().zip(seen).skip(1).filter_map(learnt).collect()
}

#[derive(Clone, Copy)]
enum Seen<'t> {
    Never,
    /// Always as this text, whatever its case.
    As(&'t str),
    Varying,
}

impl<'t> Seen<'t> {
    fn note(&mut self, lexeme: &'t str) {
        *self = match *self {
            Self::Never => Self::As(lexeme),
            Self::As(first) if first.eq_ignore_ascii_case(lexeme) => Self::As(first),
            _ => Self::Varying,
        }
    }
}

fn spelling<'a>(names: &'a TokenNames, seen: Seen<'a>) -> Option<&'a str> {
    let all = || names.name.iter().chain(&names.label);
    let is_class = || {
        let is_operator = |name: &String| matches!(&words_of(name)[..], [only] if only == "op" || only == "operator");
        all().any(|name| class_words(name, None).is_some() || is_operator(name))
    };
    let is_word = |text: &str| text.starts_with(char::is_alphabetic) && !text.contains(' ');
    // `nulls` in `NULLS_P`, and `current_date` in `T_CURRENT_DATE`.
    let is_named = |word: &str| {
        let parts = words_of(word);
        all().any(|name| words_of(name).windows(parts.len()).any(|it| it == parts))
    };
    let is_mark =
        |text: &str| text.chars().all(|c| c.is_ascii_punctuation() && !"\"'`_".contains(c));
    match seen {
        Seen::As(lexeme) if is_word(lexeme) => is_named(lexeme).then_some(lexeme),
        Seen::As(lexeme) => {
            (!lexeme.is_empty() && is_mark(lexeme) && !is_class()).then_some(lexeme)
        }
        Seen::Never => names.label.as_deref().filter(|alias| is_word(alias) && !is_class()),
        Seen::Varying => None,
    }
}
