//! `__ACTION`, `__EOF_ACTION` and `__goto`.

use super::lines::{Lines, between};
use crate::Error;

/// lalrpop's tables as it writes them. An action of 0 is an error, n shifts to state n − 1, and
/// −n reduces by production n − 1.
#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    /// One for each terminal, and a last one for `!` if the grammar uses it.
    pub(crate) columns: usize,
    /// A row for each state.
    pub(crate) actions: Vec<i32>,
    /// One for each state.
    pub(crate) end_actions: Vec<i32>,
    pub(crate) gotos: Vec<Gotos>,
}

/// The gotos on one nonterminal.
#[derive(Clone, Debug)]
pub(crate) struct Gotos {
    pub(crate) nonterminal: usize,
    /// Pairs of states, from and to.
    pub(crate) edges: Vec<(usize, usize)>,
    /// The target from every other state, whether it has such a goto or not.
    pub(crate) default: usize,
}

pub(super) fn read(lines: &mut Lines<'_>, prefix: &str) -> Result<Automaton, Error> {
    lines.seek(&format!("const {prefix}ACTION: "))?;
    let actions = read_numbers(lines)?;

    let stride = lines.seek(&format!("{prefix}ACTION[(state as usize)"))?;
    let columns: usize = match stride.strip_suffix("+ integer]").map(str::trim_ascii) {
        Some("") => 1,
        Some(factor) => lines.number(factor.trim_start_matches('*'))?,
        None => return Err(lines.unexpected("the width of the action table")),
    };

    lines.seek(&format!("const {prefix}EOF_ACTION: "))?;
    let end_actions = read_numbers(lines)?;
    let states = end_actions.len();
    if states.checked_mul(columns) != Some(actions.len()) {
        return Err(Error::malformed("the action table is not rectangular"));
    }

    lines.seek(&format!("fn {prefix}goto("))?;
    let gotos = read_gotos(lines, states)?;
    Ok(Automaton { columns, actions, end_actions, gotos })
}

/// Reads the items of an array. Most of a large file's numbers pass through here, hence the
/// plain loop over bytes.
fn read_numbers(lines: &mut Lines<'_>) -> Result<Vec<i32>, Error> {
    let mut numbers = Vec::new();
    loop {
        let line = lines.code()?;
        if line == "];" {
            return Ok(numbers);
        }
        let (mut sign, mut value, mut digits) = (1, 0, 0);
        let mut bytes = line.as_bytes();
        while let [byte, rest @ ..] = bytes {
            match *byte {
                b'0'..=b'9' if digits < 9 => {
                    value = value * 10 + (*byte - b'0') as i32;
                    digits += 1;
                }
                b',' if digits > 0 => {
                    numbers.push(sign * value);
                    (sign, value, digits) = (1, 0, 0);
                }
                b' ' if digits == 0 => {}
                b'-' if digits == 0 => sign = -sign,
                _ => return Err(lines.unexpected("a row of actions")),
            }
            bytes = rest;
        }
        if digits > 0 || sign < 0 {
            return Err(lines.unexpected("a comma"));
        }
    }
}

/// Reads `match nt { 2 => 7, 5 => match state { 1 | 3..=4 => 11, _ => 8, }, _ => 0, }`.
fn read_gotos(lines: &mut Lines<'_>, states: usize) -> Result<Vec<Gotos>, Error> {
    lines.expect("match nt {")?;
    let mut gotos = Vec::new();
    loop {
        let (nonterminal, body) = read_arm(lines)?;
        if nonterminal == "_" {
            lines.expect("}")?;
            return Ok(gotos);
        }
        let nonterminal = lines.number(nonterminal)?;
        let mut edges = Vec::new();
        let default = if body == "match state {" {
            read_edges(lines, states, &mut edges)?
        } else {
            read_state(lines, body, states)?
        };
        gotos.push(Gotos { nonterminal, edges, default });
    }
}

/// Reads the arms of a `match state` into `edges`, and returns the default target.
fn read_edges(
    lines: &mut Lines<'_>,
    states: usize,
    edges: &mut Vec<(usize, usize)>,
) -> Result<usize, Error> {
    loop {
        let (sources, target) = read_arm(lines)?;
        let target = read_state(lines, target, states)?;
        if sources == "_" {
            lines.expect("},")?;
            return Ok(target);
        }
        for range in sources.split('|') {
            let (first, last) = range.split_once("..=").unwrap_or((range, range));
            let sources = read_state(lines, first, states)?..=read_state(lines, last, states)?;
            edges.extend(sources.map(|source| (source, target)));
            if edges.len() > states {
                return Err(lines.unexpected("at most one goto from each state"));
            }
        }
    }
}

fn read_arm<'a>(lines: &mut Lines<'a>) -> Result<(&'a str, &'a str), Error> {
    let arm = lines.code()?.split_once(" => ");
    arm.ok_or_else(|| lines.unexpected("an arm of the goto function"))
}

fn read_state(lines: &Lines<'_>, text: &str, states: usize) -> Result<usize, Error> {
    match lines.number(between(text, "", ",").unwrap_or(text))? {
        state if state < states => Ok(state),
        _ => Err(lines.unexpected("a state that exists")),
    }
}
