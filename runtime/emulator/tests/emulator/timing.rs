//! Every time is met at its datasheet value and broken one nanosecond under it.

use crate::host::*;
use Interval::*;
use embedded_hal::digital::InputPin;
use lcdc_emulator::*;

/// Puts two edges `ns` apart, with time to spare around all others.
fn exercise(config: Config, interval: Interval, ns: u64) -> Vec<FaultKind> {
    let lcd = Host::ready(config);
    let step = |line, high, then_ns| {
        lcd.set(line, high);
        lcd.advance_ns(then_ns);
    };
    if matches!(interval, EnableCycle | EnableLow | ReadDelay) {
        lcd.status();
    }
    let low_ns = ns / 2;
    let steps: &[_] = match interval {
        EnableCycle => {
            &[(Line::E, true, ns - low_ns), (Line::E, false, low_ns), (Line::E, true, 0)]
        }
        EnableHigh => &[(Line::E, true, ns), (Line::E, false, 0)],
        EnableLow => &[(Line::E, true, 1000), (Line::E, false, ns), (Line::E, true, 0)],
        ControlSetup => &[(Line::Rs, true, ns), (Line::E, true, 0)],
        ControlHold => &[(Line::E, true, 1000), (Line::E, false, ns), (Line::Rw, true, 0)],
        DataSetup => &[(Line::E, true, 1000), (Line::D7, true, ns), (Line::E, false, 0)],
        DataHold => &[(Line::E, true, 1000), (Line::E, false, ns), (Line::D7, true, 0)],
        ReadDelay => &[(Line::E, true, ns)],
    };
    steps.iter().for_each(|&(line, high, then_ns)| step(line, high, then_ns));
    if interval == ReadDelay {
        lcd.pin(Line::D7).is_high().unwrap();
    }
    lcd.fault_kinds()
}

#[track_caller]
fn assert_minimum(config: Config, interval: Interval, required_ns: u64) {
    assert_eq!(exercise(config, interval, required_ns), []);
    let actual_ns = required_ns - 1;
    let fault = FaultKind::TooShort { interval, actual_ns, required_ns };
    assert_eq!(exercise(config, interval, actual_ns), [fault]);
}

#[test]
fn bus_times_match_the_datasheets() {
    let intervals =
        [EnableCycle, EnableHigh, ControlSetup, ControlHold, DataSetup, DataHold, ReadDelay];
    for (chip, supply, times) in [
        (Chip::Hd44780U, Supply::Volts5, [500, 230, 40, 10, 80, 10, 160]),
        (Chip::Hd44780U, Supply::Volts3, [1000, 450, 60, 20, 195, 10, 360]),
        (Chip::Ks0070B, Supply::Volts5, [500, 230, 40, 10, 80, 10, 120]),
        (Chip::M4024, Supply::Volts5, [1000, 450, 140, 10, 195, 10, 320]),
    ] {
        for (interval, ns) in intervals.into_iter().zip(times) {
            assert_minimum(Config { chip, supply, ..BUS8 }, interval, ns);
        }
    }
    assert_minimum(Config { chip: Chip::Ks0070B, ..BUS8 }, EnableLow, 230);
}

#[test]
fn execution_times_scale_with_the_oscillator() {
    for (chip, khz, rs, byte, busy_ns) in [
        (Chip::Hd44780U, 270, false, 0x01, 1_520_000),
        (Chip::Hd44780U, 190, false, 0x02, 2_160_000),
        (Chip::Hd44780U, 190, false, 0x80, 52_579),
        (Chip::Hd44780U, 350, true, 0x41, 28_543),
        (Chip::St7066U, 270, true, 0x41, 37_000),
        (Chip::Ks0070B, 270, false, 0x80, 39_000),
        (Chip::Ks0070B, 190, true, 0x41, 61_106),
        (Chip::M4024, 250, false, 0x01, 1_640_000),
        (Chip::M4024, 250, true, 0x41, 40_000),
        (Chip::Ws0010, 190, false, 0x01, 6_200_000),
    ] {
        for (early_ns, faults) in
            [(0, vec![]), (1, vec![FaultKind::WriteWhileBusy { early_ns: 1 }])]
        {
            let oscillator = Oscillator::from_khz(khz).unwrap();
            let lcd = Host::ready(Config { chip, oscillator, ..BUS8 });
            lcd.send(rs, byte);
            // The host spends 3 µs between one fall of E and the next.
            lcd.advance_ns(busy_ns - 3000 - early_ns);
            lcd.send(false, 0x80);
            assert_eq!(lcd.fault_kinds(), faults, "{chip:?} {byte:02X}");
        }
    }
    assert_eq!([189, 351].map(Oscillator::from_khz), [None, None]);
}

#[test]
fn write_while_busy_is_lost_or_executed_and_keeps_the_phase() {
    for (busy_write, row) in [(BusyWrite::Lost, "ac"), (BusyWrite::Executed, "abc")] {
        let lcd = Host::ready(Config { busy_write, ..BUS4 });
        lcd.send(true, b'a');
        lcd.pulse(true, b'b');
        lcd.wait();
        lcd.pulse(true, b'b' << 4);
        lcd.wait();
        lcd.write("c");
        assert_eq!(lcd.trimmed_rows(), [row, ""]);
        let messages: Vec<_> = lcd.faults().iter().map(Fault::to_string).collect();
        assert_eq!(
            messages,
            ["at 570047.000 µs on controller 1: write while busy, 49579 ns early"]
        );
    }
}

#[test]
fn data_read_while_busy_is_a_fault() {
    let lcd = Host::ready(BUS8);
    lcd.send(false, 0x80);
    lcd.read();
    assert_eq!(lcd.fault_kinds(), [FaultKind::ReadWhileBusy { early_ns: 49_579 }]);
}

#[test]
fn write_during_the_power_on_wait_is_ignored() {
    for (chip, supply, ms) in [
        (Chip::Hd44780U, Supply::Volts5, 15),
        (Chip::Hd44780U, Supply::Volts3, 40),
        (Chip::Ws0010, Supply::Volts5, 500),
    ] {
        let lcd = Host::new(Config { chip, supply, ..BUS8 });
        lcd.advance_us(ms * 1000 - 5);
        lcd.send(false, 0x0C);
        assert!(!lcd.state().display_on);
        lcd.send(false, 0x0C);
        assert!(lcd.state().display_on);
        assert_eq!(lcd.fault_kinds(), [FaultKind::BeforePowerOn { early_ns: 3000 }]);
    }
}

#[test]
fn rs_may_not_change_while_e_is_high() {
    let lcd = Host::ready(Config { pin_access_ns: 100, ..BUS8 });
    lcd.set(Line::E, true);
    lcd.set(Line::Rs, true);
    assert_eq!(lcd.fault_kinds(), [FaultKind::ControlChangedDuringPulse]);
}

#[test]
fn slow_pins_meet_the_times_without_delays() {
    let lcd = Host::ready(Config { pin_access_ns: 500, ..BUS8 });
    for (line, high) in [(Line::Rs, true), (Line::E, true), (Line::E, false), (Line::Rs, false)] {
        lcd.set(line, high);
    }
    lcd.assert_rows(&["#", ""]);
}

#[test]
fn reading_against_a_low_pin_or_both_controllers_is_a_fault() {
    let lcd = Host::ready(M4024);
    lcd.status();
    lcd.set(Line::E, true);
    lcd.set(Line::E2, true);
    assert_eq!(lcd.fault_kinds(), [FaultKind::BothControllersRead]);

    let lcd = Host::ready(BUS4);
    lcd.status();
    lcd.set(Line::D5, false);
    lcd.set(Line::E, true);
    assert_eq!(lcd.fault_kinds(), [FaultKind::BusContention]);
}
