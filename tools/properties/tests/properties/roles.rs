//! What advice reads from a grammar with no hints.

use onward::Hints;
use onward::advice::Guide;
use onward_properties::grammars::lalrpop_tables;

/// The pairs, and each role's terminals, as text.
fn roles(grammar: &str) -> Vec<String> {
    let tables = lalrpop_tables(grammar);
    Guide::new(&tables, Hints::new(&tables)).describe_roles(&tables)
}

fn assert_has(roles: &[String], wanted: &[&str]) {
    for line in wanted {
        assert!(roles.iter().any(|role| role == line), "{line:?} is not in {roles:#?}");
    }
}

#[test]
fn keywords_make_pairs_and_some_only_stand_in_for_names() {
    let roles = roles(include_str!("../../../../corpus/cases/blocks/blocks.lalrpop"));
    assert_has(
        &roles,
        &["Pair: def end", "Pair: if end", "Pair: while end", "Divider: elif", "Divider: else"],
    );
    assert_has(
        &roles,
        &[
            "Terminator: ;",
            "Separator: ,",
            "Operator: +",
            "Operand: ...",
            "Operand: abort",
            "Keyword: give",
        ],
    );
}

#[test]
fn pascal_has_the_pairs_that_its_hints_name() {
    let roles = roles(onward_grammars::PASCAL);
    assert_has(
        &roles,
        &["Pair: begin end", "Pair: case end", "Pair: record end", "Pair: repeat until"],
    );
    assert_eq!(roles.iter().filter(|role| role.starts_with("Pair")).count(), 6, "{roles:#?}");
}

#[test]
fn no_role_rests_on_a_usual_spelling() {
    let roles = roles(
        r#"grammar;
        pub Items: () = Item* => ();
        Item: () = { "let" Name "is" Term "¶" => (), "group" Name "«" Items "»" => (), "fn" Name Body => (), "¶" => () };
        Body: () = "‹" Terms "›" Items "done" => ();
        Terms: () = { Term => (), Terms "·" Term => () };
        Term: () = { Name => (), "nothing" => (), "‹" Terms "›" => () };
        Name: () = r"[a-z]+" => ();"#,
    );
    assert_has(&roles, &["Pair: « »", "Pair: ‹ ›", "Pair: fn done", "BlockCloser: »", "Closer: ›"]);
    assert_has(&roles, &["Terminator: ¶", "Separator: ·", "Operand: nothing"]);
}

#[test]
fn brackets_round_a_chain_of_selectors_make_no_block() {
    let roles = roles(
        r#"grammar;
        pub Items: () = Item* => ();
        Item: () = { "use" Term ";" => (), "{" Items "}" => () };
        Term: () = { Chain => (), "(" Term ")" => () };
        Chain: () = { r"[a-z]+" => (), Chain Selector => () };
        Selector: () = "." r"[a-z]+" => ();"#,
    );
    assert_has(&roles, &["Closer: )", "BlockCloser: }"]);
}

#[test]
fn a_list_with_its_elements_written_out_has_a_terminator_but_the_tail_of_a_list_has_none() {
    let roles = roles(
        r#"grammar;
        pub All: () = { NAME "=" Value ";" => (), NAME ";" => (), All NAME "=" Value ";" => (), All NAME ";" => () };
        Value: () = { "{" All "}" => (), "[" NAME Tail "]" => (), "(" (NAME ":")* NAME ")" => () };
        Tail: () = { "," NAME => (), Tail "," NAME => () };
        match { r"[a-z]+" => NAME, _ }"#,
    );
    assert_has(
        &roles,
        &["Terminator: ;", "BlockCloser: }", "Separator: ,", "Separator: :", "Closer: ]"],
    );
}
