//! Firmware with a store on the Rust runtime. It records each call and all that comes of it, so that
//! what a test asserts of it holds for the C runtime too.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::LazyLock;

use lcdc::CSource;
use lcdc_runtime::store::{Error, Store};
use lcdc_runtime::{Key, Loaded, Machine, Restored, SettingsError};

use super::super::script::Script;
use super::super::toolchain::{Build, fixture};
use super::memory::{Chip, Cut, Dead, Image, Memory};
use crate::support::{compile, program};

const EARLY: &str = r#"display 16x2
    var level: 0..1000 = 5 live persist
    var count: 0..1000000 persist
    menu main { item "{edit level}" fill "{count}" }"#;

/// Each version as a program and as C. The later one has longer settings.
static VERSIONS: LazyLock<[(Bytecode, CSource); 2]> = LazyLock::new(|| {
    let later = format!("{EARLY}\nvar name: text(12) = \"Oven\" persist");
    [("early", EARLY), ("later", &later)].map(|(name, source)| {
        let compilation = compile(source);
        let bytecode: &[u8] = program(&compilation).bytecode().to_vec().leak();
        (Loaded::new(bytecode).unwrap(), program(&compilation).to_c(name, name))
    })
});

const NONE: u32 = u32::MAX;

type Bytecode = Loaded<&'static [u8], 64>;

/// `level` and `count`.
pub type Values = [i32; 2];

/// What the early version's `save_settings` gives, as the recipes without a store wrote it.
pub fn settings_of([level, count]: Values) -> Vec<u8> {
    let (mut ui, mut bytes) = (Machine::new(VERSIONS[0].0), vec![0; 64]);
    ui.set(0, 0, Some(level));
    ui.set(1, 0, Some(count));
    let length = ui.save_settings(&mut bytes).unwrap();
    bytes.truncate(length);
    bytes
}

/// A firmware's version of the interface, and its storage.
#[derive(Clone, Copy, Debug)]
pub struct Model {
    pub is_later: bool,
    pub is_flash: bool,
    /// Only for the later version in EEPROM.
    pub has_large_room: bool,
    pub second_address: u32,
}

enum AnyStore {
    Eeprom(Store<Chip<false>, 64>),
    Flash(Store<Chip<true>, 64>),
    Large(Store<Chip<false>, 128>),
}

macro_rules! with_store {
    ($firmware:ident . $($call:tt)+) => {
        match &mut $firmware.store {
            AnyStore::Eeprom(store) => store.$($call)+,
            AnyStore::Flash(store) => store.$($call)+,
            AnyStore::Large(store) => store.$($call)+,
        }
    };
}

pub struct Firmware<'a> {
    script: &'a mut Script,
    ui: Machine<Bytecode>,
    store: AnyStore,
    memory: Rc<RefCell<Memory>>,
}

impl<'a> Firmware<'a> {
    pub fn power_on(script: &'a mut Script, model: Model, image: Image) -> Self {
        let Model { is_later, is_flash, has_large_room, second_address } = model;
        script
            .call(b'B', &[is_later.into(), is_flash.into(), has_large_room.into(), second_address]);
        script.calls.extend(image);
        let (memory, addresses) = (Rc::new(RefCell::new(Memory::new(image))), [0, second_address]);
        let store = match (is_flash, has_large_room) {
            (true, _) => AnyStore::Flash(Store::new(Chip(memory.clone()), addresses)),
            (_, true) => AnyStore::Large(Store::new(Chip(memory.clone()), addresses)),
            _ => AnyStore::Eeprom(Store::new(Chip(memory.clone()), addresses)),
        };
        Firmware { script, ui: Machine::new(VERSIONS[usize::from(is_later)].0), store, memory }
    }

    pub fn cut_power(&mut self, cut: Cut) {
        self.script.call(b'C', &[cut.steps, cut.debris.map_or(NONE, u32::from)]);
        self.memory.borrow_mut().cut = Some(cut);
    }

    pub fn set_dead(&mut self, is_dead: bool) {
        self.script.call(b'D', &[is_dead.into()]);
        self.memory.borrow_mut().is_dead = is_dead;
    }

    pub fn wear_out(&mut self, address: Option<usize>) {
        self.script.call(b'W', &[address.map_or(NONE, |address| address as u32)]);
        self.memory.borrow_mut().worn_address = address;
    }

    pub fn set(&mut self, [level, count]: Values) {
        self.script.call(b'=', &[level as u32, count as u32]);
        self.ui.set(0, 0, Some(level));
        self.ui.set(1, 0, Some(count));
    }

    /// Only for the early version.
    pub fn press(&mut self, key: Key) {
        self.script.call(b'k', &[key as u32]);
        self.ui.press(key.into());
    }

    pub fn set_waits_us(&mut self, settle_us: u32, longest_us: u32) {
        self.script.call(b'w', &[settle_us, longest_us]);
        with_store!(self.set_waits_us(settle_us, longest_us));
    }

    pub fn load(&mut self) -> Result<Restored, Error<Dead>> {
        self.script.call(b'L', &[]);
        let result = with_store!(self.load(&mut self.ui));
        self.report(match result {
            Ok(restored) => restored as u32,
            Err(Error::Settings(SettingsError::Blank)) => 2,
            Err(Error::Settings(SettingsError::Version { .. })) => 4,
            Err(_) => 3,
        });
        result
    }

    pub fn poll(&mut self, now_us: u32) -> Result<(), Error<Dead>> {
        self.script.call(b'p', &[now_us]);
        let result = with_store!(self.poll(&mut self.ui, now_us));
        self.report_saving(result)
    }

    pub fn flush(&mut self) -> Result<(), Error<Dead>> {
        self.script.call(b'f', &[]);
        let result = with_store!(self.flush(&mut self.ui));
        self.report_saving(result)
    }

    pub fn wait_us(&mut self) -> Option<u32> {
        with_store!(self.wait_us())
    }

    pub fn values(&self) -> Values {
        [0, 1].map(|variable| self.ui.get(variable, 0).unwrap())
    }

    pub fn image(&self) -> Image {
        self.memory.borrow().image
    }

    pub fn steps(&self) -> u32 {
        self.memory.borrow().steps
    }

    fn report_saving(&mut self, result: Result<(), Error<Dead>>) -> Result<(), Error<Dead>> {
        let code = match result {
            Ok(()) => self.wait_us().is_some().into(),
            Err(Error::NotLoaded) => 3,
            Err(_) => 2,
        };
        self.report(code);
        result
    }

    fn report(&mut self, result: u32) {
        let ([level, count], image) = (self.values(), self.image());
        for number in
            [result, self.wait_us().unwrap_or(NONE), level as u32, count as u32, self.steps()]
        {
            self.script.expected.extend_from_slice(&number.to_le_bytes());
        }
        self.script.expected.extend_from_slice(&image);
    }
}

/// Runs a test on the Rust runtime, and then its calls on the C runtime.
#[track_caller]
pub fn in_both_runtimes(test: impl FnOnce(&mut Script)) {
    static BUILD: LazyLock<std::sync::Mutex<Build>> = LazyLock::new(|| {
        let build = Build::new();
        let [early, later] = VERSIONS.each_ref().map(|(_, c)| build.add(c));
        build.link(&[&early, &later, &fixture("store/firmware.c")]);
        build.into()
    });
    let mut script = Script::default();
    test(&mut script);
    let found = BUILD.lock().unwrap().run(&script.calls);
    if found != script.expected {
        let same = found.iter().zip(&script.expected).take_while(|(c, rust)| c == rust).count();
        let call = script.starts.partition_point(|(_, output)| *output <= same) - 1;
        let (input, output) = script.starts[call];
        let letter = script.calls[input] as char;
        panic!("C differs in byte {} of call {call}, which is `{letter}`", same - output);
    }
}
