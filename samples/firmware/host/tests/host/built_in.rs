//! A built-in program leaves out the code that it does not use, and trusts its own bytecode. It
//! must still behave as that bytecode does when it is loaded.

use fastrand::Rng;
use lcdc_runtime::bytecode::Variable;
use lcdc_runtime::interface::{Canvas, Cell, Interface};
use lcdc_runtime::machine::Wrapper;
use lcdc_runtime::{Key, Loaded, Machine, Press, Program};

const SEEDS: u64 = 8;
const STEPS: usize = 400;
const TEXTS: [&str; 7] = [
    "",
    "Ale",
    "Grüße 20°",
    "a\\b{~}",
    "ends ",
    "→ｱ€😀",
    "A text that is longer than any row of a display",
];
const COMMON_KEYS: [Key; 6] = [Key::Down, Key::Down, Key::Up, Key::Select, Key::Select, Key::Back];

macro_rules! compare {
    ($($name:ident: $file:tt,)+) => {$(
        mod $name {
            lcdc_runtime::include_ui!($file);

            #[test]
            fn behaves_as_its_loaded_bytecode() {
                super::compare(Ui::new);
            }
        }
    )+};
}

compare! {
    awkward: "awkward",
    bare: "bare",
    brewer: "brewer",
    heater: "heater",
    regional: "regional",
    alarm_clock: "alarm_clock",
    bench_supply: "bench_supply",
    boot_animation: "boot_animation",
    coffee_machine: "coffee_machine",
    jm162a: "jm162a",
    keypad_lock: "keypad_lock",
    m4024: "m4024",
    menus: "menus",
    music_player: "music_player",
    printer_3d: "printer_3d",
    reference: "reference",
    weekly_thermostat: "weekly_thermostat",
}

fn compare<W: Wrapper>(new: fn() -> W) {
    for seed in 0..SEEDS {
        let mut ui = new();
        let bytes = ui.machine().program().bytes().to_vec();
        let mut loaded = Machine::new(Loaded::<_, 4096>::new(bytes).unwrap());
        let (mut own, mut other) = (Firmware::new(seed), Firmware::new(seed));
        for step in 0..STEPS {
            let (got, expected) = (own.step(ui.machine_mut()), other.step(&mut loaded));
            assert_eq!(got, expected, "seed {seed}, step {step}");
        }
    }
}

/// Makes random calls.
struct Firmware {
    rng: Rng,
    now_us: u32,
    saved: Vec<u8>,
}

#[derive(Debug, Default)]
struct Frame(Vec<(u8, Cell)>);

impl Canvas for Frame {
    fn put(&mut self, position: u8, cell: Cell) {
        self.0.push((position, cell));
    }
}

impl Firmware {
    fn new(seed: u64) -> Self {
        Firmware { rng: Rng::with_seed(seed), now_us: 0, saved: Vec::new() }
    }

    /// Makes a call, and describes all that can be seen after it.
    fn step<P: Program>(&mut self, machine: &mut Machine<P>) -> String {
        let answer = self.call(machine);
        if self.rng.u8(..4) == 0 {
            return answer;
        }
        let longest_us = self.rng.choice([1_000, 400_000, 400_000, 3_000_000, 90_000_000]).unwrap();
        self.now_us = self.now_us.wrapping_add(self.rng.u32(..longest_us));
        machine.advance(self.now_us);
        let events: Vec<_> = std::iter::from_fn(|| machine.next_event()).collect();
        let state = (machine.is_stale(), machine.idle_us(), machine.is_save_due());
        let mut frame = Frame::default();
        let modes = machine.draw(&mut frame);
        let values: Vec<_> = (0..machine.program().header().variables)
            .map(|variable| (machine.get(variable, 0), machine.text::<160>(variable, 0)))
            .collect();
        format!("{answer} {events:?} {state:?} {modes:?} {values:?} {frame:?}")
    }

    fn call<P: Program>(&mut self, machine: &mut Machine<P>) -> String {
        let (rng, header) = (&mut self.rng, *machine.program().header());
        let (variable, index) = (rng.u16(..=header.variables), rng.usize(..8).saturating_sub(4));
        let Variable { min, max, .. } =
            Variable::read(&header, machine.program().bytes(), variable);
        let inside = rng.i32(min.min(max)..=max);
        let value = rng.choice([inside, inside, min, max, i32::MIN, i32::MAX]);
        let text = rng.choice(TEXTS).unwrap().as_bytes();
        match rng.u8(..24) {
            0..4 => format!("{:?}", machine.set(variable, index, value)),
            4 => format!("{:?}", machine.set(variable, index, None)),
            5 | 6 => format!("{:?}", machine.set_text(variable, index, text)),
            7 => format!("{:?}", machine.set_count(rng.u8(..2), rng.usize(..12))),
            8 | 9 => format!("{:?}", machine.set_entry(rng.u8(..2), rng.usize(..4), text)),
            10 => {
                machine.open(rng.u16(..=header.screens));
                machine.screen().to_string()
            }
            11 => {
                self.saved = vec![0; 1024];
                format!("{:?} {:?}", machine.save_settings(&mut self.saved), self.saved)
            }
            12 => format!("{:?}", machine.load_settings(&self.saved)),
            choice => {
                let any = rng.choice(Key::NAMES).map(|(key, _)| key);
                let key = if choice < 16 { any } else { rng.choice(COMMON_KEYS) };
                machine.press(Press { key: key.unwrap(), fast: rng.u8(..4) == 0 });
                machine.is_editing().to_string()
            }
        }
    }
}
