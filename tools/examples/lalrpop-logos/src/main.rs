//! An interpreter with an `extern` logos lexer and a grammar parameter that reports every syntax
//! error.
//!
//! ```text
//! cargo run -p onward-example-lalrpop-logos -- 'let = 1;' 'print 2 ? 3;' 'print (4;'
//! ```

mod lexer;

use std::collections::BTreeMap;
use std::process::ExitCode;

use crate::script::ScriptParser;

lalrpop_util::lalrpop_mod!(
    #[allow(private_interfaces, private_bounds, unreachable_pub)]
    script
);

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join("\n");
    let mut variables = BTreeMap::new();
    // `parse_all` does without these.
    let options = ScriptParser::options()
        .name("NAME", "a name")
        .name("INT", "a number")
        .error_spans(|fault: &lexer::Fault| Some(fault.span.clone()));

    // Was: .parse(&mut variables, lexer::tokens(&text))
    match ScriptParser::new().parse_all_with(&mut variables, || lexer::tokens(&text), &options) {
        Ok(values) => {
            values.iter().for_each(|value| println!("{value}"));
            ExitCode::SUCCESS
        }
        Err(errors) => {
            eprint!("{}", errors.render("input", &text));
            ExitCode::FAILURE
        }
    }
}
