//! The settings store. Every test runs on both runtimes, which must write the same bytes.

mod firmware;
mod memory;
mod power_cuts;
mod saving;

use firmware::{Model, Values, settings_of};
use memory::{BLANK, Image};

const EEPROM: Model =
    Model { is_later: false, is_flash: false, has_large_room: false, second_address: 64 };
const FLASH: Model = Model { is_flash: true, ..EEPROM };

const DEFAULTS: Values = [5, 0];
const OLD: Values = [300, 70_000];

fn image_of(first: &[u8], second: &[u8]) -> Image {
    let mut image = BLANK;
    image[..first.len()].copy_from_slice(first);
    image[64..][..second.len()].copy_from_slice(second);
    image
}

fn two_copies_of(values: Values) -> Image {
    image_of(&settings_of(values), &settings_of(values))
}
