//! Real files as a source of tokens. They are read when drawn, so memory stays flat.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ignore::WalkBuilder;
use onward::Token;
use onward_check::{Lexer, Source};
use rand::prelude::*;

/// Larger files are left out.
const MAX_BYTES: u64 = 4 << 20;

pub(crate) struct Corpus<'a> {
    lexer: &'a dyn Lexer,
    /// Sorted, and never empty.
    files: Vec<PathBuf>,
}

impl<'a> Corpus<'a> {
    /// The files under `root` that are `wanted`, not hidden and not empty.
    pub(crate) fn new(
        root: &Path,
        lexer: &'a dyn Lexer,
        wanted: impl Fn(&Path) -> bool,
    ) -> Result<Self> {
        let mut files = Vec::new();
        // Ignore files do not count, since a corpus often lies in an ignored folder.
        for entry in WalkBuilder::new(root).standard_filters(false).hidden(true).build() {
            let path = entry.context("cannot read the corpus")?.into_path();
            let fits = |file: fs::Metadata| file.is_file() && (1..=MAX_BYTES).contains(&file.len());
            if wanted(&path) && path.metadata().is_ok_and(fits) {
                files.push(path);
            }
        }
        files.sort();
        let (root, limit) = (root.display(), MAX_BYTES >> 20);
        ensure!(!files.is_empty(), "{root} has no file in this language of up to {limit} MiB");
        Ok(Self { lexer, files })
    }

    pub(crate) fn random_file(&self, rng: &mut impl Rng) -> Result<Vec<Token>> {
        let path = &self.files[rng.random_range(0..self.files.len())];
        let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(self.lexer.tokens(Source::decode(bytes, None).text()))
    }
}
