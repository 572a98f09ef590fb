//! A host's tables and lexer as a language.

use std::borrow::Cow;
use std::ffi::OsString;
use std::sync::Arc;

use onward::naming::{class_words, words_of};
use onward::{
    Action, Hints, NonterminalId, ProductionId, StateId, Symbol, Tables, TablesBuilder, TerminalId,
    Token,
};
use onward_check::{Checker, Confidence, Language, Lexer, Source, Vocabulary};
use onward_dropin::glue::{Slot, slots};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::lexer::{self, HostLexer, Scan};
use crate::report::Report;
use crate::waiting::wait_for;

/// `Tables` of `_host.py`, which says what the fields are.
#[derive(FromPyObject)]
struct HostTables {
    terminals: Vec<(String, Option<String>, Option<String>)>,
    nonterminals: Vec<String>,
    productions: Vec<(usize, usize)>,
    actions: Vec<(usize, usize, isize)>,
    gotos: Vec<(usize, usize, usize)>,
}

impl HostTables {
    fn build(&self) -> Result<Tables, onward::TableError> {
        let mut builder = TablesBuilder::new();
        for (name, spelling, _) in &self.terminals {
            match spelling {
                Some(text) => builder.literal(name, text),
                None => builder.terminal(name),
            };
        }
        self.nonterminals.iter().for_each(|name| _ = builder.nonterminal(name));
        self.productions
            .iter()
            .for_each(|&(left, len)| _ = builder.production(NonterminalId::new(left), len));
        for &(state, terminal, code) in &self.actions {
            let action = match code {
                0 => Action::Error,
                -1 => Action::Accept,
                1.. => Action::Shift(StateId::new(code as usize - 1)),
                _ => Action::Reduce(ProductionId::new(code.unsigned_abs() - 2)),
            };
            builder.action(StateId::new(state), TerminalId::new(terminal), action);
        }
        for &(state, nonterminal, target) in &self.gotos {
            builder.goto(
                StateId::new(state),
                NonterminalId::new(nonterminal),
                StateId::new(target),
            );
        }
        builder.build_quickly()
    }
}

/// Words for a terminal that has no spelling, so that no name such as `__ANON_3` is shown.
fn words(name: &str, sample: Option<&str>) -> String {
    let plain = || match name.starts_with("__") {
        true => "a token".into(),
        false => words_of(name).join(" "),
    };
    class_words(name, None).or_else(|| class_words(name, Some(sample?))).unwrap_or_else(plain)
}

/// A token of a mended input: the number of one of the lexer's, or a terminal and a text for it.
#[derive(IntoPyObject)]
enum Piece {
    Real(usize),
    New(usize, String),
}

#[pyclass(frozen)]
pub(crate) struct Grammar(Arc<Language>);

#[pymethods]
impl Grammar {
    /// `scan` and `fragment` are those of a `Host`. With `probes`, the lexer is asked for spellings.
    #[new]
    fn new(
        host: HostTables,
        scan: Py<PyAny>,
        fragment: Py<PyAny>,
        hints: &str,
        probes: bool,
    ) -> PyResult<Self> {
        let mut tables = host.build().map_err(|it| {
            PyValueError::new_err(format!("the parser's tables cannot be used: {it}"))
        })?;
        let lexer = HostLexer { scan, fragment, terminals: tables.terminals().len() };
        for (terminal, spelling) in probes
            .then(|| onward_check::spellings_from_lexer(&tables, &lexer))
            .into_iter()
            .flatten()
        {
            tables.set_spelling(terminal, Some(&spelling));
        }
        let mut hints = Hints::parse(hints, &tables)
            .map_err(|it| PyValueError::new_err(format!("hints:{it}")))?;
        let samples = onward::conventions::PLACEHOLDERS.map(|text| (lexer.sole_kind(text), text));
        for (terminal, (name, _, given)) in tables.terminals().skip(1).zip(&host.terminals) {
            if tables.spelling(terminal).is_none()
                && hints.name(Symbol::Terminal(terminal)).is_none()
            {
                let sample = samples.iter().find(|it| it.0 == Some(terminal)).map(|it| it.1);
                hints = hints.with_name(
                    Symbol::Terminal(terminal),
                    given.clone().unwrap_or_else(|| words(name, sample)),
                );
            }
        }
        let vocabulary = Vocabulary::new("in the language", Cow::Owned(tables)).with_hints(hints);
        Ok(Self(Arc::new(Language::from_vocabulary(vocabulary, Box::new(lexer)))))
    }

    /// The mistakes in a text that has been scanned.
    fn check(&self, py: Python<'_>, text: String, scan: Scan) -> PyResult<Report> {
        let language = Arc::clone(&self.0);
        wait_for(py, move || {
            let source = Source::new(text);
            lexer::prepare(source.text(), scan, language.tables().terminals().len());
            Ok(Report { diagnostics: Checker::new(&language).check(&source), source })
        })
    }

    /// The text with its sure fixes applied, or with the likely ones too.
    fn fix(&self, py: Python<'_>, text: String, likely: bool) -> PyResult<String> {
        let (language, least) =
            (Arc::clone(&self.0), if likely { Confidence::Likely } else { Confidence::Sure });
        wait_for(py, move || {
            let mended = Checker::new(&language).mend_with(Source::new(text), least);
            lexer::failure().map(|()| String::from_utf8_lossy(mended.source().bytes()).into_owned())
        })
    }

    /// A sentence that differs little from the scanned tokens, if there is one.
    fn mend(&self, py: Python<'_>, text: String, scan: Scan) -> PyResult<Option<Vec<Piece>>> {
        let language = Arc::clone(&self.0);
        wait_for(py, move || {
            let (source, tables) = (Source::new(text), language.tables());
            let tokens = lexer::prepare(source.text(), scan, tables.terminals().len());
            let first =
                |token: &Token| token.kind().map_or(*token, |kind| Token::new(kind, token.span()));
            let tokens: Vec<_> = tokens.iter().map(first).collect();
            let is_layout = |it| {
                matches!(
                    class_words(tables.terminal_name(it), None).as_deref(),
                    Some("an indented block" | "the end of the block")
                )
            };
            let can_make = |it| {
                language.text_of(it).is_some()
                    || is_layout(it)
                    || tokens.iter().any(|own| own.kind() == Some(it) && own.span().is_empty())
            };
            let piece = |slot| match slot {
                Slot::Real(index) => Piece::Real(index),
                Slot::New(it) => {
                    Piece::New(it.index(), language.text_of(it).unwrap_or_default().into())
                }
            };
            Ok(slots(tables, language.guide(), &tokens, source.text(), &can_make)
                .map(|all| all.into_iter().map(piece).collect()))
        })
    }

    /// Runs `check`, `fix` or `lsp`, as the arguments say, and returns the exit code.
    fn run(
        &self,
        py: Python<'_>,
        name: &str,
        extensions: Vec<String>,
        arguments: Vec<OsString>,
    ) -> u8 {
        let command =
            onward_command::Command::new(name, Arc::clone(&self.0)).extensions(extensions);
        py.detach(|| command.run(arguments.into_iter()))
    }
}
