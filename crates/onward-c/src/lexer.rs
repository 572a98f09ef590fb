//! The caller's lexer, as a function from any text to its tokens.

use std::ffi::{c_char, c_void};
use std::sync::Arc;

use onward_check::stream::{Catalogue, Numbering};
use onward_check::{FnLexer, Lexer};
use onward_report::Source;

use crate::check::Check;

/// Pushes the tokens of `text` to `tokens`, which is good for nothing else and only during the call. The text
/// is UTF-8, with a NUL after its `size` bytes.
pub type Lex = Option<
    unsafe extern "C" fn(
        context: *mut c_void,
        text: *const c_char,
        size: usize,
        tokens: *mut Check,
    ),
>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Callback {
    pub(crate) lex: unsafe extern "C" fn(*mut c_void, *const c_char, usize, *mut Check),
    pub(crate) context: *mut c_void,
}

// SAFETY: a lexer is made, called and dropped within one call of `onward_check_finish`, which starts no thread.
unsafe impl Send for Callback {}
// SAFETY: the same.
unsafe impl Sync for Callback {}

impl Callback {
    pub(crate) fn lexer(self, catalogue: Arc<Catalogue>, numbering: Numbering) -> Box<dyn Lexer> {
        Box::new(FnLexer(move |text: &str| {
            let mut check = Check::new(Arc::clone(&catalogue), numbering, Source::new(text));
            self.call(&[text, "\0"].concat(), &mut check);
            check.stream.tokens(&catalogue)
        }))
    }

    fn call(self, with_nul: &str, check: &mut Check) {
        // SAFETY: the caller of `onward_check_lexer` vouches for the function and its context.
        unsafe { (self.lex)(self.context, with_nul.as_ptr().cast(), with_nul.len() - 1, check) }
    }
}
