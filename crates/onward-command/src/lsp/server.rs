//! What the server knows, and what each message does to it.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::ops::ControlFlow;
use std::path::PathBuf;

use anyhow::Context;
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::TextDocumentContentChangeEvent;
use serde_json::{Value, from_value, json};

use super::buffer::Buffer;
use super::client::{self, Client, Fixes};
use super::documents::{Checked, Document};
use super::inbox::Inbox;
use super::transport::{self, Incoming};
use super::{actions, completion, diagnostics, uri};
use crate::args::LspArgs;
use crate::console::Console;
use crate::languages::{Languages, Problem};
use crate::run::guarded;

const CODE_ACTION: &str = "textDocument/codeAction";
const CONFIGURATION: &str = "workspace/configuration";

type Refusal = (ErrorCode, String);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    New,
    Running,
    ShutDown,
}

pub(super) struct Server<'a> {
    console: Console<'a>,
    languages: &'a dyn Languages,
    phase: Phase,
    client: Client,
    /// The editor's process, if the server is to end with it.
    process: Option<u32>,
    /// What the flags say about warnings of probable errors, and what the editor does, if anything.
    probable: [Option<bool>; 2],
    /// By URI.
    documents: BTreeMap<String, Document>,
    /// What is wrong in the settings, grammars, lexers and hints, by file.
    problems: BTreeMap<PathBuf, Vec<Problem>>,
    /// Requests for code actions that wait for the check of their document.
    deferred: Vec<Request>,
    /// How many requests the server has sent.
    asked: usize,
    /// The panics that the user has been shown.
    shown: BTreeSet<String>,
}

impl<'a> Server<'a> {
    pub(super) fn new(console: Console<'a>, languages: &'a dyn Languages, args: &LspArgs) -> Self {
        Self {
            console,
            languages,
            phase: Phase::New,
            client: Client::new(&Value::Null),
            process: args.client_process_id,
            probable: [(args.probable || args.no_probable).then_some(args.probable), None],
            documents: BTreeMap::new(),
            problems: BTreeMap::new(),
            deferred: Vec::new(),
            asked: 0,
            shown: BTreeSet::new(),
        }
    }

    pub(super) fn is_shut_down(&self) -> bool {
        self.phase == Phase::ShutDown
    }

    pub(super) fn has_lost_client(&self) -> bool {
        self.process.is_some_and(client::has_ended)
    }

    pub(super) fn has_news(&self) -> bool {
        self.documents.values().any(|document| !document.is_published)
    }

    pub(super) fn handle(
        &mut self,
        message: Incoming,
        inbox: &mut Inbox,
    ) -> io::Result<ControlFlow<()>> {
        match message {
            Ok(Message::Request(it)) if inbox.cancels(&it.id) => refuse(it.id, cancelled())?,
            Ok(Message::Request(it)) if it.method == CODE_ACTION && self.is_unchecked(&it) => {
                self.deferred.push(it);
            }
            Ok(Message::Request(it)) => {
                if it.method == "shutdown" {
                    self.answer_deferred(|_| true)?;
                }
                self.respond(it)?;
            }
            Ok(Message::Notification(it)) if it.method == "exit" => {
                return Ok(ControlFlow::Break(()));
            }
            Ok(Message::Notification(it)) if self.phase == Phase::Running => {
                if let Err(cause) = self.note(&it.method, it.params) {
                    self.console
                        .warn(format_args!("a malformed {} is ignored: {cause}", it.method));
                }
            }
            Ok(Message::Response(it)) if it.id.to_string().contains(CONFIGURATION) => {
                let settings = json!(it)["result"][0]["probable"].as_bool();
                self.configure(settings.or(self.client.probable));
            }
            Ok(_) => {}
            Err((code, cause)) => transport::refuse(code, &cause)?,
        }
        Ok(ControlFlow::Continue(()))
    }

    fn is_unchecked(&self, request: &Request) -> bool {
        self.documents.get(uri_in(&request.params)).is_some_and(|it| it.checked.is_none())
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let answer = guarded(|| Ok(self.answer(&method, &params)));
        match answer.unwrap_or_else(|error| Err((ErrorCode::InternalError, error.to_string()))) {
            Ok(result) => transport::send(Response::new_ok(id, result)),
            Err(refusal) => refuse(id, refusal),
        }
    }

    fn answer(&mut self, method: &str, params: &Value) -> Result<Value, Refusal> {
        let invalid = |error: serde_json::Error| (ErrorCode::InvalidParams, error.to_string());
        let uri = uri_in(params);
        match (self.phase, method) {
            (Phase::New, "initialize") => Ok(self.initialize(params)),
            (Phase::New, _) => {
                Err((ErrorCode::ServerNotInitialized, "`initialize` must come first".into()))
            }
            (Phase::ShutDown, _) => {
                Err((ErrorCode::InvalidRequest, "the server has been shut down".into()))
            }
            (_, "initialize") => {
                Err((ErrorCode::InvalidRequest, "the server is running already".into()))
            }
            (_, "shutdown") => {
                (self.phase, self.documents) = (Phase::ShutDown, BTreeMap::new());
                Ok(Value::Null)
            }
            (_, CODE_ACTION) => {
                let range = from_value(params["range"].clone()).map_err(invalid)?;
                self.check(uri);
                let (fixes, name) = (self.client.fixes, self.console.name);
                let asked = actions::Asked { uri, range, context: &params["context"], fixes, name };
                Ok(json!(self.documents.get(uri).map(|it| asked.find(it)).unwrap_or_default()))
            }
            (_, "textDocument/completion") => {
                let position = from_value(params["position"].clone()).map_err(invalid)?;
                let items = self.documents.get(uri).and_then(|it| {
                    let language = it.choose(uri, &self.client, self.languages)?.language;
                    Some(completion::at(&it.buffer, &language, it.buffer.offset(position)))
                });
                Ok(json!(items.unwrap_or_default()))
            }
            (_, "workspace/executeCommand")
                if params["command"] == actions::command(self.console.name) =>
            {
                let edit = json!({ "edit": params["arguments"][0] });
                let sent = self.ask("workspace/applyEdit", edit);
                sent.map(|()| Value::Null).map_err(|it| (ErrorCode::InternalError, it.to_string()))
            }
            _ => Err((ErrorCode::MethodNotFound, format!("there is no method {method}"))),
        }
    }

    fn initialize(&mut self, params: &Value) -> Value {
        (self.client, self.phase) = (Client::new(params), Phase::Running);
        self.probable[1] = self.client.probable;
        // A server in a container cannot see the editor's process, though that is running.
        let process = params["processId"].as_u64().and_then(|it| u32::try_from(it).ok());
        self.process = self.process.or(process.filter(|&it| !client::has_ended(it)));
        let mut capabilities = json!({
            "positionEncoding": self.client.unit.name(),
            "textDocumentSync": { "openClose": true, "change": lsp_types::TextDocumentSyncKind::INCREMENTAL },
            "codeActionProvider": match self.client.fixes {
                Fixes::Actions { .. } => json!({ "codeActionKinds": actions::KINDS }),
                fixes => json!(fixes == Fixes::Commands),
            },
            "completionProvider": {},
            "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
        });
        if self.client.fixes == Fixes::Commands {
            capabilities["executeCommandProvider"] =
                json!({ "commands": [actions::command(self.console.name)] });
        }
        let (name, version) = (self.console.name, self.console.version);
        json!({ "serverInfo": { "name": name, "version": version }, "capabilities": capabilities })
    }

    /// Takes the editor's wish about probable errors.
    fn configure(&mut self, probable: Option<bool>) {
        if probable != self.probable[1] {
            self.probable[1] = probable;
            self.outdate_all();
        }
    }

    fn note(&mut self, method: &str, mut params: Value) -> anyhow::Result<()> {
        const CHANGED_SETTINGS: &str = "workspace/didChangeConfiguration";
        let uri = uri_in(&params).to_owned();
        let version = params["textDocument"]["version"].as_i64().unwrap_or_default();
        if matches!(method, "textDocument/didChange" | "textDocument/didClose") {
            let changed = (ErrorCode::ContentModified, "the document has changed".into());
            self.drop_deferred(|it| uri_in(&it.params) == uri, &changed)?;
        }
        match method {
            "textDocument/didOpen" => {
                let mut take =
                    |name: &str| params.get_mut("textDocument")?.get_mut(name).map(Value::take);
                let text = from_value(take("text").context("it has no text")?)?;
                let document = Document {
                    buffer: Buffer::new(text, self.client.unit),
                    language_id: take("languageId")
                        .and_then(|it| from_value(it).ok())
                        .unwrap_or_default(),
                    version,
                    checked: None,
                    is_published: false,
                };
                self.documents.insert(uri, document);
            }
            "textDocument/didChange" => {
                let changes = params.get_mut("contentChanges").context("it has no changes")?;
                let changes: Vec<TextDocumentContentChangeEvent> = from_value(changes.take())?;
                if let Some(document) = self.documents.get_mut(&uri) {
                    changes.into_iter().for_each(|change| document.buffer.change(change));
                    document.version = version;
                    document.outdate();
                }
            }
            "textDocument/didClose" if self.documents.remove(&uri).is_some() => {
                self.publish(&uri)?;
            }
            "$/cancelRequest" => {
                self.drop_deferred(|it| json!(it.id) == params["id"], &cancelled())?;
            }
            "workspace/didChangeWorkspaceFolders" => {
                self.client.change_folders(&params["event"]);
                self.outdate_all();
            }
            "initialized" | CHANGED_SETTINGS => {
                self.configure(client::probable_in(&params["settings"]).or(self.probable[1]));
                if method == "initialized" && self.client.needs_registration {
                    let wanted = json!({ "id": "settings", "method": CHANGED_SETTINGS });
                    self.ask("client/registerCapability", json!({ "registrations": [wanted] }))?;
                }
                if self.client.tells_settings {
                    self.ask(CONFIGURATION, json!({ "items": [{ "section": "onward" }] }))?;
                }
            }
            "workspace/didChangeWatchedFiles" => self.look_at_files(),
            _ => {}
        }
        Ok(())
    }

    /// Sends a request. Its id has the method in it, so that the answer is known by that.
    fn ask(&mut self, method: &str, params: Value) -> io::Result<()> {
        self.asked += 1;
        let id = RequestId::from(format!("{method} {}", self.asked));
        transport::send(Request::new(id, method.into(), params))
    }

    fn drop_deferred(&mut self, is_it: impl Fn(&Request) -> bool, why: &Refusal) -> io::Result<()> {
        self.deferred.extract_if(.., |it| is_it(it)).try_for_each(|it| refuse(it.id, why.clone()))
    }

    pub(super) fn answer_deferred(&mut self, is_it: impl Fn(&Request) -> bool) -> io::Result<()> {
        let ready = Vec::from_iter(self.deferred.extract_if(.., |it| is_it(it)));
        ready.into_iter().try_for_each(|it| self.respond(it))
    }

    fn outdate_all(&mut self) {
        self.documents.values_mut().for_each(Document::outdate);
    }

    fn look_at_files(&mut self) {
        if self.languages.refresh() {
            self.outdate_all();
        }
    }

    /// In a pause: checks each changed document, and publishes the result unless that is already stale.
    pub(super) fn catch_up(&mut self, inbox: &mut Inbox) -> io::Result<()> {
        self.look_at_files();
        let news = self.documents.iter().filter(|(_, document)| !document.is_published);
        for uri in Vec::from_iter(news.map(|(uri, _)| uri.clone())) {
            if !inbox.outdates(&uri) {
                self.check(&uri);
            }
            if inbox.outdates(&uri) {
                return Ok(());
            }
            self.publish(&uri)?;
            self.answer_deferred(|it| uri_in(&it.params) == uri)?;
        }
        self.publish_problems()
    }

    fn check(&mut self, uri: &str) {
        let Some(document) = self.documents.get_mut(uri).filter(|it| it.checked.is_none()) else {
            return;
        };
        let result = guarded(|| {
            let chosen = document.choose(uri, &self.client, self.languages);
            Ok(chosen.map(|it| document.check(it, self.probable, self.languages)))
        });
        if let Some(message) = result.as_ref().err().map(ToString::to_string)
            && self.shown.insert(message.clone())
        {
            // If the client has gone, the next answer finds that out.
            let params = json!({ "type": lsp_types::MessageType::ERROR, "message": message });
            let _ = transport::send(Notification::new("window/showMessage".into(), params));
        }
        document.checked = Some(result.ok().flatten().unwrap_or_default());
    }

    fn publish_problems(&mut self) -> io::Result<()> {
        let mut all = BTreeMap::<_, Vec<_>>::new();
        for problem in BTreeSet::from_iter(self.languages.problems()) {
            all.entry(problem.path.clone()).or_default().push(problem);
        }
        let old = std::mem::replace(&mut self.problems, all);
        let paths = BTreeSet::from_iter(old.keys().chain(self.problems.keys()).cloned());
        for path in paths {
            if old.get(&path) != self.problems.get(&path) {
                let open =
                    self.documents.keys().find(|it| uri::is_file(it) && uri::path(it) == path);
                let uri = open.cloned().unwrap_or_else(|| uri::of(&path, &self.client.folders));
                self.publish(&uri)?;
            }
        }
        Ok(())
    }

    /// Sends all that is wrong at a URI: in the open document, and in the file as a part of a language.
    fn publish(&mut self, uri: &str) -> io::Result<()> {
        let (name, mut params) = (self.console.name, json!({ "uri": uri }));
        let path = uri::is_file(uri).then(|| uri::path(uri));
        let problems = path.and_then(|it| self.problems.get(&it));
        let mut all = problems
            .map_or_else(Vec::new, |it| diagnostics::of_problems(it, self.client.unit, name));
        if let Some(document) = self.documents.get_mut(uri) {
            let own = document.checked.iter().flat_map(|Checked { diagnostics, .. }| diagnostics);
            all.extend(own.map(|it| diagnostics::translate(it, &document.buffer, uri, name)));
            (params["version"], document.is_published) = (json!(document.version), true);
        }
        params["diagnostics"] = all.into();
        transport::send(Notification::new("textDocument/publishDiagnostics".into(), params))
    }
}

fn uri_in(params: &Value) -> &str {
    params["textDocument"]["uri"].as_str().unwrap_or_default()
}

fn cancelled() -> Refusal {
    (ErrorCode::RequestCanceled, "the request was cancelled".into())
}

fn refuse(id: RequestId, (code, cause): Refusal) -> io::Result<()> {
    transport::send(Response::new_err(id, code as i32, cause))
}
