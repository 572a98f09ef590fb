//! Tables as a part of a stored image, which docs/images.md describes.
//!
//! Only what a generator would give is stored. Loading runs the builder's own proof on it, so no
//! bytes give tables on which the driver could fail, and the driver's layout is free to change.

use alloc::vec::Vec;

use super::actions::{ActionTable, Run, decode, encode};
use super::builder::TablesBuilder;
use super::error::TableError;
use super::model::Tables;
use crate::wire::{Reader, Writer};
use crate::{NonterminalId, ProductionId, StateId, TerminalId};

/// A row is written as changes to one of this many earlier ones. Large grammars have hundreds of
/// states that shift the same keywords.
const MODELS: usize = 48;
/// Only a row that took more changes than this serves as a new model.
const UNLIKE: usize = 8;
/// Up to this many cells, working out jumps takes no time to speak of.
const MAX_JUMPING_CELLS: usize = 1 << 16;

impl Tables {
    /// The tables as bytes that every later version reads.
    #[doc(hidden)]
    pub fn to_portable(&self) -> Vec<u8> {
        let (mut out, grammar) = (Writer::default(), &self.grammar);
        out.list(&grammar.terminals[1..], |out, terminal| {
            out.bytes(&terminal.name);
            out.list(&terminal.spelling, Writer::bytes);
        });
        // The builder adds the last nonterminal and the last production.
        out.list(&grammar.nonterminals[..grammar.nonterminals.len() - 1], Writer::bytes);
        out.list((0..grammar.lhs.len() - 1).map(ProductionId::new), |out, production| {
            out.number(self.lhs(production).index());
            out.number(self.rhs(production).len());
        });
        let gotos = self.nonterminals().flat_map(|lhs| {
            self.states().filter_map(move |from| {
                Some([from.index(), lhs.index(), self.goto(from, lhs)?.index()])
            })
        });
        out.list(gotos, |out, goto| goto.into_iter().for_each(|number| out.number(number)));
        write_rows(&self.actions, &mut out);
        out.0
    }

    /// Tables from the bytes of [`to_portable`](Self::to_portable), checked as any generator's are.
    #[doc(hidden)]
    pub fn from_portable(bytes: &[u8]) -> Result<Self, TableError> {
        let (mut input, mut builder) = (Reader(bytes), TablesBuilder::new());
        let (columns, states) = read_grammar(&mut input, &mut builder).ok_or_else(malformed)?;
        builder.check_sizes(states)?;
        let mut actions = ActionTable::new(states, columns);
        for state in 0..states {
            if let Some(model) = input.optional().ok_or_else(malformed)? {
                (model < state).then(|| actions.copy_row(model, state)).ok_or_else(malformed)?;
            }
            let mut column = 0;
            for _ in 0..input.number().ok_or_else(malformed)? {
                let run = read_run(&mut input, column).filter(|run| run.first + run.len <= columns);
                let run = run.ok_or_else(malformed)?;
                column = run.first + run.len;
                builder.check_action(state, TerminalId::new(column - 1), run.action, states)?;
                actions.fill(StateId::new(state), run);
            }
        }
        builder.build_on(actions, states * columns <= MAX_JUMPING_CELLS)
    }
}

fn malformed() -> TableError {
    TableError("the tables are malformed".into())
}

/// Gives the numbers of columns and of states.
fn read_grammar(input: &mut Reader<'_>, builder: &mut TablesBuilder) -> Option<(usize, usize)> {
    let terminals = input.list(|input| {
        Some(match (input.text()?, input.list(Reader::text)?.pop()) {
            (name, Some(spelling)) => builder.literal(name, spelling),
            (name, None) => builder.terminal(name),
        })
    })?;
    input.list(|input| Some(builder.nonterminal(input.text()?)))?;
    input.list(|input| {
        Some(builder.production(NonterminalId::new(input.number()?), input.number()?))
    })?;
    input.list(|input| {
        let (from, lhs, to) = (input.number()?, input.number()?, input.number()?);
        builder.goto(StateId::new(from), NonterminalId::new(lhs), StateId::new(to));
        Some(())
    })?;
    Some((terminals.len() + 1, input.number()?))
}

fn read_run(input: &mut Reader<'_>, column: usize) -> Option<Run> {
    let mut short = || u16::try_from(input.number()?).ok();
    let (gap, more, cell) = (short()?, short()?, short()?);
    Some(Run { first: column + usize::from(gap), len: usize::from(more) + 1, action: decode(cell) })
}

fn write_rows(actions: &ActionTable, out: &mut Writer) {
    let blank = ActionTable::new(1, actions.columns);
    let rows: Vec<_> = actions.cells.chunks(actions.columns).collect();
    let mut models: Vec<usize> = Vec::new();
    out.list(rows.iter().enumerate(), |out, (state, row)| {
        let changes =
            |model: Option<usize>| changes(model.map_or(&blank.cells, |it| rows[it]), row);
        let candidates = [None].into_iter().chain(models.iter().copied().map(Some));
        let model = candidates.min_by_key(|&model| changes(model).count()).flatten();
        out.optional(model);
        let mut column = 0;
        out.list(changes(model), |out, run| {
            [run.first - column, run.len - 1, encode(run.action).into()]
                .into_iter()
                .for_each(|it| out.number(it));
            column = run.first + run.len;
        });
        models.retain(|&it| Some(it) != model);
        models.extend(model.into_iter().chain((changes(model).count() > UNLIKE).then_some(state)));
        models.drain(..models.len().saturating_sub(MODELS));
    });
}

/// The runs of equal cells in `row` that are not so in `model`.
fn changes(model: &[[u8; 2]], row: &[[u8; 2]]) -> impl Iterator<Item = Run> {
    let mut end = 0;
    row.chunk_by(|a, b| a == b).filter_map(move |cells| {
        let (first, len) = (end, cells.len());
        end += len;
        (model[first..end] != *cells).then(|| Run {
            first,
            len,
            action: decode(u16::from_le_bytes(cells[0])),
        })
    })
}
