//! What is done to a program while it is measured. It all follows from the program's own tests.

use std::collections::BTreeMap;
use std::time::Duration;

use lcdc::footprint::{Value, Variable};
use lcdc::limits::MEMORY_BYTES;
use lcdc::simulator::{Input, Setup, Simulator};
use lcdc_runtime::interface::{Canvas, Cell, Interface};
use lcdc_runtime::machine::Event;
use lcdc_runtime::{Key, Loaded, Machine, REPAIR_PERIOD_US};

use crate::Outcome;
use crate::order::ENTRY;
use crate::subject::Subject;

pub const REPAIR_PERIOD: Duration = Duration::from_micros(REPAIR_PERIOD_US as u64);

const WANDERING_KEYS: usize = 12;
const FIRST_WANDERING_KEYS: usize = 40;

type AnyMachine<'a> = Machine<Loaded<&'a [u8], MEMORY_BYTES>>;

/// Each test from power-on, followed by random keys and a repair; and first such keys alone.
pub fn all(subject: &Subject) -> Vec<Vec<Input>> {
    use Key::{Back, Cw, Digit1, Down, Right, Select, Up};
    let keys = [Down, Down, Down, Up, Select, Select, Select, Back, Cw, Right, Digit1];
    let mut random = fastrand::Rng::with_seed(1);
    let mut wander = |count| -> Vec<Input> {
        let pressed = (0..count).filter_map(|_| random.choice(keys));
        let inputs = pressed.flat_map(|key| [Input::Press(key.into()), Input::Update]);
        inputs.chain([Input::Wait(REPAIR_PERIOD), Input::Update]).collect()
    };
    let mut tours = vec![wander(FIRST_WANDERING_KEYS)];
    tours.extend(subject.tests.iter().map(|test| [test.clone(), wander(WANDERING_KEYS)].concat()));
    tours
}

/// A number that is on the display, to be changed again and again.
pub struct LiveValue {
    /// After these and one repair period, it shows.
    pub prelude: Vec<Input>,
    /// Its neighbour, and the value that it has.
    pub changes: [Input; 2],
}

/// One for each screen that shows a number, at the moment in the tests at which it is fullest:
/// of numbers, and then of characters. A reading from firmware is preferred to a value that keys change too.
pub fn live_values(subject: &Subject) -> Outcome<Vec<LiveValue>> {
    let mut variables: Vec<&Variable> = subject.accessors.variables.iter().collect();
    variables.sort_by_key(|variable| variable.is_changed);
    let mut fullest = BTreeMap::new();
    for test in [&[][..]].into_iter().chain(subject.tests.iter().map(Vec::as_slice)) {
        let mut last_moments = BTreeMap::new();
        replayed(subject, test, |done, screen| _ = last_moments.insert(screen, done))?;
        for (screen, done) in last_moments {
            let prelude: Vec<Input> = test.iter().take(done).cloned().collect();
            let waited = [&prelude[..], &[Input::Wait(REPAIR_PERIOD), Input::Update]].concat();
            let machine = &mut replayed(subject, &waited, |_, _| {})?;
            let shown: Vec<_> =
                variables.iter().filter_map(|own| shown_changes(machine, own)).collect();
            let cells = Frame::of(machine).cells.into_values();
            let fullness = (shown.len(), cells.filter(|cell| *cell != Cell::Rom(b' ')).count());
            if let Some(changes) = shown.into_iter().next()
                && fullest.get(&screen).is_none_or(|(most, _)| fullness > *most)
                && machine.screen() == screen
            {
                fullest.insert(screen, (fullness, LiveValue { prelude, changes }));
            }
        }
    }
    Ok(fullest.into_values().map(|(_, value)| value).collect())
}

/// The machine after `inputs`. At each update, `watch` is told how many are done, and the screen.
fn replayed<'a>(
    subject: &'a Subject,
    inputs: &[Input],
    mut watch: impl FnMut(usize, u16),
) -> Outcome<AnyMachine<'a>> {
    let machine = Machine::new(Loaded::new(subject.program.bytecode())?);
    let mut simulator = Simulator::with_setup(machine, Setup::default())?;
    for (done, input) in [Input::Update].iter().chain(inputs).enumerate() {
        match input {
            Input::Wait(duration) => simulator.wait(*duration),
            Input::Update => {
                simulator.snapshot();
                serve(simulator.ui());
                watch(done, simulator.ui().screen());
            }
            _ => give(simulator.ui(), input),
        }
    }
    Ok(simulator.ui().clone())
}

/// The changes of a number by one and back, if they change the frame and leave the screen open.
fn shown_changes(machine: &AnyMachine, variable: &Variable) -> Option<[Input; 2]> {
    let Value::Number(range) = &variable.value else { return None };
    let value = machine.get(variable.number, 0)?;
    let neighbour = if i64::from(value) < *range.end() { value + 1 } else { value - 1 };
    let changes = [neighbour, value].map(|value| Input::Number {
        variable: variable.number,
        index: 0,
        value: Some(value),
    });

    let mut machine = machine.clone();
    let before = Frame::of(&mut machine);
    let [changed, restored] = changes.each_ref().map(|change| {
        give(&mut machine, change);
        Frame::of(&mut machine)
    });
    (changed.cells != before.cells && changed.screen == before.screen && restored == before)
        .then_some(changes)
}

fn give(machine: &mut AnyMachine, input: &Input) {
    match input {
        Input::Press(press) => machine.press(*press),
        Input::Number { variable, index, value } => _ = machine.set(*variable, *index, *value),
        Input::Text { variable, index, text } => _ = machine.set_text(*variable, *index, text),
        Input::List { list, entries } => _ = machine.set_count(*list, entries.len()),
        Input::Open(screen) => machine.open(*screen),
        Input::Wait(_) | Input::Update => {}
    }
}

fn serve(machine: &mut AnyMachine) {
    while let Some(event) = machine.next_event() {
        if let Event::EntryWanted { list, index } = event {
            machine.set_entry(list, index.into(), ENTRY.as_bytes());
        }
    }
}

#[derive(PartialEq)]
struct Frame {
    screen: u16,
    cells: BTreeMap<u8, Cell>,
}

impl Frame {
    fn of(machine: &mut AnyMachine) -> Frame {
        let mut frame = Frame { screen: 0, cells: BTreeMap::new() };
        frame.screen = machine.draw(&mut frame).screen;
        frame
    }
}

impl Canvas for Frame {
    fn put(&mut self, position: u8, cell: Cell) {
        self.cells.insert(position, cell);
    }
}
