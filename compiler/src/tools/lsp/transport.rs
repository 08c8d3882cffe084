//! Messages on standard input and output.
//!
//! lsp-server's own reader ends at the first message that it cannot read, and reserves whatever
//! length a header claims. This one answers such a message and goes on.

use std::io::{self, BufRead, Read};
use std::sync::mpsc::{Receiver, channel};

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

use crate::tools::{Outcome, Stop, output};

/// What came in place of a message.
pub struct Malformed {
    id: Value,
    code: ErrorCode,
    reason: String,
}

/// The messages from the editor, until its end of the pipe closes.
pub fn incoming() -> Receiver<Result<Message, Malformed>> {
    let (sender, receiver) = channel();
    std::thread::spawn(move || {
        let mut input = io::stdin().lock();
        std::iter::from_fn(|| body(&mut input))
            .try_for_each(|body| sender.send(message(&body)).ok())
    });
    receiver
}

pub fn send(message: impl Into<Message>) -> Outcome {
    let mut bytes = Vec::new();
    message.into().write(&mut bytes).map_err(|error| Stop::Fault(error.to_string()))?;
    output::print(&bytes)
}

/// Written out here, because lsp-server has no response whose id is null.
pub fn refuse(Malformed { id, code, reason }: Malformed) -> Outcome {
    let error = json!({ "code": code as i32, "message": reason });
    let body = json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string();
    output::print(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
}

/// Skips whatever comes before a header that gives a length.
fn body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|bytes| *bytes > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once("content-length:") {
            length = number.trim().parse::<u64>().ok();
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok()?;
            return Some(body);
        }
    }
}

fn message(body: &[u8]) -> Result<Message, Malformed> {
    let value: Value = serde_json::from_slice(body).map_err(|error| Malformed {
        id: Value::Null,
        code: ErrorCode::ParseError,
        reason: error.to_string(),
    })?;
    let id = value.get("id").cloned();
    match serde_json::from_value(value) {
        // A request whose id cannot be read would pass for a notification.
        Ok(message) if id.is_none() || !matches!(message, Message::Notification(_)) => Ok(message),
        _ => Err(Malformed {
            id: id.unwrap_or_default(),
            code: ErrorCode::InvalidRequest,
            reason: "this is not a request, a response or a notification".to_owned(),
        }),
    }
}
