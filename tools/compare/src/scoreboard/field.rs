//! The contestants. Each is timed on one thread, from the text in memory to its reports.

use std::hint::black_box;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use onward::advice::{Advice, Adviser, Guide, Piece};
use onward::{Hints, Report, Tables, Token};
use onward_check::{Checker, Language};
use onward_recovery::Method;

use super::case::{Answer, Case, settle};
use super::score::Score;
use super::subject::Subject;
use crate::cpct::Cpct;
use crate::javac::{self, Timed};
use crate::{ecj, treesitter};

pub(super) const ONWARD: &str = "Onward";
pub(super) const ONWARD_PLAIN: &str = "Onward, no advice";
pub(super) const CPCT: &str = "CPCT+";

/// Rounds over a workload before a JVM is timed on it.
const WARM_UP: u32 = 3;

pub(super) struct Field<'a> {
    subject: &'a Subject,
    language: &'a Language,
    error_rules: Option<(&'a Tables, Guide)>,
    cpct: Option<Cpct>,
}

impl<'a> Field<'a> {
    pub(super) fn new(subject: &'a Subject) -> Self {
        let language = &subject.language;
        // What is prepared once for a language is timed for no contestant.
        language.guide();
        let error_rules = subject.with_error_rules.as_ref();
        let error_rules =
            error_rules.map(|tables| (tables, Guide::new(tables, Hints::new(tables))));
        let cpct =
            faithful_cpct(subject).inspect_err(|error| eprintln!("{CPCT} is left out: {error}"));
        Self { subject, language, error_rules, cpct: cpct.ok() }
    }

    pub(super) fn scores(&self, cases: &[Case<'_>]) -> Result<Vec<(String, Score)>> {
        let mut rows = Vec::new();
        let mut add = |name: &str, answer: &mut dyn FnMut(&Case<'_>) -> Option<Answer>| {
            rows.push((name.to_owned(), Score::new(cases, cases.iter().map(answer))));
        };
        add(ONWARD, &mut |case| Some(self.onward(case, true)));
        add(ONWARD_PLAIN, &mut |case| Some(self.onward(case, false)));
        for &method in Method::ALL {
            let (tables, guide) = match &self.error_rules {
                Some((tables, guide)) if method == Method::ErrorToken => (*tables, guide),
                _ => (self.language.tables(), self.language.guide()),
            };
            if method.applies_to(tables).is_ok() {
                add(method.name(), &mut |case| self.classical(case, method, tables, guide));
            }
        }
        if let Some(cpct) = &self.cpct {
            add(CPCT, &mut |case| Some(self.cpct(case, cpct)));
        }
        if let Some(jdk) = &self.subject.jdk {
            let mut parser = treesitter::parser()?;
            add("tree-sitter", &mut |case| {
                let (tree, time) = timed(|| treesitter::parse(&mut parser, &case.mutant.text));
                Some(Answer { reports: treesitter::errors(&tree.ok()?), restores: None, time })
            });
            let texts: Vec<_> = cases.iter().map(|case| case.mutant.text.as_str()).collect();
            for (name, results) in [
                ("javac", javac::PARSER.timed(jdk, &texts, WARM_UP)?),
                ("Eclipse", ecj::timed(jdk, &texts, WARM_UP)?),
            ] {
                let mut results = results.into_iter();
                add(name, &mut |_| results.next().map(from_jvm));
            }
        }
        Ok(rows)
    }

    /// The time is that of the whole checker. The reports are the engine's alone, so that they owe
    /// nothing to checks beside the grammar or to folding.
    fn onward(&self, case: &Case<'_>, advice: bool) -> Answer {
        let (_, time) = timed(|| Checker::new(self.language).advice(advice).check(&case.source));
        let report = self.report(case);
        let restores = advice.then(|| {
            let token = |&piece: &Piece| match piece {
                Piece::New(terminal) => self.language.guide().token(terminal),
                Piece::Copy(index) => case.tokens[index],
            };
            let advice = self.advice(case, &report);
            let first_fixes = advice.iter().filter_map(|(advice, _)| advice.repairs().first());
            let edits = first_fixes.flat_map(|repair| repair.edits());
            case.is_restored_by(
                edits.map(|it| (it.tokens(), it.pieces().iter().map(token).collect())).collect(),
            )
        });
        Answer { reports: report.errors().iter().map(|it| it.span()).collect(), restores, time }
    }

    /// Each error is timed twice and the better time counts, to keep the machine's hiccups out.
    pub(super) fn slowest_advice(&self, cases: &[Case<'_>]) -> Duration {
        let slowest = |case| {
            let report = self.report(case);
            let rounds = self.advice(case, &report).into_iter().zip(self.advice(case, &report));
            rounds.map(|(first, second)| first.1.min(second.1)).max()
        };
        cases.iter().filter_map(slowest).max().unwrap_or_default()
    }

    fn report(&self, case: &Case<'_>) -> Report {
        onward::check(self.language.tables(), case.tokens.iter().copied())
    }

    fn advice(&self, case: &Case<'_>, report: &Report) -> Vec<(Advice, Duration)> {
        let (language, errors) = (self.language, report.errors());
        let mut adviser =
            Adviser::new(language.tables(), language.guide(), &case.tokens, &case.mutant.text);
        let advise = |index| timed(|| adviser.advise(&errors[index], errors.get(index + 1)));
        (0..errors.len()).map(advise).collect()
    }

    fn classical(
        &self,
        case: &Case<'_>,
        method: Method,
        tables: &Tables,
        guide: &Guide,
    ) -> Option<Answer> {
        let (run, time) = timed(|| method.run(tables, guide, &self.lex(case), &case.mutant.text));
        let run = run.ok()?;
        let reports = run.recoveries().iter().map(|it| it.error().span()).collect();
        let restores =
            method.corrects().then(|| run.repaired().is_some_and(|it| case.is_original(it)));
        Some(Answer { reports, restores, time })
    }

    fn cpct(&self, case: &Case<'_>, cpct: &Cpct) -> Answer {
        let input = case.settled(self.language);
        let ((_, errors), time) = timed(|| (self.lex(case), cpct.errors(&input)));
        let token = |terminal| self.language.guide().token(terminal);
        let edits = errors.iter().flat_map(|error| &error.edits);
        let edits = edits.map(|(old, new)| (old.clone(), Vec::from_iter(new.map(token))));
        let restores = Some(case.is_restored_by(edits.collect()));
        Answer { reports: errors.iter().map(|it| case.span(it.index)).collect(), restores, time }
    }

    fn lex(&self, case: &Case<'_>) -> Vec<Token> {
        self.language.lexer().tokens(&case.mutant.text)
    }
}

/// CPCT+, if it accepts all the unedited files. The exported grammar has no precedences.
fn faithful_cpct(Subject { language, files, .. }: &Subject) -> Result<Cpct> {
    let cpct = Cpct::new(language.tables())?;
    for file in files {
        let input = settle(language, &language.lexer().tokens(&file.text));
        ensure!(cpct.errors(&input).is_empty(), "grmtools' tables reject the valid {}", file.name);
    }
    Ok(cpct)
}

fn from_jvm((time, errors): Timed) -> Answer {
    Answer { reports: errors.iter().map(|it| it.offset..it.offset).collect(), restores: None, time }
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (black_box(work()), start.elapsed())
}
