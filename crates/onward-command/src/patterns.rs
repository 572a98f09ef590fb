//! Absolute paths, and patterns for them.

use std::path::{Component, Path, PathBuf};

use ignore::gitignore::Gitignore;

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

/// Lines of a .gitignore, and the absolute path of the folder that they count from.
pub struct Patterns {
    pub lines: Gitignore,
    pub root: PathBuf,
}

impl Patterns {
    /// Whether they match `path` or a folder that it lies in. Outside the root, only those with no
    /// slash can.
    pub fn covers(&self, path: &Path, is_folder: bool) -> bool {
        if self.lines.is_empty() {
            return false;
        }
        let shared =
            path.components().zip(self.root.components()).take_while(|(a, b)| a == b).count();
        let up = (shared < self.root.components().count()).then_some(Component::ParentDir);
        let down = path.components().skip(shared).filter(|it| matches!(it, Component::Normal(_)));
        let relative: PathBuf = up.into_iter().chain(down).collect();
        self.lines.matched_path_or_any_parents(relative, is_folder).is_ignore()
    }
}

/// People write `./a` where .gitignore has `/a`.
pub fn gitignore_line(pattern: &str) -> &str {
    if pattern.starts_with("./") { &pattern[1..] } else { pattern }
}
