//! Diagnostics as the text changes.

use serde_json::json;

use super::editor::Editor;

const NOTHING: [&str; 0] = [];
const GERMAN: &str =
    "display 16x2\nlanguage en\nlanguage de from \"de.po\"\n‸screen home { row \"Hello\" }";

#[test]
fn unsaved_text_is_checked_and_cleared_when_mended() {
    let mut editor = Editor::with(&[("ui.lcd", "‸display 16x2\nscreen home { }")]);
    assert_eq!(editor.problems(), NOTHING);
    editor
        .change("ui.lcd", "display 16x2\nvar n: 0..9\nscreen home { row \"Seventeen column{n}\" }");
    let diagnostic = editor.published()[&editor.uri("ui.lcd")][0].clone();
    assert_eq!((&diagnostic["code"], &diagnostic["severity"]), (&json!("E0301"), &json!(1)));
    assert_eq!(
        diagnostic["message"],
        "the row is wider than the display: needs 17 columns when n = 9\n\
         help: save 1 column: shorten a text or a label, or narrow a variable"
    );
    assert_eq!(editor.place(&diagnostic["relatedInformation"][0]["location"]), "ui.lcd:1 16x2");
    editor.change("ui.lcd", "display 16x2\nvar n: 0..9\nscreen home { }");
    assert_eq!(editor.problems(), ["ui.lcd:2 n W0002"]);
    editor.notify("textDocument/didClose", editor.document("ui.lcd"));
    assert_eq!(editor.problems(), NOTHING);
}

#[test]
fn positions_count_utf_16_units_with_any_line_end() {
    let text = "‸\u{FEFF}display 16x3\n// 🔔\nscreen home { row \"🔔é°\" \"{speed}\" }\n";
    for text in [text.to_owned(), text.replace('\n', "\r\n")] {
        let mut editor = Editor::with(&[("ui.lcd", &text)]);
        assert_eq!(editor.problems(), ["ui.lcd:1 16x3 E0102", "ui.lcd:3 speed E0104"]);
    }
}

#[test]
fn each_use_of_an_unknown_name_is_marked() {
    let mut editor =
        Editor::with(&[("ui.lcd", "‸display 16x2\nscreen a {\nrow \"{n}\"\nrow \"{n}\" }")]);
    assert_eq!(editor.problems(), ["ui.lcd:3 n E0104", "ui.lcd:4 n E0104"]);
}

#[test]
fn an_import_is_checked_through_roots_that_are_not_open() {
    let program = |size| {
        format!("display {size}\nimport \"../../parts/all.lcd\"\nscreen home {{ use title }}")
    };
    let mut editor = Editor::with(&[
        ("devices/small/ui.lcd", &program("16x2")),
        ("devices/large/ui.lcd", &program("20x4")),
        ("parts/all.lcd", "import \"title.lcd\""),
        ("parts/title.lcd", "‸template title { row \"Oven\" }"),
    ]);
    assert_eq!(editor.problems(), NOTHING);
    editor.change("parts/title.lcd", "template title { row \"Seventeen columns\" }");
    assert_eq!(
        editor.problems(),
        [
            "devices/small/ui.lcd:3 use title E0301",
            "parts/title.lcd:1 row \"Seventeen columns\" E0301"
        ]
    );
    editor.change("parts/title.lcd", "template title { row 5 }");
    assert_eq!(editor.problems(), ["parts/title.lcd:1 5 E0001"]);
}

#[test]
fn typing_an_import_joins_a_file_that_was_never_saved() {
    let mut editor = Editor::with(&[("ui.lcd", "‸display 16x2\nscreen home { row \"{n}\" }")]);
    editor.open("new.lcd", "var n: 0..9");
    assert_eq!(editor.problems(), ["new.lcd:1 v E0101", "ui.lcd:2 n E0104"]);
    editor.change("ui.lcd", "display 16x2\nimport \"./new.lcd\"\nscreen home { row \"{n}\" }");
    assert_eq!(editor.problems(), NOTHING);
}

#[test]
fn a_circle_of_imports_is_reported() {
    let mut editor = Editor::with(&[
        ("a.lcd", "‸display 16x2\nimport \"b.lcd\"\nscreen home { }"),
        ("b.lcd", "import \"a.lcd\""),
    ]);
    assert_eq!(editor.problems(), ["b.lcd:1 \"a.lcd\" E0022"]);
}

#[test]
fn a_translation_is_marked_in_its_catalogue_and_on_its_row() {
    let long = "msgid \"Hello\"\r\nmsgstr \"Schönen guten Tag\"\r\n";
    let mut editor = Editor::with(&[("ui.lcd", GERMAN), ("de.po", long)]);
    assert_eq!(
        editor.problems(),
        ["de.po:2 \"Schönen guten Tag\" E0301", "ui.lcd:4 row \"Hello\" E0301"]
    );
    editor.save("de.po", "msgid \"Hello\"\nmsgstr \"Hallo\"\n");
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(editor.problems(), NOTHING);
}

#[test]
fn an_open_catalogue_is_read_from_its_buffer_whatever_its_charset() {
    let header = "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=ISO-8859-1\\n\"\n";
    let mut editor = Editor::with(&[("ui.lcd", &GERMAN.replace('‸', "")), ("de.po", "")]);
    editor.open("de.po", &format!("{header}msgid \"Hello\"\nmsgstr \"Grüß dich\"\n"));
    assert_eq!(editor.problems(), NOTHING);
    editor.change("de.po", "msgid \"Hello\"\nmsgstr \"Grüß");
    assert_eq!(editor.problems(), ["de.po:2 \"Grüß E0402"]);
}

#[test]
fn a_change_of_a_range_is_applied_to_that_range() {
    let mut editor = Editor::with(&[("ui.lcd", "display 16x2\r\nscreen home { row \"🔔\" ‸}")]);
    let position = &editor.cursor["position"];
    let change = json!({ "range": { "start": position, "end": position }, "text": "fil " });
    let document = json!({ "uri": editor.uri("ui.lcd"), "version": 1 });
    editor.notify(
        "textDocument/didChange",
        json!({ "textDocument": document, "contentChanges": [change] }),
    );
    editor.texts.insert("ui.lcd".into(), "display 16x2\r\nscreen home { row \"🔔\" fil }".into());
    assert_eq!(editor.problems(), ["ui.lcd:2 fil E0104"]);
}

#[test]
fn a_buffer_without_a_file_is_checked() {
    let mut editor = Editor::with(&[]);
    let document =
        json!({ "uri": "untitled:1", "languageId": "lcd", "version": 0, "text": "display 8x1" });
    editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
    assert_eq!(editor.published()["untitled:1"][0]["code"], "E0101");
}
