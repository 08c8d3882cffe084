//! Sources and catalogues as people's editors save them.

use super::*;

fn bytecode(source: &[u8], catalogue: &[u8]) -> Vec<u8> {
    let folder = Folder::with(&[]);
    folder.write("ui.lcd", source);
    folder.write("de.po", catalogue);
    folder.ok("build ui.lcd");
    folder.bytes("ui.lcdb")
}

fn variants(text: &str) -> Vec<Vec<u8>> {
    let retyped = [
        text.replace("\n", "\t\n\t").replace("screen ", "screen\t").replace("msgid ", "msgid\t"),
        text.trim_end().to_owned(),
        text.replace(" {is", "\u{A0}{is").replace("Zum ", "Zum\u{202F}"),
        text.replace("screen ", "screen\u{A0}").replace("msgstr ", "msgstr\u{A0}"),
        text.replace('é', "e\u{301}").replace('ü', "u\u{308}"),
        text.replacen('\n', "\r\n", 2).replacen("\n\n", "\n\r", 1),
    ];
    encodings(text).into_iter().chain(retyped.map(String::into_bytes)).collect()
}

#[test]
fn every_way_of_saving_a_source_gives_the_same_bytecode() {
    let clean = bytecode(DOOR.as_bytes(), GERMAN.as_bytes());
    let capital = DOOR.replace("16x1", "16X1").into_bytes();
    for (index, source) in variants(DOOR).into_iter().chain([capital]).enumerate() {
        assert_eq!(bytecode(&source, GERMAN.as_bytes()), clean, "variant {index}");
    }
}

#[test]
fn every_way_of_saving_a_catalogue_gives_the_same_bytecode() {
    let clean = bytecode(DOOR.as_bytes(), GERMAN.as_bytes());
    let declared = windows_1252(&GERMAN.replace("UTF-8", "CP1252"));
    for (index, catalogue) in variants(GERMAN).into_iter().chain([declared]).enumerate() {
        assert_eq!(bytecode(DOOR.as_bytes(), &catalogue), clean, "variant {index}");
    }
}

#[test]
fn a_source_in_windows_1252_is_told_its_cause_and_fix() {
    let folder = Folder::bilingual();
    folder.write("ui.lcd", windows_1252(DOOR));
    for words in ["ui.lcd:7:23: error", "Windows-1252, where it is `é`", "save the file as UTF-8"]
    {
        folder.fails("check ui.lcd --message-format short", 1, words);
    }
}

#[test]
fn a_catalogue_that_is_not_in_its_declared_charset_is_told_so() {
    let folder = Folder::bilingual();
    folder.write("de.po", windows_1252(GERMAN));
    for words in ["de.po:5:", "UTF-8"] {
        folder.fails("check ui.lcd --message-format short", 1, words);
    }
}

#[test]
fn colour_codes_from_a_terminal_are_named() {
    for (name, text) in [("ui.lcd", DOOR), ("de.po", GERMAN)] {
        let folder = Folder::bilingual();
        folder.write(name, text.replace("Café", "\x1B[32mCafé\x1B[0m"));
        folder.fails("check ui.lcd --message-format short", 1, "remove the codes");
    }
}

#[test]
fn habits_of_typing_are_told_their_fix() {
    let cases = [
        ("\"Heat\"", "“Heat”", "straight double quotes"),
        ("0..250 = 20", "0.0..250.0 = 20,5", "20.5"),
        ("16x2", "16 x 2", "16x2"),
        ("screen home", "Screen home", "`screen`"),
    ];
    for (clean, typed, words) in cases {
        Folder::of(&OVEN.replace(clean, typed)).fails(
            "check ui.lcd --message-format short",
            1,
            words,
        );
    }
}
