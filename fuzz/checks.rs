//! What must hold for any input. The fuzzer calls these, and the tests replay `cases/` through them.

use std::time::Duration;

use lcdc::simulator::{Session, Setup};
use lcdc_runtime::bytecode::{Header, crc32};
use lcdc_runtime::interface::{Canvas, Cell, Interface};
use lcdc_runtime::{Key, Loaded, Machine, Restored};

const KEYS: [Key; 12] = [
    Key::Select,
    Key::Up,
    Key::Digit3,
    Key::Select,
    Key::Hold,
    Key::Down,
    Key::Select,
    Key::Down,
    Key::Right,
    Key::Back,
    Key::Ccw,
    Key::Select,
];

/// How far an input got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It was compiled, formatted or loaded, so every assertion was made.
    Accepted,
    /// It was turned away, or as settings changed no variable.
    Refused,
}

/// Any source gives diagnostics that point into it, or a program that runs without a fault. What
/// follows a NUL byte is the catalogue `de.po`.
pub fn compiler(input: &[u8]) -> Outcome {
    let mut parts = input.splitn(2, |byte| *byte == 0);
    let files = [
        ("fuzz.lcd", parts.next().unwrap_or_default()),
        ("de.po", parts.next().unwrap_or_default()),
    ];
    let compilation = lcdc::compile("fuzz.lcd", &mut files.as_slice());
    assert_eq!(
        compilation.program.is_none(),
        compilation.diagnostics.iter().any(lcdc::Diagnostic::is_error)
    );
    for report in compilation.reports() {
        assert!(!report.short().contains('\n') && !report.diagnostic.help.is_empty());
        for label in &report.diagnostic.labels {
            assert!(
                compilation.sources.file(label.span.file).text.get(label.span.range()).is_some(),
                "{label:?}"
            );
        }
    }
    let Some(program) = &compilation.program else { return Outcome::Refused };
    assert!(
        !program.to_disassembly().is_empty()
            && !program.to_template(&compilation.sources).is_empty()
    );
    let mut session = Session::new(program, Setup::default()).unwrap();
    for screen in session.screens().take(6) {
        session.open(screen).unwrap();
        KEYS.into_iter().for_each(|key| session.press(key));
        session.wait(Duration::from_millis(20));
    }
    assert!(!session.snapshot().to_string().contains("\nfault: "), "{}", session.snapshot());
    Outcome::Accepted
}

/// Formatting twice is formatting once, and changes nothing that the compiler sees.
pub fn formatter(input: &[u8]) -> Outcome {
    let Ok(source) = std::str::from_utf8(input) else { return Outcome::Refused };
    let Ok(formatted) = lcdc_grammar::format(source) else { return Outcome::Refused };
    assert_eq!(lcdc_grammar::format(&formatted).as_ref(), Ok(&formatted));
    let compiled = |text: &str| {
        let compilation = lcdc::compile("fuzz.lcd", &mut [("fuzz.lcd", text)].as_slice());
        compilation.program.map(|program| program.bytecode().to_vec())
    };
    // A source may be refused for its bytes alone, such as a NUL in a comment.
    let before = compiled(source);
    assert!(before.is_none() || before == compiled(&formatted));
    Outcome::Accepted
}

/// Any bytes are refused, or run to an end without a panic. They get a right length and
/// checksum first, since the fuzzer would never find those.
pub fn bytecode(input: &[u8]) -> Outcome {
    let Some(bytes) = sealed_bytecode(input) else { return Outcome::Refused };
    let Ok(loaded) = Loaded::<_, 4096>::new(bytes.as_slice()) else { return Outcome::Refused };
    assert!(lcdc::disassemble(&bytes).is_ok());
    let mut ui = Machine::new(loaded);
    for (step, key) in (0..24).zip(KEYS.into_iter().cycle()) {
        ui.press(key.into());
        ui.set(step, 0, Some(i32::from(step) * 1001 - 4000));
        ui.set_text(step, 0, "tëxt".as_bytes());
        ui.text::<8>(step, 0);
        ui.set_count(0, 5);
        ui.set_entry(0, 0, b"entry");
        ui.advance(u32::from(step) * 60_000);
        while ui.next_event().is_some() {}
        ui.draw(&mut Nowhere);
        ui.glyph_row(step, 0);
        ui.open(step / 3);
    }
    let mut settings = [0; 1024];
    ui.save_settings(&mut settings);
    _ = ui.load_settings(&settings);
    Outcome::Accepted
}

/// Any bytes leave every variable in its range, and what is then saved loads exactly. They are
/// tried as whole settings, and as the records inside a right header and checksum.
pub fn settings(input: &[u8]) -> Outcome {
    static BYTECODE: std::sync::LazyLock<Vec<u8>> = std::sync::LazyLock::new(|| {
        let source = "display 8x2\nvar n: -5.0..5.0 persist\nvar b: bool persist\n\
            var c: choice { X, Y } persist\n\
            var a[2]: 0..70000 optional persist\nvar t[2]: text(3) optional persist\n\
            screen s { row \"{c}{t[1]}\" }";
        lcdc::compile("fuzz.lcd", &mut [("fuzz.lcd", source)].as_slice())
            .program
            .unwrap()
            .bytecode()
            .to_vec()
    });
    let mut sealed =
        [b"LS\x01", &(input.len() as u16).wrapping_add(9).to_le_bytes()[..], input].concat();
    sealed.extend(crc32(&sealed).to_le_bytes());
    let mut outcome = Outcome::Refused;
    for bytes in [input, &sealed] {
        let mut ui = Machine::new(Loaded::<_, 64>::new(BYTECODE.as_slice()).unwrap());
        let (mut defaults, mut first, mut second) = ([0; 128], [0; 128], [0; 128]);
        ui.save_settings(&mut defaults);
        _ = ui.load_settings(bytes);
        for (variable, range) in [(0, -50..=50), (1, 0..=1), (2, 0..=1), (3, 0..=70_000)] {
            assert!(ui.get(variable, 0).is_none_or(|value| range.contains(&value)));
        }
        ui.draw(&mut Nowhere);
        ui.save_settings(&mut first);
        assert_eq!(ui.load_settings(&first), Ok(Restored::Exactly));
        let text = ui.text::<12>(4, 1);
        ui.save_settings(&mut second);
        assert_eq!((ui.load_settings(&second), ui.text::<12>(4, 1)), (Ok(Restored::Exactly), text));
        if first != defaults {
            outcome = Outcome::Accepted;
        }
    }
    outcome
}

/// The bytes with the length and checksum that a header would give them.
pub fn sealed_bytecode(input: &[u8]) -> Option<Vec<u8>> {
    let (length, checksum) = (
        (input.len() as u32).to_le_bytes(),
        crc32(input.get(Header::CHECKED_FROM..)?).to_le_bytes(),
    );
    Some(
        [&input[..=Header::VERSION_AT], &length[..3], &checksum, &input[Header::CHECKED_FROM..]]
            .concat(),
    )
}

struct Nowhere;

impl Canvas for Nowhere {
    fn put(&mut self, _: u8, _: Cell) {}
}
