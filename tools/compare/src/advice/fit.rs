//! Fits the weights by which repairs are ranked, and writes them as Rust.

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::Result;

use super::examples::examples;
use super::regression::{self, Prior};
use crate::slips::{Subject, SubjectName};

/// Generated slips say too little of these: hints and lexers are written for other mistakes, and no
/// file is cut short.
const UNFITTED: [&str; 5] = ["Pattern", "CostlyPattern", "Rewrite", "DoubtfulRewrite", "CutShort"];
/// How far a weight is expected to lie from its prior. Those for a role beside a gap are many, and
/// are held closer, so that they carry over to other languages.
const SPREAD: f64 = 1.0;
const LAYOUT_SPREAD: f64 = 0.3;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Ordinary slips for each subject
    #[arg(long, default_value_t = 2000)]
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
    let mut all = Vec::new();
    for (name, seed) in SubjectName::ALL.into_iter().zip(arguments.seed..) {
        if !arguments.without.contains(&name) {
            // JSON has few kinds of slip, and would otherwise have a third of the say.
            let is_json = matches!(name, SubjectName::Json | SubjectName::JsonBare);
            all.extend(examples(
                &Subject::load(name)?,
                arguments.count / if is_json { 3 } else { 1 },
                seed,
            )?);
        }
    }
    let features = onward::advice::features();
    let prior = |(name, mean): &(String, f32)| {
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
    for ((name, _), weight) in features.iter().zip(weights) {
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
