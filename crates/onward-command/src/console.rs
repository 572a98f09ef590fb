//! What a run tells its user beside the diagnostics.

use std::fmt::Display;
use std::io::{self, Write};

use onward_report::printable;

/// How a run ended, from best to worst. The numbers are the exit codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Clean = 0,
    SyntaxErrors = 1,
    Trouble = 2,
}

/// The program as its user sees it.
#[derive(Clone, Copy, Debug)]
pub struct Console<'a> {
    pub name: &'a str,
    pub version: Option<&'a str>,
    /// Whether standard output gets colour.
    pub color: bool,
}

impl Console<'_> {
    pub fn warn(&self, warning: impl Display) {
        say(&format!("{}: warning: {}", self.name, printable(&warning.to_string())));
    }

    pub fn complain(&self, error: &anyhow::Error) {
        let text = format!("{error:#}").replace('\t', "    ");
        let lines: Vec<_> = text.lines().map(printable).collect();
        say(&format!("{}: {}", self.name, lines.join("\n")));
    }

    /// The exit code, after a complaint if there was trouble.
    pub fn end(&self, result: anyhow::Result<Outcome>) -> u8 {
        let outcome = result.inspect_err(|error| self.complain(error));
        outcome.unwrap_or(Outcome::Trouble) as u8
    }
}

/// Writes to standard error. If that is closed, there is nobody to tell.
pub fn say(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// A reader that has seen enough is no trouble.
pub fn quietly(result: io::Result<()>) -> anyhow::Result<()> {
    match result {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            anyhow::bail!("cannot write the output: {error}")
        }
        _ => Ok(()),
    }
}

/// "1 file", "2 files".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
