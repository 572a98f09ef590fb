//! The tables that the documentation's examples run on.

use alloc::vec::Vec;

use crate::{Action, StateId, Tables, TablesBuilder, TerminalId, Token};

/// `S → "(" S ")" | "x"`
pub fn nested() -> Tables {
    let mut b = TablesBuilder::new();
    let [open, close, x] = ["(", ")", "x"].map(|text| b.literal(text, text));
    let s = b.nonterminal("S");
    let (nested, plain) = (b.production(s, 3), b.production(s, 1));
    let q = [0, 1, 2, 3, 4, 5].map(StateId::new);
    for (from, after_s) in [(q[0], q[1]), (q[2], q[4])] {
        b.action(from, open, Action::Shift(q[2]));
        b.action(from, x, Action::Shift(q[3]));
        b.goto(from, s, after_s);
    }
    b.action(q[1], TerminalId::END, Action::Accept);
    b.default_reduction(q[3], plain);
    b.action(q[4], close, Action::Shift(q[5]));
    b.default_reduction(q[5], nested);
    b.build().expect("these tables are consistent")
}

/// A token for each character of `text`.
pub fn tokens(tables: &Tables, text: &str) -> Vec<Token> {
    let token = |(start, name): (usize, &str)| {
        let span = start..start + name.len();
        tables.terminal(name).map_or(Token::invalid(span.clone()), |id| Token::new(id, span))
    };
    text.match_indices(|_| true).map(token).collect()
}
