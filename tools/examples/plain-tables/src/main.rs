//! Hands over the arrays of any LR generator. Only the engine is needed.
//!
//! `cargo run -p onward-example-plain-tables -- '(x,,x),(x x),x?'`

use std::process::ExitCode;

use onward::{Action, NonterminalId, ProductionId, StateId, TableError, Tables, TablesBuilder};
use onward::{TerminalId, Token};

/// Column 0 of `ACTIONS` is the end of input, and these follow it.
const TERMINALS: [&str; 4] = ["x", ",", "(", ")"];
const NONTERMINALS: [&str; 2] = ["List", "Item"];
/// The left side and the length of `List → List , Item | Item` and `Item → x | ( List )`.
const PRODUCTIONS: [(usize, usize); 4] = [(0, 3), (0, 1), (1, 1), (1, 3)];

const ACCEPT: i8 = i8::MAX;
/// 0 is an error, `n` shifts to state `n`, and `-n` reduces by production `n - 1`.
const ACTIONS: [[i8; 5]; 9] = [
    [0, 3, 0, 4, 0],
    [ACCEPT, 0, 5, 0, 0],
    [-2, 0, -2, 0, -2],
    [-3, 0, -3, 0, -3],
    [0, 3, 0, 4, 0],
    [0, 3, 0, 4, 0],
    [0, 0, 5, 0, 8],
    [-1, 0, -1, 0, -1],
    [-4, 0, -4, 0, -4],
];
/// State, nonterminal and target.
const GOTOS: [(usize, usize, usize); 5] = [(0, 0, 1), (0, 1, 2), (4, 0, 6), (4, 1, 2), (5, 1, 7)];

fn tables() -> Result<Tables, TableError> {
    let mut builder = TablesBuilder::new();
    for text in TERMINALS {
        builder.literal(text, text);
    }
    for name in NONTERMINALS {
        builder.nonterminal(name);
    }
    for (lhs, len) in PRODUCTIONS {
        builder.production(NonterminalId::new(lhs), len);
    }
    for (state, row) in ACTIONS.into_iter().enumerate() {
        for (terminal, cell) in row.into_iter().enumerate() {
            let number = usize::from(cell.unsigned_abs());
            let action = match cell {
                0 => Action::Error,
                ACCEPT => Action::Accept,
                1.. => Action::Shift(StateId::new(number)),
                _ => Action::Reduce(ProductionId::new(number - 1)),
            };
            builder.action(StateId::new(state), TerminalId::new(terminal), action);
        }
    }
    for (state, nonterminal, target) in GOTOS {
        builder.goto(StateId::new(state), NonterminalId::new(nonterminal), StateId::new(target));
    }
    builder.build()
}

fn errors(tables: &Tables, text: &str) -> Vec<String> {
    let tokens = text.match_indices(|c: char| !c.is_whitespace()).map(|(start, lexeme)| {
        let span = start..start + lexeme.len();
        match tables.terminal(lexeme) {
            Some(terminal) => Token::new(terminal, span),
            None => Token::invalid(span),
        }
    });
    let describe = |error: &onward::SyntaxError| {
        let expected: Vec<_> = error.expected().iter().map(|&t| tables.terminal_name(t)).collect();
        format!("byte {}: expected one of {}", error.span().start, expected.join(" "))
    };
    onward::check(tables, tokens).errors().iter().map(describe).collect()
}

fn main() -> Result<ExitCode, TableError> {
    let errors = errors(&tables()?, &std::env::args().nth(1).unwrap_or_default());
    errors.iter().for_each(|error| eprintln!("{error}"));
    Ok(if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

#[test]
fn each_mistake_gives_one_error() {
    let tables = tables().unwrap();
    assert!(errors(&tables, "x,((x),x)").is_empty());
    assert_eq!(
        errors(&tables, "(x,,x),(x x),x?"),
        [
            "byte 3: expected one of x (",
            "byte 10: expected one of , )",
            "byte 14: expected one of $end , )"
        ]
    );
}
