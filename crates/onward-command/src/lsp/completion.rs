//! The keywords and marks that can come next.

use lsp_types::{CompletionItem, CompletionItemKind, CompletionTextEdit, TextEdit};
use onward::{Parser, Token};
use onward_check::Language;

use super::buffer::Buffer;

pub(super) fn at(buffer: &Buffer, language: &Language, cursor: usize) -> Vec<CompletionItem> {
    let (text, lexer) = (buffer.source.text(), language.lexer());
    let tokens = lexer.tokens(text);
    let mut before = &tokens[..tokens.partition_point(|token| token.span().start < cursor)];
    let mut start = cursor;
    if let Some((last, earlier)) = before.split_last().filter(|(last, _)| last.span().end >= cursor)
    {
        if is_word(&text[last.span().start..cursor]) {
            (before, start) = (earlier, last.span().start);
        } else if last.span().end > cursor || last.is_invalid() {
            return Vec::new();
        }
    }

    let mut parser = Parser::new(language.tables());
    parser.feed(before);
    let typed = text[start..cursor].to_lowercase();
    let fitting = |parser: &mut Parser<'_>| -> Vec<_> {
        let all = parser.expected().into_iter().filter_map(|it| language.tables().spelling(it));
        all.filter(|it| !it.trim().is_empty() && it.to_lowercase().starts_with(&typed)).collect()
    };
    let mut spellings = fitting(&mut parser);
    let gap = &text[before.last().map_or(0, |token| token.span().end)..start];
    if spellings.is_empty() && gap.contains(['\n', '\r']) {
        // The line before may be unfinished.
        parser.stacks().forget();
        spellings = fitting(&mut parser);
    }
    spellings.sort_unstable_by_key(|it| (!is_word(it), *it));
    spellings.dedup();

    // In a comment, what is typed becomes no token.
    let comes_through = |spelling: &&str| {
        let starts_after = |token: &Token| token.span().start == gap.len();
        gap.trim().is_empty()
            || lexer.tokens(&[gap, spelling].concat()).first().is_some_and(starts_after)
    };
    if !spellings.first().is_some_and(comes_through) {
        return Vec::new();
    }
    let item = |spelling: &str| CompletionItem {
        label: spelling.into(),
        kind: Some(if is_word(spelling) {
            CompletionItemKind::KEYWORD
        } else {
            CompletionItemKind::OPERATOR
        }),
        text_edit: Some(CompletionTextEdit::Edit(TextEdit::new(
            buffer.range(start..cursor),
            spelling.into(),
        ))),
        ..CompletionItem::default()
    };
    spellings.into_iter().map(item).collect()
}

fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}
