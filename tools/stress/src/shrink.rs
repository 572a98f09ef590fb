//! Makes a failing case small.

/// Pairs are tried only among so few items, since there are quadratically many.
const MAX_FOR_PAIRS: usize = 64;

/// Takes items out for as long as what is left still `fails`.
pub(crate) fn shrink<T: Clone>(mut items: Vec<T>, mut fails: impl FnMut(&[T]) -> bool) -> Vec<T> {
    loop {
        let Some(rest) = smaller(&items).find(|rest| fails(rest)) else { return items };
        items = rest;
    }
}

/// `items` without a run of them, long runs first, and then without a pair, such as brackets.
fn smaller<T: Clone>(items: &[T]) -> impl Iterator<Item = Vec<T>> {
    let count = items.len();
    let shorter = |&len: &usize| if len > 16 { Some(len * 3 / 4) } else { len.checked_sub(1) };
    let lens = std::iter::successors(Some(count), shorter).filter(|&len| len > 0);
    let runs = lens.flat_map(move |len| {
        (0..=count - len).map(move |start| [&items[..start], &items[start + len..]].concat())
    });
    let pairs = (0..count).filter(move |_| count <= MAX_FOR_PAIRS).flat_map(move |b| {
        (0..b).map(move |a| [&items[..a], &items[a + 1..b], &items[b + 1..]].concat())
    });
    runs.chain(pairs)
}

#[cfg(test)]
mod tests {
    #[test]
    fn keeps_just_what_is_needed() {
        let fails = |items: &[u32]| items.contains(&7) && items.contains(&61);
        assert_eq!(super::shrink((0..100).collect(), fails), [7, 61]);
    }
}
