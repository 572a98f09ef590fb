//! The outline of a generated file: a header, a module for each `pub` symbol, the built-in lexer,
//! the actions, and a trait that closes the file.
//!
//! lalrpop starts its own names with a prefix that occurs nowhere in the grammar, so no action
//! code can be mistaken for the lines that are sought here.

mod automaton;
pub(crate) mod lines;
mod productions;
pub(crate) mod signature;
mod terminals;

use std::ops::RangeInclusive;

pub(crate) use automaton::Automaton;
use lines::{Lines, between};
pub(crate) use productions::Production;
pub(crate) use terminals::{LexerRule, Written};

use crate::error::{Error, ErrorKind};

/// How the first line of a generated file starts.
pub(crate) const HEADER: &str = "// auto-generated: \"lalrpop ";

/// The known versions, all 0.x.
const MINOR_VERSIONS: RangeInclusive<u32> = 19..=23;

/// A whole generated file, divided into its parts.
pub(crate) struct File<'a> {
    /// The x of lalrpop 0.x.
    pub(crate) minor_version: u32,
    pub(crate) prefix: &'a str,
    pub(crate) modules: Vec<Module<'a>>,
    pub(crate) lexer: Option<Vec<LexerRule>>,
}

/// The code for one `pub` symbol.
pub(crate) struct Module<'a> {
    pub(crate) start: &'a str,
    pub(crate) lines: Lines<'a>,
}

/// What a module says of its parser.
pub(crate) struct Parser<'a> {
    pub(crate) automaton: Automaton,
    /// For each column but that of `!`, its terminal and the Rust pattern that matches its tokens.
    pub(crate) written: Vec<Written>,
    pub(crate) patterns: Vec<&'a str>,
    pub(crate) productions: Vec<Production>,
    pub(crate) lexer: Option<Vec<LexerRule>>,
}

impl<'a> File<'a> {
    pub(crate) fn outline(text: &'a str) -> Result<Self, Error> {
        let mut lines = Lines::new(text);
        let minor_version = read_version(&mut lines)?;
        let prefix = read_prefix(&mut lines)?;
        let module_head = format!("mod {prefix}parse{prefix}");
        let lexer_head = format!("mod {prefix}intern_token {{");
        let export = format!("use self::{prefix}parse{prefix}");
        let closing_trait = format!("trait {prefix}ToTriple");

        let (mut modules, mut lexer) = (Vec::new(), None);
        loop {
            let Some(line) = lines.next() else {
                return Err(lines.unexpected("the rest of the file"));
            };
            if let Some(start) = between(line, &module_head, " {") {
                modules.push(Module::outline(&mut lines, prefix, start)?);
            } else if line == lexer_head {
                lexer = Some(terminals::read_lexer(&mut lines, prefix)?);
            } else if !line.starts_with(['p', 't', 'u']) {
                continue;
            } else if line.contains(&export) {
                return Err(lines.unexpected("a parser before its export"));
            } else if line.contains(&closing_trait) {
                check_end(&mut lines, line)?;
                break;
            }
        }
        if modules.is_empty() {
            return Err(Error::malformed("it holds no parser"));
        }
        Ok(Self { minor_version, prefix, modules, lexer })
    }

    pub(crate) fn parser(&self, module: &Module<'a>) -> Result<Parser<'a>, Error> {
        let (lines, prefix) = (&mut module.lines.clone(), self.prefix);
        let automaton = automaton::read(lines, prefix)?;
        let written = terminals::read_names(lines, prefix)?;
        lines.seek("fn uses_error_recovery(")?;
        let error_columns = usize::from(lines.code()? == "true");
        if written.len() + error_columns != automaton.columns {
            return Err(Error::malformed("terminals and columns differ in number"));
        }
        let patterns = terminals::read_patterns(lines, prefix, written.len())?;
        let productions = productions::read(lines, prefix)?;
        let lexer = self.lexer.as_deref();
        let lexer = lexer.map(|rules| terminals::connect(rules, &patterns));
        let lexer = lexer.transpose()?;
        Ok(Parser { automaton, written, patterns, productions, lexer })
    }
}

impl<'a> Module<'a> {
    /// Moves `lines` from the module's first line to the `use` that follows it.
    fn outline(lines: &mut Lines<'a>, prefix: &str, start: &'a str) -> Result<Self, Error> {
        let body = lines.clone();
        let export = format!("use self::{prefix}parse{prefix}{start}::{start}Parser;");
        let ascent = format!("enum {prefix}Nonterminal");
        loop {
            let Some(line) = lines.next() else {
                return Err(lines.unexpected(format_args!("the end of `{start}Parser`")));
            };
            if !line.starts_with(['p', 'u', 'e']) {
                continue;
            }
            if line.ends_with(&export) {
                let lines = body.until(lines.offset());
                return Ok(Self { start, lines });
            }
            if line.contains(&ascent) {
                let message = "a recursive-ascent parser has no tables: \
                    remove `#[recursive_ascent]` or `#[test_all]` from the grammar";
                return Err(Error::new(ErrorKind::RecursiveAscent, message));
            }
        }
    }
}

fn read_version(lines: &mut Lines<'_>) -> Result<u32, Error> {
    let Some(version) = lines.find_map(|line| between(line, HEADER, "\"")) else {
        let message = format!("not lalrpop's output: no line starts with `{HEADER}`");
        return Err(Error::new(ErrorKind::Foreign, message));
    };
    let minor = version.strip_prefix("0.");
    let minor = minor.and_then(|rest| rest.split('.').next()?.parse().ok());
    if let Some(minor) = minor.filter(|minor| MINOR_VERSIONS.contains(minor)) {
        return Ok(minor);
    }
    let (oldest, newest) = MINOR_VERSIONS.into_inner();
    let message = format!(
        "generated by lalrpop {}, but only 0.{oldest} to 0.{newest} can be read",
        version.escape_debug()
    );
    Err(Error::new(ErrorKind::Version, message))
}

fn read_prefix<'a>(lines: &mut Lines<'a>) -> Result<&'a str, Error> {
    let import = "extern crate lalrpop_util as ";
    let prefix = lines.find_map(|line| between(line, import, "lalrpop_util;"));
    prefix.ok_or_else(|| lines.unexpected("the import of `lalrpop_util`"))
}

/// A whole file ends with the `ToTriple` trait and its two implementations.
fn check_end<'a>(lines: &mut Lines<'a>, trait_line: &'a str) -> Result<(), Error> {
    let (mut methods, mut opened, mut closed) = (0, 0, 0);
    for line in std::iter::once(trait_line).chain(lines.by_ref()) {
        methods += usize::from(line.starts_with("fn to_triple"));
        opened += line.matches('{').count();
        closed += line.matches('}').count();
        if methods == 3 && opened == closed {
            return Ok(());
        }
    }
    Err(lines.unexpected("the rest of the file"))
}
