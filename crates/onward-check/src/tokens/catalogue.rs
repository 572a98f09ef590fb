//! A grammar's tokens by the names and numbers that a lexer in another language has for them.

use std::collections::HashMap;

use onward::TerminalId;

use crate::language::image::Image;

/// An image, with its tokens by name and by number.
#[derive(Debug)]
pub struct Catalogue {
    pub(super) image: Image,
    by_name: HashMap<String, TerminalId>,
    by_number: HashMap<(Numbering, usize), TerminalId>,
}

/// Which of bison's numbers a lexer gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Numbering {
    /// What `yylex` returns: a character, or a number from 258 on.
    Token,
    /// What it returns with `api.token.raw`, and what `symbol_type::kind` does.
    Symbol,
}

/// What a name or a number stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// A token of the grammar, or the end of input.
    Terminal(TerminalId),
    /// Bison's `YYerror` or `YYUNDEF`, or a character that the grammar lacks.
    Invalid,
}

impl Catalogue {
    /// Indexes the image's tokens.
    pub fn new(image: Image) -> Self {
        let (mut by_name, mut by_number) = (HashMap::new(), HashMap::new());
        let tokens = || image.tokens.iter().zip(image.tables.terminals().skip(1));
        // A declared name wins over an alias that reads the same, and that over any other form.
        for (token, terminal) in tokens() {
            by_name.extend(token.synonyms.iter().map(|it| (it.clone(), terminal)));
            if let Some((number, symbol)) = token.numbers {
                by_number.extend([
                    ((Numbering::Token, number), terminal),
                    ((Numbering::Symbol, symbol), terminal),
                ]);
            }
        }
        by_name.extend(
            tokens().filter_map(|(token, terminal)| Some((token.label.clone()?, terminal))),
        );
        by_name
            .extend(tokens().filter_map(|(token, terminal)| Some((token.name.clone()?, terminal))));
        Self { image, by_name, by_number }
    }

    /// What a token's name, alias or bison number stands for.
    pub fn named(&self, name: &str) -> Option<Reading> {
        let special = || match name {
            "$end" | "YYEOF" => Some(Reading::Terminal(TerminalId::END)),
            "$undefined" | "YYUNDEF" | "YYerror" => Some(Reading::Invalid),
            _ => self.numbered(Numbering::Token, name.parse().ok()?),
        };
        self.by_name.get(name).map(|&it| Reading::Terminal(it)).or_else(special)
    }

    /// What one of bison's numbers stands for.
    pub fn numbered(&self, numbering: Numbering, number: usize) -> Option<Reading> {
        match (self.by_number.get(&(numbering, number)), numbering, number) {
            (Some(&terminal), ..) => Some(Reading::Terminal(terminal)),
            (None, ..) if self.by_number.is_empty() => None,
            (None, _, 0) => Some(Reading::Terminal(TerminalId::END)),
            (None, Numbering::Symbol, ..=2) => Some(Reading::Invalid),
            // `YYerror` and `YYUNDEF` are 256 and 257, or else follow the numbers that the grammar gives.
            (None, Numbering::Token, _) => {
                let is_token = |it| self.by_number.contains_key(&(numbering, it));
                (number <= 257 || is_token(number - 1) || is_token(256) && is_token(number - 2))
                    .then_some(Reading::Invalid)
            }
            (None, ..) => None,
        }
    }
}
