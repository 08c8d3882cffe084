//! Power fails at every byte, and the settings are then the old ones or the new.

use super::super::script::Script;
use super::firmware::{Firmware, Model, Values, in_both_runtimes, settings_of};
use super::memory::{BLANK, Cut, Image};
use super::{DEFAULTS, EEPROM, FLASH, OLD, image_of, two_copies_of};

const NEW: Values = [800, 70_001];

/// It shares a value with `OLD`, so that on its way it could make a torn copy of those whole.
const NEWEST: Values = [300, 900_000];

/// The byte is left as it was, erased, or half written.
const DEBRIS: [Option<u8>; 3] = [None, Some(0xFF), Some(0x5A)];

#[test]
fn eeprom_survives_two_cuts() {
    assert_survives_two_cuts(EEPROM, two_copies_of(OLD), OLD, &DEBRIS);
}

#[test]
fn flash_survives_two_cuts() {
    assert_survives_two_cuts(FLASH, two_copies_of(OLD), OLD, &[Some(0xFF)]);
}

#[test]
fn the_first_save_of_a_new_device_survives_two_cuts() {
    assert_survives_two_cuts(EEPROM, BLANK, DEFAULTS, &[Some(0x5A)]);
}

/// It wrote a buffer of 64 bytes, whose rest was blank or zero, to the start of EEPROM.
#[test]
fn the_first_save_after_the_one_copy_of_a_sketch_survives_two_cuts() {
    let mut buffer = settings_of(OLD);
    assert_survives_two_cuts(EEPROM, image_of(&buffer, &[]), OLD, &DEBRIS);
    buffer.resize(64, 0);
    assert_survives_a_cut(EEPROM, image_of(&buffer, b"LS of something else"), OLD, &DEBRIS);
}

/// It wrote the first copy and then the second, so a cut left any of these.
#[test]
fn the_first_save_after_two_copies_written_in_order_survives_a_cut() {
    let (whole, older) = (settings_of(OLD), settings_of([1, 2]));
    for model in [EEPROM, FLASH] {
        for (first, second) in
            [(&whole[..], &older[..]), (&whole, &whole[..9]), (&whole[..9], &whole)]
        {
            assert_survives_a_cut(model, image_of(first, second), OLD, &DEBRIS);
        }
    }
}

#[test]
fn a_half_written_byte_may_have_any_value() {
    let debris: Vec<_> = (0..=255).map(Some).collect();
    assert_survives_a_cut(EEPROM, two_copies_of(OLD), OLD, &debris);
}

#[test]
fn a_version_with_longer_settings_survives_a_cut_also_with_more_room() {
    let later = Model { is_later: true, ..EEPROM };
    let large = Model { has_large_room: true, second_address: 128, ..later };
    for model in [later, large, Model { is_flash: true, ..later }] {
        assert_survives_a_cut(model, two_copies_of(OLD), OLD, &DEBRIS);
    }
}

#[track_caller]
fn assert_survives_a_cut(model: Model, image: Image, old: Values, debris: &[Option<u8>]) {
    in_both_runtimes(|script| _ = cut_everywhere(script, model, (image, old), NEW, debris));
}

/// The second cut may strike while the damage of the first is mended, or in the save after that.
#[track_caller]
fn assert_survives_two_cuts(model: Model, image: Image, old: Values, debris: &[Option<u8>]) {
    in_both_runtimes(|script| {
        for outcome in cut_everywhere(script, model, (image, old), NEW, debris) {
            cut_everywhere(script, model, outcome, NEWEST, debris);
        }
    });
}

/// Starts, loads and saves `new` with a cut at each step in turn. Gives the different images that
/// this leaves, each with what it loads as.
#[track_caller]
fn cut_everywhere(
    script: &mut Script,
    model: Model,
    (image, old): (Image, Values),
    new: Values,
    all_debris: &[Option<u8>],
) -> Vec<(Image, Values)> {
    let mut outcomes = Vec::new();
    for steps in 0.. {
        for &debris in all_debris {
            let (cut, mut firmware) =
                (Cut { steps, debris }, Firmware::power_on(script, model, image));
            firmware.cut_power(cut);
            _ = firmware.load();
            assert_eq!(firmware.values(), old);
            firmware.set(new);
            let (is_saved, left) = (firmware.flush().is_ok(), firmware.image());
            if !is_saved && outcomes.iter().any(|(seen, _)| *seen == left) {
                continue;
            }

            let mut firmware = Firmware::power_on(script, model, left);
            _ = firmware.load();
            let kept = firmware.values();
            assert!(kept == new || (kept == old && !is_saved), "{kept:?} after {cut:?} {model:?}");
            outcomes.push((left, kept));
            if is_saved {
                assert!(steps >= 8, "a save changes at least both checksums");
                return outcomes;
            }
        }
    }
    unreachable!()
}
