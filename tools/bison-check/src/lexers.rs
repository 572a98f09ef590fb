//! Random flex files, read by Onward and compiled by flex.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};
use onward_check::Lexer;
use rand::prelude::*;

use crate::{generate, run};

const GRAMMAR: &str =
    "%token T0 T1 T2 T3 T4 T5\n%%\ns: %empty | s t; t: T0 | T1 | T2 | T3 | T4 | T5 | 'a' | 'b';\n";
const HEAD: &str = r#"%option noyywrap stack
%s IN
%x EX OTHER
LETTER [a-c]
PAIR {LETTER}{2}|1
%{
enum { T0 = 258, T1, T2, T3, T4, T5 };
static int depth, saved;
#define GIVE(n) return T##n
#define ENTER(state) do { depth++; yy_push_state(state); } while (0)
#define ECHO
static int line_end(void);
%}
"#;
/// For each input, which ends with a NUL, it prints the number and the end of each token.
const TAIL: &str = r#"%%
static int line_end(void) {
    int c;
    while ((c = input()) == 'a') continue;
    if (c == 'b') return T1;
    if (c != 0) unput(c);
    return T0;
}
int main(void) {
    char *text = NULL;
    size_t room;
    int token, len;
    while ((len = getdelim(&text, &room, 0, stdin) - 1) >= 0) {
        yy_scan_bytes(text, len);
        while ((token = yylex()) > 0) {
            long end = yy_c_buf_p - YY_CURRENT_BUFFER->yy_ch_buf;
            printf("%d:%ld ", token, end < len ? end : len);
        }
        puts("");
        yylex_destroy();
        depth = saved = 0;
    }
}
"#;
const STATES: [&str; 4] = ["INITIAL", "IN", "EX", "OTHER"];
const ATOMS: [&str; 16] = [
    "a",
    "b",
    "c",
    "A",
    "1",
    r"\n",
    "\" \"",
    "\"ab\"",
    "[ab]",
    r"[^a\n]",
    "[[:alpha:]]",
    "[a-c]{-}[b]",
    ".",
    r"\x61",
    "{LETTER}",
    "{PAIR}",
];

fn pick<'a>(rng: &mut StdRng, all: &[&'a str]) -> &'a str {
    all[rng.random_range(0..all.len())]
}

fn pattern(rng: &mut StdRng, depth: usize) -> String {
    let part = |rng: &mut StdRng| match rng.random_range(0..if depth == 0 { 1 } else { 12 }) {
        1 => format!("({}|{})", pattern(rng, depth - 1), pattern(rng, depth - 1)),
        2 => format!("(?{}:{})", pick(rng, &["i", "s", "-i"]), pattern(rng, depth - 1)),
        3 | 4 => format!(
            "({}){}",
            pattern(rng, depth - 1),
            pick(rng, &["*", "+", "?", "{2}", "{1,2}", "{2,}"])
        ),
        _ => pick(rng, &ATOMS).into(),
    };
    (0..rng.random_range(1..=2)).map(|_| part(rng)).collect()
}

fn action(rng: &mut StdRng) -> String {
    let (number, state) = (rng.random_range(0..6), pick(rng, &STATES));
    match rng.random_range(0..12) {
        0 => ";".into(),
        1 => format!("BEGIN {state};"),
        2 => format!("{{ BEGIN({state}); /* }} */\n  GIVE({number}); }}"),
        3 => format!("{{ ENTER({state}); return T{number}; }}"),
        4 => "{ if (depth > 0) { --depth; yy_pop_state(); } else return T5; }".into(),
        5 => format!("{{ saved = YY_START; BEGIN({state}); }}"),
        6 => "BEGIN(saved);".into(),
        7 => "return yyleng > 1 ? T2 : yytext[0] == 'a' ? yytext[0] : T3;".into(),
        _ => format!("return T{number};"),
    }
}

fn rule(rng: &mut StdRng) -> String {
    // flex gives no defined result if the head and the tail of a trailing context both vary in length.
    let (first, rest) = (pick(rng, &["a", "[bc]", "\" \""]), pattern(rng, 2));
    match rng.random_range(0..14) {
        0 => format!("^{rest} {}", action(rng)),
        1 => format!("{first}{rest}$ {}", action(rng)),
        2 => format!("{first}/{rest} {}", action(rng)),
        3 => format!("{first}{rest}/{} {}", pick(rng, &["b", "[a1]c"]), action(rng)),
        4 => format!("{rest} |\n{} {}", pattern(rng, 2), action(rng)),
        5 => "[ab]+c { yyless(1); return T4; }".into(),
        6 => "c1/a*[^a] return line_end();".into(),
        _ => format!("{rest} {}", action(rng)),
    }
}

fn lexer(rng: &mut StdRng) -> String {
    let mut text = format!("{}{HEAD}%%\n", pick(rng, &["", "", "%option case-insensitive\n"]));
    for _ in 0..rng.random_range(4..14) {
        text += &match rng.random_range(0..6) {
            0 => format!("<{}>{{\n{}\n  {}\n}}\n", pick(rng, &STATES), rule(rng), rule(rng)),
            1 | 2 => format!("<{}>{}\n", pick(rng, &["*", "EX", "IN,OTHER", "INITIAL"]), rule(rng)),
            _ => rule(rng) + "\n",
        };
    }
    text += pick(rng, &["", "<EX><<EOF>> { BEGIN(INITIAL); return T0; }\n"]);
    text += pick(
        rng,
        &["", "<<EOF>> { if (depth == 0) yyterminate(); depth--; yy_pop_state(); return T1; }\n"],
    );
    text + TAIL
}

pub(crate) fn agree(inputs: usize, lexers: usize, seed: u64) -> Result<()> {
    let (mut rng, folder) = (StdRng::seed_from_u64(seed), tempfile::tempdir()?);
    let (grammar, mut count) = (generate(folder.path(), GRAMMAR)?, 0);
    let numbers: Vec<_> =
        grammar.token_names().iter().map(|it| it.numbers.unwrap_or_default().0).collect();
    for _ in 0..lexers {
        let source = lexer(&mut rng);
        fs::write(folder.path().join("lexer.l"), &source)?;
        run(folder.path(), "flex", "-w -o lexer.c lexer.l")?;
        run(folder.path(), "cc", "-w -o lexer lexer.c")?;
        let flex = grammar.with_flex(&source, "")?;
        ensure!(flex.unreadable.is_empty(), "{:?} in\n{source}", flex.unreadable);

        let mut text = || -> String {
            (0..rng.random_range(0..30))
                .map(|_| pick(&mut rng, &["a", "a", "b", "b", "c", "A", "B", "1", " ", "\n"]))
                .collect()
        };
        let texts: Vec<_> = (0..inputs / lexers).map(|_| text()).collect();
        let path = folder.path().join("inputs");
        fs::write(&path, texts.join("\0") + "\0")?;
        let theirs =
            Command::new(folder.path().join("lexer")).stdin(fs::File::open(path)?).output()?;
        let theirs = String::from_utf8(theirs.stdout)?;
        ensure!(theirs.lines().count() == texts.len(), "flex's scanner has failed:\n{source}");
        for (text, theirs) in texts.iter().zip(theirs.lines()) {
            let tokens = flex.lexer.tokens(text);
            let shown = |it: &onward::Token| {
                format!(
                    "{}:{} ",
                    it.kind().map_or(0, |kind| numbers[kind.index() - 1]),
                    it.span().end
                )
            };
            let ours: String = tokens.iter().map(shown).collect();
            ensure!(
                ours == theirs,
                "for {text:?} flex gives\n{theirs}\nand Onward\n{ours}\nwith\n{source}"
            );
            count += tokens.len();
        }
    }
    println!("{lexers} lexers agree on {inputs} inputs, with {count} tokens");
    Ok(())
}
