//! The lines of a token stream, then a NUL and the file that they are of, in any encoding.

#![no_main]

use std::sync::LazyLock;

use onward_check::Wanted;
use onward_check::image::{Image, StoredLexer};
use onward_check::stream::{Catalogue, Stream};
use onward_check::{Format, Source};
use onward_yacc::Grammar;

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| {
    let report = include_str!("../../../crates/onward-yacc/tests/data/traps.xml");
    let grammar = Grammar::from_bison_xml(report, None).unwrap();
    let (tables, tokens) = (grammar.tables().unwrap(), grammar.token_names());
    Catalogue::new(Image {
        name: "traps".into(),
        tables,
        tokens,
        hints: String::new(),
        lexer: StoredLexer::None,
    })
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.splitn(2, |&byte| byte == 0);
    let lines = String::from_utf8_lossy(parts.next().unwrap_or_default());
    let mut stream = Stream::new(Source::decode(parts.next().unwrap_or_default().to_vec(), None));
    // A refused line changes nothing, so the rest can follow it.
    for line in lines.lines() {
        let _ = stream.push_line(&CATALOGUE, line);
    }
    let diagnostics = stream.finish(&CATALOGUE, None, Wanted::ALL);
    let diagnostics: Vec<_> = diagnostics.into_iter().map(|it| it.diagnostic).collect();
    for format in [Format::Full, Format::Json] {
        format.render("input", stream.source(0), &diagnostics, false);
    }
});
