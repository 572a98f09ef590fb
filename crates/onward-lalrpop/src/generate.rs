//! Runs lalrpop on a grammar.

use std::hash::{BuildHasher, RandomState};
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::{Error, ErrorKind, Grammar};

/// Runs lalrpop on the text of a `.lalrpop` file: one grammar for each `pub` symbol, in lalrpop's
/// order, which is the same on every run.
///
/// No action is compiled, `#[recursive_ascent]` is ignored, and no `#[cfg]` feature is set.
///
/// lalrpop prints what is wrong with a grammar to standard output and standard error. That suits
/// a build script. A program whose output has other uses calls
/// [`generate_in_child`](crate::generate_in_child).
///
/// ```
/// let text = r#"grammar; pub List: () = { "[" List* "]" => () };"#;
/// let grammars = onward_lalrpop::generate(text)?;
/// assert_eq!(grammars[0].start(), "List");
/// assert!(grammars[0].tables()?.terminal("[").is_some());
/// # Ok::<(), onward_lalrpop::Error>(())
/// ```
pub fn generate(grammar_text: &str) -> Result<Vec<Grammar>, Error> {
    let scratch = Scratch::new(grammar_text)?;
    run_lalrpop(&scratch.grammar)?;
    scratch.read()
}

/// A grammar in a temporary folder, since lalrpop works only on files. The `tempfile` crate would
/// add seven to the build of everyone who uses the drop-in.
pub(crate) struct Scratch {
    pub(crate) grammar: PathBuf,
    folder: PathBuf,
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.folder);
    }
}

impl Scratch {
    pub(crate) fn new(text: &str) -> Result<Self, Error> {
        // The name cannot be guessed, and making the folder fails if anything has that name.
        let folder =
            env::temp_dir().join(format!("onward-{:016x}", RandomState::new().hash_one(())));
        let mut private = fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut private, 0o700);
        private.create(&folder).map_err(|e| Error::io("make a temporary folder", e))?;
        let scratch = Self { grammar: folder.join("grammar.lalrpop"), folder };
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let text = table_driven(text.replace("\r\n", "\n").replace('\r', "\n"));
        fs::write(&scratch.grammar, text).map_err(|e| Error::io("write a temporary file", e))?;
        Ok(scratch)
    }

    /// Reads what [`run_lalrpop`] wrote.
    pub(crate) fn read(&self) -> Result<Vec<Grammar>, Error> {
        let generated = fs::read_to_string(self.grammar.with_extension("rs"));
        crate::read(&generated.map_err(|e| Error::io("read lalrpop's output", e))?)
    }
}

/// Writes the `.rs` file beside `grammar`.
pub(crate) fn run_lalrpop(grammar: &Path) -> Result<(), Error> {
    let mut lalrpop = lalrpop::Configuration::new();
    lalrpop.log_quiet().emit_whitespace(false).force_build(true);
    let message = match panic::catch_unwind(AssertUnwindSafe(|| lalrpop.process_file(grammar))) {
        Ok(Ok(())) => return Ok(()),
        Ok(Err(error)) => return Err(refusal(&*error)),
        Err(_) => "lalrpop crashed on the grammar",
    };
    Err(Error::new(ErrorKind::Grammar, message))
}

/// Conflicts come back as a bare `InvalidData`, after lalrpop has printed them.
pub(crate) fn refusal(error: &(dyn std::error::Error + 'static)) -> Error {
    let bare = error.downcast_ref::<std::io::Error>();
    let bare = bare.is_some_and(|e| e.get_ref().is_none() && e.raw_os_error().is_none());
    let message = if bare {
        "lalrpop refused the grammar, and has printed why".to_owned()
    } else {
        format!("lalrpop refused the grammar: {error}")
    };
    Error::new(ErrorKind::Grammar, message)
}

/// Blanks the attributes before `grammar` that would leave no tables. Every other byte keeps its
/// place, for lalrpop's messages.
fn table_driven(mut text: String) -> String {
    let mut offset = 0;
    loop {
        let rest = text[offset..].trim_start();
        offset = text.len() - rest.len();
        let past = |end: &str| rest.find(end).map(|at| at + end.len());
        let length = match rest.as_bytes() {
            [b'/', b'/', ..] => past("\n"),
            [b'/', b'*', ..] => block_comment_length(rest),
            [b'u', b's', b'e', ..] => past(";"),
            [b'#', ..] => past("]"),
            _ => None,
        };
        let Some(length) = length else {
            return text;
        };
        let item = &rest[..length];
        let words: String = item.split_ascii_whitespace().collect();
        if words == "#[recursive_ascent]" || words == "#[test_all]" {
            let blank = item.replace(|c: char| !c.is_ascii_whitespace(), " ");
            text.replace_range(offset..offset + length, &blank);
        }
        offset += length;
    }
}

fn block_comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut offset) = (0, 0);
    loop {
        match text.as_bytes().get(offset..offset + 2)? {
            b"/*" => (depth, offset) = (depth + 1, offset + 2),
            b"*/" if depth == 1 => return Some(offset + 2),
            b"*/" => (depth, offset) = (depth - 1, offset + 2),
            _ => offset += 1,
        }
    }
}
