//! Keeping the stacks of all edits near an error, against an exact edit distance and against
//! forgetting.

use onward::{Keeper, Report, Tables, Token};
use onward_languages::BuiltIn;
use onward_properties::distance::fewest_edits;
use onward_properties::grammars::{RANDOM, SHIPPED};
use onward_properties::inputs::{Inputs, for_all_grammars, numbered};
use rand::RngExt;

fn keeping(tables: &Tables, tokens: &[Token]) -> Report {
    Keeper::new(tables, tokens).check()
}

#[test]
fn there_are_never_more_reports_than_the_fewest_edits() {
    let mut tight = 0;
    let random = RANDOM.iter().map(|it| (it, 12, 3));
    // The oracle holds each stack apart, so it can afford fewer edits on a real grammar.
    for ((subject, rounds, most), seed) in
        random.chain(SHIPPED.iter().map(|it| (it, 12, 2))).zip(0..)
    {
        let mut inputs = Inputs::new(&subject.tables, seed);
        for _ in 0..rounds {
            let (sentence, count) = (inputs.sentence(16), inputs.rng.random_range(1..=4));
            let tokens = inputs.edited(&sentence, count);
            let found = keeping(&subject.tables, &tokens).errors().len();
            let fewest = fewest_edits(&subject.tables, &tokens, found.min(most));
            assert!(fewest.is_none_or(|it| it >= found), "{}\n{tokens:?}", subject.text);
            tight += usize::from(found > 1 && fewest == Some(found));
        }
    }
    assert!(tight > 300, "only {tight} inputs had as many reports as they need edits");
}

/// These sentences are longer than the window, so that edits also lie before it.
#[test]
fn k_edits_give_at_most_k_reports() {
    for_all_grammars(40, |subject, inputs| {
        let sentence = inputs.sentence(80);
        if keeping(&subject.tables, &sentence).is_valid() {
            let k = inputs.rng.random_range(1..=6);
            let tokens = inputs.edited(&sentence, k);
            let found = keeping(&subject.tables, &tokens).errors().len();
            assert!(found <= k, "{found} reports for {k} edits\n{}\n{tokens:?}", subject.text);
        }
    });
}

#[test]
fn the_first_error_stays_and_no_other_is_lost_or_later() {
    let mut more = 0;
    for_all_grammars(30, |subject, inputs| {
        let mut tokens = inputs.mixed(40);
        for token in tokens.iter_mut().filter(|_| inputs.rng.random_bool(0.05)) {
            *token = token.continuation();
        }
        let plain = onward::check(&subject.tables, tokens.iter().copied());
        let kept = keeping(&subject.tables, &tokens);
        let (plain, kept) = (plain.errors(), kept.errors());
        let is_no_later = kept.iter().zip(plain).all(|(a, b)| a.index() <= b.index());
        assert_eq!(kept.first(), plain.first(), "{}\n{tokens:?}", subject.text);
        assert!(kept.len() >= plain.len() && is_no_later, "{}\n{tokens:?}", subject.text);
        more += kept.len() - plain.len();
    });
    assert!(more > 500, "only {more} hidden errors were found");
}

#[test]
fn a_lexeme_of_several_segments_is_one_edit() {
    let java = BuiltIn::Java.language();
    let reports = |text: &str, is_told: bool| {
        let tokens = java.lexer().tokens(text);
        let segmented = java.lexer().segmented().into_iter().filter(|_| is_told);
        segmented
            .fold(Keeper::new(java.tables(), &tokens), Keeper::segmented)
            .check()
            .errors()
            .len()
    };
    assert_eq!(reports("class A { int >>> a; }", false), 1);
    let lacks_three = "class A { A<B<C<D e() {} }";
    assert_eq!((reports(lacks_three, true), reports(lacks_three, false)), (1, 2));
}

/// With each token readable as any terminal, every edit leads somewhere. The budgets then forget.
#[test]
fn ambiguous_readings_end_within_the_budgets() {
    for subject in RANDOM.iter().step_by(4) {
        let tables = &subject.tables;
        let anything = tables.terminals().skip(1).fold(Token::invalid(0..0), Token::or);
        let token = |at| if at % 15 == 14 { Token::invalid(0..0) } else { anything };
        let tokens = numbered((0..300).map(token));
        assert!(keeping(tables, &tokens).errors().len() >= 20, "{}", subject.text);
    }
}
