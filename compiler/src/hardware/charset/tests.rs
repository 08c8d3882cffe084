use std::collections::{BTreeMap, BTreeSet};

use super::*;

fn dots(rom: Rom, character: char) -> Dots {
    match shapes(rom, character).as_deref() {
        Some(&[Shape::Code(code)]) => rom.dots(code),
        Some(&[Shape::Dots(dots)]) => dots,
        other => panic!("{character} on {rom:?} is {other:?}"),
    }
}

/// Latin-1, Latin Extended-A, Romanian, Greek and Cyrillic.
fn letters() -> impl Iterator<Item = char> {
    let blocks = ['A'..='ſ', 'Ș'..='ț', 'Ά'..='ώ', 'Ѐ'..='џ', 'Ґ'..='ґ'];
    blocks.into_iter().flatten().filter(|letter| letter.is_alphabetic() && !"ªº".contains(*letter))
}

/// Draws labelled cells side by side, two rows of dots to a line.
fn strip(cells: &[(String, Dots)]) -> String {
    let mut lines = vec![String::new(); 5];
    for (label, dots) in cells {
        lines[0] += &format!("{label:6}");
        for (line, pair) in lines[1..].iter_mut().zip(dots.chunks(2)) {
            let halves = |bit: u8| usize::from((pair[0] >> bit & 1) * 2 + (pair[1] >> bit & 1));
            line.extend((0..5).rev().map(|bit| [' ', '▄', '▀', '█'][halves(bit)]).chain([' ']));
        }
    }
    lines.iter().map(|line| format!("{}\n", line.trim_end())).collect()
}

fn slots(rom: Rom, text: &str) -> usize {
    let shapes = text.chars().flat_map(|character| shapes(rom, character).unwrap());
    shapes
        .filter(|shape| matches!(shape, Shape::Dots(_)))
        .collect::<std::collections::HashSet<_>>()
        .len()
}

#[test]
fn every_code_of_every_rom_leads_from_its_character_to_its_dots() {
    for rom in Rom::ALL {
        let mut cells = Vec::new();
        for code in 0..=u8::MAX {
            let Some(character) = character_of(rom, code) else {
                assert_ne!(code_with_dots(rom, rom.dots(code)), Some(code));
                continue;
            };
            assert_eq!(shapes(rom, character), Some(vec![Shape::Code(code)]));
            let same = code_with_dots(rom, rom.dots(code)).unwrap();
            assert_eq!(rom.dots(same), rom.dots(code));
            assert_eq!(rom.dots(code) == [0; 8], code == b' ');
            cells.push((format!("{code:02X} {character}"), dots(rom, character)));
        }
        let sheet: String = cells.chunks(16).map(strip).collect();
        insta::assert_snapshot!(format!("rom_{rom:?}").to_lowercase(), sheet);
    }
}

#[test]
fn font_covers_its_alphabets_and_signs_on_every_rom() {
    let signs = (' '..='~').chain('\u{A0}'..='ÿ').chain("€←↑→↓↕█°…„“”№".chars());
    for character in signs.chain(letters()) {
        for rom in Rom::ALL {
            let dots = dots(rom, character);
            assert_eq!(dots == [0; 8], character.is_whitespace(), "{character} on {rom:?}");
            assert!(dots.iter().all(|row| *row < 32));
        }
    }
}

#[test]
fn letters_of_one_alphabet_stay_apart() {
    for rom in Rom::ALL {
        let mut by_dots = BTreeMap::<_, String>::new();
        for letter in letters().filter(|letter| *letter != 'µ') {
            let alphabet = (letter >= 'Ͱ', letter >= 'Ѐ');
            by_dots.entry((alphabet, dots(rom, letter))).or_default().push(letter);
        }
        // Eth and the barred D are one shape in print too; two ROMs have one theta for both cases.
        let alike = by_dots.values().filter(|group| group.chars().count() > 1);
        let alike: Vec<_> = alike.filter(|group| !["ÐĐ", "Θθ"].contains(&group.as_str())).collect();
        assert!(alike.is_empty(), "{alike:?} on {rom:?}");
    }
}

#[test]
fn drawn_letters_stand_on_the_roms_baseline() {
    let bottom = |dots: Dots| dots.iter().rposition(|row| *row != 0);
    for rom in Rom::ALL {
        for letter in "ÄÉÓÑŁČŠŽİłóźčěřőğБЖЙЯбвжияΔΛλ€".chars() {
            assert_eq!(bottom(dots(rom, letter)), bottom(dots(rom, 'H')), "{letter} on {rom:?}");
        }
    }
}

#[test]
fn drawn_letters_beside_rom_letters() {
    for rom in [Rom::A00, Rom::A02] {
        let lines = [
            "Łódź Gęślą Żółć",
            "Příliš ďábel Ůň",
            "Ärger Öl Ørn Été",
            "Ёжик съел Йод",
            "Ψυχή Ώρα 5€ \\~↕",
        ];
        let cells =
            |line: &str| line.chars().map(|c| (c.to_string(), dots(rom, c))).collect::<Vec<_>>();
        let sheet: String = lines.iter().map(|line| strip(&cells(line))).collect();
        insta::assert_snapshot!(format!("words_{rom:?}").to_lowercase(), sheet);
    }
}

#[test]
fn drawings_are_well_formed_and_given_once() {
    let mut seen = BTreeSet::new();
    for line in drawings::SOURCE.lines().filter(|line| !line.is_empty() && !line.starts_with("//"))
    {
        let (character, rows) = line.split_once(' ').unwrap();
        let rows: Vec<_> = rows.split(' ').collect();
        assert!(character.chars().count() == 1 && (5..=8).contains(&rows.len()), "{line}");
        assert!(
            rows.iter().all(|row| row.len() == 5 && row.trim_matches(['.', '#']).is_empty()),
            "{line}"
        );
        assert!(seen.insert((character, rows.len().min(7))), "{line}");
    }
}

#[test]
fn look_alikes_cost_no_slot() {
    assert_eq!(slots(Rom::A00, "АВЕКМНОРСТХаеорсух ß 10µΩ\u{2126} ｱア 21°"), 0);
    assert_eq!(slots(Rom::A00, "C:\\ ~ 5€ ÄÖÜ ñ"), 6);
    assert_eq!(slots(Rom::A00, "Привет, мир Łódź"), 8);
    assert_eq!(slots(Rom::Cyrillic, "Съешь же ещё этих мягких французских булок"), 0);
}

#[test]
fn voiced_katakana_take_two_cells() {
    assert_eq!(shapes(Rom::A00, 'ガ'), Some(vec![Shape::Code(0xB6), Shape::Code(0xDE)]));
    assert_eq!(shapes(Rom::A00, 'パ'), Some(vec![Shape::Code(0xCA), Shape::Code(0xDF)]));
    assert_eq!(shapes(Rom::A00, 'ﾟ'), Some(vec![Shape::Code(0xDF)]));
    for rom in Rom::ALL {
        assert_eq!(shapes(rom, 'ガ').unwrap().len(), 2);
        assert_eq!(shapes(rom, 'パ').unwrap().len(), 2, "{rom:?}");
    }
}

#[test]
fn unknown_characters_cannot_be_shown() {
    for rom in Rom::ALL {
        for character in "漢😀が\0\t\n\u{7F}\u{85}\u{301}\u{3A2}\u{200B}\u{FFFD}".chars() {
            assert_eq!(shapes(rom, character), None, "{character:?}");
        }
    }
}

#[test]
fn dots_find_only_codes_that_every_clone_has() {
    for rom in Rom::ALL {
        assert_eq!(code_with_dots(rom, [0; 8]), Some(b' '));
        assert_eq!(code_with_dots(rom, rom.dots(b'I')), Some(b'I'));
    }
    assert_eq!(
        Rom::ALL.map(|rom| code_with_dots(rom, [31; 8])),
        [Some(0xFF), None, None, Some(0xFF)]
    );
}

#[test]
fn normalising_composes_accents_and_keeps_half_width_katakana() {
    assert_eq!(normalise("e\u{301}\u{A0}5\u{202F}\u{2126} ｶﾞ ²µ"), "é 5 Ω ｶﾞ ²µ");
}

#[test]
fn firmware_text_falls_back_to_plain_letters() {
    let shown = |rom, text: &str| -> String {
        let table = firmware_characters(rom);
        assert!(table.is_sorted_by(|a, b| a.0 < b.0));
        assert!(table.iter().all(|(_, codes)| matches!(codes.len(), 1..=3)));
        let table: BTreeMap<_, _> = table.into_iter().collect();
        let codes = text.chars().flat_map(|c| table.get(&c).cloned().unwrap_or(vec![b'?']));
        codes.map(|code| character_in_text(rom, code).unwrap()).collect()
    };
    assert_eq!(shown(Rom::A00, "Łódź Ärger ä 5°\u{2126} ガ \\€"), "Lodz Arger ä 5°Ω ｶﾞ \\EUR");
    assert_eq!(shown(Rom::A02, "ШУМ й Łódź"), "ШУM Й Lódz");
    assert_eq!(shown(Rom::St7066B, "ώρα “Ğ”"), "ωρα \"G\"");
    assert_eq!(shown(Rom::Cyrillic, "Ёж 5µA 5μA Straße"), "Ёж 5uA 5uA Strasse");
    assert_eq!(shown(Rom::A00, "Đường phố ǆ ﬂ ｆ１ ω"), "Duong pho dz fl f1 Ω");
}

#[test]
fn ascii_that_a_rom_lacks_has_a_likeness() {
    let shown = |rom| {
        let characters = |codes: [u8; 5]| codes.map(|code| character_of(rom, code).unwrap());
        stand_ins(rom).map(|codes| String::from_iter(characters(codes)))
    };
    let all = [Rom::A00, Rom::A02, Rom::St7066B, Rom::Cyrillic].map(shown);
    assert_eq!(all.each_ref().map(Option::as_deref), [Some("､{|}-"), None, None, Some("`(Ⅰ)˜")]);
}

#[test]
fn big_font_has_five_patterns_and_distinct_characters() {
    let font: Vec<_> = "0123456789- :.".chars().map(|character| big(character).unwrap()).collect();
    let widths: Vec<_> = font.iter().map(|[top, bottom]| (top.len(), bottom.len())).collect();
    assert_eq!(widths, [[(3, 3); 12].as_slice(), &[(1, 1); 2]].concat());
    assert_eq!(font.iter().collect::<BTreeSet<_>>().len(), font.len());
    let patterns: BTreeSet<_> =
        font.iter().flatten().flatten().filter(|dots| **dots != [0; 8]).collect();
    assert_eq!(patterns.len(), 5);
    assert_eq!(big('A'), None);
}
