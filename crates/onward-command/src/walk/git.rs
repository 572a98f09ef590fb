//! What git says of a path: whether it is ignored, and whether it is tracked all the same.

use std::cell::OnceCell;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::rc::Rc;

use ignore::Match;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use onward_report::Source;

/// The ignore files that hold in one folder, and the repository that it lies in. All paths are absolute.
#[derive(Clone, Default)]
pub(super) struct Rules {
    /// Outermost first, each with the folder that its patterns count from.
    files: Vec<Rc<(PathBuf, Gitignore)>>,
    repository: Option<Rc<Repository>>,
}

struct Repository {
    top: PathBuf,
    /// The paths in its index, in byte order, or why git did not list them.
    tracked: OnceCell<Result<Vec<Vec<u8>>, String>>,
}

impl Rules {
    /// Those that the folders above `folder` give. There are none unless one repository holds both.
    pub(super) fn above(folder: &Path) -> Self {
        let Some(top) = folder.ancestors().position(|it| it.join(".git").exists()) else {
            return Self::default();
        };
        let outer: Vec<_> = folder.ancestors().take(top + 1).skip(1).collect();
        let inside = |rules: Self, (depth, it): (usize, &&Path)| rules.inside(it, depth == 0, true);
        outer.iter().rev().enumerate().fold(Self::default(), inside)
    }

    /// The rules in a folder that these rules hold around. At the top of a repository they start afresh.
    pub(super) fn inside(&self, folder: &Path, is_top: bool, may_have_file: bool) -> Self {
        let mut rules = if is_top { Self::default() } else { self.clone() };
        let mut read = |file: PathBuf| {
            rules.files.extend(patterns(&file).map(|it| Rc::new((folder.to_owned(), it))));
        };
        if is_top {
            read(git_folder(folder).join("info/exclude"));
        }
        if may_have_file {
            read(folder.join(".gitignore"));
        }
        if is_top {
            rules.repository =
                Some(Rc::new(Repository { top: folder.into(), tracked: OnceCell::new() }));
        }
        rules
    }

    pub(super) fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    /// The pattern that ignores this very path, and the file that has it.
    pub(super) fn ignoring(&self, path: &Path, is_folder: bool) -> Option<(&str, &Path)> {
        let mut verdicts =
            self.files.iter().rev().filter_map(|file| {
                Some(file.1.matched(path.strip_prefix(&file.0).ok()?, is_folder))
            });
        match verdicts.find(|it| !it.is_none())? {
            Match::Ignore(it) => Some((it.original(), it.from()?)),
            _ => None,
        }
    }

    /// Whether git tracks this file, or any in this folder. It is asked at the first such question.
    pub(super) fn tracks(&self, path: &Path) -> Result<bool, String> {
        let Some(Repository { top, tracked }) = self.repository.as_deref() else {
            return Ok(false);
        };
        let tracked = tracked.get_or_init(|| list_tracked(top)).as_ref().map_err(String::clone)?;
        let parts = path.strip_prefix(top).unwrap_or(path).iter();
        let file = Vec::from_iter(parts.map(|it| it.as_encoded_bytes())).join(&b'/');
        let folder = [&file[..], b"/"].concat();
        let next = tracked.get(tracked.partition_point(|it| *it < folder));
        Ok(tracked.binary_search(&file).is_ok() || next.is_some_and(|it| it.starts_with(&folder)))
    }
}

fn list_tracked(top: &Path) -> Result<Vec<Vec<u8>>, String> {
    let mut git = Command::new("git");
    // A repository's own configuration could name a program to run for that. In a hook, the variables
    // are those of the outer repository.
    git.args(["-c", "core.fsmonitor=false", "-C"]).arg(top).args(["ls-files", "-z"]);
    git.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE").env_remove("GIT_INDEX_FILE");
    let cause = match git.stdin(Stdio::null()).output() {
        Ok(output) if output.status.success() => {
            let mut all = Vec::from_iter(output.stdout.split(|&it| it == 0).map(Vec::from));
            all.sort_unstable();
            return Ok(all);
        }
        Ok(output) => String::from_utf8_lossy(&output.stderr).lines().take(1).collect(),
        Err(error) => error.to_string(),
    };
    Err(format!(
        "ignored files in {} are skipped even if git tracks them, since `git ls-files` fails: {cause}",
        top.display()
    ))
}

/// In a submodule or a second working tree, `.git` is a file that leads to the folder.
fn git_folder(top: &Path) -> PathBuf {
    let follow = |folder: &Path, file: &str| {
        let text = fs::read_to_string(folder.join(file)).ok()?;
        Some(folder.join(text.trim_start_matches("gitdir:").trim()))
    };
    let own = follow(top, ".git").unwrap_or_else(|| top.join(".git"));
    follow(&own, "commondir").unwrap_or(own)
}

/// As in git, a file that cannot be read has no patterns, and a malformed pattern matches nothing.
fn patterns(file: &Path) -> Option<Gitignore> {
    let source = Source::decode(file.is_file().then(|| fs::read(file).ok())??, None);
    let mut builder = GitignoreBuilder::new("");
    builder.allow_unclosed_class(false);
    // No path has two slashes in a row.
    for line in source.text().split(['\n', '\r']).filter(|it| !it.contains("//")) {
        let _ = builder.add_line(Some(file.into()), &with_plain_braces(line));
    }
    builder.build().ok().filter(|it| !it.is_empty())
}

/// To git `{a,b}` is that very name, while the `ignore` crate would read it as a choice.
fn with_plain_braces(line: &str) -> String {
    let (mut escaped, mut after_backslash) = (String::new(), false);
    for c in line.chars() {
        escaped.extend((matches!(c, '{' | '}') && !after_backslash).then_some('\\'));
        escaped.push(c);
        after_backslash = c == '\\' && !after_backslash;
    }
    escaped
}
