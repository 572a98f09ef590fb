//! A generated parser's tables, built from lalrpop's own on first use.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use onward::{Action, StateId, Tables, TablesBuilder, TerminalId};

use crate::Options;

/// A nonterminal, its default target, and its other edges.
type Gotos = (usize, usize, &'static [(usize, usize)]);

/// lalrpop's tables, in its numbering. An action of 0 is an error, n shifts to state n − 1, and
/// −n reduces by production n − 1.
pub struct Definition {
    /// For each column but that of `!`: the name, the spelling or "", and lalrpop's notation.
    pub terminals: &'static [(&'static str, &'static str, &'static str)],
    /// Columns that repeat an earlier one, and that no token maps to.
    pub repeated: &'static [usize],
    /// The name and number of the left side, and the length of the right. `None` accepts.
    pub productions: &'static [Option<(&'static str, usize, usize)>],
    pub gotos: &'static [Gotos],
    pub states: usize,
    /// By state and column.
    pub action: fn(usize, usize) -> i32,
    /// By state.
    pub end_action: fn(usize) -> i32,
}

/// Columns follow [`TerminalId::END`] in order.
pub(crate) fn terminal_of(column: usize) -> TerminalId {
    TerminalId::new(column + 1)
}

impl Definition {
    #[track_caller]
    pub(crate) fn terminal(&self, name: &str) -> TerminalId {
        let names = self.terminals.iter().map(|terminal| terminal.0);
        let Some(column) = names.clone().position(|known| known == name) else {
            let names: Vec<_> = names.collect();
            panic!("the grammar has no terminal {name:?}, only {names:?}");
        };
        terminal_of(column)
    }

    /// The `expected` of a `ParseError`, which never names the end of input.
    pub(crate) fn notation(&self, terminals: &[TerminalId]) -> Vec<String> {
        let columns = terminals.iter().filter_map(|terminal| terminal.index().checked_sub(1));
        columns.map(|column| self.terminals[column].2.to_owned()).collect()
    }

    /// The name and the spelling of each terminal but the end of input.
    pub(crate) fn terminals(&self) -> impl Iterator<Item = (&str, Option<&str>)> {
        self.terminals.iter().map(|&(name, text, _)| (name, Some(text).filter(|t| !t.is_empty())))
    }

    /// The tables, with `terminals` in place of [`terminals`](Self::terminals).
    pub(crate) fn tables<'a>(
        &self,
        terminals: impl Iterator<Item = (&'a str, Option<&'a str>)>,
    ) -> Tables {
        let mut builder = TablesBuilder::new();
        for (name, spelling) in terminals {
            match spelling {
                Some(text) => builder.literal(name, text),
                None => builder.terminal(name),
            };
        }
        let mut nonterminals = BTreeMap::new();
        let reductions = self.productions.iter().map(|&production| {
            let (name, number, length) = production?;
            let left = *nonterminals.entry(number).or_insert_with(|| builder.nonterminal(name));
            Some(Action::Reduce(builder.production(left, length)))
        });
        let reductions: Vec<_> = reductions.collect();

        let decode = |code: i32, at_start_production: Action| match code {
            0 => Action::Error,
            1.. => Action::Shift(StateId::new(code as usize - 1)),
            _ => reductions[!code as usize].unwrap_or(at_start_production),
        };
        for state in 0..self.states {
            let from = StateId::new(state);
            builder.action(from, TerminalId::END, decode((self.end_action)(state), Action::Accept));
            for column in 0..self.terminals.len() {
                let action = decode((self.action)(state, column), Action::Error);
                if action != Action::Error && !self.repeated.contains(&column) {
                    builder.action(from, terminal_of(column), action);
                }
            }
        }
        for (number, default, edges) in self.gotos {
            if let Some(&nonterminal) = nonterminals.get(number) {
                builder.default_goto(nonterminal, StateId::new(*default));
                for edge in edges.iter().map(|&edge| <[_; 2]>::from(edge).map(StateId::new)) {
                    builder.goto(edge[0], nonterminal, edge[1]);
                }
            }
        }
        builder.build().expect("the build script has checked these tables")
    }
}

/// One parser's [`Definition`], and its tables once they are needed.
pub struct Machine {
    pub(crate) definition: Definition,
    tables: OnceLock<Tables>,
}

impl Machine {
    pub const fn new(definition: Definition) -> Self {
        Self { definition, tables: OnceLock::new() }
    }

    pub fn tables(&self) -> &Tables {
        self.tables.get_or_init(|| self.definition.tables(self.definition.terminals()))
    }

    pub fn options<'a, L, T, E>(&'static self) -> Options<'a, L, T, E> {
        Options::new(self)
    }
}
