//! The passes. [`crate::pipeline`] runs them in order, and each depends only on those before it.
//!
//! `builtins` and `copies` hold facts that several of them share.

pub mod bind;
pub mod builtins;
mod copies;
pub mod declare;
pub mod depth;
pub mod expand;
pub mod glyphs;
pub mod layout;
pub mod lint;
pub mod lower;
