//! The terminals' names, the patterns that map tokens to them, and the built-in lexer.

use super::lines::{Lines, between, unquote};
use crate::Error;

/// A terminal as the grammar writes it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Written {
    /// `"+"`, unescaped.
    Quoted(String),
    /// `r"[0-9]+"`, unescaped.
    Regex(String),
    /// `NUMBER`.
    Bare(String),
}

impl Written {
    /// How lalrpop shows the terminal in the `expected` list of a `ParseError`.
    pub(crate) fn in_parse_error(&self) -> String {
        match self {
            Self::Quoted(text) => format!("{text:?}"),
            Self::Regex(regex) => format!("r#{regex:?}#"),
            Self::Bare(name) => name.clone(),
        }
    }
}

/// A rule of the built-in lexer.
#[derive(Clone, Debug)]
pub(crate) struct LexerRule {
    /// Unanchored.
    pub(crate) regex: String,
    /// `None` skips. Until [`connect`], the number is the rule's own and not yet a column.
    pub(crate) column: Option<usize>,
}

/// Reads `__TERMINAL`, which names every column but that of `!`.
pub(super) fn read_names(lines: &mut Lines<'_>, prefix: &str) -> Result<Vec<Written>, Error> {
    lines.seek(&format!("const {prefix}TERMINAL: "))?;
    let mut names = Vec::new();
    loop {
        let line = lines.line()?;
        if line == "];" {
            return Ok(names);
        }
        let name = between(line, "r###\"", "\"###,");
        let name = name.ok_or_else(|| lines.unexpected("the name of a terminal"))?;
        let regex = || unquote(between(name, "r#", "#")?).map(Written::Regex);
        let literal = unquote(name).map(Written::Quoted).or_else(regex);
        names.push(literal.unwrap_or_else(|| Written::Bare(name.to_owned())));
    }
}

/// Reads `__token_to_integer`: the Rust pattern of each column.
pub(super) fn read_patterns<'a>(
    lines: &mut Lines<'a>,
    prefix: &str,
    count: usize,
) -> Result<Vec<&'a str>, Error> {
    lines.seek(&format!("fn {prefix}token_to_integer"))?;
    lines.seek("match ")?;
    let mut patterns = Vec::new();
    for column in 0..count {
        let pattern = lines.line()?.strip_suffix(&format!(" => Some({column}),"));
        let pattern = pattern.ok_or_else(|| lines.unexpected("the pattern of a token"))?;
        patterns.push(pattern.strip_suffix(" if true").unwrap_or(pattern));
    }
    lines.expect("_ => None,")?;
    Ok(patterns)
}

/// Reads the list in `__intern_token::new_builder`.
pub(super) fn read_lexer(lines: &mut Lines<'_>, prefix: &str) -> Result<Vec<LexerRule>, Error> {
    lines.seek(&format!("let {prefix}strs: &[(&str, bool)] = &["))?;
    let mut rules = Vec::new();
    loop {
        let line = lines.line()?;
        if line == "];" {
            return Ok(rules);
        }
        let rule = read_rule(line, rules.len());
        rules.push(rule.ok_or_else(|| lines.unexpected("a rule of the lexer"))?);
    }
}

fn read_rule(line: &str, number: usize) -> Option<LexerRule> {
    let (literal, skip) = between(line, "(", "),")?.rsplit_once(", ")?;
    let regex = match between(literal, "r\"", "\"") {
        Some(raw) => raw.to_owned(),
        None => unquote(literal)?,
    };
    // Up to 0.20.0 each regex is written `^(…)`. Later ones write a user's own anchor as `\A`.
    let regex = regex.strip_prefix('^').unwrap_or(&regex).to_owned();
    let column = (!skip.parse::<bool>().ok()?).then_some(number);
    Some(LexerRule { regex, column })
}

/// Gives each rule its column, from patterns of the form `Token(rule, _)`.
pub(super) fn connect(rules: &[LexerRule], patterns: &[&str]) -> Result<Vec<LexerRule>, Error> {
    let mismatch = || Error::malformed("the lexer's rules do not match the terminals");
    let mut columns = vec![None; rules.len()];
    for (column, pattern) in patterns.iter().enumerate() {
        let rule = between(pattern, "Token(", ", _)").and_then(|rule| rule.parse::<usize>().ok());
        let slot = rule.and_then(|rule| columns.get_mut(rule));
        *slot.ok_or_else(mismatch)? = Some(column);
    }
    let connected = rules.iter().zip(columns).map(|(rule, column)| {
        if rule.column.is_some() != column.is_some() {
            return Err(mismatch());
        }
        let regex = rule.regex.clone();
        Ok(LexerRule { regex, column })
    });
    connected.collect()
}
