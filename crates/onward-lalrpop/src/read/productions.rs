//! Productions, from the code that reduces by them.
//!
//! That code is an arm of `__reduce` or a function `__reduceN`. It opens with the production as a
//! comment, and ends with `(length, nonterminal)` or, for the start production, by returning.
//! Every version writes it, which cannot be said of `__simulate_reduce`.

use super::lines::{Lines, between};
use crate::Error;

#[derive(Clone, Debug)]
pub(crate) enum Production {
    /// Reducing by it accepts the input.
    Start,
    Plain {
        name: String,
        nonterminal: usize,
        length: usize,
    },
}

pub(super) fn read(lines: &mut Lines<'_>, prefix: &str) -> Result<Vec<Production>, Error> {
    let call = format!("{prefix}reduce");
    let function = format!("fn {call}");
    let accept = format!("return Some(Ok({prefix}nt));");
    lines.seek(&format!("let ({prefix}pop_states, {prefix}nonterminal) = "))?;

    let mut productions = Vec::new();
    let mut called = Vec::new();
    loop {
        let (line, index) = (lines.line()?, productions.len());
        if line.starts_with("_ => ") {
            break;
        }
        if between(line, "", " => {") != Some(&index.to_string()) {
            return Err(lines.unexpected(format_args!("the arm for production {index}")));
        }
        let first = lines.line()?;
        if first.starts_with(&call) {
            called.push(index);
            productions.push(Production::Start);
        } else {
            productions.push(read_body(lines, first, &accept)?);
        }
        lines.expect("}")?;
    }

    for index in called {
        let head = format!("{function}{index}<");
        if !lines.any(|line| line.strip_prefix("pub(crate) ").unwrap_or(line) == head) {
            return Err(lines.unexpected(format_args!("`{head}`")));
        }
        lines.seek("{")?;
        let first = lines.line()?;
        productions[index] = read_body(lines, first, &accept)?;
    }
    Ok(productions)
}

fn read_body(lines: &mut Lines<'_>, comment: &str, accept: &str) -> Result<Production, Error> {
    let name = comment.strip_prefix("// ").and_then(left_side);
    let name = name.ok_or_else(|| lines.unexpected("a production in a comment"))?;
    loop {
        let line = lines.line()?;
        if line == accept {
            return Ok(Production::Start);
        }
        if line.starts_with('(') {
            let pair = between(line, "(", ")").and_then(|pair| pair.split_once(','));
            let (length, nonterminal) = pair.ok_or_else(|| lines.unexpected("a pair"))?;
            return Ok(Production::Plain {
                name: name.to_owned(),
                nonterminal: lines.number(nonterminal)?,
                length: lines.number(length)?,
            });
        }
        if line == "}" {
            return Err(lines.unexpected("the result of a reduction"));
        }
    }
}

/// What stands before ` = `. Macro instances such as `List<" = ">` quote terminals in their names.
fn left_side(production: &str) -> Option<&str> {
    let (mut quoted, mut escaped) = (false, false);
    for (offset, &byte) in production.as_bytes().iter().enumerate() {
        match byte {
            _ if escaped => escaped = false,
            b'\\' => escaped = quoted,
            b'"' => quoted = !quoted,
            b' ' if !quoted && production[offset..].starts_with(" = ") => {
                return Some(&production[..offset]);
            }
            _ => {}
        }
    }
    // A name in backticks may hold a lone quote.
    Some(production.split_once(" = ")?.0)
}
