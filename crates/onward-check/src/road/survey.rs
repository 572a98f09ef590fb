//! A first look at all the errors: which lie in text that is not code, and which hide others.

use std::collections::HashMap;
use std::ops::Range;

use onward::advice::{Advice, Policy, Question};
use onward::{Keeper, SyntaxError};

use super::analysis::{Analysis, line_text, question};
use super::document::Document;
use super::{dialects, floods};

/// What is known of the errors before they are grouped. The maps go by the offending token's number.
pub(super) struct Survey<'a> {
    document: &'a Document<'a>,
    /// For a file in another language, the number of an error that shows it, and the dialect's name.
    pub(super) foreign: Option<(usize, Option<&'a str>)>,
    /// The errors that are signs of a dialect, with its name.
    pub(super) signs: HashMap<usize, &'a str>,
    /// The advice that was needed to tell which hidden errors to show.
    pub(super) advice: HashMap<usize, Advice>,
    /// The tokens from the first error of each flood through its last.
    floods: Vec<Range<usize>>,
    conflicts: &'a [Range<usize>],
}

impl<'a> Survey<'a> {
    /// A survey that has found nothing yet. `conflicts` are the spans of merge conflicts.
    pub(super) fn new(document: &'a Document<'a>, conflicts: &'a [Range<usize>]) -> Self {
        let (foreign, signs, advice, floods) = Default::default();
        Self { document, foreign, signs, advice, floods, conflicts }
    }

    /// Looks for dialects and floods. `tags` are the spans of a template's tags.
    pub(super) fn look_at(&mut self, analysis: &mut Analysis<'a>, tags: &[Range<usize>]) {
        let (errors, signs) = (analysis.errors, dialects::signs(analysis, tags));
        let first_sign = signs.iter().position(Option::is_some);
        if let Some(number) = first_sign.filter(|_| dialects::explain_most(analysis, &signs)) {
            return self.foreign = Some((number, signs[number]));
        }
        let floods = floods::find(analysis, |error| {
            self.is_conflict(error) || dialects::is_tag(tags, error)
        });
        if self.conflicts.is_empty() && dialects::is_foreign(analysis, &floods) {
            let number = first_sign.unwrap_or(0);
            return self.foreign = Some((number, signs[number]));
        }
        let tokens = |it: &Range<usize>| errors[it.start].index()..errors[it.end - 1].index() + 1;
        self.floods = floods.iter().map(tokens).collect();
        self.signs =
            errors.iter().zip(signs).filter_map(|(it, sign)| Some((it.index(), sign?))).collect();
    }

    /// The errors of `analysis` with those that they hide, at least for the first `limit` mistakes.
    pub(super) fn uncover(
        &mut self,
        analysis: &mut Analysis<'a>,
        limit: usize,
    ) -> Vec<SyntaxError> {
        let plain = analysis.errors;
        let all = analysis.adviser().uncover(keeper(self.document), plain, self, limit);
        let without_advice = |(error, advice): (SyntaxError, Option<Advice>)| {
            self.advice.extend(advice.map(|advice| (error.index(), advice)));
            error
        };
        all.into_iter().map(without_advice).collect()
    }

    /// The tokens of the flood that an error lies in.
    pub(super) fn flood_at(&self, error: &SyntaxError) -> Option<&Range<usize>> {
        let flood = self.floods.get(self.floods.partition_point(|it| it.end <= error.index()));
        flood.filter(|flood| flood.start <= error.index())
    }

    pub(super) fn is_conflict(&self, error: &SyntaxError) -> bool {
        self.conflicts.binary_search_by_key(&error.span().start, |it| it.start).is_ok()
    }
}

impl Policy for Survey<'_> {
    fn is_set_aside(&self, error: &SyntaxError) -> bool {
        // An unpaired quote has turned any number of tokens into a string, or a string into tokens.
        let has_odd_quote = line_text(self.document, error).matches('"').count() % 2 == 1;
        has_odd_quote
            || self.flood_at(error).is_some()
            || self.is_conflict(error)
            || self.signs.contains_key(&error.index())
    }

    fn question<'q>(&'q self, error: &'q SyntaxError, later: &'q [SyntaxError]) -> Question<'q> {
        question(self.document, error, later)
    }
}

pub(super) fn keeper<'a>(document: &'a Document<'a>) -> Keeper<'a, 'a> {
    let segmented = document.lexer().map(|lexer| lexer.segmented()).unwrap_or_default();
    segmented.into_iter().fold(Keeper::new(document.tables(), document.tokens()), Keeper::segmented)
}
