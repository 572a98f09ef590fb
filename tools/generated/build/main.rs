//! Writes grammars into `OUT_DIR`, runs lalrpop on them, and adds the drop-in.

mod random;

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

const RANDOM_GRAMMARS: usize = 40;

fn main() {
    println!("cargo::rerun-if-changed=grammars");
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let write = |name: &str, text: &str| fs::write(out.join(name), text).unwrap();

    write("json.lalrpop", onward_grammars::JSON);
    write("pascal.lalrpop", onward_grammars::PASCAL);
    let terminals = terminals(onward_grammars::PASCAL);
    write("pascal_tokens.lalrpop", &with_extern_lexer(onward_grammars::PASCAL, &terminals));
    write("kind.rs", &kind_enum(terminals.len()));

    let mut names = Vec::new();
    for (index, text) in random::grammars(RANDOM_GRAMMARS).iter().enumerate() {
        names.push(format!("random{index}"));
        write(&format!("random{index}.lalrpop"), text);
    }
    write("random.rs", &format!("random!({});", names.join(", ")));

    let mut lalrpop = lalrpop::Configuration::new();
    lalrpop.set_features(["on".to_owned()]);
    lalrpop.process_dir(&out).unwrap();
    lalrpop.process_dir("grammars").unwrap();
    onward_lalrpop::extend_out_dir().unwrap();
}

/// The grammar's terminals as it writes them, in the order of their ids.
fn terminals(grammar: &str) -> Vec<String> {
    let tables = onward_lalrpop::generate(grammar).unwrap()[0].tables().unwrap();
    let written = tables.terminals().skip(1).map(|terminal| {
        let name = tables.terminal_name(terminal);
        let quoted = format!("{name:?}");
        if grammar.contains(&quoted) { quoted } else { name.to_owned() }
    });
    written.collect()
}

fn with_extern_lexer(grammar: &str, terminals: &[String]) -> String {
    let (head, rest) = grammar.split_once("\nmatch {").expect("the grammar has a match block");
    let (_, rules) = rest.split_once("\n}\n").expect("the match block ends on a line of its own");
    format!("{head}\n{}{rules}", extern_block(terminals))
}

/// Maps the terminals, in order, to `Kind::T1`, `Kind::T2` and so on.
fn extern_block(terminals: &[String]) -> String {
    let mut block = "extern { type Location = usize; enum crate::Kind {\n".to_owned();
    for (terminal, id) in terminals.iter().zip(1..) {
        writeln!(block, "    {terminal} => crate::Kind::T{id},").unwrap();
    }
    block + "} }\n"
}

fn kind_enum(count: usize) -> String {
    let variants: Vec<_> = (1..=count).map(|id| format!("T{id}")).collect();
    format!("kinds!({});", variants.join(", "))
}
