//! The crate through its public API, in one binary, since linking is most of the time.

mod decoding;
mod editing;
mod formats;
mod positions;
mod sarif;

use onward_report::{Encoding, Source};

/// Text that an encoding can hold, and its bytes there.
const SAMPLES: [(&str, &str, &[u8]); 7] = [
    ("UTF-8", "aé😀", "aé😀".as_bytes()),
    ("UTF-16LE", "aé😀", b"a\0\xE9\0\x3D\xD8\x00\xDE"),
    ("UTF-16BE", "aé😀", b"\0a\0\xE9\xD8\x3D\xDE\x00"),
    ("Cp1251", "aда", b"a\xE4\xE0"),
    ("Shift_JIS", "a表ｱ", b"a\x95\x5C\xB1"),
    ("gb18030", "a中😀", b"a\xD6\xD0\x94\x39\xFC\x36"),
    ("ISO-2022-JP", "aあb", b"a\x1B$B\x24\x22\x1B(Bb"),
];

fn decode(bytes: &[u8], encoding: &str) -> Source {
    Source::decode(bytes.to_vec(), Some(Encoding::for_name(encoding).unwrap()))
}
