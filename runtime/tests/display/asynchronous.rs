//! Async use sends what blocking use does.

use crate::rig::{NATIVE, PCF8574, Rig, Wire};
use crate::scripted::{Frame, Scripted, Shape};
use embedded_hal::i2c::{ErrorKind, ErrorType, Operation};
use fastrand::Rng;
use lcdc_emulator::{Emulator, I2cBus, Line};
use lcdc_runtime::Lcd;
use lcdc_runtime::bus::{AsyncBus, Hc595, Mcp23008, NativeI2c, Parallel, Pcf8574, Speed};
use std::task::{Context, Poll, Waker};

fn poll_once<F: Future>(future: F) -> Poll<F::Output> {
    std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

fn compare<B: AsyncBus>(wire: Wire, bus: impl FnOnce(&Emulator) -> B) {
    let shape = wire.fit(Shape::new(16, 2).panning()).unwrap();
    let mut blocking = Rig::<true>::with_config(shape, wire, wire.config(shape));
    let emulator = Emulator::new(wire.config(shape));
    let (mut lcd, mut ui) = (Lcd::new(bus(&emulator)), Scripted::<true>::new(shape.module));
    let (mut frame, mut rng) = (Frame::blank(shape.module), Rng::with_seed(15));
    for round in 0..6 {
        frame.mutate(shape.module, 6, &mut rng);
        frame.modes.shift = rng.u8(..40);
        blocking.ui.set(&frame);
        ui.set(&frame);
        if round == 3 {
            blocking.lcd.repair();
            lcd.repair();
        }
        for _ in 0..round {
            blocking.poll().unwrap();
            assert!(matches!(
                poll_once(lcd.poll_async(&mut ui, emulator.now_us())),
                Poll::Ready(Ok(_))
            ));
        }
        let now_us = emulator.now_us();
        blocking.lcd.flush(&mut blocking.ui, now_us, &mut blocking.emulator.delay()).unwrap();
        assert!(matches!(
            poll_once(lcd.flush_async(&mut ui, now_us, &mut emulator.delay())),
            Poll::Ready(Ok(_))
        ));
        blocking.assert_right();
        assert_eq!(emulator.take_log(), blocking.emulator.take_log(), "{wire:?}");
    }
}

#[test]
fn every_bus_sends_the_same_at_the_same_times() {
    compare(PCF8574, |emulator| Pcf8574::new(emulator.i2c(), 0x27));
    compare(Wire::Mcp23008(Speed::Khz100), |emulator| Mcp23008::new(emulator.i2c(), 0x20));
    compare(Wire::Hc595, |emulator| Hc595::new(emulator.spi()));
    compare(NATIVE, |emulator| NativeI2c::new(emulator.i2c(), 0x3E));
    compare(Wire::Pins4, |emulator| {
        Parallel::new(
            emulator.pin(Line::Rs),
            emulator.pin(Line::E),
            emulator.data4(),
            emulator.delay(),
        )
    });
}

/// A bus that stalls for ever after three bytes of its `n`th transaction.
struct Stalling(I2cBus, u32);

impl ErrorType for Stalling {
    type Error = ErrorKind;
}

impl embedded_hal_async::i2c::I2c for Stalling {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        self.1 = self.1.wrapping_sub(1);
        if let (0, [Operation::Write(bytes)]) = (self.1, &operations) {
            self.0.write(address, &bytes[..3]).await?;
            std::future::pending::<()>().await;
        }
        self.0.transaction(address, operations).await
    }
}

#[test]
fn a_future_that_is_dropped_in_mid_transaction_is_made_good() {
    let shape = Shape::new(20, 4);
    let emulator = Emulator::new(PCF8574.config(shape));
    let mut lcd = Lcd::new(Pcf8574::new(Stalling(emulator.i2c(), 14), 0x27));
    let mut ui = Scripted::<false>::new(shape.module);
    ui.set(&Frame::filled(shape.module, b'x'));
    assert!(poll_once(lcd.flush_async(&mut ui, 0, &mut emulator.delay())).is_pending());
    assert!(matches!(
        poll_once(lcd.flush_async(&mut ui, 0, &mut emulator.delay())),
        Poll::Ready(Ok(_))
    ));
    assert_eq!(emulator.rows(), ["x".repeat(20).as_str(); 4]);
}
