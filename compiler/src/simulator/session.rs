//! A compiled program on the simulator, with the part of firmware played for it.

use std::time::Duration;

use la_arena::{Idx, RawIdx};
use lcdc_emulator::Emulator;
use lcdc_runtime::machine::Event;
use lcdc_runtime::{Loaded, Machine, Press, Stored, Text};

use super::{Input, Setup, SetupError, Simulator, Snapshot, frame, values};
use crate::hardware::charset;
use crate::model::{ActionId, ListId, Model, ScreenId, Type, Value, Values, VariableId, number};
use crate::{Program, limits};

pub(super) type AnyMachine = Machine<Loaded<Vec<u8>, { limits::MEMORY_BYTES }>>;

/// Enough for the longest text.
type AnyText = Text<{ 4 * limits::TEXT_CELLS }>;

/// A running program. It takes the events and answers for the lists, as firmware would, and brings
/// the display up to date after everything that is done to it.
pub struct Session<'a> {
    pub(super) model: &'a Model,
    pub(super) simulator: Box<Simulator<AnyMachine>>,
    firmware: Firmware<'a>,
    /// All that was done to it, if that is being kept.
    pub(super) inputs: Option<Vec<Input>>,
}

/// An event that firmware would have got.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    /// In words: `start`, `print(4)` or `target = 20.5`.
    pub text: String,
    pub(super) action: Option<(ActionId, Vec<Value>)>,
}

impl Notice {
    /// Whether it is an action, and not a changed value.
    pub fn is_action(&self) -> bool {
        self.action.is_some()
    }
}

struct Firmware<'a> {
    model: &'a Model,
    lists: Vec<Vec<String>>,
    notices: Vec<Notice>,
}

impl<'a> Session<'a> {
    /// Powers the program on.
    ///
    /// # Errors
    /// If the wiring cannot drive its display.
    ///
    /// # Panics
    /// If the runtime refuses what the compiler wrote, which would be a fault in lcdc.
    pub fn new(program: &'a Program, setup: Setup) -> Result<Self, SetupError> {
        let loaded =
            Loaded::new(program.bytecode().to_vec()).expect("the compiler's own bytecode is valid");
        let (model, simulator) =
            (&program.model, Box::new(Simulator::with_setup(Machine::new(loaded), setup)?));
        let firmware =
            Firmware { model, lists: vec![Vec::new(); model.lists.len()], notices: Vec::new() };
        let mut session = Session { model, simulator, firmware, inputs: None };
        session.update();
        Ok(session)
    }

    /// Presses a key.
    pub fn press(&mut self, press: impl Into<Press>) {
        let press = press.into();
        self.record(|| Input::Press(press));
        self.simulator.ui().press(press);
        self.update();
    }

    /// Lets time pass. What is due at the very end happens.
    pub fn wait(&mut self, duration: Duration) {
        self.wait_watching(duration, &mut |_, _| {});
    }

    /// As [`wait`](Self::wait); `shown` is told each time how long the display stays as it is.
    pub(crate) fn wait_watching(
        &mut self,
        duration: Duration,
        shown: &mut dyn FnMut(&Emulator, Duration),
    ) {
        self.record(|| Input::Wait(duration));
        self.simulator.wait_serving(duration, &mut |machine| self.firmware.serve(machine), shown);
    }

    /// The names of the screens, the start screen first.
    pub fn screens(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.model.screens.values().map(|screen| screen.name.node.as_str())
    }

    /// The name of the screen on top.
    pub fn screen_name(&self) -> &'a str {
        &self.model.screens[self.screen()].name.node
    }

    /// The names of the open screens, from the bottom of the stack to its top.
    pub fn open_screens(&self) -> Vec<&'a str> {
        let name = |screen| self.model.screens[id(screen)].name.node.as_str();
        self.simulator.interface().open_screens().map(name).collect()
    }

    /// Opens a screen as firmware would.
    ///
    /// # Errors
    /// If there is no such screen; the message names a fix.
    pub fn open(&mut self, name: &str) -> Result<(), String> {
        let Some((id, _)) = self.model.screens.iter().find(|(_, screen)| screen.name.node == name)
        else {
            return Err(values::unknown("screen", name, self.screens().collect()));
        };
        self.open_screen(id);
        Ok(())
    }

    /// Takes the events since the last call.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        std::mem::take(&mut self.firmware.notices)
    }

    /// What the display shows.
    pub fn snapshot(&self) -> Snapshot {
        let glass = self.emulator().glass();
        let rows = frame::rows(&glass, self.model.display.rom, |dots| {
            self.model.glyphs.character_with(dots)
        });
        Snapshot::with_rows(glass, rows, self.simulator.faults())
    }

    /// The display.
    pub fn emulator(&self) -> &Emulator {
        self.simulator.emulator()
    }

    fn record(&mut self, input: impl FnOnce() -> Input) {
        if let Some(inputs) = &mut self.inputs {
            inputs.push(input());
        }
    }

    pub(super) fn update(&mut self) {
        self.record(|| Input::Update);
        self.simulator.update(&mut |machine| self.firmware.serve(machine));
    }

    pub(super) fn open_screen(&mut self, screen: ScreenId) {
        self.record(|| Input::Open(number(screen)));
        self.simulator.ui().open(number(screen));
        self.update();
    }

    pub(super) fn list(&self, list: ListId) -> &[String] {
        self.firmware.lists.get(usize::from(number(list))).map_or(&[], Vec::as_slice)
    }

    pub(super) fn set_list(&mut self, list: ListId, entries: Vec<String>) -> Stored {
        self.record(|| Input::List { list: number(list) as u8, entries: entries.clone() });
        let stored = self.simulator.ui().set_count(number(list) as u8, entries.len());
        if let Some(own) = self.firmware.lists.get_mut(usize::from(number(list))) {
            *own = entries;
        }
        stored
    }

    pub(super) fn set_value(
        &mut self,
        variable: VariableId,
        index: usize,
        value: &Value,
    ) -> Stored {
        let value = match value {
            Value::None => None,
            Value::Number(value) => Some(*value),
            Value::Text(codes) => {
                let text = values::text_of(codes, self.model.display.rom);
                return self.set_text(variable, index, &text);
            }
        };
        self.record(|| Input::Number { variable: number(variable), index, value });
        self.simulator.ui().set(number(variable), index, value)
    }

    pub(super) fn set_text(&mut self, variable: VariableId, index: usize, text: &str) -> Stored {
        self.record(|| Input::Text { variable: number(variable), index, text: text.into() });
        self.simulator.ui().set_text(number(variable), index, text.as_bytes())
    }
}

impl Values for Session<'_> {
    fn variable(&self, variable: VariableId, index: usize) -> Value {
        read(self.model, self.simulator.interface(), variable, index)
    }

    fn screen(&self) -> ScreenId {
        id(self.simulator.interface().screen())
    }
}

impl Firmware<'_> {
    fn serve(&mut self, machine: &mut AnyMachine) {
        let model = self.model;
        while let Some(event) = machine.next_event() {
            let (text, action) = match event {
                Event::EntryWanted { list, index } => {
                    let entry = self
                        .lists
                        .get(usize::from(list))
                        .and_then(|entries| entries.get(usize::from(index)));
                    machine.set_entry(
                        list,
                        index.into(),
                        entry.map_or(&[], |entry| entry.as_bytes()),
                    );
                    continue;
                }
                Event::Changed { variable, index } => {
                    let (variable, index) = (id(variable), usize::from(index));
                    let value =
                        values::written(model, variable, &read(model, machine, variable, index));
                    (
                        format!(
                            "{} = {value}",
                            values::element_name(&model.variables[variable], index)
                        ),
                        None,
                    )
                }
                Event::Action(action) => {
                    let action: ActionId = id(action);
                    let arguments: Vec<_> = model.actions[action]
                        .parameters
                        .iter()
                        .map(|parameter| read(model, machine, *parameter, 0))
                        .collect();
                    (values::call(model, action, &arguments), Some((action, arguments)))
                }
                Event::Overflow => ("actions were lost".to_owned(), None),
            };
            self.notices.push(Notice { text, action });
        }
    }
}

fn read(model: &Model, machine: &AnyMachine, variable: VariableId, index: usize) -> Value {
    if model.variables[variable].ty != Type::Text {
        return machine.get(number(variable), index).map_or(Value::None, Value::Number);
    }
    let rom = model.display.rom;
    let code = |character| {
        (0x21..=u8::MAX)
            .chain(1..0x20)
            .find(|code| charset::character_in_text(rom, *code) == Some(character))
    };
    let codes = |text: AnyText| {
        text.chars()
            .map(|character| code(character).filter(|_| character != ' ').unwrap_or(0))
            .collect()
    };
    machine.text(number(variable), index).map(codes).map_or(Value::None, Value::Text)
}

fn id<T>(number: u16) -> Idx<T> {
    Idx::from_raw(RawIdx::from_u32(number.into()))
}
