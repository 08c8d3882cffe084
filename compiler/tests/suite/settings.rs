//! Saved settings, across versions of an interface and against damage.

use lcdc_runtime::bytecode::crc32;
use lcdc_runtime::{Key, Restored, SettingsError};

use crate::support::{Ui, compile, machine, program};

fn with(declarations: &str) -> Ui {
    machine(&format!("display 16x2\n{declarations}\nscreen s {{ row }}"))
}

fn saved(ui: &mut Ui) -> Vec<u8> {
    let mut buffer = [0; 512];
    let length = ui.save_settings(&mut buffer).unwrap();
    buffer[..length].to_vec()
}

/// The first variable's value after loading what `old` saved at its start.
fn migrated(old: &str, new: &str) -> (Option<i32>, Restored) {
    let mut ui = with(new);
    let restored = ui.load_settings(&saved(&mut with(old))).unwrap();
    assert_eq!(ui.is_save_due(), restored == Restored::Adapted);
    (ui.get(0, 0), restored)
}

const EVERY_KIND: &str = "var n: -5.0..5.0 = 1.5 persist\nvar b: bool persist\n\
    var c: choice { X, Y } persist\n\
    var t: text(3) persist\nvar a[2]: 0..70000 optional persist\nvar unsaved: 0..9";

#[test]
fn every_kind_of_value_comes_back() {
    let mut ui = with(EVERY_KIND);
    for (variable, index, value) in [(0, 0, -50), (1, 0, 1), (2, 0, 1), (4, 1, 70_000), (5, 0, 9)] {
        ui.set(variable, index, Some(value));
    }
    ui.set_text(3, 0, " °".as_bytes());
    let bytes = saved(&mut ui);
    let source = format!("display 16x2\n{EVERY_KIND}\nscreen s {{ row }}");
    assert_eq!(Some(bytes.len()), program(&compile(&source)).settings_bytes());
    assert_eq!(ui.save_settings(&mut vec![0; bytes.len() - 1]), None);

    let mut fresh = with(EVERY_KIND);
    assert_eq!(fresh.load_settings(&[bytes, vec![0xFF; 9]].concat()), Ok(Restored::Exactly));
    let values = [(0, 0), (1, 0), (2, 0), (4, 0), (4, 1), (5, 0)]
        .map(|(variable, index)| fresh.get(variable, index));
    assert_eq!(values, [Some(-50), Some(1), Some(1), None, Some(70_000), Some(0)]);
    assert_eq!(fresh.text::<12>(3, 0).unwrap(), " °");
    assert_eq!(fresh.next_event(), None);
}

#[test]
fn settings_follow_changes_to_the_interface() {
    use Restored::{Adapted, Exactly};
    let cases = [
        (
            "var w: 0..9 = 1 persist\nvar v: 0..9 = 7 persist",
            "var v: 0..9 persist\nvar w: 0..9 persist",
            Some(7),
            Exactly,
        ),
        (
            "var w: 0..9 = 1 persist\nvar v: 0..9 = 7 persist",
            "var v: 0..9 persist",
            Some(7),
            Adapted,
        ),
        (
            "var w: 0..9 = 1 persist",
            "var v: 0..9 = 4 persist\nvar w: 0..9 persist",
            Some(4),
            Adapted,
        ),
        ("var v: 0..9 = 7 persist", "var v: -100000..100000 persist", Some(7), Exactly),
        ("var v: 0..9 = 7 persist", "var v: 0..5 persist", Some(5), Adapted),
        ("var v: 0..9 = 7 persist", "var v: 0.00..9.00 persist", Some(700), Adapted),
        ("var v: -9.99..0 = -2.25 persist", "var v: -9.9..0 persist", Some(-23), Adapted),
        ("var v: 0..2000000000 = 2000000000 persist", "var v: 0.0..9.0 persist", Some(90), Adapted),
        (
            "var v: choice { A, B, C } = B persist",
            "var v: choice { New, C, A, B } persist",
            Some(3),
            Exactly,
        ),
        (
            "var v: choice { A, B, C } = B persist",
            "var v: choice { A, C } = C persist",
            Some(1),
            Adapted,
        ),
        ("var v: bool = true persist", "var v: 0..9 = 4 persist", Some(4), Adapted),
        ("var v: 0..9 optional persist", "var v: 0..9 = 4 persist", Some(4), Adapted),
        ("var v: 0..9 optional persist", "var v: 0..9 = 4 optional persist", None, Exactly),
        ("var v: 0..9 = 7 persist", "var v: 0..9 optional persist", Some(7), Adapted),
        ("var v[3]: 0..9 = [6, 7, 8] persist", "var v: 0..9 persist", Some(6), Adapted),
    ];
    for (old, new, value, restored) in cases {
        assert_eq!(migrated(old, new), (value, restored), "{old} -> {new}");
    }
}

#[test]
fn arrays_and_texts_keep_what_still_fits() {
    let mut ui = with(
        "var a[3]: 0..9 = 5 persist\nvar t: text(2) persist\nvar u: text(6) = \"zzzzzz\" persist",
    );
    let old = "var a[2]: 0..9 = [1, 2] persist\nvar t: text(4) = \"abcd\" persist\n\
        var u: text(2) = \"ef\" persist";
    assert_eq!(ui.load_settings(&saved(&mut with(old))), Ok(Restored::Adapted));
    assert_eq!([0, 1, 2].map(|index| ui.get(0, index)), [Some(1), Some(2), Some(5)]);
    assert_eq!(
        [1, 2].map(|variable| ui.text::<24>(variable, 0).unwrap().to_string()),
        ["ab", "ef"]
    );
}

#[test]
fn blank_torn_or_damaged_bytes_give_the_defaults_and_say_so() {
    let mut ui = with(EVERY_KIND);
    ui.set(0, 0, Some(-7));
    let whole = saved(&mut ui);
    let mut refused = |bytes: &[u8], error| {
        ui.set(0, 0, Some(33));
        assert_eq!((ui.load_settings(bytes), ui.get(0, 0)), (Err(error), Some(15)), "{bytes:?}");
    };
    for blank in [&[][..], &[0; 64], &[0xFF; 64]] {
        refused(blank, SettingsError::Blank);
    }
    for end in 1..whole.len() {
        refused(&whole[..end], SettingsError::Corrupt);
        refused(&[&whole[..end], &[0xFF; 128]].concat(), SettingsError::Corrupt);
    }
    for bit in 0..whole.len() * 8 {
        let mut damaged = whole.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        refused(&damaged, SettingsError::Corrupt);
    }
    let mut newer = whole[..whole.len() - 4].to_vec();
    newer[2] = 2;
    newer.extend(crc32(&newer).to_le_bytes());
    refused(&newer, SettingsError::Version { found: 2, supported: 1 });
}

#[test]
fn a_save_is_due_once_a_change_is_final() {
    let mut ui = machine(
        "display 16x2\nvar v: 0..9 live persist\nvar other: 0..9\n\
         screen s { row \"{edit v}{other}\" }",
    );
    ui.set(1, 0, Some(1));
    ui.set(0, 0, Some(0));
    assert!(!ui.is_save_due());
    [Key::Select, Key::Up].into_iter().for_each(|key| ui.press(key.into()));
    assert!(!ui.is_save_due());
    ui.press(Key::Select.into());
    assert!(ui.is_save_due());
    saved(&mut ui);
    assert!(!ui.is_save_due());
    ui.set(0, 0, Some(5));
    assert!(ui.is_save_due());
}

#[test]
fn text_is_restored_exactly_only_if_it_reads_as_it_was_saved() {
    let on_rom = |rom: &str| {
        crate::support::machine(&format!(
            "display 8x2 rom {rom}\nvar t[2]: text(8) optional persist\nscreen s {{}}"
        ))
    };
    let roms = ["A00", "A02", "0B", "cyrillic"];
    for text in ["Kitchen", "Küche 5°", "A~1", "a\\b{}"] {
        for (from, to) in roms.into_iter().flat_map(|from| roms.map(|to| (from, to))) {
            let (mut old, mut new, mut bytes) = (on_rom(from), on_rom(to), [0; 64]);
            old.set_text(0, 1, text.as_bytes());
            old.save_settings(&mut bytes).unwrap();
            let is_exact = new.load_settings(&bytes) == Ok(Restored::Exactly);
            assert_eq!(is_exact, from == to || text == "Kitchen", "{text}: {from} to {to}");
            assert!(!is_exact || new.text::<32>(0, 1) == old.text::<32>(0, 1));
        }
    }
}

#[test]
fn text_that_was_saved_without_its_rom_is_kept_and_saved_again() {
    let on_a00 = || crate::support::machine("display 8x2\nvar t: text(8) persist\nscreen s {}");
    let (mut old, mut new, mut bytes) = (on_a00(), on_a00(), [0; 24]);
    old.set_text(0, 0, "Küche".as_bytes());
    assert_eq!(old.save_settings(&mut bytes), Some(24));
    const KIND_AT: usize = 9;
    bytes[KIND_AT] &= 0xF0;
    let checksum = crc32(&bytes[..20]);
    bytes[20..].copy_from_slice(&checksum.to_le_bytes());
    assert_eq!(new.load_settings(&bytes), Ok(Restored::Adapted));
    assert_eq!((new.text::<32>(0, 0).unwrap().as_str(), new.is_save_due()), ("Küche", true));
}
