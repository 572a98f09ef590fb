//! Diagnostics as values for C.

use std::ffi::{CString, c_char};

use onward_check::stream::Found;
use onward_report::{Source, printable};

use crate::boundary::c_text;

/// One mistake. Offsets count the bytes of the text, and the pointers live as long as the check.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct Error {
    /// Its kind, such as "syntax" or "unexpected-end".
    pub code: *const c_char,
    /// One line for people.
    pub message: *const c_char,
    /// The line of the place to edit, from 1.
    pub line: usize,
    /// Its column, from 1, in characters.
    pub column: usize,
    /// Where that place starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// Where the offending token starts: the one at which your parser would stop.
    pub token_start: usize,
    /// Where it ends.
    pub token_end: usize,
    /// What to do, if a fix is sure or likely. Otherwise it is null, and there are no edits.
    pub help: *const c_char,
    /// The edits of that fix, in order.
    pub edits: *const Edit,
    /// How many they are.
    pub edit_count: usize,
    /// Whether a program may apply them unasked.
    pub is_sure: bool,
    /// The included file that it lies in, or the file that a `#line` marker names. Otherwise it is null.
    pub path: *const c_char,
}

/// Text to put in place of some bytes.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct Edit {
    /// The first of them.
    pub start: usize,
    /// The one after the last.
    pub end: usize,
    /// UTF-8.
    pub text: *const c_char,
}

/// The errors of a check, and all that they point to. That lies on the heap, and never moves.
#[derive(Debug, Default)]
pub(crate) struct Errors {
    pub(crate) values: Vec<Error>,
    texts: Vec<CString>,
    edits: Vec<Vec<Edit>>,
}

impl Errors {
    pub(crate) fn add(&mut self, found: &Found, path: Option<&str>, source: &Source) {
        let Found { diagnostic, offending, marker, .. } = found;
        let (place, fix) = (diagnostic.place(), diagnostic.help());
        let (position, offset) = (source.position(place.start), |it| source.file_offset(it));
        let edit = |it: &onward_report::Edit| Edit {
            start: offset(it.span().start),
            end: offset(it.span().end),
            text: self.keep(it.text()),
        };
        let edits: Vec<_> = fix.iter().flat_map(|fix| fix.edits()).map(edit).collect();
        let error = Error {
            code: self.keep(diagnostic.code()),
            message: self.keep(&printable(diagnostic.message())),
            line: marker.as_ref().map_or(position.line, |it| {
                it.line + position.line - source.position(it.start).line
            }),
            column: position.column,
            start: offset(place.start),
            end: offset(place.end),
            token_start: offset(offending.start),
            token_end: offset(offending.end),
            help: fix.map_or(std::ptr::null(), |fix| self.keep(&printable(&fix.offer()))),
            edits: edits.as_ptr(),
            edit_count: edits.len(),
            is_sure: fix.is_some_and(|fix| fix.is_automatic()),
            path: path.map_or(std::ptr::null(), |path| self.keep(path)),
        };
        self.values.push(error);
        self.edits.push(edits);
    }

    /// A copy of `text` that lives as long as these errors.
    pub(crate) fn keep(&mut self, text: &str) -> *const c_char {
        self.texts.push(c_text(text));
        self.texts[self.texts.len() - 1].as_ptr()
    }
}
