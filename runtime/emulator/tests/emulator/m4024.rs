//! The M4024 manual: its two walk-throughs in section 2.5, and the errata of its table 6.

use crate::host::*;
use lcdc_emulator::*;

impl Host {
    fn on(&mut self, enable: Line) -> &Self {
        self.enable = enable;
        self
    }

    /// Checks a screen as the manual prints it, with `_` for each cursor.
    #[track_caller]
    fn assert_screen(&self, rows: [&str; 4]) {
        let mut shown = self.rows();
        for Cursor { row, column, .. } in self.glass().cursors {
            if shown[row].as_bytes()[column] == b' ' {
                shown[row].replace_range(column..=column, "_");
            }
        }
        assert_eq!(shown.iter().map(|row| row.trim_end()).collect::<Vec<_>>(), rows);
        assert_eq!(self.faults(), []);
    }

    /// The steps after Function Set that both walk-throughs share.
    fn switch_on_and_write_l(&mut self) {
        self.assert_screen(["", "", "", ""]);
        self.on(Line::E).commands(&[0x0E]);
        self.on(Line::E2).commands(&[0x0C]);
        self.on(Line::E).commands(&[0x06]);
        self.on(Line::E2).commands(&[0x06]);
        self.assert_screen(["_", "", "", ""]);
        self.on(Line::E).write("L");
        self.assert_screen(["L_", "", "", ""]);
    }
}

#[test]
fn eight_bit_walk_through() {
    let (first, second) = ("LCD MODULE M4024", "40DIGITS, 4LINES");
    let mut lcd = Host::powered(M4024);
    lcd.on(Line::E).commands(&[0x38]);
    lcd.on(Line::E2).commands(&[0x38]);
    lcd.switch_on_and_write_l();
    lcd.write("CD MODULE M4024");
    lcd.assert_screen(["LCD MODULE M4024_", "", "", ""]);
    lcd.commands(&[0xC0]);
    lcd.assert_screen([first, "_", "", ""]);
    lcd.write(second);
    lcd.assert_screen([first, "40DIGITS, 4LINES_", "", ""]);
    lcd.commands(&[0x0C]);
    lcd.on(Line::E2).commands(&[0x80]);
    lcd.assert_screen([first, second, "", ""]);
    lcd.commands(&[0x0E]);
    lcd.assert_screen([first, second, "_", ""]);
    lcd.write("HIGH CONTRAST");
    lcd.assert_screen([first, second, "HIGH CONTRAST_", ""]);
    lcd.commands(&[0xC0]);
    lcd.assert_screen([first, second, "HIGH CONTRAST", "_"]);
    lcd.write("WIDE VIEWING ANGLE");
    lcd.assert_screen([first, second, "HIGH CONTRAST", "WIDE VIEWING ANGLE_"]);
    lcd.commands(&[0x0C]);
    lcd.on(Line::E).commands(&[0x80]);
    assert_eq!(lcd.cursor_at(), None);
    lcd.commands(&[0x0E]);
    lcd.assert_screen([first, second, "HIGH CONTRAST", "WIDE VIEWING ANGLE"]);
    assert_eq!(lcd.cursor_at(), Some((0, 0)));
}

#[test]
fn four_bit_walk_through() {
    let mut lcd = Host::powered(Config { wiring: Wiring::Parallel4, ..M4024 });
    lcd.on(Line::E).nibbles(&[0x2, 0x2, 0x8]);
    lcd.on(Line::E2).nibbles(&[0x2, 0x2, 0x8]);
    lcd.switch_on_and_write_l();
    lcd.write("CM 40X4");
    lcd.commands(&[0xC0]);
    lcd.write("SEIKO I");
    lcd.commands(&[0x0C]);
    lcd.on(Line::E2).commands(&[0x0E]);
    lcd.assert_screen(["LCM 40X4", "SEIKO I", "_", ""]);
}

#[test]
fn controllers_have_their_own_busy_flag_shift_and_cgram() {
    let mut lcd = Host::ready(M4024);
    for (enable, dots) in [(Line::E, 1), (Line::E2, 2)] {
        lcd.on(enable).write([0]);
        lcd.commands(&[0x40]);
        lcd.write([dots; 8]);
    }
    lcd.send(false, 0x1C);
    assert_eq!(lcd.on(Line::E).status() & 0x80, 0);
    assert_eq!(lcd.on(Line::E2).status() & 0x80, 0x80);
    lcd.assert_rows(&["#", "", " #", ""]);
    assert_eq!([lcd.glass().cells[0][0].dots, lcd.glass().cells[2][1].dots], [[1; 8], [2; 8]]);
}

#[test]
fn both_controllers_can_be_written_at_once() {
    let lcd = Host::ready(M4024);
    lcd.set(Line::Rs, true);
    lcd.put(b'x');
    for high in [true, false] {
        lcd.advance_us(1);
        lcd.set(Line::E, high);
        lcd.set(Line::E2, high);
    }
    lcd.assert_rows(&["x", "", "x", ""]);
}

#[test]
fn home_at_four_addresses_destroys_cells() {
    for (chip, address) in (0..0x68).flat_map(|at| [(Chip::M4024, at), (Chip::Hd44780U, at)]) {
        let lcd = Host::new(Config { chip, start: Start::EightBit, ..M4024 });
        let before = lcd.ddram(Controller::First);
        lcd.commands(&[0x80 | address, 0x02]);
        let destroys = chip == Chip::M4024 && [0x23, 0x27, 0x63, 0x67].contains(&address);
        assert_eq!(lcd.ddram(Controller::First) != before, destroys);
        assert_eq!(lcd.fault_kinds() == [FaultKind::HomeDestroysCells(address)], destroys);
    }
}

#[test]
fn shifted_display_needs_a_second_home() {
    for first in [0x01, 0x02] {
        let lcd = Host::ready(M4024);
        lcd.commands(&[0x1C, first, 0x02]);
        lcd.write("x");
        lcd.assert_rows(&["x", "", "", ""]);

        lcd.commands(&[0x1C, first]);
        lcd.write("y");
        lcd.commands(&[first, 0x80]);
        assert_eq!(lcd.state().shift, 39);
        assert_eq!(lcd.fault_kinds(), [FaultKind::HomeNotRepeated; 2]);
    }
}
