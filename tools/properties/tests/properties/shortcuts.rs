//! Each way of saving work gives what the plain way does.

use onward::{Keeper, Report, StackSet, Token};
use onward_check::{Checker, Source};
use onward_languages::BuiltIn;
use onward_properties::inputs::for_all_grammars;
use rand::RngExt;

#[test]
fn a_probe_gets_as_far_as_the_stacks_do() {
    let (mut told, mut all) = (0, 0);
    for_all_grammars(20, |subject, inputs| {
        let (tokens, mut stacks) = (inputs.mixed(40), StackSet::new(&subject.tables));
        for (at, token) in tokens.iter().enumerate() {
            let ahead = &tokens[at..tokens.len().min(at + inputs.rng.random_range(1..12))];
            if let Some(read) = stacks.probe(ahead) {
                assert_eq!(
                    read,
                    stacks.clone().shift_all(ahead),
                    "{}\n{at} {tokens:?}",
                    subject.text
                );
                told += 1;
            }
            all += 1;
            if !stacks.shift(token) {
                stacks.forget();
            }
        }
    });
    assert!(10 * told > 9 * all, "probes could tell in only {told} of {all} places");
}

/// In the shipped grammars many terminals are twins, and `expected` tries only the first of those.
#[test]
fn twins_are_expected_only_where_they_can_be_read() {
    for_all_grammars(4, |subject, inputs| {
        let mut stacks = StackSet::new(&subject.tables);
        for token in inputs.mixed(30) {
            let expected = stacks.expected();
            for terminal in subject.tables.terminals().skip(1) {
                let is_read = stacks.clone().shift(&Token::new(terminal, 0..0));
                assert_eq!(expected.contains(&terminal), is_read, "{}", subject.text);
            }
            if !stacks.shift(&token) {
                stacks.forget();
            }
        }
    });
}

/// A keeper that counts its stacks keeps them all, also those that fail on the next few tokens.
#[test]
fn stacks_that_fail_at_once_change_no_error() {
    let mut far_apart = 0;
    for_all_grammars(50, |subject, inputs| {
        let sentence = inputs.sentence(150);
        let tokens = inputs.edited(&sentence, 4);
        let keeper = || Keeper::new(&subject.tables, &tokens);
        let errors = |report: Report| {
            Vec::from_iter(report.errors().iter().map(|it| (it.index(), it.expected().to_vec())))
        };
        let found = errors(keeper().check());
        assert_eq!(found, errors(keeper().count_stacks().check()), "{}\n{tokens:?}", subject.text);
        far_apart += found.windows(2).filter(|pair| pair[1].0 > pair[0].0 + 20).count();
    });
    assert!(far_apart > 500, "only {far_apart} errors lay far from the one before");
}

/// Past some length, advice starts from a waypoint and takes over what the keeper has read.
#[test]
fn advice_is_the_same_however_long_the_text_between_errors() {
    let java = BuiltIn::Java.language();
    let advice = |lines: usize| {
        let sound = "        add(mark, 1);\n".repeat(lines);
        let source = Source::new(format!(
            "class A {{\n    void f() {{\n{sound}        add(mark, 1)\n{sound}        if (done) {{\n            \
             add(mark, 1;\n        }}\n{sound}        add(mark,, 1);\n{sound}    }}\n}}\n"
        ));
        let all = Checker::new(&java).check(&source);
        Vec::from_iter(all.iter().map(|it| {
            let context = Vec::from_iter(it.context().iter().map(|note| note.message().to_owned()));
            (it.fixes()[0].message().to_owned(), it.expected().to_vec(), context)
        }))
    };
    let short = advice(3);
    let helps = Vec::from_iter(short.iter().map(|it| &it.0));
    assert_eq!(helps, ["insert `;`", "insert `)`", "delete `,`"]);
    for lines in [15, 19, 23, 100] {
        assert_eq!(advice(lines), short, "{lines} lines");
    }
}
