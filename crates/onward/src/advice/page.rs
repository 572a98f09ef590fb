//! The tokens as they stand on the page: their kinds, their lines, and the gaps between them.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::LazyCell;
use core::ops::Range;

use super::guide::Guide;
use super::repair::{Piece, Repair};
use super::roles::{Nesting, Role};
use crate::{Tables, TerminalId, Token};

/// How many tokens away the ends of a line are looked for.
const LINE_SEARCH: usize = 96;
/// The same for an opener.
const OPENER_SEARCH: usize = 256;
/// A step of indentation wider than this aligns something, and is no level.
const MAX_STEP: usize = 8;

/// What lies between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    Tight,
    Space,
    /// A new line, indented as the one before.
    Level,
    In,
    /// A new line, indented one step less.
    Out,
    FarOut,
    /// Beside a token that a repair puts in, which could be typed either way.
    Unknown,
}

impl Gap {
    pub(super) const ALL: [Self; 7] =
        [Self::Tight, Self::Space, Self::Level, Self::In, Self::Out, Self::FarOut, Self::Unknown];

    pub(super) fn is_break(self) -> bool {
        matches!(self, Self::Level | Self::In | Self::Out | Self::FarOut)
    }
}

#[derive(Clone, Copy, Debug)]
struct Mark {
    kind: TerminalId,
    /// The gap before the token.
    gap: Gap,
    /// The indentation of the token's line.
    indent: u32,
    /// Whether it starts a line, ends a statement or is a part of a pair.
    shapes_blocks: bool,
}

#[derive(Debug)]
pub(super) struct Page<'a> {
    pub(super) tokens: &'a [Token],
    tables: &'a Tables,
    guide: &'a Guide,
    text: &'a str,
    /// One for each token, and one for the end of input, which starts a line.
    marks: Vec<Mark>,
    /// The file's commonest step of indentation.
    step: u32,
    /// For each kind, its role in this file.
    roles: Vec<Role>,
}

impl<'a> Page<'a> {
    pub(super) fn new(
        tables: &'a Tables,
        guide: &'a Guide,
        tokens: &'a [Token],
        text: &'a str,
    ) -> Self {
        let roles = tables.terminals().map(|kind| guide.roles.role(kind)).collect();
        let marks = marks(guide, tokens, text);
        let mut page =
            Self { tokens, tables, guide, text, step: commonest_step(&marks), marks, roles };
        let mut above = 0;
        for index in 0..page.marks.len() {
            let Mark { gap, indent, .. } = page.marks[index];
            if gap.is_break() {
                page.marks[index].gap =
                    page.line_break(core::mem::replace(&mut above, indent), indent);
            }
        }
        page.find_block_pairs();
        page
    }

    /// A pair makes blocks in this file if its closer starts a line about as often as its opener
    /// ends one. That is how JSON's brackets differ from those of a call.
    fn find_block_pairs(&mut self) {
        let (mut starts, mut ends) =
            (vec![0usize; self.roles.len()], vec![0usize; self.roles.len()]);
        for pair in self.marks.windows(2).filter(|pair| pair[1].gap.is_break()) {
            for (counts, mark) in [(&mut ends, pair[0]), (&mut starts, pair[1])] {
                counts.get_mut(mark.kind.index()).into_iter().for_each(|count| *count += 1);
            }
        }
        for &(opener, closer) in &self.guide.roles.pairs {
            let (starts, ends) = (starts[closer.index()], ends[opener.index()]);
            let all = || self.marks.iter().filter(|mark| mark.kind == opener).count();
            if self.role_of(opener) == Role::Opener
                && ends > 0
                && 2 * starts + 1 >= ends
                && 5 * ends >= all()
            {
                self.roles[opener.index()] = Role::BlockOpener;
                self.roles[closer.index()] = Role::BlockCloser;
            }
        }
    }

    /// The gap before a line with this indentation, below one with `above`.
    pub(super) fn line_break(&self, above: u32, indent: u32) -> Gap {
        match above.checked_sub(indent) {
            None => Gap::In,
            Some(0) => Gap::Level,
            Some(less) if less <= self.step => Gap::Out,
            Some(_) => Gap::FarOut,
        }
    }

    fn mark(&self, index: usize) -> Mark {
        self.marks[index.min(self.tokens.len())]
    }

    pub(super) fn gap(&self, index: usize) -> Gap {
        self.mark(index).gap
    }

    pub(super) fn indent(&self, index: usize) -> u32 {
        self.mark(index).indent
    }

    /// Whether a token is the first on its line. The end of input counts as one.
    pub(super) fn starts_line(&self, index: usize) -> bool {
        self.gap(index).is_break()
    }

    /// For each of `tokens`, whether it starts a line, ends a statement or is a part of a pair.
    pub(super) fn shapes_blocks(&self, tokens: Range<usize>) -> impl Iterator<Item = bool> {
        self.marks[tokens].iter().map(|mark| mark.shapes_blocks)
    }

    /// The tokens on the line of the token `index`, unless there are very many.
    pub(super) fn line(&self, index: usize) -> Option<Range<usize>> {
        let start = (0..=index).rev().take(LINE_SEARCH).find(|&i| self.starts_line(i))?;
        Some(start..(index + 1..).take(LINE_SEARCH).find(|&i| self.starts_line(i))?)
    }

    /// The text of some tokens, with the gaps between them.
    pub(super) fn text(&self, tokens: Range<usize>) -> &'a str {
        match self.tokens.get(tokens) {
            Some(all @ [first, ..]) => {
                self.text.get(first.span().start..all[all.len() - 1].span().end)
            }
            _ => None,
        }
        .unwrap_or_default()
    }

    /// All the text from the token `index` on.
    pub(super) fn text_from(&self, index: usize) -> &'a str {
        self.tokens
            .get(index)
            .and_then(|token| self.text.get(token.span().start..))
            .unwrap_or_default()
    }

    pub(super) fn lexeme(&self, index: usize) -> &'a str {
        self.text(index..index.saturating_add(1))
    }

    /// Before the start and past the end, this is the end of input.
    pub(super) fn kind(&self, piece: Piece) -> TerminalId {
        match piece {
            Piece::New(terminal) => self.guide.hints.kind(terminal),
            Piece::Copy(index) => self.mark(index).kind,
        }
    }

    /// How many kinds there are.
    pub(super) fn kinds(&self) -> usize {
        self.roles.len()
    }

    pub(super) fn role_of(&self, kind: TerminalId) -> Role {
        self.roles.get(kind.index()).copied().unwrap_or(Role::Invalid)
    }

    pub(super) fn role(&self, piece: Piece) -> Role {
        self.role_of(self.kind(piece))
    }

    pub(super) fn prior(&self, piece: Piece) -> f32 {
        self.guide.roles.prior(self.kind(piece))
    }

    pub(super) fn nesting(&self, piece: Piece) -> Option<Nesting> {
        self.guide.roles.nesting(self.kind(piece))
    }

    /// Whether a repair adds or removes a part of a pair whose closer has this role.
    pub(super) fn changes_pair(&self, repair: &Repair, role: Role) -> bool {
        repair.touched().filter_map(|piece| self.nesting(piece)).any(|nesting| {
            let (Nesting::Opens(closer) | Nesting::Divides(closer) | Nesting::Closes(closer)) =
                nesting;
            self.role_of(closer) == role
        })
    }

    pub(super) fn is_spelt(&self, index: usize) -> bool {
        self.tables.spelling_of(self.mark(index).kind).is_some()
    }

    /// Whether two repairs leave the same tokens, names and literals included.
    pub(super) fn have_same_result(&self, a: &Repair, b: &Repair) -> bool {
        let range = a.tokens().start.min(b.tokens().start)..a.tokens().end.max(b.tokens().end);
        let word = |piece| match piece {
            Piece::Copy(index) if !self.is_spelt(index) => (self.kind(piece), self.lexeme(index)),
            _ => (self.kind(piece), ""),
        };
        a.growth() == b.growth()
            && a.edits[0].text == b.edits[0].text
            && a.apply(range.clone()).map(word).eq(b.apply(range).map(word))
    }

    /// The closer of the innermost pair that is open before the token `index`, by the tokens alone.
    pub(super) fn enclosing(&self, index: usize) -> Option<TerminalId> {
        let mut depth = 0;
        for piece in (0..index).rev().take(OPENER_SEARCH).map(Piece::Copy) {
            match self.nesting(piece) {
                Some(Nesting::Opens(own)) if depth == 0 => return Some(own),
                Some(Nesting::Opens(_)) => depth -= 1,
                Some(Nesting::Closes(_)) => depth += 1,
                _ => {}
            }
        }
        None
    }
}

/// The marks, with each line break still [`Gap::Level`].
fn marks(guide: &Guide, tokens: &[Token], text: &str) -> Vec<Mark> {
    // Some editors write a tab for each eight spaces. Elsewhere a tab is mostly a level of four.
    let tab = LazyCell::new(|| {
        if text.contains("\n\t    ") && !text.contains("\n        ") { 8 } else { 4 }
    });
    let (mut indent, mut previous_end) = (0, None);
    let mark = |token: &Token| {
        let (span, bytes) = (token.span(), text.as_bytes());
        let between = bytes.get(previous_end.unwrap_or(0)..span.start).unwrap_or_default();
        let line_start =
            between.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')).map(|end| end + 1);
        let gap = match line_start.or(previous_end.is_none().then_some(0)) {
            Some(start) => {
                let blanks =
                    between[start..].iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
                indent = blanks.fold(0u32, |n, &byte| {
                    n.saturating_add(if byte == b' ' { 1 } else { *tab - n % *tab })
                });
                Gap::Level
            }
            None if text.is_empty() => Gap::Unknown,
            None if between.is_empty() => Gap::Tight,
            None => Gap::Space,
        };
        // Where a line break is a token, it is a gap too.
        let is_break = matches!(bytes.get(span.start), Some(b'\n' | b'\r'));
        previous_end = Some(if is_break { span.start } else { span.end });
        let kind = guide.kind(token);
        let shapes_blocks = gap.is_break()
            || guide.roles.nesting(kind).is_some()
            || guide.roles.role(kind) == Role::Terminator;
        Mark { kind, gap, indent, shapes_blocks }
    };
    let end = Mark { kind: TerminalId::END, gap: Gap::Level, indent: 0, shapes_blocks: true };
    tokens.iter().map(mark).chain([end]).collect()
}

fn commonest_step(marks: &[Mark]) -> u32 {
    let mut counts = [0usize; MAX_STEP + 1];
    for pair in marks.windows(2) {
        let step = pair[1].indent.saturating_sub(pair[0].indent) as usize;
        counts.get_mut(step).into_iter().for_each(|count| *count += 1);
    }
    (1..=MAX_STEP).max_by_key(|&step| counts[step]).unwrap_or(MAX_STEP) as u32
}
