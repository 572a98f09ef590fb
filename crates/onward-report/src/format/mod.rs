//! The output formats.

mod excerpt;
mod file;
mod full;
mod json;
mod one_line;
mod sarif;
mod value;

use std::io::{self, Write};

use self::file::File;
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
    /// The format that `--format` calls `name`.
    pub fn for_name(name: &str) -> Option<Self> {
        Some(match name {
            "full" => Self::Full,
            "concise" => Self::Concise,
            "json" => Self::Json,
            "github" => Self::Github,
            "sarif" => Self::Sarif,
            "checkstyle" => Self::Checkstyle,
            _ => return None,
        })
    }

    /// One file's diagnostics. `color` adds ANSI styles to the formats that people read.
    ///
    /// SARIF and Checkstyle are documents, of which this is a part: pass it to a [`Writer`].
    pub fn render(self, path: &str, source: &Source, all: &[Diagnostic], color: bool) -> String {
        let (file, mut out) = (File { path, source }, String::new());
        let each = all.iter();
        match self {
            Self::Full => each.for_each(|one| full::write(file, one, color, &mut out)),
            Self::Concise => each.for_each(|one| one_line::concise(file, one, color, &mut out)),
            Self::Json => each.for_each(|one| json::write(file, one, &mut out)),
            Self::Github => each.for_each(|one| one_line::github(file, one, &mut out)),
            Self::Sarif => sarif::write(file, all, &mut out),
            Self::Checkstyle => each.for_each(|one| one_line::checkstyle(file, one, &mut out)),
        }
        if self == Self::Checkstyle && !out.is_empty() {
            out = format!("<file name=\"{}\">\n{out}</file>\n", crate::escape::xml_attribute(path));
        }
        out
    }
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
    run: sarif::Run,
}

impl<W: Write> Writer<W> {
    /// Starts the output.
    pub fn new(format: Format, mut out: W) -> io::Result<Self> {
        let head = match format {
            Format::Sarif => sarif::HEAD,
            Format::Checkstyle => {
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<checkstyle version=\"4.3\">\n"
            }
            Format::Full | Format::Concise | Format::Json | Format::Github => "",
        };
        out.write_all(head.as_bytes())?;
        Ok(Self { format, out, is_empty: true, run: sarif::Run::default() })
    }

    /// Adds what [`Format::render`] gave for one file.
    pub fn write(&mut self, part: &str) -> io::Result<()> {
        if part.is_empty() {
            return Ok(());
        }
        let is_first = std::mem::take(&mut self.is_empty);
        if self.format == Format::Sarif {
            self.run.add_results(part);
            if !is_first {
                self.out.write_all(sarif::SEPARATOR.as_bytes())?;
            }
        }
        self.out.write_all(part.as_bytes())?;
        self.out.flush()
    }

    /// Records that something could not be checked, such as a file that cannot be read. SARIF then
    /// calls the run unsuccessful, and gives the message. The other formats have no place for it.
    ///
    /// ```
    /// use onward_report::{Format, Writer};
    ///
    /// let mut out = Vec::new();
    /// let mut writer = Writer::new(Format::Sarif, &mut out)?;
    /// writer.trouble("a.json: permission denied");
    /// writer.finish()?;
    /// assert!(String::from_utf8_lossy(&out).contains(r#""executionSuccessful":false"#));
    /// # std::io::Result::Ok(())
    /// ```
    pub fn trouble(&mut self, message: &str) {
        if self.format == Format::Sarif {
            self.run.add_trouble(message);
        }
    }

    /// Ends the output.
    pub fn finish(mut self) -> io::Result<()> {
        match self.format {
            Format::Sarif => self.out.write_all(self.run.tail().as_bytes())?,
            Format::Checkstyle => self.out.write_all(b"</checkstyle>\n")?,
            Format::Full | Format::Concise | Format::Json | Format::Github => {}
        }
        self.out.flush()
    }
}
