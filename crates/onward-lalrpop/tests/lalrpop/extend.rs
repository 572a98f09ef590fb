//! What extending does to files. tools/generated compiles and runs the added code.

use std::fs;
use std::path::{Path, PathBuf};

use onward_lalrpop::{ErrorKind, extend, extend_file, read};

/// Runs lalrpop in `folder`, and returns the path of its output.
fn run_lalrpop(folder: &Path, attribute: &str) -> PathBuf {
    let rules = r#"pub A: () = "a" => (); pub B: () = "b" A => ();"#;
    let grammar = folder.join("two.lalrpop");
    fs::write(&grammar, format!("{attribute} grammar; {rules}")).unwrap();
    lalrpop::Configuration::new().log_quiet().process_file(&grammar).unwrap();
    grammar.with_extension("rs")
}

#[test]
fn extending_only_adds_and_only_once() {
    let folder = tempfile::tempdir().unwrap();
    let plain = fs::read_to_string(run_lalrpop(folder.path(), "")).unwrap();
    let extended = extend(&plain).unwrap();
    assert_eq!(extended.matches("fn parse_all<").count(), 2);
    let mut lines = extended.lines();
    assert!(plain.lines().all(|line| lines.any(|kept| kept == line)));
    assert!(extend(&extended).unwrap() == extended);
    assert_eq!(read(&extended).unwrap().len(), 2);

    let saved_on_windows = extend(&extended.replace('\n', "\r\n")).unwrap();
    assert!(saved_on_windows.replace('\r', "") == extended);
}

#[test]
fn a_file_that_is_up_to_date_is_not_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = run_lalrpop(folder.path(), "");
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions.clone()).unwrap();
    extend_file(&path, &path).unwrap();
    assert!(fs::read_to_string(&path).unwrap().contains("fn check<"));

    fs::set_permissions(&path, permissions).unwrap();
    extend_file(&path, &path).unwrap();
    assert!(fs::metadata(&path).unwrap().permissions().readonly());
}

#[test]
fn an_error_names_the_file_and_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let path = run_lalrpop(folder.path(), "#[recursive_ascent]");
    let error = extend_file(&path, &path).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::RecursiveAscent);
    let shown = format!("{error:?}");
    assert!(shown.contains("two.rs") && shown.contains("#[recursive_ascent]"), "{shown}");
    assert_eq!(extend_file("missing.rs", &path).unwrap_err().kind(), ErrorKind::Io);
}
