//! The command `check`.

use std::io;
use std::sync::Arc;

use onward_check::{Checker, Language};
use onward_report::{Diagnostic, Format, Severity, Source, Writer};

use crate::args::{CheckArgs, InputArgs};
use crate::console::{Console, Outcome, counted, quietly, say};
use crate::files::Target;
use crate::languages::Languages;
use crate::run::Run;

/// `method` gets the diagnostics of one file from a checker that the flags have set up.
pub fn run(
    console: Console<'_>,
    args: &CheckArgs,
    input: &InputArgs,
    languages: &Arc<dyn Languages>,
    method: impl Fn(Checker<'_>, &Source) -> anyhow::Result<Vec<Diagnostic>> + Sync,
) -> anyhow::Result<Outcome> {
    let (format, color) = (Format::from(args.format), console.color);
    let mut run = Run::new(console, &args.files, input, languages)?;
    let check = |input: &Target, language: &Language, source: Source| {
        let checker = Checker::new(language).advice(!args.no_advice);
        let checker = checker.forget(args.forget);
        let checker = checker.max_errors(args.max_errors.map_or(usize::MAX, usize::from));
        let diagnostics = method(checker.probable(args.probable), &source)?;
        let warnings = diagnostics.iter().filter(|it| it.severity() == Severity::Probable).count();
        let render = || format.render(&input.path.to_string_lossy(), &source, &diagnostics, color);
        Ok((!diagnostics.is_empty()).then(|| (diagnostics.len() - warnings, warnings, render())))
    };
    let (mut errors, mut probable, mut broken) = (0, 0, 0);
    let written = Writer::new(format, io::stdout()).and_then(|mut writer| {
        run.for_each(check, |(count, warnings, text)| {
            (errors, probable, broken) = (errors + count, probable + warnings, broken + 1);
            writer.write(&text)
        })?;
        run.troubles.iter().for_each(|trouble| writer.trouble(trouble));
        writer.finish()
    });
    if written.is_ok() {
        let files = counted(run.done, "file");
        let mut summary = match errors {
            0 => format!("No errors in {files}"),
            _ if broken == run.done => format!("{} in {files}", counted(errors, "error")),
            _ => format!("{} in {broken} of {files}", counted(errors, "error")),
        };
        if probable > 0 {
            summary += &format!(", and {}", counted(probable, "probable one"));
        }
        if !run.troubles.is_empty() {
            summary += &format!("; {} could not be checked", counted(run.troubles.len(), "path"));
        }
        say(&format!("{summary}."));
    }
    quietly(written)?;
    Ok(run.outcome(errors))
}
