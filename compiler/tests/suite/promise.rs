//! Whatever compiles fits: for any keys, values and times, the display shows just the frame that
//! the interpreter meant, no row runs over, and no ninth glyph is needed.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use fastrand::Rng;
use lcdc::Program;
use lcdc::simulator::emulator::{Glass, Oscillator};
use lcdc::simulator::{Setup, Simulator, Wire};
use lcdc_runtime::bytecode::Variable;
use lcdc_runtime::interface::{Canvas, Cell, Interface, Modes};
use lcdc_runtime::machine::Event;
use lcdc_runtime::{Key, Loaded, Machine, Press};

use crate::generator::{self, ROW_END};
use crate::support::{Ui, assert_tests_pass, compile, compile_file, program, programs};

const PROGRAMS: u64 = 300;

#[test]
fn random_programs_keep_the_promise() {
    let (mut compiled, mut full, mut codes) = (0, 0, BTreeSet::new());
    for seed in 0..PROGRAMS {
        let source = generator::source(seed);
        let compilation = compile(&source);
        codes.extend(
            compilation
                .diagnostics
                .iter()
                .filter(|diagnostic| diagnostic.is_error())
                .map(|error| error.code),
        );
        let Some(program) = &compilation.program else { continue };
        compiled += 1;
        assert_tests_pass(&compilation, Setup::default());
        let most_glyphs = drive(program, seed, true, &format!("seed {seed}:\n{source}"));
        full += usize::from(most_glyphs == 8);
    }
    assert!(compiled > PROGRAMS / 2, "only {compiled} programs compile: {codes:?}");
    assert!(full > 0, "no program came to use every slot");
    assert!(
        codes.is_superset(&BTreeSet::from(["E0301", "E0306"])),
        "none was over a limit: {codes:?}"
    );
    assert!(codes.iter().all(|code| *code > "E0200"), "the generator wrote nonsense: {codes:?}");
}

#[test]
fn samples_keep_the_promise() {
    for (seed, path) in (0..).zip(programs()) {
        drive(program(&compile_file(&path)), seed, false, &path.display().to_string());
    }
}

/// Does random things to a program on a random bus, and gives the most glyphs that it showed at once.
fn drive(program: &Program, seed: u64, has_row_ends: bool, context: &str) -> usize {
    let mut rng = Rng::with_seed(seed);
    let wires: Vec<Wire> = Wire::NAMES
        .iter()
        .map(|(wire, _)| *wire)
        .filter(|wire| wire.drives(&program.header().module))
        .collect();
    let setup = Setup {
        wire: rng.choice(wires),
        oscillator: rng.choice(Oscillator::CORNERS).unwrap(),
        repairs: rng.bool(),
        logs: false,
    };
    let ui = Machine::new(Loaded::new(program.bytecode().to_vec()).unwrap());
    let mut simulator = Simulator::with_setup(ui, setup).unwrap();
    let mut most_glyphs = 0;
    for step in 0..100 {
        disturb(&mut simulator, program, &mut rng);
        answer(simulator.ui());
        let snapshot = simulator.snapshot();
        let frame = Intended::of(simulator.ui().clone());
        let context = || format!("{context}\nstep {step} with {setup:?}:\n{snapshot}");
        assert_eq!(simulator.faults(), Vec::<String>::new(), "{}", context());
        assert!(!simulator.ui().is_halted(), "{}", context());
        if simulator.ui().is_stale() {
            continue;
        }
        assert!(
            frame.is_shown_by(snapshot.glass(), &simulator),
            "{:?}\n{}",
            frame.cells,
            context()
        );
        assert!(!has_row_ends || frame.rows_end_in_place(), "{}", context());
        assert!(frame.glyphs() <= program.slots(), "{}", context());
        most_glyphs = most_glyphs.max(frame.glyphs());
    }
    most_glyphs
}

fn disturb(simulator: &mut Simulator<Ui>, program: &Program, rng: &mut Rng) {
    let header = program.header();
    match rng.u8(..10) {
        0 => simulator.wait(Duration::from_millis(rng.u64(..1200))),
        1 => simulator.ui().open(rng.u16(..header.screens)),
        2 => _ = simulator.ui().set_count(0, rng.usize(..12)),
        3..=5 if header.variables > 0 => {
            let number = rng.u16(..header.variables);
            let Variable { min, max, last, .. } =
                Variable::read(&header, program.bytecode(), number);
            let (index, inside) = (rng.usize(..=usize::from(last)), rng.i32(min..=max));
            let value = rng
                .choice([Some(min), Some(max), Some(inside), Some(i32::MIN), Some(i32::MAX), None])
                .unwrap();
            simulator.ui().set(number, index, value);
            simulator.ui().set_text(
                number,
                index,
                &(0..rng.usize(..40)).map(|_| rng.u8(..)).collect::<Vec<_>>(),
            );
        }
        _ => {
            let any = rng.choice(Key::NAMES).unwrap().0;
            let key = rng.choice([Key::Down, Key::Down, Key::Up, Key::Select, any]).unwrap();
            simulator.ui().press(Press { key, fast: rng.bool() });
        }
    }
}

fn answer(ui: &mut Ui) {
    while let Some(event) = ui.next_event() {
        if let Event::EntryWanted { list, index } = event {
            ui.set_entry(
                list,
                index.into(),
                format!("entry number {index} of the list").as_bytes(),
            );
        }
    }
}

/// What the interpreter draws, with no updater, bus or controller in between.
struct Intended {
    ui: Ui,
    cells: BTreeMap<u8, Cell>,
    modes: Modes,
}

struct Recorder(BTreeMap<u8, Cell>);

impl Canvas for Recorder {
    fn put(&mut self, position: u8, cell: Cell) {
        assert_eq!(self.0.insert(position, cell), None, "position {position} was drawn twice");
    }
}

impl Intended {
    fn of(mut ui: Ui) -> Intended {
        let mut recorder = Recorder(BTreeMap::new());
        let modes = ui.draw(&mut recorder);
        Intended { ui, cells: recorder.0, modes }
    }

    fn position(&self, row: usize, column: usize) -> u8 {
        let module = self.ui.module();
        let along = if self.modes.shift == 0 {
            column
        } else {
            (column + usize::from(self.modes.shift)) % usize::from(module.line_cells)
        };
        module.row_starts[row] + along as u8
    }

    fn is_shown_by(&self, glass: &Glass, simulator: &Simulator<Ui>) -> bool {
        let (module, rom) = (self.ui.module(), simulator.emulator().config().rom);
        let places = || {
            (0..module.rows.into())
                .flat_map(|row| (0..module.columns.into()).map(move |column| (row, column)))
        };
        let dots = |(row, column)| match self.cells[&self.position(row, column)] {
            Cell::Rom(code) => rom.dots(code),
            Cell::Glyph(glyph) => std::array::from_fn(|row| self.ui.glyph_row(glyph, row as u8)),
        };
        let cursor =
            places().find(|(row, column)| Some(self.position(*row, *column)) == self.modes.cursor);
        let cursors: Vec<_> =
            glass.cursors.iter().map(|cursor| (cursor.row, cursor.column)).collect();
        glass.display_on == self.modes.display
            && (!glass.display_on
                || (places().all(|place| glass.cells[place.0][place.1].dots == dots(place))
                    && cursors == Vec::from_iter(cursor)))
    }

    /// Each row that is not blank ends in its last column, or before a menu's arrow.
    fn rows_end_in_place(&self) -> bool {
        let module = self.ui.module();
        module.row_starts.iter().take(module.rows.into()).all(|start| {
            let pans = self.cells.len() > usize::from(module.rows * module.columns);
            let columns = if pans { module.line_cells } else { module.columns };
            let row: Vec<Cell> = (0..columns).map(|column| self.cells[&(start + column)]).collect();
            row.iter().all(|cell| *cell == Cell::Rom(b' '))
                || row[row.len() - 2..].contains(&Cell::Rom(ROW_END as u8))
        })
    }

    /// The most different glyphs on one controller.
    fn glyphs(&self) -> usize {
        let module = self.ui.module();
        let on = |controller| {
            let own = self.cells.iter().filter(|(position, _)| {
                **position / (module.lines * module.line_cells) == controller
            });
            own.filter_map(
                |(_, cell)| if let Cell::Glyph(glyph) = cell { Some(*glyph) } else { None },
            )
            .collect::<BTreeSet<_>>()
            .len()
        };
        (0..module.controllers).map(on).max().unwrap()
    }
}
