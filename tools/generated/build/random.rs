//! Seeded small grammars, of which those without conflicts are kept.

use std::fmt::Write;

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

const TERMINALS: usize = 4;

/// Smaller automata test little.
const MIN_STATES: usize = 10;

/// `count` grammars with the start symbol `N0`. Each third one asks for LALR(1) tables.
pub(crate) fn grammars(count: usize) -> Vec<String> {
    let mut rng = StdRng::seed_from_u64(1);
    let candidates = (0..).map(|attempt| candidate(&mut rng, attempt % 3 == 0));
    candidates.filter(|text| is_usable(text)).take(count).collect()
}

fn is_usable(text: &str) -> bool {
    let Ok(grammars) = onward_lalrpop::generate(text) else { return false };
    let tables = grammars[0].tables().expect("lalrpop's tables are consistent");
    tables.root().is_some() && tables.states().len() >= MIN_STATES
}

fn candidate(rng: &mut StdRng, lalr: bool) -> String {
    let mut text = if lalr { "#[LALR] grammar;\n" } else { "grammar;\n" }.to_owned();
    let terminals: Vec<_> = (0..TERMINALS).map(|index| format!("\"t{index}\"")).collect();
    text += &crate::extern_block(&terminals);
    text += "pub ";
    let nonterminals = rng.random_range(2..=4);
    for left in 0..nonterminals {
        write!(text, "N{left}: () = {{").unwrap();
        for _ in 0..rng.random_range(1..=3) {
            for _ in 0..rng.random_range(0..=4) {
                if rng.random_bool(0.6) {
                    write!(text, " {}", terminals[rng.random_range(0..TERMINALS)]).unwrap();
                } else {
                    write!(text, " N{}", rng.random_range(0..nonterminals)).unwrap();
                }
            }
            text += " => (),";
        }
        text += " };\n";
    }
    text
}
