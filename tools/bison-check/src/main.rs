//! Checks the bison importer against the C parsers that bison generates. The same for the
//! flex reader and flex's scanners. Needs `bison`, `flex` and `cc`.

mod grammars;
mod lexers;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use onward::{Sentences, Tables, Token};
use onward_yacc::Grammar;
use rand::prelude::*;

#[derive(Parser)]
#[command(about)]
enum Task {
    /// Compare the verdict and first error with those of bison's C parser on random inputs
    Agree {
        /// Inputs for the statement grammar, and as many again shared among the random grammars
        #[arg(long, default_value_t = 100_000)]
        inputs: usize,
        /// How many random grammars to try
        #[arg(long, default_value_t = 100)]
        grammars: usize,
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
    /// Compare the tokens with those of flex's scanners, on random lexers and inputs
    Flex {
        /// Inputs, shared among the lexers
        #[arg(long, default_value_t = 100_000)]
        inputs: usize,
        #[arg(long, default_value_t = 100)]
        lexers: usize,
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
    /// Print a grammar of more than 6,000 states
    LargeGrammar,
    /// Read a report, and print its size and the time taken
    Read { report: PathBuf },
}

fn main() -> Result<()> {
    match Task::parse() {
        Task::Agree { inputs, grammars, seed } => agree(inputs, grammars, seed)?,
        Task::LargeGrammar => print!("{}", grammars::large()),
        Task::Flex { inputs, lexers, seed } => lexers::agree(inputs, lexers, seed)?,
        Task::Read { report } => {
            let started = Instant::now();
            let xml = fs::read_to_string(&report).with_context(|| report.display().to_string())?;
            let states = Grammar::from_bison_xml(&xml, None)?.tables()?.states().len();
            let (megabytes, seconds) = (xml.len() / 1_000_000, started.elapsed().as_secs_f64());
            println!("{states} states, {megabytes} MB, {seconds:.2} s");
        }
    }
    Ok(())
}

fn agree(inputs: usize, grammars: usize, seed: u64) -> Result<()> {
    let (folder, rng) = (tempfile::tempdir()?, &mut StdRng::seed_from_u64(seed));
    let folder = folder.path();
    fs::write(folder.join("driver.c"), include_str!("driver.c"))?;
    run(folder, "cc", "-Wall -Wextra -Werror -pedantic -c driver.c")?;

    let grammar = generate(folder, include_str!("statements.y"))?;
    let valid = compare(folder, &grammar, &grammar.tables()?, inputs, rng)?;
    println!("statement grammar: {inputs} inputs agree, {valid} of them valid");

    let (each, mut compared, mut valid) = (inputs.div_ceil(grammars.max(1)), 0, 0);
    while compared < grammars {
        let source = grammars::random(rng);
        let grammar = generate(folder, &source)?;
        let tables = match grammar.tables() {
            // Resolved conflicts can make a parser that hangs, which cannot be compared.
            Err(error) if error.to_string().ends_with("for ever") => continue,
            tables => tables.context(source.clone())?,
        };
        valid += compare(folder, &grammar, &tables, each, rng).context(source)?;
        compared += 1;
    }
    println!("{grammars} random grammars: {} inputs agree, {valid} of them valid", each * grammars);
    Ok(())
}

/// Has bison write `parser.c` and its report, and reads the report.
fn generate(folder: &Path, source: &str) -> Result<Grammar> {
    let prologue = "%code { int yylex(void); void yyerror(const char *); }\n";
    fs::write(folder.join("parser.y"), format!("{prologue}{source}"))?;
    run(folder, "bison", "-Wnone --xml=parser.xml -o parser.c parser.y")?;
    Ok(Grammar::from_bison_xml(&fs::read_to_string(folder.join("parser.xml"))?, None)?)
}

/// Fails on the first input that the two judge differently. Returns how many were valid.
fn compare(
    folder: &Path,
    grammar: &Grammar,
    tables: &Tables,
    count: usize,
    rng: &mut StdRng,
) -> Result<usize> {
    let terminal = |c: char| grammar.terminal(&format!("'{c}'"));
    let alphabet: Vec<_> = ('!'..='~').filter_map(|c| Some((c, terminal(c)?))).collect();
    let sentences = Sentences::new(tables);
    let random_input = |_| {
        let size = rng.random_range(0..40);
        let sentence = sentences.generate(size, |n| rng.random_range(0..n)).unwrap_or_default();
        let spelled = sentence.iter().map(|&t| alphabet.iter().find(|entry| entry.1 == t));
        let mut input: Vec<_> = spelled.flatten().copied().collect();
        for _ in 0..[0, 0, 1, 1, 2, 20][rng.random_range(0..6)] {
            let start = rng.random_range(0..=input.len());
            let end = input.len().min(start + rng.random_range(0..2));
            input.splice(start..end, alphabet.choose(rng).copied().filter(|_| rng.random()));
        }
        input
    };
    let inputs: Vec<_> = (0..count).map(random_input).collect();
    let text = |input: &[(char, _)]| input.iter().map(|entry| entry.0).chain(['\n']).collect();
    let lines: Vec<String> = inputs.iter().map(|input| text(input)).collect();
    fs::write(folder.join("inputs"), lines.concat())?;

    run(folder, "cc", "-o parser parser.c driver.o")?;
    let output =
        Command::new(folder.join("parser")).stdin(File::open(folder.join("inputs"))?).output()?;
    let answers = String::from_utf8(output.stdout)?;
    ensure!(answers.lines().count() == count, "the C parser did not answer for each input");
    for ((input, line), theirs) in inputs.iter().zip(&lines).zip(answers.lines()) {
        let report = onward::check(tables, input.iter().map(|entry| Token::new(entry.1, 0..0)));
        let ours = report.errors().first().map_or("ok".into(), |error| error.index().to_string());
        ensure!(ours == theirs, "on {line:?} bison says {theirs} and Onward says {ours}");
    }
    Ok(answers.lines().filter(|&answer| answer == "ok").count())
}

fn run(folder: &Path, program: &str, arguments: &str) -> Result<()> {
    let status = Command::new(program).args(arguments.split(' ')).current_dir(folder).status();
    ensure!(status.with_context(|| format!("cannot run {program}"))?.success(), "{program} failed");
    Ok(())
}
