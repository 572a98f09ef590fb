//! A bison grammar with only what shapes its tables.
//!
//! A grammar can make bison write files (`%output`, `%defines`) and run m4 code (`%skeleton`, `%define`,
//! and any text that reaches m4). So bison never gets the user's file. It gets a new one, made of a few known
//! directives, names, numbers and characters. Each keeps its line, for bison's messages.

use super::declarations::{is_code, is_comment, next_part};
use crate::Error;
use crate::error::admit;
use crate::literals::unquote;

const MAX_MEGABYTES: usize = 8;
/// The directives that are kept, with the symbols after them.
const KEPT: &str = "%token %term %nterm %type %left %right %nonassoc %binary %precedence %start %prec %empty \
    %default-prec %no-default-prec";
/// The variables of `%define` that are kept, if they have one of the values below.
const VARIABLES: [&str; 4] =
    ["lr.type", "lr.default-reduction", "lr.keep-unreachable-state", "api.token.raw"];
const VALUES: [&str; 9] =
    ["lalr", "ielr", "canonical-lr", "most", "consistent", "accepting", "true", "false", ""];

/// What bison is to be run on in place of a user's grammar.
#[derive(Debug)]
pub struct Skeleton {
    text: String,
    /// The grammar's strings, for which the text has `"onward-string-N"`.
    strings: Vec<String>,
}

impl Skeleton {
    /// `start` names a start symbol in place of the grammar's own.
    ///
    /// # Errors
    ///
    /// If the grammar is larger than the limit.
    pub fn new(source: &str, start: Option<&str>) -> Result<Self, Error> {
        let source =
            admit(source, "grammar", MAX_MEGABYTES)?.replace("\r\n", "\n").replace('\r', "\n");
        let mut skeleton = Self { text: String::new(), strings: Vec::new() };
        if let Some(start) = start {
            is_name(start)
                .then_some(())
                .ok_or_else(|| Error::new(format!("`{start}` is no name of a symbol")))?;
            skeleton.text = format!("%start {start} ");
        }
        let (mut rest, mut done, mut is_in_rules, mut keeps) = (&*source, 0, false, true);
        while let Some(part) = next_part(&mut rest) {
            let new = match part {
                "%%" if is_in_rules => break,
                "%%" => {
                    (is_in_rules, keeps) = (true, true);
                    part.into()
                }
                ";" => {
                    let was_kept = std::mem::replace(&mut keeps, true);
                    if was_kept { part.into() } else { String::new() }
                }
                _ if is_comment(part) => String::new(),
                _ if is_code(part) && !part.ends_with('}') => {
                    let error = Error::new("this block of code is not closed");
                    return Err(error.at(&source, source.len() - part.len()));
                }
                _ if is_code(part) => {
                    if keeps && is_in_rules {
                        "{}".into()
                    } else {
                        String::new()
                    }
                }
                "%define" => {
                    keeps = false;
                    definition(rest).unwrap_or_default()
                }
                // In a rule these take one word, and the rule goes on.
                "%dprec" | "%merge" | "%expect" | "%expect-rr" if is_in_rules => {
                    next_part(&mut rest).map(|_| String::new()).unwrap_or_default()
                }
                _ if part.starts_with('%') => {
                    let directive = part.replace('_', "-");
                    keeps = KEPT.split(' ').any(|it| it == directive)
                        && (part != "%start" || start.is_none());
                    match &*directive {
                        "%type" => "%type <t>".into(),
                        _ => {
                            if keeps {
                                directive
                            } else {
                                String::new()
                            }
                        }
                    }
                }
                _ if !keeps || part.starts_with(['<', '[']) => String::new(),
                // `_("alias")` marks an alias for translation, and old grammars have commas in lists and `=` before actions.
                "_" if rest.starts_with('(') => String::new(),
                "(" | ")" | "," | "=" => String::new(),
                _ if part.starts_with('"') && unquote(part).is_some() => skeleton.stand_in(part),
                _ if part.starts_with('\'')
                    && unquote(part).is_some_and(|it| it.1.chars().count() == 1) =>
                {
                    part.into()
                }
                _ if is_name(part) || [":", "|"].contains(&part) => part.into(),
                _ => {
                    let cause = format!(
                        "{} cannot stand here in a bison grammar",
                        onward::text::quoted(part)
                    );
                    return Err(
                        Error::new(cause).at(&source, source.len() - rest.len() - part.len())
                    );
                }
            };
            if !new.is_empty() {
                let start = part.as_ptr().addr() - source.as_ptr().addr();
                let gap = source[done..start]
                    .chars()
                    .map(|c| if matches!(c, '\n' | '\t') { c } else { ' ' });
                skeleton.text.extend(gap.chain(new.chars()));
                // A block of code leaves its lines to the next gap.
                done = start + if is_code(part) { 2.min(part.len()) } else { part.len() };
                done = (done..).find(|&it| source.is_char_boundary(it)).unwrap_or(done);
                skeleton.text.extend((new.len() > part.len()).then_some(' '));
            }
        }
        skeleton.text.push('\n');
        Ok(skeleton)
    }

    fn stand_in(&mut self, string: &str) -> String {
        let known = self.strings.iter().position(|it| it == string);
        self.strings.extend(known.is_none().then(|| string.into()));
        format!("\"onward-string-{}\"", known.unwrap_or(self.strings.len() - 1))
    }

    /// The file for bison.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Bison's messages about that file, with the grammar's own strings.
    pub fn restore_message(&self, message: &str) -> String {
        self.restore(message, "\"", str::to_owned)
    }

    /// Bison's report on that file, with the grammar's own strings.
    pub fn restore_report(&self, xml: &str) -> String {
        self.restore(xml, "&quot;", |it| quick_xml::escape::escape(it).into_owned())
    }

    fn restore(&self, text: &str, quote: &str, write: impl Fn(&str) -> String) -> String {
        let mark = format!("{quote}onward-string-");
        let mut parts = text.split(&mark);
        let mut out = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let string = part.split_once(quote).and_then(|(number, rest)| {
                Some((self.strings.get(number.parse::<usize>().ok()?)?, rest))
            });
            out += &string.map_or_else(|| part.into(), |(string, rest)| write(string) + rest);
        }
        out
    }
}

fn is_name(word: &str) -> bool {
    !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || "_.-".contains(c))
}

/// The `%define` that `rest` goes on with, if it is one to keep.
fn definition(mut rest: &str) -> Option<String> {
    let variable = next_part(&mut rest).filter(|it| VARIABLES.contains(it))?;
    let value =
        next_part(&mut rest).filter(|it| !it.starts_with(['%', '/', ';'])).unwrap_or_default();
    let value = value.trim_matches(['{', '}', '"']);
    VALUES.contains(&value).then(|| format!("%define {variable} {value}"))
}
