//! Any bytes as a Java file: decoding, the lexer, its checks, advice and rendering.

#![no_main]

use std::sync::LazyLock;

use onward_check::{Language, Source};

static JAVA: LazyLock<Language> = LazyLock::new(onward_java::language);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::decode(bytes.to_vec(), None);
    // Advice on noise takes far longer than lexing it, so only a few inputs get it.
    if bytes.iter().fold(0u8, |sum, &byte| sum.wrapping_add(byte)) == 0 {
        onward_fuzz::check_text(&JAVA, &source);
    } else {
        onward_fuzz::check_tokens(&JAVA, source.text());
    }
});
