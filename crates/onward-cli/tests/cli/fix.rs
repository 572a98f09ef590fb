//! `onward fix`

use std::fs;

use crate::shared::process::SAVERS;
use crate::{folder, pipe, run};

#[test]
fn without_write_it_prints_a_diff_and_changes_nothing() {
    let folder = folder(&[("a.json", "[\n  1\n  2,\n]")]);
    let output = run(&folder, "fix a.json");
    let diff = "--- a.json\n+++ a.json\n@@ -1,4 +1,4 @@\n [\n-  1\n-  2,\n+  1,\n+  2\n ]\n\\ No newline at end of file\n";
    assert_eq!((output.code, &*output.stdout), (1, diff));
    assert_eq!(fs::read(folder.path().join("a.json")).unwrap(), b"[\n  1\n  2,\n]");
    assert_eq!(pipe("fix --write --lang json", "[1 2]").code, 2);
}

#[test]
fn write_keeps_encoding_and_line_ends() {
    let right =
        "program p;\nbegin\n  if a then\n  begin\n    write('é');\n    write(2)\n  end\nend.\n";
    for save in SAVERS {
        for wrong in [right.replace("');", "')"), right.replace("  end\n", "")] {
            let folder = folder(&[("a.pas", save(&wrong))]);
            assert_eq!(run(&folder, "fix --write --unsafe-fixes").code, 0);
            assert_eq!(fs::read(folder.path().join("a.pas")).unwrap(), save(right));
        }
    }
}

#[test]
fn write_invents_nothing_and_loses_nothing() {
    for text in ["{\"a\": }", "[1, \"an unclosed string, 2]", "[1, text]", "// a comment\n[]"] {
        let folder = folder(&[("a.json", text)]);
        assert_eq!(run(&folder, "fix --write").code, 1, "{text}");
        assert_eq!(fs::read_to_string(folder.path().join("a.json")).unwrap(), text);
    }
}

#[test]
fn not_even_an_unsafe_fix_drops_a_malformed_string() {
    let text =
        "class A {\n    void f() {\n        String s = \"a\\u0022b\";\n        done();\n    }\n}\n";
    let folder = folder(&[("A.java", text)]);
    assert_eq!(run(&folder, "fix --write --unsafe-fixes").code, 1);
    assert_eq!(fs::read_to_string(folder.path().join("A.java")).unwrap(), text);
}
