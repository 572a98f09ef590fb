//! One `pub` symbol's parser, and its translation to Onward's tables.

use std::collections::BTreeMap;

use onward::{Action, NonterminalId, ProductionId, StateId, Tables, TablesBuilder, TerminalId};

use crate::Error;
use crate::read::{Automaton, LexerRule, Production};
use crate::spelling::Terminal;

/// The parser that lalrpop generated for one `pub` symbol.
///
/// # Terminals
///
/// | The grammar writes | Name | Spelling |
/// |---|---|---|
/// | `"+"`, `"\""` | `+`, `"` | `+`, `"` |
/// | `r"[0-9]+"` | `r"[0-9]+"` | none |
/// | `r"[0-9]+" => "number"` | `number` | none |
/// | `r"(?i)begin" => "begin"` | `begin` | `begin` |
/// | `"Set" => SET` | `SET` | `Set` |
/// | `"if" => Tok::If` | `if` | `if` |
/// | `"name" => Tok::Name(<String>)` | `name` | none |
///
/// In a grammar that has both `ID` and `"ID"`, the second keeps its quotes. `!` is no terminal.
#[derive(Clone, Debug)]
pub struct Grammar {
    pub(crate) start: String,
    /// One for each column but that of `!`.
    pub(crate) terminals: Vec<Terminal>,
    /// Columns that are left empty. lalrpop lets an `extern` block declare a terminal twice, and
    /// then fills two columns for it, of which only the first is ever read.
    pub(crate) repeated: Vec<usize>,
    pub(crate) productions: Vec<Production>,
    pub(crate) automaton: Automaton,
    pub(crate) lexer: Option<Vec<LexerRule>>,
}

impl Grammar {
    /// The name of the `pub` symbol.
    pub fn start(&self) -> &str {
        &self.start
    }

    /// Says that the terminal called `terminal_name` is written `text`, for messages and fixes.
    /// A name that the grammar lacks changes nothing.
    #[must_use]
    pub fn with_spelling(mut self, terminal_name: &str, text: &str) -> Self {
        if let Some(terminal) = self.terminals.iter_mut().find(|t| t.name == terminal_name) {
            terminal.spelling = Some(text.to_owned());
        }
        self
    }

    /// The rules of the built-in lexer, or `None` if the lexer is `extern`.
    ///
    /// Each rule is an unanchored regex with its terminal in [`tables`](Self::tables), or with
    /// `None` if it skips text. The longest match wins, and then the last rule.
    pub fn lexer_rules(&self) -> Option<Vec<(String, Option<TerminalId>)>> {
        let terminals = self.add_terminals(&mut TablesBuilder::new());
        let rules = self.lexer.as_ref()?.iter();
        let rules = rules.map(|rule| (rule.regex.clone(), rule.column.map(|c| terminals[c])));
        Some(rules.collect())
    }

    /// Builds the tables, anew on each call.
    pub fn tables(&self) -> Result<Tables, Error> {
        self.build(false)
    }

    /// The tables with the `!` rules kept. Their last terminal, [`Tables::ERROR_TOKEN`], is `!`.
    pub fn tables_with_error_rules(&self) -> Result<Tables, Error> {
        self.build(self.automaton.columns > self.terminals.len())
    }

    fn build(&self, keep_error_column: bool) -> Result<Tables, Error> {
        let mut builder = TablesBuilder::new();
        let mut terminals = self.add_terminals(&mut builder);
        terminals.extend(keep_error_column.then(|| builder.terminal(Tables::ERROR_TOKEN)));
        let (nonterminals, productions) = self.add_productions(&mut builder);
        self.add_actions(&mut builder, &terminals, &productions)?;
        self.add_gotos(&mut builder, &nonterminals);
        builder.build().map_err(Error::malformed)
    }

    /// The terminal of each column.
    fn add_terminals(&self, builder: &mut TablesBuilder) -> Vec<TerminalId> {
        let add = |terminal: &Terminal| match &terminal.spelling {
            Some(text) => builder.literal(&terminal.name, text),
            None => builder.terminal(&terminal.name),
        };
        self.terminals.iter().map(add).collect()
    }

    /// Nonterminals and productions by lalrpop's numbers, with `None` for the start production.
    fn add_productions(
        &self,
        builder: &mut TablesBuilder,
    ) -> (BTreeMap<usize, NonterminalId>, Vec<Option<ProductionId>>) {
        let mut nonterminals = BTreeMap::new();
        let add = |production: &Production| match production {
            Production::Start => None,
            Production::Plain { name, nonterminal, length } => {
                let left = nonterminals.entry(*nonterminal);
                let left = *left.or_insert_with(|| builder.nonterminal(name));
                Some(builder.production(left, *length))
            }
        };
        let productions = self.productions.iter().map(add).collect();
        (nonterminals, productions)
    }

    fn add_actions(
        &self,
        builder: &mut TablesBuilder,
        terminals: &[TerminalId],
        productions: &[Option<ProductionId>],
    ) -> Result<(), Error> {
        let Automaton { columns, actions, end_actions, .. } = &self.automaton;
        let mut add = |state: usize, terminal: TerminalId, code: i32| {
            let index = code.unsigned_abs().saturating_sub(1) as usize;
            let action = match productions.get(index) {
                _ if code == 0 => Action::Error,
                _ if code > 0 && index < end_actions.len() => Action::Shift(StateId::new(index)),
                Some(&Some(production)) if code < 0 => Action::Reduce(production),
                Some(None) if code < 0 && terminal == TerminalId::END => Action::Accept,
                // lalrpop's `ExtraToken`.
                Some(None) if code < 0 => Action::Error,
                _ => return Err(Error::malformed(format!("action {code} is out of range"))),
            };
            builder.action(StateId::new(state), terminal, action);
            Ok(())
        };
        for (state, &end_action) in end_actions.iter().enumerate() {
            // Stopping at the last terminal leaves out `!`, and with it the rules that use it.
            let row = &actions[state * columns..][..terminals.len()];
            for (column, &code) in row.iter().enumerate() {
                if code != 0 && !self.repeated.contains(&column) {
                    add(state, terminals[column], code)?;
                }
            }
            add(state, TerminalId::END, end_action)?;
        }
        Ok(())
    }

    fn add_gotos(&self, builder: &mut TablesBuilder, by_number: &BTreeMap<usize, NonterminalId>) {
        for gotos in &self.automaton.gotos {
            // `#[cfg]` can leave a nonterminal without productions.
            let Some(&nonterminal) = by_number.get(&gotos.nonterminal) else {
                continue;
            };
            builder.default_goto(nonterminal, StateId::new(gotos.default));
            for &(from, to) in &gotos.edges {
                builder.goto(StateId::new(from), nonterminal, StateId::new(to));
            }
        }
    }
}
