//! Messages on standard input and output. lsp-server's own reader gives up at a malformed one.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

use crate::reading::MAX_BYTES;

const LENGTH: &str = "content-length:";
/// A longer line is no header, and is read in parts.
const MAX_LINE: u64 = 1 << 16;

/// A message, or why it is none.
pub(super) type Incoming = Result<Message, (ErrorCode, String)>;

/// The messages that come, until the input ends.
pub(super) fn listen() -> Receiver<Incoming> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        std::iter::from_fn(|| read(&mut input)).try_for_each(|message| sender.send(message).ok())
    });
    receiver
}

/// After a frame with no length or a wrong one, the next header may start in the middle of a line.
fn read(input: &mut impl BufRead) -> Option<Incoming> {
    let (mut length, mut line) = (None, Vec::new());
    loop {
        line.clear();
        input.take(MAX_LINE).read_until(b'\n', &mut line).ok().filter(|&len| len > 0)?;
        let header = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match header.rsplit_once(LENGTH) {
            Some((_, number)) => {
                length = number.trim().parse().ok().filter(|&len| len <= MAX_BYTES)
            }
            None if header.trim().is_empty() => break,
            None => {}
        }
    }
    let Some(length) = length else {
        return Some(Err((
            ErrorCode::ParseError,
            "a message needs a Content-Length of at most 1 GiB".into(),
        )));
    };
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|&len| len as u64 == length)?;
    let value = serde_json::from_slice::<Value>(&body)
        .or_else(|_| serde_json::from_slice(&without_lone_surrogates(body)))
        .map_err(|it| (ErrorCode::ParseError, it.to_string()));
    let foreign =
        |_| (ErrorCode::InvalidRequest, "this is no request, response or notification".into());
    Some(value.and_then(|value| serde_json::from_value(value).map_err(foreign)))
}

/// An editor's text may hold half of a surrogate pair, which JSON can write and Rust cannot hold.
/// U+FFFD is as long, so positions stay right.
fn without_lone_surrogates(mut json: Vec<u8>) -> Vec<u8> {
    let unit = |json: &[u8], at: usize| {
        let digits = json.get(at..at + 6)?.strip_prefix(b"\\u")?;
        u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok()
    };
    let mut at = 0;
    while let Some(byte) = json.get(at) {
        at += match (unit(&json, at), unit(&json, at + 6)) {
            _ if *byte != b'\\' => 1,
            (Some(0xD800..0xDC00), Some(0xDC00..0xE000)) => 12,
            (Some(0xD800..0xE000), _) => {
                json[at + 2..at + 6].copy_from_slice(b"FFFD");
                6
            }
            _ => 2,
        };
    }
    json
}

pub(super) fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

/// Answers what was no message, and so has no id.
pub(super) fn refuse(code: ErrorCode, cause: &str) -> io::Result<()> {
    let body =
        json!({ "jsonrpc": "2.0", "id": null, "error": { "code": code as i32, "message": cause } })
            .to_string();
    let mut out = io::stdout().lock();
    write!(out, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    out.flush()
}
