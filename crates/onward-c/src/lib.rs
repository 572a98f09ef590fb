//! Onward for C and C++. docs/c.md is the guide, and `include/onward.h` is made of this file.
//!
//! # Invariants
//!
//! - All `unsafe` in this crate trusts the caller's pointers: each is null,
//!   or valid for what its function does with it.
//! - No panic leaves a function, and there is no global state.
//! - A call that fails has changed nothing.

#![allow(unsafe_code)]
// The one condition for them all is the first invariant, which heads the header too.
#![allow(clippy::missing_safety_doc)]

mod boundary;
mod check;
mod errors;
mod lexer;

use std::ffi::{c_char, c_int, c_void};
use std::sync::Arc;

use onward_check::image::Image;
use onward_check::stream::{self, Catalogue};
use onward_report::Source;

pub use crate::boundary::{Problem, Status};
use crate::boundary::{bad_call, guard, out, present, slice, text};
pub use crate::check::Check;
pub use crate::errors::{Edit, Error};
use crate::lexer::Callback;
pub use crate::lexer::Lex;

/// A grammar's tables. Any number of checks may use it at once.
#[derive(Debug)]
pub struct Grammar(Arc<Catalogue>);

/// Which of bison's numbers a lexer gives.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub enum Numbering {
    /// What `yylex` returns: a character, or a number from 258 on.
    OnwardTokenNumbers = 0,
    /// What it returns with `api.token.raw`, and what `symbol_type::kind` does.
    OnwardSymbolNumbers = 1,
}

/// Checks and loads what `onward tables` wrote. The bytes are not needed afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_grammar_load(
    image: *const u8,
    size: usize,
    grammar: *mut *mut Grammar,
    problem: *mut Problem,
) -> Status {
    // SAFETY: by the first invariant, here and in each function below.
    unsafe {
        guard(problem, || {
            let (image, grammar) = (slice(image, size, "image")?, out(grammar, "grammar")?);
            let image =
                Image::from_bytes(image).map_err(|cause| (Status::OnwardBadImage, cause))?;
            grammar.write(Box::into_raw(Box::new(Grammar(Arc::new(Catalogue::new(image))))));
            Ok(())
        })
    }
}

/// Frees a grammar, unless it is null. Its checks may go on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_grammar_free(grammar: *mut Grammar) {
    drop((!grammar.is_null()).then(|| unsafe { Box::from_raw(grammar) }));
}

/// Starts a check of `text`, which is copied. `numbering` is an `onward_numbering`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_new(
    grammar: *const Grammar,
    text: *const c_char,
    size: usize,
    numbering: c_int,
    check: *mut *mut Check,
    problem: *mut Problem,
) -> Status {
    unsafe {
        guard(problem, || {
            let (grammar, check) = (present(grammar.as_ref(), "grammar")?, out(check, "check")?);
            let numbering = match numbering {
                0 => stream::Numbering::Token,
                1 => stream::Numbering::Symbol,
                _ => return Err(bad_call(format!("{numbering} is no numbering"))),
            };
            let text = if size == 0 { &[] } else { slice(text.cast(), size, "text")? };
            let source = Source::decode(text.to_vec(), None);
            check.write(Box::into_raw(Box::new(Check::new(
                Arc::clone(&grammar.0),
                numbering,
                source,
            ))));
            Ok(())
        })
    }
}

/// Frees a check with all that it has handed out, unless it is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_free(check: *mut Check) {
    drop((!check.is_null()).then(|| unsafe { Box::from_raw(check) }));
}

/// Adds the next token, which lies from the byte `start` up to `end`, or to `ONWARD_NO_END`. It may
/// have no width. `YYUNDEF`, `YYerror` and a character that the grammar lacks are lexical errors. The
/// end of input need not be pushed. Tokens in a row may have the same bytes, as those of a macro do.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_push(
    check: *mut Check,
    token: c_int,
    start: usize,
    end: usize,
    problem: *mut Problem,
) -> Status {
    unsafe { onward_check_push_readings(check, &token, 1, start, end, problem) }
}

/// Adds a token that may be any of up to seven, such as a name that may be a type.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_push_readings(
    check: *mut Check,
    tokens: *const c_int,
    count: usize,
    start: usize,
    end: usize,
    problem: *mut Problem,
) -> Status {
    unsafe {
        guard(problem, || {
            present(check.as_mut(), "check")?.push(
                slice(tokens, count, "tokens")?,
                start,
                end,
                None,
            )
        })
    }
}

/// Adds text that is no token. `message` says why, unless it is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_push_invalid(
    check: *mut Check,
    message: *const c_char,
    start: usize,
    end: usize,
    problem: *mut Problem,
) -> Status {
    unsafe {
        guard(problem, || present(check.as_mut(), "check")?.push(&[], start, end, text(message)))
    }
}

/// Adds a token while your parser reads it, and returns `token`, so that it can wrap `yylex`. Give it the
/// end of input too. If it fails, `onward_check_finish` says why. With a null `check` it only returns.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_record(
    check: *mut Check,
    token: c_int,
    start: usize,
    end: usize,
) -> c_int {
    if let Some(check) = unsafe { check.as_mut() } {
        let record = || {
            check.record(token, start, end);
            Ok(())
        };
        unsafe { guard(std::ptr::null_mut(), record) };
    }
    token
}

/// Whether the last token was the end of input, or `check` is null. After a parse has failed, call your
/// wrapped `yylex` until this holds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_has_ended(check: *const Check) -> bool {
    unsafe { check.as_ref() }.is_none_or(|check| check.stream.has_ended())
}

/// Says that the next tokens come from an included file, until `onward_check_leave`. Their offsets count
/// the bytes of its `text`, which is copied. `path` is what errors call it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_enter(
    check: *mut Check,
    path: *const c_char,
    text: *const c_char,
    size: usize,
    problem: *mut Problem,
) -> Status {
    unsafe {
        guard(problem, || {
            let (check, path) =
                (present(check.as_mut(), "check")?, present(boundary::text(path), "path")?);
            let text = if size == 0 { &[] } else { slice(text.cast(), size, "text")? };
            check.enter(path, Source::decode(text.to_vec(), None))
        })
    }
}

/// Goes back to the text that included the current one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_leave(check: *mut Check, problem: *mut Problem) -> Status {
    unsafe { guard(problem, || present(check.as_mut(), "check")?.leave()) }
}

/// Gives a lexer that can read any text, in place of pushed tokens. `onward_check_finish` calls it with
/// `context` on the whole text, and then many times on short ones, so it should print nothing. Advice can then
/// close strings, check its fixes and spell keywords. It is not used once a file has been entered.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_lexer(
    check: *mut Check,
    lex: Lex,
    context: *mut c_void,
    problem: *mut Problem,
) -> Status {
    unsafe {
        guard(problem, || {
            present(check.as_mut(), "check")?.lexer =
                Some(Callback { lex: present(lex, "lex")?, context });
            Ok(())
        })
    }
}

/// The offset for a lexer that knows only lines and columns. Both count from 1, and a column is a
/// byte. One past the end of its line stands for that end. With a null `check` it is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_offset(
    check: *const Check,
    line: usize,
    column: usize,
) -> usize {
    let Some(source) =
        unsafe { check.as_ref() }.map(|check| check.stream.source(check.stream.current()))
    else {
        return 0;
    };
    let span = source.line_span(line);
    source
        .file_offset(span.start)
        .saturating_add(column.saturating_sub(1))
        .min(source.file_offset(span.end))
}

/// Makes the check forget all that it has read at each error, which leaves some later errors hidden.
/// Call it before `onward_check_finish`. With a null `check` it does nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_forget(check: *mut Check) {
    if let Some(check) = unsafe { check.as_mut() } {
        check.forgets = true;
    }
}

/// Ends the input, finds the errors, and tells how many they are. If there are none though your
/// parser failed, one of its actions did: show that message.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_finish(
    check: *mut Check,
    count: *mut usize,
    problem: *mut Problem,
) -> Status {
    unsafe {
        guard(problem, || {
            let (check, count) = (present(check.as_mut(), "check")?, out(count, "count")?);
            check.finish()?;
            count.write(check.errors.values.len());
            Ok(())
        })
    }
}

/// One error of a finished check, counted from 0. Later versions may add fields at its end, so use
/// it only through this pointer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_error(
    check: *const Check,
    index: usize,
    error: *mut *const Error,
    problem: *mut Problem,
) -> Status {
    unsafe {
        guard(problem, || {
            let (check, error) = (present(check.as_ref(), "check")?, out(error, "error")?);
            let count = check.finished()?.len();
            let found = check.errors.values.get(index);
            error.write(
                found
                    .ok_or_else(|| bad_call(format!("there is no error {index}, only {count}")))?,
            );
            Ok(())
        })
    }
}

/// The errors of a finished check as text, which lives as long as the check. `format` is "full",
/// "concise", "json", "github", "sarif" or "checkstyle". `path` is what to call the input.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn onward_check_render(
    check: *mut Check,
    format: *const c_char,
    path: *const c_char,
    color: bool,
    rendered: *mut *const c_char,
    problem: *mut Problem,
) -> Status {
    unsafe {
        guard(problem, || {
            let (check, rendered) = (present(check.as_mut(), "check")?, out(rendered, "rendered")?);
            let all = check.render(
                &present(text(format), "format")?,
                &present(text(path), "path")?,
                color,
            )?;
            rendered.write(check.errors.keep(&all));
            Ok(())
        })
    }
}
