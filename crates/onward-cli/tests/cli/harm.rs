//! The safety rules of docs/advice.md: the cases in corpus/cases/harm, and for each rule some
//! mistakes that it must not hold back.

use std::fs;

use crate::{folder, repository, run};

/// What the command makes of one file.
struct Outcome {
    /// The concise diagnostics, less the file's name.
    lines: Vec<String>,
    /// The text as it was, after `fix`, and after `fix --unsafe-fixes`.
    written: String,
    fixed: String,
    forced: String,
}

fn of_text(name: &str, text: &str) -> Outcome {
    let after = |flags: &str| {
        let copy = folder(&[(name, text)]);
        run(&copy, &format!("fix --write{flags}"));
        fs::read_to_string(copy.path().join(name)).unwrap()
    };
    let output = run(folder(&[(name, text)]), "check --format concise").stdout;
    let lines = output.lines().map(|line| line[name.len() + 1..].to_owned()).collect();
    Outcome { lines, written: text.into(), fixed: after(""), forced: after(" --unsafe-fixes") }
}

fn case(name: &str) -> Outcome {
    of_text(name, &fs::read_to_string(repository().join("corpus/cases/harm").join(name)).unwrap())
}

/// `body` as line 3 of a Java file, in a method.
fn in_method(body: &str) -> Outcome {
    of_text("A.java", &format!("class A {{\n    void run(int a) {{\n        {body}\n    }}\n}}\n"))
}

impl Outcome {
    /// The one diagnostic, which must be on this line.
    fn only(&self, line: usize) -> &str {
        let is_there = matches!(&self.lines[..], [only] if only.starts_with(&format!("{line}:")));
        assert!(is_there, "{:#?}", self.lines);
        &self.lines[0]
    }

    fn is_untouched(&self) -> bool {
        self.fixed == self.written && self.forced == self.written
    }
}

#[test]
fn a_closer_comes_after_the_comments_of_its_block() {
    let it = case("CommentsOnlyBody.java");
    it.only(5);
    assert_eq!(it.forced, it.written.replace("// later\n", "// later\n}\n"));
}

#[test]
fn a_left_over_modifier_is_shown_where_it_stands_and_no_javadoc_goes_with_it() {
    let it = case("ModifierAboveMethod.java");
    assert!(it.only(2).contains("unfinished") && it.is_untouched());
    let twice = of_text("A.java", "class A { public /* why */ public int a; }");
    assert_eq!(twice.forced, "class A { public /* why */ int a; }");
}

#[test]
fn a_half_typed_member_costs_no_javadoc_in_a_short_file_or_a_long_one() {
    let short = case("HalfTypedMember.java");
    let methods: String = (0..60)
        .map(|n| format!("    public int m{n}() {{\n        return {n};\n    }}\n"))
        .collect();
    let long =
        of_text("A.java", &short.written.replace("    }\n}", &format!("    }}\n{methods}}}")));
    for it in [short, long] {
        it.only(2);
        assert!(it.fixed == it.written && it.forced.contains("never negative"), "{}", it.forced);
    }
}

#[test]
fn a_comment_in_json_is_named_and_kept() {
    let it = of_text("a.json", "{\n  // the town\n  \"city\": \"Oslo\"\n}\n");
    assert!(it.only(2).contains("JSON has no comments") && it.is_untouched());
}

#[test]
fn a_comment_beside_a_slip_does_not_hold_back_its_fix() {
    let it = in_method("run(1) /* once */ // only\n        run(2);");
    assert_eq!(it.fixed, it.written.replace("run(1)", "run(1);"));
}

#[test]
fn a_word_that_resembles_a_value_is_never_made_one_unasked() {
    let it = case("bare_word.json");
    assert_eq!((it.lines.len(), &it.fixed), (2, &it.written));
    let it = of_text("a.json", "{\"a\": None}");
    assert_eq!((&*it.fixed, &*it.forced), ("{\"a\": None}", "{\"a\": null}"));
}

#[test]
fn a_misspelt_keyword_is_still_mended_unasked() {
    assert!(in_method("whlie (a > 0) { a--; }").fixed.contains("while (a > 0)"));
}

#[test]
fn a_missing_body_is_not_made_an_empty_statement() {
    let it = case("LoopWithoutBody.java");
    it.only(3);
    assert!(it.fixed == it.written && !it.forced.contains("(running);"), "{}", it.forced);
    for head in ["for (;;)", "if (a > 0)", "if (a > 0) run(1); else", "for (int b : all)"] {
        let it = in_method(head);
        assert!(it.fixed == it.written && !it.forced.contains(&format!("{head};")), "{head}");
    }
}

#[test]
fn nor_is_it_after_an_earlier_error() {
    for head in ["for (int i = 0; i < a; i++)", "for (int b : all)", "while (a > 0)"] {
        let it = in_method(&format!("run(\"one);\n        run(2);\n        {head}"));
        assert!(!it.forced.contains(&format!("{head};")), "{}", it.forced);
    }
}

#[test]
fn a_number_keeps_its_sign_and_its_unit() {
    for value in ["- 1", "−1", "–1", "5%", "10px"] {
        let it = of_text("a.json", &format!("{{\"a\": {value}}}"));
        assert!(it.forced.contains(value), "{}", it.forced);
    }
}

#[test]
fn another_languages_assignment_keeps_its_operator() {
    let program = |line| format!("program p;\nvar a: integer;\nbegin\n  {line}\nend.\n");
    assert!(of_text("a.pas", &program("a += 1")).is_untouched());
    assert_eq!(of_text("a.pas", &program("a = 1")).forced, program("a := 1"));
}

#[test]
fn a_comment_that_lacks_a_slash_is_not_made_code() {
    assert!(in_method("/ run(2);").forced.contains("/ run(2);"));
}

#[test]
fn bare_words_are_quoted_together_and_a_placeholder_not_at_all() {
    assert_eq!(of_text("a.json", "{\"name\": John Smith}").forced, "{\"name\": \"John Smith\"}");
    assert_eq!(of_text("a.json", "{\"a\": tru").forced.replace(' ', ""), "{\"a\":true}");
    assert!(of_text("a.json", "{\"port\": ${PORT}}").is_untouched());
}

#[test]
fn no_help_makes_the_next_statement_a_part_of_this_one() {
    for line in ["throw;", "a = a > 1 ? 2;", "int b = ;"] {
        assert!(in_method(&format!("{line}\n        run(2);")).is_untouched(), "{line}");
    }
    let list = "run(\n            1,\n            2,\n            a;\n            a);";
    assert!(in_method(list).forced.contains(" a,\n"));
}

#[test]
fn a_method_among_others_with_bodies_gets_no_semicolon_unasked() {
    let it = of_text(
        "A.java",
        "class A {\n    void set(int a)\n\n    int get() {\n        return 1;\n    }\n}\n",
    );
    assert_eq!(it.fixed, it.written);
    let heads = "    void run();\n".repeat(9);
    let it = of_text(
        "A.java",
        &format!("interface A {{\n{heads}    void set(int a)\n    void stop();\n}}\n"),
    );
    assert!(it.fixed.contains("set(int a);"));
}

#[test]
fn declarations_that_lack_their_semicolons_are_no_headings() {
    let it = of_text("a.pas", "program p;\nvar\n  a: integer\n  b: real\n  c: char\nbegin\nend.\n");
    assert!(
        it.lines.len() == 3 && it.forced.contains("a: integer;\n  b: real;\n  c: char;"),
        "{:?}",
        it.lines
    );
}

#[test]
fn help_brings_in_no_operator_or_string_that_was_never_meant() {
    for (line, unwanted) in [
        ("List<> b = null;", "/="),
        ("int b = 1 000 000;", "\""),
        ("int b = 2n;", "\""),
        ("int b 10;", "b10"),
    ] {
        assert!(!in_method(line).forced.contains(unwanted), "{line}");
    }
}

#[test]
fn a_semicolon_that_is_no_body_is_still_put_in() {
    assert!(in_method("do { a--; } while (a > 0)").fixed.contains("while (a > 0);"));
    let it = of_text("A.java", "interface A {\n    void run()\n    void stop();\n}\n");
    assert!(it.forced.contains("run();"));
}

#[test]
fn no_shown_fix_drops_a_literal_or_a_control_keyword() {
    for (body, kept) in [
        ("run(1 250);", "250"),
        ("run(a \"text\");", "text"),
        ("a = 1.2.3;", ".3"),
        ("run(1); else run(2);", "else"),
        ("run(1); catch (E e) { run(2); }", "catch"),
    ] {
        assert!(in_method(body).forced.contains(kept), "{body}");
    }
}

#[test]
fn what_stands_there_twice_may_be_dropped() {
    assert!(in_method("return return;").forced.contains("        return;"));
}

#[test]
fn a_half_typed_statement_is_code() {
    let it = case("HalfTypedCall.java");
    assert!(!it.only(3).contains("not Java") && it.forced.contains("        System.out"));
}

#[test]
fn how_a_name_is_spelt_is_no_sign_of_markup() {
    let it = case("NamedIndex.java");
    for name in ["count", "diff", "www", "Index"] {
        let other = of_text("NamedIndex.java", &it.written.replace("index", name));
        assert_eq!(other.only(3).split_once(' ').unwrap().1, it.only(3).split_once(' ').unwrap().1);
    }
    assert_eq!(it.forced, it.written.replace("..", "."));
}

#[test]
fn prose_and_markup_are_still_told_from_code() {
    assert!(in_method("add up all the marks here").only(3).contains("make this line a comment"));
    let it = case("LinkAsLabel.java");
    assert!(it.only(1).contains("not Java"));
    let it = of_text("A.java", "index 83db48f..bf269f4 100644\nclass A {}\n");
    assert!(it.only(1).contains("delete this line"));
}

#[test]
fn one_placeholder_is_one_diagnostic_among_the_others() {
    let it = case("OnePlaceholder.java");
    let lines: Vec<_> = it.lines.iter().map(|line| &line[..2]).collect();
    assert_eq!(lines, ["2:", "3:", "4:", "6:"]);
    assert!(it.lines[1].contains("looks like a template"));
    assert!(it.forced.contains("String name = ${name};") && it.fixed.contains("run();"));
}

#[test]
fn a_name_that_is_a_keyword_of_a_dialect_is_no_sign_of_it() {
    let it = case("named_uses.pas");
    assert!(it.only(4).contains("missing `;`"));
}

#[test]
fn an_extra_angle_bracket_is_deleted() {
    let it = case("ExtraAngle.java");
    it.only(3);
    assert_eq!(it.forced, it.written.replace(">>", ">"));
}

#[test]
fn all_backslashes_of_a_path_are_doubled() {
    let it = case("WindowsPath.java");
    it.only(2);
    assert_eq!(it.forced, it.written.replace('\\', "\\\\"));
    assert!(in_method(r#"run("C:\new\me");"#).forced.contains(r#""C:\\new\\me""#));
}

#[test]
fn a_statement_after_a_misplaced_semicolon_is_no_comment() {
    let is_called_prose = |line: &str| {
        let text =
            format!("class A {{\n    void run(int a, int b) {{\n        {line}\n    }}\n}}\n");
        crate::pipe("check --lang java --format json", &text).stdout.contains("not Java")
    };
    assert!(!is_called_prose("a = (b + ; a = # b"));
    assert!(is_called_prose("a = b; -- add them all up"));
}
