//! `onward check --recovery`

use anyhow::ensure;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use onward_check::{Checker, Diagnostic, Source};
use onward_recovery::{Method, Refusal};

use crate::args::{CheckArgs, Restart};
use crate::languages::Languages;

/// A classical method, or none for Onward's own.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Recovery(Option<Method>);

impl Recovery {
    pub(crate) const DEFAULT: &str = "suffix";

    pub(crate) fn parser() -> impl TypedValueParser<Value = Self> {
        let names = [Self::DEFAULT].into_iter().chain(Method::ALL.iter().map(|it| it.name()));
        PossibleValuesParser::new(names).map(|name| Self(Method::for_name(&name)))
    }

    pub(crate) fn check(
        self,
        checker: &Checker<'_>,
        source: &Source,
    ) -> Result<Vec<Diagnostic>, Refusal> {
        self.0.map_or_else(|| Ok(checker.check(source)), |method| method.check(checker, source))
    }
}

/// The languages, loaded as the method needs them. If it cannot apply, that is said once here, and
/// not for each file.
pub(crate) fn languages(args: &CheckArgs) -> anyhow::Result<Languages> {
    let Some(method) = args.recovery.0 else { return Languages::new(&args.language) };
    ensure!(args.restart == Restart::After, "--restart is for --recovery suffix, not {method}");
    let languages = Languages::load(&args.language, method == Method::ErrorToken)?;
    match &languages {
        Languages::BuiltIn(_, language) | Languages::Grammar(language) => {
            method.applies_to(language.tables())?
        }
        Languages::ByExtension(_) => ensure!(
            method != Method::ErrorToken,
            "error-token recovery needs a --grammar with `!` or `error` rules; the built-in languages have none"
        ),
    }
    Ok(languages)
}
