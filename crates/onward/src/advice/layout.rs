//! What indentation says about brackets.
//!
//! A missing or extra brace shows far from where it is: often at the end of the file. But the
//! author's indentation still shows the blocks that were meant. Where the two disagree, we suspect
//! the brackets, and a repair is the likelier the fewer disagreements it leaves.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Guide, Piece, Repair};
use crate::{Tables, TerminalId, Token};

const TAB: u32 = 8;
/// How many tokens away the ends of a line are looked for.
const LINE_SEARCH: usize = 64;
/// How many lines the head of a block, which should end in its opening bracket, may take.
const HEAD_LINES: usize = 5;
/// How many tokens back that head is looked for.
const HEAD_SEARCH: usize = 20_000;

/// A place where an edit of a bracket would bring the blocks closer to the indentation.
#[derive(Clone, Copy, Debug)]
pub(super) enum Suspect {
    /// A block should end before this token.
    Unclosed { before: usize, closer: TerminalId, opener: usize, aligned_with: usize },
    /// A block should start before this token.
    Unopened { before: usize, opener: TerminalId },
    /// This bracket should perhaps not be there.
    Stray(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    /// Holds the closing bracket.
    Opens(TerminalId),
    Closes(TerminalId),
    EndsStatement,
    Other,
}

#[derive(Clone, Copy, Debug)]
struct Mark {
    /// The indentation of the token's line.
    indent: u32,
    starts_line: bool,
    role: Role,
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

#[derive(Debug)]
pub(super) struct Layout {
    marks: Vec<Mark>,
    roles: Vec<Role>,
    pairs: Vec<(TerminalId, TerminalId)>,
    /// The closing parenthesis, which by custom need not start a line.
    parenthesis: Option<TerminalId>,
}

impl Layout {
    pub(super) fn new(tables: &Tables, guide: &Guide, tokens: &[Token], text: &str) -> Self {
        let pairs = guide.hints.pairs.clone();
        let role = |terminal| {
            let kind = guide.hints.kind(terminal);
            match pairs.iter().find(|pair| pair.0 == kind || pair.1 == kind) {
                Some(&(opener, closer)) if opener == kind => Role::Opens(closer),
                Some(_) => Role::Closes(kind),
                None if tables.spelling(terminal) == Some(";") => Role::EndsStatement,
                None => Role::Other,
            }
        };
        let roles: Vec<Role> = tables.terminals().map(role).collect();
        let (mut indent, mut previous_end) = (0, 0);
        let mark = |token: &Token| {
            let gap = text.as_bytes().get(previous_end..token.span().start).unwrap_or_default();
            let line_start =
                gap.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')).map(|end| end + 1);
            let line_start = line_start.or((previous_end == 0).then_some(0));
            if let Some(start) = line_start {
                let blanks = gap[start..].iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
                indent = blanks.fold(0u32, |n, &byte| {
                    n.saturating_add(if byte == b' ' { 1 } else { TAB - n % TAB })
                });
            }
            previous_end = token.span().end;
            let role = token.kind().and_then(|kind| roles.get(kind.index()));
            Mark {
                indent,
                starts_line: line_start.is_some(),
                role: role.copied().unwrap_or(Role::Other),
            }
        };
        let marks = tokens.iter().map(mark).collect();
        let parenthesis =
            tables.terminals().find(|&terminal| tables.spelling(terminal) == Some(")"));
        Self { marks, roles, pairs, parenthesis }
    }

    /// Whether a token is the first on its line. The end of input counts as one.
    pub(super) fn starts_line(&self, index: usize) -> bool {
        self.marks.get(index).is_none_or(|mark| mark.starts_line)
    }

    /// The tokens on the line of the token `index`, unless there are very many.
    pub(super) fn short_line(&self, index: usize) -> Option<Range<usize>> {
        let start = (0..=index).rev().take(LINE_SEARCH).find(|&i| self.starts_line(i))?;
        Some(start..(index + 1..).take(LINE_SEARCH).find(|&i| self.starts_line(i))?)
    }

    pub(super) fn ends_statement(&self, piece: Piece) -> bool {
        self.role(piece) == Role::EndsStatement
    }

    /// Whether a repair adds or removes a bracket.
    pub(super) fn changes_brackets(&self, repair: &Repair) -> bool {
        let mut touched = repair
            .edits
            .iter()
            .flat_map(|edit| edit.tokens().map(Piece::Copy).chain(edit.pieces.iter().copied()));
        touched.any(|piece| matches!(self.role(piece), Role::Opens(_) | Role::Closes(_)))
    }

    fn role(&self, piece: Piece) -> Role {
        match piece {
            Piece::New(terminal) => self.roles[terminal.index()],
            Piece::Copy(index) => self.marks[index].role,
        }
    }

    /// The suspects in `range`, at whose end there is an error.
    pub(super) fn suspects(&self, range: Range<usize>) -> Vec<Suspect> {
        let mut walk = Walk::new(self, range.start, Some(Vec::new()));
        range.clone().for_each(|index| walk.visit(Piece::Copy(index)));
        // The offending token may itself be the first line outside a block.
        if let Some(&mark) = self.marks.get(range.end).filter(|mark| mark.starts_line) {
            walk.line(range.end, mark.indent);
        }
        let mut at_end = range.end == self.marks.len();
        while let Some(block) = walk.open.pop() {
            if block.outside.is_some() || at_end {
                walk.unclosed(block, range.end);
            }
            at_end = false;
        }
        walk.suspects.unwrap_or_default()
    }

    /// How often brackets and indentation disagree in `range`, after `repair` if one is given.
    pub(super) fn disagreements(&self, range: Range<usize>, repair: Option<&Repair>) -> usize {
        let mut walk = Walk::new(self, range.start, None);
        match repair {
            Some(repair) => repair.apply(range).for_each(|piece| walk.visit(piece)),
            None => range.for_each(|index| walk.visit(Piece::Copy(index))),
        }
        walk.disagreements
    }
}

/// Matches brackets from left to right.
struct Walk<'a> {
    layout: &'a Layout,
    open: Vec<Block>,
    /// The first token of the present statement, once it has one.
    statement: Option<usize>,
    /// The last token of the input that was visited.
    last: usize,
    disagreements: usize,
    suspects: Option<Vec<Suspect>>,
}

impl<'a> Walk<'a> {
    fn new(layout: &'a Layout, start: usize, suspects: Option<Vec<Suspect>>) -> Self {
        Self { layout, open: Vec::new(), statement: None, last: start, disagreements: 0, suspects }
    }

    fn indent(&self, index: usize) -> u32 {
        self.layout.marks.get(index).map_or(0, |mark| mark.indent)
    }

    #[inline]
    fn visit(&mut self, piece: Piece) {
        let role = self.layout.role(piece);
        if let Piece::Copy(index) = piece {
            self.last = index;
            let mark = self.layout.marks[index];
            if mark.starts_line && !matches!(role, Role::Closes(_)) {
                self.line(index, mark.indent);
            }
        }
        let statement = *self.statement.get_or_insert(self.last);
        match role {
            Role::Opens(closer) => {
                let (own, outer) = (self.indent(self.last), self.indent(statement));
                let (low, high) = (own.min(outer), own.max(outer));
                self.open.push(Block {
                    opener: self.last,
                    closer,
                    statement,
                    low,
                    high,
                    body: None,
                    outside: None,
                });
                if Some(closer) != self.layout.parenthesis {
                    self.statement = None;
                }
            }
            Role::Closes(closer) => self.close(closer, matches!(piece, Piece::New(_))),
            Role::EndsStatement if !self.in_parentheses() => self.statement = None,
            Role::EndsStatement | Role::Other => {}
        }
    }

    fn in_parentheses(&self) -> bool {
        self.open.last().is_some_and(|block| Some(block.closer) == self.layout.parenthesis)
    }

    /// A line starts with a token that closes nothing.
    fn line(&mut self, index: usize, indent: u32) {
        let Some(block) = self.open.last_mut().filter(|block| block.outside.is_none()) else {
            return;
        };
        let (first, body) = *block.body.get_or_insert((index, indent));
        let outside = if first > block.opener + 1 && body <= block.high {
            // The block began on the opener's line, and this line is not further in.
            indent <= block.low || Some(block.closer) != self.layout.parenthesis
        } else {
            indent < body && indent <= block.high
        };
        block.outside = outside.then_some(index);
        self.disagreements += usize::from(outside || first == index && indent <= block.low);
    }

    fn close(&mut self, closer: TerminalId, inserted: bool) {
        let index = self.last;
        let depth = self.open.iter().rev().take(3).position(|block| block.closer == closer);
        let Some(depth) = depth else { return self.suspect(Suspect::Stray(index)) };
        for _ in 0..depth {
            let Some(block) = self.open.pop() else { return };
            self.disagreements += 1;
            self.unclosed(block, index);
        }
        let Some(block) = self.open.pop() else { return };
        let is_parenthesis = Some(closer) == self.layout.parenthesis;
        // After `}` a new statement starts. After `)`, or a bracket within a line, the old one goes on.
        self.statement = (is_parenthesis
            || block.body.is_none() && !self.layout.starts_line(index + 1))
        .then_some(block.statement);
        if inserted || is_parenthesis {
            return;
        }
        let indent = self.indent(index);
        if !self.layout.starts_line(index) {
            if block.body.is_some() {
                self.disagreements += usize::from(block.outside.is_none());
                self.suspect(Suspect::Stray(index));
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

    fn suspect(&mut self, suspect: Suspect) {
        if let Some(suspects) = &mut self.suspects {
            suspects.push(suspect);
        }
    }

    /// `block` should have ended by the token `latest`.
    fn unclosed(&mut self, block: Block, latest: usize) {
        let Block { opener, closer, statement, high, .. } = block;
        // A first line that is not indented may be a style, or show that the block was empty.
        let flush = block.body.filter(|&(_, indent)| indent <= high).map(|(first, _)| first);
        for before in [flush, block.outside.or(Some(latest))].into_iter().flatten() {
            let body = block.body.map_or(u32::MAX, |(_, indent)| indent);
            let lines_up = self.indent(opener) < body || before == opener + 1;
            let aligned_with = if lines_up && self.indent(before) > self.indent(statement) {
                opener
            } else {
                statement
            };
            self.suspect(Suspect::Unclosed { before, closer, opener, aligned_with });
        }
        self.suspect(Suspect::Stray(opener));
    }

    /// The bracket at `index` is further in than the block that it closes.
    fn unopened(&mut self, index: usize, closer: TerminalId) {
        if self.suspects.is_none() {
            return;
        }
        self.suspect(Suspect::Stray(index));
        let layout = self.layout;
        let Some(&(opener, _)) = layout.pairs.iter().find(|pair| pair.1 == closer) else { return };
        let is_head = |&i: &usize| layout.starts_line(i) && self.indent(i) <= self.indent(index);
        let Some(head) = (0..index).rev().take(HEAD_SEARCH).find(is_head) else { return };
        let lines = (head + 1..=index).filter(|&i| layout.starts_line(i)).take(HEAD_LINES);
        // A line that has opened a block of its own is no head that lacks one.
        for before in lines.take_while(
            |&i| !matches!(layout.marks[i - 1].role, Role::Opens(closes) if closes == closer),
        ) {
            self.suspect(Suspect::Unopened { before, opener });
        }
    }
}
