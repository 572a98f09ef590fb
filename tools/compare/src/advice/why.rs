//! Shows why a fix came first: each candidate for a file's errors, with its evidence.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Context, Result};
use onward_check::{Source, fitting};
use onward_languages::{BuiltIn, GrammarFile};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Broken files
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Their grammar, as for `onward check` [default: by each file's extension]
    #[arg(long, value_name = "FILE")]
    grammar: Option<PathBuf>,
    /// The lrlex file for a .y or .xml grammar
    #[arg(long, value_name = "FILE", requires = "grammar")]
    lexer: Option<PathBuf>,
    /// How many errors of each file
    #[arg(long, default_value_t = 1)]
    errors: usize,
    /// How many candidates for each
    #[arg(long, default_value_t = 4)]
    candidates: usize,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let features = onward::advice::features();
    for path in &arguments.files {
        let language = match &arguments.grammar {
            Some(grammar) => GrammarFile::new(grammar).lexer(arguments.lexer.clone()).language()?,
            None => BuiltIn::for_path(path).context("name the file's --grammar")?.language(),
        };
        let source = Source::decode(std::fs::read(path)?, None);
        for entries in fitting::candidates(&language, &source, arguments.errors) {
            println!("{}", path.display());
            let shown = entries.iter().take(arguments.candidates.min(entries.len() - 1));
            for (fix, terms) in shown.chain(entries.last()) {
                let mut nats = BTreeMap::new();
                for &(index, value) in terms {
                    *nats.entry(&*features[index].name).or_insert(0.0) +=
                        value * features[index].weight;
                }
                let what = fix.as_ref().map_or("none of these".into(), |fix| {
                    let place = source.position(fix.edits()[0].span().start);
                    format!("{}:{} {}", place.line, place.column, fix.message())
                });
                let telling = nats.iter().filter(|(_, nats)| f32::abs(**nats) >= 0.25);
                let telling: String =
                    telling.map(|(name, nats)| format!(" {name} {nats:.1}")).collect();
                println!("  {:5.1} {what}:{telling}", nats.values().sum::<f32>());
            }
        }
    }
    Ok(())
}
