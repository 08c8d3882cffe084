use std::io::Cursor as Reader;
use std::time::Duration;

use lcdc_emulator::{Cell, Cursor, Rom};

use super::layout::{MODULE_GAP, Module};
use super::*;

type Image = Vec<Vec<[u8; 4]>>;

fn frame(screen: &str, language: &str, rows: &[&str]) -> Frame {
    let cell = |code| Cell { code, dots: Rom::A00.dots(code), ..Cell::BLANK };
    let glass = Glass {
        cells: rows.iter().map(|row| row.bytes().map(cell).collect()).collect(),
        cursors: Vec::new(),
        display_on: true,
        backlight: true,
        tall_font: false,
        blink_filled: false,
    };
    let rows = rows.iter().map(|row| row.to_string()).collect();
    Frame { screen: screen.into(), language: language.into(), glass, rows }
}

fn glass(row: &str) -> Glass {
    frame("", "", &[row]).glass
}

fn read_png(bytes: &[u8]) -> Image {
    let mut decoder = ::png::Decoder::new(Reader::new(bytes));
    decoder.set_transformations(::png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let line_size = reader.next_frame(&mut pixels).unwrap().line_size;
    pixels.chunks(line_size).map(|line| line.as_chunks().0.to_vec()).collect()
}

/// What a viewer shows after each frame, and for how many hundredths of a second.
fn play_gif(bytes: &[u8]) -> Vec<(Image, u16)> {
    let mut options = ::gif::DecodeOptions::new();
    options.set_color_output(::gif::ColorOutput::RGBA);
    let decoder = options.read_info(bytes).unwrap();
    let mut image = vec![vec![[0; 4]; decoder.width().into()]; decoder.height().into()];
    let show = |frame: ::gif::Frame| {
        let [left, top, width] = [frame.left, frame.top, frame.width].map(usize::from);
        let pixels = frame.buffer.as_chunks::<4>().0.iter().enumerate();
        for (index, pixel) in pixels.filter(|(_, pixel)| pixel[3] != 0) {
            image[top + index / width][left + index % width] = *pixel;
        }
        (image.clone(), frame.delay)
    };
    decoder.into_iter().map(Result::unwrap).map(show).collect()
}

fn still(glass: &Glass, panel: Panel) -> Image {
    read_png(&png(&[Frame { glass: glass.clone(), ..frame("", "", &[]) }], panel).unwrap())
}

#[test]
fn png_shows_the_dots_and_cursor_of_the_glass_on_every_panel() {
    let mut glass = frame("", "", &["Ag", " ~"]).glass;
    glass.cursors.push(Cursor { row: 1, column: 0, underline: true, blink: false });
    for (panel, backlight) in
        Panel::ALL.into_iter().flat_map(|panel| [(panel, true), (panel, false)])
    {
        glass.backlight = backlight;
        let (image, module, colours) =
            (still(&glass, panel), Module::of(&glass), panel.colours(backlight));
        let expected = [
            Rom::A00.dots(b'A'),
            Rom::A00.dots(b'g'),
            [0, 0, 0, 0, 0, 0, 0, 31],
            Rom::A00.dots(b'~'),
        ];
        for ((row, column), dots) in module.cells().zip(expected) {
            let (left, top) = module.corner(row, column);
            for (x, y) in (0..5).flat_map(|x| (0..8).map(move |y| (x, y))) {
                let colour = if dots[y] >> (4 - x) & 1 == 1 { colours.lit } else { colours.unlit };
                assert_eq!(image[top + 7 * y][left + 6 * x][..3], colour.channels());
                assert_eq!(image[top + 7 * y][left + 6 * x + 5][..3], colours.glass.channels());
            }
        }
        assert!(image.iter().flatten().all(|pixel| pixel[3] == 255));
    }
}

#[test]
fn png_stacks_frames_with_a_clear_gap() {
    let frames = [frame("a", "", &["One"]), frame("b", "", &["Two"])];
    let [first, second] = frames.each_ref().map(|frame| still(&frame.glass, Panel::Blue));
    let gap = vec![vec![[255, 255, 255, 0]; first[0].len()]; MODULE_GAP];
    assert!(read_png(&png(&frames, Panel::Blue).unwrap()) == [first, gap, second].concat());
}

#[test]
fn gif_plays_the_same_pictures_as_png() {
    let dark = Glass { backlight: false, ..glass("12") };
    // The last two differ only in a way that cannot be seen.
    let glasses = [glass("11"), glass("12"), dark.clone(), Glass { blink_filled: true, ..dark }];
    let frames = glasses.clone().map(|glass| (glass, Duration::from_millis(500)));
    let expected = glasses.map(|glass| (still(&glass, Panel::Grey), 50));
    assert!(play_gif(&gif(&frames, Panel::Grey).unwrap()) == expected);
}

#[test]
fn gif_joins_equal_frames_and_keeps_time() {
    let delays = |frames: &[(&str, u64)]| -> Vec<u16> {
        let frames: Vec<_> =
            frames.iter().map(|(row, ms)| (glass(row), Duration::from_millis(*ms))).collect();
        play_gif(&gif(&frames, Panel::Blue).unwrap()).iter().map(|(_, delay)| *delay).collect()
    };
    assert_eq!(
        delays(&[("a", 100), ("a", 200), ("b", 5), ("c", 125), ("d", 125), ("e", 125)]),
        [30, 13, 12, 13]
    );
    assert_eq!(delays(&[("a", u64::MAX), ("b", 0)]), [u16::MAX, 2]);
}

#[test]
fn pictures_that_cannot_be_made_are_errors() {
    assert_eq!(png(&[], Panel::Blue), Err(PictureError::NoFrames));
    assert_eq!(gif(&[], Panel::Blue), Err(PictureError::NoFrames));
    let mixed = [glass("a"), glass("ab")].map(|glass| (glass, Duration::ZERO));
    assert_eq!(gif(&mixed, Panel::Blue), Err(PictureError::MixedSizes));
}

#[test]
fn svg_of_two_frames() {
    let frames = [frame("home", "de", &["-."]), frame("", "", &[" -"])];
    insta::assert_snapshot!(svg(&frames, Panel::YellowGreen));
}

#[test]
fn source_text_stays_text() {
    let frames = [frame("<i>\u{1}", "\"><u>", &["</svg><b>&amp;"])];
    for markup in [svg(&frames, Panel::Blue), html("</title><s>", &frames, Panel::Blue)] {
        assert!(markup.contains(">&lt;/svg&gt;&lt;b&gt;&amp;amp;</text>"));
        assert!(markup.contains("&lt;i&gt;\u{FFFD}") && markup.contains("&quot;&gt;&lt;u&gt;"));
        assert!(["<i>", "<u>", "<b>", "<s>"].iter().all(|tag| !markup.contains(tag)));
    }
}

#[test]
fn page_groups_languages_by_screen_and_refers_only_to_itself() {
    let names = [("main", "en"), ("about", "en"), ("main", "pt_BR"), ("about", "pt_BR")];
    let page = html(
        "oven",
        &names.map(|(screen, language)| frame(screen, language, &["Hi"])),
        Panel::Blue,
    );
    let outline: Vec<_> = page
        .lines()
        .filter(|line| line.starts_with("<h2") || line.starts_with("<figure"))
        .collect();
    let figures = "<figure lang=\"en\"><figure lang=\"pt-BR\">";
    assert_eq!(outline.concat(), format!("<h2>main</h2>{figures}<h2>about</h2>{figures}"));
    for reference in page.split("href=\"").skip(1) {
        let id = reference.split('"').next().unwrap().strip_prefix('#').unwrap();
        assert_eq!(page.matches(&format!("id=\"{id}\"")).count(), 1);
    }
}
