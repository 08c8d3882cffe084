//! `steps.h`: the sequences that start each controller.

use lcdc_runtime::interface::Controller;
use lcdc_runtime::twin::steps::{self, Step};

use crate::Outcome;
use crate::c_header::{CHeader, constants, long, shouted};

/// The controllers with steps of their own. All others have the HD44780's.
const SPECIAL: [Controller; 4] =
    [Controller::M4024, Controller::Ws0010, Controller::St7032, Controller::Us2066];

/// C's flags lie where a bus's do, so that a step needs no translating there.
const FLAGS: &str = "\
// A step is a byte, and above it how that is transferred and these flags.
enum {
    LCDC_LONG = 0x01,    // It may take as long as Clear.
    LCDC_OPERAND = 0x02, // `lcdc_complete` adds to the byte.
    LCDC_START_ONLY = 0x20,
    LCDC_NOT_EIGHT = LCDC_EIGHT_PINS,
    LCDC_WIDE_REPAIR = LCDC_FOUR_PINS, // It is only for a repair on an 8-bit bus.
};

#define LCDC_STEP(byte, flags) ((byte) | (unsigned)(flags) << 8)
";

pub fn text() -> Outcome<String> {
    let mut header = CHeader::new("UPDATER_STEPS");
    header.add("#include \"../program.h\"\n");
    header.add(FLAGS);
    let bytes = constants!(steps: ST7032_CONTRAST_LOW ST7032_POWER ST7032_FOLLOWER
        US2066_REGULATOR US2066_LINES US2066_ROM US2066_BRIGHTNESS);
    let bytes = bytes.map(|(name, byte)| (name, format!("{byte:#04X}")));
    header.define("The bytes of steps that get more than their flags say.", "", bytes);
    let waits = constants!(steps: WS0010_POWER_ON_MS WS0010_CLEAR_US ST7032_FOLLOWER_US);
    header.define("The waits that are longer than an HD44780's.", "", long(waits));
    for controller in [Controller::Hd44780].into_iter().chain(SPECIAL) {
        let steps: String = steps::of(controller).iter().map(step).collect();
        header.add(&format!(
            "static const uint16_t {}[] LCDC_FLASH = {{\n{steps}}};\n",
            table(controller)
        ));
    }
    header.define(
        "A property of the program's steps, and how many of them, at the end, return home.",
        "",
        [
            ("OF_STEPS(property)", by_controller(|own| format!("property({})", table(own)))),
            ("HOMING_STEPS", by_controller(|own| steps::homing(own).to_string())),
        ],
    );
    Ok(header.finish())
}

fn table(controller: Controller) -> String {
    format!("lcdc_{}_steps", shouted(&controller).to_lowercase())
}

fn by_controller(value: impl Fn(Controller) -> String) -> String {
    let arm = |own| format!("LCDC_IS_CONTROLLER({}) ? {} : \\\n     ", shouted(&own), value(own));
    format!("\\\n    ({}{})", SPECIAL.map(arm).concat(), value(Controller::Hd44780))
}

fn step(&Step(byte, flags): &Step) -> String {
    let kinds = [(steps::DATA, "DATA"), (steps::PULSE, "PULSE"), (steps::REST, "REST")];
    let kind = kinds.into_iter().filter(|(kind, _)| kind & steps::KIND == flags & steps::KIND);
    let others = [
        (steps::LONG, "LONG"),
        (steps::OPERAND, "OPERAND"),
        (steps::START_ONLY, "START_ONLY"),
        (steps::NOT_EIGHT, "NOT_EIGHT"),
        (steps::WIDE_REPAIR, "WIDE_REPAIR"),
    ];
    let set = kind.chain(others.into_iter().filter(|(bit, _)| flags & bit != 0));
    let names: Vec<_> = set.map(|(_, name)| format!("LCDC_{name}")).collect();
    if names.is_empty() {
        format!("    {byte:#04X},\n")
    } else {
        format!("    LCDC_STEP({byte:#04X}, {}),\n", names.join(" | "))
    }
}
