//! Slips that put one token for another, or spoil one.

use std::ops::Range;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Rng;
use super::dialect::Family;
use super::draft::{Class, Draft, Edit, Lexeme, is_word};

const KEYBOARD: [&str; 3] = ["qwertyuiop", "asdfghjkl", "zxcvbnm"];

pub(super) fn token(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    let is_keyword = |it: &Lexeme<'_>| {
        it.class != Class::Name && it.text.bytes().all(|c| c.is_ascii_lowercase())
    };
    match rng.random_range(0..100) {
        0..68 => {
            let lookalikes = draft.dialect.lookalikes;
            let &(meant, typed, _) = lookalikes.choose_weighted(rng, |it| it.2).ok()?;
            Some(draft.pick(rng, |it| it.text == meant)?.replaced_by(typed))
        }
        68..85 => {
            let place = draft.pick(rng, |it| is_keyword(it) && it.text.len() > 2)?;
            Some(place.replaced_by(misspelt(place.text, rng)?))
        }
        85..92 => {
            let place = draft.pick(rng, is_keyword)?;
            Some(place.replaced_by(place.text[..1].to_uppercase() + &place.text[1..]))
        }
        // No lookalike, but a keyword for a keyword or a mark for a mark.
        _ => {
            let place = draft.pick(rng, |it| !it.is_value())?;
            Some(place.replaced_by(draft.pick_near(place, rng, |it| it.class == place.class)?.text))
        }
    }
}

/// `word`, which is in lowercase ASCII, with one fault of typing after its first letter.
fn misspelt(word: &str, rng: &mut Rng) -> Option<String> {
    let (mut letters, at) = (word.as_bytes().to_vec(), rng.random_range(1..word.len()));
    match rng.random_range(0..100) {
        0..35 => drop(letters.remove(at)),
        35..70 => letters.swap(at, if at + 1 < word.len() { at + 1 } else { at - 1 }),
        70..85 => letters.insert(at, letters[at]),
        _ => {
            let mut neighbours = KEYBOARD.iter().flat_map(|row| row.as_bytes().windows(2));
            let keys = neighbours.find(|keys| keys.contains(&letters[at]))?;
            letters[at] = keys[usize::from(keys[0] == letters[at])];
        }
    }
    String::from_utf8(letters).ok()
}

/// A space within a name, or none between two words.
pub(super) fn word(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    if draft.dialect.family == Family::Data {
        return within_string(draft, rng);
    }
    let gap = match rng.random_range(0..100) {
        0..45 => joint(draft, rng)?,
        45..55 => {
            let is_long = |it: &Lexeme<'_>| it.text.len() > 3 && it.text.is_ascii();
            let span = &draft.pick(rng, |it| it.class == Class::Name && is_long(it))?.span;
            let at = rng.random_range(span.start + 1..span.end);
            at..at
        }
        _ => {
            let place = draft.pick(rng, |it| {
                let after = draft.text[it.span.end..].strip_prefix(' ');
                it.text.ends_with(is_word) && after.is_some_and(|after| after.starts_with(is_word))
            })?;
            return Some(vec![Edit::new(place.span.end..place.span.end + 1, "")]);
        }
    };
    Some(vec![Edit::new(gap, " ")])
}

/// Where two parts of some name meet: an underscore, or the empty place before a capital.
pub(super) fn joint(draft: &Draft<'_>, rng: &mut Rng) -> Option<Range<usize>> {
    let joints = |name: &Lexeme<'_>| -> Vec<_> {
        let joint = |(bytes, at): (&[u8], usize)| match *bytes {
            [left, b'_', right] if left != b'_' && right != b'_' => Some(at..at + 1),
            [left, right, _] if left.is_ascii_lowercase() && right.is_ascii_uppercase() => {
                Some(at..at)
            }
            _ => None,
        };
        name.text.as_bytes().windows(3).zip(name.span.start + 1..).filter_map(joint).collect()
    };
    let name = draft.pick(rng, |it| it.class == Class::Name && !joints(it).is_empty())?;
    joints(name).choose(rng).cloned()
}

/// Data has strings where code has names, and people forget to escape in them.
fn within_string(draft: &Draft<'_>, rng: &mut Rng) -> Option<Vec<Edit>> {
    let &(meant, typed) = [("\\\\", "\\"), ("\\n", "\n"), ("\\t", "\t")].choose(rng)?;
    let string = draft.pick(rng, |it| it.text.contains(meant))?;
    let places: Vec<_> = string.text.match_indices(meant).collect();
    let start = string.span.start + places.choose(rng)?.0;
    Some(vec![Edit::new(start..start + meant.len(), typed)])
}
