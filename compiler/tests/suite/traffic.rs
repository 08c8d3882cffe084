//! What compiled programs cost on the bus, through the interpreter and the updater.

use std::collections::BTreeMap;

use lcdc::Compilation;
use lcdc::simulator::emulator::{Access, Controller, Emulator, Event, Transfer};
use lcdc::simulator::{Moment, Session, Setup, Wire, run_test, run_tests};
use lcdc_runtime::Key;

use crate::support::{compile, compile_file, program, programs, root};

#[test]
fn the_reference_tour_is_within_its_byte_limits() {
    let path = root().join("samples/reference.lcd");
    let (source, compilation) = (std::fs::read_to_string(&path).unwrap(), compile_file(&path));
    let (mut bytes, mut step) = (BTreeMap::new(), None);
    let setup = Setup { wire: Some(Wire::Pcf8574), ..Setup::default() };
    watch(&compilation, "tour", setup, &mut |moment, display| {
        let sent = display.take_traffic().bus_bytes;
        if let Some(name) = step {
            *bytes.entry(name).or_insert(0) += sent;
        }
        if let Moment::Step { line, .. } = moment {
            step = source.lines().nth(line - 1).unwrap().split_once("// ").map(|(_, name)| name);
        }
    });
    let limits = [
        ("cursor down", 1..=22),
        ("edit one step", 1..=12),
        ("live digit", 1..=12),
        ("scroll one row", 1..=250),
        ("enter submenu", 1..=190),
        ("idle", 0..=0),
    ];
    for (name, limit) in limits {
        assert!(limit.contains(&bytes[name]), "{name} takes {} bytes", bytes[name]);
    }
}

#[test]
fn changing_all_80_cells_takes_at_most_340_bytes() {
    let Repaint { cells, bytes, .. } = repaint("JM204A", 4, Wire::Pcf8574);
    assert!(cells == 80 && bytes <= 340, "{cells} cells in {bytes} bytes");
}

#[test]
fn an_m4024_repaints_in_at_most_a_tenth_more_time_than_a_402a() {
    for wire in [Wire::Parallel4, Wire::Parallel8] {
        let (small, large) = (repaint("402A", 2, wire), repaint("M4024", 4, wire));
        assert_eq!((small.cells, large.cells), (80, 160));
        assert!(large.ns * 10 <= small.ns * 11, "{} against {}", large.ns, small.ns);
    }
}

#[test]
fn pins_take_one_instruction_a_changed_cell_and_one_a_run() {
    let mut changed_in_all = 0;
    for path in programs() {
        let compilation = compile_file(&path);
        let module = program(&compilation).header().module;
        let Some(wire) =
            [Wire::Parallel4, Wire::Parallel8].into_iter().find(|wire| wire.drives(&module))
        else {
            assert_eq!(Wire::usual(&module), Wire::I2c, "only such a controller has no pins");
            continue;
        };
        let setup = Setup { wire: Some(wire), logs: true, ..Setup::default() };
        for test in run_tests(program(&compilation), &compilation.sources, setup).unwrap() {
            let (mut last, mut is_uploading) = (None, [false; 2]);
            watch(&compilation, &test.name, setup, &mut |moment, display| {
                let (sent, now) =
                    (Sent::count(&display.take_log(), &mut is_uploading), memory(display));
                let Some(before) = last.replace(now.clone()) else { return };
                let is_changed = |at: &usize| before[*at] != now[*at];
                let changed: Vec<usize> = (0..now.len()).filter(is_changed).collect();
                let runs = changed.chunk_by(|left, right| left + 1 == *right).count();
                // An upload takes the address counter away, and the cell that waits for it splits
                // a run. A cursor has to be put back.
                let returns = 2 * sent.uploads.max(sent.glyph_rows.div_ceil(8))
                    + display.glass().cursors.len();
                assert!(
                    sent.cells <= changed.len() && sent.addresses <= runs + returns,
                    "{} \"{}\", before {moment:?}: {sent:?} for {} cells in {runs} runs",
                    path.display(),
                    test.name,
                    changed.len(),
                );
                changed_in_all += changed.len();
            });
        }
    }
    assert!(changed_in_all > 1000);
}

#[test]
fn a_pan_step_is_one_shift_a_controller_and_the_next_screen_is_not_shifted() {
    for (display, controllers) in [("JM162A", 1), ("M4024", 2)] {
        let compilation = compile(&format!(
            r#"display {display}
            screen banner pan every 300ms {{ row "Łódź" fill "é"; on select => open plain }}
            screen plain {{ row "Café" }}"#
        ));
        let setup = Setup { logs: true, ..Setup::default() };
        let mut session = Session::new(program(&compilation), setup).unwrap();
        session.emulator().take_log();
        for step in 1..=45 {
            session.wait(std::time::Duration::from_millis(300));
            let log = session.emulator().take_log();
            let sent: Vec<_> = transfers(&log).map(|sent| (sent.access, sent.byte)).collect();
            assert_eq!(sent, vec![(Access::Command, 0x18); controllers], "step {step}");
        }
        session.press(Key::Select);
        assert_eq!(session.snapshot().rows().concat().trim_end(), "Café");
        session.press(Key::Back);
        assert!(session.snapshot().rows()[0].starts_with("Łódź "));
        assert_eq!(session.emulator().faults(), []);
    }
}

/// The instructions of one update, but for shifts and modes.
#[derive(Debug, Default)]
struct Sent {
    cells: usize,
    addresses: usize,
    uploads: usize,
    glyph_rows: usize,
}

impl Sent {
    /// `is_uploading` says whether each controller's address counter is among the glyphs.
    fn count(log: &[Event], is_uploading: &mut [bool; 2]) -> Sent {
        let mut sent = Sent::default();
        for transfer in transfers(log) {
            let is_uploading =
                &mut is_uploading[usize::from(transfer.controller != Controller::First)];
            match (transfer.access, transfer.byte) {
                (Access::Data, _) if *is_uploading => sent.glyph_rows += 1,
                (Access::Data, _) => sent.cells += 1,
                (Access::Command, 0x80..) => {
                    (sent.addresses, *is_uploading) = (sent.addresses + 1, false);
                }
                (Access::Command, 0x40..) => {
                    (sent.uploads, *is_uploading) = (sent.uploads + 1, true)
                }
                _ => {}
            }
        }
        sent
    }
}

fn transfers(log: &[Event]) -> impl Iterator<Item = &Transfer> {
    log.iter().filter_map(|event| match event {
        Event::Transfer(transfer) => Some(transfer),
        _ => None,
    })
}

/// What each address shows: a ROM code, or a glyph's dots, whichever slot they are in.
fn memory(display: &Emulator) -> Vec<Vec<u8>> {
    let controllers = [Controller::First, Controller::Second].into_iter();
    let memories = controllers.filter_map(|each| display.ddram(each).zip(display.cgram(each)));
    let shown = |(ddram, cgram): ([u8; 128], [u8; 64])| {
        ddram.map(|code| match code {
            0..16 => cgram[usize::from(code % 8) * 8..][..8].to_vec(),
            _ => vec![code],
        })
    };
    memories.flat_map(shown).collect()
}

struct Repaint {
    cells: u64,
    bytes: u64,
    ns: u64,
}

fn repaint(display: &str, rows: u8, wire: Wire) -> Repaint {
    let compilation = compile(&format!(
        r#"display {display}
        screen first {{ for i in 1..{rows} {{ row fill("ab") }}; on select => goto second }}
        screen second {{ for i in 1..{rows} {{ row fill("cd") }} }}"#
    ));
    let setup = Setup { wire: Some(wire), ..Setup::default() };
    let mut session = Session::new(program(&compilation), setup).unwrap();
    let display = session.emulator().clone();
    display.take_traffic();
    let start_ns = display.now_ns();
    session.press(Key::Select);
    let traffic = display.take_traffic();
    Repaint { cells: traffic.data, bytes: traffic.bus_bytes, ns: display.now_ns() - start_ns }
}

/// Watches a test, which must pass.
fn watch(
    compilation: &Compilation,
    test: &str,
    setup: Setup,
    watcher: &mut dyn FnMut(Moment, &Emulator),
) {
    let result = run_test(program(compilation), &compilation.sources, test, setup, watcher);
    assert_eq!(result.unwrap().failures, []);
}
