//! Reading the files that a language is made of.

use std::fmt::{self, Display};
use std::fs::File;
use std::io::Read;
use std::path::Path;

use onward_report::Source;

/// The largest grammar, report, lexer or hints file that is read.
const MAX_BYTES: u64 = 256 << 20;

/// Why a grammar could not be loaded. The message names the file and the cause.
#[derive(Clone, Debug)]
pub struct LoadError(pub(crate) String);

impl LoadError {
    pub(crate) fn new(path: &Path, cause: impl Display) -> Self {
        Self(format!("{}: {cause}", path.display()))
    }
}

impl Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for LoadError {}

/// A file's text with LF line ends, however it was saved.
pub(crate) fn read(path: &Path) -> Result<String, LoadError> {
    Ok(Source::decode(read_bytes(path)?, None).text().replace("\r\n", "\n").replace('\r', "\n"))
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, LoadError> {
    let too_large = || {
        LoadError::new(
            path,
            format!("this file is larger than {} MiB, which is the limit", MAX_BYTES >> 20),
        )
    };
    let file = File::open(path).map_err(|error| LoadError::new(path, error))?;
    if file.metadata().is_ok_and(|metadata| metadata.len() > MAX_BYTES) {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    file.take(MAX_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| LoadError::new(path, error))?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(too_large());
    }
    Ok(bytes)
}
