//! The XML report as plain data, read in one pass with no tree.

use std::borrow::Cow;
use std::collections::HashMap;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, escape};

use crate::Error;

const ROOT: &str = "bison-xml-report";

/// An index into [`Xml::names`].
pub(super) type SymbolId = usize;

#[derive(Default)]
pub(super) struct Xml {
    pub(super) source_file: String,
    /// Symbols as the report writes them, in the order in which it first does.
    pub(super) names: Vec<String>,
    pub(super) terminals: Vec<Terminal>,
    pub(super) nonterminals: Vec<SymbolId>,
    /// By number. Useless rules are among them, and no state reduces by those.
    pub(super) rules: Vec<Rule>,
    /// By number. Never empty.
    pub(super) states: Vec<State>,
    /// Whether some conflict was left to bison's default choice.
    pub(super) has_conflicts: bool,
    ids: HashMap<String, SymbolId>,
}

pub(super) struct Terminal {
    pub(super) symbol: SymbolId,
    /// Bison's own number. There are gaps.
    pub(super) number: usize,
    /// What `yylex` returns.
    pub(super) code: usize,
}

pub(super) struct Rule {
    pub(super) lhs: SymbolId,
    pub(super) rhs: Vec<SymbolId>,
}

#[derive(Default)]
pub(super) struct State {
    pub(super) moves: Vec<(SymbolId, Move)>,
    pub(super) default_rule: Option<usize>,
    pub(super) accepts: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    /// A shift or a goto.
    Enter(usize),
    Reduce(usize),
    /// The error entry of `%nonassoc`, which overrides the default rule.
    Refuse,
}

/// What is wrong with the element just read.
type Damage = String;

impl Xml {
    pub(super) fn read(xml: &str) -> Result<Self, Error> {
        let mut reader = Reader::from_str(xml);
        find_root(&mut reader)?;
        let mut report = Self::default();
        match report.read_body(&mut reader) {
            Ok(()) if report.states.is_empty() => Err(Error::new("the report has no states")),
            Ok(()) => Ok(report),
            Err(_) if !xml.trim_end().ends_with(&format!("</{ROOT}>")) => {
                Err(Error::new(format!("the report is cut short: it does not end with </{ROOT}>")))
            }
            Err(damage) => {
                let error = Error::new(format!("the report is damaged: {damage}"));
                Err(error.at(xml, reader.buffer_position() as usize))
            }
        }
    }

    fn read_body(&mut self, reader: &mut Reader<&[u8]>) -> Result<(), Damage> {
        loop {
            match reader.read_event().map_err(damage)? {
                Event::Start(tag) => match tag.name().0 {
                    // Most of the file, and nothing that the tables do not tell.
                    "itemset" | "solved-conflicts" => {
                        reader.read_to_end(tag.name()).map_err(damage)?;
                    }
                    name @ ("filename" | "lhs" | "symbol") => {
                        let raw = reader.read_text(tag.name()).map_err(damage)?;
                        self.add_text(name, &escape::unescape(&raw).map_err(damage)?)?;
                    }
                    _ => self.add_element(&tag)?,
                },
                Event::Empty(tag) => self.add_element(&tag)?,
                Event::End(tag) if tag.name().0 == ROOT => return Ok(()),
                Event::Eof => return Err(format!("<{ROOT}> is not closed")),
                _ => {}
            }
        }
    }

    fn add_text(&mut self, element: &str, text: &str) -> Result<(), Damage> {
        if element == "filename" {
            self.source_file = text.to_owned();
            return Ok(());
        }
        let symbol = self.intern(text);
        if element == "lhs" {
            self.rules.push(Rule { lhs: symbol, rhs: Vec::new() });
        } else {
            self.rules.last_mut().ok_or("a <symbol> lies outside any rule")?.rhs.push(symbol);
        }
        Ok(())
    }

    fn add_element(&mut self, tag: &BytesStart<'_>) -> Result<(), Damage> {
        match tag.name().0 {
            "rule" => check_order(tag, self.rules.len())?,
            "terminal" => {
                let symbol = self.intern(&attribute(tag, "name")?);
                let (number, code) = (number(tag, "symbol-number")?, number(tag, "token-number")?);
                self.terminals.push(Terminal { symbol, number, code });
            }
            "nonterminal" => {
                let symbol = self.intern(&attribute(tag, "name")?);
                self.nonterminals.push(symbol);
            }
            "state" => {
                check_order(tag, self.states.len())?;
                self.states.push(State::default());
            }
            "transition" => self.add_move(tag, Move::Enter(number(tag, "state")?))?,
            "error" => self.add_move(tag, Move::Refuse)?,
            "reduction" if attribute(tag, "enabled")? == "false" => self.has_conflicts = true,
            "reduction" if attribute(tag, "rule")? == "accept" => self.state()?.accepts = true,
            "reduction" if attribute(tag, "symbol")? == "$default" => {
                self.state()?.default_rule = Some(number(tag, "rule")?);
            }
            "reduction" => self.add_move(tag, Move::Reduce(number(tag, "rule")?))?,
            _ => {}
        }
        Ok(())
    }

    fn add_move(&mut self, tag: &BytesStart<'_>, action: Move) -> Result<(), Damage> {
        let symbol = self.intern(&attribute(tag, "symbol")?);
        self.state()?.moves.push((symbol, action));
        Ok(())
    }

    fn state(&mut self) -> Result<&mut State, Damage> {
        self.states.last_mut().ok_or_else(|| "an action lies outside any state".into())
    }

    fn intern(&mut self, name: &str) -> SymbolId {
        if let Some(&id) = self.ids.get(name) {
            return id;
        }
        self.ids.insert(name.to_owned(), self.names.len());
        self.names.push(name.to_owned());
        self.names.len() - 1
    }
}

fn find_root(reader: &mut Reader<&[u8]>) -> Result<(), Error> {
    let found = loop {
        match reader.read_event() {
            Ok(Event::Start(tag)) if tag.name().0 == ROOT => return Ok(()),
            Ok(Event::Start(tag) | Event::Empty(tag)) => {
                break format!("its root element is <{:.40}>", tag.name().0);
            }
            Ok(Event::Text(text)) if text.trim().is_empty() => {}
            Ok(Event::Decl(_) | Event::Comment(_) | Event::PI(_) | Event::DocType(_)) => {}
            Ok(Event::Eof) => break "it has no elements".into(),
            Ok(_) | Err(_) => break "it is not XML, or is cut short".into(),
        }
    };
    Err(Error::new(format!("this is not a report from `bison --xml`: {found}")))
}

fn damage(error: impl ToString) -> Damage {
    error.to_string()
}

fn attribute<'a>(tag: &'a BytesStart<'_>, name: &str) -> Result<Cow<'a, str>, Damage> {
    let found = tag.try_get_attribute(name).map_err(damage)?;
    match found.ok_or_else(|| format!("<{}> has no `{name}`", tag.name().0))?.value {
        // Not normalised: bison writes a tab in an alias as it is, here as in element text.
        Cow::Borrowed(raw) => escape::unescape(raw).map_err(damage),
        Cow::Owned(raw) => Ok(escape::unescape(&raw).map_err(damage)?.into_owned().into()),
    }
}

fn number(tag: &BytesStart<'_>, name: &str) -> Result<usize, Damage> {
    let parsed = attribute(tag, name)?.parse();
    parsed.map_err(|_| format!("the `{name}` of <{}> is not a number", tag.name().0))
}

fn check_order(tag: &BytesStart<'_>, expected: usize) -> Result<(), Damage> {
    match number(tag, "number")? {
        found if found == expected => Ok(()),
        found => Err(format!("{} {found} stands where {expected} should", tag.name().0)),
    }
}
