//! A parser's vocabulary for each way of wording that its owner uses, built once.

use std::borrow::Cow;
use std::sync::{Arc, Mutex, PoisonError};

use onward::{Hints, Symbol, Tables};
#[cfg(feature = "render")]
use onward_check::Vocabulary;

use crate::message::{Label, Wording};

/// A program has one wording for a parser, or very few. Past this many, the oldest is dropped.
const KEPT: usize = 4;

/// What is needed of a vocabulary when nothing is rendered.
#[cfg(not(feature = "render"))]
pub(crate) struct Vocabulary(Cow<'static, Tables>, onward::advice::Guide);

#[cfg(not(feature = "render"))]
impl Vocabulary {
    pub(crate) fn tables(&self) -> &Tables {
        &self.0
    }

    pub(crate) fn guide(&self) -> &onward::advice::Guide {
        &self.1
    }
}

pub(crate) struct Vocabularies(Mutex<Vec<(Wording, Arc<Vocabulary>)>>);

impl Vocabularies {
    pub(crate) const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    pub(crate) fn get(&self, tables: &'static Tables, wording: &Wording) -> Arc<Vocabulary> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, vocabulary)) = kept.iter().find(|(known, _)| known == wording) {
            return Arc::clone(vocabulary);
        }
        if kept.len() == KEPT {
            kept.remove(0);
        }
        let vocabulary = Arc::new(build(tables, wording));
        kept.push((wording.clone(), Arc::clone(&vocabulary)));
        vocabulary
    }
}

/// The tables are shared, unless a label changes a spelling.
fn build(original: &'static Tables, wording: &Wording) -> Vocabulary {
    let mut tables = Cow::Borrowed(original);
    for (&terminal, label) in &wording.labels {
        let spelling = match label {
            Label::Spelling(text) => Some(text.as_str()),
            Label::Name(_) => None,
        };
        if spelling != tables.spelling(terminal) {
            tables.to_mut().set_spelling(terminal, spelling);
        }
    }
    // The hints fitted the original tables, but may name a terminal by a spelling that is gone.
    let mut hints = Hints::parse(&wording.hints, &tables).unwrap_or_else(|_| Hints::new(&tables));
    for (&terminal, label) in &wording.labels {
        if let Label::Name(name) = label {
            hints = hints.with_name(Symbol::Terminal(terminal), name);
        }
    }
    vocabulary(tables, hints)
}

#[cfg(feature = "render")]
fn vocabulary(tables: Cow<'static, Tables>, hints: Hints) -> Vocabulary {
    Vocabulary::new("valid input", tables).with_hints(hints)
}

#[cfg(not(feature = "render"))]
fn vocabulary(tables: Cow<'static, Tables>, hints: Hints) -> Vocabulary {
    let guide = onward::advice::Guide::new(&tables, hints);
    Vocabulary(tables, guide)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_vocabulary_is_built_once_for_each_wording_and_shares_the_tables() {
        let tables: &Tables = Box::leak(Box::new(onward::example::nested()));
        let (x, vocabularies) = (tables.terminal("x").unwrap(), Vocabularies::new());
        let plain = vocabularies.get(tables, &Wording::default());
        assert!(std::ptr::eq(plain.tables(), tables));

        let labels = [(x, Label::Spelling("y".into()))].into();
        let respelt = vocabularies.get(tables, &Wording { labels, hints: String::new() });
        assert_eq!(respelt.tables().spelling(x), Some("y"));
        assert!(Arc::ptr_eq(&plain, &vocabularies.get(tables, &Wording::default())));
    }
}
