//! The messages that wait to be handled. A look at them tells which work is no longer wanted.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use lsp_server::{Message, Notification, RequestId};
use serde_json::json;

use super::transport::{self, Incoming};

pub(super) struct Inbox {
    incoming: Receiver<Incoming>,
    waiting: VecDeque<Incoming>,
}

impl Inbox {
    pub(super) fn listen() -> Self {
        Self { incoming: transport::listen(), waiting: VecDeque::new() }
    }

    pub(super) fn next(&mut self, patience: Duration) -> Result<Incoming, RecvTimeoutError> {
        self.waiting.pop_front().map_or_else(|| self.incoming.recv_timeout(patience), Ok)
    }

    pub(super) fn cancels(&mut self, id: &RequestId) -> bool {
        let id = json!(id);
        self.has(|it| it.method == "$/cancelRequest" && it.params["id"] == id)
    }

    /// Whether the text of a document is about to change, or to be closed.
    pub(super) fn outdates(&mut self, uri: &str) -> bool {
        self.has(|it| {
            let change = it.method.strip_prefix("textDocument/did");
            matches!(change, Some("Open" | "Change" | "Close"))
                && it.params["textDocument"]["uri"] == uri
        })
    }

    fn has(&mut self, is_it: impl Fn(&Notification) -> bool) -> bool {
        self.waiting.extend(self.incoming.try_iter());
        self.waiting.iter().any(|it| matches!(it, Ok(Message::Notification(it)) if is_it(it)))
    }
}
