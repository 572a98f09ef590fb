//! Runs the installed bison on a grammar's skeleton, in a folder of its own.

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, fs, io};

use onward_yacc::{Grammar, Skeleton};

use crate::reading::{LoadError, read};

const NAME: &str = "onward-grammar.y";

/// The grammar whose file at `path` has this `source`.
pub(crate) fn grammar(
    path: &Path,
    source: &str,
    start: Option<&str>,
) -> Result<Grammar, LoadError> {
    let failed = |cause: &dyn std::fmt::Display| LoadError::new(path, cause);
    let skeleton = Skeleton::new(source, start).map_err(|it| failed(&it))?;
    let folder = tempfile::tempdir()
        .and_then(|it| fs::write(it.path().join(NAME), skeleton.text()).map(|()| it));
    let folder =
        folder.map_err(|it| failed(&format!("cannot write a temporary file for bison: {it}")))?;
    let program = env::var_os("BISON").unwrap_or_else(|| "bison".into());
    let output = Command::new(&program)
        .args(["-Wnone", "-fno-caret", "--xml=report.xml", "--output=parser.c", NAME])
        .current_dir(folder.path())
        // In other locales the report has translated words.
        .env("LC_ALL", "C")
        .stdin(Stdio::null())
        .output();
    let output = output.map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => failed(&format!(
            "this grammar needs bison, but `{}` is not found: install it, set BISON to its path, or name the report of `bison --xml`",
            program.display()
        )),
        _ => failed(&format!("cannot run bison: {error}")),
    })?;
    if !output.status.success() {
        let words = skeleton.restore_message(&String::from_utf8_lossy(&output.stderr));
        return Err(failed(&format!(
            "bison refuses the grammar:\n{}",
            words.replace(NAME, &path.to_string_lossy()).trim_end()
        )));
    }
    let report = skeleton.restore_report(&read(&folder.path().join("report.xml"))?);
    Grammar::from_bison_xml(&report, start)
        .and_then(|it| it.with_bison_source(source))
        .map_err(|it| failed(&it))
}

/// Whether a `.y` file has something that only grmtools knows.
pub(crate) fn is_for_grmtools(source: &str) -> bool {
    let is_sign = |line: &str| {
        let rule = line.trim_start().trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        ["%grmtools", "%actiontype", "%avoid_insert", "%epp", "%implicit_tokens", "%expect-unused"]
            .iter()
            .any(|it| line.starts_with(it))
            || line.starts_with(char::is_alphabetic)
                && rule.starts_with(" -> ")
                && line.contains(':')
    };
    source.split(['\n', '\r']).any(is_sign)
}

/// Whether it has something that only bison knows.
pub(crate) fn is_for_bison(source: &str) -> bool {
    let signs = [
        "%{",
        "%union",
        "%define",
        "%code",
        "%type",
        "%empty",
        "%precedence",
        "%locations",
        "%skeleton",
    ];
    signs.iter().any(|it| source.contains(it))
        || source.split(|c: char| !c.is_alphanumeric() && c != '_').any(|it| it == "error")
}
