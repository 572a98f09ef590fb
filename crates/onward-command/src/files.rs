//! Finding the files to work on.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::ffi::OsStr;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Context;
use onward_check::Language;
use onward_report::{Encoding, Source};

use crate::args::{FileArgs, InputArgs};
use crate::languages::{Choice, Languages, Occasion};
use crate::patterns::{Here, Patterns};
use crate::reading;
use crate::walk::Walk;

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

/// What the paths on the command line come to.
pub(crate) struct Selection {
    /// In path order, each file once.
    pub(crate) jobs: Vec<Job>,
    /// The files and folders that are left alone, with the reason, in no order.
    pub(crate) skipped: Vec<(PathBuf, Cow<'static, str>)>,
    pub(crate) troubles: Vec<anyhow::Error>,
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn select(
    args: &FileArgs,
    input: &InputArgs,
    languages: &dyn Languages,
) -> anyhow::Result<Selection> {
    let here = Here::default();
    let excluded =
        Patterns::new(args.exclude.iter().map(String::as_str), &here.0).context("--exclude")?;
    let (named, refused): (Vec<_>, _) =
        args.paths.iter().map(|path| Target::named(path, input)).partition(|it| {
            !args.force_exclude || !excluded.covers(&here.absolute(&it.path), it.path.is_dir())
        });
    let folders = named.iter().filter(|it| !it.is_stdin && it.path.is_dir());
    let folders = Vec::from_iter(folders.map(|it| here.absolute(&it.path)));
    let mut walk = Walk::new(args, &excluded, languages);
    let found = gather(named, &mut walk);

    let Walk { skipped, mut troubles, warnings, .. } = walk;
    let mut skipped = Vec::from_iter(skipped.into_iter().map(|(path, why)| (path, why.into())));
    skipped.extend(refused.into_iter().map(|it| (it.path, "--exclude matches it".into())));
    let mut jobs = Vec::new();
    for Found { target, occasion, .. } in found {
        match languages.choose(&here.absolute(&target.path), &target.path, occasion) {
            Ok(Choice::Check { language, .. }) => jobs.push((target, language)),
            Ok(Choice::Skip(reason)) => skipped.push((target.path, reason.into())),
            Err(error) => troubles.push(error),
        }
    }
    troubles.sort_by_cached_key(ToString::to_string);
    troubles.dedup_by_key(|trouble| trouble.to_string());
    let walked = if args.exclude.is_empty() { &folders[..] } else { &[] };
    let warnings = warnings.into_iter().chain(languages.warnings(walked)).collect();
    Ok(Selection { jobs, skipped, troubles, warnings })
}

/// Puts the files of each folder in its place.
fn gather(named: Vec<Target>, walk: &mut Walk<'_>) -> Vec<Found> {
    let (mut found, is_alone) = (Vec::new(), named.len() == 1);
    for target in named {
        let (path, occasion) = (&target.path, Occasion::Named);
        match (!target.is_stdin).then(|| fs::metadata(path)) {
            None => found.push(Found { target, is_link: false, occasion }),
            Some(Ok(metadata)) if metadata.is_dir() => {
                found.extend(walk.files(path).into_iter().map(|file| Found {
                    target: Target { path: file.path, is_stdin: false },
                    is_link: file.is_link,
                    occasion: if file.is_hidden { Occasion::Hidden } else { Occasion::Found },
                }));
            }
            Some(Ok(_)) => found.push(Found { is_link: path.is_symlink(), target, occasion }),
            Some(Err(error)) => {
                walk.troubles.push(anyhow::Error::from(error).context(path.display().to_string()))
            }
        }
    }
    // One walk meets no file twice, unless by a link.
    if !is_alone || found.iter().any(|file| file.is_link) {
        drop_repeats(&mut found);
    }
    // Byte order, which is much quicker than comparing paths part by part.
    found.sort_unstable_by(|a, b| a.target.path.as_os_str().cmp(b.target.path.as_os_str()));
    found
}

/// One name for a file, which may have others.
struct Found {
    target: Target,
    is_link: bool,
    occasion: Occasion<'static>,
}

impl Found {
    /// The least is the best name: a file's own before a link's, and then the shortest.
    fn rank(&self) -> (bool, bool, usize, &OsStr, bool) {
        let name = self.target.path.as_os_str();
        let is_hidden = self.occasion == Occasion::Hidden;
        (is_hidden, self.is_link, name.len(), name, self.occasion != Occasion::Named)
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
        let (args, excluded) = (FileArgs::default(), Patterns::new([], Path::new("")).unwrap());
        let mut walk = Walk::new(&args, &excluded, &command);
        (gather(named, &mut walk), walk.troubles)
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
