//! grmtools' CPCT+, on the grammar behind some tables.

use std::fmt::Write;
use std::ops::Range;

use anyhow::{Context, Result, anyhow, ensure};
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cfgrammar::{NewlineCache, TIdx};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme, ParseError, ParseRepair, RTParserBuilder};
use lrtable::{Minimiser, StateTable};
use onward::{Symbol, Tables, TerminalId};

pub(crate) struct Cpct {
    grammar: YaccGrammar<u32>,
    table: StateTable<u32>,
    /// grmtools' token for each terminal. That in the place of the end of input fits nowhere.
    tokens: Vec<TIdx<u32>>,
}

/// An error, by the number of its token.
pub(crate) struct CpctError {
    pub(crate) index: usize,
    /// The repair that was made: tokens, and what took their place. Empty if time ran out.
    pub(crate) edits: Vec<(Range<usize>, Option<TerminalId>)>,
}

impl Cpct {
    /// grmtools builds its own tables, and resolves any conflicts by yacc's defaults.
    pub(crate) fn new(tables: &Tables) -> Result<Self> {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, &yacc(tables)?)
            .map_err(|errors| anyhow!("grmtools refuses the grammar: {errors:?}"))?;
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager)?;
        let token = |terminal| grammar.token_idx(&name(Symbol::Terminal(terminal)));
        let tokens = tables.terminals().map(token).collect::<Option<_>>();
        Ok(Self { tokens: tokens.context("grmtools dropped a token")?, grammar, table })
    }

    /// Parses terminals, with `None` for a lexical error, and builds no tree.
    pub(crate) fn errors(&self, input: &[Option<TerminalId>]) -> Vec<CpctError> {
        // A lexeme's span is its number.
        let lexeme = |(index, terminal): (usize, &Option<TerminalId>)| {
            Ok(DefaultLexeme::new(self.tokens[terminal.map_or(0, TerminalId::index)].0, index, 1))
        };
        let lexemes = input.iter().enumerate().map(lexeme).collect();
        let lexer = LRNonStreamingLexer::<DefaultLexerTypes>::new("", lexemes, NewlineCache::new());
        let parser = RTParserBuilder::new(&self.grammar, &self.table);
        let errors = parser.parse_map(&lexer, &|_| (), &|_, _| ()).1.into_iter();
        let error = |error| match error {
            LexParseError::ParseError(error) => Some(self.error(&error)),
            LexParseError::LexError(_) => None,
        };
        errors.filter_map(error).collect()
    }

    fn error(&self, error: &ParseError<DefaultLexeme, u32>) -> CpctError {
        let index = error.lexeme().span().start();
        let (mut edits, mut next) = (Vec::new(), index);
        for repair in error.repairs().first().into_iter().flatten() {
            match repair {
                ParseRepair::Insert(token) => {
                    let terminal = self.tokens.iter().position(|own| own == token);
                    edits.push((next..next, terminal.map(TerminalId::new)));
                    continue;
                }
                ParseRepair::Delete(_) => edits.push((next..next + 1, None)),
                ParseRepair::Shift(_) => {}
            }
            next += 1;
        }
        CpctError { index, edits }
    }
}

/// The productions in yacc's form, with symbols named by their numbers.
fn yacc(tables: &Tables) -> Result<String> {
    let root = tables.root().context("the grammar has no sentence")?;
    let names = |symbols: &[Symbol]| symbols.iter().map(|&it| name(it) + " ").collect::<String>();
    let terminals: Vec<_> = tables.terminals().map(Symbol::Terminal).collect();
    let mut text =
        format!("%start {}\n%token {}\n%%\n", name(tables.rhs(root)[0]), names(&terminals));
    for production in tables.productions().filter(|&production| production != root) {
        let rhs = tables.rhs(production);
        ensure!(!rhs.contains(&terminals[0]), "grmtools has no name for the end of input");
        writeln!(text, "{}: {};", name(Symbol::Nonterminal(tables.lhs(production))), names(rhs))?;
    }
    Ok(text)
}

fn name(symbol: Symbol) -> String {
    match symbol {
        Symbol::Terminal(terminal) => format!("T{}", terminal.index()),
        Symbol::Nonterminal(nonterminal) => format!("n{}", nonterminal.index()),
    }
}
