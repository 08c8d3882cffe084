//! The oven under embassy: one task owns the interface and the display, and sleeps between keys.

#![no_std]
#![no_main]

use embassy_executor::Spawner;
use embassy_nrf::gpio::{Input, Level, Output, OutputDrive, Pull};
use embassy_nrf::twim::{self, Twim};
use embassy_nrf::{bind_interrupts, peripherals};
use embassy_sync::blocking_mutex::raw::CriticalSectionRawMutex;
use embassy_sync::channel::Channel;
use embassy_time::{Delay, Duration, Instant, Timer, with_timeout};
use lcdc_runtime::bus::Pcf8574;
use lcdc_runtime::input::Button;
use lcdc_runtime::{Key, Lcd, Press, Timing};
use panic_halt as _;

mod oven {
    lcdc_runtime::include_ui!("reference");
}

bind_interrupts!(struct Interrupts {
    TWISPI0 => twim::InterruptHandler<peripherals::TWISPI0>;
});

const RETRY_US: u32 = 100_000;

static PRESSES: Channel<CriticalSectionRawMutex, Press, 8> = Channel::new();

#[embassy_executor::main]
async fn main(spawner: Spawner) {
    let chip = embassy_nrf::init(Default::default());
    spawner.must_spawn(watch(Input::new(chip.P0_11, Pull::Up), Button::with_repeat(Key::Up)));
    spawner.must_spawn(watch(Input::new(chip.P0_12, Pull::Up), Button::with_repeat(Key::Down)));
    spawner.must_spawn(watch(Input::new(chip.P0_24, Pull::Up), Button::new(Key::Select)));
    spawner.must_spawn(watch(Input::new(chip.P0_25, Pull::Up), Button::new(Key::Back)));
    let mut fan = Output::new(chip.P0_13, Level::Low, OutputDrive::Standard);

    let (sda, scl) = (chip.P0_26, chip.P0_27);
    let i2c = Twim::new(chip.TWISPI0, Interrupts, sda, scl, twim::Config::default(), &mut []);
    let mut ui = oven::Ui::new();
    let mut lcd = Lcd::new(Pcf8574::new(i2c, 0x27));
    // The clock ticks at 32,768 Hz.
    lcd.set_timing(Timing { clock_step_us: 31, ..Timing::DEFAULT });
    loop {
        while let Some(event) = ui.next_event() {
            if let oven::Event::FanChanged(on) = event {
                fan.set_level(on.into());
                lcd.repair();
            }
        }
        // Setters belong here: earlier, they could overwrite a change that has not been taken.
        let status = lcd.flush_async(&mut ui, micros(), &mut Delay).await;
        let wait_us = status.map_or(Some(RETRY_US), |status| status.wait_us);
        let sleep = Duration::from_micros(wait_us.unwrap_or(u32::MAX).into());
        if let Ok(press) = with_timeout(sleep, PRESSES.receive()).await {
            ui.press(press);
        }
    }
}

#[embassy_executor::task(pool_size = 4)]
async fn watch(mut pin: Input<'static>, mut button: Button) {
    loop {
        let is_closed = pin.is_low();
        if let Some(press) = button.update(is_closed, micros()) {
            PRESSES.send(press).await;
        }
        match button.wait_us(micros()) {
            Some(wait_us) => Timer::after_micros(wait_us.into()).await,
            None if is_closed => pin.wait_for_high().await,
            None => pin.wait_for_low().await,
        }
    }
}

/// The cast wraps, as the count should.
fn micros() -> u32 {
    Instant::now().as_micros() as u32
}
