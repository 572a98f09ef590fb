//! A grmtools calculator. Its own parser evaluates; when that fails, Onward lists every error.
//!
//! `echo '1 + ; 2 $ 3; (4 5);' | cargo run -p onward-example-grmtools`

#![allow(unreachable_pub, reason = "in the code that grmtools generates")]

use std::error::Error;
use std::io;
use std::process::ExitCode;

use onward_check::{Checker, Format, Source};
use onward_yacc::Grammar;

lrlex::lrlex_mod!("sums.l");
lrpar::lrpar_mod!("sums.y");

fn evaluate(text: &str) -> Option<Vec<f64>> {
    let (values, errors) = sums_y::parse(&sums_l::lexerdef().lexer(text));
    values.filter(|_| errors.is_empty())
}

fn all_errors(text: &str, format: Format) -> Result<String, onward_yacc::Error> {
    let grammar = Grammar::from_grmtools(include_str!("sums.y"), None)?;
    let language = grammar.language("sums", include_str!("sums.l"))?;
    let source = Source::new(text);
    Ok(format.render("input", &source, &Checker::new(&language).check(&source), false))
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let text = io::read_to_string(io::stdin())?;
    let Some(values) = evaluate(&text) else {
        eprint!("{}", all_errors(&text, Format::Full)?);
        return Ok(ExitCode::FAILURE);
    };
    println!("{values:?}");
    Ok(ExitCode::SUCCESS)
}

#[test]
fn valid_input_is_evaluated() {
    assert_eq!(evaluate("1 + 2 * 3; (1 + 2) * 3;"), Some(vec![7.0, 9.0]));
}

#[test]
fn three_mistakes_give_three_errors() {
    let text = "1 + ;\n2 $ 3;\n(4 5);\n";
    assert_eq!(evaluate(text), None);
    let errors = all_errors(text, Format::Concise).unwrap();
    let places: Vec<_> = errors.lines().filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(places, ["input:1:5:", "input:2:3:", "input:3:4:"], "{errors}");
    assert!(errors.contains("a number"), "{errors}");
}
