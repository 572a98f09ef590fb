//! A file's text, however it was saved.

use std::ops::Range;
use std::sync::OnceLock;

use crate::decode::Decoded;
use crate::lines::Lines;
use crate::{Edit, Encoding, Position};

/// The decoded text of a file, and the way back to its bytes.
///
/// ```
/// use onward_report::Source;
///
/// let latin1 = Source::decode(b"caf\xE9 x".to_vec(), None);
/// assert_eq!(latin1.text(), "café x");
/// assert_eq!((latin1.position(6).column, latin1.file_offset(6)), (6, 5));
/// ```
#[derive(Clone, Debug)]
pub struct Source {
    content: Content,
    encoding: Encoding,
    /// The length of the byte-order mark.
    bom: usize,
    guessed: bool,
    lines: OnceLock<Lines>,
}

#[derive(Clone, Debug)]
enum Content {
    /// The whole file, mark included.
    Utf8(String),
    Other {
        bytes: Vec<u8>,
        decoded: Decoded,
    },
}

impl Source {
    /// A source that is text already. A byte-order mark is set aside.
    ///
    /// ```
    /// let source = onward_report::Source::new("\u{FEFF}[]");
    /// assert_eq!((source.text(), source.bytes().len(), source.file_offset(0)), ("[]", 5, 3));
    /// ```
    pub fn new(text: impl Into<String>) -> Self {
        let text = text.into();
        let bom = if text.starts_with('\u{FEFF}') { 3 } else { 0 };
        Self {
            content: Content::Utf8(text),
            encoding: Encoding::UTF_8,
            bom,
            guessed: false,
            lines: OnceLock::new(),
        }
    }

    /// Decodes a file. A byte-order mark decides first, then `encoding`. Failing both, the file is
    /// UTF-16 if it looks so, and otherwise UTF-8 with each invalid byte read as Windows-1252.
    ///
    /// ```
    /// use onward_report::{Encoding, Source};
    ///
    /// assert_eq!(Source::decode(b"\xE4\xE0".to_vec(), Encoding::for_name("Cp1251")).text(), "да");
    /// let unmarked = Source::decode(b"[\0]\0".to_vec(), None);
    /// assert_eq!((unmarked.text(), unmarked.is_guessed()), ("[]", true));
    /// assert_eq!(unmarked.encoding().to_string(), "UTF-16LE");
    /// ```
    pub fn decode(mut bytes: Vec<u8>, encoding: Option<Encoding>) -> Self {
        let given = encoding;
        let (encoding, bom) = Encoding::detect(&bytes, given);
        let guessed = given.is_none() && bom == 0 && encoding != Encoding::UTF_8;
        if encoding == Encoding::UTF_8 {
            match String::from_utf8(bytes) {
                Ok(text) => return Self::new(text),
                Err(error) => bytes = error.into_bytes(),
            }
        }
        let decoded = Decoded::new(&bytes[bom..], encoding);
        Self {
            content: Content::Other { bytes, decoded },
            encoding,
            bom,
            guessed,
            lines: OnceLock::new(),
        }
    }

    /// The text, without a byte-order mark. Spans are offsets into it.
    pub fn text(&self) -> &str {
        match &self.content {
            Content::Utf8(text) => &text[self.bom..],
            Content::Other { decoded, .. } => &decoded.text,
        }
    }

    /// The text, with the byte-order mark if it is in UTF-8. It is then not copied.
    #[doc(hidden)]
    pub fn into_string(self) -> String {
        match self.content {
            Content::Utf8(text) => text,
            Content::Other { decoded, .. } => decoded.text,
        }
    }

    /// The file as it was given.
    pub fn bytes(&self) -> &[u8] {
        match &self.content {
            Content::Utf8(text) => text.as_bytes(),
            Content::Other { bytes, .. } => bytes,
        }
    }

    /// The encoding that the file was read in.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// Whether the file was read as UTF-16 only because it looks so.
    pub fn is_guessed(&self) -> bool {
        self.guessed
    }

    /// The spans that stand for bytes which are not valid in [`encoding`](Self::encoding).
    ///
    /// ```
    /// let source = onward_report::Source::decode(b"d\xE9j\xE0".to_vec(), None);
    /// assert_eq!((source.text(), source.invalid_spans()), ("déjà", &[1..3, 4..6][..]));
    /// ```
    pub fn invalid_spans(&self) -> &[Range<usize>] {
        match &self.content {
            Content::Utf8(_) => &[],
            Content::Other { decoded, .. } => &decoded.invalid,
        }
    }

    /// Whether the start of the file has more control characters than any text has.
    ///
    /// ```
    /// use onward_report::Source;
    ///
    /// assert!(Source::new("\x7FELF\x02\x01\x01\0").looks_binary());
    /// assert!(!Source::new("a\tb\r\n\x0C").looks_binary());
    /// ```
    pub fn looks_binary(&self) -> bool {
        let text = self.text().as_bytes();
        let sample = &text[..text.len().min(8192)];
        let is_odd =
            |byte: u8| byte.is_ascii_control() & !matches!(byte, b'\t'..=b'\r' | 0x1A | 0x1B);
        let controls = usize::from(sample.iter().map(|&byte| u16::from(is_odd(byte))).sum::<u16>());
        controls >= 3 && controls * 32 > sample.len()
    }

    /// The offset in the file's bytes for an offset in the text.
    pub fn file_offset(&self, offset: usize) -> usize {
        let offset = offset.min(self.text().len());
        match &self.content {
            Content::Utf8(_) => self.bom + offset,
            Content::Other { decoded, .. } => self.bom + decoded.file_offset(offset),
        }
    }

    /// The offset in the text of the character that a byte of the file belongs to.
    #[doc(hidden)]
    pub fn text_offset(&self, file_offset: usize) -> usize {
        let offset = file_offset.saturating_sub(self.bom);
        self.char_start(match &self.content {
            Content::Utf8(_) => offset,
            Content::Other { decoded, .. } => decoded.text_offset(offset),
        })
    }

    /// The line and column of an offset in the text.
    pub fn position(&self, offset: usize) -> Position {
        self.lines().position(self.text(), offset)
    }

    /// The span of a line, counted from 1, without its end.
    ///
    /// ```
    /// let source = onward_report::Source::new("one\r\ntwo\r\n");
    /// assert_eq!(&source.text()[source.line_span(2)], "two");
    /// ```
    pub fn line_span(&self, line: usize) -> Range<usize> {
        self.lines().span(self.text(), line)
    }

    /// The line end that the file uses first, or LF.
    ///
    /// ```
    /// assert_eq!(onward_report::Source::new("one\r\ntwo\n").line_end(), "\r\n");
    /// ```
    pub fn line_end(&self) -> &'static str {
        match self.text().as_bytes()[self.line_span(1).end..] {
            [b'\r', b'\n', ..] => "\r\n",
            [b'\r', ..] => "\r",
            _ => "\n",
        }
    }

    /// The file after some edits, given in order. All other bytes stay as they are.
    ///
    /// Returns `None` if the edits overlap or do not fit the text, or the file's encoding cannot
    /// hold the result. The work is one pass over the file, however many edits there are.
    ///
    /// ```
    /// use onward_report::{Edit, Source};
    ///
    /// let latin1 = Source::decode(b"caf\xE9()".to_vec(), None);
    /// assert_eq!(latin1.edited(&[Edit::new(7..7, ";")]).unwrap().bytes(), b"caf\xE9();");
    /// ```
    pub fn edited(&self, edits: &[Edit]) -> Option<Self> {
        let (mut bytes, mut text) = (self.bytes()[..self.bom].to_vec(), String::new());
        let mut done = 0;
        let end = Edit::new(self.text().len()..self.text().len(), "");
        for edit in edits.iter().chain([&end]) {
            let Range { start, end } = edit.span();
            self.text().get(start..end)?;
            text.extend([self.text().get(done..start)?, edit.text()]);
            bytes.extend(self.bytes().get(self.file_offset(done)..self.file_offset(start))?);
            bytes.extend(self.encoding.encode(edit.text())?);
            done = end;
        }
        bytes.extend(self.bytes().get(self.file_offset(done)..)?);
        Some(Self::decode(bytes, Some(self.encoding))).filter(|edited| edited.text() == text)
    }

    /// The start of the character at an offset, or else the end of the text.
    pub(crate) fn char_start(&self, offset: usize) -> usize {
        let text = self.text();
        (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
    }

    fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::new(self.text()))
    }
}
