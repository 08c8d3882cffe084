//! What an update costs on the wire.

use crate::rig::{NATIVE, PCF8574, Rig, Wire};
use crate::scripted::{Frame, Shape};
use fastrand::Rng;
use lcdc_emulator::Config;
use lcdc_runtime::interface::{Cell, Controller};

/// The steps of the reference tour that are measured: frame before, frame after, bytes, limit.
#[rustfmt::skip]
const TOUR: [([&str; 4], [&str; 4], u64, u64); 5] = [
    // Cursor down.
    ([">Start              ", " Temperature     180", " Fan             Off", " Mode            Eco"],
     [" Start              ", ">Temperature     180", " Fan             Off", " Mode            Eco"], 21, 22),
    // Edit one step.
    ([" Start              ", "*Temperature     180", " Fan             Off", " Mode            Eco"],
     [" Start              ", "*Temperature     185", " Fan             Off", " Mode            Eco"], 11, 12),
    // Live digit.
    (["Temp             231", "RPM             1200", "Volt              12", "Load              45"],
     ["Temp             232", "RPM             1200", "Volt              12", "Load              45"], 11, 12),
    // Scroll one row.
    ([" Start              ", " Temperature     185", " Fan              On", ">Mode         Normal"],
     [" Temperature     185", " Fan              On", " Mode         Normal", ">Timer            30"], 245, 250),
    // Enter submenu.
    ([" Fan              On", " Mode         Normal", " Timer            30", ">Settings           "],
     [">Contrast         50", " Beep            Off", " Units             C", " Reset              "], 187, 190),
];

#[test]
fn the_reference_tour_is_within_its_byte_limits() {
    let shape = Shape::new(20, 4);
    for (before, after, expected, limit) in TOUR {
        let (before, after) =
            (Frame::text(shape.module, &before), Frame::text(shape.module, &after));
        // The address counter is left in each place in turn, as any earlier update might leave it.
        let worst = (0..80).map(|position| {
            let mut rig = Rig::<false>::new(shape, PCF8574);
            let mut earlier = before.clone();
            earlier.cells[position] = Some(Cell::Rom(b'~'));
            rig.show(&earlier);
            rig.show(&before);
            rig.show(&after).bus_bytes
        });
        let worst = worst.max().unwrap();
        assert_eq!(worst, expected);
        assert!(worst <= limit);
    }
}

#[test]
fn a_full_repaint_is_within_its_byte_limit() {
    let shape = Shape::new(20, 4);
    let mut rig = Rig::<false>::new(shape, PCF8574);
    let traffic = rig.show(&Frame::filled(shape.module, b'x'));
    // The counter wraps round both lines, so one address is enough. The limit is 340.
    assert_eq!((traffic.commands, traffic.data, traffic.bus_bytes), (1, 80, 337));
}

#[test]
fn an_unchanged_frame_sends_nothing() {
    let shape = Shape::new(20, 4);
    let mut rig = Rig::<true>::new(shape, PCF8574);
    let mut frame = Frame::blank(shape.module);
    frame.mutate(shape.module, 8, &mut Rng::with_seed(3));
    rig.show(&frame);
    assert_eq!(rig.show(&frame).bus_bytes, 0);
    rig.run_us(5_000_000);
    assert_eq!(rig.emulator.take_traffic().bus_bytes, 0);
}

#[test]
fn editing_the_digit_under_the_cursor_is_data_and_an_address() {
    let shape = Shape::new(16, 2);
    let mut rig = Rig::<false>::new(shape, PCF8574);
    let mut frame = Frame::text(shape.module, &["12:34"]);
    frame.modes.cursor = Some(1);
    rig.show(&frame);
    for digit in b'3'..=b'4' {
        frame.cells[1] = Some(Cell::Rom(digit));
        rig.show(&frame);
    }
    frame.cells[1] = Some(Cell::Rom(b'5'));
    let traffic = rig.show(&frame);
    assert_eq!((traffic.commands, traffic.data, traffic.bus_bytes), (1, 1, 11));
}

#[test]
fn gaps_are_rewritten_only_where_that_is_cheaper() {
    let fast = Wire::Pcf8574(lcdc_runtime::bus::Speed::Khz400);
    for (wire, bridge) in [(Wire::Pins4, 0), (fast, 0), (PCF8574, 1), (NATIVE, 3)] {
        for gap in 1..6 {
            let shape = wire.fit(Shape::new(20, 2)).unwrap();
            let mut frame = Frame::blank(shape.module);
            (frame.cells[8], frame.cells[9 + gap]) = (Some(Cell::Rom(b'a')), Some(Cell::Rom(b'b')));
            let traffic = Rig::<false>::new(shape, wire).show(&frame);
            let expected = if gap <= bridge { (1, 2 + gap as u64) } else { (2, 2) };
            assert_eq!((traffic.commands, traffic.data), expected, "{wire:?} {gap}");
        }
    }
}

#[test]
fn pins_take_one_instruction_a_changed_cell_and_one_a_run() {
    let mut rng = Rng::with_seed(4);
    for shape in Shape::all().into_iter().chain([Shape::new(40, 2).on(Controller::Ws0010)]) {
        let module = shape.module;
        let mut rig = Rig::<false>::new(shape, Wire::Pins8);
        let mut frame = Frame::blank(module);
        for _ in 0..30 {
            let before = frame.clone();
            frame.mutate(module, 0, &mut rng);
            let changed = |at: usize| before.cells[at] != frame.cells[at];
            let cells = (0..module.cells()).filter(|&at| changed(at));
            let runs = cells
                .clone()
                .filter(|&at| at % usize::from(module.line_cells) == 0 || !changed(at - 1));
            let traffic = rig.show(&frame);
            let modes = rig.commands().iter().filter(|&&command| command < 0x80).count();
            assert_eq!(traffic.data, cells.count() as u64);
            assert!(modes <= module.controllers.into());
            assert!(
                traffic.commands as usize - modes
                    <= runs.count() + usize::from(frame.modes.cursor.is_some())
            );
        }
    }
}

#[test]
fn an_m4024_repaints_about_as_fast_as_a_402a() {
    for (wire, pin_access_ns) in [(Wire::Pins4, 0), (Wire::Pins4, 100), (Wire::Pins8, 100)] {
        let [small, large] = [Shape::new(40, 2), Shape::new(40, 4)].map(|shape| {
            let mut rig = Rig::<false>::with_config(
                shape,
                wire,
                Config { pin_access_ns, ..wire.config(shape) },
            );
            rig.show(&Frame::blank(shape.module));
            rig.time_us(&Frame::filled(shape.module, b'x'))
        });
        assert!(large * 10 <= small * 11, "{large} against {small}");
    }
}

#[test]
fn a_pan_step_is_one_instruction_a_controller() {
    for shape in [Shape::new(16, 2).panning(), Shape::new(16, 1).panning(), Shape::new(40, 4)] {
        let module = shape.module;
        let mut rig = Rig::<true>::new(shape, Wire::Pins4);
        let mut frame = Frame::blank(module);
        frame.mutate(module, 3, &mut Rng::with_seed(5));
        rig.show(&frame);
        for step in 1..=module.line_cells + 3 {
            frame.modes.shift = step % module.line_cells;
            assert_eq!(rig.show(&frame).data, 0);
            assert_eq!(rig.commands(), vec![0x18; module.controllers.into()]);
        }
        frame.modes.shift = 0;
        rig.show(&frame);
        assert_eq!(rig.commands(), vec![0x1C; 3 * usize::from(module.controllers)]);
    }
}
