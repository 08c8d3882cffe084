//! The catalogues in `fixtures` were written by GNU gettext 0.21: `de.po` by `msginit` and then
//! `msgmerge --previous` against `oven.pot`, and the others by `msgconv`.

use super::*;

const GERMAN: &str = include_str!("fixtures/de.po");
const LONG: &str = "Open the door slowly, take out the tray with both hands, and let it cool for \
                    ten minutes before serving.";

fn translations(bytes: &[u8]) -> Vec<String> {
    parse(&decode(bytes).unwrap()).unwrap().into_iter().map(|entry| entry.translation).collect()
}

#[track_caller]
fn assert_refused(text: &str, culprit: &str, problem: &str) {
    let error = parse(text).unwrap_err();
    assert_eq!((&text[error.range], error.problem.as_str()), (culprit, problem));
}

fn with_charset(charset: &str, translation: &[u8]) -> Vec<u8> {
    let head = format!("msgid \"\"\nmsgstr \"Content-Type: text/plain; charset={charset}\\n\"\n");
    [head.as_bytes(), b"msgid \"a\"\nmsgstr \"", translation, b"\"\n"].concat()
}

#[test]
fn what_msgmerge_wrote_is_read() {
    let entries = parse(GERMAN).unwrap();
    let read: Vec<_> = (entries.iter())
        .map(|entry| (entry.context.as_deref(), &*entry.message, &*entry.translation, entry.fuzzy))
        .collect();
    let long = "Die Tür langsam öffnen, das Blech mit beiden Händen herausnehmen und vor dem \
                Servieren zehn Minuten abkühlen lassen.";
    let expected = [
        (None, "Level {level}%", "{level}% Füllstand", false),
        (Some("door"), "Open", "Offen", false),
        (Some("verb"), "Open", "Öffnen", false),
        (None, "Say \"21°C\" in C:\\", "Sag \"21°C\" in C:\\", false),
        (None, LONG, long, false),
        (None, "Pumps", "Pumpe", true),
    ];
    assert_eq!(read, expected);
    assert_eq!(&GERMAN[entries[2].translation_range.clone()], "\"Öffnen\"");
    let wrapped = &GERMAN[entries[4].translation_range.clone()];
    assert!(wrapped.starts_with("\"\"\n\"Die Tür") && wrapped.ends_with("lassen.\""), "{wrapped}");
}

#[test]
fn legacy_charsets_are_read() {
    let latin1 = include_bytes!("fixtures/de-latin1.po");
    assert_eq!(translations(latin1), translations(GERMAN.as_bytes()));
    assert_eq!(translations(include_bytes!("fixtures/ru-koi8.po")), ["Стол"]);
    // The second byte of the first character is a backslash.
    assert_eq!(translations(include_bytes!("fixtures/ja-cp932.po")), ["ソース"]);
}

/// `.ci/gettext` checks that `msgfmt` reads the same from each.
#[test]
fn every_form_that_msgfmt_accepts_is_read() {
    let forms = include_str!("fixtures/forms.txt").lines().filter(|line| !line.starts_with("//"));
    let forms: Vec<_> = forms.map(|line| line.split_once(" <- ").unwrap()).collect();
    assert!(forms.len() > 60);
    for (expected, form) in forms {
        let mut parts = form.split('%');
        let mut bytes = parts.next().unwrap().as_bytes().to_vec();
        for (code, rest) in parts.map(|part| part.split_at(2)) {
            bytes.push(u8::from_str_radix(code, 16).unwrap());
            bytes.extend(rest.bytes());
        }
        let entries = decode(&bytes).and_then(|text| parse(&text));
        let entries = entries.unwrap_or_else(|error| panic!("{form}: {error:?}"));
        let shown = entries.iter().find(|entry| {
            entry.message == "a"
                && entry.context.is_none()
                && !entry.fuzzy
                && !entry.translation.is_empty()
        });
        assert_eq!(shown.map_or("a", |entry| &entry.translation), expected, "{form}");
    }
}

#[test]
fn entries_on_one_line_keep_their_places() {
    let text = r#"msgctxt "c" msgid "a" "b" msgid_plural "p" msgstr[0] "x" msgstr[1] "y" # z"#;
    let entry = parse(text).unwrap().remove(0);
    let ranges = [entry.context_range, entry.message_range, entry.translation_range];
    assert_eq!(ranges.map(|range| &text[range]), [r#""c""#, r#""a" "b""#, r#""x""#]);
    assert_eq!(&text[entry.end..], " # z");
}

#[test]
fn the_first_domain_that_has_a_message_counts() {
    let text = br#"domain "x" msgid "a" msgstr "b" domain "y" msgid "a" msgstr "c""#;
    assert_eq!(translations(text), ["b"]);
}

#[test]
fn marks_utf16_and_line_ends_change_nothing() {
    let windows = format!("\u{FEFF}{}", GERMAN.replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [windows.as_bytes(), &utf16, &utf16[2..], GERMAN.replace('\n', "\r").as_bytes()] {
        assert_eq!(decode(bytes).unwrap(), GERMAN);
    }
}

#[test]
fn placeholder_and_unknown_charsets_mean_utf8() {
    for charset in ["CHARSET", "ASCII", "utf-8", "utf_8", "UTF-16"] {
        assert_eq!(translations(&with_charset(charset, "ü".as_bytes())), ["ü"]);
    }
}

#[test]
fn wrong_charset_is_never_misread() {
    let cases: [(&str, &[u8], &str, &str); 4] = [
        ("ISO-8859-1", "ü".as_bytes(), "ISO-8859-1", "is saved as UTF-8"),
        ("UTF-8", b"\xFC", "\u{FFFD}", "Windows-1252, where it is `ü`"),
        ("JOHAB", b"\x81", "JOHAB", "is not known"),
        ("EUC-JP", b"\xFC", "EUC-JP", "as its header says"),
    ];
    for (charset, translation, culprit, problem) in cases {
        let bytes = with_charset(charset, translation);
        let error = decode(&bytes).unwrap_err();
        assert_eq!(&String::from_utf8_lossy(&bytes)[error.range], culprit);
        assert!(error.problem.ends_with(problem), "{}", error.problem);
    }
}

#[test]
fn header_and_blank_lines_are_optional() {
    assert_eq!(translations(b"msgid \"a\"\nmsgstr \"b\"\n msgid\t\"c\"\nmsgstr\"d\""), ["b", "d"]);
    assert_eq!(parse(""), Ok(vec![]));
}

#[test]
fn plural_entry_gives_its_first_form() {
    let text = "msgid \"a\"\nmsgid_plural \"as\"\nmsgstr[0] \"b\"\nmsgstr[1] \"\"\n\"bs\"\n";
    let entry = parse(text).unwrap().remove(0);
    assert_eq!((&*entry.translation, &text[entry.translation_range]), ("b", "\"b\""));
    assert_eq!(entry.plural_range.map(|range| &text[range]), Some("\"as\""));
    assert!(parse(GERMAN).unwrap().iter().all(|entry| entry.plural_range.is_none()));
}

#[test]
fn fuzzy_flag_stays_with_its_own_entry() {
    let text = "#, fuzzy\nmsgid \"\"\nmsgstr \"\"\n\nmsgid \"a\"\nmsgstr \"b\"\n\n\
                #, fuzzy\n#~ msgid \"c\"\n#~ msgstr \"d\"\n\nmsgid \"e\"\nmsgstr \"f\"\n\n\
                #, c-format, fuzzy\n#| msgid \"h\"\nmsgid \"g\"\nmsgstr \"h\"\n";
    let fuzzy: Vec<_> = parse(text).unwrap().iter().map(|entry| entry.fuzzy).collect();
    assert_eq!(fuzzy, [false, false, true]);
}

#[test]
fn mistakes_are_pointed_at() {
    let entry = |rest: &str| format!("msgid \"a\"\n{rest}\n");
    assert_refused(&entry("msgstr b"), "b", "expected text in quotes");
    assert_refused(&entry("msgstr “b”"), "“b”", "expected text in quotes");
    assert_refused(&entry("msgstr"), "msgstr", "expected text in quotes");
    assert_refused(&entry("msgstr \"b\\\""), "\"b\\\"", "this text has no closing quote");
    assert_refused(
        &entry("msgstr \"5\" b\""),
        "\" b\"",
        "the line goes on after its closing quote",
    );
    for escape in ["\\8", "\\x", "\\'", "\\u"] {
        let problem = format!("`{escape}` is not an escape that can be used here");
        assert_refused(&entry(&format!("msgstr \"{escape}\"")), escape, &problem);
    }
    assert_refused(
        &entry("msgstr \"21\\xDF\""),
        "\"21\\xDF\"",
        "these escapes make no character in the catalogue's charset",
    );
    assert_refused(&entry("msgstr[0] \"b\""), "msgstr", "expected `msgstr` here");
    assert_refused(&entry("msgtsr \"b\""), "msgtsr", "expected `msgstr` here");
    assert_refused(&entry("msgstr \"b\"\nmsgstr \"c\""), "msgstr", "expected `msgid` here");
    assert_refused(
        &entry("msgid_plural \"\"\nmsgstr[9] \"\""),
        "msgstr[9]",
        "expected `msgstr[0]` here",
    );
    assert_refused(&entry("msgid \"b\"\nmsgstr \"\""), "msgid \"a\"", "this entry has no `msgstr`");
    assert_refused(&entry("msgstr \"\"\n#\n\"b\""), "\"b\"", "this text belongs to no entry");
    assert_refused(&entry("msgstr \"b\"").repeat(2), "\"a\"", "this message already has an entry");
    assert_refused("<<<<<<< HEAD\n", "<<<<<<<", "expected `msgid` here");
}

#[test]
fn damaged_catalogues_give_entries_or_an_error_in_range() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..1500 {
        let mut bytes = GERMAN.as_bytes().to_vec();
        for _ in 0..random.usize(1..4) {
            let place = random.usize(..bytes.len());
            bytes[place] = *random.choice(b"\"\\\n\r #~|[0x\xC3\0").unwrap();
        }
        let (text, ranges) = match decode(&bytes) {
            Err(error) => (String::from_utf8_lossy(&bytes).into_owned(), vec![error.range]),
            Ok(text) => match parse(&text) {
                Ok(entries) => (text, entries.into_iter().map(|e| e.translation_range).collect()),
                Err(error) => (text, vec![error.range]),
            },
        };
        assert!(ranges.into_iter().all(|range| text.get(range).is_some()), "{text}");
    }
}

#[test]
fn template_is_the_one_that_gettext_accepted() {
    let uses = [
        (None, "Level {level}%"),
        (Some("door"), "Open"),
        (Some("verb"), "Open"),
        (None, "Say \"21°C\" in C:\\"),
        (None, LONG),
        (None, "Pumps"),
        (None, "Level {level}%"),
        (None, ""),
    ];
    let message = |(line, (context, text)): (usize, (Option<&str>, &str))| TemplateMessage {
        context: context.map(str::to_owned),
        message: text.to_owned(),
        references: vec![("menus.lcd".to_owned(), line)],
        notes: vec!["At most 16 columns.".to_owned()],
    };
    let messages: Vec<_> = (3..).zip(uses).map(message).collect();
    assert_eq!(template("oven", &messages), include_str!("fixtures/oven.pot"));
}

#[test]
fn any_message_comes_back_from_its_template() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..300 {
        let length = random.usize(1..200);
        let alphabet = ['a', ' ', '"', '\\', '\n', '\r', '\t', '#', 'ü', 'ｱ'];
        let text: String = (0..length).map(|_| random.choice(alphabet).unwrap()).collect();
        let message = TemplateMessage {
            context: Some(text.clone()),
            message: text.clone(),
            references: vec![(text.clone(), 1)],
            notes: vec![text.clone()],
        };
        let entry = parse(&template(&text, &[message])).unwrap().remove(0);
        assert_eq!((entry.context.as_ref(), &entry.message), (Some(&text), &text));
    }
}
