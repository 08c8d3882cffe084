//! Saves `persist` variables and loads them again, also into another version of the interface.
//!
//! Variables and choice members are known by a hash of their name, so order does not matter.
//! `docs/formats.md` describes the bytes.

use core::fmt;

use super::arithmetic::{magnify, power};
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

/// Bytes that may hold settings. A record is known by its offset in them.
struct Saved<'a> {
    bytes: &'a [u8],
    /// Where the records end, or 0 unless they are whole.
    end: usize,
}

impl<P: Program> Machine<P> {
    /// Whether a saved variable has changed since the last save or load, and the change is final.
    pub fn is_save_due(&self) -> bool {
        self.status.has_unsaved_changes && !self.is_editing_live()
    }

    /// Writes the settings to the start of `buffer` and gives their length, if they fit.
    pub fn save_settings(&mut self, buffer: &mut [u8]) -> Option<usize> {
        let out = &mut Writer { buffer, at: HEADER_BYTES };
        let mut next = self.first_setting();
        while let Some(setting) = self.next_setting(&mut next) {
            self.save_setting(&setting, out);
        }
        let end = core::mem::take(&mut out.at);
        let length = end + CHECKSUM_BYTES;
        if length > out.buffer.len() {
            return None;
        }
        out.put(3, u32::from(u16::from_le_bytes(MAGIC)) | u32::from(VERSION) << 16);
        out.put(2, length as u32);
        out.at = end;
        out.put(CHECKSUM_BYTES, crc32(out.buffer.get(..end)?));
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
        let saved = &mut Saved { bytes, end: 0 };
        let checked = saved.check();
        let (mut unused, mut record) = (0_usize, HEADER_BYTES);
        while let Some(next) = saved.after(record) {
            (unused, record) = (unused + 1, next);
        }
        let mut is_exact = true;
        let mut next = self.first_setting();
        while let Some(setting) = self.next_setting(&mut next) {
            self.restore_image(setting.first.address.into(), setting.first.total_bytes());
            if let Some(record) = saved.find(&setting) {
                unused = unused.saturating_sub(1);
                is_exact &= self.load_setting(&setting, saved, record);
            } else {
                is_exact = false;
            }
        }
        is_exact &= unused == 0;
        self.status.has_input = true;
        self.note_loud_change();
        self.status.has_unsaved_changes = checked.is_ok() && !is_exact;
        checked.map(|()| if is_exact { Restored::Exactly } else { Restored::Adapted })
    }

    #[inline(never)]
    fn save_setting(&self, setting: &Setting, out: &mut Writer<'_>) {
        let is_text = self.is_saved_text(&setting.first);
        let size = if is_text { setting.first.value_bytes() } else { NUMBER_BYTES };
        out.put(4, setting.key);
        out.put(
            3,
            u32::from_le_bytes([self.saved_kind(setting), setting.first.last, size as u8, 0]),
        );
        for index in 0..self.elements(setting) {
            let lvalue = self.lvalue(setting.variable, index as u8);
            if is_text {
                for offset in 0..size {
                    out.put(1, self.read(usize::from(lvalue.address) + offset, 1));
                }
            } else {
                let number = self.number(&lvalue);
                let is_choice = self.is_saved_choice(setting.kind);
                out.put(
                    size,
                    if is_choice { self.member_key(setting, number) } else { number as u32 },
                );
            }
            if self.uses(Detail::SavedOptionals) && setting.kind & OPTIONAL != 0 {
                out.put(1, self.is_present(&lvalue).into());
            }
        }
    }

    #[inline(always)]
    fn elements(&self, setting: &Setting) -> usize {
        if self.uses(Detail::SavedArrays) { usize::from(setting.first.last) + 1 } else { 1 }
    }

    /// Says whether the record fitted exactly.
    fn load_setting(&mut self, setting: &Setting, saved: &Saved<'_>, record: usize) -> bool {
        let [kind, last, size, _] = saved.shape(record);
        let (size, mut at) = (usize::from(size), record + RECORD_BYTES);
        let mut is_exact = last == setting.first.last;
        for index in 0..self.elements(setting).min(usize::from(last) + 1) {
            let lvalue = &self.lvalue(setting.variable, index as u8);
            let presence = if kind & OPTIONAL == 0 { 1 } else { saved.number(at + size, 1) };
            let fits = if presence == 0 {
                self.set_presence(lvalue, false);
                lvalue.is(flag::OPTIONAL)
            } else if self.is_saved_text(lvalue) {
                for offset in 0..lvalue.value_bytes() {
                    let code = saved.number(at + offset, (offset < size).into());
                    self.write(usize::from(lvalue.address) + offset, 1, code);
                }
                self.set_presence(lvalue, true);
                size == lvalue.value_bytes()
            } else if size == NUMBER_BYTES
                && let Some(number) = self.saved_number(setting, kind, saved.number(at, size))
            {
                self.assign(lvalue, Some(number));
                self.number(lvalue) == number
            } else {
                false
            };
            is_exact &= fits && presence <= 1;
            at += size + usize::from(kind & OPTIONAL != 0);
        }
        is_exact && kind == self.saved_kind(setting)
    }

    /// The variable's kind, with the ROM if it is a text that would read differently on another.
    fn saved_kind(&self, setting: &Setting) -> u8 {
        if !self.is_saved_text(&setting.first) {
            return setting.kind;
        }
        for index in 0..self.elements(setting) {
            let lvalue = self.lvalue(setting.variable, index as u8);
            for cell in 0..if self.is_present(&lvalue) { lvalue.max as u8 } else { 0 } {
                let code = self.code_in((&lvalue).into(), cell);
                if code != 0 && !character_map::is_on_every_rom(code) {
                    return setting.kind | (self.header().module.rom as u8 + 1);
                }
            }
        }
        setting.kind
    }

    /// A saved value in the variable's terms, unless it is a member that no longer exists.
    fn saved_number(&self, setting: &Setting, kind: u8, raw: u32) -> Option<i32> {
        if self.is_saved_choice(kind) {
            let members = i32::from(setting.first.max as u8) + 1;
            return (0..members).find(|member| self.member_key(setting, *member) == raw);
        }
        let (from, to) = (kind & DECIMALS, setting.kind & DECIMALS);
        let factor = power(10, from.abs_diff(to)).min(i32::MAX as u32) as i32;
        Some(if to > from {
            magnify(raw as i32, factor)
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
    #[inline(always)]
    fn first_setting(&self) -> (usize, u32) {
        let table = self.section(Section::Settings);
        (table + 2, if self.has(Feature::Settings) { self.fixed(table, 2) } else { 0 })
    }

    fn next_setting(&self, (at, left): &mut (usize, u32)) -> Option<Setting> {
        *left = left.checked_sub(1)?;
        let variable = self.constant(*at, 2) as u16;
        if !P::BUILT_IN && variable >= self.header().variables {
            return None;
        }
        let setting = Setting {
            variable,
            key: self.constant(*at + 2, 4),
            kind: self.constant(*at + 6, 1) as u8,
            members: *at + 7,
            first: self.lvalue(variable, 0),
        };
        let is_choice = self.is_saved_choice(setting.kind);
        *at = setting.members
            + if is_choice { 4 * (usize::from(setting.first.max as u8) + 1) } else { 0 };
        Some(setting)
    }
}

/// Writes numbers one after another. Past the end of the buffer it only counts.
struct Writer<'a> {
    buffer: &'a mut [u8],
    at: usize,
}

impl Writer<'_> {
    #[inline(never)]
    fn put(&mut self, size: usize, mut value: u32) {
        for _ in 0..size {
            if let Some(byte) = self.buffer.get_mut(self.at) {
                *byte = value as u8;
            }
            self.at += 1;
            value >>= 8;
        }
    }
}

impl Saved<'_> {
    /// Finds the end of the records, if the settings are whole.
    fn check(&mut self) -> Result<(), SettingsError> {
        let blank = if self.number(0, 1) == 0 { 0x00 } else { 0xFF };
        if self.bytes.iter().all(|byte| *byte == blank) {
            return Err(SettingsError::Blank);
        }
        // Every format keeps this frame, so that damage to the version is not taken for a newer one.
        let length = self.number(3, 2) as usize;
        let end = length.wrapping_sub(CHECKSUM_BYTES);
        let is_whole = (HEADER_BYTES + CHECKSUM_BYTES..=self.bytes.len()).contains(&length)
            && self.number(0, 2) == u16::from_le_bytes(MAGIC).into()
            && self.bytes.get(..end).map(crc32) == Some(self.number(end, CHECKSUM_BYTES));
        if !is_whole {
            return Err(SettingsError::Corrupt);
        }
        let found = self.number(2, 1) as u8;
        if found != VERSION {
            return Err(SettingsError::Version { found, supported: VERSION });
        }
        self.end = end;
        Ok(())
    }

    /// The first record with a setting's key and type.
    fn find(&self, setting: &Setting) -> Option<usize> {
        let mut record = HEADER_BYTES;
        loop {
            let (next, [kind, ..]) = (self.after(record)?, self.shape(record));
            if self.number(record, 4) == setting.key && (kind ^ setting.kind) & TYPE == 0 {
                return Some(record);
            }
            record = next;
        }
    }

    /// Where the next record starts, if there is a whole one at this offset.
    fn after(&self, record: usize) -> Option<usize> {
        let [kind, last, size, _] = self.shape(record);
        let stride = u32::from(size) + u32::from(kind & OPTIONAL != 0);
        let next = (record + RECORD_BYTES) as u32 + stride * (u32::from(last) + 1);
        (next <= self.end as u32).then_some(next as usize)
    }

    /// A record's kind, last index and bytes a value.
    #[inline(always)]
    fn shape(&self, record: usize) -> [u8; 4] {
        self.number(record + 4, 3).to_le_bytes()
    }

    #[inline(never)]
    fn number(&self, offset: usize, size: usize) -> u32 {
        number_at(self.bytes, offset, size)
    }
}
