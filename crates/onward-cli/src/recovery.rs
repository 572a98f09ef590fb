//! `onward check --recovery`

use clap::builder::{PossibleValuesParser, TypedValueParser};
use onward_check::{Checker, Diagnostic, Source};
use onward_recovery::{Method, Refusal};

/// A classical method, or none for Onward's own.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Recovery(pub(crate) Option<Method>);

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
