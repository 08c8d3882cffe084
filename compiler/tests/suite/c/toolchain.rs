//! Builds and runs C.
//!
//! `LCDC_CC` and `LCDC_CFLAGS` choose the compiler, and `LCDC_CXX` adds the checks in C++. The usual
//! names would reach Cargo's build scripts too. `LCDC_RUNNER` names a program that runs what is
//! built, such as a simulator.

use std::ffi::OsStr;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use lcdc::CSource;
use lcdc_runtime::c_library::FILES;
use tempfile::TempDir;

use crate::support::root;

const STRICT: [&str; 4] = ["-Wall", "-Wextra", "-pedantic", "-Werror"];

/// The name and the contents of each object file of the library.
static OBJECTS: LazyLock<Vec<(String, Vec<u8>)>> = LazyLock::new(|| {
    let build = Build::new();
    let stems = FILES.iter().filter_map(|(name, _)| name.strip_prefix("src/")?.strip_suffix(".c"));
    let object = |stem| {
        let name = format!("{stem}.o");
        succeeded(build.compiler().arg("-c").arg(library().join(format!("src/{stem}.c"))));
        (name.clone(), std::fs::read(build.0.path().join(name)).unwrap())
    };
    stems.map(object).collect()
});

pub fn library() -> PathBuf {
    root().join("runtime/c")
}

/// One of the C files beside these tests.
pub fn fixture(name: &str) -> PathBuf {
    root().join("compiler/tests/suite/c").join(name)
}

/// A folder in which one executable is built.
pub struct Build(TempDir);

impl Build {
    pub fn new() -> Build {
        Build(TempDir::new().unwrap())
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.path().join(name);
        std::fs::write(&path, contents).unwrap();
        path
    }

    /// Writes both files, and gives the `.c`.
    pub fn add(&self, c: &CSource) -> PathBuf {
        self.write(&format!("{}.h", c.stem), &c.header);
        self.write(&format!("{}.c", c.stem), &c.source)
    }

    /// Links the files and flags in `arguments` with the library.
    #[track_caller]
    pub fn link(&self, arguments: &[&dyn AsRef<OsStr>]) {
        let objects = OBJECTS.iter().map(|(name, bytes)| self.write(name, bytes));
        succeeded(self.compiler().args(arguments).args(objects).arg("-o").arg(self.executable()));
    }

    /// Gives the object file.
    #[track_caller]
    pub fn compile_as_cpp(&self, compiler: &OsStr, source: &Path) -> PathBuf {
        let object = self.0.path().join("cpp.o");
        let mut command = self.strict(compiler);
        succeeded(command.args(["-std=c++11", "-xc++", "-c"]).arg(source).arg("-o").arg(&object));
        object
    }

    #[track_caller]
    pub fn check_syntax(&self, sources: &[PathBuf]) {
        succeeded(self.compiler().arg("-fsyntax-only").args(sources));
    }

    /// What the compiler says of a file that it refuses.
    pub fn errors(&self, source: &Path) -> String {
        let output = self.compiler().arg("-c").arg(source).output().unwrap();
        assert!(!output.status.success());
        String::from_utf8_lossy(&output.stderr).into_owned()
    }

    fn compiler(&self) -> Command {
        let mut command = self.strict(&std::env::var_os("LCDC_CC").unwrap_or("cc".into()));
        command.arg("-std=c99");
        command
    }

    fn strict(&self, compiler: &OsStr) -> Command {
        let mut command = Command::new(compiler);
        command
            .args(STRICT)
            .args(std::env::var("LCDC_CFLAGS").unwrap_or_default().split_whitespace());
        command.current_dir(self.0.path()).args(["-I.", "-I"]).arg(library().join("src"));
        command
    }

    /// Runs the executable, and gives what it prints.
    #[track_caller]
    pub fn run(&self, input: &[u8]) -> Vec<u8> {
        let mut command = match std::env::var_os("LCDC_RUNNER") {
            Some(runner) => {
                let mut command = Command::new(runner);
                command.arg(self.executable());
                command
            }
            None => Command::new(self.executable()),
        };
        succeeded(command.stdin(File::open(self.write("input", input)).unwrap()))
    }

    fn executable(&self) -> PathBuf {
        self.0.path().join(Path::new("program").with_extension(std::env::consts::EXE_EXTENSION))
    }
}

#[track_caller]
fn succeeded(command: &mut Command) -> Vec<u8> {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?} ended with {}:\n{errors}", output.status);
    output.stdout
}
