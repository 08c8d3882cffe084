//! Calls for `replay.c`, with what the Rust runtime gave for each, and the builds that run them.

use std::fmt::Write;

use lcdc::Program;

use super::toolchain::{Build, fixture};

/// The stem and the prefix that `replay.c` expects.
const NAME: &str = "interface";

/// The macros of 64 bits, in the order in which they are defined.
const MASKS: [&str; 5] = ["FEATURES", "OPCODES", "ESCAPED_OPCODES", "STYLES", "DETAILS"];

#[derive(Clone, Default)]
pub struct Script {
    pub calls: Vec<u8>,
    pub expected: Vec<u8>,
    /// Where each call starts in both.
    pub starts: Vec<(usize, usize)>,
    /// What the calls from an index on are.
    pub titles: Vec<(usize, String)>,
}

impl Script {
    pub fn call(&mut self, letter: u8, arguments: &[u32]) {
        self.starts.push((self.calls.len(), self.expected.len()));
        self.calls.push(letter);
        for argument in arguments {
            self.calls.extend_from_slice(&argument.to_le_bytes());
        }
    }

    pub fn title(&mut self, title: String) {
        self.titles.push((self.starts.len(), title));
    }

    /// Gives a program to a build of [`Replay::of_any_program`].
    pub fn describe(&mut self, program: &Program) {
        let source = program.to_c(NAME, NAME).source;
        let (masks, others): (Vec<_>, Vec<_>) =
            macros(&source).into_iter().partition(|(name, _)| MASKS.contains(name));
        // Covered screens and stacked values are wider than the program has made room for.
        let layout = program.header().layout;
        let moved = |(name, value)| match name {
            "COVERED_AT" => 60_000,
            "MEMORY_BYTES" => u32::from(2 * layout.end - layout.values),
            _ => value as u32,
        };
        let mut values: Vec<u32> = others.into_iter().map(moved).collect();
        values.extend(masks.iter().flat_map(|(_, mask)| [*mask as u32, (mask >> 32) as u32]));
        self.call(b'D', &values);
        self.calls.extend(table(&source));
    }
}

/// A build of `replay.c`.
pub struct Replay(Build);

impl Replay {
    /// With the program just as `lcdc build` writes it.
    pub fn of(program: &Program) -> Replay {
        let build = Build::new();
        build.add(&program.to_c(NAME, NAME));
        build.link(&[&fixture("replay.c")]);
        Replay(build)
    }

    /// With a table that calls can damage.
    pub fn of_writable(program: &Program) -> Replay {
        let (build, mut c) = (Build::new(), program.to_c(NAME, NAME));
        c.source = c.source.replace("const uint8_t lcdc_program", "uint8_t lcdc_program");
        build.add(&c);
        build.link(&[&fixture("replay.c"), &"-DWRITABLE"]);
        Replay(build)
    }

    /// With variables in place of the macros that describe a program, and the widest types, so that
    /// one build serves them all. `model` only lends the names of the macros.
    pub fn of_any_program(model: &Program) -> Replay {
        let (build, mut c) = (Build::new(), model.to_c(NAME, NAME));
        let names: Vec<_> = macros(&c.source).into_iter().map(|(name, _)| name).collect();
        let mut source = format!(
            "#include \"{NAME}.h\"
static int32_t described[{}];
static uint64_t masks[{}];
static uint8_t *lcdc_program;
typedef int32_t lcdc_value_t, lcdc_shown_t, lcdc_bound_t;
typedef uint32_t lcdc_magnitude_t, lcdc_digits_t, lcdc_span_t, lcdc_offset_t;
typedef uint16_t lcdc_address_t, lcdc_index_t, lcdc_number_t, lcdc_signal_t, lcdc_style_t;
typedef uint16_t lcdc_glyph_t;
#define LCDC_GENERATED_REVISION LCDC_REVISION
#define LCDC_CELLS_HELD 160
#define LCDC_CONTROLLERS_HELD 2
#define LCDC_MEMORY_HELD 65535
#define LCDC_TIMERS_HELD 255
#define LCDC_NUMBER_CELLS_HELD 40
",
            names.len() - MASKS.len(),
            MASKS.len()
        );
        for (index, name) in MASKS.iter().enumerate() {
            writeln!(source, "#define LCDC_{name} masks[{index}]").unwrap();
        }
        for (index, name) in names.iter().filter(|name| !MASKS.contains(name)).enumerate() {
            writeln!(source, "#define LCDC_{name} described[{index}]").unwrap();
        }
        c.source = source + &c.source[c.source.find("#include <lcdc/engine.h>").unwrap()..];
        build.add(&c);
        build.link(&[&fixture("replay.c"), &"-DDESCRIBED", &"-DWRITABLE", &"-Wno-sign-compare"]);
        Replay(build)
    }

    pub fn run(&self, calls: &[u8]) -> Vec<u8> {
        self.0.run(&[calls, b"."].concat())
    }

    #[track_caller]
    pub fn assert_agrees(&self, script: &Script) {
        let (found, expected) = (self.run(&script.calls), &script.expected);
        if found == *expected {
            return;
        }
        let same = found.iter().zip(expected).take_while(|(left, right)| left == right).count();
        let call = script.starts.partition_point(|(_, output)| *output <= same) - 1;
        let (input, output) = script.starts[call];
        let ends = (script.calls.len(), expected.len());
        let (input_end, output_end) = script.starts.get(call + 1).copied().unwrap_or(ends);
        let (first, title) = script.titles.iter().rfind(|(first, _)| *first <= call).unwrap();
        let letters = script.starts[*first..=call].iter().map(|(at, _)| script.calls[*at] as char);
        let mut letters: Vec<char> = letters.filter(|letter| *letter != 'e').collect();
        letters.dedup();
        panic!(
            "{title}\nThe runtimes differ at the last of the calls {}.\nArguments {:02X?}\n\
             Rust {:02X?}\nC    {:02X?}",
            String::from_iter(letters),
            &script.calls[input + 1..input_end],
            &expected[output..output_end],
            &found[output..output_end.min(found.len())],
        );
    }
}

/// The names and values of the macros that describe a program.
fn macros(source: &str) -> Vec<(&str, u64)> {
    let (description, _) = source.split_once("\ntypedef ").unwrap();
    let definitions = description.lines().filter_map(|line| line.strip_prefix("#define LCDC_"));
    let definitions = definitions.filter(|own| !own.starts_with("GENERATED_REVISION"));
    let value = |text: &str| match text.strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits.trim_end_matches(['u', 'l']), 16).unwrap(),
        None => text.parse().unwrap(),
    };
    let pairs = definitions.map(|definition| definition.split_once(' ').unwrap());
    pairs.map(|(name, text)| (name, value(text))).collect()
}

/// The bytes of the table in generated C.
fn table(source: &str) -> impl Iterator<Item = u8> {
    let words =
        source.lines().filter(|line| line.starts_with("    0x")).flat_map(str::split_whitespace);
    words.map(|word| u8::from_str_radix(&word[2..4], 16).unwrap())
}

/// The value of one of those macros.
pub fn value_of(program: &Program, wanted: &str) -> u32 {
    let source = program.to_c(NAME, NAME).source;
    macros(&source).into_iter().find(|(name, _)| *name == wanted).unwrap().1 as u32
}
