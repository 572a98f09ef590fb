//! What the server knows, and what each message does to it.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as told, Notification as _};
use lsp_types::request::{self as asked, Request as _};
use lsp_types::{
    CodeActionKind, CodeActionParams, CompletionParams, DidChangeTextDocumentParams,
    DidChangeWorkspaceFoldersParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    MessageType, PublishDiagnosticsParams, ShowMessageParams, TextDocumentSyncKind, Uri,
};
use onward_check::{Checker, Diagnostic, Language};
use serde_json::{Value, from_value, json};

use super::buffer::{Buffer, Unit};
use super::transport::{self, Incoming};
use super::{actions, completion, diagnostics, uri};
use crate::console::Console;
use crate::languages::{Choice, Languages, Occasion};
use crate::patterns::Here;
use crate::run::guarded;

/// No editor can usefully show more for one document.
const MAX_DIAGNOSTICS: usize = 1_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    New,
    Running,
    ShutDown,
}

pub(super) struct Server<'a> {
    console: Console<'a>,
    phase: Phase,
    unit: Unit,
    /// What the flags say about warnings of probable errors, and what the client does, if anything.
    probable: (Option<bool>, Option<bool>),
    languages: &'a dyn Languages,
    folders: Vec<PathBuf>,
    /// By URI.
    documents: BTreeMap<String, Document>,
    /// The troubles that the user has been shown since a file last changed.
    shown: BTreeSet<String>,
}

struct Document {
    uri: Uri,
    language_id: String,
    version: i32,
    buffer: Buffer,
    /// The result for this very text, once it is known.
    checked: Option<Checked>,
    is_published: bool,
}

#[derive(Default)]
struct Checked {
    /// None for a document that is excluded or has no language.
    language: Option<Arc<Language>>,
    diagnostics: Vec<Diagnostic>,
}

impl Document {
    fn outdate(&mut self) {
        (self.checked, self.is_published) = (None, false);
    }
}

impl<'a> Server<'a> {
    pub(super) fn new(
        console: Console<'a>,
        languages: &'a dyn Languages,
        probable: Option<bool>,
    ) -> Self {
        let (folders, documents, shown) = Default::default();
        Self {
            console,
            phase: Phase::New,
            unit: Unit::Utf16,
            probable: (probable, None),
            languages,
            folders,
            documents,
            shown,
        }
    }

    pub(super) fn is_shut_down(&self) -> bool {
        self.phase == Phase::ShutDown
    }

    pub(super) fn has_news(&self) -> bool {
        self.documents.values().any(|document| !document.is_published)
    }

    pub(super) fn handle(&mut self, message: Incoming) -> io::Result<ControlFlow<()>> {
        match message {
            Ok(Message::Request(Request { id, method, mut params })) => {
                uri::escape_all(&mut params);
                let answer = guarded(|| Ok(self.answer(&method, params)));
                let failure =
                    |error: anyhow::Error| Err((ErrorCode::InternalError, error.to_string()));
                transport::send(match answer.unwrap_or_else(failure) {
                    Ok(result) => Response::new_ok(id, result),
                    Err((code, cause)) => Response::new_err(id, code as i32, cause),
                })?;
            }
            Ok(Message::Notification(it)) if it.method == told::Exit::METHOD => {
                return Ok(ControlFlow::Break(()));
            }
            Ok(Message::Notification(Notification { method, mut params }))
                if self.phase == Phase::Running =>
            {
                uri::escape_all(&mut params);
                if let Err(cause) = self.note(&method, params) {
                    self.console.warn(format_args!("a malformed {method} is ignored: {cause}"));
                }
            }
            Ok(_) => {}
            Err((code, cause)) => transport::refuse(code, &cause)?,
        }
        Ok(ControlFlow::Continue(()))
    }

    fn answer(&mut self, method: &str, params: Value) -> Result<Value, (ErrorCode, String)> {
        let name = self.console.name;
        let invalid = |error: serde_json::Error| (ErrorCode::InvalidParams, error.to_string());
        match (self.phase, method) {
            (Phase::New, asked::Initialize::METHOD) => Ok(self.initialize(&params)),
            (Phase::New, _) => {
                Err((ErrorCode::ServerNotInitialized, "`initialize` must come first".into()))
            }
            (Phase::ShutDown, _) => {
                Err((ErrorCode::InvalidRequest, "the server has been shut down".into()))
            }
            (_, asked::Initialize::METHOD) => {
                Err((ErrorCode::InvalidRequest, "the server is running already".into()))
            }
            (_, asked::Shutdown::METHOD) => {
                (self.phase, self.documents) = (Phase::ShutDown, BTreeMap::new());
                Ok(Value::Null)
            }
            (_, asked::CodeActionRequest::METHOD) => {
                let params: CodeActionParams = from_value(params).map_err(invalid)?;
                let found = self.checked(params.text_document.uri.as_str());
                let actions = found.map(|(buffer, language, all)| {
                    actions::find(&params, buffer, language, all, name)
                });
                Ok(json!(actions.unwrap_or_default()))
            }
            (_, asked::Completion::METHOD) => {
                let place =
                    from_value::<CompletionParams>(params).map_err(invalid)?.text_document_position;
                let found = self.checked(place.text_document.uri.as_str());
                let items = found.map(|(buffer, language, _)| {
                    completion::at(buffer, language, buffer.offset(place.position))
                });
                Ok(json!(items.unwrap_or_default()))
            }
            _ => Err((ErrorCode::MethodNotFound, format!("there is no method {method}"))),
        }
    }

    /// Only a few of the parameters are read, so that no odd capability can fail it.
    fn initialize(&mut self, params: &Value) -> Value {
        let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
        let encodings = list(&params["capabilities"]["general"]["positionEncodings"]);
        let first = encodings.iter().find(|&it| it == "utf-8" || it == "utf-16");
        self.unit = if first.is_some_and(|it| it == "utf-8") { Unit::Utf8 } else { Unit::Utf16 };
        let folders = list(&params["workspaceFolders"]);
        let uris = folders
            .iter()
            .map(|folder| &folder["uri"])
            .chain(folders.is_empty().then(|| &params["rootUri"]));
        self.folders = uris.filter_map(|it| uri::path(&it.as_str()?.parse().ok()?)).collect();
        self.configure(&params["initializationOptions"]);
        self.phase = Phase::Running;
        json!({
            "serverInfo": { "name": self.console.name, "version": self.console.version },
            "capabilities": {
                "positionEncoding": if self.unit == Unit::Utf8 { "utf-8" } else { "utf-16" },
                "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::INCREMENTAL },
                "codeActionProvider": { "codeActionKinds": [CodeActionKind::QUICKFIX, actions::FIX_ALL] },
                "completionProvider": {},
                "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
            },
        })
    }

    fn configure(&mut self, options: &Value) {
        let probable = options["probable"].as_bool().or(options["onward"]["probable"].as_bool());
        self.probable.1 = probable.or(self.probable.1);
        self.outdate_all();
    }

    fn note(&mut self, method: &str, params: Value) -> anyhow::Result<()> {
        match method {
            told::DidOpenTextDocument::METHOD => {
                let opened = from_value::<DidOpenTextDocumentParams>(params)?.text_document;
                let document = Document {
                    buffer: Buffer::new(opened.text, self.unit),
                    uri: opened.uri,
                    language_id: opened.language_id,
                    version: opened.version,
                    checked: None,
                    is_published: false,
                };
                self.documents.insert(document.uri.to_string(), document);
            }
            told::DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document, content_changes } =
                    from_value(params)?;
                if let Some(document) = self.documents.get_mut(text_document.uri.as_str()) {
                    content_changes.into_iter().for_each(|change| document.buffer.change(change));
                    document.version = text_document.version;
                    document.outdate();
                }
            }
            told::DidCloseTextDocument::METHOD => {
                let uri = from_value::<DidCloseTextDocumentParams>(params)?.text_document.uri;
                self.documents.remove(uri.as_str());
                notify::<told::PublishDiagnostics>(PublishDiagnosticsParams::new(
                    uri,
                    Vec::new(),
                    None,
                ))?;
            }
            told::DidChangeWorkspaceFolders::METHOD => {
                let event = from_value::<DidChangeWorkspaceFoldersParams>(params)?.event;
                self.folders.retain(|old| {
                    event.removed.iter().all(|it| uri::path(&it.uri).as_ref() != Some(old))
                });
                self.folders.extend(event.added.iter().filter_map(|it| uri::path(&it.uri)));
                self.outdate_all();
            }
            told::DidChangeConfiguration::METHOD => self.configure(&params["settings"]),
            told::DidChangeWatchedFiles::METHOD => self.look_at_files(),
            _ => {}
        }
        Ok(())
    }

    fn outdate_all(&mut self) {
        self.documents.values_mut().for_each(Document::outdate);
    }

    pub(super) fn look_at_files(&mut self) {
        if self.languages.refresh() {
            self.shown.clear();
            self.outdate_all();
        }
    }

    /// Checks each changed document, and publishes the result if `is_quiet` then says that no message
    /// has come meanwhile.
    pub(super) fn publish(&mut self, mut is_quiet: impl FnMut() -> bool) -> io::Result<()> {
        let news = self.documents.iter().filter(|(_, document)| !document.is_published);
        for key in news.map(|(key, _)| key.clone()).collect::<Vec<_>>() {
            self.checked(&key);
            let Some(document) = self.documents.get_mut(&key).filter(|_| is_quiet()) else { break };
            let all = document.checked.iter().flat_map(|checked| &checked.diagnostics);
            let all = all
                .map(|it| {
                    diagnostics::translate(it, &document.buffer, &document.uri, self.console.name)
                })
                .collect();
            let params =
                PublishDiagnosticsParams::new(document.uri.clone(), all, Some(document.version));
            notify::<told::PublishDiagnostics>(params)?;
            document.is_published = true;
        }
        Ok(())
    }

    /// The text, language and diagnostics of an open document that has a language.
    fn checked(&mut self, key: &str) -> Option<(&Buffer, &Language, &[Diagnostic])> {
        if self.documents.get(key)?.checked.is_none() {
            let result = guarded(|| self.check(&self.documents[key]));
            self.show_troubles(result.as_ref().err());
            self.documents.get_mut(key)?.checked = Some(result.unwrap_or_default());
        }
        let Document { buffer, checked, .. } = self.documents.get(key)?;
        let Checked { language, diagnostics } = checked.as_ref()?;
        Some((buffer, language.as_ref()?, diagnostics))
    }

    fn check(&self, document: &Document) -> anyhow::Result<Checked> {
        // A document that is no file is tried as one of each folder.
        let name =
            Path::new(document.uri.path().as_str()).file_name().unwrap_or("untitled".as_ref());
        let paths = match uri::path(&document.uri) {
            Some(path) => vec![path],
            None if self.folders.is_empty() => vec![name.into()],
            None => self.folders.iter().map(|folder| folder.join(name)).collect(),
        };
        for path in paths {
            let (absolute, occasion) =
                (Here::default().absolute(&path), Occasion::Opened(&document.language_id));
            if let Choice::Check { language, probable } =
                self.languages.choose(&absolute, &path, occasion)?
            {
                // One of the three must ask for them, and none may refuse them.
                let wishes = [self.probable.0, self.probable.1, probable];
                let probable = wishes.contains(&Some(true)) && !wishes.contains(&Some(false));
                let checker =
                    Checker::new(&language).probable(probable).max_errors(MAX_DIAGNOSTICS);
                let diagnostics = checker.check(&document.buffer.source);
                return Ok(Checked { language: Some(language), diagnostics });
            }
        }
        Ok(Checked::default())
    }

    fn show_troubles(&mut self, error: Option<&anyhow::Error>) {
        let kept = self
            .languages
            .take_failures()
            .into_iter()
            .map(|it| it + "\nThe last good version stays in use.");
        let errors =
            kept.chain(error.map(|it| format!("{it:#}"))).map(|it| (MessageType::ERROR, it));
        let warnings =
            self.languages.take_warnings().into_iter().map(|it| (MessageType::WARNING, it));
        for (typ, message) in errors.chain(warnings).filter(|it| self.shown.insert(it.1.clone())) {
            // If the client has gone, the next answer finds that out.
            let _ = notify::<told::ShowMessage>(ShowMessageParams { typ, message });
        }
    }
}

fn notify<N: told::Notification>(params: N::Params) -> io::Result<()> {
    transport::send(Notification::new(N::METHOD.into(), params))
}
