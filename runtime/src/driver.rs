//! The controller's eleven instructions, one call each, for firmware that wants no interface.

use crate::bus::{Bus, Kind, Packet, ReadBus, Transfer, Width};
use crate::interface::{Controller, Rom};
use crate::updater::script::{Occasion, Script};
use crate::updater::{Panel, Timing};
use embedded_hal::delay::DelayNs;

/// A blocking driver. Each call returns once the controller has had time to finish.
///
/// ```
/// # use lcdc_runtime::{bus::Bus, driver::{Cursor, Driver, Layout}, interface::Controller, Panel};
/// # fn hello<B: Bus>(bus: B, delay: impl embedded_hal::delay::DelayNs) -> Result<(), B::Error> {
/// let mut driver = Driver::new(bus, delay, Controller::Hd44780);
/// driver.initialize(Layout::TwoLines, Panel::DEFAULT)?;
/// driver.set_display(true, Cursor::Hidden)?;
/// driver.set_ddram_address(0x40)?;
/// driver.write_data(b"Hello")
/// # }
/// ```
#[derive(Debug)]
pub struct Driver<B, D> {
    bus: B,
    delay: D,
    controller: Controller,
    timing: Timing,
    selected: u8,
}

/// Which way the address counter, the cursor or the display moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// To the left, or to lower addresses.
    Left = 0,
    /// To the right, or to higher addresses.
    Right = 1,
}

/// How the cell at the address counter is marked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cursor {
    /// Not at all.
    Hidden = 0,
    /// By a blinking block.
    Blink = 1,
    /// By an underline.
    Underline = 2,
    /// By both.
    Both = 3,
}

/// The lines and the font.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// One line of 5x8 dots.
    OneLine,
    /// One line of 5x10 dots.
    OneTallLine,
    /// Two lines of 5x8 dots, which four-row modules use too.
    TwoLines,
    /// The four lines of a US2066.
    FourLines,
}

impl<B: Bus, D: DelayNs> Driver<B, D> {
    /// A driver with the default timing. Nothing is sent yet.
    pub const fn new(bus: B, delay: D, controller: Controller) -> Self {
        Self { bus, delay, controller, timing: Timing::DEFAULT, selected: 0 }
    }

    /// Uses other waits, for a slow clone.
    pub const fn set_timing(&mut self, timing: Timing) {
        self.timing = timing;
    }

    /// Gives the bus and the delay back.
    pub fn release(self) -> (B, D) {
        (self.bus, self.delay)
    }

    /// Directs later calls to a 40x4's upper controller (0) or its lower one (1).
    pub fn select(&mut self, controller: u8) {
        self.selected = controller.min(1);
    }

    /// Starts every controller on the bus from any state.
    /// The display is left clear and off, with its backlight on.
    pub fn initialize(&mut self, layout: Layout, panel: Panel) -> Result<(), B::Error> {
        let lines = match layout {
            Layout::OneLine | Layout::OneTallLine => 1,
            Layout::TwoLines => 2,
            Layout::FourLines => 4,
        };
        let script = Script { lines, is_tall: layout == Layout::OneTallLine, ..self.script() };
        let enables = if self.bus.wiring().controllers > 1 { 3 } else { 1 };
        for &step in script.steps().iter().take(script.home().into()) {
            if let Some((kind, byte)) = script.transfer(step, Occasion::Start, &panel) {
                let byte = if kind == Kind::Rest { 1 } else { byte };
                self.send(Transfer { kind, byte, enables })?;
                self.delay.delay_us(script.wait_us(step, Occasion::Start, &self.timing));
            }
        }
        Ok(())
    }

    /// Switches the backlight, if the bus has one.
    pub fn set_backlight(&mut self, on: bool) -> Result<(), B::Error> {
        self.write(Kind::Rest, on.into())
    }

    /// Display Clear: empties every cell, returns home and makes addresses increase.
    pub fn clear(&mut self) -> Result<(), B::Error> {
        self.long_command(0x01)
    }

    /// Return Home: moves to address 0 and undoes any display shift.
    pub fn home(&mut self) -> Result<(), B::Error> {
        // An M4024 destroys cells if it returns home from certain addresses.
        if self.controller == Controller::M4024 {
            self.set_ddram_address(0)?;
        }
        self.long_command(0x02)
    }

    /// Entry Mode Set: which way the address moves after data, and whether the display follows.
    pub fn set_entry_mode(&mut self, direction: Direction, shifts: bool) -> Result<(), B::Error> {
        self.write(Kind::Command, 0x04 | (direction as u8) << 1 | u8::from(shifts))
    }

    /// Display On/Off Control.
    pub fn set_display(&mut self, on: bool, cursor: Cursor) -> Result<(), B::Error> {
        self.write(Kind::Command, 0x08 | u8::from(on) << 2 | cursor as u8)
    }

    /// Cursor or Display Shift, for the cursor.
    pub fn shift_cursor(&mut self, direction: Direction) -> Result<(), B::Error> {
        self.write(Kind::Command, 0x10 | (direction as u8) << 2)
    }

    /// Cursor or Display Shift, for the display.
    pub fn shift_display(&mut self, direction: Direction) -> Result<(), B::Error> {
        self.write(Kind::Command, 0x18 | (direction as u8) << 2)
    }

    /// Function Set, with the bus's own width. An HD44780U keeps the layout it started with.
    pub fn set_function(&mut self, layout: Layout) -> Result<(), B::Error> {
        let width = if self.bus.wiring().width == Width::Four { 0 } else { 0x10 };
        let layout = match layout {
            Layout::OneLine => 0,
            Layout::OneTallLine => 0x04,
            Layout::TwoLines | Layout::FourLines => 0x08,
        };
        self.write(Kind::Command, 0x20 | width | layout)
    }

    /// Set CGRAM Address: data now goes to glyph rows, eight to a slot. Six bits are used.
    pub fn set_cgram_address(&mut self, address: u8) -> Result<(), B::Error> {
        self.write(Kind::Command, 0x40 | address & 0x3F)
    }

    /// Set DDRAM Address: data now goes to cells. Seven bits are used.
    pub fn set_ddram_address(&mut self, address: u8) -> Result<(), B::Error> {
        self.write(Kind::Command, 0x80 | address)
    }

    /// Write Data, for each byte.
    pub fn write_data(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        bytes.iter().try_for_each(|&byte| self.write(Kind::Data, byte))
    }

    fn long_command(&mut self, byte: u8) -> Result<(), B::Error> {
        // An M4024 whose display was shifted needs Return Home once more.
        let again = (self.controller == Controller::M4024).then_some(0x02);
        for byte in core::iter::once(byte).chain(again) {
            self.write(Kind::Command, byte)?;
            self.delay.delay_us(self.script().clear_us(&self.timing));
        }
        Ok(())
    }

    fn write(&mut self, kind: Kind, byte: u8) -> Result<(), B::Error> {
        self.send(Transfer { kind, byte, enables: if self.selected == 0 { 1 } else { 2 } })?;
        if !self.bus.wiring().paced {
            self.delay.delay_us(self.timing.instruction_us.into());
        }
        Ok(())
    }

    fn send(&mut self, transfer: Transfer) -> Result<(), B::Error> {
        let mut packet = Packet::new(Packet::CAPACITY);
        self.bus.push(transfer, self.timing.instruction_us, &mut packet)?;
        if packet.is_empty() { Ok(()) } else { self.bus.send(&packet) }
    }

    fn script(&self) -> Script {
        Script {
            controller: self.controller,
            rom: Rom::A00,
            lines: 2,
            is_tall: false,
            width: self.bus.wiring().width,
        }
    }
}

impl<B: ReadBus, D: DelayNs> Driver<B, D> {
    /// Read Busy Flag and Address: whether the controller is busy, and its address counter.
    pub fn read_status(&mut self) -> Result<(bool, u8), B::Error> {
        let status = self.bus.read_status(self.selected)?;
        Ok((status & 0x80 != 0, status & 0x7F))
    }

    /// Read Data, for each byte. Set an address first: the first read after a write is stale.
    pub fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), B::Error> {
        for byte in bytes {
            *byte = self.bus.read_data(self.selected)?;
            self.delay.delay_us(self.timing.instruction_us.into());
        }
        Ok(())
    }
}
