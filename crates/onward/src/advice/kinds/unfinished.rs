//! A line that its author is still typing. The repair finishes it in the cheapest way, which shows
//! that all up to there is sound and that the next line starts afresh. It is never offered.
//!
//! ```text
//! total = sum(a, )      an editor has put in the `)`, so a name goes before it and a `;` after it
//! if x > 0 th           the last word becomes `then`, and `end` follows
//! ```

use core::cmp::Reverse;

use super::prelude::*;
use super::single_edit;
use crate::advice::scoring::ROLES;
use crate::advice::spellings::is_word;
use crate::advice::{Construct, DEPTH, Trials, placing};
use crate::math::ln;

pub(crate) static KIND: Kind = Kind {
    name: "unfinished",
    basis: Basis::Construct,
    propose,
    place: placing::as_given,
    cues: CUES,
    weigh,
    ..Kind::PLAIN
};

cues! {
    UNFINISHED = fitted [0.0];
    /// The role of the last token that was typed.
    LAST_TYPED = fitted [0.0; ROLES];
    /// That is the start of a keyword or an operator.
    HALF_KEYWORD = fitted [1.0];
    /// It is a word that is used nowhere else, but starts one that is.
    HALF_NAME = fitted [2.0];
    /// The logarithm of the chance of the space, or none, before it. A stray mark mostly has none.
    SPACED_AS_USUAL = fitted [1.0];
    /// Closers come after it.
    BEFORE_CLOSERS = fitted [0.0];
    /// The construct starts after another on its line, or even with no space between, or on an
    /// earlier line.
    SHARES_LINE = fitted [-2.0];
    TOUCHES_PREVIOUS = fitted [-2.0];
    STARTS_ABOVE = fitted [0.0];
    /// The next line is indented further.
    INDENTED_BELOW = fitted [-1.0];
    /// How much more usual the next line's start is after a finished one, in the file and elsewhere.
    STARTS_AFRESH = fitted [0.3];
    STARTS_AFRESH_ELSEWHERE = fitted [0.3];
    /// The logarithm of the number of tokens that finish the line, and of the distance to the error.
    LEFT_TO_TYPE = fitted [0.0];
    UNFINISHED_DISTANCE = fitted [0.0];
}

/// How many lines above the offending token's are tried, and how many tokens back they may end.
const LINES_ABOVE: usize = 2;
const TOKENS_BACK: usize = 32;
/// How many stacks, of those with different tops, are finished.
const MAX_STACKS: usize = 3;
/// The most closers that need something before them, and the most tokens after the line's end.
const MAX_HOLES: usize = 4;
const MAX_COMPLETION: usize = 10;

fn propose(search: &mut Search<'_, '_>) {
    let (site, layout, error) = (search.site, search.site.layout, search.site.error.index);
    let starts = site
        .backwards()
        .take(TOKENS_BACK)
        .filter(|&it| layout.starts_line(it) && it > site.places().start);
    // A line that ends as lines do is not to blame for what fails within the next.
    let has_ended = |end: usize| {
        end < error && matches!(layout.role(end - 1), Role::Separator | Role::Terminator)
    };
    // A `,` after the last item of a block is what is left when a line has been deleted or moved.
    let is_trailing_separator = |end: usize| {
        layout.role(end - 1) == Role::Separator
            && layout.role(end) == Role::BlockCloser
            && !is_word(layout.lexeme(end))
            && layout.role(layout.line(end - 1).map_or(end, |it| it.start)) != Role::Keyword
    };
    for end in starts.take(LINES_ABOVE).filter(|&it| !is_trailing_separator(it) && !has_ended(it)) {
        let as_typed = finished(&site, search.trials, Vec::new(), end..end);
        // The parser has taken the last word for a name, but it may be the start of a keyword.
        let word =
            Some(layout.lexeme(end - 1)).filter(|it| is_word(it) && !layout.is_spelt(end - 1));
        let is_new =
            |word: &&str| layout.around(end).all(|at| at == end - 1 || layout.lexeme(at) != *word);
        let keywords =
            word.filter(is_new).into_iter().flat_map(|it| site.guide.spellings.starting_with(it));
        let edits = keywords.map(|it| vec![TokenEdit::new(end - 1..end, vec![Piece::New(it)])]);
        let goes_on = |trials: &mut Trials<'_>, it: &Repair| {
            trials.reach(it, site.first_trial_end(it)) >= site.first_trial_end(it)
        };
        let repair = match as_typed.filter(|it| word.is_none() || goes_on(search.trials, it)) {
            Some(repair) => Some(repair),
            None => edits.filter_map(|it| finished(&site, search.trials, it, end..end)).next(),
        };
        search.found.extend(repair);
    }
    let is_trailing = |at: usize| {
        matches!(layout.role(at), Role::Closer | Role::BlockCloser) && !is_word(layout.lexeme(at))
            || layout.is_line_break(at)
    };
    let end =
        (error + 1..).take(TOKENS_BACK).find(|&at| layout.starts_line(at) || !is_trailing(at));
    let Some(end) = end.filter(|&it| it <= layout.tokens.len() && layout.starts_line(it)) else {
        return;
    };
    // The hints may know a separator right before a closer as a habit, as they do for JSON's `[1, 2,]`.
    let drops_separator =
        |it: &Repair| it.kind.basis == Basis::Hints && it.dropped().eq([error - 1]);
    if error > 0
        && single_edit::leaves_no_room(layout, error - 1)
        && search.found.iter().any(drops_separator)
    {
        return;
    }
    if is_trailing(error) && !layout.starts_line(error) {
        search.found.extend(finished(&site, search.trials, Vec::new(), error..end));
    } else if !layout.is_inside_lexeme(error) && !layout.is_malformed(error) {
        let typed = layout.lexeme(error);
        let is_meant = |it: &&TerminalId| {
            site.tables.spelling(**it).is_some_and(|it| {
                !typed.is_empty() && it.len() > typed.len() && it.starts_with(typed)
            })
        };
        let Some(&meant) = site.error.expected.iter().find(is_meant) else { return };
        let edit = TokenEdit::new(error..error + 1, vec![Piece::New(meant)]);
        search.found.extend(finished(&site, search.trials, vec![edit], error..end));
    }
}

/// `edits` and whatever more it takes to finish the line, of which `rest` is not yet read.
fn finished(
    site: &Site<'_>,
    trials: &mut Trials<'_>,
    edits: Vec<TokenEdit>,
    rest: Range<usize>,
) -> Option<Repair> {
    let layout = site.layout;
    let edits = with_holes_filled(site, trials, edits, rest.clone())?;
    let line = layout.line(rest.end - 1)?;
    // Nobody starts a line with a string or a number and stops there.
    (line.len() > 1
        || !layout.is_word_or_literal(line.start)
        || is_word(layout.lexeme(line.start)))
    .then_some(())?;
    let is_head = layout.gap(rest.end) == Gap::In;
    let openers = site
        .guide
        .roles
        .pairs
        .iter()
        .map(|pair| pair.0)
        .filter(|&it| is_head && layout.role_of(it) == Role::BlockOpener);
    let mut endings = vec![Vec::new()];
    for completion in completions(site, trials) {
        for start in (0..=completion.len().min(MAX_COMPLETION)).map(|len| &completion[..len]) {
            // The head of a block lacks its opener too.
            endings
                .extend(openers.clone().map(|it| [start, &[it]].concat()).chain([start.to_vec()]));
        }
    }
    endings.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    endings.dedup();

    let all =
        endings.iter().map(|it| with_insertion(&edits, rest.end, it)).filter(|it| !it.is_empty());
    let repairs = all.map(|edits| Repair::new(&KIND, edits));
    let mut best: Option<(usize, Repair)> = None;
    for repair in repairs.filter(|it| is_head || left_open(layout, it.apply(line.clone())) <= 0) {
        let goal = site.first_trial_end(&repair);
        let reach = trials.reach(&repair, goal);
        if best.as_ref().is_none_or(|best| reach > best.0) {
            best = Some((reach, repair));
        }
        if reach >= goal {
            break;
        }
    }
    // A line that lacks only its closers and its `;` or `{` has a fix, which other kinds find.
    let ends = |it| {
        matches!(
            layout.role(it),
            Role::Closer
                | Role::BlockCloser
                | Role::BlockOpener
                | Role::Terminator
                | Role::Separator
        )
    };
    let repair = best?.1;
    // But a lone name is no statement yet, even if a `:` would make it a label.
    let is_lone = line.len() == 1
        && layout.role(line.start) == Role::Operand
        && repair.touched().all(|it| layout.role(it) == Role::Terminator);
    // So does a head that lacks only its `do` or `then`.
    repair.only_piece().is_none_or(|it| layout.role(it) != Role::Keyword).then_some(())?;
    (repair.edits.len() > 1 || is_lone || !repair.touched().all(ends)).then_some(())?;
    trials.go_to(repair.tokens().start);
    if !repair.edits[0].tokens.is_empty() {
        trials.shift(repair.edits[0].pieces[0]);
    }
    Some(Repair { construct: construct(site, trials), ..repair })
}

/// `edits`, and what each closer in `rest` needs before it. The parser is left at the line's end.
fn with_holes_filled(
    site: &Site<'_>,
    trials: &mut Trials<'_>,
    mut edits: Vec<TokenEdit>,
    rest: Range<usize>,
) -> Option<Vec<TokenEdit>> {
    for _ in 0..=MAX_HOLES {
        let from = edits.last().map_or(rest.start, |last| last.tokens.end);
        match edits.is_empty() {
            true => trials.go_to(from),
            false => trials.apply(&Repair::new(&KIND, edits.clone())).then_some(())?,
        }
        let closer = trials.run(from, rest.end);
        if closer == rest.end {
            return Some(edits);
        }
        // The closer must belong to the innermost pair that was typed, or it is a slip.
        let filling = |completion: Vec<TerminalId>| {
            let depth = |len: usize| {
                left_open(site.layout, completion[..len].iter().copied().map(Piece::New))
            };
            let is_closer = |len: usize| {
                site.layout.kind(Piece::New(completion[len])) == site.layout.kind(closer)
            };
            let mut lengths =
                (0..completion.len().min(MAX_COMPLETION)).take_while(|&len| depth(len) >= 0);
            Some(completion[..lengths.find(|&len| depth(len) == 0 && is_closer(len))?].to_vec())
        };
        let new = completions(site, trials)
            .into_iter()
            .filter_map(filling)
            .filter(|it| !it.is_empty())
            .min_by_key(Vec::len)?;
        edits = with_insertion(&edits, closer, &new);
    }
    None
}

/// For some of the parser's stacks, the cheapest tokens that finish all that is open.
fn completions(site: &Site<'_>, trials: &mut Trials<'_>) -> Vec<Vec<TerminalId>> {
    let stacks = trials.stacks.agreed(DEPTH);
    stacks
        .iter()
        .take(MAX_STACKS)
        .map(|it| site.guide.completion(site.tables, &it.states))
        .collect()
}

/// How many more openers than closers there are.
fn left_open(layout: &Layout<'_>, pieces: impl Iterator<Item = Piece>) -> i32 {
    let change = |piece| match layout.nesting(piece) {
        Some(Nesting::Opens(_)) => 1,
        Some(Nesting::Closes(_)) => -1,
        _ => 0,
    };
    pieces.map(change).sum()
}

/// The innermost statement or member that the parser is in.
fn construct(&Site { tables, guide, .. }: &Site<'_>, trials: &mut Trials<'_>) -> Option<Construct> {
    let stack = trials.stacks.agreed(DEPTH).into_iter().next()?;
    let suffixes = guide.suffixes(tables, &stack.states);
    let path = suffixes.completion()?;
    let first_open = path
        .iter()
        .position(|&way| guide.insertions.cost(suffixes.rest(way)) != Some(0))
        .unwrap_or(0);
    let all = path[first_open..].iter().map(|&way| (tables.lhs(way.item.production), way.base()));
    // Of several rules for the same tokens, the innermost with a name says the most.
    let (nonterminal, base) = all
        .filter(|it| guide.roles.is_element(it.0))
        .min_by_key(|&(it, base)| (Reverse(base), guide.name(it).is_none()))?;
    Some(Construct {
        nonterminal,
        opener: base.checked_sub(1).and_then(|below| stack.next_tokens[below]),
    })
}

fn with_insertion(edits: &[TokenEdit], at: usize, new: &[TerminalId]) -> Vec<TokenEdit> {
    let (mut edits, new) = (edits.to_vec(), new.iter().copied().map(Piece::New));
    match edits.last_mut() {
        Some(last) if last.tokens.end == at => last.pieces.extend(new),
        _ if new.len() > 0 => edits.push(TokenEdit::new(at..at, new.collect())),
        _ => {}
    }
    edits
}

/// The number of the token after the last one that was typed.
pub(crate) fn cursor(repair: &Repair) -> usize {
    repair.edits[0].tokens.end
}

/// Whether `other` deletes the whole line that `repair` finishes, and that line starts with a word. A
/// word that is left over and one that has just been typed look the same.
pub(crate) fn is_left_over(layout: &Layout<'_>, repair: &Repair, other: &Repair) -> bool {
    let line = layout.line(cursor(repair) - 1).filter(|it| {
        is_word(layout.lexeme(it.start)) && layout.role(it.start) != Role::BlockCloser
    });
    other.kind.basis == Basis::Parser
        && line.is_some_and(|line| layout.have_same_result(other, &KIND.repair(line, &[])))
}

/// Whether the construct that `repair` finishes starts after another on its line.
pub(crate) fn shares_line(layout: &Layout<'_>, repair: &Repair) -> bool {
    let start = repair.construct.and_then(|it| it.opener).filter(|&it| it < cursor(repair));
    start.is_some_and(|it| !layout.starts_line(it) && layout.role(it - 1) != Role::Keyword)
}

fn weigh(scorer: &Scorer<'_>, repair: &Repair, evidence: &mut Evidence) {
    let (layout, cursor) = (scorer.site.layout, cursor(repair));
    let (last, word) = (cursor - 1, layout.lexeme(cursor - 1));
    let line = layout.line(last).unwrap_or(last..cursor);
    let is_longer =
        |at| layout.lexeme(at).len() > word.len() && layout.lexeme(at).starts_with(word);
    let is_new_word = is_word(word) && !layout.is_spelt(last) && !scorer.habits.knows(word);
    let start =
        repair.construct.and_then(|it| it.opener).filter(|&it| it <= last).unwrap_or(line.start);
    let may_be_keyword =
        is_new_word && scorer.site.guide.spellings.starting_with(word).next().is_some();
    evidence.note(UNFINISHED, true);
    evidence.add_at(LAST_TYPED, layout.role(last) as usize, 1.0);
    evidence.note(HALF_KEYWORD, may_be_keyword || !repair.edits[0].tokens.is_empty());
    evidence.note(HALF_NAME, is_new_word && layout.around(last).any(is_longer));
    evidence.add(
        SPACED_AS_USUAL,
        scorer.spacing(Piece::Copy(last.wrapping_sub(1)), layout.gap(last), Piece::Copy(last)),
    );
    evidence.note(BEFORE_CLOSERS, cursor < line.end);
    evidence.note(SHARES_LINE, shares_line(layout, repair));
    evidence.note(TOUCHES_PREVIOUS, start > line.start && layout.is_tight(start));
    evidence.note(STARTS_ABOVE, start < line.start);
    evidence.note(INDENTED_BELOW, layout.gap(line.end) == Gap::In);
    let [in_file, elsewhere] = scorer.gain_from(line.end, repair);
    evidence.add(STARTS_AFRESH, in_file);
    evidence.add(STARTS_AFRESH_ELSEWHERE, elsewhere);
    evidence.add(LEFT_TO_TYPE, ln(repair.added().count() as f32));
    evidence.add(UNFINISHED_DISTANCE, ln(1.0 + scorer.site.error.index.abs_diff(cursor) as f32));
}
