//! The command `fix`.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, ensure};
use onward_check::{Checker, Language};
use onward_report::{Confidence, Source};

use crate::args::{FixArgs, InputArgs};
use crate::console::{Console, Outcome, counted, quietly, say};
use crate::diff;
use crate::files::Target;
use crate::languages::Languages;
use crate::run::Run;

pub fn run(
    console: Console<'_>,
    args: &FixArgs,
    input: &InputArgs,
    languages: &Arc<dyn Languages>,
) -> anyhow::Result<Outcome> {
    let style = diff::Style { color: console.color, terminal: io::stdout().is_terminal() };
    let mut run = Run::new(console, &args.files, input, languages)?;
    let least = if args.unsafe_fixes { Confidence::Likely } else { Confidence::Sure };
    let fix = |input: &Target, language: &Language, source: Source| {
        ensure!(!(args.write && input.is_stdin), "--write needs a file, not standard input");
        let mended = Checker::new(language).mend_with(source.clone(), least);
        let mut diff = Vec::new();
        if mended.fixed() > 0 && args.write {
            replace(&input.path, source.bytes(), mended.source().bytes())?;
        } else if mended.fixed() > 0 {
            diff = diff::unified(&input.path, &source, mended.source(), style);
        }
        Ok((mended.fixed() + mended.remaining() > 0).then_some((
            mended.fixed(),
            mended.remaining(),
            mended.likely(),
            diff,
        )))
    };
    let (mut fixed, mut remaining, mut likely, mut changed) = (0, 0, 0, 0);
    let written = run.for_each(fix, |(file_fixed, file_remaining, file_likely, diff)| {
        (fixed, remaining) = (fixed + file_fixed, remaining + file_remaining);
        (likely, changed) = (likely + file_likely, changed + usize::from(file_fixed > 0));
        io::stdout().write_all(&diff)
    });
    if written.is_ok() {
        let (errors, files) = (counted(fixed, "error"), counted(run.done, "file"));
        let files =
            if (1..run.done).contains(&changed) { format!("{changed} of {files}") } else { files };
        let mut summary = match fixed {
            0 if run.done == 0 => "No files were checked.".into(),
            0 => format!("Nothing to fix automatically in {files}."),
            _ if args.write => format!("Fixed {errors} in {files}."),
            _ => format!("--write would fix {errors} in {files}."),
        };
        if remaining > 0 {
            summary += &format!(
                " {} to fix by hand: see `{} check`.",
                counted(remaining, "error"),
                console.name
            );
        }
        if likely > 0 {
            summary += &format!(" --unsafe-fixes would fix {likely} of them.");
        }
        say(&summary);
    }
    quietly(written)?;
    Ok(run.outcome(remaining + if args.write { 0 } else { fixed }))
}

/// Puts `new` in place of the file in one step, unless the file no longer holds `old`.
fn replace(path: &Path, old: &[u8], new: &[u8]) -> anyhow::Result<()> {
    // A symbolic link stays, and what it points to is replaced.
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    ensure!(metadata.is_file(), "--write needs a regular file");
    let folder = target.parent().context("the file is in no folder")?;
    let mut file = tempfile::Builder::new()
        .prefix(".onward")
        .tempfile_in(folder)
        .context("cannot write beside the file")?;
    file.write_all(new)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only a privileged user may give a file away. For others, keeping the group is the most.
        let _ = fchown(&file, Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| fchown(&file, None, Some(metadata.gid())));
    }
    file.as_file().set_permissions(metadata.permissions())?;
    file.as_file().sync_all()?;
    ensure!(
        fs::read(&target)? == old,
        "the file changed while it was being fixed, and was left alone"
    );
    file.persist(&target)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_changed_meanwhile_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.json");
        fs::write(&path, "[1 2 3]").unwrap();
        let error = replace(&path, b"[1 2]", b"[1, 2]").unwrap_err();
        assert!(error.to_string().contains("changed"));
        assert_eq!(fs::read(&path).unwrap(), b"[1 2 3]");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
