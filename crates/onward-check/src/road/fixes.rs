//! From a repair of the tokens to an edit of the text, laid out as a person would type it.

use std::ops::Range;

use onward::Token;
use onward::advice::{Piece, Reason, Repair, TokenEdit};
use onward::text::quoted;
use onward_report::{Edit, Fix, Source};

use super::document::Document;

/// Tokens that follow the one before them with no space.
const TIGHT_BEFORE: [&str; 7] = [";", ",", ")", "]", ".", "::", ":"];
/// Tokens that the next one follows with no space.
const TIGHT_AFTER: [&str; 6] = ["(", "[", ".", "::", "@", "!"];
const QUOTES: [char; 7] = ['"', '\'', '`', '‘', '’', '“', '”'];
/// Tokens that give structure and say nothing of their own.
const PUNCTUATION: [&str; 9] = [";", ",", ":", "(", ")", "[", "]", "{", "}"];

pub(super) struct Fixer<'a> {
    document: &'a Document<'a>,
    source: &'a Source,
    tokens: &'a [Token],
}

impl<'a> Fixer<'a> {
    pub(super) fn new(document: &'a Document<'a>) -> Self {
        Self { document, source: document.source, tokens: document.tokens() }
    }

    /// The fix, unless it is absurd, or needs a token for which no text is known.
    pub(super) fn fix(&self, repair: &Repair) -> Option<Fix> {
        // An unclosed comment has swallowed all after it. No token is a fair exchange for that.
        let is_swallowing = |token: &Token| {
            self.document.is_malformed(token) && self.text()[token.span()].contains(['\n', '\r'])
        };
        if repair.edits().iter().any(|edit| {
            !edit.pieces().is_empty() && self.tokens[edit.tokens()].iter().any(is_swallowing)
        }) {
            return None;
        }
        let edits = match (repair.reason(), repair.edits()) {
            (Reason::Unclosed { aligned_with, .. }, [edit])
                if self.starts_line(edit.tokens().start) =>
            {
                vec![self.closing_line(edit, *aligned_with)?]
            }
            (_, edits) => edits.iter().map(|edit| self.edit(edit)).collect::<Option<_>>()?,
        };
        let fix = Fix::new(self.message(repair)?, edits);
        Some(if self.is_automatic(repair) { fix } else { fix.manual() })
    }

    /// Whether a repair only says what the author evidently meant. It invents and drops no name,
    /// value or operator, and joins no two statements.
    fn is_automatic(&self, repair: &Repair) -> bool {
        let spelling = |piece| match piece {
            Piece::New(terminal) => self.document.tables().spelling(terminal),
            Piece::Copy(index) => Some(self.lexeme(index)),
        };
        let is_punctuation =
            |piece| spelling(piece).is_some_and(|text| PUNCTUATION.contains(&text));
        let is_plain_keyword = |piece| match piece {
            Piece::New(terminal) => {
                self.document.vocabulary.hints().cost(terminal) == 1
                    && spelling(piece).is_some_and(|text| text.starts_with(char::is_alphabetic))
            }
            Piece::Copy(_) => false,
        };
        let (edit, mut all) =
            (&repair.edits()[0], repair.edits().iter().flat_map(TokenEdit::pieces));
        let (old, mut new) = (edit.tokens(), edit.pieces().iter().copied());
        match repair.reason() {
            Reason::Misspelling => true,
            Reason::Pattern(_) => {
                repair.pattern_cost() <= Some(1) && all.all(|&piece| spelling(piece).is_some())
            }
            _ if old.is_empty() => {
                new.all(|piece| is_punctuation(piece) || is_plain_keyword(piece))
            }
            _ if !edit.pieces().is_empty() => old.map(Piece::Copy).chain(new).all(is_punctuation),
            _ => {
                let text = &self.text()[self.span(old.clone())];
                let is_fixed = self.tokens[old.start]
                    .kind()
                    .is_some_and(|kind| spelling(Piece::New(kind)).is_some());
                let is_doubled = is_fixed
                    && [old.start.wrapping_sub(1), old.end]
                        .iter()
                        .any(|&index| self.lexeme(index) == text);
                let ends_statement = text == ";" && self.starts_line(old.end);
                // A sign at the start of a line is likely to be left over from a diff.
                let is_stray = PUNCTUATION.contains(&text)
                    || self.tokens[old.start].is_invalid()
                    || self.starts_line(old.start);
                let says_something =
                    text.contains(|c: char| c.is_alphanumeric() || QUOTES.contains(&c));
                is_doubled || is_stray && !ends_statement && !says_something
            }
        }
    }

    /// A valid token that says what the malformed one at `span` does: in other quotes, or with the
    /// digit that it lacks.
    pub(super) fn respelling(&self, span: Range<usize>) -> Option<Fix> {
        let lexeme = &self.text()[span.clone()];
        let inner = lexeme.strip_prefix(QUOTES).and_then(|rest| rest.strip_suffix(QUOTES));
        let candidates = match inner {
            Some(inner) => vec![format!("\"{inner}\""), format!("'{inner}'")],
            None if lexeme.starts_with(char::is_alphabetic) => vec![format!("\"{lexeme}\"")],
            None => vec![
                format!("{lexeme}0"),
                format!("0{lexeme}"),
                lexeme.trim_start_matches(['+', '0']).into(),
            ],
        };
        let lexer = self.document.lexer()?;
        let is_token = |text: &String| match lexer.tokens(text)[..] {
            [token] => token.span().len() == text.len() && !self.document.is_malformed(&token),
            _ => false,
        };
        let text = candidates.into_iter().find(is_token)?;
        let fix = Fix::new(format!("write {}", quoted(&text)), vec![Edit::new(span, text)]);
        Some(if inner.is_some() { fix } else { fix.manual() })
    }

    fn message(&self, repair: &Repair) -> Option<String> {
        let edit = &repair.edits()[0];
        let old = quoted(&self.text()[self.span(edit.tokens())]);
        let new = match edit.pieces() {
            [Piece::New(terminal)] => self.document.vocabulary.phrase(*terminal),
            pieces => quoted(&self.spell(pieces)?),
        };
        Some(match repair.reason() {
            Reason::Pattern(message) => message.clone(),
            Reason::Misspelling => format!("write {new} for {old}"),
            Reason::Unclosed { opener, .. } => {
                let opener = self.tokens[*opener].span();
                let line = self.source.position(opener.start).line;
                format!("insert {new} to close the {} on line {line}", quoted(&self.text()[opener]))
            }
            _ if edit.tokens().is_empty() => format!("insert {new}"),
            _ if edit.pieces().is_empty() => format!("delete {old}"),
            _ => format!("replace {old} with {new}"),
        })
    }

    fn edit(&self, edit: &TokenEdit) -> Option<Edit> {
        let (tokens, mut new) = (edit.tokens(), self.spell(edit.pieces())?);
        let (before, after) = (self.lexeme(tokens.start.wrapping_sub(1)), self.lexeme(tokens.end));
        let (left, right) = (self.end_before(tokens.start), self.start_of(tokens.end));
        let mut span = self.span(tokens.clone());
        if new.is_empty() {
            return Some(self.deletion(
                span,
                left..right,
                self.document.needs_space(before, after),
            ));
        }
        let (first, last) = (self.piece(edit.pieces()[0])?, self.piece(*edit.pieces().last()?)?);
        // What is missing at a line break is mostly missing from the end of the first line.
        let belongs_after = !after.is_empty()
            && !TIGHT_BEFORE.contains(&first)
            && self.opens_next(tokens.start, last);
        if tokens.is_empty() {
            span = if before.is_empty() || belongs_after { right..right } else { left..left };
        }
        let spaced = |a, b| {
            self.document.needs_space(a, b) || tokens.is_empty() && self.looks_better_apart(a, b)
        };
        if span.start == left && spaced(before, first) {
            new.insert(0, ' ');
        }
        if span.end == right && spaced(last, after) {
            new.push(' ');
        }
        Some(Edit::new(span, new))
    }

    /// Whether new text that ends in `last` goes with the token `next` rather than the one before.
    fn opens_next(&self, next: usize, last: &str) -> bool {
        let before = self.lexeme(next.wrapping_sub(1));
        let is_word = last.ends_with(char::is_alphanumeric);
        if self.starts_line(next) {
            last != "}" && [";", "{", "}", ","].contains(&before)
        } else {
            ["(", "[", "@"].contains(&last) || is_word
        }
    }

    /// Removes `span` with the blanks that would be left over, or its whole line if it is alone there.
    fn deletion(&self, span: Range<usize>, neighbours: Range<usize>, needs_space: bool) -> Edit {
        let text = self.text();
        let start = text[..span.start].trim_end_matches([' ', '\t']).len().max(neighbours.start);
        let end = (text.len() - text[span.end..].trim_start_matches([' ', '\t']).len())
            .min(neighbours.end);
        let starts_line = start == 0 || text[..start].ends_with(['\n', '\r']);
        let line_end = ["\r\n", "\n", "\r"]
            .into_iter()
            .find(|end_of_line| text[end..].starts_with(end_of_line));
        match (starts_line, line_end) {
            (true, Some(line_end)) if end + line_end.len() <= neighbours.end => {
                Edit::new(start..end + line_end.len(), "")
            }
            (false, Some(_)) => Edit::new(start..end, ""),
            (true, _) => Edit::new(span.start..end, ""),
            (false, None) if span.end < end => Edit::new(start..span.end, ""),
            (false, None) => {
                Edit::new(span.clone(), if needs_space && span == neighbours { " " } else { "" })
            }
        }
    }

    /// A closing bracket on a line of its own, below any comments that are indented as the block is.
    fn closing_line(&self, edit: &TokenEdit, aligned_with: usize) -> Option<Edit> {
        let (text, source, next) = (self.text(), self.source, edit.tokens().start);
        let line_of = |offset| source.position(offset).line;
        let indent = |line| {
            let line = &text[source.line_span(line)];
            (!line.trim().is_empty()).then(|| &line[..line.len() - line.trim_start().len()])
        };
        let own = indent(line_of(self.start_of(aligned_with))).unwrap_or_default();
        let (first, limit) = (line_of(self.end_before(next)), line_of(self.start_of(next)));
        let lines = (first + 1..limit).filter_map(|line| Some((line, indent(line)?)));
        let last = lines
            .take_while(|(_, indent)| indent.len() > own.len())
            .last()
            .map_or(first, |(line, _)| line);
        let (end, closer) = (source.line_span(last).end, self.spell(edit.pieces())?);
        // The end of that line may lie inside a comment.
        let gap = format!("{}\n{closer}", &text[self.end_before(next)..end]);
        let is_closer = |token: Token| token.span().len() == closer.len() && !token.is_invalid();
        let is_outside = match self.document.lexer() {
            Some(lexer) => matches!(lexer.tokens(&gap)[..], [token] if is_closer(token)),
            None => gap.trim_start() == closer,
        };
        if !is_outside {
            return self.edit(edit);
        }
        Some(Edit::new(end..end, format!("{}{own}{closer}", source.line_end())))
    }

    fn spell(&self, pieces: &[Piece]) -> Option<String> {
        let (mut text, mut previous) = (String::new(), "");
        for &piece in pieces {
            let next = self.piece(piece)?;
            let continues =
                matches!(piece, Piece::Copy(index) if self.tokens[index].is_continuation());
            if !continues
                && (self.document.needs_space(previous, next)
                    || self.looks_better_apart(previous, next))
            {
                text.push(' ');
            }
            text.push_str(next);
            previous = next;
        }
        Some(text)
    }

    fn piece(&self, piece: Piece) -> Option<&str> {
        match piece {
            Piece::New(terminal) => self.document.text_of(terminal),
            Piece::Copy(index) => Some(self.lexeme(index)),
        }
    }

    fn text(&self) -> &str {
        self.source.text()
    }

    /// The text of a token, or none if there is no such token.
    fn lexeme(&self, index: usize) -> &str {
        self.tokens.get(index).map_or("", |token| &self.text()[token.span()])
    }

    fn start_of(&self, index: usize) -> usize {
        self.tokens.get(index).map_or(self.text().len(), |token| token.span().start)
    }

    fn end_before(&self, index: usize) -> usize {
        self.tokens[..index].last().map_or(0, |token| token.span().end)
    }

    fn span(&self, tokens: Range<usize>) -> Range<usize> {
        let start = self.start_of(tokens.start);
        start..self.end_before(tokens.end).max(start)
    }

    fn starts_line(&self, index: usize) -> bool {
        index == self.tokens.len()
            || self.text()[self.end_before(index)..self.start_of(index)].contains(['\n', '\r'])
    }

    fn looks_better_apart(&self, a: &str, b: &str) -> bool {
        let tables = self.document.tables();
        let is_keyword = || {
            tables
                .terminals()
                .filter_map(|t| tables.spelling(t))
                .any(|word| word.eq_ignore_ascii_case(a))
        };
        let is_name = || a.ends_with(char::is_alphanumeric) && !is_keyword();
        let is_call = matches!(b, "(" | "[") && (a == "]" || is_name());
        let is_generic = matches!(b, "<" | ">") || a == "<";
        let is_tight =
            TIGHT_AFTER.contains(&a) || TIGHT_BEFORE.contains(&b) || is_call || is_generic;
        !a.is_empty() && !b.is_empty() && !is_tight && (a, b) != ("{", "}")
    }
}
