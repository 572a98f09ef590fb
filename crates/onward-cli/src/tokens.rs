//! `onward check --tokens`: one file, with its tokens from any lexer.

use std::io;
use std::path::Path;

use anyhow::{Context, anyhow, bail, ensure};
use onward_check::Wanted;
use onward_check::stream::{Catalogue, Stream};
use onward_command::parts::{Console, Outcome, Target, counted, quietly, say};
use onward_languages::GrammarFile;
use onward_report::{Format, Writer};

use crate::args::CheckArgs;

pub(crate) fn check(
    console: Console<'_>,
    args: &CheckArgs,
    tokens: &Path,
    grammar: &GrammarFile,
) -> anyhow::Result<Outcome> {
    let file = match &args.common.files.paths[..] {
        [path] if !path.is_dir() => Target::named(path, &args.language.input),
        _ => bail!("--tokens needs one file: the text that the tokens are from"),
    };
    let tokens = Target { path: tokens.into(), is_stdin: tokens == Path::new("-") };
    ensure!(
        !(file.is_stdin && tokens.is_stdin),
        "the text and its tokens cannot both be standard input"
    );
    let mut warnings = Vec::new();
    let catalogue = Catalogue::new(grammar.image(&mut warnings)?);
    warnings.iter().for_each(|it| console.warn(it));

    let read =
        |it: &Target, encoding| it.read(encoding).with_context(|| it.path.display().to_string());
    let (mut stream, lines) =
        (Stream::new(read(&file, args.language.input.encoding)?), read(&tokens, None)?);
    if lines.text().trim().is_empty() && !stream.source(0).text().trim().is_empty() {
        console.warn("the stream has no tokens, so all the text is taken for blanks and comments");
    }
    let lines = lines.text().split(lines.line_end()).flat_map(|it| it.split('\n'));
    for (line, number) in lines.zip(1..).filter(|(line, _)| !line.trim().is_empty()) {
        let name = if tokens.is_stdin { "<stdin>".into() } else { tokens.path.to_string_lossy() };
        stream
            .push_line(&catalogue, line.trim_end_matches('\r'))
            .map_err(|cause| anyhow!(cause))
            .with_context(|| format!("{name}: line {number}"))?;
    }
    let wanted = Wanted {
        advice: !args.common.no_advice,
        max_errors: args.common.max_errors.map_or(usize::MAX, usize::from),
        hidden: !args.common.forget,
        restart: args.restart.into(),
    };
    let diagnostics = stream.finish(&catalogue, None, wanted);
    let diagnostics: Vec<_> = diagnostics.into_iter().map(|it| it.diagnostic).collect();

    let format = Format::from(args.common.format);
    quietly(Writer::new(format, io::stdout()).and_then(|mut writer| {
        writer.write(&format.render(
            &file.path.to_string_lossy(),
            stream.source(0),
            &diagnostics,
            console.color,
        ))?;
        writer.finish()
    }))?;
    if diagnostics.is_empty() {
        say("No errors in 1 file.");
        return Ok(Outcome::Clean);
    }
    say(&format!("{} in 1 file.", counted(diagnostics.len(), "error")));
    Ok(Outcome::SyntaxErrors)
}
