//! The editor features over files in memory. `‸` marks the cursor.

use std::path::Path;

use lcdc_grammar::forms::{FORMS, Site};
use lcdc_grammar::scan;

use super::*;

const COMMON: &str = "display 16x2\nvar level: 0..100\nvar mode: choice { Eco, Boost }\n";

struct Editor {
    workspace: Workspace,
    cursor: Position<'static>,
}

/// An editor with `ui.lcd` open, and `common.lcd` saved beside it.
fn editor(text: &str) -> Editor {
    const SAVED: &[(&str, &str)] = &[("common.lcd", COMMON)];
    let (mut workspace, path) = (Workspace::new(SAVED), Path::new("ui.lcd"));
    workspace.set_text(path, text.replace('‸', ""));
    Editor { workspace, cursor: Position { path, offset: text.find('‸').unwrap_or(0) } }
}

fn offered(text: &str) -> Vec<String> {
    let Editor { workspace, cursor } = editor(text);
    completions(&workspace, cursor).into_iter().flatten().map(|item| item.label).collect()
}

fn shown(FileRange { file, range }: &FileRange) -> String {
    let line = file.location(range.start).line;
    format!("{}:{line} {}", file.path.display(), &file.text[range.clone()])
}

/// This fails if a row's `follows` does not describe its example.
#[test]
fn every_keyword_in_every_example_is_offered_where_it_stands() {
    let keywords: Vec<_> = FORMS.iter().map(|form| form.keyword).chain(["in", "from"]).collect();
    for form in FORMS {
        for site in form.sites {
            let (before, _) = site.example_block().surroundings();
            let tokens = scan::code_tokens(form.example);
            let own = form.example.rfind(form.keyword).filter(|_| *site == Site::Field);
            let words = tokens.iter().filter(|token| token.kind == scan::Kind::Word);
            // These are names in the examples.
            let words = words.filter(|word| word.text != "home" || word.start == 0);
            let words = words.map(|word| (word.start, word.text));
            let words = words.filter(|(_, word)| keywords.contains(word));
            for (start, word) in words.chain(own.map(|start| (start, form.keyword))) {
                let text = format!("{before}{}‸", &form.example[..start]);
                assert!(offered(&text).iter().any(|label| label == word), "`{word}` in {text}");
            }
        }
    }
}

#[test]
fn completion_follows_a_form_to_its_end() {
    for (text, expected) in [
        (
            "var a: -5..5 step 1 = -2 limit 0..min(a, 3) ‸",
            "step fast wrap live digits limit optional persist",
        ),
        ("var a[2]: bool = [true, ‸", "true false"),
        ("action a(b: bool, c: ‸", "bool choice text"),
        ("list a: text(8) ‸", "max"),
        ("language de \"Deutsch\" ‸", "from"),
        ("animation a every 1s ‸", "once"),
        ("display NHD-0216 rom A02 ‸", "rom controller split linear"),
        ("screen a pan ‸", "every"),
        ("screen a pan every 1s ‸", ""),
        ("menu a wrap ‸", "arrows"),
        ("screen a { for ‸", ""),
        ("screen a { cursor 1, (2 + 3) ‸", "blink"),
        ("screen a { if b { } else if c { } ‸", "else"),
        ("screen a { if b { } else ‸", "if"),
        ("test \"t\" { expect cell 1, 2 ‸", "is"),
        ("test \"t\" { expect screen == 1 ‸", "and or"),
    ] {
        assert_eq!(offered(text).join(" "), expected, "{text}");
    }
}

#[test]
fn a_value_is_offered_after_any_keyword_that_needs_one() {
    for text in ["var a: 0..9 limit ‸", "var a: 0..9\nwhen ‸", "var a: 0..9\nscreen s { cursor ‸"]
    {
        assert!(offered(text).contains(&"a".to_owned()), "{text}");
    }
}

#[test]
fn completion_knows_the_names_of_an_import() {
    assert_eq!(offered("import \"common.lcd\"\non up => set mode = ‸"), ["Eco", "Boost"]);
}

#[test]
fn hover_shows_a_screen_as_the_display_would() {
    let Editor { workspace, cursor } = editor("display 8x1\nscreen ho‸me { center \"Hi\" }");
    let hover = hover(&workspace, cursor).unwrap();
    assert_eq!(shown(&hover.at), "ui.lcd:2 home");
    assert!(hover.markdown.contains("│   Hi   │"), "{}", hover.markdown);
}

#[test]
fn names_lead_across_files() {
    let Editor { workspace, cursor } =
        editor("import \"common.lcd\"\nscreen a { row \"{le‸vel}\" }");
    assert_eq!(shown(&definition(&workspace, cursor).unwrap()), "common.lcd:2 level");
    let found = references(&workspace, cursor).unwrap();
    let found: Vec<_> = found.iter().map(|own| (shown(&own.at), own.is_declaration)).collect();
    assert_eq!(found, [("common.lcd:2 level".into(), true), ("ui.lcd:2 level".into(), false)]);
}

#[test]
fn an_import_leads_to_its_file_if_there_is_one() {
    let target = |text| {
        let Editor { workspace, cursor } = editor(text);
        definition(&workspace, cursor).map(|at| at.file.path.clone())
    };
    assert_eq!(target("import \"./com‸mon.lcd\""), Some("common.lcd".into()));
    assert_eq!(target("import \"oth‸er.lcd\""), None);
}

#[test]
fn a_rename_edits_every_file_and_refuses_a_clash() {
    let Editor { workspace, cursor } =
        editor("import \"common.lcd\"\nscreen a { row \"{le‸vel}\" }");
    let edits = rename(&workspace, cursor, "depth").unwrap();
    let edits: Vec<_> =
        edits.iter().map(|own| format!("{} {}", shown(&own.old), own.new)).collect();
    assert_eq!(edits, ["common.lcd:2 level depth", "ui.lcd:2 level depth"]);
    assert!(rename(&workspace, cursor, "mode").unwrap_err().starts_with("cannot rename"));
    assert_eq!(rename(&workspace, cursor, "fill").unwrap_err(), "`fill` is a reserved word");
}

#[test]
fn an_open_import_is_checked_as_part_of_its_program() {
    let mut workspace = Workspace::default();
    let errors = |workspace: &Workspace| -> Vec<String> {
        diagnostics(workspace).iter().filter(|own| own.is_error).map(|own| shown(&own.at)).collect()
    };
    workspace.set_text(Path::new("ui.lcd"), "display 16x2\nvar n: 0..9\nimport \"a.lcd\"".into());
    workspace.set_text(Path::new("a.lcd"), "screen a {\r\n  row \"{m}\"\r\n}".into());
    assert_eq!(errors(&workspace), ["a.lcd:2 m"]);
    workspace.set_text(Path::new("a.lcd"), "screen a { row \"{n}\" }".into());
    assert_eq!(errors(&workspace), [""; 0]);
}

#[test]
fn the_outline_nests_items_in_their_menu() {
    let Editor { workspace, cursor } = editor("menu main { if a { item \"Go\" => back } }");
    let [menu] = &outline(&workspace, cursor.path).unwrap()[..] else { panic!("one menu") };
    assert_eq!((menu.name.as_str(), menu.kind), ("main", HeadingKind::Screen));
    assert_eq!(menu.children.iter().map(|item| &item.name).collect::<Vec<_>>(), ["\"Go\""]);
}

#[test]
fn formatting_replaces_only_the_lines_that_change() {
    let Editor { workspace, cursor } = editor("display 16x2\nvar  a :bool\naction go\n");
    let [edit] = &format(&workspace, cursor.path).unwrap()[..] else { panic!("one edit") };
    assert_eq!(
        (shown(&edit.old).as_str(), edit.new.as_str()),
        ("ui.lcd:2 var  a :bool\n", "var a: bool\n")
    );
    assert!(format(&editor("var a").workspace, cursor.path).is_none());
}

#[test]
fn an_offset_outside_the_text_or_inside_a_character_gets_no_answer() {
    let Editor { workspace, cursor } = editor("// é");
    for offset in [4, 99, usize::MAX] {
        let cursor = Position { offset, ..cursor };
        assert!(completions(&workspace, cursor).is_none() && hover(&workspace, cursor).is_none());
    }
}
