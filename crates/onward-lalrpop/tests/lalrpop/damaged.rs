//! Whatever happens to a generated file, reading it gives its tables or an error.

use std::fs;

use onward_lalrpop::{Error, ErrorKind, read};

const GRAMMAR: &str = r#"grammar;
pub Sum: () = { Term => (), Sum "+" Term => (), ! => () };
pub Term: () = { "n" =>? Ok(()), "(" Sum ")" => () };"#;

fn generated(text: &str, configure: impl FnOnce(&mut lalrpop::Configuration)) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("g.lalrpop");
    fs::write(&path, text).unwrap();
    let mut lalrpop = lalrpop::Configuration::new();
    configure(&mut lalrpop);
    lalrpop.log_quiet().process_file(&path).unwrap();
    fs::read_to_string(path.with_extension("rs")).unwrap()
}

fn images(rust: &str) -> Result<Vec<Vec<u8>>, Error> {
    let grammars = read(rust)?;
    let tables = grammars.iter().map(|g| Ok(g.tables()?.to_embedded()));
    tables.collect()
}

#[test]
fn layout_does_not_matter() {
    let plain = generated(GRAMMAR, |_| {});
    let variants = [
        generated(GRAMMAR, |lalrpop| _ = lalrpop.emit_whitespace(false)),
        generated(GRAMMAR, |lalrpop| _ = lalrpop.emit_comments(true)),
        plain.replace('\n', "\r\n"),
        format!("\u{feff}{plain}"),
        format!("// A licence.\n{plain}\nfn more() {{}}\n"),
    ];
    for variant in variants {
        assert_eq!(images(&variant).unwrap(), images(&plain).unwrap());
    }
}

#[test]
fn every_truncation_is_an_error() {
    let rust = generated(GRAMMAR, |_| {});
    let rust = rust.trim_end();
    let line_ends = rust.match_indices('\n').map(|(offset, _)| offset);
    for length in line_ends.chain((0..rust.len()).step_by(37)) {
        assert!(read(&rust[..length]).is_err(), "cut at {length}");
    }
}

#[test]
fn a_lost_line_gives_an_error_or_the_same_tables() {
    let rust = generated(GRAMMAR, |_| {});
    let whole = images(&rust).unwrap();
    let lines: Vec<_> = rust.lines().collect();
    for lost in 0..lines.len() {
        let damaged = [&lines[..lost], &lines[lost + 1..]].concat().join("\n");
        if let Ok(images) = images(&damaged) {
            assert!(images == whole, "line {}: {}", lost + 1, lines[lost]);
        }
    }
}

#[test]
fn wild_numbers_do_not_panic() {
    let rust = generated(GRAMMAR, |_| {});
    let digits = rust.match_indices(|c: char| c.is_ascii_digit());
    let mut refused = 0;
    for (offset, _) in digits.take(600) {
        for number in ["7", "99999999", "18446744073709551615"] {
            let damaged = [&rust[..offset], number, &rust[offset + 1..]].concat();
            refused += usize::from(images(&damaged).is_err());
        }
    }
    assert!(refused > 0);
}

#[test]
fn errors_name_their_cause() {
    let kind = |rust: &str| read(rust).unwrap_err().kind();
    assert_eq!(kind(""), ErrorKind::Foreign);
    assert_eq!(kind(GRAMMAR), ErrorKind::Foreign);
    assert_eq!(kind(include_str!("import.rs")), ErrorKind::Foreign);
    let rust = generated(GRAMMAR, |_| {});
    assert_eq!(kind(&rust.replace("pop 0.", "pop 9.")), ErrorKind::Version);
    assert_eq!(kind(&rust.replace("goto", "jump")), ErrorKind::Malformed);
    for attribute in ["#[recursive_ascent]", "#[test_all]"] {
        let text = format!(r#"{attribute} grammar; pub S: () = "a" => ();"#);
        assert_eq!(kind(&generated(&text, |_| {})), ErrorKind::RecursiveAscent);
    }
}
