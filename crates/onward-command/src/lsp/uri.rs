//! URIs as editors write them.

use std::path::PathBuf;

use lsp_types::Uri;
use serde_json::Value;

/// The path of a `file:` URI.
pub(super) fn path(uri: &Uri) -> Option<PathBuf> {
    uri.scheme().filter(|scheme| scheme.as_str().eq_ignore_ascii_case("file"))?;
    let path = uri.path().as_estr().decode().into_string_lossy();
    let host = uri.authority().map(|it| it.as_str()).filter(|it| !["", "localhost"].contains(it));
    Some(match host {
        Some(host) => format!("//{host}{path}").into(),
        None if cfg!(windows) => path.trim_start_matches('/').into(),
        None => path.into_owned().into(),
    })
}

/// Escapes what some editors leave raw in the URIs of a message, such as `[`, and lsp-types refuses.
pub(super) fn escape_all(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(escape_all),
        Value::Object(members) => {
            for (key, member) in members {
                match member {
                    Value::String(uri) if key == "uri" || key == "rootUri" => {
                        *uri = uri.bytes().map(escaped).collect()
                    }
                    _ => escape_all(member),
                }
            }
        }
        _ => {}
    }
}

fn escaped(byte: u8) -> String {
    let is_plain = byte.is_ascii_graphic() && !br#""<>[\]^`{|}"#.contains(&byte);
    if is_plain { char::from(byte).into() } else { format!("%{byte:02X}") }
}
