//! The build script's half of the drop-in: adds methods to generated parsers.

mod code;
#[cfg(feature = "generate")]
mod runtime;
mod tokens;

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use crate::read::signature::Signature;
use crate::read::{File, HEADER};
use crate::{Error, Grammar};

/// The lines around each addition. Nothing else in a file is touched.
const BEGIN: &str = "    // Added by onward-lalrpop: begin\n";
const END: &str = "    // Added by onward-lalrpop: end\n";

/// `lalrpop::process_root`, followed by [`extend_out_dir`].
///
/// ```no_run
/// // In the `main` of build.rs:
/// onward_lalrpop::process_root().unwrap();
/// ```
#[cfg(feature = "generate")]
pub fn process_root() -> Result<(), Error> {
    runtime::check()?;
    lalrpop::process_root().map_err(|error| refusal(&*error))?;
    extend_out_dir()
}

/// `lalrpop::process_src`, followed by [`extend_out_dir`].
#[cfg(feature = "generate")]
pub fn process_src() -> Result<(), Error> {
    runtime::check()?;
    lalrpop::process_src().map_err(|error| refusal(&*error))?;
    extend_out_dir()
}

#[cfg(feature = "generate")]
fn refusal(error: &(dyn std::error::Error + 'static)) -> Error {
    let error = crate::generate::refusal(error);
    let remedy = "If your own version of lalrpop takes it, keep that in build.rs, and call \
        `onward_lalrpop::extend_out_dir()` after it";
    Error::new(error.kind(), format!("{error}. This is lalrpop 0.23. {remedy}"))
}

/// [Extends](extend) each file that lalrpop has generated in `OUT_DIR` and the folders below it.
/// It is an error if there is none.
///
/// ```no_run
/// // In the `main` of build.rs, after your own lalrpop has run:
/// onward_lalrpop::extend_out_dir().unwrap();
/// ```
pub fn extend_out_dir() -> Result<(), Error> {
    let failed = |cause: &dyn std::fmt::Display| Error::io("find parsers in OUT_DIR", cause);
    let folder = env::var_os("OUT_DIR").ok_or_else(|| failed(&"this is not a build script"))?;
    let files = generated_files(folder.into()).map_err(|error| failed(&error))?;
    if files.is_empty() {
        return Err(failed(&"run lalrpop first, or name its output to `extend_file`"));
    }
    files.iter().try_for_each(|file| extend_file(file, file))
}

/// [Extends](extend) the generated file `from` and writes it to `to`, which may be the same file.
pub fn extend_file(from: impl AsRef<Path>, to: impl AsRef<Path>) -> Result<(), Error> {
    let (from, to) = (from.as_ref(), to.as_ref());
    let text = fs::read_to_string(from).map_err(|e| Error::io("read it", e).in_file(from))?;
    let (extended, grammars) = add_methods(&text).map_err(|error| error.in_file(from))?;
    // Many build scripts run after every edit. This spares them the slow check.
    if fs::read(to).is_ok_and(|old| old == extended.as_bytes()) {
        return Ok(());
    }
    check_tables(&grammars).map_err(|error| error.in_file(from))?;
    replace(to, &extended).map_err(|error| Error::io("write it", error).in_file(to))
}

/// Adds `parse_all`, `check` and their companions to each parser in the output of lalrpop 0.19 to
/// 0.23. The result needs the `onward-dropin` crate, which describes them.
///
/// Extending a file twice is the same as extending it once.
pub fn extend(generated_rust: &str) -> Result<String, Error> {
    let (extended, grammars) = add_methods(generated_rust)?;
    check_tables(&grammars)?;
    Ok(extended)
}

/// The added code builds its tables when it first needs them, since they are ten times the size of
/// lalrpop's. Whatever could go wrong then must fail the build now.
fn check_tables(grammars: &[Grammar]) -> Result<(), Error> {
    let check =
        |it: &Grammar| it.builder(false)?.build_quickly().map(drop).map_err(Error::malformed);
    grammars.iter().try_for_each(check)
}

fn add_methods(text: &str) -> Result<(String, Vec<Grammar>), Error> {
    let text = without_additions(text)?;
    let file = File::outline(&text)?;
    let (mut extended, mut copied, mut grammars) = (String::new(), 0, Vec::new());
    for module in &file.modules {
        let (grammar, signature) = (Grammar::read(&file, module)?, Signature::read(module)?);
        let addition = code::addition(&file, &grammar, &signature);
        extended.extend([&text[copied..signature.offset], BEGIN, &addition, END]);
        copied = signature.offset;
        grammars.push(grammar);
    }
    extended.push_str(&text[copied..]);
    Ok((extended, grammars))
}

fn without_additions(text: &str) -> Result<String, Error> {
    let (mut kept, mut inside) = (String::with_capacity(text.len()), false);
    for line in text.split_inclusive('\n') {
        let marker = if inside { END } else { BEGIN };
        if line.trim_ascii_end() == marker.trim_ascii_end() {
            inside = !inside;
        } else if !inside {
            kept.push_str(line);
        }
    }
    if inside { Err(Error::malformed("an earlier addition has no end")) } else { Ok(kept) }
}

fn generated_files(root: PathBuf) -> io::Result<Vec<PathBuf>> {
    let (mut folders, mut files) = (vec![root], Vec::new());
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let path = entry.path();
            if entry.file_type()?.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extension == "rs")
                && fs::read(&path)?.starts_with(HEADER.as_bytes())
            {
                files.push(path);
            }
        }
    }
    files.sort();
    Ok(files)
}

/// Never leaves half a file, which lalrpop would take for up to date by its header.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let draft = path.with_extension("onward-draft");
    fs::write(&draft, text)?;
    // Old versions of lalrpop make their output read-only, and Windows will not rename over that.
    fs::rename(&draft, path)
        .or_else(|_| fs::remove_file(path).and_then(|()| fs::rename(&draft, path)))
}
