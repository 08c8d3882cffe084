//! The server's life, and which function answers which message.

use std::panic::{AssertUnwindSafe, catch_unwind};

use gen_lsp_types as lsp;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, from_value, json};

use super::diagnostics::Published;
use super::documents::Documents;
use super::transport::{self, Malformed};
use super::{requests, uri};
use crate::tools::Outcome;

#[derive(Default)]
pub struct Server {
    stage: Stage,
    has_exited: bool,
    /// Whether the editor will report changes on the disk if it is asked to.
    can_watch: bool,
    /// Whether something has changed since diagnostics were published.
    is_stale: bool,
    documents: Documents,
    published: Published,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    Starting,
    Serving,
    ShutDown,
}

type Answer = Result<Value, (ErrorCode, String)>;

impl Server {
    pub fn has_exited(&self) -> bool {
        self.has_exited
    }

    pub fn was_shut_down(&self) -> bool {
        self.stage == Stage::ShutDown
    }

    pub fn handle(&mut self, message: Result<Message, Malformed>) -> Outcome {
        match message {
            Ok(Message::Request(Request { id, method, params })) => {
                self.publish()?;
                let crashed = || Err((ErrorCode::InternalError, format!("`{method}` crashed")));
                transport::send(
                    match shielded(|| self.answer(&method, params)).unwrap_or_else(crashed) {
                        Ok(result) => Response::new_ok(id, result),
                        Err((code, reason)) => Response::new_err(id, code as i32, reason),
                    },
                )
            }
            Ok(Message::Notification(Notification { method, params })) => {
                self.note(&method, params)
            }
            Ok(Message::Response(_)) => Ok(()),
            Err(malformed) => transport::refuse(malformed),
        }
    }

    /// Brings the editor's diagnostics up to date.
    pub fn publish(&mut self) -> Outcome {
        if !std::mem::take(&mut self.is_stale) {
            return Ok(());
        }
        let changes = shielded(|| self.published.update(&self.documents)).unwrap_or_default();
        changes.into_iter().try_for_each(|params| {
            transport::send(Notification::new("textDocument/publishDiagnostics".into(), params))
        })
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer {
        let refused = |code, reason: &str| Err((code, reason.to_owned()));
        match (self.stage, method) {
            (Stage::Starting, "initialize") => Ok(self.initialize(&params)),
            (Stage::Starting, _) => refused(ErrorCode::ServerNotInitialized, "initialize first"),
            (Stage::ShutDown, _) => refused(ErrorCode::InvalidRequest, "the server is shut down"),
            (_, "initialize") => refused(ErrorCode::InvalidRequest, "the server is initialized"),
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (_, "textDocument/completion") => self
                .call::<lsp::CompletionRequest>(params, |d, p| {
                    Ok(requests::completion(d, &p.text_document_position_params))
                }),
            (_, "textDocument/definition") => self
                .call::<lsp::DefinitionRequest>(params, |d, p| {
                    Ok(requests::definition(d, &p.text_document_position_params))
                }),
            (_, "textDocument/references") => {
                self.call::<lsp::ReferencesRequest>(params, |d, p| Ok(requests::references(d, p)))
            }
            (_, "textDocument/hover") => self.call::<lsp::HoverRequest>(params, |d, p| {
                Ok(requests::hover(d, &p.text_document_position_params))
            }),
            (_, "textDocument/documentSymbol") => self
                .call::<lsp::DocumentSymbolRequest>(params, |d, p| {
                    Ok(requests::outline(d, &p.text_document))
                }),
            (_, "textDocument/formatting") => self
                .call::<lsp::DocumentFormattingRequest>(params, |d, p| {
                    Ok(requests::formatting(d, &p.text_document))
                }),
            (_, "textDocument/prepareRename") => {
                self.call::<lsp::PrepareRenameRequest>(params, requests::prepare_rename)
            }
            (_, "textDocument/rename") => self.call::<lsp::RenameRequest>(params, requests::rename),
            _ => refused(ErrorCode::MethodNotFound, &format!("`{method}` is not supported")),
        }
    }

    fn call<R: lsp::Request>(
        &self,
        params: Value,
        answer: impl FnOnce(&Documents, &R::Params) -> Result<R::Result, String>,
    ) -> Answer {
        let params =
            from_value(params).map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?;
        let result = answer(&self.documents, &params);
        result.map(|result| json!(result)).map_err(|reason| (ErrorCode::RequestFailed, reason))
    }

    /// Only the parameters that matter are read, so that no editor is refused for another one.
    fn initialize(&mut self, params: &Value) -> Value {
        let listed = params.get("workspaceFolders").and_then(Value::as_array).into_iter().flatten();
        let folders = listed.filter_map(|folder| folder.get("uri")).chain(params.get("rootUri"));
        self.documents.folders = folders.filter_map(Value::as_str).map(uri::to_path).collect();
        let watching = "/capabilities/workspace/didChangeWatchedFiles/dynamicRegistration";
        self.can_watch = params.pointer(watching) == Some(&Value::Bool(true));
        self.stage = Stage::Serving;
        json!({
            "serverInfo": { "name": "lcdc", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "positionEncoding": "utf-16",
                "textDocumentSync": {
                    "openClose": true,
                    "change": lsp::TextDocumentSyncKind::Full,
                    "save": true,
                },
                "completionProvider": { "triggerCharacters": ["{"] },
                "definitionProvider": true,
                "referencesProvider": true,
                "hoverProvider": true,
                "documentSymbolProvider": true,
                "documentFormattingProvider": true,
                "renameProvider": { "prepareProvider": true },
            },
        })
    }

    /// A notification cannot be answered, so a malformed one is passed over.
    fn note(&mut self, method: &str, params: Value) -> Outcome {
        let documents = &mut self.documents;
        let changed = match method {
            "exit" => {
                self.has_exited = true;
                None
            }
            _ if self.stage != Stage::Serving => None,
            "initialized" if self.can_watch => return transport::send(watch_request()),
            "textDocument/didOpen" => from_value(params).ok().map(|p| documents.open(p)),
            "textDocument/didChange" => from_value(params).ok().map(|p| documents.change(p)),
            "textDocument/didClose" => from_value(params).ok().map(|p| documents.close(&p)),
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                documents.scan();
                Some(())
            }
            _ => None,
        };
        self.is_stale |= changed.is_some();
        Ok(())
    }
}

fn watch_request() -> Request {
    let registration = json!({
        "id": "files",
        "method": "workspace/didChangeWatchedFiles",
        "registerOptions": { "watchers": [{ "globPattern": "**/*.{lcd,po}" }] },
    });
    let params = json!({ "registrations": [registration] });
    Request::new(0.into(), "client/registerCapability".to_owned(), params)
}

/// A fault in lcdc on half-typed text must cost one answer, not the editor's session.
fn shielded<T>(work: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(work)).ok()
}
