//! When a store writes, what it writes, and what it reports.

use lcdc_runtime::bytecode::crc32;
use lcdc_runtime::store::{Error, LONGEST_WAIT_US, SETTLE_US};
use lcdc_runtime::{Key, Restored, SettingsError};

use super::super::script::Script;
use super::firmware::{Firmware, Model, in_both_runtimes, settings_of};
use super::memory::{BLANK, Dead};
use super::{DEFAULTS, EEPROM, FLASH, OLD, image_of, two_copies_of};

fn running(script: &mut Script, model: Model) -> Firmware<'_> {
    let mut firmware = Firmware::power_on(script, model, two_copies_of(OLD));
    assert_eq!(firmware.load(), Ok(Restored::Exactly));
    assert_eq!((firmware.values(), firmware.wait_us()), (OLD, None));
    firmware
}

#[test]
fn forty_detents_are_one_save_of_the_bytes_that_differ() {
    in_both_runtimes(|script| {
        for start_us in [0, u32::MAX - 5, u32::MAX - 5_000_000] {
            let (mut firmware, mut now_us) = (running(script, EEPROM), start_us);
            for detent in 1..=40 {
                now_us = now_us.wrapping_add(100_000);
                firmware.set([OLD[0] + detent, OLD[1]]);
                firmware.poll(now_us).unwrap();
                assert_eq!(firmware.wait_us(), Some(SETTLE_US));
            }
            firmware.poll(now_us.wrapping_add(SETTLE_US - 1)).unwrap();
            assert_eq!((firmware.steps(), firmware.wait_us()), (0, Some(1)));
            firmware.poll(now_us.wrapping_add(SETTLE_US)).unwrap();
            assert_eq!(firmware.image(), two_copies_of([OLD[0] + 40, OLD[1]]));
            // In each copy: one byte of the value, and the checksum.
            assert_eq!((firmware.steps(), firmware.wait_us()), (2 * 5, None));
        }
    });
}

#[test]
fn a_value_that_never_settles_is_saved_after_each_longest_wait() {
    in_both_runtimes(|script| {
        for (waits_us, expected) in
            [(None, vec![60, 121]), (Some((2_000_000, 40_000_000)), vec![40, 81, 122])]
        {
            let (mut firmware, mut saves) = (running(script, FLASH), Vec::new());
            if let Some((settle_us, longest_us)) = waits_us {
                firmware.set_waits_us(settle_us, longest_us);
            }
            for second in 0..130 {
                firmware.set([1, second]);
                firmware.poll(second as u32 * 1_000_000).unwrap();
                if firmware.image() == two_copies_of([1, second]) {
                    saves.push(second);
                }
            }
            assert_eq!(saves, expected);
        }
    });
}

#[test]
fn a_value_that_is_changed_back_writes_nothing() {
    in_both_runtimes(|script| {
        for model in [EEPROM, FLASH] {
            let mut firmware = running(script, model);
            for (values, now_us) in [(DEFAULTS, 0), (OLD, 1000), (OLD, 1000 + SETTLE_US)] {
                firmware.set(values);
                firmware.poll(now_us).unwrap();
            }
            assert_eq!((firmware.steps(), firmware.wait_us()), (0, None));
        }
    });
}

#[test]
fn only_a_flush_saves_the_value_of_a_live_edit_and_cancelling_undoes_that() {
    in_both_runtimes(|script| {
        let mut firmware = running(script, EEPROM);
        firmware.set([7, 8]);
        firmware.poll(0).unwrap();
        firmware.press(Key::Select);
        firmware.press(Key::Up);
        firmware.poll(LONGEST_WAIT_US).unwrap();
        assert_eq!((firmware.values(), firmware.image()), ([8, 8], two_copies_of([7, 8])));
        firmware.flush().unwrap();
        assert_eq!(firmware.image(), two_copies_of([8, 8]));
        firmware.press(Key::Back);
        firmware.poll(LONGEST_WAIT_US).unwrap();
        firmware.poll(LONGEST_WAIT_US + SETTLE_US).unwrap();
        assert_eq!(firmware.image(), two_copies_of([7, 8]));
    });
}

#[test]
fn a_clock_that_steps_back_is_no_time_and_is_not_counted_twice() {
    in_both_runtimes(|script| {
        for start_us in [0, u32::MAX - 5, 500_000] {
            let mut firmware = running(script, EEPROM);
            firmware.set(DEFAULTS);
            for (offset_us, spent_us) in [(0, 0), (10, 10), (6, 10), (-999_990, 10), (11, 11)] {
                firmware.poll(start_us.wrapping_add_signed(offset_us)).unwrap();
                assert_eq!(firmware.wait_us(), Some(SETTLE_US - spent_us));
            }
            firmware.poll(start_us.wrapping_sub(999_990)).unwrap();
            assert_eq!(firmware.image(), two_copies_of(DEFAULTS), "that was 71 minutes later");
        }
    });
}

#[test]
fn one_copy_becomes_two_by_itself_and_the_first_is_not_touched() {
    in_both_runtimes(|script| {
        let mut firmware = Firmware::power_on(script, EEPROM, image_of(&settings_of(OLD), &[]));
        assert_eq!((firmware.load(), firmware.values()), (Ok(Restored::Exactly), OLD));
        firmware.poll(4_000_000_000).unwrap();
        assert_eq!(firmware.steps(), 0);
        firmware.poll(4_000_000_000 + SETTLE_US).unwrap();
        assert_eq!(firmware.image(), two_copies_of(OLD));
        assert!(firmware.steps() as usize <= settings_of(OLD).len());
    });
}

#[test]
fn settings_go_to_a_later_version_and_back() {
    in_both_runtimes(|script| {
        let mut image = two_copies_of(OLD);
        for is_later in [true, false] {
            for restored in [Restored::Adapted, Restored::Exactly] {
                let mut firmware = Firmware::power_on(script, Model { is_later, ..EEPROM }, image);
                assert_eq!((firmware.load(), firmware.values()), (Ok(restored), OLD));
                firmware.flush().unwrap();
                image = firmware.image();
            }
        }
    });
}

#[test]
fn what_cannot_be_loaded_is_left_alone_until_a_setting_changes() {
    let (whole, mut newer) = (settings_of(OLD), settings_of(OLD));
    newer[2] = 2;
    let (body, checksum) = newer.split_last_chunk_mut().unwrap();
    *checksum = crc32(body).to_le_bytes();
    let version = Err(SettingsError::Version { found: 2, supported: 1 });
    in_both_runtimes(|script| {
        for (image, loaded) in [
            (BLANK, Err(SettingsError::Blank)),
            (image_of(&whole[..20], &[]), Err(SettingsError::Corrupt)),
            (image_of(&newer, &newer), version),
            (image_of(&newer[..20], &newer), version),
            (image_of(&newer, &whole), Ok(Restored::Exactly)),
            (image_of(&whole, &newer), Ok(Restored::Exactly)),
        ] {
            let mut firmware = Firmware::power_on(script, EEPROM, image);
            assert_eq!(firmware.load(), loaded.map_err(Error::Settings));
            assert_eq!(firmware.values(), if loaded.is_ok() { OLD } else { DEFAULTS });
            for key in [Key::Select, Key::Up, Key::Back] {
                firmware.press(key);
                firmware.poll(0).unwrap();
            }
            firmware.poll(LONGEST_WAIT_US).unwrap();
            firmware.flush().unwrap();
            assert_eq!(firmware.steps(), 0);

            firmware.set([1, 2]);
            firmware.flush().unwrap();
            assert_eq!(firmware.image(), two_copies_of([1, 2]));
        }
    });
}

#[test]
fn a_byte_that_is_worn_out_is_reported_and_spares_the_other_copy() {
    const LEVEL_AT: usize = 12;
    in_both_runtimes(|script| {
        for model in [EEPROM, FLASH] {
            for (worn_at, whole_at, kept) in [(64, 0, OLD), (0, 64, DEFAULTS)] {
                let mut firmware = running(script, model);
                firmware.wear_out(Some(worn_at + LEVEL_AT));
                firmware.set(DEFAULTS);
                firmware.poll(0).unwrap();
                assert_eq!(firmware.poll(SETTLE_US), Err(Error::NotWritten));
                assert_eq!(firmware.wait_us(), Some(LONGEST_WAIT_US));
                firmware.set([1, 2]);
                assert_eq!(firmware.flush(), Err(Error::NotWritten));
                assert!(firmware.image()[whole_at..].starts_with(&settings_of(kept)));

                firmware.wear_out(None);
                firmware.poll(SETTLE_US + LONGEST_WAIT_US).unwrap();
                assert_eq!(firmware.image(), two_copies_of([1, 2]));
            }
        }
    });
}

#[test]
fn nothing_is_saved_over_storage_that_has_not_been_read() {
    in_both_runtimes(|script| {
        let mut firmware = Firmware::power_on(script, EEPROM, two_copies_of(OLD));
        firmware.set([1, 2]);
        assert_eq!(firmware.flush(), Err(Error::NotLoaded));
        firmware.set_dead(true);
        assert_eq!(firmware.load(), Err(Error::Storage(Dead)));
        firmware.set_dead(false);
        assert_eq!((firmware.poll(0), firmware.steps()), (Err(Error::NotLoaded), 0));
        assert_eq!((firmware.load(), firmware.values()), (Ok(Restored::Exactly), OLD));

        firmware.set([1, 2]);
        firmware.set_dead(true);
        assert_eq!(firmware.flush(), Err(Error::Storage(Dead)));
        firmware.set_dead(false);
        assert_eq!((firmware.flush(), firmware.image()), (Ok(()), two_copies_of([1, 2])));
    });
}

#[test]
fn copies_that_overlap_are_refused() {
    in_both_runtimes(|script| {
        let model = Model { second_address: 63, ..EEPROM };
        let mut firmware = Firmware::power_on(script, model, two_copies_of(OLD));
        assert_eq!(
            (firmware.load(), firmware.flush()),
            (Err(Error::NoRoom), Err(Error::NotLoaded))
        );
    });
}
