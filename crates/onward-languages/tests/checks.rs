//! The checker on the built-in languages: edges of the input, floods and conflicts.

use onward_check::{Checker, Diagnostic, Source};
use onward_languages::BuiltIn;

fn check(language: BuiltIn, text: &str) -> Vec<Diagnostic> {
    Checker::new(&language.language()).check(&Source::new(text))
}

/// The code and the start of each diagnostic.
fn json(text: &str) -> Vec<(&'static str, usize)> {
    check(BuiltIn::Json, text)
        .iter()
        .map(|diagnostic| (diagnostic.code(), diagnostic.span().start))
        .collect()
}

/// The code and the lines of each diagnostic for some statements, which start on line 2.
fn pascal(body: &str) -> Vec<(&'static str, usize, usize)> {
    let text = format!("program p; begin\n{body}\nend.");
    let line = |offset| Source::new(&*text).position(offset).line;
    check(BuiltIn::Pascal, &text)
        .iter()
        .map(|d| (d.code(), line(d.span().start), line(d.span().end)))
        .collect()
}

#[test]
fn the_built_in_hints_fit_their_grammars() {
    for language in BuiltIn::ALL.iter().map(|name| name.language()) {
        let tables = language.tables();
        assert!(
            tables.nonterminals().any(|nonterminal| language
                .guide()
                .hints()
                .inside(nonterminal)
                .is_some())
        );
    }
}

#[test]
fn errors_at_the_edges() {
    assert_eq!(json(""), [("unexpected-end", 0)]);
    assert_eq!(json(" \n"), [("unexpected-end", 0)]);
    assert_eq!(json("] [1]"), [("syntax", 0)]);
    assert_eq!(json("[1] ]"), [("syntax", 4)]);
    assert_eq!(json("[1, \n"), [("unexpected-end", 3)]);
    assert_eq!(json(", [1,"), [("syntax", 0), ("unexpected-end", 5)]);
    assert_eq!(json("[1] #"), [("invalid-token", 4)]);
}

#[test]
fn a_million_nested_brackets() {
    let (open, close) = ("[".repeat(1_000_000), "]".repeat(1_000_000));
    assert_eq!(json(&open), [("unexpected-end", 1_000_000)]);
    assert_eq!(json(&format!("{open}{close}")), []);
    assert_eq!(json(&format!("{open}:{close}")), [("syntax", 1_000_000)]);
    assert_eq!(json(&format!(":{open}{close}{close}")), [("syntax", 0)]);
}

#[test]
fn a_bad_lexeme_is_one_error() {
    for bad in [r#""a\qb""#, "01", "1.e5", "-", "'a b c'", "nul", "@#$", "“é”", "\"a\tb\""] {
        assert_eq!(json(&format!("[{bad}, 1]")), [("invalid-token", 1)], "{bad}");
    }
    assert_eq!(json("[/* a b */ 1, 1]"), [("json-comments", 1)]);
    assert_eq!(json("[\"a b c,\n 1]"), [("invalid-token", 1)]);
    assert_eq!(pascal("a := 1; { b c d\n e f g"), [("invalid-token", 2, 4)]);
}

#[test]
fn prose_and_markup_are_one_diagnostic() {
    let prose = "This part was written in a hurry, and it shows. We read the marks one\n\
                 by one (there are never many), add them up and then divide the total\n\
                 by the count. Nobody has checked what happens when the count is zero.";
    assert_eq!(pascal(&format!("a := 1;\n{prose}\nb := 2")), [("not-code", 3, 5)]);
    let html = "<html>\n<body class=\"page\">\n<h1>Not found</h1>\n<p>Try again later.</p>\n</body>\n</html>";
    assert_eq!(json(html), [("not-code", 0)]);
}

#[test]
fn mistakes_close_together_stay_apart() {
    assert_eq!(pascal("a := 1\nb := 2\nc := 3"), [("syntax", 3, 3), ("syntax", 4, 4)]);
    assert_eq!(pascal(&"f(a)\n".repeat(11)).len(), 10);
    assert_eq!(json(r#"{"a" 1, "b" 2, "c" 3, "d" 4}"#).len(), 4);
}

#[test]
fn a_merge_conflict_is_one_diagnostic() {
    let conflict = "<<<<<<< HEAD\n  a := 1;\n||||||| base\n  a := 0;\n=======\n  a := 2;\n>>>>>>> Tom's branch";
    let expected = [("merge-conflict", 2, 8), ("syntax", 9, 9), ("merge-conflict", 10, 16)];
    assert_eq!(pascal(&format!("{conflict}\nb := := 1;\n{conflict}")), expected);
    assert_eq!(pascal(&format!("{{\n{conflict}\n}} b := := 1")), [("syntax", 10, 10)]);
}

/// A Java method with this body, which starts on line 2.
fn method(body: &str) -> String {
    format!("class A {{ void m() {{\n{body}\n}} }}")
}

fn mended(body: &str) -> String {
    let java = BuiltIn::Java.language();
    Checker::new(&java).mend(Source::new(method(body))).source().text().into()
}

/// After an error, `.out.println(1)` may end an annotation, which hides every other mistake.
#[test]
fn calls_that_each_lack_their_semicolon_are_no_flood_and_are_all_mended() {
    let lines =
        |end: &str| (0..10).map(|n| format!("System.out.println({n}){end}\n")).collect::<String>();
    let diagnostics = check(BuiltIn::Java, &method(&lines("")));
    assert!(diagnostics.len() >= 5 && diagnostics.iter().all(|d| d.code() != "not-code"));
    assert_eq!(mended(&lines("")), method(&lines(";")));
    // `f(1, g(2` is a rival, so these two are only likely.
    let (java, source) = (BuiltIn::Java.language(), Source::new(method("f(1;\ng(2;")));
    let mended = Checker::new(&java).mend_with(source, onward_check::Confidence::Likely);
    assert_eq!(mended.source().text(), method("f(1);\ng(2);"));
}

#[test]
fn mending_never_guesses_at_meaning() {
    for body in [
        "try { f(); } catch { g(); }",
        "if (not done) f();",
        "double d = 3,14;",
        "int a = 1 +;\nf(a);",
        "boolean b = ;",
    ] {
        assert_eq!(mended(body), method(body));
    }
}

#[test]
fn a_flood_leaves_its_neighbours_alone() {
    let prose = "This method does the thing, and it is\nvery important that you call it first.";
    let text = format!("class A {{\nvoid a() {{\nint z = 1\n}}\n{prose}\nvoid b() {{ g(; }}\n}}");
    let diagnostics = check(BuiltIn::Java, &text);
    assert_eq!(diagnostics.iter().map(|d| &text[d.span()]).collect::<Vec<_>>(), ["}", prose, ";"]);
}

#[test]
fn a_string_that_is_wrapped_is_one_mistake_however_many_words_follow() {
    let diagnostics =
        check(BuiltIn::Json, "{\n  \"a\": \"one\ntwo three of Four five\",\n  \"b\": 2\n}");
    let helps: Vec<_> = diagnostics.iter().map(|it| it.help().map(|fix| fix.message())).collect();
    assert_eq!(helps, [Some("write the line break as `\\n`")]);
}

#[test]
fn help_keeps_the_meaning_of_a_throw_and_of_a_comparison() {
    for (body, meant) in [
        ("throws new E();", "throw new E();"),
        ("if (a => b) return;", "if (a >= b) return;"),
        ("if (tax && sum => 10) {}", "if (tax && sum >= 10) {}"),
    ] {
        let (java, source) = (BuiltIn::Java.language(), Source::new(method(body)));
        let mended = Checker::new(&java).mend_with(source, onward_check::Confidence::Likely);
        assert_eq!(mended.source().text(), method(meant));
    }
}
