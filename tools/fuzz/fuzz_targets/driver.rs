//! The first bytes make a small grammar, conflicts and all. The rest are its tokens.

#![no_main]

use cfgrammar::yacc::{YaccGrammar, YaccKind};
use onward_fuzz::{check_tables, take};
use onward_yacc::Grammar;

const SYMBOLS: [&str; 8] = ["'a'", "'b'", "'c'", "'d'", "S", "T", "U", "V"];

fn grammar_text(bytes: &mut &[u8]) -> String {
    let mut text = String::from("%left 'b'\n%nonassoc 'c'\n%%\n");
    for lhs in &SYMBOLS[4..] {
        for _ in 0..=take(bytes) % 3 {
            let rhs: Vec<_> = (0..take(bytes) % 5).map(|_| SYMBOLS[take(bytes) % 8]).collect();
            text += &format!("{lhs}: {};\n", rhs.join(" "));
        }
    }
    text
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let bytes = &mut { bytes };
    let Ok(yacc) = YaccGrammar::new(YaccKind::Eco, &grammar_text(bytes)) else { return };
    let Ok((_, table)) = lrtable::from_yacc(&yacc, lrtable::Minimiser::Pager) else { return };
    match Grammar::from_state_table(&yacc, &table).tables() {
        Ok(tables) => check_tables(&tables, bytes),
        Err(error) => assert!(error.to_string().ends_with("for ever"), "{error}"),
    }
});
