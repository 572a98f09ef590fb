//! The sections of a flex file: its definitions, its rules, and its code as text.

use std::collections::HashMap;

use super::pattern::{Flags, MAX_SIZE, Pattern, Reader};
use crate::Error;
use crate::literals::{code_len, piece_len};

const MAX_STATES: usize = 1_000;
pub(super) const AT_END: &str = "<<EOF>>";

#[derive(Default)]
pub(super) struct File<'t> {
    /// Each start state, and whether it is exclusive. The first is `INITIAL`.
    pub(super) states: Vec<(&'t str, bool)>,
    pub(super) rules: Vec<Rule<'t>>,
    /// The code before the rules, and that after them.
    pub(super) code: [String; 2],
    /// The code that runs each time that the scanner is called, and where it starts.
    pub(super) entry: (String, usize),
    /// Whether text that no rule matches is an error. By default it is passed over.
    pub(super) has_no_default: bool,
    definitions: HashMap<&'t str, &'t str>,
    flags: Flags,
    room: usize,
}

#[derive(Clone)]
pub(super) struct Rule<'t> {
    /// Its start states and pattern as they are written, and where that is.
    pub(super) written: &'t str,
    pub(super) offset: usize,
    /// The start states that it names.
    pub(super) states: Vec<usize>,
    /// `None` for the end of input.
    pub(super) pattern: Option<Pattern>,
    pub(super) action: &'t str,
}

impl<'t> File<'t> {
    /// All lines of `text` end in a line feed.
    pub(super) fn read(text: &'t str) -> Result<Self, Error> {
        let mut file = Self { states: vec![("INITIAL", false)], room: MAX_SIZE, ..Self::default() };
        let mut rest = text;
        let read = file.definitions(&mut rest).and_then(|()| file.rules(&mut rest, text.len()));
        read.map_err(|cause| Error::new(cause).at(text, text.len() - rest.len()))?;
        file.code[1] = rest.into();
        Ok(file)
    }

    fn definitions(&mut self, rest: &mut &'t str) -> Result<(), String> {
        loop {
            let line = rest.lines().next().ok_or("the file has no `%%` before its rules")?;
            let (first, others) = line.split_at(line.find([' ', '\t']).unwrap_or(line.len()));
            if let Some(code) = block(rest) {
                self.code[0] += code;
                continue;
            }
            match first {
                _ if line.starts_with("%%") => {
                    take_line(rest);
                    return Ok(());
                }
                _ if line.starts_with("/*") => {
                    *rest = &rest[2 + rest[2..].find("*/").ok_or("a comment is not closed")?..];
                }
                "" => self.code[0].extend([line, "\n"]),
                "%option" => others.split_whitespace().for_each(|it| self.option(it)),
                _ if first.starts_with(['%', '#']) => {
                    let is_exclusive = first.to_lowercase().starts_with("%x");
                    let declares = is_exclusive || first.to_lowercase().starts_with("%s");
                    let names = others.split_whitespace().take_while(|it| !it.starts_with('/'));
                    self.states.extend(names.filter(|_| declares).map(|name| (name, is_exclusive)));
                    (self.states.len() <= MAX_STATES)
                        .then_some(())
                        .ok_or(format!("the file has more than {MAX_STATES} start states"))?;
                }
                _ => _ = self.definitions.insert(first, others.trim()),
            }
            take_line(rest);
        }
    }

    fn option(&mut self, option: &str) {
        match option {
            "case-insensitive" | "caseless" => self.flags.ignores_case = true,
            "case-sensitive" | "caseful" => self.flags.ignores_case = false,
            "default" | "nodefault" => self.has_no_default = option == "nodefault",
            _ => {}
        }
    }

    fn rules(&mut self, rest: &mut &'t str, len: usize) -> Result<(), String> {
        // The start states of each open `<A,B>{`.
        let mut scopes: Vec<Vec<usize>> = Vec::new();
        while !rest.is_empty() {
            let (offset, inner) = (len - rest.len(), rest.trim_start_matches([' ', '\t']));
            let is_indented = inner.len() < rest.len();
            let code = if inner.starts_with("%{") {
                *rest = inner;
                block(rest).unwrap_or_default()
            } else if inner.starts_with("/*") {
                *rest = &inner[piece_len(inner)..];
                take_line(rest)
            } else if rest.starts_with("%%") {
                take_line(rest);
                break;
            } else if inner.starts_with('}') && scopes.pop().is_some() {
                take_line(rest);
                ""
            } else if inner.starts_with('\n')
                || inner.is_empty()
                || is_indented && scopes.is_empty()
            {
                take_line(rest)
            } else {
                *rest = inner;
                let mut states = self.start_states(rest)?;
                states.extend(scopes.last().into_iter().flatten());
                let is_scope = rest.len() < inner.len() && opens_scope(rest);
                if is_scope {
                    *rest = &rest.trim_start()[1..];
                    states.sort_unstable();
                    states.dedup();
                    scopes.push(states);
                } else {
                    let rule = self.rule(rest, inner, states)?;
                    self.rules.push(Rule { offset, ..rule });
                }
                ""
            };
            if self.rules.is_empty() && !code.trim().is_empty() {
                self.entry = (std::mem::take(&mut self.entry.0) + code, offset);
            }
        }
        // A rule whose action is `|` shares that of the next.
        for index in (1..self.rules.len()).rev() {
            if self.rules[index - 1].action == "|" {
                self.rules[index - 1].action = self.rules[index].action;
            }
        }
        Ok(())
    }

    /// A rule that the hints add.
    pub(super) fn added_rule(
        &mut self,
        written: &'t str,
        action: &'t str,
    ) -> Result<Rule<'t>, String> {
        let rest = &mut &*written;
        let states = self.start_states(rest)?;
        Ok(Rule { action, ..self.rule(rest, written, states)? })
    }

    fn start_states(&self, rest: &mut &'t str) -> Result<Vec<usize>, String> {
        let Some(list) = rest.strip_prefix('<').filter(|_| !rest.starts_with(AT_END)) else {
            return Ok(Vec::new());
        };
        let (list, after) = list.split_once('>').ok_or("a list of start states is not closed")?;
        let number = |name: &str| {
            let found = self.states.iter().position(|it| it.0 == name.trim());
            found.ok_or(format!("the start state {} is not declared", onward::text::quoted(name)))
        };
        let states = if list == "*" {
            (0..self.states.len()).collect()
        } else {
            list.split(',').map(number).collect::<Result<_, _>>()?
        };
        *rest = after;
        Ok(states)
    }

    /// The pattern and the action at `rest`. The rule starts at `start`.
    fn rule(
        &mut self,
        rest: &mut &'t str,
        start: &'t str,
        states: Vec<usize>,
    ) -> Result<Rule<'t>, String> {
        let (pattern, left) = match rest.strip_prefix(AT_END) {
            Some(after) => (None, after.len()),
            None => {
                let mut reader = Reader::new(rest, &self.definitions, &mut self.room);
                (Some(reader.pattern(self.flags)?), reader.rest.len())
            }
        };
        let (written, after) = start.split_at(start.len() - left);
        *rest = after.trim_start_matches([' ', '\t']);
        let action = match block(rest) {
            Some(code) => code,
            None => {
                let mut len = 0;
                while !rest[len..].is_empty() && !rest[len..].starts_with('\n') {
                    let next = &rest[len..];
                    len += if next.starts_with('{') {
                        code_len(next, 1, "}")
                    } else {
                        piece_len(next)
                    };
                }
                let action;
                (action, *rest) = rest.split_at(len);
                if action.starts_with('|') { "|" } else { action }
            }
        };
        Ok(Rule { written, offset: 0, states, pattern, action })
    }
}

/// Whether a `{` comes next that is no start of a definition's name.
fn opens_scope(rest: &str) -> bool {
    rest.trim_start()
        .strip_prefix('{')
        .is_some_and(|it| !it.starts_with(|c: char| c.is_alphabetic() || c == '_'))
}

fn take_line<'t>(rest: &mut &'t str) -> &'t str {
    let line;
    (line, *rest) = rest.split_at(rest.find('\n').map_or(rest.len(), |at| at + 1));
    line
}

/// Takes `%{ … %}` or `%top{ … }` off `rest`, and gives the code in it.
fn block<'t>(rest: &mut &'t str) -> Option<&'t str> {
    let (code, after) = if let Some(inner) = rest.strip_prefix("%{") {
        inner.split_once("%}").unwrap_or((inner, ""))
    } else {
        let inner = rest.strip_prefix("%top")?.trim_start();
        let (code, after) =
            inner.split_at(inner.starts_with('{').then(|| code_len(inner, 1, "}"))?);
        (code[1..].strip_suffix('}').unwrap_or(&code[1..]), after)
    };
    *rest = after;
    take_line(rest);
    Some(code)
}
