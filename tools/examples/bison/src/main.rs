//! Checks alarm rules with the tables of a bison parser. `rules.xml` is bison's report on `rules.y`.
//!
//! `echo 'when a > b > c then page; when then x;' | cargo run -p onward-example-bison`

use std::error::Error;
use std::io;
use std::process::ExitCode;

use onward_check::{Checker, Format, Language, Source};
use onward_yacc::Grammar;

fn language() -> Result<Language, onward_yacc::Error> {
    Grammar::from_bison_xml(include_str!("rules.xml"), None)?
        // The report has only the aliases of tokens, and the lexer uses their names.
        .with_bison_source(include_str!("rules.y"))?
        .language("rules", include_str!("rules.l"))
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let source = Source::new(io::read_to_string(io::stdin())?);
    let errors = Checker::new(&language()?).check(&source);
    eprint!("{}", Format::Full.render("input", &source, &errors, false));
    Ok(if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

#[test]
fn each_mistake_gives_one_error() {
    let language = language().unwrap();
    let places = |text| {
        let source = Source::new(text);
        let errors = Checker::new(&language).check(&source);
        let lines = Format::Concise.render("input", &source, &errors, false);
        lines.lines().filter_map(|line| line.split(' ').next()).collect::<String>()
    };
    assert_eq!(places("when load > 9 and busy then page;"), "");
    let broken = "when a > b > c then page;\nwhen then x;\nwhen a then 7;\n";
    assert_eq!(places(broken), "input:1:12:input:2:6:input:3:13:");
}
