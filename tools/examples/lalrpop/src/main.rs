//! A calculator with lalrpop's built-in lexer that reports every syntax error.
//!
//! ```text
//! cargo run -p onward-example-lalrpop -- '1 + * 2; (3; 4 $ 5;'
//! ```

use std::process::ExitCode;

lalrpop_util::lalrpop_mod!(
    #[allow(unreachable_pub)]
    calculator
);

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join("\n");
    // Was: .parse(&text)
    match calculator::SumsParser::new().parse_all(&text) {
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
