//! How good the first fix is, on files that the statistics have not seen.

use anyhow::Result;
use onward_check::{Checker, Language};
use onward_report::{Fix, Source};

use crate::java_statistics::is_for_training;
use crate::javac;
use crate::jdk::Jdk;
use crate::mutants::{self, Mutant, Shape};
use crate::targets::{Targets, share};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Mutants with one edit. Half as many lack a `}`
    #[arg(long, default_value_t = 2000)]
    count: usize,
    /// Seeds the choice of files and edits
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// List each mutant whose first fix falls short
    #[arg(long)]
    list: bool,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let (jdk, java) = (Jdk::find()?, onward_java::language());
    let mut files = jdk.sources()?;
    files.retain(|file| !is_for_training(file));
    let mut targets = Targets::default();
    let note = |what: &str, mutant: &Mutant<'_>, fix: &Option<Fix>| {
        if arguments.list {
            let line = fix.as_ref().map(|fix| line_of(mutant, fix.edits()[0].span().start));
            println!(
                "{what}: {}: {:?} on line {line:?}",
                mutant.describe(),
                fix.as_ref().map(Fix::message)
            );
        }
    };

    let one = mutants::generate(&jdk, &files, Shape::One, arguments.count, arguments.seed)?;
    let (mut parsing, mut restored) = (Vec::new(), 0);
    for mutant in &one {
        let (source, fix) = (Source::new(&*mutant.text), first_fix(&java, mutant));
        let fixed = fix.as_ref().and_then(|fix| source.edited(fix.edits()));
        match fixed.filter(|fixed| Checker::new(&java).advice(false).check(fixed).is_empty()) {
            None => note("does not parse", mutant, &fix),
            Some(fixed) => {
                let is_restored =
                    kinds(&java, fixed.text()).eq(kinds(&java, &mutant.original.text));
                restored += usize::from(is_restored);
                if !is_restored {
                    note("not restored", mutant, &fix);
                }
                parsing.push(fixed);
            }
        }
    }
    targets.share("one edit, the first fix makes the file parse", parsing.len(), one.len(), 97.0);
    let verdicts = javac::errors(&jdk, &parsing.iter().map(Source::text).collect::<Vec<_>>())?;
    println!(
        "    and javac's parser agrees: {}",
        share(verdicts.iter().filter(|errors| errors.is_empty()).count(), one.len())
    );
    targets.share("one edit, the first fix restores the token kinds", restored, one.len(), 81.0);

    let braces =
        mutants::generate(&jdk, &files, Shape::MissingBrace, arguments.count / 2, arguments.seed)?;
    let is_near = |mutant: &&Mutant<'_>| {
        let fix = first_fix(&java, mutant);
        let truth = line_of(mutant, mutant.edits[0].place.start);
        let is_near = fix
            .as_ref()
            .is_some_and(|fix| line_of(mutant, fix.edits()[0].span().start).abs_diff(truth) <= 2);
        if !is_near {
            note("too far", mutant, &fix);
        }
        is_near
    };
    targets.share(
        "one `}` deleted, the first fix is within two lines",
        braces.iter().filter(is_near).count(),
        braces.len(),
        90.0,
    );
    targets.finish()
}

fn first_fix(java: &Language, mutant: &Mutant<'_>) -> Option<Fix> {
    Checker::new(java)
        .max_errors(1)
        .check(&Source::new(&*mutant.text))
        .first()?
        .fixes()
        .first()
        .cloned()
}

fn line_of(mutant: &Mutant<'_>, offset: usize) -> usize {
    1 + mutant.text[..offset].matches('\n').count()
}

fn kinds(java: &Language, text: &str) -> impl Iterator<Item = Option<onward::TerminalId>> {
    java.lexer().tokens(text).into_iter().map(|token| token.kind())
}
