//! `constants.h`: the constants that firmware sees.

use lcdc_runtime::format::{self, signal};
use lcdc_runtime::input::{Button, Knob};
use lcdc_runtime::{Key, Panel, REPAIR_PERIOD_US, Timing, store, twin};

use crate::c_header::{CHeader, constants, long, shouted};
use crate::{Outcome, root};

pub fn text() -> Outcome<String> {
    let mut header = CHeader::new("CONSTANTS");
    let manifest = std::fs::read_to_string(root().join("Cargo.toml"))?;
    let version = manifest.lines().find_map(|line| line.strip_prefix("version = \""));
    let [major, minor, ..] = version.unwrap_or_default().split('.').collect::<Vec<_>>()[..] else {
        return Err("Cargo.toml states no version".into());
    };
    let versions = [
        ("VERSION_MAJOR", major.to_owned()),
        ("VERSION_MINOR", minor.to_owned()),
        ("FORMAT", format::VERSION.to_string()),
        ("REVISION", twin::C_REVISION.to_string()),
    ];
    header.define(
        "The versions of the library, its bytecode and its generated files.",
        "",
        versions,
    );
    header.define("The keys.", "KEY_", Key::NAMES.map(|(key, _)| (shouted(&key), key as u8)));
    header.define(
        "The numbers that are kept for further keys.",
        "",
        constants!(signal: FIRST_LATER_KEY LAST_KEY),
    );

    let timing = |Timing { power_on_ms, clear_us, instruction_us, clock_step_us }| {
        format!("{{{power_on_ms}, {clear_us}, {instruction_us}, {clock_step_us}}}")
    };
    header.define(
        "Each initialises an `lcdc_timing_t`: for the datasheets, and for slower clones.",
        "TIMING_",
        [("DEFAULT", timing(Timing::DEFAULT)), ("SLOW", timing(Timing::SLOW))],
    );
    let Panel { contrast, five_volts, .. } = Panel::DEFAULT;
    let panel = format!("{{{contrast}, {five_volts}, LCDC_FONT_OF_PROGRAM}}");
    header.define("Initialises an `lcdc_panel_t`.", "PANEL_", [("DEFAULT", panel)]);
    let period = [("REPAIR_PERIOD_US", REPAIR_PERIOD_US)];
    header.define("The default time from one repair to the next.", "", period);
    let step_back = long(constants!(twin: LONGEST_STEP_BACK_US));
    header.define("How far the clock may step back.", "", step_back);
    let button = constants!(Button: DEBOUNCE_US LONG_PRESS_US REPEAT_US SLOW_REPEATS);
    header.define("When a button's contact counts, is long, repeats and turns fast.", "", button);
    let knob = constants!(Knob: QUICK_US FIRST_FAST_DETENT);
    header.define("When a knob's detents are quick, and turn fast.", "", knob);
    let waits = constants!(store: SETTLE_US LONGEST_WAIT_US);
    header.define("How long a store waits after the last change, and at most.", "STORE_", waits);
    Ok(header.finish())
}
