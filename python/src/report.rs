//! Diagnostics with the text that they are about.

use onward_report::{Diagnostic, Format, Source, Writer};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// The result of one check.
#[pyclass(frozen)]
pub(crate) struct Report {
    pub(crate) source: Source,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

#[pymethods]
impl Report {
    /// A report of one error with no advice, between two byte offsets.
    #[new]
    fn new(text: String, message: String, start: usize, end: usize) -> Self {
        let source = Source::new(text);
        let span =
            onward::text::within(source.text_offset(start)..source.text_offset(end), source.text());
        Self { diagnostics: vec![Diagnostic::new("syntax", message, span)], source }
    }

    /// A line of JSON for each diagnostic.
    fn json(&self, path: &str) -> String {
        Format::Json.render(path, &self.source, &self.diagnostics, false)
    }
}

/// One document in a format. Each part is a report, its path, and the numbers of the diagnostics to show.
#[pyfunction]
pub(crate) fn render(
    parts: Vec<(PyRef<'_, Report>, String, Vec<usize>)>,
    format: &str,
    color: bool,
) -> PyResult<String> {
    let names = "full, concise, json, github, sarif or checkstyle";
    let format = Format::for_name(format)
        .ok_or_else(|| PyValueError::new_err(format!("the format is {names}, not {format:?}")))?;
    let mut out = Vec::new();
    let mut writer = Writer::new(format, &mut out)?;
    for (report, path, numbers) in parts {
        let shown: Vec<_> =
            numbers.iter().filter_map(|&it| report.diagnostics.get(it).cloned()).collect();
        writer.write(&format.render(&path, &report.source, &shown, color))?;
    }
    writer.finish()?;
    Ok(String::from_utf8_lossy(&out).into_owned())
}
