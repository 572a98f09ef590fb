//! Small texts with the one diagnostic that each must give, and the samples in `corpus/java`.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use onward_check::{Checker, Language};
use onward_report::{Diagnostic, Source};

fn check(text: &str) -> Vec<Diagnostic> {
    static JAVA: LazyLock<Language> = LazyLock::new(onward_java::language);
    Checker::new(&JAVA).check(&Source::new(text))
}

fn codes(text: &str) -> Vec<&'static str> {
    check(text).iter().map(Diagnostic::code).collect()
}

/// Each line of `cases.txt` as its label and a whole file.
fn cases() -> Vec<(&'static str, String)> {
    let mut around = ("", "");
    let case = |line: &'static str| {
        match line {
            "[statements]" => around = ("class Main {\nvoid m() {\n", "\n}\n}\n"),
            "[members]" => around = ("class Main {\n", "\n}\n"),
            "[files]" => around = ("", ""),
            _ if line.is_empty() || line.starts_with('#') => {}
            _ => {
                let (label, text) = line.split_once("  ").unwrap_or((line, ""));
                let text = text.replace('⏎', "\n").replace('␣', "\u{a0}");
                return Some((label, [around.0, &text, around.1].concat()));
            }
        }
        None
    };
    include_str!("../cases.txt").lines().filter_map(case).collect()
}

#[test]
fn each_case_gives_its_code_with_any_line_ends() {
    let syntax = [codes("class class {}"), codes("class")];
    let mut failures = String::new();
    for (label, text) in cases() {
        for line_end in ["\n", "\r\n", "\r"] {
            let found = codes(&text.replace('\n', line_end));
            let is_right = match label {
                "ok" => found.is_empty(),
                "syntax" => syntax.contains(&found),
                code => found == [code],
            };
            if !is_right {
                failures += &format!("{text:?} gave {found:?}, not {label}\n");
                break;
            }
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn escaping_every_character_changes_no_verdict() {
    for (_, text) in cases().into_iter().filter(|(_, text)| !text.contains('\\')) {
        let escaped: String = text.encode_utf16().map(|unit| format!("\\u{unit:04x}")).collect();
        assert_eq!(codes(&escaped).is_empty(), codes(&text).is_empty(), "{text}");
    }
}

#[test]
fn checks_still_fire_beside_an_unrelated_syntax_error() {
    let broken = ["void a() { int b = 1 }", "void a() { f(1; }", "void a() { if (b) { }"];
    let checked = [
        ("run() { }", "missing-return-type"),
        ("static static int c;", "repeated-modifier"),
        ("int c = 9999999999;", "number-out-of-range"),
        ("var c = 1;", "misplaced-var"),
        ("int _;", "misplaced-underscore"),
        ("void c(int... d, int e) { }", "varargs-not-last"),
    ];
    for other in broken {
        for (member, code) in checked {
            let text =
                format!("class A {{\n  {member}\n  int x;\n  {other}\n  public int y;\n}}\n");
            let found = codes(&text);
            assert!(found.len() == 2 && found[0] == code, "{text} gave {found:?}");
        }
    }
}

/// The checks look only so far around, and must not take what they cannot see for a mistake.
#[test]
fn long_constructs_give_no_false_error() {
    let (names, blanks) = ("A, ".repeat(400), "_, ".repeat(400));
    let members = [
        format!("sealed @A({{{names}}}) public class B permits C {{ }}"),
        format!("class B implements {names} C {{ B() {{ }} }}"),
        format!("record B() {{ @A({{{names}}}) static int c; static @A({{{names}}}) int d; }}"),
        format!("F b = ({blanks} _) -> c instanceof D({blanks} E _);"),
        format!("F b = ({} var c) -> 1;", "var a, ".repeat(400)),
    ];
    for member in members {
        assert_eq!(check(&format!("class Main {{ {member} }}")), []);
    }
}

#[test]
fn evident_fixes_mend_the_text() {
    let mended = [
        ("int a = f(“b”);", "int a = f(\"b\");"),
        ("int a = f(\"b);\n", "int a = f(\"b\");\n"),
        ("int a = f('bc');", "int a = f(\"bc\");"),
        ("char a = '\\';", "char a = '\\\\';"),
        ("int \\u0061 = f(\"\\u0062\\d\");", "int \\u0061 = f(\"\\u0062\\\\d\");"),
        ("int\u{a0}a;", "int a;"),
        ("int a = 09;", "int a = 9;"),
        ("long a = 3000000000;", "long a = 3000000000L;"),
        ("static static int a;", "static int a;"),
        ("B() {}", "A() {}"),
        ("run() {}", "void run() {}"),
    ];
    for (broken, right) in mended {
        let source = Source::new(format!("class A {{ {broken} }}"));
        let diagnostics = check(source.text());
        let fix = diagnostics[0].fixes().first().unwrap_or_else(|| panic!("no fix for {broken}"));
        assert_eq!(source.edited(fix.edits()).unwrap().text(), format!("class A {{ {right} }}"));
    }
}

fn corpus(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../corpus/java").join(folder)
}

#[test]
fn valid_samples_are_clean() {
    let (mut pending, mut checked) = (vec![corpus("valid")], 0);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else {
            assert_eq!(check(&fs::read_to_string(&path).unwrap()), [], "{}", path.display());
            checked += 1;
        }
    }
    assert!(checked > 0);
}

#[test]
fn broken_samples_give_one_diagnostic_for_each_mistake() {
    let samples: [(&str, &[usize]); 5] = [
        ("Account", &[8, 12, 21]),
        ("Pasted", &[2, 5, 9, 13]),
        ("Prose", &[6]),
        ("Renamed", &[2, 3, 5, 12, 16]),
        ("Unclosed", &[9]),
    ];
    for (name, lines) in samples {
        let text = fs::read_to_string(corpus("broken").join(format!("{name}.java"))).unwrap();
        let source = Source::new(text);
        let found = check(source.text());
        assert_eq!(found.len(), lines.len(), "{name}: {found:?}");
        for (diagnostic, &line) in found.iter().zip(lines) {
            // What is missing at the end of a line shows at the start of the next.
            let at = source.position(diagnostic.span().start).line;
            assert!((line..=line + 1).contains(&at), "{name}: {diagnostic:?}");
        }
    }
}

#[test]
fn old_code_passes_for_its_release_and_is_one_diagnostic_that_names_it_after() {
    for (since, text) in
        include_str!("../releases.txt").lines().filter_map(|it| it.split_once("  "))
    {
        let since: u8 = since.parse().unwrap();
        for release in [8, since - 1, since, 25] {
            let found = Checker::new(&onward_java::language_of(release)).check(&Source::new(text));
            assert_eq!(found.len(), usize::from(release >= since), "{release}: {text}: {found:?}");
            let remark = format!("since Java {since}; for older code, use --release {}", since - 1);
            assert!(found.iter().all(|it| it.message().contains(&remark)), "{found:?}");
        }
    }
}

#[test]
fn an_old_release_refuses_no_newer_feature() {
    let old = onward_java::language_of(8);
    for (_, text) in cases().into_iter().filter(|(label, _)| *label == "ok") {
        assert_eq!(Checker::new(&old).check(&Source::new(&text)), [], "{text}");
    }
}

#[test]
fn a_slip_in_new_code_is_not_blamed_on_the_release() {
    for text in [
        "class A { record P(int x); }",
        "record P { }",
        "sealed Shape permits A { }",
        "class A { var b = 1; }",
    ] {
        assert!(check(text).iter().all(|it| !it.message().contains("--release")), "{text}");
    }
}

/// The checks see a window of the file at a time, and must still know the brackets around it.
#[test]
fn findings_are_the_same_however_far_apart_their_parts_lie() {
    let text = |count: usize| {
        let (statements, fields) =
            ("        f(a);\n".repeat(count), "    int b; // c\n".repeat(count));
        let members = format!("    static static int a;\n{fields}    B() {{\n{statements}    }}\n");
        format!(
            "class A {{\n{members}    var c;\n    // \\u\n{fields}    C() {{ }}\n    }}\n    void g() {{ }}\n"
        )
    };
    let messages =
        |text: String| check(&text).iter().map(|it| it.message().to_owned()).collect::<Vec<_>>();
    let expected = messages(text(1));
    assert_eq!(expected.len(), 6, "{expected:?}");
    for count in [30_000, 65_534, 100_000] {
        assert_eq!(messages(text(count)), expected);
    }
}

#[test]
fn a_long_header_or_type_may_cross_the_end_of_a_window() {
    let header = format!("{}; import a.C;\nclass A {{ }}", "import a.B;\n".repeat(100_000));
    assert_eq!(Checker::new(&onward_java::language_of(8)).check(&Source::new(header)), []);
    for count in [69_000, 69_600, 70_000] {
        let (fields, brackets) = ("    int b; // c\n".repeat(count * 15 / 16), "[]".repeat(9000));
        let text = format!(
            "class A {{\n{fields}    static static List<var>{brackets} a;\n{fields}{fields}}}"
        );
        assert_eq!(codes(&text), ["repeated-modifier", "misplaced-var"]);
    }
}
