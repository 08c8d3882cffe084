//! The compiler's tests, in one program so that they are linked once.

#![allow(
    clippy::disallowed_methods,
    clippy::indexing_slicing,
    clippy::unwrap_used,
    reason = "these are tests"
)]

mod generator;
mod promise;
mod samples;
mod support;
