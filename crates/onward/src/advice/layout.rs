//! The tokens as they stand on the page: their kinds, their lines, and the gaps between them.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::LazyCell;
use core::ops::Range;

use super::{Guide, Nesting, Piece, Repair, Role, TokenEdit};
use crate::conventions::QUOTES;
use crate::{Tables, TerminalId, Token};

/// How many tokens away the ends of a line are looked for.
const LINE_SEARCH: usize = 96;
/// The same for an opener.
const OPENER_SEARCH: usize = 256;
/// The same for tokens that show a habit.
const HABIT_SEARCH: usize = 400;
/// How many bytes on from a place the end of a string or a line is looked for.
const TEXT_SEARCH: usize = 2_000;
/// A step of indentation wider than this aligns something, and is no level.
const MAX_STEP: usize = 8;

/// What lies between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

/// A token of the input, by its number, or a piece of a repair.
pub(super) trait AsPiece: Copy {
    fn piece(self) -> Piece;
}

impl AsPiece for usize {
    fn piece(self) -> Piece {
        Piece::Copy(self)
    }
}

impl AsPiece for Piece {
    fn piece(self) -> Piece {
        self
    }
}

#[derive(Debug)]
pub(super) struct Layout<'a> {
    pub(super) tokens: &'a [Token],
    tables: &'a Tables,
    guide: &'a Guide,
    /// What the tokens' spans point into. It may be empty.
    pub(super) source: &'a str,
    /// One for each token, and one for the end of input, which starts a line.
    marks: Vec<Mark>,
    /// The file's commonest step of indentation.
    step: u32,
    /// For each kind, its role in this file.
    roles: Vec<Role>,
    /// Whether the grammar has a terminal for a line break.
    has_break_tokens: bool,
}

impl<'a> Layout<'a> {
    pub(super) fn new(
        tables: &'a Tables,
        guide: &'a Guide,
        tokens: &'a [Token],
        text: &'a str,
    ) -> Self {
        let roles = tables.terminals().map(|kind| guide.roles.role(kind)).collect();
        let (marks, line_starts) = marks(guide, tokens, text);
        let mut layout = Self {
            tokens,
            tables,
            guide,
            source: text,
            step: commonest_step(line_starts.iter().map(|&it| marks[it].indent)),
            marks,
            roles,
            has_break_tokens: tables.terminals().any(|it| tables.spelling(it) == Some("\n")),
        };
        let mut above = 0;
        for &index in &line_starts {
            let indent = layout.marks[index].indent;
            (layout.marks[index].gap, above) = (layout.line_break(above, indent), indent);
        }
        layout.find_block_pairs(&line_starts);
        layout
    }

    /// A pair makes blocks in this file if its closer starts a line about as often as its opener
    /// ends one. That is how JSON's brackets differ from those of a call.
    fn find_block_pairs(&mut self, line_starts: &[usize]) {
        let [mut starts, mut ends] = [(); 2].map(|()| vec![0usize; self.roles.len()]);
        for &first in line_starts.iter().filter(|&&it| it > 0) {
            for (counts, mark) in
                [(&mut ends, self.marks[first - 1]), (&mut starts, self.marks[first])]
            {
                counts.get_mut(mark.kind.index()).into_iter().for_each(|count| *count += 1);
            }
        }
        for &(opener, closer) in &self.guide.roles.pairs {
            let (starts, ends) = (starts[closer.index()], ends[opener.index()]);
            // At least one opener in five ends its line.
            let is_common =
                || self.marks.iter().filter(|mark| mark.kind == opener).nth(5 * ends).is_none();
            let is_balanced = ends > 0 && 2 * starts + 1 >= ends;
            if self.role_of(opener) == Role::Opener && is_balanced && is_common() {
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

    /// Whether a token touches the one before it.
    pub(super) fn is_tight(&self, index: usize) -> bool {
        self.gap(index) == Gap::Tight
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

    /// Where some tokens lie in the text, with the gaps between them.
    pub(super) fn span(&self, tokens: Range<usize>) -> Range<usize> {
        let ends = self.tokens.get(tokens).and_then(|all| all.first().zip(all.last()));
        ends.map_or(0..0, |(first, last)| first.span().start..last.span().end)
    }

    pub(super) fn text(&self, tokens: Range<usize>) -> &'a str {
        self.source.get(self.span(tokens)).unwrap_or_default()
    }

    pub(super) fn lexeme(&self, index: usize) -> &'a str {
        self.text(index..index.saturating_add(1))
    }

    /// Whether a token is a line break, as it can be in some languages.
    pub(super) fn is_line_break(&self, index: usize) -> bool {
        self.lexeme(index).starts_with(['\n', '\r'])
    }

    /// All the text from the token `index` on.
    pub(super) fn text_from(&self, index: usize) -> &'a str {
        self.tokens.get(index).and_then(|it| self.source.get(it.span().start..)).unwrap_or_default()
    }

    /// The text from the byte `start` on, as far as anything is looked for.
    pub(super) fn ahead(&self, start: usize) -> &'a str {
        let mut ends = (start..=self.source.len().min(start + TEXT_SEARCH)).rev();
        ends.find_map(|end| self.source.get(start..end)).unwrap_or_default()
    }

    pub(super) fn rest_of_line(&self, start: usize) -> &'a str {
        self.ahead(start).split(['\n', '\r']).next().unwrap_or_default()
    }

    /// Whether the lexer has skipped more than blanks before the token `index`.
    pub(super) fn has_comment_before(&self, index: usize) -> bool {
        let start = self.tokens[..index].last().map_or(0, |token| token.span().end);
        let end = self.tokens.get(index).map_or(self.source.len(), |token| token.span().start);
        self.source.get(start..end).is_some_and(|gap| !gap.trim_start().is_empty())
    }

    /// The text that an edit takes out, and the spelling of the first token that it puts in.
    pub(super) fn written_and_meant(&self, edit: &TokenEdit) -> (&'a str, &'a str) {
        let meant = edit.pieces.first().and_then(|&piece| self.spelling(piece));
        (self.text(edit.tokens()), meant.unwrap_or_default())
    }

    /// The token at `index` and the later segments of its lexeme, as Java's `>>` has.
    pub(super) fn segments(&self, index: usize) -> Option<Range<usize>> {
        self.tokens.get(index).filter(|token| !token.is_continuation())?;
        Some(index..(index + 1..).find(|&next| !self.is_inside_lexeme(next))?)
    }

    pub(super) fn is_inside_lexeme(&self, index: usize) -> bool {
        self.tokens.get(index).is_some_and(Token::is_continuation)
    }

    pub(super) fn is_malformed(&self, index: usize) -> bool {
        self.tokens.get(index).is_some_and(|token| self.guide.is_malformed(token))
    }

    /// Whether a token is a keyword, a name or a literal, and so neither a mark nor invalid.
    pub(super) fn is_word_or_literal(&self, index: usize) -> bool {
        self.tokens.get(index).is_some_and(|token| !token.is_invalid())
            && self.spelling(index).is_none_or(|text| text.starts_with(char::is_alphabetic))
    }

    /// Whether a token is a string or a character.
    pub(super) fn is_quotation(&self, index: usize) -> bool {
        self.role(index) == Role::Operand && self.lexeme(index).starts_with(QUOTES)
    }

    /// Whether an operand ends just before the token `index`, and another starts there on the same line.
    pub(super) fn has_nothing_between(&self, index: usize) -> bool {
        self.role(index) == Role::Operand
            && matches!(self.role(index.wrapping_sub(1)), Role::Operand | Role::Closer)
            && !self.starts_line(index)
    }

    /// Whether a token touches the one before it and has the same text, as the second `*` of `**` does.
    pub(super) fn is_twin(&self, index: usize) -> bool {
        self.is_tight(index) && self.lexeme(index) == self.lexeme(index.wrapping_sub(1))
    }

    /// The tokens that are near enough to the token `index` to tell the file's habits by.
    pub(super) fn around(&self, index: usize) -> Range<usize> {
        index.saturating_sub(HABIT_SEARCH)..self.tokens.len().min(index + HABIT_SEARCH)
    }

    /// The readings of a token, or of the end of input.
    pub(super) fn readings(&self, index: usize) -> &'a [TerminalId] {
        self.tokens.get(index).map_or(&[TerminalId::END], Token::readings)
    }

    /// Before the start and past the end, this is the end of input.
    pub(super) fn kind(&self, piece: impl AsPiece) -> TerminalId {
        match piece.piece() {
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

    pub(super) fn role(&self, piece: impl AsPiece) -> Role {
        self.role_of(self.kind(piece))
    }

    pub(super) fn prior(&self, piece: Piece) -> f32 {
        self.guide.roles.prior(self.kind(piece))
    }

    pub(super) fn nesting(&self, piece: impl AsPiece) -> Option<Nesting> {
        self.guide.roles.nesting(self.kind(piece))
    }

    /// Whether a repair adds or removes a part of a pair whose closer has this role.
    pub(super) fn changes_pair(&self, repair: &Repair, role: Role) -> bool {
        let closer = |(Nesting::Opens(it) | Nesting::Divides(it) | Nesting::Closes(it))| it;
        repair.touched().any(|it| self.nesting(it).map(|it| self.role_of(closer(it))) == Some(role))
    }

    /// The text that all tokens of its kind have. Names and literals have none.
    pub(super) fn spelling(&self, piece: impl AsPiece) -> Option<&'a str> {
        self.tables.spelling_of(self.kind(piece))
    }

    pub(super) fn is_spelt(&self, piece: impl AsPiece) -> bool {
        self.spelling(piece).is_some()
    }

    /// A sum over the kinds that a repair puts in, less those that it takes out. Repairs that
    /// [have the same result](Self::have_same_result) agree in it, and few others do.
    pub(super) fn balance(&self, repair: &Repair) -> i64 {
        let weight = |piece: Piece| match self.is_break_token(piece) {
            true => 0,
            false => (i64::from(self.kind(piece).0) + 1).pow(2),
        };
        let of = |edit: &TokenEdit| {
            edit.pieces.iter().copied().map(weight).sum::<i64>()
                - edit.tokens().map(Piece::Copy).map(weight).sum::<i64>()
        };
        repair.edits.iter().map(of).sum()
    }

    fn is_break_token(&self, piece: Piece) -> bool {
        self.has_break_tokens && self.spelling(piece) == Some("\n")
    }

    /// Whether two repairs leave the same tokens, names and literals included. Several line breaks in a row
    /// count as one.
    pub(super) fn have_same_result(&self, a: &Repair, b: &Repair) -> bool {
        let range = a.tokens().start.min(b.tokens().start)..a.tokens().end.max(b.tokens().end);
        let word = |piece| match piece {
            Piece::Copy(index) if !self.is_spelt(index) => (self.kind(piece), self.lexeme(index)),
            _ => (self.kind(piece), ""),
        };
        if a.edits[0].text != b.edits[0].text || !self.has_break_tokens && a.growth() != b.growth()
        {
            return false;
        }
        let range = range.start.saturating_sub(1)..self.tokens.len().min(range.end + 1);
        let [a, b] = [a, b].map(|repair| {
            let mut was_break = false;
            repair.apply(range.clone()).filter(move |&it| {
                let is_break = self.is_break_token(it);
                !(core::mem::replace(&mut was_break, is_break) && is_break)
            })
        });
        a.map(word).eq(b.map(word))
    }

    /// The empty span at the end of the token before `index`.
    pub(super) fn end_before(&self, index: usize) -> Range<usize> {
        let end = self.tokens[..index].last().map_or(0, |token| token.span().end);
        end..end
    }

    /// The closer of the innermost pair that is open before the token `index`, by the tokens alone.
    pub(super) fn enclosing(&self, index: usize) -> Option<TerminalId> {
        let mut depth = 0;
        for earlier in (0..index).rev().take(OPENER_SEARCH) {
            match self.nesting(earlier) {
                Some(Nesting::Opens(own)) if depth == 0 => return Some(own),
                Some(Nesting::Opens(_)) => depth -= 1,
                Some(Nesting::Closes(_)) => depth += 1,
                _ => {}
            }
        }
        None
    }
}

/// The marks, with each line break still [`Gap::Level`], and the numbers of those that start a line.
fn marks(guide: &Guide, tokens: &[Token], text: &str) -> (Vec<Mark>, Vec<usize>) {
    // Some editors write a tab for each eight spaces. Elsewhere a tab is mostly a level of four.
    let tab = LazyCell::new(|| {
        if text.contains("\n\t    ") && !text.contains("\n        ") { 8 } else { 4 }
    });
    let width = |line: &[u8]| {
        let blanks = line.iter().take_while(|byte| matches!(byte, b' ' | b'\t'));
        blanks
            .fold(0u32, |n, &byte| n.saturating_add(if byte == b' ' { 1 } else { *tab - n % *tab }))
    };
    let (bytes, mut marks) = (text.as_bytes(), Vec::with_capacity(tokens.len() + 1));
    let is_line_end = |at: usize| matches!(bytes.get(at), Some(b'\n' | b'\r'));
    let (mut indent, mut previous_end, mut line_starts) =
        (0, 0, Vec::with_capacity(tokens.len() / 4));
    for (index, token) in tokens.iter().enumerate() {
        let span = token.span();
        let between = bytes.get(previous_end..span.start).unwrap_or_default();
        let mut gap = if between.is_empty() { Gap::Tight } else { Gap::Space };
        // Most gaps are empty or one space. They take no branch that depends on which.
        if (between.len() > 1) | (between.len() == 1) & is_line_end(previous_end) | (index == 0) {
            if let Some(new) = indentation(between, index == 0, width) {
                (gap, indent) = (Gap::Level, new);
                line_starts.push(index);
            }
        } else if text.is_empty() {
            gap = Gap::Unknown;
        }
        // Where a line break is a token, it is a gap too.
        previous_end = if is_line_end(span.start) { span.start } else { span.end };
        let (kind, shapes_blocks) = guide.kind_and_shape(token);
        let shapes_blocks = shapes_blocks | (gap == Gap::Level);
        marks.push(Mark { kind, gap, indent, shapes_blocks });
    }
    marks.push(Mark { kind: TerminalId::END, gap: Gap::Level, indent: 0, shapes_blocks: true });
    // An empty line then has a token too. It is no sign that a block has ended, unless the next line is.
    for &index in line_starts.iter().rev().filter(|&&it| is_line_end(tokens[it].span().start)) {
        marks[index].indent = marks[index + 1].indent;
    }
    line_starts.push(tokens.len());
    (marks, line_starts)
}

/// The indentation of the last line that starts in `gap`, if any does. `width` gives that of a line.
fn indentation(gap: &[u8], starts_input: bool, width: impl Fn(&[u8]) -> u32) -> Option<u32> {
    let spaces = gap.iter().rev().take_while(|&&byte| byte == b' ').count();
    let rest = &gap[..gap.len() - spaces];
    match rest.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')) {
        Some(end) if end + 1 == rest.len() => Some(spaces.try_into().unwrap_or(u32::MAX)),
        Some(end) => Some(width(&gap[end + 1..])),
        None => starts_input.then(|| width(gap)),
    }
}

/// `indents` are those of the lines, in order.
fn commonest_step(indents: impl Iterator<Item = u32> + Clone) -> u32 {
    let mut counts = [0usize; MAX_STEP + 1];
    for (above, own) in indents.clone().zip(indents.skip(1)) {
        counts
            .get_mut(own.saturating_sub(above) as usize)
            .into_iter()
            .for_each(|count| *count += 1);
    }
    (1..=MAX_STEP).max_by_key(|&step| counts[step]).unwrap_or(MAX_STEP) as u32
}
