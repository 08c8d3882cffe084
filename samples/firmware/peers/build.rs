//! Compiles the interfaces.

fn main() {
    lcdc::build("../../reference.lcd");
    lcdc::build("repaint.lcd");
}
