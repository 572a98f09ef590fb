//! What indentation says about pairs, be they brackets or keywords.
//!
//! A missing or extra brace shows far from where it is: often at the end of the file. But the
//! author's indentation still shows the blocks that were meant. Where the two disagree, we suspect
//! the brackets, and a repair is the likelier the fewer disagreements it leaves.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Layout, Nesting, Piece, Role, TokenEdit};
use crate::TerminalId;

/// How many lines the head of a block, which should end in its opening bracket, may take.
const HEAD_LINES: usize = 5;
/// How many tokens back that head is looked for.
const HEAD_SEARCH: usize = 20_000;

/// A place where an edit of a bracket would bring the blocks closer to the indentation.
#[derive(Clone, Copy, Debug)]
pub(super) enum Mismatch {
    /// A block should end before this token.
    Unclosed { before: usize, closer: TerminalId, opener: usize, aligned_with: usize },
    /// A block should start before this token.
    Unopened { before: usize, closer: TerminalId },
    /// This bracket should perhaps not be there.
    Stray(usize),
    /// This keyword and the opener after it are perhaps meant as one, as `else if` for `elseif`.
    TwoWords(usize),
}

impl Mismatch {
    /// The token at which, or before which, the edit would be.
    pub(super) fn place(self) -> usize {
        let (Self::Unclosed { before: place, .. }
        | Self::Unopened { before: place, .. }
        | Self::Stray(place)
        | Self::TwoWords(place)) = self;
        place
    }
}

#[derive(Clone, Copy)]
struct Block {
    opener: usize,
    closer: TerminalId,
    /// The first token of the statement that the block is part of.
    statement: usize,
    /// The closing bracket lines up with that statement or the opener's line, or lies between.
    low: u32,
    high: u32,
    /// The first line inside, and its indentation.
    body: Option<(usize, u32)>,
    /// The first line that is indented as if the block had ended.
    outside: Option<usize>,
}

/// The mismatches of brackets and indentation in `range`, at whose end there is an error.
pub(super) fn mismatches(layout: &Layout<'_>, range: Range<usize>) -> Vec<Mismatch> {
    let mut walk = Walk::new(layout, range.start, Some(Vec::new()));
    walk.visit_all(range.clone(), &[]);
    let mut at_end = range.end == layout.tokens.len();
    // The offending token may itself be the first line outside a block.
    if !at_end && layout.starts_line(range.end) {
        walk.line(range.end, layout.indent(range.end));
    }
    while let Some(block) = walk.open.pop() {
        if block.outside.is_some() || at_end {
            walk.unclosed(block, range.end);
        }
        at_end = false;
    }
    walk.mismatches.unwrap_or_default()
}

/// Counts how often pairs and indentation disagree in a range of tokens, after one repair or another.
pub(super) struct Disagreements<'a> {
    /// All repairs share the walk up to the first token that one of them edits.
    walk: Walk<'a>,
    rest: Range<usize>,
    /// The sound blocks in the rest, in the order of their openers.
    sound: Vec<Sound>,
    /// The count with no repair.
    pub(super) before: usize,
}

/// A block in which all brackets match. A repair outside it changes nothing within, so the later
/// walks can jump to its closer.
#[derive(Clone, Copy)]
struct Sound {
    /// As it stands before its closer.
    block: Block,
    closer: usize,
    disagreements: usize,
}

impl<'a> Disagreements<'a> {
    pub(super) fn new(layout: &'a Layout<'a>, range: Range<usize>, first_edited: usize) -> Self {
        let (mut walk, rest) = (Walk::new(layout, range.start, None), first_edited..range.end);
        walk.visit_all(range.start..first_edited, &[]);
        let (mut unedited, mut sound) = (walk.clone(), Vec::new());
        // For each block that opens in the rest and is sound so far, the disagreements before it.
        let mut counts = Vec::new();
        for (index, shapes_blocks) in rest.clone().zip(layout.shapes_blocks(rest.clone())) {
            let nesting = shapes_blocks.then(|| layout.nesting(index)).flatten();
            if let Some(Nesting::Closes(closer)) = nesting {
                match unedited.open.last().filter(|it| it.closer == closer).zip(counts.pop()) {
                    Some((block, _)) if unedited.is_inline(block.closer) => {}
                    Some((&block, before)) => {
                        sound.push(Sound {
                            block,
                            closer: index,
                            disagreements: unedited.disagreements - before,
                        });
                    }
                    None => counts.clear(),
                }
            }
            unedited.visit_written(index, shapes_blocks);
            counts.extend(
                matches!(nesting, Some(Nesting::Opens(_))).then_some(unedited.disagreements),
            );
        }
        sound.sort_unstable_by_key(|it| it.block.opener);
        Self { walk, rest, sound, before: unedited.disagreements }
    }

    pub(super) fn after(&self, edits: &[TokenEdit]) -> usize {
        let (mut walk, mut done) = (self.walk.clone(), self.rest.start);
        for edit in edits {
            walk.visit_all(done..edit.tokens.start, &self.sound);
            if let Some((&first, rest)) = edit.pieces.split_first() {
                // A token in place of another takes over its place on the page.
                walk.visit(first, (!edit.tokens.is_empty()).then_some(edit.tokens.start));
                rest.iter().for_each(|&piece| walk.visit(piece, None));
            }
            done = edit.tokens.end;
        }
        walk.visit_all(done..self.rest.end, &self.sound);
        walk.disagreements
    }
}

/// Matches brackets from left to right.
#[derive(Clone)]
struct Walk<'a> {
    layout: &'a Layout<'a>,
    open: Vec<Block>,
    /// The first token of the present statement, once it has one.
    statement: Option<usize>,
    /// The last token of the input that was visited.
    last: usize,
    disagreements: usize,
    mismatches: Option<Vec<Mismatch>>,
}

impl<'a> Walk<'a> {
    fn new(layout: &'a Layout<'a>, last: usize, mismatches: Option<Vec<Mismatch>>) -> Self {
        Self {
            layout,
            open: Vec::with_capacity(16),
            statement: None,
            last,
            disagreements: 0,
            mismatches,
        }
    }

    fn indent(&self, index: usize) -> u32 {
        self.layout.indent(index)
    }

    fn is_inline(&self, closer: TerminalId) -> bool {
        self.layout.role_of(closer) == Role::Closer
    }

    /// Visits `tokens`, but for what lies in those of the `sound` blocks that end among them.
    fn visit_all(&mut self, tokens: Range<usize>, mut sound: &[Sound]) {
        let mut from = tokens.start;
        loop {
            sound = &sound[sound.partition_point(|it| it.block.opener < from)..];
            let next = sound.first().filter(|it| it.block.opener < tokens.end);
            let stop = next.map_or(tokens.end, |it| it.block.opener + 1);
            for (index, shapes_blocks) in (from..stop).zip(self.layout.shapes_blocks(from..stop)) {
                self.visit_written(index, shapes_blocks);
            }
            let Some((next, own)) = next.zip(self.open.last_mut()) else { return };
            from = stop;
            if next.closer < tokens.end && own.statement == next.block.statement {
                (*own, from) = (next.block, next.closer);
                self.disagreements += next.disagreements;
            }
        }
    }

    #[inline(always)]
    fn visit_written(&mut self, index: usize, shapes_blocks: bool) {
        if shapes_blocks {
            self.visit(Piece::Copy(index), Some(index));
        } else {
            self.last = index;
            self.statement.get_or_insert(index);
        }
    }

    /// `place` is the token of the input where the piece stands, unless it is inserted.
    #[inline]
    fn visit(&mut self, piece: Piece, place: Option<usize>) {
        let nesting = self.layout.nesting(piece);
        if let Some(index) = place {
            self.last = index;
            match nesting {
                _ if !self.layout.starts_line(index) => {}
                Some(Nesting::Closes(_)) => {}
                Some(Nesting::Divides(closer)) => self.divide(index, closer),
                _ => self.line(index, self.indent(index)),
            }
        }
        let statement = *self.statement.get_or_insert(self.last);
        match nesting {
            Some(Nesting::Opens(closer)) => {
                let before = self.last.wrapping_sub(1);
                if self.mismatches.is_some()
                    && !self.layout.starts_line(self.last)
                    && self.layout.nesting(before) == Some(Nesting::Divides(closer))
                {
                    self.note(Mismatch::TwoWords(before));
                }
                let (own, outer) = (self.indent(self.last), self.indent(statement));
                let (low, high) = (own.min(outer), own.max(outer));
                let (opener, body, outside) = (self.last, None, None);
                self.open.push(Block { opener, closer, statement, low, high, body, outside });
                if !self.is_inline(closer) {
                    self.statement = None;
                }
            }
            Some(Nesting::Closes(closer)) => self.close(closer, place.is_none()),
            Some(Nesting::Divides(_)) => self.statement = None,
            None if self.layout.role(piece) == Role::Terminator && !self.is_within_line() => {
                self.statement = None;
            }
            None => {}
        }
    }

    fn is_within_line(&self) -> bool {
        self.open.last().is_some_and(|block| self.is_inline(block.closer))
    }

    /// A line starts with a keyword such as `else`, which lines up as a closer does.
    fn divide(&mut self, index: usize, closer: TerminalId) {
        let indent = self.indent(index);
        let Some(block) = self.open.last_mut().filter(|block| block.closer == closer) else {
            return self.line(index, indent);
        };
        if indent < block.low && block.outside.is_none() {
            block.outside = Some(index);
            self.disagreements += 1;
        } else if indent > block.high {
            self.disagreements += 1;
        }
    }

    /// A line starts with a token that closes nothing.
    fn line(&mut self, index: usize, indent: u32) {
        let is_within_line = self.is_within_line();
        // What follows a keyword such as `function` on its line is the block's head, and no statement in it.
        let is_first = !is_within_line
            && self.open.last().is_some_and(|block| {
                block.body.is_none() && self.layout.role(block.opener) == Role::Keyword
            });
        self.statement.take_if(|_| is_first);
        // With no terminators, a line that is no further in starts the next statement.
        self.statement.take_if(|first| {
            !is_within_line
                && indent <= self.layout.indent(*first)
                && self.layout.role(index) != Role::BlockOpener
        });
        let Some(block) = self.open.last_mut().filter(|block| block.outside.is_none()) else {
            return;
        };
        let (first, body) = *block.body.get_or_insert((index, indent));
        let outside = if first > block.opener + 1 && body <= block.high {
            // The block began on the opener's line, and this line is not further in.
            indent <= block.low || !is_within_line
        } else {
            indent < body && indent <= block.high
        };
        block.outside = outside.then_some(index);
        self.disagreements += usize::from(outside || first == index && indent <= block.low);
    }

    fn close(&mut self, closer: TerminalId, inserted: bool) {
        let index = self.last;
        let depth = self.open.iter().rev().take(3).position(|block| block.closer == closer);
        let Some(depth) = depth else { return self.note(Mismatch::Stray(index)) };
        for _ in 0..depth {
            let Some(block) = self.open.pop() else { return };
            self.disagreements += 1;
            self.unclosed(block, index);
        }
        let Some(block) = self.open.pop() else { return };
        let is_inline = self.is_inline(closer);
        // After `}` a new statement starts. After `)`, or a bracket within a line, the old one goes on.
        self.statement = (is_inline || block.body.is_none() && !self.layout.starts_line(index + 1))
            .then_some(block.statement);
        if inserted || is_inline {
            return;
        }
        let indent = self.indent(index);
        if !self.layout.starts_line(index) {
            if block.body.is_some() {
                self.disagreements += usize::from(block.outside.is_none());
                self.note(Mismatch::Stray(index));
            }
            if block.outside.is_some() {
                self.unclosed(block, index);
            }
        } else if indent < block.low {
            self.disagreements += 1;
            self.unclosed(block, index);
        } else if indent > block.high {
            self.disagreements += 1;
            self.unopened(index, closer);
        } else if block.outside.is_some() {
            self.unclosed(block, index);
        }
    }

    fn note(&mut self, mismatch: Mismatch) {
        self.mismatches.iter_mut().for_each(|all| all.push(mismatch));
    }

    /// `block` should have ended by the token `latest`.
    fn unclosed(&mut self, block: Block, latest: usize) {
        let Block { opener, closer, statement, high, .. } = block;
        // A first line that is not indented may be a style, or show that the block was empty.
        let flush = block.body.filter(|&(_, indent)| indent <= high).map(|(first, _)| first);
        for before in [flush, block.outside.or(Some(latest))].into_iter().flatten() {
            let body = block.body.map_or(u32::MAX, |(_, indent)| indent);
            let lines_up = self.indent(opener) < body || before == opener + 1;
            let is_deeper = self.indent(before) > self.indent(statement);
            let aligned_with = if lines_up && is_deeper { opener } else { statement };
            self.note(Mismatch::Unclosed { before, closer, opener, aligned_with });
        }
        self.note(Mismatch::Stray(opener));
    }

    /// The bracket at `index` is further in than the block that it closes.
    fn unopened(&mut self, index: usize, closer: TerminalId) {
        if self.mismatches.is_none() {
            return;
        }
        self.note(Mismatch::Stray(index));
        let layout = self.layout;
        let is_head = |&i: &usize| layout.starts_line(i) && self.indent(i) <= self.indent(index);
        let Some(head) = (0..index).rev().take(HEAD_SEARCH).find(is_head) else { return };
        let lines = (head + 1..=index).filter(|&i| layout.starts_line(i)).take(HEAD_LINES);
        // A line that has opened a block of its own is no head that lacks one.
        let opens = |i: usize| layout.nesting(i) == Some(Nesting::Opens(closer));
        for before in lines.take_while(|&i| !opens(i - 1)) {
            self.note(Mismatch::Unopened { before, closer });
        }
    }
}
