//! The kinds of fix. Each is one file, with a `KIND` that says how its candidates are made, scored
//! and worded, and how far they can be trusted. `misspelling.rs` is a short one to start from.

pub(super) mod rewriting;

/// What the file of a kind needs.
mod prelude {
    pub(super) use alloc::string::String;
    pub(super) use alloc::vec::Vec;
    pub(super) use alloc::{format, vec};
    pub(super) use core::ops::Range;

    pub(super) use super::{Basis, Kind, Words, respelling};
    pub(super) use crate::TerminalId;
    pub(super) use crate::advice::layout::{Gap, Layout};
    pub(super) use crate::advice::repair::{Confidence, Piece, Reason, Repair, Side, TokenEdit};
    pub(super) use crate::advice::roles::{Nesting, Role};
    pub(super) use crate::advice::scoring::{Evidence, Scorer, cues};
    pub(super) use crate::advice::search::Search;
    pub(super) use crate::advice::site::{NEAR, Site};
}

use core::fmt;

use self::prelude::*;
use super::{Cue, placing};

macro_rules! kinds {
    ($($file:ident,)*) => {
        $(pub(super) mod $file;)*
        pub(super) static ALL: &[&Kind] = &[$(&$file::KIND),*];
    };
}

// They propose in this order, which also decides between repairs with equal scores.
kinds! {
    unclosed_comment,
    malformed,
    string,
    lone_quote,
    unquoted,
    pattern,
    unclosed_block,
    single_edit,
    lookalike,
    lost_end,
    misspelling,
    word_break,
    several,
    pair,
    not_code,
    cut_short,
    concatenation,
    early_end,
    unfinished,
    misplaced,
}

pub(super) struct Kind {
    /// As `why` prints it.
    pub(super) name: &'static str,
    pub(super) basis: Basis,
    /// What the public API calls its repairs.
    pub(super) reason: fn() -> Reason,
    /// Adds repairs to `search.found`.
    pub(super) propose: fn(&mut Search<'_, '_>),
    /// Where on the page an insertion may go, given the number of the offending token.
    pub(super) place: fn(&Layout<'_>, &Repair, usize) -> Vec<Side>,
    /// The cues that the file defines.
    pub(super) cues: &'static [&'static Cue],
    /// Notes the cues for how easily this slip is made.
    pub(super) weigh: fn(&Scorer<'_>, &Repair, &mut Evidence),
    /// The most confidence that a repair can have. The rules may lower it further.
    pub(super) ceiling: fn(&Site<'_>, &Repair) -> Confidence,
    /// The help that people read, unless the repair has a message of its own.
    pub(super) help: fn(&Repair, &Words<'_>) -> String,
}

/// What suggests a kind's repairs. A later one says more about the mistake than an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Basis {
    /// Only that the parser takes them.
    Parser,
    /// The indentation, or how brackets nest.
    Layout,
    /// How the written text is spelt.
    Spelling,
    /// That the text reads as prose or markup.
    Prose,
    /// That a whole construct is unfinished or out of place. Such a repair explains, and is no fix.
    Construct,
    /// That the lexer takes the text once a few characters are changed.
    Lexer,
    /// A pattern in the hints.
    Hints,
}

impl Basis {
    /// Whether its repairs pass over a stretch of text, and do not say what was meant there. The
    /// tokens that they leave are then no evidence.
    pub(super) fn sets_text_aside(self) -> bool {
        matches!(self, Self::Prose | Self::Construct)
    }
}

/// The words that help is made of.
pub struct Words<'w> {
    /// What the repair takes out, in quotes. It is empty for an insertion.
    pub old: &'w str,
    /// What it puts in, such as "`;`" or "a name". It is empty for a deletion.
    pub new: &'w str,
    /// Words for the token with a given number, such as "the `{` on line 3".
    pub locate: &'w dyn Fn(usize) -> String,
}

impl Kind {
    /// The defaults: a repair is scored and worded by the tokens that it changes, and is never sure.
    const PLAIN: Self = Self {
        name: "",
        basis: Basis::Parser,
        reason: || Reason::Insertion,
        propose: |_| {},
        place: placing::usual,
        cues: &[],
        weigh: single_edit::weigh,
        ceiling: |_, _| Confidence::Likely,
        help: |_, Words { old, new, .. }| match (old, new) {
            (&"", _) => format!("insert {new}"),
            (_, &"") => format!("delete {old}"),
            _ => format!("replace {old} with {new}"),
        },
    };

    /// A repair of this kind that puts new tokens in place of `tokens`.
    pub(super) fn repair(&'static self, tokens: Range<usize>, new: &[TerminalId]) -> Repair {
        let pieces = new.iter().copied().map(Piece::New).collect();
        Repair::new(self, vec![TokenEdit::new(tokens, pieces)])
    }
}

/// Help for a repair that only spells something in another way.
fn respelling(_: &Repair, Words { old, new, .. }: &Words<'_>) -> String {
    format!("write {new} for {old}")
}

impl PartialEq for Kind {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self, other)
    }
}

impl Eq for Kind {}

impl fmt::Debug for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
