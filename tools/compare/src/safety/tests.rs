use std::path::Path;

use onward_check::{Checker, Language, Source};
use onward_languages::{BuiltIn, GrammarFile};

use super::{damaged, rules};
use crate::slips::grammar;

fn corpus(path: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../corpus").join(path)
}

fn read(path: &str) -> String {
    std::fs::read_to_string(corpus(path)).unwrap()
}

fn holds(language: &Language, paths: &[&str]) {
    let texts: Vec<_> = paths.iter().map(|path| read(path)).collect();
    let valid: Vec<_> = texts.iter().map(String::as_str).collect();
    assert!(valid.iter().all(|text| Checker::new(language).check(&Source::new(*text)).is_empty()));
    let broken = damaged(language, &valid, 1500, 21);
    let breaches: Vec<_> = broken.iter().filter_map(|text| rules::breach(language, text)).collect();
    assert!(broken.len() == 3000 && breaches.is_empty(), "{}", breaches.concat());
}

const JAVA: [&str; 3] =
    ["java/valid/Stock.java", "java/valid/Patterns.java", "java/valid/Expressions.java"];

#[test]
fn java() {
    holds(&BuiltIn::Java.language(), &JAVA);
}

#[test]
fn java_with_no_hints() {
    holds(&BuiltIn::Java.language().with_built_in_hints("", ""), &JAVA);
}

#[test]
fn json() {
    holds(&BuiltIn::Json.language(), &["json/valid/library.json"]);
}

#[test]
fn pascal() {
    holds(&BuiltIn::Pascal.language(), &["pascal/valid/everything.pas", "pascal/valid/primes.pas"]);
}

#[test]
fn lua() {
    holds(&grammar("lua.y", Some("lua.l")).unwrap(), &["lua/stock.lua"]);
}

#[test]
fn protocol_buffers() {
    holds(&grammar("proto.lalrpop", None).unwrap(), &["proto/stock.proto"]);
}

#[test]
fn a_language_of_keywords() {
    let language = GrammarFile::new(corpus("cases/blocks/blocks.lalrpop")).language().unwrap();
    holds(&language, &["cases/blocks/missing_end.txt.meant"]);
}

/// Rule 5. Each `;` that is lost gives an error of its own, wherever the placeholder stands.
#[test]
fn one_sign_of_a_dialect_hides_no_other_error() {
    let (language, text) = (BuiltIn::Java.language(), read("java/valid/Stock.java"));
    let lost = ["names.add(name)", "return true", "names.clear()"];
    let broken = lost.iter().fold(text, |text, it| text.replace(&format!("{it};"), it));
    for value in ["null; //", "false;\n        }", "'x'", "250L"] {
        let placeholder = value.replacen(value.split(';').next().unwrap(), "${value}", 1);
        let source = Source::new(broken.replacen(value, &placeholder, 1));
        let diagnostics = Checker::new(&language).check(&source);
        let count = |code| diagnostics.iter().filter(|it| it.code() == code).count();
        assert_eq!((count("not-code"), count("syntax")), (1, 3), "{diagnostics:#?}");
        assert!(Checker::new(&language).mend(source).source().text().contains(&placeholder));
    }
}

/// `end end` at the end of the file parses, but the indentation shows that the blocks end earlier.
#[test]
fn two_lost_ends_get_no_help_that_puts_both_last() {
    let language = grammar("lua.y", Some("lua.l")).unwrap();
    let function = |end: &str| {
        format!(
            "function f(a, b)\n  local t = {{ x = 1, [3] = a }}\n  for k, v in pairs(t) do\n    if v ~= nil then\n      \
             print(k .. tostring(v))\n    else\n      b = function(z) return z - 1 end\n{end}  end\n  \
             while a < 10 do\n    a = a + 1\n  end\n  return t:get(a), b\nend\n"
        )
    };
    let text = function("    end\n").repeat(6) + &function("").repeat(2) + "return f\n";
    let diagnostics = Checker::new(&language).check(&Source::new(text));
    let confidences =
        Vec::from_iter(diagnostics.iter().flat_map(|it| it.fixes()).map(|it| it.confidence()));
    assert!(
        !confidences.is_empty()
            && confidences.iter().all(|&it| it == onward_report::Confidence::Guess)
    );
}
