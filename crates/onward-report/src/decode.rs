//! Bytes to text, and text offsets back to byte offsets.

use std::fmt;
use std::ops::Range;

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A character encoding.
///
/// ```
/// use onward_report::Encoding;
///
/// assert_eq!(Encoding::for_name("utf8"), Some(Encoding::UTF_8));
/// assert_eq!(Encoding::for_name("MS932").unwrap().to_string(), "Shift_JIS");
/// assert_eq!(Encoding::for_name("EBCDIC"), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// UTF-8.
    pub const UTF_8: Self = Self(UTF_8);

    /// The encoding with this name in the WHATWG Encoding Standard, or in Java (`Cp1251`, `MS932`).
    pub fn for_name(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        let page = name.strip_prefix("cp").or_else(|| name.strip_prefix("ms"));
        let alias = match page {
            Some("932") => "shift_jis".into(),
            Some("936") => "gbk".into(),
            Some("949") => "euc-kr".into(),
            Some("950") => "big5".into(),
            Some(page) => format!("windows-{page}"),
            None => name.replace('_', "-").replace("latin-", "latin").replace("utf16", "utf-16"),
        };
        let find = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        find(&name).or_else(|| find(&alias)).map(Self)
    }

    /// The encoding that the bytes mark or show, and the length of the mark.
    pub(crate) fn detect(bytes: &[u8], given: Option<Self>) -> (Self, usize) {
        if let Some((encoding, bom)) = encoding_rs::Encoding::for_bom(bytes) {
            return (Self(encoding), bom);
        }
        (given.or_else(|| unmarked_utf16(bytes)).unwrap_or(Self::UTF_8), 0)
    }

    /// `text` in this encoding, unless it has a character that the encoding lacks.
    pub(crate) fn encode(self, text: &str) -> Option<Vec<u8>> {
        if self.0 == UTF_16LE {
            return Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        }
        if self.0 == UTF_16BE {
            return Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        let (bytes, _, lossy) = self.0.encode(text);
        (!lossy).then(|| bytes.into_owned())
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.name())
    }
}

/// Source code is mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<Encoding> {
    let sample = &bytes[..bytes.len().min(1024)];
    memchr::memchr(0, sample)?;
    let (units, _) = sample.as_chunks::<2>();
    let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let mostly = |low: usize| {
        let ascii = units.iter().filter(|unit| is_text(unit[low]) && unit[1 - low] == 0).count();
        units.len() >= 2 && ascii * 2 > units.len() && !units.contains(&[0, 0])
    };
    [UTF_16LE, UTF_16BE]
        .into_iter()
        .enumerate()
        .find(|&(low, _)| mostly(low))
        .map(|e| Encoding(e.1))
}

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
        if encoding == Encoding::UTF_8 {
            decoded.read_mixed(bytes);
        } else {
            decoded.read(bytes, encoding);
        }
        decoded
    }

    /// Reads UTF-8, and each byte that is not as Windows-1252. That covers Latin-1 files, and
    /// files that were edited in both.
    fn read_mixed(&mut self, bytes: &[u8]) {
        for chunk in bytes.utf8_chunks() {
            self.push(chunk.valid(), chunk.valid().len());
            for byte in chunk.invalid().chunks(1) {
                self.push_invalid(&WINDOWS_1252.decode_without_bom_handling(byte).0, 1);
            }
        }
    }

    /// Feeds the decoder byte by byte, to learn which bytes make each character.
    fn read(&mut self, bytes: &[u8], encoding: Encoding) {
        let mut decoder = encoding.0.new_decoder_without_bom_handling();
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
                DecoderResult::Malformed(_, after) => {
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

    pub(crate) fn file_offset(&self, offset: usize) -> usize {
        let runs = &self.runs[..self.runs.partition_point(|run| run.text <= offset)];
        runs.last()
            .map_or(0, |run| run.file + (offset - run.text) / run.text_width * run.file_width)
    }
}
