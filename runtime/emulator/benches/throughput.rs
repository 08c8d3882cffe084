//! Prints how many data writes the emulator takes per second of host time.

use std::error::Error;
use std::time::Instant;

use embedded_hal::{digital::OutputPin, i2c::I2c};
use lcdc_emulator::{Config, Emulator, Geometry, Line, Start, Wiring};

const WRITES: u32 = 500_000;

fn main() -> Result<(), Box<dyn Error>> {
    let lcd = module(Wiring::Parallel4);
    let (mut enable, mut data) = (lcd.pin(Line::E), lcd.data4());
    measure("4-bit pins", &lcd, |byte| {
        for nibble in [byte >> 4, byte] {
            for (bit, pin) in data.iter_mut().enumerate() {
                pin.set_state((nibble >> bit & 1 != 0).into())?;
            }
            enable.set_high()?;
            lcd.advance_us(1);
            enable.set_low()?;
            lcd.advance_us(60);
        }
        Ok(())
    })?;

    let lcd = module(Wiring::PCF8574);
    let mut i2c = lcd.i2c();
    let mut send = |ports: &[u8]| Ok(i2c.write(0x27, ports).map_err(|error| error.to_string())?);
    // This ends the expander's power-on pulse, and completes the byte that it began.
    send(&[0xFB, 0xFF, 0xFB, 0x09])?;
    measure("PCF8574", &lcd, |byte| {
        let (high, low) = (byte & 0xF0, byte << 4);
        send(&[high | 0x0D, high | 0x09, low | 0x0D, low | 0x09])
    })
}

fn module(wiring: Wiring) -> Emulator {
    let config = Config::new(Geometry::LCD_20X4, wiring);
    Emulator::new(Config { start: Start::FourBit, log: false, ..config })
}

fn measure(
    bus: &str,
    lcd: &Emulator,
    mut write: impl FnMut(u8) -> Result<(), Box<dyn Error>>,
) -> Result<(), Box<dyn Error>> {
    let start = Instant::now();
    (0..WRITES).try_for_each(|count| write(count as u8))?;
    let rate = lcd.take_traffic().data as f64 / start.elapsed().as_secs_f64();
    println!("{bus}: {rate:.0} writes/s");
    lcd.faults().first().map_or(Ok(()), |&fault| Err(fault.into()))
}
