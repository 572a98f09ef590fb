//! javac's parser, through `java/Parse.java`. Each call starts one JVM, so ask in batches.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::ops::Range;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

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

/// A JVM that holds some texts and parses them on request, so that it can take turns with others.
pub(crate) struct Session {
    jvm: Child,
    _folder: TempDir,
}

/// The CPU time for one request.
pub(crate) struct CpuTime {
    pub(crate) parsing_thread: Duration,
    /// With the collector and the compilers, and in steps of the system's clock tick.
    pub(crate) whole_jvm: Duration,
}

impl Session {
    pub(crate) fn start(jdk: &Jdk, texts: &[&str]) -> Result<Self> {
        let folder = tempfile::tempdir()?;
        let mut java = command(jdk, &PARSER, folder.path())?;
        let jvm = java.arg("serve").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut jvm = jvm.with_context(|| format!("cannot run {}", jdk.java().display()))?;
        write_texts(jvm.stdin.as_mut().context("javac takes no input")?, texts)?;
        Ok(Self { jvm, _folder: folder })
    }

    /// Parses the texts with these numbers.
    pub(crate) fn parse(&mut self, texts: Range<usize>) -> Result<CpuTime> {
        let pipes = self.jvm.stdin.as_mut().zip(self.jvm.stdout.as_mut());
        let (requests, answers) = pipes.context("javac has no pipes")?;
        requests.write_all(&[number(texts.start)?, number(texts.end)?].concat())?;
        // Each request gets one line, so the buffer takes nothing of the next answer.
        let mut line = String::new();
        BufReader::new(answers).read_line(&mut line)?;
        let (thread, jvm) = line.trim_end().split_once(' ').context("javac gave no time")?;
        Ok(CpuTime {
            parsing_thread: Duration::from_nanos(thread.parse()?),
            whole_jvm: Duration::from_nanos(jvm.parse()?),
        })
    }
}

impl Drop for Session {
    /// Waiting closes the JVM's input, at which it ends.
    fn drop(&mut self) {
        _ = self.jvm.wait();
    }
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
    let input = folder.path().join("texts");
    write_texts(File::create(&input)?, texts)?;
    let mut java = command(jdk, program, folder.path())?;
    let output = java.args(arguments).stdin(File::open(input)?).output();
    let output = output.with_context(|| format!("cannot run {}", jdk.java().display()))?;
    ensure!(output.status.success(), "{} ended with {}", program.name, output.status);
    Ok(String::from_utf8(output.stdout)?)
}

/// The command that runs `program`, whose source is put in `folder`.
fn command(jdk: &Jdk, program: &Program<'_>, folder: &Path) -> Result<Command> {
    let source = folder.join(program.name);
    fs::write(&source, program.source)?;
    let mut java = Command::new(jdk.java());
    if let Some(jar) = program.jar {
        java.arg("-cp").arg(jar);
    }
    java.arg("-XX:+UseSerialGC").arg(source).stderr(Stdio::inherit());
    Ok(java)
}

fn write_texts(output: impl Write, texts: &[&str]) -> Result<()> {
    let mut writer = BufWriter::new(output);
    writer.write_all(&number(texts.len())?)?;
    for text in texts {
        writer.write_all(&number(text.len())?)?;
        writer.write_all(text.as_bytes())?;
    }
    Ok(writer.flush()?)
}

/// As Java's `readInt` takes it.
fn number(value: usize) -> Result<[u8; 4]> {
    Ok(i32::try_from(value)?.to_be_bytes())
}
