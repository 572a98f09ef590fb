//! URIs as editors write them. They stay strings, so that an editor gets its own spelling back.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub(super) fn is_file(uri: &str) -> bool {
    uri.get(..5).is_some_and(|it| it.eq_ignore_ascii_case("file:"))
}

/// The path in a URI of any scheme. For `git:/a/B.java?ref` that is the file of which it is a version.
pub(super) fn path(uri: &str) -> PathBuf {
    let rest = uri.split_once(':').map_or(uri, |it| it.1);
    let rest = rest.split(['?', '#']).next().unwrap_or_default();
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/').unwrap_or(rest.len())),
        None => ("", rest),
    };
    let path = percent_decode_str(path).decode_utf8_lossy();
    match host {
        _ if is_file(uri) && !matches!(host, "" | "localhost") => format!("//{host}{path}").into(),
        _ if cfg!(windows) => path.trim_start_matches('/').into(),
        _ => path.into_owned().into(),
    }
}

/// The URI of a file. As far as it lies in one of the editor's `folders`, that is spelt as the editor does.
pub(super) fn of(file: &Path, folders: &[String]) -> String {
    let mut within = folders.iter().filter(|it| is_file(it)).filter_map(|folder| {
        Some((folder.strip_suffix('/').unwrap_or(folder), file.strip_prefix(path(folder)).ok()?))
    });
    let (start, rest) = within.next().unwrap_or(("file://", file));
    let rest = rest.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    format!("{start}/{}", utf8_percent_encode(rest.trim_start_matches('/'), ESCAPED))
}
