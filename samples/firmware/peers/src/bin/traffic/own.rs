//! Runs the compiled programs on lcdc's runtime.

use std::fmt::Debug;

use lcdc::simulator::emulator::{Controller, Emulator, Wiring};
use lcdc_runtime::Key::{self, Back, Down, Select, Up};
use lcdc_runtime::bus::Bus;
use lcdc_runtime::interface::Interface;
use lcdc_runtime::{Lcd, Status};

use crate::cost::{self, Cost, Meter, Update};

mod oven {
    lcdc_runtime::include_ui!("reference");
}

mod repaint {
    lcdc_runtime::include_ui!("repaint");
}

/// The measured steps of the tour, each with the keys that lead to it.
type Step = (&'static [Key], &'static str, fn(&mut oven::Ui));

const TOUR: [Step; 5] = [
    (&[Select], "Cursor down", |ui| ui.press(Down)),
    (&[Select], "Edit one step", |ui| ui.press(Up)),
    (&[Select, Down, Select, Down, Select, Up, Select], "Scroll one row", |ui| ui.press(Down)),
    (&[Down], "Enter submenu", |ui| ui.press(Select)),
    (&[Back, Down, Select], "Live digit", |ui| _ = ui.set_measured(232)),
];

pub fn tour<B: Bus<Error: Debug>>(
    wiring: Wiring,
    bus: impl Fn(&Emulator) -> B,
) -> (Vec<Update>, Vec<Cost>) {
    let mut rig = Rig::new(oven::Ui::new(), wiring, &bus);
    let mut measured = Vec::new();
    for (keys, name, step) in TOUR {
        for key in keys {
            rig.ui.press(*key);
            rig.settle();
        }
        measured.push(rig.measure(name, step));
    }
    let mut rig = Rig::new(repaint::Ui::new(), wiring, &bus);
    measured.push(rig.measure("All 80 cells", |ui| ui.press(Select)));
    measured.into_iter().unzip()
}

/// The cost of a repair, and the most that it delays a key that is pressed at any moment of it.
pub fn repair<B: Bus<Error: Debug>>(wiring: Wiring, bus: impl Fn(&Emulator) -> B) -> (Cost, u64) {
    let repairing = || {
        let mut rig = Rig::new(oven::Ui::new(), wiring, &bus);
        rig.lcd.set_repair_period_us(Some(1_000_000));
        rig.display.advance_us(1_000_000);
        rig
    };
    let mut quiet = Rig::new(oven::Ui::new(), wiring, &bus);
    let (update, _) = quiet.measure("", |ui| ui.press(Down));
    let latency_ns = |mut rig: Rig<B, oven::Ui>| {
        let start_ns = rig.display.now_ns();
        rig.ui.press(Down);
        while rig.display.rows() != update.after.rows() {
            let status = rig.poll();
            rig.sleep(status);
        }
        rig.display.now_ns() - start_ns
    };
    let usual_ns = latency_ns(Rig::new(oven::Ui::new(), wiring, &bus));
    let delays = (0..).map_while(|polls| {
        let mut rig = repairing();
        for _ in 0..polls {
            let status = Some(rig.poll()).filter(|status| !status.up_to_date)?;
            rig.sleep(status);
        }
        Some(latency_ns(rig).saturating_sub(usual_ns))
    });
    (repairing().settle(), delays.max().unwrap_or(0))
}

struct Rig<B, I: Interface> {
    ui: I,
    lcd: Lcd<B, I>,
    display: Emulator,
}

impl<B: Bus<Error: Debug>, I: Interface> Rig<B, I> {
    fn new(ui: I, wiring: Wiring, bus: impl Fn(&Emulator) -> B) -> Self {
        let display = cost::display(wiring);
        let mut rig = Rig { ui, lcd: Lcd::new(bus(&display)), display };
        rig.lcd.set_repair_period_us(None);
        rig.settle();
        rig
    }

    fn measure(&mut self, name: &'static str, step: impl FnOnce(&mut I)) -> (Update, Cost) {
        let before = self.display.glass();
        let address = self.display.registers(Controller::First).expect("there is one").address;
        step(&mut self.ui);
        let cost = self.settle();
        (Update { name, address, before, after: self.display.glass() }, cost)
    }

    /// Polls until the display is up to date, and sleeps just as long as it is told to.
    fn settle(&mut self) -> Cost {
        let display = self.display.clone();
        let mut meter = Meter::start(&display);
        loop {
            match meter.call(|| self.poll()) {
                status if status.up_to_date => return meter.stop(),
                status => self.sleep(status),
            }
        }
    }

    fn poll(&mut self) -> Status {
        self.lcd.poll(&mut self.ui, self.display.now_us()).expect("the emulator's bus never fails")
    }

    fn sleep(&self, status: Status) {
        self.display.advance_us(status.wait_us.unwrap_or(0).into());
    }
}
