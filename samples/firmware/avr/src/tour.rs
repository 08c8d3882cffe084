//! The steps of the tour, each with what the Rust runtime shows after it.

use lcdc::simulator::{Input, Setup, Simulator, test_inputs};
use lcdc_runtime::{Key, Loaded, Machine};

use crate::Outcome;

/// The key that has the sketch take new readings, which are those of the test.
const NEW_READINGS: u8 = 0x40;

/// From where the test ends, these edit the values that it leaves alone, and run the last action.
const REST: &str = "up up up select cw down down select down select \
    select ccw select down select down select cw select down select back";

pub struct Step {
    /// The simulator's command; none for power-on.
    pub command: Option<String>,
    pub is_cursor_down: bool,
    pub codes: Vec<Vec<u8>>,
}

impl Step {
    /// The same step, but if it is a key, the I2C bus sticks during its update.
    pub fn jammed(&self) -> Step {
        let command = self.command.as_ref().map(|command| command.replace("key", "jam"));
        Step { command, is_cursor_down: false, codes: self.codes.clone() }
    }
}

pub fn steps(source: &str) -> Outcome<Vec<Step>> {
    let compilation = lcdc::compile(source, &mut lcdc::Disk);
    let program = compilation.program.as_ref().ok_or("the interface does not compile")?;
    let mut inputs = test_inputs(program, &compilation.sources)?.swap_remove(0);
    inputs
        .extend(REST.split_whitespace().filter_map(Key::named).map(|key| Input::Press(key.into())));

    let ui = Machine::new(Loaded::<_, 64>::new(program.bytecode())?);
    let mut simulator = Simulator::with_setup(ui, Setup::default())?;
    let codes = |simulator: &mut Simulator<_>| {
        simulator.snapshot();
        simulator.emulator().glass().codes()
    };
    let mut steps =
        vec![Step { command: None, is_cursor_down: false, codes: codes(&mut simulator) }];
    let first_down = inputs.iter().position(|input| *input == Input::Press(Key::Down.into()));
    for (number, input) in inputs.into_iter().enumerate() {
        let command = match input {
            Input::Press(press) => {
                simulator.ui().press(press);
                format!("key {}", press.key as u8)
            }
            Input::Number { variable, index, value } => {
                simulator.ui().set(variable, index, value);
                format!("key {NEW_READINGS}")
            }
            Input::Wait(duration) => format!("wait {}", duration.as_micros()),
            Input::Update => continue,
            _ => return Err(format!("the sketch cannot do {input:?}").into()),
        };
        let is_cursor_down = Some(number) == first_down;
        steps.push(Step { command: Some(command), is_cursor_down, codes: codes(&mut simulator) });
    }
    Ok(steps)
}
