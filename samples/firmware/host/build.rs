//! Compiles the interfaces.

const SAMPLES: [&str; 12] = [
    "alarm_clock",
    "bench_supply",
    "boot_animation",
    "coffee_machine",
    "jm162a",
    "keypad_lock",
    "m4024",
    "menus",
    "music_player",
    "printer_3d",
    "reference",
    "weekly_thermostat",
];

fn main() {
    lcdc::build("ui/brewer.lcd");
    lcdc::build("ui/awkward.lcd");
    lcdc::build("ui/bare.lcd");
    lcdc::build("ui/heater.lcd");
    lcdc::Options::new().languages(["de", "it"]).build("ui/regional.lcd");
    lcdc::build("../../../compiler/tests/suite/released/1/oven.lcd");
    for sample in SAMPLES {
        lcdc::build(format!("../../{sample}.lcd"));
    }
}
