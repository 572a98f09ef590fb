//! One text made of several sources, and the way back from a place in it to a file and a line.

use std::ops::Range;

use onward::Token;
use onward_report::{Diagnostic, Fix, Note, Source};

/// A line marker may give a number up to this.
const MAX_LINE: usize = 10_000_000;

/// A part of one source, as it stands in the whole text.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub(super) source: usize,
    /// Where it starts in its source, and in the whole.
    pub(super) from: usize,
    pub(super) start: usize,
    pub(super) len: usize,
}

/// A mistake, in the source that has it.
#[derive(Clone, Debug)]
pub struct Found {
    /// The number of that source. The first is 0.
    pub source: usize,
    /// With offsets in that source's text.
    pub diagnostic: Diagnostic,
    /// The first offending token.
    pub offending: Range<usize>,
    /// The last line marker before it, if there is one.
    pub marker: Option<Marker>,
}

/// A line such as `#line 40 "board.src"`, which a preprocessor leaves.
#[derive(Clone, Debug)]
pub struct Marker {
    /// Where the line after it starts, and what number that line has.
    pub start: usize,
    /// See `start`.
    pub line: usize,
    /// The last file that a marker has named.
    pub path: Option<String>,
}

/// The line markers in the text between a source's `tokens`, in order.
pub(super) fn markers(text: &str, tokens: &[Token]) -> Vec<Marker> {
    let (mut all, mut start) = (Vec::<Marker>::new(), 0);
    for line in text.split_inclusive('\n') {
        let span = start..start + line.trim_end().len();
        start += line.len();
        let Some(rest) = line.strip_prefix('#').map(str::trim_start) else { continue };
        let numbered = rest.strip_prefix("line").map(str::trim_start);
        let (number, rest) =
            numbered.unwrap_or(rest).split_once(char::is_whitespace).unwrap_or_default();
        let path = rest
            .trim_start()
            .strip_prefix('"')
            .and_then(|it| it.rsplit_once('"'))
            .map(|it| it.0.replace("\\\\", "\\"));
        let next = tokens.get(tokens.partition_point(|it| it.span().end <= span.start));
        let is_marker = (path.is_some() || numbered.is_some())
            && next.is_none_or(|it| it.span().start >= span.end);
        if let Some(line) = number.parse().ok().filter(|&it: &usize| is_marker && it <= MAX_LINE) {
            all.push(Marker {
                start,
                line: line.max(1),
                path: path.or_else(|| all.last()?.path.clone()),
            });
        }
    }
    all
}

/// A diagnostic on the whole text as one on the source of its place, and the same for the `offending` token.
pub(super) fn locate(
    pieces: &[Piece],
    diagnostic: Diagnostic,
    offending: Range<usize>,
) -> (usize, Diagnostic, Range<usize>) {
    let piece = |offset| &pieces[pieces.partition_point(|it| it.start <= offset).max(1) - 1];
    let own =
        |offset: usize| piece(offset).from + (offset - piece(offset).start).min(piece(offset).len);
    let (place, source) = (diagnostic.place(), piece(diagnostic.place().start).source);
    let back = |span: Range<usize>| {
        let is_here = piece(span.start).source == source && piece(span.end).source == source;
        is_here.then(|| own(span.start)..own(span.end))
    };
    let or_place =
        |span| back(span).or(back(place.clone())).unwrap_or(own(place.start)..own(place.start));
    (source, moved(diagnostic, |span| back(span).is_some(), or_place), or_place(offending))
}

/// `diagnostic` with its spans mapped. Notes and fixes that do not lie where `is_near` says are left out.
fn moved(
    diagnostic: Diagnostic,
    is_near: impl Fn(Range<usize>) -> bool,
    map: impl Fn(Range<usize>) -> Range<usize>,
) -> Diagnostic {
    let notes =
        |all: &[Note]| all.iter().filter(|it| it.span().is_none_or(&is_near)).cloned().collect();
    let fits = |fix: &&Fix| fix.edits().iter().all(|edit| is_near(edit.span()));
    let (labels, context) = (notes(diagnostic.labels()), notes(diagnostic.context()));
    let fixes = diagnostic.fixes().iter().take_while(fits).cloned().collect();
    diagnostic.with_labels(labels).with_context(context).with_fixes(fixes).map_spans(map)
}

impl Found {
    /// The diagnostic with a text in which its lines have the marker's numbers. `source` is its own.
    pub fn renumbered(&self, source: &Source) -> Option<(Source, Diagnostic)> {
        let (&Marker { start, line, .. }, text) = (self.marker.as_ref()?, source.text());
        let furthest = self.diagnostic.span().end.max(self.diagnostic.place().end);
        let end = source.line_span(source.position(furthest).line + 1).end.max(furthest);
        let is_near = |span: Range<usize>| start <= span.start && span.end <= end;
        let offset = |it: usize| it.clamp(start, end) - start + line - 1;
        let diagnostic =
            moved(self.diagnostic.clone(), is_near, |span| offset(span.start)..offset(span.end));
        Some((Source::new("\n".repeat(line - 1) + &text[start..end]), diagnostic))
    }
}
