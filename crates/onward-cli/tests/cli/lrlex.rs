//! Lexer files that were written with flex in mind, and the corners of bison's reports.

use crate::{Output, folder, run};

const NUMBERS: &str = "%%\ns: | s 'NUM' ';';";

fn check(grammar: &str, rules: &str, text: &str) -> Output {
    let rules = format!("%%\n{rules}\n[ \\n]+ ;\n");
    run(
        folder(&[("g.y", grammar), ("g.l", &rules), ("a", text)]),
        "check --format concise --grammar g.y --lexer g.l a",
    )
}

#[test]
fn what_flex_would_read_otherwise_is_named_with_its_mend() {
    for (rules, words) in [
        ("[0-9]+ 'NUM'\n; ';'\n#.* ;", r"line 4: `#.*` runs on over line breaks"),
        ("[0-9]+|[0-9]+\\.[0-9]+ 'NUM'\n; ';'", "takes only `1` of `1.1`"),
        ("[0-9]+ 'NUM'\n\";\" ';'", "write `;` for `\";\"`"),
        ("0 'NUM'\n00 'NUM'", "join the two as `(a|b)`"),
    ] {
        let stderr = check(NUMBERS, rules, "1;").stderr;
        assert!(stderr.contains(words) && stderr.contains("flex"), "{stderr}");
    }
}

#[test]
fn rules_that_mean_what_they_say_get_no_warning() {
    let rules = "[0-9]+\\.[0-9]+|[0-9]+ 'NUM'\n; ';'\n#[^\\n]* ;\n/\\*.*?\\*/ ;\n\"([^\"\\\\]|\\\\.)*\" ;\n\".*?\" ;";
    assert_eq!(check(NUMBERS, rules, "1;").stderr, "No errors in 1 file.\n");
}

#[test]
fn a_typo_is_not_blamed_on_flex() {
    let output = check(NUMBERS, "return 'NUM'\n( ';'", "");
    assert!(output.code == 2 && !output.stderr.contains("flex"), "{}", output.stderr);
}

#[test]
fn a_token_with_no_rule_is_named_and_never_offered() {
    let output = check(NUMBERS, "[0-9]+ 'NUM'", "1;");
    assert!(output.stderr.contains("the grammar has `;`, but no rule"), "{}", output.stderr);
    assert!(output.stdout.ends_with("but no rule of the lexer gives it\n"), "{}", output.stdout);
}

#[test]
fn a_grammar_may_have_its_own_token_for_the_end() {
    let rules = "[0-9]+ 'NUM'\n; ';'";
    let always = "%%\np: s 'END';\ns: | s 'NUM' ';';";
    assert_eq!(check(always, rules, "1;\n").stderr, "No errors in 1 file.\n");
    assert!(check(always, rules, "1; 2\n").stdout.starts_with("a:1:5: "));

    let sometimes = "%%\ns: 'NUM' 'END' | ';';";
    assert!(check(sometimes, rules, "1").stderr.contains(r"`\z "));
    assert_eq!(check(sometimes, &format!("{rules}\n\\z 'END'"), "1").code, 0);
}

#[test]
fn the_grammar_is_found_by_the_path_in_its_report() {
    let (report, source) = (include_str!("../data/glr.xml"), include_str!("../data/glr.y"));
    let report = report.replace(">glr.y<", ">../glr.y<");
    let files = [("out/g.xml", &*report), ("g.l", "%%\na 'A'"), ("a", "aaa"), ("glr.y", source)];
    let check = |files| run(folder(files), "check --grammar out/g.xml --lexer g.l a");
    assert!(check(&files).stderr.contains("needs a GLR parser"));
    assert!(check(&files[..3]).stderr.contains("warning: out/g.xml: the grammar has conflicts"));
}
