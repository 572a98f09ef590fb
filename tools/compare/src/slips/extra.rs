//! Slips that add tokens: keys hit twice or by accident, habits, and what an edit left behind.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Rng;
use super::dialect::Family;
use super::draft::{Class, Draft, Edit, Lexeme, is_closer, is_opener, is_separator, is_word};
use super::missing::starts_tail;

/// Keys near Enter, Shift, Tab and Escape are there more than once.
const STRAY_MARKS: &[u8] = br#"....///\\\```++--**==<>>::'"!#?&|~@%^"#;
/// The letters of editors' shortcuts, typed without their modifier.
const STRAY_WORDS: &[&str] = &["a", "c", "d", "i", "s", "s", "v", "w", "x", "z", "dd", "1", "0"];

pub(super) fn separator(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    let ends_list = |it: &Lexeme<'_>| it.ends_value() && is_closer(it.next);
    let (place, mark) = match (draft.dialect.family, rng.random_range(0..100)) {
        (_, 0..6) | (Family::Braces | Family::Script, 6..15) => {
            return Some(doubled(draft.pick(rng, |it| is_separator(it.text))?));
        }
        (Family::Data, 6..9) => (draft.pick(rng, |it| it.next.is_empty()), ","),
        (Family::Data, 9..11) => (draft.pick(rng, |it| is_opener(it.text)), ","),
        (Family::Data, 11..17) => (draft.pick(rng, ends_list), ","),
        (Family::Data, _) => (draft.pick(rng, |it| ends_list(it) && it.ends_line), ","),
        (_, 15..40) => (draft.pick(rng, ends_list), ","),
        (_, 40..52) => (draft.pick(rng, |it| it.ends_line && it.text != ","), ","),
        // The statement seemed to end here: with its line, its head, or an inner call.
        (_, 52..72) => (draft.pick(rng, |it| it.ends_line && it.ends_value()), ";"),
        (_, 72..87) => (draft.pick(rng, |it| it.ends_value() && it.next == "{"), ";"),
        (_, 87..95) => (draft.pick(rng, ends_list), ";"),
        _ => (draft.pick(rng, |it| it.ends_value()), *[",", ";"].choose(rng)?),
    };
    Some(place?.followed_by(mark))
}

pub(super) fn block_closer(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    let closer = draft.dialect.block_closer;
    let is_alone = |it: &Lexeme<'_>| it.text == closer && it.starts_line && it.ends_line;
    let (place, is_outer) = match rng.random_range(0..100) {
        0..15 => return Some(doubled(draft.pick(rng, |it| it.text == closer)?)),
        15..35 => (draft.pick(rng, |it| is_alone(it) && it.next.is_empty())?, false),
        35..70 => (draft.pick(rng, is_alone)?, rng.random_bool(0.4)),
        // The head of a block was taken out, and its closer stayed.
        _ => {
            let ends_statement = |it: &Lexeme<'_>| it.text == ";" || it.ends_value();
            (draft.pick(rng, |it| it.ends_line && ends_statement(it))?, rng.random_bool(0.5))
        }
    };
    let indentation =
        if is_outer { draft.outer_indentation(place) } else { draft.indentation(place.span.start) };
    Some(draft.below(place, &format!("{indentation}{closer}")))
}

pub(super) fn bracket(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    let brackets = draft.dialect.brackets;
    if rng.random_bool(0.7) {
        let place = draft.pick(rng, |it| brackets.contains(&it.text))?;
        let is_alone = place.starts_line && place.ends_line;
        let line = format!("{}{}", draft.indentation(place.span.start), place.text);
        return Some(if is_alone { draft.below(place, &line) } else { doubled(place) });
    }
    // A call was taken from around an expression, all but its end.
    let ends_expression = |it: &Lexeme<'_>| {
        it.ends_value() && (it.ends_line || [";", ",", "then", "do"].contains(&it.next))
    };
    Some(draft.pick(rng, ends_expression)?.followed_by(brackets[0]))
}

pub(super) fn opener(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    let starts_expression = |it: &Lexeme<'_>| {
        it.is_value() && ["=", ",", ":", "return", "if", "and", "or", "&&"].contains(&it.previous)
    };
    Some(match rng.random_range(0..100) {
        0..50 => doubled(draft.pick(rng, |it| is_opener(it.text))?),
        50..80 => {
            let opener = if draft.dialect.family == Family::Data { "[" } else { "(" };
            draft.pick(rng, starts_expression)?.preceded_by(opener)
        }
        _ => {
            let ends_head = |it: &Lexeme<'_>| [")", "{", "then", "do", "else"].contains(&it.text);
            draft.pick(rng, |it| it.ends_line && ends_head(it))?.followed_by(" {")
        }
    })
}

pub(super) fn value(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    let variant = rng.random_range(0..100);
    if variant < 25 {
        let place = draft.pick(rng, |it| it.ends_line && !it.text.ends_with(is_word))?;
        return Some(place.followed_by(*STRAY_WORDS.choose(rng)?));
    }
    if variant < 35 {
        let place = draft.pick(rng, |it| it.ends_line)?;
        let leftover = draft.pick_near(place, rng, Lexeme::is_value)?.text;
        return Some(
            draft.below(place, &format!("{}{leftover}", draft.indentation(place.span.start))),
        );
    }
    let place =
        draft.pick(rng, |it| it.is_value() && it.previous != "." && !it.text.contains('\n'))?;
    let leftover = draft.pick_near(place, rng, |it| it.class == place.class)?.text;
    Some(match variant {
        35..60 => place.followed_by(format!(" {}", place.text)),
        60..80 => place.preceded_by(format!("{leftover} ")),
        _ => place.followed_by(format!(" {leftover}")),
    })
}

pub(super) fn keyword(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    let dialect = draft.dialect;
    let is_keyword =
        |it: &Lexeme<'_>| it.class == Class::Keyword && it.text != dialect.block_closer;
    Some(match rng.random_range(0..100) {
        0..25 => doubled(draft.pick(rng, is_keyword)?),
        25..55 => {
            let place =
                draft.pick(rng, |it| it.starts_line && (is_keyword(it) || it.is_value()))?;
            place.preceded_by(format!("{} ", dialect.leading.choose(rng)?))
        }
        55..70 => {
            let place = draft.pick(rng, |it| is_keyword(it) && it.starts_line && !it.ends_line)?;
            place.followed_by(format!(" {}", dialect.leading.choose(rng)?))
        }
        _ => {
            let ends_head = |it: &Lexeme<'_>| is_keyword(it) || it.text == ")";
            let place = draft.pick(rng, |it| it.ends_line && ends_head(it))?;
            place.followed_by(format!(" {}", dialect.trailing.choose(rng)?))
        }
    })
}

pub(super) fn mark(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    let mark = char::from(*STRAY_MARKS.choose(rng)?);
    Some(match rng.random_range(0..100) {
        0..45 => draft.pick(rng, |it| it.ends_line)?.followed_by(mark),
        45..60 => draft.pick(rng, |it| it.starts_line)?.preceded_by(mark),
        _ => draft.pick(rng, |_| true)?.followed_by(mark),
    })
}

pub(super) fn two(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    let variant = rng.random_range(0..100);
    if variant < 25 {
        let may_be_called = |it: &Lexeme<'_>| it.class == Class::Name || it.text == ")";
        return Some(draft.pick(rng, may_be_called)?.followed_by("()"));
    }
    if variant < 60 {
        // The end of a call stayed when the rest was typed anew or taken out.
        let place = draft.pick(rng, |it| it.ends_line && !is_opener(it.text))?;
        let first = draft.pick_near(place, rng, |it| starts_tail(draft, it))?;
        let tail = &draft.text[draft.pair(first)?];
        let line = format!("{}{tail}", draft.indentation(place.span.start));
        return Some(if first.starts_line {
            draft.below(place, &line)
        } else {
            place.followed_by(tail)
        });
    }
    // Two neighbours are typed twice, or stay from a line nearby. People edit by whole words.
    let starts_word = |it: &Lexeme<'_>| {
        it.class != Class::Mark
            && !it.ends_line
            && draft.text[..it.span.start].ends_with(char::is_whitespace)
    };
    let place = draft.pick(rng, starts_word)?;
    let is_alike = |it: &Lexeme<'_>| starts_word(it) && it.class == place.class;
    let pair =
        draft.pair(if variant < 80 { place } else { draft.pick_near(place, rng, is_alike)? })?;
    let needs_space = draft.text[pair.end..].starts_with(char::is_whitespace)
        || draft.text[pair.clone()].ends_with(is_word);
    Some(place.preceded_by([&draft.text[pair], if needs_space { " " } else { "" }].concat()))
}

fn doubled(lexeme: &Lexeme<'_>) -> Vec<Edit> {
    let space = if lexeme.class == Class::Mark { "" } else { " " };
    lexeme.followed_by(format!("{space}{}", lexeme.text))
}
