//! Finding the files to work on.

use std::collections::{HashMap, HashSet};
use std::ffi::OsStr;
use std::fs;
use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};

use anyhow::Context;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use ignore::{WalkBuilder, WalkState};
use onward_check::Language;
use onward_report::{Encoding, Source};

use crate::args::{FileArgs, InputArgs};
use crate::languages::{Choice, Languages, Occasion};
use crate::patterns::{Here, Patterns, gitignore_line};
use crate::reading;

const MAX_WALKERS: usize = 12;

/// A file with its language.
pub(crate) type Job = (Target, Arc<Language>);

/// A file to work on, or standard input.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Target {
    /// What the output calls it.
    pub path: PathBuf,
    pub is_stdin: bool,
}

impl Target {
    pub fn named(path: &Path, args: &InputArgs) -> Self {
        let is_stdin = path == Path::new("-");
        let name = || args.stdin_filename.clone().unwrap_or_else(|| "<stdin>".into());
        Self { path: if is_stdin { name() } else { path.into() }, is_stdin }
    }

    pub fn read(&self, encoding: Option<Encoding>) -> anyhow::Result<Source> {
        if self.is_stdin {
            reading::read_all(io::stdin(), 0, encoding)
        } else {
            reading::read(&self.path, encoding)
        }
    }
}

/// The jobs in path order, each file once, and what went wrong in looking for them.
pub(crate) fn find(
    args: &FileArgs,
    input: &InputArgs,
    languages: &Arc<dyn Languages>,
) -> anyhow::Result<(Vec<Job>, Vec<anyhow::Error>)> {
    let mut excluded = GitignoreBuilder::new(".");
    for pattern in &args.exclude {
        excluded
            .add_line(None, gitignore_line(pattern))
            .with_context(|| format!("--exclude {pattern}"))?;
    }
    let here = Here::default();
    let excluded = Patterns { lines: excluded.build()?, root: here.absolute(Path::new(".")) };
    let mut named: Vec<_> = args.paths.iter().map(|path| Target::named(path, input)).collect();
    named.retain(|it| {
        !args.force_exclude || !excluded.covers(&here.absolute(&it.path), it.path.is_dir())
    });
    let walk = |root: &Path| walk(root, &excluded.lines, languages, args.threads);
    let (found, mut troubles) = gather(named, walk);

    let mut jobs = Vec::new();
    for Found { target, is_named, .. } in found {
        let occasion = if is_named { Occasion::Named } else { Occasion::Found };
        match languages.choose(&here.absolute(&target.path), &target.path, occasion) {
            Ok(Choice::Check { language, .. }) => jobs.push((target, language)),
            Ok(Choice::Skip(_)) => {}
            Err(error) => troubles.push(error),
        }
    }
    troubles.sort_by_cached_key(ToString::to_string);
    troubles.dedup_by_key(|trouble| trouble.to_string());
    Ok((jobs, troubles))
}

/// Puts the files of each folder in its place.
fn gather(
    named: Vec<Target>,
    walk: impl Fn(&Path) -> mpsc::IntoIter<Result<Found, ignore::Error>>,
) -> (Vec<Found>, Vec<anyhow::Error>) {
    let (mut found, mut troubles) = (Vec::new(), Vec::new());
    let is_alone = named.len() == 1;
    for target in named {
        if target.is_stdin {
            found.push(Found { target, is_link: false, is_named: true });
            continue;
        }
        let path = &target.path;
        match fs::metadata(path) {
            Ok(metadata) if metadata.is_dir() => {
                for entry in walk(path) {
                    match entry {
                        Ok(file) => found.push(file),
                        Err(error) => troubles.push(error.into()),
                    }
                }
            }
            Ok(_) => found.push(Found { is_link: path.is_symlink(), target, is_named: true }),
            Err(error) => {
                troubles.push(anyhow::Error::from(error).context(path.display().to_string()))
            }
        }
    }
    // One walk meets no file twice, unless by a link.
    if !is_alone || found.iter().any(|file| file.is_link) {
        drop_repeats(&mut found);
    }
    // Byte order, which is much quicker than comparing paths part by part.
    found.sort_unstable_by(|a, b| a.target.path.as_os_str().cmp(b.target.path.as_os_str()));
    (found, troubles)
}

/// One name for a file, which may have others.
struct Found {
    target: Target,
    is_link: bool,
    /// Whether the command line has it, and not just its folder.
    is_named: bool,
}

impl Found {
    /// The least is the best name: a file's own before a link's, and then the shortest.
    fn rank(&self) -> (bool, usize, &OsStr, bool) {
        let name = self.target.path.as_os_str();
        (self.is_link, name.len(), name, !self.is_named)
    }
}

/// Keeps the best name of each file. Hard links count as different files, since a fix parts them.
fn drop_repeats(found: &mut Vec<Found>) {
    found.sort_unstable_by(|a, b| a.rank().cmp(&b.rank()));
    // The system is asked once for each folder and link, not for each file.
    let mut folders = HashMap::new();
    let mut real_path = |path: &Path, is_link: bool| {
        if is_link && let Ok(real) = fs::canonicalize(path) {
            return Some(real);
        }
        let folder = folders
            .entry(path.parent()?.as_os_str().to_owned())
            .or_insert_with_key(|folder| fs::canonicalize(Path::new(".").join(folder)).ok());
        Some(folder.as_ref()?.join(path.file_name()?))
    };
    let mut seen = HashSet::with_capacity(found.len());
    found.retain(|Found { target, is_link, .. }| {
        let real = || real_path(&target.path, *is_link).unwrap_or_else(|| target.path.clone());
        // A link may have a language that the name of its file does not tell.
        let real = (!target.is_stdin).then(real).map(PathBuf::into_os_string);
        seen.insert((real, target.path.extension().map(OsStr::to_ascii_lowercase)))
    });
}

/// The files in a folder, in no order, but for hidden, ignored and excluded ones. Links to files count, and links
/// to folders are not followed.
fn walk(
    root: &Path,
    excluded: &Gitignore,
    languages: &Arc<dyn Languages>,
    threads: Option<NonZeroUsize>,
) -> mpsc::IntoIter<Result<Found, ignore::Error>> {
    // Inside a repository, .gitignore files above its top do not apply. Outside one, all do.
    let absolute = fs::canonicalize(root).unwrap_or_default();
    let in_repository = absolute.ancestors().any(|folder| folder.join(".git").exists());
    let mut walk = WalkBuilder::new(root);
    walk.require_git(in_repository).git_global(false).ignore(false);
    let (top, excluded, languages) = (root.to_owned(), excluded.clone(), Arc::clone(languages));
    let here = Here::default();
    walk.filter_entry(move |entry| {
        let is_dir = entry.file_type().is_some_and(|kind| kind.is_dir());
        // A pattern with a slash may be meant from here, or from the folder that was named.
        let spellings = || [entry.path(), entry.path().strip_prefix(&top).unwrap_or(entry.path())];
        let by_flag = !excluded.is_empty()
            && spellings().iter().any(|it| excluded.matched(it, is_dir).is_ignore());
        !(by_flag || is_dir && languages.excludes_folder(&here.absolute(entry.path())))
    });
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
    let file = |entry: ignore::DirEntry| Found {
        is_link: entry.path_is_symlink(),
        is_named: false,
        target: Target { path: path(entry), is_stdin: false },
    };
    let (sender, found) = mpsc::channel();
    walk.threads(threads.map_or(0, |threads| threads.get().min(MAX_WALKERS))).build_parallel().run(
        || {
            Box::new(|entry| {
                if entry.as_ref().ok().is_none_or(is_file) {
                    // The receiver outlives the walk.
                    let _ = sender.send(entry.map(file));
                }
                WalkState::Continue
            })
        },
    );
    found.into_iter()
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::symlink;

    use super::*;

    /// The files found for some names in a small tree, and the number of troubles.
    fn found(names: &[&str]) -> (Vec<String>, usize) {
        let folder = tempfile::tempdir().unwrap();
        let root = format!("{}/", folder.path().display());
        let at = |name: &str| PathBuf::from(format!("{root}{name}"));
        for name in ["src", "links"] {
            fs::create_dir(at(name)).unwrap();
        }
        fs::write(at("src/b"), "").unwrap();
        fs::hard_link(at("src/b"), at("src/c")).unwrap();
        for (link, to) in [("src/a", "b"), ("links/b", "../src/b"), ("links/x", "no"), ("s", "src")]
        {
            symlink(to, at(link)).unwrap();
        }
        let named = names.iter().map(|name| Target { path: at(name), is_stdin: false }).collect();
        let (found, troubles) = gather_all(named);
        let name = |it: &Found| it.target.path.to_string_lossy().replacen(&root, "", 1);
        (found.iter().map(name).collect(), troubles.len())
    }

    fn gather_all(named: Vec<Target>) -> (Vec<Found>, Vec<anyhow::Error>) {
        let command = crate::Command::new("test", onward_check::example::nested());
        let languages: Arc<dyn Languages> = Arc::new(command);
        gather(named, |root| walk(root, &Gitignore::empty(), &languages, None))
    }

    #[test]
    fn a_file_named_twice_is_found_once_by_its_best_name() {
        for other in ["src/b", "./src/b", "src//b", "links/../src/b", "src/a", "links/b"] {
            assert_eq!(found(&[other, "src/b"]).0, ["src/b"]);
            assert_eq!(found(&["src", other]).0, ["src/b", "src/c"]);
        }
        assert_eq!(found(&["src", "s"]).0, ["s/b", "s/c"]);
    }

    #[test]
    fn a_link_counts_only_if_its_file_is_not_found() {
        assert_eq!(found(&["src"]).0, ["src/b", "src/c"]);
        assert_eq!(found(&["links", "./links"]).0, ["links/b", "links/x"]);
    }

    #[test]
    fn a_missing_file_is_a_trouble() {
        assert_eq!(found(&["no", "src/b"]), (vec!["src/b".to_owned()], 1));
    }

    #[test]
    fn standard_input_is_read_once_and_is_not_the_file_of_its_name() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let named =
            [true, false, true].map(|is_stdin| Target { path: file.path().into(), is_stdin });
        assert_eq!(gather_all(named.into()).0.len(), 2);
    }
}
