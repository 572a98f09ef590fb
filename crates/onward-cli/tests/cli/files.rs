//! Which files are checked, how they are read, and the exit codes.

use std::io::Read;

use crate::{command, folder, pipe, run, utf16};

const BROKEN: &str = "[1 2]";

#[test]
fn folders_honour_gitignore_and_exclude_but_a_named_file_is_always_checked() {
    let names =
        ["a.json", "build/b.json", "src/gen/c.json", "src/d.JSON", "src/e.txt", ".hidden/f.json"];
    let folder =
        folder(&[&names.map(|name| (name, BROKEN))[..], &[(".gitignore", "build/\n")]].concat());
    let paths = |args: &str| run(&folder, &format!("check --format json{args}")).field("path");
    assert_eq!(paths(""), ["a.json", "src/d.JSON", "src/gen/c.json"]);
    assert_eq!(paths(" --exclude gen --exclude ./a.json"), ["src/d.JSON"]);
    assert_eq!(paths(" src --exclude src/gen"), ["src/d.JSON"]);
    assert_eq!(paths(" src --exclude gen/*.json"), ["src/d.JSON"]);
    assert_eq!(paths(" build/b.json a.json a.json --exclude *.json"), ["a.json", "build/b.json"]);
    assert_eq!(paths(" --lang json src/e.txt"), ["src/e.txt"]);
    assert!(paths(" --lang pascal").is_empty());
}

#[test]
fn output_is_in_path_order_on_any_number_of_threads() {
    let files: Vec<_> = (0..60)
        .map(|n| (format!("{n:02}.json"), format!("[{}]", "[],".repeat(n % 7 * 2000 + 1))))
        .collect();
    let folder =
        folder(&files.iter().map(|(name, text)| (name.as_str(), text)).collect::<Vec<_>>());
    let one = run(&folder, "check --format json --threads 1");
    assert!(one.field("path").iter().eq(files.iter().map(|(name, _)| name)));
    assert_eq!(run(&folder, "check --format json --threads 7").stdout, one.stdout);
}

#[test]
fn trouble_with_one_file_stops_no_other() {
    let folder = folder(&[("a.json", BROKEN), ("b.txt", ""), ("c.json", "[]")]);
    let output = run(&folder, "check --format json missing.json a.json b.txt c.json");
    assert_eq!((output.code, output.json().len()), (2, 1));
    assert!(
        output.stderr.contains("missing.json: ")
            && output.stderr.contains("b.txt: the name does not tell the language")
    );
    assert_eq!(run(&folder, "check a.json c.json").code, 1);
    assert_eq!(run(&folder, "check c.json").code, 0);
    assert_eq!(run(&folder, "check --threads 0").code, 2);
    assert_eq!(run(&folder, "check --encoding klingon").code, 2);
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let folder = folder(&[("big.json", "")]);
    std::fs::File::create(folder.path().join("big.json")).unwrap().set_len((1 << 30) + 1).unwrap();
    let output = run(&folder, "check big.json");
    assert!(output.code == 2 && output.stderr.contains("larger than 1 GiB"));
}

#[test]
fn standard_input_takes_its_language_from_its_name() {
    assert_eq!(
        pipe("check --format json --stdin-filename dir/a.json", BROKEN).field("path"),
        ["dir/a.json"]
    );
    assert_eq!(pipe("check --format json --lang json", BROKEN).field("path"), ["<stdin>"]);
    assert_eq!(pipe("check", BROKEN).code, 2);
}

#[test]
fn max_errors_and_restart() {
    let columns = |args: &str| {
        pipe(&format!("check --lang json --format json{args}"), "[1, : 2,\n 3, : 4]")
            .field("column")
    };
    assert_eq!(columns(""), [5, 5]);
    assert_eq!(columns(" --max-errors 1"), [5]);
    let stray = |restart| {
        pipe(&format!("check --lang json --format json --restart {restart}"), "[1 { 2]")
            .json()
            .len()
    };
    assert_eq!((stray("after"), stray("at")), (1, 2));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = folder(&[("a.json", format!("[\n{}]", "[1 2],\n".repeat(3000)))]);
    let mut child = command(folder.path(), "check --no-advice").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(1), &b""[..]));
}

#[test]
fn every_way_of_saving_gives_the_same_lines_and_columns() {
    let clean = "program p;\nbegin { é€ }\n  write('ü' 1)\nend.\n";
    let marked = format!("\u{FEFF}{clean}");
    let variants = [
        clean.as_bytes().to_vec(),
        marked.clone().into(),
        clean.replace('\n', "\r\n").into(),
        clean.replace('\n', "\r").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(clean, u16::to_le_bytes),
        clean.chars().map(|c| if c == '€' { 0x80 } else { c as u8 }).collect(),
    ];
    for bytes in variants {
        let [diagnostic] = &pipe("check --lang pascal --format json", &bytes).json()[..] else {
            panic!("{bytes:?}")
        };
        assert_eq!((&diagnostic["line"], &diagnostic["column"]), (&3.into(), &13.into()));
        let [start, end] =
            ["start", "end"].map(|field| diagnostic[field].as_u64().unwrap() as usize);
        assert!(matches!(bytes[start..end], [b'1'] | [b'1', 0] | [0, b'1']), "{bytes:?}");
    }
}

#[test]
fn a_named_encoding_is_used() {
    // In Shift JIS the second byte of this character is a backslash.
    let input = b"[\"\x95\x5C\" 1]";
    let output = pipe("check --lang json --format json --encoding Shift_JIS", input);
    assert_eq!((output.field("column"), output.field("start")), (vec![6.into()], vec![6.into()]));
}

#[test]
fn json_must_be_unicode() {
    let codes = |bytes: &[u8]| pipe("check --lang json --format json", bytes).field("code");
    assert_eq!(codes(b"[\"caf\xE9\", \"\xE9\"]"), ["invalid-encoding"]);
    assert_eq!(codes(b"[\xE9]"), ["invalid-encoding"]);
    assert_eq!(codes(&utf16("[1, 2]", u16::to_le_bytes)), ["invalid-encoding"]);
    assert!(codes(&utf16("\u{FEFF}[\"é\"]", u16::to_be_bytes)).is_empty());
}

#[test]
fn a_binary_file_gets_one_diagnostic() {
    let bytes: Vec<u8> =
        (0..100_000u32).map(|n| (n.wrapping_mul(2_654_435_761) >> 24) as u8).collect();
    for language in ["json", "pascal"] {
        assert_eq!(
            pipe(&format!("check --lang {language} --format json"), &bytes).field("code"),
            ["binary-file"]
        );
    }
}
