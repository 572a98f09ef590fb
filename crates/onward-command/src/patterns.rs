//! Absolute paths, and patterns for them.

use std::path::{Component, Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};

/// The current folder.
#[derive(Clone, Debug)]
pub struct Here(pub PathBuf);

impl Default for Here {
    fn default() -> Self {
        Self(std::env::current_dir().unwrap_or_default())
    }
}

impl Here {
    /// `path` from the root, with no `.` or `..`. Links are not followed.
    pub fn absolute(&self, path: &Path) -> PathBuf {
        let mut absolute = PathBuf::new();
        for part in self.0.join(path).components() {
            match part {
                Component::ParentDir => _ = absolute.pop(),
                _ => absolute.push(part),
            }
        }
        absolute
    }
}

/// Lines of a .gitignore that exclude paths, and the absolute path of the folder that they count from.
pub struct Patterns {
    lines: Gitignore,
    pub root: PathBuf,
}

impl Patterns {
    pub fn new<'a>(
        lines: impl IntoIterator<Item = &'a str>,
        root: &Path,
    ) -> Result<Self, ignore::Error> {
        let mut builder = GitignoreBuilder::new("");
        for line in lines {
            // People write `./a` where .gitignore has `/a`.
            builder.add_line(None, if line.starts_with("./") { &line[1..] } else { line })?;
        }
        Ok(Self { lines: builder.build()?, root: root.into() })
    }

    /// Whether they match `path` or a folder that it lies in. As in git, no `!` brings back what lies in
    /// an excluded folder: with `gen/` and `!gen/a`, that file stays excluded.
    pub fn covers(&self, path: &Path, is_folder: bool) -> bool {
        !self.lines.is_empty()
            && (self.relative(path).ancestors().enumerate())
                .any(|(up, it)| it.file_name().is_some() && self.matches(it, is_folder || up > 0))
    }

    /// Whether they match this very path, which counts from the root.
    pub(crate) fn matches(&self, relative: &Path, is_folder: bool) -> bool {
        self.lines.matched(relative, is_folder).is_ignore()
    }

    /// A path outside the root starts with `..`, so that only patterns with no slash can match it.
    fn relative(&self, path: &Path) -> PathBuf {
        let shared =
            path.components().zip(self.root.components()).take_while(|(a, b)| a == b).count();
        let up = (shared < self.root.components().count()).then_some(Component::ParentDir);
        let down = path.components().skip(shared).filter(|it| matches!(it, Component::Normal(_)));
        up.into_iter().chain(down).collect()
    }
}

/// Patterns that take files into a language.
pub struct FilePatterns {
    all: Patterns,
    /// Those that can also take a whole folder. `*.conf` cannot: it is about the names of files.
    folders: Patterns,
    /// The parts of the patterns that are hidden names, such as `.vscode` of `.vscode/*.json`.
    hidden_names: Patterns,
    /// The patterns that have such a part.
    hidden: Patterns,
}

impl FilePatterns {
    pub fn new(lines: &[&str], root: &Path) -> Result<Self, ignore::Error> {
        let is_by_extension = |line: &str| {
            let name = line.rsplit('/').next().unwrap_or_default();
            name.split_once(['*', '?']).is_some_and(|(_, rest)| rest.contains('.'))
        };
        let hidden_parts = |line| {
            str::split(line, '/').filter(|it| it.starts_with('.') && !matches!(*it, "." | ".."))
        };
        let lines = || lines.iter().copied();
        Ok(Self {
            all: Patterns::new(lines(), root)?,
            folders: Patterns::new(lines().filter(|it| !is_by_extension(it)), root)?,
            // A part need not be a pattern by itself, as `.{a` of `.{a/b,c}` is not.
            hidden_names: Patterns::new(lines().flat_map(hidden_parts), root)
                .or_else(|_| Patterns::new([".*"], root))?,
            hidden: Patterns::new(lines().filter(|it| hidden_parts(it).next().is_some()), root)?,
        })
    }

    /// Whether they take a file. A pattern for the file itself decides, or else one for the nearest folder.
    pub fn takes(&self, path: &Path) -> bool {
        let relative = self.all.relative(path);
        let folders = relative.ancestors().skip(1).filter(|it| it.file_name().is_some());
        let mut verdicts = std::iter::once(self.all.lines.matched(&relative, false))
            .chain(folders.map(|it| self.folders.lines.matched(it, true)));
        verdicts.find(|it| !it.is_none()).is_some_and(|it| it.is_ignore())
    }

    /// Whether a pattern has the name of this hidden file or folder.
    pub fn names_hidden(&self, path: &Path) -> bool {
        path.file_name().is_some_and(|name| self.hidden_names.matches(name.as_ref(), false))
    }

    /// Whether a pattern with a hidden name in it matches a file. `*.json` has none.
    pub fn takes_hidden(&self, path: &Path) -> bool {
        self.hidden.covers(path, false)
    }
}
