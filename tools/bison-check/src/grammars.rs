//! Generated bison grammars: small ones full of conflicts, and one as large as any in use.

use rand::prelude::*;

const TOKENS: [&str; 5] = ["'a'", "'b'", "'c'", "'d'", "'e'"];
const NONTERMINALS: [&str; 4] = ["s", "t", "u", "v"];

/// A grammar with random precedences, mid-rule actions, error rules and conflicts.
pub(crate) fn random(rng: &mut StdRng) -> String {
    let kind = ["lalr", "ielr", "canonical-lr"][rng.random_range(0..3)];
    let defaults = ["most", "consistent", "accepting"][rng.random_range(0..3)];
    let mut text = format!("%define lr.type {kind}\n%define lr.default-reduction {defaults}\n");
    for token in TOKENS {
        let directives = ["%token", "%left", "%right", "%nonassoc", "%nonassoc", "%precedence"];
        text += &format!("{} {token}\n", directives[rng.random_range(0..directives.len())]);
    }
    text += "%%\n";
    for (lhs, token) in NONTERMINALS.iter().zip(TOKENS) {
        // One plain rule each, so that there is a sentence.
        text += &format!("{lhs}: {token}");
        for _ in 0..rng.random_range(1..4) {
            text += " |";
            for _ in 0..rng.random_range(0..5) {
                text += " ";
                text += match rng.random_range(0..20) {
                    0 => "error",
                    1 => "{}",
                    2..11 => TOKENS[rng.random_range(0..TOKENS.len())],
                    _ => NONTERMINALS[rng.random_range(0..NONTERMINALS.len())],
                };
            }
        }
        text += ";\n";
    }
    text
}

/// A grammar shaped like SQL's, where hundreds of keywords are also names. That makes rows dense.
pub(crate) fn large() -> String {
    const RESERVED: usize = 100;
    const UNRESERVED: usize = 600;
    const STATEMENTS: usize = 790;
    let mut text = String::from("%token NAME NUMBER\n%left '+'\n%left '*'\n");
    text.extend((0..RESERVED).map(|n| format!("%token R{n}\n")));
    text.extend((0..UNRESERVED).map(|n| format!("%token U{n}\n")));
    text += "%%\nscript: %empty | script statement ';' | script error ';';\nname: NAME | word;\n";
    text += "value: NUMBER | name | value '+' value | value '*' value | '(' value ')';\n";
    text.extend((0..UNRESERVED).map(|n| format!("word: U{n};\n")));
    text.extend((0..STATEMENTS).map(|n| {
        let (verb, object, clause) = (n % RESERVED, n / RESERVED, n * 7 % RESERVED);
        let operand = if n % 2 == 0 { "name" } else { "value" };
        format!("statement: R{verb} U{object} {operand} R{clause} U{clause} '(' NUMBER ')';\n")
    }));
    text
}
