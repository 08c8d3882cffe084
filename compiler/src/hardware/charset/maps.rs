//! Which character each ROM code stands for, and which other characters look the same.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use lcdc_emulator::Rom;
use unicode_normalization::UnicodeNormalization;

use super::Dots;

/// The character that a frame prints for `code`, or `None` if the code stands for none.
pub fn character_of(rom: Rom, code: u8) -> Option<char> {
    map(rom).characters.get(&code).copied()
}

/// The ROM character that has exactly these dots.
///
/// Codes that stand for no character are never given, because compatible controllers fill them
/// as they please.
pub fn code_with_dots(rom: Rom, dots: Dots) -> Option<u8> {
    map(rom).codes_by_dots.get(&dots).copied()
}

/// The code that stands for `character` itself.
pub(super) fn code_of(rom: Rom, character: char) -> Option<u8> {
    map(rom).codes.get(&character).copied()
}

/// The code that stands for `character`, else for one that looks the same.
pub(super) fn code_like(rom: Rom, character: char) -> Option<u8> {
    twins(character).find_map(|twin| code_of(rom, twin)).or_else(|| {
        let (_, stand_in) = chart(rom).stand_ins.iter().find(|(wanted, _)| *wanted == character)?;
        code_of(rom, *stand_in)
    })
}

/// `character`, followed by the characters that are drawn the same way on every ROM.
pub(super) fn twins(character: char) -> impl Iterator<Item = char> {
    let group = twin_groups().get(&character).map(String::as_str).unwrap_or_default();
    std::iter::once(character).chain(group.chars().filter(move |twin| *twin != character))
}

/// Every character that `rom` has, or has a look-alike for.
pub(super) fn repertoire(rom: Rom) -> impl Iterator<Item = char> {
    let stand_ins = chart(rom).stand_ins.iter().map(|(wanted, _)| *wanted);
    map(rom).codes.keys().flat_map(|character| twins(*character)).chain(stand_ins)
}

/// How a ROM departs from printable ASCII.
struct Chart {
    /// Runs of characters, each with its first code. A space marks a code without a character.
    runs: &'static [(u8, &'static str)],
    /// Characters that this ROM's drawing of another character passes for.
    stand_ins: &'static [(char, char)],
}

const A00: Chart = Chart {
    runs: &[
        (0x5C, "¥"),
        (0x7E, "→←"),
        (0xA0, " ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"),
        (0xB0, "ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"),
        (0xC0, "ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"),
        (0xD0, "ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°"),
        (0xE0, "αäβεµσρ √  ˣ¢Ⱡñö"),
        (0xF0, "  θ∞ΩüΣπ  千万円÷ █"),
    ],
    stand_ins: &[
        ('ﾟ', '°'),
        ('゜', '°'),
        ('\u{309A}', '°'),
        ('ß', 'β'),
        ('£', 'Ⱡ'),
        ('Θ', 'θ'),
        ('■', '█'),
    ],
};

const A02: Chart = Chart {
    runs: &[
        (0x10, "▶◀“”⏫⏬●↵↑↓→←≤≥▲▼"),
        (0x7F, "⌂"),
        (0x80, "БДЖЗИЙЛПУЦЧШЩЪЫЭ"),
        (0x90, "α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"),
        (0xA0, "⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"),
        (0xB0, "°±²³₧µ¶·ω¹º»¼½¾¿"),
        (0xC0, "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"),
        (0xD0, "ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"),
        (0xE0, "àáâãäåæçèéêëìíîï"),
        (0xF0, "ðñòóôõö÷øùúûüýþÿ"),
    ],
    stand_ins: &[('Ф', 'Ø'), ('Φ', 'Ø'), ('Ь', 'b'), ('θ', 'Θ'), ('♫', '♬')],
};

const ST7066B: Chart = Chart {
    runs: &[
        (0x10, "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫ ∼²³"),
        (0x80, "ÇüéâäàåçêëèïîìÄÅ"),
        (0x90, "ÉæÆôöòûùÿÖÜñÑªº¿"),
        (0xA0, "áíóú¢£¥₧ƒ¡ÃãÕõØø"),
        (0xB0, "˙¨° ´½¼×÷≤≥«»≠√‾"),
        (0xC0, "⌠⌡∞◸↵↑↓→←┌┐└┘•®©"),
        (0xD0, "™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"),
        (0xE0, "βγδεζηθικλµνξπρσ"),
        (0xF0, "τυχψω▼▶◀ ↤ ⇥▯▬"),
    ],
    stand_ins: &[('ß', 'β')],
};

const CYRILLIC: Chart = Chart {
    runs: &[
        (0x5C, "¢"),
        (0x7B, "   ↵"),
        (0xA0, "БГЁЖЗИЙЛПУФЧШЪЫЭ"),
        (0xB0, "ЮЯбвгёжзийклмнпт"),
        (0xC0, "чшъыьэюя«»“”№¿ƒ£"),
        (0xD0, "       ⅠⅡ↑↓⇤⇥  ·"),
        (0xE0, "ДЦЩдфцщ´¨˜éçĳ🔔◌○"),
        (0xF0, "¼⅓½¾         §¶█"),
    ],
    // This ROM draws its opening quote low.
    stand_ins: &[('Ь', 'b'), ('„', '“')],
};

/// Groups of characters that five by eight dots cannot tell apart. Latin letters come first,
/// then Cyrillic, then Greek.
const TWINS: &str = "AАΑ BВΒ CС EЕΕ HНΗ IІΙӀ JЈ KКΚ MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YҮΥ ZΖ \
    aа cс eе hһ iі jј oоο pр sѕ xх yу ĸкκ ГΓ ПΠ ФΦ фφ ËЁ ëё ÏЇΪ ïї ŸΫ óό ÐĐ µμ Σ∑ Δ∆ \
    '’ʼ ,‚ -‐‑–−\u{AD} ´΄ ¯‾ ·•･・ ↵↲ ▶► ◀◄ ﾞ゛\u{3099} ﾟ゜\u{309A}";

const SPACES: &str = " \u{A0}\u{2007}\u{2009}\u{202F}\u{3000}";

fn chart(rom: Rom) -> &'static Chart {
    match rom {
        Rom::A00 => &A00,
        Rom::A02 => &A02,
        Rom::St7066B => &ST7066B,
        Rom::Cyrillic => &CYRILLIC,
    }
}

/// A chart, indexed for each kind of question.
struct Map {
    characters: BTreeMap<u8, char>,
    codes: BTreeMap<char, u8>,
    codes_by_dots: BTreeMap<Dots, u8>,
}

fn map(rom: Rom) -> &'static Map {
    static MAPS: [OnceLock<Map>; 4] = [const { OnceLock::new() }; 4];
    let [a00, a02, st7066b, cyrillic] = &MAPS;
    let map = match rom {
        Rom::A00 => a00,
        Rom::A02 => a02,
        Rom::St7066B => st7066b,
        Rom::Cyrillic => cyrillic,
    };
    map.get_or_init(|| index(rom))
}

fn index(rom: Rom) -> Map {
    let mut characters: BTreeMap<u8, char> =
        (b' '..=b'~').map(|code| (code, code.into())).collect();
    for (first, run) in chart(rom).runs {
        for (code, character) in (*first..=u8::MAX).zip(run.chars()) {
            match character {
                ' ' => characters.remove(&code),
                _ => characters.insert(code, character),
            };
        }
    }
    // Of two codes with equal dots, the later one in this order wins: ASCII, then the lower.
    let mut by_preference: Vec<_> = characters.iter().collect();
    by_preference.sort_by_key(|(code, character)| (character.is_ascii(), u8::MAX - **code));
    Map {
        codes: characters.iter().map(|(code, character)| (*character, *code)).collect(),
        codes_by_dots: by_preference.iter().map(|(code, _)| (rom.dots(**code), **code)).collect(),
        characters,
    }
}

fn twin_groups() -> &'static BTreeMap<char, String> {
    static GROUPS: OnceLock<BTreeMap<char, String>> = OnceLock::new();
    GROUPS.get_or_init(|| {
        let katakana =
            ('｡'..='ﾝ').map(|half_width| half_width.nfkc().chain([half_width]).collect());
        let listed = TWINS.split(' ').chain([SPACES]).map(str::to_owned);
        let mut groups = BTreeMap::new();
        for group in katakana.chain(listed) {
            groups.extend(group.chars().map(|character| (character, group.clone())));
        }
        groups
    })
}
