//! How many arguments each name is given. That tells where in nested calls a closer belongs.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::words::word_hash;
use crate::advice::{Layout, Piece, Role};

/// The hash of a name, and how many separators lie in the brackets after it.
pub(crate) type Call = (u64, u32);

/// In place of a number: any.
const ANY: u32 = u32::MAX;

#[derive(Debug, Default)]
pub(crate) struct Calls(HashMap<Call, u32>);

impl Calls {
    pub(super) fn learn(&mut self, layout: &Layout<'_>, pieces: impl Iterator<Item = Piece>) {
        for call in calls(layout, pieces) {
            for key in [call, (call.0, ANY)] {
                *self.0.entry(key).or_default() += 1;
            }
        }
    }

    /// How many of `calls` agree with one elsewhere, less those that disagree with all. `here` are
    /// the calls that were written in their place, and so are no evidence.
    pub(crate) fn agreement(&self, calls: &[Call], here: &[Call]) -> f32 {
        let is_known = |key: Call| {
            let own = here.iter().filter(|call| call.0 == key.0 && [call.1, ANY].contains(&key.1));
            self.0.get(&key).is_some_and(|&count| count as usize > own.count())
        };
        let verdict = |&call: &Call| match (is_known(call), is_known((call.0, ANY))) {
            (true, _) => 1.0,
            (false, true) => -1.0,
            (false, false) => 0.0,
        };
        calls.iter().map(verdict).sum()
    }
}

/// The calls that are opened and closed within `pieces`.
pub(crate) fn calls(layout: &Layout<'_>, pieces: impl Iterator<Item = Piece>) -> Vec<Call> {
    let (mut open, mut closed) = (Vec::new(), Vec::new());
    let mut name = None;
    for piece in pieces {
        let role = layout.role(piece);
        match role {
            Role::Opener => open.push((name.map(|name| word_hash(layout.lexeme(name))), 0)),
            Role::BlockOpener => open.push((None, 0)),
            Role::Separator => open.last_mut().into_iter().for_each(|call| call.1 += 1),
            Role::Closer | Role::BlockCloser => {
                closed.extend(open.pop().and_then(|(name, separators)| Some((name?, separators))));
            }
            _ => {}
        }
        name = match piece {
            Piece::Copy(index) if role == Role::Operand => Some(index),
            _ => None,
        };
    }
    closed
}
