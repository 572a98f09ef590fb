//! No floods: ten lines of English between two methods are one mistake.

use anyhow::Result;
use onward_check::{Checker, Language};
use onward_report::{Diagnostic, Source};
use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::jdk::Jdk;
use crate::mutants;
use crate::targets::Targets;

const LINES: usize = 10;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// How many files get prose
    #[arg(long, default_value_t = 500)]
    count: usize,
    /// Seeds the choice of files, places and prose
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The least share of files with exactly one diagnostic, in percent
    #[arg(long, default_value_t = 99.0)]
    target: f64,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let mut files = Jdk::find()?.sources()?;
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(arguments.seed);
    files.shuffle(&mut rng);
    let java = onward_java::language();
    let checker = Checker::new(&java).advice(false);

    let mut paragraphs = files.iter().filter_map(|file| prose(&file.text));
    let (mut folded, mut total) = (0, 0);
    for file in &files {
        let Some(&gap) = gaps(&java, &file.text).choose(&mut rng) else { continue };
        let Some(prose) = paragraphs.next().filter(|_| total < arguments.count) else { break };
        let (before, after) = file.text.split_at(gap);
        let diagnostics = checker.check(&Source::new(format!("{before}\n\n{prose}{after}")));
        total += 1;
        match diagnostics.len() {
            1 => folded += 1,
            _ => {
                let messages: Vec<_> = diagnostics.iter().map(Diagnostic::message).collect();
                println!("{}: {messages:#?} for:\n{prose}", file.name);
            }
        }
    }
    let mut targets = Targets::default();
    targets.share("ten lines of English, one diagnostic", folded, total, arguments.target);
    targets.finish()
}

/// The places between two methods of a top-level class, as the JDK lays them out.
fn gaps(java: &Language, text: &str) -> Vec<usize> {
    let lexemes = mutants::lexemes(java, text);
    let is_gap = |pair: &&[std::ops::Range<usize>]| {
        let line = text[pair[1].start..].lines().next().unwrap_or_default();
        let is_method = line.starts_with("public") && line.ends_with(") {");
        text[..pair[0].end].ends_with("\n    }") && is_method
    };
    lexemes.windows(2).filter(is_gap).map(|pair| pair[0].end).collect()
}

/// The first ten lines of a file's documentation comments that are sentences, not markup or code.
fn prose(text: &str) -> Option<String> {
    let lines = text[text.find("/**")?..].lines().filter_map(|line| line.trim().strip_prefix("* "));
    let is_english = |line: &&str| {
        let is_plain = |word: &&str| word.bytes().all(|byte| byte.is_ascii_lowercase());
        line.split_whitespace().filter(is_plain).count() >= 5
            && !line.contains(['@', '<', '{', '}', '=', '*', '&', '/'])
    };
    let lines: Vec<_> = lines.filter(is_english).take(LINES).collect();
    (lines.len() == LINES).then(|| lines.join("\n"))
}
