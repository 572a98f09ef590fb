//! `onward.toml`, and the dialects of JSON.

use crate::{folder, pipe, run};

const BROKEN: &str = "class A {";
const SUMS: &str = r#"grammar; pub Sum: () = "1" ("+" "1")* => ();"#;

#[test]
fn the_nearest_settings_exclude_found_and_named_files() {
    let folder = folder(&[
        ("onward.toml", "exclude = ['gen/', '*.json', '!kept.json', './B.java']"),
        ("gen/deep/A.java", BROKEN),
        ("gen/onward.toml", ""),
        ("B.java", BROKEN),
        ("src/B.java", BROKEN),
        ("a.json", "["),
        ("kept.json", "["),
        ("sub/onward.toml", ""),
        ("sub/a.json", "["),
    ]);
    assert_eq!(
        run(&folder, "check --format json").field("path"),
        ["kept.json", "src/B.java", "sub/a.json"]
    );
    assert_eq!(run(&folder, "check gen/deep/A.java a.json src/../B.java gen").code, 0);
    assert_eq!(run(folder.path().join("gen/deep"), "fix --write").code, 0);
    assert_eq!(run(&folder, "check --config sub/onward.toml a.json").code, 1);
    assert_eq!(run(&folder, "check --exclude src src/B.java").code, 1);
    assert_eq!(run(&folder, "check --exclude src --force-exclude src/B.java").code, 0);
}

/// This is also the test that settings of version 1 load whole.
#[test]
fn one_run_checks_a_project_s_own_languages_beside_java_and_flags_win() {
    let settings = "version = 1\nrelease = 8\nignore = ['repeated-modifier']\nprobable = false\nexclude = []\n\
        [[language]]\nfiles = ['*.sum']\ngrammar = 'g/sums.lalrpop'\nstart = 'Sum'\nhints = 'g/own'\n\
        [[language]]\nfiles = ['*.one']\ngrammar = 'g/g.y'\nlexer = 'g/g.l'\n\
        [[language]]\nfiles = ['loose/*.json']\nlang = 'jsonc'\n\
        [[language]]\nfiles = ['New.java']\nlang = 'java'\nrelease = 21\n";
    let old = "class A { static static int a; void f() { } int _; }";
    let folder = folder(&[
        ("onward.toml", settings),
        ("g/sums.lalrpop", SUMS),
        ("g/own", "cost \"1\" 2"),
        ("g/g.y", "%%\nS: '1';"),
        ("g/g.l", "%%\n1 '1'"),
        ("loose/a.json", "[1,] // fine"),
        ("src/A.java", old),
        ("src/New.java", old),
        ("src/a.one", "11"),
        ("src/a.sum", "1 + + 1"),
    ]);
    let src = folder.path().join("src");
    assert_eq!(
        run(&src, "check --format json ..").field("path"),
        ["../src/New.java", "../src/a.one", "../src/a.sum"]
    );
    assert_eq!(
        run(&src, "check --format json --release 25 A.java").field("code"),
        ["misplaced-underscore"]
    );
    assert_eq!(run(&folder, "check --lang json loose").code, 1);
}

#[test]
fn bad_settings_are_one_error_with_its_position() {
    for (settings, words) in [
        ("\nexlude = []", "onward.toml:2:1: unknown key `exlude`: the nearest is `exclude`"),
        ("[[language]]\r\ngramar = 'g'", "2:1: unknown key `gramar`: the nearest is `grammar`"),
        ("[[language]]\nexclude = []", "before the first `[[language]]`"),
        ("[[language]]\nfiles = ['*']", "either `lang` or `grammar`"),
        (
            "[[language]]\nfiles = ['*']\nlang = 'jav'",
            "3:8: `jav` is no language: the nearest is `java`",
        ),
        ("[[language]]\nfiles = ['*']\ngrammar = 'no.lalrpop'", "no.lalrpop: "),
        ("[language]\nlang = 'java'", "1:1: write `[[language]]`"),
        ("[tool.onward]", "unknown key `tool`: the keys are exclude, ignore,"),
        ("exclude = 'gen'", "1:11: expected a list"),
        ("ignore = ['syntax']", "`syntax` is no check beside the grammar"),
        ("release = 7", "from 8 to 25"),
        ("version = 2\nnew = 1", "upgrade"),
        ("exclude = [", "onward.toml:1:"),
    ] {
        let output =
            run(folder(&[("onward.toml", settings), ("A.java", ""), ("b/B.java", "")]), "check");
        assert_eq!(
            (output.code, output.stderr.matches(words).count()),
            (2, 1),
            "{}",
            output.stderr
        );
    }
}

#[test]
fn a_hook_may_pass_a_name_that_looks_like_a_flag() {
    assert_eq!(run(folder(&[("-c.java", BROKEN)]), "check --force-exclude -c.java").code, 1);
}

#[test]
fn comments_and_trailing_commas_are_right_where_the_name_says_so() {
    let loose = "{\n  // one\n  \"a\": [1, /* two */],\n}";
    let names = [
        "tsconfig.json",
        "tsconfig.base.json",
        "jsconfig.json",
        ".devcontainer.json",
        ".vscode/tasks.json",
        "a.jsonc",
    ];
    let folder = folder(&names.map(|name| (name, loose)));
    assert_eq!(run(&folder, &format!("check {}", names.join(" "))).code, 0);
    assert_eq!(run(folder.path().join(".vscode"), "check tasks.json").code, 0);
    assert_eq!(pipe("check --lang json", loose).code, 1);
    assert_eq!(pipe("check --lang jsonc", "// nothing").code, 0);
    assert_eq!(pipe("check --format json --lang jsonc", "[1,, 2, {,}]").field("column"), [4, 10]);
}

#[test]
fn json_lines_has_one_value_on_each_line() {
    for line_end in ["\n", "\r\n", "\r"] {
        let check = |text: &str| {
            pipe("check --format json --stdin-filename a.ndjson", text.replace('\n', line_end))
        };
        assert_eq!(check("{\"a\": 1}\n\n[2]\n3").code, 0);
        assert_eq!(check("{\"a\": 1\n[2]\n3 4\n5\n").field("line"), [1, 3]);
    }
}

#[test]
fn a_pascal_number_needs_a_space_before_a_word() {
    let program = |sum| format!("program p; begin a := {sum} end.");
    assert_eq!(
        pipe("check --format json --lang pascal", program("42div 4")).field("found"),
        ["42div"]
    );
    assert!(
        pipe("fix --unsafe-fixes --lang pascal", program("42div 4")).stdout.contains("42 div 4")
    );
    assert_eq!(pipe("check --lang pascal", program("1e5 + 1.5e-3 + 42 div 4")).code, 0);
}

#[test]
fn any_spelling_of_a_value_gives_the_same_result() {
    for settings in [
        "version = +1\nrelease = 0x8",
        "version = 0b1\nrelease = 0o10",
        "version = \"1\"\nrelease = \"8\"",
        "'version' = '1'\n\"rel\\u0065ase\" = '''8'''",
        "language = [{ files = [\"\"\"*.java\"\"\"], lang = \"j\\u0061va\", release = +8 }]",
        "[[ 'language' ]]\r\nfiles = ['''\r\n*.java''',]\r\nlang = '''\r\njava'''\r\nrelease = 8",
    ] {
        let output =
            run(folder(&[("onward.toml", settings), ("A.java", "class A { int _; }")]), "check");
        assert_eq!(output.stderr, "No errors in 1 file.\n", "{settings}");
    }
}
