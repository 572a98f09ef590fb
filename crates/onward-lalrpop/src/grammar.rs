//! One `pub` symbol's parser, and its translation to Onward's tables.

use std::collections::BTreeSet;

use onward::{Tables, TablesBuilder, TerminalId};
use onward_dropin::glue::{Definition, Gotos, terminal_of};

use crate::error::Error;
use crate::read::{Automaton, File, LexerRule, Module, Parser, Production};
use crate::spelling::{self, Terminal};

/// Reads the Rust that lalrpop 0.19 to 0.23 generated: one grammar for each `pub` symbol, in the
/// file's order.
///
/// ```no_run
/// let generated = std::fs::read_to_string("src/calculator.rs")?;
/// for grammar in onward_lalrpop::read(&generated)? {
///     let tables = grammar.tables()?;
///     println!("{}: {} terminals", grammar.start(), tables.terminals().count());
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn read(generated_rust: &str) -> Result<Vec<Grammar>, Error> {
    let file = File::outline(generated_rust)?;
    let modules = file.modules.iter();
    modules.map(|module| Grammar::read(&file, module)).collect()
}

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
    /// For each column, the Rust pattern that matches its tokens.
    pub(crate) patterns: Vec<String>,
    pub(crate) productions: Vec<Production>,
    pub(crate) automaton: Automaton,
    pub(crate) lexer: Option<Vec<LexerRule>>,
}

impl Grammar {
    pub(crate) fn read<'a>(file: &File<'a>, module: &Module<'a>) -> Result<Self, Error> {
        let Parser { automaton, written, patterns, productions, lexer } = file.parser(module)?;
        let terminals = spelling::terminals(&written, &patterns, lexer.as_deref());
        let mut seen = BTreeSet::new();
        let repeated =
            (0..written.len()).filter(|&column| !seen.insert(&written[column])).collect();
        let patterns = patterns.into_iter().map(String::from).collect();
        Ok(Self {
            start: module.start.into(),
            terminals,
            repeated,
            patterns,
            productions,
            automaton,
            lexer,
        })
    }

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
        let rules = self.lexer.as_ref()?.iter();
        let rules = rules.map(|rule| (rule.regex.clone(), rule.column.map(terminal_of)));
        Some(rules.collect())
    }

    /// Builds the tables, anew on each call.
    pub fn tables(&self) -> Result<Tables, Error> {
        self.builder(false)?.build().map_err(Error::malformed)
    }

    /// The tables with the `!` rules kept. Their last terminal, [`Tables::ERROR_TOKEN`], is `!`.
    pub fn tables_with_error_rules(&self) -> Result<Tables, Error> {
        self.builder(self.automaton.columns > self.terminals.len())?
            .build()
            .map_err(Error::malformed)
    }

    /// Decodes lalrpop's tables with the code that the drop-in runs, so that a build which passes
    /// shows that the drop-in cannot fail to.
    pub(crate) fn builder(&self, keep_error_column: bool) -> Result<TablesBuilder, Error> {
        let Automaton { columns, actions, end_actions, .. } = &self.automaton;
        let mut terminals = self.terminal_entries();
        terminals.extend(keep_error_column.then_some((Tables::ERROR_TOKEN, None, "")));
        let definition = Definition {
            terminals: &terminals,
            repeated: &self.repeated,
            productions: &self.production_entries(),
            gotos: &self.goto_entries(),
            states: end_actions.len(),
            action: &|state, column| actions[state * columns + column],
            end_action: &|state| end_actions[state],
        };
        definition.builder().map_err(Error::malformed)
    }

    /// This and the next two are the lists of a [`Definition`].
    pub(crate) fn terminal_entries(&self) -> Vec<(&str, Option<&str>, &str)> {
        let terminals = self.terminals.iter();
        terminals.map(|it| (&*it.name, it.spelling.as_deref(), &*it.in_parse_error)).collect()
    }

    pub(crate) fn production_entries(&self) -> Vec<Option<(&str, usize, usize)>> {
        (self.productions.iter())
            .map(|production| match production {
                Production::Start => None,
                Production::Plain { name, nonterminal, length } => {
                    Some((&**name, *nonterminal, *length))
                }
            })
            .collect()
    }

    pub(crate) fn goto_entries(&self) -> Vec<Gotos<'_>> {
        self.automaton.gotos.iter().map(|it| (it.nonterminal, it.default, &*it.edges)).collect()
    }
}
