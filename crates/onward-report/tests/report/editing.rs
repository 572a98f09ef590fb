use std::ops::Range;
use std::time::Instant;

use onward_report::{Edit, Source};

use crate::{SAMPLES, decode};

#[test]
fn a_file_keeps_its_encoding() {
    for (name, text, bytes) in SAMPLES {
        let source = decode(bytes, name);
        let edited = source.edited(&[Edit::new(0..1, "xy")]).unwrap();
        assert_eq!(edited.text(), text.replace('a', "xy"), "{name}");
        assert_eq!(edited.edited(&[Edit::new(0..2, "a")]).unwrap().bytes(), bytes, "{name}");
    }
}

#[test]
fn the_mark_and_invalid_bytes_stay() {
    let source = Source::decode(b"\xEF\xBB\xBF\xE9 a\r\n".to_vec(), None);
    let edited = source.edited(&[Edit::new(0..0, "("), Edit::new(3..4, ")")]).unwrap();
    assert_eq!(edited.bytes(), b"\xEF\xBB\xBF(\xE9 )\r\n");
}

#[test]
fn edits_that_do_not_fit_are_refused() {
    let source = Source::new("abcé");
    for spans in
        [[0..2, 1..3], [2..3, 0..1], [0..0, 4..5], [0..0, 5..9], [0..0, Range { start: 2, end: 1 }]]
    {
        assert!(source.edited(&spans.map(|span| Edit::new(span, ""))).is_none());
    }
}

#[test]
fn text_that_the_encoding_lacks_is_refused() {
    assert!(decode(b"a", "Cp1251").edited(&[Edit::new(0..0, "表")]).is_none());
}

#[test]
fn a_deletion_may_not_join_bytes_into_another_character() {
    let source = Source::decode(b"\xC3 \xA9".to_vec(), None);
    assert!(source.edited(&[Edit::new(2..3, "")]).is_none());
}

#[test]
fn many_edits_cost_about_as_much_as_one() {
    for (name, text, bytes) in SAMPLES {
        let source = decode(&bytes.repeat(50_000), name);
        let starts = (0..10_000).map(|index| index * 5 * text.len());
        let edits: Vec<_> = starts.map(|at| Edit::new(at..at + 1, ";")).collect();
        let time = |edits: &[Edit]| {
            let start = Instant::now();
            assert_eq!(source.edited(edits).unwrap().text().matches(';').count(), edits.len());
            start.elapsed()
        };
        // A pass for each edit would take thousands of times as long, so a busy machine has room.
        let (one, all) = (time(&edits[..1]), time(&edits));
        println!("{name}: {one:?} for one edit, {all:?} for all");
        assert!(all < 20 * one || all.as_secs() < 2, "{name}");
    }
}
