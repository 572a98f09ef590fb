//! What holds of every method, on random grammars and the shipped ones.

use onward::advice::Guide;
use onward::{Hints, Tables, TerminalId, Token};
use onward_properties::earley::Chart;
use onward_properties::grammars::{RANDOM, SHIPPED, Subject};
use onward_properties::inputs::Inputs;
use onward_recovery::{Method, Remedy, Run};

/// Calls `test` with `rounds` inputs of about `size` tokens for each grammar. Some of their tokens
/// are invalid, and some have two readings.
fn for_all<'s>(
    subjects: impl Iterator<Item = &'s Subject>,
    (rounds, size): (usize, usize),
    mut test: impl FnMut(&Subject, &[Token], &dyn Fn(Method) -> Option<Run>),
) {
    for (subject, seed) in subjects.zip(0..) {
        let tables = &subject.tables;
        let (guide, mut inputs) =
            (Guide::new(tables, Hints::new(tables)), Inputs::new(tables, seed));
        // Resolved conflicts can leave tables that accept nothing. On those, and on long inputs
        // that the chart cannot take over, least-error searches up to its limit, which takes time.
        let completion = Method::Insertion.run(tables, &guide, &[], "").unwrap();
        let is_slow = |tokens: &[Token]| {
            subject.rules.is_none() && (completion.repaired().is_none() || tokens.len() > 6)
        };
        for _ in 0..rounds {
            let tokens = inputs.mixed(size);
            let run = |method: Method| {
                let is_left_out = method == Method::LeastError && is_slow(&tokens);
                (!is_left_out).then(|| method.run(tables, &guide, &tokens, "").ok())?
            };
            test(subject, &tokens, &run);
        }
    }
}

fn all() -> impl Iterator<Item = &'static Subject> {
    RANDOM.iter().chain(&*SHIPPED)
}

fn is_sentence(tables: &Tables, tokens: &[Token]) -> bool {
    onward::check(tables, tokens.iter().copied()).is_valid()
}

#[test]
fn the_output_of_each_correcting_method_is_a_sentence() {
    for_all(all(), (10, 20), |subject, tokens, run| {
        for method in Method::ALL.iter().filter(|method| method.corrects()) {
            let (run, case) = (run(*method), format!("{method}\n{}{tokens:?}", subject.text));
            let Some(repaired) = run.as_ref().and_then(Run::repaired) else {
                assert!(subject.rules.is_none(), "only resolved conflicts make dead ends: {case}");
                continue;
            };
            assert!(is_sentence(&subject.tables, repaired), "{case}");
            if let Some(rules) = &subject.rules {
                let chart = Chart::after(rules, true, repaired).expect(&case);
                assert!(chart.expected().contains(&TerminalId::END), "{case}");
            }
        }
    });
}

#[test]
fn local_methods_meet_the_engines_first_error_and_then_move_on() {
    let is_local = |method: &&Method| !matches!(method, Method::LeastError | Method::ErrorToken);
    for_all(all(), (20, 30), |subject, tokens, run| {
        let report = onward::check(&subject.tables, tokens.iter().copied());
        for &method in Method::ALL.iter().filter(is_local) {
            let (run, case) =
                (run(method).unwrap(), format!("{method}\n{}{tokens:?}", subject.text));
            let errors: Vec<_> = run.recoveries().iter().map(|it| it.error()).collect();
            assert_eq!(
                errors.first().map(|error| (error.index(), error.expected())),
                report.errors().first().map(|error| (error.index(), error.expected())),
                "{case}"
            );
            assert!(errors.is_sorted_by(|a, b| a.index() < b.index()), "{case}");
        }
    });
}

#[test]
fn insertion_deletes_nothing_in_an_insert_correctable_grammar() {
    let is_correctable = |subject: &&Subject| {
        let guide = Guide::new(&subject.tables, Hints::new(&subject.tables));
        subject.rules.is_some() && guide.is_insert_correctable(&subject.tables)
    };
    let mut repairs = 0;
    for_all(RANDOM.iter().filter(is_correctable), (30, 20), |subject, tokens, run| {
        for recovery in run(Method::Insertion).unwrap().recoveries() {
            let Remedy::Repaired(repair) = recovery.remedy() else { panic!("{}", subject.text) };
            let is_used =
                |&reading: &TerminalId| !subject.tables.terminal_seeds(reading).is_empty();
            let mut deleted = tokens[repair.tokens()].iter().flat_map(Token::readings);
            assert!(!deleted.any(is_used), "{}{tokens:?}", subject.text);
            repairs += 1;
        }
    });
    assert!(repairs > 50, "{repairs}");
}

/// Whether `edits` or fewer, none before the token `from`, give a sentence.
fn is_within(tables: &Tables, tokens: &[Token], from: usize, edits: usize) -> bool {
    let news = || tables.terminals().skip(1).map(|terminal| Some(Token::new(terminal, 0..0)));
    let try_edit = |at: usize, removed: usize, new: Option<Token>| {
        let Some(rest) = tokens.get(at + removed..) else { return false };
        let edited = [&tokens[..at], new.as_slice(), rest].concat();
        is_within(tables, &edited, at + usize::from(new.is_some()), edits - 1)
    };
    let any_edit_at = |at| {
        try_edit(at, 1, None) || news().any(|new| try_edit(at, 0, new) || try_edit(at, 1, new))
    };
    is_sentence(tables, tokens) || edits > 0 && (from..=tokens.len()).any(any_edit_at)
}

#[test]
fn least_error_equals_brute_force() {
    let mut by_edits = [0; 5];
    for_all(RANDOM.iter(), (8, 4), |subject, tokens, run| {
        let Some(run) = run(Method::LeastError) else { return assert!(subject.rules.is_none()) };
        let (edits, case) = (run.recoveries().len(), format!("{}{tokens:?}", subject.text));
        if let Some(count) = by_edits.get_mut(edits) {
            *count += 1;
            assert!(is_sentence(&subject.tables, run.repaired().unwrap()), "{case}");
            assert!(edits == 0 || !is_within(&subject.tables, tokens, 0, edits - 1), "{case}");
        }
        for recovery in run.recoveries() {
            let Remedy::Repaired(repair) = recovery.remedy() else { panic!("{case}") };
            let [edit] = repair.edits() else { panic!("{case}") };
            assert!(edit.tokens().len() <= 1 && edit.pieces().len() <= 1, "{case}");
        }
    });
    assert!(by_edits.iter().all(|&count| count >= 10), "{by_edits:?}");
}

#[test]
fn the_engine_never_reports_more_than_least_error_edits() {
    let mut tight = 0;
    for_all(all(), (10, 25), |subject, tokens, run| {
        let Some(run) = run(Method::LeastError) else { return assert!(subject.rules.is_none()) };
        let reports = onward::check(&subject.tables, tokens.iter().copied()).errors().len();
        assert!(reports <= run.recoveries().len(), "{}{tokens:?}", subject.text);
        tight += usize::from(reports > 1 && reports == run.recoveries().len());
    });
    assert!(tight > 100, "{tight}");
}
