//! Each way in for tables. The first byte picks one, and tables that come out are run.

#![no_main]

use onward::{Action, NonterminalId, ProductionId, StateId, Tables, TablesBuilder, TerminalId};
use onward_check::Source;
use onward_fuzz::{check_tables, check_text, parts, take};
use onward_yacc::Grammar;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((kind, bytes)) = bytes.split_first() else { return };
    let tables = match kind {
        b'b' => bison(bytes),
        b'g' => grmtools(bytes),
        b'l' => lalrpop(bytes),
        _ => plain(bytes),
    };
    if let Some(tables) = tables {
        check_tables(&tables, &bytes[bytes.len().saturating_sub(64)..]);
    }
});

/// A report and its `.y` file, with a NUL between.
fn bison(bytes: &[u8]) -> Option<Tables> {
    let [xml, source] = parts(bytes, '\0');
    Grammar::from_bison_xml(&xml, None).ok()?.with_bison_source(&source).ok()?.tables().ok()
}

/// A grammar, a lexer file and a text, with NULs between.
fn grmtools(bytes: &[u8]) -> Option<Tables> {
    let [yacc, lex, text] = parts(bytes, '\0');
    let grammar = Grammar::from_grmtools(&yacc, None).ok()?;
    if let Ok(language) = grammar.language("fuzz", &lex) {
        check_text(&language, &Source::new(text));
    }
    grammar.tables().ok()
}

/// Edits to a generated parser: a place, a length to cut and a length to insert, then the bytes.
fn lalrpop(mut bytes: &[u8]) -> Option<Tables> {
    let mut rust = include_bytes!(concat!(env!("OUT_DIR"), "/sums.rs")).to_vec();
    while !bytes.is_empty() {
        let start = (take(&mut bytes) << 8 | take(&mut bytes)) % (rust.len() + 1);
        let end = rust.len().min(start + take(&mut bytes) % 16);
        let new: Vec<_> = (0..take(&mut bytes) % 16).map(|_| take(&mut bytes) as u8).collect();
        rust.splice(start..end, new);
    }
    let grammar = onward_lalrpop::read(&String::from_utf8_lossy(&rust)).ok()?.pop()?;
    grammar.lexer_rules();
    grammar.tables().ok()
}

/// Calls on the builder, three bytes each.
fn plain(bytes: &[u8]) -> Option<Tables> {
    let mut builder = TablesBuilder::new();
    for name in ["a", "b", "c"] {
        builder.terminal(name);
        builder.nonterminal(name.to_uppercase());
    }
    for call in bytes.as_chunks::<3>().0 {
        let [kind, first, second] = call.map(usize::from);
        let (state, target) = (StateId::new(first % 8), StateId::new(second % 8));
        let (terminal, lhs) = (TerminalId::new(kind / 8 % 4), NonterminalId::new(kind / 8 % 3));
        let production = ProductionId::new(second % 8);
        match kind % 8 {
            0 => builder.action(state, terminal, Action::Error),
            1 => builder.action(state, terminal, Action::Shift(target)),
            2 => builder.action(state, terminal, Action::Reduce(production)),
            3 => builder.action(state, terminal, Action::Accept),
            4 => builder.default_reduction(state, production),
            5 => builder.goto(state, lhs, target),
            6 => builder.default_goto(lhs, target),
            _ => _ = builder.production(lhs, second % 4),
        }
    }
    builder.build().ok()
}
