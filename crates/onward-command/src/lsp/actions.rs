//! Quick fixes, and the action that applies all sure ones.

use std::ops::Range;

use gix_imara_diff::{Algorithm, Diff, InternedInput};
use lsp_types::CodeActionTriggerKind;
use onward_check::Checker;
use onward_report::{Confidence, Diagnostic, Edit, Fix};
use serde_json::{Value, json};

use super::client::Fixes;
use super::diagnostics::translate;
use super::documents::{Checked, Document};

const QUICK_FIX: &str = "quickfix";
const FIX_ALL: &str = "source.fixAll.onward";
pub(super) const KINDS: [&str; 2] = [QUICK_FIX, FIX_ALL];

/// The command that applies a fix, for an editor that takes no edits in a code action.
pub(super) fn command(server: &str) -> String {
    format!("{server}.applyFix")
}

/// A request for code actions.
pub(super) struct Asked<'a> {
    pub(super) uri: &'a str,
    pub(super) range: lsp_types::Range,
    /// Its diagnostics may be those of any server, and are not read.
    pub(super) context: &'a Value,
    pub(super) fixes: Fixes,
    /// The server's name.
    pub(super) name: &'a str,
}

impl Asked<'_> {
    /// The sure fixes come first. A guess is never offered.
    pub(super) fn find(&self, Document { buffer, checked, .. }: &Document) -> Vec<Value> {
        let Some(Checked { language: Some(language), diagnostics }) = checked else {
            return Vec::new();
        };
        let action = |title: &str, kind, edits: &[Edit], fixed: Option<(&Diagnostic, &Fix)>| {
            let edits = Vec::from_iter(edits.iter().map(|it| buffer.edit(it)));
            let edit = json!({ "changes": { self.uri: edits } });
            let Fixes::Actions { can_prefer } = self.fixes else {
                return json!({ "title": title, "command": command(self.name), "arguments": [edit] });
            };
            let mut action = json!({ "title": title, "kind": kind, "edit": edit });
            if let Some((diagnostic, fix)) = fixed {
                action["diagnostics"] = json!([translate(diagnostic, buffer, self.uri, self.name)]);
                if can_prefer {
                    action["isPreferred"] = fix.is_automatic().into();
                }
            }
            action
        };
        // A missing token has no width, so the cursor is seldom on it.
        let is_near = |span: Range<usize>| {
            let range = buffer.range(span);
            range.start.line <= self.range.end.line && self.range.start.line <= range.end.line
        };
        let near = diagnostics
            .iter()
            .filter(|it| self.wants(QUICK_FIX) && (is_near(it.place()) || is_near(it.span())));
        let mut fixes =
            Vec::from_iter(near.flat_map(|it| it.fixes().iter().map(move |fix| (it, fix))));
        fixes.retain(|(_, fix)| fix.confidence() >= Confidence::Likely);
        fixes.sort_by_key(|(_, fix)| !fix.is_automatic());
        let mut actions = Vec::from_iter(
            fixes.into_iter().map(|it| action(&it.1.offer(), QUICK_FIX, it.1.edits(), Some(it))),
        );

        // Mending takes several checks, which is too much for each move of the cursor.
        let is_unasked = !self.context["only"].is_array()
            && self.context["triggerKind"] == json!(CodeActionTriggerKind::AUTOMATIC);
        let has_sure_fix = diagnostics.iter().any(|it| it.help().is_some_and(Fix::is_automatic));
        if self.wants(FIX_ALL) && !is_unasked && has_sure_fix {
            let mended = Checker::new(language).mend(buffer.source.clone());
            let edits = differences(buffer.source.text(), mended.source().text());
            if !edits.is_empty() {
                actions.push(action("apply all sure fixes", FIX_ALL, &edits, None));
            }
        }
        actions
    }

    /// Whether a kind is asked for, by its own name or by a wider one such as `source`.
    fn wants(&self, kind: &str) -> bool {
        let covers = |only: &str| {
            only.is_empty()
                || kind.strip_prefix(only).is_some_and(|it| it.is_empty() || it.starts_with('.'))
        };
        let only = self.context["only"].as_array();
        self.fixes != Fixes::Never
            && only.is_none_or(|all| all.iter().filter_map(Value::as_str).any(covers))
    }
}

/// The edits that make `new` of `old`: one for each run of changed lines. They leave alone all other
/// lines, and so the cursors and marks in them.
fn differences(old: &str, new: &str) -> Vec<Edit> {
    let [(old_lines, old_starts), (new_lines, new_starts)] = [old, new].map(lines);
    let mut input = InternedInput::default();
    input.update_before(old_lines.into_iter());
    input.update_after(new_lines.into_iter());
    let diff = Diff::compute(Algorithm::Myers, &input);
    let edit = |hunk: gix_imara_diff::Hunk| {
        let span =
            |starts: &[usize], it: Range<u32>| starts[it.start as usize]..starts[it.end as usize];
        let (gone, text) = (span(&old_starts, hunk.before), &new[span(&new_starts, hunk.after)]);
        let ends_both = |end: &&str| old[gone.clone()].ends_with(end) && text.ends_with(end);
        let kept = ["\r\n", "\n", "\r"].into_iter().find(ends_both).map_or(0, str::len);
        Edit::new(gone.start..gone.end - kept, &text[..text.len() - kept])
    };
    diff.hunks().map(edit).collect()
}

/// The lines with their ends, and where each starts and the last one ends.
fn lines(text: &str) -> (Vec<&str>, Vec<usize>) {
    let ends = text.match_indices(['\n', '\r']).map(|it| it.0);
    let ends = ends.filter(|&at| !text[at..].starts_with("\r\n")).map(|at| at + 1);
    let mut starts = Vec::from_iter([0].into_iter().chain(ends).chain([text.len()]));
    starts.dedup();
    (starts.windows(2).map(|it| &text[it[0]..it[1]]).collect(), starts)
}
