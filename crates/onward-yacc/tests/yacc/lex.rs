//! The lexer against lrlex itself, and where it goes beyond lrlex.

use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::{LexError, Lexeme, Lexer as _};
use onward::{Tables, Token};
use onward_check::Lexer;
use onward_yacc::{Grammar, LrlexLexer};
use rand::prelude::*;

/// Lazy and ordered patterns, look-around, and start states of both kinds.
const RULES: &str = r#"
%x COMMENT
%s LOUD
%%
if\b "A"
a|ab "B"
[a-zé]+ "C"
"(\\.|[^"\\\n])*" "D"
/\*.*?\*/ ;
^#.*?$ ;
[/*] "E"
\{ <+COMMENT>;
<COMMENT>\{ <+COMMENT>;
<COMMENT>\} <-COMMENT>"F"
<COMMENT>[^{}] ;
! <LOUD>;
<LOUD>\? <INITIAL>"G"
<LOUD,INITIAL>\} <-LOUD>;
\s* ;
"#;

fn grammar() -> Grammar {
    Grammar::from_grmtools("%%\nS: 'A' 'B' 'C' 'D' 'E' 'F' 'G';", None).unwrap()
}

fn lexer(rules: &str) -> (Tables, LrlexLexer) {
    grammar().with_lexer(rules).unwrap()
}

#[test]
fn tokens_are_those_of_lrlex_up_to_its_first_error() {
    let long = "b ".repeat(40);
    let pieces = [
        "if", "IF", "a", "b", "é", " ", "\n", "\"", "\\\"", "/*", "*/", "/", "#", "{", "}", "!",
        "?", &long,
    ];
    let mut rng = StdRng::seed_from_u64(1);
    for section in ["", "%grmtools{case_insensitive, !dot_matches_new_line}"] {
        let rules = format!("{section}{RULES}");
        let (tables, ours) = lexer(&rules);
        let theirs = LRNonStreamingLexerDef::<DefaultLexerTypes>::from_str(&rules).unwrap();
        for _ in 0..3000 {
            let count = rng.random_range(0..24);
            let text: String = (0..count).map(|_| *pieces.choose(&mut rng).unwrap()).collect();
            let expected = theirs.lexer(&text);
            let expected = expected.iter().map(|lexeme| match lexeme {
                Ok(lexeme) => {
                    let name = theirs.get_rule_by_id(lexeme.tok_id()).name();
                    (lexeme.span().start(), name.map(|name| (name, lexeme.span().end())))
                }
                Err(error) => (error.span().start(), None),
            });
            let mut tokens = ours.tokens(&text);
            if let Some(invalid) = tokens.iter().position(Token::is_invalid) {
                tokens.truncate(invalid + 1);
            }
            let found = tokens.iter().map(|token| {
                let span = token.span();
                (span.start, token.kind().map(|kind| (tables.terminal_name(kind), span.end)))
            });
            assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>(), "{text:?}");
        }
    }
}

#[test]
fn scanning_goes_on_after_an_error() {
    let text = "b @€@ b \"open string\nb ! @ ? @";
    let tokens = lexer(RULES).1.tokens(text);
    let pieces = |invalid| tokens.iter().filter(move |token| token.is_invalid() == invalid);
    let texts = |invalid| pieces(invalid).map(|token| &text[token.span()]).collect::<Vec<_>>();
    assert_eq!(texts(true), ["@€@", "\"open string", "@", "@"]);
    assert_eq!(texts(false), ["b", "b", "b", "?"]);
}

#[test]
fn a_string_with_a_bad_escape_is_one_error() {
    let (_, lexer) = lexer("%%\n\"([a-z ]|\\\\n)*\" 'A'\n[a-z]+ 'B'\n");
    let spans: Vec<_> = lexer.tokens(r#""a\q b"c"#).iter().map(Token::span).collect();
    assert_eq!(spans, [0..7, 7..8]);
}

/// Each `/*` makes a rule read to the end. Quadratic, this would take hours.
#[test]
fn unclosed_comments_are_read_once() {
    assert_eq!(lexer(RULES).1.tokens(&"/* ".repeat(500_000)).len(), 1_000_000);
}

#[test]
fn a_pattern_too_large_for_an_automaton_still_matches() {
    let (_, lexer) = lexer("%%\n[ab]*a[ab]{20} 'A'\n");
    let text = format!("ba{}", "b".repeat(21));
    let spans: Vec<_> = lexer.tokens(&text).iter().map(Token::span).collect();
    assert_eq!(spans, [0..22, 22..23]);
}

#[test]
fn rules_with_one_text_give_spellings() {
    let (tables, _) =
        lexer("%%\nif\\b 'A'\n[Dd][Oo] 'B'\n(?i)Ask 'C'\n\\+\\+ 'D'\n[ab] 'E'\nx? 'F'\n");
    let spellings: Vec<_> = tables.terminals().skip(1).map(|t| tables.spelling(t)).collect();
    assert_eq!(spellings, [Some("if"), Some("do"), Some("ask"), Some("++"), None, None, None]);
}

#[test]
fn files_that_cannot_be_used_are_refused_with_the_cause() {
    let refusal = |rules| grammar().with_lexer(rules).unwrap_err().to_string();
    assert_eq!(
        refusal("%grmtools{octal}\n%%\na 'A'\nb 'BEE'\nc 'C'\nd 'D'\ne 'E'\nf 'EFF'\ng 'G'"),
        "line 4: the lexer names tokens that the grammar lacks: `BEE`, `EFF`; \
         the grammar's tokens with no rule are `B`, `F`"
    );
    for flex in ["%{\n#include <x.h>\n%}\n%%\n", "%%\n[0-9]+ { return NUM; }\n"] {
        assert!(refusal(flex).contains("it looks like a flex file"), "{flex}");
    }
    assert!(refusal("%%\n\n( 'A'").starts_with("line 3: lrlex cannot read the file: Invalid reg"));
    assert!(refusal("").contains("ends prematurely"));
}
