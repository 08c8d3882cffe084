//! Builds firmwares as the binaries of one package, with `cross.sh` and the samples' profile.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use super::firmware;
use crate::Outcome;
use crate::subject::Subject;
use crate::tools::{self, Size, root, run, write};

/// Keeps the binaries apart from others in the folder that `cross.sh` builds into.
const PREFIX: &str = "benchmark";

pub struct Firmware {
    pub elf: PathBuf,
    /// Above the empty firmware.
    pub size: Size,
}

pub fn all(subjects: &[Subject]) -> Outcome<Vec<Firmware>> {
    let (package, samples) = (tools::work_folder("cortex-m0")?, root().join("samples/firmware"));
    let mut sources = vec![(PREFIX.to_owned(), firmware::EMPTY.to_owned())];
    sources
        .extend(subjects.iter().map(|own| (format!("{PREFIX}-{}", own.name), firmware::text(own))));
    for (name, text) in &sources {
        write(&package.join(format!("src/bin/{name}.rs")), text)?;
    }
    write(&package.join("Cargo.toml"), manifest()?)?;
    // Cargo keeps the versions that it needs of these, and drops the rest.
    fs::copy(samples.join("Cargo.lock"), package.join("Cargo.lock"))?;

    let built = run(with_cross(r#"cross "$@" && echo "$built""#)?
        .arg("--manifest-path")
        .arg(package.join("Cargo.toml"))
        .args(sources.iter().map(|(name, _)| format!("--bin={name}"))))?;
    let built = PathBuf::from(built.trim_end());
    let size = |name: &str| Size::of(built.join(name), "arm-none-eabi-size");
    let empty = size(PREFIX)?;
    let firmware = |(name, _): &(String, _)| {
        Ok(Firmware { elf: built.join(name), size: size(name)?.above(empty) })
    };
    sources.iter().skip(1).map(firmware).collect()
}

pub fn compiler_version() -> Outcome<String> {
    let version = run(&mut with_cross(r#""$cross_rustc" --version"#)?)?;
    Ok(version.split(' ').take(2).collect::<Vec<_>>().join(" "))
}

/// A shell that runs `script` after `cross.sh`.
fn with_cross(script: &str) -> Outcome<Command> {
    let mut command = Command::new("bash");
    command.current_dir(root().join("samples/firmware")).env("CARGO_TARGET_DIR", tools::target()?);
    command.args(["-ec", &format!("source ./cross.sh; {script}"), "bash"]);
    Ok(command)
}

fn manifest() -> Outcome<String> {
    let workspace = fs::read_to_string(root().join("samples/firmware/Cargo.toml"))?;
    let (_, profile) =
        workspace.split_once("[profile.release]").ok_or("the firmwares have no profile")?;
    let (board, runtime) = (root().join("samples/firmware/cortex-m0"), root().join("runtime"));
    Ok(format!(
        r#"[workspace]

[package]
name = "benchmark-firmwares"
edition = "2024"

[dependencies]
cortex-m-rt = "0.7"
cortex-m0 = {{ path = {board:?}, default-features = false }}
lcdc-runtime = {{ path = {runtime:?} }}

[profile.release]{profile}"#
    ))
}
