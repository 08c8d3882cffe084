//! The language server, through the `lcdc` program and its pipes.

mod completion;
mod diagnostics;
mod editor;
mod hover;
mod navigation;
mod protocol;
mod rename;
