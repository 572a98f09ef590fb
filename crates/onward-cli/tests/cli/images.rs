//! `onward tables`, images as grammars, and `--tokens`.

use std::fs;

use crate::{folder, run, run_with_input};

const REPORT: &[u8] = include_bytes!("../data/sums.xml");
const SOURCE: &[u8] = include_bytes!("../data/sums.y");
/// Of that grammar with `LEXER` and the hint `name NUMBER "a count"`. It must load for ever.
const STORED: &[u8] = include_bytes!("../data/version-1.onward");
const LEXER: &[u8] = include_bytes!("../data/sums.l");
const FLEX: &[u8] = br#"%option noyywrap
%%
print  return PRINT_P;
[a-z]+ return WORD;
[0-9]+ return NUMBER;
"<="   return LE;
[ \n]
.      return yytext[0];
"#;
const TEXT: &[u8] = b"print 1;\na <= (1 + 2;\nprint 3 4;\n";

#[test]
fn an_image_gives_what_its_grammar_gives() {
    let lalrpop = br#"grammar; pub S: () = ("print" r"[0-9]+" ";")* => ();"#;
    let folder = folder(&[
        ("sums.xml", REPORT),
        ("sums.y", SOURCE),
        ("sums.l", LEXER),
        ("sums.ll", FLEX),
        ("s.lalrpop", lalrpop),
        ("a", TEXT),
    ]);
    for (grammar, stored, later) in [
        ("sums.xml --lexer sums.l", "sums.xml --lexer sums.l", ""),
        ("sums.xml --lexer sums.l", "sums.xml", " --lexer sums.l"),
        ("sums.xml --lexer sums.ll", "sums.xml --lexer sums.ll", ""),
        ("s.lalrpop", "s.lalrpop", ""),
    ] {
        assert_eq!(run(&folder, &format!("tables --grammar {stored} -o g.onward")).code, 0);
        let [direct, by_image] = [grammar, &format!("g.onward{later}")]
            .map(|it| run(&folder, &format!("check --format json --grammar {it} a")));
        assert_eq!(
            (by_image.code, by_image.field("place"), by_image.field("fixes")),
            (1, direct.field("place"), direct.field("fixes"))
        );
    }
    assert!(
        run(&folder, "tables --grammar sums.xml --name mine")
            .stdout
            .contains("const size_t mine_size =")
    );
    assert_eq!(run(&folder, "tables --grammar sums.xml -o sums.y").code, 2);
    assert_eq!(fs::read(folder.path().join("sums.y")).unwrap(), SOURCE);
}

#[test]
fn an_image_of_version_1_loads_whole() {
    let output =
        run(folder(&[("g", STORED), ("a", b"print ;")]), "check --format json --grammar g a");
    assert_eq!(
        output.field("expected"),
        [serde_json::json!(["(", "a count", "a word"])],
        "{}",
        output.stderr
    );
}

#[test]
fn a_foreign_damaged_or_newer_image_is_refused_by_name() {
    let changed = |at: usize| [&STORED[..at], &[STORED[at] + 1], &STORED[at + 1..]].concat();
    for (bytes, cause) in [
        (changed(1), "no table image"),
        (changed(9), "format version 257"),
        (changed(40), "damaged"),
        (STORED[..10].to_vec(), "cut short"),
    ] {
        let output =
            run(folder(&[("g.onward", bytes), ("a", Vec::new())]), "check --grammar g.onward a");
        assert!(output.code == 2 && output.stderr.contains(cause), "{}", output.stderr);
    }
}

fn with_tokens(text: &[u8], tokens: &str) -> crate::Output {
    let folder = folder(&[("sums.xml", REPORT), ("sums.y", SOURCE), ("a", text)]);
    run_with_input(
        folder.path(),
        "check --format json --grammar sums.xml --tokens - a",
        tokens.replace(',', "\t").as_bytes(),
    )
}

#[test]
fn a_token_goes_by_name_alias_or_number_and_may_have_more_readings() {
    let output =
        with_tokens(b"a <= b;", "WORD,0,1\r\n<=,2,4\r\nPRINT_P,5,6,a word\r\n\r\n59,6,-\r\n0,7,7");
    assert_eq!(output.code, 0, "{}{}", output.stdout, output.stderr);
}

#[test]
fn offsets_count_the_bytes_of_the_file_and_spellings_are_learnt() {
    let tokens = "PRINT_P,3,8\nNUMBER,9,10\n';',10,11\nWORD,12,17\nNUMBER,18,19\n;,19,20\n";
    let output = with_tokens(b"\xEF\xBB\xBFprint 1;\npirnt 2;", tokens);
    assert_eq!((output.field("start"), output.field("line")), (vec![18.into()], vec![2.into()]));
    assert_eq!(output.json()[0]["fixes"][0]["message"], "write `print` for `pirnt`");
}

#[test]
fn what_a_catch_all_rule_has_cut_up_is_one_mistake() {
    for (text, tokens, found) in [
        ("print é;", "PRINT_P,0,5\n195,6,7\n169,7,8\n;,8,9", "é"),
        ("print 'a b';", "PRINT_P,0,5\n39,6,7\nWORD,7,8\nWORD,9,10\n39,10,11\n;,11,12", "'a b'"),
    ] {
        assert_eq!(with_tokens(text.as_bytes(), tokens).field("found"), [found]);
    }
    let marked = with_tokens(
        "\u{FEFF}print 1;".as_bytes(),
        "239,0,1\n187,1,2\n191,2,3\nPRINT_P,3,8\nNUMBER,9,10\n;,10,11",
    );
    assert_eq!(marked.field("message"), ["the lexer does not take a byte-order mark"]);
}

#[test]
fn an_error_that_an_earlier_one_hides_is_found_in_a_stream() {
    let tokens = "PRINT_P,0,5\n(,6,7\n(,7,8\n(,8,9\nNUMBER,9,10\nNUMBER,11,12\n),12,13\n\
                  +,13,14\nNUMBER,14,15\n),15,16\n;,16,17";
    assert_eq!(with_tokens(b"print (((1 2)+3);", tokens).field("start"), [11, 16]);
}

#[test]
fn a_token_with_no_end_stops_at_a_comment() {
    let output = with_tokens(
        b"print 1# one\nprint 2;",
        "PRINT_P,0,-\nNUMBER,6,-\nPRINT_P,13,-\nNUMBER,19,-\n;,20,-",
    );
    assert_eq!(output.json()[0]["fixes"][0]["edits"][0]["start"], 7);
}

#[test]
fn a_bad_line_is_refused_with_its_number() {
    for (line, cause) in [
        ("WORD 2 3", "with tabs"),
        ("WOLD,2,3", "no token `WOLD`"),
        ("999,2,3", "no token `999`"),
        ("WORD,two,3", "no byte offset"),
        ("WORD,0,2", "the one before it"),
        ("WORD,2,9", "beyond the text"),
    ] {
        let output = with_tokens(b"a b", &format!("WORD,0,1\n{line}\n"));
        assert!(
            output.code == 2 && output.stderr.contains("line 2: ") && output.stderr.contains(cause),
            "{}",
            output.stderr
        );
    }
}

#[test]
fn a_lalrpop_grammar_with_an_extern_lexer_takes_tokens() {
    let grammar =
        r#"grammar; extern { enum T { "+" => T::Plus, N => T::N } } pub S: () = N ("+" N)* => ();"#;
    let folder = folder(&[("g.lalrpop", grammar), ("a", "1 2"), ("t", "N\t0\t1\nN\t2\t3\n")]);
    assert_eq!(
        run(&folder, "check --format json --grammar g.lalrpop --tokens t a").field("column"),
        [3]
    );
}

#[test]
fn a_name_is_not_deleted_with_a_character_that_may_be_an_operator() {
    let grammar = br#"grammar; pub S: () = (N "=" E ";")* => ();
        E: () = { T => (), E "+" T => (), E "-" T => (), E "*" T => () };
        T: () = { N => (), r"[0-9]+" => () }; N: () = r"[a-z]+" => ();"#;
    let check = |text: &[u8]| {
        let folder = folder(&[("s.lalrpop", &grammar[..]), ("a", text)]);
        run(&folder, "check --format concise --grammar s.lalrpop a").stdout
    };
    let output = check(b"a = 1;\nb = 2;\na = a $ 1;\n");
    assert!(output.starts_with("a:3:7:") && !output.contains("delete `a"), "{output}");
    assert!(check(b"a = 1;\nb = 2;\na = a + $ 1;\n").contains("delete `$`"));
}
