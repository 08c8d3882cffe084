//! The editor's side of the protocol.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

/// Stands for the cursor in a text.
pub const CURSOR: char = '‸';

pub struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    folder: TempDir,
    /// Each file as the editor sees it, saved or not.
    pub texts: BTreeMap<String, String>,
    /// The file and position of the last [`CURSOR`].
    pub cursor: Value,
    published: BTreeMap<String, Vec<Value>>,
    version: i32,
}

impl Editor {
    /// A server that has been told nothing yet.
    pub fn spawn(arguments: &[&str]) -> Editor {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lcdc"));
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut server = command.spawn().unwrap();
        Editor {
            output: BufReader::new(server.stdout.take().unwrap()),
            server,
            folder: tempfile::Builder::new().prefix("größe 1").tempdir().unwrap(),
            texts: BTreeMap::new(),
            cursor: Value::Null,
            published: BTreeMap::new(),
            version: 0,
        }
    }

    /// A server for a workspace with these files saved in it. The one with the cursor is open.
    pub fn with(files: &[(&str, &str)]) -> Editor {
        let mut editor = Editor::spawn(&["lsp"]);
        files.iter().for_each(|(name, text)| editor.save(name, text));
        editor.request("initialize", json!({ "rootUri": editor.uri(""), "capabilities": {} }));
        editor.notify("initialized", json!({}));
        for (name, text) in files.iter().filter(|(_, text)| text.contains(CURSOR)) {
            editor.open(name, text);
        }
        editor
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.folder.path().canonicalize().unwrap().join(name);
        let escaped = path.to_str().unwrap().replace("öße ", "%C3%B6%C3%9Fe%20");
        format!("file://{escaped}")
    }

    pub fn name(&self, uri: &str) -> String {
        uri.strip_prefix(&self.uri("")).unwrap().to_owned()
    }

    /// Writes a file without telling the server.
    pub fn save(&mut self, name: &str, text: &str) {
        let (path, text) = (self.folder.path().join(name), self.take(name, text));
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    pub fn open(&mut self, name: &str, text: &str) {
        let (uri, text) = (self.uri(name), self.take(name, text));
        let document = json!({ "uri": uri, "languageId": "lcd", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn change(&mut self, name: &str, text: &str) {
        self.version += 1;
        let document = json!({ "uri": self.uri(name), "version": self.version });
        let changes = json!([{ "text": self.take(name, text) }]);
        let params = json!({ "textDocument": document, "contentChanges": changes });
        self.notify("textDocument/didChange", params);
    }

    pub fn document(&self, name: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri(name) } })
    }

    fn take(&mut self, name: &str, text: &str) -> String {
        if let Some((before, _)) = text.split_once(CURSOR) {
            let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
            self.cursor = self.document(name);
            self.cursor["position"] =
                json!({ "line": before.matches('\n').count(), "character": character });
        }
        self.texts.insert(name.to_owned(), text.replace(CURSOR, ""));
        self.texts[name].clone()
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }).to_string());
    }

    /// The next message that is not a list of diagnostics.
    pub fn receive(&mut self) -> Value {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.output.read_line(&mut header).unwrap(), 0, "the server has gone");
        }
        let length = header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap();
        let mut body = vec![0; length];
        self.output.read_exact(&mut body).unwrap();
        let message: Value = serde_json::from_slice(&body).unwrap();
        if message["method"] != "textDocument/publishDiagnostics" {
            return message;
        }
        let (uri, diagnostics) = (&message["params"]["uri"], &message["params"]["diagnostics"]);
        self.published
            .insert(uri.as_str().unwrap().into(), diagnostics.as_array().unwrap().clone());
        self.receive()
    }

    /// The whole response.
    pub fn call(&mut self, method: &str, params: Value) -> Value {
        let request = json!({ "jsonrpc": "2.0", "id": 7, "method": method, "params": params });
        self.send(&request.to_string());
        let response = self.receive();
        assert_eq!(response["id"], 7);
        response
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let response = self.call(method, params);
        response.get("result").unwrap_or_else(|| panic!("{method}: {response}")).clone()
    }

    /// Makes a `textDocument` request at the cursor.
    #[track_caller]
    pub fn ask(&mut self, method: &str) -> Value {
        self.request(&format!("textDocument/{method}"), self.cursor.clone())
    }

    /// The diagnostics by URI. The server publishes before it answers any request.
    pub fn published(&mut self) -> BTreeMap<String, Vec<Value>> {
        self.call("test/barrier", Value::Null);
        self.published.clone()
    }

    /// Each diagnostic as `file:line text code`.
    pub fn problems(&mut self) -> Vec<String> {
        let mut problems = Vec::new();
        for (uri, diagnostics) in self.published() {
            for own in diagnostics {
                let place = self.place(&json!({ "uri": uri, "range": own["range"] }));
                problems.push(format!("{place} {}", own["code"].as_str().unwrap()));
            }
        }
        problems
    }

    /// A location as `file:line text`.
    pub fn place(&self, location: &Value) -> String {
        let (name, range) = (self.name(location["uri"].as_str().unwrap()), &location["range"]);
        let (text, line) = (&self.texts[&name], range["start"]["line"].as_u64().unwrap() + 1);
        format!("{name}:{line} {}", &text[bytes(text, range)])
    }

    pub fn apply(&mut self, name: &str, edits: &Value) {
        let text = self.texts.get_mut(name).unwrap();
        let edits = edits.as_array().unwrap().iter();
        let mut edits: Vec<_> = edits.map(|edit| (bytes(text, &edit["range"]), edit)).collect();
        edits.sort_by_key(|(range, _)| std::cmp::Reverse(range.start));
        for (range, edit) in edits {
            text.replace_range(range, edit["newText"].as_str().unwrap());
        }
    }

    /// Waits for the server to end by itself, with its input still open.
    pub fn status(&mut self) -> Option<i32> {
        let _input = self.server.stdin.take();
        self.server.wait().unwrap().code()
    }

    pub fn hang_up(&mut self) {
        self.server.stdin = None;
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.hang_up();
        self.status();
    }
}

fn bytes(text: &str, range: &Value) -> std::ops::Range<usize> {
    let offset = |position: &Value| {
        let [line, units] =
            ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
        let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
        let before: Vec<u16> = text[start..].encode_utf16().take(units).collect();
        start + String::from_utf16(&before).unwrap().len()
    };
    offset(&range["start"])..offset(&range["end"])
}
