//! What both generators are read into: their tables, and all the names of their tokens.

use onward::{Action, NonterminalId, ProductionId, StateId, Tables, TablesBuilder, TerminalId};

use crate::Error;

/// A generator's tables, before they meet a lexer.
///
/// A lexer file knows how tokens are spelled, and messages and fixes need that. So the [`Tables`]
/// are built last, by [`tables`](Self::tables) or [`with_lexer`](Self::with_lexer).
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    /// The token at index `i` is terminal `i + 1`, since the end of input comes first.
    pub(crate) tokens: Vec<TokenNames>,
    pub(crate) nonterminals: Vec<String>,
    pub(crate) productions: Vec<(NonterminalId, usize)>,
    pub(crate) entries: Vec<(StateId, Entry)>,
    /// The actions on bison's `error`, which count only if the error rules are kept.
    pub(crate) error_actions: Vec<(StateId, Action)>,
    keeps_error_rules: bool,
    /// Only for a bison report.
    pub(crate) report: Option<XmlFacts>,
    pub(crate) source: SourceFacts,
    /// Only for an image, which has these in place of the entries.
    built: Option<Tables>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Entry {
    Action(TerminalId, Action),
    DefaultReduction(ProductionId),
    Goto(NonterminalId, StateId),
}

/// What a bison report tells besides its tables.
#[derive(Clone, Debug)]
pub(crate) struct XmlFacts {
    pub(crate) source_file: String,
    pub(crate) has_conflicts: bool,
}

/// What a flex file's actions need to know of a bison file besides its tokens.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct SourceFacts {
    /// What `api.token.prefix` puts before the name of each token.
    pub(crate) token_prefix: String,
    /// The names of token 0.
    pub(crate) end_names: Vec<String>,
    /// The variables that the grammar's code may set.
    pub(crate) set_variables: Vec<String>,
}

/// The ways in which a grammar refers to one token.
#[derive(Clone, Debug, Default)]
pub(crate) struct TokenNames {
    /// The declared name. A bison report lacks it for a token with an alias.
    pub(crate) name: Option<String>,
    /// What the generator's own messages show: a `%epp` name, an alias or a character.
    pub(crate) label: Option<String>,
    /// Further forms, such as the label in its quotes.
    pub(crate) synonyms: Vec<String>,
    /// The token's one spelling, as far as the grammar tells.
    pub(crate) spelling: Option<String>,
    /// Bison's token number and symbol number.
    pub(crate) numbers: Option<(usize, usize)>,
}

impl Grammar {
    /// The terminal for a token's name, alias or character literal, with or without its quotes.
    ///
    /// A declared name wins over an alias that reads the same.
    pub fn terminal(&self, name: &str) -> Option<TerminalId> {
        let find = |has: &dyn Fn(&TokenNames) -> bool| self.tokens.iter().position(has);
        find(&|token| token.name.as_deref() == Some(name))
            .or_else(|| find(&|token| token.label.as_deref() == Some(name)))
            .or_else(|| find(&|token| token.synonyms.iter().any(|synonym| synonym == name)))
            .map(|index| TerminalId::new(index + 1))
    }

    /// Keeps bison's `error` rules in the tables, whose last terminal is then
    /// [`Tables::ERROR_TOKEN`]. grmtools has no such rules.
    #[must_use]
    pub fn with_error_rules(mut self) -> Self {
        self.keeps_error_rules = true;
        self
    }

    /// The tables, for tokens from a lexer of your own. [`terminal`](Self::terminal) gives its ids.
    ///
    /// # Errors
    ///
    /// If the tables are past the [limits](Tables#limits) or are inconsistent.
    pub fn tables(&self) -> Result<Tables, Error> {
        self.build(self.tokens.iter().map(|token| token.spelling.clone()))
    }

    /// The tables, with a spelling or none for each token.
    pub(crate) fn build(
        &self,
        spellings: impl IntoIterator<Item = Option<String>>,
    ) -> Result<Tables, Error> {
        if let Some(mut tables) = self.built.clone() {
            for (terminal, spelling) in tables.terminals().skip(1).zip(spellings) {
                tables.set_spelling(terminal, spelling.as_deref());
            }
            return Ok(tables);
        }
        let mut builder = TablesBuilder::new();
        for (token, spelling) in self.tokens.iter().zip(spellings) {
            let (name, label) = (token.name.as_deref(), token.label.as_deref());
            // Messages show a token by its spelling, or failing that by its name in the tables.
            match spelling {
                Some(spelling) => builder.literal(name.or(label).unwrap_or_default(), spelling),
                None => builder.terminal(label.or(name).unwrap_or_default()),
            };
        }
        if self.keeps_error_rules && !self.error_actions.is_empty() {
            let error = builder.terminal(Tables::ERROR_TOKEN);
            for &(state, action) in &self.error_actions {
                builder.action(state, error, action);
            }
        }
        for name in &self.nonterminals {
            builder.nonterminal(name);
        }
        for &(lhs, len) in &self.productions {
            builder.production(lhs, len);
        }
        for &(state, entry) in &self.entries {
            match entry {
                Entry::Action(terminal, action) => builder.action(state, terminal, action),
                Entry::DefaultReduction(production) => builder.default_reduction(state, production),
                Entry::Goto(nonterminal, target) => builder.goto(state, nonterminal, target),
            }
        }
        Ok(builder.build()?)
    }

    pub(crate) fn add_token(&mut self, token: TokenNames) -> TerminalId {
        self.tokens.push(token);
        TerminalId::new(self.tokens.len())
    }
}

/// The way to and from a table image.
#[cfg(any(feature = "flex", feature = "lrlex"))]
impl Grammar {
    #[doc(hidden)]
    pub fn token_names(&self) -> Vec<onward_check::image::TokenNames> {
        let names = |TokenNames { name, label, synonyms, numbers, .. }| {
            onward_check::image::TokenNames { name, label, synonyms, numbers }
        };
        self.tokens.iter().cloned().map(names).collect()
    }

    /// What a flex file needs to know of the grammar's own file, as lists for an image.
    #[doc(hidden)]
    pub fn source_facts(&self) -> [Vec<String>; 3] {
        let SourceFacts { token_prefix, end_names, set_variables } = self.source.clone();
        [vec![token_prefix], end_names, set_variables]
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_source_facts(
        mut self,
        [prefix, end_names, set_variables]: [Vec<String>; 3],
    ) -> Self {
        self.source = SourceFacts { token_prefix: prefix.concat(), end_names, set_variables };
        self
    }

    #[doc(hidden)]
    pub fn from_image(tables: Tables, tokens: Vec<onward_check::image::TokenNames>) -> Self {
        let names =
            |(onward_check::image::TokenNames { name, label, synonyms, numbers }, terminal)| {
                TokenNames {
                    name,
                    label,
                    synonyms,
                    numbers,
                    spelling: tables.spelling(terminal).map(String::from),
                }
            };
        let tokens = tokens.into_iter().zip(tables.terminals().skip(1)).map(names).collect();
        Self { tokens, built: Some(tables), ..Self::default() }
    }
}

/// A name such as `<=` can only be its token's spelling. One such as `if` or `number` may not be.
pub(crate) fn spelling_from_name(name: &str) -> Option<String> {
    let is_sign = |c: char| !c.is_alphanumeric() && !c.is_whitespace();
    (!name.is_empty() && name.chars().all(is_sign)).then(|| name.to_owned())
}
