//! A lexer made of its owner's function.
//!
//! Most lexers are written for a parser that stops at the first error. So they stop there too, or
//! take the rest of the file for an unclosed string. Such a lexer is started again after the bad text.

use std::ops::Range;

use onward::conventions::QUOTES;
use onward::text::{invalid_len, run_on};
use onward::{SyntaxError, Token};

use super::{Finding, Lexer};
use crate::tokens::list::Tokens;

/// After this many starts, the rest of the text is one invalid token.
const MAX_STARTS: usize = 1_000;
/// How many lines of comments are passed over in search of an error that has no place.
const MAX_COMMENT_LINES: usize = 200;
/// How many strings that run on over their lines are cut short. Each takes another scan.
const MAX_UNCLOSED: usize = 8;
const BATCH: usize = 512;

/// What [`Language::from_fn`](crate::Language::from_fn) makes of its function.
#[derive(Debug)]
pub struct FnLexer<F>(pub F);

impl<F: Fn(&str) -> Tokens + Send + Sync> Lexer for FnLexer<F> {
    fn scan(&self, text: &str, emit: &mut dyn FnMut(&[Token])) -> Vec<Finding> {
        let tokens = self.read(text, &[]);
        tokens.all.chunks(BATCH).for_each(emit);
        tokens.causes()
    }

    /// Where strings may span lines, one that is not closed runs on to the next quote. All the code after
    /// it then reads as strings, and the strings as code.
    fn reconsider(&self, text: &str, errors: &[SyntaxError]) -> Option<(Vec<Token>, Vec<Finding>)> {
        let (mut tokens, mut unclosed) = (self.read(text, &[]), Vec::new());
        let last = errors.last()?.span().end;
        while unclosed.len() < MAX_UNCLOSED {
            let strings = tokens.all.iter().map(Token::span).take_while(|it| it.start <= last);
            let mut strings = strings.filter(|it| text[it.clone()].starts_with('"'));
            let Some(found) = strings.find_map(|it| run_on(text, it).filter(|it| it.is_sure))
            else {
                break;
            };
            unclosed.push(found.span.start);
            tokens = self.read(text, &unclosed);
        }
        (!unclosed.is_empty()).then(|| (tokens.all.clone(), tokens.causes()))
    }
}

impl<F: Fn(&str) -> Tokens> FnLexer<F> {
    /// `unclosed` has the starts of the strings that are to end with their lines.
    fn read(&self, text: &str, unclosed: &[usize]) -> Tokens {
        let (mut whole, mut base) = (Tokens::new(), 0);
        for _ in 0..MAX_STARTS {
            let rest = &text[base..];
            let mut part = self.0(rest).placed_in(rest);
            for token in
                part.all.iter_mut().filter(|it| unclosed.contains(&(base + it.span().start)))
            {
                *token = Token::invalid(token.span().start..token.span().start + 1);
            }
            let stop = self.stop(&part.all, rest);
            if let Some((index, span)) = &stop {
                part.all.truncate(*index);
                part.all.push(Token::invalid(span.clone()));
            }
            // A token that only marks the start of the input must not come again.
            let is_mark = |token: &&Token| base > 0 && token.span() == (0..0);
            let marks = part.all.iter().take_while(is_mark).count();
            for (index, token) in part.all.iter().enumerate().skip(marks) {
                let span = base + token.span().start..base + token.span().end;
                match part.messages.remove(&index) {
                    Some(message) => whole.push_invalid(span, message),
                    None => whole.push(token.at(span)),
                }
            }
            match stop {
                Some((_, span)) if !span.is_empty() => base += span.end,
                _ => return whole,
            }
        }
        if !text[base..].trim().is_empty() {
            let message = "the lexer has failed too often, so the text from here on is not checked";
            whole.push_invalid(base..text.len(), message);
        }
        whole
    }

    /// The first invalid token after which the lexer has to start again, and its true extent.
    fn stop(&self, tokens: &[Token], text: &str) -> Option<(usize, Range<usize>)> {
        tokens.iter().enumerate().filter(|it| it.1.is_invalid()).find_map(|(index, token)| {
            let (span, is_last) = (token.span(), index + 1 == tokens.len());
            let (lexeme, least) = (&text[span.clone()], invalid_len(&text[span.start..]));
            if is_last && lexeme.trim().is_empty() {
                let start = span.start + self.skipped(&text[span.start..]);
                return Some((index, start..start + invalid_len(&text[start..])));
            }
            let is_open = |quote| lexeme.len() == 1 || !lexeme.ends_with(quote);
            let quote = lexeme.chars().next().filter(|it| QUOTES.contains(it));
            match quote.is_some_and(is_open) && least != span.len() {
                true => Some((index, span.start..span.start + least)),
                false => is_last.then_some((index, span)),
            }
        })
    }

    /// The length of the blanks and whole lines of comments that `text` starts with.
    fn skipped(&self, text: &str) -> usize {
        let is_blank = |&end: &usize| {
            self.0(&text[..end]).all.iter().all(|it| !it.is_invalid() && it.span().is_empty())
        };
        let ends = text.match_indices('\n').map(|it| it.0 + 1).take(MAX_COMMENT_LINES);
        let end = ends.filter(is_blank).last().unwrap_or(0);
        text.len() - text[end..].trim_start().len()
    }
}
