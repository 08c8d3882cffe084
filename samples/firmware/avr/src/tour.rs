//! The steps of the tour, each with what the Rust runtime shows after it.

use lcdc::simulator::{Input, Setup, Simulator, test_inputs};
use lcdc_runtime::{Key, Loaded, Machine};

use crate::Outcome;

/// The key that has the sketch take new readings, which are those of the test.
const NEW_READINGS: u8 = 0x40;

/// From where the test ends, these edit the values that it leaves alone, and run the last action.
const REST: &str = "up up up select cw down down select down select \
    select ccw select down select down select cw select down select back";

#[derive(Clone)]
pub struct Step {
    /// The simulator's command; none for power-on.
    pub command: Option<String>,
    pub is_cursor_down: bool,
    pub codes: Vec<u8>,
    pub is_lit: bool,
}

impl Step {
    pub fn is_key(&self) -> bool {
        self.command.as_ref().is_some_and(|command| command.starts_with("key"))
    }

    /// The same step, but a key comes with one of the simulator's troubles on I2C.
    pub fn with_trouble(&self, trouble: &str) -> Step {
        let command = self.command.as_ref().map(|command| command.replace("key", trouble));
        Step { command, ..self.clone() }
    }
}

/// The inputs are those of the reference's test, and the frames are those of `source`.
pub fn steps(reference: &str, source: &str) -> Outcome<Vec<Step>> {
    let compile = |text: &str| lcdc::compile("ui.lcd", &mut [("ui.lcd", text)].as_slice());
    let reference = compile(reference);
    let tested = reference.program.as_ref().ok_or("the reference does not compile")?;
    let mut inputs = test_inputs(tested, &reference.sources)?.swap_remove(0);
    inputs
        .extend(REST.split_whitespace().filter_map(Key::named).map(|key| Input::Press(key.into())));

    let program = compile(source).program.ok_or("the interface does not compile")?;
    let ui = Machine::new(Loaded::<_, 64>::new(program.bytecode())?);
    let mut simulator = Simulator::with_setup(ui, Setup::default())?;
    let step = |simulator: &mut Simulator<_>, command, is_cursor_down| {
        simulator.snapshot();
        let glass = simulator.emulator().glass();
        Step { command, is_cursor_down, codes: glass.codes().concat(), is_lit: glass.backlight }
    };
    let mut steps = vec![step(&mut simulator, None, false)];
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
        steps.push(step(&mut simulator, Some(command), Some(number) == first_down));
    }
    Ok(steps)
}
