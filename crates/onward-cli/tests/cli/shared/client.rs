//! An editor's side of the protocol.

use std::io::{BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdout};

use lsp_server::Message;
use serde_json::{Value, json};

use super::process::command;

pub(crate) struct Client {
    pub(crate) server: Child,
    output: BufReader<ChildStdout>,
}

impl Client {
    pub(crate) fn start(folder: &Path, args: &str, initialize: Value) -> Self {
        let mut server = command(folder, args).spawn().unwrap();
        let mut client = Self { output: BufReader::new(server.stdout.take().unwrap()), server };
        client.ask("initialize", initialize);
        client
    }

    pub(crate) fn raw(&mut self, bytes: &str) {
        self.server.stdin.as_mut().unwrap().write_all(bytes.as_bytes()).unwrap();
    }

    pub(crate) fn tell(&mut self, method: &str, params: Value) {
        self.raw(&framed(
            &json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string(),
        ));
    }

    pub(crate) fn ask(&mut self, method: &str, params: Value) -> Value {
        self.raw(&framed(
            &json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params }).to_string(),
        ));
        self.until(|message| message["id"] == 1)
    }

    pub(crate) fn until(&mut self, is_it: impl Fn(&Value) -> bool) -> Value {
        loop {
            // lsp-server reads no answer that lacks an id.
            let Ok(message) = Message::read(&mut self.output) else { continue };
            let message = json!(message.expect("the server has ended"));
            if is_it(&message) {
                return message;
            }
        }
    }

    pub(crate) fn next(&mut self, method: &str) -> Value {
        self.until(|message| message["method"] == method)["params"].take()
    }

    pub(crate) fn diagnostics(&mut self) -> Vec<Value> {
        self.next("textDocument/publishDiagnostics")["diagnostics"].as_array().unwrap().clone()
    }

    pub(crate) fn open(&mut self, uri: &str, language: &str, text: &str) -> Vec<Value> {
        let document = json!({ "uri": uri, "languageId": language, "version": 0, "text": text });
        self.tell("textDocument/didOpen", json!({ "textDocument": document }));
        self.diagnostics()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        drop(self.server.stdin.take());
        self.server.wait().unwrap();
    }
}

pub(crate) fn framed(body: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

pub(crate) fn uri(path: &Path) -> String {
    format!("file://{}", path.display())
}
