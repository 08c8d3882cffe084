//! Compiles the interface.

fn main() {
    lcdc::build("../../reference.lcd");
}
