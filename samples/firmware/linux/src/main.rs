//! The oven on a backpack at `/dev/i2c-1`. Type key names, such as `down select`, to press them.

use std::error::Error;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{io, thread};

use lcdc_runtime::bus::Pcf8574;
use lcdc_runtime::{Key, Lcd};
use linux_embedded_hal::{Delay, I2cdev};

mod oven {
    lcdc_runtime::include_ui!("reference");
}

fn main() -> Result<(), Box<dyn Error>> {
    let (sender, keys) = mpsc::channel();
    thread::spawn(move || {
        io::stdin().lines().map_while(Result::ok).try_for_each(|line| {
            line.split_whitespace().filter_map(Key::named).try_for_each(|key| sender.send(key))
        })
    });

    let mut ui = oven::Ui::new();
    let mut lcd = Lcd::new(Pcf8574::new(I2cdev::new("/dev/i2c-1")?, 0x27));
    let start = Instant::now();
    loop {
        while let Some(event) = ui.next_event() {
            println!("{event:?}");
        }
        // Setters belong here: earlier, they could overwrite a change that has not been taken.
        // The cast wraps, as the count should.
        let status = lcd.flush(&mut ui, start.elapsed().as_micros() as u32, &mut Delay)?;
        let sleep = status.wait_us.map_or(Duration::MAX, |us| Duration::from_micros(us.into()));
        match keys.recv_timeout(sleep) {
            Ok(key) => ui.press(key),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }
    }
}
