//! Tests of generated interfaces. Start with `screens.rs` to write your own.

#![allow(clippy::indexing_slicing, clippy::unwrap_used, reason = "these are tests")]

mod built_in;
mod interface;
mod languages;
mod loading;
mod names;
mod order;
#[path = "../../../../../compiler/tests/suite/released/1/firmware.rs"]
#[rustfmt::skip]
mod released_1;
mod released_generated;
mod screens;
mod settings;
