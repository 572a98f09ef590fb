//! Unified diffs.

use std::io::Write;

use onward_report::{Source, printable};
use similar::{Algorithm, ChangeTag};

const CONTEXT_LINES: usize = 3;

/// How a diff will be read.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) color: bool,
    /// A terminal gets text with no control characters. A pipe gets the bytes that `patch` needs.
    pub(crate) terminal: bool,
}

pub(crate) fn unified(path: &str, old: &Source, new: &Source, style: Style) -> Vec<u8> {
    // In UTF-16 no line ends at a byte that `patch` knows, so there the text is all that can be shown.
    let as_text = style.terminal || old.encoding().to_string().starts_with("UTF-16");
    let [old, new] = [old, new].map(|source| {
        let bytes = if as_text { source.text().as_bytes() } else { source.bytes() };
        bytes.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>()
    });
    let mut out = format!("--- {0}\n+++ {0}\n", printable(path)).into_bytes();
    let operations = similar::capture_diff_slices(Algorithm::Myers, &old, &new);
    for hunk in similar::group_diff_ops(operations, CONTEXT_LINES) {
        let _ = writeln!(out, "{}", similar::udiff::UnifiedHunkHeader::new(&hunk));
        for change in hunk.iter().flat_map(|operation| operation.iter_changes(&old, &new)) {
            write_line(change.tag(), change.value(), style, &mut out);
        }
    }
    out
}

fn write_line(tag: ChangeTag, line: &[u8], style: Style, out: &mut Vec<u8>) {
    let (on, off) = match tag {
        ChangeTag::Delete if style.color => ("\x1B[31m", "\x1B[0m"),
        ChangeTag::Insert if style.color => ("\x1B[32m", "\x1B[0m"),
        _ => ("", ""),
    };
    let content = line.strip_suffix(b"\n").unwrap_or(line);
    let _ = write!(out, "{on}{tag}");
    if style.terminal {
        let text = String::from_utf8_lossy(content);
        let cells: Vec<_> = text.trim_end_matches('\r').split('\t').map(printable).collect();
        out.extend(cells.join("\t").bytes());
    } else {
        out.extend(content);
    }
    let _ = writeln!(out, "{off}");
    if content.len() == line.len() {
        out.extend(b"\\ No newline at end of file\n");
    }
}
