//! What each terminal does in its grammar, as far as the productions tell.
//!
//! Advice speaks of roles and never of spellings, so that what was fitted on some languages holds
//! for others. A wrong role makes advice poorer, and never false.

mod lists;
mod pairs;
mod rules;

use alloc::vec;
use alloc::vec::Vec;

use self::rules::Rules;
use super::insertions::Insertions;
use crate::{Hints, ProductionId, Tables, TerminalId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Ends the elements of a list: `;`.
    Terminator,
    /// Stands between them: `,`.
    Separator,
    /// A bracket of a pair that is used within lines: `(`.
    Opener,
    Closer,
    /// One of a pair whose closer has a line to itself: `{`. A keyword that opens is a keyword.
    BlockOpener,
    BlockCloser,
    Keyword,
    /// A mark that links two parts, and computes nothing: `:`.
    Link,
    /// Any other mark.
    Operator,
    /// A name or a value, or a terminal that only stands in for one: `nil`, `...`.
    Operand,
    /// A lexical error.
    Invalid,
    /// The start or the end of the input.
    Edge,
}

impl Role {
    pub(super) const ALL: [Self; 12] = {
        use Role::*;
        [
            Terminator,
            Separator,
            Opener,
            Closer,
            BlockOpener,
            BlockCloser,
            Keyword,
            Link,
            Operator,
            Operand,
            Invalid,
            Edge,
        ]
    };

    /// About what share of a program's tokens have this role. A few more are line breaks.
    fn share(self) -> f32 {
        match self {
            Self::Operand => 0.3,
            Self::Operator | Self::Keyword => 0.12,
            Self::Opener | Self::Closer | Self::Terminator | Self::Separator => 0.06,
            Self::BlockOpener | Self::BlockCloser | Self::Link => 0.03,
            Self::Invalid | Self::Edge => 0.005,
        }
    }

    /// Whether it gives structure, and says nothing of its own.
    pub(super) fn is_punctuation(self) -> bool {
        !matches!(
            self,
            Self::Keyword
                | Self::Link
                | Self::Operator
                | Self::Operand
                | Self::Invalid
                | Self::Edge
        )
    }
}

/// A terminal's part in a pair. Each variant holds the closer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Nesting {
    Opens(TerminalId),
    /// It ends one part of a block and starts the next, as `else` does.
    Divides(TerminalId),
    Closes(TerminalId),
}

/// All is by kind: see [`Hints::kind`].
#[derive(Clone, Debug)]
pub(super) struct Roles {
    roles: Vec<Role>,
    nestings: Vec<Option<Nesting>>,
    stand_ins: Vec<bool>,
    priors: Vec<f32>,
    /// Openers with their closers.
    pub(super) pairs: Vec<(TerminalId, TerminalId)>,
}

impl Roles {
    pub(super) fn new(tables: &Tables, hints: &Hints, insertions: &Insertions) -> Self {
        let rules = Rules::new(tables, hints, insertions);
        let mut nestings = vec![None; tables.terminals().len()];
        let mut pairs = hints.pairs.clone();
        pairs::derive(&rules, &mut pairs);
        for &(opener, closer) in pairs.iter().filter(|(opener, closer)| opener != closer) {
            nestings[opener.index()].get_or_insert(Nesting::Opens(closer));
            nestings[closer.index()].get_or_insert(Nesting::Closes(closer));
        }
        for (divider, closer) in pairs::dividers(&rules, &pairs) {
            nestings[divider.index()].get_or_insert(Nesting::Divides(closer));
        }
        let (elements, operands) = (lists::elements(&rules), lists::operands(&rules));
        let stands_in = |&(production, _): &(ProductionId, usize)| {
            tables.rhs(production).len() == 1 && operands[tables.lhs(production).index()]
        };
        let role = |terminal: TerminalId| {
            let (kind, uses) = (hints.kind(terminal), rules.uses(terminal));
            let is_block = |closer| pairs::is_block(&rules, closer);
            match nestings[kind.index()] {
                _ if kind == TerminalId::END => Role::Edge,
                _ if uses.is_empty() => Role::Invalid,
                Some(Nesting::Closes(_)) if is_block(kind) => Role::BlockCloser,
                Some(Nesting::Closes(_)) => Role::Closer,
                Some(_) if rules.is_word(kind) => Role::Keyword,
                Some(Nesting::Opens(closer)) if is_block(closer) => Role::BlockOpener,
                Some(Nesting::Opens(_)) => Role::Opener,
                _ if tables.spelling(kind).is_none() => Role::Operand,
                _ if lists::is_terminator(&rules, kind, &elements) => Role::Terminator,
                _ if lists::is_separator(&rules, kind) => Role::Separator,
                _ if uses.iter().any(stands_in)
                    && (!rules.is_word(kind) || uses.iter().all(stands_in)) =>
                {
                    Role::Operand
                }
                _ if rules.is_word(kind) => Role::Keyword,
                _ if lists::is_link(&rules, kind) => Role::Link,
                _ => Role::Operator,
            }
        };
        let roles: Vec<Role> = tables.terminals().map(role).collect();
        let is_stand_in = |t| tables.spelling(t).is_some() && rules.uses(t).iter().any(stands_in);
        let priors = priors(tables, hints, &roles);
        Self {
            roles,
            priors,
            stand_ins: tables.terminals().map(is_stand_in).collect(),
            nestings,
            pairs,
        }
    }

    /// The role by the grammar alone. A file may use a pair in another way.
    pub(super) fn role(&self, kind: TerminalId) -> Role {
        self.roles.get(kind.index()).copied().unwrap_or(Role::Invalid)
    }

    /// How common a kind is likely to be, before any text has been seen.
    pub(super) fn prior(&self, kind: TerminalId) -> f32 {
        self.priors.get(kind.index()).copied().unwrap_or(Role::Invalid.share())
    }

    pub(super) fn nesting(&self, kind: TerminalId) -> Option<Nesting> {
        *self.nestings.get(kind.index())?
    }

    /// Whether it has a spelling, and in some places is just another name or value.
    pub(super) fn may_stand_in(&self, kind: TerminalId) -> bool {
        self.stand_ins.get(kind.index()) == Some(&true)
    }
}

/// The kinds of a role part its share. A class of tokens gets more than a stand-in for one.
fn priors(tables: &Tables, hints: &Hints, roles: &[Role]) -> Vec<f32> {
    let weight = |terminal| if tables.spelling(terminal).is_some() { 1.0 } else { 8.0 };
    let mut sums = [0.0; Role::ALL.len()];
    for kind in tables.terminals().filter(|&terminal| hints.kind(terminal) == terminal) {
        sums[roles[kind.index()] as usize] += weight(kind);
    }
    let prior = |(terminal, &role): (TerminalId, &Role)| {
        role.share() * weight(terminal) / sums[role as usize]
    };
    tables.terminals().zip(roles).map(prior).collect()
}
