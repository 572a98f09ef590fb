//! A language that has no comments, such as JSON, and the dialect of it that has them.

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
        let comments = (0..tokens.len()).filter(|&at| tokens[at].kind() == Some(self.comment));
        let first = comments.clone().find(|&at| is_meant(strict, text, &tokens[..=at]))?;
        let (first, count) = (tokens[first].span(), comments.count());
        let message = format!("{} has no comments, and this file has {count}", strict.name());
        Some(Finding::new(self.code, message, first))
    }
}

/// Whether the comment that ends `tokens` is meant as one. After a lost quote it is not. It then has a
/// quote with no partner, as in `"url": //a.org"`, or clings to a malformed token, as in `http://a.org`.
fn is_meant(language: &Language, text: &str, tokens: &[Token]) -> bool {
    let [.., before, comment] = tokens else { return true };
    let touching =
        tokens.windows(2).rev().take(2).take_while(|it| it[0].span().end == it[1].span().start);
    let is_malformed = |it: &Token| language.hints().is_malformed(it);
    !is_one_line(text, before.span().end..comment.span().start)
        || text[comment.span()].matches('"').count() % 2 == 0
            && !touching.map(|it| &it[0]).any(is_malformed)
}
