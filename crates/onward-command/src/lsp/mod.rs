//! The command `lsp`: the loop that takes messages, and publishes diagnostics when they pause.
//!
//! # Invariants
//!
//! - Only `transport` writes to standard output. The server ends only at `exit`, at the end of input,
//!   or with the editor's process.
//! - Messages are handled in order, on one thread. Another only reads them.
//! - A whole text is checked only in a pause. A request that needs its diagnostics waits for that.
//! - Diagnostics are published only if no edit is waiting, so never for a text that is known to
//!   have changed.

mod actions;
mod buffer;
mod client;
mod completion;
mod diagnostics;
mod documents;
mod inbox;
mod server;
mod transport;
mod uri;

use std::ops::ControlFlow;
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

use self::inbox::Inbox;
use self::server::Server;
use crate::args::LspArgs;
use crate::console::{Console, Outcome};
use crate::languages::Languages;

/// How often the settings, grammars, lexers and hints are looked at while nothing happens.
const POLL: Duration = Duration::from_millis(300);
/// The longest that a check waits for someone to stop typing.
const MAX_PAUSE: Duration = Duration::from_millis(500);

pub fn run(
    console: Console<'_>,
    args: &LspArgs,
    languages: &dyn Languages,
) -> anyhow::Result<Outcome> {
    let mut server = Server::new(console, languages, args);
    let (mut inbox, debounce) = (Inbox::listen(), Duration::from_millis(args.debounce.into()));
    let mut pause = debounce;
    loop {
        match inbox.next(if server.has_news() { pause } else { POLL }) {
            Ok(message) => {
                if server.handle(message, &mut inbox)? == ControlFlow::Break(()) {
                    break;
                }
            }
            Err(RecvTimeoutError::Timeout) if !server.has_lost_client() => {
                let started = Instant::now();
                server.catch_up(&mut inbox)?;
                // A check that an edit has outdated was in vain, and has held up the answers to the keys
                // after it. So the next one waits for a pause that is as long as it took.
                let in_vain = if server.has_news() { started.elapsed() } else { Duration::ZERO };
                pause = debounce.max(in_vain.min(MAX_PAUSE));
            }
            Err(_) => break,
        }
    }
    // A script may end its input right after a request. If the client has gone, there is nobody to tell.
    let _ = server.answer_deferred(|_| true);
    // The protocol asks for the status 1 here.
    Ok(if server.is_shut_down() { Outcome::Clean } else { Outcome::SyntaxErrors })
}
