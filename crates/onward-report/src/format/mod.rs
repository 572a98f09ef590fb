//! The output formats.

mod excerpt;
mod full;
mod json;
mod one_line;
mod sarif;

use std::io::{self, Write};

use crate::{Diagnostic, Source};

/// How diagnostics are written.
///
/// ```
/// use onward_report::{Diagnostic, Format, Source};
///
/// let all = [Diagnostic::new("syntax", "unexpected `2`", 3..4)];
/// let text = Format::Full.render("a.json", &Source::new("[1 2]"), &all, false);
/// assert_eq!(text, "\
/// error[syntax]: unexpected `2`
///  --> a.json:1:4
///   |
/// 1 | [1 2]
///   |    ^
///
/// ");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// As rustc does, with the source line.
    #[default]
    Full,
    /// One line each.
    Concise,
    /// JSON Lines: one object each.
    Json,
    /// Workflow commands, which GitHub Actions shows as annotations.
    Github,
    /// SARIF 2.1.0.
    Sarif,
    /// Checkstyle's XML.
    Checkstyle,
}

impl Format {
    /// One file's diagnostics. `color` adds ANSI styles to the formats that people read.
    ///
    /// SARIF and Checkstyle are documents, of which this is a part: pass it to a [`Writer`].
    pub fn render(self, path: &str, source: &Source, all: &[Diagnostic], color: bool) -> String {
        let mut out = String::new();
        for (index, diagnostic) in all.iter().enumerate() {
            let file = File { path, source };
            match self {
                Self::Full => full::write(file, diagnostic, color, &mut out),
                Self::Concise => one_line::concise(file, diagnostic, color, &mut out),
                Self::Json => json::write(file, diagnostic, &mut out),
                Self::Github => one_line::github(file, diagnostic, &mut out),
                Self::Sarif => sarif::result(file, diagnostic, index == 0, &mut out),
                Self::Checkstyle => one_line::checkstyle(file, diagnostic, &mut out),
            }
        }
        if self == Self::Checkstyle && !out.is_empty() {
            out = format!("<file name=\"{}\">\n{out}</file>\n", crate::escape::xml_attribute(path));
        }
        out
    }

    /// What comes before the first file, between two files, and after the last.
    fn frame(self) -> [&'static str; 3] {
        match self {
            Self::Sarif => [sarif::HEAD, ",\n", sarif::TAIL],
            Self::Checkstyle => [
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<checkstyle version=\"4.3\">\n",
                "",
                "</checkstyle>\n",
            ],
            Self::Full | Self::Concise | Self::Json | Self::Github => [""; 3],
        }
    }
}

#[derive(Clone, Copy)]
struct File<'a> {
    path: &'a str,
    source: &'a Source,
}

/// Joins the rendered parts for many files into one output.
///
/// ```
/// use onward_report::{Diagnostic, Format, Source, Writer};
///
/// let (format, mut out) = (Format::Checkstyle, Vec::new());
/// let mut writer = Writer::new(format, &mut out)?;
/// for path in ["a.json", "b.json"] {
///     let all = [Diagnostic::new("syntax", "unexpected `2`", 3..4)];
///     writer.write(&format.render(path, &Source::new("[1 2]"), &all, false))?;
/// }
/// writer.finish()?;
/// assert!(out.ends_with(b"</file>\n</checkstyle>\n"));
/// # std::io::Result::Ok(())
/// ```
#[derive(Debug)]
pub struct Writer<W> {
    format: Format,
    out: W,
    is_empty: bool,
}

impl<W: Write> Writer<W> {
    /// Starts the output.
    pub fn new(format: Format, mut out: W) -> io::Result<Self> {
        out.write_all(format.frame()[0].as_bytes())?;
        Ok(Self { format, out, is_empty: true })
    }

    /// Adds what [`Format::render`] gave for one file.
    pub fn write(&mut self, part: &str) -> io::Result<()> {
        if part.is_empty() {
            return Ok(());
        }
        if !std::mem::take(&mut self.is_empty) {
            self.out.write_all(self.format.frame()[1].as_bytes())?;
        }
        self.out.write_all(part.as_bytes())?;
        self.out.flush()
    }

    /// Ends the output.
    pub fn finish(mut self) -> io::Result<()> {
        self.out.write_all(self.format.frame()[2].as_bytes())?;
        self.out.flush()
    }
}
