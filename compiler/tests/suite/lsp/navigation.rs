//! Definitions, references, the outline and formatting.

use serde_json::{Value, json};

use super::editor::Editor;

const COMMON: &str = "var level: 0..9\nvar mode: choice { Eco, Max }\nvar fan: choice { Min, Max }";

fn editing(text: &str) -> Editor {
    let program = format!("display 16x2\nimport \"common.lcd\"\n{text}");
    Editor::with(&[("common.lcd", COMMON), ("ui.lcd", &program)])
}

#[track_caller]
fn definition(text: &str) -> String {
    let mut editor = editing(text);
    let location = editor.ask("definition");
    editor.place(&location)
}

#[test]
fn a_name_leads_to_its_declaration() {
    assert_eq!(definition("screen a { row \"🔔é \\\"{(level‸)}\" }"), "common.lcd:1 level");
    assert_eq!(definition("screen a { on up => open ‸b }\r\nscreen b { rwo }"), "ui.lcd:4 b");
    assert_eq!(definition("screen a { if fan == M‸ax { } }"), "common.lcd:3 Max");
    assert_eq!(definition("template unused { if M‸ax == mode { } }"), "common.lcd:2 Max");
    assert_eq!(definition("template t(level) {\nrow ‸level }"), "ui.lcd:3 level");
    assert_eq!(definition("var speed 0..9\nscreen a { row \"{sp‸eed}\" }"), "ui.lcd:3 speed");
    assert_eq!(definition("import \"com‸mon.lcd\""), "common.lcd:1 ");
    assert_eq!(editing("screen a { row \"le‸vel\" }").ask("definition"), Value::Null);
}

#[test]
fn a_member_is_followed_through_templates_that_nothing_uses() {
    let is = "template is(v, m) { if v == m { } }\n";
    assert_eq!(definition(&format!("{is}template u {{ use is(fan, M‸ax) }}")), "common.lcd:3 Max");
    assert_eq!(definition(&format!("{is}template u {{ use is(mode, M‸ax) }}")), "common.lcd:2 Max");
    let inner = "template t(v) { on up => set v = M‸ax }\ntemplate u { use t(fan) }";
    assert_eq!(definition(inner), "common.lcd:3 Max");
}

#[test]
fn references_leave_out_what_only_has_the_same_name() {
    let mut editor = editing(
        "template t(level) { row level }\n\
         screen a { use t(‸level) }\n\
         template unused { for level in 0..level { row \"{level}\" } }\n\
         test \"t\" { set level = 1 }",
    );
    let mut references = |with_declaration| {
        editor.cursor["context"] = json!({ "includeDeclaration": with_declaration });
        let found = editor.ask("references");
        found.as_array().unwrap().iter().map(|own| editor.place(own)).collect::<Vec<_>>()
    };
    assert_eq!(references(false), ["ui.lcd:4 level", "ui.lcd:5 level", "ui.lcd:6 level"]);
    assert_eq!(references(true)[..2], ["common.lcd:1 level", "ui.lcd:4 level"]);
}

#[test]
fn the_outline_has_declarations_members_items_and_handlers() {
    let mut editor = editing(
        "‸var unit: choice { C, F }\n\
         var broken 0..9\n\
         menu main {\n  if level > 1 { item \"Köln\" => back }\n  after 5s => back\n}\n\
         test \"\" { }",
    );
    fn line(symbol: &Value) -> String {
        let children = symbol["children"].as_array().into_iter().flatten();
        let children: String = children.map(|child| format!(" [{}]", line(child))).collect();
        let detail = symbol["detail"].as_str().map_or(String::new(), |detail| format!("{detail} "));
        format!("{detail}{}{children}", symbol["name"].as_str().unwrap())
    }
    let outline = editor.ask("documentSymbol");
    assert_eq!(
        outline.as_array().unwrap().iter().map(line).collect::<Vec<_>>(),
        [
            "display 16x2",
            "import \"common.lcd\"",
            "var unit [C] [F]",
            "var broken",
            "menu main [\"Köln\"] [after 5s]",
            "test \"\"",
        ]
    );
    let item = json!({ "uri": editor.uri("ui.lcd"), "range": outline[4]["children"][0]["range"] });
    assert_eq!(editor.place(&item), "ui.lcd:6 item \"Köln\" => back");
}

fn formatting(editor: &mut Editor) -> Value {
    editor.cursor["options"] = json!({ "tabSize": 8, "insertSpaces": false });
    editor.ask("formatting")
}

#[test]
fn formatting_replaces_only_lines_that_change_and_keeps_line_ends() {
    for line_end in ["\n", "\r\n"] {
        let text = "‸display 16x2\n\nscreen a {\nrow   \"🔔\"\n}\n".replace('\n', line_end);
        let mut editor = Editor::with(&[("ui.lcd", &text)]);
        let edits = formatting(&mut editor);
        assert_eq!(edits[0]["newText"], format!("  row \"🔔\"{line_end}"));
        editor.apply("ui.lcd", &edits);
        let formatted = "display 16x2\n\nscreen a {\n  row \"🔔\"\n}\n".replace('\n', line_end);
        assert_eq!(editor.texts["ui.lcd"], formatted);
        editor.change("ui.lcd", &formatted);
        assert_eq!(formatting(&mut editor), json!([]));
    }
}

#[test]
fn formatting_leaves_a_syntax_error_alone() {
    assert_eq!(formatting(&mut editing("‸screen   a { rwo }")), Value::Null);
}
