//! Speed and memory, as ratios from one run. Use a release build and a quiet machine.

mod advice;
mod cpu;
mod editor;
mod grammars;
mod growth;
mod keys;
mod process;
mod rounds;
mod whole_process;

use std::path::PathBuf;

use anyhow::Result;

pub(crate) use self::grammars::validate_json;
use self::process::Program;
use crate::jdk::Jdk;
use crate::targets::Targets;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The `onward` program
    #[arg(long, default_value = "target/release/onward")]
    onward: PathBuf,
    /// A build of an earlier commit: 0bc550f for the targets of `advice`, and 249f406 for that of lrlex lexers
    #[arg(long, value_name = "PROGRAM")]
    earlier: Option<PathBuf>,
    /// The grammar for the time to start with cached tables
    #[arg(long, value_name = "FILE", default_value = "grammars/pascal/pascal.lalrpop")]
    grammar: PathBuf,
    /// Measure only this part
    #[arg(long)]
    only: Option<Part>,
    /// Rounds over the JDK's sources, for Onward and for each peer
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Take only every Nth of those files, for a quick trial. javac then has less to warm up on
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    sample: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Part {
    /// The JDK's sources in memory, without the peers
    Alone,
    /// The JDK's sources, in memory and as a whole process, beside the peers
    Peers,
    /// JSON beside serde_json, a lrlex lexer beside an earlier build, and the start with cached tables
    Grammars,
    /// Ten times the input, for each of some hard kinds
    Growth,
    /// Ten times the slips, for `onward fix`
    Fixing,
    /// Broken files, beside tree-sitter and an earlier build
    Advice,
    /// The language server, from an edit to its diagnostics
    Editor,
    /// The language server, after a run of keys in a large document
    Keys,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let wants = |part| arguments.only.is_none_or(|only| only == part);
    let onward = || Program::at(&arguments.onward);
    let mut targets = Targets::default();
    if wants(Part::Alone) || wants(Part::Peers) {
        let (jdk, rounds) = (Jdk::find()?, arguments.rounds);
        let files: Vec<_> = jdk.sources()?.into_iter().step_by(arguments.sample as usize).collect();
        if wants(Part::Peers) {
            let onward = onward()?;
            let tree = whole_process::Tree::write(&onward, &files)?;
            cpu::beside_peers(&jdk, &files, &tree, rounds, &mut targets)?;
            tree.by_the_clock(rounds, &mut targets)?;
        } else {
            cpu::alone(&files, rounds, &mut targets)?;
        }
    }
    if wants(Part::Grammars) {
        let onward = onward()?;
        grammars::json(&onward, arguments.rounds, &mut targets)?;
        grammars::start_up(&arguments.onward, &arguments.grammar, &mut targets)?;
        if let Some(earlier) = &arguments.earlier {
            grammars::lrlex(&Program::at(earlier)?, &onward, arguments.rounds, &mut targets)?;
        }
    }
    if wants(Part::Growth) {
        growth::run(&onward()?, &mut targets)?;
    }
    if wants(Part::Fixing) {
        advice::fixing(&onward()?, arguments.rounds, &mut targets)?;
    }
    if wants(Part::Editor) {
        editor::run(&arguments.onward, &mut targets)?;
    }
    if wants(Part::Keys) {
        keys::run(&arguments.onward, &mut targets)?;
    }
    if wants(Part::Advice) {
        let earlier = arguments.earlier.as_deref().map(Program::at).transpose()?;
        advice::on_broken_files(earlier.as_ref(), &onward()?, arguments.rounds, &mut targets)?;
    }
    targets.finish()
}
