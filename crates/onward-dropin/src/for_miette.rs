//! Errors for miette.

use std::fmt::{Debug, Display};
use std::ops::Range;

use miette::{LabeledSpan, MietteDiagnostic};

use crate::errors::{Error, Errors};
use crate::render::in_text;

type Labels<'a> = Option<Box<dyn Iterator<Item = LabeledSpan> + 'a>>;

impl<P> Errors<P> {
    /// What [`render`](Self::render) shows, as diagnostics of miette 7. They borrow nothing, so each
    /// can become a `miette::Report` even if the tokens borrow the text.
    ///
    /// ```
    /// # use onward_dropin::example::NestedParser;
    /// let text = "(x x)";
    /// let all = NestedParser::new().check(text).unwrap_err().to_miette(text);
    /// let report = miette::Report::new(all[0].clone()).with_source_code(text);
    /// assert_eq!(report.labels().unwrap().next().unwrap().offset(), 3);
    /// ```
    pub fn to_miette(&self, text: &str) -> Vec<MietteDiagnostic> {
        let convert = |(ours, place): (onward_check::Diagnostic, Option<Range<usize>>)| {
            let primary = place.map(|place| LabeledSpan::new_primary_with_span(None, place));
            let (mut labels, mut help) = (Vec::from_iter(primary), Vec::new());
            help.extend(ours.help().map(|fix| fix.offer().into_owned()));
            for note in ours.labels() {
                match note.span() {
                    Some(span) => labels.push(LabeledSpan::at(span, note.message())),
                    None => help.push(note.message().to_owned()),
                }
            }
            let theirs =
                MietteDiagnostic::new(ours.message()).with_code(ours.code()).with_labels(labels);
            if help.is_empty() { theirs } else { theirs.with_help(help.join("\n")) }
        };
        in_text(self, text).map(convert).collect()
    }
}

fn label<P>(error: &Error<P>) -> Option<LabeledSpan> {
    Some(LabeledSpan::at(error.span()?, error.message()))
}

/// A label for each error. [`Errors::to_miette`] has the text, and so gives advice too.
///
/// ```
/// # use onward_dropin::example::NestedParser;
/// let report = miette::Report::new(NestedParser::new().check("(?))x").unwrap_err());
/// assert_eq!(report.labels().unwrap().map(|it| it.offset()).collect::<Vec<_>>(), [1, 4]);
/// ```
impl<P> miette::Diagnostic for Errors<P> {
    fn code(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new("syntax"))
    }

    fn labels(&self) -> Labels<'_> {
        Some(Box::new(self.iter().filter_map(label)))
    }
}

impl<P: Debug> miette::Diagnostic for Error<P> {
    fn code(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new("syntax"))
    }

    fn labels(&self) -> Labels<'_> {
        Some(Box::new(label(self).into_iter()))
    }
}
