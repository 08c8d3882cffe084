//! The forms of a program besides its bytecode. None of them can find a fault in it.

mod c;
mod clashes;
mod disassembly;
pub(crate) mod names;
mod rust;
mod template;
mod usage;

pub use c::CSource;
pub use disassembly::disassemble;
pub(crate) use {
    c::clashes::clashes as c_clashes, clashes::Clash, rust::clashes::clashes as rust_clashes,
};

use crate::{Program, Sources};

impl Program {
    /// The program as Rust source: a table and a typed interface around it.
    pub fn to_rust(&self) -> String {
        rust::source(self)
    }

    /// The program as C source, for files named `stem`, with names that start with `prefix`. Both
    /// are changed as far as C needs.
    pub fn to_c(&self, stem: &str, prefix: &str) -> CSource {
        c::source(self, stem, prefix)
    }

    /// The gettext template of its strings. `sources` must be those that it was compiled from.
    pub fn to_template(&self, sources: &Sources) -> String {
        template::text(self, sources)
    }

    /// Its bytecode as text, with the names from the source.
    pub fn to_disassembly(&self) -> String {
        disassembly::text(self.bytecode(), &self.header(), Some(&self.model))
    }
}
