//! `lcdc preview -o`

use super::*;

/// The hundredths of a second for which each frame of the GIF is shown.
#[track_caller]
fn delays(source: &str, options: &str) -> Vec<u16> {
    let folder = Folder::of(source);
    assert_eq!(folder.ok(&format!("preview ui.lcd -o ui.gif {options}")), "wrote ui.gif\n");
    let bytes = folder.bytes("ui.gif");
    let decoder = gif::DecodeOptions::new().read_info(bytes.as_slice()).unwrap();
    decoder.into_iter().map(|frame| frame.unwrap().delay).collect()
}

fn one_screen(body: &str) -> String {
    format!("display 8x1\nscreen home {{ {body} }}\n")
}

/// The rows that SVG or HTML keeps as text.
fn rows(markup: &str) -> Vec<&str> {
    let texts = markup.split("xml:space=\"preserve\">").skip(1);
    texts.map(|text| text.split_once('<').unwrap().0.trim_end()).collect()
}

#[test]
fn a_png_has_every_screen_or_one_on_the_chosen_panel() {
    let folder = Folder::of(OVEN);
    let png = |options: &str| {
        folder.ok(&format!("preview ui.lcd -o ui.PNG {options}"));
        let decoder = png::Decoder::new(std::io::Cursor::new(folder.bytes("ui.PNG")));
        let reader = decoder.read_info().unwrap();
        (reader.info().height, reader.info().palette.clone().unwrap())
    };
    let (all, one, blue) = (png(""), png("--screen main"), png("--screen main --panel blue"));
    assert_eq!((all.0 / one.0, blue.0), (2, one.0));
    assert!(all.1 == one.1 && blue.1 != one.1);
}

#[test]
fn an_svg_shows_what_the_text_preview_shows() {
    let folder = Folder::of(OVEN);
    folder.ok("preview ui.lcd --set heat=35 --press select,down -o ui.svg");
    assert_eq!(rows(&folder.text("ui.svg")), [" Set          35", "&gt;Back"]);
}

#[test]
fn a_page_has_every_screen_in_every_language_unless_one_is_set() {
    let folder = Folder::bilingual();
    folder.ok("preview ui.lcd -o ui.html");
    let page = folder.text("ui.html");
    assert_eq!(rows(&page), ["Door Off", "Tür zu", "Café", "Zum Café"]);
    assert!(page.contains("<h2>cafe</h2>") && page.contains("<figure lang=\"de\">"));
    assert!(!page.contains("src=") && !page.contains("http"));
    folder.ok("preview ui.lcd --set language=de -o ui.html");
    assert_eq!(rows(&folder.text("ui.html")), ["Tür zu", "Zum Café"]);
}

#[test]
fn a_gif_of_a_wait_takes_that_long() {
    assert_eq!(delays(&one_screen("row blink(\"x\")"), "--wait 1.2s"), [50, 50, 20]);
}

#[test]
fn a_gif_shows_still_screens_in_turn() {
    assert_eq!(delays(OVEN, ""), [200, 200]);
}

#[test]
fn a_gif_has_whole_rounds_of_an_animation() {
    assert_eq!(delays(&one_screen("row marquee(\"abcdefghijk\")"), ""), [100, 30, 30, 100]);
    let spinner = "animation spin every 400ms { \"a\" \"b\" \"c\" }";
    assert_eq!(delays(&(one_screen("row \"{spin}\"") + spinner), ""), [40; 6]);
    let once = spinner.replace("400ms", "400ms once");
    assert_eq!(delays(&(one_screen("row \"{spin}\"") + &once), ""), [40, 40, 200]);
}

#[test]
fn a_gif_has_an_excerpt_of_a_screen_that_never_repeats() {
    let source = one_screen("row \"{n}\"; every 1s => set n = n + 1") + "var n: 0..999";
    assert_eq!(delays(&source, ""), [100; 10]);
}

#[test]
fn a_screen_that_soon_leaves_plays_once_and_rests() {
    let source = one_screen("row blink(\"x\"); after 1100ms => goto next") + "screen next {}";
    assert_eq!(delays(&source, "--screen home"), [50, 150]);
}

#[test]
fn a_cursor_blinks_in_a_gif() {
    assert_eq!(delays(&one_screen("cursor 1, 1 blink"), "--wait 1s"), [38, 38, 24]);
}

#[test]
fn a_test_is_recorded_a_step_at_a_time_with_its_pauses_cut_short() {
    let test =
        "test \"t\" { set heat = 5; set heat = 9; press select down; wait 10min; press back }";
    assert_eq!(delays(&format!("{OVEN}{test}"), "--test t"), [80, 80, 280, 200]);
}

#[test]
fn a_test_that_fails_is_not_recorded() {
    let folder = Folder::of(&OVEN.replace("21|", "22|"));
    folder.fails("preview ui.lcd --test warms -o ui.gif", 1, "the frame differs");
    assert_eq!(folder.names(), ["ui.lcd"]);
}

#[test]
fn wrong_requests_are_wrong_usage() {
    let folder = Folder::of(OVEN);
    folder.fails("preview ui.lcd -o ui.jpg", 2, "end it in .png, .svg, .gif or .html");
    folder.fails("preview ui.lcd -o ui", 2, "end it in .png");
    folder.fails("preview ui.lcd -o ui.png --panel red", 2, "yellow-green, blue, grey");
    folder.fails("preview ui.lcd --test warms", 2, "--output");
    folder.fails("preview ui.lcd --test warms -o ui.png", 2, "records a GIF");
    folder.fails("preview ui.lcd --test warms -o ui.gif --wait 1s", 2, "cannot be used with");
    folder.fails("preview ui.lcd --test wrams -o ui.gif", 2, "did you mean `warms`?");
    folder.write("ui.lcd", one_screen("cursor 1, 1 blink"));
    folder.fails("preview ui.lcd --wait 60min -o ui.gif", 2, "over 5000 frames");
    assert_eq!(folder.names(), ["ui.lcd"]);
}
