//! Runs statements.

use std::collections::HashMap;
use std::ops::Range;

use crate::ast::{Expression, Operator, Statement};

#[derive(Default)]
pub(crate) struct Machine<'a> {
    variables: HashMap<&'a str, f64>,
    pub(crate) printed: Vec<String>,
    pub(crate) undefined: Vec<(&'a str, Range<usize>)>,
}

impl<'a> Machine<'a> {
    pub(crate) fn run(statements: &[Statement<'a>]) -> Self {
        let mut machine = Self::default();
        for statement in statements {
            match statement {
                Statement::Let(name, expression) => {
                    let value = machine.value(expression);
                    machine.variables.insert(name, value);
                }
                Statement::Print(expression) => {
                    let value = machine.value(expression);
                    machine.printed.push(value.to_string());
                }
                Statement::Say(text) => machine.printed.push((*text).into()),
            }
        }
        machine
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
