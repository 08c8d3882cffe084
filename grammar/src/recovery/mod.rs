//! Carries on after mistakes, so that each one gives one error.
//!
//! A file is cut into `sections`, which keeps a missing brace from swallowing later declarations. Each is `mended` until
//! its `brackets` balance. The grammar then skips the `entries` that it cannot read, and `diagnose` says why.

mod brackets;
mod diagnose;
mod entries;
mod mended;
mod sections;

pub use brackets::too_deep;
pub use diagnose::diagnose;
pub use entries::{Entry, entries};
pub use mended::Mended;
pub use sections::sections;
