//! Which errors are found, against the core paper's algorithm and against an Earley recogniser.

use std::collections::BTreeSet;

use onward::{Forest, Parser, Report, Restart, StackSet, Status, Tables, TerminalId, Token};
use onward_properties::earley::Chart;
use onward_properties::grammars::{RANDOM, SHIPPED, lalrpop_tables};
use onward_properties::inputs::{Inputs, for_all_grammars, numbered};
use onward_properties::reference::{self, Run, Stacks, Tree};
use rand::RngExt;

fn report(mut parser: Parser<'_>, tokens: &[Token]) -> Report {
    parser.feed(tokens);
    parser.finish()
}

fn assert_as_in_the_paper(tables: &Tables, tokens: &[Token], name: &str) {
    for restart in [Restart::After, Restart::At] {
        // Counting resolves every union at once, so the lazy way needs a run of its own.
        let lazy = report(Parser::new(tables).restart(restart), tokens);
        let counted = report(Parser::new(tables).restart(restart).count_stacks(), tokens);
        assert_eq!(lazy.errors(), counted.errors(), "{name}\n{tokens:?}");
        let errors = lazy.errors().iter().map(|error| (error.index(), error.expected().to_vec()));
        let run = Run { errors: errors.collect(), counts: counted.stack_counts().to_vec() };
        assert_eq!(run, reference::run(tables, tokens, restart), "{name}\n{restart:?} {tokens:?}");
    }
}

#[test]
fn reports_and_counts_are_the_papers() {
    for_all_grammars(12, |subject, inputs| {
        let mut tokens = inputs.mixed(24);
        for token in tokens.iter_mut().skip(1) {
            if inputs.rng.random_bool(0.1) {
                *token = token.continuation();
            }
        }
        assert_as_in_the_paper(&subject.tables, &tokens, &subject.text);
        assert_as_in_the_paper(&subject.tables, &inputs.walk(16, 0.1), &subject.text);
    });
}

#[test]
fn the_stacks_are_the_papers() {
    for_all_grammars(4, |subject, inputs| {
        let (mut ours, mut papers) =
            (StackSet::new(&subject.tables), Stacks::new(&subject.tables, false));
        ours.forget();
        papers.set.clear();
        for token in &inputs.walk(14, 0.1)[1..] {
            assert!(ours.shift(token) && papers.shift(token, 0));
            let mut stacks = ours.list(usize::MAX, usize::MAX);
            stacks.sort();
            assert!(
                stacks.iter().eq(papers.set.iter().map(|stack| &stack.states)),
                "{}",
                subject.text
            );
        }
    });
}

/// Long enough for the graph to be compacted several times.
#[test]
fn long_fragments_give_the_papers_reports() {
    let tables = lalrpop_tables(
        r#"grammar; pub S: () = { "x" L "x" => (), "y" M "y" => () };
        L: () = { => (), L E => () };  M: () = { => (), M E => (), M "z" => () };
        E: () = { "a" => (), "(" L ")" => (), "[" M "]" => () };"#,
    );
    let token = |name: char| Token::new(tables.terminal(&name.to_string()).unwrap(), 0..0);
    let either = |name| match name {
        '<' => token('(').or(tables.terminal("[").unwrap()),
        '>' => token(')').or(tables.terminal("]").unwrap()),
        _ => token(name),
    };
    let text = format!("z{0})){0}z<{0}>]{0}xx", "a<a(a)<z>>[za]".repeat(400));
    assert_as_in_the_paper(&tables, &numbered(text.chars().map(either)), "nested lists");
    for subject in SHIPPED.iter().filter(|subject| subject.text != "abc") {
        assert_as_in_the_paper(
            &subject.tables,
            &Inputs::new(&subject.tables, 7).walk(400, 0.02),
            &subject.text,
        );
    }
}

#[test]
fn fragments_are_maximal_substrings_and_expected_sets_are_exact() {
    for_all_grammars(8, |subject, inputs| {
        let Some(rules) = &subject.rules else { return };
        let tokens = inputs.mixed(20);
        let report = onward::check(&subject.tables, tokens.iter().copied());
        let chart = |fragment: &onward::Fragment| {
            Chart::after(rules, fragment.is_anchored(), &tokens[fragment.tokens()])
                .expect("a fragment fits a sentence")
        };
        for error in report.errors() {
            let mut chart = chart(error.fragment());
            assert_eq!(error.expected(), chart.expected(), "{}\n{tokens:?}", subject.text);
            assert!(!chart.read(error.found().readings()), "{}\n{tokens:?}", subject.text);
        }
        let ends_well = report.errors().last().is_none_or(|error| !error.is_at_end());
        if let Some(last) =
            report.fragments().last().filter(|last| ends_well && last.tokens().end == tokens.len())
        {
            assert!(chart(last).read(&[TerminalId::END]), "{}\n{tokens:?}", subject.text);
        }
        let covered: usize = report.fragments().map(|fragment| fragment.tokens().len()).sum();
        assert_eq!(
            covered + report.errors().iter().filter(|error| !error.is_at_end()).count(),
            tokens.len()
        );
    });
}

#[test]
fn k_edits_give_at_most_k_reports() {
    let mut reports = 0;
    for_all_grammars(60, |subject, inputs| {
        let sentence = inputs.sentence(60);
        if !onward::check(&subject.tables, sentence.iter().copied()).is_valid() {
            return assert!(subject.rules.is_none(), "{}\n{sentence:?}", subject.text);
        }
        let k = inputs.rng.random_range(1..=4);
        let tokens = inputs.edited(&sentence, k);
        let found = onward::check(&subject.tables, tokens.iter().copied()).errors().len();
        assert!(found <= k, "{found} reports for {k} edits\n{}\n{tokens:?}", subject.text);
        reports += found;
    });
    assert!(reports > 10_000, "only {reports} reports: the edits break too little");
}

#[test]
fn one_token_at_a_time_is_the_same_and_knows_what_may_come() {
    for_all_grammars(4, |subject, inputs| {
        let tokens = inputs.mixed(16);
        let mut parser = Parser::new(&subject.tables);
        for token in &tokens {
            let expected = parser.expected();
            let status = match (parser.errors(), expected.contains(&TerminalId::END)) {
                ([], true) => Status::Complete,
                ([], false) => Status::Incomplete,
                _ => Status::Wrong,
            };
            assert_eq!(parser.status(), status);
            for terminal in subject.tables.terminals().skip(1) {
                let shifts = parser.stacks().clone().shift(&Token::new(terminal, 0..0));
                assert_eq!(shifts, expected.contains(&terminal), "{}\n{tokens:?}", subject.text);
            }
            parser.push(*token);
        }
        assert_eq!(parser.finish(), onward::check(&subject.tables, tokens));
    });
}

#[test]
fn a_forest_holds_exactly_the_subtrees_of_all_surviving_stacks() {
    fn copy(tree: onward::Tree<'_>, all: &mut BTreeSet<Tree>) -> Tree {
        let children = tree.children().map(|child| copy(child, all)).collect();
        let copy = Tree(tree.symbol(), tree.tokens().start, tree.tokens().end, children);
        all.extend((copy.1 < copy.2).then(|| copy.clone()));
        copy
    }
    for_all_grammars(6, |subject, inputs| {
        let (tables, tokens) = (&subject.tables, inputs.mixed(10));
        for fragment in onward::check(tables, tokens.iter().copied())
            .fragments()
            .filter(|_| subject.rules.is_some())
        {
            let mut stacks = Stacks::new(tables, true);
            stacks.set.retain(|_| fragment.is_anchored());
            assert!(fragment.tokens().all(|index| stacks.shift(&tokens[index], index)));
            let accepting = stacks.after(TerminalId::END, tokens.len());
            let survivors = if fragment.tokens().end == tokens.len() && !accepting.is_empty() {
                accepting
            } else {
                stacks.set
            };
            let agreed =
                survivors.iter().map(|stack| stack.subtrees()).reduce(|a, b| &a & &b).unwrap();

            let mut ours = BTreeSet::new();
            Forest::new(tables, &tokens, fragment)
                .roots()
                .for_each(|root| _ = copy(root, &mut ours));
            assert_eq!(
                BTreeSet::from_iter(&ours),
                agreed,
                "{}\n{tokens:?}\n{fragment:?}",
                subject.text
            );
        }
    });
}

fn abc(tables: &Tables, n: usize) -> Vec<Token> {
    let token = |name| Token::new(tables.terminal(name).unwrap(), 0..0);
    [vec![Token::invalid(0..0)], vec![token("b"); n], vec![token("c"); n]].concat()
}

#[test]
fn n_bs_give_n_plus_one_stacks() {
    let tables = lalrpop_tables(onward_grammars::ABC);
    let report = report(Parser::new(&tables).count_stacks(), &abc(&tables, 5000));
    assert_eq!(report.errors().len(), 1);
    assert!(report.stack_counts()[1..=5000].iter().copied().eq(2..=5001));
}

/// Work is counted, not timed.
#[test]
fn work_is_linear() {
    let work = |tables: &Tables, tokens: &[Token]| {
        let mut parser = Parser::new(tables);
        parser.feed(tokens);
        parser.expected();
        parser.stacks().work()
    };
    let tables = lalrpop_tables(onward_grammars::ABC);
    assert!(work(&tables, &abc(&tables, 100_000)) <= 11 * work(&tables, &abc(&tables, 10_000)));
    for (subject, seed) in RANDOM.iter().zip(0..) {
        let tokens = Inputs::new(&subject.tables, seed).walk(2000, 0.0);
        let bound = 4 * subject.tables.states().len() * (tokens.len() + 10);
        assert!(work(&subject.tables, &tokens) <= bound as u64, "{}", subject.text);
    }
}

/// With readings that make the input ambiguous the work is not linear, but it must not explode.
#[test]
fn ambiguous_readings_take_polynomial_work() {
    for (subject, seed) in RANDOM.iter().zip(0..) {
        let mut stacks = StackSet::new(&subject.tables);
        let anything = subject.tables.terminals().skip(1).fold(Token::invalid(0..0), Token::or);
        let mut inputs = Inputs::new(&subject.tables, seed);
        for _ in 0..60 {
            let token = if inputs.rng.random_bool(0.8) {
                anything
            } else {
                *inputs.walk(1, 0.0).last().unwrap()
            };
            if !stacks.shift(&token) {
                stacks.forget();
            }
            assert!(stacks.work() < 5_000_000, "{}", subject.text);
        }
    }
}

/// Counts and forests have budgets. Without them, this would take exponential time.
#[test]
fn counts_and_forests_end_on_ambiguous_readings() {
    let mut saturated = 0;
    for subject in RANDOM.iter().step_by(4) {
        let tables = &subject.tables;
        let anything = tables.terminals().skip(1).fold(Token::invalid(0..0), Token::or);
        let tokens = numbered([Token::invalid(0..0)].into_iter().chain([anything; 64]));
        let report = report(Parser::new(tables).count_stacks(), &tokens);
        saturated += usize::from(report.stack_counts().contains(&(u32::MAX as usize)));
        for fragment in report.fragments() {
            let forest = Forest::new(tables, &tokens, fragment);
            assert!(
                forest
                    .roots()
                    .flat_map(|root| [root.tokens().start, root.tokens().end])
                    .is_sorted()
            );
        }
    }
    assert!(saturated > 0);
}

/// In a batch, the parser looks ahead from a fork. One at a time, each fork is followed in the graph.
#[test]
fn looking_ahead_from_forks_leaves_the_same_stacks() {
    let mut settled = 0;
    for_all_grammars(8, |subject, inputs| {
        let tokens = &inputs.walk(24, 0.3)[1..];
        let mut single = StackSet::new(&subject.tables);
        single.forget();
        let mut batched = single.clone();
        let shifted = tokens.iter().take_while(|token| single.shift(token)).count();
        assert_eq!(batched.shift_all(tokens), shifted, "{}\n{tokens:?}", subject.text);
        settled += usize::from(batched.work() < single.work());
        let all = |stacks: &mut StackSet<'_>| BTreeSet::from_iter(stacks.list(usize::MAX, 64));
        if single.count() < 1000 {
            assert_eq!(all(&mut batched), all(&mut single), "{}\n{tokens:?}", subject.text);
        }
    });
    assert!(settled > 50, "looking ahead settled a fork in only {settled} inputs");
}
