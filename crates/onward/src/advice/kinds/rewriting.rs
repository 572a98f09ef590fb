//! What the kinds share that change characters within tokens. They guess from habits that most
//! languages have, and the lexer says which of the guesses are tokens.

use super::prelude::*;
use crate::Token;
use crate::conventions::CONCATENATORS;

/// The defaults for such a kind. Each proposal brings its own message and ceiling.
pub(super) const REWRITE: Kind =
    Kind { basis: Basis::Lexer, weigh, ceiling: |_, repair| repair.confidence, ..Kind::PLAIN };

cues! {
    /// The rewrite has only one meaning, or it has others.
    CLEAR_REWRITE = fixed [6.0];
    DOUBTFUL_REWRITE = fixed [3.0];
    /// For each string that then holds an operator which joins strings, or a name and nothing else,
    /// or nothing at all. Those are more likely to be code.
    OPERATOR_IN_STRING = fitted [-3.0];
    NAME_IN_STRING = fitted [-2.0];
    EMPTY_STRING = fitted [-1.0];
    /// The same for brackets in it that do not match.
    BRACKET_IN_STRING = fitted [-1.0];
}

fn weigh(scorer: &Scorer<'_>, repair: &Repair, evidence: &mut Evidence) {
    let is_sure = repair.confidence == Confidence::Sure;
    evidence.note(if is_sure { CLEAR_REWRITE } else { DOUBTFUL_REWRITE }, true);
    let edit = &repair.edits[0];
    let lexemes = edit.lexed.iter().filter_map(|token| edit.text()?.get(token.span()));
    for inner in
        lexemes.filter_map(|it| it.strip_prefix('"')?.strip_suffix('"')).filter(|_| !is_sure)
    {
        let count = |marks: [char; 2]| inner.matches(marks).count();
        evidence.note(OPERATOR_IN_STRING, CONCATENATORS.iter().any(|it| inner.contains(it)));
        evidence.note(NAME_IN_STRING, scorer.habits.knows(inner));
        evidence.note(EMPTY_STRING, inner.is_empty());
        evidence.note(BRACKET_IN_STRING, count(['(', '[']) != count([')', ']']));
    }
}

/// The longest rest of a line that is cut into tokens again, in bytes.
const MAX_TAIL: usize = 500;

/// The help for a proposal, and the most confidence that it can have.
pub(super) type Help<'h> = (&'h str, Confidence);

pub(super) struct Rewriter<'r> {
    pub(super) site: Site<'r>,
    /// Whether tokens may be guessed where there is no lexer.
    pub(super) may_guess: bool,
    kind: &'static Kind,
    found: &'r mut Vec<Repair>,
}

impl<'r> Rewriter<'r> {
    pub(super) fn new(search: &'r mut Search<'_, '_>, kind: &'static Kind) -> Self {
        Self { site: search.site, may_guess: false, kind, found: &mut search.found }
    }

    /// The tokens of `text`, if there is a lexer and none of them is malformed.
    pub(super) fn lex(&self, text: &str) -> Option<Vec<Token>> {
        let is_sound = |all: &Vec<Token>| !all.iter().any(|it| self.site.guide.is_malformed(it));
        let host = self.site.host?;
        host.lex(text)
            .or_else(|| host.guess_tokens(text).filter(|_| self.may_guess))
            .filter(is_sound)
    }

    pub(super) fn is_token(&self, text: &str) -> bool {
        matches!(self.lex(text).as_deref(), Some([only]) if only.span().len() == text.len())
    }

    /// Proposes a whole new token for the text at `span`, and tells whether it is one.
    pub(super) fn respell(&mut self, span: Range<usize>, new: &str, help: Help<'_>) -> bool {
        self.is_token(new) && self.propose(span.start, span, new, help).is_some()
    }

    /// Proposes `new` for the text at `span`, which lies in or after the token that starts at `from`.
    /// Gives `None` unless all that it touches is then made of valid tokens.
    pub(super) fn propose(
        &mut self,
        from: usize,
        span: Range<usize>,
        new: &str,
        (help, most): Help<'_>,
    ) -> Option<()> {
        let layout @ &Layout { source: text, tokens, .. } = self.site.layout;
        let count_before = |offset| tokens.partition_point(|token| token.span().start < offset);
        let first = count_before(from);
        let touched = count_before(span.end).max(first + 1);
        let end = tokens.get(touched - 1)?.span().end;
        let (before, after) = (text.get(from..span.start)?, text.get(span.end..end)?);
        // The rest of the line may have been cut into tokens from within a string.
        let whole_line = count_before(end + layout.rest_of_line(end).len()).max(touched);
        let tail = text.get(end..tokens[whole_line - 1].span().end)?;
        let mut ways =
            [(touched, ""), (whole_line, tail)].into_iter().filter(|it| it.1.len() < MAX_TAIL);
        let (last, lexed, text) = ways.find_map(|(last, tail)| {
            let text = [before, new, after, tail].concat();
            Some((last, self.lex(&text)?, text))
        })?;
        let kinds: Vec<_> = lexed.iter().filter_map(Token::kind).collect();
        let mut repair = self.kind.repair(first..last, &kinds).spelt(text).saying(help.into());
        (repair.edits[0].lexed, repair.confidence) = (lexed, most);
        (repair.reason, repair.splices) =
            (Reason::Rewrite(help.into()), vec![splice(layout, &repair.edits[0])]);
        if self.found.iter().all(|old| old.edits != repair.edits) {
            self.found.push(repair);
        }
        Some(())
    }
}

/// The text of `edit` for that of its tokens, less what the two start and end with alike.
pub(super) fn splice(layout: &Layout<'_>, edit: &TokenEdit) -> (Range<usize>, String) {
    let (span, new) = (layout.span(edit.tokens()), edit.text().unwrap_or_default());
    let old = layout.text(edit.tokens());
    let shared = |pairs: &mut dyn Iterator<Item = (char, char)>| -> usize {
        pairs.take_while(|(a, b)| a == b).map(|(a, _)| a.len_utf8()).sum()
    };
    let head = shared(&mut old.chars().zip(new.chars()));
    let tail = shared(&mut old[head..].chars().rev().zip(new[head..].chars().rev()));
    // A doubled backslash is shown at the one that was written.
    let head = head - usize::from(old[..head].ends_with('\\') && new[head..].starts_with('\\'));
    (span.start + head..span.end - tail, new[head..new.len() - tail].into())
}
