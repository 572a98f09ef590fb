//! Advice against brute force, and the cases in the three papers on repair that the README lists.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use onward::advice::{Adviser, Guide, Piece};
use onward::{Hints, StackSet, StateId, Tables, TerminalId, Token};
use onward_check::{Checker, Source};
use onward_languages::BuiltIn;
use onward_properties::earley::Chart;
use onward_properties::grammars::{RANDOM, SHIPPED, lalrpop_tables};
use onward_properties::inputs::Inputs;
use rand::RngExt;

fn stack(stacks: &mut StackSet<'_>) -> Vec<StateId> {
    stacks.list(1, usize::MAX).remove(0)
}

#[test]
fn aacbb_has_the_papers_context_and_viable_suffix() {
    let tables = lalrpop_tables(onward_grammars::VIABLE_SUFFIX);
    let tokens = onward::example::tokens(&tables, "aacbb");
    let mut stacks = StackSet::new(&tables);
    assert_eq!(stacks.shift_all(&tokens), 2);
    let guide = Guide::new(&tables, Hints::new(&tables));
    let suffix = guide.viable_suffix(&tables, &stack(&mut stacks)).unwrap();

    // The viable-suffix paper also lists `A → . a A` before each `A → a . A`.
    let items: Vec<_> = suffix.items().iter().map(|&item| tables.item_text(item)).collect();
    assert_eq!(items, ["$accept → . S $end", "S → . A B", "A → a . A", "A → a . A"]);
    let symbols: Vec<_> =
        suffix.symbols().iter().map(|&symbol| tables.symbol_name(symbol)).collect();
    assert_eq!(symbols, ["A", "B", "$end"]);
    assert!(suffix.is_unique());
}

/// The Pascal statements `body`, after the best fix for their first error.
fn repaired(declarations: &str, body: &str) -> String {
    let source = Source::new(format!("program p; {declarations} begin {body} end."));
    let diagnostics = Checker::new(&BuiltIn::Pascal.language()).check(&source);
    let text = source.edited(diagnostics[0].fixes()[0].edits()).unwrap().text().to_owned();
    text["program p; ".len()..text.len() - " end.".len()].trim_start_matches(" begin ").into()
}

#[test]
fn the_repair_papers_examples_give_its_repairs() {
    assert_eq!(
        repaired("procedure factorial(x: integer; var fact: integer): integer; begin end;", "x"),
        "function factorial(x: integer; var fact: integer): integer; begin end; begin x"
    );
    for (wrong, right) in [
        ("if 1 <= i <= 7 then x", "if (1 <= i) and (i <= 7) then x"),
        ("if A = 1 then write(1); else write(2);", "if A = 1 then write(1) else write(2);"),
        ("x; A = B then write(1) else write(2);", "x; if A = B then write(1) else write(2);"),
        ("a := b c + d", "a := b + c + d"),
        ("a := b c := d", "a := b; c := d"),
        ("a := b c]", "a := b [c]"),
        ("if a = b or c = d then x", "if (a = b) or (c = d) then x"),
    ] {
        assert_eq!(repaired("", wrong), right);
    }
}

/// The least cost of an insertion after which `goal` fits, if that is at most `limit`.
fn brute_force(
    stacks: &StackSet<'_>,
    tables: &Tables,
    hints: &Hints,
    goal: TerminalId,
    limit: u32,
) -> Option<u32> {
    let mut states = vec![stacks.clone()];
    let (mut queue, mut seen) = (BinaryHeap::from([Reverse((0, 0))]), BTreeSet::new());
    while let Some(Reverse((cost, index))) = queue.pop().filter(|entry| entry.0.0 <= limit) {
        if states[index].allows(goal) {
            return Some(cost);
        }
        if !seen.insert(stack(&mut states[index])) {
            continue;
        }
        for terminal in tables.terminals().skip(1) {
            let mut next = states[index].clone();
            if next.shift(&Token::new(terminal, 0..0)) {
                queue.push(Reverse((cost + hints.cost(terminal), states.len())));
                states.push(next);
            }
        }
    }
    None
}

#[test]
fn cheapest_insertions_equal_brute_force() {
    const LIMIT: u32 = 10;
    let mut found = 0;
    for (subject, seed) in RANDOM.iter().zip(0..).filter(|(subject, _)| subject.rules.is_some()) {
        let (tables, mut inputs) = (&subject.tables, Inputs::new(&subject.tables, seed));
        let cost = |t| {
            format!("cost \"{}\" {}\n", tables.terminal_name(t), inputs.rng.random_range(1..=3))
        };
        let hints = Hints::parse(&tables.terminals().skip(1).map(cost).collect::<String>(), tables)
            .unwrap();
        let guide = Guide::new(tables, hints.clone());
        let mut stacks = StackSet::new(tables);
        for token in inputs.sentence(8) {
            for goal in tables.terminals() {
                let insertion = guide.cheapest_insertion(tables, &stack(&mut stacks), goal);
                let cost =
                    insertion.as_ref().map(|string| string.iter().map(|&t| hints.cost(t)).sum());
                assert_eq!(
                    cost.filter(|&cost| cost <= LIMIT),
                    brute_force(&stacks, tables, &hints, goal, LIMIT),
                    "{}",
                    subject.text
                );
                if let Some(string) = insertion {
                    let mut after = stacks.clone();
                    assert!(
                        string.iter().all(|&t| after.shift(&Token::new(t, 0..0)))
                            && after.allows(goal)
                    );
                    found += string.len();
                }
            }
            stacks.shift(&token);
        }
    }
    assert!(found > 1000);
}

#[test]
fn a_grammar_is_insert_correctable_unless_some_prefix_rules_out_a_terminal() {
    let mut verdicts = BTreeSet::new();
    for subject in RANDOM.iter().filter(|subject| subject.rules.is_some()) {
        let tables = &subject.tables;
        let guide = Guide::new(tables, Hints::new(tables));
        let (mut pending, mut is_ruled_out) = (vec![(StackSet::new(tables), 0)], false);
        while let Some((mut stacks, len)) = pending.pop().filter(|_| !is_ruled_out) {
            let stack = stack(&mut stacks);
            is_ruled_out = tables
                .terminals()
                .any(|goal| guide.cheapest_insertion(tables, &stack, goal).is_none());
            for terminal in tables.terminals().skip(1).filter(|_| len < 7) {
                let mut next = stacks.clone();
                pending.extend(next.shift(&Token::new(terminal, 0..0)).then_some((next, len + 1)));
            }
        }
        assert_eq!(guide.is_insert_correctable(tables), !is_ruled_out, "{}", subject.text);
        verdicts.insert(is_ruled_out);
    }
    assert_eq!(verdicts.len(), 2);
}

#[test]
fn stretches_are_shortest_and_each_repair_parses_past_its_error() {
    let mut repairs = 0;
    for (subject, seed) in RANDOM.iter().chain(&*SHIPPED).zip(0..) {
        let (tables, mut inputs) = (&subject.tables, Inputs::new(&subject.tables, seed));
        let guide = Guide::new(tables, Hints::new(tables));
        for _ in 0..8 {
            let tokens = inputs.mixed(24);
            let report = onward::check(tables, tokens.iter().copied());
            let mut adviser = Adviser::new(tables, &guide, &tokens, "");
            for (number, error) in report.errors().iter().enumerate() {
                let advice = adviser.advise(error, report.errors().get(number + 1));
                let (fragment, name) = (error.fragment(), format!("{}\n{tokens:?}", subject.text));
                if let Some(rules) = &subject.rules {
                    let fits = |start| {
                        Chart::after(rules, false, &tokens[start..error.index()])
                            .unwrap()
                            .read(error.found().readings())
                    };
                    let shortest =
                        (fragment.tokens().start..=error.index()).rfind(|&start| !fits(start));
                    assert_eq!(
                        advice.stretch(),
                        shortest.unwrap_or(0)..error.index() + 1,
                        "{name}"
                    );
                }
                for repair in advice.repairs() {
                    let mut stacks = StackSet::new(tables);
                    if !fragment.is_anchored() {
                        stacks.forget();
                    }
                    let past = error.index().max(repair.tokens().end) + 1;
                    let fits =
                        repair.apply(fragment.tokens().start..past).all(|piece| match piece {
                            Piece::New(terminal) => stacks.shift(&guide.token(terminal)),
                            Piece::Copy(index) if index == tokens.len() => stacks.is_complete(),
                            Piece::Copy(index) => stacks.shift(&tokens[index]),
                        });
                    assert!(fits, "{repair:?}\n{name}");
                    repairs += 1;
                }
            }
        }
    }
    assert!(repairs > 1000);
}

/// On text, through the lexers and with the shipped hints.
#[test]
fn advice_changes_no_error_and_each_fix_gets_past_its_own() {
    for built_in in BuiltIn::ALL {
        let language = built_in.language();
        let (checker, mut inputs) = (Checker::new(&language), Inputs::new(language.tables(), 3));
        let mut fixes = 0;
        for round in 0..150 {
            let sentence = inputs.sentence(60);
            let words = inputs.edited(&sentence, 1 + round % 3).into_iter().map(|token| {
                token.kind().and_then(|kind| language.text_of(kind)).unwrap_or("§").to_owned()
                    + [" ", " ", "\n"][token.span().start % 3]
            });
            let source = Source::new(words.collect::<String>());
            let (advised, plain) = (checker.check(&source), checker.advice(false).check(&source));
            let facts = |d: &onward_check::Diagnostic| {
                (d.code(), d.span(), d.found().to_owned(), d.expected().to_vec())
            };
            assert!(advised.iter().map(facts).eq(plain.iter().map(facts)), "{}", source.text());

            let engine = |source: &Source| {
                onward::check(language.tables(), language.lexer().tokens(source.text()))
            };
            let Some(error) = engine(&source).errors().first().cloned() else { continue };
            for fix in advised.iter().filter(|d| d.span() == error.span()).flat_map(|d| d.fixes()) {
                let fixed = source.edited(fix.edits()).unwrap();
                // Counted from the end of the text, what follows the edits has not moved.
                let to_go = source.text().len()
                    - fix.edits().last().unwrap().span().end.max(error.span().end);
                let next = engine(&fixed)
                    .errors()
                    .first()
                    .map(|next| fixed.text().len() - next.span().end);
                assert!(
                    next.is_none_or(|next| next <= to_go && !error.is_at_end()),
                    "{}\n{fix:?}",
                    source.text()
                );
                fixes += 1;
            }
        }
        assert!(fixes > 100, "only {fixes} fixes for {}", language.name());
    }
}
