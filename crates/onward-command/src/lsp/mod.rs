//! The command `lsp`: the loop that takes messages, and publishes diagnostics when they pause.
//!
//! # Invariants
//!
//! - Only `transport` writes to standard output, and only `exit` or the end of input ends the server.
//! - Messages are handled in order, on one thread. Another only reads them.
//! - Diagnostics are published only if no message is waiting, so never for a text that is known to
//!   have changed.

mod actions;
mod buffer;
mod completion;
mod diagnostics;
mod server;
mod transport;
mod uri;

use std::ops::ControlFlow;
use std::sync::mpsc::RecvTimeoutError;
use std::time::Duration;

use self::server::Server;
use crate::args::LspArgs;
use crate::console::{Console, Outcome};
use crate::languages::Languages;

/// How often the settings, grammars, lexers and hints are looked at while nothing happens.
const POLL: Duration = Duration::from_millis(300);

pub fn run(
    console: Console<'_>,
    args: &LspArgs,
    languages: &dyn Languages,
) -> anyhow::Result<Outcome> {
    let mut server = Server::new(
        console,
        languages,
        (args.probable || args.no_probable).then_some(args.probable),
    );
    let (incoming, debounce) = (transport::listen(), Duration::from_millis(args.debounce.into()));
    let mut waiting = None;
    loop {
        let patience = if server.has_news() { debounce } else { POLL };
        match waiting.take().map_or_else(|| incoming.recv_timeout(patience), Ok) {
            Ok(message) => {
                if server.handle(message)? == ControlFlow::Break(()) {
                    break;
                }
            }
            Err(RecvTimeoutError::Timeout) => {
                server.look_at_files();
                server.publish(|| {
                    waiting = incoming.try_recv().ok();
                    waiting.is_none()
                })?;
            }
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    // The protocol asks for the status 1 here.
    Ok(if server.is_shut_down() { Outcome::Clean } else { Outcome::SyntaxErrors })
}
