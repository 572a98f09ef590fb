//! The wording of a slip that has advice: where to point, the headline, and the labels.

use std::ops::Range;

use onward::advice::{Advice, Basis, Diagnosis, Piece, Reason, TokenEdit};
use onward::conventions::BRACKETS;
use onward::text::{mismatch, quoted, without_article};
use onward::{SyntaxError, Token};
use onward_report::{Confidence, Note};

use super::document::Document;
use super::fixes::Suggestion;
use crate::lexing::Finding;

/// A diagnostic names at most this many constructs around it.
const MAX_CONTEXT: usize = 8;
/// A list of more than this many things that fit says less than a trusted fix does.
const FEW: usize = 4;

pub(super) struct Slip<'a> {
    document: &'a Document<'a>,
    error: &'a SyntaxError,
    advice: &'a Advice,
    stretch: Range<usize>,
    cause: Option<&'a Finding>,
    best: Option<&'a Suggestion>,
    knowledge: Knowledge<'a>,
}

/// How much of the mistake is known.
#[derive(Clone, Copy)]
enum Knowledge<'a> {
    /// A sure or likely fix that starts at the offending token,
    FixHere(&'a Suggestion),
    /// or somewhere before it.
    FixEarlier(&'a Suggestion),
    /// There is no such fix, but the mistake has a name and this place.
    Named(&'a Range<usize>),
    /// Only that it is likely to lie on the earlier line of this guess.
    Line(&'a Suggestion),
    Nothing,
}

impl<'a> Slip<'a> {
    pub(super) fn new(
        document: &'a Document<'a>,
        error: &'a SyntaxError,
        advice: &'a Advice,
        stretch: Range<usize>,
        best: Option<&'a Suggestion>,
        cause: Option<&'a Finding>,
    ) -> Self {
        let line = |offset| document.source.position(offset).line;
        let is_same_line = |best: &Suggestion| line(best.place.start) == line(error.span().start);
        let is_first = |best: &Suggestion| advice.repairs().first() == Some(&best.repair);
        let knows_line = |best| advice.verdict().knows_line && cause.is_none() && is_first(best);
        let named = advice.verdict().diagnosis.as_ref().and_then(|it| it.place.as_ref());
        let knowledge = match (best, named) {
            (Some(best), _) if best.fix.confidence() >= Confidence::Likely => {
                let is_here = best.repair.tokens().start == error.index() && is_same_line(best);
                if is_here { Knowledge::FixHere(best) } else { Knowledge::FixEarlier(best) }
            }
            (_, Some(place)) => Knowledge::Named(place),
            (Some(best), _) if knows_line(best) && !is_same_line(best) => Knowledge::Line(best),
            _ => Knowledge::Nothing,
        };
        Self { document, error, advice, stretch, cause, best, knowledge }
    }

    fn line(&self, offset: usize) -> usize {
        self.document.source.position(offset).line
    }

    /// Where people are pointed.
    pub(super) fn place(&self) -> Range<usize> {
        let own = self.cause.map_or(self.error.span(), |cause| cause.span.clone());
        // Within a malformed string, the character is of more use than the whole.
        let rewrite =
            self.best.filter(|it| it.repair.kind().1 == Basis::Lexer && self.cause.is_some());
        let is_inside = |best: &&Suggestion| {
            own == self.error.span() && own.start < best.place.start && best.place.end < own.end
        };
        if let Some(best) = rewrite.filter(is_inside) {
            return best.place.clone();
        }
        let covers = |place: &Range<usize>| place.start == own.start && place.end > own.end;
        match self.knowledge {
            Knowledge::FixHere(best) if covers(&best.place) => best.place.clone(),
            Knowledge::FixHere(_) | Knowledge::Nothing => own,
            Knowledge::Named(place) => place.clone(),
            Knowledge::FixEarlier(best) | Knowledge::Line(best) => best.place.clone(),
        }
    }

    pub(super) fn diagnosis(&self) -> Option<&'a Diagnosis> {
        self.advice.verdict().diagnosis.as_ref()
    }

    pub(super) fn headline(&self) -> String {
        if let Some(diagnosis) = self.diagnosis() {
            return diagnosis.message.clone();
        }
        let (found, expected) = (self.found(), self.document.short_list(self.advice.expected()));
        let certain = || {
            self.cause.map_or_else(|| mismatch(&expected, &found), |cause| cause.message.clone())
        };
        let best = match self.knowledge {
            Knowledge::FixHere(best) | Knowledge::FixEarlier(best) => best,
            Knowledge::Line(_) if self.error.is_at_end() => return certain(),
            Knowledge::Line(_) => {
                return format!("{} on line {}", certain(), self.line(self.error.span().start));
            }
            Knowledge::Named(_) | Knowledge::Nothing => return certain(),
        };
        let is_here = matches!(self.knowledge, Knowledge::FixHere(_));
        let (edits, new) = (best.repair.edits(), best.new.join(" and "));
        let written = match &self.document.text()[self.document.span(edits[0].tokens())] {
            "\n" | "\r\n" | "\r" => "end of line".into(),
            text => quoted(text),
        };
        let is_swap = |edit: &TokenEdit| {
            edit.tokens().len() == 1
                && matches!(edit.pieces(), [Piece::New(_)])
                && !best.new.is_empty()
        };
        let is_unclosed =
            matches!(best.repair.reason(), Reason::Unclosed { .. }) && expected.len() > 1;
        match best.repair.kind().1 {
            Basis::Prose if self.document.is_named(self.error.found()) => certain(),
            Basis::Prose => {
                format!("this text is not {}: {}", self.document.language_name(), certain())
            }
            // The token is invalid only for lack of something on an earlier line.
            Basis::Lexer
                if self.cause.is_some()
                    && self.line(best.place.start) < self.line(self.error.span().start) =>
            {
                match best.fix.edits() {
                    [only] if only.span().is_empty() => format!("missing {}", quoted(only.text())),
                    _ => certain(),
                }
            }
            Basis::Lexer => certain(),
            _ if self.cause.is_some() && edits[0].tokens().len() <= 1 && is_here => certain(),
            _ if is_here
                && (1..=FEW).contains(&expected.len())
                && edits[0].tokens().len() <= 1
                && !is_unclosed =>
            {
                certain()
            }
            _ if edits.iter().all(|edit| edit.tokens().is_empty()) => match (is_here, edits) {
                (true, [_]) if self.error.is_at_end() => {
                    format!("missing {new} at the end of input")
                }
                (true, [_]) => format!("missing {new} before {found}"),
                _ => format!("missing {new}"),
            },
            // The caret is on the first edit, so the words are about that.
            _ if edits.len() > 1 && !is_here && is_swap(&edits[0]) => {
                mismatch(&best.new[..1], &written)
            }
            _ if edits.len() > 1 => certain(),
            _ if new.is_empty() => {
                format!("{} {written}", if is_here { "unexpected" } else { "extra" })
            }
            _ => mismatch(&[new], &written),
        }
    }

    /// The offending token, which is called a keyword if a name seems to be meant.
    fn found(&self) -> String {
        let (document, error) = (self.document, self.error);
        let is_word =
            |text: Option<&str>| text.is_some_and(|text| text.starts_with(char::is_alphabetic));
        let is_keyword =
            is_word(error.found().kind().and_then(|kind| document.tables().spelling(kind)));
        let is_name =
            |it| document.tables().spelling(it).is_none() && is_word(document.text_of(it));
        let is_meant_as_name = self.best.is_some_and(|Suggestion { repair, .. }| {
            repair.tokens() == (error.index()..error.index() + 1)
                && matches!(*repair.edits()[0].pieces(), [Piece::New(new)] if is_name(new))
        });
        let prefix = if is_keyword && is_meant_as_name { "keyword " } else { "" };
        format!("{prefix}{}", document.found(error))
    }

    /// The other places that are worth a look.
    pub(super) fn labels(&self) -> Vec<Note> {
        let (error, place) = (self.error, self.place());
        let note = |words: &str, span| Some(Note::new(words, Some(span)));
        let found = format!("unexpected {}", without_article(&self.found()));
        let words = if error.is_at_end() { "the input ends here" } else { &found };
        let is_apart = place.end <= error.span().start && place != error.span();
        let offending = note(words, error.span()).filter(|_| is_apart);
        let innermost = self.context().into_iter().next();
        let construct = innermost.filter(|note| note.span().is_some_and(|it| it != place));
        let labels = match self.knowledge {
            Knowledge::FixHere(best) | Knowledge::FixEarlier(best) => {
                let is_closer = |new: &String| {
                    BRACKETS.iter().any(|it| new.trim_end_matches('`').ends_with(it.1))
                };
                let closes_here = best.repair.tokens() == (error.index()..error.index())
                    && best.new.iter().all(is_closer);
                let opener = match *best.repair.reason() {
                    Reason::Unclosed { opener, .. } => {
                        note("opened here", self.document.span(opener..opener + 1))
                    }
                    _ => construct.filter(|_| closes_here),
                };
                [opener, offending]
            }
            Knowledge::Named(_) => [None, offending],
            Knowledge::Line(_) => {
                [note("the mistake is likely to be on this line", place), offending]
            }
            Knowledge::Nothing if self.cause.is_some() => [None, None],
            Knowledge::Nothing => {
                // That an error lies in the block around it is no news.
                let start_of = |note: &Note| note.span().map(|it| it.start);
                let (line, start) = (self.line(place.start), self.stretch.start);
                let is_on_line = |note: &Note| start_of(note).map(|it| self.line(it)) == Some(line);
                let construct = construct.filter(|it| error.is_at_end() || is_on_line(it));
                let is_far = self.line(start) + 1 < line
                    && construct.as_ref().and_then(start_of) != Some(start);
                [construct, note("the mistake is here or later", start..start).filter(|_| is_far)]
            }
        };
        let own = self
            .diagnosis()
            .and_then(|it| it.label.clone())
            .and_then(|(words, span)| note(&words, span));
        own.into_iter().chain(labels.into_iter().flatten()).collect()
    }

    pub(super) fn context(&self) -> Vec<Note> {
        let notes = self.advice.context().iter().filter_map(|construct| {
            let words = self.document.vocabulary.guide().inside(construct.nonterminal())?;
            let opener = construct.opener().and_then(|index| self.document.tokens().get(index));
            Some(Note::new(format!("in {words}"), opener.map(Token::span)))
        });
        let mut notes: Vec<Note> = notes.take(MAX_CONTEXT).collect();
        notes.dedup();
        notes
    }
}
