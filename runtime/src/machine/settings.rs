//! Saves `persist` variables and loads them again, also into another version of the interface.
//!
//! Variables and choice members are known by a hash of their name, so order does not matter.
//! `docs/formats.md` describes the bytes.

use core::fmt;

use super::variables::Lvalue;
use super::{Machine, divide_rounding};
use crate::Program;
use crate::format::{Detail, Feature, Section, character_map, crc32, flag, number_at};
use format::*;

/// The constants of the settings format.
pub mod format {
    /// The first bytes of saved settings.
    pub const MAGIC: [u8; 2] = *b"LS";
    /// The format that this runtime writes. It must rise when the meaning of any byte changes.
    pub const VERSION: u8 = 1;
    /// The magic, the version and the length of the whole.
    pub const HEADER_BYTES: usize = 5;
    /// The CRC-32 at the end.
    pub const CHECKSUM_BYTES: usize = 4;
    /// A record's key, kind, last index and bytes a value.
    pub const RECORD_BYTES: usize = 7;
    /// The bytes of a saved number, bool or choice.
    pub const NUMBER_BYTES: usize = 4;
    /// The bits of a kind that count a number's decimals. For a text they name its ROM, from 1, or
    /// are 0 if it reads the same on all.
    pub const DECIMALS: u8 = 0x0F;
    /// The bits of a kind that give the type; 0 is a number.
    pub const TYPE: u8 = 0x30;
    /// The type of a bool.
    pub const BOOL: u8 = 0x10;
    /// The type of a choice, whose value is its member's key.
    pub const CHOICE: u8 = 0x20;
    /// The type of a text.
    pub const TEXT: u8 = 0x30;
    /// In a kind: a byte follows each value, and is 0 for `none`.
    pub const OPTIONAL: u8 = 0x80;
}

/// How well saved settings fitted the interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restored {
    /// Every variable has its saved value.
    Exactly,
    /// Another version of the interface saved them, or one that may have had another ROM. What still fits was kept, and a save is due.
    Adapted,
}

/// Why settings were not loaded. The variables then have their defaults.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SettingsError {
    /// Nothing was ever saved: the bytes are all `0xFF` or all 0.
    Blank,
    /// The bytes are torn, damaged or something else.
    Corrupt,
    /// A newer runtime saved them.
    Version {
        /// Their format.
        found: u8,
        /// The runtime's format.
        supported: u8,
    },
}

impl fmt::Display for SettingsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Blank => f.write_str("no settings were saved"),
            Self::Corrupt => f.write_str("the saved settings are damaged"),
            Self::Version { found, supported } => {
                write!(
                    f,
                    "the settings are in format {found}, but this lcdc reads format {supported}"
                )
            }
        }
    }
}

impl core::error::Error for SettingsError {}

/// A record of the program's table of saved variables.
#[derive(Clone, Copy)]
struct Setting {
    variable: u16,
    key: u32,
    kind: u8,
    /// The offset of its members' keys.
    members: usize,
    first: Lvalue,
}

/// A saved variable.
struct Record<'a> {
    key: u32,
    kind: u8,
    last: u8,
    value_bytes: usize,
    values: &'a [u8],
}

impl<P: Program> Machine<P> {
    /// Whether a saved variable has changed since the last save or load, and the change is final.
    pub fn is_save_due(&self) -> bool {
        self.status.has_unsaved_changes && !self.is_editing_live()
    }

    /// Writes the settings to the start of `buffer` and gives their length, if they fit.
    pub fn save_settings(&mut self, buffer: &mut [u8]) -> Option<usize> {
        let mut length = HEADER_BYTES;
        let mut next = self.first_setting();
        while let Some(setting) = self.next_setting(&mut next) {
            self.save_setting(&setting, buffer, &mut length)?;
        }
        let whole = (length + CHECKSUM_BYTES) as u32;
        let start = &mut 0;
        put(buffer, start, 3, u32::from(u16::from_le_bytes(MAGIC)) | u32::from(VERSION) << 16)?;
        put(buffer, start, 2, whole)?;
        let checksum = crc32(buffer.get(..length)?);
        put(buffer, &mut length, CHECKSUM_BYTES, checksum)?;
        self.status.has_unsaved_changes = false;
        Some(length)
    }

    /// Gives every saved variable its value from `bytes`, or else its default. Bytes after the
    /// settings, such as the rest of an EEPROM page, are ignored.
    ///
    /// # Errors
    /// If `bytes` do not start with whole settings.
    pub fn load_settings(&mut self, bytes: &[u8]) -> Result<Restored, SettingsError> {
        self.cancel_edit();
        let body = checked_body(bytes);
        let mut unused = records(body.unwrap_or_default()).count();
        let mut is_exact = true;
        let mut next = self.first_setting();
        while let Some(setting) = self.next_setting(&mut next) {
            self.restore_image(setting.first.address.into(), setting.first.total_bytes());
            let is_its = |record: &Record<'_>| {
                record.key == setting.key && (record.kind ^ setting.kind) & TYPE == 0
            };
            let record = records(body.unwrap_or_default()).find(is_its);
            unused = unused.saturating_sub(record.is_some().into());
            is_exact &= record.is_some_and(|record| self.load_setting(&setting, &record));
        }
        is_exact &= unused == 0;
        self.status.has_input = true;
        self.note_loud_change();
        self.status.has_unsaved_changes = body.is_ok() && !is_exact;
        body.map(|_| if is_exact { Restored::Exactly } else { Restored::Adapted })
    }

    fn save_setting(&self, setting: &Setting, buffer: &mut [u8], at: &mut usize) -> Option<()> {
        let is_text = self.is_saved_text(&setting.first);
        let size = if is_text { setting.first.value_bytes() } else { NUMBER_BYTES };
        put(buffer, at, 4, setting.key)?;
        let kind = self.saved_kind(setting);
        put(buffer, at, 3, u32::from_le_bytes([kind, setting.first.last, size as u8, 0]))?;
        for index in 0..=setting.first.last {
            let lvalue = self.lvalue(setting.variable, index);
            if is_text {
                for offset in 0..size {
                    put(buffer, at, 1, self.read(usize::from(lvalue.address) + offset, 1))?;
                }
            } else if self.is_saved_choice(setting.kind) {
                put(buffer, at, size, self.member_key(setting, self.number(&lvalue)))?;
            } else {
                put(buffer, at, size, self.number(&lvalue) as u32)?;
            }
            if setting.kind & OPTIONAL != 0 {
                put(buffer, at, 1, self.is_present(&lvalue).into())?;
            }
        }
        Some(())
    }

    /// Says whether the record fitted exactly.
    fn load_setting(&mut self, setting: &Setting, record: &Record<'_>) -> bool {
        let mut is_exact = record.last == setting.first.last;
        let stride = record.value_bytes + usize::from(record.kind & OPTIONAL != 0);
        for index in 0..=record.last.min(setting.first.last) {
            let lvalue = self.lvalue(setting.variable, index);
            let saved = record.values.get(usize::from(index) * stride..).unwrap_or_default();
            let value = saved.get(..record.value_bytes).unwrap_or_default();
            is_exact &= record.kind & OPTIONAL == 0 || saved.get(record.value_bytes) <= Some(&1);
            if record.kind & OPTIONAL != 0 && saved.get(record.value_bytes) == Some(&0) {
                is_exact &= lvalue.is(flag::OPTIONAL);
                self.set_presence(&lvalue, false);
            } else if self.is_saved_text(&lvalue) {
                for offset in 0..lvalue.value_bytes() {
                    self.write(
                        usize::from(lvalue.address) + offset,
                        1,
                        number_at(value, offset, 1),
                    );
                }
                self.set_presence(&lvalue, true);
                is_exact &= value.len() == lvalue.value_bytes();
            } else if let Some(number) = self.saved_number(setting, record.kind, value) {
                self.assign(&lvalue, Some(number));
                is_exact &= self.number(&lvalue) == number;
            } else {
                is_exact = false;
            }
        }
        is_exact && record.kind == self.saved_kind(setting)
    }

    /// The variable's kind, with the ROM if it is a text that would read differently on another.
    fn saved_kind(&self, setting: &Setting) -> u8 {
        let is_on_every_rom = |code| code == 0 || character_map::is_on_every_rom(code);
        let depends_on_rom = |index| {
            let lvalue = self.lvalue(setting.variable, index);
            let mut codes = (0..lvalue.max as u8).map(|cell| self.code_in((&lvalue).into(), cell));
            self.is_present(&lvalue) && !codes.all(is_on_every_rom)
        };
        if self.is_saved_text(&setting.first) && (0..=setting.first.last).any(depends_on_rom) {
            setting.kind | (self.header().module.rom as u8 + 1)
        } else {
            setting.kind
        }
    }

    /// A saved value in the variable's terms, unless it is a member that no longer exists.
    fn saved_number(&self, setting: &Setting, kind: u8, value: &[u8]) -> Option<i32> {
        let raw = number_at(value, 0, NUMBER_BYTES);
        if value.len() != NUMBER_BYTES {
            return None;
        }
        if self.is_saved_choice(kind) {
            return (0..=i32::from(setting.first.max as u8))
                .find(|member| self.member_key(setting, *member) == raw);
        }
        let (from, to) = (kind & DECIMALS, setting.kind & DECIMALS);
        let factor = 10_i32.saturating_pow(from.abs_diff(to).into());
        Some(if to > from {
            (raw as i32).saturating_mul(factor)
        } else {
            divide_rounding(raw as i32, factor)
        })
    }

    #[inline(always)]
    fn is_saved_text(&self, lvalue: &Lvalue) -> bool {
        self.uses(Detail::SavedText) && self.is_text(lvalue)
    }

    #[inline(always)]
    fn is_saved_choice(&self, kind: u8) -> bool {
        self.uses(Detail::SavedChoices) && kind & TYPE == CHOICE
    }

    fn member_key(&self, setting: &Setting, member: i32) -> u32 {
        self.constant(setting.members + 4 * usize::from(member as u8), 4)
    }

    /// The offset of the table's first entry, and how many there are.
    fn first_setting(&self) -> (usize, u16) {
        let table = self.section(Section::Settings);
        (table + 2, if self.has(Feature::Settings) { self.constant(table, 2) as u16 } else { 0 })
    }

    fn next_setting(&self, (at, left): &mut (usize, u16)) -> Option<Setting> {
        *left = left.checked_sub(1)?;
        let variable = self.constant(*at, 2) as u16;
        let setting = Setting {
            variable,
            key: self.constant(*at + 2, 4),
            kind: self.constant(*at + 6, 1) as u8,
            members: *at + 7,
            first: self.checked_lvalue(variable, 0)?,
        };
        let is_choice = self.is_saved_choice(setting.kind);
        *at = setting.members
            + if is_choice { 4 * (usize::from(setting.first.max as u8) + 1) } else { 0 };
        Some(setting)
    }
}

fn put(buffer: &mut [u8], at: &mut usize, size: usize, value: u32) -> Option<()> {
    let room = buffer.get_mut(*at..*at + size)?;
    room.iter_mut().zip(value.to_le_bytes()).for_each(|(byte, new)| *byte = new);
    *at += size;
    Some(())
}

/// The records of settings that are whole.
fn checked_body(bytes: &[u8]) -> Result<&[u8], SettingsError> {
    if [0x00, 0xFF].iter().any(|blank| bytes.iter().all(|byte| byte == blank)) {
        return Err(SettingsError::Blank);
    }
    // Every format keeps this frame, so that damage to the version is not taken for a newer one.
    let end = (number_at(bytes, 3, 2) as usize).wrapping_sub(CHECKSUM_BYTES);
    let is_whole = |checked: &&[u8]| {
        bytes.len() - checked.len() >= CHECKSUM_BYTES
            && checked.starts_with(&MAGIC)
            && crc32(checked) == number_at(bytes, end, CHECKSUM_BYTES)
    };
    let body = bytes.get(..end).filter(is_whole).and_then(|checked| checked.get(HEADER_BYTES..));
    match (body, number_at(bytes, 2, 1) as u8) {
        (None, _) => Err(SettingsError::Corrupt),
        (Some(body), VERSION) => Ok(body),
        (Some(_), found) => Err(SettingsError::Version { found, supported: VERSION }),
    }
}

fn records(mut body: &[u8]) -> impl Iterator<Item = Record<'_>> {
    core::iter::from_fn(move || {
        let (&[a, b, c, d, kind, last, size], rest) = body.split_first_chunk::<RECORD_BYTES>()?;
        let stride = usize::from(size) + usize::from(kind & OPTIONAL != 0);
        let (values, rest) = rest.split_at_checked(stride * (usize::from(last) + 1))?;
        body = rest;
        Some(Record {
            key: u32::from_le_bytes([a, b, c, d]),
            kind,
            last,
            value_bytes: size.into(),
            values,
        })
    })
}
