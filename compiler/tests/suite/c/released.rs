//! Firmware and settings of a release, on today's C runtime.

use super::toolchain::Build;
use crate::released::file;
use crate::support::{compile_file, program};

#[test]
fn released_firmware_builds_and_opens_released_settings() {
    let (build, compilation) = (Build::new(), compile_file(&file("oven", "lcd")));
    let generated = build.add(&program(&compilation).to_c("oven", "oven"));
    build.link(&[&generated, &file("firmware", "c")]);
    assert_eq!(build.run(&std::fs::read(file("oven", "settings")).unwrap()), b"done");
}
