//! The C back end and the C runtime.

mod abuse;
mod corners;
mod damage;
mod differential;
mod generated;
mod interface;
mod mirror;
mod released;
mod script;
mod toolchain;
mod wires;
