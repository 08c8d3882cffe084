//! Renaming. In these files `«name»` marks each name that must change, and no other may.

use lcdc::simulator::Setup;
use serde_json::json;

use super::editor::{CURSOR, Editor};
use crate::support::{assert_tests_pass, programs};

fn editing(files: &[(&str, &str)]) -> Editor {
    let plain: Vec<_> =
        files.iter().map(|(name, text)| (*name, text.replace(['«', '»'], ""))).collect();
    Editor::with(&plain.iter().map(|(name, text)| (*name, text.as_str())).collect::<Vec<_>>())
}

/// Renames what is at the cursor, or gives the reason for refusing.
fn rename(editor: &mut Editor, new: &str) -> Result<(), String> {
    editor.cursor["newName"] = json!(new);
    let response = editor.call("textDocument/rename", editor.cursor.clone());
    if let Some(reason) = response["error"]["message"].as_str() {
        return Err(reason.to_owned());
    }
    for (uri, edits) in response["result"]["changes"].as_object().unwrap() {
        editor.apply(&editor.name(uri), edits);
    }
    Ok(())
}

#[track_caller]
fn assert_renames(files: &[(&str, &str)]) {
    let mut editor = editing(files);
    rename(&mut editor, "fresh").unwrap();
    for (name, text) in files {
        let runs = text.split(['«', '»']).enumerate();
        let expected: String =
            runs.map(|(index, run)| if index % 2 == 0 { run } else { "fresh" }).collect();
        assert_eq!(editor.texts[*name], expected.replace(CURSOR, ""));
    }
}

#[track_caller]
fn refusal(text: &str, new: &str) -> String {
    rename(&mut editing(&[("ui.lcd", &format!("display 16x2\n{text}"))]), new).unwrap_err()
}

fn german(text: &str) -> String {
    format!("display 16x2\nlanguage en\nlanguage de from \"de.po\"\n{text}")
}

#[test]
fn a_variable_is_renamed_in_imports_fields_tests_and_unused_templates() {
    let program = r#"display 16x2
        import "parts/common.lcd"
        var other: 0..9 limit 0..(«level»)
        animation wave every 1s { "{«level»}" }
        screen home {
          row "🔔 level \"{edit «‸level»:2}" bar(«level») // level
          use shadow(«level», «level»)
          when -«level» < 0 => if «level» > 1 { set «level» = min(«level», 2) }
        }
        test "level" { set «level» = 1; expect «level» == 1 }"#;
    let common = "var «level»: 0..9\r\n\
        template shadow(level, ignored) { row level }\r\n\
        template unused { row if «level» > 0 { \"é{«level»}\" } }\r\n";
    assert_renames(&[("ui.lcd", program), ("parts/common.lcd", common)]);
}

#[test]
fn every_kind_of_name_is_renamed() {
    let programs = [
        "screen «‸a» { on up => goto «a»; when showing(«a») => back }\n\
         test \"t\" { open «a»; expect screen «a» }",
        "action «go»\nscreen a { on up => emit «go» }\ntest \"t\" { expect emitted «g‸o» }",
        "list «‸l»: text(4)\nmenu a { for i in «l» { item \"{«l»[i]}{count(«l»)}\" } }",
        "glyph «‸g» = [1, 2, 3, 4, 5, 6, 7]\nmarker \"{«g»}\"\nscreen a { row fill(«g») }\n\
         test \"t\" { expect cell 1, 1 is «g» }",
        "template «t»(t) { row t }\nscreen a { use «‸t»(1) }",
        "var i: 1..2\nscreen a { for «i» in 1..2 { cursor «‸i», 1 }; row \"{i}\" }",
        "template t(«to») { on up => open «‸to» }\nscreen to { use t(to) }",
        "var m: choice { «‸A» \"a\", B } = «A»\nvar n: choice { C, A }\n\
         glyph A = [1, 2, 3, 4, 5, 6, 7]\n\
         template t(v) { if m == v or n == A { row \"{A}\" } }\n\
         template u { on up => set m = «A» }\nscreen a { use t(«A») }",
    ];
    for program in programs {
        assert_renames(&[("ui.lcd", &format!("display 16x2\n{program}"))]);
    }
}

#[track_caller]
fn assert_renames_in(program: &str) {
    assert_renames(&[("ui.lcd", &format!("display 16x2\n{program}"))]);
}

#[test]
fn a_member_that_a_template_names_is_renamed_in_each_choice_that_it_is_used_with() {
    assert_renames_in(
        "var a: choice { «‸Off» \"-\", Low }\nvar b: choice { High, «Off» \"-\" }\nvar c: choice { Off }\n\
         template t(v) { if v == «Off» { row } }\nscreen s { use t(a); use t(b); if c == Off { } }",
    );
}

#[test]
fn a_member_that_is_an_argument_is_renamed_only_for_its_own_use() {
    for user in ["screen s", "screen s { }\ntemplate unused"] {
        assert_renames_in(&format!(
            "var a: choice {{ «‸Off» \"-\" }}\nvar b: choice {{ Off }}\n\
             template is(v, m) {{ if v == m {{ }} }}\ntemplate via(m) {{ use is(a, m) }}\n\
             {user} {{ use is(a, «Off»); use is(b, Off); if false {{ use via(«Off») }} }}"
        ));
    }
}

#[test]
fn members_of_choices_that_must_be_alike_are_renamed_together() {
    let choices = "var a: choice { «‸Off» \"-\", On }\nvar b: choice { «Off» \"-\", On }\nvar c: choice { Off, On }\n";
    for uses in [
        "screen s { on up => set a = b }",
        "template same(x, y) { if x == y { } }\nscreen s { use same(a, b); use same(c, c) }",
        "action go(to: choice { «Off» \"-\", On })\nscreen s { on up => { emit go(a); emit go(b) } }",
    ] {
        assert_renames_in(&format!("{choices}{uses}"));
    }
}

#[test]
fn a_member_that_could_be_of_any_choice_does_not_stand_in_the_way() {
    assert_renames_in(
        "var a: choice { «‸Off» \"-\" }\nvar b: choice { Off }\n\
         template unused(v) { if v == Off { } }\nscreen s { }",
    );
    assert_renames_in(
        "var a: choice { «‸Off» \"-\" }\nvar b: choice { fresh }\n\
         template unused(v) { if v == «Off» { } }\nscreen s { }",
    );
}

#[test]
fn an_argument_that_is_both_a_member_and_a_glyph_renames_both() {
    assert_renames_in(
        "var m: choice { «‸Sun» \"s\" }\nglyph «Sun» = [1, 2, 3, 4, 5, 6, 7]\n\
         template t(v) { if m == v { row v } }\nscreen s { use t(«Sun») }",
    );
}

#[test]
fn programs_that_share_a_file_are_renamed_together() {
    assert_renames(&[
        ("a.lcd", "display 16x2\nimport \"c.lcd\"\nvar «‸n»: 0..9\nscreen s { use t }"),
        ("b.lcd", "display 20x4\nimport \"c.lcd\"\nvar «n»: 0..99\nscreen s { use t }"),
        ("c.lcd", "template t { row \"{«n»}\" }"),
        ("d.lcd", "display 16x2\nvar n: 0..9\nscreen s { row \"{n}\" }"),
    ]);
}

#[test]
fn a_member_keeps_what_it_shows() {
    let mut editor =
        editing(&[("ui.lcd", "display 16x2\nvar m: choice { Eco } = ‸Eco\nscreen a { }")]);
    rename(&mut editor, "Saver").unwrap();
    assert!(editor.texts["ui.lcd"].contains("choice { Saver \"Eco\" } = Saver\n"));
}

#[test]
fn a_field_is_renamed_in_the_catalogue() {
    let program = german(
        "var «‸t»: 0..9\nvar u: 0..9\n\
         screen a { row \"\\\"At {«t»:2} {u}\"; row \"{{t}} {«t»}s\" }",
    );
    let catalogue = r#"
        # For t.
        msgid "\"At {«t»:2} {u}"
        msgstr "{ u } \"für {«t»:2}"

        #, fuzzy
        msgid "{{t}} {«t»}s"
        msgstr "{«t»} {{t}}"
        "#;
    assert_renames(&[("ui.lcd", &program), ("de.po", catalogue)]);
}

#[test]
fn a_context_is_renamed_with_its_screen() {
    let program = german("var fan: bool\nscreen «‸door» { row \"Open {fan}\" }");
    let catalogue = "msgctxt \"«door»\"\nmsgid \"Open {fan}\"\nmsgstr \"Auf {fan}\"\n\
                     msgctxt \"«door»\"\nmsgid \"On\"\nmsgstr \"An\"\n";
    assert_renames(&[("ui.lcd", &program), ("de.po", catalogue)]);
}

#[test]
fn an_entry_that_other_strings_need_is_copied() {
    let program = german(
        "template a(‸v) { row \"At {v}\" }\ntemplate b(v) { row \"At {v}\" }\n\
         screen s { use a(1); use b(2) }",
    );
    let entry = "msgid \"\"\n\"At {v}\"\nmsgstr \"Bei {v}\"\n";
    let mut editor = editing(&[("ui.lcd", &program), ("de.po", entry)]);
    rename(&mut editor, "w").unwrap();
    assert_eq!(
        editor.texts["de.po"],
        format!("{entry}\nmsgid \"At {{w}}\"\nmsgstr \"Bei {{w}}\"\n")
    );
}

#[test]
fn an_illegal_name_is_refused() {
    for new in ["", "2nd", "größe", "a b", "a-b"] {
        assert!(refusal("screen ‸a { }", new).starts_with("a name is ASCII letters"), "{new}");
    }
    assert_eq!(refusal("screen ‸a { }", "fill"), "`fill` is a reserved word");
}

#[test]
fn a_clashing_name_is_refused() {
    assert_eq!(
        refusal("var ‸n: bool\nscreen a { }", "a"),
        "cannot rename it to `a`: `a` is declared twice"
    );
    assert_eq!(
        refusal("var ‸n: bool\nvar m: choice { Eco }\nscreen a { }", "Eco"),
        "cannot rename it to `Eco`: `Eco` is both a member and a variable"
    );
    let captures =
        "cannot rename it to `v`: that name already means something else where this one is used";
    assert_eq!(refusal("var ‸n: bool\ntemplate t(v) { row \"{n}\" }\nscreen a { }", "v"), captures);
    assert_eq!(refusal("var v: bool\nscreen a { for ‸i in 0..1 { row \"{v}\" } }", "v"), captures);
}

#[test]
fn a_syntax_error_could_hide_a_use() {
    assert_eq!(
        refusal("var ‸n: bool\nscreen a { rwo \"{n}\" }", "m"),
        "mend ui.lcd:3 before renaming: unknown word `rwo`"
    );
}

#[test]
fn only_declared_names_are_prepared() {
    let mut editor =
        editing(&[("ui.lcd", "display 16x2\nvar abc: 0..9\nscreen a { row \"🔔{a‸bc}\" }")]);
    let range = editor.ask("prepareRename");
    assert_eq!(
        editor.place(&json!({ "uri": editor.uri("ui.lcd"), "range": range })),
        "ui.lcd:3 abc"
    );
    for text in [
        "scr‸een a { }",
        "screen a { on ‸up => back }",
        "language en\nscreen a { row \"{lang‸uage}\" }",
    ] {
        editor.change("ui.lcd", &format!("display 16x2\n{text}"));
        let response = editor.call("textDocument/prepareRename", editor.cursor.clone());
        assert_eq!(response["error"]["code"], -32803, "{text}");
    }
}

#[test]
fn a_sample_still_passes_its_tests_after_a_rename() {
    let mut renamed = 0;
    for path in programs() {
        let before = lcdc::compile(&path, &mut lcdc::Disk);
        let name = |path: &std::path::Path, root: &std::path::Path| {
            path.strip_prefix(root.parent().unwrap()).unwrap().to_str().unwrap().to_owned()
        };
        let mut files: Vec<_> = before
            .sources
            .iter()
            .map(|(_, own)| (name(&own.path, &path), own.text.clone()))
            .collect();

        let text = &mut files[0].1;

        let Some(line) = text.lines().find(|line| line.starts_with("var ")) else { continue };
        *text = text.replacen(line, &line.replacen("var ", "var ‸", 1), 1);
        let mut editor =
            Editor::with(&files.iter().map(|(name, text)| (&**name, &**text)).collect::<Vec<_>>());
        rename(&mut editor, "fresh").unwrap();
        let edited: Vec<_> = editor.texts.iter().collect();
        let after = lcdc::compile(&files[0].0, &mut edited.as_slice());
        assert!(editor.texts[&files[0].0].contains("var fresh"));
        assert_eq!(after.diagnostics.len(), before.diagnostics.len(), "{}", path.display());
        assert_tests_pass(&after, Setup::default());
        renamed += 1;
    }
    assert!(renamed >= 5);
}
