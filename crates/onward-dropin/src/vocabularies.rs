//! A parser's vocabulary for each way of wording that its owner uses, built once.

use std::sync::{Arc, Mutex, PoisonError};

use onward::Tables;
use onward::advice::Guide;
#[cfg(feature = "render")]
use onward_check::{Language, Vocabulary};

use crate::message::Wording;
#[cfg(feature = "render")]
use crate::scan::lexer;

/// A program has one wording for a parser, or very few. Past this many, the oldest is dropped.
const KEPT: usize = 4;

/// What is kept for one wording. Rendering needs a whole vocabulary.
#[cfg(feature = "render")]
pub(crate) enum Prepared {
    Vocabulary(Vocabulary),
    Language(Language),
}

#[cfg(feature = "render")]
impl Prepared {
    fn new(tables: &'static Tables, wording: &Wording) -> Self {
        let (tables, hints) = wording.apply(tables);
        let vocabulary = Vocabulary::new("valid input", tables).with_hints(hints);
        match wording.lexer {
            Some(scanner) => {
                Self::Language(Language::from_vocabulary(vocabulary, Box::new(lexer(scanner.0))))
            }
            None => Self::Vocabulary(vocabulary),
        }
    }

    pub(crate) fn vocabulary(&self) -> &Vocabulary {
        match self {
            Self::Vocabulary(vocabulary) => vocabulary,
            Self::Language(language) => language.vocabulary(),
        }
    }

    pub(crate) fn tables(&self) -> &Tables {
        self.vocabulary().tables()
    }

    pub(crate) fn guide(&self) -> &Guide {
        self.vocabulary().guide()
    }
}

/// What is kept for one wording. With nothing to render, the tables and the guide are enough.
#[cfg(not(feature = "render"))]
pub(crate) struct Prepared(std::borrow::Cow<'static, Tables>, Guide);

#[cfg(not(feature = "render"))]
impl Prepared {
    fn new(tables: &'static Tables, wording: &Wording) -> Self {
        let (tables, hints) = wording.apply(tables);
        let guide = Guide::new(&tables, hints);
        Self(tables, guide)
    }

    pub(crate) fn tables(&self) -> &Tables {
        &self.0
    }

    pub(crate) fn guide(&self) -> &Guide {
        &self.1
    }
}

pub(crate) struct Vocabularies(Mutex<Vec<(Wording, Arc<Prepared>)>>);

impl Vocabularies {
    pub(crate) const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    pub(crate) fn get(&self, tables: &'static Tables, wording: &Wording) -> Arc<Prepared> {
        let mut kept = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, vocabulary)) = kept.iter().find(|(known, _)| known == wording) {
            return Arc::clone(vocabulary);
        }
        if kept.len() == KEPT {
            kept.remove(0);
        }
        let vocabulary = Arc::new(Prepared::new(tables, wording));
        kept.push((wording.clone(), Arc::clone(&vocabulary)));
        vocabulary
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::message::Label;

    #[test]
    fn a_vocabulary_is_built_once_for_each_wording_and_shares_the_tables() {
        let tables: &Tables = Box::leak(Box::new(onward::example::nested()));
        let (x, vocabularies) = (tables.terminal("x").unwrap(), Vocabularies::new());
        let plain = vocabularies.get(tables, &Wording::default());
        assert!(std::ptr::eq(plain.tables(), tables));

        let labels = [(x, Label::Spelling("y".into()))].into();
        let respelt = vocabularies.get(tables, &Wording { labels, ..Wording::default() });
        assert_eq!(respelt.tables().spelling(x), Some("y"));
        assert!(Arc::ptr_eq(&plain, &vocabularies.get(tables, &Wording::default())));
    }

    #[test]
    fn hints_may_name_a_terminal_by_a_spelling_that_a_label_has_replaced() {
        let mut tables = onward::example::nested();
        let (x, term) = (tables.terminal("x").unwrap(), tables.nonterminal("S").unwrap());
        tables.set_spelling(x, Some("old"));
        let wording = Wording {
            labels: [(x, Label::Spelling("new".into()))].into(),
            hints: "cost \"old\" 7\ninside S \"this term\"".into(),
            lexer: None,
        };
        let prepared = Prepared::new(Box::leak(Box::new(tables)), &wording);
        let hints = prepared.guide().hints();
        assert_eq!((hints.cost(x), hints.inside(term)), (7, Some("this term")));
    }
}
