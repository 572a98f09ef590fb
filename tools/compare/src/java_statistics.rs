//! Counts which kinds of token follow which, for ranking Java's fixes.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::PathBuf;

use anyhow::Result;
use onward::TerminalId;

use crate::jdk::{JavaFile, Jdk};

/// A longer file counts only up to here, so that generated tables do not drown the rest.
const TOKENS_PER_FILE: usize = 4000;
/// A count below this is added to that of a shorter context.
const RARE: u32 = 6;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The file to write
    #[arg(default_value = "grammars/java/statistics.hints")]
    output: PathBuf,
}

/// The statistics come from the modules `jdk.*`. Fixes are scored on the others.
pub(crate) fn is_for_training(file: &JavaFile) -> bool {
    file.name.starts_with("jdk.")
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let (java, files) = (onward_java::language(), Jdk::find()?.sources()?);
    let mut counts: BTreeMap<Vec<TerminalId>, u32> = BTreeMap::new();
    for file in files.iter().filter(|file| is_for_training(file)) {
        let tokens = java.lexer().tokens(&file.text);
        let kinds = tokens.iter().filter_map(onward::Token::kind).chain([TerminalId::END]);
        let kinds: Vec<_> =
            [TerminalId::END; 3].into_iter().chain(kinds).take(TOKENS_PER_FILE).collect();
        for gram in kinds.windows(4) {
            *counts.entry(gram.to_vec()).or_default() += 1;
        }
    }
    for len in [4, 3] {
        let is_rare = |gram: &Vec<_>, count: &u32| gram.len() == len && *count < RARE;
        let (rare, common): (BTreeMap<_, _>, _) =
            counts.into_iter().partition(|(gram, count)| is_rare(gram, count));
        counts = common;
        for (gram, count) in rare {
            *counts.entry(gram[1..].to_vec()).or_default() += count;
        }
    }

    let name = |terminal| format!("\"{}\"", java.tables().terminal_name(terminal));
    let mut lines: BTreeMap<&[TerminalId], String> = BTreeMap::new();
    for (gram, count) in &counts {
        let (context, next) = gram.split_at(gram.len() - 1);
        write!(lines.entry(context).or_default(), " {} {count}", name(next[0]))?;
    }
    let mut text = String::from(
        "# Token statistics of the JDK's jdk.* modules, written by `onward-compare java-statistics`.\n",
    );
    for (context, followers) in &lines {
        writeln!(
            text,
            "after {} :{followers}",
            context.iter().copied().map(name).collect::<Vec<_>>().join(" ")
        )?;
    }
    std::fs::write(&arguments.output, text)?;
    println!("{} counts in {} contexts", counts.len(), lines.len());
    Ok(())
}
