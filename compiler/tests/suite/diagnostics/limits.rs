//! Programs that go past a limit.

use lcdc::limits;

/// `count` copies of `pattern`, with each one's number in place of `#` and the next in place of `@`.
fn numbered(count: usize, pattern: &str) -> String {
    let copy = |n: usize| pattern.replace('#', &n.to_string()).replace('@', &(n + 1).to_string());
    (0..count).map(copy).collect()
}

/// Two more declarations than are allowed, since only the first of them may be reported.
fn too_many(limit: usize, pattern: &str) -> String {
    format!("screen home {{ }}\n{}", numbered(limit + 2, pattern))
}

fn glyphs(count: usize) -> String {
    let glyph =
        |n| format!("glyph _g{n} = [{}, {}, {}, 21, 10, 21, 3]\n", n % 32, n / 32 % 32, n / 1024);
    (0..count).map(glyph).collect()
}

cases! {
    too_many_source_bytes: format!(
        "import \"big.lcd\"\nscreen home {{ }}\n--- big.lcd\n//{}",
        "-".repeat(limits::SOURCE_BYTES),
    ),
    too_many_files: too_many(limits::FILES, "import \"#.lcd\"\n") + &numbered(limits::FILES + 2, "--- #.lcd\n"),
    too_many_nested_imports: format!(
        "import \"0.lcd\"\nscreen home {{ }}\n{}",
        numbered(limits::IMPORT_DEPTH + 1, "--- #.lcd\nimport \"@.lcd\"\n"),
    ),
    too_many_nested_templates: format!(
        "screen home {{ use t0 }}\n{}template t200 {{ }}",
        numbered(200, "template t# { use t@ }\n"),
    ),
    too_many_nested_operations: format!(
        "screen home {{ use t0(1) }}\n{}template t100(n) {{ row \"{{n}}\" }}",
        numbered(100, "template t#(n) { use t@(n + 1 + 1 + 1) }\n"),
    ),
    too_much_expansion: "menu main { for i in 0..1000000 { } }",
    limit_is_copied_too_often: format!(
        "var x: 0..9\nscreen home {{ }}\n{}",
        numbered(250, &format!("var _v#[256]: 0..9 limit 0..x{}\n", "+x".repeat(20))),
    ),
    too_many_screens: too_many(limits::SCREENS, "screen s# { }\n"),
    too_many_variables: too_many(limits::VARIABLES, "var v#: bool\n"),
    too_many_actions: too_many(limits::ACTIONS, "action a#\n"),
    too_many_lists: too_many(limits::LISTS, "list l#: text(1)\n"),
    too_many_elements: "var levels[1000]: 0..9\nscreen home { }",
    too_many_cells: "var name: text(256)\nscreen home { }",
    too_many_entries: "list files: text(8) max 100000\nscreen home { }",
    too_many_members: format!("var c: choice {{\n{}}}\nscreen home {{ }}", numbered(256, "  M#,\n")),
    too_many_frames: format!("animation a every 1s {{\n{}}}\nscreen home {{ }}", numbered(256, "  \"#\"\n")),
    too_many_arguments: format!(
        "template t(\n{}) {{ }}\nscreen home {{ use t(\n{}) }}",
        numbered(256, "  p#,\n"),
        numbered(256, "  #,\n"),
    ),
    too_many_cells_in_a_value: format!("var s: text(9) = \"{}\"\nscreen home {{ }}", "a".repeat(256)),
    too_many_cells_in_a_marquee: format!(
        "var s: text(255)\nscreen home {{ row marquee(\"{}\") }}",
        "{s}".repeat(40),
    ),
    too_many_entries_in_a_menu: r#"
        list files: text(8) max 40000
        menu main { for i in files { item "a"; item "b" } }"#,
    too_many_entries_in_view: format!(
        "list names: text(1) max 300\nscreen home {{ row marquee(\"{}\") }}",
        numbered(256, "{names[#]}"),
    ),
    too_many_glyphs: format!("screen home {{ }}\n{}", glyphs(limits::GLYPHS + 2)),
    too_many_timers: too_many(limits::TIMERS, "every @s => back\n"),
    too_many_bytes_of_arguments: "action _send(name: text(255))\nscreen home { }",
    too_many_bytes_of_memory: "var _a[256]: text(200)\nvar _b[256]: text(200)\nscreen home { }",
        too_many_bytes_of_settings: format!(
        "screen home {{ }}\n{}",
        numbered(255, "var s#[256]: bool persist\n"),
    ),
    too_many_errors(100): format!("screen home {{\n{}}}", numbered(150, "  on up => open s#\n")),
}
