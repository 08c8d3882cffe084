//! What is shown for the thing under the cursor.

use insta::assert_snapshot;

use super::editor::Editor;

fn hover(text: &str) -> String {
    let catalogue = "msgid \"Hello\"\nmsgstr \"Schönen Tag\"\nmsgid \"Off\"\nmsgstr \"Zu Ende\"";
    let mut editor =
        Editor::with(&[("ui.lcd", &format!("display 16x2\n{text}")), ("de.po", catalogue)]);
    editor.ask("hover")["contents"]["value"].as_str().unwrap_or("nothing").to_owned()
}

const GERMAN: &str = "language en\nlanguage de from \"de.po\"\n";

#[test]
fn a_screen_shows_its_frame() {
    assert_snapshot!(hover(r#"
        var t: 5.0..30.0 = 21.5
        screen home { on up => open ‸main }
        menu main wrap { item "Room" fill "{t}°C"; item "Back" => back }"#), @"
    ```lcd
    menu main wrap
    ```

    ```text
    ┌────────────────┐
    │>Room     21.5°C│
    │ Back           │
    └────────────────┘
    ```
    ");
}

#[test]
fn a_screen_shows_a_frame_for_each_language() {
    assert_snapshot!(hover(&format!("{GERMAN}screen ho‸me {{ center \"Hello\" }}")), @"
    ```lcd
    screen home
    ```

    ```text
    ┌────────────────┐
    │     Hello      │
    │                │
    └────────────────┘ en
    ```

    ```text
    ┌────────────────┐
    │  Schönen Tag   │
    │                │
    └────────────────┘ de
    ```
    ");
}

#[test]
fn a_screen_that_is_left_at_once_says_so() {
    let text = "screen home { on up => open gate }\nscreen ‸gate { when true => home }";
    assert!(hover(text).contains("┘ leads to home"));
}

#[test]
fn a_program_with_an_error_has_no_frame() {
    assert!(hover("screen ‸home { row 5 }").ends_with("once the program has no errors."));
}

#[test]
fn a_glyph_shows_its_dots() {
    assert_snapshot!(hover("glyph flag = [16, 28, 31, 28, 16, 16, 16]\nscreen a { row \"{‸flag}\" }"), @"
    ```lcd
    glyph flag
    ```

    ```text
    ██░░░░░░░░
    ██████░░░░
    ██████████
    ██████░░░░
    ██░░░░░░░░
    ██░░░░░░░░
    ██░░░░░░░░
    ```
    ");
    let drawn = format!("glyph ‸flag {{\n#...#\n{}}}", ".....\n".repeat(6));
    assert!(hover(&drawn).contains("```text\n██░░░░░░██\n░░░░░░░░░░\n"));
}

#[test]
fn a_variable_shows_its_range_and_width() {
    assert_snapshot!(hover("var ‸t: -40..125.0 optional"), @"
    ```lcd
    var t: -40..125.0 optional
    ```

    Holds -40.0..125.0 or none; 5 columns wide
    ");
    let fan = format!("{GERMAN}var ‸fan: bool\nscreen a {{ row \"{{fan:9}}\" }}");
    assert!(hover(&fan).ends_with("Holds false, true; 7 columns wide"));
}

#[test]
fn a_field_shows_its_own_range_and_width() {
    let program =
        |field| format!("var n: 0..5000\nscreen a {{ if n < 100 {{ row \"🔔{field}\" }} }}");
    assert_snapshot!(hover(&program("{‸n * 2:+}")), @"
    ```lcd
    var n: 0..5000
    ```

    Holds 0..5000; 4 columns wide

    This field: 0..198; 4 columns wide
    ");
    assert_eq!(hover(&program("{n * 2:‸+}")), "This field: 0..198; 4 columns wide");
    assert_eq!(hover(&program("{n}‸ ")), "nothing");
}

#[test]
fn a_field_in_a_template_shows_each_use() {
    let text =
        "var a: 0..9\nvar b: bool\ntemplate t(v) { row \"‸{v}\" }\nscreen s { use t(a); use t(b) }";
    assert_eq!(
        hover(text),
        "This field: 0..9; 1 column wide\n\nThis field: false, true; 3 columns wide"
    );
}
