//! The cache of tables changes no result.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::process::Child;

use crate::{command, folder};

const SUMS: &str = r#"grammar; pub Sum: () = "1" ("+" "1")* => (); pub Ones: () = "1"* => ();"#;

fn start(folder: &Path, flags: &str) -> Child {
    let mut command =
        command(folder, &format!("check --grammar g.lalrpop --format json a --start {flags}"));
    command.env("XDG_CACHE_HOME", folder.join("cache")).spawn().unwrap()
}

fn check(folder: &Path, flags: &str) -> std::process::Output {
    start(folder, flags).wait_with_output().unwrap()
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder.join("cache/onward")).unwrap().map(|it| it.unwrap().path()).collect()
}

#[test]
fn an_entry_is_used_until_the_grammar_or_its_start_changes() {
    let folder = folder(&[("g.lalrpop", SUMS), ("a", "1 1")]);
    let folder = folder.path();
    let expected = check(folder, "Sum --no-cache");
    assert!(expected.status.code() == Some(1) && !folder.join("cache").exists());
    for run in [(); 4].map(|()| start(folder, "Sum")) {
        assert_eq!(run.wait_with_output().unwrap(), expected);
    }
    let [entry] = &entries(folder)[..] else { panic!("one grammar has one entry") };
    let written = || fs::metadata(entry).unwrap().ino();
    let first = written();
    assert_eq!((check(folder, "Sum"), written()), (expected, first));
    assert!(check(folder, "Ones").status.success());
    fs::write(folder.join("g.lalrpop"), SUMS.replace(r#""+""#, r#""+"?"#)).unwrap();
    assert!(check(folder, "Sum").status.success());
}

#[test]
fn a_damaged_stale_or_unwritable_cache_is_as_good_as_none() {
    let folder = folder(&[("g.lalrpop", SUMS), ("a", "1 1")]);
    let folder = folder.path();
    check(folder, "Ones");
    let other = entries(folder).remove(0);
    let stale = fs::read(&other).unwrap();
    fs::remove_file(other).unwrap();
    let expected = check(folder, "Sum");
    let entry = entries(folder).remove(0);
    let whole = fs::read(&entry).unwrap();
    let mut changed = whole.clone();
    changed[whole.len() - 40] ^= 1;
    for bytes in [&[], &whole[..whole.len() / 2], &changed, &stale] {
        fs::write(&entry, bytes).unwrap();
        assert_eq!(check(folder, "Sum"), expected);
        assert_eq!(fs::read(&entry).unwrap(), whole);
    }
    fs::remove_dir_all(folder.join("cache")).unwrap();
    fs::write(folder.join("cache"), "").unwrap();
    assert_eq!(check(folder, "Sum"), expected);
}
