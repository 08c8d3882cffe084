//! Seeded random calls, among them all that firmware could get wrong.

use std::time::Duration;

use fastrand::Rng;
use lcdc::Program;
use lcdc::simulator::Input;
use lcdc_runtime::bytecode::{crc32, flag};
use lcdc_runtime::{FontTable, Key, Panel, Press};

use super::mirror::Mirror;
use super::script::{Script, value_of};
use super::wires::{Kind, Wiring};

const KINDS: [Kind; 7] = [
    Kind::FourPins,
    Kind::EightPins,
    Kind::Backpack,
    Kind::Backpack,
    Kind::Backpack,
    Kind::MjkdzBackpack,
    Kind::Native,
];

const PIECES: [&[u8]; 16] = [
    b"~\\{|}",
    "œ…ệ".as_bytes(),
    b"Bed",
    b" ",
    b"a rather long name.gcode",
    "°C".as_bytes(),
    "Łódź".as_bytes(),
    "Привет".as_bytes(),
    "ガ".as_bytes(),
    "e\u{301}".as_bytes(),
    "😀".as_bytes(),
    b"\t\x7F",
    b"\xE2\x82",
    b"\xED\xA0\x80",
    b"\xC0\xAF\xF4\x90\x80\x80",
    b"\xF0\x9F\x98\xFF",
];

/// Powers a program on, on a random bus, and does `steps` random things to it. Gives the
/// settings that it ends with.
pub fn abuse(script: &mut Script, program: &Program, seed: u64, steps: usize) -> Option<Vec<u8>> {
    let mut rng = Rng::with_seed(seed);
    let enables = program.header().module.controllers;
    let kinds = if enables > 1 && rng.u8(..8) > 0 { &KINDS[..5] } else { &KINDS };
    let wiring = Wiring { kind: *rng.choice(kinds).unwrap(), enables, is_fast: rng.u8(..3) == 0 };
    let mut mirror = Mirror::new(script, program, wiring, rng.u8(..4) == 0);
    mirror.now_us = 0_u32.wrapping_sub(rng.u32(..3_000_000));
    mirror.set_repair_period_us(rng.choice([None, Some(2_000_000), Some(400_000)]).unwrap());
    let lists = value_of(program, "LISTS") as u8;
    mirror.answers_late = rng.bool();
    let mut abuser = Abuser { mirror, rng, lists, saved: Vec::new() };
    for _ in 0..steps {
        abuser.act();
        abuser.follow();
    }
    abuser.mirror.update();
    abuser.mirror.save()
}

struct Abuser<'a> {
    mirror: Mirror<'a>,
    rng: Rng,
    lists: u8,
    saved: Vec<u8>,
}

impl Abuser<'_> {
    fn act(&mut self) {
        let (header, rng, mirror) = (self.mirror.program.header(), &mut self.rng, &mut self.mirror);
        match rng.u8(..48) {
            0..=6 if header.variables > 0 => {
                let variable = rng.u16(..header.variables);
                self.set(variable)
            }
            // One of these is the variable that is being edited.
            17..=22 if mirror.is_editing() => {
                for variable in 0..header.variables {
                    if self.mirror.variable(variable).is(flag::REPORTED) && self.rng.bool() {
                        self.set(variable);
                    }
                }
            }
            23..=25 if self.lists > 0 => {
                let list = rng.u8(..self.lists);
                let mut entries = mirror.entries(list).to_vec();
                let count = entries.len().saturating_add_signed(rng.isize(-2..=2));
                entries.resize(count, "added".to_owned());
                mirror.apply(&Input::List { list, entries });
            }
            26 if self.lists > 0 => mirror.answers_late ^= true,
            27 | 28 if self.lists > 0 => (0..rng.u8(1..5)).for_each(|_| mirror.answer()),
            29 => {
                mirror.sleep(rng.choice([2_000_000, 40_000_000, 1_800_000_000]).unwrap());
                for _ in 0..rng.u8(..6) {
                    mirror.poll();
                    mirror.sleep(rng.u32(..700_000));
                }
            }
            7 | 8 if self.lists > 0 => {
                let count = rng.choice([0, 1, 3, 7, 40, 300]).unwrap();
                let entry = |_| String::from_utf8_lossy(&text(rng)).into_owned();
                let entries = (0..count).map(entry).collect();
                mirror.apply(&Input::List { list: rng.u8(..self.lists), entries });
            }
            9 if self.lists > 0 => {
                mirror.set_entry(rng.u8(..self.lists), rng.usize(..6), &text(rng))
            }
            10..=12 => mirror.apply(&Input::Wait(Duration::from_micros(rng.u64(..1_500_000)))),
            13 => mirror.apply(&Input::Open(rng.u16(..=header.screens))),
            14 if mirror.program.settings_bytes().is_some() => self.saved = mirror.save().unwrap(),
            15 if mirror.program.settings_bytes().is_some() => self.load(),
            16 => match rng.u8(..5) {
                0 => mirror.repair(),
                1 => mirror.set_backlight(rng.bool()),
                2 => mirror.set_repair_period_us(rng.bool().then(|| rng.u32(300_000..3_000_000))),
                3 => {
                    let font_table = rng.choice([None, Some(FontTable::Second)]).unwrap();
                    mirror.set_panel(Panel {
                        contrast: rng.u8(..),
                        five_volts: rng.bool(),
                        font_table,
                    });
                }
                _ => mirror.fail_i2c_write(rng.u32(1..6)),
            },
            _ => {
                let usual = [Key::Up, Key::Down, Key::Down, Key::Select, Key::Select, Key::Cw];
                let any = rng.choice(Key::NAMES).unwrap().0;
                let key = if rng.u8(..3) == 0 { any } else { rng.choice(usual).unwrap() };
                mirror.apply(&Input::Press(Press { key, fast: rng.u8(..4) == 0 }));
            }
        }
    }

    /// Leaves the display and the events behind by any amount.
    fn follow(&mut self) {
        let (rng, mirror) = (&mut self.rng, &mut self.mirror);
        mirror.read_state();
        match rng.u8(..8) {
            0 => {}
            1 => _ = mirror.take_event(),
            2 => mirror.poll_for(rng.choice([0, 500, 1000, 4000]).unwrap(), rng.u32(20..400)),
            3 => {
                for _ in 0..rng.u8(..12) {
                    mirror.poll();
                    mirror.sleep(rng.u32(..150));
                }
            }
            _ => mirror.update(),
        }
    }

    fn set(&mut self, variable: u16) {
        let (rng, mirror) = (&mut self.rng, &mut self.mirror);
        let record = mirror.variable(variable);
        if record.address >= mirror.program.header().layout.queue {
            return;
        }
        let index = if record.last > 0 { rng.usize(..=usize::from(record.last) + 1) } else { 0 };
        let inside = rng.i32(record.min..=record.max);
        let values =
            [record.min, record.max, inside, inside, inside, rng.i32(..), rng.i16(..).into()];
        mirror.apply(&match rng.choice(values) {
            _ if record.is(flag::OPTIONAL) && rng.u8(..3) == 0 => {
                Input::Number { variable, index, value: None }
            }
            _ if record.is_text() => Input::Text { variable, index, text: text(rng) },
            value => Input::Number { variable, index, value },
        });
        mirror.read(variable, index);
    }

    /// Loads what was saved: whole, torn, or changed and given a checksum as by another version.
    fn load(&mut self) {
        let (rng, mut bytes) = (&mut self.rng, self.saved.clone());
        match rng.u8(..8) {
            _ if bytes.is_empty() => {
                bytes = vec![rng.choice([0, 0xFF, 0x4C]).unwrap(); rng.usize(..20)]
            }
            0 => bytes.truncate(rng.usize(..bytes.len())),
            1 => bytes.extend([0xFF; 9]),
            2 => bytes[rng.usize(..self.saved.len())] ^= 1 << rng.u8(..8),
            _ => {
                let end = bytes.len() - 4;
                bytes[rng.usize(2..end)] ^= 1 << rng.choice([0, 1, 2, 4, 7]).unwrap();
                let checksum = crc32(&bytes[..end]);
                bytes[end..].copy_from_slice(&checksum.to_le_bytes());
            }
        }
        _ = self.mirror.load(&bytes);
    }
}

fn text(rng: &mut Rng) -> Vec<u8> {
    (0..rng.u8(..4)).flat_map(|_| rng.choice(PIECES).unwrap()).copied().collect()
}
