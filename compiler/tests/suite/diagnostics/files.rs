//! Mistakes in finding and decoding files, and mistakes that span several.

cases! {
    root_is_missing: "--- other.lcd",
    import_is_missing: "import \"common.lcd\"\nscreen home { row \"{level}\" }",
    import_is_a_folder: "import \"parts\"\nscreen home { }\n--- parts/common.lcd",
    imports_form_a_circle: r#"
        import "common.lcd"
        screen home { }
        --- common.lcd
        import "ui.lcd""#,
    file_is_latin_1: "screen home { row \"20¤C\" }",
    file_is_binary: "--- ui.lcd\n\0\0\0\u{1}\u{2}\0\0\u{3}\u{4}",
    import_has_a_mistake: r#"
        import "parts/common.lcd"
        screen home { use title }
        --- parts/common.lcd
        template title { row "{nmae}" }
        var name: text(8)"#,
    name_is_declared_in_two_files: r#"
        import "common.lcd"
        var level: 0..9
        screen home { }
        --- common.lcd
        var level: 0..100"#,
    imported_row_is_too_wide: r#"
        import "common.lcd"
        screen home { use title }
        --- common.lcd
        template title { row "Made for twenty cells" }"#,
}
