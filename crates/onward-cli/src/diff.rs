//! Unified diffs.

use std::io::Write;

use diffy::Line;
use onward_report::{Source, printable};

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
    let [old, new] =
        [old, new].map(|source| if as_text { source.text().as_bytes() } else { source.bytes() });
    // A tab tells `patch` where a name with spaces ends.
    let end = if path.contains(' ') { "\t" } else { "" };
    let mut out = format!("--- {0}{end}\n+++ {0}{end}\n", printable(path)).into_bytes();
    for hunk in diffy::create_patch_bytes(old, new).hunks() {
        let _ = writeln!(out, "@@ -{} +{} @@", hunk.old_range(), hunk.new_range());
        hunk.lines().iter().for_each(|line| write_line(line, style, &mut out));
    }
    out
}

fn write_line(line: &Line<'_, [u8]>, style: Style, out: &mut Vec<u8>) {
    let (tag, color, line) = match *line {
        Line::Context(line) => (' ', None, line),
        Line::Delete(line) => ('-', Some("\x1B[31m"), line),
        Line::Insert(line) => ('+', Some("\x1B[32m"), line),
    };
    let (on, off) = color.filter(|_| style.color).map_or(("", ""), |on| (on, "\x1B[0m"));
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
