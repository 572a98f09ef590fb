//! The command `check`.

use std::io::{self, Write};
use std::sync::Arc;

use onward_check::{Checker, Language};
use onward_report::{Diagnostic, Format, Severity, Source, Writer, printable};
use serde_json::json;

use crate::args::{CheckArgs, InputArgs};
use crate::console::{Console, Outcome, counted, quietly, say};
use crate::files::Target;
use crate::languages::Languages;
use crate::patterns::Here;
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
    if args.list_files {
        quietly(io::stdout().write_all(listing(&run, format).as_bytes()))?;
        return Ok(run.outcome(0));
    }
    let here = Here::default();
    let check = |input: &Target, language: &Language, source: Source| {
        let checker = Checker::new(language).advice(!args.no_advice);
        let checker = checker.forget(args.forget);
        let checker = checker.max_errors(args.max_errors.map_or(usize::MAX, usize::from));
        let mut diagnostics = method(checker.probable(args.probable), &source)?;
        if !diagnostics.is_empty() {
            languages.add_remedies(&here.absolute(&input.path), &mut diagnostics);
        }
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
            0 if run.done == 0 => "No files were checked".into(),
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

/// A line for each file that would be checked, and for each file or folder that is skipped.
fn listing(run: &Run<'_>, format: Format) -> String {
    let taken = run.inputs.iter().map(|(it, language)| (&it.path, Some(language.name()), None));
    let skipped = run.skipped.iter().map(|(path, reason)| (path, None, Some(&**reason)));
    let mut all = Vec::from_iter(taken.chain(skipped));
    all.sort_unstable_by_key(|it| (it.0.as_os_str(), it.1, it.2));
    all.dedup();
    let line = |(path, language, reason): (&std::path::PathBuf, Option<&str>, Option<&str>)| {
        let path = path.to_string_lossy();
        let verdict = reason.map(|it| format!("skipped: {it}"));
        match format {
            Format::Json => {
                format!("{}\n", json!({ "path": path, "language": language, "skipped": reason }))
            }
            _ => {
                let verdict = verdict.as_deref().or(language).unwrap_or_default();
                format!("{}\t{}\n", printable(&path), printable(verdict))
            }
        }
    };
    all.into_iter().map(line).collect()
}
