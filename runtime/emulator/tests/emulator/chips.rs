//! What the WS0010 and the I2C controllers do differently.

use crate::host::*;
use embedded_hal::i2c::I2c;
use lcdc_emulator::*;

const WS0010: Config = Config { chip: Chip::Ws0010, ..BUS4 };
const AIP31068: Config = Config::new(Geometry::LCD_16X2, Wiring::NativeI2c { address: 0x3E });
const ST7032: Config = Config { chip: Chip::St7032, ..AIP31068 };

#[test]
fn ws0010_lines_have_64_cells() {
    let lcd = Host::ready(WS0010);
    lcd.commands(&[0xA7]);
    lcd.write("a");
    assert_eq!(lcd.status(), 0x28);
    lcd.commands(&[0xBF]);
    lcd.write("bc");
    lcd.commands(&[0x1C]);
    lcd.assert_rows(&["b", " c"]);
}

#[test]
fn ws0010_resynchronises_on_five_zeros_but_not_on_threes() {
    for start in Start::all() {
        let lcd = Host::powered(Config { start, ..WS0010 });
        lcd.nibbles(&[0, 0, 0, 0, 0, 2, 2, 0xA]);
        lcd.commands(&[0x0C, 0x01, 0xC0]);
        lcd.write("ok");
        lcd.assert_rows(&["", "ok"]);
        assert_eq!(lcd.state().font_table, 2);
    }
    let lcd = Host::ready(Config { start: Start::PendingNibble(0), ..WS0010 });
    assert!(lcd.state().pending_nibble.is_some());
    assert_eq!(lcd.fault_kinds()[0], FaultKind::ForbiddenInstruction(0x03));
}

#[test]
fn ws0010_is_dark_without_its_converter_or_in_graphic_mode() {
    let lcd = Host::ready(WS0010);
    lcd.write("a");
    for (mode, row) in [(0x13, ""), (0x1F, ""), (0x17, "a")] {
        lcd.commands(&[mode]);
        lcd.assert_rows(&[row, ""]);
    }
    lcd.commands(&[0x29]);
    assert_eq!(lcd.fault_kinds(), [FaultKind::ForbiddenInstruction(0x29)]);
}

#[test]
fn control_bytes_send_one_byte_or_a_stream() {
    let lcd = Host::ready(AIP31068);
    lcd.i2c().write(0x3E, &[0xC0, b'a', 0x80, 0xC1, 0x40, b'b', b'c']).unwrap();
    lcd.assert_rows(&["a", " bc"]);
}

#[test]
fn aip31068_cannot_take_a_stream_at_400_khz_or_be_read() {
    let lcd = Host::ready(Config { i2c_khz: 400, ..AIP31068 });
    lcd.i2c().write(0x3E, b"\x40ab").unwrap();
    assert!(lcd.i2c().read(0x3E, &mut [0]).is_err());
    let busy = FaultKind::WriteWhileBusy { early_ns: 61_106 - 22_500 };
    assert_eq!(lcd.fault_kinds(), [busy, FaultKind::NotReadable]);
}

#[test]
fn st7032_is_blank_until_its_power_is_set_up_and_settled() {
    for (supply, setup, row) in [
        (Supply::Volts3, [0x14, 0x78, 0x56, 0x6C], "a"),
        (Supply::Volts5, [0x14, 0x78, 0x50, 0x6C], "a"),
        (Supply::Volts3, [0x14, 0x78, 0x52, 0x6C], ""),
        (Supply::Volts3, [0x14, 0x70, 0x54, 0x6C], ""),
        (Supply::Volts3, [0x14, 0x78, 0x56, 0x64], ""),
    ] {
        let lcd = Host::ready(Config { supply, ..ST7032 });
        lcd.write("a");
        lcd.commands(&[0x39]);
        lcd.commands(&setup);
        lcd.assert_rows(&["", ""]);
        lcd.advance_us(200_000);
        lcd.commands(&setup);
        lcd.assert_rows(&[row, ""]);
    }
}

#[test]
fn st7032_extended_table_hides_shift_and_cgram() {
    let lcd = Host::ready(ST7032);
    let cgram = lcd.cgram(Controller::First);
    lcd.commands(&[0x39, 0x1C, 0x78, 0x56, 0x40]);
    lcd.write([0x15; 8]);
    assert_eq!((lcd.state().shift, lcd.state().contrast), (0, 0x28));
    assert_eq!(lcd.cgram(Controller::First), cgram);
    lcd.commands(&[0x38, 0x40]);
    lcd.write([0x15; 8]);
    assert_eq!(lcd.cgram(Controller::First).unwrap()[..8], [0x15; 8]);
}

/// Newhaven's start-up sequence, with its choice of lines and of ROM and CGRAM size.
fn us2066(lines: u8, memory: u8) -> Host {
    let config = Config::new(Geometry::LCD_20X4, Wiring::NativeI2c { address: 0x3C });
    let lcd = Host::powered(Config { chip: Chip::Us2066, i2c_khz: 400, ..config });
    lcd.commands(&[0x2A, 0x71]);
    lcd.write([0x00]);
    lcd.commands(&[0x28, 0x08, 0x2A, 0x79, 0xD5, 0x70, 0x78, lines, 0x06, 0x72]);
    lcd.write([memory]);
    lcd.commands(&[0x2A, 0x79, 0xDA, 0x10, 0xDC, 0x00, 0x81, 0x78, 0xD9, 0xF1, 0xDB, 0x40, 0x78]);
    lcd.commands(&[0x28, 0x01, 0x80, 0x0C]);
    lcd
}

#[test]
fn us2066_has_four_lines_only_in_four_line_mode() {
    for (lines, rows) in [(0x09, ["a", "b", "c", "d"]), (0x08, ["a", "c", "", ""])] {
        let lcd = us2066(lines, 0x00);
        lcd.i2c().write(0x3C, b"\xC0a\x80\xA0\xC0b\x80\xC0\xC0c\x80\xE0\xC0d").unwrap();
        lcd.assert_rows(&rows);
        assert_eq!(lcd.state().contrast, 0x78);
    }
}

#[test]
fn us2066_can_be_read() {
    let lcd = us2066(0x09, 0x00);
    lcd.commands(&[0x93]);
    lcd.write("ab");
    let mut bytes = [0; 2];
    lcd.i2c().write_read(0x3C, &[0x00], &mut bytes).unwrap();
    assert_eq!(bytes, [0x21; 2]);
    lcd.commands(&[0x93]);
    lcd.i2c().write_read(0x3C, &[0x40], &mut bytes).unwrap();
    assert_eq!(&bytes, b"ab");
}

#[test]
fn us2066_extension_registers_select_memory_and_swallow_addresses() {
    let lcd = us2066(0x09, 0x06);
    lcd.commands(&[0x2A, 0xA0, 0x28]);
    lcd.write([5, 6]);
    assert_eq!([0, 1].map(|column| lcd.glass().cells[0][column].slot), [Some(5), None]);
    assert_eq!(lcd.state().font_table, 1);
}
