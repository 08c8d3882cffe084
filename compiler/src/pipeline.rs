//! The pipeline.

use std::path::Path;

use crate::hardware::Rom;

use crate::diagnostic::{Code, Diagnostic, Diagnostics, Report};
use crate::passes::resolve::Index;
use crate::passes::{glyphs, layout, lint, lower, resolve};
use crate::source::load;
use crate::source::load::{Files, Syntax};
use crate::{FileId, Program, Sources, guesses};

/// Enough for the deepest program that the limits allow, in a debug build.
const STACK_BYTES: usize = 64 << 20;

/// Compiles the program whose root file is at `path`. It touches no file but through `files`.
///
/// ```
/// let source = [("hello.lcd", "display 16x2\nscreen home { center \"Hello\" }")];
/// let compilation = lcdc::compile("hello.lcd", &mut source.as_slice());
/// assert_eq!(compilation.diagnostics, []);
/// assert!(compilation.program.is_some());
/// ```
pub fn compile(path: impl AsRef<Path>, files: &mut dyn Files) -> Compilation {
    let mut diagnostics = Diagnostics::default();
    let syntax = load::program(path.as_ref(), files, &mut diagnostics);
    let (program, index) = on_large_stack(|| check_and_lower(&syntax, &mut diagnostics));
    let diagnostics = guesses::reworded(&diagnostics.into_sorted(), &syntax.sources);
    Compilation { sources: syntax.sources, diagnostics, program, index }
}

fn check_and_lower(syntax: &Syntax, diagnostics: &mut Diagnostics) -> (Option<Program>, Index) {
    let (model, index) = resolve::program(syntax, None, diagnostics);
    let layout = layout::screens(&model, diagnostics);
    let proof = glyphs::check(&model, &layout, diagnostics);
    // Another ROM would cost as much effort again.
    let tries_others = !proof.errors.is_empty() && !proof.is_cut_short;
    let better_rom = tries_others.then(|| rom_that_fits(syntax, model.display.rom)).flatten();
    for error in proof.errors {
        diagnostics.report(match better_rom {
            Some(rom) => glyphs::with_rom_that_fits(error, rom),
            None => error,
        });
    }
    if diagnostics.has_errors() {
        return (None, index);
    }
    let bytecode = lower::program(&model, &layout).map_err(|error| diagnostics.report(error)).ok();
    if bytecode.is_some() {
        lint::program(&model, &layout, syntax, diagnostics);
    }
    let root = &syntax.sources.file(FileId(0)).path;
    let file_name = root.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let messages = layout.messages;
    (
        bytecode.map(|bytecode| Program {
            bytecode,
            slots: proof.slots,
            file_name,
            model,
            messages,
        }),
        index,
    )
}

fn rom_that_fits(syntax: &Syntax, own: Rom) -> Option<Rom> {
    Rom::ALL.into_iter().filter(|rom| *rom != own).find(|rom| {
        let diagnostics = &mut Diagnostics::default();
        let (model, _) = resolve::program(syntax, Some(*rom), diagnostics);
        let layout = layout::screens(&model, diagnostics);
        !diagnostics.has(Code::Character)
            && !diagnostics.is_full()
            && glyphs::check(&model, &layout, diagnostics).errors.is_empty()
    })
}

/// The caller's stack may be a test's, of 2 MiB, or a Windows main thread's, of 1.
pub(crate) fn on_large_stack<T: Send>(mut work: impl FnMut() -> T + Send) -> T {
    let joined = std::thread::scope(|scope| {
        let spawned =
            std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &mut work);
        spawned.map(std::thread::ScopedJoinHandle::join)
    });
    match joined {
        Ok(finished) => finished.unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => work(),
    }
}

/// All that came of compiling a program.
#[derive(Debug)]
pub struct Compilation {
    /// The files that were read.
    pub sources: Sources,
    /// The errors and warnings, in the order of their places.
    pub diagnostics: Vec<Diagnostic>,
    /// The program, if there is no error.
    pub program: Option<Program>,
    /// What an editor can say about the text.
    pub(crate) index: Index,
}

impl Compilation {
    /// Each diagnostic, ready to be printed.
    pub fn reports(&self) -> impl Iterator<Item = Report<'_>> {
        self.diagnostics.iter().map(|diagnostic| Report { diagnostic, sources: &self.sources })
    }
}
