//! Compiles the interfaces.

fn main() {
    lcdc::build("ui/brewer.lcd");
    lcdc::build("ui/awkward.lcd");
    lcdc::build("ui/bare.lcd");
    lcdc::build("ui/heater.lcd");
    lcdc::Options::new().languages(["de", "it"]).build("ui/regional.lcd");
    lcdc::build("../../../compiler/tests/suite/released/1/oven.lcd");
}
