//! Diagnostics for a recovery method other than the engine's.

use onward::advice::Repair;
use onward::{Symbol, SyntaxError, TerminalId, Token};
use onward_report::{Diagnostic, Fix, Source};

use crate::checker::drop_consequences;
use crate::explain::Input;
use crate::fixes::Fixer;
use crate::{Checker, Finding, Language};

/// An error that another recovery method met, and what it did to go on.
#[derive(Clone, Debug)]
pub struct Recovered {
    error: SyntaxError,
    account: String,
    repair: Option<Repair>,
}

impl Recovered {
    /// `account` says what was done, such as "skipped 3 tokens". A repair becomes the fix, and is
    /// told in its own words if its tokens can be spelled.
    pub fn new(error: SyntaxError, account: impl Into<String>, repair: Option<Repair>) -> Self {
        Self { error, account: account.into(), repair }
    }
}

impl<'l> Checker<'l> {
    /// The language that is checked.
    pub fn language(&self) -> &'l Language {
        self.language
    }

    /// As [`check`](Self::check), but the syntax errors are those that `recover` finds in the
    /// source's tokens, each with a diagnostic of its own. `method` names it in the messages.
    ///
    /// # Errors
    ///
    /// Those of `recover`, which is called only for text that has a syntax error.
    pub fn check_with<E>(
        &self,
        source: &Source,
        method: &str,
        recover: impl FnOnce(&[Token]) -> Result<Vec<Recovered>, E>,
    ) -> Result<Vec<Diagnostic>, E> {
        let (language, mut tokens) = (self.language, Vec::new());
        let mut findings = language.lexer().scan(source.text(), &mut |batch| tokens.extend(batch));
        let report = onward::check(language.tables(), tokens.iter().copied());
        if report.is_valid() || source.looks_binary() {
            return Ok(self.check(source));
        }
        let input = Input { language, source, tokens: tokens.into() };
        let recovered = recover(input.tokens())?;
        drop_consequences(&mut findings, report.errors(), &input);
        let mut diagnostics = self.diagnose(&input, &[], &[], findings);
        let shown = recovered.iter().take(self.max_errors);
        diagnostics.extend(shown.map(|recovered| self.tell(&input, method, recovered)));
        diagnostics.sort_by_key(|diagnostic| diagnostic.span().start);
        diagnostics.truncate(self.max_errors);
        Ok(diagnostics)
    }

    fn tell(&self, input: &Input<'_>, method: &str, recovered: &Recovered) -> Diagnostic {
        let Recovered { error, account, repair } = recovered;
        let fixer = Fixer { language: self.language, source: input.source, tokens: input.tokens() };
        let fix = repair.as_ref().and_then(|repair| fixer.fix(repair));
        let account = fix.as_ref().map_or(account.as_str(), Fix::message);
        let mut finding = input.lexical(error).unwrap_or_else(|| self.complaint(input, error));
        finding.message = format!("{} ({method}: {account})", finding.message);
        input.diagnostic(error, finding).with_fixes(Vec::from_iter(fix.filter(|_| self.advice)))
    }

    fn complaint(&self, input: &Input<'_>, error: &SyntaxError) -> Finding {
        let expected = error.expected();
        // A method that looks ahead may blame a token that fits where it stands.
        let fits = |reading: &TerminalId| expected.contains(reading);
        if error.found().readings().iter().any(fits) {
            let message = format!("{} leads to an error further on", input.found(error));
            return Finding::new("syntax", message, error.span());
        }
        let expected: Vec<_> = expected.iter().copied().map(Symbol::Terminal).collect();
        input.syntactic(error, &self.language.phrases(&expected))
    }
}
