//! An opener and its closer that are both missing, as in `while x > 0 {`, or both too many.

use super::prelude::*;
use super::several::WINDOW;

pub(crate) static KIND: Kind = Kind {
    name: "pair",
    basis: Basis::Layout,
    reason: || Reason::Pair,
    propose,
    cues: CUES,
    weigh: |scorer, repair, evidence| {
        let is_block = scorer.site.layout.changes_pair(repair, Role::BlockCloser);
        let is_flush = matches!(
            scorer.site.layout.gap(repair.tokens().start),
            Gap::Level | Gap::Out | Gap::FarOut
        );
        let added = if is_block && !is_flush { WRAPPED_LINES } else { WRAPPED };
        evidence.note(if repair.growth() < 0 { UNWRAPPED } else { added }, true);
    },
    ..Kind::PLAIN
};

cues! {
    /// The pair is put round some tokens, is put round a block's lines, or is dropped.
    WRAPPED = fitted [-1.0];
    WRAPPED_LINES = fixed [1.5];
    UNWRAPPED = fitted [-6.0];
}

/// How many tokens may lie between the two halves.
const MAX_ENCLOSED: usize = 80;

fn propose(search: &mut Search<'_, '_>) {
    let (site, layout, error) = (search.site, search.site.layout, search.site.error.index);
    search.found.extend(site.places().rev().take(WINDOW).filter_map(|it| unwrapped(&site, it)));
    // Indented lines just above the offending token's may be a body that lacks its braces.
    let above = site.places().rev().skip(1).take(MAX_ENCLOSED).filter(|&it| layout.starts_line(it));
    let body = above.take_while(|&it| layout.indent(it) > layout.indent(error)).last();
    for index in site.backwards().take(WINDOW).chain(body.filter(|_| layout.starts_line(error))) {
        for &(opener, closer) in &site.guide.roles.pairs {
            let fits = layout.role_of(opener) != Role::Keyword || layout.starts_line(index);
            if fits && !layout.is_inside_lexeme(index) {
                propose_wrapped(search, index, [opener, closer]);
            }
        }
    }
}

/// The opener goes before the token `index`. The closer goes where the parser then stops, or where
/// the line or the indentation ends.
fn propose_wrapped(search: &mut Search<'_, '_>, index: usize, [opener, closer]: [TerminalId; 2]) {
    let layout = search.site.layout;
    let limit = (index + MAX_ENCLOSED).min(layout.tokens.len());
    let new = [search.site.guide.token(opener)];
    let reach = search.trials.reach_with(index..index, &new, limit).min(limit);
    let is_block = layout.role_of(closer) == Role::BlockCloser;
    let head = index.saturating_sub(usize::from(is_block));
    let is_outside =
        |&it: &usize| layout.starts_line(it) && layout.indent(it) <= layout.indent(head);
    let by_layout = (index + 1..=reach).find(is_outside);
    let mut ends = [by_layout, by_layout.map(|end| end - 1), Some(reach), reach.checked_sub(1)];
    ends.sort_unstable();
    let error = search.site.error.index;
    let can_close = |&end: &usize| end > index && end >= error && !layout.is_inside_lexeme(end);
    for end in ends.chunk_by(|a, b| a == b).filter_map(|same| same[0]).filter(can_close) {
        let half =
            |at, half, side| TokenEdit { side, ..TokenEdit::new(at..at, vec![Piece::New(half)]) };
        let hangs = is_block && layout.starts_line(index);
        let below = Some(Side::OwnLine { aligned_with: head }).filter(|_| layout.starts_line(end));
        let first = half(index, opener, if hangs { Side::After } else { Side::Before });
        let second = half(end, closer, below.filter(|_| hangs).unwrap_or(Side::After));
        search.found.push(Repair::new(&KIND, vec![first, second]));
    }
}

/// Drops the opener or closer at `index` together with its partner.
fn unwrapped(site: &Site<'_>, index: usize) -> Option<Repair> {
    let own = site.layout.nesting(index)?;
    let partner = |other: Nesting, around: &mut dyn Iterator<Item = usize>| {
        let mut depth = 0;
        around.take(MAX_ENCLOSED).find(|&at| {
            let nesting = site.layout.nesting(at);
            depth += i32::from(nesting == Some(own)) - i32::from(nesting == Some(other));
            depth == 0
        })
    };
    let [first, last] = match own {
        Nesting::Opens(closer) => {
            [index, partner(Nesting::Closes(closer), &mut (index..site.layout.tokens.len()))?]
        }
        Nesting::Closes(closer) if index == site.error.index => {
            [partner(Nesting::Opens(closer), &mut site.places().rev())?, index]
        }
        _ => return None,
    };
    // An empty pair is two tokens in one place, and is tried as such.
    let edits = [first, last].map(|at| TokenEdit::new(at..at + 1, Vec::new()));
    (first + 1 < last).then(|| Repair::new(&KIND, edits.into()))
}
