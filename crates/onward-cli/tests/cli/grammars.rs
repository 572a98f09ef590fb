//! Users' own grammars.

use crate::{folder, run};

const SUMS: &str = r#"grammar;
pub Sum: i32 = { <a:Sum> "+" <b:Term> => a + b, Term };
pub Term: i32 = { r"[0-9]+" => <>.parse().unwrap(), "(" <Sum> ")" };
"#;

#[test]
fn a_lalrpop_grammar_is_used_at_once() {
    let folder = folder(&[("sums.lalrpop", SUMS), ("a.txt", "1 + + 2 + (3 4)")]);
    let output = run(&folder, "check --format json --grammar sums.lalrpop --start Sum");
    assert_eq!((output.code, output.field("column")), (1, vec![5.into(), 14.into()]));
    assert_eq!(output.json()[0]["fixes"][0]["edits"].as_array().unwrap().len(), 1);

    let output = run(&folder, "check --grammar sums.lalrpop a.txt");
    assert!(output.code == 2 && output.stderr.contains("--start: Sum, Term"), "{}", output.stderr);
}

#[test]
fn a_file_called_grammar_names_no_language() {
    let prose = "1 + 2\nThese are the sums that we made, and what came of them.\n+ 3\n";
    for (stem, words) in [("sums", "is not sums:"), ("Grammar", "is not in the language:")] {
        let folder = folder(&[(&format!("{stem}.lalrpop"), SUMS), ("a.txt", prose)]);
        let output = run(&folder, &format!("check --grammar {stem}.lalrpop --start Sum a.txt"));
        assert!(output.stdout.contains(words), "{}", output.stdout);
    }
}

#[test]
fn a_conflict_shows_lalrpops_own_message() {
    let grammar = r#"grammar; pub E: () = { E "+" E => (), "x" => () };"#;
    let output = run(
        folder(&[("e.lalrpop", grammar), ("a", "x")]),
        "check --format json --grammar e.lalrpop a",
    );
    assert_eq!((output.code, &*output.stdout), (2, ""));
    assert!(output.stderr.contains("Ambiguous grammar detected"), "{}", output.stderr);
}

#[test]
fn hints_lie_beside_the_grammar_and_a_bad_line_has_a_position() {
    let hints = r#"name Term "a number or a sum in parentheses"
"+" "+" => "+" (1) "there is no `++`""#;
    let files = [
        ("sums.lalrpop", SUMS),
        ("sums.hints", hints),
        ("bad.hints", "\ncost \"+\" lots"),
        ("a", "1 ++ 2"),
    ];
    let folder = folder(&files);
    let output = run(&folder, "check --format concise --grammar sums.lalrpop --start Sum a");
    assert!(
        output.stdout.contains("there is no `++` (help: perhaps delete `+`)"),
        "{}",
        output.stdout
    );
    let output = run(&folder, "check --grammar sums.lalrpop --start Sum --hints bad.hints a");
    assert!(
        output.code == 2 && output.stderr.contains("bad.hints:2:10: a cost is"),
        "{}",
        output.stderr
    );
}

#[test]
fn a_grmtools_grammar_takes_a_lexer_file() {
    let grammar = "%start Sum\n%%\nSum: Sum '+' 'INT' | 'INT';";
    let folder = folder(&[
        ("g.y", grammar),
        ("g.l", "%%\n[0-9]+ 'INT'\n\\+ '+'\n[ ]+ ;\n"),
        ("a", "1 + + 2 + 3 4"),
    ]);
    assert_eq!(
        run(&folder, "check --format json --grammar g.y --lexer g.l a").field("column"),
        [5, 13]
    );
    let output = run(&folder, "check --grammar g.y a");
    assert!(output.code == 2 && output.stderr.contains("--lexer"));
}

#[test]
fn precedence_levels_are_no_start_symbols_to_choose_from() {
    let levels = r#"grammar;
pub E: () = { #[precedence(level="0")] "1" => (), #[precedence(level="1")] #[assoc(side="left")] E "+" E => () };"#;
    let apart = r#"grammar; pub E: () = "1" => (); pub E2: () = "2" => ();"#;
    let folder = folder(&[("levels.lalrpop", levels), ("apart.lalrpop", apart), ("a", "1+1")]);
    assert_eq!(run(&folder, "check --grammar levels.lalrpop a").code, 0);
    assert!(run(&folder, "check --grammar apart.lalrpop a").stderr.contains("--start: E, E2"));
}

#[test]
fn an_extern_block_takes_a_lexer_file_by_flag_and_in_the_settings() {
    let grammar = r#"grammar;
        extern { enum Tok { KW_SAY => Tok::Say, "name" => Tok::Name(<String>), ";" => Tok::End } }
        pub All: () = (KW_SAY "name" ";")* => ();"#;
    let folder = folder(&[
        ("g.lalrpop", grammar),
        ("g.l", "%%\nsay \"KW_SAY\"\n[a-z]+ \"name\"\n; \";\"\n\\s+ ;\n"),
        ("onward.toml", "[[language]]\nfiles = ['*.x']\ngrammar = 'g.lalrpop'\nlexer = 'g.l'"),
        ("a.x", "say a;\nsya b;\n"),
    ]);
    for args in ["check --format json", "check --format json --grammar g.lalrpop --lexer g.l a.x"] {
        assert_eq!(run(&folder, args).json()[0]["fixes"][0]["edits"][0]["text"], "say", "{args}");
    }
    assert!(run(&folder, "check --grammar g.lalrpop a.x").stderr.contains("--lexer"));
}

#[test]
fn a_grammar_that_only_an_older_lalrpop_takes_leads_to_that_one() {
    let grammar = "grammar;\npub Twice: usize = \"(\" <Pair> \")\" => <>.0 + <>.1;\nPair: (usize, usize) = <@L> \"x\" <@R>;\n";
    let output =
        run(folder(&[("g.lalrpop", grammar), ("a", "(x)")]), "check --grammar g.lalrpop a");
    assert!(output.code == 2 && output.stderr.contains("extend_out_dir"), "{}", output.stderr);
}
