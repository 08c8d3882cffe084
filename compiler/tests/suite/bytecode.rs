//! Loading bytecode, and running bytecode that no compiler wrote.

use fastrand::Rng;
use lcdc_runtime::bytecode::{Header, LoadError, crc32, validate};
use lcdc_runtime::interface::{Canvas, Cell, Interface};
use lcdc_runtime::{Key, Loaded};

use crate::support::{Ui, compile, compile_file, program, programs};

fn bytecode(source: &str) -> Vec<u8> {
    program(&compile(source)).bytecode().to_vec()
}

fn resealed(mut bytes: Vec<u8>) -> Vec<u8> {
    let checksum = crc32(&bytes[Header::CHECKED_FROM..]);
    bytes[8..12].copy_from_slice(&checksum.to_le_bytes());
    bytes
}

const SMALL: &str = "display 16x2\nvar v: 0..9\nmenu m { item \"V {edit v}\" }";

#[test]
fn any_damage_is_refused() {
    let whole = bytecode(SMALL);
    assert!(validate(&[whole.clone(), vec![0xFF; 7]].concat()).is_ok());
    for end in 4..whole.len() {
        assert_eq!(validate(&whole[..end]), Err(LoadError::Truncated));
    }
    for bit in 0..whole.len() * 8 {
        let mut damaged = whole.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        assert!(validate(&damaged).is_err(), "bit {bit}");
    }
}

#[test]
fn a_newer_format_is_refused_with_both_numbers() {
    let mut newer = bytecode(SMALL);
    newer[Header::VERSION_AT] = 2;
    assert_eq!(
        validate(&newer).unwrap_err().to_string(),
        "the bytecode is in format 2, but this lcdc reads format 1"
    );
    let mut unknown_feature = bytecode(SMALL);
    unknown_feature[15] |= 0x80;
    assert_eq!(validate(&resealed(unknown_feature)), Err(LoadError::Unsupported));
}

#[test]
fn a_program_must_fit_its_memory() {
    assert_eq!(
        Loaded::<_, 1>::new(bytecode(SMALL)).err(),
        Some(LoadError::Memory { needed: 2, available: 1 })
    );
}

#[test]
fn a_replacement_may_change_all_but_what_firmware_names() {
    let fingerprint = Header::read(&bytecode(SMALL)).fingerprint;
    let replaced = |from: &str, to: &str| {
        Loaded::<_, 64>::replacing(bytecode(&SMALL.replace(from, to)), fingerprint).err()
    };
    assert_eq!([replaced("V ", "Volume "), replaced("0..9", "-5..500")], [None, None]);
    for (from, to) in [
        ("0..9", "0.0..9.0"),
        ("menu m", "menu n"),
        ("edit ", ""),
        ("0..9", "0..9 optional"),
        ("0..9", "bool"),
    ] {
        assert_eq!(replaced(from, to), Some(LoadError::OtherInterface), "{to}");
    }
}

#[test]
fn text_and_glyphs_are_stored_once() {
    let glyphs = "glyph a = [1, 2, 3, 4, 5, 6, 7, 8]\nglyph b = [1, 2, 3, 4, 5, 6, 7, 8]";
    let bytes = bytecode(&format!(
        "display 20x2\n{glyphs}\nscreen s {{ row \"{{a}}\" fill \"Temperature\" }}\nscreen _t {{ center \"Temperature\"; row \"{{b}}\" }}"
    ));
    for part in [&b"Temperature"[..], &[1, 2, 3, 4, 5, 6, 7, 8]] {
        assert_eq!(bytes.windows(part.len()).filter(|window| *window == part).count(), 1);
    }
}

#[test]
fn tests_add_nothing() {
    assert_eq!(
        bytecode(&format!(
            "{SMALL}\ntest \"t\" {{ set v = 3; expect {{ |é€| }}; expect cell 1, 1 is \"Ж\" }}"
        )),
        bytecode(SMALL)
    );
}

struct Nowhere;

impl Canvas for Nowhere {
    fn put(&mut self, _: u8, _: Cell) {}
}

#[test]
fn damaged_bytecode_with_a_right_checksum_never_panics_or_hangs() {
    let mut accepted = 0;
    for (seed, path) in (0..).zip(programs()) {
        let whole = program(&compile_file(&path)).bytecode().to_vec();
        let rng = &mut Rng::with_seed(seed);
        for _ in 0..60 {
            let mut bytes = whole.clone();
            for _ in 0..rng.usize(1..4) {
                let at = rng.usize(Header::CHECKED_FROM..bytes.len());
                bytes[at] = if rng.bool() { rng.u8(..) } else { bytes[at] ^ 1 << rng.u8(..8) };
            }
            if let Ok(loaded) = Loaded::new(resealed(bytes)) {
                accepted += 1;
                exercise(Ui::new(loaded), rng);
            }
        }
    }
    assert!(accepted > 200, "only {accepted} damaged programs were run");
}

fn exercise(mut ui: Ui, rng: &mut Rng) {
    for step in 0..30 {
        ui.press(
            rng.choice([Key::Down, Key::Select, Key::Select, Key::Up, Key::Back, Key::Digit3])
                .unwrap()
                .into(),
        );
        ui.open(rng.u16(..40));
        ui.set(rng.u16(..12), 0, Some(rng.i32(..)));
        ui.set_text(rng.u16(..12), 0, "tëxt".as_bytes());
        ui.set_count(0, 5);
        ui.advance(step * 130_000);
        while ui.next_event().is_some() {}
        ui.draw(&mut Nowhere);
    }
    let mut settings = [0; 1024];
    ui.save_settings(&mut settings);
    _ = ui.load_settings(&settings);
}
