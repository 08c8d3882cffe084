//! Files, other programs and threads.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::{fs, thread};

use crate::Outcome;

/// The root of the repository.
pub fn root() -> &'static Path {
    let own = Path::new(env!("CARGO_MANIFEST_DIR"));
    own.ancestors().nth(3).unwrap_or(own)
}

/// One of the benchmark's own files.
pub fn own(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Where the firmwares of one processor are built. They stay there, to be looked into.
pub fn work_folder(name: &str) -> Outcome<PathBuf> {
    Ok(target()?.join("benchmark").join(name))
}

/// Cargo's target folder.
pub fn target() -> Outcome<PathBuf> {
    let target = std::env::var_os("CARGO_TARGET_DIR").map_or(root().join("target"), PathBuf::from);
    Ok(std::path::absolute(target)?)
}

/// The files of a folder that have this extension, in order.
pub fn files_in(folder: &Path, extension: &str) -> Outcome<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in folder.read_dir()? {
        paths.push(entry?.path());
    }
    paths.retain(|path| path.extension().is_some_and(|own| own == extension));
    paths.sort();
    Ok(paths)
}

/// Writes a file unless it has those contents, so that Cargo builds only what has changed.
pub fn write(path: &Path, contents: impl AsRef<[u8]>) -> Outcome<()> {
    if fs::read(path).is_ok_and(|old| old == contents.as_ref()) {
        return Ok(());
    }
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    Ok(fs::write(path, contents)?)
}

/// Runs a command that must succeed, and gives its output.
pub fn run(command: &mut Command) -> Outcome<String> {
    let output = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    if !output.status.success() {
        let message = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{command:?} failed:\n{message}").into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// The bytes that a firmware takes.
#[derive(Clone, Copy)]
pub struct Size {
    pub flash: u64,
    pub static_ram: u64,
}

impl Size {
    /// `tool` is the processor's `size`.
    pub fn of(firmware: impl AsRef<OsStr>, tool: &str) -> Outcome<Size> {
        let table = run(Command::new(tool).arg(firmware))?;
        let numbers: Vec<u64> =
            table.split_whitespace().filter_map(|word| word.parse().ok()).collect();
        let [text, data, bss, ..] = numbers[..] else {
            return Err(format!("{tool} printed {table}").into());
        };
        Ok(Size { flash: text + data, static_ram: data + bss })
    }

    pub fn above(self, empty: Size) -> Size {
        Size { flash: self.flash - empty.flash, static_ram: self.static_ram - empty.static_ram }
    }
}

/// Maps `items` on all cores.
pub fn in_parallel<T: Sync, U: Send>(
    items: &[T],
    work: impl Fn(&T) -> Outcome<U> + Sync,
) -> Outcome<Vec<U>> {
    // The host's copies of the interpreter have room for any program, and pass by value.
    const STACK_BYTES: usize = 16 << 20;
    let mut results: Vec<Option<Outcome<U>>> = items.iter().map(|_| None).collect();
    let queue = Mutex::new(items.iter().zip(&mut results));
    let worker = || {
        while let Some((item, result)) = queue.lock().ok().and_then(|mut queue| queue.next()) {
            *result = Some(work(item));
        }
    };
    thread::scope(|scope| -> Outcome<()> {
        for _ in 0..thread::available_parallelism()?.get() {
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker)?;
        }
        Ok(())
    })?;
    results.into_iter().flatten().collect()
}
