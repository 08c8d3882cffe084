//! The C back end and the C runtime.

mod abuse;
mod clock;
mod corners;
mod damage;
mod differential;
mod interface;
mod library;
mod mirror;
mod released;
mod script;
mod store;
mod toolchain;
mod wires;
