//! Tables from grmtools: `cfgrammar` reads the grammar and `lrtable` builds its automaton.

use std::collections::HashMap;
use std::hash::Hash;

use cfgrammar::Spanned;
use cfgrammar::header::GrmtoolsSectionParser;
use cfgrammar::yacc::ast::ASTWithValidityInfo as Ast;
use cfgrammar::yacc::{YaccGrammar, YaccGrammarError, YaccKind, YaccOriginalActionKind};
use lrtable::{Minimiser, StIdx, StateTable};
use num_traits::{AsPrimitive, PrimInt, Unsigned};
use onward::{Action, NonterminalId, ProductionId, StateId, TerminalId};

use crate::error::{admit, listed};
use crate::grammar::{Entry, TokenNames, spelling_from_name};
use crate::{Error, Grammar};

const MAX_MEGABYTES: usize = 8;

impl Grammar {
    /// Reads the text of a grmtools `.y` file and has `lrtable` build its tables. `start` names a
    /// rule to use in place of the grammar's start rule.
    ///
    /// The yacc kind is that of the `%grmtools` section, or else whichever reads the text.
    ///
    /// # Errors
    ///
    /// If grmtools would refuse the grammar. As there, conflicts must match `%expect` and
    /// `%expect-rr`; [`from_state_table`](Self::from_state_table) takes tables with any conflicts.
    pub fn from_grmtools(text: &str, start: Option<&str>) -> Result<Self, Error> {
        let text = admit(text, "grammar", MAX_MEGABYTES)?;
        let mut ast = parse(text)?;
        let own_start = ast.ast().start.as_ref().map(|(name, _)| name.clone());
        let other_start = start.filter(|&start| Some(start) != own_start.as_deref());
        if let Some(start) = other_start {
            let rule = ast.ast().get_rule(start).cloned();
            let changed = rule.and_then(|rule| ast.clone_and_change_start_rule(rule).ok());
            ast = changed.ok_or_else(|| {
                let rules = listed(ast.ast().rules.keys().map(String::as_str));
                Error::new(format!("the grammar has no rule `{start}`; it has {rules}"))
            })?;
        }
        let grammar = YaccGrammar::<u32>::new_from_ast_with_validity_info(&ast)
            .map_err(|errors| refusal(text, &errors))?;
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager)
            .map_err(|error| Error::new(format!("grmtools cannot build the tables: {error}")))?;
        check_conflicts(text, &grammar, &table, other_start.is_some())?;
        Ok(Self::from_state_table(&grammar, &table))
    }

    /// Takes over tables that `lrtable` has built for `grammar`.
    ///
    /// ```
    /// use cfgrammar::yacc::{YaccGrammar, YaccKind};
    /// use onward::Token;
    /// use onward_yacc::Grammar;
    ///
    /// let yacc = YaccGrammar::new(YaccKind::Eco, "%%\nList: List 'x' ';' | ;").unwrap();
    /// let (_, table) = lrtable::from_yacc(&yacc, lrtable::Minimiser::Pager).unwrap();
    ///
    /// let grammar = Grammar::from_state_table(&yacc, &table);
    /// let token = |name| Token::new(grammar.terminal(name).unwrap(), 0..0);
    /// let report = onward::check(&grammar.tables()?, ["x", "x", ";", ";"].map(token));
    /// assert_eq!(report.errors().len(), 2);
    /// # Ok::<(), onward_yacc::Error>(())
    /// ```
    ///
    /// # Panics
    ///
    /// May panic if `table` was built for another grammar.
    pub fn from_state_table<S>(grammar: &YaccGrammar<S>, table: &StateTable<S>) -> Self
    where
        S: 'static + Hash + PrimInt + Unsigned,
        usize: AsPrimitive<S>,
    {
        let mut this = Self::default();
        let terminals: Vec<_> = (grammar.iter_tidxs())
            .map(|token| match grammar.token_name(token) {
                None => TerminalId::END,
                Some(name) => this.add_token(TokenNames {
                    name: Some(name.to_owned()),
                    label: grammar.token_epp(token).map(str::to_owned),
                    synonyms: Vec::new(),
                    spelling: spelling_from_name(name),
                    numbers: None,
                }),
            })
            .collect();
        this.nonterminals = grammar.iter_rules().map(|r| grammar.rule_name_str(r).into()).collect();
        this.productions = (grammar.iter_pidxs())
            .map(|p| (NonterminalId::new(grammar.prod_to_rule(p).into()), grammar.prod(p).len()))
            .collect();

        let mut states = States::default();
        states.number(table.start_state());
        let mut done = 0;
        while let Some(&state) = states.found.get(done) {
            let mut add = |entry| this.entries.push((StateId::new(done), entry));
            for (token, &terminal) in grammar.iter_tidxs().zip(&terminals) {
                let action = match table.action(state, token) {
                    lrtable::Action::Shift(target) => Action::Shift(states.number(target)),
                    lrtable::Action::Reduce(p) => Action::Reduce(ProductionId::new(p.into())),
                    lrtable::Action::Accept => Action::Accept,
                    // The builder wants one entry for each state, if only an error.
                    lrtable::Action::Error if terminal == TerminalId::END => Action::Error,
                    lrtable::Action::Error => continue,
                };
                add(Entry::Action(terminal, action));
            }
            for rule in grammar.iter_rules() {
                if let Some(target) = table.goto(state, rule) {
                    add(Entry::Goto(NonterminalId::new(rule.into()), states.number(target)));
                }
            }
            done += 1;
        }
        this
    }
}

/// Numbers states in the order in which they are reached. A `StateTable` does not tell its size.
struct States<S> {
    found: Vec<StIdx<S>>,
    numbers: HashMap<usize, StateId>,
}

impl<S> Default for States<S> {
    fn default() -> Self {
        Self { found: Vec::new(), numbers: HashMap::new() }
    }
}

impl<S: PrimInt + Unsigned> States<S> {
    fn number(&mut self, state: StIdx<S>) -> StateId {
        *self.numbers.entry(state.into()).or_insert_with(|| {
            self.found.push(state);
            StateId::new(self.found.len() - 1)
        })
    }
}

/// Reads the text as its declared kind, or else as each kind in turn.
fn parse(text: &str) -> Result<Ast, Error> {
    let section = GrmtoolsSectionParser::new(text, false).parse();
    if section.is_ok_and(|(section, _)| section.get("yacckind").is_some()) {
        let ast: Ast = text.parse().map_err(|errors: Vec<_>| refusal(text, &errors))?;
        return if ast.is_valid() { Ok(ast) } else { Err(refusal(text, ast.errors())) };
    }
    let original = YaccKind::Original(YaccOriginalActionKind::NoAction);
    let mut attempts = Vec::new();
    for kind in [YaccKind::Eco, original, YaccKind::Grmtools] {
        attempts.push(Ast::new(kind, text));
    }
    // Failing a valid reading, the one that got furthest has the error that the author needs.
    let progress =
        |ast: &Ast| (ast.is_valid(), ast.ast().prods.len(), ast.errors().first().and_then(offset));
    let best = attempts.into_iter().max_by_key(progress).expect("there were three attempts");
    if best.is_valid() { Ok(best) } else { Err(refusal(text, best.errors())) }
}

fn offset(error: &YaccGrammarError) -> Option<usize> {
    error.spans().last().map(|span| span.start())
}

fn refusal(text: &str, errors: &[YaccGrammarError]) -> Error {
    const BISON_ONLY: [&str; 8] =
        ["%{", "%union", "%define", "%code", "%type", "%precedence", "$$", " error "];
    let cause = errors.first().map(ToString::to_string).unwrap_or_default();
    let advice = if BISON_ONLY.iter().any(|sign| text.contains(sign)) {
        "; if it is a bison grammar, pass the report that `bison --xml` writes"
    } else {
        ""
    };
    let error = Error::new(format!("grmtools cannot read the grammar: {cause}{advice}"));
    match errors.first().and_then(offset) {
        Some(offset) => error.at(text, offset),
        None => error,
    }
}

/// Applies the rule of `lrpar`. Part of a grammar may have fewer conflicts than the whole.
fn check_conflicts(
    text: &str,
    grammar: &YaccGrammar,
    table: &StateTable<u32>,
    is_part: bool,
) -> Result<(), Error> {
    let Some(conflicts) = table.conflicts() else { return Ok(()) };
    let found = (conflicts.sr_len(), conflicts.rr_len());
    let declared = (grammar.expect().unwrap_or(0), grammar.expectrr().unwrap_or(0));
    if found == declared || (is_part && found.0 <= declared.0 && found.1 <= declared.1) {
        return Ok(());
    }
    let shift_reduce = conflicts.sr_conflicts().map(|conflict| conflict.1);
    let first = shift_reduce.chain(conflicts.rr_conflicts().map(|conflict| conflict.2)).min();
    let declarations = [("%expect", found.0, declared.0), ("%expect-rr", found.1, declared.1)];
    let needed = declarations.iter().filter(|(_, found, declared)| found != declared);
    let needed: Vec<_> = needed.map(|(name, count, _)| format!("`{name} {count}`")).collect();
    let error = Error::new(format!(
        "the grammar has {} shift/reduce and {} reduce/reduce conflicts; \
         to accept them as yacc resolves them, declare {}",
        found.0,
        found.1,
        needed.join(" and ")
    ));
    Err(match first {
        Some(production) => {
            error.at(text, grammar.rule_name_span(grammar.prod_to_rule(production)).start())
        }
        None => error,
    })
}
