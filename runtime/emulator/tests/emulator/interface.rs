//! Nibble phase, start states and the log.

use std::cell::RefCell;
use std::rc::Rc;

use crate::host::*;
use lcdc_emulator::*;

#[test]
fn hitachi_sequence_works_from_every_state_under_every_option() {
    let rules = [FunctionSetRule::FrozenUnlessWidthChanges, FunctionSetRule::AlwaysAccepted];
    for start in Start::all() {
        for low_data_pins in [LowDataPins::Open, LowDataPins::Grounded] {
            for rs_change in [RsChange::KeepsPhase, RsChange::RestartsByte] {
                for function_set in rules {
                    let lcd = Host::ready(Config {
                        start,
                        low_data_pins,
                        rs_change,
                        function_set,
                        ..BUS4
                    });
                    lcd.commands(&[0xC0]);
                    lcd.write("ok");
                    lcd.assert_rows(&["", "ok"]);
                }
            }
        }
    }
}

#[test]
fn two_resync_nibbles_fail_from_all_pending_nibbles_but_one() {
    let recovers = |&nibble: &u8| {
        let lcd = Host::new(Config { start: Start::PendingNibble(nibble), ..BUS4 });
        lcd.nibbles(&[3, 3, 2, 2, 8]);
        !lcd.state().eight_bit && lcd.state().pending_nibble.is_none()
    };
    assert_eq!((0..16).filter(recovers).collect::<Vec<_>>(), [3]);
}

#[test]
fn warm_start_shows_old_text_or_is_busy_clearing() {
    let lcd = Host::new(Config { start: Start::FourBit, ..BUS4 });
    assert!(lcd.rows().concat().bytes().all(|code| code.is_ascii_lowercase()));
    assert_eq!(lcd.status() & 0x80, 0);
    for config in [
        Config { start: Start::ClearingFourBit, ..BUS4 },
        Config { start: Start::ClearingEightBit, ..BUS8 },
    ] {
        let lcd = Host::new(config);
        lcd.advance_us(2150);
        assert_eq!(lcd.status(), 0x80);
        lcd.advance_us(10);
        assert_eq!(lcd.status(), 0x00);
    }
}

#[test]
fn unconnected_data_pins_complete_an_eight_bit_instruction() {
    for (low_data_pins, two_lines) in [(LowDataPins::Open, true), (LowDataPins::Grounded, false)] {
        let lcd = Host::powered(Config { low_data_pins, ..BUS4 });
        lcd.nibbles(&[3]);
        assert_eq!(lcd.state().two_lines, two_lines);
    }
}

#[test]
fn rs_change_in_mid_byte_follows_the_option() {
    for (rs_change, row) in [(RsChange::KeepsPhase, "5"), (RsChange::RestartsByte, "Z")] {
        let lcd = Host::ready(Config { rs_change, ..BUS4 });
        lcd.nibbles(&[3]);
        lcd.write("Z");
        assert_eq!(lcd.trimmed_rows(), [row, ""]);
    }
}

#[test]
fn half_a_status_read_slips_the_phase() {
    let lcd = Host::ready(BUS4);
    lcd.commands(&[0xC0]);
    assert_eq!(lcd.read_pulse(false), 0x40);
    assert_eq!(lcd.state().pending_nibble, Some(4));
}

#[test]
fn log_and_traffic_hold_each_whole_byte() {
    let lcd = Host::new(Config { start: Start::FourBit, ..BUS4 });
    lcd.commands(&[0xC1]);
    lcd.write("A");
    lcd.status();
    lcd.read();
    let lines: Vec<_> = lcd.take_log().iter().map(Event::to_string).collect();
    assert_eq!(lines, ["5.0 1 C C1", "7011.0 1 D 41", "14017.0 1 S 42", "14023.0 1 R 41"]);
    assert_eq!(lcd.take_log(), []);
    assert_eq!(
        lcd.take_traffic(),
        Traffic { commands: 1, data: 1, reads: 2, ..Traffic::default() }
    );
    assert_eq!(Host::ready(Config { log: false, ..BUS4 }).take_log(), []);
}

#[test]
fn watcher_sees_the_glass_after_every_instruction() {
    let lcd = Host::ready(BUS4);
    let seen = Rc::new(RefCell::new(Vec::new()));
    let frames = seen.clone();
    lcd.watch(move |transfer, glass| {
        frames.borrow_mut().push(format!("{:02X} {}", transfer.byte, &glass.rows()[0][..2]));
    });
    lcd.write("ab");
    lcd.commands(&[0x01]);
    lcd.unwatch();
    lcd.write("c");
    assert_eq!(*seen.borrow(), ["61 a ", "62 ab", "01   "]);
}

#[test]
fn pin_that_is_not_wired_is_a_fault() {
    for (wiring, line) in [(Wiring::Parallel4, Line::D3), (Wiring::PCF8574, Line::E)] {
        let lcd = Host::powered(Config { wiring, ..BUS4 });
        lcd.set(line, false);
        assert_eq!(lcd.fault_kinds(), [FaultKind::NotWired(line)]);
    }
}
