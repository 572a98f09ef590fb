//! The module `onward._native`. The package around it, in `python/onward`, knows Lark and PLY.
//!
//! Offsets that cross the boundary count characters. PyO3 turns any panic into an exception.

#![cfg(feature = "python")]

mod grammar;
mod lexer;
mod offsets;
mod report;
mod waiting;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the `onward` command with these arguments, and returns its exit code. `again` is a Python
/// program that calls this too, for the child process in which lalrpop runs.
#[pyfunction]
fn command(py: Python<'_>, arguments: Vec<OsString>, again: &str) -> u8 {
    py.detach(|| {
        onward_languages::child_main_with(&["-I", "-c", again]);
        onward_cli::main([OsString::from("onward")].into_iter().chain(arguments))
    })
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<grammar::Grammar>()?;
    module.add_class::<report::Report>()?;
    module.add_function(wrap_pyfunction!(command, module)?)?;
    module.add_function(wrap_pyfunction!(report::render, module)?)
}
