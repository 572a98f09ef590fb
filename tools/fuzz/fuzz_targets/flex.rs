//! A flex file, its hints and a text, with NULs between. The first part is also taken for a bison grammar.

#![no_main]

use std::sync::LazyLock;

use onward_check::{Language, Source};
use onward_fuzz::{check_text, parts};
use onward_yacc::{Grammar, Skeleton};

static GRAMMAR: LazyLock<Grammar> = LazyLock::new(|| {
    Grammar::from_grmtools("%token NAME NUM LET\n%%\np: | p LET NAME '=' NUM ';';", None).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [file, hints, text] = parts(bytes, '\0');
    if let Ok(skeleton) = Skeleton::new(&file, None) {
        // Outside a character literal, nothing may reach m4 that could quote or call.
        let is_plain =
            |word: &str| word.contains('\'') || !word.contains(['[', ']', '(', '$', '@']);
        assert!(skeleton.text().split_whitespace().all(is_plain));
    }
    if let Ok(flex) = GRAMMAR.with_flex(&file, &hints) {
        check_text(&Language::new("fuzz", flex.tables, flex.lexer), &Source::new(text));
    }
});
