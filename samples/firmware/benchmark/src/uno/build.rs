//! Builds sketches with the Arduino IDE's flags. The core and the library are compiled once.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::sketch;
use crate::Outcome;
use crate::subject::Subject;
use crate::tools::{self, Size, in_parallel, own, root, run, write};

const ARDUINO: &str = "/usr/share/arduino/hardware/arduino/avr";

/// The files of the core that a sketch on pins needs.
const CORE: [&str; 4] = ["hooks.c", "main.cpp", "wiring.c", "wiring_digital.c"];

const SHARED_FLAGS: &str = "-Os -flto -mmcu=atmega328p";
const COMPILE_FLAGS: &str = "-c -ffunction-sections -fdata-sections -DF_CPU=16000000L \
    -DARDUINO=10819 -DARDUINO_AVR_UNO -DARDUINO_ARCH_AVR";
/// Debian's core needs a macro that Debian's avr-gcc defines only for C.
const CPP_FLAGS: &str = "-std=gnu++11 -fpermissive -fno-exceptions -fno-threadsafe-statics \
    -DDECIMAL_DIG=__DECIMAL_DIG__";

pub struct Builder {
    work: PathBuf,
    core: PathBuf,
    library: Vec<PathBuf>,
    empty: Size,
}

pub struct Firmware {
    pub elf: PathBuf,
    /// Its flash is above the empty sketch's, and its RAM is all that it has.
    pub size: Size,
}

impl Builder {
    pub fn new() -> Outcome<Builder> {
        let work = tools::work_folder("uno")?;
        let shared = work.join("shared");
        write(&shared.join("empty.cpp"), sketch::EMPTY)?;
        let compiled = |sources: &[PathBuf]| in_parallel(sources, |own| compile(own, &shared));

        let core = shared.join("core.a");
        let objects =
            compiled(&CORE.map(|name| Path::new(ARDUINO).join("cores/arduino").join(name)))?;
        run(Command::new("avr-gcc-ar").arg("rcs").arg(&core).args(objects))?;
        let library = compiled(&tools::files_in(&root().join("runtime/c/src"), "c")?)?;

        let empty = compile(&shared.join("empty.cpp"), &shared)?;
        let empty = link(&[empty, core.clone()], &shared.join("empty.elf"))?;
        Ok(Builder { work, core, library, empty })
    }

    pub fn build(&self, subject: &Subject) -> Outcome<Firmware> {
        let folder = self.work.join("sketches").join(&subject.name);
        let c = subject.program.to_c("ui", "ui");
        write(&folder.join("ui.h"), &c.header)?;
        let mut objects = Vec::new();
        for (name, text) in [("ui.c", c.source), ("sketch.cpp", sketch::text(subject, &c.header))] {
            write(&folder.join(name), text)?;
            objects.push(compile(&folder.join(name), &folder)?);
        }
        objects.extend(self.library.iter().chain([&self.core]).cloned());
        let elf = folder.join("sketch.elf");
        let size = link(&objects, &elf)?;
        Ok(Firmware { elf, size: Size { flash: size.above(self.empty).flash, ..size } })
    }
}

pub fn compiler_version() -> Outcome<String> {
    Ok(format!("avr-gcc {}", run(Command::new("avr-gcc").arg("-dumpversion"))?.trim()))
}

fn compile(source: &Path, folder: &Path) -> Outcome<PathBuf> {
    let object = folder.join(source.file_name().unwrap_or_default()).with_added_extension("o");
    let is_c = source.extension().is_some_and(|extension| extension == "c");
    let (compiler, flags) = if is_c { ("avr-gcc", "-std=gnu11") } else { ("avr-g++", CPP_FLAGS) };
    let mut command = Command::new(compiler);
    command.args([SHARED_FLAGS, COMPILE_FLAGS, flags].into_iter().flat_map(str::split_whitespace));
    let arduino = ["cores/arduino", "variants/standard"].map(|part| Path::new(ARDUINO).join(part));
    for include in arduino.into_iter().chain([root().join("runtime/c/src"), own("uno")]) {
        command.arg("-I").arg(include);
    }
    run(command.arg(source).arg("-o").arg(&object))?;
    Ok(object)
}

fn link(objects: &[PathBuf], elf: &Path) -> Outcome<Size> {
    run(Command::new("avr-gcc")
        .args(SHARED_FLAGS.split_whitespace())
        .args(["-fuse-linker-plugin", "-Wl,--gc-sections", "-o"])
        .arg(elf)
        .args(objects))?;
    Size::of(elf, "avr-size")
}
