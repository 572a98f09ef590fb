//! The samples in corpus/.

use std::fs;

use crate::{repository, run};

/// The folders `corpus/LANGUAGE/KIND` that exist.
fn folders(kind: &str) -> Vec<String> {
    let all = ["java", "json", "pascal"].map(|language| format!("corpus/{language}/{kind}"));
    all.into_iter().filter(|folder| repository().join(folder).is_dir()).collect()
}

#[test]
fn valid_samples_are_clean() {
    let output = run(repository(), &format!("check {}", folders("valid").join(" ")));
    assert_eq!((output.code, &*output.stdout), (0, ""));
}

/// Whatever a snapshot is changed to, these hold.
#[test]
fn each_broken_sample_has_ordered_diagnostics_within_the_file() {
    for folder in [folders("broken"), folders("gallery")].concat() {
        let diagnostics = run(repository(), &format!("check --format json {folder}")).json();
        let by_file: Vec<_> = diagnostics.chunk_by(|a, b| a["path"] == b["path"]).collect();
        assert_eq!(
            by_file.len(),
            fs::read_dir(repository().join(&folder)).unwrap().count(),
            "{folder}"
        );
        for diagnostics in by_file {
            let len = fs::read(repository().join(diagnostics[0]["path"].as_str().unwrap()))
                .unwrap()
                .len();
            let offsets = diagnostics
                .iter()
                .flat_map(|d| [&d["start"], &d["end"]])
                .map(|n| n.as_u64().unwrap());
            assert!(offsets.chain([len as u64]).is_sorted(), "{diagnostics:?}");
        }
    }
}

#[test]
fn broken_samples_read_well() {
    for folder in [folders("broken"), folders("gallery")].concat() {
        let output = run(repository(), &format!("check {folder}"));
        assert_eq!(output.code, 1);
        insta::assert_snapshot!(folder["corpus/".len()..].replace('/', "-"), output.stdout);
    }
}
