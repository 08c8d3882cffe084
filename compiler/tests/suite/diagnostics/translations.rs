//! Mistakes in languages and catalogues.

/// A program in English and German.
pub fn german(source: &str, catalogue: &str) -> String {
    format!("language en\nlanguage de from \"de.po\"\n{source}\n--- de.po\n{catalogue}")
}

const TARGET: &str = "var t: 5..30\nscreen home { row \"Target {t}°C\" }";

fn target(translation: &str) -> String {
    german(TARGET, &format!("msgid \"Target {{t}}°C\"\nmsgstr \"{translation}\""))
}

cases! {
    source_language_is_missing: "language de from \"de.po\"\nscreen home { }\n--- de.po",
    second_language_has_no_catalogue: "language en\nlanguage de\nscreen home { }",
    catalogue_is_missing: "language en\nlanguage de from \"de.po\"\nscreen home { row \"Hello\" }",
    catalogue_lacks_a_quote: german(TARGET, "msgid \"Target {t}°C\"\nmsgstr \"Soll {t}°C"),
    catalogue_is_latin_1: german(TARGET, "msgid \"Target {t}¤C\"\nmsgstr \"Soll {t}¤C\""),
    catalogue_repeats_an_entry: german(TARGET, &"msgid \"On\"\nmsgstr \"An\"\n".repeat(2)),
    translation_is_one_column_too_long: target("Solltemperat {t}°C"),
    translation_is_one_glyph_over: german(
        "screen home { row \"Letters\" }",
        "msgid \"Letters\"\nmsgstr \"ĄĆĘŁŃŚŹŻŐ\"",
    ),
    only_the_longer_translation_is_blamed: german(
        "screen home { row \"Heating\" fill \"Stop\" }",
        "msgid \"Heating\"\nmsgstr \"Fussbodenheizung\"\n\nmsgid \"Stop\"\nmsgstr \"Halt\"",
    ),
    wide_source_is_not_blamed_on_translations: german(
        "screen home { row \"Seventeen columns\" }",
        "msgid \"Seventeen columns\"\nmsgstr \"Siebzehn Spalten!\"",
    ),
    translated_label_is_too_wide_for_its_field: german(
        "var fan: bool\nscreen home { row \"{fan:3}\" }",
        "msgid \"On\"\nmsgstr \"An\"\n\nmsgid \"Off\"\nmsgstr \"Ausgeschaltet\"",
    ),
    translated_paragraph_is_too_long: german(
        "screen home { paragraph \"Close the door.\" }",
        "msgid \"Close the door.\"\nmsgstr \"Bitte schliessen Sie jetzt die vordere Klappe.\"",
    ),
    tall_source_is_not_blamed_on_translations: german(
        "screen home { row; paragraph \"Close the door of the oven.\" }",
        "msgid \"Close the door of the oven.\"\nmsgstr \"Bitte die Klappe schliessen.\"",
    ),
    translation_renames_a_field: target("Soll {temp}°C"),
    translation_repeats_a_field: target("{t} {t}°C"),
    translation_invents_a_field: german("screen home { row \"Hot\" }", "msgid \"Hot\"\nmsgstr \"{Heiss}\""),
    translation_drops_a_field: target("Soll °C"),
    translation_has_an_open_field: target("Soll {t°C"),
    translation_has_an_unknown_character: target("中 {t}°C"),
    translation_is_missing: german(TARGET, ""),
    translation_is_empty: target(""),
    translation_is_fuzzy: german(TARGET, "#, fuzzy\nmsgid \"Target {t}°C\"\nmsgstr \"Soll {t}°C\""),
}
