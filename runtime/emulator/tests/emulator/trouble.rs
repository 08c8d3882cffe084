//! Fault injection.

use crate::backpacks::PCF8574;
use crate::host::*;
use Controller::{First, Second};
use embedded_hal::i2c::{ErrorKind, I2c};
use embedded_hal::spi::SpiDevice;
use lcdc_emulator::*;

#[test]
fn extra_or_lost_pulse_swaps_nibbles_until_a_resync() {
    for (disturbance, row) in
        [(Disturbance::ExtraPulse(First), "4DUf"), (Disturbance::LostPulse(First), "4Uf")]
    {
        let mut lcd = Host::ready(BUS4);
        lcd.write("4");
        lcd.disturb(disturbance);
        for nibble in [4, 5, 5, 6, 6, 7] {
            lcd.pulse(true, nibble << 4);
            lcd.wait();
        }
        assert_eq!(lcd.trimmed_rows(), [row, ""]);
        assert!(lcd.state().pending_nibble.is_some());
        lcd.initialise();
        lcd.write("ok");
        lcd.assert_rows(&["ok", ""]);
    }
}

#[test]
fn flipped_bit_spoils_one_pulse() {
    let lcd = Host::ready(BUS8);
    lcd.disturb_after(1, Disturbance::FlippedBit(First, Line::D5));
    lcd.disturb_after(3, Disturbance::FlippedBit(First, Line::Rs));
    lcd.write(b"abc\xC0d");
    lcd.assert_rows(&["aBc", "d"]);
}

#[test]
fn stray_instruction_strikes_one_controller_even_in_mid_byte() {
    let lcd = Host::ready(Config { wiring: Wiring::Parallel4, ..M4024 });
    lcd.nibbles(&[8]);
    lcd.disturb(Disturbance::StrayInstruction(First, 0x1C));
    assert_eq!((lcd.state().shift, lcd.state().pending_nibble), (39, Some(8)));
    assert_eq!(lcd.registers(Second).unwrap().shift, 0);
}

#[test]
fn brown_out_resets_the_controller_and_scrambles_cgram() {
    let lcd = Host::ready(PCF8574);
    lcd.write("text");
    let cgram = lcd.cgram(First);
    lcd.disturb(Disturbance::BrownOut);
    assert_eq!(lcd.state(), Host::new(PCF8574).state());
    assert_ne!(lcd.cgram(First), cgram);
    lcd.nibbles(&[3]);
    assert!(matches!(lcd.fault_kinds()[..], [FaultKind::BeforePowerOn { .. }]));
}

#[test]
fn processor_reset_at_any_step_is_recoverable_without_a_fault() {
    for wiring in [Wiring::Parallel4, Wiring::HC595] {
        let mut left_half_a_byte = false;
        for steps in 0..12 {
            let mut lcd = Host::ready(Config { wiring, ..BUS4 });
            lcd.cut_after(steps);
            lcd.write("abcdef");
            assert!(lcd.is_cut() && lcd.trimmed_rows()[0].len() < 3);
            left_half_a_byte |= lcd.state().pending_nibble.is_some();
            assert_eq!(lcd.faults(), []);
            lcd.reconnect();
            if wiring == Wiring::HC595 {
                // The register may still hold E high, which no driver can know.
                lcd.spi().write(&[0x80]).unwrap();
                lcd.wait();
                lcd.take_faults();
            }
            lcd.initialise();
            lcd.write("ok");
            lcd.assert_rows(&["ok", ""]);
        }
        assert!(left_half_a_byte);
    }
}

#[test]
fn i2c_error_ends_one_transaction_part_way() {
    let lcd = Host::ready(PCF8574);
    lcd.take_log();
    lcd.fail_i2c_after(4, ErrorKind::ArbitrationLoss);
    let start_ns = lcd.now_ns();
    let result = lcd.i2c().write(0x27, &[0x09, 0x4D, 0x49, 0x1D, 0x19]);
    assert_eq!(result, Err(ErrorKind::ArbitrationLoss));
    assert_eq!(lcd.take_log(), [Event::I2c { start_ns, bytes: vec![0x4E, 0x09, 0x4D, 0x49] }]);
    lcd.i2c().write(0x27, &[0x1D, 0x19]).unwrap();
    lcd.assert_rows(&["A", ""]);
}

#[test]
fn unplugged_module_is_dark_and_silent_and_comes_back_reset() {
    for config in [BUS4, PCF8574] {
        let mut lcd = Host::ready(config);
        lcd.write("text");
        lcd.unplug();
        lcd.assert_rows(&["", ""]);
        assert!(!lcd.glass().backlight);
        if config == BUS4 {
            assert_eq!(lcd.status(), 0xFF);
        } else {
            assert!(lcd.i2c().write(0x27, &[0]).is_err());
        }
        lcd.replug();
        assert_eq!(lcd.state(), Host::new(config).state());
        lcd.advance_us(50_000);
        lcd.initialise();
        lcd.write("ok");
        lcd.assert_rows(&["ok", ""]);
    }
}

#[test]
fn arbitrary_traffic_keeps_every_chip_in_a_possible_state() {
    use Chip::*;
    let mut rng = fastrand::Rng::with_seed(1);
    let native = Wiring::NativeI2c { address: 0x27 };
    let mcp = Wiring::Mcp23008 { address: 0x27, map: PinMap { rs: 200, ..PinMap::MJKDZ } };
    for chip in [Hd44780U, Ks0070B, M4024, St7066U, Ws0010, Aip31068, St7032, Us2066] {
        for wiring in [Wiring::Parallel8, Wiring::PCF8574, mcp, native] {
            let geometry = Geometry::new(rng.u8(1..=40), 4).unwrap();
            let lcd = Host::powered(Config { chip, ..Config::new(geometry, wiring) });
            for _ in 0..500 {
                let controller = rng.choice([First, Second]).unwrap();
                lcd.disturb(Disturbance::StrayInstruction(controller, rng.u8(..)));
                lcd.advance_us(rng.u64(..3000));
                if wiring == Wiring::Parallel8 {
                    let line = rng.choice([Line::Rs, Line::Rw, Line::E, Line::E2]).unwrap();
                    lcd.set(line, rng.bool());
                    lcd.put(rng.u8(..));
                    lcd.sample();
                } else {
                    let bytes = [rng.u8(..) >> rng.u8(..8), rng.u8(..), rng.u8(..)];
                    let answered = lcd.i2c().write_read(0x27, &bytes, &mut [0]).is_ok();
                    assert_eq!(answered, wiring != native || chip == Us2066);
                }
                let state = lcd.state();
                assert!(state.address < if state.in_cgram { 0x40 } else { 0x80 });
                assert!(!(state.eight_bit && state.pending_nibble.is_some()));
                assert_eq!(lcd.glass().cells.len(), 4);
            }
        }
    }
}
