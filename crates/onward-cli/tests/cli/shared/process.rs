//! Running the program under test.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;

pub(crate) struct Output {
    pub(crate) code: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Output {
    pub(crate) fn json(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// One field of each JSON diagnostic.
    pub(crate) fn field(&self, name: &str) -> Vec<Value> {
        self.json().iter().map(|diagnostic| diagnostic[name].clone()).collect()
    }
}

pub(crate) fn command(folder: &Path, args: &str) -> Command {
    let mut command = Command::new(crate::SUBJECT.program);
    command.current_dir(folder).args(args.split(' ')).env_remove("CLICOLOR_FORCE");
    command.env("XDG_CACHE_HOME", env!("CARGO_TARGET_TMPDIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub(crate) fn run_with_input(folder: &Path, args: &str, input: &[u8]) -> Output {
    let mut child = command(folder, args).spawn().unwrap();
    // A run that is refused may never read its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Output {
        code: output.status.code().unwrap(),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}

pub(crate) fn run(folder: impl AsRef<Path>, args: &str) -> Output {
    run_with_input(folder.as_ref(), args, b"")
}

/// A temporary folder with these files.
pub(crate) fn folder<T: AsRef<[u8]>>(files: &[(&str, T)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }
    folder
}

pub(crate) fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// The ways in which people save a text that has only the characters of Latin-1.
pub(crate) const SAVERS: [fn(&str) -> Vec<u8>; 5] = [
    |text| text.into(),
    |text| format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into(),
    |text| text.replace('\n', "\r").into(),
    |text| text.chars().map(|c| c as u8).collect(),
    |text| utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes),
];
