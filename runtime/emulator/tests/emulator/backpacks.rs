//! The PCF8574, MCP23008 and 74HC595.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use crate::host::*;
use embedded_hal::i2c::{ErrorKind, I2c, NoAcknowledgeSource, Operation};
use embedded_hal::spi::SpiDevice;
use lcdc_emulator::*;

pub const PCF8574: Config = Config { wiring: Wiring::PCF8574, ..BUS4 };
const MCP23008: Config = Config { wiring: Wiring::MCP23008, ..BUS4 };
const HC595: Config = Config { wiring: Wiring::HC595, ..BUS4 };

fn ready_mcp23008(config: Config) -> Host {
    let mut lcd = Host::powered(config);
    lcd.i2c().write(0x20, &[0x00, 0x00]).unwrap();
    lcd.initialise();
    lcd
}

#[test]
fn any_pin_map_carries_text_and_backlight() {
    for map in [PinMap::COMMON, PinMap::MJKDZ, PinMap::ADAFRUIT_I2C, PinMap::ADAFRUIT_SPI] {
        for lcd in [
            Host::ready(Config { wiring: Wiring::Pcf8574 { address: 0x3F, map }, ..BUS4 }),
            Host::ready(Config { wiring: Wiring::Hc595 { map }, ..BUS4 }),
            ready_mcp23008(Config { wiring: Wiring::Mcp23008 { address: 0x20, map }, ..BUS4 }),
        ] {
            lcd.write("Hello");
            lcd.assert_rows(&["Hello", ""]);
            assert!(lcd.glass().backlight);
        }
    }
}

#[test]
fn backlight_follows_its_bit_and_polarity() {
    let always = PinMap { backlight: None, ..PinMap::COMMON };
    for (map, lit) in [(PinMap::COMMON, false), (PinMap::MJKDZ, true), (always, true)] {
        let lcd = Host::new(Config { wiring: Wiring::Pcf8574 { address: 0x27, map }, ..BUS4 });
        lcd.i2c().write(0x27, &[0x00]).unwrap();
        assert_eq!(lcd.glass().backlight, lit);
    }
}

#[test]
fn second_enable_can_take_the_place_of_rw() {
    let map = PinMap { rw: None, e2: Some(1), ..PinMap::COMMON };
    let mut lcd = Host::ready(Config { wiring: Wiring::Pcf8574 { address: 0x27, map }, ..M4024 });
    lcd.enable = Line::E2;
    lcd.write("low");
    lcd.assert_rows(&["", "", "low", ""]);
}

#[test]
fn transaction_is_logged_before_what_it_caused() {
    let lcd = Host::ready(PCF8574);
    lcd.take_log();
    lcd.take_traffic();
    lcd.advance_us(1_000_000 - u64::from(lcd.now_us()));
    let (command, data) = ([0x08, 0x8C, 0x88, 0x0C, 0x08], [0x09, 0x2D, 0x29, 0x0D, 0x09]);
    lcd.i2c()
        .transaction(0x27, &mut [Operation::Write(&command), Operation::Write(&data)])
        .unwrap();
    let lines: Vec<_> = lcd.take_log().iter().map(Event::to_string).collect();
    let transaction = "1000000.0 i2c 4E 08 8C 88 0C 08 09 2D 29 0D 09";
    assert_eq!(lines, [transaction, "1000540.0 1 C 80", "1000990.0 1 D 20"]);
    let traffic = Traffic { commands: 1, data: 1, reads: 0, transactions: 1, bus_bytes: 11 };
    assert_eq!((lcd.take_traffic(), lcd.faults()), (traffic, vec![]));
}

#[test]
fn pcf8574_starts_high_so_its_first_write_ends_a_pulse() {
    let lcd = Host::new(Config { start: Start::FourBit, ..PCF8574 });
    let mut port = [0];
    lcd.i2c().read(0x27, &mut port).unwrap();
    assert_eq!(port[0] & 0x0F, 0x0F);
    lcd.i2c().write(0x27, &[0x08]).unwrap();
    assert!(lcd.state().pending_nibble.is_some());
    assert_eq!(lcd.faults(), []);
}

#[test]
fn rs_may_not_change_as_e_rises_nor_data_as_it_falls() {
    let lcd = Host::ready(PCF8574);
    lcd.i2c().write(0x27, &[0x4D, 0x49, 0x1D, 0x09]).unwrap();
    let zero = |interval, required_ns| FaultKind::TooShort { interval, actual_ns: 0, required_ns };
    assert_eq!(lcd.fault_kinds(), [zero(Interval::ControlSetup, 60), zero(Interval::DataHold, 10)]);
    lcd.assert_rows(&["A", ""]);
}

#[test]
fn streaming_at_400_khz_needs_idle_bytes() {
    for (i2c_khz, idle, row) in [(100, 0, "AA"), (400, 0, "A"), (400, 2, "AA")] {
        let lcd = Host::ready(Config { i2c_khz, ..PCF8574 });
        let letter = [0x4D, 0x49, 0x1D, 0x19];
        lcd.i2c()
            .write(0x27, &[&[0x09][..], &letter, &vec![0x19; idle], &letter].concat())
            .unwrap();
        assert_eq!(lcd.trimmed_rows(), [row, ""]);
        assert_eq!(lcd.faults().len(), 2 - row.len());
    }
}

#[test]
fn status_can_be_read_through_either_i2c_expander() {
    let pcf = Host::ready(PCF8574);
    let wiring = Wiring::Mcp23008 { address: 0x20, map: PinMap::COMMON };
    let mcp = ready_mcp23008(Config { wiring, ..BUS4 });
    pcf.commands(&[0xC5]);
    mcp.commands(&[0xC5]);
    mcp.i2c().write(0x20, &[0x00, 0xF0]).unwrap();
    for expected in [0x4E, 0x5E] {
        let mut ports = [[0], [0]];
        pcf.i2c().write_read(0x27, &[0xFA, 0xFE], &mut ports[0]).unwrap();
        mcp.i2c().write(0x20, &[0x09, 0x0A, 0x0E]).unwrap();
        mcp.i2c().write_read(0x20, &[0x09], &mut ports[1]).unwrap();
        assert_eq!(ports, [[expected]; 2]);
    }
    assert_eq!([pcf.faults(), mcp.faults()], [[], []]);
}

#[test]
fn only_the_configured_address_answers() {
    let no_answer = Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
    assert_eq!(Host::new(PCF8574).i2c().write(0x3F, &[0]), no_answer);
    assert_eq!(Host::new(BUS4).i2c().write(0x27, &[0]), no_answer);
}

#[test]
fn mcp23008_drives_nothing_until_its_pins_are_outputs() {
    assert_eq!(Host::ready(MCP23008).take_traffic().commands, 0);
}

#[test]
fn mcp23008_pointer_advances_and_wraps_unless_seqop_is_set() {
    let stream = [0x09, 0x82, 0xA6, 0xA2, 0x8E, 0x8A];
    let lcd = ready_mcp23008(MCP23008);
    lcd.i2c().write(0x20, &[0x05, 0x20]).unwrap();
    lcd.i2c().write(0x20, &stream).unwrap();
    lcd.assert_rows(&["A", ""]);

    let lcd = ready_mcp23008(MCP23008);
    lcd.i2c().write(0x20, &stream).unwrap();
    let mut registers = [0; 4];
    lcd.i2c().write_read(0x20, &[0x0A], &mut registers).unwrap();
    assert_eq!(registers, stream[2..]);
}

#[test]
fn hc595_latches_only_the_last_byte_of_a_transaction() {
    let lcd = Host::ready(HC595);
    lcd.take_log();
    let start_ns = lcd.now_ns();
    lcd.spi().write(&[0x80, 0x84, 0x00]).unwrap();
    assert_eq!((lcd.state().pending_nibble, lcd.glass().backlight), (None, false));
    assert_eq!(lcd.take_log(), [Event::Spi { start_ns, bytes: vec![0x80, 0x84, 0x00] }]);
    assert_eq!(lcd.now_ns() - start_ns, 24_000);
}

#[test]
fn async_parts_finish_at_their_first_poll() {
    use embedded_hal_async as hal;
    let (pcf, shift) = (Host::ready(PCF8574), Host::ready(HC595));
    let start_ns = pcf.now_ns();
    let work = pin!(async {
        hal::delay::DelayNs::delay_us(&mut pcf.delay(), 50).await;
        hal::i2c::I2c::write(&mut pcf.i2c(), 0x27, &[0x09, 0x4D, 0x49, 0x1D, 0x19]).await.unwrap();
        for port in [0x82, 0x96, 0x92, 0xC6, 0xC2] {
            hal::spi::SpiDevice::write(&mut shift.spi(), &[port]).await.unwrap();
        }
    });
    assert_eq!(work.poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(()));
    assert_eq!(pcf.now_ns() - start_ns, 590_000);
    pcf.assert_rows(&["A", ""]);
    shift.assert_rows(&["A", ""]);
}
