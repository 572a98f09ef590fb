//! A hints file for a small language, then a NUL and a text to advise on.

#![no_main]

use std::sync::LazyLock;

use onward::{Tables, Token};
use onward_check::{Finding, Language, Lexer, Source};
use onward_yacc::{Grammar, LrlexLexer};

static BLOCKS: LazyLock<(Tables, LrlexLexer)> = LazyLock::new(|| {
    let grammar = Grammar::from_grmtools(include_str!("../data/blocks.y"), None).unwrap();
    grammar.with_lexer(include_str!("../data/blocks.l")).unwrap()
});

/// The lexer of `BLOCKS`, which is too slow to build for each input.
struct Shared;

impl Lexer for Shared {
    fn scan(&self, text: &str, emit: &mut dyn FnMut(&[Token])) -> Vec<Finding> {
        BLOCKS.1.scan(text, emit)
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [hints, text] = onward_fuzz::parts(bytes, '\0');
    if let Ok(language) = Language::new("blocks", BLOCKS.0.clone(), Shared).with_hints(hints) {
        onward_fuzz::check_text(&language, &Source::new(text));
    }
});
