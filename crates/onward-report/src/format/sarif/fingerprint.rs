//! An identity for each result, by which a later run knows it again.

use std::collections::HashMap;

use crate::Diagnostic;
use crate::format::File;

/// How many bytes of a line count, on each side of the place.
const WINDOW: usize = 256;

/// How often each hash has occurred in a file.
#[derive(Default)]
pub(super) struct Fingerprints(HashMap<u64, usize>);

impl Fingerprints {
    /// A hash of the path, the code and the line without its spaces, and a count that tells equal
    /// ones apart. Lines may move and be indented anew, and messages may be reworded.
    pub(super) fn next(&mut self, file: File<'_>, diagnostic: &Diagnostic) -> String {
        let at = file.point(diagnostic.place()).start;
        let line = file.source.line_span(file.line_of(at));
        let near = line.start.max(at.saturating_sub(WINDOW))..line.end.min(at + WINDOW);
        let text = file.source.text()[file.fit(near)].split_ascii_whitespace();
        let parts = [file.path, "\n", diagnostic.code(), "\n"].into_iter().chain(text);
        let hash = fnv1a(parts.flat_map(str::bytes));
        let count = self.0.entry(hash).or_default();
        *count += 1;
        format!("{hash:016x}:{count}")
    }
}

/// Unlike the standard library's hash, this one is the same in every release.
fn fnv1a(bytes: impl Iterator<Item = u8>) -> u64 {
    const BASIS: u64 = 0xCBF2_9CE4_8422_2325;
    const PRIME: u64 = 0x0100_0000_01B3;
    bytes.fold(BASIS, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(PRIME))
}
