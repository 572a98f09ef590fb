//! Runs lalrpop in a child process, to catch what it prints and to survive its crashes.

use std::io::{self, Read};
use std::path::Path;
use std::process::{self, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{env, fs, thread};

use crate::generate::{Scratch, run_lalrpop};
use crate::{Error, ErrorKind, Grammar};

/// Set for the child only: the grammar to work on.
const VARIABLE: &str = "ONWARD_LALRPOP_CHILD";

/// The child's exit status when lalrpop gave no parser.
const REFUSED: i32 = 2;

/// lalrpop can explain conflicts for minutes. It is stopped after this many bytes.
const MAX_MESSAGE: u64 = 16 * 1024;

/// lalrpop recurses on the depth of the grammar.
const STACK_SIZE: usize = 64 << 20;

/// Whether this executable is known to serve as the child.
static SERVES: AtomicBool = AtomicBool::new(false);

static ARGUMENTS: std::sync::OnceLock<Vec<String>> = std::sync::OnceLock::new();

/// Lets [`generate_in_child`] use this executable. Call it first in `main`.
///
/// In such a child it runs lalrpop and exits. Anywhere else it returns at once.
pub fn child_main() {
    let Some(grammar) = env::var_os(VARIABLE) else {
        SERVES.store(true, Ordering::Relaxed);
        return;
    };
    let worker = thread::Builder::new().name("lalrpop".to_owned());
    let worker = worker.stack_size(STACK_SIZE);
    let worker = worker.spawn(move || run_lalrpop(grammar.as_ref()));
    let done = worker.is_ok_and(|worker| matches!(worker.join(), Ok(Ok(()))));
    process::exit(if done { 0 } else { REFUSED });
}

/// As [`child_main`], in a program that an interpreter runs. The child is the interpreter with these arguments.
#[doc(hidden)]
pub fn child_main_with(arguments: &[&str]) {
    ARGUMENTS.get_or_init(|| arguments.iter().map(|&it| it.to_owned()).collect());
    child_main();
}

/// Like [`generate`](crate::generate), but prints nothing: lalrpop runs in a copy of the current
/// executable, and its own message, naming `path`, becomes the error. `path` is not opened.
///
/// If `main` has not called [`child_main`], as under a test harness, lalrpop runs in this process
/// and prints its message.
///
/// ```no_run
/// onward_lalrpop::child_main();
///
/// let path = std::path::Path::new("calculator.lalrpop");
/// let text = std::fs::read_to_string(path)?;
/// match onward_lalrpop::generate_in_child(&text, path) {
///     Ok(grammars) => println!("{} start symbols", grammars.len()),
///     Err(error) => eprintln!("{error}"),
/// }
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn generate_in_child(grammar_text: &str, path: &Path) -> Result<Vec<Grammar>, Error> {
    if !SERVES.load(Ordering::Relaxed) {
        return crate::generate(grammar_text).map_err(|error| error.in_file(path));
    }
    let scratch = Scratch::new(grammar_text)?;
    let (status, printed) = run(&scratch.grammar).map_err(|e| Error::io("run lalrpop", e))?;
    if status.success() {
        return scratch.read().map_err(|error| error.in_file(path));
    }

    let cut = printed.len() as u64 == MAX_MESSAGE;
    let mut printed = String::from_utf8_lossy(&printed)
        .replace(&*scratch.grammar.to_string_lossy(), &path.to_string_lossy())
        .replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), "\u{fffd}");
    if cut {
        printed.truncate(printed.rfind('\n').unwrap_or(printed.len()));
        printed.push_str("\n(lalrpop had more to say)");
    }
    let outcome = if cut || status.code() == Some(REFUSED) {
        "lalrpop refused the grammar".to_owned()
    } else {
        format!("lalrpop crashed on the grammar ({status})")
    };
    let message = format!("{outcome}\n{}", printed.trim_end());
    Err(Error::new(ErrorKind::Grammar, message).in_file(path))
}

/// The child's status, and what it printed: first to standard error, and then to standard output.
fn run(grammar: &Path) -> io::Result<(ExitStatus, Vec<u8>)> {
    let log = grammar.with_extension("log");
    let mut child = Command::new(env::current_exe()?)
        .args(ARGUMENTS.get().into_iter().flatten())
        .env(VARIABLE, grammar)
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(fs::File::create(&log)?)
        .spawn()?;
    let mut output = Vec::new();
    let read =
        child.stdout.take().map_or(Ok(0), |it| it.take(MAX_MESSAGE).read_to_end(&mut output));
    if read.is_err() || output.len() as u64 == MAX_MESSAGE {
        child.kill()?;
    }
    let status = child.wait()?;
    read?;
    let mut printed = [fs::read(log)?, output].concat();
    printed.truncate(MAX_MESSAGE as usize);
    Ok((status, printed))
}
