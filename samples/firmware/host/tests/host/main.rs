//! Tests of generated interfaces. Start with `screens.rs` to write your own.

#![allow(clippy::indexing_slicing, clippy::unwrap_used, reason = "these are tests")]

mod interface;
mod loading;
mod names;
mod screens;
mod settings;
