//! Geometries, fonts, cursors and pictures.

use crate::host::*;
use lcdc_emulator::*;

const ARROW: [u8; 8] = [0x04, 0x0E, 0x15, 0x04, 0x04, 0x04, 0x04, 0x00];

#[test]
fn each_geometry_has_its_row_addresses() {
    let sizes: [(u8, &[u8]); 7] = [
        (8, &[0x00]),
        (16, &[0x00]),
        (8, &[0x00, 0x40]),
        (24, &[0x00, 0x40]),
        (40, &[0x00, 0x40]),
        (16, &[0x00, 0x40, 0x10, 0x50]),
        (20, &[0x00, 0x40, 0x14, 0x54]),
    ];
    for (columns, starts) in sizes {
        let geometry = Geometry::new(columns, starts.len() as u8).unwrap();
        let lcd = Host::powered(Config { geometry, ..BUS8 });
        lcd.commands(&[if starts.len() == 1 { 0x30 } else { 0x38 }, 0x0C]);
        let row = |start: &u8| (0..columns).map(|column| 0x20 + start + column).collect();
        let codes: Vec<Vec<u8>> = starts.iter().map(row).collect();
        for (start, row) in starts.iter().zip(&codes) {
            lcd.commands(&[0x80 | start]);
            lcd.write(row);
        }
        assert_eq!((lcd.glass().codes(), lcd.faults()), (codes, vec![]));
    }
}

#[test]
fn impossible_geometries_are_refused() {
    assert_eq!([(0, 1), (41, 2), (16, 0), (16, 3)].map(|(c, r)| Geometry::new(c, r)), [None; 4]);
    assert_eq!([0, 15, 42].map(Geometry::split), [None; 3]);
}

#[test]
fn right_half_of_a_split_row_needs_two_line_mode() {
    for (function, row) in [(0x38, "12345678right"), (0x30, "12345678")] {
        let lcd = Host::powered(Config { geometry: Geometry::split(16).unwrap(), ..BUS8 });
        lcd.commands(&[function, 0x0C]);
        lcd.write("123456789");
        lcd.commands(&[0xC0]);
        lcd.write("right");
        lcd.assert_rows(&[row]);
    }
}

#[test]
fn shift_carries_text_between_the_paired_rows_of_a_20x4() {
    let lcd = Host::ready(Config { geometry: Geometry::LCD_20X4, ..BUS4 });
    lcd.commands(&[0x94]);
    lcd.write("ab");
    lcd.commands(&[0x18]);
    lcd.assert_rows(&["                   a", "", "b", ""]);
}

#[test]
fn cells_take_their_dots_from_the_rom() {
    for rom in Rom::ALL {
        let lcd = Host::ready(Config { rom, ..BUS8 });
        for code in 0x10..=0xFF {
            lcd.commands(&[0x80]);
            lcd.write([code]);
            assert_eq!(lcd.glass().cells[0][0], Cell { code, dots: rom.dots(code), ..Cell::BLANK });
        }
    }
    assert_eq!(Rom::A00.dots(b'H'), [0x11, 0x11, 0x11, 0x1F, 0x11, 0x11, 0x11, 0x00]);
    assert_eq!(Rom::A02.dots(b'H'), [0x00, 0x11, 0x11, 0x11, 0x1F, 0x11, 0x11, 0x11]);
    let full_block = Rom::ALL.map(|rom| rom.dots(0xFF)[..7] == [0x1F; 7]);
    assert_eq!(full_block, [true, false, false, true]);
}

#[test]
fn cells_follow_cgram_live_and_codes_from_eight_repeat_the_slots() {
    let lcd = Host::ready(BUS4);
    lcd.write([2, 10]);
    lcd.commands(&[0x50]);
    lcd.write(ARROW.map(|row| row | 0xE0));
    for cell in &lcd.glass().cells[0][..2] {
        assert_eq!((cell.dots, cell.slot), (ARROW, Some(2)));
    }
}

#[test]
fn tall_font_has_four_glyphs_descenders_and_a_lower_cursor() {
    let lcd = Host::powered(Config { geometry: Geometry::new(8, 1).unwrap(), ..BUS8 });
    lcd.commands(&[0x34, 0x0E, 0x50]);
    let glyph: Vec<u8> = (1..=11).collect();
    lcd.write(&glyph);
    lcd.commands(&[0x80]);
    lcd.write([0x02, 0x0B, 0xE7]);
    lcd.commands(&[0x10]);
    let glass = lcd.glass();
    assert_eq!(glass.lit_dots(0, 0).unwrap(), glyph);
    assert_eq!(glass.lit_dots(0, 1).unwrap(), glyph);
    assert_eq!(glass.lit_dots(0, 2).unwrap()[8..], [0x01, 0x0E, 0x1F]);

    let two_lines = Host::powered(BUS8);
    two_lines.commands(&[0x3C]);
    assert!(!two_lines.glass().tall_font);
}

#[test]
fn blink_fills_the_cell_every_other_409_ms_at_250_khz() {
    let oscillator = Oscillator::from_khz(250).unwrap();
    let lcd = Host::new(Config { oscillator, start: Start::EightBit, ..BUS8 });
    lcd.commands(&[0x01, 0x0F]);
    lcd.advance_ns(409_599_999 - lcd.now_ns());
    assert_eq!(lcd.glass().lit_dots(0, 0).unwrap(), [0, 0, 0, 0, 0, 0, 0, 0x1F]);
    lcd.advance_ns(1);
    assert_eq!(lcd.glass().lit_dots(0, 0).unwrap(), [0x1F; 8]);
    assert_eq!(lcd.glass().lit_dots(0, 1).unwrap(), [0; 8]);
    lcd.advance_us(409_600);
    assert!(!lcd.glass().blink_filled);
}

#[test]
fn picture_shows_glyph_dots_other_codes_and_the_cursor() {
    let lcd = Host::ready(Config { geometry: Geometry::new(8, 2).unwrap(), ..BUS4 });
    lcd.commands(&[0x48]);
    lcd.write(ARROW);
    lcd.commands(&[0x80, 0x0E]);
    lcd.write(b"\x01 21\xDFC");
    lcd.set(Line::Backlight, false);
    lcd.assert_rows(&["# 21?C", ""]);
    let picture = "\
┌────────┐
│₁ 21?C  │
│        │
└────────┘
backlight off
underline cursor at row 0, column 6
? at row 0, column 4: DF
₁ first at row 0, column 0:
  ..#..
  .###.
  #.#.#
  ..#..
  ..#..
  ..#..
  ..#..
  .....";
    assert_eq!(lcd.glass().to_string(), picture);
}
