//! The commands `fix` and `check`.

use std::fs;

use super::process::{SAVERS, folder, run};
use crate::SUBJECT;

#[test]
fn without_write_it_prints_a_diff_and_changes_nothing() {
    let (right, wrong) = SUBJECT.texts("a");
    let folder = folder(&[(SUBJECT.file, &wrong)]);
    let output = run(&folder, "fix");
    let added: Vec<_> =
        output.stdout.lines().skip(2).filter_map(|it| it.strip_prefix('+')).collect();
    assert_eq!(
        (output.code, added),
        (1, Vec::from_iter(right.lines().find(|it| it.ends_with(';'))))
    );
    assert_eq!(fs::read_to_string(folder.path().join(SUBJECT.file)).unwrap(), wrong);
}

#[test]
fn write_keeps_encoding_and_line_ends() {
    let (right, wrong) = SUBJECT.texts("é");
    for save in SAVERS {
        let folder = folder(&[(SUBJECT.file, save(&wrong))]);
        assert_eq!(run(&folder, "fix --write").code, 0);
        assert_eq!(fs::read(folder.path().join(SUBJECT.file)).unwrap(), save(&right));
    }
}

#[cfg(unix)]
#[test]
fn write_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let (right, wrong) = SUBJECT.texts("a");
    let folder = folder(&[("real/a.txt", wrong)]);
    let (real, link) = (folder.path().join("real/a.txt"), folder.path().join(SUBJECT.file));
    fs::set_permissions(&real, fs::Permissions::from_mode(0o751)).unwrap();
    symlink("real/a.txt", &link).unwrap();
    assert_eq!(run(&folder, "fix --write").code, 0);
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&real).unwrap(), right);
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o751);
}

#[test]
fn a_folder_gives_one_sarif_document_and_a_bad_flag_is_trouble() {
    let (right, wrong) = SUBJECT.texts("a");
    let names = ["a", "b", "c"].map(|it| format!("{it}/{}", SUBJECT.file));
    let folder = folder(&[
        (&*names[0], &wrong),
        (&names[1], &right),
        (&names[2], &wrong),
        ("notes.txt", &wrong),
    ]);
    let output = run(&folder, "check --format sarif");
    let sarif: serde_json::Value = serde_json::from_str(&output.stdout).unwrap();
    assert_eq!((output.code, sarif["runs"][0]["results"].as_array().unwrap().len()), (1, 2));
    assert_eq!((run(&folder, "check --no-such").code, run(&folder, "check --help").code), (2, 0));
}
