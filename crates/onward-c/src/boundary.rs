//! What every function does at the boundary: it checks pointers, and lets no panic through.

use std::ffi::{CStr, CString, c_char};
use std::panic::{self, AssertUnwindSafe};

/// How a call ended. Later versions may add to these.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It did its work.
    OnwardOk = 0,
    /// A pointer that must not be null is.
    OnwardNullPointer = 1,
    /// The bytes are no table image, a damaged one or a newer one.
    OnwardBadImage = 2,
    /// The grammar has no token of that number.
    OnwardUnknownToken = 3,
    /// A token's offsets are out of order or beyond the text, or it has more than seven readings.
    OnwardBadToken = 4,
    /// Another argument is out of range, or the call came at the wrong time.
    OnwardBadCall = 5,
    /// A fault in Onward. Free the check, and show your parser's own message.
    OnwardInternalError = 6,
}

/// Why a call failed.
#[repr(C)]
#[derive(Debug)]
pub struct Problem {
    /// One line of UTF-8, with a NUL after it.
    pub message: [c_char; 256],
}

pub(crate) type Result<T> = std::result::Result<T, (Status, String)>;

pub(crate) fn bad_call(cause: String) -> (Status, String) {
    (Status::OnwardBadCall, cause)
}

/// Runs `work`, and describes any failure in `problem`.
///
/// # Safety
///
/// `problem` is null or valid for a write.
pub(crate) unsafe fn guard(problem: *mut Problem, work: impl FnOnce() -> Result<()>) -> Status {
    let panicked =
        |_| Err((Status::OnwardInternalError, "Onward has a fault: please report it".into()));
    let (status, text) = match panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(panicked)
    {
        Ok(()) => return Status::OnwardOk,
        Err(failure) => failure,
    };
    if !problem.is_null() {
        let (text, mut message) = (onward_report::printable(&text), [0; 256]);
        let len = (0..message.len()).rfind(|&len| text.is_char_boundary(len)).unwrap_or(0);
        message
            .iter_mut()
            .zip(&text.as_bytes()[..len])
            .for_each(|(slot, &byte)| *slot = byte as c_char);
        // SAFETY: it is not null, so the caller vouches for it.
        unsafe { problem.write(Problem { message }) };
    }
    status
}

/// What `pointer::as_ref` or `as_mut` gave for the parameter called `name`.
pub(crate) fn present<T>(reference: Option<T>, name: &str) -> Result<T> {
    reference.ok_or_else(|| (Status::OnwardNullPointer, format!("`{name}` is null")))
}

/// A place for a result, which need not be initialised.
///
/// # Safety
///
/// `pointer` is null or valid for a write.
pub(crate) unsafe fn out<'a, T>(
    pointer: *mut T,
    name: &str,
) -> Result<&'a mut std::mem::MaybeUninit<T>> {
    // SAFETY: as the caller vouches, and `MaybeUninit<T>` has the layout of `T`.
    present(unsafe { pointer.cast::<std::mem::MaybeUninit<T>>().as_mut() }, name)
}

/// # Safety
///
/// `start` is null or valid for reads of `len` items.
pub(crate) unsafe fn slice<'a, T>(start: *const T, len: usize, name: &str) -> Result<&'a [T]> {
    /// As for the command's files.
    const MAX_LEN: usize = 1 << 30;
    if len > MAX_LEN {
        return Err((
            Status::OnwardBadCall,
            format!("`{name}` is larger than 1 GiB, which is the limit"),
        ));
    }
    // SAFETY: it is not null, so the caller vouches for it.
    present((!start.is_null()).then(|| unsafe { std::slice::from_raw_parts(start, len) }), name)
}

/// # Safety
///
/// `start` is null or ends with a NUL.
pub(crate) unsafe fn text(start: *const c_char) -> Option<String> {
    // SAFETY: it is not null, so the caller vouches for it.
    (!start.is_null()).then(|| unsafe { CStr::from_ptr(start) }.to_string_lossy().into_owned())
}

pub(crate) fn c_text(text: &str) -> CString {
    CString::new(text.replace('\0', "\u{FFFD}")).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_a_status_and_a_long_message_is_cut_between_characters() {
        let mut problem = Problem { message: [1; 256] };
        // SAFETY: `problem` outlives the calls, and the second ends its message with a NUL.
        unsafe {
            assert_eq!(guard(&mut problem, || panic!("on purpose")), Status::OnwardInternalError);
            guard(&mut problem, || Err((Status::OnwardBadCall, "é".repeat(200))));
            assert_eq!(text(problem.message.as_ptr()), Some("é".repeat(127)));
        }
    }
}
