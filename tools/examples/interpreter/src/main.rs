//! An interpreter with a logos lexer, and with `check`, `fix` and a language server for its language.
//! Those show undefined variables beside the syntax errors.
//!
//! ```text
//! printf 'let a = 1 +;\nlet b = (2 * 3;\nprint b + c;\n' > sums.calc
//! cargo run -p onward-example-interpreter -- check sums.calc
//! cargo run -p onward-example-interpreter -- run sums.calc
//! ```

mod ast;
mod lexer;
mod machine;

use std::process::ExitCode;
use std::{env, fs};

use onward_command::Command;
use onward_dropin::Diagnostic;

use crate::grammar::ProgramParser;
use crate::lexer::Invalid;
use crate::machine::Machine;

lalrpop_util::lalrpop_mod!(
    #[allow(unreachable_pub)]
    grammar
);

fn main() -> ExitCode {
    let language = onward_dropin::language("a calculation", |text| {
        let options = ProgramParser::options().error_spans(|it: &Invalid| Some(it.0.clone()));
        ProgramParser::new().scan_with(lexer::tokens(text), &options)
    });
    let command = Command::new("calc", language.with_checks(undefined)).extensions(["calc"]);
    match &env::args().collect::<Vec<_>>()[1..] {
        [word, path] if word == "run" => run(path).unwrap_or_else(|| command.check([path])),
        _ => command.main(),
    }
}

/// Runs the program in a file, unless it has an error.
fn run(path: &str) -> Option<ExitCode> {
    let text = fs::read_to_string(path).ok()?;
    let text = text.trim_start_matches('\u{FEFF}');
    let machine = Machine::run(&ProgramParser::new().parse(lexer::tokens(text)).ok()?);
    machine.undefined.is_empty().then_some(())?;
    machine.printed.iter().for_each(|line| println!("{line}"));
    Some(ExitCode::SUCCESS)
}

/// The variables that are used before they are defined, also in a text with syntax errors.
fn undefined(text: &str) -> Vec<Diagnostic> {
    let options = ProgramParser::options().text(text);
    let parsed = ProgramParser::new().parse_recovering_with(|| lexer::tokens(text), &options);
    let mut all = Machine::run(parsed.value().map_or(&[], Vec::as_slice)).undefined;
    // A repair may have put the name in, or have dropped its definition.
    let is_dropped = |name| parsed.dropped().iter().any(|it| text[it.clone()].contains(name));
    all.retain(|(name, span)| !span.is_empty() && !is_dropped(*name));
    let diagnostic =
        |(name, span)| Diagnostic::new("undefined", format!("`{name}` is not defined"), span);
    all.into_iter().map(diagnostic).collect()
}
