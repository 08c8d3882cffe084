//! The charsets that a catalogue's header can name.

use encoding_rs::Encoding;

/// The characters from 0x80 on of the code pages that `encoding_rs` lacks. U+FFFD is a gap.
const CODE_PAGES: [(&str, &str); 6] = [
    (
        "CP437",
        "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
         └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\
         \u{A0}",
    ),
    (
        "CP850",
        "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
         └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{AD}±‗¾¶§÷¸°¨·\
         ¹³²■\u{A0}",
    ),
    (
        "CP852",
        "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐\
         └┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u{AD}˝˛ˇ˘§÷¸°¨˙\
         űŘř■\u{A0}",
    ),
    (
        "GEORGIAN-PS",
        "\u{80}\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}\u{8E}\u{8F}\u{90}‘’“”•–—˜™š›œ\
         \u{9D}\u{9E}Ÿ\u{A0}¡¢£¤¥¦§¨©ª«¬\u{AD}®¯°±²³´µ¶·¸¹º»¼½¾¿აბგდევზჱთ\
         იკლმნჲოპჟრსტჳუფქღყშჩცძწჭხჴჯჰჵæçèéêëìíîïðñòóôõö÷øùúûüýþÿ",
    ),
    (
        "KOI8-T",
        "қғ‚Ғ„…†‡\u{FFFD}‰ҳ‹ҲҷҶ\u{FFFD}Қ‘’“”•–—\u{FFFD}™\u{FFFD}›\u{FFFD}\
         \u{FFFD}\u{FFFD}\u{FFFD}\u{FFFD}ӯӮё¤ӣ¦§\u{FFFD}\u{FFFD}\u{FFFD}«\
         ¬\u{AD}®\u{FFFD}°±²Ё\u{FFFD}Ӣ¶·\u{FFFD}№\u{FFFD}»\u{FFFD}\
         \u{FFFD}\u{FFFD}©юабцдефгхийклмнопярстужвьызшэщчъЮАБЦДЕФГХИЙКЛМН\
         ОПЯРСТУЖВЬЫЗШЭЩЧЪ",
    ),
    (
        "VISCII",
        "ẠẮẰẶẤẦẨẬẼẸẾỀỂỄỆỐỒỔỖỘỢỚỜỞỊỎỌỈỦŨỤỲÕắằặấầẩậẽẹếềểễệốồổỗỠƠộờởịỰỨỪỬơớƯ\
         ÀÁÂÃẢĂẳẵÈÉÊẺÌÍĨỳĐứÒÓÔạỷừửÙÚỹỵÝỡưàáâãảăữẫèéêẻìíĩỉđựòóôõỏọụùúũủýợỮ",
    ),
];

/// VISCII has too many letters for its upper half.
const VISCII_CONTROLS: [(u8, char); 6] =
    [(0x02, 'Ẳ'), (0x05, 'Ẵ'), (0x06, 'Ẫ'), (0x14, 'Ỷ'), (0x19, 'Ỹ'), (0x1E, 'Ỵ')];

#[derive(Clone, Copy)]
pub(super) enum Charset {
    Web(&'static Encoding),
    CodePage { upper_half: &'static str, controls: &'static [(u8, char)] },
}

impl Charset {
    pub const UTF_8: Charset = Charset::Web(encoding_rs::UTF_8);

    /// Gives nothing for UTF-8, and for a name that is not known.
    pub fn legacy(name: &str) -> Option<Charset> {
        if means_utf8(name) {
            return None;
        }
        let name = name.to_ascii_uppercase();
        if let Some((_, upper_half)) = CODE_PAGES.iter().find(|(known, _)| *known == name) {
            let controls: &[_] = if name == "VISCII" { &VISCII_CONTROLS } else { &[] };
            return Some(Charset::CodePage { upper_half, controls });
        }
        // gettext knows these by names that the web's list of labels lacks.
        let label = match name.as_str() {
            "CP874" => "windows-874",
            "CP932" => "shift_jis",
            "CP936" => "gbk",
            "CP949" => "euc-kr",
            "CP950" => "big5",
            name => &name.replace("ISO_", "ISO-"),
        };
        let encoding = Encoding::for_label(label.as_bytes())?;
        (encoding.is_ascii_compatible() && encoding != encoding_rs::UTF_8)
            .then_some(Charset::Web(encoding))
    }

    /// Gives U+FFFD for what is no character.
    pub fn decode(self, bytes: &[u8]) -> String {
        match self {
            Charset::Web(encoding) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
            Charset::CodePage { upper_half, controls } => {
                let character = |byte: &u8| match byte.checked_sub(0x80) {
                    Some(index) => upper_half.chars().nth(index.into()),
                    None => controls.iter().find(|(code, _)| code == byte).map(|(_, own)| *own),
                };
                bytes.iter().map(|byte| character(byte).unwrap_or(char::from(*byte))).collect()
            }
        }
    }
}

/// `CHARSET` is a template's placeholder, and `msginit` writes `ASCII` in a plain locale.
pub(super) fn means_utf8(name: &str) -> bool {
    let names = ["UTF-8", "UTF8", "CHARSET", "ASCII", "US-ASCII", "ANSI_X3.4-1968"];
    names.iter().any(|known| known.eq_ignore_ascii_case(name))
}
