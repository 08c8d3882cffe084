//! The work and the bytes that the compiler spares a program change nothing that it shows or says.
//!
//! Each test runs a program beside one that goes the long way.

use std::fmt::Write;

use fastrand::Rng;
use lcdc::{Options, Program};
use lcdc_runtime::format::{Feature, FeatureSet, Header, Instruction, Op, Reader, Variable, flag};
use lcdc_runtime::interface::{Canvas, Cell, Interface, Modes};
use lcdc_runtime::machine::Event;
use lcdc_runtime::{Key, Loaded, Press};

use crate::fuzzing::checks::sealed_bytecode;
use crate::generator::{self, translations};
use crate::support::{Ui, compile, compile_file, program, programs};

#[test]
fn quiet_changes_and_skipped_code_change_no_frame() {
    let random = (0..150).map(generator::source).map(|source| (compile(&source), source));
    let samples =
        programs().into_iter().map(|path| (compile_file(&path), path.display().to_string()));
    let mut changed = 0;
    for (seed, (compilation, context)) in (0..).zip(random.chain(samples)) {
        let Some(program) = &compilation.program else { continue };
        let thorough = without_shortcuts(program.bytecode());
        changed += usize::from(thorough != program.bytecode());
        assert_alike([started(program.bytecode()), started(&thorough)], None, seed, &context);
    }
    assert!(changed > 50, "only {changed} programs take a shortcut");
}

#[test]
fn each_language_shows_what_a_build_of_it_alone_does() {
    let mut merged = 0;
    for seed in 0..120 {
        let Some(files) = translations::files(seed) else { continue };
        let Some(all) = translations::compile_with(&files, &Options::new()).program else {
            continue;
        };
        merged += usize::from(has(&all, Feature::Translations));
        let variables = all.to_disassembly();
        let mut variables = variables.lines().filter(|line| line.starts_with("  @"));
        let variable = variables.position(|line| line.contains(" language:")).unwrap() as u16;
        for (number, language) in (0..).zip(translations::LANGUAGES) {
            let alone = translations::compile_with(&files, &Options::new().languages([language]));
            let mut both = [started(all.bytecode()), started(program(&alone).bytecode())];
            both[0].set(variable, 0, Some(number));
            assert_alike(both, Some(variable), seed, &format!("{language} of {files:#?}"));
        }
    }
    assert!(merged > 30, "only {merged} programs have translations");
}

#[test]
fn a_menu_in_groups_moves_as_one_without() {
    for (items, options) in [(32, ""), (50, "wrap arrows"), (255, "wrap"), (300, "")] {
        let menu = |item: &str| {
            let run = |last| format!("for i in 1..{last} {{ {item} }}");
            format!(
                "display 20x4\nvar on_: bool = true\nvar n: 0..9\nvar shown: bool\n\
                 menu m {options} {{ row \"Head\"; {}; if shown {{ item \"More\" }}; {} }}",
                run(items),
                run(35)
            )
        };
        let item = "item \"{i}\" fill \"{edit n}\"";
        let [grouped, plain] =
            [menu(item), menu(&format!("if on_ {{ {item} }} else {{ {item} }}"))]
                .map(|own| compile(&own));
        let [grouped, plain] = [&grouped, &plain].map(program);
        assert!(has(grouped, Feature::Groups) && !has(plain, Feature::Groups));
        let mut both = [grouped, plain].map(|own| started(own.bytecode()));
        let mut rng = Rng::with_seed(items);
        for _ in 0..40 {
            let (key, shown) = (rng.choice([Key::Up, Key::Down, Key::Down]).unwrap(), rng.i32(..2));
            for _ in 0..rng.usize(..items as usize / 2) {
                let [first, second] = both.each_mut().map(|ui| {
                    ui.set(2, 0, Some(shown));
                    ui.press(key.into());
                    Shown::of(ui)
                });
                assert_eq!(first, second, "{items} items");
            }
        }
    }
}

#[test]
fn a_language_costs_little_more_than_its_texts() {
    let bytes = |languages: usize| {
        let label = |language, item| format!("{} {item}", "Wxyz".repeat(1 + (item + language) % 3));
        let mut source = "display 20x4\nlanguage l0\nvar n: 0..9\nmenu m {\n".to_owned();
        (0..100).for_each(|item| {
            _ = writeln!(source, "item \"Item {item}\" fill \"{{edit n}}\" => back")
        });
        source += "}\n";
        let (mut files, mut text_bytes) = (Vec::new(), 0);
        for language in 1..languages {
            _ = writeln!(source, "language l{language} from \"{language}.po\"");
            let message =
                |item| format!("msgid \"Item {item}\"\nmsgstr \"{}\"\n\n", label(language, item));
            text_bytes += (0..100).map(|item| label(language, item).len()).sum::<usize>();
            files.push((format!("{language}.po"), (0..100).map(message).collect()));
        }
        files.push(("test.lcd".to_owned(), source));
        program(&translations::compile_with(&files, &Options::new())).bytecode().len() - text_bytes
    };
    // Beside its text, each of the 10 more languages takes a byte an item, and its member's key.
    let added = bytes(14) - bytes(4);
    assert!(added <= 10 * (100 + 4) + 250, "{added}");
}

fn has(program: &Program, feature: Feature) -> bool {
    program.header().feature_set(program.bytecode()).has(feature)
}

fn started(bytecode: &[u8]) -> Ui {
    Ui::new(Loaded::new(bytecode.to_vec()).unwrap())
}

/// The program with no quiet variable or timer, and with every round and sight run.
fn without_shortcuts(bytecode: &[u8]) -> Vec<u8> {
    let (header, mut bytes) = (Header::read(bytecode), bytecode.to_vec());
    (0..header.variables).for_each(|variable| bytes[header.variable_at(variable)] &= !flag::QUIET);
    if header.feature_set(bytecode).has(Feature::QuietTimers) {
        bytes[bytecode.len() - FeatureSet::TRAILER_BYTES] &=
            !(1 << (Feature::QuietTimers as u32 - 32));
    }
    let mut reader = Reader { code: header.code(bytecode), offset: 0 };
    while let mut start = reader
        && let Some(instruction) = reader.instruction()
    {
        if matches!(instruction, Instruction::Op { op: Op::Sight, .. }) {
            bytes[Header::BYTES..][start.offset..reader.offset].fill(Op::PAD);
        }
        if matches!(instruction, Instruction::Op { op: Op::Each, .. }) {
            _ = (start.byte(), start.operand(), start.operand());
            bytes[Header::BYTES + start.offset] = 0;
        }
    }
    sealed_bytecode(&bytes).unwrap()
}

/// Does the same random things to both, but never sets the variable `fixed`.
fn assert_alike(mut both: [Ui; 2], fixed: Option<u16>, seed: u64, context: &str) {
    let mut rngs = [seed; 2].map(Rng::with_seed);
    let mut now_us = 0;
    for step in 0..150 {
        now_us += [0, 1000, 280_000][step % 3];
        let [first, second] = [0, 1].map(|side| {
            let ui = &mut both[side];
            disturb(ui, fixed, &mut rngs[side]);
            ui.advance(now_us);
            let events: Vec<Event> = std::iter::from_fn(|| ui.next_event()).collect();
            for event in &events {
                if let Event::EntryWanted { list, index } = *event {
                    ui.set_entry(
                        list,
                        index.into(),
                        format!("entry {index} of the list").as_bytes(),
                    );
                }
            }
            (events, Shown::of(ui))
        });
        assert_eq!(first, second, "step {step} of {context}");
    }
}

fn disturb(ui: &mut Ui, fixed: Option<u16>, rng: &mut Rng) {
    use lcdc_runtime::Program as _;
    let header = *ui.program().header();
    match rng.u8(..10) {
        0 => ui.open(rng.u16(..header.screens)),
        1 => _ = ui.set_count(0, rng.usize(..12)),
        2..=6 if header.variables > 0 => {
            let number = rng.u16(..header.variables);
            if Some(number) != fixed {
                let Variable { min, max, last, .. } =
                    Variable::read(&header, ui.program().bytes(), number);
                let index = rng.usize(..=usize::from(last));
                ui.set(number, index, Some(rng.i32(min..=max)).filter(|_| rng.u8(..8) > 0));
                ui.set_text(number, index, "text ".repeat(rng.usize(..8)).as_bytes());
            }
        }
        _ => {
            let key = rng.choice([Key::Down, Key::Down, Key::Up, Key::Select, Key::Back]).unwrap();
            ui.press(Press { key, fast: rng.bool() });
        }
    }
}

/// A frame, with each glyph as its dots, since two builds may number them differently.
#[derive(Debug, PartialEq)]
struct Shown(Vec<(u8, Result<u8, [u8; 8]>)>, Modes);

struct Cells(Vec<(u8, Cell)>);

impl Canvas for Cells {
    fn put(&mut self, position: u8, cell: Cell) {
        self.0.push((position, cell));
    }
}

impl Shown {
    fn of(ui: &mut Ui) -> Shown {
        let mut cells = Cells(Vec::new());
        let modes = ui.draw(&mut cells);
        let shape = |(position, cell)| match cell {
            Cell::Rom(code) => (position, Ok(code)),
            Cell::Glyph(glyph) => {
                (position, Err(std::array::from_fn(|row| ui.glyph_row(glyph, row as u8))))
            }
        };
        Shown(cells.0.into_iter().map(shape).collect(), modes)
    }
}
