//! Glyph slots: what is uploaded, and what the glass shows on the way to a frame.

use crate::rig::{NATIVE, PCF8574, Rig, Wire};
use crate::scripted::{Frame, Shape, dots, shows};
use fastrand::Rng;
use lcdc_emulator::Traffic;
use lcdc_runtime::interface::Cell;
use std::rc::Rc;

/// Shows a frame, checks the glass after each instruction, and tells whether a cell was blanked.
fn show_watched(rig: &mut Rig<true>, frame: &Frame) -> bool {
    let (module, old, new) = (rig.ui.module, rig.ui.frame.clone(), frame.clone());
    let blanked = Rc::new(std::cell::Cell::new(false));
    let has_blanked = Rc::clone(&blanked);
    rig.emulator.watch(move |_, glass| {
        for (row, cells) in glass.cells.iter().enumerate() {
            for (column, shown) in cells.iter().enumerate() {
                let position = new.position(module, row, column);
                let (old, new) = (old.cells[position].unwrap(), new.cells[position].unwrap());
                if shows(shown, old) || shows(shown, new) {
                    continue;
                }
                // Only a cell that goes from one glyph to another may show anything else: it may be
                // empty for a moment, or have some rows of each.
                let (Cell::Glyph(from), Cell::Glyph(to)) = (old, new) else {
                    panic!("{old:?} to {new:?} at {position}\n{glass}")
                };
                let is_between =
                    (0..8).all(|row| [dots(from)[row], dots(to)[row]].contains(&shown.dots[row]));
                assert!(
                    from != to && (shown.code == b' ' || is_between),
                    "{from} to {to} at {position}\n{glass}"
                );
                has_blanked.set(has_blanked.get() || shown.code == b' ');
            }
        }
    });
    rig.show(frame);
    rig.emulator.unwatch();
    blanked.get()
}

fn glyphs(rig: &Rig<true>, numbers: &[u16]) -> Frame {
    let mut frame = Frame::blank(rig.ui.module);
    for (cell, &number) in frame.cells.iter_mut().zip(numbers) {
        *cell = Some(Cell::Glyph(number));
    }
    frame
}

fn show_glyphs(rig: &mut Rig<true>, numbers: &[u16]) -> Traffic {
    rig.show(&glyphs(rig, numbers))
}

fn rig() -> Rig<true> {
    Rig::new(Shape::new(20, 2), Wire::Pins4)
}

#[test]
fn random_frames_never_flicker_or_show_a_wrong_glyph() {
    let mut rng = Rng::with_seed(7);
    let cases = [
        (Wire::Pins4, 8, 2, 150),
        (PCF8574, 8, 2, 150),
        (NATIVE, 8, 2, 150),
        (PCF8574, 20, 4, 15),
        (Wire::Pins8, 21, 4, 15),
    ];
    for (wire, columns, rows, frames) in cases {
        let shape = wire.fit(Shape::new(columns, rows)).unwrap();
        let mut rig = Rig::<true>::new(shape, wire);
        let mut frame = Frame::blank(shape.module);
        for _ in 0..frames {
            let count = rng.choice([1, 3, 7, 8, 8, 8]).unwrap();
            frame.mutate(shape.module, count, &mut rng);
            show_watched(&mut rig, &frame);
        }
    }
}

#[test]
fn a_cell_is_blanked_only_when_slots_and_cells_wait_for_each_other() {
    for (after, blanks) in [
        // Eight new glyphs take over in place.
        (&[8, 8, 9, 9, 10, 11, 12, 13, 14, 15], false),
        // Slot 1 is free once its cells show glyph 2, and then takes the new glyph.
        (&[0, 8, 2, 2, 2, 3, 4, 5, 6, 7], false),
        // Each of two slots is shown by a cell that needs the other.
        (&[8, 9, 9, 8, 2, 3, 4, 5, 6, 7], true),
    ] {
        let mut rig = rig();
        show_glyphs(&mut rig, &[0, 0, 1, 1, 2, 3, 4, 5, 6, 7]);
        let frame = glyphs(&rig, after);
        assert_eq!(show_watched(&mut rig, &frame), blanks, "{after:?}");
    }
}

#[test]
fn loaded_glyphs_are_kept_across_screens() {
    let mut rig = rig();
    for (screen, numbers, data) in [(0, [0, 1, 2], 27), (1, [3, 4, 5], 27), (0, [2, 1, 0], 3)] {
        rig.show(&Frame::blank(rig.ui.module));
        let mut frame = glyphs(&rig, &numbers);
        frame.modes.screen = screen;
        assert_eq!(rig.show(&frame).data, data);
    }
}

#[test]
fn a_short_animation_in_one_cell_ends_up_cached() {
    let mut rig = rig();
    let costs: Vec<u64> = (0..8).map(|step| show_glyphs(&mut rig, &[step % 4]).data).collect();
    assert_eq!(costs, [9, 9, 9, 9, 1, 1, 1, 1]);
}

#[test]
fn a_long_animation_never_blanks_its_cells() {
    let mut rig = rig();
    for step in 0..30 {
        let frame = glyphs(&rig, &[100 + step % 20; 3]);
        assert!(!show_watched(&mut rig, &frame), "{step}");
    }
}

#[test]
fn a_glyph_further_on_keeps_its_slot_when_none_is_spare() {
    let mut rig = rig();
    show_glyphs(&mut rig, &[0, 1, 2, 3, 4, 5, 6, 7]);
    // The glyph's rows, and no cell: the one that changes has the slot of its old glyph.
    assert_eq!(show_glyphs(&mut rig, &[8, 1, 2, 3, 4, 5, 6, 7]).data, 8);
}

#[test]
fn each_controller_of_a_40x4_has_eight_slots() {
    let shape = Shape::new(40, 4);
    let mut frame = Frame::blank(shape.module);
    for glyph in 0..16 {
        frame.cells[72 + usize::from(glyph)] = Some(Cell::Glyph(glyph));
    }
    assert_eq!(Rig::<true>::new(shape, Wire::Pins4).show(&frame).data, 16 * 9);
}

#[test]
fn a_cell_out_of_sight_gives_its_slot_up() {
    let shape = Shape::new(8, 2).panning();
    let mut rig = Rig::<true>::new(shape, Wire::Pins4);
    let mut frame = Frame::blank(shape.module);
    frame.cells[30] = Some(Cell::Glyph(20));
    rig.show(&frame);
    let mut narrow = glyphs(&rig, &[0, 1, 2, 3, 4, 5, 6, 7]);
    narrow.cells[8..40].fill(None);
    rig.show(&narrow);
    frame.modes.shift = 28;
    rig.show(&frame);
}

#[test]
fn a_ninth_glyph_shows_as_a_question_mark() {
    let mut rig = rig();
    let frame = glyphs(&rig, &[0, 1, 2, 3, 4, 5, 6, 7, 8, 0]);
    rig.ui.set(&frame);
    rig.settle();
    assert_eq!(rig.emulator.rows()[0].trim_end(), "########?#");
}
