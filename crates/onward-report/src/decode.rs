//! Bytes to text, and text offsets back to byte offsets.

use std::ops::Range;

use crate::encoding::{Encoding, Scheme, windows_1252};

/// From here on, `text_width` bytes of text stand for `file_width` bytes of the file.
#[derive(Clone, Copy, Debug)]
struct Run {
    text: usize,
    file: usize,
    text_width: usize,
    file_width: usize,
}

/// The text of a file that is not plain UTF-8.
#[derive(Clone, Debug, Default)]
pub(crate) struct Decoded {
    pub(crate) text: String,
    /// The text that stands for bytes which are not valid in the encoding.
    pub(crate) invalid: Vec<Range<usize>>,
    runs: Vec<Run>,
    file_len: usize,
}

impl Decoded {
    pub(crate) fn new(bytes: &[u8], encoding: Encoding) -> Self {
        let mut decoded = Self::default();
        match encoding.0 {
            Scheme::Utf8 => decoded.read_mixed(bytes),
            Scheme::Utf16Le => decoded.read_utf16(bytes, u16::from_le_bytes),
            Scheme::Utf16Be => decoded.read_utf16(bytes, u16::from_be_bytes),
            #[cfg(feature = "encodings")]
            Scheme::Legacy(encoding) => decoded.read(bytes, encoding),
        }
        decoded
    }

    /// Reads UTF-8, and each byte that is not as Windows-1252. That covers Latin-1 files, and
    /// files that were edited in both.
    fn read_mixed(&mut self, bytes: &[u8]) {
        for chunk in bytes.utf8_chunks() {
            self.push(chunk.valid(), chunk.valid().len());
            for &byte in chunk.invalid() {
                self.push_invalid(windows_1252(byte).encode_utf8(&mut [0; 4]), 1);
            }
        }
    }

    fn read_utf16(&mut self, bytes: &[u8], unit: fn([u8; 2]) -> u16) {
        for read in char::decode_utf16(bytes.chunks_exact(2).map(|it| unit([it[0], it[1]]))) {
            match read {
                Ok(c) => self.push(c.encode_utf8(&mut [0; 4]), 2 * c.len_utf16()),
                Err(_) => self.push_invalid("\u{FFFD}", 2),
            }
        }
        if self.file_len < bytes.len() {
            self.push_invalid("\u{FFFD}", 1);
        }
    }

    /// Feeds the decoder byte by byte, to learn which bytes make each character.
    #[cfg(feature = "encodings")]
    fn read(&mut self, bytes: &[u8], encoding: &'static encoding_rs::Encoding) {
        let mut decoder = encoding.new_decoder_without_bom_handling();
        let (mut piece, mut fed) = (String::with_capacity(32), 0);
        loop {
            let last = fed == bytes.len();
            let input = &bytes[fed..bytes.len().min(fed + 1)];
            piece.clear();
            let (result, read) =
                decoder.decode_to_string_without_replacement(input, &mut piece, last);
            fed += read;
            if !piece.is_empty() {
                self.push(&piece, fed - self.file_len);
            }
            match result {
                encoding_rs::DecoderResult::Malformed(_, after) => {
                    let width = (fed - usize::from(after)).saturating_sub(self.file_len);
                    self.push_invalid("\u{FFFD}", width);
                }
                _ if last => return,
                _ => {}
            }
        }
    }

    fn push(&mut self, text: &str, file_bytes: usize) {
        let widths = if text.len() == file_bytes { (1, 1) } else { (text.len(), file_bytes) };
        if self.runs.last().is_none_or(|run| (run.text_width, run.file_width) != widths) {
            let (text_width, file_width) = widths;
            self.runs.push(Run {
                text: self.text.len(),
                file: self.file_len,
                text_width,
                file_width,
            });
        }
        self.text.push_str(text);
        self.file_len += file_bytes;
    }

    fn push_invalid(&mut self, text: &str, file_bytes: usize) {
        let start = self.text.len();
        self.push(text, file_bytes);
        match self.invalid.last_mut() {
            Some(last) if last.end == start => last.end = self.text.len(),
            _ => self.invalid.push(start..self.text.len()),
        }
    }

    pub(crate) fn text_offset(&self, offset: usize) -> usize {
        let runs = &self.runs[..self.runs.partition_point(|run| run.file <= offset)];
        runs.last().map_or(0, |run| {
            run.text + (offset - run.file) / run.file_width.max(1) * run.text_width
        })
    }

    pub(crate) fn file_offset(&self, offset: usize) -> usize {
        let runs = &self.runs[..self.runs.partition_point(|run| run.text <= offset)];
        runs.last()
            .map_or(0, |run| run.file + (offset - run.text) / run.text_width * run.file_width)
    }
}
