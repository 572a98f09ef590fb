//! An interpreter that reports syntax errors and undefined variables in one run.
//!
//! ```text
//! cargo run -p onward-example-interpreter -- 'let a = 1 +;' 'let b = (a * 2;' 'print b + c;'
//! ```

mod ast;

use std::collections::HashMap;
use std::ops::Range;
use std::process::ExitCode;

use onward_dropin::{Diagnostic, Format, Source};

use crate::ast::{Expression, Operator, Statement};

lalrpop_util::lalrpop_mod!(
    #[allow(unreachable_pub)]
    grammar
);

fn main() -> ExitCode {
    let text = std::env::args().skip(1).collect::<Vec<_>>().join("\n");
    let parsed = grammar::ProgramParser::new().parse_recovering(&text);
    let mut errors = parsed.errors().map_or_else(Vec::new, |errors| errors.diagnostics(&text));

    let mut machine = Machine::default();
    parsed.value().into_iter().flatten().for_each(|statement| machine.run(statement));
    for (name, span) in machine.undefined {
        // A name that a repair has put in is no mistake of the author's.
        if !span.is_empty() {
            errors.push(Diagnostic::new("undefined", format!("`{name}` is not defined"), span));
        }
    }

    if errors.is_empty() {
        machine.printed.iter().for_each(|value| println!("{value}"));
        return ExitCode::SUCCESS;
    }
    errors.sort_by_key(|error| error.place().start);
    eprint!("{}", Format::Full.render("input", &Source::new(&text), &errors, false));
    ExitCode::FAILURE
}

#[derive(Default)]
struct Machine<'a> {
    variables: HashMap<&'a str, f64>,
    printed: Vec<f64>,
    undefined: Vec<(&'a str, Range<usize>)>,
}

impl<'a> Machine<'a> {
    fn run(&mut self, statement: &Statement<'a>) {
        let (Statement::Let(_, expression) | Statement::Print(expression)) = statement;
        let value = self.value(expression);
        match statement {
            Statement::Let(name, _) => _ = self.variables.insert(name, value),
            Statement::Print(_) => self.printed.push(value),
        }
    }

    fn value(&mut self, expression: &Expression<'a>) -> f64 {
        match expression {
            Expression::Number(value) => *value,
            Expression::Variable(name, span) => {
                self.variables.get(name).copied().unwrap_or_else(|| {
                    self.undefined.push((name, span.clone()));
                    f64::NAN
                })
            }
            Expression::Binary(operator, operands) => {
                let (a, b) = (self.value(&operands[0]), self.value(&operands[1]));
                match operator {
                    Operator::Add => a + b,
                    Operator::Subtract => a - b,
                    Operator::Multiply => a * b,
                    Operator::Divide => a / b,
                }
            }
        }
    }
}
