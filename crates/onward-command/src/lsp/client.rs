//! What the editor has said of itself.

use serde_json::Value;

use super::buffer::Unit;

/// The form in which an editor takes fixes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fixes {
    /// As code actions that hold their edits, and may be marked as preferred.
    Actions {
        can_prefer: bool,
    },
    /// As commands, for which the server then asks it to apply the edits.
    Commands,
    Never,
}

pub(super) struct Client {
    pub(super) unit: Unit,
    pub(super) fixes: Fixes,
    /// Whether it answers `workspace/configuration`.
    pub(super) tells_settings: bool,
    /// Whether it tells of changed settings only once it has been asked to.
    pub(super) needs_registration: bool,
    /// Whether it sends every document, and leaves the choice to the server.
    pub(super) sends_all: bool,
    /// Whether its initialization options want warnings of probable errors, if they say.
    pub(super) probable: Option<bool>,
    /// The URIs of its workspace's folders.
    pub(super) folders: Vec<String>,
}

impl Client {
    /// Only a few of the parameters of `initialize` are read, so that no odd capability can fail it.
    pub(super) fn new(params: &Value) -> Self {
        let can = &params["capabilities"];
        let mut encodings = can["general"]["positionEncodings"].as_array().into_iter().flatten();
        let encoding = encodings.find(|&it| it == "utf-8" || it == "utf-16");
        let (actions, workspace) = (&can["textDocument"]["codeAction"], &can["workspace"]);
        let fixes = if actions["codeActionLiteralSupport"].is_object() {
            Fixes::Actions { can_prefer: actions["isPreferredSupport"] == true }
        } else if workspace["applyEdit"] == true {
            Fixes::Commands
        } else if actions.is_null() {
            // A client that says nothing of code actions, and still asks for them, is mostly a script.
            Fixes::Actions { can_prefer: true }
        } else {
            Fixes::Never
        };
        let mut folders = uris(&params["workspaceFolders"]);
        if folders.is_empty() {
            folders.extend(params["rootUri"].as_str().map(String::from));
        }
        Self {
            unit: if encoding.is_some_and(|it| it == "utf-8") { Unit::Utf8 } else { Unit::Utf16 },
            fixes,
            tells_settings: workspace["configuration"] == true,
            needs_registration: workspace["didChangeConfiguration"]["dynamicRegistration"] == true,
            sends_all: params["initializationOptions"]["allDocuments"] == true,
            probable: probable_in(&params["initializationOptions"]),
            folders,
        }
    }

    pub(super) fn change_folders(&mut self, event: &Value) {
        let removed = uris(&event["removed"]);
        self.folders.retain(|it| !removed.contains(it));
        self.folders.extend(uris(&event["added"]));
    }
}

pub(super) fn probable_in(options: &Value) -> Option<bool> {
    options["probable"].as_bool().or(options["onward"]["probable"].as_bool())
}

fn uris(folders: &Value) -> Vec<String> {
    let all = folders.as_array().into_iter().flatten();
    all.filter_map(|it| it["uri"].as_str().map(String::from)).collect()
}

/// Whether a process is known to have ended. Elsewhere than on Unix, only the end of input shows that.
pub(super) fn has_ended(process: u32) -> bool {
    #[cfg(unix)]
    if let Some(id) = i32::try_from(process).ok().and_then(rustix::process::Pid::from_raw) {
        return rustix::process::test_kill_process(id) == Err(rustix::io::Errno::SRCH);
    }
    let _ = process;
    false
}
