//! Reading a file to check.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::ensure;
use onward_report::{Encoding, Source};

/// The largest file that is checked.
pub(crate) const MAX_BYTES: u64 = 1 << 30;

pub fn read(path: &Path, encoding: Option<Encoding>) -> anyhow::Result<Source> {
    let file = File::open(path)?;
    // The length of a pipe can be that of what has come so far.
    let metadata = file.metadata()?;
    read_all(file, if metadata.is_file() { metadata.len() } else { 0 }, encoding)
}

/// `len` is the length of a regular file, or else 0.
pub(crate) fn read_all(
    mut input: impl Read,
    len: u64,
    encoding: Option<Encoding>,
) -> anyhow::Result<Source> {
    let check = |len| {
        ensure!(
            len <= MAX_BYTES,
            "this file is larger than {} GiB, which is the limit",
            MAX_BYTES >> 30
        );
        Ok(())
    };
    check(len)?;
    // One more, so that a read which gives `len` bytes has also found the end.
    let mut bytes = vec![0; len as usize + 1];
    let first = input.read(&mut bytes).ok();
    bytes.truncate(first.unwrap_or(0));
    // Any failure that lasts is met again here.
    if first != Some(len as usize) {
        input.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    }
    check(bytes.len() as u64)?;
    Ok(Source::decode(bytes, encoding))
}
