//! Sorted lists of spans.

use std::ops::Range;

/// Whether `span` overlaps one of `spans`, which are in order.
pub(crate) fn overlaps(spans: &[Range<usize>], span: &Range<usize>) -> bool {
    spans
        .get(spans.partition_point(|other| other.end <= span.start))
        .is_some_and(|other| other.start < span.end)
}

/// Whether no line ends within `span` of `text`.
pub(crate) fn is_one_line(text: &str, span: Range<usize>) -> bool {
    !text.get(span).unwrap_or_default().contains(['\n', '\r'])
}
