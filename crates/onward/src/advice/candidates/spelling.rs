//! Edits that the spelling suggests: lookalikes, misspelt keywords, words split or joined.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::TerminalId;
use crate::advice::bench::Bench;
use crate::advice::page::Gap;
use crate::advice::repair::{Confidence, Piece, Reason, Repair};
use crate::advice::roles::Role;
use crate::advice::spellings::{are_alike, is_misspelling, is_word};

/// The most tokens that one lookalike may have been cut into.
const MAX_TOKENS: usize = 3;
const MAX_WORD: usize = 48;

impl Bench<'_, '_> {
    /// The terminals that the text from the token `index` on looks like.
    pub(in crate::advice) fn lookalikes(&self, index: usize, out: &mut Vec<Repair>) {
        let (page, spellings) = (self.page, &self.guide.spellings);
        if self.is_inside_lexeme(index) || !self.places().contains(&index) {
            return;
        }
        let mut add = |end, kind, reason| out.push(Repair::new(index..end, &[kind], reason));
        let (first, is_words) = (page.lexeme(index), is_word(page.lexeme(index)));
        spellings.synonyms(first).iter().for_each(|&kind| add(index + 1, kind, Reason::Lookalike));
        if is_words && !page.is_spelt(index) {
            let meant =
                spellings.words.iter().filter(|(_, keyword)| is_misspelling(first, keyword));
            meant.for_each(|&(kind, _)| add(index + 1, kind, Reason::Misspelling));
        }
        if is_words && page.gap(index + 1) == Gap::Space && page.is_spelt(index) {
            let joined = spellings.kind(&[first, page.lexeme(index + 1)].concat());
            joined.into_iter().for_each(|kind| add(index + 2, kind, Reason::Lookalike));
        }
        // A lone mark for another is an edit of one token, and is tried as such.
        let is_mark = |at| {
            matches!(page.role(Piece::Copy(at)), Role::Operator | Role::Link | Role::Invalid)
                && !is_word(page.lexeme(at))
        };
        let run = (index..page.tokens.len())
            .take(MAX_TOKENS)
            .take_while(|&at| is_mark(at) && (at == index || page.gap(at) == Gap::Tight));
        for end in run.skip(1).map(|last| last + 1).filter(|&end| !self.is_inside_lexeme(end)) {
            let written = page.text(index..end);
            let synonyms = spellings.synonyms(written);
            synonyms.iter().for_each(|&kind| add(end, kind, Reason::Lookalike));
            // To keep just one of the tokens is to delete the others.
            let is_part = |mark: &str| (index..end).any(|at| page.lexeme(at) == mark);
            let meant = spellings.marks.iter().filter(|(_, mark)| {
                synonyms.is_empty() && are_alike(written, mark) && !is_part(mark)
            });
            meant.for_each(|&(kind, _)| add(end, kind, Reason::Lookalike));
        }
    }

    /// The name at `index` as two words, and with what follows it as one.
    pub(in crate::advice) fn word_breaks(
        &self,
        index: usize,
        is_known: impl Fn(&str) -> bool,
        out: &mut Vec<Repair>,
    ) {
        let (page, word) = (self.page, self.page.lexeme(index));
        let kind = |index| page.kind(Piece::Copy(index));
        let is_name = |index| {
            page.role(Piece::Copy(index)) == Role::Operand
                && self.tables.spelling(kind(index)).is_none()
                && is_word(page.lexeme(index))
        };
        let mut add = |tokens, kinds: &[TerminalId], text| {
            out.push(Repair {
                confidence: Confidence::Likely,
                ..Repair::new(tokens, kinds, Reason::WordBreak).spelt(text)
            });
        };
        if !is_word(word) || word.len() > MAX_WORD {
            return;
        }
        let keyword = |text: &str| self.guide.spellings.kind(text);
        let in_word = |index| {
            page.lexeme(index).chars().all(|c| c.is_alphanumeric() || c == '_')
                && index < page.tokens.len()
        };
        if let Some(name) = [index, index + 1].into_iter().find(|&index| is_name(index)).map(kind) {
            let joined = [word, page.lexeme(index + 1)].concat();
            let is_keyword = |index| page.role(Piece::Copy(index)) != Role::Operand;
            if page.gap(index + 1) == Gap::Space && in_word(index + 1) && keyword(&joined).is_none()
            {
                let snake = [word, "_", page.lexeme(index + 1)].concat();
                if is_known(&snake) {
                    add(index..index + 2, &[name], snake);
                } else if is_known(&joined) || !is_keyword(index) && !is_keyword(index + 1) {
                    add(index..index + 2, &[name], joined);
                }
            }
            let is_hyphen = |&at: &usize| {
                page.lexeme(at) == "-"
                    && [page.gap(at), page.gap(at + 1)] == [Gap::Tight; 2]
                    && in_word(at + 1)
            };
            if let Some(last) =
                (index + 1..).step_by(2).take_while(is_hyphen).take(MAX_TOKENS).last()
            {
                add(index..last + 2, &[name], unhyphenated(page.text(index..last + 2), &is_known));
            }
        }
        for (cut, _) in word.char_indices().skip(1).filter(|_| is_name(index)) {
            let (head, tail) = word.split_at(cut);
            let kinds = [head, tail].map(keyword);
            let is_whole = |text: &str, kind: Option<_>| kind.is_some() || is_known(text);
            if is_word(tail)
                && (kinds[0].is_some()
                    || is_whole(head, kinds[0]) && is_whole(tail, kinds[1])
                    || kinds[1].is_some() && tail.len() > 3)
            {
                add(
                    index..index + 1,
                    &kinds.map(|it| it.unwrap_or(kind(index))),
                    format!("{head} {tail}"),
                );
            }
        }
    }
}

/// A name with hyphens as the file has it elsewhere, or else with underscores.
fn unhyphenated(name: &str, is_known: impl Fn(&str) -> bool) -> String {
    let mut parts = name.split('-');
    let mut camel = String::from(parts.next().unwrap_or_default());
    for mut chars in parts.map(str::chars) {
        camel.extend(chars.next().into_iter().flat_map(char::to_uppercase).chain(chars));
    }
    if is_known(&camel) { camel } else { name.replace('-', "_") }
}
