//! Tables from the report that `bison --xml` writes.

mod declarations;
mod report;
mod skeleton;

use std::collections::HashMap;

use onward::{Action, NonterminalId, ProductionId, StateId, TerminalId};

use self::declarations::Declarations;
use self::report::{Move, Rule, SymbolId, Xml};
pub use self::skeleton::Skeleton;
use crate::error::{admit, listed};
use crate::grammar::{Entry, TokenNames, XmlFacts, spelling_from_name};
use crate::literals::unquote;
use crate::{Error, Grammar};

const MAX_MEGABYTES: usize = 256;
/// With several start symbols, a made-up first token with this prefix tells which is meant.
const SWITCH_PREFIX: &str = "YY_PARSE_";

impl Grammar {
    /// Reads the report that `bison --xml` writes. `start` picks one of several `%start` symbols;
    /// the default is the first.
    ///
    /// The report calls a token with an alias by that alias alone. To find it by its name as
    /// well, go on to [`with_bison_source`](Self::with_bison_source).
    ///
    /// # Errors
    ///
    /// If the text is no such report, or is cut short or damaged.
    pub fn from_bison_xml(xml: &str, start: Option<&str>) -> Result<Self, Error> {
        let report = Xml::read(admit(xml, "report", MAX_MEGABYTES)?)?;
        let first_state = first_state(&report, start)?;
        let mut grammar = Self::default();
        let meanings = grammar.add_symbols(&report);
        for rule in &report.rules {
            let Meaning::Nonterminal(lhs) = meanings[rule.lhs] else {
                return Err(undeclared(&report, rule.lhs));
            };
            grammar.productions.push((lhs, rule.rhs.len()));
        }
        grammar.add_states(&report, &meanings, first_state)?;
        let Xml { source_file, has_conflicts, .. } = report;
        grammar.report = Some(XmlFacts { source_file, has_conflicts });
        Ok(grammar)
    }

    /// For a bison report, the path of its `.y` file as bison was given it.
    pub fn bison_source_file(&self) -> Option<&str> {
        self.report.as_ref().map(|report| report.source_file.as_str())
    }

    /// Whether bison chose between conflicting actions by default, which a GLR parser does not.
    #[doc(hidden)]
    pub fn has_bison_conflicts(&self) -> bool {
        self.report.as_ref().is_some_and(|report| report.has_conflicts)
    }

    /// Takes from the text of the `.y` file what the report leaves out: the names of the tokens
    /// that have aliases.
    ///
    /// # Errors
    ///
    /// If the grammar is for a GLR parser and has conflicts. Such a parser follows both actions
    /// where the report's tables follow one, so they would reject valid input.
    pub fn with_bison_source(mut self, source: &str) -> Result<Self, Error> {
        let declarations = Declarations::scan(source);
        if declarations.is_glr && self.has_bison_conflicts() {
            return Err(Error::new(
                "the grammar needs a GLR parser for its conflicts, and Onward runs LR tables",
            ));
        }
        self.source = declarations.facts;
        let names: HashMap<_, _> = declarations.aliases.into_iter().collect();
        for token in self.tokens.iter_mut().filter(|token| token.name.is_none()) {
            let is_alias = token.synonyms.first().is_some_and(|quoted| quoted.starts_with('"'));
            let name = token.label.as_ref().filter(|_| is_alias).and_then(|alias| names.get(alias));
            token.name = name.cloned();
        }
        Ok(self)
    }

    fn add_symbols(&mut self, report: &Xml) -> Vec<Meaning> {
        let undeclared = |name: &String| match &**name {
            // The report never declares this token. A rule that has it is an error rule of a kind.
            "YYUNDEF" | "$undefined" | "\"invalid token\"" => Meaning::LeftOut,
            _ => Meaning::Undeclared,
        };
        let mut meanings: Vec<_> = report.names.iter().map(undeclared).collect();
        let switches: Vec<_> = roots(report).filter_map(|root| switch(report, root)).collect();
        for terminal in &report.terminals {
            let name = &report.names[terminal.symbol];
            // Both special tokens can be renamed, so they go by their numbers.
            meanings[terminal.symbol] = match terminal.number {
                0 => Meaning::Terminal(TerminalId::END),
                1 => Meaning::Error,
                _ if switches.contains(&terminal.symbol) => Meaning::LeftOut,
                _ => {
                    let numbers = Some((terminal.code, terminal.number));
                    Meaning::Terminal(
                        self.add_token(TokenNames { numbers, ..token_names(name, terminal.code) }),
                    )
                }
            };
        }
        for &symbol in &report.nonterminals {
            meanings[symbol] = Meaning::Nonterminal(NonterminalId::new(self.nonterminals.len()));
            // The builder adds an `$accept` of its own, and this one is never reduced.
            let name = &report.names[symbol];
            self.nonterminals.push(if name == "$accept" { "$root".into() } else { name.clone() });
        }
        meanings
    }

    fn add_states(
        &mut self,
        report: &Xml,
        meanings: &[Meaning],
        first_state: usize,
    ) -> Result<(), Error> {
        // States keep bison's numbers, except that the first must be 0.
        let id = |state| match state {
            0 => StateId::new(first_state),
            _ if state == first_state => StateId::START,
            _ => StateId::new(state),
        };
        // Bison shifts the end of input, and accepts on entering the state after it.
        let accepts = |state: usize| report.states.get(state).is_some_and(|state| state.accepts);
        for (number, state) in report.states.iter().enumerate() {
            let before = self.entries.len();
            for &(symbol, action) in &state.moves {
                let on_terminal = match action {
                    Move::Enter(to) if accepts(to) => Action::Accept,
                    Move::Enter(to) => Action::Shift(id(to)),
                    Move::Reduce(rule) => Action::Reduce(ProductionId::new(rule)),
                    Move::Refuse => Action::Error,
                };
                let entry = match (meanings[symbol], action) {
                    (Meaning::LeftOut, _) => continue,
                    (Meaning::Error, _) => {
                        self.error_actions.push((id(number), on_terminal));
                        continue;
                    }
                    (Meaning::Nonterminal(lhs), Move::Enter(to)) => Entry::Goto(lhs, id(to)),
                    (Meaning::Terminal(terminal), _) => Entry::Action(terminal, on_terminal),
                    _ => return Err(undeclared(report, symbol)),
                };
                self.entries.push((id(number), entry));
            }
            if let Some(rule) = state.default_rule {
                self.entries.push((id(number), Entry::DefaultReduction(ProductionId::new(rule))));
            } else if self.entries.len() == before {
                // The builder wants one entry for each state, if only an error.
                self.entries.push((id(number), Entry::Action(TerminalId::END, Action::Error)));
            }
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
enum Meaning {
    Terminal(TerminalId),
    Nonterminal(NonterminalId),
    /// The token `error`.
    Error,
    /// A token that no valid input holds: it picks a start symbol, or stands for a lexical error.
    LeftOut,
    Undeclared,
}

fn undeclared(report: &Xml, symbol: SymbolId) -> Error {
    let name = &report.names[symbol];
    Error::new(format!("the report is damaged: `{name}` is not declared as what it is used for"))
}

/// The rules `$accept → S $end`, or with several start symbols `$accept → switch S $end`.
fn roots(report: &Xml) -> impl Iterator<Item = &Rule> {
    report.rules.iter().take_while(|rule| report.names[rule.lhs] == "$accept")
}

fn switch(report: &Xml, root: &Rule) -> Option<SymbolId> {
    match root.rhs[..] {
        [switch, _, _] if report.names[switch].starts_with(SWITCH_PREFIX) => Some(switch),
        _ => None,
    }
}

/// The state in which a parse of the start symbol begins.
fn first_state(report: &Xml, start: Option<&str>) -> Result<usize, Error> {
    let name = |root: &Rule| root.rhs.iter().rev().nth(1).map_or("", |&s| report.names[s].as_str());
    let root = roots(report).find(|root| start.is_none_or(|start| start == name(root)));
    let root = root.ok_or_else(|| match start {
        Some(start) => Error::new(format!(
            "`{start}` is not a start symbol of the report, which has {}",
            listed(roots(report).map(name))
        )),
        None => Error::new("the report is damaged: it has no rule for `$accept`"),
    })?;
    let Some(switch) = switch(report, root) else { return Ok(0) };
    match report.states[0].moves.iter().find(|entry| entry.0 == switch) {
        Some(&(_, Move::Enter(state))) if state < report.states.len() => Ok(state),
        _ => Err(undeclared(report, switch)),
    }
}

/// The report writes a token as `NAME`, `"alias"` or `'c'`. `code` is what `yylex` returns for it.
fn token_names(written: &str, code: usize) -> TokenNames {
    let Some((raw, text)) = unquote(written) else {
        return TokenNames { name: Some(written.to_owned()), ..TokenNames::default() };
    };
    let mut synonyms = vec![written.to_owned(), raw.to_owned()];
    // A character literal can have an alias too: `%token '+' "plus"`.
    let character = u8::try_from(code).ok().filter(u8::is_ascii).map(char::from);
    synonyms.extend(character.into_iter().flat_map(|c| [format!("{c}"), format!("{c:?}")]));
    let spelling =
        if written.starts_with('\'') { Some(text.clone()) } else { spelling_from_name(&text) };
    TokenNames { name: None, label: Some(text), synonyms, spelling, numbers: None }
}
