//! A few tokens in one place that are missing or too many, such as `()` and `);`.

use super::prelude::*;
use crate::Token;
use crate::advice::trials::Unfinished;

pub(crate) static KIND: Kind =
    Kind { name: "several tokens", propose, ceiling: super::single_edit::ceiling, ..Kind::PLAIN };

/// How many tokens up to the offending one are tried with edits of two.
pub(super) const WINDOW: usize = 3;
/// The longest start of the cheapest completion that is tried as an insertion.
const MAX_COMPLETION: usize = 8;
/// How many stacks, of those with different tops, insertions are worked out for.
const MAX_STACKS: usize = 4;

fn propose(search: &mut Search<'_, '_>) {
    let site = search.site;
    let kinds = site.guide.by_class_first.iter().copied();
    let marks: Vec<_> = kinds.filter(|it| site.layout.role_of(it.0).is_punctuation()).collect();
    for place in site.places().rev().take(WINDOW).filter(|&it| !site.layout.is_inside_lexeme(it)) {
        let second = site.layout.segments(place).and_then(|first| site.layout.segments(first.end));
        search.found.extend(second.map(|second| KIND.repair(place..second.end, &[])));
        // An insertion before the stretch leaves that as it is.
        if place >= site.stretch_start {
            propose_two_marks(search, place, &marks);
        }
    }
    if !site.layout.is_inside_lexeme(site.error.index) {
        propose_cheapest(search);
    }
}

fn propose_two_marks(search: &mut Search<'_, '_>, index: usize, marks: &[(TerminalId, Token)]) {
    let Search { site, trials, found, .. } = search;
    let (guide, goal) = (site.guide, site.first_trial_end_at(KIND.basis, index));
    trials.go_to(index);
    let possible = trials.stacks.possible();
    for &(first, token) in marks.iter().filter(|it| possible.admits(&it.1)) {
        trials.go_to(index);
        if !trials.stacks.shift(&token) {
            continue;
        }
        let seconds = trials.stacks.possible();
        let fits = |it: &&(_, Token)| {
            seconds.admits(&it.1) && guide.may_follow(it.0, site.layout.readings(index))
        };
        for &(second, next) in marks.iter().filter(fits) {
            if trials.reach_with(index..index, &[token, next], goal) > site.error.index {
                found.push(KIND.repair(index..index, &[first, second]));
            }
        }
    }
}

/// The cheapest insertion before the offending token, and each start of the cheapest completion:
/// `foo(a` may need `);` although `,` is enough to let the next name in.
fn propose_cheapest(Search { site, trials, found, .. }: &mut Search<'_, '_>) {
    let (Site { guide, tables, layout, .. }, error) = (*site, site.error.index);
    for Unfinished { stack, completion } in trials.at_error().iter().take(MAX_STACKS) {
        let suffixes = guide.suffixes(tables, &stack.states);
        let insertions = layout.readings(error).iter().filter_map(|&goal| suffixes.insertion(goal));
        let completion = suffixes.spell_out(completion);
        let starts =
            (2..=completion.len().min(MAX_COMPLETION)).map(|len| completion[..len].to_vec());
        for mut string in insertions.chain(starts).filter(|string| string.len() > 1) {
            string.iter_mut().for_each(|terminal| *terminal = guide.hints.kind(*terminal));
            let repair = KIND.repair(error..error, &string);
            if !found.contains(&repair) {
                found.push(repair);
            }
        }
    }
}
