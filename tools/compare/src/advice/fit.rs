//! Fits the weights by which repairs are ranked, and writes them as Rust.

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::Result;
use onward::advice::Weighted;
use rayon::prelude::*;

use super::examples::examples;
use super::regression::{self, Prior};
use crate::slips::{Subject, SubjectName};

/// Generated slips say too little of these, or something false. Hints and lexers are written for other
/// mistakes. The generator seldom writes another language's marks, and never invents a stray word,
/// cuts a file short, drops both braces, or makes one slip many times over. The number of
/// arguments decides few slips, but is then the only evidence. Few files can be cut to a line or two.
const UNFITTED: [&str; 21] = [
    "GrowthInTinyFile",
    "RunsOn",
    "Arguments",
    "TurnedRound",
    "SeparatesNothing",
    "Lookalike",
    "Synonym",
    "Hyphen",
    "UnknownName",
    "PatternLength",
    "Pattern",
    "CostlyPattern",
    "PlainPattern",
    "CostlyPlainPattern",
    "PatternCost",
    "Rewrite",
    "DoubtfulRewrite",
    "CutShort",
    "WrappedLines",
    "FallsAlike",
    "ClosesNothing",
];
/// How far a weight is expected to lie from its prior. Those for a role beside a gap are many, and
/// are held closer, so that they carry over to other languages.
const SPREAD: f64 = 1.0;
const LAYOUT_SPREAD: f64 = 0.3;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Ordinary slips for each subject. Half as many more are in shortened files
    #[arg(long, default_value_t = 1500)]
    count: usize,
    /// Seeds the choice of files and slips
    #[arg(long, default_value_t = 7)]
    seed: u64,
    /// Fit without this subject, to see how well the weights carry over to it
    #[arg(long, value_name = "SUBJECT")]
    without: Vec<SubjectName>,
    /// The file to write
    #[arg(default_value = "crates/onward/src/advice/ranking/weights.rs")]
    output: PathBuf,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let mut subjects = Vec::new();
    for (name, seed) in SubjectName::ALL.into_iter().zip(arguments.seed..) {
        // JSON has few kinds of slip, and would otherwise have a third of the say.
        let is_json = matches!(name, SubjectName::Json | SubjectName::JsonBare);
        if !arguments.without.contains(&name) {
            subjects.push((
                Subject::load(name)?,
                arguments.count / if is_json { 3 } else { 1 },
                seed,
            ));
        }
    }
    let each = subjects.into_par_iter().with_max_len(1).map(|(subject, count, seed)| {
        let mut all = examples(&subject, count, seed)?;
        all.extend(examples(&subject.shortened(), count / 2, seed)?);
        Ok(all)
    });
    let all: Vec<_> = each.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
    let features = onward::advice::features();
    let prior = |Weighted { name, prior: mean, .. }: &Weighted| {
        let spread = if name.contains(',') { LAYOUT_SPREAD } else { SPREAD };
        Prior {
            mean: f64::from(*mean),
            spread: if UNFITTED.contains(&name.as_str()) { 0.0 } else { spread },
        }
    };
    let (weights, loss) = regression::fit(&all, &features.iter().map(prior).collect::<Vec<_>>());

    let mut text = format!(
        "//! The weight of each feature, in nats. Written by `onward-compare fit`.\n\n\
         #[rustfmt::skip]\n#[allow(clippy::approx_constant)]\npub(super) static WEIGHTS: [f32; {}] = [\n",
        weights.len()
    );
    for (Weighted { name, .. }, weight) in features.iter().zip(weights) {
        writeln!(text, "    {weight:6.2}, // {name}")?;
    }
    std::fs::write(&arguments.output, text + "];\n")?;
    println!(
        "{} weights from {} errors, with a loss of {loss:.3} nats each",
        features.len(),
        all.len()
    );
    Ok(())
}
