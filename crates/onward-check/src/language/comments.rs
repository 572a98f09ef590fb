//! A language that has no comments, such as JSON, and the dialect of it that has them.

use std::ops::Range;
use std::sync::LazyLock;

use onward::{TerminalId, Token};

use super::Language;
use crate::lexing::Finding;
use crate::spans::is_one_line;

pub(super) struct CommentedDialect {
    /// What the strict language's lexer makes of a comment.
    pub(super) comment: TerminalId,
    pub(super) code: &'static str,
    pub(super) language: Box<LazyLock<Language, fn() -> Language>>,
}

impl CommentedDialect {
    /// One finding for all the comments among the `strict` language's tokens, if there are any.
    pub(super) fn finding(
        &self,
        strict: &Language,
        text: &str,
        tokens: &[Token],
    ) -> Option<Finding> {
        let mut comments = (0..tokens.len())
            .filter(|&at| tokens[at].kind() == Some(self.comment))
            .filter(|&at| is_meant(strict, text, &tokens[..at], tokens[at].span()));
        let (first, count) = (tokens[comments.next()?].span(), 1 + comments.count());
        let message = format!("{} has no comments, and this file has {count}", strict.name());
        Some(Finding::new(self.code, message, first))
    }
}

/// Whether a comment is meant as one. After a lost quote it is not, as in `"url: "http://a.org"` or
/// `"url": //a.org"`. Its line then has a malformed token before it, or a quote with no partner in it.
fn is_meant(language: &Language, text: &str, before: &[Token], span: Range<usize>) -> bool {
    /// How many tokens before it are looked at, since one line may hold the whole file.
    const MOST: usize = 16;
    let starts = [span.start].into_iter().chain(before.iter().rev().map(|it| it.span().start));
    let on_line = before.iter().rev().zip(starts).take(MOST);
    let mut on_line = on_line
        .take_while(|(it, next)| is_one_line(text, it.span().end..*next))
        .map(|it| it.0)
        .peekable();
    let is_sound = |it: &Token| {
        it.kind().is_some_and(|kind| language.hints().invalid(kind).is_none())
            || text[it.span()].starts_with("/*")
    };
    on_line.peek().is_none()
        || on_line.all(is_sound) && text[span].matches('"').count().is_multiple_of(2)
}
