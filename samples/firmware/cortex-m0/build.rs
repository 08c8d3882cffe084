//! Compiles the interfaces, and shows the linker the chip's memory.

fn main() {
    #[cfg(feature = "interfaces")]
    {
        lcdc::build("../../reference.lcd");
        lcdc::build("../host/ui/brewer.lcd");
    }

    println!("cargo::rustc-link-search={}", env!("CARGO_MANIFEST_DIR"));
    println!("cargo::rerun-if-changed=memory.x");
}
