use onward_report::{Encoding, Source};

use crate::{SAMPLES, decode};

#[test]
fn a_named_encoding_is_used() {
    for (name, text, bytes) in SAMPLES {
        let source = decode(bytes, name);
        assert_eq!((source.text(), source.bytes()), (text, bytes), "{name}");
        assert_eq!(source.file_offset(text.len()), bytes.len(), "{name}");
        assert!(source.invalid_spans().is_empty() && !source.is_guessed(), "{name}");
    }
}

#[test]
fn a_mark_wins_over_the_named_encoding() {
    for (bytes, name, mark) in [
        (&b"\xEF\xBB\xBFa"[..], "UTF-8", 3),
        (b"\xFF\xFEa\0", "UTF-16LE", 2),
        (b"\xFE\xFF\0a", "UTF-16BE", 2),
    ] {
        let source = decode(bytes, "Shift_JIS");
        assert_eq!((source.text(), source.file_offset(0)), ("a", mark));
        assert_eq!(source.encoding().to_string(), name);
    }
}

#[test]
fn utf16_is_recognised_without_a_mark() {
    for bytes in [b"[\0]\0", b"\0[\0]"] {
        let source = Source::decode(bytes.to_vec(), None);
        assert_eq!((source.text(), source.is_guessed()), ("[]", true));
    }
    assert_eq!(Source::decode(b"text\0text".to_vec(), None).encoding(), Encoding::UTF_8);
}

#[test]
fn utf8_and_latin1_may_share_a_file() {
    let source = Source::decode(b"\xC3\xA9 \xE9\x80 \xFF".to_vec(), None);
    assert_eq!((source.text(), source.invalid_spans()), ("é é€ ÿ", &[3..8, 9..11][..]));
    assert_eq!([2, 3, 5, 8, 11].map(|offset| source.file_offset(offset)), [2, 3, 4, 5, 7]);
}

#[test]
fn a_character_cut_short_is_invalid() {
    let source = decode(b"a\0b", "UTF-16LE");
    assert_eq!((source.text(), source.file_offset(4)), ("a\u{FFFD}", 3));
    assert_eq!(source.invalid_spans().first(), Some(&(1..4)));
}

#[test]
fn javas_names_for_encodings_are_known() {
    for (java, standard) in [("Cp1252", "latin-1"), ("MS936", "GBK"), ("ISO8859_2", "ISO-8859-2")] {
        assert_eq!(Encoding::for_name(java).unwrap(), Encoding::for_name(standard).unwrap());
    }
}
