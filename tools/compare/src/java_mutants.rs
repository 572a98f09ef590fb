//! One report for one mistake, and a report for each of three.

use anyhow::Result;
use onward_check::{Checker, Language};
use onward_report::{Diagnostic, Source};

use crate::jdk::Jdk;
use crate::mutants::{self, Edit, Mutant, Shape};
use crate::targets::Targets;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Mutants with one edit. Half as many have three
    #[arg(long, default_value_t = 2000)]
    count: usize,
    /// Seeds the choice of files and edits
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// List each mutant whose diagnostics are not as many as its edits
    #[arg(long)]
    list: bool,
}

/// What Onward says of a mutant.
struct Outcome {
    /// The engine's errors, before any folding and without the checks beside the grammar.
    errors: usize,
    diagnostics: usize,
    /// The edits that have a diagnostic of their own.
    found: usize,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    let jdk = Jdk::find()?;
    let files = jdk.sources()?;
    let java = onward_java::language();
    let outcomes = |shape, count| -> Result<Vec<Outcome>> {
        let mutants = mutants::generate(&jdk, &files, shape, count, arguments.seed)?;
        Ok(mutants.iter().map(|mutant| outcome(&java, mutant, arguments.list)).collect())
    };
    let mut targets = Targets::default();

    let one = outcomes(Shape::One, arguments.count)?;
    let count = |holds: fn(&&Outcome) -> bool| one.iter().filter(holds).count();
    targets.share("one edit, rejected", count(|it| it.diagnostics > 0), one.len(), 99.5);
    targets.share(
        "one edit, exactly one diagnostic",
        count(|it| it.diagnostics == 1),
        one.len(),
        99.5,
    );
    targets.share("one edit, no second engine error", count(|it| it.errors <= 1), one.len(), 100.0);

    let three = outcomes(Shape::ThreeApart, arguments.count / 2)?;
    let found = three.iter().map(|it| it.found).sum();
    targets.share("three edits apart, found", found, 3 * three.len(), 97.0);
    let kept = three.iter().filter(|it| it.errors <= 3).count();
    targets.share("three edits apart, no fourth engine error", kept, three.len(), 100.0);
    targets.finish()
}

fn outcome(java: &Language, mutant: &Mutant<'_>, list: bool) -> Outcome {
    let source = Source::new(mutant.text.as_str());
    let diagnostics = Checker::new(java).advice(false).check(&source);
    let errors = onward::check(java.tables(), java.lexer().tokens(&mutant.text)).errors().len();
    let found = found(java, mutant, &diagnostics);
    if list && (diagnostics.len() != mutant.edits.len() || found != mutant.edits.len()) {
        println!("{}", mutant.describe());
        for diagnostic in &diagnostics {
            let line = source.position(diagnostic.span().start).line;
            println!("    line {line}: {}", diagnostic.message());
        }
    }
    Outcome { errors, diagnostics: diagnostics.len(), found }
}

/// How many edits have a diagnostic between themselves and the next edit. Each stretch begins two
/// lexemes early, since a diagnostic may point at what the edit has made wrong.
fn found(java: &Language, mutant: &Mutant<'_>, diagnostics: &[Diagnostic]) -> usize {
    let lexemes = mutants::lexemes(java, &mutant.text);
    let start = |edit: &Edit| {
        let before = lexemes.partition_point(|span| span.start < edit.place.start);
        before.checked_sub(2).map_or(0, |early| lexemes[early].start)
    };
    let starts: Vec<_> = mutant.edits.iter().map(start).chain([usize::MAX]).collect();
    let is_found = |stretch: &&[usize]| {
        diagnostics.iter().any(|it| (stretch[0]..stretch[1]).contains(&it.span().start))
    };
    starts.windows(2).filter(is_found).count()
}
