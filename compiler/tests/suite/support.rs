//! What all tests share.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use lcdc::simulator::{Setup, run_tests};
use lcdc::{Compilation, Disk, Program};
use lcdc_runtime::interface::{Canvas, Cell};

/// The root of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Every program in `samples/`, and those that only the tests use.
pub fn programs() -> Vec<PathBuf> {
    let folders = ["samples", "compiler/tests/suite/programs"].map(|folder| root().join(folder));
    let files = folders
        .iter()
        .flat_map(|folder| folder.read_dir().unwrap())
        .map(|entry| entry.unwrap().path());
    let mut programs: Vec<_> =
        files.filter(|path| path.extension().is_some_and(|extension| extension == "lcd")).collect();
    programs.sort();
    programs
}

/// Compiles a program of one file.
pub fn compile(source: &str) -> Compilation {
    lcdc::compile("test.lcd", &mut [("test.lcd", source)].as_slice())
}

pub fn compile_file(path: &Path) -> Compilation {
    lcdc::compile(path, &mut Disk)
}

/// The program of a compilation that must have no errors.
#[track_caller]
pub fn program(compilation: &Compilation) -> &Program {
    let errors: Vec<_> = compilation.reports().map(|report| report.short()).collect();
    compilation
        .program
        .as_ref()
        .unwrap_or_else(|| panic!("it does not compile:\n{}", errors.join("\n")))
}

/// A program on the interpreter alone.
pub type Ui = lcdc_runtime::Machine<lcdc_runtime::Loaded<Vec<u8>, 4096>>;

#[track_caller]
pub fn machine(source: &str) -> Ui {
    let bytecode = program(&compile(source)).bytecode().to_vec();
    Ui::new(lcdc_runtime::Loaded::new(bytecode).unwrap())
}

/// The codes of a program's errors.
pub fn errors(source: &str) -> Vec<&'static str> {
    let diagnostics = compile(source).diagnostics.into_iter();
    diagnostics.filter(|diagnostic| diagnostic.is_error()).map(|error| error.code).collect()
}

/// Runs a program's own tests, of which there must be some.
#[track_caller]
pub fn assert_tests_pass(compilation: &Compilation, setup: Setup) {
    let results = run_tests(program(compilation), &compilation.sources, setup).unwrap();
    assert_ne!(results, [], "the program has no tests");
    for result in results {
        if let Some(failure) = result.failures.first() {
            let (path, line) = (
                &compilation.sources.file(failure.span.file).path,
                compilation.sources.location(failure.span).line,
            );
            panic!(
                "{}:{line}: \"{}\" failed with {setup:?}\n{}",
                path.display(),
                result.name,
                failure.message
            );
        }
    }
}

/// The cells that an interface draws.
#[derive(Debug, Default, PartialEq)]
pub struct Frame(BTreeMap<u8, Cell>);

impl Canvas for Frame {
    fn put(&mut self, position: u8, cell: Cell) {
        self.0.insert(position, cell);
    }
}
