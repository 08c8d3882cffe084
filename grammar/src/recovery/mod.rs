//! Carries on after mistakes, so that each one gives one error.
//!
//! A file is cut into `sections`, which keeps a missing brace from swallowing later declarations. Each is `mended` until
//! its `brackets` balance. The grammar then skips the `statements` that it cannot read, and `diagnose` says why.

mod brackets;
mod diagnose;
mod mended;
mod sections;
mod statements;

pub use brackets::too_deep;
pub use diagnose::diagnose;
pub use mended::Mended;
pub use sections::sections;
pub use statements::{Recoverable, statements};
