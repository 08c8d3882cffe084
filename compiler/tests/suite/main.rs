//! The compiler's tests, in one program so that they are linked once.

#![allow(
    clippy::disallowed_methods,
    clippy::indexing_slicing,
    clippy::unwrap_used,
    reason = "these are tests"
)]

mod arithmetic;
mod build_script;
mod bytecode;
mod c;
mod cli;
mod diagnostics;
mod displays;
mod explain;
mod fingerprint;
mod firmware_view;
mod formatting;
mod fuzzing;
mod generator;
mod glyph_proof;
mod language_subsets;
mod languages;
mod late_entries;
mod late_polls;
mod limits;
mod lsp;
mod manual;
mod older_runtime;
mod promise;
mod released;
mod samples;
mod settings;
mod shortcuts;
mod stack;
mod support;
mod traffic;
