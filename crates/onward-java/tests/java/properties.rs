//! What must hold of any text, on seeded random ones.

use onward::{Sentences, TerminalId};
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

/// Spelling a sentence of the grammar and scanning it again gives a sentence.
#[test]
fn the_lexer_offers_every_reading_that_the_grammar_needs() {
    let java = onward_java::language();
    let tables = java.tables();
    let spell = |&terminal: &TerminalId| match tables.terminal_name(terminal) {
        "IDENTIFIER" => "a",
        "RESTRICTED_IDENTIFIER" => "record",
        "INTEGER_LITERAL" => "1",
        "FLOATING_POINT_LITERAL" => "1.5",
        "CHARACTER_LITERAL" => "'a'",
        "STRING_LITERAL" => "\"a\"",
        "TEXT_BLOCK" => "\"\"\"\na\"\"\"",
        name => tables.spelling(terminal).unwrap_or_else(|| panic!("{name} has no spelling")),
    };
    let (sentences, mut rng) = (Sentences::new(tables), Xoshiro256PlusPlus::seed_from_u64(1));
    for _ in 0..2000 {
        let sentence = sentences.generate(150, |n| rng.random_range(0..n)).unwrap();
        let text = sentence.iter().map(spell).collect::<Vec<_>>().join(" ");
        assert!(onward::check(tables, java.lexer().tokens(&text)).is_valid(), "{text}");
    }
}

#[test]
fn spans_are_ordered_and_whole_characters_on_any_text() {
    let segments: Vec<_> = r#"" """ ' \ \u \u0022 \u005c \u000a \ud83d / * // /* */ ( ) { } [ ] < > >> , ;
        . ... = - + -> @ : 0 1 9999999999 0x e p f L _ a é 😀 “ ” ’ # var yield record class enum new
        non-sealed sealed permits static case instanceof const"#
        .split_whitespace()
        .chain([" ", " ", " ", "\n", "\r", "\u{a0}", "\0", "\u{1a}"])
        .collect();
    let (java, mut rng) = (onward_java::language(), Xoshiro256PlusPlus::seed_from_u64(2));
    for _ in 0..30_000 {
        let vocabulary: Vec<_> = segments.sample(&mut rng, 10).chain([&" "]).collect();
        let len = rng.random_range(0..40);
        let text: String = (0..len).map(|_| **vocabulary.choose(&mut rng).unwrap()).collect();
        let mut tokens = Vec::new();
        let mut findings = java.lexer().scan(&text, &mut |batch| tokens.extend_from_slice(batch));
        let mut end = 0;
        for token in &tokens {
            let span = token.span();
            assert!(span.start >= end && !span.is_empty(), "{text:?}");
            assert!(text.get(span.clone()).is_some(), "{text:?}");
            end = span.end;
            if token.is_invalid() {
                let finding = java.lexer().explain(&text, token);
                let is_reserved = finding.code() == "reserved-word";
                assert!(!is_reserved || text[span].starts_with("const"), "{text:?}");
                findings.push(finding);
            }
        }
        for finding in findings {
            let edits = finding.fixes().iter().flat_map(|fix| fix.edits());
            let mut spans = edits.map(|edit| edit.span()).chain([finding.span()]);
            assert!(spans.all(|span| text.get(span).is_some()), "{text:?}");
        }
    }
}

/// Short words take a faster path than those near the end of the text.
#[test]
fn a_word_reads_the_same_wherever_it_stands() {
    let java = onward_java::language();
    let keywords =
        java.tables().terminals().filter_map(|terminal| java.tables().spelling(terminal));
    let long = "x".repeat(56);
    for stem in keywords.chain(["var", "goto", "a", &long]) {
        for suffix in ["", "s", "_", "$", "0", "é", "\0", "-", "@", "[", "`", "{", "/", ":"] {
            let word = format!("{stem}{suffix}");
            let padded = format!("{word}{}", "\n".repeat(64));
            assert_eq!(java.lexer().tokens(&word), java.lexer().tokens(&padded), "{word}");
        }
    }
}
