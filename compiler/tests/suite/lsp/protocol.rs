//! The server's life, and what it makes of messages that are wrong.

use serde_json::{Value, json};

use super::editor::Editor;
use crate::support::root;

const PROGRAM: &str = "display 16x2\nscreen ‸home { row \"Hello\" }\n";

fn error(response: &Value) -> i64 {
    response["error"]["code"].as_i64().unwrap()
}

#[test]
fn a_session_runs_from_initialize_to_exit() {
    let mut editor = Editor::spawn(&["lsp", "--stdio"]);
    assert_eq!(error(&editor.call("shutdown", Value::Null)), -32002);
    let answer = editor.request("initialize", json!({ "capabilities": {} }));
    assert_eq!(answer["capabilities"]["renameProvider"]["prepareProvider"], true);
    assert_eq!(answer["capabilities"]["textDocumentSync"]["change"], 1);
    assert_eq!(error(&editor.call("initialize", json!({}))), -32600);
    assert_eq!(editor.request("shutdown", Value::Null), Value::Null);
    assert_eq!(error(&editor.call("textDocument/hover", json!({}))), -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.status(), Some(0));
}

#[test]
fn leaving_without_shutdown_is_a_failure() {
    let mut editor = Editor::with(&[]);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.status(), Some(1));

    let mut editor = Editor::with(&[]);
    editor.write(b"Content-Length: 99999999999999999\r\n\r\n{");
    editor.hang_up();
    assert_eq!(editor.status(), Some(1));
}

#[test]
fn malformed_messages_are_answered_and_survived() {
    let mut editor = Editor::with(&[("ui.lcd", PROGRAM)]);
    let bodies = [
        ("{\"id\": 1, ", -32700, Value::Null),
        ("", -32700, Value::Null),
        ("[]", -32600, Value::Null),
        (r#"{"id": 3, "method": 4}"#, -32600, json!(3)),
        (r#"{"id": 1.5, "method": "shutdown"}"#, -32600, json!(1.5)),
        (r#"{"id": "a", "method": "textDocument/hover"}"#, -32602, json!("a")),
        (r#"{"id": 5, "method": "textDocument/rename", "params": [1]}"#, -32602, json!(5)),
        (r#"{"id": 6, "method": "textDocument/codeLens"}"#, -32601, json!(6)),
    ];
    for (body, code, id) in bodies {
        editor.send(body);
        let response = editor.receive();
        assert_eq!((error(&response), &response["id"]), (code, &id), "{body}");
    }
    editor.write(b"\xFF no header\r\nContent-Length: many\r\n\r\n");
    editor.notify("textDocument/didChange", json!({ "textDocument": 3 }));
    editor.notify("$/cancelRequest", json!({ "id": 1 }));
    editor.send(r#"{"id": 99, "result": null}"#);
    assert!(editor.ask("hover").to_string().contains("Hello"));
}

#[test]
fn unknown_files_and_positions_give_nothing() {
    let mut editor = Editor::with(&[("ui.lcd", PROGRAM)]);
    editor.cursor["position"] = json!({ "line": u32::MAX, "character": u32::MAX });
    assert_eq!(editor.ask("definition"), Value::Null);
    editor.cursor["textDocument"]["uri"] = json!(editor.uri("missing.lcd"));
    for method in ["hover", "definition", "completion", "documentSymbol"] {
        assert_eq!(editor.ask(method), Value::Null, "{method}");
    }
}

#[test]
fn an_editor_that_can_watch_files_is_asked_to() {
    let mut editor = Editor::spawn(&["lsp"]);
    let watching = json!({ "didChangeWatchedFiles": { "dynamicRegistration": true } });
    editor.request("initialize", json!({ "capabilities": { "workspace": watching } }));
    editor.notify("initialized", json!({}));
    let registration = &editor.receive()["params"]["registrations"][0];
    assert_eq!(registration["registerOptions"]["watchers"][0]["globPattern"], "**/*.{lcd,po}");
}

#[test]
fn no_request_fails_in_a_file_that_is_being_typed() {
    let text = std::fs::read_to_string(root().join("grammar/tests/syntax/everything.lcd")).unwrap();
    let characters: Vec<char> = text.chars().collect();
    let (mut editor, mut random) = (Editor::with(&[("ui.lcd", "‸")]), fastrand::Rng::with_seed(7));
    for _ in 0..25 {
        let start = random.usize(..characters.len());
        let end = (start + random.usize(..40)).min(characters.len());
        let typed = characters[..start].iter().chain(&['‸']).chain(&characters[end..]);
        editor.change("ui.lcd", &typed.collect::<String>());
        editor.cursor["options"] = json!({ "tabSize": 2, "insertSpaces": true });
        for method in ["completion", "hover", "formatting"] {
            editor.ask(method);
        }
        assert!(editor.ask("documentSymbol").as_array().unwrap().len() > 5);
    }
}
