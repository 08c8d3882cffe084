//! The one call of a `build.rs`.

#![expect(
    clippy::disallowed_methods,
    reason = "a build script talks to Cargo through files and the environment"
)]

use std::path::{Path, PathBuf};

use crate::{Disk, Options};

/// Compiles an interface for `lcdc_runtime::include_ui!`, which finds it by the file's stem.
///
/// Cargo runs the script again when the file, an import or a catalogue changes. It shows each
/// diagnostic, and fails the build if one is an error.
///
/// ```no_run
/// // In the `main` of build.rs:
/// lcdc::build("ui/menus.lcd");
/// ```
pub fn build(path: impl AsRef<Path>) {
    Options::new().build(path);
}

impl Options {
    /// As [`build`], with these options.
    pub fn build(&self, path: impl AsRef<Path>) {
        let path = path.as_ref();
        let compilation = self.compile(path, &mut Disk);
        for (_, source) in compilation.sources.iter() {
            println!("cargo::rerun-if-changed={}", source.path.display());
        }
        for report in compilation.reports() {
            println!(
                "cargo::{}={}",
                if report.diagnostic.is_error() { "error" } else { "warning" },
                report.short()
            );
        }
        let Some(program) = &compilation.program else { return };
        let Some(folder) = std::env::var_os("OUT_DIR") else {
            return println!(
                "cargo::error=`lcdc::build` belongs in a build script: OUT_DIR is not set"
            );
        };
        let output =
            PathBuf::from(folder).join(path.with_extension("rs").file_name().unwrap_or_default());
        if let Err(error) = std::fs::write(&output, program.to_rust()) {
            println!("cargo::error=cannot write `{}`: {error}", output.display());
        }
    }
}
