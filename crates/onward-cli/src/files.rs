//! Finding files and reading them.

use std::fs;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::mpsc;

use anyhow::{Context, ensure};
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use ignore::{WalkBuilder, WalkState};
use onward_report::{Encoding, Source};

use crate::args::{FileArgs, LanguageArgs};
use crate::languages::Languages;

/// The largest file that is checked.
const MAX_BYTES: u64 = 1 << 30;
const MAX_WALKERS: usize = 12;

/// A file to work on, or standard input.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Target {
    /// What the output calls it.
    pub(crate) path: PathBuf,
    pub(crate) is_stdin: bool,
}

impl Target {
    pub(crate) fn named(path: &Path, args: &LanguageArgs) -> Self {
        let is_stdin = path == Path::new("-");
        let name = || args.stdin_filename.clone().unwrap_or_else(|| "<stdin>".into());
        Self { path: if is_stdin { name() } else { path.into() }, is_stdin }
    }

    pub(crate) fn read(&self, encoding: Option<Encoding>) -> anyhow::Result<Source> {
        let check = |len| {
            ensure!(
                len <= MAX_BYTES,
                "this file is larger than {} GiB, which is the limit",
                MAX_BYTES >> 30
            );
            Ok(())
        };
        let mut bytes = Vec::new();
        if self.is_stdin {
            io::stdin().take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
        } else {
            let file = fs::File::open(&self.path)?;
            let len = file.metadata()?.len();
            check(len)?;
            // One more, so that finding the end needs no second buffer.
            bytes.reserve_exact(len as usize + 1);
            file.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
        }
        check(bytes.len() as u64)?;
        Ok(Source::decode(bytes, encoding))
    }
}

/// The inputs in path order, and what went wrong in looking for them.
pub(crate) fn find(
    args: &FileArgs,
    language_args: &LanguageArgs,
    languages: &Languages,
) -> anyhow::Result<(Vec<Target>, Vec<anyhow::Error>)> {
    let mut excluded = GitignoreBuilder::new(".");
    for pattern in &args.exclude {
        let line = pattern.strip_prefix("./").map_or(pattern.clone(), |rest| format!("/{rest}"));
        excluded.add_line(None, &line).with_context(|| format!("--exclude {pattern}"))?;
    }
    let excluded = excluded.build()?;
    let (mut inputs, mut troubles) = (Vec::new(), Vec::new());
    for path in &args.paths {
        let input = Target::named(path, language_args);
        match if input.is_stdin {
            Ok(false)
        } else {
            fs::metadata(path).map(|found| found.is_dir())
        } {
            Ok(false) => inputs.push(input),
            Ok(true) => {
                for entry in walk(path, &excluded, args.threads) {
                    match entry {
                        Ok(path) if languages.wants(&path) => {
                            inputs.push(Target { path, is_stdin: false })
                        }
                        Ok(_) => {}
                        Err(error) => troubles.push(error.into()),
                    }
                }
            }
            Err(error) => {
                troubles.push(anyhow::Error::from(error).context(path.display().to_string()))
            }
        }
    }
    // Byte order, which is much quicker than comparing paths part by part.
    inputs.sort_unstable_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
    inputs.dedup();
    troubles.sort_by_cached_key(ToString::to_string);
    Ok((inputs, troubles))
}

/// The files in a folder, in no order, but for hidden, ignored and excluded ones. Links to files count, and links
/// to folders are not followed.
fn walk(
    root: &Path,
    excluded: &Gitignore,
    threads: Option<NonZeroUsize>,
) -> mpsc::IntoIter<Result<PathBuf, ignore::Error>> {
    // Inside a repository, .gitignore files above its top do not apply. Outside one, all do.
    let absolute = fs::canonicalize(root).unwrap_or_default();
    let in_repository = absolute.ancestors().any(|folder| folder.join(".git").exists());
    let mut walk = WalkBuilder::new(root);
    walk.require_git(in_repository).git_global(false).ignore(false);
    if !excluded.is_empty() {
        let (root, excluded) = (root.to_owned(), excluded.clone());
        walk.filter_entry(move |entry| {
            // A pattern with a slash may be meant from here, or from the folder that was named.
            let spellings =
                [entry.path(), entry.path().strip_prefix(&root).unwrap_or(entry.path())];
            let is_dir = entry.file_type().is_some_and(|kind| kind.is_dir());
            !spellings.iter().any(|path| excluded.matched(path, is_dir).is_ignore())
        });
    }
    let is_file = |entry: &ignore::DirEntry| {
        // A broken link counts, so that it is reported.
        let leads_to_file =
            || fs::metadata(entry.path()).ok().is_none_or(|target| target.is_file());
        entry.file_type().is_some_and(|kind| kind.is_file() || kind.is_symlink() && leads_to_file())
    };
    let strip_dot = root == Path::new(".");
    let path = |entry: ignore::DirEntry| match entry.path().strip_prefix(".") {
        Ok(path) if strip_dot => path.to_owned(),
        _ => entry.into_path(),
    };
    let (sender, found) = mpsc::channel();
    walk.threads(threads.map_or(0, |threads| threads.get().min(MAX_WALKERS))).build_parallel().run(
        || {
            Box::new(|entry| {
                if entry.as_ref().ok().is_none_or(is_file) {
                    // The receiver outlives the walk.
                    let _ = sender.send(entry.map(path));
                }
                WalkState::Continue
            })
        },
    );
    found.into_iter()
}
