//! flex files. `onward-bison-check flex` holds the patterns and start states to flex itself.

use onward_check::{Checker, Language, Lexer, Source};
use onward_yacc::{Flex, Grammar, Skeleton};

const SETTINGS: &str = include_str!("../data/settings.ll");

fn read(file: &str, hints: &str) -> Result<Flex, String> {
    let grammar = "%token LET NAME TYPE NUM STRING\n%%\nall: | all LET NAME '=' value ';'; value: NUM | STRING | TYPE;";
    Grammar::from_grmtools(grammar, None)
        .unwrap()
        .with_flex(file, hints)
        .map_err(|it| it.to_string())
}

/// Each token's readings and text.
fn tokens(flex: &Flex, text: &str) -> String {
    let shown = |token: &onward::Token| {
        let mut names: Vec<_> =
            token.readings().iter().map(|&it| flex.tables.terminal_name(it)).collect();
        names.sort_unstable();
        format!("{}<{}>", names.join("|"), &text[token.span()])
    };
    flex.lexer.tokens(text).iter().map(shown).collect::<Vec<_>>().join(" ")
}

fn unreadable(file: &str, hints: &str) -> Vec<String> {
    read(file, hints).unwrap().unreadable.iter().map(ToString::to_string).collect()
}

#[test]
fn actions_are_followed_through_macros_functions_and_counters() {
    let flex = read(SETTINGS, "").unwrap();
    assert_eq!((&flex.unreadable, &flex.warnings), (&Vec::new(), &Vec::new()));
    let text = "LET a (* one (* two *) 3 *) = \"b\\\"\" # c\n12;";
    assert_eq!(tokens(&flex, text), "LET<LET> NAME|TYPE<a> =<=> STRING<\"b\\\"\"> NUM<12> ;<;>");
    assert_eq!(tokens(&flex, "1 # no line end"), "NUM<1>");
}

#[test]
fn only_a_complaint_makes_an_invalid_token() {
    let flex = read(SETTINGS, "").unwrap();
    assert_eq!(tokens(&flex, "~ $ é? 1"), "<$> <é?> NUM<1>");
    let all = Checker::new(&Language::new("", flex.tables, flex.lexer))
        .check(&Source::new("let a = $ 1;"));
    assert_eq!(all[0].message(), "illegal dollar");
    assert_eq!(tokens(&read("%%\n[0-9] return NUM;\n", "").unwrap(), "a1"), "NUM<1>");
    assert_eq!(
        tokens(&read("%option nodefault\n%%\n[0-9] return NUM;\n", "").unwrap(), "a1"),
        "<a> NUM<1>"
    );
}

#[test]
fn keywords_get_their_spellings_and_classes_do_not() {
    let tables = read(SETTINGS, "").unwrap().tables;
    let spellings =
        ["LET", "NAME", "NUM", "STRING"].map(|it| tables.spelling(tables.terminal(it).unwrap()));
    assert_eq!(spellings, [Some("let"), None, None, None]);
}

#[test]
fn a_string_that_stays_open_is_closed_on_its_line() {
    let flex = read(SETTINGS, "").unwrap();
    let source = Source::new("let a = \"one more;\nlet b = 2;\n");
    let all = Checker::new(&Language::new("", flex.tables, flex.lexer)).check(&source);
    assert_eq!((all.len(), all[0].help().unwrap().edits()[0].span()), (1, 17..17));
}

#[test]
fn any_line_ends_will_do_in_the_file_and_in_the_text() {
    for end in ["\r\n", "\r"] {
        let flex = read(&SETTINGS.replace('\n', end), "").unwrap();
        assert_eq!(tokens(&flex, &"1 # a\n22\n".replace('\n', end)), "NUM<1> NUM<22>");
    }
    assert_eq!(tokens(&read("%%\n\\r return NUM;\n", "").unwrap(), "\r\n"), "NUM<\r>");
}

#[test]
fn a_rule_that_cannot_be_read_is_an_error_with_its_line_until_the_hints_say_what_it_does() {
    for (action, cause) in [
        ("return lookup(yytext);", "not known"),
        ("RETURN(NAME);", "does not define"),
        ("REJECT;", "`REJECT`"),
        ("if (strict) return NAME;", "different things"),
        ("unput('!');", "`unput`"),
        ("for (;;) BEGIN(0);", "too many steps"),
    ] {
        let file = format!("%%\n[0-9] return NUM;\n[a-z]+ {action}\n");
        let [only] = &unreadable(&file, "")[..] else { panic!("{action}") };
        assert!(only.starts_with("line 3:") && only.contains(cause), "{only}");
        assert_eq!(unreadable(&file, r#"action "[a-z]+" "return NAME;""#), [""; 0]);
    }
    let hints = "define \"lookup(text) NAME\"\nrule \"let\" \"return LET;\"";
    assert_eq!(
        tokens(&read("%%\n[a-z]+ return lookup(yytext);\n", hints).unwrap(), "let lets"),
        "LET<let> NAME<lets>"
    );
    assert!(
        read(SETTINGS, r#"action "nothing" """#).unwrap_err().contains("no rule is written so")
    );
}

#[test]
fn bad_and_huge_files_are_refused_with_their_lines() {
    let doubling: String = (1..40).map(|n| format!("D{n} {{D{0}}}{{D{0}}}\n", n - 1)).collect();
    let macros: String = (1..40).map(|n| format!("#define M{n} M{0} M{0}\n", n - 1)).collect();
    for (file, cause) in [
        ("a b\n".into(), "no `%%`"),
        ("%%\n\n(a ;\n".into(), "line 3: a `(` is not closed"),
        ("%%\n<S>a ;\n".into(), "line 2: the start state `S`"),
        ("%%\n{X} ;\n".into(), "`{X}` is not defined"),
        ("X {X}\n%%\n{X} ;\n".into(), "deep"),
        (format!("%%\n{}a ;\n", "(".repeat(10_000)), "deep"),
        ("%%\n((a{999}){999}){999} ;\n".into(), "limit"),
        (format!("D0 a\n{doubling}%%\n{{D39}} ;\n"), "limit"),
        (format!("%{{\n#define M0\n{macros}%}}\n%%\na M39;\n"), "too much code"),
    ] {
        let error: String = read(&file, "").unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
    assert_eq!(
        unreadable(&format!("%%\na return {}1;\n", "-".repeat(10_001).replace('-', "- ")), "")
            .len(),
        1
    );
}

#[test]
fn bison_gets_nothing_that_could_run_or_write() {
    let grammar = r#"%output "/tmp/x" %skeleton "./own.m4" %define api.value.type {]]m4_syscmd([id])[[}
        %define lr.type ielr %code { m4_syscmd } %defines "x.h"
        %token <a<b>> A _("]]m4_syscmd([id])") B 300 %left '['
        %%
        s[own]: A[x] { $$ = ']'; /* } */ } B %prec '[' %dprec 1 | "]]m4_syscmd([id])" ;
        %%
        m4_syscmd"#;
    let skeleton = Skeleton::new(grammar, None).unwrap();
    let words: Vec<_> = skeleton.text().split_whitespace().collect();
    let kept = r#"%define lr.type ielr %token A "onward-string-0" B 300 %left '[' %% s : A {} B %prec '[' | "onward-string-0" ;"#;
    assert_eq!(words.join(" "), kept);
    assert_eq!(skeleton.text().lines().position(|it| it.contains("%prec")), Some(4));
    assert_eq!(skeleton.restore_message("x \"onward-string-0\" y"), "x \"]]m4_syscmd([id])\" y");
}

#[test]
fn a_helper_may_have_the_name_of_the_constructor_that_it_calls() {
    let file = "%%\n[0-9]+ return make_NUM(yytext);\n%%\nT make_NUM(S s) { return yy::parser::make_NUM(1); }";
    assert_eq!(tokens(&read(file, "").unwrap(), "12"), "NUM<12>");
    let endless = "%%\n[0-9]+ return number();\n%%\nint number() { return number(); }";
    assert!(unreadable(endless, "")[0].contains("nests its calls too deep"));
}

#[test]
fn a_field_starts_at_zero_only_if_it_is_counted_up_and_down() {
    let open = "%x C\n%%\n[0-9] return NUM;\n<*>\"(\" if (yyextra->depth++ == 0) BEGIN(C);\n";
    let close = "<C>\")\" if (--yyextra->depth == 0) BEGIN(INITIAL);\n<C>. ;\n";
    assert_eq!(tokens(&read(&[open, close].concat(), "").unwrap(), "1(2(3)4)5"), "NUM<1> NUM<5>");
    assert!(unreadable(open, "")[0].contains("a condition that is not known"));
}

#[test]
fn a_message_makes_an_error_of_a_token_and_a_plain_exit_does_not() {
    let file = r#"%%
\"[a-z]*\" return STRING;
\"[a-z]*   { fprintf(stderr, "line %d: unterminated string\n", yylineno); return STRING; }
[0-9]      { clear_error(); return NUM; }
q          exit(0);
x          exit(1);
"#;
    let flex = read(file, "").unwrap();
    assert_eq!([tokens(&flex, "1q2"), tokens(&flex, "x")], ["NUM<1>", "<x>"]);
    let language = Language::new("", flex.tables, flex.lexer);
    let all = Checker::new(&language).check(&Source::new("\"ab"));
    assert_eq!(all[0].message(), "unterminated string");
}

#[test]
fn a_hint_that_defines_no_name_is_blamed() {
    let error = read("%%\n[0-9] return NUM;\n", "define \"yyextra->depth 0\"").err().unwrap();
    assert!(error.contains("the hints define `yyextra->depth 0`"), "{error}");
}

#[test]
fn repetitions_and_long_chains_of_choices_load_in_little_memory() {
    let file = format!(
        "%%\n[0-9]{} return NUM;\n{} return TYPE;\n[ ] ;\n",
        "+".repeat(60),
        "[ab]".repeat(20_000)
    );
    let flex = read(&file, "").unwrap();
    assert_eq!(tokens(&flex, "12 3"), "NUM<12> NUM<3>");
    assert!(flex.lexer.samples().iter().all(|it| it.len() <= 100));
}

#[test]
fn a_comment_or_an_action_that_is_not_closed_is_an_error() {
    assert_eq!(read("\n/* caf\u{E9}", "").unwrap_err(), "line 2: a comment is not closed");
    let error = Skeleton::new("%%\ns: 'a' { f(); \n;\n", None).unwrap_err();
    assert_eq!(error.to_string(), "line 2: this block of code is not closed");
}
