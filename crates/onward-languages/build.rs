//! Runs lalrpop on the JSON and Pascal grammars, so that their tables are ready at start-up.

use std::error::Error;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo did not set OUT_DIR")?);
    for (name, text) in [("json", onward_grammars::JSON), ("pascal", onward_grammars::PASCAL)] {
        let grammar = onward_lalrpop::generate(text)?.remove(0);
        fs::write(out.join(format!("{name}.tables")), grammar.tables()?.to_image())?;
        let mut rules = String::new();
        for (regex, terminal) in grammar.lexer_rules().ok_or("the grammar has no lexer")? {
            writeln!(rules, "({regex:?}, {:?}),", terminal.map(|terminal| terminal.index()))?;
        }
        fs::write(out.join(format!("{name}.rules")), format!("&[{rules}]"))?;
    }
    Ok(())
}
