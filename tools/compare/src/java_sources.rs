//! No false error: the JDK's own sources are valid.

use std::time::{Duration, Instant};

use anyhow::Result;
use onward_check::Checker;
use onward_report::Source;

use crate::javac;
use crate::jdk::Jdk;
use crate::targets::Targets;

const ROUNDS: u32 = 5;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Also time Onward and warm javac on one thread, with the files in memory
    #[arg(long)]
    time: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let jdk = Jdk::find()?;
    let files: Vec<_> =
        jdk.sources()?.into_iter().map(|file| (file.name, Source::new(file.text))).collect();
    let java = onward_java::language();
    let checker = Checker::new(&java);

    let mut clean = 0;
    for (name, source) in &files {
        match checker.check(source).first() {
            Some(first) => {
                println!(
                    "{name}:{}: {}",
                    source.position(first.span().start).line,
                    first.message()
                );
            }
            None => clean += 1,
        }
    }
    let mut targets = Targets::default();
    let what = format!("JDK {} files with no diagnostic", jdk.version());
    targets.share(&what, clean, files.len(), 100.0);

    if arguments.time {
        let texts: Vec<_> = files.iter().map(|(_, source)| source.text()).collect();
        let megabytes = texts.iter().map(|text| text.len()).sum::<usize>() as f64 / 1e6;
        let speed = |time: Duration| megabytes / time.as_secs_f64();
        let round = |_| {
            let start = Instant::now();
            files.iter().for_each(|(_, source)| drop(std::hint::black_box(checker.check(source))));
            speed(start.elapsed())
        };
        let ours = (0..ROUNDS).map(round).fold(0.0, f64::max);
        let theirs = speed(javac::warm_time(&jdk, &texts, ROUNDS)?);
        println!("Onward {ours:.0} MB/s, javac {theirs:.0} MB/s: {:.1} times", ours / theirs);
    }
    targets.finish()
}
