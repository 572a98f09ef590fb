//! The `onward` command, run as a user would.

mod cache;
mod cases;
mod corpus;
mod dialects;
mod files;
mod fix;
mod formats;
mod grammars;
mod harm;
mod hidden;
mod hints;
mod images;
mod lrlex;
mod lsp;
mod named;
mod recovery;
mod settings;
mod shared;
mod trust;
mod walking;

use std::path::{Path, PathBuf};

use self::shared::Subject;
use self::shared::process::{Output, command, folder, run, run_with_input, utf16};

const SUBJECT: Subject = Subject {
    program: env!("CARGO_BIN_EXE_onward"),
    file: "A.java",
    head: "class A {\n  void f() {\n",
    statement: "    g(\"TEXT\", 1);\n",
    tail: "  }\n}\n",
};

/// Runs `onward ARGS -` on `input`.
fn pipe(args: &str, input: impl AsRef<[u8]>) -> Output {
    run_with_input(&repository(), &format!("{args} -"), input.as_ref())
}

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}
