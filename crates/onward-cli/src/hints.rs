//! `onward hints`

use std::fmt::Write as _;
use std::io::{self, Write};

use anyhow::{Context, Result, ensure};
use onward::advice::Adviser;
use onward::{Symbol, Tables};
use onward_check::{Checker, Language, Source};
use onward_command::parts::{Console, Languages as _, Outcome, Target, counted, quietly, say};
use onward_report::printable;

use crate::args::HintsArgs;
use crate::languages::Languages;

/// A pattern starts with at most this many symbols before the offending token.
const MAX_SYMBOLS: usize = 3;
/// A longer text makes a poor example.
const MAX_EXAMPLE: usize = 1_000;
const MESSAGE: &str = "\"say here what is wrong\"";

pub(crate) fn run(console: Console<'_>, args: &HintsArgs) -> Result<Outcome> {
    let languages = Languages::new(&args.language, false)?;
    let input = args.file.as_ref().map(|file| Target::named(file, &args.language.input));
    let language = match &input {
        Some(input) => languages.of(&input.path)?,
        None => languages
            .given()?
            .context("add --grammar or --lang, to tell whose examples to check")?,
    };
    languages.warnings(&[]).iter().for_each(|it| console.warn(it));
    let (text, outcome) = match input {
        Some(input) => {
            let entries =
                input.read(args.language.input.encoding).and_then(|it| entries_for(&language, &it));
            (entries.with_context(|| input.path.display().to_string())?, Outcome::Clean)
        }
        None => check_examples(&language)?,
    };
    quietly(io::stdout().write_all(text.as_bytes())).map(|()| outcome)
}

/// What went wrong with each example that fails.
fn check_examples(language: &Language) -> Result<(String, Outcome)> {
    let (examples, mut text, mut failed) = (language.hints().examples(), String::new(), 0);
    for example in examples {
        let all = Checker::new(language).check(&Source::new(&*example.text));
        if matches!(&all[..], [only] if only.message() == example.message) {
            continue;
        }
        failed += 1;
        writeln!(text, "The example on line {} of the hints fails.", example.line)?;
        writeln!(text, "  wanted: {}", printable(&example.message))?;
        for diagnostic in &all {
            let help =
                diagnostic.help().map(|it| format!(" (help: {})", it.offer())).unwrap_or_default();
            writeln!(text, "     got: {}{}", printable(diagnostic.message()), printable(&help))?;
        }
        text += if all.is_empty() { "     got: no error, since the text is valid\n" } else { "" };
    }
    match examples.len() {
        0 => say("The hints have no examples."),
        all if failed == 0 => say(&format!("{} passed.", counted(all, "example"))),
        all => say(&format!("{failed} of {} failed.", counted(all, "example"))),
    }
    Ok((text, if failed == 0 { Outcome::Clean } else { Outcome::SyntaxErrors }))
}

/// A `mistake` that matches the first error of `source`, and the `example` that tests it.
fn entries_for(language: &Language, source: &Source) -> Result<String> {
    let (tables, tokens) = (language.tables(), language.lexer().tokens(source.text()));
    let report = onward::check(tables, tokens.iter().copied());
    let error = report.errors().first().context("this text has no syntax error to describe")?;
    let read = Adviser::new(tables, language.guide(), &tokens, source.text()).symbols_before(error);
    let mut words: Vec<_> =
        read.iter().rev().take(MAX_SYMBOLS).map_while(|&it| word(tables, it)).collect();
    words.reverse();
    if let Some(kind) = error.found().kind().filter(|_| !error.is_at_end()) {
        let offending = word(tables, Symbol::Terminal(kind));
        words.extend([
            "^".into(),
            offending.context("give the offending token a name in the grammar")?,
        ]);
    }
    ensure!(!words.is_empty(), "no symbol of the grammar stands at this error");

    let (place, mut text) = (source.position(error.span().start), String::new());
    writeln!(text, "# For the error at {}:{}", place.line, place.column)?;
    writeln!(text, "mistake {}\n    {MESSAGE}", words.join(" "))?;
    if source.text().len() > MAX_EXAMPLE || Checker::new(language).check(source).len() > 1 {
        return Ok(
            text + "# Cut the file down to a few lines with one mistake, to get an example too.\n"
        );
    }
    let lines = source.text().lines().flat_map(|line| line.split('\r'));
    let lines: Vec<_> = lines.map(|line| in_quotes(&line.replace('\t', "    "))).collect();
    Ok(text + &format!("example\n    {}\n    => {MESSAGE}\n", lines.join("\n    ")))
}

/// What a hints file calls `symbol`, unless it is a helper that the generator has made.
fn word(tables: &Tables, symbol: Symbol) -> Option<String> {
    let name = tables.symbol_name(symbol);
    let stem = name.split('<').next().filter(|_| name.ends_with('>')).unwrap_or(name);
    let is_plain = !stem.is_empty() && stem.chars().all(|c| c.is_alphanumeric() || c == '_');
    match symbol {
        Symbol::Terminal(terminal) => match tables.spelling(terminal) {
            Some(spelling) if !spelling.contains(char::is_control) => Some(in_quotes(spelling)),
            _ if is_plain => Some(name.into()),
            _ => alias(tables, symbol)
                .or_else(|| Some(in_quotes(name)).filter(|_| !name.contains(char::is_control))),
        },
        Symbol::Nonterminal(_) => is_plain.then(|| stem.into()),
    }
}

/// A rule that is nothing but `symbol`, as `Name` often is for a regex.
fn alias(tables: &Tables, symbol: Symbol) -> Option<String> {
    let is_alias =
        |it: &_| matches!(*tables.alternatives(*it), [only] if tables.rhs(only) == [symbol]);
    tables.nonterminals().filter(is_alias).find_map(|it| word(tables, Symbol::Nonterminal(it)))
}

fn in_quotes(text: &str) -> String {
    format!("\"{}\"", printable(text).replace('\\', "\\\\").replace('"', "\\\""))
}
