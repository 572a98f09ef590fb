//! javac's parser, through `java/Parse.java`. Each call starts one JVM, so ask in batches.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::jdk::Jdk;

pub(crate) const PARSER: Program<'_> =
    Program { name: "Parse.java", source: include_str!("../java/Parse.java"), jar: None };

/// A Java program that speaks as `Parse.java` does, and the library that it needs.
pub(crate) struct Program<'a> {
    pub(crate) name: &'a str,
    pub(crate) source: &'a str,
    pub(crate) jar: Option<&'a Path>,
}

/// The time that a parser took for one text, and its errors.
pub(crate) type Timed = (Duration, Vec<JavacError>);

impl Program<'_> {
    /// Each text on its own, after `warm_up` rounds over all of them.
    pub(crate) fn timed(&self, jdk: &Jdk, texts: &[&str], warm_up: u32) -> Result<Vec<Timed>> {
        let output = run(jdk, self, &["timed", &warm_up.to_string()], texts)?;
        ensure!(output.lines().count() == texts.len(), "{} left out some texts", self.name);
        let read = |(line, text): (&str, &&str)| {
            let mut fields = line.split_whitespace();
            let time = Duration::from_nanos(fields.next()?.parse().ok()?);
            Some((time, fields.map(|field| error(field, text)).collect::<Option<_>>()?))
        };
        let answers = output.lines().zip(texts).map(read).collect::<Option<_>>();
        answers.with_context(|| format!("cannot read the output of {}", self.name))
    }
}

/// An error that javac's parser reports.
#[derive(Clone, Debug)]
pub(crate) struct JavacError {
    /// In bytes.
    pub(crate) offset: usize,
    /// Such as `compiler.err.expected`, or `crash` if the parser threw.
    pub(crate) code: String,
}

/// The errors in each text.
pub(crate) fn errors(jdk: &Jdk, texts: &[&str]) -> Result<Vec<Vec<JavacError>>> {
    let output = run(jdk, &PARSER, &["errors"], texts)?;
    ensure!(output.lines().count() == texts.len(), "javac did not answer for every text");
    let read = |(line, text): (&str, &&str)| {
        let errors = line.split_whitespace().map(|field| error(field, text));
        errors.collect::<Option<_>>().with_context(|| format!("cannot read javac's `{line}`"))
    };
    output.lines().zip(texts).map(read).collect()
}

/// The best of several rounds over all the texts, in one JVM.
pub(crate) fn warm_time(jdk: &Jdk, texts: &[&str], rounds: u32) -> Result<Duration> {
    let output = run(jdk, &PARSER, &["time", &rounds.to_string()], texts)?;
    let best = output.lines().filter_map(|line| line.parse().ok()).min();
    best.map(Duration::from_nanos).context("javac gave no time")
}

fn error(field: &str, text: &str) -> Option<JavacError> {
    let (units, code) = field.split_once(':')?;
    let (units, mut passed): (usize, usize) = (units.parse().ok()?, 0);
    let offset = text.find(|c: char| {
        passed += c.len_utf16();
        passed > units
    });
    Some(JavacError { offset: offset.unwrap_or(text.len()), code: code.to_owned() })
}

fn run(jdk: &Jdk, program: &Program<'_>, arguments: &[&str], texts: &[&str]) -> Result<String> {
    let folder = tempfile::tempdir()?;
    let (source, input) = (folder.path().join(program.name), folder.path().join("texts"));
    fs::write(&source, program.source)?;
    let mut writer = BufWriter::new(File::create(&input)?);
    writer.write_all(&i32::try_from(texts.len())?.to_be_bytes())?;
    for text in texts {
        writer.write_all(&i32::try_from(text.len())?.to_be_bytes())?;
        writer.write_all(text.as_bytes())?;
    }
    writer.flush()?;

    let mut java = Command::new(jdk.java());
    if let Some(jar) = program.jar {
        java.arg("-cp").arg(jar);
    }
    java.arg("-XX:+UseSerialGC").arg(source).args(arguments);
    java.stdin(File::open(input)?).stderr(Stdio::inherit());
    let output = java.output().with_context(|| format!("cannot run {}", jdk.java().display()))?;
    ensure!(output.status.success(), "{} ended with {}", program.name, output.status);
    Ok(String::from_utf8(output.stdout)?)
}
