use super::*;

#[test]
fn a_wide_window_has_half_blocks_and_the_panel_beside_them() {
    let mut bench = Bench::new(OVEN);
    bench.keys("1500ms Enter Enter Esc");
    insta::assert_snapshot!(bench.window(136, 22));
}

#[test]
fn a_standard_window_has_braille_and_the_panel_below() {
    let mut bench = Bench::with_files(&[("ui.lcd", OVEN)], Some(Wire::Pcf8574));
    bench.keys("Tab Enter 120 Enter");
    insta::assert_snapshot!(bench.window(80, 18));
}

#[test]
fn a_small_window_has_text() {
    insta::assert_snapshot!(Bench::new(OVEN).keys("Enter").window(60, 14));
}

#[test]
fn text_can_be_asked_for_and_underlines_the_cursor() {
    let mut bench = Bench::new(OVEN);
    bench.keys("d Enter Down Enter").assert_shows("│*Target      180│");
    let buffer = bench.buffer(160, 40, Palette::None);
    let is_underlined = |x: &u16| buffer[(*x, 3)].modifier == Modifier::UNDERLINED;
    assert_eq!((0..18).filter(is_underlined).collect::<Vec<_>>(), [16]);
}

#[test]
fn half_blocks_have_the_colour_of_each_dot_of_the_emulator() {
    let mut bench = Bench::new(OVEN);
    bench.keys("Enter Down Enter");
    let buffer = bench.buffer(160, 40, Palette::Full(Panel::Blue));
    let (glass, colours) =
        (bench.running().session().emulator().glass(), Panel::Blue.colours(true));
    for (row, column) in (0..2).flat_map(|row| (0..16).map(move |column| (row, column))) {
        for (line, bits) in glass.lit_dots(row, column).unwrap().into_iter().enumerate() {
            for dot in 0..5 {
                let (x, y) = (2 + 6 * column + dot, 4 + 9 * row + line);
                let cell = &buffer[(x as u16, y as u16 / 2)];
                let is_ink = ["█", if y % 2 == 0 { "▀" } else { "▄" }].contains(&cell.symbol());
                let wanted = if bits >> (4 - dot) & 1 == 1 { colours.lit } else { colours.unlit };
                assert_eq!(if is_ink { cell.fg } else { cell.bg }, Color::from_u32(wanted.0));
            }
        }
    }
}

#[test]
fn a_terminal_without_true_colour_gets_the_nearest() {
    let buffer = Bench::new(OVEN).buffer(160, 40, Palette::Indexed(Panel::YellowGreen));
    assert_eq!(buffer[(0, 1)].bg, Color::Indexed(148));
}

#[test]
fn slots_are_counted_for_each_controller() {
    let source = "display 40x4\nscreen home { row \"ЖЖЯ\"; row; row \"Ж\" }";
    Bench::new(source).assert_shows("Slots in use: 2+1 of 8");
}

#[test]
fn the_cost_of_an_update_in_a_wait_leaves_out_the_idle_time() {
    let source = "display 8x2\nvar n: 0..9\nscreen home { row \"{n}\"; every 1s => set n = n + 1 }";
    let (mut waited, mut set) = (Bench::new(source), Bench::new(source));
    let (waited, set) =
        (waited.keys("1900ms").running().cost, set.keys("Tab Right").running().cost);
    assert_eq!((waited.traffic.commands, waited.traffic.data), (1, 1));
    assert_eq!(waited.traffic, set.traffic);
    assert!(waited.duration < Duration::from_micros(200), "{waited:?}");
}

#[test]
fn every_size_of_window_is_drawn_with_its_heading() {
    let mut bench = Bench::new(OVEN);
    bench.save("ui.lcd", "screen {");
    for keys in ["Enter", "?", "Esc Tab Enter a_rather_long_value"] {
        bench.keys(keys);
        for width in [0, 1, 2, 9, 18, 50, 99, 135] {
            for height in [0, 1, 2, 3, 4, 8, 13, 21] {
                let window = bench.window(width, height);
                assert!(width < 9 || height < 21 || window.starts_with("ui.lcd"), "{window}");
            }
        }
    }
}
