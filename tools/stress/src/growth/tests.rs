//! Both proofs against the engine itself, on chosen grammars and on random ones.

use onward::TerminalId;
use onward_yacc::Grammar;

use super::*;

fn tables(rules: &str) -> Option<Tables> {
    Grammar::from_grmtools(&format!("%%\n{rules}"), None).ok()?.tables().ok()
}

/// The verdict in a few words.
fn verdict(rules: &str) -> String {
    let tables = tables(rules).unwrap();
    let alphabet = Alphabet::new(&tables);
    match judge(&tables, &alphabet, &Cycles::new(&tables), 1) {
        Verdict::Bounded(most) => format!("at most {most}"),
        Verdict::Grows(witness) => alphabet.names(&witness.repeat).join(" "),
        Verdict::NoGrowthFound => "unknown".into(),
    }
}

#[test]
fn the_grammar_of_the_paper_grows() {
    assert_eq!(verdict("S: X Y; X: 'a' X 'b' | ; Y: 'b' Y 'c' | ;"), "b");
}

#[test]
fn growth_is_found_behind_a_long_word() {
    let word = "'k' 'l' 'm' 'n' 'o' 'p' 'q' 'r' 's' 't' 'u' 'v' 'w' 'x' 'y'";
    let found = verdict(&format!("S: X Y; X: 'a' X {word} | ; Y: {word} Y 'c' | ;"));
    assert_eq!(found, word.replace('\'', ""));
}

#[test]
fn growth_is_found_where_the_sides_agree_only_in_a_longer_form() {
    let rules = "S: X Y; X: 'a' X '(' P ')' | ; Y: '(' Q ')' Y 'c' | ;
                 P: 'p' | 'k' 'l' 'm' 'n'; Q: 'q' | 'k' 'l' 'm' 'n';";
    assert_eq!(verdict(rules), "( k l m n )");
}

#[test]
fn a_long_rise_is_not_growth() {
    let rules = format!("S: X Y; X: 'a' X 'b' | 'x'; Y: {} 'c';", "'b' ".repeat(100));
    assert_eq!(verdict(&rules), "at most 101");
}

#[test]
fn nesting_is_bounded() {
    assert_eq!(verdict("E: E '+' T | T; T: '(' E ')' | '-' T | 'x';"), "at most 2");
}

#[test]
fn grammars_with_nothing_to_read() {
    assert_eq!(verdict("S: ;"), "at most 1");
    assert_eq!(verdict("S: 'x' S;"), "at most 1");
}

/// The most stacks that the engine has on any continuation of up to `depth` tokens.
fn largest(stacks: &StackSet, terminals: &[TerminalId], depth: usize) -> usize {
    let after = |&terminal: &TerminalId| {
        let mut next = stacks.clone();
        if next.shift(&token(terminal)) {
            next.count().max(largest(&next, terminals, depth - 1))
        } else {
            0
        }
    };
    if depth == 0 { 0 } else { terminals.iter().map(after).max().unwrap_or(0) }
}

/// Any three nonterminals, or two recursions side by side, which is the shape that can grow.
fn random_rules(rng: &mut SmallRng) -> String {
    let (shape, symbols, most) = if rng.random() {
        (
            "S: _ | _; X: _ | _; Y: _ | _;",
            &["'a'", "'b'", "'c'", "'a'", "'b'", "S", "X", "Y"][..],
            3,
        )
    } else {
        ("S: X _ Y; X: 'a' X _ | _; Y: _ Y _ 'c' | ;", &["'b'", "'b'", "'b'", "'a'", "'c'"][..], 2)
    };
    let mut fill = || {
        let len = rng.random_range(0..=most);
        (0..len).map(|_| symbols[rng.random_range(0..symbols.len())]).collect::<Vec<_>>().join(" ")
    };
    shape.chars().map(|c| if c == '_' { fill() } else { c.into() }).collect()
}

#[test]
fn the_proofs_agree_with_the_engine_on_random_grammars() {
    let rng = &mut SmallRng::seed_from_u64(1);
    let (mut bounded, mut growing) = (0, 0);
    for rules in (0..400).map(|_| random_rules(rng)) {
        let Some(tables) = tables(&rules) else { continue };
        let alphabet = Alphabet::new(&tables);
        let mut any_grows = false;
        for word in short_words(&alphabet).into_iter().take_while(|word| word.len() <= 3) {
            let repeat = word.iter().copied().map(token).collect();
            let witness = Witness { prefix: vec![Token::invalid(0..0)], repeat };
            let curve = witness.curve(&tables, Restart::After, 120);
            let rises = curve[60..].iter().max() > curve[..60].iter().max();
            assert_eq!(grows(&tables, &word), rises, "{rules} {word:?}");
            any_grows |= rises;
        }
        // On a grammar that grows, the search for a bound takes its whole budget.
        if any_grows {
            growing += 1;
            assert!(growing > 1 || bound::maximum(&tables, &alphabet.used).is_none(), "{rules}");
        } else if let Some(most) = bound::maximum(&tables, &alphabet.used) {
            bounded += 1;
            let mut stacks = StackSet::new(&tables);
            stacks.forget();
            assert_eq!(largest(&stacks, &alphabet.used, 8).max(1), most, "{rules}");
        }
    }
    assert!(bounded > 100 && growing > 10, "{bounded} bounded, {growing} growing");
}
