//! The pipeline.

use std::path::Path;

use lcdc_runtime::format::validate;

use crate::diagnostic::{Code, Diagnostic, Diagnostics, Report, bug};
use crate::hardware::Rom;
use crate::model::Model;
use crate::passes::expand::{Descriptions, Expansion};
use crate::passes::layout::Layout;
use crate::passes::{bind, declare, depth, expand, glyphs, layout, lint, lower};
use crate::source::load::{self, Files, Syntax};
use crate::{FileId, Options, Program, Sources};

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
    Options::new().compile(path, files)
}

impl Options {
    /// As [`compile`], with these options.
    pub fn compile(&self, path: impl AsRef<Path>, files: &mut dyn Files) -> Compilation {
        let mut diagnostics = Diagnostics::default();
        let syntax = load::program(path.as_ref(), files, self, &mut diagnostics);
        let (program, descriptions) = on_large_stack(|| {
            let Expansion { model, descriptions, .. } = expanded(&syntax, None, &mut diagnostics);
            (checked_and_lowered(model, &syntax, &mut diagnostics), descriptions)
        });
        Compilation {
            sources: syntax.sources,
            diagnostics: diagnostics.into_sorted(),
            program,
            descriptions,
        }
    }
}

/// `rom` replaces the program's own.
pub(crate) fn expanded(
    syntax: &Syntax,
    rom: Option<Rom>,
    diagnostics: &mut Diagnostics,
) -> Expansion {
    let declarations = declare::program(syntax, rom, diagnostics);
    let bindings = bind::program(syntax, &declarations);
    let expansion = expand::program(syntax, &declarations, &bindings, diagnostics);
    lint::usage::check(&declarations, &bindings, &expansion, diagnostics);
    expansion
}

pub(crate) fn checked_and_lowered(
    mut model: Model,
    syntax: &Syntax,
    diagnostics: &mut Diagnostics,
) -> Option<Program> {
    let layout = layout::screens(&model, diagnostics);
    let slots = proved_slots(&model, &layout, syntax, diagnostics);
    if diagnostics.has_errors() {
        return None;
    }
    model.stack = model.stack.or_else(|| Some(depth::stack(&model)));
    let (bytecode, details) =
        lower::program(&model, &layout).map_err(|error| diagnostics.report(error)).ok()?;
    let bytecode = validated(bytecode, &syntax.sources, diagnostics)?;
    lint::program(&model, &layout, syntax, diagnostics);
    let root = &syntax.sources.file(FileId(0)).path;
    let file_name = root.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Some(Program { bytecode, details, slots, file_name, model, messages: layout.messages })
}

/// The most glyph slots that a frame needs.
pub(crate) fn proved_slots(
    model: &Model,
    layout: &Layout,
    syntax: &Syntax,
    diagnostics: &mut Diagnostics,
) -> usize {
    let proof = glyphs::check(model, layout, diagnostics);
    // Another ROM would cost as much effort again.
    let tries_others = !proof.errors.is_empty() && !proof.is_cut_short;
    let better_rom = if tries_others { rom_that_fits(syntax, model.display.rom) } else { None };
    for error in proof.errors {
        diagnostics.report(match better_rom {
            Some(rom) => glyphs::with_rom_that_fits(error, rom),
            None => error,
        });
    }
    proof.slots
}

/// Generated firmware trusts its bytecode, so this is the only check that it gets.
fn validated(
    bytecode: Vec<u8>,
    sources: &Sources,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<u8>> {
    if let Err(error) = validate(&bytecode) {
        diagnostics
            .report(bug(sources.start_of_root(), format!("its own bytecode is refused: {error}")));
        return None;
    }
    Some(bytecode)
}

fn rom_that_fits(syntax: &Syntax, own: Rom) -> Option<Rom> {
    Rom::ALL.into_iter().filter(|rom| *rom != own).find(|rom| {
        let diagnostics = &mut Diagnostics::default();
        let model = expanded(syntax, Some(*rom), diagnostics).model;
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
    /// The errors and warnings, in the order of their spans.
    pub diagnostics: Vec<Diagnostic>,
    /// The program, if there is no error.
    pub program: Option<Program>,
    /// What an editor can say about the text.
    pub(crate) descriptions: Descriptions,
}

impl Compilation {
    /// Each diagnostic, ready to be printed.
    pub fn reports(&self) -> impl Iterator<Item = Report<'_>> {
        self.diagnostics.iter().map(|diagnostic| Report { diagnostic, sources: &self.sources })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytecode_that_the_runtime_refuses_is_reported_as_a_bug() {
        let compilation =
            compile("ui.lcd", &mut [("ui.lcd", "display 16x2\nscreen s { }")].as_slice());
        let mut bytecode = compilation.program.unwrap().bytecode;
        bytecode.pop();
        let mut diagnostics = Diagnostics::default();
        assert_eq!(validated(bytecode, &compilation.sources, &mut diagnostics), None);
        assert!(diagnostics.has_errors() && diagnostics.has(Code::Bug));
    }
}
