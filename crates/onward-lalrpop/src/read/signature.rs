//! The signature of `parse`, which the added methods copy.

use super::Module;
use super::lines::{Lines, between};
use crate::Error;

/// The pieces of `fn parse<…>(&self, …) -> Result<Success, ParseError<Location, Token, Error>>`.
pub(crate) struct Signature<'a> {
    /// Where the line `impl FooParser {` starts.
    pub(crate) offset: usize,
    /// Empty, or ending in a space.
    pub(crate) visibility: &'a str,
    /// The grammar's lifetimes and type parameters, and then those of an `extern` token stream.
    pub(crate) generics: Vec<&'a str>,
    /// `name: Type`, without `self`. The last is the text or the token stream.
    pub(crate) parameters: Vec<&'a str>,
    pub(crate) bounds: Vec<&'a str>,
    pub(crate) location: &'a str,
    pub(crate) token: &'a str,
    pub(crate) error: &'a str,
    pub(crate) success: &'a str,
    /// The expression that gives the column of `token`.
    pub(crate) column: &'a str,
    /// The fields of the state machine that `parse` drives.
    pub(crate) fields: Vec<&'a str>,
}

impl<'a> Signature<'a> {
    pub(crate) fn read(module: &Module<'a>) -> Result<Self, Error> {
        let lines = &mut module.lines.clone();
        let location = read_type(lines, "Location")?;
        let error = read_type(lines, "Error")?;
        let token = read_type(lines, "Token")?;
        let success = read_type(lines, "Success")?;
        lines.seek("fn token_to_index(")?;
        let column = lines.line()?;

        lines.seek(&format!("impl {}Parser {{", module.start))?;
        let offset = lines.offset();
        let visibility = lines.find_map(|line| line.strip_suffix("fn parse<"));
        let visibility = visibility.ok_or_else(|| lines.unexpected("`fn parse`"))?;
        let generics = read_list(lines, ">(")?;
        lines.expect("&self,")?;
        let parameters = read_list(lines, ") -> ")?;
        if parameters.is_empty() {
            return Err(lines.unexpected("the input of `parse`"));
        }
        let bounds = match lines.line()? {
            "where" => read_list(lines, "{")?,
            "{" => Vec::new(),
            _ => return Err(lines.unexpected("the body of `parse`")),
        };
        lines.find(|line| line.ends_with("StateMachine {"));
        let fields = read_list(lines, "},")?;
        Ok(Self {
            fields,
            offset,
            visibility,
            generics,
            parameters,
            bounds,
            location,
            token,
            error,
            success,
            column,
        })
    }
}

fn read_type<'a>(lines: &mut Lines<'a>, name: &str) -> Result<&'a str, Error> {
    let rest = lines.seek(&format!("type {name} = "))?;
    between(rest, "", ";").ok_or_else(|| lines.unexpected("a type"))
}

/// Reads one item a line, up to and including the line that starts with `end`.
fn read_list<'a>(lines: &mut Lines<'a>, end: &str) -> Result<Vec<&'a str>, Error> {
    let mut items = Vec::new();
    loop {
        let line = lines.line()?;
        if line.starts_with(end) {
            return Ok(items);
        }
        items.push(line.strip_suffix(',').ok_or_else(|| lines.unexpected("a comma"))?);
    }
}
