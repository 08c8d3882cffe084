//! Firmware on the Rust runtime, which writes each call and all that comes of it into a script.

use std::collections::HashMap;
use std::time::Duration;

use lcdc::Program;
use lcdc::simulator::Input;
use lcdc_runtime::bytecode::{Header, Variable};
use lcdc_runtime::machine::Event;
use lcdc_runtime::{
    Error, Lcd, Loaded, Machine, Panel, Press, Restored, SettingsError, Status, Timing,
};

use super::script::Script;
use super::wires::{AnyBus, Recorder, Wiring};

type Ui = Machine<Loaded<Vec<u8>, 8192>>;

const NEVER: u32 = u32::MAX;

/// Handlers may keep waking one another, and frames may come faster than the bus can send them.
const MOST_UPDATES: usize = 8;
const MOST_POLLS: usize = 1500;

/// After this many polls, the rest of a wait passes in long sleeps.
const POLLS_A_WAIT: usize = 300;

pub struct Mirror<'a> {
    pub program: &'a Program,
    pub now_us: u32,
    /// Whether requests for entries are put by for [`answer`](Self::answer).
    pub answers_late: bool,
    unanswered: Vec<(u8, u16)>,
    script: &'a mut Script,
    ui: Box<Ui>,
    lcd: Lcd<AnyBus, Ui>,
    recorder: Recorder,
    header: Header,
    actions: u32,
    lists: HashMap<u8, Vec<String>>,
}

impl<'a> Mirror<'a> {
    pub fn new(script: &'a mut Script, program: &'a Program, wiring: Wiring, slow: bool) -> Self {
        let recorder = Recorder::default();
        let mut lcd = Lcd::new(recorder.bus(wiring));
        lcd.set_timing(if slow { Timing::SLOW } else { Timing::DEFAULT });
        let Wiring { kind, enables, is_fast } = wiring;
        script.call(b'B', &[kind as u32, enables.into(), is_fast.into(), slow.into()]);
        let ui = Box::new(Machine::new(Loaded::new(program.bytecode().to_vec()).unwrap()));
        let (header, actions) = (program.header(), super::script::value_of(program, "ACTIONS"));
        Mirror {
            program,
            now_us: 0,
            answers_late: false,
            unanswered: Vec::new(),
            script,
            ui,
            lcd,
            recorder,
            header,
            actions,
            lists: HashMap::new(),
        }
    }

    pub fn variable(&self, number: u16) -> Variable {
        Variable::read(&self.header, self.program.bytecode(), number)
    }

    pub fn apply(&mut self, input: &Input) {
        match input {
            Input::Press(press) => {
                self.ui.press(*press);
                self.record(b'k', &[key_code(Some(*press))], &[]);
            }
            Input::Number { variable, index, value } => {
                let stored = [self.ui.set(*variable, *index, *value) as u32];
                let (variable, index) = (u32::from(*variable), *index as u32);
                match value {
                    Some(value) => self.record(b'=', &[variable, index, *value as u32], &stored),
                    None => self.record(b'-', &[variable, index], &stored),
                }
            }
            Input::Text { variable, index, text } => {
                let stored = self.ui.set_text(*variable, *index, text);
                self.record_text(b'"', [(*variable).into(), *index as u32], text, stored as u32);
            }
            Input::List { list, entries } => {
                let stored = self.ui.set_count(*list, entries.len());
                self.record(b'#', &[(*list).into(), entries.len() as u32], &[stored as u32]);
                self.lists.insert(*list, entries.clone());
            }
            Input::Open(screen) => {
                self.ui.open(*screen);
                self.record(b'o', &[(*screen).into()], &[]);
            }
            Input::Wait(duration) => self.wait(*duration),
            Input::Update => self.update(),
        }
    }

    pub fn update(&mut self) {
        let mut updates = 0;
        for _ in 0..MOST_POLLS {
            match self.serve_and_poll() {
                Some(Status { up_to_date: false, wait_us }) => self.sleep(wait_us.unwrap()),
                Some(Status { wait_us: Some(0), .. }) if updates < MOST_UPDATES => updates += 1,
                _ => break,
            }
        }
    }

    fn wait(&mut self, duration: Duration) {
        const LONGEST_SLEEP_US: u32 = 1 << 30;
        let mut left_us = duration.as_micros();
        for polls in 0.. {
            let status = self.serve_and_poll().filter(|_| polls < POLLS_A_WAIT);
            let wanted_us = status.and_then(|status| status.wait_us).unwrap_or(LONGEST_SLEEP_US);
            let sleep_us = left_us.min(wanted_us.into());
            self.sleep(sleep_us as u32);
            left_us -= sleep_us;
            if left_us == 0 {
                break;
            }
        }
        self.update();
    }

    pub fn sleep(&mut self, us: u32) {
        self.now_us = self.now_us.wrapping_add(us);
    }

    fn serve_and_poll(&mut self) -> Option<Status> {
        let status = self.poll();
        if status.is_none_or(|status| status.up_to_date) {
            while self.take_event() {}
        }
        status
    }

    pub fn poll(&mut self) -> Option<Status> {
        let result = self.lcd.poll(&mut *self.ui, self.now_us);
        let wait_us = result.map_or(0, |status| status.wait_us.unwrap_or(NEVER));
        self.record(b'p', &[self.now_us], &[status_code(result), wait_us]);
        result.ok()
    }

    /// The clock moves by `step_us` at each reading.
    pub fn poll_for(&mut self, budget_us: u32, step_us: u32) {
        let start_us = self.now_us;
        let result = self.lcd.poll_for(&mut *self.ui, budget_us, || {
            self.now_us = self.now_us.wrapping_add(step_us);
            self.now_us
        });
        self.record(b'P', &[start_us, step_us, budget_us], &[status_code(result), self.now_us]);
    }

    /// Takes an event, and looks at all that it could be about. Says whether there was one.
    pub fn take_event(&mut self) -> bool {
        let (event, first_action) = (self.ui.next_event(), 2 + u32::from(self.header.variables));
        let numbered = match event {
            None => [0, 0],
            Some(Event::Overflow) => [1, 0],
            Some(Event::Changed { variable, index }) => [2 + u32::from(variable), index.into()],
            Some(Event::Action(action)) => [first_action + u32::from(action), 0],
            Some(Event::EntryWanted { list, index }) => {
                [first_action + self.actions + u32::from(list), index.into()]
            }
        };
        self.record(b'e', &[], &numbered);
        match event {
            Some(Event::Changed { variable, index }) => self.read(variable, index.into()),
            Some(Event::Action(_)) => {
                let is_argument = |own: Variable| own.address >= self.header.layout.queue;
                let all = (0..self.header.variables).filter(|own| is_argument(self.variable(*own)));
                all.collect::<Vec<_>>().into_iter().for_each(|argument| self.read(argument, 0));
            }
            Some(Event::EntryWanted { list, index }) => {
                self.unanswered.push((list, index));
                if !self.answers_late {
                    self.answer();
                }
            }
            _ => {}
        }
        event.is_some()
    }

    /// Supplies the entry that was last asked for, if one is still to be supplied.
    pub fn answer(&mut self) {
        if let Some((list, index)) = self.unanswered.pop() {
            let entry = self.entries(list).get(usize::from(index)).cloned();
            self.set_entry(list, index.into(), entry.unwrap_or_default().as_bytes());
        }
    }

    pub fn entries(&self, list: u8) -> &[String] {
        self.lists.get(&list).map_or(&[], Vec::as_slice)
    }

    pub fn is_editing(&self) -> bool {
        self.ui.is_editing()
    }

    pub fn set_entry(&mut self, list: u8, index: usize, text: &[u8]) {
        let stored = self.ui.set_entry(list, index, text);
        self.record_text(b'+', [list.into(), index as u32], text, stored as u32);
    }

    pub fn read(&mut self, variable: u16, index: usize) {
        let place = [variable.into(), index as u32];
        if self.variable(variable).is_text() {
            let text = self.ui.text::<1020>(variable, index);
            self.recorder.give(text.is_some().into());
            self.recorder.give_bytes(text.unwrap_or_default().as_bytes());
            self.record(b'T', &place, &[]);
        } else {
            let value = self.ui.get(variable, index);
            self.record(b'?', &place, &[value.is_some().into(), value.unwrap_or(0) as u32]);
        }
    }

    pub fn read_state(&mut self) {
        let ui = &self.ui;
        self.record(
            b's',
            &[],
            &[ui.screen().into(), ui.is_editing().into(), ui.is_save_due().into()],
        );
    }

    pub fn save(&mut self) -> Option<Vec<u8>> {
        let mut bytes = vec![0; self.program.settings_bytes()?];
        self.ui.save_settings(&mut bytes).unwrap();
        self.recorder.give_bytes(&bytes);
        self.record(b'S', &[], &[]);
        Some(bytes)
    }

    pub fn load(&mut self, bytes: &[u8]) -> Result<Restored, SettingsError> {
        let result = self.ui.load_settings(bytes);
        let code = match result {
            Ok(restored) => restored as u32,
            Err(SettingsError::Blank) => 2,
            Err(SettingsError::Corrupt) => 3,
            Err(_) => 4,
        };
        self.record(b'L', &[bytes.len() as u32], &[code]);
        self.script.calls.extend(bytes);
        result
    }

    pub fn set_repair_period_us(&mut self, period_us: Option<u32>) {
        self.lcd.set_repair_period_us(period_us);
        self.record(b'R', &[period_us.unwrap_or(NEVER)], &[]);
    }

    pub fn repair(&mut self) {
        self.lcd.repair();
        self.record(b'r', &[], &[]);
    }

    pub fn set_panel(&mut self, panel: Panel) {
        self.lcd.set_panel(panel);
        let font = panel.font_table.map_or(0xFF, |table| table as u32);
        self.record(b'N', &[panel.contrast.into(), panel.five_volts.into(), font], &[]);
    }

    pub fn set_backlight(&mut self, on: bool) {
        self.ui.set_backlight(on);
        self.record(b'l', &[on.into()], &[]);
    }

    pub fn fail_i2c_write(&mut self, nth: u32) {
        self.recorder.0.borrow_mut().writes_until_failure = nth;
        self.record(b'F', &[nth], &[]);
    }

    fn record_text(&mut self, letter: u8, [first, second]: [u32; 2], text: &[u8], result: u32) {
        self.record(letter, &[first, second, text.len() as u32 + 1], &[result]);
        self.script.calls.extend([text, b"\0"].concat());
    }

    /// The traffic of the call comes before its results.
    fn record(&mut self, letter: u8, arguments: &[u32], results: &[u32]) {
        self.script.call(letter, arguments);
        results.iter().for_each(|result| self.recorder.give(*result));
        self.script.expected.append(&mut self.recorder.0.borrow_mut().output);
    }
}

pub fn key_code(press: Option<Press>) -> u32 {
    press.map_or(0, |press| press.key as u32 | u32::from(press.fast) << 7)
}

fn status_code<E>(result: Result<Status, Error<E>>) -> u32 {
    match result {
        Ok(status) => u32::from(!status.up_to_date),
        Err(Error::Bus(_)) => 2,
        Err(Error::NeedsSecondEnable) => 4,
        Err(Error::NeedsEightDataPins) => 5,
        Err(_) => panic!("no bus here can fail in another way"),
    }
}
