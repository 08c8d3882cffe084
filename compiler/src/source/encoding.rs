//! Reads source files as people's editors save them, and writes them back the same way.

use std::ops::Range;

/// Turns a file's bytes into text whose lines end in LF.
///
/// UTF-8 and UTF-16 of either byte order are read, with or without a byte order mark.
pub fn decode(bytes: &[u8]) -> Result<(String, Encoding), EncodingError> {
    if is_utf32(bytes) {
        return Err(whole_file_error("this file is saved as UTF-32", SAVE_AS_UTF8));
    }
    let marked = Form::ALL.into_iter().find_map(|form| {
        Some((form, bytes.strip_prefix(form.encode(BYTE_ORDER_MARK).as_slice())?))
    });
    let (form, body) = marked.unwrap_or_else(|| (guess_form(bytes), bytes));
    let (text, fault) = form.decode(body);
    if is_binary(&text) {
        let help = "check the file's name: a source is a plain text file, saved as UTF-8";
        return Err(whole_file_error("this file holds binary data, not text", help));
    }
    if let Some(fault) = fault.or_else(|| colour_code(&text)) {
        return Err(fault.into_error(&text));
    }
    let encoding = Encoding { form, has_mark: marked.is_some(), line_end: usual_line_end(&text) };
    Ok((with_lf(&text), encoding))
}

/// How a file was saved. The default is UTF-8 with LF and no byte order mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    form: Form,
    has_mark: bool,
    line_end: &'static str,
}

impl Encoding {
    /// Turns text whose lines end in LF into a file's bytes.
    ///
    /// A file that mixed its line ends gets the one that it used most.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mark = if self.has_mark { BYTE_ORDER_MARK } else { "" };
        self.form.encode(&format!("{mark}{}", text.replace('\n', self.line_end)))
    }

    /// Replaces parts of a file that was saved this way, and leaves every other byte as it is.
    ///
    /// The ranges are in its decoded text, in order and apart. A new line ends as the line does in
    /// which its range starts.
    pub fn edit(self, bytes: &[u8], edits: &[(Range<usize>, String)]) -> Vec<u8> {
        let (saved, _) = self.form.decode(bytes);
        let mark = if self.has_mark { BYTE_ORDER_MARK.len() } else { 0 };
        let crlfs = saved.match_indices("\r\n").enumerate();
        let crlfs: Vec<_> = crlfs.map(|(before, (offset, _))| offset - mark - before).collect();
        let in_saved = |offset| mark + offset + crlfs.partition_point(|crlf| *crlf < offset);
        let (mut edited, mut position) = (String::new(), 0);
        for (range, text) in edits {
            let start = in_saved(range.start);
            let rest = saved.get(start..).unwrap_or_default();
            let rest = rest.trim_start_matches(|character| !matches!(character, '\r' | '\n'));
            let own_end = ["\r\n", "\r", "\n"].into_iter().find(|end| rest.starts_with(end));
            edited += saved.get(position..start).unwrap_or_default();
            edited += &text.replace('\n', own_end.unwrap_or(self.line_end));
            position = in_saved(range.end);
        }
        self.form.encode(&(edited + saved.get(position..).unwrap_or_default()))
    }
}

impl Default for Encoding {
    fn default() -> Self {
        Self { form: Form::Utf8, has_mark: false, line_end: "\n" }
    }
}

/// Why a file's bytes are not text that can be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EncodingError {
    /// What could be made of the file, to show around the fault. Empty if nothing could.
    pub text: String,
    /// The first fault, as bytes of `text`.
    pub range: Range<usize>,
    /// What is wrong, with its likely cause.
    pub problem: String,
    /// How to mend it.
    pub help: String,
}

/// Replaces CRLF and CR by LF.
pub(crate) fn with_lf(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

const BYTE_ORDER_MARK: &str = "\u{FEFF}";
const SAVE_AS_UTF8: &str = "save the file as UTF-8; most editors offer that under \"Save As\"";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    Utf8,
    Utf16Le,
    Utf16Be,
}

impl Form {
    const ALL: [Self; 3] = [Self::Utf8, Self::Utf16Le, Self::Utf16Be];

    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            Self::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }

    /// Gives the text, with a replacement character for each fault, and the first fault.
    fn decode(self, bytes: &[u8]) -> (String, Option<Fault>) {
        match self {
            Self::Utf8 => decode_utf8(bytes),
            Self::Utf16Le => decode_utf16(bytes, u16::from_le_bytes),
            Self::Utf16Be => decode_utf16(bytes, u16::from_be_bytes),
        }
    }
}

/// A replacement character in decoded text, and why it is there.
struct Fault {
    offset: usize,
    problem: String,
    help: &'static str,
}

impl Fault {
    fn into_error(self, text: &str) -> EncodingError {
        // Showing an escape would colour the report, not show the culprit.
        let shown = |text| with_lf(text).replace('\x1B', "\u{FFFD}");
        let start = shown(text.get(..self.offset).unwrap_or_default()).len();
        EncodingError {
            text: shown(text),
            range: start..start + char::REPLACEMENT_CHARACTER.len_utf8(),
            problem: self.problem,
            help: self.help.to_owned(),
        }
    }
}

fn decode_utf8(bytes: &[u8]) -> (String, Option<Fault>) {
    let fault = bytes.utf8_chunks().next().and_then(|chunk| {
        let byte = *chunk.invalid().first()?;
        let legacy = [byte];
        let (meant, _) = encoding_rs::WINDOWS_1252.decode_without_bom_handling(&legacy);
        let reading = if meant.contains(char::is_control) {
            String::new()
        } else {
            format!(", where it is `{meant}`")
        };
        let problem = format!(
            "byte 0x{byte:02X} is not UTF-8; the file is probably saved in a code page such as \
             Windows-1252{reading}"
        );
        Some(Fault { offset: chunk.valid().len(), problem, help: SAVE_AS_UTF8 })
    });
    (String::from_utf8_lossy(bytes).into_owned(), fault)
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> (String, Option<Fault>) {
    let (pairs, odd_byte) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok);
    let mut text = String::new();
    let mut fault = None;
    for character in characters.chain(odd_byte.iter().map(|_| None)) {
        if character.is_none() && fault.is_none() {
            fault = Some(Fault {
                offset: text.len(),
                problem: "this UTF-16 file holds half a character; it may have been cut short"
                    .into(),
                help: "restore the file, or retype this place and save the file as UTF-8",
            });
        }
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    (text, fault)
}

fn colour_code(text: &str) -> Option<Fault> {
    Some(Fault {
        offset: text.find("\x1B[")?,
        problem: "this is a terminal's colour code; the text was probably copied from one".into(),
        help: "remove the codes, or copy the text again without colours",
    })
}

/// Keywords and line ends are ASCII, so UTF-16 shows itself by zeros in one half of many units.
fn guess_form(bytes: &[u8]) -> Form {
    let (pairs, _) = bytes.as_chunks::<2>();
    let little = pairs.iter().filter(|pair| matches!(pair, [1..=0x7F, 0])).count();
    let big = pairs.iter().filter(|pair| matches!(pair, [0, 1..=0x7F])).count();
    if little.max(big) * 8 <= pairs.len() {
        Form::Utf8
    } else if little >= big {
        Form::Utf16Le
    } else {
        Form::Utf16Be
    }
}

fn is_utf32(bytes: &[u8]) -> bool {
    let (units, rest) = bytes.as_chunks::<4>();
    let reads_as = |unit: fn([u8; 4]) -> u32| {
        units.iter().all(|bytes| char::from_u32(unit(*bytes)).is_some_and(|read| read != '\0'))
    };
    !units.is_empty()
        && rest.is_empty()
        && (reads_as(u32::from_le_bytes) || reads_as(u32::from_be_bytes))
}

fn is_binary(text: &str) -> bool {
    text.contains('\0')
}

fn usual_line_end(text: &str) -> &'static str {
    let crlf = text.matches("\r\n").count();
    let cr = text.matches('\r').count() - crlf;
    let lf = text.matches('\n').count() - crlf;
    if lf >= crlf.max(cr) {
        "\n"
    } else if crlf >= cr {
        "\r\n"
    } else {
        "\r"
    }
}

fn whole_file_error(problem: &str, help: &str) -> EncodingError {
    EncodingError { text: String::new(), range: 0..0, problem: problem.into(), help: help.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SOURCE: &str = "display 16x2\nscreen home {\n  row \"21°C Привет ｱ 🔔\"\n}\n";

    #[test]
    fn every_way_of_saving_gives_the_same_text_and_is_restored() {
        for form in Form::ALL {
            for mark in ["", BYTE_ORDER_MARK] {
                for line_end in ["\n", "\r\n", "\r"] {
                    let bytes = form.encode(&format!("{mark}{}", SOURCE.replace('\n', line_end)));
                    let (text, encoding) = decode(&bytes).unwrap();
                    assert_eq!(text, SOURCE, "{form:?} {mark:?} {line_end:?}");
                    assert_eq!(encoding.encode(&text), bytes);
                }
            }
        }
    }

    #[test]
    fn byte_orders_are_not_confused() {
        assert_eq!(decode(b"\xFF\xFEa\0\xB0\0").unwrap().0, "a°");
        assert_eq!(decode(b"\xFE\xFF\0a\0\xB0").unwrap().0, "a°");
    }

    #[test]
    fn empty_file_is_plain_utf8() {
        assert_eq!(decode(b""), Ok((String::new(), Encoding::default())));
    }

    #[test]
    fn mixed_line_ends_become_the_commonest() {
        let (text, encoding) = decode(b"a\nb\r\nc\r\nd\re").unwrap();
        assert_eq!(text, "a\nb\nc\nd\ne");
        assert_eq!(encoding.encode(&text), b"a\r\nb\r\nc\r\nd\r\ne");
    }

    #[test]
    fn edits_leave_other_lines_their_own_ends() {
        for form in Form::ALL {
            let bytes = form.encode("\u{FEFF}ä\r\nb\nc\r\nd\re");
            let edits = [(2..2, "\nx"), (3..4, "B\nB"), (5..7, ""), (10..10, "\nf")];
            let edits = edits.map(|(range, text)| (range, text.to_owned()));
            let edited = decode(&bytes).unwrap().1.edit(&bytes, &edits);
            assert_eq!(edited, form.encode("\u{FEFF}ä\r\nx\r\nB\nB\nd\re\r\nf"));
        }
    }

    #[test]
    fn windows_1252_is_named_at_its_first_byte() {
        let error = decode(b"a\r\nrow \"21\xB0C \xE4\"\r\n").unwrap_err();
        assert_eq!(error.text, "a\nrow \"21\u{FFFD}C \u{FFFD}\"\n");
        assert_eq!(error.range, 9..12);
        assert!(error.problem.ends_with("Windows-1252, where it is `°`"), "{}", error.problem);
    }

    #[test]
    fn utf32_is_named_in_either_order_with_or_without_a_mark() {
        for text in [SOURCE.to_owned(), format!("{BYTE_ORDER_MARK}{SOURCE}")] {
            for unit in [u32::to_le_bytes, u32::to_be_bytes] {
                let bytes: Vec<u8> = text.chars().map(u32::from).flat_map(unit).collect();
                assert_eq!(decode(&bytes).unwrap_err().problem, "this file is saved as UTF-32");
            }
        }
    }

    #[test]
    fn utf16_cut_inside_a_character_is_refused() {
        for bytes in [b"\xFF\xFEa\0b".as_slice(), b"\xFF\xFEa\0\x3D\xD8"] {
            let error = decode(bytes).unwrap_err();
            assert_eq!((error.text.as_str(), error.range), ("a\u{FFFD}", 1..4));
        }
    }

    #[test]
    fn colour_codes_are_named() {
        let error = decode(b"\x1B a \x1B[32mb").unwrap_err();
        assert_eq!((error.text.as_str(), error.range), ("\u{FFFD} a \u{FFFD}[32mb", 6..9));
        assert!(error.problem.contains("colour code"));
    }

    #[test]
    fn binary_data_is_named() {
        let error = decode(b"\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\x10").unwrap_err();
        assert_eq!(error.problem, "this file holds binary data, not text");
    }

    #[test]
    fn any_bytes_give_text_or_a_range_inside_the_shown_text() {
        let mut random = fastrand::Rng::with_seed(1);
        let alphabet = b"a\0\0\r\n\xFF\xFE\xEF\xBB\xBF\xD8\xDC\xC3\xA4";
        for _ in 0..20_000 {
            let length = random.usize(0..12);
            let bytes: Vec<u8> = (0..length).map(|_| *random.choice(alphabet).unwrap()).collect();
            match decode(&bytes) {
                Ok((text, _)) => assert!(!text.contains(['\r', '\0'])),
                Err(error) => assert!(matches!(&error.text[error.range], "" | "\u{FFFD}")),
            }
        }
    }
}
