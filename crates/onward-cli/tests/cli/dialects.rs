//! Files that are nearly in their language: JSON with comments, and templates.

use std::fs;

use crate::{folder, pipe, run};

const COMMENTED: &str =
    "// one\n{\n  \"a\": [1, /* two */ 2,], // three\n  \"b\": 1\n  \"c\": 2\n}\n";

#[test]
fn all_comments_get_one_diagnostic_and_the_rest_is_checked_as_jsonc() {
    let folder = folder(&[("sub/a[1].json", COMMENTED)]);
    let output = run(&folder, "check --format json");
    assert_eq!(output.field("code"), ["json-comments", "syntax"]);
    assert_eq!(output.field("line"), [1, 5]);

    // Each remedy in the message works as it is written.
    let message = output.field("message")[0].as_str().unwrap().to_owned();
    let quoted: Vec<_> = message.split('`').skip(1).step_by(2).collect();
    assert!(message.contains("this file has 3"), "{message}");
    for lines in [&quoted[..1], &quoted[1..]] {
        fs::write(folder.path().join("onward.toml"), lines.join("\n")).unwrap();
        assert_eq!(run(&folder, "check --format json").field("code"), ["syntax"], "{lines:?}");
    }
}

#[test]
fn a_comment_after_another_mistake_is_one_of_them() {
    let output =
        pipe("check --format json --lang json", "{\n  \"a\": 'x', // one\n  \"b\": 2 // two\n}");
    assert_eq!(output.field("code"), ["invalid-token", "json-comments"]);
    assert!(output.stdout.contains("this file has 2"));
}

#[test]
fn no_fix_removes_a_comment() {
    let folder = folder(&[("a.json", COMMENTED)]);
    assert_eq!(run(&folder, "fix --write --unsafe-fixes").code, 1);
    let mended = fs::read_to_string(folder.path().join("a.json")).unwrap();
    assert_eq!(mended, COMMENTED.replace("\": 1\n", "\": 1,\n"));
}

#[test]
fn slashes_that_are_no_comment_leave_the_file_strict() {
    for line in [
        r#""url": "http://a.org""#,
        r#""url: "http://a.org""#,
        r#""url": //a.org""#,
        r#""url": http://a.org"#,
    ] {
        let output = pipe(
            "check --format json --lang json",
            format!("{{\n  {line},\n  \"b\": 1,\n  \"c\": [2,]\n}}"),
        );
        assert!(!output.field("code").contains(&"json-comments".into()), "{line}");
        assert!(output.field("line").contains(&4.into()), "{line}");
    }
    assert!(pipe("fix --lang json", "[1, 2,]").stdout.contains("+[1, 2]"));
    assert!(pipe("fix --lang json", "[1, 2, ]").stdout.is_empty(), "a value is about to be typed");
}

#[test]
fn well_known_names_are_jsonc() {
    let names = [
        "config/rig.json",
        "config/heft.json",
        "jest.config.json",
        "common/config/rush/experiments.json",
    ];
    assert_eq!(run(folder(&names.map(|it| (it, "{} // fine"))), "check").code, 0);
    assert_eq!(run(folder(&[("jest.json", "{} // no")]), "check").code, 1);
}

#[test]
fn a_template_gets_one_diagnostic() {
    for (language, text) in [
        ("java", "package a;\n\npublic class {{ name }} {\n void t() {}\n}"),
        ("json", "{\"a\": {{ lookup('b') }} }"),
        (
            "java",
            "#set( $d = '$' )\npackage ${package};\nclass A {\n#if ($a)\n  int a;\n#else\n  private long a;\n#end\n}\n",
        ),
        (
            "java",
            "class A {\n#foreach($f in $all)\n  int $f;\n#end\n#if($b)\n  int b;\n#else\n  int c;\n#end\n}\n",
        ),
        (
            "java",
            "package {{name}};\nclass {{title}} {\n{{#vars}}\n  {{{type}}} get{{name}}() { }\n{{/vars}}\n}\n",
        ),
        (
            "java",
            "class A {\n{% if a %}\n  int a;\n{% else %}\n  long a; {# it's long #}\n{% endif %}\n}\n",
        ),
        (
            "json",
            "{\n{% if a %}\n  \"a\": {{ a | tojson }},\n{% else %}\n  \"a\": \"{{ f(\"b\") }}\",\n{% endif %}\n  \"b\": 1\n}",
        ),
        ("json", "{\n#if($a)\n  \"a\": $a,\n#else\n  \"a\": $!b.c,\n#end\n  \"b\": 1\n}"),
        ("json", "{ {{#if a}} \"a\": 1 {{else}} \"a\": 2 {{/if}} }"),
    ] {
        let output = pipe(&format!("check --format json --lang {language}"), text);
        assert_eq!(output.field("code"), ["wrong-language"], "{text}\n{}", output.stdout);
        assert!(output.stdout.contains("a template") && !output.stdout.contains("delete"));
    }
}

#[test]
fn code_that_looks_like_a_tag_makes_no_template() {
    for member in [
        "int[][] a {{b}};",
        "int[][] a = {{b}} int c;",
        "String s = \"${a} {{b}} {% c %}\" int c;",
        "Object o = new A() {{ add(1) }};",
        "#include <a.h>",
        "@Value(${app.name}\") String a;",
    ] {
        let output = pipe("check --lang java", format!("class A {{\n  {member}\n}}\n"));
        assert!(output.code == 1 && !output.stdout.contains("template"), "{}", output.stdout);
    }
    for member in
        [r#""a: "${HOME}/x""#, r#""a": ${HOME}/x""#, r#""a: "{{b}}/c""#, r#""a": "echo "${HOME}"""#]
    {
        let output = pipe("check --lang json", format!("{{\n  {member},\n  \"b\": 2\n}}\n"));
        assert!(output.code == 1 && !output.stdout.contains("template"), "{}", output.stdout);
    }
    let grammar = r#"grammar; pub S: () = ("{%" r"[a-z]+" "%}")* => ();"#;
    let folder = folder(&[("g.lalrpop", grammar), ("a", "{% a b %}\n{% c d %}")]);
    assert_eq!(
        run(&folder, "check --format json --grammar g.lalrpop a").field("code"),
        ["syntax"; 2]
    );
}
