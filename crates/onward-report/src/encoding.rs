//! Which encoding a file has. Unicode's are built in, since most programs that embed this crate need
//! no others, and the tables for those are large.

use std::fmt;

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
pub struct Encoding(pub(crate) Scheme);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scheme {
    Utf8,
    Utf16Le,
    Utf16Be,
    #[cfg(feature = "encodings")]
    Legacy(&'static encoding_rs::Encoding),
}

/// The Unicode encodings, with their names and byte-order marks.
const UNICODE: [(Scheme, &str, &[u8]); 3] = [
    (Scheme::Utf8, "UTF-8", b"\xEF\xBB\xBF"),
    (Scheme::Utf16Le, "UTF-16LE", b"\xFF\xFE"),
    (Scheme::Utf16Be, "UTF-16BE", b"\xFE\xFF"),
];

impl Encoding {
    /// UTF-8.
    pub const UTF_8: Self = Self(Scheme::Utf8);

    /// The encoding with this name in the WHATWG Encoding Standard, or in Java (`Cp1251`, `MS932`).
    #[cfg(feature = "encodings")]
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
        let found = find(&name).or_else(|| find(&alias))?;
        let unicode = UNICODE.iter().find(|(_, name, _)| *name == found.name());
        Some(Self(unicode.map_or(Scheme::Legacy(found), |&(scheme, ..)| scheme)))
    }

    /// The encoding that the bytes mark or show, and the length of the mark.
    pub(crate) fn detect(bytes: &[u8], given: Option<Self>) -> (Self, usize) {
        if let Some(&(scheme, _, bom)) = UNICODE.iter().find(|(.., bom)| bytes.starts_with(bom)) {
            return (Self(scheme), bom.len());
        }
        (given.or_else(|| unmarked_utf16(bytes)).unwrap_or(Self::UTF_8), 0)
    }

    /// `text` in this encoding, unless it has a character that the encoding lacks.
    pub(crate) fn encode(self, text: &str) -> Option<Vec<u8>> {
        Some(match self.0 {
            Scheme::Utf8 => text.into(),
            Scheme::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Scheme::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            #[cfg(feature = "encodings")]
            Scheme::Legacy(encoding) => match encoding.encode(text) {
                (bytes, _, false) => bytes.into_owned(),
                (.., true) => return None,
            },
        })
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.0 {
            Scheme::Utf8 => UNICODE[0].1,
            Scheme::Utf16Le => UNICODE[1].1,
            Scheme::Utf16Be => UNICODE[2].1,
            #[cfg(feature = "encodings")]
            Scheme::Legacy(encoding) => encoding.name(),
        })
    }
}

/// Source code is mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<Encoding> {
    let sample = &bytes[..bytes.len().min(1024)];
    memchr::memchr(0, sample)?;
    let units = || sample.chunks_exact(2);
    let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let mostly = |low: usize| {
        let ascii = units().filter(|unit| is_text(unit[low]) && unit[1 - low] == 0).count();
        units().len() >= 2 && ascii * 2 > units().len() && units().all(|unit| unit != [0, 0])
    };
    [Scheme::Utf16Le, Scheme::Utf16Be]
        .into_iter()
        .enumerate()
        .find(|&(low, _)| mostly(low))
        .map(|e| Encoding(e.1))
}

/// Latin-1, with printable characters for most of its second range of controls.
pub(crate) fn windows_1252(byte: u8) -> char {
    const ADDED: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
    let added = byte.checked_sub(0x80).and_then(|index| ADDED.chars().nth(index.into()));
    added.unwrap_or(byte.into())
}

#[cfg(all(test, feature = "encodings"))]
mod tests {
    #[test]
    fn windows_1252_is_that_of_the_encoding_standard() {
        let bytes: Vec<u8> = (0..=255).collect();
        let ours: String = bytes.iter().copied().map(super::windows_1252).collect();
        assert_eq!(ours, encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes).0);
    }
}
