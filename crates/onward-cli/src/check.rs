//! `onward check`

use anyhow::ensure;
use onward_command::parts::{self, Console, Outcome};
use onward_recovery::Method;

use crate::args::{CheckArgs, Restart};
use crate::languages::Languages;
use crate::tokens;

pub(crate) fn run(console: Console<'_>, args: &CheckArgs) -> anyhow::Result<Outcome> {
    if let Some((stream, grammar)) = args.tokens.as_deref().zip(args.language.grammar_file()) {
        return tokens::check(console, args, stream, &grammar.cache(args.language.cache()));
    }
    let languages = languages(args)?.for_files(&args.language)?;
    parts::check(console, &args.common, &args.language.input, &languages, |checker, source| {
        Ok(args.recovery.check(&checker.restart(args.restart.into()), source)?)
    })
}

/// The languages, loaded as the method needs them. If it cannot apply, that is said once here, and
/// not for each file.
fn languages(args: &CheckArgs) -> anyhow::Result<Languages> {
    let Some(method) = args.recovery.0 else { return Languages::new(&args.language, false) };
    ensure!(args.restart == Restart::After, "--restart is for --recovery suffix, not {method}");
    let languages = Languages::new(&args.language, method == Method::ErrorToken)?;
    match languages.given()? {
        Some(language) => method.applies_to(language.tables())?,
        None => ensure!(
            method != Method::ErrorToken,
            "error-token recovery needs a --grammar with `!` or `error` rules; the built-in languages have none"
        ),
    }
    Ok(languages)
}
