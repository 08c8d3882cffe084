//! Builds the sketches.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Outcome;
use crate::cases::Case;

pub struct Folders {
    /// The one with the sketches and `build-sketch.sh`.
    pub sources: PathBuf,
    /// The one in which `run.sh` has put `lcdc`, `simulate` and `libraries`.
    pub work: PathBuf,
}

impl Folders {
    /// Gives the firmware of a case, which `number` tells from the others.
    pub fn build_tour(&self, number: usize, case: &Case, program: &str) -> Outcome<PathBuf> {
        let folder = self.work.join(number.to_string()).join("Tour");
        fs::create_dir_all(&folder)?;
        fs::copy(self.sources.join("Tour/Tour.ino"), folder.join("Tour.ino"))?;
        fs::write(folder.join("case.h"), format!("{}\n", case.header))?;
        for name in ["reference.lcd", "twin.lcd"].iter().take(case.wirings.len()) {
            fs::write(folder.join(name), program)?;
            let mut lcdc = Command::new(self.work.join("lcdc"));
            output(lcdc.args(["build", "--emit", "c"]).arg(folder.join(name)))?;
        }
        let build = folder.with_file_name("build");
        let mut builder = self.builder(&folder.join("Tour.ino"), &build);
        output(
            builder.env("SKETCH_BOARD", case.board.name).env("SKETCH_MHZ", case.mhz.to_string()),
        )?;
        Ok(build.join("Tour.ino.elf"))
    }

    /// The flash of an Uno's empty sketch.
    pub fn empty_flash(&self) -> Outcome<u64> {
        let build = self.work.join("empty");
        output(&mut self.builder(&self.sources.join("Empty/Empty.ino"), &build))?;
        let table = output(Command::new("avr-size").arg(build.join("Empty.ino.elf")))?;
        let row = table.lines().nth(1).ok_or("avr-size printed no sizes")?;
        Ok(row.split_whitespace().take(2).map(str::parse::<u64>).sum::<Result<_, _>>()?)
    }

    fn builder(&self, sketch: &Path, build: &Path) -> Command {
        let mut command = Command::new(self.sources.join("build-sketch.sh"));
        command.arg(sketch).arg(self.work.join("libraries")).arg(build);
        command
    }
}

/// Runs a command, and gives what it printed.
pub fn output(command: &mut Command) -> Outcome<String> {
    let output = command.output()?;
    if !output.status.success() {
        let errors = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{command:?} ended with {}\n{errors}", output.status).into());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
