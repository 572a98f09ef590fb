//! Edits that the spelling suggests: lookalikes, misspelt keywords, words split or joined.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::TerminalId;
use crate::advice::bench::Bench;
use crate::advice::page::Gap;
use crate::advice::repair::{Confidence, Piece, Reason, Repair};
use crate::advice::roles::Role;

/// Characters that look alike or share a key.
const CONFUSABLE: [&str; 6] = [",.", ",;", ";:", "([{", ")]}", ":="];
/// What different languages write for one thing.
const SYNONYMS: [&[&str]; 9] = [
    &["!=", "~=", "<>", "/=", "=!"],
    &["&&", "and"],
    &["||", "or"],
    &["!", "not"],
    &["elif", "elsif", "elseif"],
    &["null", "nil", "None", "NULL"],
    &["function", "func", "def", "fn"],
    &["then", "do"],
    &["end", "}", "endif", "fi", "done"],
];
/// The most tokens that one lookalike may have been cut into.
const MAX_TOKENS: usize = 3;
const MAX_WORD: usize = 48;

impl Bench<'_, '_> {
    /// The terminals that the text from the token `index` on looks like.
    pub(in crate::advice) fn lookalikes(&self, index: usize, out: &mut Vec<Repair>) {
        let page = self.page;
        if self.is_inside_lexeme(index) || !self.places().contains(&index) {
            return;
        }
        let is_words = is_word(page.lexeme(index));
        for end in (index + 1..=page.tokens.len()).take(if is_words { 2 } else { MAX_TOKENS }) {
            let (last, is_one) = (page.lexeme(end - 1), end == index + 1);
            let gap = if is_words { Gap::Space } else { Gap::Tight };
            let is_literal =
                self.page.role(Piece::Copy(end - 1)) == Role::Operand && !is_word(last);
            if is_literal
                || is_word(last) != is_words
                || last.len() > MAX_WORD
                || !is_one && page.gap(end - 1) != gap
            {
                return;
            }
            let written: String = (index..end).map(|i| page.lexeme(i)).collect();
            let has_synonym =
                self.guide.spellings(self.tables).any(|it| are_synonyms(&written, it.1));
            // To keep just one of the tokens is to delete the others.
            let is_part = |spelling| (index..end).any(|i| page.lexeme(i) == spelling);
            let is_name = self.tables.spelling_of(page.kind(Piece::Copy(index))).is_none();
            for (kind, spelling) in
                self.guide.spellings(self.tables).filter(|_| !self.is_inside_lexeme(end))
            {
                let reason = match (is_one, is_words) {
                    (true, _) if written == spelling => continue,
                    (true, true) if is_name && is_misspelling(&written, spelling) => {
                        Reason::Misspelling
                    }
                    (false, true) if written == spelling => Reason::Lookalike,
                    // A lone mark for another is an edit of one token, and is tried as such.
                    (false, false)
                        if (written == spelling || are_alike(&written, spelling))
                            && !is_part(spelling)
                            && !has_synonym =>
                    {
                        Reason::Lookalike
                    }
                    _ if are_synonyms(&written, spelling) => Reason::Lookalike,
                    _ => continue,
                };
                out.push(Repair::new(index..end, &[kind], reason));
            }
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
        let keyword =
            |text: &str| self.guide.spellings(self.tables).find(|it| it.1 == text).map(|it| it.0);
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

fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

pub(in crate::advice) fn are_synonyms(a: &str, b: &str) -> bool {
    a != b && a.len() <= 8 && SYNONYMS.iter().any(|group| group.contains(&a) && group.contains(&b))
}

/// Whether one mark is easily typed for the other.
pub(in crate::advice) fn are_alike(written: &str, meant: &str) -> bool {
    match (written.as_bytes(), meant.as_bytes()) {
        _ if is_word(written) || is_word(meant) => false,
        ([_], [_]) => {
            CONFUSABLE.iter().any(|group| group.contains(written) && group.contains(meant))
        }
        (a, b) => {
            a.len().abs_diff(b.len()) <= 1
                && a.iter().any(|byte| b.contains(byte))
                && within(a, b, 1)
        }
    }
}

/// Whether `word` is `keyword` but for case and one slip of the keyboard, or two in a long word.
fn is_misspelling(word: &str, keyword: &str) -> bool {
    let (word, keyword) = (word.as_bytes(), keyword.as_bytes());
    let slips = match keyword.len().max(word.len()) {
        0..=2 => usize::from(word.len() == 2 && keyword == [word[1], word[0]]),
        3..=7 => 1,
        _ => 2,
    };
    word.len().abs_diff(keyword.len()) <= slips
        && keyword.iter().all(u8::is_ascii_alphabetic)
        && within(word, keyword, slips)
}

fn within(a: &[u8], b: &[u8], slips: usize) -> bool {
    let same = a.iter().zip(b).take_while(|(x, y)| x.eq_ignore_ascii_case(y)).count();
    let (a, b) = (&a[same..], &b[same..]);
    if a.is_empty() || b.is_empty() || slips == 0 {
        return a.len() + b.len() <= slips;
    }
    let swapped = a.len() > 1 && b.len() > 1 && [a[1], a[0]].eq_ignore_ascii_case(&b[..2]);
    let skips = [(1, 0), (0, 1), (1, 1), (2, 2)];
    skips[..3 + usize::from(swapped)].iter().any(|&(i, j)| within(&a[i..], &b[j..], slips - 1))
}

#[cfg(test)]
mod tests {
    use super::{are_alike, is_misspelling as near};

    #[test]
    fn misspellings() {
        assert!(near("Public", "public") && near("pubilc", "public") && near("retun", "return"));
        assert!(near("implemnt", "implements") && near("fi", "if") && near("IF", "if"));
        assert!(
            !near("i", "if") && !near("it", "if") && !near("count", "const") && !near("x", "+")
        );
    }

    #[test]
    fn lookalikes() {
        for (written, meant) in
            [("=>", "->"), ("=>", ">="), ("=", "=="), ("===", "=="), (",", ";"), ("]", ")")]
        {
            assert!(are_alike(written, meant), "{written} {meant}");
        }
        assert!(
            !are_alike("+", "*")
                && !are_alike("&&", "||")
                && !are_alike("(", ")")
                && !are_alike("if", "in")
        );
    }
}
