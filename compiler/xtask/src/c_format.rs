//! `format.h`: what the two interpreters must agree on.

use lcdc_runtime::format::{
    self, Detail, Feature, Op, StackEffect, character_map, flag, signal, style,
};
use lcdc_runtime::interface::{Controller, Rom};
use lcdc_runtime::machine::settings_format as settings;
use lcdc_runtime::twin;

use crate::Outcome;
use crate::c_header::{CHeader, constants, long, shouted};

pub fn text() -> Outcome<String> {
    let mut header = CHeader::new("FORMAT");
    let mask =
        |feature: &Feature| (shouted(feature), format!("{:#X}ull", 1_u64 << *feature as u32));
    header.define("The parts of the interpreter.", "FEATURE_", Feature::ALL.iter().map(mask));
    let bit = |detail: &Detail| (shouted(detail), format!("{:#X}ull", 1_u64 << *detail as u32));
    header.define("Their finer parts.", "DETAIL_", Detail::ALL.iter().map(bit));
    opcodes(&mut header);
    header.define("The first bytes that are no opcodes.", "", constants!(Op: ESCAPE PAD TEXT));
    let signals = constants!(signal: VIEW ANY_KEY SHOW UPDATE FOCUS COMMIT TIMER LATER_KEYS);
    header.define("What routines are called with.", "SIGNAL_", signals);
    let styles = style::ALL.iter().map(|(name, bit, _)| (name, bit));
    header.define("The bits of a style.", "STYLE_", styles);
    let flags = constants!(flag: SIZE OPTIONAL PERSIST REPORTED WRAP LIVE QUIET);
    header.define("The bits of a variable's flags.", "FLAG_", flags);
    let sizes = constants!(format: FIRST_ROM_CODE FIRST_GLYPH FILLER UNTRANSLATED SLOTS TIMER_BYTES CACHED_ENTRY_HEADER_BYTES);
    header.define("Text and memory.", "", sizes);
    let map = constants!(character_map: SHOWN_CODES PICTOGRAPH_SHIFT PICTOGRAPHS_END);
    header.define("The character map.", "", map.map(|(name, value)| (name, format!("{value}u"))));
    let runs = constants!(character_map: LENGTH COUNTING PAIRED SPELLED);
    header.define("The first byte of its runs.", "RUN_", runs);
    header.define("A marquee's times.", "", constants!(twin: REST_MS STEP_MS));
    let catching_up = constants!(twin: MOST_MOMENTS PATIENCE_MS);
    header.define(
        "The moments that a poll catches up on, and how long they wait.",
        "",
        catching_up,
    );
    let longest = long(constants!(twin: LONGEST_SLEEP_MS MOST_BEHIND_MS));
    header.define("How long firmware may sleep, and how far timers may fall behind.", "", longest);
    let controllers = constants!(Controller: M4024 Ws0010 Us2066 St7032);
    header.define("The controllers that differ from the HD44780.", "CONTROLLER_", controllers);
    header.define("The ROMs that need a font chosen.", "ROM_", constants!(Rom: St7066B Cyrillic));
    let magic = ("MAGIC".to_owned(), u16::from_le_bytes(settings::MAGIC).into());
    let saved = constants!(settings: VERSION HEADER_BYTES CHECKSUM_BYTES RECORD_BYTES NUMBER_BYTES
        DECIMALS TYPE CHOICE OPTIONAL);
    header.define("Saved settings.", "SETTINGS_", [magic].into_iter().chain(saved));
    Ok(header.finish())
}

fn opcodes(header: &mut CHeader) {
    let member = |op: &Op| {
        let operands: Vec<_> =
            op.operands().iter().map(|(name, kind)| format!("{name}: {kind:?}")).collect();
        let note = if operands.is_empty() { "" } else { " // " };
        format!("    LCDC_OP_{} = {},{note}{}\n", shouted(op), *op as u8, operands.join(", "))
    };
    let members: String = Op::ALL.iter().map(member).collect();
    header.add(&format!(
        "// The opcodes, with their operands.\ntypedef enum {{\n{members}}} lcdc_op_t;\n"
    ));

    let popping = Op::ALL.iter().filter(|op| op.stack_effect() == StackEffect::Pops);
    let calls: Vec<_> = popping.map(|op| format!("each({})", shouted(op))).collect();
    header.define(
        "Gives a macro the name of each instruction that pops a value.",
        "",
        [("EACH_POPPING_OP(each)", format!("\\\n    {}", calls.join(" \\\n    ")))],
    );
}
