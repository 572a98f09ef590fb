//! Keeps what a generator made of a grammar, so that a second run need not wait for it.
//!
//! An entry holds all that it was made from, and a checksum. Any other entry is as good as none, and
//! so is any failure to read or write one.

use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, process};

use onward::Tables;
use onward::wire::{Reader, Writer};
use onward_check::image::{Image, StoredLexer, TokenNames};

const EXTENSION: &str = "tables";
/// Only this many entries are kept: those that were used last.
const KEPT: usize = 32;

/// The place of one grammar in the cache.
pub(crate) struct Entry {
    path: PathBuf,
    key: Vec<u8>,
}

impl Entry {
    /// The entry for these sources. Two builds of one version may lay tables out differently, so
    /// the key also tells this build from others.
    pub(crate) fn new(folder: &Path, sources: &[&str]) -> Option<Self> {
        let program = fs::metadata(env::current_exe().ok()?).ok()?;
        let build = format!(
            "{} {} {:?}",
            env!("CARGO_PKG_VERSION"),
            program.len(),
            program.modified().ok()?
        );
        let mut key = Writer::default();
        key.bytes(build);
        key.list(sources, Writer::bytes);
        Some(Self { path: folder.join(format!("{:016x}.{EXTENSION}", hash(&key.0))), key: key.0 })
    }

    /// The image has no name and no hints.
    pub(crate) fn load(&self) -> Option<Image> {
        let bytes = self.path.is_file().then(|| fs::read(&self.path).ok())??;
        let (body, sum) = bytes.split_last_chunk()?;
        if *sum != hash(body).to_le_bytes() {
            return None;
        }
        let input = &mut Reader(body.strip_prefix(&self.key[..])?);
        let lexer = StoredLexer::read(input, Tables::MAX_COUNT + 1)?;
        let tokens = input.list(TokenNames::read)?;
        if let Ok(file) = fs::File::open(&self.path) {
            // An entry in use stays among the newest, where that can be noted.
            let _ = file.set_modified(std::time::SystemTime::now());
        }
        let tables = Tables::copied_from_embedded(input.0).ok()?;
        Some(Image { name: String::new(), tables, tokens, hints: String::new(), lexer })
    }

    /// The entry appears whole or not at all.
    pub(crate) fn store(&self, image: &Image) {
        let mut out = Writer(self.key.clone());
        image.lexer.write(&mut out);
        out.list(&image.tokens, |out, token| token.write(out));
        out.0.extend(image.tables.to_embedded());
        out.0.extend(hash(&out.0).to_le_bytes());

        let Some(folder) = self.path.parent() else { return };
        let draft = self.path.with_extension(format!("{}.{EXTENSION}", process::id()));
        let stored = fs::create_dir_all(folder)
            .and_then(|()| fs::write(&draft, out.0))
            .and_then(|()| fs::rename(&draft, &self.path));
        for path in stored.is_err().then_some(draft).into_iter().chain(oldest(folder)) {
            // Another run may have been quicker.
            let _ = fs::remove_file(path);
        }
    }
}

/// The entries beyond those that are kept.
fn oldest(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let files = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut entries: Vec<_> = (files
        .filter(|it| it.path().extension().is_some_and(|it| it == EXTENSION)))
    .filter_map(|it| Some((it.metadata().ok()?.modified().ok()?, it.path())))
    .collect();
    entries.sort_unstable();
    entries.into_iter().rev().skip(KEPT).map(|entry| entry.1)
}

fn hash(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}
