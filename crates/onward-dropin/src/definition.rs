//! lalrpop's tables, and their one translation to Onward's. The build script runs it too.

use std::collections::BTreeMap;
use std::panic::RefUnwindSafe;

use onward::{Action, NonterminalId, StateId, TablesBuilder, TerminalId};

/// A nonterminal, its default target, and its other edges.
pub type Gotos<'a> = (usize, usize, &'a [(usize, usize)]);

/// lalrpop's tables, in its numbering. An action of 0 is an error, n shifts to state n − 1, and
/// −n reduces by production n − 1.
pub struct Definition<'a> {
    /// For each column, the name, any spelling, and lalrpop's notation. Leaving out the last
    /// column, that of `!`, leaves out the rules that use it.
    pub terminals: &'a [(&'a str, Option<&'a str>, &'a str)],
    /// Columns that repeat an earlier one, and that no token maps to.
    pub repeated: &'a [usize],
    /// The name and number of the left side, and the length of the right. `None` accepts.
    pub productions: &'a [Option<(&'a str, usize, usize)>],
    /// For each nonterminal.
    pub gotos: &'a [Gotos<'a>],
    /// How many there are.
    pub states: usize,
    /// By state and column.
    pub action: &'a (dyn Fn(usize, usize) -> i32 + Sync + RefUnwindSafe),
    /// By state.
    pub end_action: &'a (dyn Fn(usize) -> i32 + Sync + RefUnwindSafe),
}

/// Columns follow [`TerminalId::END`] in order.
pub fn terminal_of(column: usize) -> TerminalId {
    TerminalId::new(column + 1)
}

impl Definition<'_> {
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

    /// All the entries for Onward's tables, or what is wrong with these.
    pub fn builder(&self) -> Result<TablesBuilder, String> {
        let mut builder = TablesBuilder::new();
        for &(name, spelling, _) in self.terminals {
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
        self.add_actions(&mut builder, &reductions)?;
        self.add_gotos(&mut builder, &nonterminals);
        Ok(builder)
    }

    fn add_actions(
        &self,
        builder: &mut TablesBuilder,
        reductions: &[Option<Action>],
    ) -> Result<(), String> {
        let decode = |code: i32, at_start_production: Action| {
            let action = match code {
                0 => Some(Action::Error),
                1.. => (code as usize <= self.states)
                    .then(|| Action::Shift(StateId::new(code as usize - 1))),
                _ => reductions.get(!code as usize).map(|it| it.unwrap_or(at_start_production)),
            };
            action.ok_or_else(|| format!("action {code} is out of range"))
        };
        let columns: Vec<_> =
            (0..self.terminals.len()).filter(|it| !self.repeated.contains(it)).collect();
        for state in 0..self.states {
            let from = StateId::new(state);
            builder.action(
                from,
                TerminalId::END,
                decode((self.end_action)(state), Action::Accept)?,
            );
            for &column in &columns {
                let code = (self.action)(state, column);
                if code != 0 {
                    // Before a token, the start production is lalrpop's `ExtraToken`.
                    builder.action(from, terminal_of(column), decode(code, Action::Error)?);
                }
            }
        }
        Ok(())
    }

    fn add_gotos(&self, builder: &mut TablesBuilder, by_number: &BTreeMap<usize, NonterminalId>) {
        for (number, default, edges) in self.gotos {
            // `#[cfg]` can leave a nonterminal without productions.
            let Some(&nonterminal) = by_number.get(number) else { continue };
            builder.default_goto(nonterminal, StateId::new(*default));
            for &(from, to) in *edges {
                builder.goto(StateId::new(from), nonterminal, StateId::new(to));
            }
        }
    }
}
