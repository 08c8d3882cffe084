//! The eleven instructions, on both bus widths.

use crate::host::*;
use lcdc_emulator::*;

fn both_widths() -> [Host; 2] {
    [BUS4, BUS8].map(Host::ready)
}

#[test]
fn power_on_leaves_the_reset_state_and_unknown_cgram() {
    let lcd = Host::powered(BUS8);
    assert_eq!(lcd.state(), Registers { eight_bit: true, increment: true, ..Registers::default() });
    assert_eq!(lcd.ddram(Controller::First), Some([b' '; 128]));
    assert_eq!(lcd.registers(Controller::Second), None);
    let cgram = |seed| Emulator::new(Config { seed, ..BUS8 }).cgram(Controller::First);
    assert_eq!(cgram(1), cgram(1));
    assert_ne!(cgram(1), cgram(2));
}

#[test]
fn clear_resets_address_shift_and_direction_but_not_cgram_or_the_shift_mode() {
    for lcd in both_widths() {
        lcd.write("text");
        lcd.commands(&[0x18, 0x05, 0x48]);
        let cgram = lcd.cgram(Controller::First);
        lcd.commands(&[0x01]);
        lcd.assert_rows(&["", ""]);
        let state = lcd.state();
        assert_eq!((state.address, state.in_cgram, state.shift), (0, false, 0));
        assert!(state.increment && state.shift_on_write);
        assert_eq!(lcd.cgram(Controller::First), cgram);
    }
}

#[test]
fn return_home_cancels_the_shift_and_keeps_the_text() {
    for (lcd, home) in both_widths().iter().zip([0x02, 0x03]) {
        lcd.write("text");
        lcd.commands(&[0x18, home]);
        lcd.write("n");
        lcd.assert_rows(&["next", ""]);
    }
}

#[test]
fn entry_mode_sets_direction_and_shift() {
    let modes = [(0x04, "   cba"), (0x05, "      cba"), (0x06, "     abc"), (0x07, "  abc")];
    for (mode, row) in modes {
        for lcd in both_widths() {
            lcd.commands(&[0x85, mode]);
            lcd.write("abc");
            lcd.assert_rows(&[row, ""]);
        }
    }
}

#[test]
fn cgram_writes_and_reads_never_shift_the_display() {
    for lcd in both_widths() {
        lcd.commands(&[0x07, 0x40]);
        lcd.write([1]);
        lcd.commands(&[0x80]);
        lcd.read();
        assert_eq!((lcd.state().shift, lcd.state().address), (0, 1));
    }
}

#[test]
fn display_off_hides_text_and_cursor_but_keeps_them() {
    for lcd in both_widths() {
        lcd.write("kept");
        lcd.commands(&[0x0B]);
        lcd.assert_rows(&["", ""]);
        assert_eq!((lcd.glass().display_on, lcd.cursor_at()), (false, None));
        lcd.commands(&[0x0E]);
        lcd.assert_rows(&["kept", ""]);
        assert_eq!((lcd.glass().display_on, lcd.cursor_at()), (true, Some((0, 4))));
    }
}

#[test]
fn display_shift_rotates_each_line_and_carries_the_cursor() {
    for lcd in both_widths() {
        lcd.commands(&[0x0E, 0xA7]);
        lcd.write("ab");
        lcd.commands(&[0x1C]);
        lcd.assert_rows(&["a", " b"]);
        assert_eq!((lcd.status(), lcd.cursor_at()), (0x41, Some((1, 2))));
        lcd.commands(&[0x18; 41]);
        lcd.assert_rows(&["", "b"]);
    }
}

#[test]
fn one_line_rotates_through_eighty_cells() {
    let lcd = Host::powered(Config { geometry: Geometry::new(8, 1).unwrap(), ..BUS8 });
    lcd.commands(&[0x30, 0x0C, 0xCF]);
    lcd.write("ab");
    lcd.commands(&[0x1C]);
    lcd.assert_rows(&["ab"]);
}

#[test]
fn address_counter_wraps_both_ways() {
    let wraps = [(0x30, 0x80, 0x4F, 0x00), (0x30, 0x80, 0x27, 0x28), (0x38, 0x80, 0x27, 0x40)];
    let more = [(0x38, 0x80, 0x67, 0x00), (0x38, 0x40, 0x3F, 0x00)];
    for (function, set, last, first) in wraps.into_iter().chain(more) {
        let lcd = Host::powered(BUS8);
        lcd.commands(&[function, set | last]);
        lcd.write("x");
        assert_eq!(lcd.status(), first);
        lcd.commands(&[0x10]);
        assert_eq!(lcd.status(), last);
        lcd.commands(&[0x14, 0x04]);
        lcd.write("x");
        assert_eq!((lcd.status(), lcd.faults()), (last, vec![]));
    }
}

#[test]
fn using_an_invalid_address_is_a_fault() {
    for address in [0x28, 0x3F, 0x68, 0x7F] {
        let lcd = Host::ready(BUS4);
        lcd.commands(&[0x80 | address]);
        assert_eq!(lcd.faults(), []);
        lcd.write("x");
        lcd.commands(&[0x80 | address]);
        lcd.read();
        assert_eq!(lcd.fault_kinds(), [FaultKind::InvalidAddress(address); 2]);
    }
}

#[test]
fn both_memories_read_back_all_eight_bits() {
    for lcd in both_widths() {
        for set_address in [0xC3, 0x7E] {
            lcd.commands(&[set_address]);
            lcd.write([0xA5, 0x3C, 0xFF]);
            lcd.commands(&[set_address]);
            assert_eq!([lcd.read(), lcd.read(), lcd.read()], [0xA5, 0x3C, 0xFF]);
        }
        assert_eq!(lcd.faults(), []);
    }
}

#[test]
fn first_read_after_a_write_is_stale_unless_the_cursor_is_shifted() {
    for lcd in both_widths() {
        lcd.write("abcdef");
        lcd.commands(&[0x80]);
        lcd.write("X");
        assert_eq!([lcd.read(), lcd.read()], *b"Xc");
        lcd.write("Y");
        lcd.commands(&[0x14]);
        assert_eq!(lcd.read(), b'f');
    }
}

#[test]
fn status_shows_busy_and_the_address_lags_it_by_tadd() {
    let lcd = Host::ready(BUS8);
    lcd.send(true, b'x');
    // At 190 kHz the flag clears after 52.6 µs and the address moves after 60.5 µs.
    lcd.advance_us(47);
    assert_eq!([(); 5].map(|()| lcd.status()), [0x80, 0x00, 0x00, 0x00, 0x01]);
    assert_eq!(lcd.faults(), []);
}

#[test]
fn lines_and_font_are_frozen_until_the_width_changes() {
    let lcd = Host::ready(BUS8);
    lcd.commands(&[0x34]);
    assert!(lcd.state().two_lines && !lcd.state().tall_font);
    lcd.commands(&[0x20]);
    lcd.nibbles(&[3, 8]);
    lcd.commands(&[0x34]);
    assert!(!lcd.state().two_lines && lcd.state().tall_font);

    let lcd = Host::ready(Config { function_set: FunctionSetRule::AlwaysAccepted, ..BUS8 });
    lcd.commands(&[0x34]);
    assert!(!lcd.state().two_lines && lcd.state().tall_font);
}
