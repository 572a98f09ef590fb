//! Fills in `template.txt`, the Rust that is added to a parser's module.

use super::tokens;
use crate::Grammar;
use crate::read::File;
use crate::read::signature::Signature;

/// Rust with `$holes$`. It must compile in every edition and beside any `use` of the grammar's,
/// so each name that it binds starts with lalrpop's prefix, written `__`.
const TEMPLATE: &str = include_str!("template.txt");

/// An expression in the template's form, which several of its methods need. A function of its own
/// would have to repeat the grammar's generics, and could not always infer them.
const GLUE: &str = include_str!("glue.txt");

/// A closure that gives the text of a token, if that has `Display`.
const SHOW: &str = "|__token| { use self::__onward::glue::probes::*; (&&&self::__onward::glue::Probe(__token)).onward_message() }";

/// How the two kinds of lexer differ: the last parameter of `parse` is text or a token stream.
struct LexerKind {
    /// An extra type parameter of `parse_all`, and its name.
    generic: (&'static str, &'static str),
    /// What `parse_all` takes in place of that parameter.
    parameter: &'static str,
    /// From that, an argument for `parse` or `check`.
    argument: &'static str,
    /// Checks `__input`, and keeps its tokens on `__tape` if that is one.
    check: &'static str,
    /// Checks `__source`, and keeps its tokens.
    record: &'static str,
    /// The tokens of `__input`.
    tokens: &'static str,
    /// The text that is checked, if it is known.
    text: &'static str,
    /// Makes a token for `__column`.
    make: &'static str,
}

const TEXT: LexerKind = LexerKind {
    generic: ("", ""),
    parameter: "__source: &'input str",
    argument: "__source",
    check: "read_text(__input, |__rest| self.builder.matcher(__rest), \
        |__at| __lalrpop_util::ParseError::InvalidToken { location: __at }, __options, __tape)",
    record: "record_text(__source, |__rest| self.builder.matcher(__rest), &__makers, __options)",
    tokens: "self.builder.matcher(__input)",
    text: "__source",
    make: "__glue.placeholder(__column, &[$samples$], |__rest| self.builder.matcher(__rest), __options)",
};

const TOKENS: LexerKind = LexerKind {
    generic: ("__LEXER: FnMut() -> __TOKENS", "__LEXER"),
    parameter: "mut __source: __LEXER",
    argument: "__source()",
    check: "read_tokens($tokens$, $show$, __options, __tape)",
    record: "record_tokens(|| { let __input = __source(); $tokens$ }, $show$, &__makers, __options)",
    tokens: "__input.into_iter().map(|__item| __ToTriple::to_triple(__item))",
    text: "\"\"",
    make: "Some(match __column { $arms$_ => return None })",
};

pub(super) fn addition(file: &File<'_>, grammar: &Grammar, signature: &Signature<'_>) -> String {
    let prefixed = |code: &str| code.replace("__", file.prefix);
    let input = if file.lexer.is_some() { TEXT } else { TOKENS };
    let Signature { generics, parameters, location, token, error, .. } = signature;
    let (last, own) = parameters.split_last().expect("a signature has an input");
    let types = generics.iter().filter(|generic| !generic.starts_with('\''));

    let value = |hole: &str| match hole {
        "start" => grammar.start.clone(),
        "visibility" => signature.visibility.to_owned(),
        "generics" => list(generics),
        "type_names" => list(types.clone().map(|generic| name(generic))),
        "parameters" => list(own),
        "arguments" => list(own.iter().map(|parameter| name(parameter))),
        "bounds" => list(&signature.bounds),
        "input_type" => last[name(last).len()..].trim_start_matches([':', ' ']).to_owned(),
        "source_generic" => prefixed(input.generic.0),
        "source_type_name" => prefixed(input.generic.1),
        "source_parameter" => prefixed(input.parameter),
        "source_argument" => prefixed(input.argument),
        "tokens" => prefixed(input.tokens),
        "show" => prefixed(SHOW),
        "samples" => list(tokens::samples(grammar).iter().map(|it| format!("&{it:?}"))),
        "arms" => tokens::arms(grammar, &prefixed("self::__onward::glue::probes::Fit::fit")),
        "machine" => list(signature.fields.iter().map(|&field| {
            if field == name(last) {
                format!("{field}: {}", prefixed(input.text))
            } else {
                field.to_owned()
            }
        })),
        "location" => (*location).to_owned(),
        "token" => (*token).to_owned(),
        "types" => format!("{location}, {token}, {error}"),
        "success" => signature.success.to_owned(),
        "column" => signature.column.replacen("(token,", &prefixed("(__token,"), 1),
        "Eof" => if file.minor_version < 20 { "EOF" } else { "Eof" }.to_owned(),
        "terminals" => list(grammar.terminal_entries().iter().map(|it| format!("{it:?}"))),
        "repeated" => format!("{:?}", grammar.repeated),
        "productions" => list(grammar.production_entries().iter().map(|it| format!("{it:?}"))),
        "gotos" => list(
            grammar.goto_entries().iter().map(|(a, b, edges)| format!("({a}, {b}, &{edges:?})")),
        ),
        _ => unreachable!("the template has no hole called {hole}"),
    };
    let template = TEMPLATE.replace("$glue$", GLUE.trim_end()).replace("$make$", input.make);
    let template = template.replace("$check$", input.check).replace("$record$", input.record);
    let pieces = template.split('$').enumerate();
    pieces
        .map(|(index, piece)| if index % 2 == 0 { prefixed(piece) } else { value(piece) })
        .collect()
}

/// Each item with a comma after it.
fn list(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    items.into_iter().map(|item| format!("{}, ", item.as_ref())).collect()
}

/// What a parameter or a type parameter declares.
fn name(declaration: &str) -> &str {
    declaration.split(':').next().unwrap_or(declaration)
}
