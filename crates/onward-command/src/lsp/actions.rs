//! Quick fixes, and the action that applies all sure ones.

use std::ops::Range;

use lsp_types::{CodeAction, CodeActionKind, CodeActionParams, TextEdit, WorkspaceEdit};
use onward_check::{Checker, Language};
use onward_report::{Confidence, Diagnostic, Edit, Fix};

use super::buffer::Buffer;
use super::diagnostics::translate;

pub(super) const FIX_ALL: CodeActionKind = CodeActionKind::new("source.fixAll.onward");

/// The sure fixes come first. A guess is never offered.
pub(super) fn find(
    asked: &CodeActionParams,
    buffer: &Buffer,
    language: &Language,
    all: &[Diagnostic],
    source: &str,
) -> Vec<CodeAction> {
    let uri = &asked.text_document.uri;
    let is_wanted = |kind: &CodeActionKind| {
        let covers = |only: &CodeActionKind| {
            format!("{}.", kind.as_str()).starts_with(&format!("{}.", only.as_str()))
        };
        asked.context.only.as_ref().is_none_or(|only| only.iter().any(covers))
    };
    let action = |title: String, kind, edits: Vec<TextEdit>| CodeAction {
        title,
        kind: Some(kind),
        edit: Some(WorkspaceEdit::new([(uri.clone(), edits)].into())),
        ..CodeAction::default()
    };
    // A missing token has no width, so the cursor is seldom on it.
    let is_near = |span: Range<usize>| {
        let range = buffer.range(span);
        range.start.line <= asked.range.end.line && asked.range.start.line <= range.end.line
    };

    let mut actions = Vec::new();
    for diagnostic in all.iter().filter(|it| {
        is_wanted(&CodeActionKind::QUICKFIX) && (is_near(it.place()) || is_near(it.span()))
    }) {
        let fixes = diagnostic.fixes().iter().filter(|fix| fix.confidence() >= Confidence::Likely);
        actions.extend(fixes.map(|fix| CodeAction {
            diagnostics: Some(vec![translate(diagnostic, buffer, uri, source)]),
            is_preferred: Some(fix.is_automatic()),
            ..action(
                fix.offer().into(),
                CodeActionKind::QUICKFIX,
                fix.edits().iter().map(|it| buffer.edit(it)).collect(),
            )
        }));
    }
    actions.sort_by_key(|action| action.is_preferred != Some(true));

    if is_wanted(&FIX_ALL) && all.iter().any(|it| it.help().is_some_and(Fix::is_automatic)) {
        let mended = Checker::new(language).mend(buffer.source.clone());
        let edit = || buffer.edit(&difference(buffer.source.text(), mended.source().text()));
        actions.extend(
            (mended.fixed() > 0)
                .then(|| action("apply all sure fixes".into(), FIX_ALL, vec![edit()])),
        );
    }
    actions
}

/// One edit, of whole lines, that makes `new` of `old`.
fn difference(old: &str, new: &str) -> Edit {
    let lines = |text| str::split_inclusive(text, '\n');
    let head: usize =
        lines(old).zip(lines(new)).take_while(|(a, b)| a == b).map(|(a, _)| a.len()).sum();
    let backwards = lines(&old[head..]).rev().zip(lines(&new[head..]).rev());
    let tail: usize = backwards.take_while(|(a, b)| a == b).map(|(a, _)| a.len()).sum();
    Edit::new(head..old.len() - tail, &new[head..new.len() - tail])
}
