//! The promise, on the sentences of published grammars.

use std::fs;
use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use onward::{Sentences, Tables, TerminalId, Token};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::{fetch, scratch};

/// Sentences have up to this many tokens.
const MAX_SIZE: usize = 200;

pub(super) fn run(sentences: usize) -> Result<()> {
    let files = fetch::generated_files()?;
    println!(
        "| File | MB | Read (s) | Start symbols | Most states | Tables (s) | Sentences | Edits reported once |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for file in files {
        let name = file.strip_prefix(scratch::cached("generated"))?.display();
        let clock = Instant::now();
        let rust = fs::read_to_string(&file)?;
        let grammars = onward_lalrpop::read(&rust).with_context(|| name.to_string())?;
        let reading = clock.elapsed().as_secs_f64();

        let (mut building, mut states, mut reported) = (0.0, 0, 0);
        for grammar in &grammars {
            let context = || format!("{} in {name}", grammar.start());
            let clock = Instant::now();
            let tables = grammar.tables().with_context(context)?;
            building += clock.elapsed().as_secs_f64();
            states = states.max(tables.states().len());
            reported += check_sentences(&tables, sentences).with_context(context)?;
        }
        let (size, starts) = (rust.len() as f64 / 1e6, grammars.len());
        let total = starts * sentences;
        println!(
            "| {name} | {size:.1} | {reading:.2} | {starts} | {states} | {building:.2} | {total} | {reported} |"
        );
    }
    println!("\nNo sentence gave a report, and no edit gave two.");
    Ok(())
}

pub(super) fn read(file: &Path) -> Result<()> {
    let name = || file.display().to_string();
    for grammar in
        onward_lalrpop::read(&fs::read_to_string(file).with_context(name)?).with_context(name)?
    {
        println!("{}: {} states", grammar.start(), grammar.tables()?.states().len());
    }
    Ok(())
}

/// Checks `count` sentences, and each after one edit. Returns how many edits gave a report.
fn check_sentences(tables: &Tables, count: usize) -> Result<usize> {
    let (sentences, mut rng) = (Sentences::new(tables), StdRng::seed_from_u64(1));
    let reports = |input: &[TerminalId]| {
        onward::check(tables, input.iter().map(|&terminal| Token::new(terminal, 0..0)))
            .errors()
            .len()
    };
    let show = |input: &[TerminalId]| {
        input.iter().map(|&terminal| tables.terminal_name(terminal)).collect::<Vec<_>>().join(" ")
    };
    let mut reported = 0;
    for index in 0..count {
        let sentence = sentences.generate(index % MAX_SIZE, |n| rng.random_range(0..n));
        let mut input = sentence.context("the grammar has no sentence")?;
        ensure!(reports(&input) == 0, "a report on the sentence {}", show(&input));
        edit(&mut input, tables.terminals().len(), &mut rng);
        let found = reports(&input);
        ensure!(found <= 1, "{found} reports after one edit: {}", show(&input));
        reported += found;
    }
    Ok(reported)
}

/// Inserts, deletes or replaces one token.
fn edit(input: &mut Vec<TerminalId>, terminals: usize, rng: &mut StdRng) {
    let token = (terminals > 1).then(|| TerminalId::new(rng.random_range(1..terminals)));
    let (removed, added) = match rng.random_range(0..3) {
        0 if !input.is_empty() => (1, None),
        1 if !input.is_empty() => (1, token),
        _ => (0, token),
    };
    let at = rng.random_range(0..=input.len() - removed);
    input.splice(at..at + removed, added);
}
