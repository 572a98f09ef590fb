//! Grammars go through the real lalrpop, and come out with the right tables, names and lexer.

use onward::{Tables, Token};
use onward_lalrpop::{ErrorKind, Grammar, generate};

fn only(text: &str) -> Grammar {
    let [grammar] = generate(text).unwrap().try_into().unwrap();
    grammar
}

/// How many errors there are in `sentence`, a list of terminal names.
fn errors(tables: &Tables, sentence: &str) -> usize {
    let names = sentence.split_whitespace().enumerate();
    let tokens = names.map(|(at, name)| Token::new(tables.terminal(name).unwrap(), at..at + 1));
    onward::check(tables, tokens).errors().len()
}

fn assert_spellings(grammar: &Grammar, expected: &[(&str, Option<&str>)]) {
    let tables = grammar.tables().unwrap();
    for &(name, spelling) in expected {
        let terminal = tables.terminal(name).expect(name);
        assert_eq!(tables.spelling(terminal), spelling, "{name}");
    }
}

#[test]
fn each_pub_symbol_has_its_own_tables() {
    let grammars = generate(
        r#"grammar<'a, T>(__seen: &'a mut T) where T: Clone;
        pub Sum: () = { "n" => (), Sum "+" "n" =>? Ok(()) };
        pub(crate) List: () = Separated<Sum, ","> => ();
        #[inline] Separated<X, S>: () = (X S)* X? => ();"#,
    )
    .unwrap();
    let starts: Vec<_> = grammars.iter().map(Grammar::start).collect();
    assert_eq!(starts, ["List", "Sum"]);
    let [list, sum] = [0, 1].map(|index| grammars[index].tables().unwrap());
    assert_eq!(errors(&list, "n + n , n ,"), 0);
    assert_eq!(errors(&list, "n + + n , , n"), 2);
    assert_eq!(errors(&sum, "n + n"), 0);
    assert_eq!(errors(&sum, "n , n"), 1);
}

#[test]
fn error_rules_vanish() {
    let grammar = only(r#"grammar; pub S: () = { "a" "b" => (), ! "c" => (), "a" ! => () };"#);
    let tables = grammar.tables().unwrap();
    assert_eq!(tables.terminal("error"), None);
    assert_eq!(errors(&tables, "a b"), 0);
    assert_eq!(errors(&tables, "c"), 1);
    assert_eq!(errors(&tables, "a"), 1);
}

#[test]
fn the_smallest_grammars_work() {
    let one_terminal = only(r#"grammar; pub S: () = "a" => ();"#);
    assert_eq!(errors(&one_terminal.tables().unwrap(), "a"), 0);
    let none = only("grammar; pub S: () = => ();");
    assert_eq!(errors(&none.tables().unwrap(), ""), 0);
}

#[test]
fn a_nonterminal_may_lose_all_its_rules() {
    let text = r#"grammar; pub S: () = { "a" => (), "b" X => () };
        X: () = { #[cfg(feature = "x")] "x" => () };"#;
    let tables = only(text).tables().unwrap();
    assert_eq!((errors(&tables, "a"), errors(&tables, "b")), (0, 1));
}

#[test]
fn a_terminal_may_be_declared_twice() {
    let tokens = r#""a" => T::A, "a" => T::A, B => T::B"#;
    let text = format!(r#"grammar; extern {{ enum T {{ {tokens} }} }} pub S: () = "a" B => ();"#);
    assert_eq!(errors(&only(&text).tables().unwrap(), "a B"), 0);
}

#[test]
fn names_may_hold_anything() {
    let grammar = only(
        r##"grammar;
        pub S: () = Two<" = "> Two<"\""> "=>" "," "\\" "//" `a " b` r#"x"+"# => ();
        Two<X>: () = X X => ();
        `a " b`: () = "\n" => ();"##,
    );
    let literals = [" = ", "\"", "=>", ",", "\\", "//", "\n"];
    assert_spellings(&grammar, &literals.map(|name| (name, Some(name))));
    assert_spellings(&grammar, &[(r##"r#"x"+"#"##, None)]);
}

#[test]
fn the_built_in_lexer_decides_spellings() {
    let grammar = only(
        r#"grammar;
        match { r"(?i)skip" => "skip", r"(?i)end" => "END", "Set" => SET, r"\[|\(\." => "[" }
        else { r"[0-9]+" => "number", r"[a-z]+" => "word", r"<|>" => "order", "SET" }
        pub S: () = "skip" "END" SET "[" "number" "word" "order" "SET" => ();"#,
    );
    let expected = [
        ("skip", Some("skip")),
        ("END", Some("END")),
        ("SET", Some("Set")),
        ("\"SET\"", Some("SET")),
        ("[", Some("[")),
        ("number", None),
        ("word", None),
        ("order", None),
    ];
    assert_spellings(&grammar, &expected);
    assert_spellings(&grammar.with_spelling("order", "<"), &[("order", Some("<"))]);
}

#[test]
fn extern_spellings_are_guessed() {
    let grammar = |tokens: &str| {
        only(&format!(r#"grammar; extern {{ enum T {{ {tokens} }} }} pub S: () = "if" ";" => ();"#))
    };
    let plain = grammar(
        r#""if" => T::If, ";" => T::Semi, "name" => T::Name(<String>), INDENT => T::Indent,
        "identifier" => T::Id, "string literal" => T::Text"#,
    );
    assert!(plain.lexer_rules().is_none());
    assert_spellings(&plain, &[("if", Some("if")), (";", Some(";"))]);
    let classes = ["name", "INDENT", "identifier", "string literal"];
    assert_spellings(&plain, &classes.map(|name| (name, None)));

    let spanned = grammar(r#""if" => T::If(<Span>), ";" => T::Semi(<Span>)"#);
    assert_spellings(&spanned, &[("if", Some("if")), (";", Some(";"))]);
}

#[test]
fn lexer_rules_come_weakest_first() {
    let grammar = only(
        r#"grammar; match { "x" } else { r"[a-z]+" => WORD } else { r" +" => {} }
        pub S: () = "x" WORD => ();"#,
    );
    let tables = grammar.tables().unwrap();
    let expected = [
        (" +".to_owned(), None),
        ("[a-z]+".to_owned(), tables.terminal("WORD")),
        ("x".to_owned(), tables.terminal("x")),
    ];
    assert_eq!(grammar.lexer_rules().unwrap(), expected);
}

#[test]
fn recursive_ascent_is_switched_off() {
    let grammar = only(
        "\u{feff}// grammar\ruse a::b; /* /* */ grammar */ #[LALR] #[ recursive_ascent ]\r\n\
        grammar; pub S: () = \"#[recursive_ascent]\" => ();",
    );
    assert_eq!(errors(&grammar.tables().unwrap(), "#[recursive_ascent]"), 0);
}

#[test]
fn a_faulty_grammar_is_an_error() {
    let conflict = r#"grammar; pub E: () = { "n" => (), E "+" E => () };"#;
    for text in ["", "grammar;", "grammar; pub S = Missing;", conflict] {
        assert_eq!(generate(text).unwrap_err().kind(), ErrorKind::Grammar);
    }
}
