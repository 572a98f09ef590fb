//! What older releases of Java allow and Java 25 does not: some words as names, and a stray `;`.
//!
//! Newer features are never refused, so an old release only adds to what is accepted.

use std::ops::Range;

use onward::Token;
use onward_check::Finding;

use crate::escapes::Translation;
use crate::kind::{IDENTIFIER, Kind};
use crate::scan::Lexeme;

/// Each word that was a plain name once, and the first release in which it is not.
const RESERVED: [(Kind, u8); 6] = [
    (Kind::Underscore, 9),
    (Kind::Var, 10),
    (Kind::Yield, 14),
    (Kind::Record, 16),
    (Kind::Sealed, 17),
    (Kind::Permits, 17),
];

/// The first release that refuses a lone `;` before an import.
const NO_STRAY_SEMICOLON: u8 = 21;

/// Some of the [`RESERVED`] words, which count as plain names.
#[derive(Clone, Default)]
pub(crate) struct Names(pub(crate) Vec<Kind>);

impl Names {
    pub(crate) fn of(release: u8) -> Self {
        Self(RESERVED.iter().filter(|word| release < word.1).map(|word| word.0).collect())
    }

    /// Such a word keeps its reading as a keyword.
    pub(crate) fn token(&self, lexeme: &Lexeme) -> Token {
        let token = lexeme.token();
        match token.kind().filter(|&kind| kind != IDENTIFIER && self.0.contains(&lexeme.kind)) {
            Some(keyword) => Token::new(keyword, token.span()).or(IDENTIFIER),
            None => token,
        }
    }

    /// Makes the lexemes as the checks are to see them. `yield` stays, since `yield a;` declares nothing.
    pub(crate) fn make_plain(&self, lexemes: &mut [Lexeme]) {
        for &word in self.0.iter().filter(|&&word| word != Kind::Yield) {
            lexemes
                .iter_mut()
                .filter(|it| it.kind == word)
                .for_each(|it| it.kind = Kind::Identifier);
        }
    }
}

/// What a message adds for a word that was a name once.
pub(crate) fn remark(word: Kind) -> String {
    since(RESERVED.iter().find(|it| it.0 == word).map_or(0, |it| it.1))
}

fn since(release: u8) -> String {
    format!("since Java {release}; for older code, use --release {}", release - 1)
}

/// Takes out each lone `;` that has an import after it. From Java 21 on they are one finding.
pub(crate) fn drop_stray_semicolons(
    (text, source): (&str, &Translation<'_>),
    lexemes: &mut Vec<Lexeme>,
    release: u8,
) -> Option<Finding> {
    let header = lexemes.iter().take_while(|it| it.kind != Kind::LeftBrace).count();
    let is_semicolon = |at: usize| lexemes[at].kind == Kind::Semicolon;
    let imports = (0..header).filter(|&at| lexemes[at].kind == Kind::Import);
    let before = |import: usize| {
        let first = (0..import).rev().take_while(|&at| is_semicolon(at)).last().unwrap_or(import);
        // The first ends the declaration before it, if there is one.
        first + usize::from(first > 0)..import
    };
    let strays: Vec<usize> = imports.flat_map(before).collect();
    let spans: Vec<Range<usize>> =
        strays.iter().map(|&at| source.original(lexemes[at].span())).collect();
    let (first, last) = (spans.first()?, spans.last()?);
    // If the `;` before is itself an error, the first of these ends the declaration.
    let evidence = source.original(lexemes[strays[0].saturating_sub(1)].span()).start..first.end;
    let mut numbers = 0..;
    lexemes.retain(|_| numbers.next().is_none_or(|at| strays.binary_search(&at).is_err()));

    let message =
        format!("an extra `;` before an import is an error {}", since(NO_STRAY_SEMICOLON));
    let kept: String = spans.windows(2).map(|it| &text[it[0].end..it[1].start]).collect();
    let fix = if spans.len() == 1 { "delete `;`" } else { "delete each extra `;`" };
    let finding =
        Finding::new("syntax", message, first.clone()).with_fix(fix, first.start..last.end, kept);
    (release >= NO_STRAY_SEMICOLON).then_some(finding.with_evidence(evidence))
}
