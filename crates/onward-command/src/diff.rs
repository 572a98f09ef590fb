//! Unified diffs.

use std::io::Write;
use std::ops::Range;
use std::path::{Component, Path, PathBuf};
use std::{env, fs};

use gix_imara_diff::{Algorithm, Diff, Hunk, InternedInput, Token};
use onward_report::{Source, printable};

/// The unchanged lines on each side of a change.
const CONTEXT: u32 = 3;

/// How a diff will be read.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) color: bool,
    /// A terminal gets text with no control characters. A pipe gets the bytes that `patch` needs.
    pub(crate) terminal: bool,
}

/// A diff that `patch -p0` and `git apply -p0` apply in the current folder.
pub(crate) fn unified(path: &Path, old: &Source, new: &Source, style: Style) -> Vec<u8> {
    let path = patchable(path, &env::current_dir().unwrap_or_default());
    let name =
        if style.terminal { printable(&path.to_string_lossy()).into() } else { spelt(&path) };
    let mut out = format!("--- {name}\n+++ {name}\n").into_bytes();
    // In UTF-16 no line ends at a byte that `patch` knows, so there the text is all that can be shown.
    let as_text = style.terminal || old.encoding().to_string().starts_with("UTF-16");
    let [old, new] =
        [old, new].map(|source| if as_text { source.text().as_bytes() } else { source.bytes() });
    let lines = InternedInput::new(old, new);
    // This Myers sets unmatched lines aside and bounds its search. The histogram method is
    // quadratic when changes are evenly spread, and so is imara-diff 0.2 on repeated lines.
    let mut diff = Diff::compute(Algorithm::Myers, &lines);
    diff.postprocess_no_heuristic(&lines);
    let changes: Vec<_> = diff.hunks().collect();
    for near in changes.chunk_by(|a, b| b.before.start - a.before.end <= 2 * CONTEXT) {
        write_hunk(&lines, near, style, &mut out);
    }
    out
}

/// The path from `here` to the file itself, if it lies below. One tool or both refuse a path that
/// is absolute, has `.` or `..` in it, or leads through a link.
fn patchable(path: &Path, here: &Path) -> PathBuf {
    let real = || {
        let (file, here) = (fs::canonicalize(here.join(path)).ok()?, fs::canonicalize(here).ok()?);
        Some(file.strip_prefix(here).ok()?.to_owned())
    };
    real().unwrap_or_else(|| path.components().filter(|part| *part != Component::CurDir).collect())
}

/// A path as git spells it in a diff: in C's quotes, unless it is plain ASCII.
fn spelt(path: &Path) -> String {
    let bytes = path.as_os_str().as_encoded_bytes();
    let escape = |&byte: &u8| match byte {
        _ if std::path::is_separator(byte.into()) => "/".to_owned(),
        b'"' | b'\\' | b'\t' | b'\n' | b'\r' => byte.escape_ascii().to_string(),
        b' '..=b'~' => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    let name: String = bytes.iter().map(escape).collect();
    if name.contains('\\') || name.trim() != name {
        format!("\"{name}\"")
    } else if name.contains(' ') {
        // A tab tells where a name with spaces ends.
        name + "\t"
    } else {
        name
    }
}

/// Writes changes that lie so close together that they share their context.
fn write_hunk(lines: &InternedInput<&[u8]>, changes: &[Hunk], style: Style, out: &mut Vec<u8>) {
    let (first, last) = (&changes[0], &changes[changes.len() - 1]);
    let lead = CONTEXT.min(first.before.start);
    let trail = CONTEXT.min(lines.before.len() as u32 - last.before.end);
    let old = first.before.start - lead..last.before.end + trail;
    let new = first.after.start - lead..last.after.end + trail;
    let _ = writeln!(out, "@@ -{} +{} @@", numbered(&old), numbered(&new));
    let mut write = |tag, side: &[Token], range: Range<u32>| {
        for index in range {
            write_line(tag, lines.interner[side[index as usize]], style, out);
        }
    };
    let mut done = old.start;
    for change in changes {
        write(' ', &lines.before, done..change.before.start);
        write('-', &lines.before, change.before.clone());
        write('+', &lines.after, change.after.clone());
        done = change.before.end;
    }
    write(' ', &lines.before, done..old.end);
}

/// Lines count from 1, and an empty range is named by the line before it.
fn numbered(lines: &Range<u32>) -> String {
    match lines.len() {
        0 => format!("{},0", lines.start),
        1 => format!("{}", lines.start + 1),
        len => format!("{},{len}", lines.start + 1),
    }
}

fn write_line(tag: char, line: &[u8], style: Style, out: &mut Vec<u8>) {
    let color = match tag {
        '-' => Some("\x1B[31m"),
        '+' => Some("\x1B[32m"),
        _ => None,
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

#[cfg(all(test, unix))]
mod tests {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    use std::process::Command;
    use std::time::Instant;

    use super::*;

    const PIPE: Style = Style { color: false, terminal: false };

    fn diff(path: &Path, old: &[u8], new: &[u8], style: Style) -> Vec<u8> {
        let [old, new] = [old, new].map(|bytes| Source::decode(bytes.to_vec(), None));
        unified(path, &old, &new, style)
    }

    /// Has each tool that is installed apply the diff.
    fn assert_applies(path: &Path, old: &[u8], new: &[u8]) {
        let diff = diff(path, old, new, PIPE);
        for (tool, args) in [("patch", ["-tsF0", "-p0", "-i"]), ("git", ["apply", "-p0", "--"])] {
            let folder = tempfile::tempdir().unwrap();
            let file = folder.path().join(path);
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(&file, old).unwrap();
            fs::write(folder.path().join("diff"), &diff).unwrap();
            match Command::new(tool).args(args).arg("diff").current_dir(&folder).output() {
                Ok(output) => {
                    assert!(output.status.success(), "{tool} on {path:?}: {output:?}");
                    assert!(fs::read(&file).unwrap() == new, "{tool} on {path:?}");
                }
                Err(error) => eprintln!("{tool} was not tried: {error}"),
            }
        }
    }

    #[test]
    fn it_applies_whatever_the_name() {
        let names =
            ["./a", ".//b/./a", "a b", " a", "a ", "\"a\"", "it's", "a\tb", "a\\b", "a\r\nb"];
        for name in names.into_iter().chain(["é 表/1", "-a", "a\x1B[2J", "a 2020-01-01"]) {
            assert_applies(Path::new(name), b"a\n", b"b\n");
        }
        // Other systems refuse such a name.
        if cfg!(target_os = "linux") {
            assert_applies(Path::new(OsStr::from_bytes(b"caf\xE9")), b"a\n", b"b\n");
        }
    }

    #[test]
    fn it_applies_whatever_the_text() {
        let texts: [&[u8]; 6] =
            [b"a", b"a\n", b"a\r\nb\r\n", b"a\rb\r", b"\xEF\xBB\xBFa\n\xE9\n", b"-- a\n\n++ b\na"];
        for old in texts.into_iter().chain([&b""[..]]) {
            for new in texts.into_iter().filter(|&new| new != old) {
                assert_applies(Path::new("a"), old, new);
            }
        }
    }

    #[test]
    fn changes_share_a_hunk_if_their_context_touches() {
        for (gap, hunks) in [(6, 1), (7, 2)] {
            let text = |end| format!("1\n2\n3\n4\na{end}\n{}b{end}\n5\n", "=\n".repeat(gap));
            let (path, old, new) = (Path::new("a"), text(""), text(";"));
            let diff = String::from_utf8(diff(path, old.as_bytes(), new.as_bytes(), PIPE)).unwrap();
            assert_eq!(diff.matches("@@ -").count(), hunks, "{diff}");
            assert_applies(path, old.as_bytes(), new.as_bytes());
        }
    }

    #[test]
    fn the_name_is_that_of_the_file_itself() {
        let folder = tempfile::tempdir().unwrap();
        let here = folder.path();
        fs::create_dir(here.join("sub")).unwrap();
        fs::write(here.join("a"), "").unwrap();
        std::os::unix::fs::symlink("../a", here.join("sub/link")).unwrap();
        for path in [&here.join("a"), Path::new("sub/../a"), Path::new("sub/link")] {
            assert_eq!(patchable(path, here), Path::new("a"));
        }
        assert_eq!(patchable(Path::new("../a"), &here.join("sub")), Path::new("../a"));
    }

    #[test]
    fn a_terminal_gets_readable_text_and_no_controls() {
        let style = Style { color: false, terminal: true };
        let diff = diff(Path::new("é\x1B"), b"\x1B\r\n", b"\t\xE9\r\n", style);
        let expected = "--- é\\u{1b}\n+++ é\\u{1b}\n@@ -1 +1 @@\n-\\u{1b}\n+\té\n";
        assert_eq!(String::from_utf8(diff).unwrap(), expected);
    }

    #[test]
    fn ten_thousand_changes_are_quick() {
        // All lines differ, or few do, or none.
        for kinds in [usize::MAX, 101, 1] {
            let line = |index: usize, end| format!("f({}){end}\n", index % kinds);
            let old: String =
                (0..50_000).map(|i| line(i, if i % 5 == 2 { "" } else { ";" })).collect();
            let new: String = (0..50_000).map(|i| line(i, ";")).collect();
            let start = Instant::now();
            let diff = diff(Path::new("a"), old.as_bytes(), new.as_bytes(), PIPE);
            assert!(start.elapsed().as_secs() < 5 && diff.len() < 2 * old.len(), "{kinds}");
            assert_applies(Path::new("a"), old.as_bytes(), new.as_bytes());
        }
    }
}
